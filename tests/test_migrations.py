import hashlib
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
from alembic import command
from alembic.script import ScriptDirectory
from support import ROOT, contents

import catalogue
from catalogue.store.connection import REVISIONS, revision_of
from catalogue.store.upgrade import configuration, transaction, upgrade

DB = Path("catalogue.db")
# A released migration is never edited. A new one adds a line here.
DIGESTS = {
    "0001_linear.py": "d0d64e36cec86de3",
    "0002_all.py": "a918bcd6960fab92",
    "0003_typed_views.py": "1752af2b74b0c437",
    "0004_excesses.py": "8b3e9eb866d8d7eb",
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


def test_sql_and_a_read_only_file_use_an_upgraded_copy(linear):
    filled_at(REVISIONS[0], linear)
    before = DB.read_bytes()
    assert list(catalogue.Catalogue().sql("SELECT count(*) FROM lattices")) == [(0,)]
    DB.chmod(0o444)
    assert catalogue.count(14).source == "catalogue"
    assert DB.read_bytes() == before


def test_plain_alembic_works_in_the_checkout():
    for step in (["upgrade", "head"], ["check"], ["downgrade", "base"], ["upgrade", "head"]):
        alembic = [sys.executable, "-m", "alembic", "-x", f"db={DB.resolve()}", *step]
        subprocess.run(alembic, cwd=ROOT, check=True, capture_output=True)
    assert catalogue.Catalogue().status() == []
