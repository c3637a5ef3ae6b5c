"""Which clauses of a formula become rules."""

from catalogue.prover.horn_rules import cases_of, is_horn, rules_of
from catalogue.syntax.printing import text_of
from tests.prover.support import ground, sentence


def written(text):
    return [
        (
            rule.variables,
            list(map(text_of, rule.conditions)),
            rule.conclusion and text_of(rule.conclusion),
        )
        for rule in rules_of(sentence(text), 0)
    ]


def test_an_equivalence_is_two_rules():
    assert written("x = 0 <-> y = 1") == [
        (("x", "y"), ["x = 0"], "y = 1"),
        (("x", "y"), ["y = 1"], "x = 0"),
    ]


def test_a_rule_has_only_its_own_variables_and_may_have_no_conclusion():
    assert written("x = 0 & y' != y") == [(("x",), [], "x = 0"), (("y",), ["y' = y"], None)]


def test_other_clauses_are_left_out():
    for text in ("(x = 0 | x = 1) & x' != x", "(exists y x = y') & x' != x"):
        assert written(text) == [(("x",), ["x' = x"], None)]
        assert not is_horn(sentence(text))


def test_only_a_ground_disjunction_that_is_not_horn_is_split():
    assert cases_of(ground("x = 0 | x = 1")) == [ground("x = 0"), ground("x = 1")]
    for whole in (ground("x = 0 -> x = 1"), sentence("x = 0 | x = 1")):
        assert cases_of(whole) == [whole]
