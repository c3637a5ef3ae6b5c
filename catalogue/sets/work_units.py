"""Pieces: short runs of algebras of one size, each of which a worker can take by itself.

The *place* of an algebra is its position in its piece, from 0. A worker reports places, and the
scan then asks the same piece for the algebras at those places, so all methods of a piece must count
places alike. Every kind of piece has:

- `weight`, about how many algebras it holds;
- `systems`, which gives them one by one, with their places, for evaluation on tables;
- `algebras`, which makes the `Algebra` at some places, with its ID where that is known.

`Walks` and `Forests` also have `words`, which lays the algebras out for compiled sentences. The
argument `compiled` says whether to run the generator as machine code, and only `Walks` needs it.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from catalogue.generation import state, walks, words
from catalogue.generation.walks import Stretch, Walker
from catalogue.ibsl.system import System
from catalogue.linear.forests import Forest
from catalogue.linear.shapes import levels
from catalogue.workbench.algebra import Algebra
from catalogue.workbench.core import from_forest, listed

Candidates = Iterator[tuple[int, System]]
"""The systems that are in the set, each with its place in the piece."""


def number_at(first: int | None, place: int) -> int | None:
    """The number in an algebra's ID, in a run of consecutive numbers whose first may be unknown."""
    return None if first is None else first + place


class Walks(NamedTuple):
    """Non-linear algebras, given as stretches of the generator's walk, which the worker runs."""

    stretches: tuple[Stretch, ...]
    weight: int
    """How many algebras that is, or about how many."""
    injective: bool = False
    """Whether only the injective ones are in the set. The others still take up places."""
    first: int | None = None
    """The number of the first, where they have consecutive numbers."""

    def _walkers(self, compiled: bool) -> Iterator[Walker]:
        """One walker, started anew for each stretch. So its totals run on through the piece."""
        return map(Walker(compiled).start, self.stretches)

    def tally(self, compiled: bool) -> int:
        """The exact number of its algebras that are in the set."""
        for walker in self._walkers(compiled):
            walker.skip()
        return int(walker.walk.injective if self.injective else walker.walk.algebras)

    def _found(self, compiled: bool) -> Iterator[tuple[int, walks.Found]]:
        every = enumerate(found for walker in self._walkers(compiled) for found in walker.take())
        return ((place, found) for place, found in every if found.injective or not self.injective)

    def systems(self, compiled: bool) -> Candidates:
        size = self.stretches[0].size
        return (
            (place, walks.system_of(found.record, size)) for place, found in self._found(compiled)
        )

    def words(self, lanes: int) -> Iterator[tuple[Walker, int]]:
        """For each batch, the walker that has it in `Walk.out`, and its number of algebras."""
        for walker in self._walkers(True):
            while done := walker.call(words.put_algebras, walker.left, lanes):
                walker.left -= done
                yield walker, done

    def _at(self, places: Iterable[int], compiled: bool) -> Iterator[tuple[int, walks.Found]]:
        """The algebras at increasing places. Those between are skipped, and never made."""
        walkers, passed = self._walkers(compiled), 0
        walker = next(walkers)
        for place in places:
            while True:
                passed += walker.skip(place - passed)
                found = next(walker.take(1), None) if passed == place else None
                if found is not None:
                    break
                walker = next(walkers)  # This stretch ended before the place.
            passed += 1
            yield place, found

    def algebras(self, places: Sequence[int] | None, compiled: bool) -> Iterator[Algebra]:
        """The algebras at some increasing places or, with None, all that are in the set."""
        if places is None:
            chosen = self._found(compiled)
        elif len(places) * 4 > self.weight:
            # For so many, making all in batches is quicker than skipping to one at a time.
            wanted = set(places)
            chosen = ((place, found) for place, found in self._found(compiled) if place in wanted)
        else:
            chosen = self._at(places, compiled)
        for place, found in chosen:
            system = walks.system_of(found.record, self.stretches[0].size)
            yield Algebra(listed(system, number_at(self.first, place), found.automorphisms))


class Forests(NamedTuple):
    """Linear algebras."""

    forests: Sequence[Forest]
    first: int | None
    """The number of the first, where they have consecutive numbers."""

    @property
    def weight(self) -> int:
        return len(self.forests)

    def systems(self, compiled: bool) -> Candidates:
        return enumerate(System.chain(shape, maps) for shape, maps, _ in self.forests)

    def words(self, lanes: int) -> Iterator[tuple[Walker, int]]:
        """Like `Walks.words`. The kernel reads the forests as `words.put_forests` describes."""
        walker, step = Walker(True), state.BATCH // (2 * lanes + 1)
        # For each shape: its number of components, and the number of atoms of each.
        heads = {
            shape: (len(shape), *levels(shape), *[0] * shape.count(1))
            for shape in {forest.shape for forest in self.forests}
        }
        for start in range(0, len(self.forests), step):
            batch = self.forests[start : start + step]
            entries = [x for shape, maps, _ in batch for x in chain(heads[shape], *maps)]
            walker.walk.options[: len(entries)] = entries
            yield walker, walker.call(words.put_forests, len(batch), lanes)

    def algebras(self, places: Sequence[int] | None, compiled: bool) -> Iterator[Algebra]:
        for place in range(self.weight) if places is None else places:
            yield Algebra(from_forest(number_at(self.first, place), self.forests[place]))


class Given(NamedTuple):
    """Algebras that are at hand already: systems, with numbers and automorphisms where known."""

    members: Sequence[tuple[System, int | None, int | None]]

    @property
    def weight(self) -> int:
        return len(self.members)

    def systems(self, compiled: bool) -> Candidates:
        return enumerate(system for system, _, _ in self.members)

    def algebras(self, places: Sequence[int] | None, compiled: bool) -> Iterator[Algebra]:
        for place in range(self.weight) if places is None else places:
            system, number, automorphisms = self.members[place]
            yield Algebra(listed(system, number, automorphisms))


Piece = Walks | Forests | Given
