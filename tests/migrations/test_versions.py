import hashlib
import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from pathlib import Path

import pytest
from alembic import command
from alembic.script import ScriptDirectory

import catalogue
from catalogue.progress import silent
from catalogue.store.building import linear as linear_building
from catalogue.store.connection import REVISIONS, revision_of
from catalogue.store.lock import locked
from catalogue.store.upgrade import configuration, transaction, upgrade
from catalogue.store.verifying.verify import verify
from tests.support import PROGRAM, ROOT, StopError, contents, started, stop_after

DB = Path("catalogue.db")
# A released migration is never edited. A new one adds a line here.
DIGESTS = {
    "0001_linear.py": "d0d64e36cec86de3",
    "0002_all.py": "a918bcd6960fab92",
    "0003_typed_views.py": "1752af2b74b0c437",
    "0004_excesses.py": "8b3e9eb866d8d7eb",
    "0005_requests.py": "2441f86bc493575f",
}


def filled_at(revision, source):
    """A catalogue in an earlier format, with every row of `source` that the format can hold."""
    upgrade(DB, revision)
    with closing(sqlite3.connect(DB)) as connection, connection:
        connection.execute("ATTACH ? AS source", (str(source),))
        query = (
            "SELECT name FROM main.sqlite_master WHERE type = 'table' AND name != 'alembic_version'"
        )
        for (table,) in connection.execute(query).fetchall():
            names = ", ".join(
                row[1] for row in connection.execute(f"PRAGMA main.table_info({table})")
            )
            connection.execute(f"INSERT INTO main.{table} SELECT {names} FROM source.{table}")


@pytest.fixture
def linear(tmp_path_factory):
    path = tmp_path_factory.mktemp("linear") / "linear.db"
    catalogue.Catalogue(path).build(14)
    return path


def test_the_models_and_the_migrations_agree(copy):
    with transaction(DB) as connection:
        command.check(configuration(connection))
    scripts = ScriptDirectory.from_config(configuration()).walk_revisions()
    assert tuple(script.revision for script in scripts) == REVISIONS[::-1]
    clustered = (
        "SELECT name FROM sqlite_master WHERE type = 'table' AND sql NOT LIKE '%WITHOUT ROWID%'"
    )
    assert list(copy.sql(clustered)) == [("alembic_version",)]


def test_no_migration_is_edited():
    paths = (ROOT / "migrations" / "versions").glob("0*.py")
    assert {
        p.name: hashlib.sha256(p.read_text().encode()).hexdigest()[:16] for p in paths
    } == DIGESTS


@pytest.mark.parametrize("revision", REVISIONS)
def test_a_catalogue_at_each_revision_opens_whole(linear, revision):
    filled_at(revision, linear)
    assert catalogue.count(14).source == "catalogue"
    assert revision_of(DB) == REVISIONS[-1]
    assert contents(DB) == contents(linear)
    assert catalogue.Catalogue().build(5, class_="all") == [1, 2, 3, 4, 5]
    assert catalogue.Catalogue().verify() == []


@pytest.mark.parametrize("stage", ["shapes", "algebras"])
def test_the_upgrade_infers_a_request_from_a_partly_built_size(linear, monkeypatch, stage):
    monkeypatch.setattr(linear_building, "BATCH_ROWS", 40)
    earlier = catalogue.Catalogue(linear)
    if stage == "algebras":
        earlier.build(15, algebras=False)
    with pytest.raises(StopError):
        earlier.build(20, progress=stop_after(1))
    filled_at("0004", linear)
    stored = catalogue.Catalogue()
    assert stored.unfinished() == ["catalogue build --up-to 15"]
    assert "did not record how far it was asked to go" in stored.summary()
    assert stored.build() == [15]


def test_sql_and_a_read_only_file_use_an_upgraded_copy(linear):
    filled_at(REVISIONS[0], linear)
    before = DB.read_bytes()
    assert list(catalogue.Catalogue().sql("SELECT count(*) FROM lattices")) == [(0,)]
    DB.chmod(0o444)
    assert catalogue.count(14).source == "catalogue"
    assert DB.read_bytes() == before


@pytest.mark.slow
def test_readers_that_start_together_on_an_earlier_format(cli, linear):
    filled_at("0002", linear)
    with ExitStack() as stack:
        children = [stack.enter_context(started(*PROGRAM, "status", stdout=-1)) for _ in range(3)]
        assert {each.communicate() for each in children} == {cli("status", "--db", linear)[1:]}
    assert cli("status").status == 0
    assert revision_of(DB) == REVISIONS[-1]
    assert [path.name for path in Path().iterdir()] == [DB.name]


def test_readers_on_threads(linear):
    filled_at("0002", linear)
    query = "SELECT algebras FROM spectrum WHERE n = 14"
    reads = [
        lambda: catalogue.count(14).algebras,
        lambda: next(catalogue.Catalogue().sql(query))[0],
    ]
    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(lambda read: read(), reads * 3)) == [100] * 6


def test_an_earlier_format_that_another_program_is_reading(cli, linear):
    filled_at("0002", linear)
    before = DB.read_bytes()
    with closing(sqlite3.connect(DB)) as other:
        rows = other.execute("SELECT * FROM algebras")
        next(rows)
        assert catalogue.count(14).source == "catalogue"
        assert cli("status") == cli("status", "--db", linear)
        assert list(verify(DB, silent)) == []
        assert len(rows.fetchall()) > 100
    assert DB.read_bytes() == before
    assert catalogue.Catalogue().build(15) == [15]


def test_an_earlier_format_is_read_as_its_own_release_builds_it(linear):
    filled_at("0002", linear)
    with locked(DB), closing(sqlite3.connect(DB, isolation_level=None)) as build:
        build.execute("PRAGMA journal_mode = WAL")
        build.execute("UPDATE progress SET done = 1 WHERE n = 14")
        assert catalogue.count(14).source == "formula"
        build.execute("UPDATE progress SET done = total")
        assert catalogue.count(14).source == "catalogue"
        assert revision_of(DB) == "0002"


@pytest.mark.slow
def test_plain_alembic_works_in_the_checkout():
    for step in (["upgrade", "head"], ["check"], ["downgrade", "base"], ["upgrade", "head"]):
        alembic = [sys.executable, "-m", "alembic", "-x", f"db={DB.resolve()}", *step]
        subprocess.run(alembic, cwd=ROOT, check=True, capture_output=True)
    assert catalogue.Catalogue().status() == []
