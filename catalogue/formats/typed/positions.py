"""What the positions of cells say, for tables that do not read as plain rows.

The other modules see a row as the list of its filled cells. That is enough for most tables, but it
loses the column of a cell that follows a blank or a merged one. Here each block of rows is laid out
in its columns again, and is rewritten as a plain table by these rules, in order:

1. A merged cell that holds a value stands for that value in every cell that it covers.
2. A column that holds no value and names no operation consists of remarks, and is set aside.
3. Headings that span the columns of a header are moved down into that header.
4. In a table with a row for each pair, a cell may be left blank where other rows determine it.

The elements are not known yet. A *value* is a text that may be one: it occurs in at least two
columns of the file, as every element of an operation table does, and is not a heading.

No rule guesses an entry of a binary operation, or drops a cell that holds a value. So a damaged
table stays damaged, and `blank_cell` can say where.
"""

from collections.abc import Iterator, Sequence
from enum import Enum, auto
from itertools import groupby
from math import isqrt
from string import punctuation

from catalogue.errors import ReadError, quoted
from catalogue.formats.roles import WEAK, role_of
from catalogue.formats.typed.captions import arity_of, operation_name
from catalogue.formats.typed.rows import CellRow, Covered, RowCollector, is_variable

Grid = list[list[str]]
"""The cells of a block, in rows of one length. A blank cell is the empty text."""

# Titles and spanning headings above a header take at most this many rows.
_HEADER_ROWS = 4


class Gaps(Enum):
    """Whether blank rows and blank columns divide two tables, or only space out one."""

    ROWS_DIVIDE = auto()
    BOTH_DIVIDE = auto()
    NEITHER_DIVIDES = auto()


def _values_in(rows: Sequence[CellRow]) -> frozenset[str]:
    first_column: dict[str, int] = {}
    recurring = set()
    for row in rows:
        for column, cell in enumerate(row.columns or row.cells):
            is_own = cell and not isinstance(cell, Covered)
            if is_own and first_column.setdefault(cell, column) != column:
                recurring.add(cell)
    # A weak name such as `c` is more often an element than an operation.
    return frozenset(cell for cell in recurring if cell in WEAK or not arity_of(cell))


def _blocks(
    rows: Sequence[CellRow], bridging: frozenset[str] = frozenset()
) -> Iterator[list[CellRow]]:
    """The runs of rows between blank lines. A row that starts with a cell of `bridging` runs on."""
    block: list[CellRow] = []
    for row in rows[:-1]:
        if row.opens and block and row.cells[0] not in bridging:
            yield block
            block = []
        block.append(row)
    if block:
        yield block


def _grid(block: Sequence[CellRow], values: frozenset[str]) -> Grid:
    """The block in its columns, after rule 1. A merged heading stays in its first cell alone."""
    width = max(len(row.columns or row.cells) for row in block)
    grid = []
    for row in block:
        cells = [
            "" if isinstance(cell, Covered) and cell not in values else str(cell)
            for cell in row.columns or row.cells
        ]
        grid.append(cells + [""] * (width - len(cells)))
    return grid


def _is_mostly_values(cells: Sequence[str], values: frozenset[str]) -> bool:
    filled = [cell for cell in cells if cell]
    return 2 * sum(cell in values for cell in filled) > len(filled)


def _is_entry(cell: str, values: frozenset[str]) -> bool:
    """Whether a cell is a value, perhaps in brackets or with a stray mark, as `[0` or `T?` is."""
    return cell in values or cell.strip(punctuation + " ") in values


def _names_operation(cell: str) -> bool:
    """Whether a cell is a heading such as `not p`, as against a remark such as `not designated`."""
    name = operation_name(cell)
    return is_variable(cell) or name != cell or (" " not in name and role_of(name) is not None)


