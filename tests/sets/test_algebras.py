"""Lazy sets: their IDs, and how listing, counting, ranking and sampling agree."""

import json
import random
from collections import Counter, defaultdict
from itertools import combinations, islice

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import catalogue
from tests import oracles
from tests.support import digest, reference, tables_of

SETS = [
    {"sizes": 1},
    {"sizes": 14},
    {"sizes": "5..8"},
    {"sizes": 20, "injective": True},
    {"sizes": 7, "injective": True},
    {"sizes": 28, "shape": "4-8-16"},
    {"sizes": 28, "shape": "4-8-16", "injective": True},
    {"sizes": "3..5", "shape": "1-1-1-1", "injective": True},
    {"sizes": 5, "shape": "4-1", "injective": True},
    {"sizes": 7, "class_": "all"},
    {"sizes": 8, "class_": "all", "injective": True},
    {"sizes": 8, "class_": "all", "shape": "4-4"},
    {"sizes": 10, "satisfies": "0 != 1", "fails": "x v x' = 1"},
    {"sizes": "4..6", "class_": "all", "satisfies": "x' = x"},
    {"sizes": 6, "satisfies": "x v x = x"},
    {"sizes": 6, "fails": "x v x = x"},
    {"sizes": 9, "class_": "all", "components": "4..6"},
    {"sizes": 10, "class_": "all", "trivial": "0..1"},
    {"sizes": 10, "class_": "all", "trivial": 0, "injective": True},
    {"sizes": "9..10", "class_": "all", "lattice": "4.5"},
    {"sizes": "7..9", "class_": "all", "bochvar": True},
    {"sizes": 14, "components": "2..3", "trivial": "0..1"},
    {"sizes": 9, "class_": "all", "trivial": 1, "fails": "x <= y | y <= x"},
]


def test_reference_ids():
    for row in reference("ids"):
        found = catalogue.algebra(row["id"])
        assert "-".join(map(str, found.sizes)) == row["sizes"]
        assert list(map(list, found.maps)) == json.loads(row["maps"])
        assert found.automorphisms == row["automorphisms"]


def test_the_ids_of_sizes_1_to_30_never_change():
    assert (
        digest((a.id, a.sizes, a.maps) for a in catalogue.algebras("1..30")) == "bc6fa1f527afceee"
    )


def test_the_numbering_of_elements_never_changes():
    assert digest(map(tables_of, catalogue.algebras("1..14"))) == "aee8d86c85c5bc09"
    assert catalogue.algebra("3.1").join == ((0, 1, 2), (1, 1, 2), (2, 2, 2))
    assert catalogue.algebra("6.1").join[1] == (1, 1, 3, 3, 5, 5)


@pytest.mark.parametrize("n", range(1, 17))
def test_the_axioms_hold_and_no_two_algebras_are_isomorphic(n):
    alike = defaultdict(list)
    for algebra in catalogue.algebras(n):
        tables = tables_of(algebra)
        assert oracles.is_ibsl(tables)
        assert sum(1 for _ in oracles.isomorphisms(tables, tables)) == algebra.automorphisms
        assert algebra.positive == tuple(
            x for x in range(n) if algebra.join[x][algebra.neg[x]] == x
        )
        assert algebra.semilattice == (algebra.join == algebra.meet)
        assert algebra.boolean == (len(algebra.positive) == 1)
        alike[tuple(sorted(oracles.profile(tables)))].append(tables)
    assert sum(map(len, alike.values())) == catalogue.count(n).algebras
    for group in alike.values():
        assert not any(oracles.isomorphic(*pair) for pair in combinations(group, 2))


@pytest.mark.parametrize("arguments", SETS, ids=str)
def test_every_kind_of_set_keeps_the_same_laws(built, arguments):
    found = catalogue.algebras(db=built, **arguments)
    members = list(found)
    assert (
        len(members)
        == found.count()
        == sum(c.algebras for c in catalogue.counts(db=built, **arguments))
    )
    assert bool(found) == bool(members)
    assert [(a.n, a.number) for a in members] == sorted({(a.n, a.number) for a in members})
    for rank, algebra in enumerate(members):
        assert algebra in found
        assert found.rank(algebra) == rank
        for same in (found[rank], catalogue.algebra(algebra.id, db=built)):
            assert (same, same.covers, same.sizes, same.maps) == (
                algebra,
                algebra.covers,
                algebra.sizes,
                algebra.maps,
            )
    everything = catalogue.algebras(
        arguments["sizes"], class_=arguments.get("class_", "linear"), db=built
    )
    assert [algebra for algebra in everything if algebra in found] == members
    with pytest.raises(IndexError):
        found.unrank(len(members))
    if members:
        assert found.random(1) == found.random(1) in members
    else:
        with pytest.raises(IndexError):
            found.random(1)


