"""The compiled evaluator, held to one that shares no code with it."""

import re
import signal
from random import Random

import pytest

import catalogue
from catalogue.generation import walks
from catalogue.semantics import compiling
from catalogue.sets import matching
from catalogue.sets.costs import CostModel
from tests import naive
from tests.support import PROGRAM, started


@pytest.fixture
def machine_code(monkeypatch):
    """Compile even the smallest job, and forbid the other way."""
    monkeypatch.setattr(walks, "compiles", lambda _: True)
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


@pytest.mark.usefixtures("machine_code")
def test_random_sentences_with_their_witnesses():
    small, shares = list(catalogue.algebras("1..6", class_="all")), set()
    for seed in range(150):
        tree = sentence(seed)
        text, expected = naive.text(tree), failing(tree, small)
        found = catalogue.algebras("1..6", class_="all", fails=text)
        assert [a.form for a in found] == list(expected), text
        result = catalogue.search(6, class_="all", fails=text)
        assert (result.algebra and result.algebra.form) == next(iter(expected), None)
        assert not result or expected[result.algebra.form].items() <= result.witness.items()
        shares.add(len(expected))
    assert len(shares) > 8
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
        (63, {"shape": "32-16-8-4-2-1", "injective": True}),
        (62, {"shape": "2-4-8-16-32", "injective": True}),
    ],
)
def test_each_width_of_vector_and_each_kind_of_set(n, filters):
    members = list(catalogue.algebras(n, **filters))
    for seed in range(n, n + 8):
        tree = sentence(seed, 1 if n < 20 else 0)
        found = catalogue.algebras(n, fails=naive.text(tree), **filters)
        assert [a.form for a in found] == list(failing(tree, members)), naive.text(tree)


def test_compiled_and_plain_counts_agree_on_a_whole_size(monkeypatch):
    refinement = "x <= y v z -> exists u exists w (u <= y & w <= z & u v w = x)"
    monkeypatch.setattr(walks, "compiles", lambda _: True)
    assert catalogue.count(12, class_="all", satisfies="x' != x").algebras == 62
    compiled = list(catalogue.algebras(9, class_="all", satisfies=refinement))
    monkeypatch.setattr(walks, "can_compile", lambda: False)
    assert list(catalogue.algebras(9, class_="all", satisfies=refinement)) == compiled


def test_reach_is_judged_by_a_sample(refused):
    fails_at_once = "x <= y v z -> exists u exists w (u <= y & w <= z & u v w = x)"
    assert catalogue.count(30, satisfies=fails_at_once).algebras < 28_480
    never_fails = "x1 v x2 v x3 v x4 v x5 v x6 v x7 v x8 != x8 v x7 v x6 v x5 v x4 v x3 v x2 v x1"
    assert "out of reach" in refused("count", 30, "--satisfies", f"-({never_fails})")


# Only a scan can look for a counterexample: there is none that is finite, and no proof.
FINITELY_TRUE = "exists x all y (x <= y -> x = y)"


def test_ctrl_c_between_two_scans_says_how_far_they_came():
    tried = []

    def progress(label, *_):
        tried.extend(map(int, re.findall(r"trying size (\d+)", label)))
        if tried and label == "proving":
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as caught:
        catalogue.search(fails=FINITELY_TRUE, class_="all", progress=progress)
    assert caught.value.__notes__ == [
        f"Interrupted. Every size before {tried[-1] + 1} was complete."
    ]


def test_ctrl_c_says_how_far_a_search_was_complete():
    command = "search", "--up-to", 15, "--class", "all", "--fails", FINITELY_TRUE
    with started(*PROGRAM, *command) as child:
        # On a slow machine the prover's progress comes first.
        shown = next(found for x in child.stderr if (found := re.search(r"trying size (\d+)", x)))
        child.send_signal(signal.SIGINT)
        message = child.communicate(timeout=60)[1]
    assert child.returncode == 130
    before = re.search(r"Interrupted. Every size before (\d+) was complete", message)
    assert 1 < int(shown[1]) <= int(before[1])
    assert "Traceback" not in message


def test_a_search_that_runs_out_of_time_is_not_called_complete():
    result = catalogue.search(16, class_="all", fails=FINITELY_TRUE, seconds=0.2)
    assert (result.algebra, result.complete, result.valid) == (None, False, False)
    assert "Every size before" in result.conclusion
