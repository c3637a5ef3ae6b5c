"""The filters that prune, against filtering the whole class and against outside values."""

from collections import Counter
from itertools import product
from math import factorial
from random import Random

import pytest

import catalogue
from catalogue import algebra
from catalogue.shipped import spectra_of_classes
from tests import brute
from tests.support import reference

FILTERS = {
    "no_trivial": {"trivial": 0},
    "at_most_one_trivial": {"trivial": "0..1"},
    "bochvar": {"bochvar": True},
}


def j2_from_the_tables(a):
    """J2 where the algebra embeds in a power of WK as a subalgebra with J2, and else None.

    The constants' component decides the coordinates: each of its atoms has one map to WK that is
    undefined as seldom as can be.
    """
    bottom = [x for x in range(a.n) if a.join[x][a.neg[x]] == a.one]
    maps = sorted(brute.homomorphisms(a, algebra("WK")), key=lambda h: -h.count(2))
    widest = {tuple(h[x] for x in bottom): h for h in maps}.values()
    element = {tuple(h[x] for h in widest): x for x in range(a.n)}
    true = [element.get(tuple(int(value == 1) for value in each)) for each in element]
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
    assert sum(each.algebras for each in catalogue.counts("1..9", **filters)) == len(expected)
    for rank in generator.sample(range(len(expected)), min(3, len(expected))):
        assert (found[rank].id, found.rank(expected[rank])) == (expected[rank], rank)


def test_each_pair_of_numbers_at_size_12():
    stored = catalogue.Catalogue()
    stored.build(12, class_="all")
    query = "SELECT components, trivial, count(*) FROM details WHERE n = 12 GROUP BY 1, 2"
    expected = Counter({(k, t): count for k, t, count in stored.sql(query)})
    for k, t in product(range(1, 13), range(13)):
        assert catalogue.count(12, class_="all", components=k, trivial=t).algebras == expected[k, t]


def test_linear_algebras_are_narrowed_by_formula():
    every = Counter((len(a.sizes), a.sizes.count(1)) for a in catalogue.algebras(24))
    for k, t in product((1, 3, 6, 9), (0, 2, 4)):
        assert catalogue.count(24, components=k, trivial=t).algebras == every[k, t]
    found = catalogue.algebras(200, trivial=0, components="10..20")
    assert found.rank(found.unrank(10**9)) == 10**9


@pytest.mark.parametrize("name", FILTERS)
def test_reference_values_and_the_shipped_spectra(name):
    largest = 63 if name == "bochvar" else 20
    counts = catalogue.counts(f"1..{largest}", class_="all", **FILTERS[name])
    found = {each.n: each.algebras for each in counts}
    outside = {row["n"]: row[name] for row in reference("classes") if row[name] != ""}
    shipped = spectra_of_classes()[name]
    assert outside.items() <= shipped.items()
    assert found == {n: shipped[n] for n in range(1, largest + 1)}


def test_bochvar_algebras_by_their_atoms_at_the_bottom():
    """OEIS A193674. With four atoms there can be 81 elements, which is past the listing."""
    found = catalogue.algebras("1..63", class_="all", bochvar=True)
    by_bottom = Counter(a.sizes[0] for a in found)
    assert [by_bottom[2**k] for k in range(4)] == [1, 2, 5, 19]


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


def test_a_lattice_at_a_time_adds_up_to_the_index():
    lattices = [a for a in catalogue.algebras(5, class_="all") if a.semilattice]
    for n in (21, 32):
        each = [catalogue.count(n, class_="all", lattice=lattice).algebras for lattice in lattices]
        assert sum(each) == catalogue.count(n, class_="all", components=5).algebras > 0


def test_an_algebra_beyond_the_ids_is_listed_by_its_form(cli):
    asked = "random", 20, "--class", "all", "--trivial", 0, "--components", 10, "--seed", 1
    (row,) = cli(*asked, "--format", "json").rows
    assert row["id"] is None
    assert algebra(row["form"]).sizes == (2,) * 10


def labelled_families(points, room):
    """How many families of proper subsets are closed under intersection, by their weight."""
    found = Counter()

    def extend(family, start, weight):
        found[weight] += 1
        # A set's subsets are smaller numbers, so its intersections are decided before it is.
        for new in range(start, 2**points - 1):
            more = weight + 2 ** new.bit_count()
            if more <= room and all(new & each in family for each in family):
                extend(family | {new}, new + 1, more)

    extend(frozenset(), 0, 0)
    return found


def test_bochvar_algebras_add_up_to_the_labelled_families():
    labelled = Counter()
    for a in catalogue.algebras("1..63", class_="all", bochvar=True):
        points = a.sizes[0].bit_length() - 1
        labelled[points, a.n] += factorial(points) // a.automorphisms
    assert labelled == {
        (points, 2**points + weight): count
        for points in range(6)
        for weight, count in labelled_families(points, 63 - 2**points).items()
    }
