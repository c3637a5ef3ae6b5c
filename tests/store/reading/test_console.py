from itertools import islice
from pathlib import Path

import pytest

import catalogue
from catalogue.shipped import example_queries
from tests.support import execute, reference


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
    published = [1, 2, 2, 4, 4, 7, 7, 14, 14, 26, 26, 52, 52, 99, 99, 199, 199, 386, 386, 772, 772]
    assert [row["published"] for row in found["paper-table"]] == [*published, 1508, 1508]
    linear = reference("linear")
    assert [row["correct"] for row in found["paper-table"]] == [
        row["algebras"] for row in linear[:23]
    ]
    assert [row["injective"] for row in found["injective"]] == [
        row["injective"] for row in linear[:24]
    ]
    assert len(found["paper-forest"]) == 14  # The leaves of the paper's figure.
    assert [row["id"] for row in found["missed-algebra"]] == ["14.10", "14.11", "14.12"]
    richest = max(shape.algebras for shape in catalogue.shapes("1..24"))
    assert found["richest-shapes"][0]["algebras"] == richest


def test_linear_algebras_has_the_linear_algebras_and_no_others(built):
    rows = built.sql("SELECT id, sizes, components, trivial, automorphisms FROM linear_algebras")
    assert list(rows) == [
        (a.id, "-".join(map(str, a.sizes)), a.components, a.trivial, a.automorphisms)
        for a in catalogue.algebras("1..16")
    ]
    bound_as_text = built.sql("SELECT count(*) FROM linear_algebras WHERE n = ?", ["14"])
    assert list(bound_as_text) == [(100,)]


def test_the_schema_lists_every_table_and_view(cli, copy):
    query = "SELECT name, type FROM sqlite_master WHERE name NOT LIKE '%alembic%'"
    expected = {
        (name, kind, copy.sql(f"SELECT * FROM {name}").columns) for name, kind in copy.sql(query)
    }
    assert {(name, kind, columns) for name, kind, _, columns in copy.schema()} == expected
    assert len(cli("sql", "--schema", "--format", "json").rows) == len(expected)
    assert "spectrum (view): " in cli("sql", "--schema", "--format", "text").out


@pytest.mark.parametrize(
    ("query", "hint"),
    [
        ("SELECT * FROM shape", "Did you mean `shapes`?"),
        ("SELECT * FROM main.LinearAlgebras", "Did you mean `linear_algebras`?"),
        ("SELECT * FROM xyzzy", "There are linear_algebras, "),
        ("SELECT s.nproduct FROM shapes AS s", "Did you mean `n_product`?"),
        ("SELECT size FROM shapes", "Did you mean `n`?"),
        ("SELECT shape FROM linear_algebras", "Did you mean `sizes`?"),
        ("SELECT id FROM algebras", "`id` is a column of `linear_algebras` and `details`"),
        ("SELECT xyzzy FROM spectrum", "`spectrum` has n, partitions"),
        ("SELECT n FROM shapes, edges", "as in `shapes.n`"),
    ],
)
def test_a_wrong_name_is_told_the_right_one(refused, copy, query, hint):
    assert hint in refused("sql", query)


@pytest.mark.parametrize(
    ("query", "note"),
    [
        ("SELECT * FROM details", "`details` is empty, because it is not built: run"),
        ("SELECT count(*) FROM Details", "`catalogue build --up-to N --class all`"),
        ("SELECT count(*) FROM lattices", "`catalogue build --up-to N --class all`"),
        ("SELECT * FROM spectrum_all", "--up-to N --class all --spectrum-only`"),
        ("WITH a AS (SELECT id FROM linear_algebras) SELECT * FROM a", "build --up-to N`"),
        ("SELECT * FROM spectrum WHERE n = 9", "No rows. `spectrum` covers sizes 1 to 6"),
        ("SELECT * FROM shapes WHERE sizes = 4-2", "write '4-2'"),
    ],
)
def test_an_empty_result_says_why(cli, query, note):
    catalogue.Catalogue().build(6, algebras=False)
    (line,) = cli("sql", query).err.splitlines()
    assert note in line


def test_a_partly_built_size_is_left_out_of_the_views_and_noted_in_the_tables(cli, copy):
    execute(copy.path, "UPDATE progress SET done = 1 WHERE n = 16")
    assert cli("sql", "SELECT max(n) AS n FROM linear_algebras")[1:] == (" n\n15\n", "")
    assert cli("sql", "SELECT count(*) FROM spectrum").err == ""
    assert "only some of its rows of size 16" in cli("sql", "SELECT count(*) FROM shapes").err