def _set_remarks_aside(grid: Grid, values: frozenset[str], has_columns: bool) -> list[list[str]]:
    """Rule 2. Blanks out the remarks, and returns those of each row.

    Where cells are only words between spaces, a remark is what makes a row longer than the others.
    """
    remarks: list[list[str]] = [[] for _ in grid]
    with_values = [index for index, cells in enumerate(grid) if not values.isdisjoint(cells)]
    if len(with_values) < 2:
        return remarks
    # The row above the first value may be the header, or may have headings that span it.
    start = max(with_values[0] - 1, 0)
    table = range(start, with_values[-1] + 1)
    first_with_values = grid[with_values[0]]
    lengths = [sum(map(bool, grid[index])) for index in with_values]
    first_column = 0 if has_columns else max(lengths[0], min(lengths[1:]))
    for column in range(first_column, len(grid[0])):
        cells = [grid[index][column] for index in table if grid[index][column]]
        if any(_is_entry(cell, values) or _names_operation(cell) for cell in cells):
            continue
        # An absorbing element that has lost its row heads a column that holds nothing else.
        if cells[1:] and cells[0] == first_with_values[column] and cells[0] in cells[1:]:
            continue
        for index in table:
            if grid[index][column]:
                remarks[index].append(grid[index][column])
                grid[index][column] = ""
    return remarks


def _element_runs(header: Sequence[str], values: frozenset[str]) -> list[range]:
    """The stretches of a header that list elements. A new one starts where an element recurs."""
    runs = []
    for is_value, stretch in groupby(range(len(header)), lambda column: header[column] in values):
        if not is_value:
            continue
        columns = list(stretch)
        start, seen = columns[0], set[str]()
        for column in columns:
            if header[column] in seen:
                runs.append(range(start, column))
                start, seen = column, set()
            seen.add(header[column])
        runs.append(range(start, columns[-1] + 1))
    return [run for run in runs if len(run) > 1]


def _joined_header(upper: list[str], lower: list[str], values: frozenset[str]) -> list[str] | None:
    """Rule 3: one header for two rows, with the name of each binary table before its elements.

    None unless `upper` has exactly one heading over each list of elements in `lower`. The result
    is a plain row, whose cells are no longer in their columns.
    """
    runs = _element_runs(lower, values)
    spanning = [[upper[column] for column in run if upper[column]] for run in runs]
    if not runs or any(len(headings) != 1 for headings in spanning):
        return None
    names = {run.start: headings[0] for run, headings in zip(runs, spanning, strict=True)}
    in_runs = {column for run in runs for column in run}
    if any(lower[column] in names.values() for column in in_runs):
        return None
    header = []
    for column, cell in enumerate(lower):
        if column in names and not is_variable(names[column]):
            header.append(names[column])
        if column in in_runs:
            header.append(cell)
            continue
        # Any other column has its heading in either row. The side needs none.
        headings = [text for text in (cell, upper[column]) if text and not is_variable(text)]
        header += [text for text in headings if arity_of(text)][:1] or headings[:1]
    return header


def _lower_spanning_headings(grid: Grid, values: frozenset[str]) -> None:
    """Apply rule 3 to the first two rows that it fits. A row of variables may stand between."""
    for index in range(1, min(len(grid) - 1, _HEADER_ROWS)):
        if not _element_runs(grid[index], values):
            continue
        above = index - 1
        if above and all(is_variable(cell) for cell in grid[above] if cell):
            above -= 1
        if header := _joined_header(grid[above], grid[index], values):
            grid[above:index] = [[] for _ in range(above, index)]
            grid[index] = header
        return


def _fill_groups(body: Grid, column: int, size: int) -> None:
    """Repeat an argument that is written once for each group of `size` rows."""
    groups = [body[start : start + size] for start in range(0, len(body), size)]
    written = [[cells[column] for cells in group if cells[column]] for group in groups]
    if all(len(texts) == 1 for texts in written):
        for group, (text,) in zip(groups, written, strict=True):
            for cells in group:
                cells[column] = text


def _fill_unary(body: Grid, column: int, argument: int) -> None:
    """Repeat the value of a unary operation that is written once for each argument."""
    written = [(cells[argument], cells[column]) for cells in body if cells[column]]
    value_at = dict(written)
    if len(written) == len(value_at) and value_at.keys() == {cells[argument] for cells in body}:
        for cells in body:
            cells[column] = value_at[cells[argument]]


