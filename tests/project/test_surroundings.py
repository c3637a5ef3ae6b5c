"""What we assume of shells, of SQLite and of other systems."""

import errno
import os
import sqlite3
import subprocess
import sys
from contextlib import nullcontext
from pathlib import Path, PurePosixPath, PureWindowsPath
from types import SimpleNamespace

import pytest
from catalogue.cli import output

import catalogue
from catalogue.store import connection
from tests.support import PROGRAM, ROOT, contents


@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1", "link"])
def test_output_to_an_open_file_keeps_what_it_held(name):
    Path("link").symlink_to("/dev/stdout")
    Path("log").write_text("earlier\n")
    with open("log", "a") as log:
        command = [*PROGRAM, "count", "4", "--format", "csv", "-o", name]
        subprocess.run(command, stdout=log, check=True, timeout=60)
    assert Path("log").read_text().split()[::2] == ["earlier", "4,4,4,4,formula"]


def test_a_sqlite_that_allows_999_parameters(built, monkeypatch):
    connect = sqlite3.connect

    def limited(*args, **options):
        opened = connect(*args, **options)
        opened.setlimit(sqlite3.SQLITE_LIMIT_VARIABLE_NUMBER, 999)
        return opened

    monkeypatch.setattr(sqlite3, "connect", limited)
    stored = catalogue.Catalogue()
    stored.build(16)
    stored.build(8, class_="all")
    assert contents(stored.path) == contents(built.path)


def test_a_sqlite_that_is_too_old_is_blamed_and_not_the_file(refused, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 22, 0))
    assert "needs 3.26 or later" in refused("build", "--up-to", 4)


@pytest.mark.parametrize("parameters", [[2**63], [-(2**63) - 1], {"n": 10**30}])
def test_a_parameter_past_sqlites_integers(built, parameters):
    with pytest.raises(catalogue.LimitError, match=r"2\^63"):
        built.sql("SELECT :n" if isinstance(parameters, dict) else "SELECT ?", parameters)


@pytest.mark.parametrize(
    "condition", ["id = 8.11", "8.11 == d.id", "id IN ('8.1', 8.11)", '"id" BETWEEN 8.11 AND 8.12']
)
def test_an_id_needs_quotes(refused, copy, condition):
    assert "write '8.11'" in refused("sql", f"SELECT * FROM details AS d WHERE {condition}")


def test_an_id_in_quotes_is_found(built):
    query = "SELECT number FROM details WHERE id = ? AND n < 8.5 -- id = 8.11"
    assert list(built.sql(query, ["8.10"])) == [(10,)]
    with pytest.raises(catalogue.InputError, match="in quotes"):
        built.sql(query, [8.10])


def test_every_column_of_every_view_compares_with_text(copy):
    """The browser binds each value of a filter as text."""
    copy.build(10, class_="all", spectrum_only=True)
    views = [name for (name,) in copy.sql("SELECT name FROM sqlite_master WHERE type = 'view'")]
    assert len(views) == 4
    for view in views:
        result = copy.sql(f"SELECT * FROM {view}")
        for column, values in zip(result.columns, zip(*result, strict=True), strict=True):
            for value in {values[0], values[len(values) // 2], values[-1]}:
                for sign, holds in (("=", value.__eq__), (">", value.__lt__)):
                    query = f"SELECT count(*) FROM {view} WHERE {column} {sign} ?"
                    assert next(copy.sql(query, [str(value)])) == (sum(map(holds, values)),), query


@pytest.mark.parametrize(
    ("path", "uri"),
    [
        (PurePosixPath("/a b/c?#%.db"), "file:///a%20b/c%3F%23%25.db"),
        (PureWindowsPath(r"C:\a b\c.db"), "file:///C:/a%20b/c.db"),
        (PureWindowsPath(r"\\server\share\c.db"), "file:////server/share/c.db"),
    ],
)
def test_a_path_becomes_a_uri_with_no_host(path, uri):
    assert connection.uri_of(path) == uri


def test_a_suggested_command_has_the_quotes_of_its_shell():
    assert connection.shell_word(r"C:\my files\a.db", True) == r'"C:\my files\a.db"'
    assert connection.shell_word(r"C:\a.db", True) == r"C:\a.db"
    assert connection.shell_word("my files/a.db", False) == "'my files/a.db'"


@pytest.mark.parametrize(
    ("system", "ending"), [("nt", nullcontext()), ("posix", pytest.raises(catalogue.InputError))]
)
def test_on_windows_a_closed_pipe_is_an_invalid_argument(monkeypatch, system, ending):
    def closed(_):
        raise OSError(errno.EINVAL, "Invalid argument")

    pipe = SimpleNamespace(buffer=SimpleNamespace(write=closed), flush=list)
    monkeypatch.setattr(output, "os", SimpleNamespace(name=system))
    monkeypatch.setattr(output, "abandon", id)
    monkeypatch.setattr(sys, "stdout", pipe)
    rows = iter([b"first", b"second"])
    with ending:
        output.emit_bytes(rows, None)
    assert list(rows) == [b"second"]


@pytest.mark.parametrize(
    ("command", "line"),
    [
        ("count 19 --class all", "19,1901910625578,403,2126193101288,"),
        ("show 4.5", "4.5,"),
        ("build --up-to 4 --db {folder}/a.db", "4,4,4,4,catalogue"),
    ],
)
def test_python_that_starts_in_the_checkout_finds_the_whole_package(tmp_path, command, line):
    # -S keeps an editable installation out of it, and leaves the dependencies.
    words = [word.format(folder=tmp_path) for word in command.split()]
    libraries = [folder for folder in sys.path if folder.endswith("-packages")]
    found = subprocess.run(
        [sys.executable, "-S", "-m", "catalogue", *words, "--format", "csv"],
        cwd=ROOT,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(libraries)},
        capture_output=True,
        text=True,
        timeout=60,
    )
    assert line in found.stdout, found.stderr
