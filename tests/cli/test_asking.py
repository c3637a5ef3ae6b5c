"""The commands `check`, `evaluate` and `entails`."""

from pathlib import Path

import pytest

import catalogue
from tests.support import ROOT


@pytest.mark.parametrize(
    "text",
    [
        "# laws\nx v x = x\n\nx' = x ->\n  x v 1 = x  % why\nx = 0\n | x = 1\n",
        "x v x = x. ∀x. (x' = x\n-> x v 1 = x).\r\nx = 0 | x = 1.",
        "formulas(sos). d(x) = x v 1. x v x = x. x' = x -> d(x) = x. end_of_list.\n"
        "formulas(goals). x = 0 | x = 1. end_of_list.",
    ],
)
def test_a_file_of_sentences(cli, text):
    Path("a").write_text(text, "utf-8")
    result = cli("check", "WK", "a", "x = x", "--format", "json")
    assert (result.status, [row["holds"] for row in result.rows]) == (1, [True, True, False, True])


def test_a_faulty_file_of_sentences(cli, refused):
    assert cli("check", "14.11", ROOT / "data" / "examples" / "linear-axioms.txt").status == 0
    for text, message in (
        ("x = x\nx v = y", "a, line 2"),
        ("% none", "no sentence"),
        ("formulas(a). c = 0. end_of_list.", "no meaning"),
    ):
        Path("a").write_text(text)
        assert message in refused("check", "WK", "a")


@pytest.mark.parametrize(
    "command", ["check 4.3 J2(x)=x", "evaluate 4.3 J2(x)", "entails --in 4.3 J2(p)"]
)
def test_an_algebra_without_external_operations_is_named_as_the_cause(refused, command):
    assert "no Bochvar algebra" in refused(*command.split())


def test_the_premises_used_where_a_formula_has_j():
    assert catalogue.entails(["r", "J2(p)", "q"], "p").premises_used == ("J2(p)",)
    assert catalogue.entails(["J2(p & q)", "r"], "J2(p)").premises_used == ("J2(p & q)",)


def test_long_questions_about_one_algebra_report_progress():
    a, seen = catalogue.algebra("WK^4"), []
    assert a.entails("p & (q | r)", "(p & q) | (p & r)", progress=lambda *each: seen.append(each))
    assert 0 < seen[0][1] < seen[-1][1] == seen[-1][2] == 81**3
    seen.clear()
    assert a.check("x v (y v z) = (x v y) v z", progress=lambda *each: seen.append(each))
    assert 0 < seen[0][1] < seen[-1][1]
