"""Output and exit statuses that can be trusted, whatever the reader and the encoding."""

import io
import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from catalogue.cli import output
from catalogue.cli.main import COMMANDS, run
from hypothesis import given
from hypothesis import strategies as st

import catalogue
from tests.support import PROGRAM, execute, process, started

NO_IBSL = "interpretation(2, [], [function(v(_,_), [0,0,1,1]), function('(_), [1,0])]).\n"


VERDICTS = {
    'check WK "x = y"': 1,
    'check WK "x = x"': 0,
    "entails p": 1,
    'search --up-to 3 --fails "x = x" --format csv': 1,
    'search --up-to 3 --fails "x = y"': 0,
    'random 3 --fails "x = x"': 1,
    "homomorphisms WK B2": 1,
    "homomorphisms WK B2 --count": 1,
    "subalgebras WK": 0,
    "identify late.models": 1,
    "identify late.models --format mace4": 1,
    "identify good.models --format csv": 0,
    "identify cut.models": 2,
    "verify": 1,
    "list 200": 0,
    "draw WK --format svg": 0,
    "--version": 0,
    "--help": 0,
    **{f"{name} --help": 0 for name in COMMANDS},
}


@pytest.fixture
def inputs(copy):
    good = catalogue.export(catalogue.algebras("1..6"), "mace4")
    for name, text in {"good": good, "late": good + NO_IBSL, "cut": good[:-9]}.items():
        Path(f"{name}.models").write_text(text)
    execute(copy.path, "DELETE FROM algebras WHERE n = 4")


def pipe_without_reader(**options):
    reader, writer = os.pipe()
    os.close(reader)
    return open(writer, "w", **options)


@pytest.mark.usefixtures("inputs")
def test_every_verdict_survives_a_closed_pipe(monkeypatch, capsys):
    for line, status in VERDICTS.items():
        with pipe_without_reader() as pipe:
            monkeypatch.setattr(sys, "stdout", pipe)
            assert run(shlex.split(line)) == status, line
        assert ("Error" in capsys.readouterr().err) == (status == 2), line


@pytest.mark.usefixtures("inputs")
@pytest.mark.parametrize(
    "line", ['check WK "x = y"', "identify late.models", "identify cut.models"]
)
def test_and_a_closed_pipe_that_is_named_as_a_file(line):
    with pipe_without_reader() as pipe:
        assert run([*shlex.split(line), "-o", f"/dev/fd/{pipe.fileno()}"]) == VERDICTS[line]


@pytest.mark.usefixtures("inputs")
def test_an_answer_that_cannot_be_written_is_a_failure(monkeypatch, capsys):
    for line in VERDICTS.keys() - {"verify"}:
        with open("/dev/full", "w") as full:
            monkeypatch.setattr(sys, "stdout", full)
            assert run(shlex.split(line)) == 2, line
        assert "cannot write the output: No space" in capsys.readouterr().err, line


def test_a_write_that_takes_only_a_part(monkeypatch):
    class Slow(io.BytesIO):
        def write(self, data):
            return super().write(data[:3])

    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(Slow(), "ascii"))
    output.emit(["a long row\n"], None)
    assert sys.stdout.buffer.getvalue() == b"a long row\n"


@given(
    st.sampled_from(["utf-8-sig", "utf-16", "utf-32", "utf-7", "iso2022_jp", "iso2022_kr", "hz"]),
    st.lists(st.lists(st.text("a+~∨é中", max_size=4), min_size=1), min_size=1, max_size=3),
)
def test_an_encoding_with_a_state_spans_the_whole_output(encoding, results):
    rows = [[f"{row}\n" for row in result] for result in results]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "stdout", stream := io.TextIOWrapper(io.BytesIO(), encoding))
        for each in rows:
            output.emit(each, None)
    whole = "".join(map("".join, rows)).encode(encoding, "backslashreplace")
    assert stream.buffer.getvalue() == whole


def test_a_closed_pipe_ends_a_list_quietly():
    with started(*PROGRAM, "list", 200, stdout=subprocess.PIPE) as child:
        assert child.stdout.readline().startswith("id")
        assert child.stdout.readline().startswith("200.1 ")
        child.stdout.close()
        assert (child.wait(60), child.stderr.read()) == (0, "")


def test_a_full_output_device_is_an_error():
    with open("/dev/full", "w") as full, started(*PROGRAM, "count", 5, stdout=full) as child:
        assert (child.wait(60), child.stderr.read()) == (
            2,
            "Error: cannot write the output: No space left on device\n",
        )


@pytest.mark.parametrize(
    ("command", "status"),
    [("partitions 10 --tree", 0), ("entails ¬é∨é", 0), ("count 3 --fails x∨∧", 2), ("--help", 0)],
)
def test_an_ascii_terminal(command, status):
    result = process(*command.split(), env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert result.returncode == status
    assert (result.stdout + result.stderr).isascii()


def test_a_narrow_terminal_cuts_no_digits(cli, monkeypatch):
    monkeypatch.setenv("COLUMNS", "20")
    assert str(catalogue.count(1000).algebras) in cli("count", 1000).out.split()


def test_output_is_written_whole_or_not_at_all(cli, refused, copy):
    Path("out").write_text("earlier")
    Path("cut").write_text(catalogue.export(catalogue.algebras(6), "mace4")[:-9])
    refused("identify", "cut", "-o", "out")
    assert Path("out").read_text() == "earlier"
    assert "is a database" in refused("count", 3, "-o", "catalogue.db")
    assert cli("count", 3, "--format", "csv", "-o", "out").out == ""
    assert Path("out").read_text().startswith("n,shapes")
    assert sorted(path.name for path in Path().iterdir()) == ["catalogue.db", "cut", "out"]


def test_commands_say_the_familiar_name(cli):
    Path("a").write_text(catalogue.export("WK", "table"))
    for command in ("identify a", "show a", "factors 6.1", "prove x=0|x=1 --assume 0!=1"):
        assert "3.1 is WK" in cli(*command.split()).err
    assert cli("show", "WK").err == ""
