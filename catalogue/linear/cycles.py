"""Cycle types of permutations of atoms, and the parent maps that a pair of them fixes."""

from collections import Counter
from collections.abc import Iterator
from functools import cache
from itertools import product
from math import comb, factorial, prod

CycleType = tuple[int, ...]
Vector = tuple[int, ...]


def _integer_partitions(total: int, largest: int) -> Iterator[CycleType]:
    if total == 0:
        yield ()
    for first in range(min(total, largest), 0, -1):
        for rest in _integer_partitions(total - first, first):
            yield (first, *rest)


@cache
def cycle_types(atoms: int) -> tuple[CycleType, ...]:
    """The cycle types on this many atoms, longest cycle first. Vectors follow this order."""
    return tuple(_integer_partitions(atoms, atoms))


@cache
def class_sizes(atoms: int) -> Vector:
    """How many permutations have each cycle type: atoms! / z."""
    return tuple(
        factorial(atoms) // prod(k**m * factorial(m) for k, m in Counter(cycles).items())
        for cycles in cycle_types(atoms)
    )


@cache
def _fixed_maps(lower: CycleType, upper_atoms: int) -> Vector:
    choices = [sum(d for d in lower if length % d == 0) for length in range(upper_atoms + 1)]
    return tuple(prod([choices[length] for length in upper]) for upper in cycle_types(upper_atoms))


def _fixed_onto_maps(lower: CycleType, upper_atoms: int) -> Vector:
    # The image of a fixed map is a union of cycles: include and exclude over those.
    total = [0] * len(cycle_types(upper_atoms))
    if sum(lower) <= upper_atoms:
        times = Counter(lower)
        for kept in product(*(range(m + 1) for m in times.values())):
            ways = (-1) ** (len(lower) - sum(kept)) * prod(map(comb, times.values(), kept))
            image = tuple(k for k, m in zip(times, kept, strict=True) for _ in range(m))
            for i, count in enumerate(_fixed_maps(image, upper_atoms)):
                total[i] += ways * count
    return tuple(total)


@cache
def fixed_maps(lower_atoms: int, upper_atoms: int, onto: bool = False) -> tuple[Vector, ...]:
    """The matrix fix(λ, μ), with a row for each λ below and a column for each μ above."""
    row = _fixed_onto_maps if onto else _fixed_maps
    return tuple(row(lower, upper_atoms) for lower in cycle_types(lower_atoms))
