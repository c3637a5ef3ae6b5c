"""Instances of formulas, and the witnesses that they need."""

from catalogue.prover.lines import congruence_line, instantiated, witness_numbers
from catalogue.syntax.printing import text_of
from tests.prover.support import A, B, C, f, sentence


def test_an_instance_stops_at_a_quantifier_that_has_no_term():
    formula = sentence("all x exists y all z (x v y = z)")
    assert text_of(instantiated(formula, {"x": A, "z": B})) == "exists y all z (a v y = z)"


def test_alternatives_share_witnesses_and_conjuncts_do_not():
    assert witness_numbers(sentence("(exists x x = 0) | (exists y y = 1)"), {}) == {"x": 0, "y": 0}
    assert witness_numbers(sentence("(exists x x = 0) & (exists y y = 1)"), {}) == {"x": 0, "y": 1}


def test_a_variable_under_a_universal_one_needs_a_witness_only_in_an_instance():
    formula = sentence("all x exists y x != y")
    assert witness_numbers(formula, {}) == {}
    assert witness_numbers(formula, {"x": A}) == {"y": 0}


def test_congruence_leaves_out_the_arguments_that_are_the_same():
    assert text_of(congruence_line(f(A, B), f(A, C)).formula) == "b = c -> f(a, b) = f(a, c)"
