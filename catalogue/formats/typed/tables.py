"""The tables that start at a row, once the elements are known.

A binary table is a grid, or has a row for each pair. A unary one is a further column or row of
that, or a table of its own in either direction, or one line of values. They may stand side by side.
"""

import re
from collections.abc import Sequence
from itertools import product
from typing import NoReturn

from catalogue.errors import ReadError, quoted
from catalogue.formats.model import numbering, read_names
from catalogue.formats.quoting import unquoted
from catalogue.formats.roles import ARITIES, role_of
from catalogue.formats.typed.captions import FoundTable, operation_name
from catalogue.formats.typed.layouts import (
    Layout,
    argument_columns,
    headed_layout,
    pair_rows,
    start_of_top,
)
from catalogue.formats.typed.rows import CellRow, block, is_variable
from catalogue.ibsl.names import ONES, ZEROS

Found = tuple[list[FoundTable], int]
"""Tables, and the row after them."""


def _fail(row: CellRow, cause: str) -> NoReturn:
    raise ReadError(row.line, cause)


def _arity(heading: str) -> int | None:
    return ARITIES.get(role_of(operation_name(heading)) or "")


class TableFinder:
    def __init__(self, rows: Sequence[CellRow], layout: Layout) -> None:
        self.rows, self.layout = rows, layout
        self.n, self.elements = len(layout.elements), frozenset(layout.elements)
        cells = {unquoted(cell): cell for cell in layout.elements}
        numbers, self.names = numbering(list(map(unquoted, layout.elements)), 0)
        self.numbers = {cells[name]: x for name, x in numbers.items()}
        self.orders: set[tuple[str, ...]] = set()
        """Those in which the binary tables list the elements."""
        self.strain = 0
        """How many headings look like elements."""
        self.bare = False
        """Whether a table has come without both of its headings."""

    def may_be_element(self, name: str) -> bool:
        letters = any(len(each) == 1 and each.isalpha() for each in self.elements)
        return name.isdigit() or (letters and len(name) == 1 and name.isalpha() and name != "x")

    def values(
        self, name: str, row: CellRow, top: Sequence[str], cells: Sequence[str]
    ) -> list[int]:
        """In the order of the elements' numbers."""
        name = name or "the table"
        if len(cells) != self.n:
            _fail(
                row,
                f"ragged table: {quoted(name)} has {len(cells)} entries here for {self.n} elements",
            )
        value = dict(zip(top, read_names(cells, self.numbers, name, row.line), strict=True))
        return list(map(value.__getitem__, self.numbers))

    def unary(
        self, heading: str, row: CellRow, top: Sequence[str], cells: Sequence[str]
    ) -> FoundTable:
        name = operation_name(heading)
        self.strain += any(map(self.may_be_element, heading.split()[1:]))
        return FoundTable(row.line, name, 1, self.values(name, row, top, cells))

    def binary(
        self,
        heading: str,
        top: Sequence[str],
        side: Sequence[str],
        body: Sequence[CellRow],
        at: int,
    ) -> FoundTable:
        name = operation_name(heading)
        self.orders |= {tuple(top), tuple(side)}
        rows = {
            x: self.values(name, row, top, row.cells[at : at + self.n])
            for x, row in zip(side, body, strict=True)
        }
        return FoundTable(body[0].line, name, 2, [value for x in self.numbers for value in rows[x]])

    def labels(self, body: Sequence[CellRow], column: int) -> list[str] | None:
        found = [row.cells[column] for row in body if column < len(row.cells)]
        return found if set(found) == self.elements and len(found) == self.n else None

    def _parts(self, header: list[str], body: Sequence[CellRow]) -> list[tuple[str, list[str]]]:
        """The heading of each table under a header, with its top if it is binary."""
        parts: list[tuple[str, list[str]]] = []
        width = len(body[0].cells)
        words, top = header[: -self.n], header[-self.n :]
        alone = width == self.n + 1 and set(top) == self.elements
        if alone and words[1:] and self.elements.isdisjoint(words):
            return [(" ".join(words), top)]
        while (start := start_of_top(header, self.elements)) is not None:
            *names, last = header[:start] or [""]
            parts += [*[(name, []) for name in names], (last, header[start : start + self.n])]
            header = header[start + self.n :]
        parts += [(name, []) for name in header]
        # Without its first row, a table would pass for a column and a smaller table.
        if parts[1:] and parts[1][1] and not parts[0][1]:
            name, corner = parts[0][0], parts[1][0]
            unary = _arity(name) == 1 or operation_name(name) != name or _arity(corner) == 2
            if _arity(name) == 2 or not unary:
                _fail(body[-1], f"the table is cut off: it has no row for {quoted(corner)}")
        # Beside a binary table, what looks like an element may be one that has lost its row.
        names = [name for name, top in parts if not top] if any(top for _, top in parts) else []
        for name, following in zip(names, [*names[1:], ""], strict=False):
            argument = name in following and operation_name(following) != following
            if self.may_be_element(name) and not argument:
                _fail(
                    body[-1],
                    f"the table is cut off: it has no row for {quoted(name)}. If that column is an "
                    "operation, head it as in f(x)",
                )
        return parts

    def columns(self, header: list[str], body: Sequence[CellRow]) -> list[FoundTable]:
        """The tables under one header, from left to right."""
        parts, width = self._parts(header, body), len(body[0].cells)
        for row in body:
            if len(row.cells) != width:
                _fail(row, f"ragged table: {len(row.cells)} cells here, and {width} above")
        spare = width - sum(len(top) + 1 for _, top in parts)
        # Tables may also share one side.
        shared = width == 1 + sum(len(top) or not is_variable(name) for name, top in parts)
        found, at, side = [], 0, None
        for name, top in parts:
            repeats = self.labels(body, at)
            if repeats and not top and is_variable(name) and at + 1 < width and parts[1:]:
                side, at = repeats, at + 1
                continue
            if side is None or (not shared and (top or (spare > 0 and repeats))):
                side, at, spare = repeats, at + 1, spare - (not top)
            if side is None or at + (len(top) or 1) > width:
                _fail(body[0], f"ragged table: the rows of {quoted(name)} do not fit its header")
            if top:
                found.append(self.binary(name, top, side, body, at))
            elif _arity(name) == 2 and name not in ("j", "m", "*"):
                _fail(body[0], f"ragged table: {quoted(name)} has only one column")
            elif name not in self.elements and any(name in row.cells for row in body):
                _fail(body[-1], f"the table is cut off: it has no row for {quoted(name)}")
            else:
                found.append(self.unary(name, body[0], side, [row.cells[at] for row in body]))
            at += len(top) or 1
        if at != width:
            _fail(body[0], "ragged table: these rows are longer than their header")
        return found

    def further_rows(self, at: int, top: Sequence[str], corner: str | None) -> Found:
        """Unary operations in the rows under a header."""
        found: list[FoundTable] = []
        while not (row := self.rows[at]).opens and self.n <= len(row.cells) <= self.n + 2:
            name, cells = row.cells[: -self.n], row.cells[-self.n :]
            if not set(cells) <= self.elements or headed_layout(self.rows, at):
                break
            below = self.rows[at + 1]
            if name and corner is None and len(below.cells) == self.n > 1 and self.across(at):
                break
            if (name and name[0] in self.elements) or (not name and (found or corner is None)):
                if not name and (row.above or self.n == 2):
                    break
                _fail(row, "this row is one too many, or lacks the name of its operation")
            if len(name) == 1 and (is_variable(name[0]) or _arity(name[0]) == 2):
                break
            found.append(self.unary(" ".join(name) or corner or "", row, top, cells))
            at += 1
        return found, at

    def downwards(self, at: int) -> Found | None:
        """A header, and under it a row for each element."""
        header, *body = block(self.rows, at, self.n + 1)
        start, cells = start_of_top(header.cells, self.elements), header.cells
        if start is not None and body:
            # A variable that spans the rows stands in just one of them.
            width = min(len(row.cells) for row in body)
            for i, row in enumerate(body):
                if len(row.cells) > width:
                    kept = [c for c in row.cells if c in self.elements or not is_variable(c)]
                    body[i] = row._replace(cells=kept or row.cells)
        if not self.labels(body, 0) or len(body[0].cells) <= (1 if start is None else self.n):
            return None
        if start is not None:
            found = self.columns(cells, body)
            more, end = self.further_rows(at + self.n + 1, cells[start : start + self.n], None)
            return found + more, end
        if len(cells) > (width := len(body[0].cells)):
            cells = [" ".join(cells)] if width == 2 else []
        if cells == ["0"] and width == 2:
            cells = [""]  # What pandas calls a column that has no name.
        if len(cells) < width - 1 or cells[0] in self.elements:
            return None
        # A caption over a table without headings is no header.
        square = self.layout.headings != "both" and width == self.n + (
            self.layout.headings == "side"
        )
        if square and not (is_variable(cells[0]) or 1 in map(_arity, cells)):
            return None
        return self.columns(cells, body), at + self.n + 1

    def pairs(self, at: int) -> Found | None:
        """A header, and under it a row for each pair of elements."""
        if len(table := pair_rows(self.rows, at)) <= self.n + 1:
            return None
        header, *body = table[: self.n**2 + 1]
        if self.elements.intersection(self.rows[at].cells):
            return None
        i, j = argument_columns(header.cells)
        rows = {(row.cells[i], row.cells[j]): row for row in body}
        if len(rows.keys() & product(self.numbers, repeat=2)) <= self.n:
            return None
        for x, y in product(self.numbers, repeat=2):
            if (x, y) not in rows:
                _fail(header, f"the table has no whole row for the pair {quoted(x)}, {quoted(y)}")
        body, found = [rows[x, y] for x, y in product(self.numbers, repeat=2)], []
        for k, heading in enumerate(header.cells):
            name = operation_name(heading)
            if k in (i, j) or heading in (header.cells[i], header.cells[j]):
                continue
            values = [read_names(r.cells[k : k + 1], self.numbers, name, r.line)[0] for r in body]
            used = set(re.findall(r"[^\W_]+", heading)) & {header.cells[i], header.cells[j]}
            left, right = values[:: self.n], values[: self.n]
            if (_arity(name) or len(used)) != 1:
                found.append(FoundTable(header.line, name, 2, values))
            elif values == [x for x in left for _ in left]:
                found.append(FoundTable(header.line, name, 1, left))
            elif values == right * self.n:
                found.append(FoundTable(header.line, name, 1, right))
            else:
                _fail(header, f"the column {quoted(heading)} has two values for one argument")
        self.orders.add(self.layout.elements)
        return found, at + self.n**2 + 1

    def across(self, at: int) -> Found | None:
        """The elements in a line, and under it a line of values for each operation."""
        cells, following = self.rows[at].cells, self.rows[at + 1]
        corner, top = " ".join(cells[: -self.n]), cells[-self.n :]
        if set(top) != self.elements or following.opens:
            return None
        if corner and not is_variable(corner) and len(following.cells) != self.n:
            return None
        # Among tables without headings, a line of elements in another order is a line of values.
        if not corner and self.layout.headings != "both" and tuple(top) != self.layout.elements:
            return None
        found = self.further_rows(at + 1, top, corner)
        return found if found[0] else None

    def unheaded(self, at: int, unary: bool) -> Found | None:
        """A table that lacks its top or its side, or both. `unary` is what a caption says."""
        n, headings = self.n, self.layout.headings
        order = tuple(self.numbers) if headings == "both" else self.layout.elements
        top, side = headings == "top", headings == "side"
        found = block(self.rows, at, n + top)
        if len(found) < n + top or not self.elements.issuperset(found[0].cells):
            return None
        # With two elements, only the entries tell a binary table from a unary one.
        paired = side or unary or n > 2 or self.labels(found[:n], 1)
        narrow = all(len(row.cells) == 2 for row in found[:n])
        if paired and narrow and (labels := self.labels(found[:n], 0)):
            return [self.unary("", found[0], labels, [r.cells[1] for r in found[:n]])], at + n
        if n == 1 or any(len(row.cells) != n + side for row in found):
            return None
        if n == 2 and not side and (unary or all(len(set(row.cells)) == 2 for row in found)):
            return None
        down = self.labels(found, 0) if side else found[0].cells if top else order
        if not down or set(down) != self.elements:
            return None
        self.bare = True
        table = self.binary("", down, down, found[top:], side)
        return [table], at + n + top

    def line(self, at: int, captioned: bool) -> Found | None:
        """A constant, or the values of a unary operation."""
        row = self.rows[at]
        first, *rest = row.cells
        rest = rest[1:] if rest[:1] in ([":"], ["="], [":="]) and rest[1:] else rest
        key = operation_name(first).lower()
        if first in self.elements and not rest and self.n > 1:
            column = block(self.rows, at, self.n)
            if sorted(cell for each in column for cell in each.cells) != sorted(self.elements):
                return None
            values = [self.numbers[each.cells[0]] for each in column]
            return [FoundTable(row.line, "", 1, values, is_lone_line=True)], at + self.n
        if first in self.elements:
            last = (below := self.rows[at + 1]).opens or below.cells[0] not in self.elements
            if not (captioned or self.layout.headings != "both" or self.n == 1) or not (
                last or below.above
            ):
                return None
            first, rest = "", row.cells
        elif key in ZEROS | ONES and len(rest) == 1 and rest[0] in self.elements:
            return [FoundTable(row.line, key, 0, [self.numbers[rest[0]]])], at + 1
        elif _arity(first) == 1 and self.elements.isdisjoint(words := rest[: -self.n]):
            rest = (
                rest[len(words) :]
                if all(w[-1] != "=" and (len(w) > 1 or is_variable(w)) for w in words)
                else rest
            )
        if len(rest) != self.n or not self.elements.issuperset(rest):
            return None
        if _arity(first) == 2 or first.isdigit():
            return None
        if is_variable(first) and "=" not in row.text:
            _fail(row, "the table is cut off: this header has no values under it")
        values = list(map(self.numbers.__getitem__, rest))
        return [FoundTable(row.line, operation_name(first), 1, values, is_lone_line=True)], at + 1

    def find(self, at: int, captioned: bool, unary: bool) -> Found | None:
        if self.layout.headings == "both":
            found = self.pairs(at) or self.downwards(at) or self.unheaded(at, unary)
        else:
            found = self.unheaded(at, unary) or self.pairs(at) or self.downwards(at)
        return found or self.across(at) or self.line(at, captioned)
