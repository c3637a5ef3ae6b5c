"""Rank and unrank among the linear algebras of one shape, or with so many components."""

from collections.abc import Iterator
from functools import cache

from catalogue.ibsl.system import Maps
from catalogue.linear.burnside import ROOT, Prefix, lowered
from catalogue.linear.cycles import Vector, cycle_types
from catalogue.linear.forests import Forest, forests
from catalogue.linear.ranking import Ranking, count_in_shape, rank_in_shape, unrank_in_shape
from catalogue.linear.shapes import Shape, with_ones


class OfShape:
    def __init__(self, shape: Shape, injective: bool) -> None:
        self.shape, self.injective = shape, injective
        self.count = count_in_shape(shape, injective)

    def rank(self, shape: Shape, maps: Maps) -> int:
        return rank_in_shape(shape, maps, self.injective)

    def unrank(self, rank: int) -> Forest:
        return unrank_in_shape(self.shape, rank, self.injective)

    def __iter__(self) -> Iterator[Forest]:
        return map(self.unrank, range(self.count)) if self.injective else forests(self.shape)


def _ends(free: int, components: range, trivial: range, onto: bool) -> bool:
    return free in trivial and free in components and not (onto and free)


@cache
def _above(atoms: int, free: int, components: range, trivial: range, onto: bool) -> Vector:
    """The ways to go on above a level, with `free` elements in a number of `components`."""
    total = [int(_ends(free, components, trivial, onto))] * len(cycle_types(atoms))
    if components and min(components[-1], free) > trivial[0]:
        for upper in range(1, free.bit_length()):
            rest = free - (1 << upper)
            if any(suffix := _above(upper, rest, _less(components, 1, rest), trivial, onto)):
                total = list(map(sum, zip(total, lowered(suffix, atoms, upper, onto), strict=True)))
    return tuple(total)


def _less(components: range, used: int, free: int) -> range:
    """The numbers of components still to come. Equal ranges share their work."""
    return range(max(components.start - used, 0), min(components.stop - used, free + 1))


class Narrowed(Ranking):
    """The linear algebras whose numbers of components and of trivial ones lie in these ranges."""

    def __init__(self, n: int, injective: bool, components: range, trivial: range) -> None:
        self.n, self.injective, self.components, self.trivial = n, injective, components, trivial
        self.count = sum(count for _, _, count in self._branches(ROOT, n, 0)) + self._stops(n, 0)

    def _stops(self, free: int, used: int) -> bool:
        """Whether the elements that are left may all be trivial components."""
        return _ends(
            free, _less(self.components, used, free), self.trivial, self.injective and used > 0
        )

    def _suffix(self, atoms: int, free: int, used: int) -> Vector:
        return _above(atoms, free, _less(self.components, used, free), self.trivial, self.injective)

    def _shapes(self, order: Shape, prefix: Prefix, free: int) -> Iterator[Shape]:
        for size, longer, count in self._branches(prefix, free, len(order)):
            if count:
                yield from self._shapes((*order, size), longer, free - size)
        if self._stops(free, len(order)):
            yield with_ones(order, self.n)

    def __iter__(self) -> Iterator[Forest]:
        for shape in self._shapes((), ROOT, self.n):
            yield from OfShape(shape, self.injective)
