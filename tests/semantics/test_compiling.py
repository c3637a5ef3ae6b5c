"""The compiled evaluator, held to one that shares no code with it."""

from random import Random

import pytest

import catalogue
from catalogue.generation import walks
from catalogue.semantics import compiling
from catalogue.sets import matching
from catalogue.sets.costs import CostModel
from tests import naive


@pytest.fixture
def machine_code(monkeypatch):
    """Compile even the smallest job, and forbid the other way."""
    monkeypatch.setattr(walks, "compiles", lambda worthwhile: True)
    monkeypatch.setattr(
        CostModel, "steps_per_algebra", lambda self, n, compiled, *_: 10**6 if compiled else 10**8
    )
    monkeypatch.setattr(CostModel, "estimate", lambda *_: 0)
    monkeypatch.delattr(matching.Trial, "_by_tables")


def sentence(seed, depth=3):
    return naive.formula(Random(seed), ["x", "y"], naive.OPERATIONS, naive.RELATIONS, depth)


def failing(tree, algebras):
    found = {a.form: naive.counterexample(tree, naive.meanings(a)) for a in algebras}
    return {form: values for form, values in found.items() if values is not None}


@pytest.mark.slow
@pytest.mark.usefixtures("machine_code")
def test_random_sentences_with_their_witnesses():
    counterexamples = 0
    small, shares = list(catalogue.algebras("1..6", class_="all")), set()
    for seed in range(150):
        tree = sentence(seed)
        text, expected = naive.text(tree), failing(tree, small)
        found = catalogue.algebras("1..6", class_="all", fails=text)
        assert [a.form for a in found] == list(expected), text
        result = catalogue.search(6, class_="all", fails=text)
        assert (result.algebra and result.algebra.form) == next(iter(expected), None)
        if expected:
            assert expected[result.algebra.form].items() <= result.witness.items()
            counterexamples += 1
        shares.add(len(expected))
    assert len(shares) > 8
    assert counterexamples > 50
    assert compiling._compile.cache_info().misses > 50


@pytest.mark.usefixtures("machine_code")
@pytest.mark.parametrize(
    ("n", "filters"),
    [
        (8, {"class_": "all", "injective": True, "components": "2..6"}),
        (12, {"class_": "all", "trivial": 0}),
        (16, {"components": "1..3"}),
        (17, {"class_": "all", "lattice": "4.5"}),
        (32, {"components": "1..2"}),
        (33, {"components": "1..3"}),
        (34, {"class_": "all", "lattice": "4.5", "injective": True}),
        (63, {"shape": "32-2-16-4-8-1"}),
        (62, {"shape": "2-4-8-16-32", "injective": True}),
    ],
)
def test_each_width_of_vector_and_each_kind_of_set(n, filters):
    members = list(catalogue.algebras(n, **filters))
    assert members
    for seed in range(n, n + 8):
        tree = sentence(seed, 1 if n < 20 else 0)
        found = catalogue.algebras(n, fails=naive.text(tree), **filters)
        assert [a.form for a in found] == list(failing(tree, members)), naive.text(tree)


def test_compiled_and_plain_counts_agree_on_a_whole_size(monkeypatch):
    refinement = "x <= y v z -> exists u exists w (u <= y & w <= z & u v w = x)"
    monkeypatch.setattr(walks, "compiles", lambda worthwhile: True)
    assert catalogue.count(12, class_="all", satisfies="x' != x").algebras == 62
    compiled = list(catalogue.algebras(9, class_="all", satisfies=refinement))
    monkeypatch.setattr(walks, "can_compile", lambda: False)
    assert list(catalogue.algebras(9, class_="all", satisfies=refinement)) == compiled
