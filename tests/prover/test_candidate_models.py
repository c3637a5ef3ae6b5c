"""Evaluation in lanes, held to the ordinary evaluator on the algebra's tables."""

from functools import reduce

import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalogue.errors import LimitError
from catalogue.limits import Budget
from catalogue.prover import candidate_models
from catalogue.prover.candidate_models import CandidateModel
from catalogue.prover.lines import instantiated
from catalogue.semantics.evaluation import Structure
from catalogue.semantics.points import PointAlgebra, Space
from tests.prover.support import A, B, sentence

POINTS = list(Space("ab", False).points(2**13 - 1))
SETS_OF_POINTS = st.lists(st.sampled_from(POINTS), max_size=5, unique=True)
UNIVERSAL = ["x v (x ^ y) = x", "x <= y | y <= x", "x' = x & y' = y -> x = y", "x' != x"]
OTHERS = ["exists x all y (y <= x & x' != y)", "all x exists y (x v y = 1 | x' = x & y != x)"]


def both_forms(points):
    model = CandidateModel(points, [A, B], False, Budget())
    assert model.restrict(100)
    return model, reduce(PointAlgebra.add, points, PointAlgebra.trivial(2))


@given(SETS_OF_POINTS)
def test_every_element_is_listed_with_a_term_that_has_its_value(points):
    model, algebra = both_forms(points)
    assert len(model.terms) == algebra.size
    values = dict(zip("ab", model.values, strict=True))
    assert [model.codes.value(term, values) for term in model.terms.values()] == list(model.terms)
    assert not model.restrict(algebra.size - 1)


@pytest.mark.parametrize("longest", [0, 2**17], ids=["by loops", "in lanes"])
@given(points=SETS_OF_POINTS)
def test_sentences_have_their_ordinary_truth(monkeypatch, longest, points):
    monkeypatch.setattr(candidate_models, "_LONGEST_BYTES", longest)
    model, algebra = both_forms(points)
    structure = Structure(algebra.system()[0])
    for formula in map(sentence, UNIVERSAL + OTHERS):
        assert model.holds(formula) == structure.holds(formula, {})


def test_a_listing_that_was_cut_short_never_passes_for_the_whole_algebra():
    budget = Budget(50_000)
    model = CandidateModel(POINTS, [A, B], False, budget)
    with pytest.raises(LimitError):
        model.restrict(100)
    budget.left = 10**9
    with pytest.raises(LimitError):
        model.restrict(100)


def test_the_refuting_terms_give_a_false_instance():
    free_algebra, _ = both_forms(POINTS)
    for formula in map(sentence, UNIVERSAL[:2]):
        instance = instantiated(formula, free_algebra.refuting_terms(formula))
        assert (instance.depth(), free_algebra.holds(instance)) == (0, False)
