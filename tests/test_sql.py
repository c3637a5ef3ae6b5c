from itertools import islice
from pathlib import Path

import pytest

from catalogue.text.shipped import example_queries


@pytest.mark.parametrize(
    "query",
    [
        "DELETE FROM shapes",
        "WITH a AS (SELECT 1) UPDATE progress SET done = 0",
        "DROP VIEW spectrum",
        "CREATE TEMP TABLE t (a)",
        "ATTACH 'new.db' AS new",
        "VACUUM",
        "VACUUM INTO 'new.db'",
        "PRAGMA journal_mode = WAL",
        "PRAGMA user_version = 3",
        "PRAGMA writable_schema = 1",
        "PRAGMA wal_checkpoint",
        "UPDATE sqlite_master SET sql = ''",
        "SELECT load_extension('x')",
        "SELECT 1; DELETE FROM shapes",
        "COMMIT",
        "ANALYZE",
        "SELEC 1",
        "SELECT * FROM nothing",
        "SELECT ?",
        "SELECT zeroblob(1000000000)",
        "SELECT '\udcff'",
        "",
    ],
    ids=ascii,
)
def test_nothing_is_changed_or_created(refused, copy, query):
    before = copy.path.read_bytes()
    refused("sql", query)
    assert copy.path.read_bytes() == before
    assert [path.name for path in Path().iterdir()] == ["catalogue.db"]


def test_what_a_query_may_use(cli, copy):
    assert list(copy.sql("SELECT sum(value) FROM json_each(?)", ["[1, 2]"])) == [(3,)]
    assert len(list(copy.sql("PRAGMA table_info(edges)"))) == 8
    rows = cli(
        "sql", "-- a comment\nSELECT 1 AS a, 2 AS a, x'ff' AS b, 9e999 AS c", "--format", "json"
    ).rows
    assert rows == [{"a": 1, "a_": 2, "b": "ff", "c": "inf"}]


def test_rows_stream(built):
    endless = built.sql(
        "WITH RECURSIVE t(x) AS (VALUES (1) UNION ALL SELECT x + 1 FROM t) SELECT x FROM t"
    )
    assert list(islice(endless, 3)) == [(1,), (2,), (3,)]
    endless.close()


def test_text_stays_text(cli, copy):
    query = "SELECT '=1+1' AS a, -1 AS b, 'x,\"y\"' AS c, char(27) || '[2J' AS d"
    assert (
        cli("sql", query, "--format", "csv").out.splitlines()[1].startswith('\'=1+1,-1,"x,""y""",')
    )
    assert "\x1b" not in cli("sql", query).out


def test_the_example_queries(cli, copy):
    copy.build(24)
    found = {
        name: cli("sql", "--example", name, "--format", "json").rows for name in example_queries()
    }
    assert all(found.values())
    assert found["first-differences"][0] == {
        "n": 14,
        "sizes": "4-8-2",
        "n_product": 2,
        "algebras": 3,
    }
    assert [row["factor"] for row in found["shape-edges"]] == [2, 1]
    assert found["index-lattices"][4] == {
        "n": 5,
        "algebras": 9,
        "modular": 8,
        "distributive": 7,
        "linear": 4,
    }
    assert len(cli("sql", "--examples", "--format", "json").rows) == len(found)
