"""Tables as people have them, and names that stay text wherever they go."""

import csv
import json
import re
import subprocess
from pathlib import Path
from random import Random
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import catalogue
from catalogue import algebra
from tests import oracles
from tests.support import CASES, needs, relabelled, tables_of

NAMES = ["0", "1", "n", "a", "b", "1/2", "α", "t", "f", "e2", "-1", "10", "⊥", "a'", "x", "#"]
AWKWARD = ["=1+1", "<b>&", 'a"b', "\\input", "%$#", "{x}_^~", "Płonka", "'", "a,b"]
GRID = CASES / "typed" / "grid.txt"


@pytest.mark.parametrize("path", sorted(CASES.glob("[it]*/*")), ids=lambda path: path.name)
def test_the_cases(cli, path):
    result = cli("identify", path, "--unique", "--format", "json")
    assert result.status == 0
    assert [row["id"] for row in result.rows] == ["14.11" if path.stem == "system" else "3.1"]
    assert ("ignored" in result.rows[0]["note"]) == path.stem.startswith(("skolem", "implication"))
    assert cli("show", path, "--format", "json").rows[0]["id"] == result.rows[0]["id"]


def _lines(separator, start="", end="", rule=None):
    def write(table):
        rows = [start + separator.join(row) + end for row in table]
        return "\n".join([rows[0], rule(len(table[0])), *rows[1:]] if rule else rows)

    return write


def _latex(environment, cell):
    def write(table):
        rows = _lines(" & ", end=r" \\", rule=lambda n: r"\hline")(
            [list(map(cell, r)) for r in table]
        )
        return f"\\begin{{{environment}}}{{c|*{{9}}{{c}}}}\n{rows}\n\\end{{{environment}}}"

    return write


def _macro(name):
    macros = {"v": r"\vee", "^": r"\land", "neg": r"\neg", "α": r"\alpha", "⊥": r"\bot"}
    return (macros | {"1/2": r"\frac{1}{2}"}).get(name, name)


STYLES = {
    "text": _lines("  "),
    "ruled": lambda t: _lines(" ", rule=lambda n: "---+------")([[r[0], "|", *r[1:]] for r in t]),
    "markdown": _lines(" | ", "| ", " |", lambda n: "|" + ":-:|" * n),
    "csv": _lines(","),
    "spaced": _lines(", "),
    "quoted": _lines('";"', '"', '"'),
    "tsv": _lines("\t"),
    "array": _latex("array", _macro),
    "tabular": _latex("tabular", lambda name: f"${_macro(name)}$"),
}


def typed(tables, names, style, generator):
    """The rows and the columns are each in an order of their own."""
    n = len(names)
    top, side = (generator.sample(range(n), n) for _ in "ab")
    found = [
        [[symbol, *[names[y] for y in top]]]
        + [[names[x], *[names[tables[key][x][y]] for y in top]] for x in side]
        for symbol, key in (("v", "join"), ("^", "meet"))[: generator.randint(1, 2)]
    ]
    neg = [names[y] for y in tables["neg"]]
    match generator.randrange(3):
        case 0:
            for row, cell in zip(found[0], ["neg", *[neg[x] for x in side]], strict=True):
                row.append(cell)
        case 1:
            found[0].append(["neg", *[neg[y] for y in top]])
        case 2:
            found.append([["element", *[names[y] for y in top]], ["neg", *[neg[y] for y in top]]])
    return "\n\n".join(map(STYLES[style], found)) + "\n"


def named_tables(a):
    name = list(map(str, a.names))
    return {
        (name[x], name[y]): (name[a.join[x][y]], name[a.neg[x]])
        for x in range(a.n)
        for y in range(a.n)
    }


def with_names(tables, names):
    return algebra(
        {
            "elements": names,
            "join": [[names[v] for v in row] for row in tables["join"]],
            "neg": [names[v] for v in tables["neg"]],
        }
    )


