import shutil
import sqlite3
from contextlib import suppress
from itertools import chain
from pathlib import Path
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import catalogue
from catalogue.linear.records import algebra_records, shape_records
from catalogue.store.building import linear
from catalogue.store.plan import plan
from catalogue.store.requests import Request
from tests.support import StopError, contents, execute, reference, stop_after


@pytest.fixture
def small_batches(monkeypatch):
    monkeypatch.setattr(linear, "BATCH_ROWS", 40)


def test_the_main_job(cli):
    result = cli("build", "--up-to", 30)
    assert result.status == 0
    assert result.out.splitlines()[-1].split() == ["30", "6877", "23094", "28480", "catalogue"]
    stored = catalogue.Catalogue()
    assert [path.name for path in Path().iterdir()] == ["catalogue.db"]
    assert list(stored.sql("PRAGMA journal_mode")) == [("delete",)]
    assert list(stored.sql("PRAGMA foreign_key_check")) == []
    rows = [tuple(row.values()) for row in reference("linear")[:30]]
    assert list(stored.sql("SELECT * FROM spectrum")) == [row[:5] for row in rows]
    totals = stored.sql("SELECT count(*), sum(injective) FROM algebras GROUP BY n")
    assert list(totals) == [row[4:] for row in rows]
    estimate = sum(task.bytes for task in plan(stored.path, {}, [Request("algebras", 30)], 0))
    assert 1 < estimate / stored.path.stat().st_size < 1.4


def test_the_rows_of_one_shape(built):
    rows = built.sql(
        """SELECT parts, permutation, position, lower_size, upper_size, factor, edges.n_product
           FROM edges JOIN shapes USING (n, partition, permutation)
           JOIN partitions USING (n, partition) WHERE sizes = '4-8-2-1-1'"""
    )
    edges = [(1, 4, 8, 2, 2), (2, 8, 2, 1, 2), (3, 2, 1, 1, 2), (4, 1, 1, 1, 2)]
    assert list(rows) == [("8+4+2+1+1", 3, *edge) for edge in edges]
    assert list(catalogue.shapes("1..16", db=built)) == list(catalogue.shapes("1..16"))
    assert list(catalogue.partitions("1..16", db=built)) == list(catalogue.partitions("1..16"))


def test_a_build_does_only_what_is_missing(built):
    stored = catalogue.Catalogue()
    assert stored.build(12, algebras=False) == list(range(1, 13))
    assert list(stored.sql("SELECT count(*) FROM algebras")) == [(0,)]
    assert catalogue.count(12).source == "catalogue"
    assert stored.build(14) == list(range(1, 15))
    assert stored.build(16) == [15, 16]
    before = stored.path.read_bytes()
    assert stored.build(16) == stored.build(9, algebras=False) == []
    assert stored.path.read_bytes() == before
    stored.build(8, class_="all")
    assert contents(stored) == contents(built)


@pytest.mark.slow
def test_a_build_stopped_after_every_batch_ends_with_the_same_rows(built, small_batches):
    stored = catalogue.Catalogue()
    spectrum = list(built.sql("SELECT * FROM spectrum"))
    partial = 0
    for up_to, class_ in ((16, "linear"), (8, "all")):
        finished = False
        while not finished:
            with suppress(StopError):
                finished = not stored.build(up_to, class_=class_, progress=stop_after(1))
            shown = list(stored.sql("SELECT * FROM spectrum"))
            assert shown == spectrum[: len(shown)]
            partial += any("partial" in (row.counts, row.algebras) for row in stored.status())
    assert partial > 50
    assert contents(stored) == contents(built)


@given(st.integers(1, 22), st.floats(0, 1, exclude_max=True))
def test_the_generators_seek_to_any_position(n, place):
    shapes = list(shape_records(n))
    start = int(place * len(shapes))
    assert list(shape_records(n, start)) == shapes[start:]
    algebras = list(chain(*algebra_records(n)))
    start = int(place * len(algebras))
    assert list(chain(*algebra_records(n, start))) == algebras[start:]


