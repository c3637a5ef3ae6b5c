"""What the elements may be, going by the shape of a binary table.

Three shapes give the elements away:

- A *grid* has the same names along its top and down its side.
- A *table of pairs* has two columns that run through all pairs of some names.
- A square that lacks its top, its side or both has its elements in the heading that it does have,
  on its diagonal, or as the numbers from 0 or from 1.

A layout is only a proposal. `accounting` reads the file under it and fails if it does not fit, so a
wrong proposal costs time but gives no wrong answer. A new shape needs a proposal here, and a method
of `tables.TableFinder` that reads it.
"""

from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import Literal, NamedTuple

from catalogue.formats.roles import KNOWN, role_of
from catalogue.formats.typed.captions import operation_name
from catalogue.formats.typed.rows import CellRow, block, is_variable
from catalogue.limits import ALGEBRA_SIZE

# Rows at which a table without headings may start, before we stop looking for one with them.
_MOST_STARTS = 4
_MOST_ELEMENTS_SHOWN = 6
# The other tables of an algebra stand within this many times its size, counted in rows.
_NEARBY_TABLES = 10


class Layout(NamedTuple):
    """The elements in the order of the first binary table, and the headings that it has."""

    elements: tuple[str, ...]
    headings: Literal["both", "top", "side", "none"]

    @property
    def listing(self) -> str:
        shown = ", ".join(self.elements[:_MOST_ELEMENTS_SHOWN])
        return f"{shown}, ..." if len(self.elements) > _MOST_ELEMENTS_SHOWN else shown

    def __str__(self) -> str:
        where = {"both": "headings", "none": "no headings"}.get(self.headings)
        return f"with {where or f'headings at the {self.headings}'}, on the elements {self.listing}"


def start_of_top(cells: Sequence[str], elements: frozenset[str]) -> int | None:
    """The first index from which the cells list all the elements, in any order."""
    size = len(elements)
    for start in range(len(cells) - size + 1):
        if cells[start] in elements and elements == set(cells[start : start + size]):
            return start
    return None


def _side_under(rows: Sequence[CellRow], at: int) -> tuple[list[str], list[str]]:
    """The first cells of the rows under a header, while they are new and are in the header.

    Also returns the cells of the first of those rows.
    """
    header = rows[at].cells
    in_header = set(header)
    side: dict[str, None] = {}
    first_row: list[str] = []
    for row in block(rows, at, min(len(header), ALGEBRA_SIZE + 1) + 1)[1:]:
        cells = row.cells
        if cells[0] not in in_header and is_variable(cells[0]) and len(cells) > 2:
            cells = cells[1:]  # A variable that labels the whole side stands in this row.
        if cells[0] in side or cells[0] not in in_header:
            break
        side[cells[0]] = None
        first_row = first_row or cells
    return list(side), first_row


def _elements_of_grid(rows: Sequence[CellRow], at: int) -> Sequence[str]:
    header = rows[at].cells
    side, first_row = _side_under(rows, at)
    while size := len(side):
        start = start_of_top(header, frozenset(side))
        has_entries = len(first_row) > size and (size > 1 or set(first_row) == set(side))
        if start is not None and has_entries:
            return header[start : start + size]
        # The last label may be no element, but an operation such as `neg` that also has a column.
        if operation_name(side.pop()).lower() not in KNOWN:
            break
    return ()


def argument_columns(header: Sequence[str]) -> Sequence[int]:
    """The columns of the two arguments in a table of pairs: its variables, or the first two."""
    columns = {cell: header.index(cell) for cell in header if is_variable(cell)}
    return list(columns.values())[:2] if len(columns) > 1 else (0, 1)


def pair_rows(rows: Sequence[CellRow], at: int) -> list[CellRow]:
    """The header at this row and the rows under it, if they can be a table of pairs.

    The rows that are returned all have one width: what the file leaves out is filled in.
    """
    header = rows[at]
    width = len(rows[at + 1].cells)
    inside_table = at > 1 and all(
        len(row.cells) == width and not row.opens for row in rows[at - 1 : at + 1]
    )
    if inside_table or width < 3 or len(header.cells) not in (width, width - 2):
        return []
    # pandas leaves the two columns of the arguments without headings.
    table = [header._replace(cells=["x", "y", *header.cells][-width:])]
    headings = set(header.cells)
    for index in range(at + 1, len(rows)):
        row = rows[index]
        fits = len(row.cells) in (width, width - 1) and headings.isdisjoint(row.cells)
        if row.opens or not fits:
            break
        table.append(row)
    # If half of the rows are short, the first argument stands only in the first of its rows.
    short_rows = sum(len(row.cells) < width for row in table)
    if 2 * short_rows >= len(table) - 1:
        for index, row in enumerate(table):
            table[index] = row._replace(cells=[table[index - 1].cells[0], *row.cells][-width:])
    return list(takewhile(lambda row: len(row.cells) == width, table))


