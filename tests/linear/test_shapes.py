"""The orders of the parts of a partition."""

from hypothesis import given
from hypothesis import strategies as st

from catalogue.linear.partitions import partitions
from catalogue.linear.shapes import count_permutations, permutations, rank_permutation


@given(st.integers(1, 36), st.data())
def test_permutations_are_in_order_and_start_anywhere(n, data):
    partition = data.draw(st.sampled_from(list(partitions(n))))
    orders = [order for order, _ in permutations(partition)]
    assert orders == sorted(set(orders), reverse=True)
    assert len(orders) == count_permutations(partition)
    start = data.draw(st.integers(0, len(orders) - 1))
    assert [order for order, _ in permutations(partition, start)] == orders[start:]
    assert rank_permutation(orders[start]) == start
