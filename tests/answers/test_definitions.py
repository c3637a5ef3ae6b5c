"""An answer states the definitions that it depends on."""

from pathlib import Path

import pytest

import catalogue

MEET_ORDER = "x <= y <-> x ^ y = x"


@pytest.mark.parametrize(
    "command",
    [
        ("prove", "x ^ y <= x"),
        ("prove", "x <= x v y"),
        ("search", "--fails", "x ^ y <= x"),
        ("search", "--fails", "x <= x v y"),
        ("check", "WK", "x ^ y <= x"),
        ("check", "WK", "x <= x v y"),
    ],
)
def test_a_definition_follows_the_first_line(cli, command):
    out = cli(*command, "--define", MEET_ORDER, "--format", "text").out
    assert out.splitlines()[1] == "Here x ≤ y ⇔ x ∧ y = x, by definition."


def test_the_definitions_of_a_file_are_stated(cli):
    Path("a.in").write_text(
        f"formulas(assumptions). {MEET_ORDER}. x + y = x ^ y. end_of_list.\n"
        "formulas(goals). x + y <= x. end_of_list.\n"
    )
    assert cli("prove", "a.in", "--format", "text").out.splitlines() == [
        "Theorem. x + y ≤ x holds in every IBSL, finite or not.",
        "The definitions are:",
        "  x ≤ y ⇔ x ∧ y = x",
        "  x + y = x ∧ y",
    ]


@pytest.mark.parametrize(("body", "shown"), [("p | -p", "p ∨ ¬p"), ("-p", "¬p")])
def test_a_defined_connective_is_stated(body, shown):
    answer = catalogue.entails([], "f(q)", define=f"f(p) = {body}").as_text()
    assert answer.splitlines()[1] == f"Here f(p) = {shown}, by definition."


def test_a_new_symbol_is_no_definition():
    assert "definition" not in catalogue.prove("f(f(x)) = x", axiom="f(x) = x'").as_text()