@pytest.mark.parametrize("style", STYLES)
def test_generated_tables_in_any_names_and_order(style):
    for seed in range(120):
        generator = Random(seed)
        a = catalogue.algebras(2 + seed % 8, class_="all").random(seed)
        tables, names = relabelled(a, generator), generator.sample(NAMES, a.n)
        text = typed(tables, names, style, generator)
        (found,) = catalogue.identify_text(text)
        assert found.id == a.id, text
        assert named_tables(found.original) == named_tables(with_names(tables, names)), text
        assert oracles.is_isomorphism(found.isomorphism, tables_of(found.original), tables_of(a))


@settings(max_examples=1000)
@given(st.sampled_from(sorted(STYLES)), st.integers(0, 10**6))
def test_a_table_with_a_cell_or_a_line_missing_is_never_another_algebra(style, seed):
    generator = Random(seed)
    a = catalogue.algebras(3 + seed % 4, class_="all").random(seed)
    text = typed(relabelled(a, generator), list("abcdef"[: a.n]), style, generator)
    pattern = generator.choice([r"(?<![\w\\{|])[a-f](?![\w}|])", r".+\n"])
    gap = generator.choice(list(re.finditer(pattern, text)))
    try:
        found = list(catalogue.identify_text(text[: gap.start()] + text[gap.end() :]))
    except catalogue.InputError:
        return
    assert {each.id for each in found} <= {a.id, None}


@pytest.mark.parametrize("format", ["table", "csv", "json", "uacalc", "gap", "latex"])
def test_all_that_we_write_is_read_back_with_its_names(format):
    a = algebra("9.16")
    for each in (
        a,
        with_names(relabelled(a, Random(1)), NAMES[:9]),
        with_names(tables_of(a), AWKWARD),
    ):
        found = list(catalogue.identify_text(catalogue.export([each, "WK"], format)))
        assert [one.id for one in found] == ["9.16", "3.1"]
        if format != "latex" or "Płonka" not in each.names:
            assert named_tables(found[0].original) == named_tables(each)


@pytest.fixture
def awkward():
    Path("a.json").write_text(
        catalogue.export(with_names(tables_of(algebra("9.16")), AWKWARD), "json")
    )
    return "a.json"


def test_names_stay_text_in_svg_and_csv(cli, awkward):
    for options in ([], ["--order"]):
        picture = ElementTree.fromstring(cli("draw", awkward, *options, "--format", "svg").out)
        assert set(AWKWARD) <= {each.text for each in picture.iter()}
    assert "'=1+1," in cli("evaluate", awkward, "x'", "--format", "csv").out


@needs("pdflatex")
def test_names_stay_text_in_tex(cli, awkward):
    cli("draw", awkward, "-o", "picture.tex")
    cli("show", awkward, "-o", "tables.tex")
    for name in ("picture", "tables"):
        command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", name]
        assert subprocess.run(command, capture_output=True, timeout=60).returncode == 0


@needs("dot")
def test_names_stay_text_in_dot(cli, awkward):
    cli("draw", awkward, "-o", "a.dot")
    drawn = subprocess.run(["dot", "-Tsvg", "a.dot"], capture_output=True, check=True, timeout=60)
    assert set(AWKWARD) <= {each.text for each in ElementTree.fromstring(drawn.stdout).iter()}


@needs("gap")
def test_names_stay_text_in_gap(cli, awkward):
    cli("show", awkward, "-o", "a.g")
    script = 'Read("a.g"); for x in IBSLs[1].elements do Print(x, "\\n"); od;'
    done = subprocess.run(
        ["gap", "-q"], input=script, capture_output=True, encoding="utf-8", timeout=60
    )
    assert done.stdout.split() == AWKWARD


