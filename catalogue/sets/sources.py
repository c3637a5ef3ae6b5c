"""The runs of algebras that a set is made of. Each counts, lists, ranks, unranks and is cut up."""

from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, islice
from pathlib import Path
from random import Random
from typing import TypeVar

from catalogue.generation import walks
from catalogue.generation.walks import Code, Stretch
from catalogue.ibsl.system import System
from catalogue.ids import index
from catalogue.linear.forests import Forest
from catalogue.linear.narrowed import OfShape
from catalogue.linear.ranking import Ranking, ranking
from catalogue.sets.work_units import Forests, Given, Piece, Walks
from catalogue.shipped import published_lattices
from catalogue.workbench.algebra import Algebra
from catalogue.workbench.core import from_forest, labelling_of, listed

T = TypeVar("T")

# Each spare element multiplies the systems over a lattice by about this much.
_GROWTH = 1.6
# Each element more multiplies the lattices that start alike by about this much.
_BRANCHING = 7
_DEEPEST_ROOT = 4
# From so many algebras, listing them repays loading the compiled kernel.
_COMPILED_LIST = 20_000


def _batches(items: Iterable[T], length: int) -> Iterator[tuple[T, ...]]:
    remaining = iter(items)
    while batch := tuple(islice(remaining, length)):
        yield batch


def _system(algebra: Algebra) -> System:
    return labelling_of(algebra.representative).system


class Part(ABC):
    """Algebras of one size in the order of IDs. Callers rank only members, and ranks start at 0."""

    count: int
    source = "formula"
    generates = False
    """Whether its pieces make their algebras themselves."""

    @property
    def weight(self) -> int:
        """How many algebras a pass meets, or about how many."""
        return self.count

    @abstractmethod
    def __iter__(self) -> Iterator[Algebra]: ...

    @abstractmethod
    def pieces(self, length: int) -> Iterator[Piece]:
        """Pieces with a weight of about this length."""

    @abstractmethod
    def unrank(self, rank: int) -> Algebra: ...

    @abstractmethod
    def holds(self, algebra: Algebra) -> bool:
        """Whether a member of the set, of this size, belongs in this part."""

    @abstractmethod
    def rank(self, algebra: Algebra) -> int: ...

    def sample(self, generator: Random) -> Algebra | None:
        return self.unrank(generator.randrange(self.count))


class LinearPart(Part):
    def __init__(self, n: int, ranks: Ranking | OfShape) -> None:
        self.n, self.ranks, self.count = n, ranks, ranks.count
        self.whole = type(ranks) is Ranking and not ranks.injective

    def _runs(self) -> Iterator[tuple[int | None, Iterator[Forest]]]:
        """Runs of algebras with consecutive numbers, and the first of those where it is cheap."""
        if self.whole or self.ranks.injective:
            yield (1 if self.whole else None), iter(self.ranks)
            return
        for shape, run in groupby(self.ranks, lambda each: each.shape):
            yield ranking(self.n).shape_start(shape) + 1, run

    def __iter__(self) -> Iterator[Algebra]:
        for first, run in self._runs():
            yield from (
                Algebra(from_forest(first and first + i, each)) for i, each in enumerate(run)
            )

    def pieces(self, length: int) -> Iterator[Piece]:
        for i, batch in enumerate(_batches(self.ranks, length)):
            yield Forests(batch, 1 + i * length if self.whole else None)

    def unrank(self, rank: int) -> Algebra:
        return Algebra(from_forest(rank + 1 if self.whole else None, self.ranks.unrank(rank)))

    def holds(self, algebra: Algebra) -> bool:
        return algebra.linear

    def rank(self, algebra: Algebra) -> int:
        return self.ranks.rank(algebra.sizes, algebra.maps)


class ListedPart(Part):
    """A few representatives."""

    def __init__(self, systems: Sequence[System]) -> None:
        self.systems, self.count = systems, len(systems)

    def __iter__(self) -> Iterator[Algebra]:
        return (Algebra(listed(each)) for each in self.systems)

    def pieces(self, length: int) -> Iterator[Piece]:
        return map(Given, _batches([(each, None, None) for each in self.systems], length))

    def unrank(self, rank: int) -> Algebra:
        return Algebra(listed(self.systems[rank]))

    def holds(self, algebra: Algebra) -> bool:
        return True

    def rank(self, algebra: Algebra) -> int:
        return self.systems.index(_system(algebra))


class StoredPart(Part):
    """The non-linear algebras in the user's catalogue."""

    source = "catalogue"

    def __init__(self, path: Path, n: int, injective: bool) -> None:
        from catalogue.store.reading.nonlinear import NonLinear

        self.rows = NonLinear(path, n, injective)
        self.count = self.rows.count

    def __iter__(self) -> Iterator[Algebra]:
        return (Algebra(listed(system, number, order)) for number, system, order in self.rows)

    def pieces(self, length: int) -> Iterator[Piece]:
        members = ((system, number, order) for number, system, order in self.rows)
        return map(Given, _batches(members, length))

    def unrank(self, rank: int) -> Algebra:
        number, system, order = self.rows.unrank(rank)
        return Algebra(listed(system, number, order))

    def holds(self, algebra: Algebra) -> bool:
        return not algebra.linear

    def rank(self, algebra: Algebra) -> int:
        return self.rows.rank(algebra.number or self.rows.number_of(_system(algebra)))


