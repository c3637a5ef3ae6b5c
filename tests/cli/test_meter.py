"""Progress shows the time left, once that can be told."""

import sys

import pytest
from catalogue.cli.meter import Meter


@pytest.mark.parametrize("terminal", [False, True])
def test_progress_shows_the_time_left(capsys, monkeypatch, terminal):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    monkeypatch.setenv("TERM", "xterm")
    # The first unit waits 100 seconds for the compiler, and each later one takes 15.
    clock = iter([0, 0, 100, 115, 130])
    monkeypatch.setattr("catalogue.cli.meter.monotonic", clock.__next__)
    with Meter(delay=0) as meter:
        for done in range(4):
            meter("size 30", done, 12)
    shown = capsys.readouterr().err
    assert "25%" in shown
    assert "0:02:15 left" in shown
    assert ("\x1b[" in shown) == terminal


def shown_by_meter(capsys, reports, total):
    """The lines for reports of a time and of the work done, as seconds and text."""
    lines, now = [], 0
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("catalogue.cli.meter.monotonic", lambda: now)
        with Meter() as meter:
            for now, done in reports:
                meter("job", done, total)
                lines += [(now, line) for line in capsys.readouterr().err.splitlines()]
    return lines


def test_a_short_job_shows_no_figure(capsys, cli):
    start_up = [(i / 10, i) for i in range(19)]
    lines = shown_by_meter(capsys, [*start_up, (1.9, 10**6)], 10**6)
    assert lines == [(1.0, "job: under way")]
    assert "%" not in cli("build", "--up-to", 12).err


@pytest.mark.parametrize("seconds", [20, 300, 10_000])
def test_the_time_left_is_not_that_of_the_start_up(capsys, seconds):
    """Small sizes crawl for 3 s, the compiler takes 10 s and then 4 s, and the rest is even."""
    reports = [(i / 10, i) for i in range(30)] + [(13, 30), (17, 31)]
    reports += [(17 + i / 4, 10**9 * i // (4 * seconds)) for i in range(1, 4 * seconds + 1)]
    timed = [each for each in shown_by_meter(capsys, reports, 10**9) if "left" in each[1]]
    assert timed[0][0] < 40
    for now, line in timed:
        hours, minutes, rest = map(int, line.split()[-2].split(":"))
        assert 0.5 < (3600 * hours + 60 * minutes + rest + 1) / (17 + seconds - now + 1) < 2, line
        assert " 0%" not in line
