"""Subalgebras and homomorphisms without constants."""

import json
from pathlib import Path

import pytest

import catalogue
from catalogue import algebra
from tests.workbench.by_definition import closed, maps, subsets


@pytest.mark.parametrize("a", list(catalogue.algebras("1..5", class_="all")), ids=repr)
def test_without_constants(a):
    expected = [x for x in subsets(a) if closed(a, x)]
    assert sorted(each.elements for each in a.subuniverses()) == sorted(expected)
    assert a.subuniverses().count() == len(expected)
    assert a.subuniverse([a.n - 1]).elements == next(x for x in expected if a.n - 1 in x)
    for b in map(algebra, ("WK", "4.5", "4.2")):
        assert sorted(each.map for each in a.homomorphisms(b, constants=False)) == maps(a, b)


def test_a_generalised_algebra_is_named(cli):
    rows = cli("subalgebras", "WK^2", "--no-constants", "--format", "json").rows
    assert len(rows) == 20
    a = algebra("WK^2")
    for row in rows:
        members = row["elements"]
        tables = {
            "join": [[members.index(a.join[x][y]) for y in members] for x in members],
            "neg": [members.index(a.neg[x]) for x in members],
        }
        Path("a.json").write_text(json.dumps(tables))
        result = cli("identify", "a.json", "--format", "json")
        assert (result.status, result.rows[0]["id"]) == (row["id"] is None, row["id"])
        assert row["id"] or result.rows[0]["note"].endswith(f"B2 it becomes {row['completion']}")
    assert sum(row["id"] is None for row in rows) == 1
    bottom = "x v x' = 1 -> x = 0 | x = 1", "0 != 1"
    assert [x.algebras for x in catalogue.counts("3..8", class_="all", satisfies=bottom)] == [
        1,
        2,
        3,
        9,
        24,
        86,
    ]
