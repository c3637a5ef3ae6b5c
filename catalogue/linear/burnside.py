"""The number of algebras of one shape, by Burnside's lemma, one level at a time.

A vector has an entry for each cycle type on a level: how many forests below it (a prefix) or
above it (a suffix), up to renumbering the other levels, such a permutation fixes.
"""

from collections.abc import Sequence
from functools import lru_cache
from math import factorial
from operator import mul

from catalogue.linear.cycles import Vector, class_sizes, cycle_types, fixed_maps

Prefix = tuple[int, Vector]
"""The number of atoms on the top level so far, and the vector on that level."""

ROOT: Prefix = (1, (1,))
"""One imagined atom under the bottom level. It changes no count and saves a special case."""


def _weighted(atoms: int, vector: Sequence[int]) -> list[int]:
    return list(map(mul, class_sizes(atoms), vector))


@lru_cache(maxsize=4096)
def extend(prefix: Prefix, upper: int, onto: bool = False) -> Prefix:
    """Put a level of `upper` atoms on a prefix."""
    lower, vector = prefix
    weights, order = _weighted(lower, vector), factorial(lower)
    columns = zip(*fixed_maps(lower, upper, onto), strict=True)
    return upper, tuple([sum(map(mul, weights, column)) // order for column in columns])


@lru_cache(maxsize=4096)
def count_forests(prefix: Prefix, suffix: Vector | None = None) -> int:
    """The forests made of a prefix and, if given, a suffix that meets it on its top level."""
    atoms, vector = prefix
    weights = _weighted(atoms, vector)
    return (sum(map(mul, weights, suffix)) if suffix else sum(weights)) // factorial(atoms)


def count_shape(levels: Sequence[int], onto: bool = False) -> int:
    """The number of forests with these numbers of atoms on their levels."""
    prefix = ROOT
    for atoms in levels:
        prefix = extend(prefix, atoms, onto)
    return count_forests(prefix)


def lowered(suffix: Vector, lower: int, upper: int, onto: bool = False) -> Vector:
    """The suffix on a level of `lower` atoms, from that on the level of `upper` atoms above it."""
    weights, order = _weighted(upper, suffix), factorial(upper)
    return tuple([sum(map(mul, weights, row)) // order for row in fixed_maps(lower, upper, onto)])


def suffixes(levels: Sequence[int], onto: bool = False) -> list[Vector]:
    """For each level, the vector of the levels above it."""
    if not levels:
        return []
    vectors = [(1,) * len(cycle_types(levels[-1]))]
    for i in range(len(levels) - 1, 0, -1):
        vectors.append(lowered(vectors[-1], levels[i - 1], levels[i], onto))
    return vectors[::-1]
