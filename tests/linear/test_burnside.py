"""The number of algebras of one shape, held to a listing and to the mass formula."""

from fractions import Fraction
from itertools import pairwise
from math import factorial, prod

import pytest
from hypothesis import given
from hypothesis import strategies as st

import catalogue
from catalogue.linear.forests import forests

small_shapes = st.builds(
    lambda sizes, ones: (*sizes, *[1] * ones),
    st.lists(st.sampled_from([2, 4, 8, 16, 32]), min_size=1, max_size=4),
    st.integers(0, 2),
)


@given(small_shapes)
def test_burnside_the_walk_and_the_mass_formula_agree_on_a_shape(shape):
    walked = list(forests(shape))
    atoms = [size.bit_length() - 1 for size in shape if size > 1]
    assert catalogue.count(sum(shape), shape=shape).algebras == len(walked)
    assert sum(Fraction(1, forest.automorphisms) for forest in walked) == Fraction(
        prod(a**b for a, b in pairwise(atoms)), prod(map(factorial, atoms))
    )


@pytest.mark.parametrize("shape", [(512, 512), (64, 128, 8), (16, 64, 64), (8, 8, 8, 8, 8)])
def test_large_levels(shape):
    walked = list(catalogue.algebras(sum(shape), shape=shape))
    assert catalogue.count(sum(shape), shape=shape).algebras == len(walked)
    injective = catalogue.count(sum(shape), shape=shape, injective=True).algebras
    assert injective == sum(algebra.injective for algebra in walked)


@pytest.mark.parametrize(("shape", "n_product", "algebras"), [("4-8-2", 2, 3), ("4-16", 2, 3)])
def test_where_the_n_product_falls_short(cli, shape, n_product, algebras):
    (row,) = cli("count", "--shape", shape, "--format", "json").rows
    assert (row["shapes"], row["n_product"], row["algebras"]) == (1, n_product, algebras)
