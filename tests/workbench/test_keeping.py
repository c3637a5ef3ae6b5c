"""The structure of expansions, and of algebras without constants, against brute force."""

import json
from itertools import combinations, product
from pathlib import Path
from xml.etree import ElementTree

import pytest

import catalogue
from catalogue import algebra, expansions
from tests.questions.test_expansions import BOX

SOME = [*expansions("5.2", BOX)[::7], *expansions("4.5", BOX)[::5], algebra("5.1", keep="J2")]


def subsets(a):
    return [x for k in range(1, a.n + 1) for x in combinations(range(a.n), k)]


def closed(a, members):
    return all(a.neg[x] in members and a.join[x][y] in members for x in members for y in members)


def maps(a, b):
    pairs = list(product(range(a.n), repeat=2))
    return [
        h
        for h in product(range(b.n), repeat=a.n)
        if all(
            h[a.neg[x]] == b.neg[h[x]] and h[a.join[x][y]] == b.join[h[x]][h[y]] for x, y in pairs
        )
    ]


@pytest.mark.parametrize("a", SOME, ids=range(len(SOME)))
def test_the_structure_of_an_expansion(a):
    (f,) = a.operations.values()
    expected = [x for x in subsets(a) if 0 in x and closed(a, x) and {f[y] for y in x} <= set(x)]
    assert sorted(each.names for each in a.subalgebras()) == sorted(expected)
    assert a.subalgebras().count() == len(expected)
    proper = [set(x) for x in expected[:-1]]
    assert {x.names for x in a.subalgebras(maximal=True)} == {
        x for x in expected[:-1] if not any(set(x) < y for y in proper)
    }
    assert a.subalgebra([2]).names == next(x for x in expected if 2 in x)
    kept = [
        each.blocks
        for each in a.reduct.congruences()
        if all(each.relates(f[x], f[block[0]]) for block in each.blocks for x in block)
    ]
    assert [each.blocks for each in a.congruences()] == kept
    assert a.congruence([(1, 2)]) == [x for x in a.congruences() if x.relates(1, 2)][-1]
    assert all(x.projection in list(a.homomorphisms(x)) for x in a.quotients())
    own = [h for h in maps(a, a) if h[0] == 0 and all(h[f[x]] == f[h[x]] for x in range(a.n))]
    assert sorted(each.map for each in a.homomorphisms(a)) == own
    assert a.automorphisms == a.automorphism_group().count() == sum(len(set(h)) == a.n for h in own)


def test_keeping_j2(cli, refused):
    def count(command, *more):
        return cli(command, "WK^2", "--count", "--format", "json", *more)

    assert [count(x, "--keep", "J2").rows[0]["count"] for x in ("subalgebras", "congruences")] == [
        9,
        14,
    ]
    assert [count(x).rows[0]["count"] for x in ("subalgebras", "congruences")] == [14, 30]
    assert "J2" in count("subalgebras").err
    assert "no Bochvar algebra" in refused("subalgebras", "4.3", "--keep", "J2")
    assert algebra("WK", keep="J2") ** 2 == algebra("WK^2", keep="J2")


def test_a_file_keeps_what_it_is_told_to(cli, refused):
    Path("all").write_text(catalogue.export(found := list(expansions("B4", BOX)), "mace4") * 2)
    result = cli("identify", "all", "--unique", "--format", "json")
    assert (len(result.rows), "'f'" in result.rows[0]["note"]) == (1, True)
    written = cli("identify", "all", "--unique", "--keep", "f", "--format", "mace4").out
    assert [each.algebra for each in catalogue.identify_text(written, keep="f")] == found
    Path("one").write_text(catalogue.export(found[-1], "mace4"))
    assert cli("check", "one", "f(x) = 1", "--keep", "f").status == 0
    assert {
        x["value"] for x in cli("evaluate", "one", "f(x)'", "--keep-all", "--format", "json").rows
    } == {0}
    assert "outside the signature" in refused("check", "one", "f(x) = 1")
    assert "it has f" in refused("automorphisms", "one", "--keep", "g")
    with pytest.raises(catalogue.InputError, match="same added symbols"):
        found[0].homomorphisms("B4")


def test_a_congruence_respects_a_relation():
    a = expansions("WK", "d(x) <-> x v x' = x")[0]
    assert [each.blocks for each in a.congruences()] == [((0,), (1,), (2,))]
    with pytest.raises(catalogue.InputError, match="respects the unary relation d"):
        a.congruence([(0, 1)])


def test_a_picture_shows_the_symbols():
    one = expansions("WK", ["f(x) = x'", "d(x) <-> x = 1", "g(x,y) = x"])[0]
    picture = catalogue.draw(one)
    texts = " ".join(each.text or "" for each in ElementTree.fromstring(picture.data).iter())
    assert {"f", "d"} <= set(texts.replace(",", " ").split())
    assert picture.notes == ("the binary operation g is not drawn",)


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
