"""Read the operation tables that start at one row of a file, once the elements are known.

The *top* of a table lists the elements along its first row, and its *side* lists them down its
first column. The *corner* is the cell before the top, and often names the operation. Values with no
heading are *bare*. A *caption* is text above a table.

A `Layout` is a guess at the elements, and at the `headings` of the file's binary tables: "both" a
top and a side, only the "top", only the "side", or "none". `accounting.py` tries each guess.

`TableFinder.find` tries these shapes, each of which is one method:

    _pairs          _downwards        _unheaded     _across       _lone_values
    p q p∨q ¬p      ∨ 0 1 ¬           0 1           x  0 1        neg 1 0
    0 0  0   1      0 0 1 1           1 1           ¬x 1 0        zero 0
    0 1  1   1      1 1 1 0
    ...

A method returns None if the rows do not have its shape. If they have its shape but are damaged, it
raises a `ReadError`, so that no other shape can make a different algebra of them. Every entry is
looked up among the elements, and every row of a table is used whole.

A row `opens` if a gap comes before it, and its `above` is the prose before it. The rows end in a
sentinel (see `rows.py`), so `rows[at + 1]` always exists.
"""

import re
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from catalogue.errors import ReadError, quoted
from catalogue.formats.model import numbering, read_names
from catalogue.formats.quoting import unquoted
from catalogue.formats.typed.captions import FoundTable, arity_of, operation_name
from catalogue.formats.typed.headers import HeaderPart, header_parts, may_be_element, missing_row
from catalogue.formats.typed.layouts import (
    Layout,
    argument_columns,
    headed_layout,
    pair_rows,
    start_of_top,
)
from catalogue.formats.typed.rows import CellRow, block, is_variable
from catalogue.ibsl.names import ONES, ZEROS

# Names of a join or a meet that may well head a single column of another operation.
_ALSO_UNARY = ("j", "m", "*")


class TablesAtRow(NamedTuple):
    """The tables in some rows, and the index of the row after them."""

    tables: list[FoundTable]
    end: int


