from collections import Counter
from fractions import Fraction
from itertools import pairwise
from math import factorial, prod

import pytest
from hypothesis import given
from hypothesis import strategies as st

import catalogue
from catalogue.linear import transfer
from catalogue.linear.forests import forests
from catalogue.linear.partitions import partitions
from catalogue.linear.shapes import count_permutations, permutations, rank_permutation
from catalogue.shipped import published_n_products
from tests import oracles
from tests.support import reference

small_shapes = st.builds(
    lambda sizes, ones: (*sizes, *[1] * ones),
    st.lists(st.sampled_from([2, 4, 8, 16, 32]), min_size=1, max_size=4),
    st.integers(0, 2),
)


@pytest.mark.parametrize("row", reference("linear"), ids=lambda row: row["n"])
def test_reference_values(row):
    n, found = row["n"], catalogue.count(row["n"])
    assert (found.shapes, found.n_product) == (row["shapes"], row["n_product"])
    assert found.algebras == row["algebras"]
    assert catalogue.count(n, injective=True).algebras == row["injective"]
    assert transfer.partition_counts(n)[n] == row["partitions"]


def test_the_n_product_is_the_published_table():
    assert {row.n: row.n_product for row in catalogue.counts("1..23")} == published_n_products()


@pytest.mark.parametrize("n", range(1, 21))
def test_brute_force_finds_the_same_algebras_in_the_same_order(n):
    expected = [(shape, *found) for shape in oracles.shapes(n) for found in oracles.forests(shape)]
    assert [(a.sizes, a.maps, a.automorphisms) for a in catalogue.algebras(n)] == expected
    assert catalogue.count(n).algebras == len(expected)


@pytest.mark.parametrize("n", [1, 2, 9, 22, 27, 32])
def test_the_generators_agree_with_the_transfer_method(n):
    rows, count = list(catalogue.shapes(n)), catalogue.count(n)
    assert sorted(row.sizes for row in rows) == sorted(
        "-".join(map(str, s)) for s in oracles.shapes(n)
    )
    assert len(rows) == count.shapes
    assert sum(row.n_product for row in rows) == count.n_product
    assert sum(row.algebras for row in rows) == count.algebras
    assert sum(row.components - 1 for row in rows) == transfer.edge_counts(n)[n]
    assert len(list(catalogue.partitions(n))) == transfer.partition_counts(n)[n]
    walked = Counter(algebra.injective for algebra in catalogue.algebras(n))
    assert walked.total() == count.algebras
    assert walked[True] == catalogue.count(n, injective=True).algebras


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


@pytest.mark.parametrize("injective", [False, True])
def test_flint_and_plain_python_agree(monkeypatch, injective):
    with_flint = transfer.algebra_counts(1100, injective)
    monkeypatch.setattr(transfer, "FLINT_SIZE", 10**9)
    assert transfer.algebra_counts(1100, injective) == with_flint


def test_a_large_count_agrees_with_the_forward_method_modulo_a_prime():
    prime, n = 2**61 - 1, 1100

    def types(total, largest):
        starts = range(min(total, largest), 0, -1)
        return [(k, *t) for k in starts for t in types(total - k, k)] if total else [()]

    states = [t for atoms in range(1, n.bit_length()) for t in types(atoms, atoms)]
    z = {t: prod(k**m * factorial(m) for k, m in Counter(t).items()) for t in states}
    step = {
        b: {
            a: prod(sum(d for d in a if k % d == 0) for k in b) * pow(z[b], -1, prime)
            for a in states
        }
        for b in states
    }
    weights = {0: {(1,): 1}}
    for size in range(2, n + 1, 2):
        weights[size] = {
            b: sum(w * step[b][a] for a, w in weights[size - 2 ** sum(b)].items()) % prime
            for b in states
            if 2 ** sum(b) <= size
        }
    total = sum(sum(level.values()) for level in weights.values())
    assert catalogue.count(n).algebras % prime == total % prime


@given(st.integers(1, 36), st.data())
def test_permutations_are_in_order_and_start_anywhere(n, data):
    partition = data.draw(st.sampled_from(list(partitions(n))))
    orders = [order for order, _ in permutations(partition)]
    assert orders == sorted(set(orders), reverse=True)
    assert len(orders) == count_permutations(partition)
    start = data.draw(st.integers(0, len(orders) - 1))
    assert [order for order, _ in permutations(partition, start)] == orders[start:]
    assert rank_permutation(orders[start]) == start


def test_count_names_its_source_and_explains_the_difference(cli, copy):
    result = cli("count", "16..17", "--format", "csv")
    assert result.out.split() == [
        "n,shapes,n_product,algebras,source",
        "16,128,199,204,catalogue",
        "17,128,199,204,formula",
    ]
    assert "published formula" in result.err
    assert "published formula" not in cli("count", "1..13").err


@pytest.mark.parametrize(
    "filters", [{"injective": True}, {"shape": "4-8-2"}, {"shape": "2-4-8", "injective": True}]
)
def test_the_catalogue_and_the_formula_agree_under_filters(built, filters):
    stored, computed = (catalogue.counts("13..14", db=db, **filters) for db in (built, "none.db"))
    assert {row.source for row in stored} == {"catalogue"}
    assert [(r.algebras, r.n_product) for r in stored] == [
        (r.algebras, r.n_product) for r in computed
    ]


def test_the_forest_of_size_10_is_the_papers_figure(cli):
    lines = cli("partitions", 10, "--tree").out.splitlines()[1:]
    depths = [line.index("(") for line in lines]
    assert sum(after <= here for here, after in pairwise([*depths, 0])) == 14
    assert depths.count(min(depths)) == 9
    assert lines[:3] == ["├─ (1, 2^3)", "│  ├─ (1, 2^1)", "│  └─ (2, 2^0)"]
