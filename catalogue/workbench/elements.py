"""Elements that compute, and the ways in which people name them."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import FrozenInstanceError
from typing import TYPE_CHECKING, Any, Self

from catalogue.arguments.spelling import plain
from catalogue.errors import InputError, quoted
from catalogue.ibsl.labelling import Label
from catalogue.ibsl.names import MIDDLES
from catalogue.pickling import public
from catalogue.results.frames import JsonCell

if TYPE_CHECKING:
    from catalogue.workbench.algebra import Algebra


@public
class Element(JsonCell):
    """`x | y` is the join, `x & y` the meet, `~x` the negation, and `x <= y` says x | y == y.

    An element also equals its name, and the second operand may be a name.

    >>> zero, one, n = algebra("WK").elements
    >>> ~zero, zero & n, one <= n
    (1, 2, True)
    """

    algebra: "Algebra"
    number: int
    """Its place in the tables."""
    name: Label
    """What it is called, which is its number unless the algebra came with names."""

    _kind = "element"
    """What a pickle calls this class."""

    # It is no dataclass, because pandas would take those apart in the cells of a row.
    __match_args__ = ("algebra", "number", "name")

    def __new__(cls, *arguments: Any, **keywords: Any) -> Self:
        """A pickle names only this class, and passes the kind of element as a fourth argument."""
        if len(arguments) == 4:
            _, number, name, kind = arguments
            return _blank(kind, number, name)  # type: ignore[return-value]
        if issubclass(cls, int | str):
            return super().__new__(cls, *arguments)
        return super().__new__(cls)

    def __init__(self, algebra: "Algebra", number: int, name: Label, kind: str = "") -> None:
        vars(self).update(algebra=algebra, number=number, name=name)

    def __reduce__(self) -> tuple[Any, ...]:
        return Element, (self.algebra, self.number, self.name, self._kind)

    def __setattr__(self, name: str, value: object) -> None:
        raise FrozenInstanceError(f"cannot assign to field {name!r}")

    def toDict(self) -> dict[str, Any]:
        """What `DataFrame.to_json` writes for this element.

        >>> algebra("WK", names="n").elements[2].toDict()
        {'number': 2, 'name': 'n'}
        """
        return {"number": self.number, "name": self.name}

    def _at(self, number: int) -> Self:
        """Another element of the algebra, of the same kind."""
        return self.algebra.elements[number]  # type: ignore[return-value]

    def _operand(self, other: "ElementLike") -> int:
        if isinstance(other, Element) and not alike(self.algebra, other.algebra):
            raise InputError(f"{other!r} is an element of another algebra, {other.algebra!r}")
        return self.algebra.element(other).number

    def __or__(self, other: "ElementLike") -> Self:
        return self._at(self.algebra.join[self.number][self._operand(other)])

    def __and__(self, other: "ElementLike") -> Self:
        return self._at(self.algebra.meet[self.number][self._operand(other)])

    __ror__, __rand__ = __or__, __and__

    def __invert__(self) -> Self:
        return self._at(self.algebra.neg[self.number])

    def __le__(self, other: "ElementLike") -> bool:
        return (self | other).number == self._operand(other)

    def __ge__(self, other: "ElementLike") -> bool:
        return (self | other).number == self.number

    def __lt__(self, other: "ElementLike") -> bool:
        return self <= other and not self >= other

    def __gt__(self, other: "ElementLike") -> bool:
        return self >= other and not self <= other

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Element):
            return self.name == other.name and alike(self.algebra, other.algebra)
        return self.name == other

    def __hash__(self) -> int:
        return hash(self.name)

    def __repr__(self) -> str:
        return repr(self.name)


class Member(Element):
    """One of `Algebra.elements`. As an index, it is its place in the tables."""

    _kind = "member"

    def __index__(self) -> int:
        return self.number


class _Plain(Element):
    """An element in a result is also the number or the text that it prints as.

    It is a key, an index and JSON as that, and `<` sorts it as that.
    """

    _base: Any

    @classmethod
    def of(cls, algebra: "Algebra", number: int, value: Label) -> Self:
        found: Self = cls._base.__new__(cls, value)
        vars(found).update(algebra=algebra, number=number, name=algebra.names[number])
        return found

    def _at(self, number: int) -> Any:
        return self.algebra._values[number]

    def __deepcopy__(self, memo: object) -> Self:
        """pandas copies each cell, and would copy the algebra with it."""
        return self

    def _compared(self, how: str, other: object) -> Any:
        return getattr(self._base, how)(self, other)

    def _is_number(self, other: object) -> bool:
        """`0 <= x` with a bare number is about numbers, as in a check of a range."""
        return self._base is int and not isinstance(other, Element | str)

    def __le__(self, other: Any) -> Any:
        return self._compared("__le__", other) if self._is_number(other) else super().__le__(other)

    def __ge__(self, other: Any) -> Any:
        return self._compared("__ge__", other) if self._is_number(other) else super().__ge__(other)

    def __lt__(self, other: object) -> Any:
        return self._compared("__lt__", other)

    def __gt__(self, other: object) -> Any:
        return self._compared("__gt__", other)

    def __eq__(self, other: object) -> Any:
        if isinstance(other, Element) and self.algebra is other.algebra:
            return self.number == other.number
        return self._compared("__eq__", other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return int(self._base.__hash__(self))

    def __repr__(self) -> str:
        return str(self._base.__repr__(self))


class Numeral(_Plain, int):
    """An element that is called by a number."""

    _base = int
    _kind = "numeral"


class Word(_Plain, str):
    """An element that is called by a text."""

    _base = str
    _kind = "word"

    def _at(self, number: int) -> "Word":
        return Word.of(self.algebra, number, str(self.algebra.names[number]))


class Place(Numeral):
    """An element as its place in the tables, whatever it is called. So is a bare second operand."""

    _kind = "place"

    def _at(self, number: int) -> "Place":
        return self.algebra._places[number]

    def _operand(self, other: "ElementLike") -> int:
        if type(other) is int and 0 <= other < self.algebra.n:
            return other
        return super()._operand(other)


def _blank(kind: str, number: int, name: Label) -> Element:
    """A blank element of a kind. Python then calls its `__init__`, which fills it in."""
    if kind == "numeral":
        return int.__new__(Numeral, name)
    if kind == "place":
        return int.__new__(Place, number)
    if kind == "word":
        return str.__new__(Word, name)
    return object.__new__(Member if kind == "member" else Element)


Value = Numeral | Word
ElementLike = Element | Label
Elements = str | Iterable[ElementLike]
Pairs = str | Iterable[Sequence[ElementLike]]


def alike(one: "Algebra", other: "Algebra") -> bool:
    """Whether two algebras have the same tables on the same names."""
    return one is other or one._labelling == other._labelling


def values_of(algebra: "Algebra") -> tuple[Value, ...]:
    return tuple(
        [
            (Word if isinstance(name, str) else Numeral).of(algebra, x, name)
            for x, name in enumerate(algebra.names)
        ]
    )


def assignment_in(algebra: "Algebra", inner: Mapping[str, int]) -> dict[str, Value]:
    """Values of variables as a result shows them, from elements of the Płonka sum."""
    return algebra._assignment(inner)


def element_of(algebra: "Algebra", name: ElementLike) -> Element:
    """A result about another algebra stands for its name here, as a subalgebra's members do."""
    if isinstance(name, Element):
        if alike(name.algebra, algebra):
            return algebra.elements[name.number]
        if not isinstance(name, _Plain):
            raise InputError(f"{name!r} is an element of another algebra, {name.algebra!r}")
    if str(name) not in algebra._numbers and name in MIDDLES and algebra._system.sizes == (2, 1):
        return algebra.elements[algebra._labelling.outward[2]]
    if (number := algebra._numbers.get(str(name))) is None:
        known = ", ".join(list(algebra._numbers)[:12]) + ", ..." * (algebra.n > 12)
        raise InputError(f"there is no element {quoted(name)}: the elements are {known}")
    return algebra.elements[number]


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
    if isinstance(given, Element):
        given = [given]
    elif isinstance(given, str):
        given = [each for group in _groups(given, algebra._numbers) for each in group]
    return list(map(algebra.element, given if isinstance(given, Iterable) else [given]))


def read_blocks(algebra: "Algebra", given: Pairs) -> list[list[Element]]:
    """From "0,1; 2,3", "(0,1),(2,3)" or [(0, 1), (2, 3)]. A block may have more than two."""
    groups = _groups(given, algebra._numbers) if isinstance(given, str) else list(given)
    blocks = [read_elements(algebra, each) for each in groups]
    if blocks and all(len(block) < 2 for block in blocks):
        raise InputError(f"{quoted(given)} has no pair: write pairs as in 0,1 or 0,1;2,3")
    return blocks
