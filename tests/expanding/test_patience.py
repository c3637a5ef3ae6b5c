"""A search for tables that makes no progress ends, and says how far it came."""

import pytest

import catalogue
from catalogue import LimitError, expansions
from catalogue.expanding import orbits, patience
from catalogue.progress import Deadline
from catalogue.questions import confirmation, portfolio

INJECTIVE = "f(x) = f(y) -> x = y"
# No finite algebra has such an f, and from size 9 on the solver labours to see that.
PIGEONHOLE = [INJECTIVE, "f(x) != 0"]
# The constant e has to be 1 or more, but to rule out 0 is to refute the pigeonhole.
HARD_TO_LOWER = [INJECTIVE, "e = 0 -> f(x) != 0"]


@pytest.fixture(autouse=True)
def little_patience(monkeypatch):
    monkeypatch.setattr(patience, "EXPANSION_STEPS", 10**8)
    monkeypatch.setattr(portfolio, "EXPANSION_STEPS", 10**8)
    monkeypatch.setattr(confirmation, "EXPANSION_STEPS", 10**8)
    monkeypatch.setattr(portfolio, "_ROUNDS", [10**7])


@pytest.mark.parametrize("counting", [[], ["--count"]])
def test_one_algebra(refused, counting):
    axioms = "--axiom", PIGEONHOLE[0], "--axiom", PIGEONHOLE[1]
    message = refused("expansions", "13.1", *axioms, *counting)
    assert "limit of 1e+08 steps" in message
    assert "before the first expansion of 13.1: there may be some, or none" in message


def test_the_limit_counts_the_conflicts_that_the_solver_really_met(monkeypatch):
    monkeypatch.setattr(patience, "EXPANSION_STEPS", 2 * 10**9)
    asked = expansions("13.1", PIGEONHOLE)
    search = orbits.Orbits(asked._theory, asked._of._system)
    with pytest.raises(LimitError):
        list(search)
    # Only the overrun of the last run may be missing.
    assert search.patience.spent >= 0.9 * 100_000 * search._solver._conflicts() > 10**9


def test_the_rows_of_earlier_algebras_come_before_the_refusal():
    axiom = f"0 = 1 & (all x f(x) = x) | (all x all y ({INJECTIVE})) & (all x f(x) != 0)"
    rows = []
    with pytest.raises(LimitError, match="Every algebra before that one was complete"):
        rows.extend(iter(expansions(axiom=axiom, size="1..13", class_="linear", jobs=1)))
    assert [row.n for row in rows[:5]] == [1, 2, 3, 4, 5]


def test_a_listing_that_keeps_producing_may_take_more_steps_than_the_limit(monkeypatch):
    # Each of the 5! tables takes a call of the solver, and so at least 20,000 steps.
    monkeypatch.setattr(patience, "EXPANSION_STEPS", 10**6)
    assert expansions("ibsl_1-1-1-1-1", INJECTIVE).count() == 120


def test_many_algebras_that_each_stay_below_the_limit(monkeypatch):
    monkeypatch.setattr("catalogue.questions.expansions.EVALUATION_STEPS", 10**6)
    with pytest.raises(LimitError, match="on algebras that have no expansion"):
        expansions(axiom=PIGEONHOLE, size="1..6", jobs=1).count()


def test_a_job_whose_estimate_was_too_low(monkeypatch):
    monkeypatch.setattr(orbits, "_MOST_SOLUTIONS", 2_000)
    with pytest.raises(LimitError, match=r"after the first [\d,]+ expansions .* may be more"):
        expansions("ibsl_1-1-1-1-1", "f(x) = f(x)").count()


def test_a_search_up_to_a_size():
    with pytest.raises(LimitError, match=r"without progress\. No size before \d+ has a match"):
        catalogue.search(13, axiom=PIGEONHOLE, jobs=1)


def test_the_deadline_of_a_web_page_is_heard_inside_the_solver(monkeypatch):
    monkeypatch.setattr(patience, "EXPANSION_STEPS", 10**10)
    # The time is up as soon as the scan of the remaining sizes has begun.
    has_tables = portfolio.Portfolio._has_tables

    def late(self, work, system):
        if work is None:
            self.deadline = Deadline(-1)
        return has_tables(self, work, system)

    monkeypatch.setattr(portfolio.Portfolio, "_has_tables", late)
    found = catalogue.search(13, axiom=PIGEONHOLE, shape="8-4-1", seconds=1000)
    assert not found.complete
    assert "The time ran out" in found.conclusion


def test_tables_that_are_not_known_to_be_least_come_with_a_note():
    found = catalogue.search(13, axiom=HARD_TO_LOWER, shape="8-4-1", jobs=1)
    operations = found.algebra.operations
    assert (operations["e"] != 0, sorted(operations["f"])) == (True, list(range(13)))
    assert any("may not be the first" in note for note in found.notes)


def test_a_model_that_cannot_be_confirmed_is_not_shown(monkeypatch):
    monkeypatch.setattr(confirmation, "CHECK_STEPS", 10)
    with pytest.raises(LimitError, match=r"size 2 was found.* could not be confirmed"):
        catalogue.prove("f(x) = x", axiom="f(x) = 0")
