"""Whether a `*`, a `+` or a `c` is a new symbol is decided from the whole question."""

from io import BytesIO

import pytest

import catalogue

QUESTIONS = [
    ("x * y = x ^ y", "x * x = x"),
    ("x + y = x v y", "x + x = x"),
    ("c(x) = x'", "c(c(x)) = x"),
]


def file_of(kind, sentence):
    return BytesIO(f"formulas({kind}). {sentence}. end_of_list.".encode())


@pytest.mark.parametrize(("goal", "axiom"), QUESTIONS)
def test_the_goal_makes_a_symbol_of_the_axioms_new(goal, axiom):
    assert catalogue.prove(goal, axiom=axiom).verdict == "counterexample"
    assert catalogue.search(fails=goal, axiom=axiom).algebra.operations
    assert catalogue.search(fails=goal, file=file_of("assumptions", axiom)).algebra.operations


def test_every_other_sentence_counts():
    goal, axiom = "x * y = y * x", "x * x = x"
    assert catalogue.prove(goal, "x ^ 0 = 0", axiom=axiom).verdict == "counterexample"
    assert catalogue.prove(goal, axiom=axiom, define="d(x) = x ^ x'").verdict == "counterexample"
    (verdict,) = catalogue.prove_file(file_of("goals", goal), axiom="x ^ x = x")
    assert verdict.verdict == "counterexample"
    assert catalogue.search(file=file_of("goals", "x ^ y = x"), axiom=axiom).algebra.operations


def test_alone_it_keeps_its_convention():
    assert catalogue.prove("x * y = y * x", axiom="x * x = x")
    assert catalogue.prove("(x * y = y * x) ∧ (x = x)", axiom="x * x = x")


def test_outside_the_axioms_it_keeps_its_convention_with_a_note():
    verdict = catalogue.prove("x * y = y * x", axiom="f(x ^ y) = x ^ y")
    assert verdict
    assert "* is read as the meet: a new operation needs an axiom" in verdict.notes
