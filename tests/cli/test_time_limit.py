"""A time limit stops any command, and never makes an incomplete answer look complete."""

import signal
import subprocess
from pathlib import Path

import pytest

import catalogue
from tests.support import PROGRAM, started

ENDLESS = "WITH RECURSIVE t(x) AS (SELECT 1 UNION ALL SELECT x + 1 FROM t) SELECT max(x) FROM t"


@pytest.mark.parametrize(
    "command",
    [
        ["list", 200],
        ["list", 200, "--format", "json"],
        ["list", 200, "-o", "a.csv"],
        ["count", 10_000],
        ["subalgebras", "S2^6"],
        ["sql", ENDLESS],
    ],
    ids=lambda command: " ".join(map(str, command))[:30],
)
def test_a_command_that_runs_out_of_time_fails(refused, copy, command):
    message = refused(*command, "--seconds", 0.2)
    assert "0.2 seconds ran out before the answer was complete" in message
    assert "This covers" not in message
    assert not list(Path().glob("*a.csv*"))


def test_a_build_that_runs_out_of_time_can_be_continued(cli, refused, copy):
    assert "ran out" in refused("build", "--up-to", 38, "--seconds", 1)
    assert cli("build", "--withdraw").status == 0
    assert cli("build", "--up-to", 17).status == 0


@pytest.mark.parametrize("seconds", [60, "inf"])
def test_a_limit_that_is_not_reached_changes_nothing(cli, seconds):
    for command in (["count", 6], ["check", "WK", "x = y"], ["show", "2.9"]):
        assert cli(*command, "--seconds", seconds) == cli(*command)


@pytest.mark.parametrize("seconds", [-1, "nan"])
def test_a_limit_is_a_number_of_seconds(refused, seconds):
    assert "--seconds takes" in refused("count", 3, "--seconds", seconds)


def test_a_background_job_that_waits_for_input_is_stopped_too():
    def ignore_ctrl_c():
        signal.signal(signal.SIGINT, signal.SIG_IGN)

    command = *PROGRAM, "identify", "-", "--seconds", 0.5
    with started(*command, stdin=subprocess.PIPE, preexec_fn=ignore_ctrl_c) as child:
        assert child.wait(60) == 2
        assert "ran out" in child.stderr.read()


def test_a_count_in_python_raises_an_error_when_its_time_is_up():
    for keywords in ({"size": 3000}, {"size": 12, "fails": "x = y"}):
        with pytest.raises(catalogue.LimitError, match="ran out"):
            catalogue.count(**keywords, seconds=0)
    assert catalogue.count(12, fails="x = y", seconds=60) == catalogue.count(12, fails="x = y")
