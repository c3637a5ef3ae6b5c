"""The linear algebras, held to brute force."""

import pytest

import catalogue
from tests import oracles


@pytest.mark.parametrize("n", range(1, 21))
def test_brute_force_finds_the_same_algebras_in_the_same_order(n):
    expected = [(shape, *found) for shape in oracles.shapes(n) for found in oracles.forests(shape)]
    assert [(a.sizes, a.maps, a.automorphisms) for a in catalogue.algebras(n)] == expected
    assert catalogue.count(n).algebras == len(expected)
