"""Results in Jupyter, in pandas and in NetworkX."""

import copy
import csv
import dataclasses
import io
import json
import pickle
import re
import runpy
import sys
from itertools import product
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import catalogue
from catalogue import algebra, algebras, limits
from tests.support import CASES

NAMES = ["<b>0", "$n$&amp;", '"</td>']


def kleene(zero="0", n="n", one="1"):
    join = [[zero, n, one], [n, n, n], [one, n, one]]
    return algebra({"elements": [zero, n, one], "join": join, "neg": [one, n, zero]})


def tree(result):
    return ElementTree.fromstring(re.sub(r"(<img [^>]*)>", r"\1/>", result._repr_html_()))


def cells(result):
    return [[cell.text or "" for cell in row] for row in tree(result).iter("tr")]


def words(result):
    return " ".join(tree(result).itertext())


# Each list of results, the command that prints it, and what that calls some of the columns.
LISTS = [
    (lambda: catalogue.counts("1..14"), "count 1..14", {}),
    (lambda: catalogue.counts("1..6", class_="all"), "count 1..6 --class all", {}),
    (lambda: algebras(6), "list 6", {}),
    (lambda: algebras(5, class_="all"), "list 5 --class all", {}),
    (lambda: catalogue.shapes(8), "shapes 8", {}),
    (lambda: catalogue.partitions(8), "partitions 8", {}),
    (lambda: algebra("6.3").subalgebras(), "subalgebras 6.3", {"names": "elements"}),
    (lambda: algebra("6.3").congruences(), "congruences 6.3", {}),
    (lambda: algebra("6.3").quotients(), "congruences 6.3", {}),
    (lambda: algebra("6.3").filters(), "filters 6.3", {"leibniz_blocks": "leibniz"}),
    (lambda: algebra("6.3").homomorphisms("WK"), "homomorphisms 6.3 WK", {}),
    (
        lambda: algebra("6.3").subuniverses(),
        "subalgebras 6.3 --no-constants",
        {"completion_id": "completion"},
    ),
    (lambda: algebra("WK").evaluate("x v y'"), "evaluate WK xvy'", {}),
    (lambda: catalogue.expansions("B2", "f(0)=0"), "expansions B2 --axiom f(0)=0", {}),
    (lambda: catalogue.identify_files("two"), "identify two", {"names": "elements"}),
    (lambda: catalogue.prove_file("goals.in"), "prove goals.in", {}),
    (lambda: [catalogue.search(4, fails="x=y")], "search --up-to 4 --fails x=y", {}),
    (lambda: [algebra("WK").check("x=y")], "check WK x=y", {}),
    (lambda: [catalogue.entails("p", "q")], "entails q --premise p", {}),
]


@pytest.mark.parametrize(("results", "command", "renamed"), LISTS, ids=[x[1] for x in LISTS])
def test_a_frame_has_the_rows_of_the_command_line(cli, results, command, renamed):
    Path("two").write_text(catalogue.export(["WK", "6.3"], "mace4"))
    Path("goals.in").write_text("formulas(goals). x v x = x. x = y. end_of_list.")
    args = [each.replace("xvy", "x v y") for each in command.split()]
    printed = cli(*args, "--format", "json").rows
    for given_ in (results(), list(results())):
        frame = pd.DataFrame(given_)
        frame = frame.drop(columns=[x for x in renamed.values() if x in frame])
        rows = json.loads(frame.rename(columns=renamed).to_json(orient="records"))
        for row in rows:
            if isinstance(row.get("sizes"), list):
                row["sizes"] = "-".join(map(str, row["sizes"]))
        assert [{name: row[name] for name in printed[0]} for row in rows] == printed


def test_frames_of_other_lists(built):
    six = algebra("6.1")
    assert list(pd.DataFrame(six.factors())["id"]) == [each.id for each in six.factors()]
    assert list(pd.DataFrame(algebras(200)[10**20 : 10**20 + 2])["n"]) == [200, 200]
    unique = pd.DataFrame(six.quotients().unique())
    assert list(unique) == ["member", "times"]
    assert unique["times"].sum() == six.congruences().count()
    rows = pd.DataFrame(built.sql("SELECT n, n, count(*) FROM algebras WHERE n = 6"))
    assert list(rows) == ["n", "n", "count(*)"]
    assert list(pd.DataFrame(built.status()))[:3] == ["n", "class_", "counts"]
    (line,) = csv.DictReader(io.StringIO(pd.DataFrame([kleene().check("x ^ 0 = 0")]).to_csv()))
    assert line["witness"] == "{'x': 'n'}"
    assert pd.DataFrame(catalogue.counts(200))["algebras"][0] == algebras(200).count()


