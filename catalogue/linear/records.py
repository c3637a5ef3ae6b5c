"""The linear algebras of a size as streams of plain records, from any position on.

Neighbours in both streams share a prefix of their shape, and the work on it is kept.
"""

from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from catalogue.linear.burnside import ROOT, count_forests, extend
from catalogue.linear.partitions import partitions, parts_text
from catalogue.linear.ranking import ranking
from catalogue.linear.shapes import (
    count_permutations,
    factor,
    permutations,
    rank_permutation,
    shapes,
)
from catalogue.linear.symmetry import ATOM, Group, steps
from catalogue.pickling import public


@public
class PartitionRow(NamedTuple):
    """A partition of a size into powers of two, as `partitions` yields it.

    >>> next(partitions(4))
    PartitionRow(n=4, partition=1, parts='4', shapes=1)
    """

    n: int
    """The size, which is the sum of the parts."""
    partition: int
    """The position of this partition among those of the size, counted from 1."""
    parts: str
    """The parts in decreasing order, such as `8+4+2`."""
    shapes: int
    """The number of shapes of linear IBSLs whose component sizes are these parts."""


@public
class ShapeRow(NamedTuple):
    """A shape of linear IBSLs with the number of its algebras, as `shapes` yields it.

    >>> next(shapes(4)).sizes
    '4'
    """

    n: int
    """The number of elements of an algebra of this shape."""
    partition: int
    """The number of the `PartitionRow` that has the component sizes as its parts."""
    permutation: int
    """The position of this shape among those of its partition, counted from 1."""
    sizes: str
    """The shape itself: the sizes of the components from the bottom up, such as `4-8-2`."""
    components: int
    """The number of components."""
    trivial: int
    """The number of components that have one element."""
    n_product: int
    """The number of algebras according to the published formula, which can be too small."""
    algebras: int
    """The true number of algebras of this shape, up to isomorphism."""


Edge = tuple[int, int, int, int, int]
"""Position, lower size, upper size, factor, and the N-product so far."""

ShapeRecord = tuple[int, int, int, str, int, int, int, int]
"""The fields of a `ShapeRow`."""

AlgebraRecord = tuple[int, int, int, int, str, int, int, int]
"""Size, number, partition, permutation, maps as JSON, automorphisms, linear, injective."""


_factor = cache(factor)


def partition_rows(n: int) -> Iterator[PartitionRow]:
    for number, partition in enumerate(partitions(n), 1):
        yield PartitionRow(n, number, parts_text(partition), count_permutations(partition))


@lru_cache(maxsize=256)
def _trivial_edges(first: int, last: int, lower: int, product: int) -> list[Edge]:
    return [(i, lower if i == first else 1, 1, 1, product) for i in range(max(first, 1), last + 1)]


def shape_records(n: int, start: int = 0) -> Iterator[tuple[ShapeRecord, list[Edge]]]:
    """Each shape with its edges, by partition and permutation, after the first `start`."""
    for number, partition in enumerate(partitions(n), 1):
        if start >= (count := count_permutations(partition)):
            start -= count
            continue
        components, trivial = len(partition), partition.count(1)
        ones = "-1" * trivial
        path = [(ROOT, 1, "", 1)]
        edges: list[Edge] = []
        for permutation, (order, shared) in enumerate(permutations(partition, start), start + 1):
            del path[shared + 1 :], edges[max(shared - 1, 0) :]
            prefix, product, text, lower = path[-1]
            for position in range(shared, len(order)):
                size = order[position]
                if position:
                    product *= (times := _factor(lower, size))
                    edges.append((position, lower, size, times, product))
                prefix, text, lower = extend(prefix, size.bit_length() - 1), f"{text}-{size}", size
                path.append((prefix, product, text, lower))
            sizes, algebras = (text + ones)[1:], count_forests(prefix)
            yield (
                (n, number, permutation, sizes, components, trivial, product, algebras),
                edges + _trivial_edges(len(order), components - 1, lower, product),
            )
        start = 0


class _Moves(dict[int, list[tuple[str, int, int, int, int]]]):
    """The steps to a component of one size, with numbers for groups and JSON for maps.

    Hashing a nested group for every algebra would cost more than making its row.
    """

    def __init__(self, size: int, groups: list[Group]) -> None:
        self.atoms = size.bit_length() - 1
        self.groups = groups

    def __missing__(self, number: int) -> list[tuple[str, int, int, int, int]]:
        self[number] = moves = []
        for parents, group, orbit, siblings, onto in steps(self.groups[number], self.atoms):
            if group not in self.groups:
                self.groups.append(group)
            text = f",[{','.join(map(str, parents))}]" if number else ""
            moves.append((text, self.groups.index(group), orbit, siblings, int(onto)))
        return moves


def algebra_records(n: int, start: int = 0) -> Iterator[list[AlgebraRecord]]:
    """The algebras after the first `start` in the order of IDs, a shape at a time."""
    numbers = {tuple(p for p in parts if p > 1): i for i, parts in enumerate(partitions(n), 1)}
    seen: dict[int, int] = {}
    groups = [ATOM]
    moves_to = {1 << a: _Moves(1 << a, groups) for a in range(1, n.bit_length())}
    first, skip = ranking(n).locate(start)
    number = start + 1
    # For each prefix of the shape, its forests: maps, group, automorphisms, injective.
    path = [[("", 0, 1, 1)]]
    for order, shared in shapes(n, first):
        del path[shared + 1 :]
        forests = path[-1]
        for size in order[shared:]:
            moves = moves_to[size]
            forests = [
                (maps + text, group, automorphisms // orbit * siblings, injective & onto)
                for maps, lower, automorphisms, injective in forests
                for text, group, orbit, siblings, onto in moves[lower]
            ]
            path.append(forests)
        partition = numbers[tuple(sorted(order, reverse=True))]
        # The shapes of one partition come here in the order of their permutations.
        permutation = seen[partition] = (seen.get(partition) or rank_permutation(order)) + 1
        whole = int(sum(order) in (0, n))
        yield [
            (n, k, partition, permutation, f"[{maps[1:]}]", automorphisms, 1, injective & whole)
            for k, (maps, _, automorphisms, injective) in enumerate(forests[skip:], number)
        ]
        number += len(forests) - skip
        skip = 0
