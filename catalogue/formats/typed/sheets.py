"""One sheet of a workbook, as the readers of .xlsx and .ods hand it over, and their limits."""

from dataclasses import dataclass, field
from typing import NamedTuple

from catalogue.errors import ReadError
from catalogue.limits import TITLE_LINES, WORKBOOK_CELLS


class CellPosition(NamedTuple):
    """Where a cell is. Rows and columns count from 0."""

    row: int
    column: int

    def __str__(self) -> str:
        """As a spreadsheet calls it, such as B2."""
        letters, rest = "", self.column + 1
        while rest:
            rest, letter = divmod(rest - 1, 26)
            letters = chr(ord("A") + letter) + letters
        return f"{letters}{self.row + 1}"


class Merge(NamedTuple):
    """A rectangle of merged cells. Its value stands in its first cell."""

    first: CellPosition
    last: CellPosition


@dataclass
class Sheet:
    """The values of a sheet, and what is known about them. A hidden sheet is left empty."""

    title: str
    hidden: bool = False
    rows: dict[int, list[object]] = field(default_factory=dict)
    """The rows that hold something, by their index. A blank cell is None."""
    merges: list[Merge] = field(default_factory=list)
    uncomputed: list[CellPosition] = field(default_factory=list)
    """The formulas that have no value, or only a placeholder for one."""
    formulas: list[CellPosition] = field(default_factory=list)
    """The other formulas."""
    asks_to_be_computed: bool = False
    """Whether the workbook itself says that the values of its formulas are not final."""

    def has_doubtful_formulas(self) -> bool:
        """Whether the values of `formulas` may be placeholders.

        A spreadsheet program can save placeholders as if it had computed them. They are then all 0.
        """
        if self.asks_to_be_computed:
            return bool(self.formulas)
        return len(self.formulas) > 1 and all(
            self.rows.get(row, [])[column : column + 1] == [0] for row, column in self.formulas
        )


def too_large(limit: str) -> ReadError:
    return ReadError(None, f"the workbook is past the limit of {limit}: save its tables as CSV")


class Allowance:
    """How many more rows and cells a workbook may have. A small file can describe very many."""

    def __init__(self) -> None:
        self._rows = TITLE_LINES
        self._cells = WORKBOOK_CELLS

    def spend(self, cells: int, rows: int = 0) -> None:
        """Call this before making that many cells and rows."""
        self._cells -= cells
        self._rows -= rows
        if self._cells < 0 or self._rows < 0:
            raise too_large(f"{TITLE_LINES:,} rows and {WORKBOOK_CELLS:,} cells")