def test_every_result_can_be_written_as_json_and_prints_no_address():
    examples = runpy.run_path(CASES / "pickled_results.py")["examples"]
    lazy = [
        *(catalogue.shapes(4), catalogue.partitions(4), algebra("WK").congruences()),
        *(catalogue.expansions("B2", "f(0) = 0"), catalogue.identify_text("0 1\n1 1\n\n1 0")),
    ]
    results = [value for _, value in examples()] + lazy
    results.append(catalogue.Catalogue("mine.db").sql("SELECT 1"))
    for result in results:
        assert " at 0x" not in repr(result)
        in_a_cell = pd.Series([None, result], dtype=object).to_frame()
        as_rows = pd.DataFrame(result if isinstance(result, list | tuple) else [result])
        assert json.loads(in_a_cell.to_json())["0"]["1"] is not None
        assert list(json.loads(as_rows.to_json())) == list(map(str, as_rows.columns))


def test_json_has_the_row_of_a_result_in_a_cell():
    elements = json.loads(pd.DataFrame(kleene().elements).to_json(orient="values"))
    assert elements == [[{"number": x, "name": name}] for x, name in enumerate("0n1")]
    unique = json.loads(pd.DataFrame(algebra("B4").quotients().unique()).to_json(orient="records"))
    assert unique[0] == {
        "member": {"blocks": [[0, 1, 2, 3]], "id": "1.1", "sizes": [1]},
        "times": 1,
    }


def test_a_picture_in_a_cell_is_written_without_its_bytes():
    frame = pd.DataFrame({"picture": [catalogue.Picture("png", b"\x89PNG")]})
    assert json.loads(frame.to_json()) == {"picture": {"0": {"value": "Picture(format='png')"}}}


def test_a_lazy_list_prints_its_first_rows_and_loses_none():
    rows = catalogue.partitions(4)
    assert repr(rows).startswith("<rows: PartitionRow(n=4, partition=1, parts='4', shapes=1), ")
    assert repr(rows).endswith("parts='2+1+1', shapes=1), ...>")
    assert len(list(rows)) == 4
    assert repr(rows) == "<rows: none>"
    assert repr(kleene().evaluate("x'")) == "<values of x': ('0', '1'), ('n', 'n'), ('1', '0')>"


def test_results_are_still_plain_values(built):
    a = algebra("WK", keep="J2")
    row, pair = next(built.sql("SELECT 1, 'a'")), algebra("B2").subalgebras().unique()[0]
    for value, plain in [
        (a.join, ((0, 1, 2), (1, 1, 2), (2, 2, 2))),
        (a.neg, (1, 0, 2)),
        (a.operations, {"J2": (0, 1, 0)}),
        (row, (1, "a")),
        (next(iter(a.evaluate("x'"))), (0, 1)),
        (catalogue.counts(1)[1:], []),
    ]:
        assert (value, repr(value), json.dumps(value)) == (plain, repr(plain), json.dumps(plain))
        assert type(pickle.loads(pickle.dumps(value))) is type(plain)
        assert copy.deepcopy(value) == plain
        assert not isinstance(plain, tuple) or hash(value) == hash(plain)
    assert pickle.dumps(a.neg).count(b"catalogue") == 0
    assert repr(pair) == "(<Subalgebra 2.1: 2>, 1)"
    assert not hasattr(a, "__iter__")
    assert dataclasses.asdict(dataclasses.make_dataclass("Mine", ["x"])(row)) == {"x": (1, "a")}
    found = catalogue.identify(a.reduct)
    changed = dataclasses.replace(found, note="mine")
    assert (changed.note, changed.algebra, changed.original) == ("mine", a.reduct, a.reduct)
    assert dataclasses.asdict(a.check("x = 0"))["witness"] == {"x": 1}
    with pytest.raises(AttributeError):
        a.elements[0].number = 1


def test_tables_are_shown_by_name():
    a = kleene()
    assert cells(a.meet) == [list(each) for each in ("∧0n1", "00n0", "nnnn", "10n1")]
    assert cells(a.neg) == [["", *"0n1"], list("¬1n0")]
    assert cells(algebra(a, keep="J2").operations)[1] == ["J2", *"001"]
    assert cells(a.embeddings("WK")[0]) == [["", *"0n1"], ["image", *"021"]]
    (first,) = catalogue.expansions(a, ["R(x, y) <-> x <= y", "c = 1"])
    assert cells(first)[1:3] == [["0", "yes", "yes", "yes"], ["n", "no", "yes", "no"]]
    assert "c = 1" in words(first)
    large = algebra("B64").join
    assert len(cells(large)) == len(cells(large)[0]) == 1 + limits.DISPLAY_SIZE
    assert "the first 32 of 64 elements" in words(large)


def test_names_stay_text():
    a = kleene(*NAMES)
    expanded = algebra(a, keep="J2")
    for result in [
        *(a.join, a.neg, a.external, expanded, a.congruences(), a.congruences()[2], a.filters()),
        *(a.subalgebras(), a.subalgebras().unique(), a.subuniverses(), a.automorphism_group()),
        *(a.check("x ^ 0 = 0"), a.evaluate("x'"), a.entails("p", "p & q", designated=NAMES[1:2])),
        catalogue.expansions(a, "f(x) = x"),
        catalogue.identify_text(catalogue.export(a, "json")),
    ]:
        tags = {each.tag for each in tree(result).iter()}
        assert tags <= {"div", "table", "thead", "tbody", "tr", "th", "td", "p", "img"}
        assert NAMES[1] in words(result) or NAMES[0] in words(result)
        assert "mathjax_ignore" in tree(result).get("class")


