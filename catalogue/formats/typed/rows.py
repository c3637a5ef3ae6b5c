"""Rows of cells, which every kind of file is cut into, and what programs add to them."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from catalogue.formats.roles import VARIABLE, role_of

_VARIABLE = re.compile(rf"{VARIABLE}(?: ?[\\/,] ?{VARIABLE})?|(?i:element|value)")
# As NumPy writes numbers, and as a person might.
_FLOAT = re.compile(r"[0-9]\.[0-9]{6,}e[-+]0[0-3]")
_WHOLE = re.compile(r"[0-9]{1,4}\.0+|[0-9](?:\.[0-9]+)?E\+0[0-3]")


class Prose(NamedTuple):
    line: int
    text: str
    is_comment: bool = False


class Covered(str):
    """A cell that a merged cell covers. Its text is that of the merged cell."""


class CellRow(NamedTuple):
    line: int
    cells: list[str]
    """None of them is empty, except in the last row, which is only there for its `above`."""
    opens: bool
    """Whether a blank line, or the start of an environment, comes before it."""
    text: str
    above: Sequence[Prose] = ()
    """What stands between the last row and this one, and cannot be a row."""
    columns: Sequence[str] = ()
    """Every cell in its column, blank and covered ones too. Empty if the file has no columns."""
    remarks: Sequence[Prose] = ()
    """What stood beside the table, and was set aside."""


def _continues(table: list[CellRow], cells: list[str]) -> bool:
    """Whether a line after a blank one is a row that the table above still lacks."""
    side = [row.cells[0] for row in table if len(row.cells) == len(cells)]
    header = table[0].cells
    fits = len(cells) == len(table[-1].cells) or (len(table) == 1 and len(cells) == len(header) + 1)
    return fits and len(cells) > 2 and cells[0] not in side and set(cells) <= set(header)


class Rows:
    """Collects rows, with the prose between them. Blank lines may stand within a table."""

    def __init__(self, blank_lines: bool = True) -> None:
        self.blank_lines, self.start = blank_lines, 0
        self.found: list[CellRow] = []
        self.above: list[Prose] = []
        self.remarks: list[Prose] = []
        self.opens = True

    def say(self, line: int, text: str, is_comment: bool = False) -> None:
        if text := text.strip():
            self.above.append(Prose(line, text, is_comment))

    def add(self, line: int, cells: list[str], text: str = "", columns: Sequence[str] = ()) -> None:
        if self.opens and self.blank_lines and self.found:
            self.opens = not _continues(self.found[self.start :], cells)
        self.start = len(self.found) if self.opens else self.start
        text = text or " ".join(cells)
        self.found.append(CellRow(line, cells, self.opens, text, self.above, columns, self.remarks))
        self.above, self.remarks, self.opens = [], [], False

    def add_in_columns(self, line: int, columns: list[str]) -> None:
        """Add a row that may have blank and covered cells. One with no others is a blank line."""
        if cells := [cell for cell in columns if cell and not isinstance(cell, Covered)]:
            self.add(line, cells, columns=columns)
        else:
            self.opens = True

    def finish(self) -> list[CellRow]:
        rows = [row for i, row in enumerate(self.found) if not _names_the_side(self.found, i)]
        return [*rows, CellRow(0, [""], True, "", self.above, remarks=self.remarks)]


def is_variable(cell: str) -> bool:
    return bool(_VARIABLE.fullmatch(cell))


def block(rows: Sequence[CellRow], at: int, most: int) -> Sequence[CellRow]:
    """This row and those right under it."""
    end = at + 1
    while end - at < most and not rows[end].opens:
        end += 1
    return rows[at:end]


def _names_the_side(rows: list[CellRow], at: int) -> bool:
    """pandas prints the name of the index in a line of its own, under the header."""
    if len(rows[at].cells) > 1 or not 0 < at < len(rows) - 1:
        return False
    header, row, first = rows[at - 1 : at + 2]
    name = row.cells[0]
    if row.opens or first.opens or role_of(name) or name in header.cells + first.cells:
        return False
    extra = len(first.cells) - len(header.cells)
    top = set(header.cells[1 - extra :])
    heads = extra in (0, 1) and len(top) == len(first.cells) - 1 > 1 and top >= set(first.cells)
    return heads or (extra == 1 and is_variable(name))


def _shortened(rows: list[CellRow], number: re.Pattern[str]) -> list[CellRow]:
    """These very rows, if they have no such number."""
    cells = {cell for row in rows if "." in row.text for cell in row.cells}
    short = {cell: f"{float(cell):g}" for cell in cells if number.fullmatch(cell)}
    return [r._replace(cells=[short.get(c, c) for c in r.cells]) for r in rows] if short else rows


def _uncounted(rows: list[CellRow]) -> Iterator[CellRow]:
    """Without a first column that only counts the rows, under a header that lacks it."""
    count = -1
    for last, row in pairwise([rows[-1], *rows]):
        if row.cells[0] == "0" and len(row.cells) == len(last.cells) + 1 and not row.opens:
            count = 0
        count = count + 1 if row.cells[0] == str(count) and row.cells[1:] else -1
        yield row._replace(cells=row.cells[1:]) if count > 0 else row


def variations(rows: list[CellRow]) -> Iterator[list[CellRow]]:
    """The rows as they are, then with 2 for 2.0, and then without the index of a data frame."""
    yield (rows := _shortened(rows, _FLOAT))
    if (whole := _shortened(rows, _WHOLE)) is not rows:
        yield whole
    if (bare := list(_uncounted(whole))) != whole:
        yield bare
