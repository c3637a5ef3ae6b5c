"""Elements that compute, and the ways in which people name them."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from catalogue.errors import InputError, quoted
from catalogue.ibsl.labelling import Label
from catalogue.text.spelling import plain

if TYPE_CHECKING:
    from catalogue.workbench.algebra import Algebra


@dataclass(frozen=True, eq=False)
class Element:
    """`x | y` is the join, `x & y` the meet, `~x` the negation, and `x <= y` says x | y == y.

    An element also equals its name, and the second operand may be a name.
    """

    algebra: "Algebra"
    number: int
    """Its place in the tables."""
    name: Label
    """What it is called, which is its number unless the algebra came with names."""

    def __or__(self, other: "ElementLike") -> "Element":
        algebra = self.algebra
        return algebra.elements[algebra.join[self.number][algebra.element(other).number]]

    def __and__(self, other: "ElementLike") -> "Element":
        return ~(~self | ~self.algebra.element(other))

    def __invert__(self) -> "Element":
        return self.algebra.elements[self.algebra.neg[self.number]]

    def __le__(self, other: "ElementLike") -> bool:
        return self | other == self.algebra.element(other)

    def __lt__(self, other: "ElementLike") -> bool:
        return self <= other and self != self.algebra.element(other)

    def __ge__(self, other: "ElementLike") -> bool:
        return self.algebra.element(other) <= self

    def __gt__(self, other: "ElementLike") -> bool:
        return self.algebra.element(other) < self

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Element):
            return self.name == other.name and alike(self.algebra, other.algebra)
        return self.name == other

    def __hash__(self) -> int:
        return hash(self.name)

    def __repr__(self) -> str:
        return repr(self.name)


ElementLike = Element | Label
Elements = str | Iterable[ElementLike]
Pairs = str | Iterable[Sequence[ElementLike]]


def alike(one: "Algebra", other: "Algebra") -> bool:
    """Whether two algebras have the same tables on the same names."""
    return one is other or one._labelling == other._labelling


def _groups(text: str, names: Iterable[str]) -> list[list[str]]:
    """The names in a text. A semicolon or a closing bracket ends a group of them."""
    known = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
    pattern = (
        rf"""({known})(?![^\s,;=~:()\[\]{{}}"'])|([;)\]}}])|[\s,=~:(\[{{"']|([^\s,;()\[\]{{}}]+)"""
    )
    groups: list[list[str]] = [[]]
    for name, closer, unknown in re.findall(pattern, plain(text)):
        if closer:
            groups.append([])
        elif name or unknown:
            groups[-1].append(name or unknown)
    return [group for group in groups if group]


def read_elements(algebra: "Algebra", given: Elements | ElementLike) -> list[Element]:
    """From "0, n" or [0, "n"]."""
    if isinstance(given, str):
        given = [each for group in _groups(given, algebra._numbers) for each in group]
    return list(map(algebra.element, given if isinstance(given, Iterable) else [given]))


def read_blocks(algebra: "Algebra", given: Pairs) -> list[list[Element]]:
    """From "0,1; 2,3", "(0,1),(2,3)" or [(0, 1), (2, 3)]. A block may have more than two."""
    groups = _groups(given, algebra._numbers) if isinstance(given, str) else list(given)
    blocks = [read_elements(algebra, each) for each in groups]
    if blocks and all(len(block) < 2 for block in blocks):
        raise InputError(f"{quoted(given)} has no pair: write pairs as in 0,1 or 0,1;2,3")
    return blocks
