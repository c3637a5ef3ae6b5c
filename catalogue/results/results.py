"""Lists, dictionaries and iterators of results, which Jupyter shows as tables.

In all else they are Python's own containers: they print, compare and pickle as those do.
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import count, islice
from typing import Any, TypeVar

from catalogue.errors import CatalogueError
from catalogue.limits import DISPLAY_LIST_ROWS
from catalogue.results import display
from catalogue.results.frames import JsonCell

T = TypeVar("T")


def first_members(members: Iterable[object], most: int = 3) -> str:
    """The start of a lazy list, for its `repr`. Dots stand for whatever is not shown."""
    shown: list[str] = []
    try:
        for member in islice(members, most + 1):
            shown.append(repr(member) if len(shown) < most else "...")
    except CatalogueError:
        shown.append("...")
    return ", ".join(shown) or "none"


@lru_cache(maxsize=64)
def tuples_with(columns: Sequence[str]) -> Callable[[Iterable[Any]], tuple[Any, ...]]:
    """A maker of rows that are plain tuples, except that pandas and Jupyter know their columns.

    `collections.namedtuple` would not do. Its tuples print differently, and the columns of a query
    may be any text, and may repeat.
    """

    class RowTuple(tuple[Any, ...]):
        __slots__ = ()
        _fields = columns

        def __new__(cls, *cells: object) -> "RowTuple":
            """`dataclasses.asdict` copies whatever has `_fields` by passing the cells singly."""
            return super().__new__(cls, cells)

        def __reduce__(self) -> tuple[Any, ...]:
            return tuple, (tuple(self),)

    return partial(tuple.__new__, RowTuple)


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
    """An iterator that shows its first rows, and that loses none by being shown.

    Showing it reads ahead. What was read then waits in `_ahead`, and an error that was met waits
    in `_failure`. Iteration gives those rows, then raises that error, and only then reads on.
    """

    def __init__(self, members: Iterator[T]) -> None:
        self._members = members
        self._ahead: deque[T] = deque()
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
        if hasattr(self._members, "close"):
            self._members.close()

    def _read_ahead(self) -> bool:
        """Put one more row in `_ahead`, and say whether there was one."""
        if self._failure:
            raise self._failure
        try:
            self._ahead.append(next(self._members))
        except StopIteration:
            return False
        except BaseException as failure:
            # It has ended the generator, so the rows would later seem to be complete.
            self._failure = failure
            raise
        return True

    def _peeked(self) -> Iterator[T]:
        """The rows that are still to come, without using them up."""
        for place in count():
            if place == len(self._ahead) and not self._read_ahead():
                return
            yield self._ahead[place]

    def _repr_html_(self) -> str:
        return display.first_rows(self._peeked())

    def __repr__(self) -> str:
        return f"<rows: {first_members(self._peeked())}>"
