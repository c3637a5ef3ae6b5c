import pytest

import catalogue
from tests.support import StopError, contents, execute, stop_after

SHAPE = "n = 14 AND partition = 1 AND permutation = 3"  # 4-8-2
ROW = "n = 14 AND number = 11"
AT_SHAPE = "partition 1, permutation 3"


def test_a_sound_catalogue_passes(cli, copy):
    result = cli("verify")
    assert (result.status, result.out) == (0, "")
    assert "Nothing is wrong" in result.err


def test_unfinished_work_is_no_damage(cli, copy):
    with pytest.raises(StopError):
        copy.build(9, class_="all", progress=stop_after(8))
    result = cli("verify")
    assert result.status == 0
    assert "not checked, at size 9" in result.err
    copy.build(10, class_="all", algebras=False)
    assert copy.verify() == []


@pytest.mark.slow
@pytest.mark.parametrize(
    ("damage", "n", "check", "key"),
    [
        ("DELETE FROM partitions WHERE n = 14 AND partition = 3", 14, "keys", "partition 3"),
        (
            "UPDATE partitions SET parts = '8+4+1' WHERE n = 14 AND partition = 1",
            14,
            "partitions",
            "partition 1",
        ),
        (f"DELETE FROM shapes WHERE {SHAPE}", 14, "keys", AT_SHAPE),
        (f"UPDATE shapes SET sizes = '8-4-2' WHERE {SHAPE}", 14, "shapes", AT_SHAPE),
        (f"UPDATE shapes SET algebras = 2 WHERE {SHAPE}", 14, "aggregates", "algebras"),
        (f"UPDATE shapes SET algebras = 'x' WHERE {SHAPE}", 14, "shapes", AT_SHAPE),
        (f"UPDATE shapes SET n_product = 3 WHERE {SHAPE}", 14, "published", "n_product"),
        (f"UPDATE edges SET factor = 5 WHERE {SHAPE}", 14, "edges", AT_SHAPE),
        (f"DELETE FROM edges WHERE {SHAPE} AND position = 2", 14, "edges", AT_SHAPE),
        ("INSERT INTO edges VALUES (14, 99, 1, 1, 2, 2, 1, 1)", 14, "edges", ""),
        (f"DELETE FROM algebras WHERE {ROW}", 14, "keys", "algebra 14.11"),
        (f"DELETE FROM algebras WHERE {ROW}", 14, "algebras", AT_SHAPE),
        (f"UPDATE algebras SET number = 101 WHERE {ROW}", 14, "keys", "algebra 14.11"),
        (f"UPDATE algebras SET automorphisms = 2 WHERE {ROW}", 14, "mass", AT_SHAPE),
        (
            f"UPDATE algebras SET automorphisms = 0 WHERE {ROW}",
            14,
            "automorphisms",
            "algebra 14.11",
        ),
        (f"UPDATE algebras SET maps = '[[0,0,1],[1]]' WHERE {ROW}", 14, "maps", "algebra 14.11"),
        (f"UPDATE algebras SET maps = '[[0,0,0],[0]]' WHERE {ROW}", 14, "maps", "algebra 14.11"),
        (f"UPDATE algebras SET maps = '[[' WHERE {ROW}", 14, "maps", "algebra 14.11"),
        (f"UPDATE algebras SET injective = 1 WHERE {ROW}", 14, "flags", "algebra 14.11"),
        (f"UPDATE algebras SET permutation = 77 WHERE {ROW}", 14, "algebras", "algebra 14.11"),
        (
            "UPDATE algebras SET maps = '[[5]]' WHERE n = 4 AND number = 2",
            4,
            "axioms",
            "algebra 4.2",
        ),
        ("DELETE FROM progress WHERE n = 14", 14, "progress", "shapes"),
        ("UPDATE progress SET total = 7, done = 7 WHERE n = 14", 14, "progress", "algebras"),
        ("DELETE FROM algebras WHERE n = 8 AND number = 200", 8, "rows", "algebra 8.200"),
        (
            "UPDATE algebras SET automorphisms = 9 WHERE n = 8 AND number = 20",
            8,
            "rows",
            "algebra 8.20",
        ),
        ("UPDATE lattices SET width = 9 WHERE size = 8 AND number = 7", 8, "rows", "lattice 8.7"),
        ("UPDATE units SET algebras = algebras + 1 WHERE n = 8 AND unit = 5", 8, "units", "unit 5"),
        ("DELETE FROM units WHERE n = 8 AND unit = 5", 8, "lattices", "lattice size 5"),
    ],
)
def test_damage_is_named_and_mended(cli, built, copy, damage, n, check, key):
    execute(copy, damage)
    result = cli("verify", "--format", "json")
    assert result.status == 1
    assert (n, check, key) in [(row["n"], row["check"], row["key"]) for row in result.rows]
    (repair,) = {row["repair"] for row in result.rows}
    assert repair == f"catalogue build --rebuild {n}"
    assert cli(*repair.split()[1:]).status == 0
    assert contents(copy) == contents(built)


def test_damaged_pages_are_found(cli, copy):
    data = bytearray(copy.path.read_bytes())
    data[-3 * 4096 : -2 * 4096] = b"\x07" * 4096
    copy.path.write_bytes(data)
    result = cli("verify", "--format", "json")
    assert (result.status, result.rows[0]["check"]) == (1, "integrity")


def test_a_missing_row_never_shortens_a_list(copy):
    execute(copy, "DELETE FROM algebras WHERE n = 8 AND number = 200")
    with pytest.raises(catalogue.StoreError, match="--rebuild 8"):
        list(catalogue.algebras(8, class_="all"))
