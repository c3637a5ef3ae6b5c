"""Rows of cells, which every kind of file is cut into, and what programs add to them.

A list of rows always ends in a sentinel: an empty row that `opens`, and carries the text after the
last real row. So every real row has a next one, and a scan down a table stops by itself.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from catalogue.formats.roles import VARIABLE, role_of

_VARIABLE = re.compile(rf"{VARIABLE}(?: ?[\\/,] ?{VARIABLE})?|(?i:element|value)")
# As NumPy's savetxt writes a number: 2.000000000000000000e+00. Nobody names an element so.
_SAVED_FLOAT = re.compile(r"[0-9]\.[0-9]{6,}e[-+]0[0-3]")
# A whole number such as 2.0, which may also be meant as a name.
_WHOLE_FLOAT = re.compile(r"[0-9]{1,4}\.0+|[0-9](?:\.[0-9]+)?E\+0[0-3]")


class Prose(NamedTuple):
    """A line of text that is no row of a table."""

    line: int
    text: str
    is_comment: bool = False


class Covered(str):
    """A cell that a merged cell covers. Its text is that of the merged cell."""


class CellRow(NamedTuple):
    """A line that may be a row of a table."""

    line: int
    cells: list[str]
    """The filled cells. Only the sentinel has an empty one."""
    opens: bool
    """Whether a blank line, or the start of an environment, comes before it."""
    text: str
    """The line as a whole, in case it turns out to be prose."""
    above: Sequence[Prose] = ()
    """What stands between the last row and this one, and cannot be a row."""
    columns: Sequence[str] = ()
    """Every cell in its column, blank and covered ones too. Empty if the file has no columns."""
    remarks: Sequence[Prose] = ()
    """What stood beside the table, and was set aside."""


class RowCollector:
    """Collects the rows of a file from top to bottom, with the prose between them.

    Prose, remarks and gaps wait here until the next row is added, and are then attached to it.
    With `bridge_gaps`, a gap is forgotten if that row is one that the table above still lacks.
    """

    def __init__(self, bridge_gaps: bool = True) -> None:
        self._bridge_gaps = bridge_gaps
        self._rows: list[CellRow] = []
        self._block_start = 0
        self._above: list[Prose] = []
        self._remarks: list[Prose] = []
        self._after_gap = True

    def add_gap(self) -> None:
        """Record a blank line, or anything else that ends a table."""
        self._after_gap = True

    def add_prose(self, line: int, text: str, is_comment: bool = False) -> None:
        if text := text.strip():
            self._above.append(Prose(line, text, is_comment))

    def add_remark(self, line: int, text: str) -> None:
        self._remarks.append(Prose(line, text))

    def add(self, line: int, cells: list[str], text: str = "", columns: Sequence[str] = ()) -> None:
        opens = self._after_gap
        if opens and self._bridge_gaps and self._rows:
            opens = not _is_missing_row(self._rows[self._block_start :], cells)
        if opens:
            self._block_start = len(self._rows)
        text = text or " ".join(cells)
        self._rows.append(CellRow(line, cells, opens, text, self._above, columns, self._remarks))
        self._above, self._remarks, self._after_gap = [], [], False

    def add_in_columns(self, line: int, columns: list[str]) -> None:
        """Add a row that may have blank and covered cells. One with no others is a gap."""
        if cells := [cell for cell in columns if cell and not isinstance(cell, Covered)]:
            self.add(line, cells, columns=columns)
        else:
            self.add_gap()

    def finish(self) -> list[CellRow]:
        """All the rows, and the sentinel."""
        rows = [row for at, row in enumerate(self._rows) if not _is_index_name(self._rows, at)]
        return [*rows, CellRow(0, [""], True, "", self._above, remarks=self._remarks)]


def is_variable(cell: str) -> bool:
    r"""Whether a heading stands for the arguments, as `x`, `p\q` and `element` do."""
    return bool(_VARIABLE.fullmatch(cell))


def block(rows: Sequence[CellRow], at: int, most: int) -> Sequence[CellRow]:
    """The row `at` and those under it up to the next gap, but no more than `most`."""
    end = at + 1
    while end - at < most and not rows[end].opens:
        end += 1
    return rows[at:end]


def _is_missing_row(table: list[CellRow], cells: list[str]) -> bool:
    """Whether these cells have the width and the elements of a table, and a new first cell."""
    header = table[0].cells
    under_cornerless_header = len(table) == 1 and len(cells) == len(header) + 1
    if len(cells) <= 2 or not (len(cells) == len(table[-1].cells) or under_cornerless_header):
        return False
    side = [row.cells[0] for row in table if len(row.cells) == len(cells)]
    return cells[0] not in side and set(cells) <= set(header)


def _is_index_name(rows: list[CellRow], at: int) -> bool:
    """Whether a row is the name of an index, which pandas prints alone under the header."""
    if len(rows[at].cells) > 1 or not 0 < at < len(rows) - 1:
        return False
    header, row, first = rows[at - 1 : at + 2]
    name = row.cells[0]
    if row.opens or first.opens or role_of(name) or name in header.cells + first.cells:
        return False
    lacks_corner = len(first.cells) == len(header.cells) + 1
    if lacks_corner and is_variable(name):
        return True
    if not lacks_corner and len(first.cells) != len(header.cells):
        return False
    top = set(header.cells if lacks_corner else header.cells[1:])
    return len(top) == len(first.cells) - 1 > 1 and top >= set(first.cells)


def _with_short_numbers(rows: list[CellRow], number: re.Pattern[str]) -> list[CellRow]:
    """With 2 for 2.0. If no cell matches `number`, the same list is returned, and not a copy."""
    cells = {cell for row in rows if "." in row.text for cell in row.cells}
    short = {cell: f"{float(cell):g}" for cell in cells if number.fullmatch(cell)}
    if not short:
        return rows
    return [row._replace(cells=[short.get(cell, cell) for cell in row.cells]) for row in rows]


def _without_row_numbers(rows: list[CellRow]) -> Iterator[CellRow]:
    """Without a first column that counts 0, 1, 2, ... under a header that has no cell for it."""
    expected: int | None = None
    for previous, row in pairwise([rows[-1], *rows]):
        if row.cells[0] == "0" and len(row.cells) == len(previous.cells) + 1 and not row.opens:
            expected = 0
        if expected is not None and row.cells[0] == str(expected) and len(row.cells) > 1:
            expected += 1
            yield row._replace(cells=row.cells[1:])
        else:
            expected = None
            yield row


def variations(rows: list[CellRow]) -> Iterator[list[CellRow]]:
    """The rows as they are, then with 2 for 2.0, and then without the index of a data frame."""
    rows = _with_short_numbers(rows, _SAVED_FLOAT)
    yield rows
    whole = _with_short_numbers(rows, _WHOLE_FLOAT)
    if whole is not rows:
        yield whole
    unnumbered = list(_without_row_numbers(whole))
    if unnumbered != whole:
        yield unnumbered
