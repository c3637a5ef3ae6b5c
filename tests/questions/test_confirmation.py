"""A model has its new constants, also where they are the only new symbols."""

import csv
import json
from pathlib import Path

import pytest

import catalogue
from catalogue.questions import confirmation

QUESTIONS = [
    ["search", "--axiom", "a < b"],
    ["search", "--axiom", "a < b", "--up-to", 4],
    ["prove", "a = b", "--axiom", "a <= b"],
    ["expansions", "B2", "--axiom", "a < b"],
    ["search", "constants.in"],
    ["prove", "constants.in"],
]


@pytest.mark.parametrize("format", ["mace4", "uacalc", "gap", "latex", "json", "csv"])
@pytest.mark.parametrize("question", QUESTIONS, ids=lambda question: " ".join(map(str, question)))
def test_a_written_model_reads_back_with_its_constants(cli, question, format):
    Path("constants.in").write_text(
        "formulas(sos). a v b = b. end_of_list. formulas(goals). a = b. end_of_list."
    )
    written = cli(*question, "--tables", "--format", format).out
    if format == "latex":
        assert r"\itshape a} = 0$" in written
        assert r"\itshape b} = 1$" in written
    elif format == "csv":
        (row,) = csv.DictReader(written.splitlines())
        assert json.loads(row["operations"]) == {"a": 0, "b": 1}
    else:
        (found,) = catalogue.identify_text(written, keep=["a", "b"])
        assert found.original.operations == {"a": 0, "b": 1}


def test_operations_has_the_constants(cli):
    assert catalogue.search(axiom="a < b").algebra.operations == {"a": 0, "b": 1}
    assert catalogue.prove("a = b", axiom="b <= a").operations == {"a": 1, "b": 0}
    assert "operations" in cli("search", "--axiom", "a < b").out
    assert catalogue.search(fails="x = y").algebra.operations == {}


def test_a_bound_variable_with_the_name_of_a_constant():
    found = catalogue.search(axiom=["exists a (a = 0)", "a != 0"])
    assert found.algebra.operations == {"a": 1}


def test_the_provers_own_witness_gives_the_constants_too(monkeypatch):
    monkeypatch.setattr(confirmation, "_QUICK_STEPS", 0)
    found = catalogue.search(axiom=["a < b", "b < d", "a' != a"], class_="all")
    a, b, d = (found.algebra.operations[name] for name in "abd")
    join, neg = found.algebra.join, found.algebra.neg
    assert (join[a][b], join[b][d], len({a, b, d}), neg[a] != a) == (b, d, 3, True)