def _elements_of_pairs(rows: Sequence[CellRow], at: int) -> Sequence[str]:
    table = pair_rows(rows, at)
    if len(table) < 4:
        return ()
    header, *body = table
    left, right = argument_columns(header.cells)
    pairs = dict.fromkeys((row.cells[left], row.cells[right]) for row in body)
    elements = dict.fromkeys(x for x, _ in pairs)
    size = len(elements)
    # Under a whole header a few rows may be missing, so that the message can name them.
    may_be_missing = size - 1 if header.cells == rows[at].cells else 0
    is_square = elements.keys() == {y for _, y in pairs} and len(pairs) >= size**2 - may_be_missing
    return list(elements) if is_square and size > 1 else ()


def headed_layout(rows: Sequence[CellRow], at: int) -> Layout | None:
    """The layout of the grid or the table of pairs whose header is this row, if there is one."""
    elements = _elements_of_grid(rows, at) or _elements_of_pairs(rows, at)
    return Layout(tuple(elements), "both") if elements else None


def _is_inside_table(rows: Sequence[CellRow], at: int) -> bool:
    """Whether this row follows directly on one of its width, with which it shares a cell."""
    row, previous = rows[at], rows[at - 1]
    if row.opens or row.above or len(previous.cells) != len(row.cells):
        return False
    return not set(previous.cells).isdisjoint(row.cells)


def _unheaded_layouts(rows: Sequence[CellRow], at: int) -> Iterator[Layout]:
    """The layouts of a square at this row that lacks its top, its side or both."""
    first = rows[at].cells
    width = len(first)
    if width == 1 or _is_inside_table(rows, at):
        return
    # The join, the meet and two further lines may follow one another without a gap.
    tallest = 2 * width + 2
    following = (row.cells for row in block(rows, at, tallest + 1))
    table = list(takewhile(lambda cells: len(cells) == width, following))
    height = len(table)
    if height > tallest:
        return
    if height >= width:
        # A join and a meet are idempotent, so their diagonal lists the elements.
        diagonal = [table[x][x] for x in range(width)]
        from_zero, from_one = (list(map(str, range(start, start + width))) for start in (0, 1))
        for order in (from_zero, diagonal, from_one):
            if len(set(order)) == width and set(order) >= {*first, *table[1]}:
                yield Layout(tuple(order), "none")
    if height > width == len(set(first)) and set(first) >= {*table[1], *table[2]}:
        yield Layout(tuple(first), "top")
    side = [cells[0] for cells in table[: width - 1]]
    if len(set(side)) == width - 1 > 1 and set(side) >= {*first, *table[1]}:
        yield Layout(tuple(side), "side")


def _corner_may_be_element(rows: Sequence[CellRow], at: int) -> bool:
    """An element recurs nearby, if only as a value of the negation. A name such as `or` is none."""
    corner = rows[at].cells[0]
    if len(corner) > 1 and corner.lower() in KNOWN:
        return False
    reach = _NEARBY_TABLES * len(rows[at].cells)
    nearby = rows[max(0, at - reach) : at + reach]
    return any(corner in row.cells for row in nearby if row is not rows[at])


def layouts_at(rows: Sequence[CellRow], at: int) -> list[Layout]:
    """The ways in which a binary table may start at this row.

    A join without headings looks like a smaller table with headings if its first element is 0,
    since the row and the column of 0 list the elements. The corner tells the two apart.
    """
    headed = headed_layout(rows, at)
    corner = rows[at].cells[0]
    if not headed or (corner.isdigit() and corner not in headed.elements):
        return list(_unheaded_layouts(rows, at))
    if _corner_may_be_element(rows, at):
        return [headed, *_unheaded_layouts(rows, at)]
    return [headed]


def _continues_table(rows: Sequence[CellRow], at: int, width: int) -> bool:
    """Whether this row is one more of a table of this width, and cannot be a header."""
    row = rows[at]
    if len(row.cells) != width or row.opens or row.above:
        return False
    has_named_corner = width > 2 and role_of(operation_name(row.cells[0]))
    return not has_named_corner and len(rows[at + 1].cells) != width + 1


def layouts(rows: Sequence[CellRow], start: int) -> list[Layout]:
    """The layouts that the next algebra may have: all those up to the first table with headings."""
    proposals: dict[Layout, None] = {}
    starts = current_width = 0
    for at in range(start, len(rows) - 1):
        if _continues_table(rows, at, current_width):
            continue
        here = layouts_at(rows, at)
        current_width = len(rows[at].cells) if here else 0
        if here:
            proposals |= dict.fromkeys(here)
            starts += 1
            if starts == _MOST_STARTS or here[0].headings == "both":
                break
    return list(proposals)
