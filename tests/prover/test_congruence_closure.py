"""The closure, held to the main prover, which decides ground questions by another method."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from catalogue.limits import Budget
from catalogue.prover.congruence_closure import Closure
from catalogue.prover.horn_rules import Instance, Rule
from catalogue.prover.refutation import Prover
from catalogue.syntax.nodes import ONE, ZERO, Node, equal, negated
from tests.prover.support import A, B, C, f, fact


def terms(unary):
    def longer(shorter):
        return st.one_of(
            st.builds(f, shorter),
            st.builds(Node, st.sampled_from(unary), st.tuples(shorter)),
            st.builds(Node, st.sampled_from(["join", "meet"]), st.tuples(shorter, shorter)),
        )

    return st.recursive(st.sampled_from([A, B, ZERO, ONE]), longer, max_leaves=3)


def closure_of(*instances, asked=(), bochvar=False):
    closure = Closure(bochvar, Budget())
    for instance in instances:
        closure.add(instance)
    for term in asked:
        closure.enter(term)
    closure.saturate()
    return closure


@pytest.mark.parametrize("bochvar", [False, True])
@settings(max_examples=30)
@given(data=st.data())
def test_terms_have_one_code_exactly_when_they_are_provably_equal(bochvar, data):
    term = terms(["neg", "external"] if bochvar else ["neg"])
    facts = data.draw(st.lists(st.tuples(term, term), max_size=2))
    left, right = f(data.draw(term)), f(data.draw(term))
    closure = closure_of(*[fact(*pair) for pair in facts], asked=[left, right], bochvar=bochvar)
    premises = {f"A{i}": equal(*pair) for i, pair in enumerate(facts)}
    prover = Prover(premises | {"goal": negated(equal(left, right))}, bochvar)
    prover.run(Budget())
    same_code = closure.code(closure.enter(left)) == closure.code(closure.enter(right))
    assert same_code == closure.is_known(closure.pair(equal(left, right))) == prover.refuted


def test_a_clause_waits_for_its_conditions():
    closure = closure_of(Instance(Rule((), (equal(f(A), f(B)),), None, 0)))
    assert not closure.contradicted
    closure.add(fact(Node("neg", (A,)), Node("neg", (B,))))
    closure.saturate()
    assert closure.contradicted


def test_no_point_is_invented_where_there_is_none():
    closure = closure_of(fact(ZERO, ONE), asked=[A, B], bochvar=True)
    closure.enlarge_sample(5)
    assert closure.algebra.one == 0


def test_an_explanation_has_only_the_facts_that_it_needs():
    closure = closure_of(fact(A, B), fact(f(A), ZERO), fact(B, C))
    assert closure.explain(closure.pair(equal(A, C)), 3, Budget()) == [0, 2]
