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

    @cached_property
    def below(self) -> tuple[int, ...]:
        """The strict down-set of each index, as a bit mask."""
        return down_sets(self.covers)

    @cached_property
    def above(self) -> tuple[int, ...]:
        """The indices at or above each index, as a bit mask."""
        above = [1 << i for i in range(len(self.atoms))]
        for upper in range(len(above) - 1, 0, -1):
            for lower in self.covers[upper]:
                above[lower] |= above[upper]
        return tuple(above)

    @cached_property
    def first_atoms(self) -> tuple[int, ...]:
        """The first point of each index's atoms, and then the number of points.

        The points of a system are its indices, followed by all its atoms.
        """
        return tuple(accumulate(self.atoms, initial=len(self.atoms)))

    def points(self, index: int) -> range:
        """The points that are the atoms of an index."""
        return range(self.first_atoms[index], self.first_atoms[index + 1])

    def point_mask(self, index: int) -> int:
        return (1 << self.first_atoms[index + 1]) - (1 << self.first_atoms[index])

    @cached_property
    def parents(self) -> list[tuple[int, int]]:
        """The points (parent, child) of every entry of the maps, with the lower children first."""
        first = self.first_atoms
        return [
            (first[lower] + parent, first[upper] + atom)
            for (lower, upper), parents in self.edges.items()
            for atom, parent in enumerate(parents)
        ]

    @cached_property
    def ancestors(self) -> list[int]:
        """For each point, a mask of it and its ancestors."""
        masks = [1 << point for point in range(self.first_atoms[-1])]
        for parent, child in self.parents:
            masks[child] |= masks[parent]
        return masks

    @cached_property
    def descendants(self) -> list[int]:
        """For each point, a mask of it and its descendants."""
        masks = [1 << point for point in range(self.first_atoms[-1])]
        for parent, child in reversed(self.parents):
            masks[parent] |= masks[child]
        return masks

    def ancestor(self, point: int, index: int) -> int:
        """The point of an atom's ancestor on an index at or below its own."""
        return (self.ancestors[point] & self.point_mask(index)).bit_length() - 1

    @property
    def precedence(self) -> tuple[int, Row, Row, Maps]:
        """Non-linear representatives of one size have their IDs in this order."""
        return len(self.atoms), self.below, tuple([-a for a in self.atoms]), self.maps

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

        The mask of x marks points: every index at or above that of x, and every atom on those
        indices that does not lie under the image of x.
        """
        codes: list[int] = []
        for index, marks in enumerate(self.above):
            component = [marks]
            for point in self.points(index):
                mask = self.descendants[point]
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

    def renumbered(
        self, order: Sequence[int], points: Sequence[Sequence[int]] | None = None
    ) -> tuple["System", Row]:
        """The same system with these indices in turn, and on each these atoms in turn.

        It comes with the isomorphism onto it.
        """
        points = points or [self.points(i) for i in order]
        place = {old: new for new, old in enumerate(order)}
        number = {old: new for of_index in points for new, old in enumerate(of_index)}
        covers = tuple([tuple(sorted([place[lower] for lower in self.covers[i]])) for i in order])
        atoms = tuple([self.atoms[i] for i in order])
        maps = [
            tuple([number[self.ancestor(point, order[lower])] for point in points[upper]])
            for lower, upper in mapped_edges(covers, atoms)
        ]
        other, old = System(covers, atoms, tuple(maps)), range(len(order))
        numbers = [[number[point] for point in self.points(i)] for i in old]
        return other, self.element_map(other, [place[i] for i in old], numbers)
