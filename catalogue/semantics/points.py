"""Algebras as sets of points. A point gives each of k generators a value in WK, or each one in S2.

The algebra of some points is what the generators generate in the product of those copies of WK and
S2. docs/mathematics.md shows that every algebra on k generators is one.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, reduce
from operator import and_, or_
from typing import NamedTuple

from catalogue.ibsl.system import System, lower_covers, mapped_edges
from catalogue.limits import PROOF_WITNESSES
from catalogue.syntax.nodes import Node

IN_S2 = -1
# From so many generators, it pays to list the points that the equations leave, while they are few.
_MANY_GENERATORS, _LISTED_POINTS = 8, 5_000


class Point(NamedTuple):
    defined: int
    """The generators that are not sent to the top, which in WK is n."""
    true: int = IN_S2
    """In WK, those that are sent to 1."""


class Codes(NamedTuple):
    """Elements as integers whose join is `&`: a bit for each point at which the element is defined,
    and `shift` higher a bit for each point in WK at which it is 0.

    Several elements may lie side by side in one integer.
    """

    shift: int
    one: int
    kleene: int
    """The points in WK."""

    @property
    def zero(self) -> int:
        return self.one | self.kleene << self.shift

    def neg(self, code: int) -> int:
        return code ^ (code & self.kleene) << self.shift

    def value(self, term: Node, at: Mapping[str, int]) -> int:
        kind, parts, name = term
        if not parts:
            return at[name] if kind == "variable" else self.one if kind == "one" else self.zero
        values = [self.value(part, at) for part in parts]
        if kind == "join":
            return reduce(and_, values)
        if kind == "meet":
            return self.neg(reduce(and_, map(self.neg, values)))
        if kind == "external":
            return self.zero ^ self.neg(values[0]) & self.kleene << self.shift
        return self.neg(values[0])


@cache
def _ternary(mask: int) -> int:
    return int(f"{mask:b}", 3)


class Space:
    """All 2^k + 3^k points, each with a bit. In Bochvar algebras only those in WK are `usable`."""

    def __init__(self, names: Sequence[str], bochvar: bool) -> None:
        k, self.first = len(names), 1 << len(names)

        def digits(pattern: str, i: int) -> int:
            run = len(pattern) ** i
            return int("".join([x * run for x in pattern]) * len(pattern) ** (k - i - 1), 2)

        defined = [digits("10", i) | digits("110", i) << self.first for i in range(k)]
        false = [digits("010", i) << self.first for i in range(k)]
        self._set(names, bochvar, self.first + 3**k, defined, false)

    def _set(self, names: Sequence[str], bochvar: bool, size: int, *masks: list[int]) -> None:
        self.k, self.bochvar, self.size = len(names), bochvar, size
        self.codes = Codes(size, (1 << size) - 1, (1 << size) - (1 << self.first))
        self.usable = self.codes.kleene if bochvar else self.codes.one
        self.at = {name: x | y << size for name, x, y in zip(names, *masks, strict=True)}

    def apart(self, equation: Node) -> tuple[int, int]:
        """The points at which an equation fails, and those of them that follow from no other."""
        left, right = (self.codes.value(part, self.at) for part in equation.parts)
        domains, truths = (left ^ right) & self.codes.one, (left ^ right) >> self.size
        every = (domains | truths) & self.usable
        return every, every if self.bochvar else every & ~(domains & self.codes.kleene)

    def place(self, point: Point) -> int:
        if point.true == IN_S2:
            return point.defined
        return self.first + _ternary(point.defined) + _ternary(point.true)

    def points(self, mask: int) -> Iterator[Point]:
        """Those in S2 come first."""
        digits = f"{mask:b}"[::-1]
        place = -1
        while (place := digits.find("1", place + 1)) >= 0:
            yield self.point(place)

    def point(self, place: int) -> Point:
        if place < self.first:
            return Point(place)
        defined, true, bit, number = 0, 0, 1, place - self.first
        while number:
            number, digit = divmod(number, 3)
            defined, true, bit = defined | bit * (digit > 0), true | bit * (digit > 1), 2 * bit
        return Point(defined, true)


class _Listed(Space):
    """Some points, of which those in S2 come first."""

    def __init__(self, names: Sequence[str], bochvar: bool, points: Sequence[Point]) -> None:
        def masks(values: list[int]) -> list[int]:
            rows = [f"{x | 1 << len(names):b}" for x in reversed(values)]
            return [int("0" + "".join([row[-1 - i] for row in rows]), 2) for i in range(len(names))]

        self._points, self._places = points, {each: i for i, each in enumerate(points)}
        self.first = sum(each.true == IN_S2 for each in points)
        defined, false = [x.defined for x in points], [x.defined & ~x.true for x in points]
        self._set(names, bochvar, len(points), masks(defined), masks(false))

    def place(self, point: Point) -> int:
        return self._places[point]

    def point(self, place: int) -> Point:
        return self._points[place]


def space_for(names: Sequence[str], bochvar: bool, equations: Sequence[Node]) -> Space | None:
    """One with all the points that satisfy some equations. None if those may be too many."""
    if len(names) < _MANY_GENERATORS:
        return Space(names, bochvar)
    points, waiting = [Point(0), Point(0, 0)][bochvar:], list(equations)
    for i in range(len(names)):
        if len(points) > _LISTED_POINTS:
            return Space(names, bochvar) if len(names) <= PROOF_WITNESSES else None
        values = (0, 0), (1 << i, 0), (1 << i, 1 << i)
        more = (Point(p.defined | x, p.true | y) for p in points for x, y in values)
        space = _Listed(names[: i + 1], bochvar, list(dict.fromkeys(more)))
        ready = [each for each in waiting if space.at.keys() >= set(each.free())]
        waiting = [each for each in waiting if each not in ready]
        failing = reduce(or_, [space.apart(each)[0] for each in ready], 0)
        points = list(space.points(space.usable & ~failing))
    return _Listed(names, bochvar, points)


class PointAlgebra(NamedTuple):
    """The algebra of some points.

    A component is the set of the generators that lie in it or below. Its atoms are the points in
    WK that are defined there, as far as those generators, or else J2, tell them apart.
    """

    points: tuple[Point, ...]
    atoms: dict[int, frozenset[Point]]
    bochvar: bool

    @classmethod
    def trivial(cls, k: int, bochvar: bool = False) -> "PointAlgebra":
        return cls((), {(1 << k) - 1: frozenset()}, bochvar)

    @property
    def size(self) -> int:
        return sum([1 << len(each) for each in self.atoms.values()])

    def _seen(self, point: Point, index: int) -> Point:
        return point if self.bochvar else Point(index, point.true & index)

    def add(self, point: Point) -> "PointAlgebra":
        points, atoms = (*self.points, point), self.atoms.copy()
        for index in {index & point.defined for index in self.atoms}:
            if index not in atoms:
                over = [p for p in points if p.true != IN_S2 and not index & ~p.defined]
                atoms[index] = frozenset([self._seen(p, index) for p in over])
            elif point.true != IN_S2:
                atoms[index] |= {self._seen(point, index)}
        return PointAlgebra(points, atoms, self.bochvar)

    def implied(self) -> Iterable[Point]:
        """All the points that leave the algebra as it is."""
        in_s2 = () if self.bochvar else map(Point, self.atoms)
        return {*in_s2}.union(*self.atoms.values())

    def system(self) -> tuple[System, list[int]]:
        """Its system, and the element of each generator."""
        indices = sorted(self.atoms, key=lambda index: (index.bit_count(), index))
        atoms = [sorted(self.atoms[index]) for index in indices]
        below = [
            sum(1 << j for j in range(i) if not indices[j] & ~x) for i, x in enumerate(indices)
        ]
        covers, counts = lower_covers(below), tuple(map(len, atoms))
        maps = [
            tuple([atoms[lower].index(self._seen(p, indices[lower])) for p in atoms[upper]])
            for lower, upper in mapped_edges(covers, counts)
        ]
        system, values = System(covers, counts, tuple(maps)), []
        for x in range(indices[-1].bit_length()):
            i = next(i for i, index in enumerate(indices) if index >> x & 1)
            values.append(
                system.offsets[i] + sum((p.true >> x & 1) << j for j, p in enumerate(atoms[i]))
            )
        return system, values
