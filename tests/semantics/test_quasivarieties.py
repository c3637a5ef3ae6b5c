"""Quasivarieties and presentations, held to homomorphisms and to quotients of free algebras."""

from itertools import product
from random import Random

import pytest

import catalogue
from catalogue import algebra
from tests import naive

SMALL = list(catalogue.algebras("1..6", class_="all"))


def separated(a, b):
    maps = [each.map for each in a.homomorphisms(b)]
    return len({tuple(int(each[x]) for each in maps) for x in range(a.n)}) == a.n


def test_membership_is_separation_by_homomorphisms():
    for a, b in Random(1).sample(list(product(SMALL, repeat=2)), 400):
        found = a.in_quasivariety(b)
        assert found.holds == separated(a, b)
        if not found:
            assert b.check(found.sentence)
            assert not a.check(found.sentence)
            assert len(found.sentence) < 100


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
        ("WK x S2", None),
    ],
)
def test_the_filter(target, same):
    found = list(catalogue.algebras("2..7", class_="all", quasivariety=target))
    assert found == [a for a in catalogue.algebras("2..7", class_="all") if separated(a, target)]
    assert same is None or found == list(catalogue.algebras("2..7", class_="all", **same))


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


@pytest.mark.parametrize("seed", range(25))
def test_a_presentation_is_a_quotient_of_the_free_algebra(seed):
    generator, free = Random(seed), catalogue.free(2)
    # Its generators are atoms of the two components that lie on the bottom.
    at, known = {"x": 3, "y": 7}, naive.meanings(free)
    pairs = [
        [naive.term(generator, ["x", "y"], naive.OPERATIONS, 2) for _ in "ab"]
        for _ in range(1 + seed % 2)
    ]
    equations = [" = ".join(map(naive.text, pair)) for pair in pairs]
    congruence = free.congruence(
        [[naive.value(side, known, at) for side in pair] for pair in pairs]
    )
    assert algebra(f"free(x, y : {', '.join(equations)})") == congruence.quotient
    assert catalogue.free("x, y", equations) == congruence.quotient


def test_spellings_of_presentations(refused):
    assert algebra("free(a, b)") == catalogue.free(2)
    assert algebra("free(x : x' = x) x B2") == algebra("WK x B2")
    chain = " & ".join(f"x{i} <= x{i + 1}" for i in range(15))
    assert (
        algebra(f"free({','.join(f'x{i}' for i in range(16))} : 0 = 1, {chain})").sizes == (1,) * 17
    )
    for text, message in (
        ("free(x : x = y)", "not among the generators"),
        ("free(x, x)", "different names"),
        ("free(x : x != 0)", "only equations"),
        ("free(x, y, z, u)", "past the limit"),
        ("free(x : (x = 0)", "not an ID"),
    ):
        assert message in refused("show", text)
