"""Reading the non-linear algebras of a complete size from a catalogue."""

import json
import sqlite3
from bisect import bisect_left
from collections.abc import Iterator
from contextlib import AbstractContextManager
from pathlib import Path
from typing import NamedTuple

from catalogue.errors import StoreError
from catalogue.ibsl.system import System
from catalogue.linear.ranking import ranking
from catalogue.store.reading.counts import damaged_size, reading_complete

PAGE_ROWS = 2_000


class NumberedSystem(NamedTuple):
    """A stored non-linear algebra, with the number that it has in its ID."""

    number: int
    system: System
    automorphisms: int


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
            raise damaged_size(path, n)
        self.last = int(total)
        self.count: int = (injectives if injective else total) - ranking(n, injective).count

    def _reading(self) -> AbstractContextManager[sqlite3.Connection]:
        # The index lattices are stored with the smaller sizes.
        return reading_complete(self.path, range(1, self.n + 1), "all_algebras")

    def damaged(self) -> StoreError:
        return damaged_size(self.path, self.n)

    def _select(self, start: int, limit: int, offset: int = 0) -> list[NumberedSystem]:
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
            found = [
                NumberedSystem(number, stored_system(covers, sizes, maps), automorphisms)
                for number, covers, sizes, maps, automorphisms in rows
            ]
        except (ValueError, TypeError, AttributeError):
            raise self.damaged() from None
        gap = not self.injective and found and found[-1].number != start + limit - 1
        if len(found) < limit or gap:
            raise self.damaged()
        return found

    def __iter__(self) -> Iterator[NumberedSystem]:
        # A page at a time, so that a slow consumer never holds the file against a build.
        start = self.first
        for done in range(0, self.count, PAGE_ROWS):
            page = self._select(start, min(PAGE_ROWS, self.count - done))
            yield from page
            start = page[-1].number + 1

    def unrank(self, rank: int) -> NumberedSystem:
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

    def number_of(self, representative: System) -> int:
        """The rows are in the order of IDs, so a bisection finds it."""
        ranks, key = range(self.count - 1), representative.precedence
        rank = bisect_left(ranks, key, key=lambda i: self.unrank(i).system.precedence)
        if (found := self.unrank(rank)).system != representative:
            raise self.damaged()
        return found.number