def _fill_pairs(grid: Grid) -> None:
    """Rule 4, if the block is a header with two variables over a square number of rows."""
    for index, header in enumerate(grid[:_HEADER_ROWS]):
        arguments = [column for column, cell in enumerate(header) if is_variable(cell)][:2]
        body = grid[index + 1 :]
        size = isqrt(len(body))
        if len(arguments) < 2 or size < 2 or size * size != len(body):
            continue
        # Elements called `a` and `b` look like variables, but recur under their header.
        if any(header[argument] in cells for cells in body for argument in arguments):
            continue
        for argument in arguments:
            _fill_groups(body, argument, size)
        for column, heading in enumerate(header):
            if not heading or column in arguments or arity_of(heading) == 2:
                continue
            rest = heading.replace(operation_name(heading), "", 1)
            mentioned = [argument for argument in arguments if header[argument] in rest]
            if len(mentioned) == 1 or (not mentioned and arity_of(heading) == 1):
                for argument in mentioned or arguments:
                    _fill_unary(body, column, argument)
        return


def _side_by_side(block: list[CellRow]) -> Iterator[list[CellRow]]:
    """The parts of a block that blank columns divide, from left to right and then downwards."""
    if not all(row.columns for row in block):
        yield block
        return
    used = sorted({column for row in block for column, cell in enumerate(row.columns) if cell})
    # Adjacent columns have the same difference from their rank.
    stretches = [
        [column for _, column in stretch]
        for _, stretch in groupby(enumerate(used), lambda ranked: ranked[1] - ranked[0])
    ]
    if len(stretches) == 1:
        yield block
        return
    above = [prose for row in block for prose in row.above]
    for columns in stretches:
        pieces = [row.columns[columns[0] : columns[-1] + 1] for row in block]
        for is_filled, run in groupby(zip(block, pieces, strict=True), lambda pair: any(pair[1])):
            if is_filled:
                part = [row._replace(columns=piece, above=(), text="") for row, piece in run]
                part[0], above = part[0]._replace(above=above), []
                yield part


def rewritten(rows: Sequence[CellRow], gaps: Gaps) -> list[CellRow]:
    """The rows after the four rules."""
    values = _values_in(rows)
    result = RowCollector(bridge_gaps=False)
    for whole in _blocks(rows, values if gaps is Gaps.NEITHER_DIVIDES else frozenset()):
        for block in _side_by_side(whole) if gaps is Gaps.BOTH_DIVIDE else [whole]:
            grid = _grid(block, values)
            has_columns = bool(block[0].columns)
            remarks = _set_remarks_aside(grid, values, has_columns)
            if has_columns:
                _fill_pairs(grid)
                _lower_spanning_headings(grid, values)
            result.add_gap()
            for row, cells, beside in zip(block, grid, remarks, strict=True):
                for prose in row.above:
                    result.add_prose(*prose)
                if beside:
                    result.add_remark(row.line, " ".join(beside))
                if filled := [cell for cell in cells if cell]:
                    text = row.text if filled == row.cells else ""
                    # A header that rule 3 has joined is no longer in its columns.
                    in_columns = row.columns and len(cells) == len(grid[-1])
                    result.add(row.line, filled, text, cells if in_columns else ())
    for prose in rows[-1].above:
        result.add_prose(*prose)
    return result.finish()


def blank_cell(rows: Sequence[CellRow]) -> ReadError | None:
    """The first blank among the entries of a table, to explain why the rows cannot be read."""
    values = _values_in(rows)
    for block in _blocks(rows):
        if not all(row.columns for row in block):
            continue
        grid = _grid(block, values)
        header: list[str] = []
        for row, cells in zip(block, grid, strict=True):
            if row.cells[0] not in values or not _is_mostly_values(cells, values) or not header:
                header = cells
                continue
            side = cells.index(row.cells[0])
            if sum(map(bool, header)) < len(row.cells) - 1:
                continue  # What stands above is a title, and no header.
            for heading, cell in zip(header[side:], cells[side:], strict=True):
                if heading and not cell:
                    return ReadError(
                        row.line,
                        f"this row is blank under {quoted(heading)}: write out every entry",
                    )
    return None
