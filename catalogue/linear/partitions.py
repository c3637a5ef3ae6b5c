"""Partitions into powers of two (OEIS A018819), as the branches of the paper's forest."""

from collections.abc import Iterator, Sequence

Partition = tuple[int, ...]


def children(remaining: int, largest: int) -> list[tuple[int, int]]:
    """The nodes (multiplicity, part) that can start a partition with no part above `largest`."""
    nodes: list[tuple[int, int]] = []
    if remaining:
        for exponent in range(min(remaining, largest).bit_length() - 1, 0, -1):
            nodes += [(times, 1 << exponent) for times in range(remaining >> exponent, 0, -1)]
        nodes.append((remaining, 1))
    return nodes


def partitions(n: int, largest: int | None = None) -> Iterator[Partition]:
    """The partitions of n, largest part first, in decreasing lexicographic order."""
    if n == 0:
        yield ()
    for times, part in children(n, n if largest is None else largest):
        for rest in partitions(n - times * part, part // 2):
            yield (part,) * times + rest


def forest(n: int, largest: int | None = None) -> Iterator[tuple[int, int, int, bool]]:
    """The forest in preorder: (depth, multiplicity, part, whether it is the last sibling)."""
    for times, part in children(n, n if largest is None else largest):
        yield 0, times, part, part == 1
        for depth, later_times, later_part, last in forest(n - times * part, part // 2):
            yield depth + 1, later_times, later_part, last


def parts_text(partition: Sequence[int]) -> str:
    return "+".join(map(str, partition))
