"""Exit statuses that can be trusted, whatever the streams, the signals and the installation."""

import codecs
import io
import os
import shlex
import shutil
import signal
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest
from catalogue.cli import output
from catalogue.cli.main import COMMANDS, run
from hypothesis import given
from hypothesis import strategies as st

import catalogue
from catalogue import shipped
from tests.support import PROGRAM, ROOT, execute, process, started, wait_until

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


def shell(line, **options):
    command = f"{shlex.join(PROGRAM)} {line}"
    return subprocess.run(command, shell=True, capture_output=True, text=True, **options)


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


def test_a_file_that_is_added_to_has_one_byte_order_mark(cli):
    for line in ("count 3..4 > out", "count --help >> out"):
        shell(line, env=os.environ | {"PYTHONIOENCODING": "utf-8-sig"}, check=True)
    assert Path("out").read_bytes().count(codecs.BOM_UTF8) == 1
    assert Path("out").read_text("utf-8-sig").startswith(cli("count", "3..4").out + "Usage")


@pytest.mark.parametrize(
    "error",
    [KeyError("k"), EOFError(), BrokenPipeError(), SystemExit(1), SystemExit(0), OSError("a\nb")],
    ids=repr,
)
@pytest.mark.parametrize("options", [[], ["-o", "a.csv"]])
def test_anything_unforeseen_has_the_status_2(monkeypatch, capsys, error, options):
    def rows(*_, **__):
        yield 4, "4", 1, 1
        raise error

    monkeypatch.delenv("CATALOGUE_TRACEBACK")
    monkeypatch.setattr(catalogue, "shapes", rows)
    assert run(["shapes", "4", "--format", "csv", *options]) == 2
    message = capsys.readouterr().err
    assert message.startswith("Error: ")
    assert len(message.splitlines()) <= 2
    assert not list(Path().iterdir())


@pytest.mark.parametrize(
    ("module", "error", "line", "message"),
    [
        ("typer", "ImportError", "count 3", "cannot start (ImportError: unfit)"),
        ("flint", "OSError", "growth", "unexpected OSError: unfit"),
        ("matplotlib", "ImportError", "plot -o a.png", "'pictures' (it does not load: ImportError"),
        ("datasette", "AttributeError", "serve", "'web' (it does not load: AttributeError: unfit)"),
    ],
)
def test_a_library_that_does_not_load(monkeypatch, tmp_path, module, error, line, message):
    Path(f"{module}.py").write_text(f"raise {error}('unfit')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    monkeypatch.delenv("CATALOGUE_TRACEBACK")
    result = process(*line.split())
    assert result.returncode == 2
    assert message in result.stderr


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


QUERIES = [f"queries/{path.name}" for path in sorted((ROOT / "data" / "queries").iterdir())]
READERS = {
    "all.csv": shipped.spectrum_of_all,
    "classes.csv": shipped.spectra_of_classes,
    "lattices.csv": shipped.published_lattices,
    "published.csv": shipped.published_n_products,
    "tables.sha256": shipped.spectrum_of_all,
    "glossary.toml": shipped.glossary,
    **dict.fromkeys(QUERIES, shipped.example_queries),
}
DAMAGE = {
    "missing": lambda path: path.unlink(),
    "empty": lambda path: path.write_bytes(b""),
    "binary": lambda path: path.write_bytes(b"\xff\0" * 99),
    "cut": lambda path: path.write_bytes(path.read_bytes()[:-4]),
    "changed": lambda path: path.write_bytes(path.read_bytes().replace(b"1", b"7") + b"0"),
}


@pytest.fixture
def data(monkeypatch):
    """A copy of the shipped text files, which is read in their place."""
    folder = shutil.copytree(ROOT / "data", Path("data"), ignore=lambda *_: ["index.zip"])
    monkeypatch.setattr(shipped, "files", lambda _: folder)
    with ExitStack() as stack:
        for function in vars(shipped).values():
            if hasattr(function, "cache_clear"):
                function.cache_clear()
                stack.callback(function.cache_clear)
        yield folder


@pytest.mark.parametrize("name", READERS)
def test_a_damaged_shipped_file_is_named(data, name):
    for damage in DAMAGE.values():
        shutil.copy(ROOT / "data" / name, data / name)
        damage(data / name)
        with pytest.raises(catalogue.StoreError, match=f"{name}.*install ibsl-catalogue again"):
            READERS[name]()


def test_a_changed_digit_is_no_count(data, refused):
    (data / "all.csv").write_text((data / "all.csv").read_text().replace("1288,", "1289,"))
    assert "data/all.csv is missing or damaged" in refused("count", 19, "--class", "all")


def test_the_line_ends_of_windows_are_no_damage(data):
    for name in READERS:
        (data / name).write_bytes((data / name).read_bytes().replace(b"\n", b"\r\n"))
    assert shipped.spectrum_of_all()[10][1] == 7743
    assert [f"queries/{name}.sql" for name in shipped.example_queries()] == QUERIES
