"""Small tools that several test files use."""

import csv
import hashlib
import io
import os
import shutil
import signal
import sqlite3
import subprocess
import sys
import tarfile
import time
from contextlib import closing, contextmanager
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
CASES = ROOT / "tests" / "cases"
PROGRAM = [sys.executable, "-m", "catalogue"]
TABLES = ("partitions", "shapes", "edges", "algebras", "lattices", "units", "excesses", "progress")

# Runs a command, and kills it just before SQLite's k-th statement that changes the schema.
DIE_AT_STATEMENT = """
import itertools, os, sqlite3, sys
from catalogue.cli.main import run
connect, seen = sqlite3.connect, itertools.count(1)
def trace(sql):
    if sql.split()[0] in ("CREATE", "DROP", "ALTER", "INSERT", "UPDATE"):
        if next(seen) == int(sys.argv[1]):
            os.kill(os.getpid(), 9)
def traced(*args, **options):
    connection = connect(*args, **options)
    connection.set_trace_callback(trace)
    try:
        connection.execute("PRAGMA cache_size = 1")  # So that half-done work reaches the file.
    except sqlite3.Error:
        pass
    return connection
sqlite3.connect = traced
run(sys.argv[2:])
"""


def reference(name):
    """Values from programs that share no code with the package."""
    with open(ROOT / "tests" / "reference" / f"{name}.csv") as file:
        rows = list(csv.DictReader(file))
    assert rows, f"{name}.csv has no values to compare with"
    return [
        {key: int(v) if v.isdigit() and key != "sizes" else v for key, v in r.items()} for r in rows
    ]


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not on PATH")


def unpack_release(commit, folder):
    """Put the package of an earlier commit into a folder, which is returned, or skip the test."""
    if not shutil.which("git"):
        pytest.skip("git is not on PATH")
    folders = ["catalogue", "data", "migrations"]
    archive = subprocess.run(["git", "archive", commit, *folders], cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip(f"this checkout lacks the commit {commit}")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as file:
        for member in filter(tarfile.TarInfo.isfile, file):
            target = folder / "catalogue" / member.name.removeprefix("catalogue/")
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_bytes(file.extractfile(member).read())
    return folder


def digest(items):
    result = hashlib.sha256()
    for item in items:
        result.update(repr(item).encode())
    return result.hexdigest()[:16]


def contents(path, tables=TABLES):
    with closing(sqlite3.connect(path)) as connection:
        return {table: digest(connection.execute(f"SELECT * FROM {table}")) for table in tables}


def execute(path, script):
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(script)


def process(*args, **options):
    command = [*PROGRAM, *map(str, args)]
    result = subprocess.run(command, capture_output=True, text=True, timeout=120, **options)
    assert "Traceback" not in result.stderr, result.stderr
    return result


@contextmanager
def started(*command, **options):
    """A process that runs beside the test and ends with it."""
    options = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE, "text": True} | options
    if os.name == "posix":  # A shell's background job ignores Ctrl-C, and so would its children.
        options.setdefault("preexec_fn", lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    with subprocess.Popen(list(map(str, command)), **options) as child:
        try:
            yield child
        finally:
            child.kill()


def wait_until(condition):
    deadline = time.monotonic() + 90
    while not condition():
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.01)


class StopError(Exception):
    pass


def stop_after(calls):
    """A progress callback that breaks off a build."""
    left = iter(range(calls - 1))

    def progress(*_):
        if next(left, None) is None:
            raise StopError

    return progress


def relabelled(algebra, generator):
    """The algebra's tables under a random renumbering."""
    old = generator.sample(range(algebra.n), algebra.n)
    new = {x: i for i, x in enumerate(old)}
    return {
        "join": [[new[algebra.join[x][y]] for y in old] for x in old],
        "meet": [[new[algebra.meet[x][y]] for y in old] for x in old],
        "neg": [new[algebra.neg[x]] for x in old],
        "zero": new[algebra.zero],
        "one": new[algebra.one],
    }


def tables_of(algebra):
    return {name: getattr(algebra, name) for name in ("join", "meet", "neg", "zero", "one")}
