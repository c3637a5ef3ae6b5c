"""Checks of one size's linear rows against methods that did not make them.

The rows come from the forward Burnside vectors and the walk over symmetry types. They are checked
by the transfer method, by sorting forests, and by the sum of 1/|Aut|.
"""

import json
import sqlite3
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from itertools import groupby, pairwise
from math import factorial, prod
from typing import Any

from catalogue.ibsl.system import Maps, System
from catalogue.linear import transfer
from catalogue.linear.burnside import suffixes
from catalogue.linear.canonical import canonical_form
from catalogue.linear.cycles import class_sizes
from catalogue.linear.shapes import Shape, count_permutations, levels
from catalogue.shipped import published_n_products

Fault = tuple[str, str, str]
"""The check, the key of the row, and what is wrong."""


def _parts(text: object, separator: str, n: int) -> Shape | None:
    """Powers of two with sum n and the 1s last, or None."""
    pieces = str(text).split(separator)
    powers = {str(1 << a): 1 << a for a in range(n.bit_length())}
    parts = tuple([powers.get(piece, 0) for piece in pieces])
    ones = parts.count(1)
    return parts if all(parts) and sum(parts) == n and 1 not in parts[: len(parts) - ones] else None


def _count(shape: Shape) -> int:
    if not (atoms := levels(shape)):
        return 1
    fixed = zip(class_sizes(atoms[0]), suffixes(atoms)[0], strict=True)
    return sum(size * count for size, count in fixed) // factorial(atoms[0])


def check_aggregates(connection: sqlite3.Connection, n: int) -> Iterator[Fault]:
    stored = connection.execute(
        "SELECT partitions, shapes, n_product, algebras FROM spectrum WHERE n = ?", (n,)
    ).fetchone() or (0, 0, 0, 0)
    formulas = {
        "partitions": transfer.partition_counts,
        "shapes": transfer.shape_counts,
        "n_product": transfer.n_product_counts,
        "algebras": transfer.algebra_counts,
    }
    for (name, formula), value in zip(formulas.items(), stored, strict=True):
        if value != (expected := formula(n)[n]):
            yield "aggregates", name, f"the sum is {value}, but the formula gives {expected}"
    _, _, n_product, _ = stored
    if n_product != (published := published_n_products().get(n, n_product)):
        yield "published", "n_product", f"the sum is {n_product}, but the paper has {published}"


def check_partitions(connection: sqlite3.Connection, n: int) -> Iterator[Fault]:
    before: Shape = (n + 1,)
    expected = 1
    for number, text, shapes, stored in connection.execute(
        """SELECT partition, parts, shapes,
                  (SELECT count(*) FROM shapes WHERE n = p.n AND partition = p.partition)
           FROM partitions AS p WHERE n = ? ORDER BY partition""",
        (n,),
    ):
        key = f"partition {number}"
        if number != expected:
            yield "keys", f"partition {expected}", "this row is missing"
        expected = number + 1 if isinstance(number, int) else expected
        parts = _parts(text, "+", n)
        if parts is None or list(parts) != sorted(parts, reverse=True) or parts >= before:
            yield "partitions", key, f"{text!r} is not the next partition of {n}"
        elif not shapes == stored == count_permutations(before := parts):
            yield (
                "keys",
                key,
                f"{count_permutations(parts)} shapes are due, {shapes} noted, {stored} stored",
            )


def _edges(shape: Shape) -> list[tuple[int, ...]]:
    edges: list[tuple[int, ...]] = []
    product = 1
    for position, (lower, upper) in enumerate(pairwise(shape), 1):
        factor = 1 if upper == 1 else min(lower.bit_length(), upper.bit_length()) - 1
        edges.append((position, lower, upper, factor, product := product * factor))
    return edges


