"""Standard streams that are closed or full, and signals."""

import codecs
import os
import shlex
import signal
import subprocess
from pathlib import Path

import pytest

from tests.support import PROGRAM, started, wait_until


def shell(line, **options):
    command = f"{shlex.join(PROGRAM)} {line}"
    return subprocess.run(command, shell=True, capture_output=True, text=True, **options)


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        ("show WK >&-", 2, "cannot write the output: it is closed"),
        ("--help >&-", 2, "cannot write the output: it is closed"),
        ("--help >/dev/full", 2, "cannot write the output: No space left on device"),
        ("identify - <&-", 2, "cannot read <stdin>: it is closed"),
        ("sql - <&-", 2, "cannot read <stdin>: it is closed"),
        ("count 0 2>&-", 2, ""),
        ("count 0 2>/dev/full", 2, ""),
        ("homomorphisms WK B2 2>/dev/full >/dev/null", 1, ""),
    ],
)
def test_closed_and_full_streams(line, status, message):
    result = shell(line)
    assert (result.returncode, result.stdout) == (status, "")
    assert result.stderr == (message and f"Error: {message}\n")


@pytest.mark.parametrize("streams", ["<&- >&- 2>&-", "2>/dev/full"])
def test_a_command_needs_no_stream_that_it_does_not_use(cli, streams):
    assert shell(f"count 14 -o a.csv {streams}").returncode == 0
    assert Path("a.csv").read_text() == cli("count", 14, "--format", "csv").out


def test_a_file_that_is_added_to_has_one_byte_order_mark(cli):
    for line in ("count 3..4 > out", "count --help >> out"):
        shell(line, env=os.environ | {"PYTHONIOENCODING": "utf-8-sig"}, check=True)
    assert Path("out").read_bytes().count(codecs.BOM_UTF8) == 1
    assert Path("out").read_text("utf-8-sig").startswith(cli("count", "3..4").out + "Usage")


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGHUP, signal.SIGINT])
def test_a_signal_leaves_no_partial_file(number):
    def heeded():
        signal.signal(number, signal.SIG_DFL)

    Path("a.csv").write_text("earlier")
    with started(*PROGRAM, "list", 200, "-o", "a.csv", preexec_fn=heeded) as child:
        wait_until(lambda: any(path.stat().st_size for path in Path().glob(".a.csv*")))
        child.send_signal(number)
        assert child.wait(60) == (130 if number == signal.SIGINT else -number)
        assert "Traceback" not in child.stderr.read()
    assert {path.name: path.read_text() for path in Path().iterdir()} == {"a.csv": "earlier"}


def test_a_signal_that_is_ignored_stays_ignored():
    def as_nohup():
        signal.signal(signal.SIGHUP, signal.SIG_IGN)

    with started(*PROGRAM, "list", 200, stdout=subprocess.PIPE, preexec_fn=as_nohup) as child:
        child.stdout.readline()
        child.send_signal(signal.SIGHUP)
        assert len(child.stdout.read(200_000)) == 200_000
        child.stdout.close()
        assert child.wait(60) == 0
