"""Presentations, held to quotients of free algebras."""

from random import Random

import pytest

import catalogue
from catalogue import algebra
from tests import naive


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