def test_answers_are_shown_with_what_they_rest_on():
    assert cells(catalogue.count(14))[1] == ["14", "72", "99", "100", "formula"]
    assert "only the linear" in words(catalogue.counts("1..3", injective=False, trivial=0))
    assert "only the linear" in words(algebras(5))
    theorem = catalogue.prove("x <= x v y")
    assert tree(theorem).find("pre").text == theorem.proof.text
    for result in (catalogue.prove("x <= y"), catalogue.search(4, fails="x <= y")):
        assert result.conclusion in words(result)
        assert tree(result).find(".//img") is not None
        assert ["∨", "0", "1"] in cells(result)
    assert "does not settle" in words(catalogue.search(1, fails="x <= y"))
    assert cells(algebra("6.3").quotients().unique())[0] == ["blocks", "id", "sizes", "times"]
    assert words(algebra("B2").embeddings("S2")) == "There are none."


@pytest.mark.parametrize(
    "results",
    [
        lambda: algebra("S2^6").congruences(),
        lambda: algebras(200),
        lambda: algebras(16, class_="all"),
        lambda: algebras(40, satisfies="x v y = y v x"),
        lambda: algebra("B64").evaluate("x v y v z v u v w"),
        lambda: catalogue.shapes(500),
    ],
)
def test_a_huge_list_shows_its_first_rows(results):
    found = results()
    assert len(cells(found)) == 1 + limits.DISPLAY_ROWS
    assert "there are more" in words(found)


@pytest.mark.parametrize(
    "results",
    [
        lambda: algebras(200, satisfies="x v y v z v u v w v x1 = x'"),
        lambda: algebra("WK^4", keep="J2").congruences(minimal=True),
    ],
)
def test_a_slow_list_says_that_it_is_not_shown(results):
    found = results()
    assert "not shown" in words(found)
    assert "none" not in words(found) + repr(found)


def test_showing_an_iterator_loses_neither_rows_nor_errors(built):
    rows = built.sql("SELECT n, number FROM algebras")
    assert cells(rows) == cells(rows)
    assert list(rows) == list(built.sql("SELECT n, number FROM algebras"))
    found = catalogue.identify_text(catalogue.export("WK", "mace4") + "interpretation( 2, [], [")
    assert "Further rows are not shown" in words(found)
    assert next(found).id == "3.1"
    with pytest.raises(catalogue.InputError):
        next(found)


def hasse(nodes, below):
    graph = nx.DiGraph([(x, y) for x, y in product(nodes, repeat=2) if x != y and below(x, y)])
    graph.add_nodes_from(nodes)
    return nx.transitive_reduction(graph)


@settings(max_examples=15)
@given(st.integers(1, 7), st.randoms(use_true_random=False))
def test_graphs_are_the_covers_of_their_orders(n, random):
    a = algebras(n, class_="all").random(random.randrange(1000))
    names = [f"e{x}" for x in range(n)]
    order = random.sample(range(n), n)
    a = algebra(
        {
            "elements": [names[x] for x in order],
            "join": [[names[a.join[x][y]] for y in order] for x in order],
            "neg": [names[a.neg[x]] for x in order],
        }
    )

    def within(x, y):
        return set(x) <= set(y)

    for name, expected in {
        "join": hasse(a.names, lambda x, y: a.element(x) <= y),
        "subalgebras": hasse([each.names for each in a.subalgebras()], within),
        "subuniverses": hasse([each.elements for each in a.subuniverses()], within),
        "filters": hasse([each.elements for each in a.filters()], within),
        "congruences": hasse(
            [each.blocks for each in a.congruences()],
            lambda x, y: all(any(within(b, c) for c in y) for b in x),
        ),
    }.items():
        graph = a.to_networkx(name)
        assert (set(graph), set(graph.edges)) == (set(expected), set(expected.edges))
    index = a.to_networkx("index")
    assert nx.is_isomorphic(index, a.lattice.to_networkx())
    assert tuple(index.nodes[i]["size"] for i in index) == a.sizes
    assert [set(index.pred[i]) for i in index] == list(map(set, a.covers))


def test_graphs_that_are_refused(monkeypatch):
    with pytest.raises(catalogue.InputError, match="choose from join"):
        algebra("WK").to_networkx("meet")
    monkeypatch.setattr("catalogue.workbench.networks.GRAPH_NODES", 3)
    with pytest.raises(catalogue.LimitError, match="more congruences"):
        algebra("B4").to_networkx("congruences")
    monkeypatch.setitem(sys.modules, "networkx", None)
    with pytest.raises(catalogue.MissingExtraError, match="pip install networkx"):
        algebra("WK").to_networkx()
