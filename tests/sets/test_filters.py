"""The filters that prune, against filtering the whole class."""

from random import Random

import pytest

import catalogue
from catalogue import algebra
from tests import brute


def j2_from_the_tables(a):
    """J2 where the algebra embeds in a power of WK as a subalgebra with J2, and else None.

    The constants' component decides the coordinates: each of its atoms has one map to WK that is
    undefined as seldom as can be.
    """
    bottom = [x for x in range(a.n) if a.join[x][a.neg[x]] == a.one]
    maps = sorted(brute.homomorphisms(a, algebra("WK")), key=lambda h: -h.count(2))
    widest = {tuple(h[x] for x in bottom): h for h in maps}.values()
    element = {tuple(h[x] for h in widest): x for x in range(a.n)}
    true = [element.get(tuple(int(value == 1) for value in values)) for values in element]
    return tuple(true) if len(element) == a.n and None not in true else None


@pytest.fixture(scope="module")
def whole():
    return list(catalogue.algebras("1..9", class_="all"))


@pytest.mark.parametrize("seed", range(40))
def test_any_filters_agree_with_filtering_the_whole_class(whole, seed):
    generator = Random(seed)
    low, few = generator.randint(1, 6), generator.randint(0, 4)
    lattice = algebra(generator.choice(["3.2", "4.4", "4.5", "5.6", "5.7", "6.20"]))
    options = {
        "components": (range(low, low + seed % 4 + 1), lambda a, v: len(a.sizes) in v),
        "trivial": (range(few, few + seed % 3 + 1), lambda a, v: a.sizes.count(1) in v),
        "lattice": (lattice, lambda a, v: a.covers == v.covers),
        "injective": (True, lambda a, v: a.injective),
        "class_": ("linear", lambda a, v: a.linear),
        "satisfies": ("0 != 1", lambda a, v: a.zero != a.one),
    }
    chosen = dict(generator.sample(sorted(options.items()), 1 + seed % 3))
    expected = [a.id for a in whole if all(test(a, value) for value, test in chosen.values())]
    filters = {"class_": "all"} | {name: value for name, (value, _) in chosen.items()}
    found = catalogue.algebras("1..9", **filters)
    assert [a.id for a in found] == expected
    assert sum(row.algebras for row in catalogue.counts("1..9", **filters)) == len(expected)
    for rank in generator.sample(range(len(expected)), min(3, len(expected))):
        assert (found[rank].id, found.rank(expected[rank])) == (expected[rank], rank)


def test_bochvar_algebras_against_their_definition(whole):
    larger = catalogue.algebras("10..15", class_="all", trivial="0..1", components="1..5")
    members = [*[a for a in whole if a.trivial < 3], *larger]
    for a in members:
        assert a.external.get("J2") == j2_from_the_tables(a), a
    listed = catalogue.algebras("1..15", class_="all", bochvar=True, components="1..5")
    assert list(listed) == [a for a in members if a.bochvar]
    linear = catalogue.algebras("1..15", bochvar=True)
    assert list(linear) == [a for a in members if a.bochvar and a.linear]


def test_the_external_operations_in_formulas_and_exports(cli, refused):
    assert algebra("WK").external == {"J0": (1, 0, 0), "J1": (0, 0, 1), "J2": (0, 1, 0)}
    asked = "search", "--up-to", 12, "--class", "all", "--fails"
    assert "all Bochvar algebras" in cli(*asked, "J0(x) v J1(x) v J2(x) = 1", "--bochvar").err
    assert cli(*asked, "J2(x) = x", "--bochvar", "--format", "json").rows[0]["id"] == "3.1"
    assert "needs --bochvar" in refused(*asked, "J2(x) = x")
    assert "function(J2(_), [0,1,0])" in cli("list", 3, "--bochvar", "--format", "mace4").out
    assert "  J2 | 0 1 2" in cli("show", "WK").out
    assert "no Bochvar algebra" in refused("show", "S2", "--bochvar")
