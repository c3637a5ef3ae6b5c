"""The counts of linear algebras, held to reference values and to a second method."""

from collections import Counter
from math import factorial, prod

import pytest

import catalogue
from catalogue.linear import transfer
from catalogue.shipped import published_n_products
from tests.support import reference


@pytest.mark.parametrize("row", reference("linear"), ids=lambda row: row["n"])
def test_reference_values(row):
    n, found = row["n"], catalogue.count(row["n"])
    assert (found.shapes, found.n_product) == (row["shapes"], row["n_product"])
    assert found.algebras == row["algebras"]
    assert catalogue.count(n, injective=True).algebras == row["injective"]
    assert transfer.partition_counts(n)[n] == row["partitions"]


def test_the_n_product_is_the_published_table():
    assert {row.n: row.n_product for row in catalogue.counts("1..23")} == published_n_products()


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
