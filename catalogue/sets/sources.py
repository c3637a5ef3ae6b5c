"""Parts: the runs of algebras that a set is made of.

The algebras of one size, in the order of IDs, are the linear ones and then the non-linear ones by
their number of components. A set is therefore a list of parts, each from one source:

| Part | Its algebras | Where they come from |
|---|---|---|
| `LinearPart` | linear | formulas, in `linear/` |
| `StoredPart` | all the non-linear ones | the user's catalogue |
| `IndexedPart` | non-linear, with k components | the generator, from the shipped checkpoints |
| `GeneratedPart` | some of those with k components | the generator, narrowed by filters |
| `ListedPart` | Bochvar algebras | a short list in memory |

Every part can count, list, rank and unrank its algebras, and cut them into pieces for workers.
`source_choice.py` decides which parts a request gets. Parts know nothing of the user's formulas.

An algebra has three positions, which must not be confused:

- Its *number* is the second half of its ID, and counts from 1 among all algebras of its size.
- Its *rank* counts from 0 in its part.
- Its *place* counts from 0 in its piece. Algebras that the generator makes, but that are left out
  for not being injective, take up places too.

The components of a finite IBSL form a semilattice with a least element, and hence a lattice. The
generator goes through the lattices in the order of their codes (`generation/lattices.py`), and
makes all the direct systems over one lattice before it takes the next.
"""

from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, islice
from operator import indexOf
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
from catalogue.sets.work_units import Forests, Given, Piece, Walks, number_at
from catalogue.shipped import published_lattices
from catalogue.workbench.algebra import Algebra
from catalogue.workbench.core import from_forest, labelling_of, listed

T = TypeVar("T")

# One more element in the algebra multiplies the number of systems over a lattice by about this.
_GROWTH = 1.6
# The start of a lattice's code can be continued by one more element in about this many ways.
_BRANCHING = 7
# The greatest depth of a root. `GeneratedPart.pieces` explains both words.
_DEEPEST_ROOT = 4
# From so many algebras, listing them repays loading the compiled kernel.
_COMPILED_LIST = 20_000
# A sample of generated algebras is drawn from the start of one of the first pieces.
_SAMPLED_PIECES, _SAMPLED_ALGEBRAS = 200, 50


def _batches(items: Iterable[T], length: int) -> Iterator[tuple[T, ...]]:
    remaining = iter(items)
    while batch := tuple(islice(remaining, length)):
        yield batch


def _representative_system(algebra: Algebra) -> System:
    return labelling_of(algebra.representative).system


class Part(ABC):
    """Some algebras of one size, in the order of IDs."""

    count: int
    source = "formula"
    """What `Count.source` calls it."""
    generates = False
    """Whether its pieces make their algebras themselves."""

    @property
    def weight(self) -> int:
        """About how many algebras must be made to list this part, including any left out."""
        return self.count

    @abstractmethod
    def __iter__(self) -> Iterator[Algebra]: ...

    @abstractmethod
    def pieces(self, length: int) -> Iterator[Piece]:
        """Pieces with a weight of about this length."""

    @abstractmethod
    def unrank(self, rank: int) -> Algebra:
        """The algebra that has `rank` others before it in this part."""

    @abstractmethod
    def holds(self, algebra: Algebra) -> bool:
        """Whether a member of the set, of this size, belongs in this part."""

    @abstractmethod
    def rank(self, algebra: Algebra) -> int:
        """How many algebras of this part come before this one, which must be in the part."""

    def sample(self, generator: Random) -> Algebra | None:
        """Some algebra, for estimating costs. It need not be uniform, and None means no luck."""
        return self.unrank(generator.randrange(self.count))


