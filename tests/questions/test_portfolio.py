"""How the methods share the work, and what is known where they stop."""

from itertools import combinations, pairwise

import catalogue
from catalogue.questions import portfolio
from tests.questions.test_proving import CONJECTURES


def test_twelve_witnesses_and_more():
    names = [f"x{i}" for i in range(15)]
    found = catalogue.prove(" | ".join(f"{x} = {y}" for x, y in combinations(names[:12], 2)))
    assert (found.size, found.smallest, len(set(found.witness.values()))) == (12, True, 12)
    chain = " & ".join(f"{x} < {y}" for x, y in pairwise(names))
    assert catalogue.prove(f"{chain} -> x0 < x14")
    assert catalogue.prove(f"-({chain})").size == 15


def test_past_the_limit_a_counterexample_is_not_called_smallest(monkeypatch):
    monkeypatch.setattr(portfolio, "_ROUNDS", portfolio._ROUNDS[:1])
    chain = " & ".join(f"x{i} < x{i + 1}" for i in range(6))
    monkeypatch.setattr("catalogue.prover.smallest_model._STEPS_PER_COMPONENT", 10**7)
    monkeypatch.setattr(portfolio.Portfolio, "_scan_turn", lambda *_: None)
    found = catalogue.prove(f"-({chain})", "x' != x")
    assert (found.verdict, found.smallest) == ("counterexample", False)
    assert "None has fewer than" in found.conclusion


def test_long_work_reports_progress():
    seen = set()
    catalogue.prove(CONJECTURES[20]["goal"], "x' != x", progress=lambda label, *_: seen.add(label))
    assert "proving" in seen
