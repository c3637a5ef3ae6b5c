"""A direct system of finite Boolean algebras, held on the dual side, and its Płonka sum."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

from catalogue.ibsl.tables import Row, Table, Tables, dual

Covers = tuple[tuple[int, ...], ...]
ParentMap = tuple[int, ...]
Maps = tuple[ParentMap, ...]


def bits(mask: int) -> Iterator[int]:
    """The positions of the set bits, lowest first."""
    while mask:
        yield (mask & -mask).bit_length() - 1
        mask &= mask - 1


def lower_covers(below: Sequence[int]) -> Covers:
    """The lower covers in an order given by strict down-sets along a linear extension."""
    covers = []
    for mask in below:
        found = []
        while mask:
            found.append(highest := mask.bit_length() - 1)
            mask &= ~(below[highest] | 1 << highest)
        covers.append(tuple(reversed(found)))
    return tuple(covers)


def down_sets(covers: Covers) -> tuple[int, ...]:
    """The strict down-set of each index, as a bit mask."""
    below: list[int] = []
    for lowers in covers:
        mask = 0
        for lower in lowers:
            mask |= below[lower] | 1 << lower
        below.append(mask)
    return tuple(below)


def mapped_edges(covers: Covers, atoms: Sequence[int]) -> list[tuple[int, int]]:
    """The covers (lower, upper) that carry a parent map, in the order of `System.maps`."""
    return [(lower, upper) for upper, a in enumerate(atoms) if a for lower in covers[upper]]


@dataclass(frozen=True)
class System:
    """A lattice of indices, a number of atoms on each, and a parent map along each cover.

    Indices are numbered along a linear extension, so index 0 is the bottom. An element of the
    sum is the offset of its component plus the bit mask of its atoms.
    """

    covers: Covers
    atoms: tuple[int, ...]
    maps: Maps

    @classmethod
    def chain(cls, sizes: Sequence[int], maps: Maps) -> "System":
        """The linear system with these component sizes, bottom first."""
        covers = ((), *((i,) for i in range(len(sizes) - 1)))
        return cls(covers, tuple([size.bit_length() - 1 for size in sizes]), maps)

    @cached_property
    def sizes(self) -> tuple[int, ...]:
        return tuple([1 << a for a in self.atoms])

    @cached_property
    def offsets(self) -> tuple[int, ...]:
        """The first element of each component, and then the size of the algebra."""
        return (0, *accumulate(self.sizes))

    @property
    def size(self) -> int:
        return self.offsets[-1]

    @property
    def linear(self) -> bool:
        return all(len(lowers) == 1 for lowers in self.covers[1:])

    @property
    def injective(self) -> bool:
        if 0 in self.atoms:
            return not any(self.atoms)
        return all(len(set(parents)) == self.atoms[low] for (low, _), parents in self.edges.items())

    @cached_property
    def edges(self) -> dict[tuple[int, int], ParentMap]:
        """The parent map of each cover (lower, upper) whose upper component is not trivial."""
        return dict(zip(mapped_edges(self.covers, self.atoms), self.maps, strict=True))

    def lift(self, lower: int, upper: int, mask: int) -> int:
        """The image of a set of atoms under the homomorphism along a cover."""
        parents = self.edges.get((lower, upper), ())
        return sum(1 << atom for atom, parent in enumerate(parents) if mask >> parent & 1)

    @cached_property
    def neg(self) -> Row:
        ends = zip(self.offsets, self.offsets[1:], strict=False)
        return tuple([x for start, end in ends for x in range(end - 1, start - 1, -1)])

    @cached_property
    def codes(self) -> Row:
        """A bit mask for each element such that the join of the Płonka sum is bitwise and.

        The mask of x marks every index at or above that of x, and every atom on those indices
        that does not lie under the image of x.
        """
        count = len(self.atoms)
        indices = [1 << i for i in range(count)]
        first = accumulate(self.atoms, initial=count)
        above = [[1 << (s + j) for j in range(a)] for s, a in zip(first, self.atoms, strict=False)]
        for upper in range(count - 1, 0, -1):
            for lower in self.covers[upper]:
                indices[lower] |= indices[upper]
                for atom, parent in enumerate(self.edges.get((lower, upper), ())):
                    above[lower][parent] |= above[upper][atom]
        codes: list[int] = []
        for marks, descendants in zip(indices, above, strict=True):
            component = [marks]
            for mask in descendants:
                component = [code | mask for code in component] + component
            codes += component
        return tuple(codes)

    def join(self) -> Table:
        codes = self.codes
        element = {code: x for x, code in enumerate(codes)}
        return tuple([tuple([element[x & y] for y in codes]) for x in codes])

    def tables(self) -> Tables:
        """The Płonka sum."""
        join = self.join()
        return Tables(join, dual(join, self.neg), self.neg, 0, self.neg[0])

    def element_map(
        self, target: "System", indices: Sequence[int], atoms: Sequence[Sequence[int]]
    ) -> Row:
        """The map on elements that sends index i to indices[i] and its atom j to atoms[i][j]."""
        images: list[int] = []
        for i, index in enumerate(indices):
            component = [target.offsets[index]]
            for atom in atoms[i] if self.atoms[i] else ():
                component += [x + (1 << atom) for x in component]
            images += component
        return tuple(images)
