"""Algebras as sets of points.

A *point* gives each of k generators a value in the weak Kleene algebra WK, or each one a value in
the two-element semilattice S2. The *algebra of* some points is what the generators generate in the
product of those copies of WK and S2. Every IBSL is a subdirect product of such copies, so every
IBSL on k generators is the algebra of some points. An equation holds in it exactly when it holds at
each of the points. See "Deciding conjectures" in docs/mathematics.md.

WK has the elements 0, 1 and n. In both WK and S2, the *top* is the element that absorbs all others
under the join. In WK it is n. We read the top as "undefined", and say that a point *defines* the
generators that it does not send to the top. A Bochvar algebra has the further operation J2, called
"external" in terms, which in WK sends 1 to 1, and both 0 and n to 0.

- `Point` is one point. A set of generators is an integer with a bit for each.
- `Space` numbers the points, so that a set of points is an integer with a bit for each.
- `Codes` evaluates a term at all the points of a space at once, by operations on those integers.
- `PointAlgebra` builds the algebra of some points, one point at a time, without listing elements.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, reduce
from operator import and_, or_
from typing import NamedTuple

from catalogue.ibsl.system import System, lower_covers, mapped_edges
from catalogue.limits import PROOF_WITNESSES
from catalogue.syntax.nodes import Node

IN_S2 = -1
"""The `true` of a point in S2. It has every bit set, so adding a generator leaves it as it is."""
# From so many generators, it pays to list the points that the equations leave, while they are few.
_MANY_GENERATORS, _LISTED_POINTS = 8, 5_000


class Point(NamedTuple):
    """A value in WK for each generator, or a value in S2 for each."""

    defined: int
    """The generators that are not sent to the top, which in WK is n."""
    true: int = IN_S2
    """In WK, those that are sent to 1."""


class Codes(NamedTuple):
    """The operations on elements that are coded as integers.

    A code has a bit for each point at which the element is defined. It also has, `shift` places
    higher, a bit for each point in WK at which the element is 0. A join is defined where both sides
    are, and is 0 where both are, so the join of two codes is `&`.

    All the operations are bitwise. So one integer may hold the codes of several elements side by
    side, if `one` and `kleene` are repeated alike. `prover/candidate_models.py` does this.
    """

    shift: int
    one: int
    """The set of all points, and so the code of 1, which is defined everywhere and never 0."""
    kleene: int
    """The points in WK."""

    @property
    def zero(self) -> int:
        return self.one | (self.kleene << self.shift)

    def neg(self, code: int) -> int:
        """Exchange 0 and 1 at the points in WK at which the element is defined."""
        return code ^ ((code & self.kleene) << self.shift)

    def value(self, term: Node, at: Mapping[str, int]) -> int:
        """The code of a term, given the codes of its variables."""
        kind, parts, name = term
        if not parts:
            if kind == "variable":
                return at[name]
            return self.one if kind == "one" else self.zero
        values = [self.value(part, at) for part in parts]
        if kind == "join":
            return reduce(and_, values)
        if kind == "meet":
            return self.neg(reduce(and_, map(self.neg, values)))
        if kind == "external":
            # J2(x) is defined everywhere. It is 0 except where x is 1, which is where x' is 0.
            return self.zero ^ (self.neg(values[0]) & (self.kleene << self.shift))
        return self.neg(values[0])


class Failures(NamedTuple):
    """The points at which an equation fails, as sets in a `Space`."""

    points: int
    essential: int
    """A subset of `points` such that every algebra in which the equation fails has one of them.

    It leaves out the points in WK at which only one side is defined. The equation then also fails
    at the point in S2 that defines the same generators, and every algebra that has the first point
    has the second. Bochvar algebras have no points in S2, so for them nothing is left out.
    """


@cache
def _ternary(mask: int) -> int:
    """The number whose digits in base 3 are the bits of the mask."""
    return int(f"{mask:b}", 3)


def _places_with_digit(base: int, length: int, position: int, digits: Sequence[int]) -> int:
    """The set of the numbers below `base ** length` that have one of these digits at a position."""
    run = base**position
    period = "".join(("1" if digit in digits else "0") * run for digit in reversed(range(base)))
    return int(period * base ** (length - position - 1), 2)


class Space:
    """All the 2^k + 3^k points on k named generators, each with a *place*, which is its bit.

    The points in S2 come first, and the place of each is its `defined`. Those in WK follow, in the
    order of numerals in base 3 with a digit for each generator. The digit is 0 if the generator is
    undefined, 1 if it is false, and 2 if it is true.
    """

    k: int
    bochvar: bool
    size: int
    """The number of points."""
    first: int
    """The place of the first point in WK."""
    codes: Codes
    usable: int
    """The points that the class allows: all or, for Bochvar algebras, those in WK."""
    at: dict[str, int]
    """The code of each generator."""

    def __init__(self, names: Sequence[str], bochvar: bool) -> None:
        k = len(names)
        self.first = 2**k
        defined, false = [], []
        for i in range(k):
            in_s2, in_wk = _places_with_digit(2, k, i, [1]), _places_with_digit(3, k, i, [1, 2])
            defined.append(in_s2 | (in_wk << self.first))
            false.append(_places_with_digit(3, k, i, [1]) << self.first)
        self._set_up(names, bochvar, self.first + 3**k, defined, false)

    def _set_up(
        self, names: Sequence[str], bochvar: bool, size: int, defined: list[int], false: list[int]
    ) -> None:
        """For each generator, `defined` and `false` have the points at which it is so."""
        self.k, self.bochvar, self.size = len(names), bochvar, size
        self.codes = Codes(size, one=(1 << size) - 1, kleene=(1 << size) - (1 << self.first))
        self.usable = self.codes.kleene if bochvar else self.codes.one
        self.at = {name: defined[i] | (false[i] << size) for i, name in enumerate(names)}

    def apart(self, equation: Node) -> Failures:
        """The usable points at which the two sides of an equation differ."""
        left, right = (self.codes.value(part, self.at) for part in equation.parts)
        one_side_defined = (left ^ right) & self.codes.one
        one_side_false = (left ^ right) >> self.size
        failing = (one_side_defined | one_side_false) & self.usable
        if self.bochvar:
            return Failures(failing, failing)
        return Failures(failing, failing & ~(one_side_defined & self.codes.kleene))

    def place(self, point: Point) -> int:
        if point.true == IN_S2:
            return point.defined
        return self.first + _ternary(point.defined) + _ternary(point.true)

    def points(self, mask: int) -> Iterator[Point]:
        """The points of a set, in the order of their places."""
        # Searching a string is linear, where clearing one bit at a time would be quadratic.
        digits = f"{mask:b}"[::-1]
        place = -1
        while (place := digits.find("1", place + 1)) >= 0:
            yield self.point(place)

    def point(self, place: int) -> Point:
        if place < self.first:
            return Point(place)
        defined = true = 0
        generator, numeral = 1, place - self.first
        while numeral:
            numeral, digit = divmod(numeral, 3)
            if digit > 0:
                defined |= generator
            if digit == 2:
                true |= generator
            generator <<= 1
        return Point(defined, true)


def _transposed(sets_of_generators: list[int], k: int) -> list[int]:
    """For each of k generators, the set of the places in the list whose entries have it."""
    # Bit k pads the rows to one length.
    rows = [f"{generators | 1 << k:b}" for generators in reversed(sets_of_generators)]
    return [int("0" + "".join([row[-1 - i] for row in rows]), 2) for i in range(k)]


class _ListedSpace(Space):
    """A space with only the points of a list, in which those in S2 must come first."""

    def __init__(self, names: Sequence[str], bochvar: bool, points: Sequence[Point]) -> None:
        self._points = points
        self._places = {point: place for place, point in enumerate(points)}
        self.first = sum(point.true == IN_S2 for point in points)
        defined = _transposed([point.defined for point in points], len(names))
        false = _transposed([point.defined & ~point.true for point in points], len(names))
        self._set_up(names, bochvar, len(points), defined, false)

    def place(self, point: Point) -> int:
        return self._places[point]

    def point(self, place: int) -> Point:
        return self._points[place]


def _extended(points: Sequence[Point], generator: int) -> list[Point]:
    """Each point with each value for one more generator, which is given as its bit."""
    extended = []
    for point in points:
        extended += [point, Point(point.defined | generator, point.true)]
        if point.true != IN_S2:
            extended.append(Point(point.defined | generator, point.true | generator))
    return extended


def space_for(names: Sequence[str], bochvar: bool, equations: Sequence[Node]) -> Space | None:
    """A space that has every point at which the equations hold, or None if those may be too many.

    For a few generators this is the whole space. For many, we add one generator at a time, and drop
    the points that fail an equation as soon as all its variables have values.
    """
    if len(names) < _MANY_GENERATORS:
        return Space(names, bochvar)
    points = [Point(0, 0)] if bochvar else [Point(0, IN_S2), Point(0, 0)]
    waiting = list(equations)
    for i in range(len(names)):
        if len(points) > _LISTED_POINTS:
            # Listing no longer pays. The whole space is in reach up to this many generators.
            return Space(names, bochvar) if len(names) <= PROOF_WITNESSES else None
        space = _ListedSpace(names[: i + 1], bochvar, _extended(points, 1 << i))
        ready = [equation for equation in waiting if space.at.keys() >= set(equation.free())]
        waiting = [equation for equation in waiting if equation not in ready]
        failing = reduce(or_, [space.apart(equation).points for equation in ready], 0)
        points = list(space.points(space.usable & ~failing))
    return _ListedSpace(names, bochvar, points)


class PointAlgebra(NamedTuple):
    """The algebra of some points, as its components and their atoms.

    The *index* of a component is the set of the generators that lie in it or below. The indices are
    the intersections of the sets that the points define, and the set of all generators. The atoms
    of a component are the points in WK that define all of its index. Two such points are the same
    atom if they agree on the index, except in a Bochvar algebra, where J2 tells them apart.
    """

    points: tuple[Point, ...]
    atoms: dict[int, frozenset[Point]]
    """The atoms of each component, by its index."""
    bochvar: bool

    @classmethod
    def trivial(cls, k: int, bochvar: bool = False) -> "PointAlgebra":
        """The algebra of no points on k generators, which has one element."""
        return cls((), {(1 << k) - 1: frozenset()}, bochvar)

    @property
    def size(self) -> int:
        return sum([1 << len(atoms) for atoms in self.atoms.values()])

    def _as_atom(self, point: Point, index: int) -> Point:
        """The atom that a point in WK is, in a component whose index it defines."""
        return point if self.bochvar else Point(index, point.true & index)

    def add(self, point: Point) -> "PointAlgebra":
        """The algebra with one more point.

        Each index is intersected with the set of generators that the point defines. An intersection
        that is no index yet becomes a new component. An old one may gain the point as an atom.
        """
        points, atoms = (*self.points, point), self.atoms.copy()
        for index in {index & point.defined for index in self.atoms}:
            if index not in atoms:
                defining = [p for p in points if p.true != IN_S2 and not index & ~p.defined]
                atoms[index] = frozenset([self._as_atom(p, index) for p in defining])
            elif point.true != IN_S2:
                atoms[index] |= {self._as_atom(point, index)}
        return PointAlgebra(points, atoms, self.bochvar)

    def implied(self) -> Iterable[Point]:
        """All the points that could be added without changing the algebra."""
        in_s2 = () if self.bochvar else map(Point, self.atoms)
        return {*in_s2}.union(*self.atoms.values())

    def system(self) -> tuple[System, list[int]]:
        """Its system, and the element of each generator."""
        # Indices are ordered by inclusion, so in this order each comes after those below it.
        indices = sorted(self.atoms, key=lambda index: (index.bit_count(), index))
        atoms = [sorted(self.atoms[index]) for index in indices]
        below = [
            sum(1 << j for j in range(i) if not indices[j] & ~index)
            for i, index in enumerate(indices)
        ]
        covers, counts = lower_covers(below), tuple(map(len, atoms))
        # A homomorphism is given by its dual, which restricts each upper atom to the lower index.
        maps = [
            tuple([atoms[lower].index(self._as_atom(p, indices[lower])) for p in atoms[upper]])
            for lower, upper in mapped_edges(covers, counts)
        ]
        system = System(covers, counts, tuple(maps))

        def element_of(generator: int) -> int:
            """In the least component whose index has it, the join of the atoms that make it 1."""
            i = next(i for i, index in enumerate(indices) if index >> generator & 1)
            under = sum(1 << j for j, atom in enumerate(atoms[i]) if atom.true >> generator & 1)
            return system.offsets[i] + under

        k = indices[-1].bit_length()
        return system, [element_of(generator) for generator in range(k)]
