"""The relations and the further constants in a file of typed tables.

    e = 1        r |  0   1        d |   0  1
                 0 | yes yes         | yes no
                 1 |  no yes

A relation is a table whose entries are marks of truth, and a constant is an equation in a line of
its own. Neither says anything about the IBSL, and neither helps to find the elements. So `split`
takes them out of the rows before those are read, and `attach` then gives each to its algebra.
"""

import re
from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from catalogue.errors import quoted
from catalogue.formats.model import Model, Operation
from catalogue.formats.quoting import LATEX_TRUTH_MARKS, truth_marks, unquoted
from catalogue.formats.roles import role_of
from catalogue.formats.typed import equations
from catalogue.formats.typed.rows import CellRow, Prose, block, is_variable
from catalogue.ibsl.names import ONES, ZEROS

_ANY_MARK = re.compile(r"(?:no|yes)'*|" + "|".join(map(re.escape, LATEX_TRUTH_MARKS)))


class AddedSymbol(NamedTuple):
    """A relation or a constant, as the file spells it."""

    line: int
    name: str
    arity: int
    cell_at: dict[tuple[str, ...], str]
    """Its entry for each tuple of arguments."""
    rows: int
    """How many rows it takes up."""


def _truth_values(elements: Sequence[str]) -> dict[str, int]:
    pairs = (truth_marks(elements), LATEX_TRUTH_MARKS)
    return {mark: value for pair in pairs for value, mark in enumerate(pair)}


def _relation_at(rows: Sequence[CellRow], at: int) -> AddedSymbol | None:
    """A name and the elements, and under them one row of marks, or a row for each element."""
    heading, *top = rows[at].cells
    if not top or not _ANY_MARK.fullmatch(rows[at + 1].cells[-1]) or len(set(top)) < len(top):
        return None
    _, *body = block(rows, at, len(top) + 1)
    cell_at: dict[tuple[str, ...], str]
    if body and len(body[0].cells) == len(top):
        arity, body = 1, body[:1]
        cell_at = {(x,): cell for x, cell in zip(top, body[0].cells, strict=True)}
    else:
        has_side = sorted(row.cells[0] for row in body) == sorted(top)
        if not has_side or any(len(row.cells) != len(top) + 1 for row in body):
            return None
        arity = 2
        cell_at = {
            (row.cells[0], y): cell
            for row in body
            for y, cell in zip(top, row.cells[1:], strict=True)
        }
    # A heading that is among the entries is an element, and then so are the entries.
    marks = _truth_values(top).keys() - {heading}
    if not marks.issuperset(cell_at.values()):
        return None
    return AddedSymbol(rows[at].line, heading, arity, cell_at, len(body) + 1)


def _damaged_relation_at(
    rows: Sequence[CellRow], at: int, cells_above: set[str]
) -> AddedSymbol | None:
    """A name and the elements, over rows that have marks. It is given no entries.

    If it stayed among the rows, its header could pass for the values of a unary operation.
    """
    heading, *top = rows[at].cells
    if len(top) < 2 or is_variable(heading) or role_of(heading) or not cells_above.issuperset(top):
        return None
    marks = set(_truth_values(top))
    _, *below = block(rows, at, len(top) + 1)
    body = list(takewhile(lambda row: marks.intersection(row.cells), below))
    return AddedSymbol(rows[at].line, heading, 1, {}, len(body) + 1) if body else None


def _constant_at(rows: Sequence[CellRow], at: int, cells_above: set[str]) -> AddedSymbol | None:
    """A line such as `e = 1` that stands apart, under a table that has that element."""
    row = rows[at]
    if len(row.cells) != 3 or row.cells[1] != "=" or not (row.opens and rows[at + 1].opens):
        return None
    name, _, value = row.cells
    if value not in cells_above and not _ANY_MARK.fullmatch(value):
        return None
    is_part_of_ibsl = name.lower() in ZEROS | ONES or (role_of(name) and len(name) > 1)
    if is_part_of_ibsl or name.isdigit() or equations.within(row.text, tuple(cells_above)):
        return None
    return AddedSymbol(row.line, name, 0, {(): value}, rows=1)


def split(rows: Sequence[CellRow]) -> tuple[list[CellRow], list[AddedSymbol]]:
    """The rows without the relations and the further constants, and those symbols."""
    rest: list[CellRow] = []
    symbols = []
    cells_above: set[str] = set()  # The first and last cells of a table's rows are elements.
    prose: list[Prose] = []  # What stood above a symbol now stands above the next row.
    at = 0
    while at < len(rows):
        row, symbol = rows[at], None
        if row.opens and at < len(rows) - 1:
            symbol = (
                _relation_at(rows, at)
                or _damaged_relation_at(rows, at, cells_above)
                or _constant_at(rows, at, cells_above)
            )
        if symbol:
            symbols.append(symbol)
            prose += [line for taken in rows[at : at + symbol.rows] for line in taken.above]
            at += symbol.rows
            continue
        rest.append(row._replace(above=[*prose, *row.above]) if prose else row)
        cells_above.update((row.cells[0], row.cells[-1]))
        prose = []
        at += 1
    return rest, symbols


def _add(model: Model, symbol: AddedSymbol) -> None:
    elements = list(map(str, model.names or range(model.size)))
    number_of = {element: x for x, element in enumerate(elements)}
    cell_at = {tuple(map(unquoted, at)): cell for at, cell in symbol.cell_at.items()}
    is_constant = symbol.arity == 0 and unquoted(cell_at[()]) in number_of
    truth_values = _truth_values(elements)
    is_relation = (
        len(cell_at) == model.size**symbol.arity
        and all(x in number_of for at in cell_at for x in at)
        and all(cell in truth_values for cell in cell_at.values())
    )
    what = f"{quoted(symbol.name)} at line {symbol.line} is passed over"
    if any(table.name == symbol.name for table in model.operations + model.relations):
        model.notes.append(f"{what}, as its name is taken")
    elif is_constant:
        model.operations.append(Operation(symbol.name, 0, [number_of[unquoted(cell_at[()])]]))
    elif is_relation:
        in_order = sorted(cell_at, key=lambda at: [number_of[x] for x in at])
        values = [truth_values[cell_at[at]] for at in in_order]
        model.relations.append(Operation(symbol.name, symbol.arity, values))
    else:
        model.notes.append(f"{what}, as no constant or relation on these elements")


def attach(symbols: Sequence[AddedSymbol], models: Sequence[Model]) -> None:
    """Give each symbol to the algebra above it, or else to the first. There is at least one."""
    index = 0
    for symbol in symbols:
        while index + 1 < len(models) and models[index + 1].line <= symbol.line:
            index += 1
        _add(models[index], symbol)
