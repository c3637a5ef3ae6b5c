"""Dividing a header among the tables that stand side by side under it.

The header `∨ 0 n 1 ¬ ∧ 0 n 1` has three parts: a binary table, a single column, and another binary
table. A table that has lost a row can look like a smaller table with one more column, so this
module also refuses the headers that are better explained in that way.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from catalogue.errors import ReadError, quoted
from catalogue.formats.typed.captions import arity_of, operation_name
from catalogue.formats.typed.layouts import start_of_top
from catalogue.formats.typed.rows import CellRow


class HeaderPart(NamedTuple):
    """The stretch of a header that belongs to one table."""

    name: str
    top: Sequence[str] = ()
    """The elements over a binary table. A single column has none."""

    @property
    def width(self) -> int:
        """How many entries it has in each row."""
        return len(self.top) or 1


def may_be_element(name: str, elements: frozenset[str]) -> bool:
    """Whether a heading looks like an element: a number, or a letter among other letters."""
    if name.isdigit():
        return True
    is_letter = len(name) == 1 and name.isalpha() and name != "x"
    return is_letter and any(len(element) == 1 and element.isalpha() for element in elements)


def missing_row(body: Sequence[CellRow], name: str, cure: str = "") -> ReadError:
    return ReadError(body[-1].line, f"the table is cut off: it has no row for {quoted(name)}{cure}")


def _divide(header: list[str], elements: frozenset[str]) -> list[HeaderPart]:
    """Each list of the elements is a binary table, which the cell before it names."""
    parts = []
    while (start := start_of_top(header, elements)) is not None:
        *columns, corner = header[:start] or [""]
        end = start + len(elements)
        parts += [HeaderPart(name) for name in columns]
        parts.append(HeaderPart(corner, header[start:end]))
        header = header[end:]
    return parts + [HeaderPart(name) for name in header]


def _check_first_row(parts: list[HeaderPart], body: Sequence[CellRow]) -> None:
    """Without the row of a, `∨ a b c` would pass for a column `∨` and a table `a` on b and c."""
    if len(parts) < 2 or parts[0].top or not parts[1].top:
        return
    column, corner = parts[0].name, parts[1].name
    is_unary = arity_of(column) == 1 or operation_name(column) != column or arity_of(corner) == 2
    if arity_of(column) == 2 or not is_unary:
        raise missing_row(body, corner)


def _check_later_rows(
    parts: list[HeaderPart], body: Sequence[CellRow], elements: frozenset[str]
) -> None:
    """Without the row of c, `∨ a b c` would pass for a table on a and b, and a column `c`."""
    if not any(part.top for part in parts):
        return
    columns = [part.name for part in parts if not part.top]
    for name, following in pairwise([*columns, ""]):
        is_argument = name in following and operation_name(following) != following  # p before ¬p
        if may_be_element(name, elements) and not is_argument:
            raise missing_row(body, name, ". If that column is an operation, head it as in f(x)")


def header_parts(
    header: list[str], body: Sequence[CellRow], elements: frozenset[str]
) -> list[HeaderPart]:
    """The parts from left to right. `body` has a row for each element."""
    size = len(elements)
    words, top = header[:-size], header[-size:]
    is_one_table = len(body[0].cells) == size + 1 and set(top) == elements
    if is_one_table and len(words) > 1 and elements.isdisjoint(words):
        return [HeaderPart(" ".join(words), top)]  # Its corner has several words.
    parts = _divide(header, elements)
    _check_first_row(parts, body)
    _check_later_rows(parts, body, elements)
    return parts
