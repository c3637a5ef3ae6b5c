"""The bounds of the search meet at the size of the first match among all IBSLs."""

from math import inf

import pytest

import catalogue
from catalogue.limits import Budget
from catalogue.prover.refutation import Prover
from catalogue.prover.smallest_model import Smallest
from tests.prover.support import question


def searched(premises, most=100):
    search = Smallest.of(Prover(premises, False))
    search.run(Budget(10**9), Budget(0), most)
    return search


@pytest.mark.parametrize("goal", ["x v (x ^ y) = x", "x <= y | y <= x", "x = 0 | x = 1 | x' = x"])
@pytest.mark.parametrize("assumption", ["0 != 1", "x' != x"])
def test_the_size_is_that_of_the_first_match(goal, assumption):
    first = next(iter(catalogue.algebras("1..6", class_="all", satisfies=assumption, fails=goal)))
    search = searched(question(goal, assumption))
    assert search.lower == search.upper == search.best.size == first.n


def test_a_search_that_stops_short_gives_a_lower_bound():
    search = searched(question("x v (x ^ y) = x", "x' != x"), most=3)
    assert (search.lower, search.best) == (4, None)


def test_without_a_model_the_lower_bound_is_infinite():
    assert searched(question("x v y = y v x")).lower == inf
