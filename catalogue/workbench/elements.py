"""Elements that compute, and the ways in which people name them.

An element has a *place*, which is its number in the tables, and a *name*, which is the place unless
the algebra came with names. There are four classes of element, which all have the operations:

| Class | Comes from | Is also |
|---|---|---|
| `Member` | `Algebra.elements` | nothing else, so `<` is the order of the join |
| `Numeral` | a result, such as a witness or a block | the `int` that is its name |
| `Word` | a result, where the name is a text | the `str` that is its name |
| `Place` | `zero`, `one`, `positive` and isomorphisms | the `int` that is its place |

The last three are numbers and texts because programs use results as keys, indices and JSON.
The `Universe` of an algebra makes its elements, and finds them by their names.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import FrozenInstanceError
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self

from catalogue.arguments.spelling import plain
from catalogue.errors import InputError, quoted
from catalogue.ibsl.labelling import Label, shown_name
from catalogue.ibsl.names import MIDDLES
from catalogue.pickling import public
from catalogue.results.cells import with_shown_names
from catalogue.results.frames import JsonCell
from catalogue.workbench.core import HasCore, core_of, labelling_of

if TYPE_CHECKING:
    from catalogue.workbench.algebra import Algebra


_NAMES_IN_A_MESSAGE = 12
# The tokens of a list of elements, which people write with all kinds of bracket and quote.
_END_OF_NAME = r"""(?![^\s,;=~:()\[\]{}"'])"""
_END_OF_GROUP = r"[;)\]}]"
_SEPARATOR = r"""[\s,=~:(\[{"']"""
_UNKNOWN_NAME = r"[^\s,;()\[\]{}]+"


@public
class Element(JsonCell):
    """An element of an algebra, with which you can compute.

    >>> zero, one, n = algebra("WK").elements
    >>> ~zero, zero & n, one <= n
    (1, 2, True)

    `x | y` is the join, `x & y` is the meet, and `~x` is the negation. `x <= y` means that the join
    of x and y is y. An element is equal to its name, and the second operand of an operation may be
    a name.

    You get elements from `Algebra.elements`, and from results such as witnesses and blocks. An
    element in a result is also the number or the text that it prints as, so it can serve as an
    index, as a key or in JSON. For such an element, `<` and `sorted` compare that number or text,
    and so does `<=` when the other side is a plain number.

    An operation on elements of two different algebras raises `InputError`.
    """

    algebra: "Algebra"
    """The algebra to which the element belongs."""
    number: int
    """The position of the element in the operation tables, counted from 0."""
    name: Label
    """The name of the element. It equals `number`, unless the algebra has names of its own."""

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
        """Return the number and the name. pandas calls this method when it writes JSON.

        >>> algebra("WK", names="n").elements[2].toDict()
        {'number': 2, 'name': 'n'}
        """
        return {"number": self.number, "name": self.name}

    def _at(self, number: int) -> Self:
        """Another element of the algebra, of the same kind."""
        return self.algebra.elements[number]  # type: ignore[return-value]

    def _operand(self, other: "ElementLike") -> int:
        """The place of the second operand of an operation."""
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
    """`int` or `str`."""

    @classmethod
    def of(cls, algebra: "Algebra", number: int, value: Label) -> Self:
        """The element at a place, which is also the number or the text `value`."""
        found: Self = cls._base.__new__(cls, value)
        vars(found).update(algebra=algebra, number=number, name=algebra.names[number])
        return found

    def _at(self, number: int) -> Any:
        return universe_of(self.algebra).values[number]

    def __deepcopy__(self, memo: object) -> Self:
        """pandas copies each cell, and would copy the algebra with it."""
        return self

    def _compared(self, how: str, other: object) -> Any:
        """A comparison, such as `__lt__`, as the number or the text makes it."""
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
        return universe_of(self.algebra).places[number]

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


def alike(one: HasCore, other: HasCore) -> bool:
    """Whether two algebras have the same tables on the same names."""
    return one is other or labelling_of(one) == labelling_of(other)


def as_shown(element: Element) -> str:
    """What sentences, tables and pictures call an element, such as e1."""
    return labelling_of(element.algebra).shown[element.number]


with_shown_names.register(Element, as_shown)


def blocks_of(values: Sequence[Value], keys: Sequence[int]) -> tuple[tuple[Value, ...], ...]:
    """Elements with equal keys form a block. Blocks are in the order of their first members."""
    blocks: dict[int, list[Value]] = {}
    for value, key in zip(values, keys, strict=True):
        blocks.setdefault(key, []).append(value)
    return tuple(map(tuple, blocks.values()))


def names_in_groups(text: str, known: Iterable[str]) -> list[list[str]]:
    """The names in a text. A semicolon or a closing bracket ends a group of them.

    A known name is tried first, and the longest first, since it may contain commas and brackets.
    """
    alternatives = "|".join(map(re.escape, sorted(known, key=len, reverse=True)))
    token = "|".join(
        [
            rf"(?P<known>{alternatives}){_END_OF_NAME}",
            rf"(?P<end>{_END_OF_GROUP})",
            _SEPARATOR,
            rf"(?P<unknown>{_UNKNOWN_NAME})",
        ]
    )
    groups: list[list[str]] = [[]]
    for found in re.finditer(token, plain(text)):
        if found["end"]:
            groups.append([])
        elif name := found["known"] or found["unknown"]:
            groups[-1].append(name)
    return [group for group in groups if group]


def no_such_element(name: object, labels: Sequence[Label]) -> InputError:
    known = list(map(str, labels))
    if len(known) > _NAMES_IN_A_MESSAGE:
        known[_NAMES_IN_A_MESSAGE:] = ["..."]
    return InputError(f"there is no element {quoted(name)}: the elements are {', '.join(known)}")


class Universe:
    """The elements of one algebra. Each tuple here has them in the order of their places."""

    def __init__(self, algebra: "Algebra") -> None:
        self.algebra = algebra
        self.core = core_of(algebra)

    @cached_property
    def members(self) -> tuple[Element, ...]:
        names = self.core.labelling.labels
        return tuple([Member(self.algebra, place, name) for place, name in enumerate(names)])

    @cached_property
    def values(self) -> tuple[Value, ...]:
        """The elements as results have them."""
        values = []
        for place, name in enumerate(self.core.labelling.labels):
            kind = Word if isinstance(name, str) else Numeral
            values.append(kind.of(self.algebra, place, name))
        return tuple(values)

    @cached_property
    def places(self) -> tuple[Place, ...]:
        return tuple([Place.of(self.algebra, x, x) for x in range(self.core.system.size)])

    @cached_property
    def _place_by_name(self) -> dict[str, int]:
        return {str(name): place for place, name in enumerate(self.core.labelling.labels)}

    @cached_property
    def _place_by_any_name(self) -> dict[str, int]:
        """An element that is called 2 may also be given as e2, as answers show it."""
        labels = self.core.labelling.labels
        return {shown_name(name): place for place, name in enumerate(labels)} | self._place_by_name

    def values_at(self, places: Iterable[int]) -> tuple[Value, ...]:
        values = self.values
        return tuple([values[place] for place in places])

    def word(self, name: str) -> Word:
        """The element of this name as a text, even where the name is a number."""
        return Word.of(self.algebra, self._place_by_name[name], name)

    def place_of(self, name: ElementLike) -> int:
        """A result about another algebra stands for its name here, as a subalgebra's members do."""
        if isinstance(name, Element):
            if alike(name.algebra, self.algebra):
                return name.number
            if not isinstance(name, _Plain):
                raise InputError(f"{name!r} is an element of another algebra, {name.algebra!r}")
        place = self._place_by_any_name.get(str(name))
        if place is not None:
            return place
        if name in MIDDLES and self.core.system.sizes == (2, 1):  # The middle value of WK.
            return self.core.labelling.outward[2]
        raise no_such_element(name, self.core.labelling.shown)

    def read_places(self, given: Elements | ElementLike) -> list[int]:
        """The places of the elements in "0, n" or [0, "n"], or of one element."""
        if isinstance(given, Element) or not isinstance(given, Iterable):
            return [self.place_of(given)]
        if isinstance(given, str):
            groups = names_in_groups(given, self._place_by_name)
            return [self.place_of(name) for group in groups for name in group]
        return [self.place_of(name) for name in given]

    def read_blocks(self, given: Pairs) -> list[list[int]]:
        """From "0,1; 2,3", "(0,1),(2,3)" or [(0, 1), (2, 3)]. A block may have more than two."""
        groups = names_in_groups(given, self._place_by_name) if isinstance(given, str) else given
        blocks = [self.read_places(group) for group in groups]
        if blocks and all(len(block) < 2 for block in blocks):
            raise InputError(f"{quoted(given)} has no pair: write pairs as in 0,1 or 0,1;2,3")
        return blocks


class HasUniverse(HasCore):
    """The base of `Algebra` that keeps its elements, which are made only if they are asked for."""

    @cached_property
    def _universe(self) -> Universe:
        return Universe(self)  # type: ignore[arg-type]


def universe_of(algebra: HasUniverse) -> Universe:
    return algebra._universe


def assignment_in(algebra: HasUniverse, inner: Mapping[str, int]) -> dict[str, Value]:
    """Values of variables as a result shows them, from elements of the Płonka sum."""
    values, outward = universe_of(algebra).values, labelling_of(algebra).outward
    return {variable: values[outward[x]] for variable, x in inner.items()}
