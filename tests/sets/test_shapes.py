"""The partitions and shapes that are listed add up to the counts."""

from collections import Counter
from itertools import pairwise

import pytest

import catalogue
from catalogue.linear import transfer
from tests import oracles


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


def test_the_forest_of_size_10_is_the_papers_figure(cli):
    lines = cli("partitions", 10, "--tree").out.splitlines()[1:]
    depths = [line.index("(") for line in lines]
    assert sum(after <= here for here, after in pairwise([*depths, 0])) == 14
    assert depths.count(min(depths)) == 9
    assert lines[:3] == ["├─ (1, 2^3)", "│  ├─ (1, 2^1)", "│  └─ (2, 2^0)"]
