"""A file that one command writes can be read by every command that takes an algebra."""

import json
import shlex
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import catalogue

FORMATS = ["table", "csv", "json", "mace4", "uacalc", "gap", "latex", "tabular"]
AXIOMS = "--axiom 'f(c) != c' --axiom 'r(x, y) <-> f(x) = y'"
# Each command writes one algebra, whose ID stands beside it.
WRITERS = {
    "show 9.16": "9.16",
    "list --shape 2-4": "6.3",
    "list --shape 2-4 --tables": "6.3",
    "random 3 --trivial 1": "3.1",
    "search --shape 4-1 --fails 'x = y'": "5.1",
    "search --bochvar --fails 'x = y' --tables": "2.1",
    f"search {AXIOMS} --shape 2-1": "3.1",
    f"search {AXIOMS} --shape 2-1 --tables": "3.1",
    "prove 'x = y' --trivial 0": "2.1",
    "prove 'x = y' --trivial 0 --tables": "2.1",
    "expansions B2 --axiom 'f(x) != x'": "2.1",
    "expansions B2 --axiom 'f(x) != x' --tables": "2.1",
    "identify wk.json": "3.1",
    "subalgebras B2": "2.1",
    "congruences WK --minimal": "2.2",
    "factors WK": "3.1",
}
READERS = [
    "show {}",
    "draw {} --format svg",
    "check {} 'x = x'",
    "evaluate {} 'x v y'",
    "entails --in {} 'x |- x'",
    "subalgebras {}",
    "congruences {}",
    "filters {}",
    "factors {}",
    "automorphisms {}",
    "homomorphisms {0} {0}",
    "expansions {} --axiom 'g(x) = x'",
    "count 2 --quasivariety {}",
    "identify {}",
]


@pytest.fixture
def write(cli):
    def call(command, format, name="written"):
        Path("wk.json").write_text(catalogue.export("WK", "json"))
        result = cli(*shlex.split(command), "--format", format, "-o", name)
        assert result.status in (0, 1), result.err
        return name

    return call


@pytest.mark.parametrize("format", FORMATS)
def test_every_writer_is_read_back_as_its_algebra(write, cli, format):
    for command, id in WRITERS.items():
        shown = cli("show", write(command, format), "--format", "json")
        assert shown.status == 0, (command, shown.err)
        assert [row["id"] for row in shown.rows] == [id], command


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize(
    "command",
    [
        command if command.endswith("2-1") else pytest.param(command, marks=pytest.mark.slow)
        for command in WRITERS
    ],
)
def test_every_reader_takes_the_file(write, cli, command, format):
    name = write(command, format)
    for reader in READERS:
        result = cli(*shlex.split(reader.format(name)))
        assert result.status == 0, (reader, result.err)


@pytest.mark.slow
@pytest.mark.parametrize("format", ["csv", "json"])
@pytest.mark.parametrize(
    "command",
    [
        f"search {AXIOMS} --shape 4-2-1",
        f"search {AXIOMS} --all --components 4 --satisfies '0 != 1' --fails 'x <= y | y <= x'",
        "prove 'f(x) = x' --axiom 'f(f(x)) = x' --components 3 --trivial 0",
    ],
)
def test_operations_beside_an_id_are_on_the_right_elements(write, cli, command, format):
    def read(name):
        (row,) = cli("show", name, "--keep-all", "--format", "json").rows
        return row["join"], row["neg"], row["operations"]

    assert read(write(command, format, "rows")) == read(write(command, "mace4", "tables"))


@pytest.mark.parametrize("format", ["table", "tabular"])
def test_operations_that_are_not_read_are_not_dropped_in_silence(write, cli, format):
    name = write("expansions B2 --axiom 'f(x) != x'", format)
    assert "only the IBSL is read" in cli("show", name).err


@pytest.mark.parametrize("format", ["table", "csv", "json", "tabular"])
@pytest.mark.parametrize("command", ["list 7 --all", "list 14", "subalgebras 9.16"])
def test_a_list_is_read_back_whole(write, cli, command, format):
    listed = [row["id"] for row in cli(*command.split(), "--format", "json").rows]
    assert [found.id for found in catalogue.identify_files(write(command, format))] == listed


@settings(max_examples=20)
@given(st.integers(1, 9), st.integers(0, 999))
def test_an_id_or_a_form_is_enough(n, seed):
    a = catalogue.algebras(n, class_="all").random(seed)
    for text in (f"id,sizes\n{a.id},\n", json.dumps({"form": a.form})):
        assert [found.id for found in catalogue.identify_text(text)] == [a.id]


@pytest.mark.parametrize(
    "text", ['"ID";"Sizes"\r\n"8.10";"2-2-2-2"\r\n', " id , sizes ,\n8.10, 2-2-2-2,\n"]
)
def test_rows_that_a_spreadsheet_saved_are_read(text):
    assert [(found.id, found.note) for found in catalogue.identify_text(text)] == [("8.10", "")]


def test_a_column_of_the_users_own_is_named_and_ignored():
    (found,) = catalogue.identify_text("id,sizes,remark\n3.1,2-1,nice\n")
    assert (found.id, found.note) == ("3.1", "the column 'remark' is ignored")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("id,sizes\n8.1,2-2-2-2\n", "dropped a final 0"),
        ('{"id": 8.10, "sizes": "2-2-2-2"}', "write it in quotes"),
        ("id,sizes\n6.27,4-2\n", "6.1 to 6.26"),
        ("id,sizes\nsix,4-2\n", "is not an ID"),
        ("verdict,id,form\ntheorem,,\n", "names no algebra"),
        ('{"id": "2.1", "operations": {"f": [0, 2]}}', "'f'"),
        ("{}id & sizes \\tabularnewline\n{}2.1 & 2 \\tabularnewline\n", "cut off"),
    ],
)
def test_a_damaged_row_is_refused(refused, text, cause):
    Path("rows").write_text(text)
    assert cause in refused("show", "rows")
