"""What the elements may be, going by the shape of a binary table."""

from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import Literal, NamedTuple

from catalogue.formats.roles import KNOWN, role_of
from catalogue.formats.typed.captions import operation_name
from catalogue.formats.typed.rows import CellRow, block, is_variable
from catalogue.limits import ALGEBRA_SIZE

# Rows at which a table without headings may start, before we stop looking for one with them.
_STARTS = 4


class Layout(NamedTuple):
    elements: tuple[str, ...]
    headings: Literal["both", "top", "side", "none"]
    """Where the elements stand, beside the entries."""

    @property
    def listing(self) -> str:
        return ", ".join(self.elements[:6]) + ", ..." * (len(self.elements) > 6)

    def __str__(self) -> str:
        where = {"both": "headings", "none": "no headings"}.get(self.headings)
        return f"with {where or f'headings at the {self.headings}'}, on the elements {self.listing}"


def start_of_top(cells: Sequence[str], elements: frozenset[str]) -> int | None:
    """Where all the elements stand next to each other."""
    n = len(elements)
    starts = (i for i in range(len(cells) - n + 1) if cells[i] in elements)
    return next((i for i in starts if elements == set(cells[i : i + n])), None)


def _grid(rows: Sequence[CellRow], at: int) -> Sequence[str]:
    header, labels, first = rows[at].cells, dict[str, None](), list[str]()
    top = set(header)
    for row in block(rows, at, min(len(header), ALGEBRA_SIZE + 1) + 1)[1:]:
        cells = row.cells
        if cells[0] not in top and is_variable(cells[0]) and cells[2:]:
            cells = cells[1:]
        if cells[0] in labels or cells[0] not in top:
            break
        labels[cells[0]], first = None, first or cells
    while n := len(labels):
        start = start_of_top(header, frozenset(labels))
        if start is not None and len(first) > n and (n > 1 or set(first) == set(labels)):
            return header[start : start + n]
        # A further row may have the name of a further column.
        if operation_name(labels.popitem()[0]).lower() not in KNOWN:
            break
    return ()


def argument_columns(header: Sequence[str]) -> Sequence[int]:
    """The columns of the two arguments, in a table with a row for each pair."""
    found = {cell: header.index(cell) for cell in header if is_variable(cell)}
    return [*found.values()][:2] if len(found) > 1 else (0, 1)


def pair_rows(rows: Sequence[CellRow], at: int) -> list[CellRow]:
    """A header and the rows under it, all of one width, as a table of pairs would have them."""
    header, first = rows[at], rows[at + 1]
    width, own = len(first.cells), set(header.cells)
    inside = at > 1 and all(len(r.cells) == width and not r.opens for r in rows[at - 1 : at + 1])
    if inside or width < 3 or len(header.cells) not in (width, width - 2):
        return []
    found = [header._replace(cells=["x", "y", *header.cells][-width:])]
    for row in (rows[k] for k in range(at + 1, len(rows))):
        if row.opens or len(row.cells) not in (width, width - 1) or not own.isdisjoint(row.cells):
            break
        found.append(row)
    # The first argument may stand only in the first of its rows.
    if 2 * sum(len(row.cells) < width for row in found) >= len(found) - 1:
        for i, row in enumerate(found):
            found[i] = row._replace(cells=[found[i - 1].cells[0], *row.cells][-width:])
    return list(takewhile(lambda row: len(row.cells) == width, found))


def _pairs(rows: Sequence[CellRow], at: int) -> Sequence[str]:
    if len(found := pair_rows(rows, at)) < 4:
        return ()
    i, j = argument_columns(found[0].cells)
    pairs = dict.fromkeys((row.cells[i], row.cells[j]) for row in found[1:])
    left = dict.fromkeys(x for x, _ in pairs)
    # Under a whole header a few rows may be missing, so that the message can name them.
    missing = len(left) - 1 if found[0].cells == rows[at].cells else 0
    square = left.keys() == {y for _, y in pairs} and len(pairs) >= len(left) ** 2 - missing
    return [*left] if square and len(left) > 1 else ()


def headed_layout(rows: Sequence[CellRow], at: int) -> Layout | None:
    elements = _grid(rows, at) or _pairs(rows, at)
    return Layout(tuple(elements), "both") if elements else None


def _goes_on(rows: Sequence[CellRow], at: int) -> bool:
    """Whether this row is like the one above it, and so in the middle of a table."""
    row, last = rows[at], rows[at - 1].cells
    return not (
        row.opens or row.above or len(last) != len(row.cells) or {*last}.isdisjoint(row.cells)
    )


def _unheaded(rows: Sequence[CellRow], at: int) -> Iterator[Layout]:
    first = rows[at].cells
    width = len(first)
    if _goes_on(rows, at):
        return
    found = [row.cells for row in block(rows, at, 2 * width + 3)] if width > 1 else []
    height = next((i for i, cells in enumerate(found) if len(cells) != width), len(found))
    if height > 2 * width + 2:
        return
    if height >= width > 1:
        # A join and a meet are idempotent, so their diagonal lists the elements.
        diagonal = [found[i][i] for i in range(width)]
        numerals = [list(map(str, range(i, width + i))) for i in (0, 1)]
        for order in (numerals[0], diagonal, numerals[1]):
            if len(set(order)) == width and set(order) >= {*first, *found[1]}:
                yield Layout(tuple(order), "none")
    if height > width == len(set(first)) > 1 and set(first) >= {*found[1], *found[2]}:
        yield Layout(tuple(first), "top")
    side = [cells[0] for cells in found[: min(height, width - 1)]]
    if len(set(side)) == width - 1 > 1 and set(side) >= {*first, *found[1]}:
        yield Layout(tuple(side), "side")


def layouts_at(rows: Sequence[CellRow], at: int) -> list[Layout]:
    """The ways in which a binary table may start at this row."""
    found, corner = headed_layout(rows, at), rows[at].cells[0]
    if not found:
        return list(_unheaded(rows, at))
    if corner not in found.elements and corner.isdigit():
        return list(_unheaded(rows, at))
    # If the corner were an element, it would also be a value of the negation.
    reach = 10 * len(rows[at].cells)
    near = rows[max(0, at - reach) : at + reach]
    recurs = any(corner in row.cells for row in near if row is not rows[at])
    named = len(corner) > 1 and corner.lower() in KNOWN
    return [found, *_unheaded(rows, at)] if not named and recurs else [found]


def layouts(rows: Sequence[CellRow], start: int) -> list[Layout]:
    """The layouts that the next algebra may have."""
    found: dict[Layout, None] = {}
    starts = width = 0
    for at in range(start, len(rows) - 1):
        row = rows[at]
        named = role_of(operation_name(row.cells[0])) and len(row.cells) > 2
        heads = named or len(rows[at + 1].cells) == width + 1
        if len(row.cells) == width and not (row.opens or row.above or heads):
            continue
        here = layouts_at(rows, at)
        width = len(row.cells) if here else 0
        found |= dict.fromkeys(here)
        if (starts := starts + bool(here)) == _STARTS or (here and here[0].headings == "both"):
            break
    return [*found]
