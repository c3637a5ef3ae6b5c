"""From the values in a result's row to the cells that people read.

The command line and Jupyter both make their cells here. A cell is still a value, such as a number
or a list, and the writers of `rows.py` turn it into the text of each format.
"""

from collections.abc import Sequence
from functools import singledispatch
from typing import Any

from catalogue.results.rows import Names

# The lists in these columns hold sentences. Any other list holds elements or numbers.
_COLUMNS_OF_SENTENCES = ("premises_used", "notes")


class TablesBySymbol(dict[str, Any]):
    """Constants and tables by their symbols. An entry is a place, or a relation's truth value.

    A cell has the name of each element where the table has its place.
    """

    names: Sequence[object] = ()
    """The name of the element at each place."""
    shown_names: Sequence[str] = ()
    """What sentences call the element at each place."""

    def in_terms_of(self, names: Sequence[object]) -> dict[str, Any]:
        """The same tables, with one of these names in the stead of each place."""
        return {symbol: by_name(table, names) for symbol, table in self.items()}


def by_name(table: Any, names: Sequence[object]) -> Any:
    """A constant, a row or a square of places, with names in their stead."""
    if isinstance(table, tuple):
        return Names(by_name(entry, names) for entry in table)
    if isinstance(table, bool):
        return table
    return names[table]


def cell(column: str, value: object) -> object:
    """The cell for a value, given the attribute that it came from."""
    if isinstance(value, TablesBySymbol):
        return value.in_terms_of(value.names)
    if not isinstance(value, tuple) or column in _COLUMNS_OF_SENTENCES:
        return value
    if column == "sizes":
        return "-".join(map(str, value))
    return Names(value)


def cells(row: dict[str, Any]) -> dict[str, object]:
    """The cells for a row from `Result.as_row`."""
    return {column: cell(column, value) for column, value in row.items()}


@singledispatch
def with_shown_names(cell: object) -> object:
    """A cell with each element in it called as sentences call it, such as e1 for 1.

    `workbench/elements.py` registers the case of an element, which this package cannot import.
    """
    if isinstance(cell, dict):
        return {key: with_shown_names(value) for key, value in cell.items()}
    if isinstance(cell, tuple):
        return Names(map(with_shown_names, cell))
    return cell
