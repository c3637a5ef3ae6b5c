"""The one driver of every pass through algebras."""

import re
import signal

import pytest

import catalogue
from catalogue.errors import LimitError
from catalogue.progress import Deadline, StoppedError
from catalogue.sets.scanning import Planning, Scan
from catalogue.sets.selection import request
from tests.support import PROGRAM, started

NO_TRIVIAL_AND_NOT_BOOLEAN = {"satisfies": "x' != x", "fails": "x v x' = 1"}


@pytest.mark.parametrize("try_each", [False, True])
@pytest.mark.parametrize(
    "filters",
    [{}, {"satisfies": "0 != 1"}, {"class_": "all"}, {"class_": "all", "trivial": "0..2"}],
    ids=str,
)
def test_skip_leaves_out_so_many_matches(filters, try_each):
    every = list(catalogue.algebras("3..6", **filters))
    for skip in (0, 1, 5, len(every) - 1, len(every), len(every) + 1):
        with Scan(*request(filters), try_each=try_each) as scan:
            assert list(scan.matches(range(3, 7), skip)) == every[skip:]


@pytest.mark.parametrize("planning", Planning)
def test_the_first_match_and_how_far_there_is_none(planning):
    with Scan(*request(NO_TRIVIAL_AND_NOT_BOOLEAN)) as scan:
        assert scan.complete_before is None
        assert scan.first_match(range(1, 4), planning) is None
        assert scan.complete_before == 4
        assert scan.first_match(range(4, 9), planning).id == "4.2"
        assert scan.complete_before == 4


def test_a_refused_size_is_not_called_complete():
    with Scan(*request(NO_TRIVIAL_AND_NOT_BOOLEAN), step_limit=1) as scan:
        with pytest.raises(LimitError, match="by size 3"):
            scan.first_match(range(3, 9), Planning.EACH_SIZE)
        assert scan.complete_before == 3
        assert scan.first_match(range(3, 9), Planning.NONE).id == "4.2"


def test_a_deadline_stops_a_scan_that_has_no_formula():
    with Scan(*request({}), deadline=Deadline(0), try_each=True) as scan:
        with pytest.raises(StoppedError):
            list(scan.matches([200]))
        assert scan.place == (200, 0)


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
