import os
import resource
import subprocess
import sys
from pathlib import Path

import pytest
from catalogue.cli.meter import Meter

import catalogue
from tests.support import PROGRAM, ROOT, process, started

JOINED = " v ".join(f"x{i}" for i in range(1, 10))


@pytest.mark.parametrize("sizes", ["3..5", "3-5", "3:5", "3–5", " 3 .. 5 "])
def test_spellings_of_a_range(sizes):
    assert [row.n for row in catalogue.counts(sizes)] == [3, 4, 5]


@pytest.mark.parametrize(
    "shape", ["4,8,2", "4->8->2", "4 → 8 → 2", "(4, 8, 2)", "4 8 2", [4, 8, 2]]
)
def test_spellings_of_a_shape(shape):
    assert catalogue.count(14, shape=shape).algebras == 3


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("count 0", "sizes start at 1"),
        ("count 5..3", "reversed"),
        ("count many", "not a size"),
        ("count", "give a size"),
        ("count 3 --format xml", "not one of"),
        ("count --shape 4-6", "power of two"),
        ("count --shape 2-1-2", "1s must come last"),
        ("count --shape 8+4", "not a shape"),
        ("list 13 --shape 4-8-2", "has size 14"),
        ("search --up-to 5", "nothing to search for"),
        ("count 3 -o nowhere/a.csv", "folder does not exist"),
        ("frobnicate", "No such command"),
    ],
)
def test_bad_use(refused, command, message):
    error = refused(*command.split())
    assert message in error
    assert len(error.splitlines()) <= 2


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
        ["subalgebras", "S2^5", "--unique"],
        ["check", "WK^6", "x v y v z v u v w = w v u v z v y v x"],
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


@pytest.mark.parametrize(
    "command", ["--help", "--version", "count 30", "show 14.11", "shapes 9", "status"]
)
def test_light_commands_import_nothing_heavy(copy, command):
    imported = process(*command.split(), env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"})
    assert imported.returncode == 0
    names = {line.split("|")[-1].strip() for line in imported.stderr.splitlines()}
    assert "typer" in names
    assert not names & {"sqlalchemy", "alembic", "numpy", "flint", "lark", "rich", "pydantic"}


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


def test_standard_input():
    text = (ROOT / "data" / "examples" / "weak-kleene.models").read_text()
    assert process("identify", "-", input=text).stdout.split("\n")[1].split()[:3] == [
        "3.1",
        "2-1",
        "[0,2,1]",
    ]


def test_output_is_written_whole_or_not_at_all(cli, refused, copy):
    Path("out").write_text("earlier")
    Path("cut").write_text(catalogue.export(catalogue.algebras(6), "mace4")[:-9])
    refused("identify", "cut", "-o", "out")
    assert Path("out").read_text() == "earlier"
    assert "is a database" in refused("count", 3, "-o", "catalogue.db")
    assert cli("count", 3, "--format", "csv", "-o", "out").out == ""
    assert Path("out").read_text().startswith("n,shapes")
    assert sorted(path.name for path in Path().iterdir()) == ["catalogue.db", "cut", "out"]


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


@pytest.mark.parametrize(
    ("suffix", "format"),
    [("CSV", "csv"), ("json", "json"), ("ua", "uacalc"), ("tex", "latex"), ("txt", "table")],
)
def test_the_suffix_chooses_the_format_unless_one_is_given(cli, suffix, format):
    path = Path(f"out.{suffix}")
    for options, expected in (((), format), (("--format", "table"), "table")):
        assert cli("show", "3.1", *options, "-o", path).status == 0
        assert path.read_text("utf-8") == cli("show", "3.1", "--format", expected).out
    assert cli("count", 4, "-o", path).status == 0


@pytest.mark.parametrize("command", [["identify"], ["search", "--up-to", 4]])
def test_output_never_replaces_the_input(refused, command):
    Path("mine").write_text("precious")
    assert "would replace the input" in refused(*command, "mine", "-o", Path("mine").resolve())
    assert Path("mine").read_text() == "precious"


def test_an_empty_answer_that_comes_from_the_catalogue_says_so(cli, copy):
    assert "not built" in cli("sql", "--example", "most-symmetric").err
    assert cli("sql", "--example", "shape-edges").err == ""
    assert "no catalogue typo.db" in cli("count", 5, "--db", "typo.db").err