class LinearPart(Part):
    """The linear algebras that a ranking holds: all of a size, or those that filters leave."""

    def __init__(self, n: int, ranks: Ranking | OfShape) -> None:
        self.n, self.ranks, self.count = n, ranks, ranks.count
        self.whole = type(ranks) is Ranking and not ranks.injective
        """Whether it has every linear algebra of its size, so that a rank gives the ID."""

    def _runs(self) -> Iterator[tuple[int | None, Iterator[Forest]]]:
        """The algebras in runs, as pairs of the first number and the forests of the run.

        The numbers in a run are consecutive. The exception is the injective algebras, which are
        scattered. They come as one run with None, and each finds its number when asked for it.
        """
        if self.whole or self.ranks.injective:
            yield (1 if self.whole else None), iter(self.ranks)
            return
        # The other filters keep or drop a whole shape, within which numbers are consecutive.
        for shape, run in groupby(self.ranks, lambda forest: forest.shape):
            yield ranking(self.n).shape_start(shape) + 1, run

    def __iter__(self) -> Iterator[Algebra]:
        for first, run in self._runs():
            for place, forest in enumerate(run):
                yield Algebra(from_forest(number_at(first, place), forest))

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
    """A few algebras, given by the systems of their representatives."""

    def __init__(self, systems: Sequence[System]) -> None:
        self.systems, self.count = systems, len(systems)

    def __iter__(self) -> Iterator[Algebra]:
        return (Algebra(listed(system)) for system in self.systems)

    def pieces(self, length: int) -> Iterator[Piece]:
        return map(Given, _batches([(system, None, None) for system in self.systems], length))

    def unrank(self, rank: int) -> Algebra:
        return Algebra(listed(self.systems[rank]))

    def holds(self, algebra: Algebra) -> bool:
        return True

    def rank(self, algebra: Algebra) -> int:
        return self.systems.index(_representative_system(algebra))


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
        return self.rows.rank(
            algebra.number or self.rows.number_of(_representative_system(algebra))
        )


class IndexedPart(Part):
    """A block of the shipped index: the non-linear algebras with one number of components.

    A block is divided into segments, each of which starts at a checkpoint of the generator. The
    index knows how many algebras, and how many injective ones, come before each segment.
    """

    source, generates = "index", True

    def __init__(self, block: index.Block, injective: bool) -> None:
        self.block = block
        self.injective = injective and block.injective < block.count
        """Whether some of the block are left out for not being injective."""
        self.count = block.injective if injective else block.count

    @property
    def _starts(self) -> list[int]:
        """The rank in this part at which each segment starts, and then the count."""
        return self.block.injective_starts if self.injective else self.block.starts

    def _segments(self) -> Iterator[int]:
        """The segments that hold an algebra of this part."""
        starts = self._starts
        return (i for i in range(self.block.segments) if starts[i] < starts[i + 1])

    @property
    def weight(self) -> int:
        """A pass also meets the algebras that are not injective, in the segments that it walks."""
        if not self.injective or not self.count:
            return self.count
        return sum(self.block.starts[i + 1] - self.block.starts[i] for i in self._segments())

    def _members(self, segment: int) -> list[tuple[int, walks.Found]]:
        """The algebras of a segment that are in this part, as pairs (number, algebra)."""
        first = self.block.first + self.block.starts[segment]
        numbered = enumerate(index.walked(self.block, segment), first)
        if self.injective:
            return [(number, found) for number, found in numbered if found.injective]
        return list(numbered)

    def _algebra(self, number: int, found: walks.Found) -> Algebra:
        system = walks.system_of(found.record, self.block.components)
        return Algebra(listed(system, number, found.automorphisms))

    def __iter__(self) -> Iterator[Algebra]:
        for segment in self._segments():
            for number, found in self._members(segment):
                yield self._algebra(number, found)

    def pieces(self, length: int) -> Iterator[Piece]:
        block, starts = self.block, self.block.starts
        end = 0  # The first segment that is in no piece yet.
        for first in self._segments():
            if first < end:
                continue
            end = first + 1
            if not self.injective:
                # No segment is left out, so a piece takes as many whole ones as fit.
                end = max(end, bisect_right(starts, starts[first] + length) - 1)
            stretch = block.stretch(first, starts[end] - starts[first])
            yield Walks((stretch,), stretch.length, self.injective, block.first + starts[first])

    def unrank(self, rank: int) -> Algebra:
        segment = bisect_right(self._starts, rank) - 1
        return self._algebra(*self._members(segment)[rank - self._starts[segment]])

    def holds(self, algebra: Algebra) -> bool:
        return not algebra.linear and algebra.components == self.block.components

    def rank(self, algebra: Algebra) -> int:
        segment, place = self.block.locate(_representative_system(algebra))
        number = self.block.first + self.block.starts[segment] + place
        numbers = [member_number for member_number, _ in self._members(segment)]
        return self._starts[segment] + numbers.index(number)


