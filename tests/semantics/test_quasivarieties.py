"""Quasivarieties of one algebra or of several, held to homomorphisms."""

import json
from itertools import combinations, product
from random import Random

import pytest
from catalogue.cli.main import run

import catalogue

SMALL = list(catalogue.algebras("1..6", class_="all"))


def separated(a, b):
    maps = [homomorphism.map for homomorphism in a.homomorphisms(b)]
    return len({tuple(int(images[x]) for images in maps) for x in range(a.n)}) == a.n


def test_membership_is_separation_by_homomorphisms():
    outside = 0
    for a, b in Random(1).sample(list(product(SMALL, repeat=2)), 400):
        found = a.in_quasivariety(b)
        assert found.holds == separated(a, b)
        if not found:
            assert b.check(found.sentence)
            assert not a.check(found.sentence)
            assert len(found.sentence) < 100
            outside += 1
    assert 0 < outside < 400


def test_the_algebras_to_size_8_generate_eight_quasivarieties():
    firsts = []
    for a in catalogue.algebras("1..8", class_="all"):
        if not any(
            a in catalogue.algebras(a.n, class_="all", quasivariety=b) and b.in_quasivariety(a)
            for b in firsts
        ):
            firsts.append(a)
    assert len(firsts) == 8


@pytest.mark.parametrize(
    ("target", "same"),
    [
        ("WK", {"trivial": "0..1"}),
        ("B2 x S2", {"injective": True, "fails": "x' = x"}),
        ("S2", {"satisfies": "x' = x"}),
        ("WK x S2", {"satisfies": "0 != 1"}),
    ],
)
def test_the_filter(target, same):
    found = list(catalogue.algebras("2..7", class_="all", quasivariety=target))
    assert found == [a for a in catalogue.algebras("2..7", class_="all") if separated(a, target)]
    assert found == list(catalogue.algebras("2..7", class_="all", **same))


def test_the_filter_narrows_the_generation():
    assert catalogue.count(15, class_="all", quasivariety="B2").algebras == 0


def test_the_command(cli, refused):
    assert cli("check", "WK^2", "--quasivariety", "WK").status == 0
    result = cli("check", "4.3", "--quasivariety", "WK", "--format", "json")
    assert result.status == 1
    assert result.rows == [
        {"holds": False, "witness": {"x": 2, "y": 3}, "sentence": "x' = x & x v y = y -> y = x"}
    ]
    assert "--quasivariety" in refused("check", "WK")


def test_a_rule_that_is_admissible_and_not_derivable():
    rule = "x' = x -> y = z"
    assert catalogue.prove(rule, quasivariety="B2 x S2")
    assert catalogue.prove(rule).size == 2
    assert catalogue.free(2).check(rule)


TINY = list(catalogue.algebras("1..4", class_="all"))


PAIRS = [("B2", "S2"), ("S2", "B2"), ("B2", "WK"), ("B2 x S2", "S2"), ("B2", "B2"), ("1.1", "B2")]


# It holds in B2 and in S2, and fails in WK.
LAW = "x' = x -> y' = y"


def separated_by_some_map(source, generators):
    """Whether the homomorphisms into the generators part every pair, by trying every map."""
    elements, parted = range(source.n), set()
    for target in map(catalogue.algebra, generators):
        for image in product(range(target.n), repeat=source.n):
            preserves = image[0] == 0 and all(
                image[source.neg[x]] == target.neg[image[x]]
                and image[source.join[x][y]] == target.join[image[x]][image[y]]
                for x, y in product(elements, repeat=2)
            )
            if preserves:
                parted |= {(x, y) for x, y in combinations(elements, 2) if image[x] != image[y]}
    return len(parted) == source.n * (source.n - 1) // 2


@pytest.mark.parametrize("generators", PAIRS)
def test_membership_with_several_generators_is_separation(generators):
    members = [found for found in TINY if separated_by_some_map(found, generators)]
    assert 0 < len(members) < len(TINY)
    assert list(catalogue.algebras("1..4", class_="all", quasivariety=generators)) == members
    assert catalogue.count(4, class_="all", quasivariety=generators).algebras == sum(
        found.n == 4 for found in members
    )
    for found in TINY:
        answer = found.in_quasivariety(generators)
        assert answer.holds == (found in members)
        if not answer:
            assert not found.check(answer.sentence)
            assert all(catalogue.algebra(name).check(answer.sentence) for name in generators)


def test_the_command_line_keeps_every_generator(capsys):
    assert run(["check", "S2", "--quasivariety", "S2", "--quasivariety", "B2"]) == 0
    assert run(["check", "S2", "--quasivariety", "B2 x S2"]) == 1
    capsys.readouterr()
    run(["list", "2", "--quasivariety", "S2", "--quasivariety", "B2", "--format", "json"])
    assert [row["id"] for row in json.loads(capsys.readouterr().out)] == ["2.1", "2.2"]


def test_search_and_prove_use_every_generator():
    both = ["B2", "S2"]
    assert catalogue.search(fails="x' = x", quasivariety=both).id == "2.1"
    assert catalogue.prove("x ^ 0 = 0", quasivariety=both).id == "2.2"
    assert not catalogue.prove(LAW)


def test_no_generator_is_refused():
    with pytest.raises(catalogue.InputError, match="at least one"):
        catalogue.count(2, quasivariety=[])
