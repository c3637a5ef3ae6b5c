"""One algebra under one layout. Every row is a table, a caption, or is put down as unread."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from catalogue.errors import ReadError, quoted
from catalogue.formats.model import Model, Operation, Unread
from catalogue.formats.quoting import SHOWN
from catalogue.formats.roles import may_negate, mentions, role_of
from catalogue.formats.typed import equations
from catalogue.formats.typed.captions import (
    FoundTable,
    lone_name,
    name_tables,
    names_in,
    operation_name,
    own_name,
)
from catalogue.formats.typed.layouts import Layout, layouts_at
from catalogue.formats.typed.rows import CellRow, Prose, block, is_variable
from catalogue.formats.typed.tables import Found, TableFinder

_UNFIT = "this line fits no table: each needs every element once along its top or its side"
_UNIVERSE = ("elements", "universe", "carrier", "domain", "names")


class Account(NamedTuple):
    model: Model
    layout: Layout
    end: int
    """The row at which the next algebra starts."""
    strain: int
    used: frozenset[Prose]
    """The lines that gave it equations."""


def _is_closed(rows: Sequence[CellRow]) -> bool:
    """Whether these rows look like an operation on elements of their own."""
    for at, header in enumerate(rows[:3]):
        top, body = set(header.cells), [cell for row in rows[at + 1 :] for cell in row.cells]
        least = 1 if role_of(header.cells[0]) else 5 if len(top) > 2 else len(body)
        if least < len(body) and 4 * sum(c in top for c in body) > 3 * len(body):
            return True
    return False


class _Sheet:
    def __init__(self, rows: Sequence[CellRow], layout: Layout, spent: frozenset[Prose]) -> None:
        self.rows, self.layout, self.finder = rows, layout, TableFinder(rows, layout)
        self.elements, self.used = self.finder.elements, set(spent)
        self.model = Model(0, self.finder.n, [], names=self.finder.names)
        self.tables: list[FoundTable] = []
        self.arities: set[int] = set()
        self.known: dict[str, list[int]] = {}
        # Since the last table: all the text, the rows that stand together, and foreign tables.
        self.prose: list[Prose] = []
        self.blocks: list[list[CellRow]] = []
        self.foreign: list[Sequence[CellRow]] = []

    def has(self, arity: int) -> bool:
        return arity in self.arities

    def add(self, tables: list[FoundTable]) -> None:
        self.tables += tables
        self.arities |= {each.arity for each in tables}
        self.known |= {own_name(each): each.values for each in tables}

    def is_heavy(self, cells: Sequence[str], share: float = 0.5) -> bool:
        return sum(cell in self.elements for cell in cells) > share * len(cells)

    def has_role(self, cells: Sequence[str]) -> bool:
        return any(role_of(operation_name(c)) for c in cells if c not in self.elements)

    def is_damaged(self, rows: Sequence[CellRow]) -> bool:
        """Whether rows that are no table were meant as one, and are not about something else."""
        heavy, head = sum(self.is_heavy(row.cells) for row in rows), rows[0].cells
        if 2 * heavy < len(rows) - 1 or not heavy:
            return _is_closed(rows)
        if self.has_role([row.cells[0] for row in rows]):
            return True
        if len(rows) == 1 or (len(head) != len(rows[1].cells) - 1 and set(head) <= self.elements):
            return head[0] in self.elements or is_variable(head[0])
        if self.is_heavy(head):
            return self.is_heavy([cell for row in rows[1:] for cell in row.cells[1:]], 1 / 3)
        return self.has_role(head) or len(head) < len(rows[1].cells) or _is_closed(rows)

    def take_equations(self) -> None:
        prose = [each for each in self.prose if each not in self.used]
        for table, lines in equations.tables_in(prose, self.finder.numbers):
            self.used.update(lines)
            kin = [old for old in self.tables if old.arity == 1 and not old.is_lone_line]
            if not any(old.values == table.values for old in kin):
                if table.heading in [own_name(old) for old in kin]:
                    raise ReadError(table.line, f"{quoted(table.heading)} has other values above")
                self.add([table])

    def settle(self) -> list[Prose]:
        """Judge what stands since the last table, and return what may be a caption."""
        self.take_equations()
        given = {(each.line, each.text) for each in self.used}
        for whole in self.blocks:
            if not (rows := [row for row in whole if (row.line, row.text) not in given]):
                continue
            heavy = [row for row in rows if self.is_heavy(row.cells)]
            if self.is_damaged(rows):
                raise ReadError((heavy or rows)[0].line, _UNFIT)
            for width, run in groupby(rows, key=lambda row: len(row.cells)):
                alike = list(run)
                named = any(names_in(row.text, k) for row in alike[:2] for k in (1, 2))
                if width > 1 and len(alike) > 1 + named:
                    self.foreign.append(alike)
                else:
                    self.foreign += [[row] for row in alike if self.is_heavy(row.cells)]
        self.model.unread += [Unread(rows[0].line, rows[0].text, True) for rows in self.foreign]
        given |= {(row.line, row.text) for rows in self.foreign for row in rows}
        prose = [each for each in self.prose if (each.line, each.text) not in given]
        self.prose, self.blocks, self.foreign = [], [], []
        return prose

    def leave(self, prose: Sequence[Prose]) -> None:
        """Any text but a title may say something that we cannot read."""
        unread = [Unread(line, text, False) for line, text, _ in prose]
        self.model.unread += [each for each in unread if self.tables or may_negate(each.text)]

    def find(self, at: int) -> Found | None:
        """The tables at this row. There are none in a table about something else."""
        captions = (p.text for p in self.prose[:-4:-1] if not p.is_comment or mentions(p.text))
        row, text = self.rows[at], next(captions, "")
        if not self.is_heavy(row.cells, 0.7) and equations.within(row.text, self.layout.elements):
            return None
        binary = bool(names_in(text, 2))
        unary = bool(names_in(text, 1)) and not binary
        try:
            return self.finder.find(at, unary or (bool(lone_name(text)) and not binary), unary)
        except ReadError:
            rows = block(self.rows, at, len(self.rows))
            if self.has_role(row.cells) or unary or binary or self.is_damaged(rows):
                raise
            return self.skip(at)

    def skip(self, at: int) -> Found:
        self.foreign.append(rows := block(self.rows, at, len(self.rows)))
        return [], at + len(rows)

    def repeats(self, found: list[FoundTable]) -> bool:
        """An algebra ends where an operation comes again, unless it stands beside a new one."""
        known = self.known
        again = [each for each in found if (name := own_name(each)) and name in known]
        beside = any(each.arity == 2 and each not in again for each in found)
        if beside and all(
            each.arity == 1 and known[own_name(each)] == each.values for each in again
        ):
            found[:] = [each for each in found if each not in again]
            return False
        return bool(again)

    def step(self, at: int) -> Found | None:
        """What this row starts. None if that is another algebra."""
        row = self.rows[at]
        found = self.find(at) if (inside := self.elements.issuperset(row.cells[1:])) else None
        if not found and self.has(2):
            others = [set(each.elements) != self.elements for each in layouts_at(self.rows, at)]
            if others and others[0]:
                whole = self.has(1) or self.has_role(row.cells[:1])
                return None if whole else self.skip(at)
        if found := found if inside else self.find(at):
            if found[0]:
                found[0][0].above = self.prose
            return None if self.repeats(found[0]) else found
        attached = self.tables and not (row.opens or self.prose or self.foreign)
        if (
            attached
            and len(row.cells) == len(self.rows[at - 1].cells) > 2
            and self.is_heavy(row.cells, 1 / 3)
        ):
            raise ReadError(row.line, "this row fits no heading of the table above it")
        if row.opens or not self.blocks or self.blocks[-1][-1] is not self.rows[at - 1]:
            self.blocks.append([])
        self.blocks[-1].append(row)
        self.prose.append(Prose(row.line, row.text))
        return [], at + 1

    def read(self, at: int) -> tuple[int, list[Prose]]:
        """Where the next algebra starts, and the text after the last table."""
        end = at
        while True:
            row = self.rows[at]
            self.prose += row.above
            first = "" if row.cells[0] in self.elements else row.cells[0]
            titled = first == "id" and len(row.cells) <= 2
            if row is self.rows[-1] or (titled and self.tables):
                return at, self.settle()
            if titled or first in SHOWN:
                self.model.name = " ".join(row.cells[1:]) if titled else self.model.name
                at += 1
                continue
            if (found := self.step(at)) is None:
                if not self.has(2):
                    raise ReadError(row.line, "this operation is there twice")
                if not self.has(1):
                    self.take_equations()
                return end, self.prose
            tables, at = found
            if tables:
                tables[0].above = self.settle()
                self.leave([each for each in tables[0].above if not lone_name(each.text)])
                if not self.has(2):
                    self.model.line = row.line
                self.add(tables)
                end = at

    def operation(self, name: str, table: Table) -> Operation:
        if not table.is_lone_line:
            return Operation(name, table.arity, table.values)
        order, *others = self.finder.orders
        if others:
            raise ReadError(
                table.line,
                "this line can be read in two ways, since the tables list the elements in two "
                "orders: put a line of the elements above it",
            )
        places = list(map(self.finder.numbers.__getitem__, order))
        if table.values == places and len(places) > 1:
            self.model.notes.append(
                f"line {table.line} is read as the values of {quoted(name)}, and not as a header"
            )
        return Operation(
            name, 1, [value for _, value in sorted(zip(places, table.values, strict=True))]
        )


def read(rows: Sequence[CellRow], start: int, layout: Layout, spent: frozenset[Prose]) -> Account:
    """`spent` are the lines whose equations an earlier algebra has taken."""
    sheet = _Sheet(rows, layout, spent)
    end, after = sheet.read(start)
    model, finder = sheet.model, sheet.finder
    if not sheet.has(2) or not (finder.bare or layout.headings == "both"):
        raise ReadError(rows[start].line, "this line fits no table, and no table of a join follows")
    if model.size == 1 and (lost := [each for each in model.unread if each.is_table]):
        raise ReadError(lost[0].line, _UNFIT)
    sheet.leave([each for each in after if each not in sheet.used])
    names, model.notes = name_tables(sheet.tables, after)
    for name, table in zip(names, sheet.tables, strict=True):
        if (
            table.is_lone_line
            and name.lower() in _UNIVERSE
            and len(set(table.values)) == model.size
        ):
            continue
        model.operations.append(sheet.operation(name, table))
    for remark in (remark for row in rows[start:end] for remark in row.remarks):
        model.unread.append(Unread(remark.line, remark.text, False))
        model.remarks.append(Unread(remark.line, remark.text, False))
    if model.remarks and (layout.headings != "both" or model.size == 1):
        # Only whole headings show that what was set aside is no part of the table.
        raise ReadError(model.remarks[0].line, _UNFIT)
    model.labelled = layout.headings != "none"
    if not model.labelled:
        numerals = model.names is None and layout.elements == tuple(finder.numbers)
        order = f"0 to {model.size - 1}" if numerals else layout.listing
        model.notes.append(f"the tables have no headers, so the elements are {order} in order")
    return Account(model, layout, end, finder.strain, frozenset(sheet.used - spent))