def systems_per_lattice(n: int, components: int, trivial: range) -> float:
    """About how many algebras of size n there are over one lattice of components.

    `trivial` is the range of the allowed numbers of trivial components. A trivial component needs
    one element, and any other needs at least two. The estimate grows exponentially with the number
    of elements that are then left over.
    """
    most_trivial = min(trivial[-1], components - 1)
    if n == components:
        most_trivial += 1  # Only in a semilattice is the bottom component trivial too.
    return _GROWTH ** (n - 2 * components + most_trivial)


class GeneratedPart(Part):
    """The non-linear algebras with so many components and trivial ones, or over one lattice.

    Nothing knows its count beforehand. It can be listed at once, but has a count and ranks only
    after `Scan.count` has gone through it and called `record_survey`.
    """

    generates = True

    def __init__(
        self, n: int, components: int, trivial: range, lattice: Code | None, injective: bool
    ) -> None:
        self.stretch = Stretch(n, components, trivial=trivial)
        self.lattice, self.injective = lattice, injective
        self._per_lattice = systems_per_lattice(n, components, trivial)
        self._tallies: list[tuple[Piece, int]] = []

    def record_survey(self, tallies: list[tuple[Piece, int]]) -> None:
        """Take note of all the pieces, in order, each with its exact number of algebras."""
        self._tallies = tallies
        self.count = sum(count for _, count in tallies)

    @property
    def weight(self) -> int:
        lattices = 1 if self.lattice else published_lattices()[self.stretch.size]
        return round(self._per_lattice * lattices)

    def pieces(self, length: int) -> Iterator[Walks]:
        """Pieces with a weight of about this length, each with all the lattices of some roots.

        A *root* is the start of a code, and stands for all the lattices whose codes start so. Its
        *depth* is the number of elements that it lacks, not counting the top. A root of depth 0 is
        thus a single lattice, and a deeper root stands for more lattices.
        """
        size = self.stretch.size  # The number of components, which is the size of the lattices.
        # Take the greatest depth at which two roots still fit in one piece.
        depth = 0
        while depth < _DEEPEST_ROOT and self._per_lattice * _BRANCHING ** (depth + 1) * 2 < length:
            depth += 1
        groups: Iterable[tuple[Code, ...]]
        if self.lattice:
            # The only root is the code of that lattice without its top.
            groups, all_roots = [(self.lattice[:-1],)], 1
        else:
            roots_per_piece = max(1, int(length / self._per_lattice / _BRANCHING**depth))
            groups = walks.root_groups(size, depth, roots_per_piece)
            # There is a root for each lattice with `depth` fewer elements, and always at least one.
            all_roots = 1 if size - depth < 3 else published_lattices()[size - depth]
        for roots in groups:
            stretches = tuple([self.stretch._replace(root=root) for root in roots])
            yield Walks(stretches, self.weight * len(roots) // all_roots, self.injective)

    def _members(self, piece: Piece) -> Iterator[Algebra]:
        compiled = walks.compiles(worthwhile=self.weight > _COMPILED_LIST)
        return piece.algebras(places=None, compiled=compiled)

    def __iter__(self) -> Iterator[Algebra]:
        for piece in self.pieces(_COMPILED_LIST):
            yield from self._members(piece)

    def unrank(self, rank: int) -> Algebra:
        for piece, count in self._tallies:
            if rank < count:
                if self.injective:
                    # The algebras that are left out take up places, so we cannot skip to a place.
                    return next(islice(self._members(piece), rank, None))
                return next(piece.algebras([rank], walks.compiles(worthwhile=False)))
            rank -= count
        raise AssertionError("the rank is past the part, or the part was not surveyed")

    def holds(self, algebra: Algebra) -> bool:
        return not algebra.linear and algebra.components == self.stretch.size

    def rank(self, algebra: Algebra) -> int:
        system, before = _representative_system(algebra), 0
        for piece, count in self._tallies:
            assert isinstance(piece, Walks)
            roots = (stretch.root for stretch in piece.stretches)
            if any(system.below[: len(root)] == root for root in roots):
                compiled = walks.compiles(worthwhile=False)
                members = (member for _, member in piece.systems(compiled))
                return before + indexOf(members, system)
            before += count
        raise AssertionError("the algebra is not in the part, or the part was not surveyed")

    def sample(self, generator: Random) -> Algebra | None:
        piece = generator.choice(list(islice(self.pieces(1), _SAMPLED_PIECES)))
        members = piece.algebras(places=None, compiled=False)
        algebras: list[Algebra | None] = [*islice(members, _SAMPLED_ALGEBRAS)]
        return generator.choice(algebras or [None])
