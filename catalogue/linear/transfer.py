"""Whole spectra by the transfer method: one pass over the sizes, and no listing.

Each function returns a list whose entry n is the count at size n.
"""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from math import factorial
from operator import mul
from typing import Any

from catalogue.linear.cycles import Vector, class_sizes, cycle_types, fixed_maps
from catalogue.progress import Progress, silent

# Below this size, importing FLINT costs more than it saves.
FLINT_SIZE = 600


def partition_counts(up_to: int) -> list[int]:
    counts = [1]
    for n in range(1, up_to + 1):
        counts.append(counts[n - 1] + (0 if n % 2 else counts[n // 2]))
    return counts


def shape_counts(up_to: int) -> list[int]:
    counts: list[int] = []
    for n in range(up_to + 1):
        counts.append(1 + sum(counts[n - (1 << a)] for a in range(1, n.bit_length())))
    return counts


def edge_counts(up_to: int) -> list[int]:
    shapes = shape_counts(up_to)
    components: list[int] = []
    for n in range(up_to + 1):
        rests = [n - (1 << a) for a in range(1, n.bit_length())]
        components.append(n + sum(components[rest] + shapes[rest] for rest in rests))
    return [max(0, total - count) for total, count in zip(components, shapes, strict=True)]


def n_product_counts(up_to: int) -> list[int]:
    # above[a][n] sums the N-products of all ways to put n elements above a level of a atoms.
    above: dict[int, list[int]] = {a: [] for a in range(1, up_to.bit_length() + 1)}
    for n in range(up_to + 1):
        nexts = [(b, above[b][n - (1 << b)]) for b in range(1, n.bit_length())]
        for a, sums in above.items():
            sums.append(1 + sum([min(a, b) * value for b, value in nexts]))
    return above[1]


def _multiplier(rows: list[list[int]], flint: bool) -> Callable[[list[int]], Sequence[Any]]:
    if not flint:
        return lambda column: [sum(map(mul, row, column)) for row in rows]
    from flint import fmpz_mat

    matrix = fmpz_mat(rows)
    return lambda column: (matrix * fmpz_mat(len(column), 1, column)).entries()


def suffix_vectors(up_to: int, onto: bool = False) -> Iterator[dict[int, Vector]]:
    """For m = 0, 2, 4, …: the Burnside vectors of all ways to put m elements above a level.

    There is one for a level of one atom, and one for each level that fits under m elements
    within `up_to`. With `onto`, the maps are onto and no component is trivial.
    """
    flint = up_to >= FLINT_SIZE
    waiting: dict[int, deque[Sequence[int]]] = {a: deque() for a in range(up_to.bit_length() + 1)}
    block = None
    for m in range(0, up_to + 1, 2):
        lowers = range(1, max(2, (up_to - m).bit_length()))
        uppers = range(1, m.bit_length())
        if block != (lowers, uppers):
            block = lowers, uppers
            order = factorial(len(uppers))
            weights = [size * order // factorial(b) for b in uppers for size in class_sizes(b)]
            rows = [
                [count for b in uppers for count in fixed_maps(a, b, onto)[i]]
                for a in lowers
                for i in range(len(cycle_types(a)))
            ]
            multiply = _multiplier(rows, flint and m > 0)
        column = [value for b in uppers for value in waiting[b].popleft()]
        trivial = 0 if onto and m else 1
        values = iter([v // order + trivial for v in multiply(list(map(mul, column, weights)))])
        vectors = {a: tuple(islice(values, len(cycle_types(a)))) for a in lowers}
        for a, vector in vectors.items():
            waiting[a].append(vector)
        yield vectors


def algebra_counts(up_to: int, injective: bool = False, progress: Progress = silent) -> list[int]:
    counts: list[int] = []
    for half, vectors in enumerate(suffix_vectors(up_to, injective)):
        count = int(vectors[1][0])
        # The chain of trivial components is injective too, and is the only one of odd size.
        counts += [count + 1, 1] if injective else [count, count]
        # The cost of a step grows with the size and then falls as levels no longer fit.
        x, end = 2 * half, up_to + 1
        progress("counting", x * x * (3 * end - 2 * x), end**3)
    return counts[: up_to + 1]