class IndexedPart(Part):
    """A block of the shipped index."""

    source, generates = "index", True

    def __init__(self, block: index.Block, injective: bool) -> None:
        self.block, self.injective = block, injective and block.injective < block.count
        self.count = block.injective if injective else block.count

    @property
    def _starts(self) -> list[int]:
        return self.block.injective_starts if self.injective else self.block.starts

    def _segments(self) -> Iterator[int]:
        starts = self._starts
        return (i for i in range(self.block.segments) if starts[i] < starts[i + 1])

    @property
    def weight(self) -> int:
        if not self.injective or not self.count:
            return self.count
        return sum(self.block.starts[i + 1] - self.block.starts[i] for i in self._segments())

    def _members(self, segment: int) -> list[tuple[int, walks.Found]]:
        found = enumerate(
            index.walked(self.block, segment), self.block.first + self.block.starts[segment]
        )
        return [each for each in found if each[1].injective] if self.injective else list(found)

    def _algebra(self, number: int, found: walks.Found) -> Algebra:
        return Algebra(
            listed(
                walks.system_of(found.record, self.block.components), number, found.automorphisms
            )
        )

    def __iter__(self) -> Iterator[Algebra]:
        return (self._algebra(*each) for i in self._segments() for each in self._members(i))

    def pieces(self, length: int) -> Iterator[Piece]:
        block, starts, end = self.block, self.block.starts, 0
        for first in self._segments():
            if first >= end:
                end = first + 1
                if not self.injective:
                    end = max(end, bisect_right(starts, starts[first] + length) - 1)
                stretch = block.stretch(first, starts[end] - starts[first])
                yield Walks((stretch,), stretch.length, self.injective, block.first + starts[first])

    def unrank(self, rank: int) -> Algebra:
        segment = bisect_right(self._starts, rank) - 1
        return self._algebra(*self._members(segment)[rank - self._starts[segment]])

    def holds(self, algebra: Algebra) -> bool:
        return not algebra.linear and algebra.components == self.block.components

    def rank(self, algebra: Algebra) -> int:
        segment, place = self.block.locate(_system(algebra))
        number = self.block.first + self.block.starts[segment] + place
        return self._starts[segment] + [each[0] for each in self._members(segment)].index(number)


def systems_per_lattice(n: int, components: int, trivial: range) -> float:
    """An estimate, from the excess that is left when each non-trivial component has one atom."""
    return _GROWTH ** (n - 2 * components + min(trivial[-1], components - 1) + (n == components))


class GeneratedPart(Part):
    """The non-linear algebras with so many components and trivial ones, or over one lattice.

    It has a count and ranks once a `Scan` has surveyed it.
    """

    generates = True

    def __init__(
        self, n: int, components: int, trivial: range, lattice: Code | None, injective: bool
    ) -> None:
        self.stretch = Stretch(n, components, trivial=trivial)
        self.lattice, self.injective = lattice, injective
        self.each = systems_per_lattice(n, components, trivial)
        self.tallies: list[tuple[Piece, int]] | None = None

    def record_survey(self, tallies: list[tuple[Piece, int]]) -> None:
        """Take note of all the pieces, in order, each with its exact number of algebras."""
        self.tallies = tallies
        self.count = sum(count for _, count in tallies)

    @property
    def weight(self) -> int:
        return round(self.each * (1 if self.lattice else published_lattices()[self.stretch.size]))

    def pieces(self, length: int) -> Iterator[Walks]:
        groups: Iterable[tuple[Code, ...]] = [(self.lattice[:-1],)] if self.lattice else []
        size, depth = self.stretch.size, 0
        while depth < _DEEPEST_ROOT and self.each * _BRANCHING ** (depth + 1) * 2 < length:
            depth += 1
        group = max(1, int(length / self.each / _BRANCHING**depth))
        roots = 1 if self.lattice or size - depth < 3 else published_lattices()[size - depth]
        for chosen in groups or walks.root_groups(size, depth, group):
            stretches = tuple([self.stretch._replace(root=root) for root in chosen])
            yield Walks(stretches, self.weight * len(chosen) // roots, self.injective)

    def _members(self, piece: Piece) -> Iterator[Algebra]:
        return piece.algebras(None, walks.compiles(self.weight > _COMPILED_LIST))

    def __iter__(self) -> Iterator[Algebra]:
        return (each for piece in self.pieces(_COMPILED_LIST) for each in self._members(piece))

    def unrank(self, rank: int) -> Algebra:
        for piece, count in self.tallies or ():
            if rank < count:
                if self.injective:
                    return next(islice(self._members(piece), rank, None))
                return next(piece.algebras([rank], walks.compiles(False)))
            rank -= count
        raise AssertionError

    def holds(self, algebra: Algebra) -> bool:
        return not algebra.linear and algebra.components == self.stretch.size

    def rank(self, algebra: Algebra) -> int:
        system, before = _system(algebra), 0
        for piece, count in self.tallies or ():
            assert isinstance(piece, Walks)
            if any(system.below[: len(each.root)] == each.root for each in piece.stretches):
                others = (each for _, each in piece.systems(walks.compiles(False)))
                return before + next(i for i, each in enumerate(others) if each == system)
            before += count
        raise AssertionError

    def sample(self, generator: Random) -> Algebra | None:
        piece = generator.choice(list(islice(self.pieces(1), 200)))
        return generator.choice([*islice(piece.algebras(None, False), 50)] or [None])