@given(st.sampled_from([31, 64, 100, 200, 333, 1000]), st.booleans(), st.integers(0, 2**600))
def test_rank_undoes_unrank_at_large_sizes(n, injective, seed):
    found = catalogue.algebras(n, injective=injective)
    rank = random.Random(seed).randrange(found.count())
    algebra = found[rank]
    assert found.rank(algebra) == rank
    assert catalogue.algebra(algebra.id).maps == algebra.maps
    assert algebra.injective or not injective


def test_a_huge_list_is_lazy_and_agrees_with_unranking():
    found = catalogue.algebras(200)
    assert [a.maps for a in islice(found, 300)] == [found[rank].maps for rank in range(300)]
    assert found[-1].sizes == (1,) * 200


@pytest.mark.parametrize("filters", [{}, {"fails": "exists x x' = x"}])
def test_random_is_uniform(filters):
    found, generator = catalogue.algebras(8, **filters), random.Random(5)
    tally = Counter(found.random(generator).id for _ in range(100 * len(found)))
    assert len(tally) == len(found)
    assert sum((count - 100) ** 2 / 100 for count in tally.values()) < 2.5 * len(found)


def test_the_catalogue_holds_the_algebras_that_are_computed(built):
    rows = built.sql(
        """SELECT n || '.' || number, sizes, maps, automorphisms, injective
           FROM algebras JOIN shapes USING (n, partition, permutation) ORDER BY n, number"""
    )
    assert list(rows) == [
        (
            a.id,
            "-".join(map(str, a.sizes)),
            json.dumps(a.maps).replace(" ", ""),
            a.automorphisms,
            a.injective,
        )
        for a in catalogue.algebras("1..16")
    ]


def test_show_list_and_random(cli):
    (shown,) = cli("show", "8.10", "--format", "json").rows
    assert (shown["id"], shown["sizes"], shown["maps"]) == ("8.10", "2-2-2-2", [[0], [0], [0]])
    assert oracles.is_ibsl(shown)
    listed = cli("list", "--shape", "4-8-2", "--tables", "--format", "json").rows
    assert [row["id"] for row in listed] == ["14.10", "14.11", "14.12"]
    assert all(map(oracles.is_ibsl, listed))
    assert cli("random", 200, "--seed", 7).out == cli("random", 200, "--seed", 7).out
    assert (
        len({row["id"] for row in cli("random", 200, "--count", 5, "--format", "json").rows}) == 5
    )
    assert cli("random", "--shape", "4-2", "--injective").status == 1


@pytest.mark.parametrize(
    ("id", "message"),
    [
        ("14.19802008", "14.1 to 14.19802007"),
        ("14.0", "14.1 to 14.19802007"),
        ("30.99999999999", "8 components and its size is at most 32"),
        ("34.999999", "34.1 to 34.118658"),
        ("3.3", "3.1 to 3.2"),
        ("6.27", "6.1 to 6.26"),
        ("14", "not an ID"),
        ("0.1", "sizes start at 1"),
    ],
)
def test_bad_ids(refused, id, message):
    assert message in refused("show", id)


def test_the_range_of_ids_covers_a_built_size(refused, copy):
    assert "6.1 to 6.26" in refused("show", "6.27")


def test_a_float_is_no_id():
    with pytest.raises(catalogue.InputError, match="text"):
        catalogue.algebra(8.10)


def test_ids_stand_for_algebras():
    six, one = catalogue.algebras(6), catalogue.algebra("6.3")
    assert ("6.3" in six, "5.1" in six, six.rank("6.3")) == (True, False, 2)
    assert catalogue.export("6.3", "json") == catalogue.export([one], "json")
    assert catalogue.draw(["6.3", one]) == catalogue.draw([one, one])
    with pytest.raises(catalogue.InputError, match="an ID is text"):
        catalogue.draw(6.3)


@pytest.mark.parametrize("filters", [{}, {"satisfies": "x' != x"}])
@pytest.mark.parametrize("part", [slice(1, 3), slice(-2, None), slice(None, None, -3)])
def test_slices(filters, part):
    found = catalogue.algebras("4..8", **filters)
    assert found[part] == list(found)[part]


def test_numpys_integers_are_integers():
    five, stored = np.int64(5), catalogue.Catalogue()
    assert stored.build(five, class_="all") == [1, 2, 3, 4, 5]
    stored.rebuild(five)
    assert stored.verify() == []
    assert list(stored.sql("SELECT count(*) FROM details WHERE n = ?", [five])) == [(9,)]
    assert list(stored.sql("SELECT :n + 1", {"n": five})) == [(6,)]
    assert catalogue.count(five, class_="all").algebras == 9
    large = catalogue.algebras(np.int64(200))
    assert (large[five].id, large[-five]) == ("200.6", large[-5])
