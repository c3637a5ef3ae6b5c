"""Shapes: partitions put in order, bottom first, with the 1s last."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import factorial, prod

Shape = tuple[int, ...]


def levels(shape: Sequence[int]) -> tuple[int, ...]:
    """The numbers of atoms of the non-trivial components."""
    return tuple([size.bit_length() - 1 for size in shape if size > 1])


def factor(lower_size: int, upper_size: int) -> int:
    """The paper's N for one edge."""
    return max(1, min(lower_size, upper_size).bit_length() - 1)


def edges(shape: Sequence[int]) -> Iterator[tuple[int, int, int, int]]:
    """For each edge: the lower size, the upper size, the factor and the N-product so far."""
    product = 1
    for lower, upper in pairwise(shape):
        product *= (times := factor(lower, upper))
        yield lower, upper, times, product


def n_product(shape: Sequence[int]) -> int:
    return prod(factor(lower, upper) for lower, upper in pairwise(shape))


def count_permutations(partition: Sequence[int]) -> int:
    """The number of shapes of a partition."""
    times = Counter(part for part in partition if part > 1)
    return factorial(times.total()) // prod(map(factorial, times.values()))


def rank_permutation(shape: Sequence[int]) -> int:
    """How many shapes of the same partition come before this one."""
    left = Counter(shape)
    del left[1]
    rank, count = 0, count_permutations(shape)
    for length, size in zip(range(left.total(), 0, -1), shape, strict=False):
        rank += count * sum(times for part, times in left.items() if part > size) // length
        count = count * left[size] // length
        left[size] -= 1
    return rank


def _unrank_permutation(partition: Sequence[int], rank: int) -> list[int]:
    left = Counter(part for part in partition if part > 1)
    count = count_permutations(partition)
    order = []
    for length in range(left.total(), 0, -1):
        for part in sorted(left, reverse=True):
            block = count * left[part] // length
            if rank < block:
                break
            rank -= block
        order.append(part)
        left[part] -= 1
        count = block
    return order


def permutations(partition: Sequence[int], start: int = 0) -> Iterator[tuple[Shape, int]]:
    """The distinct orders of the parts above 1, decreasing, from rank `start` on.

    Each comes with the length of the prefix that it shares with the one before.
    """
    order = _unrank_permutation(partition, start)
    pivot = 0
    while True:
        yield tuple(order), pivot
        pivot = len(order) - 2
        while pivot >= 0 and order[pivot] <= order[pivot + 1]:
            pivot -= 1
        if pivot < 0:
            return
        swap = len(order) - 1
        while order[swap] >= order[pivot]:
            swap -= 1
        order[pivot], order[swap] = order[swap], order[pivot]
        order[pivot + 1 :] = order[:pivot:-1]


def shapes(n: int, first: Sequence[int] = ()) -> Iterator[tuple[Shape, int]]:
    """The shapes of size n less their 1s, in the order of IDs, from the shape `first` on.

    Each comes with the length of the prefix that it shares with the one before.
    """
    order = [size for size in first if size > 1]
    free = n - sum(order)
    shared = 0
    fill = not first
    while True:
        while fill and free > 1:
            order.append(size := 1 << free.bit_length() - 1)
            free -= size
        yield tuple(order), shared
        if not order:
            return
        half = order.pop() // 2
        shared = len(order)
        if fill := half > 1:
            order.append(half)
        free += half if fill else 2


def with_ones(order: Shape, n: int) -> Shape:
    """The shape of size n whose non-trivial components are these."""
    return order + (1,) * (n - sum(order))


def sizes_text(shape: Sequence[int]) -> str:
    return "-".join(map(str, shape))
