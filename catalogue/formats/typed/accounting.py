"""Read one algebra from the rows of a file, and account for every row.

A *layout* is a guess at what the elements are, and at whether the binary tables list them along the
top, down the side, both or neither. `layouts.py` proposes layouts, and `read` tries one of them.

`read` walks down the rows. At each one it asks `tables.py` for the operations that start there.
Rows that start none are held back until the next table or the end of the file, and are then settled
as one of these:

- equations, which give a unary operation value by value;
- a damaged table, for which the layout fails with a `ReadError`;
- a *foreign* table, which is about something else and goes into the model's `unread`;
- prose, which may name a table, and goes into `unread` too in case it defines an operation.

So no row is silently dropped, and `formats/signature.py` withholds a verdict that `unread` could
change. The algebra ends with the file, or where the next one starts: at a line `id`, at a table on
other elements, or where an operation comes a second time. In the last two cases the next algebra
is read from just after this one's last table, so the rows that were held back are read again.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from catalogue.errors import ReadError, quoted
from catalogue.formats.model import Model, Operation, Unread
from catalogue.formats.quoting import SHOWN
from catalogue.formats.roles import may_negate, mentions
from catalogue.formats.typed import equations
from catalogue.formats.typed.captions import (
    NEAREST_LINES,
    FoundTable,
    lone_name,
    name_tables,
    names_in,
    own_name,
)
from catalogue.formats.typed.damage import is_damaged, is_rich, names_a_role
from catalogue.formats.typed.layouts import Layout, layouts_at
from catalogue.formats.typed.rows import CellRow, Prose, block
from catalogue.formats.typed.tables import TableFinder, TablesAtRow

_UNFIT = "this line fits no table: each needs every element once along its top or its side"
# A line with such a name lists the elements, and is no operation.
_UNIVERSE = ("elements", "universe", "carrier", "domain", "names")
# If more than this share of a row's cells are elements, it is never taken for equations.
_MOSTLY_ELEMENTS = 0.7
# If more than this share are elements, a row directly under a table may be a stray row of it.
_PARTLY_ELEMENTS = 1 / 3


class Account(NamedTuple):
    """An algebra as one layout reads it."""

    model: Model
    layout: Layout
    end: int
    """The row at which the next algebra starts."""
    suspect_headings: int
    """How many of its headings hold what looks like an element."""
    equation_lines: frozenset[Prose]
    """The lines that gave it equations."""


@dataclass
class _Unsettled:
    """What has been met since the last table."""

    prose: list[Prose] = field(default_factory=list)
    """Every line of text, including the text of each row in `blocks`."""
    blocks: list[list[CellRow]] = field(default_factory=list)
    """The rows that start no table, in groups that stand together."""
    foreign: list[Sequence[CellRow]] = field(default_factory=list)
    """The tables that are already known to be about something else."""


class _Bookkeeper:
    """The state of the walk through one algebra. `account` is called once."""

    def __init__(self, rows: Sequence[CellRow], layout: Layout, spent: frozenset[Prose]) -> None:
        self._rows = rows
        self._layout = layout
        self._finder = TableFinder(rows, layout)
        self._elements = self._finder.elements
        self._model = Model(0, self._finder.size, [], names=self._finder.names)
        self._unsettled = _Unsettled()
        # The tables so far, the arities that occur among them, and their values by their names.
        self._tables: list[FoundTable] = []
        self._arities: set[int] = set()
        self._values_by_name: dict[str, list[int]] = {}
        # The lines whose equations the previous algebra took.
        self._spent = spent
        # The lines whose equations are taken, whether by the previous algebra or by this one.
        self._equation_lines = set(spent)

    def account(self, start: int) -> Account:
        end, after = self._walk(start)
        self._check_layout_fits(start)
        self._leave_unread([prose for prose in after if prose not in self._equation_lines])
        self._add_operations(after)
        self._add_remarks(self._rows[start:end])
        self._note_missing_headers()
        own_lines = frozenset(self._equation_lines - self._spent)
        return Account(self._model, self._layout, end, self._finder.suspect_headings, own_lines)

    # The walk.

    def _walk(self, at: int) -> tuple[int, list[Prose]]:
        """Returns the row at which the next algebra starts, and the text after the last table."""
        after_last_table = at
        while True:
            row = self._rows[at]
            self._unsettled.prose += row.above
            # `show` prints lines such as `id 3.1` and `sizes 2-1` above its tables.
            keyword = "" if row.cells[0] in self._elements else row.cells[0]
            is_title = keyword == "id" and len(row.cells) <= 2
            # The last row is a sentinel, which only carries the text at the end of the file.
            is_end_of_file = row is self._rows[-1]
            if is_end_of_file or (is_title and self._tables):
                return at, self._settle()
            if is_title:
                self._model.name = " ".join(row.cells[1:])
            if is_title or keyword in SHOWN:
                at += 1
                continue
            finding = self._step(at)
            if finding is None:
                break
            at = finding.end
            if finding.tables:
                self._accept(finding.tables, row)
                after_last_table = at
        # Another algebra seems to start here. Before the first binary table, only a repeated
        # operation can cause that, and it is a fault because this algebra is not complete.
        if 2 not in self._arities:
            raise ReadError(row.line, "this operation is there twice")
        # Equations between two algebras belong to the first only if it needs them.
        if 1 not in self._arities:
            self._take_equations()
        return after_last_table, self._unsettled.prose

    def _step(self, at: int) -> TablesAtRow | None:
        """Read what starts at this row, or return None if another algebra starts here.

        The finding says at which row to go on. It has no tables if the row was held back, or if it
        starts a foreign table.
        """
        row = self._rows[at]
        # If all cells after the first are elements of this algebra, the row is first tried as the
        # start of one of its tables. Any other row is first tried as the start of another algebra.
        has_these_elements = self._elements.issuperset(row.cells[1:])
        finding = self._find(at) if has_these_elements else None
        if not finding and 2 in self._arities and self._has_other_elements(at):
            is_next_algebra = 1 in self._arities or names_a_role(row.cells[:1], self._elements)
            return None if is_next_algebra else self._pass_over(at)
        if not has_these_elements:
            finding = self._find(at)
        if not finding:
            self._hold_back(at)
            return TablesAtRow([], at + 1)
        if finding.tables:
            finding.tables[0].above = self._unsettled.prose
        return self._without_repeats(finding)

    def _has_other_elements(self, at: int) -> bool:
        proposals = layouts_at(self._rows, at)
        return bool(proposals) and set(proposals[0].elements) != self._elements

    def _nearest_caption(self) -> str:
        for prose in reversed(self._unsettled.prose[-NEAREST_LINES:]):
            if not prose.is_comment or mentions(prose.text):
                return prose.text
        return ""

    def _find(self, at: int) -> TablesAtRow | None:
        """The tables that start at this row, or None if none does.

        A foreign table is passed over, and gives a finding with no tables. A damaged table raises a
        `ReadError`.
        """
        row = self._rows[at]
        may_be_equations = not is_rich(row.cells, self._elements, _MOSTLY_ELEMENTS)
        if may_be_equations and equations.within(row.text, self._layout.elements):
            return None
        caption = self._nearest_caption()
        says_binary = bool(names_in(caption, 2))
        says_unary = not says_binary and bool(names_in(caption, 1))
        # A caption that is only a name, such as `f :=`, may also announce a unary operation.
        may_be_unary = says_unary or (not says_binary and bool(lone_name(caption)))
        try:
            return self._finder.find(at, maybe_unary=may_be_unary, says_negation=says_unary)
        except ReadError:
            is_named = says_unary or says_binary or names_a_role(row.cells, self._elements)
            if is_named or is_damaged(block(self._rows, at, len(self._rows)), self._elements):
                raise
            return self._pass_over(at)

    def _pass_over(self, at: int) -> TablesAtRow:
        rows = block(self._rows, at, len(self._rows))
        self._unsettled.foreign.append(rows)
        return TablesAtRow([], at + len(rows))

    def _hold_back(self, at: int) -> None:
        """Keep a row that starts no table, to be settled later."""
        row, previous, unsettled = self._rows[at], self._rows[at - 1], self._unsettled
        # A row `opens` if a blank line or the like parts it from the row above.
        follows_table = self._tables and not (row.opens or unsettled.prose or unsettled.foreign)
        is_like_table = len(row.cells) == len(previous.cells) > 2
        if follows_table and is_like_table and is_rich(row.cells, self._elements, _PARTLY_ELEMENTS):
            raise ReadError(row.line, "this row fits no heading of the table above it")
        if row.opens or not unsettled.blocks or unsettled.blocks[-1][-1] is not previous:
            unsettled.blocks.append([])
        unsettled.blocks[-1].append(row)
        unsettled.prose.append(Prose(row.line, row.text))

    def _without_repeats(self, finding: TablesAtRow) -> TablesAtRow | None:
        """None if an operation comes again, and so starts another algebra.

        The exception is a unary operation that is repeated, unchanged, beside a new binary one.
        """
        known = self._values_by_name
        repeats = [table for table in finding.tables if (name := own_name(table)) and name in known]
        if not repeats:
            return finding
        new = [table for table in finding.tables if table not in repeats]
        are_unchanged = all(
            table.arity == 1 and known[own_name(table)] == table.values for table in repeats
        )
        if are_unchanged and any(table.arity == 2 for table in new):
            return TablesAtRow(new, finding.end)
        return None

    def _accept(self, tables: list[FoundTable], first_row: CellRow) -> None:
        above = tables[0].above = self._settle()
        self._leave_unread([prose for prose in above if not lone_name(prose.text)])
        if 2 not in self._arities:
            self._model.line = first_row.line
        self._add_tables(tables)

    def _add_tables(self, tables: list[FoundTable]) -> None:
        self._tables += tables
        self._arities |= {table.arity for table in tables}
        self._values_by_name |= {own_name(table): table.values for table in tables}

    # Settling what stands between the tables.

    def _settle(self) -> list[Prose]:
        """Judge what has been met since the last table, and return what may be a caption."""
        self._take_equations()
        unsettled, self._unsettled = self._unsettled, _Unsettled()
        explained = {(prose.line, prose.text) for prose in self._equation_lines}
        for held_back in unsettled.blocks:
            if rows := [row for row in held_back if (row.line, row.text) not in explained]:
                unsettled.foreign += self._foreign_tables_in(rows)
        for rows_of_table in unsettled.foreign:
            first = rows_of_table[0]
            self._model.unread.append(Unread(first.line, first.text, is_table=True))
            explained |= {(row.line, row.text) for row in rows_of_table}
        return [prose for prose in unsettled.prose if (prose.line, prose.text) not in explained]

    def _take_equations(self) -> None:
        """Add the unary operations that the prose gives by equations.

        Equations that only repeat an earlier table add nothing. If they have the name of an earlier
        table and other values, the file is refused.
        """
        unused = [prose for prose in self._unsettled.prose if prose not in self._equation_lines]
        for table, lines in equations.tables_in(unused, self._finder.numbers):
            self._equation_lines.update(lines)
            earlier = [old for old in self._tables if old.arity == 1 and not old.is_lone_line]
            if any(old.values == table.values for old in earlier):
                continue
            if table.heading in map(own_name, earlier):
                raise ReadError(table.line, f"{quoted(table.heading)} has other values above")
            self._add_tables([table])

    def _foreign_tables_in(self, rows: list[CellRow]) -> list[Sequence[CellRow]]:
        """Runs of rows of one width, and single rows of elements. The other rows are prose."""
        if is_damaged(rows, self._elements):
            rich_rows = [row for row in rows if is_rich(row.cells, self._elements)]
            raise ReadError((rich_rows or rows)[0].line, _UNFIT)
        tables: list[Sequence[CellRow]] = []
        for width, run in groupby(rows, key=lambda row: len(row.cells)):
            alike = list(run)
            # A title and a caption may have the same number of words by chance.
            has_caption = any(names_in(row.text, arity) for row in alike[:2] for arity in (1, 2))
            if width > 1 and len(alike) >= (3 if has_caption else 2):
                tables.append(alike)
            else:
                tables += [[row] for row in alike if is_rich(row.cells, self._elements)]
        return tables

    def _leave_unread(self, lines: Sequence[Prose]) -> None:
        """Record these lines as unread, since they may define an operation.

        Text above the first table is taken for a title, unless it seems to define the negation.
        """
        self._model.unread += [
            Unread(prose.line, prose.text, is_table=False)
            for prose in lines
            if self._tables or may_negate(prose.text)
        ]

    # Finishing the model.

    def _check_layout_fits(self, start: int) -> None:
        # A layout that says that headings are missing needs a table that does lack them.
        headings_fit = self._layout.headings == "both" or self._finder.met_unheaded
        if 2 not in self._arities or not headings_fit:
            raise ReadError(
                self._rows[start].line, "this line fits no table, and no table of a join follows"
            )
        # A scrap of almost any table passes for an algebra with one element.
        foreign = [part for part in self._model.unread if part.is_table]
        if self._model.size == 1 and foreign:
            raise ReadError(foreign[0].line, _UNFIT)

    def _add_operations(self, after: Sequence[Prose]) -> None:
        model = self._model
        names, model.notes = name_tables(self._tables, after)
        for name, table in zip(names, self._tables, strict=True):
            if not table.is_lone_line:
                model.operations.append(Operation(name, table.arity, table.values))
            elif name.lower() not in _UNIVERSE or len(set(table.values)) != model.size:
                model.operations.append(self._lone_line_operation(name, table))

    def _lone_line_operation(self, name: str, table: FoundTable) -> Operation:
        """Values without a header are in the order in which the binary tables list the elements."""
        order, *other_orders = self._finder.orders
        if other_orders:
            raise ReadError(
                table.line,
                "this line can be read in two ways, since the tables list the elements in two "
                "orders: put a line of the elements above it",
            )
        arguments = [self._finder.numbers[element] for element in order]
        if table.values == arguments and len(arguments) > 1:
            self._model.notes.append(
                f"line {table.line} is read as the values of {quoted(name)}, and not as a header"
            )
        by_argument = sorted(zip(arguments, table.values, strict=True))
        return Operation(name, 1, [value for _, value in by_argument])

    def _add_remarks(self, rows: Sequence[CellRow]) -> None:
        """Record as unread the remarks, which are the text that stood beside the tables."""
        model = self._model
        model.remarks = [
            Unread(remark.line, remark.text, is_table=False)
            for row in rows
            for remark in row.remarks
        ]
        model.unread += model.remarks
        # Only headings along both the top and the side show where a table ends. Without them, what
        # we took for a remark may be a part of the table.
        if model.remarks and (self._layout.headings != "both" or model.size == 1):
            raise ReadError(model.remarks[0].line, _UNFIT)

    def _note_missing_headers(self) -> None:
        model, layout = self._model, self._layout
        model.labelled = layout.headings != "none"
        if not model.labelled:
            from_zero = model.names is None and layout.elements == tuple(self._finder.numbers)
            order = f"0 to {model.size - 1}" if from_zero else layout.listing
            model.notes.append(f"the tables have no headers, so the elements are {order} in order")


def read(rows: Sequence[CellRow], start: int, layout: Layout, spent: frozenset[Prose]) -> Account:
    """The algebra from the row `start` on. Raises a `ReadError` if the layout does not fit.

    `spent` are the lines whose equations the previous algebra has taken.
    """
    return _Bookkeeper(rows, layout, spent).account(start)