def check_shapes(connection: sqlite3.Connection, n: int) -> Iterator[Fault]:
    rows = connection.execute(
        """SELECT partition, permutation, parts, sizes, components, trivial, n_product, algebras
           FROM shapes LEFT JOIN partitions USING (n, partition)
           WHERE n = ? ORDER BY partition, permutation""",
        (n,),
    )
    edges_seen = 0
    for partition, of_partition in groupby(rows, lambda row: row[0]):
        before: Shape = (n + 1,)
        expected = 1
        for _, permutation, parts, sizes, *columns in of_partition:
            key = f"partition {partition}, permutation {permutation}"
            if permutation != expected:
                yield (
                    "keys",
                    f"partition {partition}, permutation {expected}",
                    "this row is missing",
                )
            expected = permutation + 1 if isinstance(permutation, int) else expected
            stored = connection.execute(
                """SELECT position, lower_size, upper_size, factor, n_product FROM edges
                   WHERE n = ? AND partition = ? AND permutation = ? ORDER BY position""",
                (n, partition, permutation),
            ).fetchall()
            edges_seen += len(stored)
            shape = _parts(sizes, "-", n)
            if shape is None or shape >= before or Counter(shape) != Counter(_parts(parts, "+", n)):
                yield "shapes", key, f"{sizes!r} is not the next shape of {parts!r}"
                continue
            before, edges = shape, _edges(shape)
            due = [len(shape), shape.count(1), edges[-1][-1] if edges else 1, _count(shape)]
            if columns != due:
                yield (
                    "shapes",
                    key,
                    f"components, trivial, n_product, algebras are {columns}, not {due}",
                )
            if stored != edges:
                yield "edges", key, f"the edges are not those of {sizes}"
    (total,) = connection.execute("SELECT count(*) FROM edges WHERE n = ?", (n,)).fetchone()
    if total != edges_seen:
        yield "edges", "", f"{total - edges_seen} edges belong to no shape"


def _maps(text: Any, atoms: tuple[int, ...]) -> Maps | None:
    """Parent maps that fit these levels, or None."""
    try:
        maps = tuple(map(tuple, json.loads(text)))
    except (ValueError, TypeError, RecursionError):
        return None
    fits = tuple(map(len, maps)) == atoms[1:] and all(
        type(parent) is int and 0 <= parent < count
        for count, parents in zip(atoms, maps, strict=False)
        for parent in parents
    )
    return maps if fits else None


def _check_forests(
    n: int, shape: Shape, due: int, rows: Iterator[Any], key: str
) -> Iterator[Fault]:
    atoms = levels(shape)
    before: Maps | None = None
    groups: Counter[int] = Counter()
    for number, _, _, _, _, text, automorphisms, linear, injective in rows:
        name = f"algebra {n}.{number}"
        groups[automorphisms if isinstance(automorphisms, int) and automorphisms > 0 else 0] += 1
        if (maps := _maps(text, atoms)) is None:
            yield "maps", name, f"{text!r} are not parent maps of its shape"
            continue
        least, _, symmetries = canonical_form(atoms, maps)
        if least != maps or (before is not None and maps <= before):
            yield "maps", name, f"{text} are not the next canonical maps"
        if automorphisms != symmetries:
            yield "automorphisms", name, f"it has {symmetries} automorphisms, not {automorphisms}"
        whole = not atoms or len(atoms) == len(shape)
        if (linear, injective) != (1, whole and System.chain(shape, maps).injective):
            yield "flags", name, "linear or injective is wrong"
        before = maps
    if groups.total() != due:
        yield "algebras", key, f"{groups.total()} algebras are stored, but the shape has {due}"
    mass = Fraction(prod(a**b for a, b in pairwise(atoms)), prod(map(factorial, atoms)))
    if sum(Fraction(count, order) for order, count in groups.items() if order) != mass:
        yield "mass", key, f"the sum of 1/|Aut| is not {mass}"


def check_algebras(connection: sqlite3.Connection, n: int) -> Iterator[Fault]:
    due = transfer.algebra_counts(n)[n]
    count, last = connection.execute(
        "SELECT count(*), max(number) FROM algebras WHERE n = ? AND (linear OR number <= ?)",
        (n, due),
    ).fetchone()
    if (count, last) != (due, due):
        (gap,) = connection.execute(
            """SELECT min(number) + 1 FROM (SELECT 0 AS number UNION ALL
                                            SELECT number FROM algebras WHERE n = :n) AS a
               WHERE NOT EXISTS (SELECT * FROM algebras WHERE n = :n AND number = a.number + 1)""",
            {"n": n},
        ).fetchone()
        yield (
            "keys",
            f"algebra {n}.{min(gap, due + 1)}",
            f"{count} linear algebras are stored, not {due}",
        )
    rows = connection.execute(
        """SELECT number, partition, permutation, sizes, algebras,
                  maps, automorphisms, linear, injective
           FROM algebras LEFT JOIN shapes USING (n, partition, permutation)
           WHERE n = ? AND number <= ? ORDER BY number""",
        (n, due),
    )
    before: Shape = (n + 1,)
    for (partition, permutation, sizes, algebras), group in groupby(rows, lambda row: row[1:5]):
        key = f"partition {partition}, permutation {permutation}"
        shape = _parts(sizes, "-", n)
        if shape is None or shape >= before:
            yield "algebras", f"algebra {n}.{next(group)[0]}", f"{key} is not the next shape"
        else:
            yield from _check_forests(n, before := shape, algebras, group, key)
