"""Results as rows, which pandas takes and Jupyter shows.

pandas makes a list of whatever it is given, and so only the members can name the columns. It asks
a named tuple for its `_fields`, and a dataclass for `dataclasses.asdict`. The second way needs no
iteration, so an algebra does not have to pass for a list.
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import InitVar, asdict, field, make_dataclass
from functools import lru_cache, partial
from itertools import count, islice
from typing import Any, TypeVar

from catalogue.errors import CatalogueError
from catalogue.limits import DISPLAY_LIST_ROWS
from catalogue.pickling import public
from catalogue.results import display

T = TypeVar("T")


class JsonCell:
    """An object that has no row, and that pandas can write as JSON from a cell of a frame.

    pandas asks an object that it does not know for `toDict`. Without that method it goes through
    all the object's attributes, and theirs in turn, which for an algebra never ends.
    """

    def toDict(self) -> dict[str, Any]:
        """What `DataFrame.to_json` writes for this object.

        >>> draw("WK").toDict()
        {'value': "Picture(format='svg')"}
        """
        return {"value": repr(self)}


def _row_as_dict(result: Any) -> dict[str, Any]:
    """What `DataFrame.to_json` writes for this result, which is its row.

    >>> algebra("WK").automorphism_group()[0].toDict()
    {'map': (0, 1, 2)}
    """
    return asdict(result)


def first_members(members: Iterable[object], most: int = 3) -> str:
    """The start of a lazy list, for its `repr`. Dots stand for whatever is not shown."""
    shown: list[str] = []
    try:
        for member in islice(members, most + 1):
            shown.append(repr(member) if len(shown) < most else "...")
    except CatalogueError:
        shown.append("...")
    return ", ".join(shown) or "none"


def _html(result: object) -> str:
    return display.block(display.table([result]), display.remarks(result))


def row(*columns: str) -> Callable[[type[T]], type[T]]:
    """Make these attributes the row of a class. With none, a dataclass keeps its fields.

    A field that is no column becomes an `InitVar`, which `replace` passes on and `asdict` omits.
    """

    def with_row(kind: Any) -> Any:
        if columns:
            own = set(vars(kind).get("__dataclass_fields__", ()))
            specified: list[Any] = [(x, Any, field(init=x in own, repr=False)) for x in columns]
            specified += [(x, InitVar, field(default=None)) for x in own.difference(columns)]
            model: Any = make_dataclass(
                "Row", specified, namespace={"__doc__": "A row."}, init=False, repr=False, eq=False
            )
            kind.__dataclass_fields__ = model.__dataclass_fields__
            kind.__dataclass_params__ = model.__dataclass_params__
        if not hasattr(kind, "_repr_html_") and not hasattr(kind, "_repr_svg_"):
            kind._repr_html_ = _html
        kind.toDict = _row_as_dict  # See `JsonCell`.
        return public(kind)

    return with_row


@lru_cache(maxsize=64)
def tuples_with(columns: Sequence[str]) -> Callable[[Iterable[Any]], tuple[Any, ...]]:
    """Named tuples that print and pickle as plain ones. Any text can name a column, and twice."""

    class Named(tuple[Any, ...]):
        __slots__ = ()
        _fields = columns

        def __new__(cls, *cells: object) -> "Named":
            return super().__new__(cls, cells)

        def __reduce__(self) -> tuple[Any, ...]:
            return tuple, (tuple(self),)

    return partial(tuple.__new__, Named)


class Results(list[T]):
    """A list that Jupyter shows as a table."""

    def __getitem__(self, place: Any) -> Any:
        found = super().__getitem__(place)
        return Results(found) if isinstance(place, slice) else found

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (list(self),)

    def _repr_html_(self) -> str:
        return display.first_rows(self, most=DISPLAY_LIST_ROWS)


class Keyed(dict[str, T]):
    """A dictionary whose values Jupyter shows as a table."""

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)

    def _repr_html_(self) -> str:
        return display.first_rows(self.values())


class Stream(Iterator[T], JsonCell):
    """An iterator that Jupyter shows as a table, and that loses no row by being shown."""

    def __init__(self, members: Iterator[T]) -> None:
        self._members, self._ahead = members, deque[T]()
        self._failure: BaseException | None = None

    def __next__(self) -> T:
        if self._ahead:
            return self._ahead.popleft()
        if failure := self._failure:
            self._failure = None
            raise failure
        return next(self._members)

    def close(self) -> None:
        """Let go of the file without reading the rest.

        >>> (rows := shapes(4)).close()
        >>> list(rows)
        []
        """
        self._ahead.clear()
        self._failure = None
        getattr(self._members, "close", lambda: None)()

    def _peeked(self) -> Iterator[T]:
        for i in count():
            if i == len(self._ahead):
                if self._failure:
                    raise self._failure
                try:
                    self._ahead.append(next(self._members))
                except StopIteration:
                    return
                except BaseException as failure:
                    # It has ended the generator, so the rows would later seem to be complete.
                    self._failure = failure
                    raise
            yield self._ahead[i]

    def _repr_html_(self) -> str:
        return display.first_rows(self._peeked())

    def __repr__(self) -> str:
        return f"<rows: {first_members(self._peeked())}>"
