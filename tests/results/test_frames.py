"""Results in pandas."""

import csv
import dataclasses
import io
import json
import runpy
from pathlib import Path

import pandas as pd
import pytest

import catalogue
from catalogue import algebra, algebras
from tests.results.notebook import kleene
from tests.support import CASES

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


@pytest.mark.slow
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


@pytest.mark.parametrize("results", [x[0] for x in LISTS], ids=[x[1] for x in LISTS])
def test_pandas_gets_the_row_of_each_result(results):
    Path("two").write_text(catalogue.export(["WK", "6.3"], "mace4"))
    Path("goals.in").write_text("formulas(goals). x v x = x. x = y. end_of_list.")
    first = next(iter(results()))
    columns = first._fields if isinstance(first, tuple) else first.as_row()
    assert list(pd.DataFrame([first])) == list(columns)


def test_asdict_gives_the_row_and_replace_keeps_the_other_fields():
    verdict = catalogue.prove("x v x = x")
    assert dataclasses.asdict(verdict) == verdict.as_row()
    assert "proof" not in verdict.as_row()
    assert dataclasses.replace(verdict, goal="mine").proof is verdict.proof
