"""The equational search does not hold up the other methods, nor they it. Work is in steps."""

import pytest

import catalogue
from catalogue.prover.equational_search import EquationalSearch
from catalogue.questions.portfolio import Portfolio
from tests.prover.support import MONADIC
from tests.prover.test_equational_search import BOX, LAWS

IMPLICATION = ["g(x, y ^ z) = g(x, y) ^ g(x, z)", "g(x v y, z) = g(x, z) ^ g(y, z)", "g(1, x) = x"]
# The smallest counterexample to this goal has six elements.
SIZE_SIX_GOAL = "f(f(f(f(f(f(f(z) v x)))))) = f(f(f((x v z) v (f(z) ^ f(x)))))"
SIZE_SIX_AXIOMS = ["f(x v y) = f(x) v f(y)", "f(x ^ y) = (f(x) ^ y) v (x ^ f(y))"]


@pytest.fixture
def equational_steps(monkeypatch):
    """A list that receives the steps which the equational search spends in each turn."""
    spent, run = [], EquationalSearch.run

    def counted_run(search, budget):
        before = budget.left
        run(search, budget)
        spent.append(before - budget.left)

    monkeypatch.setattr(EquationalSearch, "run", counted_run)
    return spent


@pytest.mark.parametrize(
    ("goal", "axioms", "size"), [("f(x) = x", BOX, 2), ("f(x ^ y) = f(x) ^ f(y)", MONADIC, 4)]
)
def test_a_small_counterexample_waits_only_for_the_opening(equational_steps, goal, axioms, size):
    assert catalogue.prove(goal, axiom=axioms).size == size
    assert 0 < sum(equational_steps) < 4 * 10**7


def test_a_counterexample_of_the_second_round_waits_for_one_short_turn_more(equational_steps):
    found = catalogue.prove(SIZE_SIX_GOAL, axiom=SIZE_SIX_AXIOMS)
    assert found.size == 6
    assert 0 < sum(equational_steps) < 25 * 10**7


def test_a_theorem_that_only_the_prover_finds_is_not_put_off(monkeypatch):
    offered = []
    monkeypatch.setattr(EquationalSearch, "run", lambda _, budget: offered.append(budget.left))
    scans = []
    monkeypatch.setattr(Portfolio, "_scan_turn", lambda _, steps: scans.append(steps))
    # The prover needs its second round for this.
    assert catalogue.prove("(x'' ^ g(x ^ z, x))' = x' v g((z v x)', x)'", axiom=IMPLICATION)
    assert len(scans) == 1
    assert sum(offered) < 2 * 10**8


def test_a_search_up_to_a_size_is_not_prolonged_for_a_refutation(equational_steps):
    axioms = [*SIZE_SIX_AXIOMS, f"exists x exists z -({SIZE_SIX_GOAL})"]
    catalogue.search(3, axiom=axioms, class_="all")
    assert 0 < sum(equational_steps) < 25 * 10**7


def test_easy_laws_are_proved_before_any_other_method_starts(monkeypatch):
    monkeypatch.setattr(Portfolio, "_prover_turn", lambda *_: pytest.fail("the opening failed"))
    for law in LAWS[4:40:4]:
        assert catalogue.prove(law["goal"], axiom=law["axioms"])
