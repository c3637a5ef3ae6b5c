"""The three kinds of unfiltered set behind `Algebras`. Each counts, lists, ranks and unranks."""

from collections.abc import Iterator
from pathlib import Path
from typing import Protocol

from catalogue.api.algebra import Algebra, from_forest
from catalogue.linear.forests import Forest, forests
from catalogue.linear.ranking import count_in_shape, rank_in_shape, ranking, unrank_in_shape
from catalogue.linear.shapes import Shape


class Family(Protocol):
    count: int

    def __iter__(self) -> Iterator[Algebra]: ...

    def unrank(self, rank: int) -> Algebra: ...

    def rank(self, algebra: Algebra) -> int: ...


def _numbered(forest: Forest) -> Algebra:
    return from_forest(ranking(sum(forest.shape)).rank(forest.shape, forest.maps) + 1, forest)


class OfSize:
    def __init__(self, n: int, injective: bool) -> None:
        self.ranking = ranking(n, injective)
        self.count = self.ranking.count

    def __iter__(self) -> Iterator[Algebra]:
        if self.ranking.injective:
            return map(_numbered, self.ranking)
        return (from_forest(number, forest) for number, forest in enumerate(self.ranking, 1))

    def unrank(self, rank: int) -> Algebra:
        forest = self.ranking.unrank(rank)
        return _numbered(forest) if self.ranking.injective else from_forest(rank + 1, forest)

    def rank(self, algebra: Algebra) -> int:
        return self.ranking.rank(algebra.sizes, algebra.maps)


class OfShape:
    def __init__(self, n: int, shape: Shape, injective: bool) -> None:
        self.shape, self.injective = shape, injective
        self.count = count_in_shape(shape, injective) if sum(shape) == n else 0

    def __iter__(self) -> Iterator[Algebra]:
        if self.injective or not self.count:
            return map(self.unrank, range(self.count))
        found = enumerate(forests(self.shape), self.unrank(0).number)
        return (from_forest(number, forest) for number, forest in found)

    def unrank(self, rank: int) -> Algebra:
        return _numbered(unrank_in_shape(self.shape, rank, self.injective))

    def rank(self, algebra: Algebra) -> int:
        return rank_in_shape(self.shape, algebra.maps, self.injective)


class AllOfSize:
    """The linear algebras, and then the stored ones."""

    def __init__(self, n: int, injective: bool, path: Path) -> None:
        from catalogue.store.non_linear import NonLinear

        self.n = n
        self.stored = NonLinear(path, n, injective)
        self.linear = OfSize(n, injective)
        self.count = self.linear.count + self.stored.count

    def __iter__(self) -> Iterator[Algebra]:
        yield from self.linear
        for number, system, automorphisms in self.stored:
            yield Algebra(self.n, number, automorphisms, system)

    def unrank(self, rank: int) -> Algebra:
        if rank < self.linear.count:
            return self.linear.unrank(rank)
        number, system, automorphisms = self.stored.unrank(rank - self.linear.count)
        return Algebra(self.n, number, automorphisms, system)

    def rank(self, algebra: Algebra) -> int:
        if algebra.linear:
            return self.linear.rank(algebra)
        return self.linear.count + self.stored.rank(algebra.number)
