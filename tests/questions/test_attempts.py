"""An open question says what was tried, what stood in the way, and what may help."""

import pickle
from pathlib import Path
from typing import get_args

import pytest

import catalogue
from catalogue.errors import LimitError
from catalogue.progress import StoppedError
from catalogue.questions import attempts, portfolio
from tests.support import ROOT

HAS_A_TOP = "exists x all y (y <= x)"


@pytest.fixture(autouse=True)
def one_short_round(monkeypatch):
    monkeypatch.setattr(portfolio, "_ROUNDS", [3 * 10**7])


def test_a_goal_outside_the_fragment():
    verdict = catalogue.prove(HAS_A_TOP)
    attempt = verdict.attempt
    assert (attempt.methods, attempt.obstacle) == (
        ("prover", "smallest_model", "scan"),
        "quantifiers",
    )
    assert attempt.next_steps == ("search_further", "fix_shape", "export")
    assert f"None has fewer than {attempt.lower_bound} elements" in verdict.conclusion
    assert "We tried a search for a proof" in verdict.conclusion
    assert "export_question" in verdict.conclusion
    assert pickle.loads(pickle.dumps(verdict)).attempt == attempt


def test_added_symbols():
    attempt = catalogue.prove("exists x f(x) = y", axiom="f(x) = f(y) -> x = y").attempt
    assert (attempt.obstacle, attempt.next_steps[0]) == ("added_symbols", "add_lemmas")
    assert "smallest_model" not in attempt.methods


def test_a_search_is_given_no_advice_that_only_prove_can_follow():
    found = catalogue.search(fails=HAS_A_TOP)
    assert (found.complete, found.attempt.next_steps) == (False, ("search_further",))
    assert "up_to=" in found.conclusion


def test_a_symbol_in_doubt():
    Path("a.in").write_text(
        "formulas(sos). x * y = y * x. end_of_list. formulas(goals). x * x = x. end_of_list."
    )
    (verdict,) = catalogue.prove_file("a.in")
    assert verdict.attempt.next_steps == ("define_symbols",)
    assert verdict.conclusion.startswith("Reading * as the meet, the goal follows")


def test_a_proof_that_is_too_long_to_write(monkeypatch):
    def too_long(*_):
        raise LimitError("")

    monkeypatch.setattr(portfolio, "proof_of", too_long)
    verdict = catalogue.prove("x' = x -> y <= x", trivial="0..1")
    assert (verdict.verdict, verdict.attempt.obstacle) == ("unknown", "proof_length")


def test_a_search_keeps_the_match_that_it_has_when_the_time_runs_out(monkeypatch):
    def out_of_time(*_):
        raise StoppedError

    monkeypatch.setattr(portfolio.Portfolio, "_try_all_smallest_models", out_of_time)
    found = catalogue.search(9, fails="x v (x ^ y) = x", seconds=1000)
    assert (found.id, found.complete, found.attempt.obstacle) == ("2.2", False, "time")
    assert "It may not be the first" in found.conclusion


def test_a_settled_question_has_no_attempt():
    settled = catalogue.prove("x = x"), catalogue.prove("x = y"), catalogue.search(3, fails="x = y")
    assert [result.attempt for result in settled] == [None, None, None]


@pytest.mark.parametrize("obstacle", get_args(attempts.Obstacle))
def test_every_obstacle_has_words_and_a_place_in_the_manual(obstacle):
    steps = attempts.next_steps(obstacle, has_goal=True, has_shape=False)
    attempt = catalogue.Attempt(
        methods=("scan",), obstacle=obstacle, lower_bound=3, next_steps=steps
    )
    assert "You can" in attempts.full_account(attempt)
    assert f"`{obstacle}`" in (ROOT / "docs" / "proving.md").read_text()
