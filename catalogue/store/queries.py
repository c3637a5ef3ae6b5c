"""Reading counts, rows and non-linear algebras from a catalogue. Only complete sizes answer."""

import json
import sqlite3
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from catalogue.errors import LimitError, NotBuiltError, StoreError
from catalogue.ibsl.system import System, down_sets
from catalogue.limits import NON_LINEAR_SIZE
from catalogue.linear.ranking import ranking
from catalogue.store.files import build_command
from catalogue.store.reader import exists, reading
from catalogue.store.shipped import published_lattices
from catalogue.store.stages import Stage, complete, finishing_command, positions

PAGE_ROWS = 2_000


class Stored(NamedTuple):
    """A non-linear algebra."""

    number: int
    system: System
    automorphisms: int


def complete_sizes(path: Path, stage: Stage) -> set[int]:
    """The sizes at which a stage is complete. There are none where there is no catalogue."""
    if not exists(path):
        return set()
    with reading(path) as connection:
        known = positions(connection)
    return {n for n, _ in known if complete(known, n, stage)}


def linear_counts(
    path: Path, sizes: Sequence[int], shape: str | None = None, injective: bool = False
) -> dict[int, tuple[int, int, int]]:
    """Shapes, N-products and algebras, for those of the sizes that the catalogue can answer."""
    if not exists(path):
        return {}
    if injective:
        query = """SELECT 0, 0, count(*) FROM algebras JOIN shapes USING (n, partition, permutation)
                   WHERE n = :n AND injective AND (:shape IS NULL OR sizes = :shape)"""
    elif shape:
        query = """SELECT count(*), ifnull(sum(n_product), 0), ifnull(sum(algebras), 0)
                   FROM shapes WHERE n = :n AND sizes = :shape"""
    else:
        query = "SELECT shapes, n_product, algebras FROM spectrum WHERE n = :n"
    with reading(path) as connection:
        known = positions(connection)
        rows = {
            n: connection.execute(query, {"n": n, "shape": shape}).fetchone()
            for n in sizes
            if complete(known, n, "shapes") and (complete(known, n, "algebras") or not injective)
        }
    return {n: row for n, row in rows.items() if row}


def rows_of(path: Path, table: str, n: int) -> Iterator[tuple[Any, ...]]:
    """The rows of `partitions` or `shapes` at a complete size, in the order of their keys."""
    with reading(path) as connection:
        if not complete(positions(connection), n, "shapes"):
            raise _damaged(path, n)
        order = "partition, permutation" if table == "shapes" else "partition"
        yield from connection.execute(f"SELECT * FROM {table} WHERE n = ? ORDER BY {order}", (n,))


@contextmanager
def _complete(path: Path, sizes: Sequence[int], stage: Stage) -> Iterator[sqlite3.Connection]:
    """A view of the catalogue in which a stage of all these sizes is complete."""
    largest = max(sizes)
    if largest > NON_LINEAR_SIZE:
        raise LimitError(f"non-linear algebras are catalogued up to size {NON_LINEAR_SIZE} only")
    if exists(path):
        with reading(path) as connection:
            known = positions(connection)
            if all(complete(known, n, stage) for n in sizes):
                yield connection
                return
    raise NotBuiltError(
        f"this needs all IBSLs up to size {largest}, which {path} does not hold: run "
        + finishing_command(path, largest, stage)
    )


def all_counts(path: Path, sizes: Sequence[int]) -> dict[int, tuple[int, int, int, int]]:
    """Lattices, algebras, linear algebras and injective algebras, by size."""
    with _complete(path, sizes, "all_counts") as connection:
        query = "SELECT lattices, algebras, linear, injective FROM spectrum_all WHERE n = ?"
        rows = {n: connection.execute(query, (n,)).fetchone() for n in sizes}
    for n, row in rows.items():
        if row is None:
            raise _damaged(path, n)
    return rows


def _damaged(path: Path, n: int) -> StoreError:
    return StoreError(
        f"rows of size {n} in {path} are missing or damaged: run catalogue verify, or "
        + build_command(path, f"--rebuild {n}")
    )


