"""Rank and unrank among the linear algebras of one size, by counting and not by walking."""

from collections.abc import Iterator
from functools import lru_cache
from operator import mul

from catalogue.ibsl.system import Maps
from catalogue.linear.burnside import ROOT, Prefix, count_forests, count_shape, extend, suffixes
from catalogue.linear.cycles import Vector
from catalogue.linear.forests import Forest, allowed, forest_along, forests
from catalogue.linear.shapes import Shape, levels, shapes, with_ones
from catalogue.linear.symmetry import ATOM, Group, Step, cycle_index, steps
from catalogue.linear.transfer import suffix_vectors


def _completions(
    group: Group, atoms: int, suffix: Vector, onto: bool
) -> Iterator[tuple[Step, int]]:
    """Each step from a group, with the number of ways to finish the shape after it."""
    counts: dict[Group, int] = {}
    for step in allowed(steps(group, atoms), onto):
        if step.group not in counts:
            index = cycle_index(step.group)
            counts[step.group] = sum(map(mul, index, suffix)) // sum(index)
        yield step, counts[step.group]


def rank_in_shape(shape: Shape, maps: Maps, onto: bool = False) -> int:
    """How many algebras of a shape come before the one with these canonical maps."""
    atoms = levels(shape)
    if not atoms:
        return 0
    rank, group = 0, steps(ATOM, atoms[0])[0].group
    for count, suffix, parents in zip(atoms[1:], suffixes(atoms, onto)[1:], maps, strict=True):
        for step, completions in _completions(group, count, suffix, onto):
            if step.parents == parents:
                group = step.group
                break
            rank += completions
        else:
            raise ValueError(f"{parents} is not a canonical parent map")
    return rank


def unrank_in_shape(shape: Shape, rank: int, onto: bool = False) -> Forest:
    atoms = levels(shape)
    path: list[Step] = []
    for count, suffix in zip(atoms, suffixes(atoms, onto), strict=True):
        for step, completions in _completions(
            path[-1].group if path else ATOM, count, suffix, onto
        ):
            if rank < completions:
                path.append(step)
                break
            rank -= completions
    return forest_along(shape, path)


def count_in_shape(shape: Shape, injective: bool = False) -> int:
    if injective and shape[0] > 1 and shape[-1] == 1:
        return 0
    return count_shape(levels(shape), injective)


class Ranking:
    """The linear algebras of size n, or the injective ones, in the order of their IDs.

    Ranks start at 0. Callers pass only ranks and forests that belong to the set.
    """

    def __init__(self, n: int, injective: bool = False) -> None:
        self.n = n
        self.injective = injective
        self._above = [
            {atoms: tuple(map(int, vector)) for atoms, vector in vectors.items()}
            for vectors in suffix_vectors(n, injective)
        ]
        self.count = sum(count for _, _, count in self._branches(ROOT, n, 0)) + 1

    def _suffix(self, atoms: int, free: int, used: int) -> Vector:
        """The ways to put `free` elements above `used` components, the last with these atoms."""
        return self._above[free // 2][atoms]

    def _branches(self, prefix: Prefix, free: int, used: int) -> Iterator[tuple[int, Prefix, int]]:
        """Each size of the next component, with the longer prefix and its number of algebras."""
        if self.injective and free % 2:
            return
        for atoms in range(free.bit_length() - 1, 0, -1):
            longer = extend(prefix, atoms, self.injective)
            suffix = self._suffix(atoms, free - (1 << atoms), used + 1)
            yield 1 << atoms, longer, count_forests(longer, suffix)

    def shape_start(self, shape: Shape) -> int:
        """The rank of the first algebra of a shape."""
        rank, prefix, free = 0, ROOT, self.n
        for used, size in enumerate(shape):
            for part, longer, count in self._branches(prefix, free, used):
                if part == size:
                    prefix, free = longer, free - size
                    break
                rank += count
            else:
                break
        return rank

    def locate(self, rank: int) -> tuple[Shape, int]:
        """The shape of the algebra with this rank, and its rank within that shape."""
        order: Shape = ()
        prefix, free = ROOT, self.n
        while True:
            for size, longer, count in self._branches(prefix, free, len(order)):
                if rank < count:
                    order, prefix, free = (*order, size), longer, free - size
                    break
                rank -= count
            else:
                return with_ones(order, self.n), rank

    def rank(self, shape: Shape, maps: Maps) -> int:
        return self.shape_start(shape) + rank_in_shape(shape, maps, self.injective)

    def unrank(self, rank: int) -> Forest:
        return unrank_in_shape(*self.locate(rank), self.injective)

    def __iter__(self) -> Iterator[Forest]:
        if self.injective:
            # So few shapes have an injective algebra that a walk would search for them.
            yield from map(self.unrank, range(self.count))
        else:
            for order, _ in shapes(self.n):
                yield from forests(with_ones(order, self.n))


@lru_cache(maxsize=32)
def ranking(n: int, injective: bool = False) -> Ranking:
    return Ranking(n, injective)
