"""Instances are matched modulo the identities of IBSLs and the equations that are known."""

from catalogue.limits import Budget
from catalogue.prover.congruence_closure import Closure
from catalogue.prover.elements import Elements, Weighting
from catalogue.prover.horn_rules import Rule
from catalogue.prover.matching import Matcher
from catalogue.syntax.nodes import Node, equal, variable
from tests.prover.support import A, B, C, f, fact

X, Y = map(variable, "xy")


def join(*parts):
    return Node("join", parts)


def offers(rule, terms, *facts):
    closure = Closure(False, Budget())
    for instance in facts:
        closure.add(instance)
    for term in terms:
        closure.enter(term)
    closure.saturate()
    closure.enlarge_sample(48)
    elements = Elements(closure, [1] * len(closure.terms), Weighting(1, 2, 2, 0.5), 4, Budget())
    return list(Matcher(elements, 100, Budget()).instances(rule))


def test_a_join_in_a_trigger_matches_an_element_that_is_known_to_be_one():
    additive = Rule(("x", "y"), (), equal(f(join(X, Y)), join(f(X), f(Y))), 0)
    found = offers(additive, [f(A), f(B), f(C)], fact(C, join(A, B)))
    (wanted,) = [offer for offer in found if offer.instance.terms == (A, B)]
    assert (wanted.rank, wanted.needs_empty_cell, wanted.relevance) == (found[0].rank, False, 1)
    assert [offer.rank for offer in found] == sorted(offer.rank for offer in found)


def test_an_instance_that_holds_or_whose_condition_fails_is_not_offered():
    fixed = Rule(("x",), (), equal(f(X), X), 0)
    values = [offer.instance.terms for offer in offers(fixed, [f(B)], fact(f(A), A))]
    assert values[0] == (B,)
    assert (A,) not in values
    if_b = fixed._replace(conditions=(equal(X, B),))
    assert [offer.instance.terms for offer in offers(if_b, [f(A), f(B)])] == [(B,)]