def _tuples(text: str) -> tuple[tuple[int, ...], ...]:
    return tuple(map(tuple, json.loads(text)))


def stored_system(covers: str | None, sizes: str, maps: str) -> System:
    """The system in an algebra's columns. A linear algebra has no covers."""
    chain = System.chain(list(map(int, sizes.split("-"))), _tuples(maps))
    return chain if covers is None else System(_tuples(covers), chain.atoms, chain.maps)


class NonLinear:
    """The stored non-linear algebras of one size, or the injective ones, in the order of IDs."""

    def __init__(self, path: Path, n: int, injective: bool = False) -> None:
        self.path, self.n, self.injective = path, n, injective
        with self._reading() as connection:
            self.first = ranking(n).count + 1
            total, injectives = connection.execute(
                "SELECT ifnull(sum(algebras), 0), sum(injective) FROM units WHERE n = ?", (n,)
            ).fetchone()
        if total < self.first - 1:
            raise _damaged(path, n)
        self.last = int(total)
        self.count: int = (injectives if injective else total) - ranking(n, injective).count

    def _reading(self) -> AbstractContextManager[sqlite3.Connection]:
        # The index lattices are stored with the smaller sizes.
        return _complete(self.path, range(1, self.n + 1), "all_algebras")

    def damaged(self) -> StoreError:
        return _damaged(self.path, self.n)

    def _select(self, start: int, limit: int, offset: int = 0) -> list[Stored]:
        with self._reading() as connection:
            rows = connection.execute(
                """SELECT a.number, covers, component_sizes, maps, a.automorphisms
                   FROM (SELECT * FROM algebras WHERE n = ? AND number >= ? AND injective >= ?
                         ORDER BY number LIMIT ? OFFSET ?) AS a
                   LEFT JOIN lattices AS l ON l.size = lattice_size AND l.number = lattice_number
                   ORDER BY a.number""",
                (self.n, start, self.injective, limit, offset),
            ).fetchall()
        try:
            found = [Stored(row[0], stored_system(*row[1:4]), row[4]) for row in rows]
        except (ValueError, TypeError, AttributeError):
            raise self.damaged() from None
        gap = not self.injective and found and found[-1].number != start + limit - 1
        if len(found) < limit or gap:
            raise self.damaged()
        return found

    def __iter__(self) -> Iterator[Stored]:
        # A page at a time, so that a slow consumer never holds the file against a build.
        start = self.first
        for done in range(0, self.count, PAGE_ROWS):
            page = self._select(start, min(PAGE_ROWS, self.count - done))
            yield from page
            start = page[-1].number + 1

    def unrank(self, rank: int) -> Stored:
        if self.injective:
            return self._select(self.first, 1, rank)[0]
        return self._select(self.first + rank, 1)[0]

    def rank(self, number: int) -> int:
        if not self.injective:
            return number - self.first
        with self._reading() as connection:
            query = (
                "SELECT count(*) FROM algebras WHERE n = ? AND number < ? AND injective > linear"
            )
            return int(connection.execute(query, (self.n, number)).fetchone()[0])

    def over(self, code: tuple[int, ...]) -> list[Stored]:
        """The algebras over one lattice. Both tables are in order, so two bisections find them."""
        size = len(code)
        with self._reading() as connection:

            def fetch(query: str, *key: int) -> tuple[Any, ...]:
                if (row := connection.execute(query, key).fetchone()) is None:
                    raise _damaged(self.path, key[0])
                return tuple(row)

            def code_of(number: int) -> tuple[int, ...]:
                query = "SELECT covers FROM lattices WHERE size = ? AND number = ?"
                return down_sets(_tuples(fetch(query, size, number)[0]))

            def lattice_of(number: int) -> tuple[int, ...]:
                query = (
                    "SELECT lattice_size, lattice_number FROM algebras WHERE n = ? AND number = ?"
                )
                return fetch(query, self.n, number)

            lattice = 1 + bisect_left(range(1, published_lattices()[size] + 1), code, key=code_of)
            numbers = range(self.first, self.last + 1)
            start, end = (bisect_left(numbers, (size, lattice + k), key=lattice_of) for k in (0, 1))
        return self._select(self.first + start, end - start)