def test_a_failing_axiom_uses_the_names():
    (found,) = catalogue.identify_text(GRID.read_text().replace(" n | n n n", " n | 1 n n"))
    assert (found.axiom, found.elements) == ("I2", ("0", "n"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("v a b\nb b b\na a b\n\nneg b a\n", "two ways"),
        ('{"elements": ["1", "0"], "join": [[0, 0], [0, 1]], "neg": [1, 0]}', "two ways"),
        ("v a b\na a b\nb b c\nneg b a\n", "line 3: the entry 'c'"),
        ("v a b\na a b\nb b b\n\nx a b\n", "line 5: the table is cut off"),
        ('{"join": [[0]], "neg": [0],}', "bad JSON"),
        ("v a b c neg\na a a a a\nc a c c c\n", "no row for 'b'"),
        ("v 0 1 2\n0 0 1 0\n1 1 1 1\nneg 1 0\n", "no row for '2'"),
        ("Model(cardinality = __import__('os').mkdir('ran'))", "expected a number"),
        ('IBSLs := [];\nExec("mkdir ran");\n', "line 2"),
        ('{"id": "3.1"}', "catalogue show 3.1 --format json"),
    ],
)
def test_what_is_refused(text, message):
    with pytest.raises(catalogue.InputError, match=message):
        list(catalogue.identify_text(text))
    assert list(Path().iterdir()) == []


def test_a_verdict_that_rests_on_a_guess_says_so():
    wk = algebra("WK")
    (guessed,) = catalogue.identify_text(
        json.dumps({"p": [[1] * 3] * 3, "q": [[0] * 3] * 3, "r": wk.neg})
    )
    assert "taking 'p' for the join, 'q' for the meet, 'r' for the negation" in guessed.note
    (chosen,) = catalogue.identify_text(
        json.dumps({"p": wk.join, "q": [[0] * 3] * 3, "r": wk.neg}), join="p"
    )
    assert chosen.id == "3.1"
    (topped,) = catalogue.identify_text(json.dumps({"v": wk.join, "'": wk.neg, "top": 2}))
    assert (topped.axiom, topped.id) == ("I8", None)
    assert (
        "takes 'top' for the constants of an IBSL, and without it the tables are 3.1" in topped.note
    )


@needs("mace4")
@pytest.mark.parametrize("n", [2, 5, 11, 12])
def test_mace4s_tabular_log_holds_the_models_of_its_standard_one(n):
    problem = (CASES / "search" / "function-order.in").read_text().partition("formulas(goals)")[0]
    problem += "formulas(sos). g(x,y,z) = x v (y ^ z). r(x,y) <-> x v y = y. a = 0. end_of_list."

    def models(*options):
        command = ["mace4", f"-n{n}", f"-N{n}", "-m8", *options]
        log = subprocess.run(command, input=problem, capture_output=True, text=True, timeout=60)
        return [each.original.join for each in catalogue.identify_text(log.stdout)]

    assert models("-P0", "-p1") == models() != []


def test_a_line_that_could_be_a_header_gets_a_note():
    (found,) = catalogue.identify_text("v a b\na a b\nb b b\n\nneg a b\n")
    assert (found.id, found.note) == (
        "2.2",
        "line 5 is read as the values of 'neg', and not as a header",
    )


@pytest.mark.parametrize("name", ["sheet.csv", "grid.txt", "bare-grid.txt"])
@pytest.mark.parametrize("blank", ["", " ", "\t"])
def test_blank_lines_inside_a_table(name, blank):
    lines = (CASES / "typed" / name).read_text().splitlines()
    for at in range(4 + 2 * (name == "grid.txt")):
        (found,) = catalogue.identify_text("\n".join([*lines[:at], blank, *lines[at:]]))
        assert found.id == "3.1"


def test_our_csv_after_a_spreadsheet_has_had_it():
    header, row = csv.reader(catalogue.export("9.16", "csv").splitlines())
    lines = [f"{name.upper()} " for name in header[::-1]], [f'"{cell}"' for cell in row[::-1]]
    (found,) = catalogue.identify_text("\n".join(map("; ".join, lines)))
    assert found.id == "9.16"
    assert algebra({"sizes": [4.0, 2.0], "maps": [[1.0]]}).id == "6.1"
