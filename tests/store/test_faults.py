"""Real processes, killed and starved. CATALOGUE_KILLS=100 runs the long form."""

import os
import random
import resource
import signal
import sqlite3
import sys
import time
from contextlib import closing, suppress
from functools import cache
from pathlib import Path

import pytest
from alembic.command import downgrade

import catalogue
from catalogue.progress import silent
from catalogue.store.connection import revision_of
from catalogue.store.upgrade import configuration, transaction
from catalogue.store.verifying.verify import verify
from tests.support import DIE_AT_STATEMENT, PROGRAM, contents, process, started, wait_until

KILLS = int(os.environ.get("CATALOGUE_KILLS", "7"))
DB = Path("catalogue.db")
LINEAR = ("build", "--up-to", 32)
ALL = ("build", "--up-to", 10, "--class", "all", "--jobs", 2)
SPECTRUM = ("build", "--up-to", 15, "--class", "all", "--spectrum-only", "--jobs", 2)
# Every kind of build, short enough to be killed by the hundred.
SHORT = (
    ("build", "--up-to", 24),
    ("build", "--up-to", 28, "--no-algebras"),
    ALL,
    (*ALL, "--no-algebras"),
    ("build", "--up-to", 13, *SPECTRUM[3:]),
)


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory):
    """For a command, how long it runs after the file appears, and its rows."""

    @cache
    def run(command):
        path = tmp_path_factory.mktemp("unbroken") / "c.db"
        with started(*PROGRAM, *command, "--db", path) as child:
            wait_until(path.exists)
            began = time.monotonic()
            assert child.wait() == 0
        return time.monotonic() - began, contents(path)

    return run


def committed():
    with suppress(catalogue.NotBuiltError):
        return sum(done for (done,) in catalogue.Catalogue().sql("SELECT done FROM progress"))
    return 0


def resume(command, unbroken):
    assert process(*command).returncode == 0
    assert contents(DB) == unbroken(command)[1]
    assert [path.name for path in Path().iterdir()] == [DB.name]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(KILLS))
def test_sigkill_at_a_random_moment(unbroken, seed):
    command = (LINEAR, SPECTRUM)[seed % 100] if seed % 100 < 2 else SHORT[seed % len(SHORT)]
    delay = random.Random(seed).uniform(0, 0.85 * unbroken(command)[0])
    with started(*PROGRAM, *command) as child:
        wait_until(DB.exists)
        time.sleep(delay)
        before = committed()
        child.kill()
        # The pipe closes only once the workers have gone too.
        child.communicate(timeout=60)
    assert committed() >= before
    assert before == 0 or list(verify(DB, silent)) == []
    resume(command, unbroken)
    if child.returncode == 0:
        pytest.skip("the build ended before the kill")


# The migrations that make a catalogue have 33 statements.
@pytest.mark.parametrize("statement", range(1, 34, 1 if KILLS > 20 else 16))
def test_sigkill_during_the_first_creation(cli, statement):
    with started(sys.executable, "-c", DIE_AT_STATEMENT, statement, "build", "--up-to", 5) as child:
        assert child.wait() == -signal.SIGKILL
    assert "no catalogue" in cli("status").err
    assert cli("build", "--up-to", 5).status == 0
    assert catalogue.Catalogue().verify() == []


@pytest.mark.slow
@pytest.mark.parametrize(
    ("revision", "statement"),
    [
        (revision, statement)
        for revision, last in (("0001", 25), ("0002", 16), ("0003", 9))
        for statement in range(last, 0, -1 if KILLS > 20 else -10)
    ],
)
def test_sigkill_during_a_migration(cli, revision, statement):
    catalogue.Catalogue().build(20)
    if revision != "0001":
        catalogue.Catalogue().build(7, class_="all")
    before = contents(DB)
    with transaction(DB) as connection:
        downgrade(configuration(connection), revision)
    with started(sys.executable, "-c", DIE_AT_STATEMENT, statement, "status") as child:
        assert child.wait() == -signal.SIGKILL
    assert revision_of(DB) == revision
    assert cli("status").status == 0
    assert contents(DB) == before