def test_seeking_does_not_generate_what_it_skips():
    count = catalogue.count(100)
    assert len(list(shape_records(100, count.shapes - 3))) == 3
    assert len(list(chain(*algebra_records(100, count.algebras - 3)))) == 3


def test_status_gives_the_command_that_finishes_a_size(cli, copy, small_batches):
    with pytest.raises(StopError):
        copy.build(17, progress=stop_after(2))
    (row,) = [row for row in cli("status", "--format", "json").rows if row["command"]]
    assert (row["n"], row["counts"]) == (17, "partial")
    assert catalogue.count(17).source == "formula"
    assert cli(*row["command"].split()[1:]).status == 0
    assert catalogue.count(17).source == "catalogue"


def test_a_build_that_cannot_fit_is_refused_with_the_largest_size_that_does(
    cli, refused, monkeypatch
):
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=2_000_000))
    assert "the largest size that fits is 22" in refused("build", "--up-to", 5000)
    assert not list(Path().iterdir())
    assert cli("build", "--up-to", 22).status == 0


def foreign(path):
    execute(path, "PRAGMA journal_mode = WAL; CREATE TABLE alembic_version (version_num)")


def cut_short(path, length):
    path.write_bytes(path.read_bytes()[:length])


@pytest.mark.parametrize(
    "command", ["build --up-to 18", "status", "count 5", "sql SELECT(1)", "verify"]
)
@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda path: path.write_text("n,count\n" * 100), "not a catalogue"),
        (lambda path: (path.unlink(), foreign(path)), "another program's"),
        (
            lambda path: execute(path, "UPDATE alembic_version SET version_num = '9999'"),
            "newer release",
        ),
        (lambda path: cut_short(path, 8192), "cut short"),
        (lambda path: cut_short(path, -100), "cut short"),
        (lambda path: cut_short(path, 1), "cut short"),
    ],
)
def test_a_bad_file_is_named_and_left_alone(refused, copy, command, spoil, message):
    spoil(copy.path)
    before = copy.path.read_bytes()
    assert message in refused(*command.split())
    assert copy.path.read_bytes() == before
    assert [path.name for path in Path().iterdir()] == ["catalogue.db"]


def test_a_read_only_catalogue_is_read_and_not_written(cli, refused, copy):
    copy.path.chmod(0o444)
    assert "read-only" in refused("build", "--up-to", 17)
    assert cli("status").status == 0


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("build --up-to 0", "sizes start at 1"),
        ("build", "--up-to"),
        ("build --up-to 3 --db nowhere/c.db", "does not exist"),
        ("build --up-to 3 --db .", "not a file"),
        ("build --up-to 3 --class all --jobs 0", "jobs"),
        ("build --up-to 3 --scheduler x", "--class all"),
        ("build --rebuild 3", "no catalogue"),
        ("status", "catalogue build --up-to"),
        ("sql SELECT(1)", "no catalogue"),
        ("serve --db typo.db", "no catalogue"),
    ],
)
def test_bad_use_creates_nothing(refused, command, message):
    assert message in refused(*command.split())
    assert not list(Path().iterdir())


def test_where_the_catalogue_is(cli, monkeypatch):
    monkeypatch.setenv("CATALOGUE_DB", "données ?#%20.db")
    cli("build", "--up-to", 2)
    cli("build", "--up-to", 3, "--db", "other.db")
    assert sorted(path.name for path in Path().iterdir()) == ["données ?#%20.db", "other.db"]
    assert len(cli("status", "--format", "json").rows) == 2


def test_a_finished_catalogue_needs_only_plain_sqlite(built):
    connection = sqlite3.connect(f"file:{built.path}?immutable=1", uri=True)
    assert connection.execute("SELECT algebras FROM spectrum WHERE n = 14").fetchall() == [(100,)]
    assert connection.execute("SELECT count(*) FROM details WHERE n = 7").fetchall() == [(80,)]
    connection.close()