class TableFinder:
    """Finds tables under one layout, and records what they show about that layout."""

    def __init__(self, rows: Sequence[CellRow], layout: Layout) -> None:
        self._rows = rows
        self._layout = layout
        self.size = len(layout.elements)
        self.elements = frozenset(layout.elements)
        cell_of_name = {unquoted(cell): cell for cell in layout.elements}
        numbers, self.names = numbering(list(map(unquoted, layout.elements)), 0)
        self.numbers = {cell_of_name[name]: x for name, x in numbers.items()}
        """The number of each element by its cell, in the order of the numbers."""
        self.orders: set[tuple[str, ...]] = set()
        """The orders in which the binary tables so far list the elements."""
        self.suspect_headings = 0
        """How many headings so far hold what looks like an element. They count against a layout."""
        self.met_unheaded = False
        """Whether a binary table so far has lacked its top or its side."""

    def find(self, at: int, *, maybe_unary: bool, says_negation: bool) -> TablesAtRow | None:
        """The tables that start at this row, if any do.

        The two flags describe the caption. With `maybe_unary` it may name a unary operation, and
        with `says_negation` it names the negation.
        """
        # Some rows fit two shapes, so the shapes that the layout expects are tried first.
        if self._layout.headings == "both":
            found = self._pairs(at) or self._downwards(at) or self._unheaded(at, says_negation)
        else:
            found = self._unheaded(at, says_negation) or self._pairs(at) or self._downwards(at)
        return found or self._across(at) or self._lone_values(at, maybe_unary)

    # From cells to operations.

    def _values(
        self, name: str, row: CellRow, arguments: Sequence[str], cells: Sequence[str]
    ) -> list[int]:
        """The entries, which are given in the order of `arguments`, in the order of the numbers."""
        name = name or "the table"
        if len(cells) != self.size:
            raise ReadError(
                row.line,
                f"ragged table: {quoted(name)} has {len(cells)} entries here for {self.size} "
                "elements",
            )
        entries = read_names(cells, self.numbers, name, row.line)
        value_at = dict(zip(arguments, entries, strict=True))
        return list(map(value_at.__getitem__, self.numbers))

    def _unary(
        self, heading: str, row: CellRow, arguments: Sequence[str], cells: Sequence[str]
    ) -> FoundTable:
        name = operation_name(heading)
        if any(may_be_element(word, self.elements) for word in heading.split()[1:]):
            self.suspect_headings += 1
        return FoundTable(row.line, name, 1, self._values(name, row, arguments, cells))

    def _binary(
        self, part: HeaderPart, side: Sequence[str], body: Sequence[CellRow], column: int
    ) -> FoundTable:
        """The table whose entries start in this column."""
        name = operation_name(part.name)
        self.orders |= {tuple(part.top), tuple(side)}
        row_of = {
            x: self._values(name, row, part.top, row.cells[column : column + self.size])
            for x, row in zip(side, body, strict=True)
        }
        values = [value for x in self.numbers for value in row_of[x]]
        return FoundTable(body[0].line, name, 2, values)

    def _side_in(self, body: Sequence[CellRow], column: int) -> list[str] | None:
        """The cells of this column, if they list every element once."""
        cells = [row.cells[column] for row in body if column < len(row.cells)]
        return cells if set(cells) == self.elements and len(cells) == self.size else None

    # A header, and under it a row for each pair of elements.

    def _pairs(self, at: int) -> TablesAtRow | None:
        table = pair_rows(self._rows, at)
        # A table of pairs has more rows than a grid, and no element in its header.
        if len(table) <= self.size + 1 or self.elements.intersection(self._rows[at].cells):
            return None
        header, *body = table[: self.size**2 + 1]
        left, right = argument_columns(header.cells)
        row_of = {(row.cells[left], row.cells[right]): row for row in body}
        pairs = list(product(self.numbers, self.numbers))
        # A grid may show one pair in each row by chance. With more, a missing pair is damage.
        if len(row_of.keys() & pairs) <= self.size:
            return None
        for x, y in pairs:
            if (x, y) not in row_of:
                raise ReadError(
                    header.line, f"the table has no whole row for the pair {quoted(x)}, {quoted(y)}"
                )
        in_order = [row_of[pair] for pair in pairs]
        variables = {header.cells[left], header.cells[right]}
        tables = [
            self._column_of_pairs(header, in_order, column, variables)
            for column, heading in enumerate(header.cells)
            if heading not in variables
        ]
        self.orders.add(self._layout.elements)
        return TablesAtRow(tables, at + self.size**2 + 1)

    def _column_of_pairs(
        self, header: CellRow, body: Sequence[CellRow], column: int, variables: set[str]
    ) -> FoundTable:
        """The operation in one column of a table of pairs.

        It is unary if its heading names the negation. If the heading names no operation that we
        know, it is unary if the heading has just one of the two variables, as in `f(p)`.
        """
        heading = header.cells[column]
        name = operation_name(heading)
        values = [read_names([row.cells[column]], self.numbers, name, row.line)[0] for row in body]
        arity = arity_of(name) or len(variables.intersection(re.findall(r"[^\W_]+", heading)))
        if arity != 1:
            return FoundTable(header.line, name, 2, values)
        of_left, of_right = values[:: self.size], values[: self.size]
        if values == [value for value in of_left for _ in range(self.size)]:
            return FoundTable(header.line, name, 1, of_left)
        if values == of_right * self.size:
            return FoundTable(header.line, name, 1, of_right)
        raise ReadError(
            header.line, f"the column {quoted(heading)} has two values for one argument"
        )

    # A header, and under it a row for each element.

    def _downwards(self, at: int) -> TablesAtRow | None:
        header, *body = block(self._rows, at, self.size + 1)
        end = at + self.size + 1
        start = start_of_top(header.cells, self.elements)
        if start is None:
            headings = self._headings_of_unary_columns(header, body)
            return TablesAtRow(self._side_by_side(headings, body), end) if headings else None
        body = self._without_spanning_variable(body)
        if not self._side_in(body, 0) or len(body[0].cells) <= self.size:
            return None
        tables = self._side_by_side(header.cells, body)
        further = self._further_rows(end, header.cells[start : start + self.size], corner=None)
        return TablesAtRow(tables + further.tables, further.end)

    def _without_spanning_variable(self, body: list[CellRow]) -> list[CellRow]:
        """The rows without a variable that labels the whole side, and so lengthens one row."""
        width = min((len(row.cells) for row in body), default=0)
        trimmed = []
        for row in body:
            if len(row.cells) > width:
                kept = [
                    cell for cell in row.cells if cell in self.elements or not is_variable(cell)
                ]
                row = row._replace(cells=kept or row.cells)
            trimmed.append(row)
        return trimmed

    def _headings_of_unary_columns(
        self, header: CellRow, body: Sequence[CellRow]
    ) -> list[str] | None:
        """The headings of a table such as `x ¬x`, whose header does not list the elements."""
        if not self._side_in(body, 0) or (width := len(body[0].cells)) <= 1:
            return None
        headings = header.cells
        if len(headings) > width:
            if width != 2:
                return None
            headings = [" ".join(headings)]  # One heading of several words.
        if headings == ["0"] and width == 2:
            headings = [""]  # What pandas calls a column that has no name.
        if len(headings) < width - 1 or headings[0] in self.elements:
            return None
        # A caption over a binary table that has no top is no header.
        binary_width = self.size + 1 if self._layout.headings == "side" else self.size
        may_be_binary = self._layout.headings != "both" and width == binary_width
        if may_be_binary and not (is_variable(headings[0]) or 1 in map(arity_of, headings)):
            return None
        return headings

    def _side_by_side(self, header: list[str], body: Sequence[CellRow]) -> list[FoundTable]:
        """The tables under one header, from left to right.

        The first column is a side. If the rows have room for no other, all the tables share it.
        Otherwise each binary table has a side of its own. A unary table, which is a single column,
        then has its own only if a column is to spare and the next one lists the elements. A column
        of the elements that is headed by a variable is the side of what follows it.
        """
        parts = header_parts(header, body, self.elements)
        width = len(body[0].cells)
        for row in body:
            if len(row.cells) != width:
                raise ReadError(
                    row.line, f"ragged table: {len(row.cells)} cells here, and {width} above"
                )
        entries = sum(part.width for part in parts if part.top or not is_variable(part.name))
        share_one_side = width == 1 + entries
        spare_columns = width - sum(len(part.top) + 1 for part in parts)

        tables = []
        column, side = 0, None
        for part in parts:
            side_here = self._side_in(body, column)
            is_variable_column = not part.top and is_variable(part.name) and len(parts) > 1
            if side_here and is_variable_column and column + 1 < width:
                side, column = side_here, column + 1
                continue
            has_own_side = not share_one_side and (part.top or (spare_columns > 0 and side_here))
            if side is None or has_own_side:
                side, column = side_here, column + 1
                if not part.top:
                    spare_columns -= 1
            if side is None or column + part.width > width:
                raise ReadError(
                    body[0].line,
                    f"ragged table: the rows of {quoted(part.name)} do not fit its header",
                )
            if part.top:
                tables.append(self._binary(part, side, body, column))
            else:
                tables.append(self._single_column(part.name, side, body, column))
            column += part.width
        if column != width:
            raise ReadError(body[0].line, "ragged table: these rows are longer than their header")
        return tables

    def _single_column(
        self, name: str, side: Sequence[str], body: Sequence[CellRow], column: int
    ) -> FoundTable:
        if arity_of(name) == 2 and name not in _ALSO_UNARY:
            raise ReadError(body[0].line, f"ragged table: {quoted(name)} has only one column")
        # If the heading occurs among the entries, it is really an element whose row is missing.
        if name not in self.elements and any(name in row.cells for row in body):
            raise missing_row(body, name)
        return self._unary(name, body[0], side, [row.cells[column] for row in body])

    # The elements in a line, and under it a line of values for each unary operation.

    def _across(self, at: int) -> TablesAtRow | None:
        cells, following = self._rows[at].cells, self._rows[at + 1]
        corner, top = " ".join(cells[: -self.size]), cells[-self.size :]
        if set(top) != self.elements or following.opens:
            return None
        # A corner that names the operation stands over bare values.
        if corner and not is_variable(corner) and len(following.cells) != self.size:
            return None
        # Among tables without headings, a line of elements in another order is a line of values.
        if not corner and self._layout.headings != "both" and tuple(top) != self._layout.elements:
            return None
        found = self._further_rows(at + 1, top, corner)
        return found if found.tables else None

    def _further_rows(self, at: int, top: Sequence[str], corner: str | None) -> TablesAtRow:
        """The unary operations from this row on, each a name of up to two words and its values.

        `corner` names a first row that has no name. It is None under a binary table.
        """
        tables: list[FoundTable] = []
        while self._is_further_row(at, under_binary=corner is None, is_first=not tables):
            row = self._rows[at]
            name = " ".join(row.cells[: -self.size]) or corner or ""
            tables.append(self._unary(name, row, top, row.cells[-self.size :]))
            at += 1
        return TablesAtRow(tables, at)

    def _is_further_row(self, at: int, under_binary: bool, is_first: bool) -> bool:
        """Whether this row is one more unary operation under the same top."""
        row = self._rows[at]
        if row.opens or not self.size <= len(row.cells) <= self.size + 2:
            return False
        words, entries = row.cells[: -self.size], row.cells[-self.size :]
        if not set(entries) <= self.elements or headed_layout(self._rows, at):
            return False
        one_too_many = "this row is one too many, or lacks the name of its operation"
        if not words:
            if is_first and not under_binary:
                return True
            # A row with no name may start a table without headings, if a caption stands above it
            # or the algebra has only two elements.
            if row.above or self.size == 2:
                return False
            raise ReadError(row.line, one_too_many)
        over_bare_values = len(self._rows[at + 1].cells) == self.size > 1
        if under_binary and over_bare_values and self._across(at):
            return False  # This row is the header of a table of its own.
        if words[0] in self.elements:
            raise ReadError(row.line, one_too_many)
        is_next_header = len(words) == 1 and (is_variable(words[0]) or arity_of(words[0]) == 2)
        return not is_next_header

    # A table that lacks its top or its side, or both.

    def _unheaded(self, at: int, says_negation: bool) -> TablesAtRow | None:
        headings = self._layout.headings
        height = self.size + 1 if headings == "top" else self.size
        rows = block(self._rows, at, height)
        if len(rows) < height or not self.elements.issuperset(rows[0].cells):
            return None
        if unary := self._arguments_and_values(rows[: self.size], says_negation):
            return TablesAtRow([unary], at + self.size)
        binary = self._unheaded_binary(rows, says_negation)
        return TablesAtRow([binary], at + height) if binary else None

    def _arguments_and_values(
        self, rows: Sequence[CellRow], says_negation: bool
    ) -> FoundTable | None:
        """A unary operation as two bare columns."""
        if any(len(row.cells) != 2 for row in rows) or not (side := self._side_in(rows, 0)):
            return None
        # On two elements a bare join has this shape too, but its columns are not both permutations.
        cannot_be_binary = self._layout.headings == "side" or says_negation or self.size > 2
        if not (cannot_be_binary or self._side_in(rows, 1)):
            return None
        return self._unary("", rows[0], side, [row.cells[1] for row in rows])

    def _unheaded_binary(self, rows: Sequence[CellRow], says_negation: bool) -> FoundTable | None:
        headings = self._layout.headings
        first_column = 1 if headings == "side" else 0
        if self.size == 1 or any(len(row.cells) != first_column + self.size for row in rows):
            return None
        # Two rows that each list both elements are a header and the values of a negation.
        if self.size == 2 and headings != "side":
            are_permutations = all(len(set(row.cells)) == 2 for row in rows)
            if says_negation or are_permutations:
                return None
        order: Sequence[str] | None
        if headings == "side":
            order = self._side_in(rows, 0)
        elif headings == "top":
            order, rows = rows[0].cells, rows[1:]
        elif headings == "none":
            order = self._layout.elements
        else:  # The first table had both headings, and this one has none.
            order = tuple(self.numbers)
        if not order or set(order) != self.elements:
            return None
        self.met_unheaded = True
        return self._binary(HeaderPart("", order), order, rows, first_column)

    # A constant, or the values of a unary operation with no header of their own.

    def _lone_values(self, at: int, maybe_unary: bool) -> TablesAtRow | None:
        row = self._rows[at]
        first, *rest = row.cells
        if len(rest) > 1 and rest[0] in (":", "=", ":="):
            rest = rest[1:]
        if first in self.elements:
            if not rest and self.size > 1:
                return self._column_of_values(at)
            if not self._may_be_bare_values(at, maybe_unary):
                return None
            return self._line_of_values(at, "", row.cells)
        name = operation_name(first).lower()
        if name in ZEROS | ONES and len(rest) == 1 and rest[0] in self.elements:
            return TablesAtRow([FoundTable(row.line, name, 0, [self.numbers[rest[0]]])], at + 1)
        if arity_of(first) == 1 and all(map(self._is_word_of_name, rest[: -self.size])):
            rest = rest[-self.size :]  # As in "Negation (in order): 1 n 0".
        return self._line_of_values(at, first, rest)

    def _is_word_of_name(self, word: str) -> bool:
        """Whether a word between "Negation" and its values is prose, and not a stray value."""
        if word in self.elements or word.endswith("="):
            return False
        return len(word) > 1 or is_variable(word)

    def _may_be_bare_values(self, at: int, maybe_unary: bool) -> bool:
        """Whether a line of elements is expected here, and is not the first of several."""
        if not (maybe_unary or self._layout.headings != "both" or self.size == 1):
            return False
        below = self._rows[at + 1]
        return below.opens or bool(below.above) or below.cells[0] not in self.elements

    def _column_of_values(self, at: int) -> TablesAtRow | None:
        """One value in each row. Only a permutation is taken for an operation."""
        rows = block(self._rows, at, self.size)
        if sorted(cell for row in rows for cell in row.cells) != sorted(self.elements):
            return None
        values = [self.numbers[row.cells[0]] for row in rows]
        return TablesAtRow(
            [FoundTable(rows[0].line, "", 1, values, is_lone_line=True)], at + self.size
        )

    def _line_of_values(self, at: int, heading: str, cells: Sequence[str]) -> TablesAtRow | None:
        row = self._rows[at]
        if len(cells) != self.size or not self.elements.issuperset(cells):
            return None
        if arity_of(heading) == 2 or heading.isdigit():
            return None
        if is_variable(heading) and "=" not in row.text:
            raise ReadError(row.line, "the table is cut off: this header has no values under it")
        values = list(map(self.numbers.__getitem__, cells))
        table = FoundTable(row.line, operation_name(heading), 1, values, is_lone_line=True)
        return TablesAtRow([table], at + 1)
