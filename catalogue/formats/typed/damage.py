"""Telling a damaged operation table from text or a table that is about something else.

Rows that fit no table are either a fault, for which the file is refused, or are passed over with a
note, as a legend or a list of authors is. The judgement goes by how many of their cells are
elements, and by whether they name an operation. It errs towards a fault, because to pass over a
damaged table could change the answer.
"""

from collections.abc import Sequence

from catalogue.formats.roles import role_of
from catalogue.formats.typed.captions import operation_name
from catalogue.formats.typed.rows import CellRow, is_variable

# A header is looked for among this many rows, since a title may stand above it.
_HEADER_ROWS = 3
# With no more cells than this under it, a header that names no operation proves nothing.
_FEW_CELLS = 5


def is_rich(cells: Sequence[str], elements: frozenset[str], share: float = 0.5) -> bool:
    """Whether more than this share of the cells are elements."""
    return sum(cell in elements for cell in cells) > share * len(cells)


def names_a_role(cells: Sequence[str], elements: frozenset[str]) -> bool:
    """Whether one of the cells names a join, a meet or a negation."""
    return any(role_of(operation_name(cell)) for cell in cells if cell not in elements)


def _is_closed(rows: Sequence[CellRow]) -> bool:
    """Whether most cells under a header recur in it, as in an operation on any elements."""
    for index, header in enumerate(rows[:_HEADER_ROWS]):
        top = set(header.cells)
        body = [cell for row in rows[index + 1 :] for cell in row.cells]
        if role_of(header.cells[0]):
            is_large_enough = len(body) > 1
        else:
            is_large_enough = len(top) > 2 and len(body) > _FEW_CELLS
        if is_large_enough and sum(cell in top for cell in body) > 0.75 * len(body):
            return True
    return False


def is_damaged(rows: Sequence[CellRow], elements: frozenset[str]) -> bool:
    """Whether rows that stand together, and are no table, were meant as an operation table."""
    rich_rows = sum(is_rich(row.cells, elements) for row in rows)
    if rich_rows == 0 or 2 * rich_rows < len(rows) - 1:
        return _is_closed(rows)  # It is not about these elements, but may be the next algebra.
    if names_a_role([row.cells[0] for row in rows], elements):
        return True
    first = rows[0].cells
    if len(rows) == 1:
        return first[0] in elements or is_variable(first[0])
    second = rows[1].cells
    if set(first) <= elements and len(first) != len(second) - 1:
        return True  # Bare entries, and not a header without its corner.
    if is_rich(first, elements):
        entries = [cell for row in rows[1:] for cell in row.cells[1:]]
        return is_rich(entries, elements, 1 / 3)
    return names_a_role(first, elements) or len(first) < len(second) or _is_closed(rows)
