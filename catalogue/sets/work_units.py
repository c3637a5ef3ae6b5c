"""Short runs of algebras of one size, each of which a worker can take by itself."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, count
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


class Walks(NamedTuple):
    """What the generator makes."""

    stretches: tuple[Stretch, ...]
    weight: int
    """How many algebras that is, or about how many."""
    injective: bool = False
    """Whether only the injective ones are in the set."""
    first: int | None = None
    """The number of the first, where they have consecutive numbers."""

    def _walkers(self, compiled: bool) -> Iterator[Walker]:
        return map(Walker(compiled).start, self.stretches)

    def tally(self, compiled: bool) -> int:
        for walker in self._walkers(compiled):
            walker.skip()
        return int(walker.walk.injective if self.injective else walker.walk.algebras)

    def _found(self, compiled: bool) -> Iterator[tuple[int, walks.Found]]:
        every = enumerate(found for walker in self._walkers(compiled) for found in walker.take())
        return (each for each in every if each[1].injective or not self.injective)

    def systems(self, compiled: bool) -> Candidates:
        size = self.stretches[0].size
        return (
            (place, walks.system_of(each.record, size)) for place, each in self._found(compiled)
        )

    def words(self, lanes: int) -> Iterator[tuple[Walker, int]]:
        """Batches in `Walk.out`, each with its number of algebras."""
        for walker in self._walkers(True):
            while done := walker.call(words.put_algebras, walker.left, lanes):
                walker.left -= done
                yield walker, done

    def _at(self, places: Iterable[int], compiled: bool) -> Iterator[tuple[int, walks.Found]]:
        walkers, passed = self._walkers(compiled), 0
        walker = next(walkers)
        for place in places:
            passed += walker.skip(place - passed)
            while (found := next(walker.take(1), None) if passed == place else None) is None:
                walker = next(walkers)
                passed += walker.skip(place - passed)
            passed += 1
            yield place, found

    def algebras(self, places: Sequence[int] | None, compiled: bool) -> Iterator[Algebra]:
        """Those at some places, or all."""
        if places is None:
            chosen = self._found(compiled)
        elif len(places) * 4 > self.weight:
            wanted = set(places)
            chosen = (each for each in self._found(compiled) if each[0] in wanted)
        else:
            chosen = self._at(places, compiled)
        for place, found in chosen:
            system = walks.system_of(found.record, self.stretches[0].size)
            yield Algebra(listed(system, self.first and self.first + place, found.automorphisms))


class Forests(NamedTuple):
    """Linear algebras."""

    forests: Sequence[Forest]
    first: int | None

    @property
    def weight(self) -> int:
        return len(self.forests)

    def systems(self, compiled: bool) -> Candidates:
        return enumerate(System.chain(shape, maps) for shape, maps, _ in self.forests)

    def words(self, lanes: int) -> Iterator[tuple[Walker, int]]:
        walker, step = Walker(True), state.BATCH // (2 * lanes + 1)
        heads = {
            shape: (len(shape), *levels(shape), *[0] * shape.count(1))
            for shape in {each.shape for each in self.forests}
        }
        for start in range(0, len(self.forests), step):
            batch = self.forests[start : start + step]
            entries = [x for shape, maps, _ in batch for x in chain(heads[shape], *maps)]
            walker.walk.options[: len(entries)] = entries
            yield walker, walker.call(words.put_forests, len(batch), lanes)

    def algebras(self, places: Sequence[int] | None, compiled: bool) -> Iterator[Algebra]:
        for place in range(self.weight) if places is None else places:
            yield Algebra(from_forest(self.first and self.first + place, self.forests[place]))


class Given(NamedTuple):
    """Algebras that are at hand already: systems, with numbers and automorphisms where known."""

    members: Sequence[tuple[System, int | None, int | None]]

    @property
    def weight(self) -> int:
        return len(self.members)

    def systems(self, compiled: bool) -> Candidates:
        return zip(count(), (each[0] for each in self.members))

    def algebras(self, places: Sequence[int] | None, compiled: bool) -> Iterator[Algebra]:
        return (
            Algebra(listed(*self.members[i]))
            for i in (range(self.weight) if places is None else places)
        )


Piece = Walks | Forests | Given
