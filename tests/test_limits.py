"""Input past a stated limit is refused, and quickly."""

import os
import resource
from itertools import pairwise
from pathlib import Path

import pytest

import catalogue
from tests.support import process

JOINED = " v ".join(f"x{i}" for i in range(1, 10))


@pytest.mark.slow
@pytest.mark.parametrize(
    "command",
    [
        ["count", 10_001],
        ["count", "1.." + "9" * 5000],
        ["count", "--shape", 2**40],
        ["list", 2049],
        ["show", "2049.1"],
        ["count", 21, "--class", "all"],
        ["build", "--up-to", 21, "--class", "all", "--spectrum-only"],
        ["list", 19, "--class", "all"],
        ["count", 40, "--class", "all", "--trivial", "0..1"],
        ["count", 64, "--class", "all", "--bochvar"],
        ["count", 257, "--components", 3],
        ["show", "WK^7"],
        ["show", "(S2^2048)^2048"],
        ["show", "free(4)"],
        ["draw", "S2^4", "--congruences", "-o", "a.svg"],
        ["draw", "WK^6", "--order", "-o", "a.svg"],
        pytest.param(["subalgebras", "S2^5", "--unique"], marks=pytest.mark.slow),
        pytest.param(
            ["check", "WK^6", "x v y v z v u v w = w v u v z v y v x"], marks=pytest.mark.slow
        ),
        ["build", "--up-to", 19, "--class", "all"],
        ["build", "--up-to", 10_000],
        ["growth", "--digits", 51],
        ["show", "65.1", "--format", "latex", "-o", "a.tex"],
        ["count", 100, "--satisfies", "x = y"],
        ["list", 20, "--fails", f"-(-({JOINED} = {JOINED} v x1))"],
        ["count", 2, "--satisfies", " v ".join(f"x{i}" for i in range(21)) + " = 1"],
        ["count", 2, "--satisfies", "(" * 101 + "x" + ")" * 101 + " = x"],
        ["count", 2, "--satisfies", "-" * 5000 + "x = x"],
        ["count", 2, "--satisfies", "x" + "'" * 5000 + " = x"],
        ["count", 2, "--satisfies", "x v " * 3000 + "x = x"],
        ["entails", " | ".join(f"p{i}" for i in range(17))],
        ["identify", "/dev/zero"],
    ],
    ids=lambda command: " ".join(map(str, command))[:40],
)
def test_past_a_limit_the_refusal_needs_little_time_and_memory(command):
    def caps():
        resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))

    result = process(*command, preexec_fn=caps, env=os.environ | {"OPENBLAS_NUM_THREADS": "1"})
    assert (result.returncode, result.stdout) == (2, "")
    assert any(
        word in result.stderr
        for word in ("limit", "stops at", "stop at", "up to size", "fit", "from 1 to", "binary")
    )
    assert not list(Path().iterdir())


@pytest.mark.parametrize(
    ("module", "limit", "text"),
    [
        ("mace4", "MODEL_CHARACTERS", "interpretation(2, [\n" + "0,\n" * 9000),
        ("json_models", "MODEL_CHARACTERS", "[{\n" + '"a": 0,\n' * 9000),
        ("reading", "MODEL_CHARACTERS", "x" * 200_000),
        ("reading", "TITLE_LINES", "x\n" * 9000),
        ("uacalc", "XML_CHARACTERS", "<algebra>\n" + "<a/>\n" * 10 + "<b>\n" + "<a/>\n" * 9000),
    ],
    ids=range(5),
)
def test_the_readers_stop_at_their_limits(monkeypatch, module, limit, text):
    monkeypatch.setattr(f"catalogue.formats.{module}.{limit}", 1000)
    with pytest.raises(catalogue.InputError, match="1,000"):
        list(catalogue.identify_text(text.replace("<a/>\n" * 10 + "<b>", "<b>", 1)))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "what"),
    [
        ("S2^8", "congruences"),
        ("S2^8", "subalgebras"),
        ("S2^6", "congruences"),
        ("S2^8 x B2", "filters"),
    ],
)
def test_a_count_out_of_reach_is_refused_before_it_starts(monkeypatch, name, what):
    monkeypatch.delattr("catalogue.structure.choices.Counter")
    with pytest.raises(catalogue.LimitError, match="past the limit"):
        getattr(catalogue.algebra(name), what)().count()


@pytest.mark.parametrize("what", ["congruences", "subalgebras", "filters"])
def test_the_lower_bound_refuses_no_count_in_reach(monkeypatch, what):
    spent = []
    monkeypatch.setattr("catalogue.limits.Budget.spend", lambda _, steps: spent.append(steps))
    for a in [
        *map(catalogue.algebras(12, class_="all").random, range(9)),
        *map(catalogue.algebra, ["WK^3", "S2^4", "free(2)", "4.2^2"]),
    ]:
        spent.clear()
        getattr(a, what)().count()
        starts = [i - 1 for i, steps in enumerate(spent) if steps < 0]
        assert starts or (what == "filters" and a.sizes[0] == 1)
        for start, end in pairwise([*starts, None]):
            bound, refund, *work = spent[start:end]
            assert -refund == bound <= sum(work)