@pytest.mark.slow
@pytest.mark.parametrize("command", [LINEAR, ALL, SPECTRUM], ids=["linear", "all", "spectrum"])
def test_ctrl_c(unbroken, command):
    def own_group():
        os.setsid()
        signal.signal(signal.SIGINT, signal.default_int_handler)

    with started(*PROGRAM, *command, preexec_fn=own_group) as child:
        wait_until(lambda: Path(f"{DB}-wal").exists() and committed() > 0)
        time.sleep(0.1)
        os.killpg(child.pid, signal.SIGINT)
        message = child.communicate(timeout=60)[1]
    assert child.returncode == 130
    assert "Nothing is lost: run `catalogue build` to continue." in message
    assert "Traceback" not in message
    assert process("build").returncode == 0
    assert contents(DB) == unbroken(command)[1]


@pytest.mark.slow
@pytest.mark.parametrize("limit", [10_000, 3_000_000])
def test_a_full_disk(unbroken, limit):
    full = process(
        *LINEAR, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit))
    )
    assert full.returncode == 2
    assert "disk may be full" in full.stderr
    assert "Traceback" not in full.stderr
    assert (committed() > 0) == (limit > 10_000)
    resume(LINEAR, unbroken)


@pytest.mark.slow
def test_during_a_build_readers_work_and_a_second_build_stops(unbroken):
    seen = []

    def meanwhile(label, done, total):
        if label == "size 30, shapes" and not seen:
            seen.extend([process(*LINEAR), process("count", "29..30", "--format", "csv")])

    catalogue.Catalogue().build(32, progress=meanwhile)
    second, reader = seen
    assert second.returncode == 2
    assert "another build is running" in second.stderr
    assert reader.stdout.split()[1:] == [
        "29,3894,11735,14064,catalogue",
        "30,6877,23094,28480,formula",
    ]
    assert contents(DB) == unbroken(LINEAR)[1]


@pytest.mark.slow
def test_two_builds_started_together(unbroken):
    with started(*PROGRAM, *LINEAR) as one, started(*PROGRAM, *LINEAR) as two:
        outcomes = [(child.communicate()[1], child.returncode) for child in (one, two)]
    assert 0 in [status for _, status in outcomes]
    assert all(status == 0 or "another build is running" in text for text, status in outcomes)
    resume(LINEAR, unbroken)


def test_a_long_read_that_began_before_the_build(refused, copy):
    rows = copy.sql("SELECT * FROM edges")
    assert "held by another program" in refused("build", "--up-to", 18)
    assert len(list(rows)) > 1000
    assert copy.build(18) == [17, 18]


def test_a_long_read_that_began_during_the_build(copy):
    reads = []
    copy.build(18, progress=lambda *_: reads or reads.append(copy.sql("SELECT n FROM spectrum")))
    assert list(reads[0])[-1] == (17,)
    assert catalogue.count(18).source == "catalogue"
    assert copy.build(18) == []
    assert [path.name for path in Path().iterdir()] == [DB.name]


@pytest.mark.parametrize("left_in", ["DELETE", "WAL"])
def test_a_read_only_folder(copy, left_in):
    # The superuser may write anywhere, so the reader gives that up once its modules are loaded.
    script = """if True:
        import os, tempfile, shutil, urllib.parse, catalogue
        stored = catalogue.Catalogue(shutil.copy("catalogue.db", folder := tempfile.mkdtemp()))
        count = catalogue.count
        stored.path.chmod(0o444)
        os.chmod(folder, 0o555)
        user = os.geteuid()
        os.seteuid(user or 65534)
        print(count(14, db=stored).source, len(stored.status()), os.listdir(folder))
        os.seteuid(user)
        os.chmod(folder, 0o755)
        shutil.rmtree(folder)
    """
    with closing(sqlite3.connect(DB)) as connection:
        connection.execute(f"PRAGMA journal_mode = {left_in}")
    with started(sys.executable, "-c", script, stdout=-1) as child:
        assert child.communicate() == ("catalogue 24 ['catalogue.db']\n", "")
