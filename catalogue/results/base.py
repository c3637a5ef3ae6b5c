"""The base class of results, each of which is one row of a table.

`Result.as_row` is the one way from a result to its row. Three readers start from it:

- The command line prints the row, after `cells.py` has made a cell of each value.
- Jupyter shows the same cells, through `display.py`.
- pandas takes the values as they are, through the adapter in `frames.py`.
"""

from collections.abc import Iterable
from dataclasses import fields
from typing import Any, ClassVar

from catalogue.results import display


class Result:
    """A result whose row consists of some of its attributes.

    A subclass names them in its heading, as in `class Filter(Result, columns=("elements",))`.
    A dataclass that names none has its fields as its row.
    """

    _columns: ClassVar[tuple[str, ...]] = ()

    def __init_subclass__(cls, columns: tuple[str, ...] = (), **others: Any) -> None:
        super().__init_subclass__(**others)
        if columns:
            cls._columns = columns

    def as_row(self, columns: Iterable[str] | None = None) -> dict[str, Any]:
        """Return this result as one row of a table: a dictionary from column names to values.

        >>> algebra("WK").congruences()[1].as_row()
        {'blocks': ((0, 1), (2,)), 'id': '2.2', 'sizes': (1, 1)}
        >>> algebra("WK").as_row(["id", "n"])
        {'id': '3.1', 'n': 3}

        `columns` lists the attributes that you want. By default you get the columns that
        `pandas.DataFrame` shows for such a result.
        """
        if columns is None:
            columns = columns_of(type(self))
        return {column: getattr(self, column) for column in columns}

    def toDict(self) -> dict[str, Any]:
        """Return the same dictionary as `as_row`. pandas calls this method when it writes JSON.

        >>> algebra("WK").automorphism_group()[0].toDict()
        {'map': (0, 1, 2)}
        """
        return self.as_row()

    def _repr_html_(self) -> str | None:
        return display.block(display.table([self]), display.remarks(self))


def columns_of(kind: type[Result]) -> tuple[str, ...]:
    """The usual columns of a class of results."""
    return kind._columns or tuple([field.name for field in fields(kind)])  # type: ignore[arg-type]
