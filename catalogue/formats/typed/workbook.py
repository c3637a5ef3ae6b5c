"""The algebras in a workbook, .xlsx or .ods.

`xlsx` and `ods` give the sheets. Here they become rows of cells, with the title of each sheet as a
caption, and are read like any other typed tables. Two things in a workbook are not data:

- A hidden sheet is passed over, with a note.
- A formula that was never computed has no value. If the tables are IBSLs without such cells, a note
  says so. Otherwise the workbook is refused, because those cells may be the cause.
"""

import io
import sys
import warnings
from collections.abc import Sequence
from zipfile import ZipFile

from catalogue.arguments.spelling import plain
from catalogue.errors import ReadError, quoted
from catalogue.formats.foreign import archive_refusal
from catalogue.formats.model import Model
from catalogue.formats.typed import weighing
from catalogue.formats.typed.rows import CellRow, Covered, RowCollector
from catalogue.formats.typed.sheets import Allowance, CellPosition, Sheet, too_large
from catalogue.formats.typed.tex_cells import plain_cell_of
from catalogue.limits import TYPED_CHARACTERS

_MOST_TITLES = 5


class SheetLine(int):
    """The number of a row, which in a message names its sheet too."""

    sheet: str

    def __new__(cls, number: int, sheet: str) -> "SheetLine":
        line = super().__new__(cls, number)
        line.sheet = sheet
        return line

    def __format__(self, _: str) -> str:
        return f"{int(self)} of the sheet {quoted(self.sheet)}"

    def __eq__(self, other: object) -> bool:
        """Rows of different sheets are different lines."""
        return super().__eq__(other) is True and getattr(other, "sheet", self.sheet) == self.sheet

    def __hash__(self) -> int:
        return super().__hash__()


def _read_sheets(data: bytes, allowance: Allowance) -> list[Sheet]:
    # These load openpyxl and the XML parser, which no other format needs.
    from catalogue.formats.typed import ods, xlsx

    if len(data) > TYPED_CHARACTERS:
        raise too_large(f"{TYPED_CHARACTERS:,} bytes")
    try:
        # openpyxl warns of styles and extensions that it would drop on saving.
        with warnings.catch_warnings(action="ignore"), ZipFile(io.BytesIO(data)) as archive:
            # No member is unpacked past the size that it declares.
            if sum(member.file_size for member in archive.infolist()) > TYPED_CHARACTERS:
                raise too_large(f"{TYPED_CHARACTERS:,} bytes, once it is unpacked")
            if xlsx.WORKBOOK in archive.namelist():
                return list(xlsx.sheets(data, archive, allowance))
            if ods.is_spreadsheet(archive):
                return list(ods.sheets(archive, allowance))
            raise archive_refusal(archive.namelist())
    except (ReadError, ImportError, MemoryError):
        raise
    except Exception as error:  # A damaged file raises whatever its parser happens to meet.
        raise ReadError(
            None, f"this compressed file is damaged, or is no workbook: {quoted(error, 80)}"
        ) from None


def _text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return sys.intern(plain_cell_of(plain(str(value)).strip()))


def _grid(sheet: Sheet, allowance: Allowance) -> dict[int, list[str]]:
    """The text of each cell, in its column, by the index of its row."""
    grid = {index: list(map(_text, values)) for index, values in sheet.rows.items()}

    def put(position: CellPosition, text: str) -> None:
        cells = grid.setdefault(position.row, [])
        if (missing := position.column + 1 - len(cells)) > 0:
            allowance.spend(missing)
            cells += [""] * missing
        cells[position.column] = text

    # Each gets a text of its own, so that it can pass neither for a blank nor for an element.
    for position in sheet.uncomputed:
        put(position, f"formula@{position}")
    width = max(map(len, grid.values()), default=0)
    for first, last in sheet.merges:
        cells = grid.get(first.row, [])
        if first.column >= len(cells) or not cells[first.column]:
            continue
        covered = Covered(cells[first.column])
        # A merge may run on to the edge of the sheet, where there is no table.
        rows = range(first.row, min(last.row, max(sheet.rows, default=0)) + 1)
        columns = range(first.column, min(last.column + 1, width))
        allowance.spend(len(rows) * len(columns))
        for row in rows:
            for column in columns:
                if (row, column) != first:
                    put(CellPosition(row, column), covered)
    return grid


def _rows(sheets: Sequence[Sheet], allowance: Allowance) -> list[CellRow]:
    rows = RowCollector()
    for sheet in sheets:
        if sheet.hidden:
            continue
        rows.add_gap()
        rows.add_prose(SheetLine(1, sheet.title), sheet.title)
        previous = -1
        for index, cells in sorted(_grid(sheet, allowance).items()):
            if index > previous + 1:
                rows.add_gap()
            rows.add_in_columns(SheetLine(index + 1, sheet.title), cells)
            previous = index
    return rows.finish()


def _titles(sheets: Sequence[Sheet]) -> str:
    titles = [quoted(sheet.title) for sheet in sheets[:_MOST_TITLES]]
    if len(sheets) > _MOST_TITLES:
        titles.append("...")
    return f"{'sheet' if len(sheets) == 1 else 'sheets'} {', '.join(titles)}"


def _hidden_note(sheets: Sequence[Sheet]) -> str | None:
    hidden = [sheet for sheet in sheets if sheet.hidden]
    if not hidden:
        return None
    return f"the hidden {_titles(hidden)} {'is' if len(hidden) == 1 else 'are'} not read"


def _formula_note(sheets: Sequence[Sheet]) -> str | None:
    """Names the first formula whose value cannot be trusted, if there is one."""
    for sheet in sheets:
        if sheet.uncomputed:
            cell = f"{min(sheet.uncomputed)} of the sheet {quoted(sheet.title)}"
            return f"the formula in cell {cell} was never computed"
    for sheet in sheets:
        if sheet.has_doubtful_formulas():
            cell = f"{min(sheet.formulas)} of the sheet {quoted(sheet.title)}"
            return f"the formula in cell {cell} may never have been computed"
    return None


def _formula_refusal(note: str) -> ReadError:
    return ReadError(
        None,
        f"{note}: open the workbook in a spreadsheet program, recalculate all its formulas, and "
        "save it",
    )


def _models(sheets: Sequence[Sheet], rows: list[CellRow]) -> list[Model]:
    if models := weighing.read([rows]):
        return models
    visible = [sheet for sheet in sheets if not sheet.hidden]
    raise ReadError(
        None,
        f"there is no model in the {_titles(visible) if visible else 'workbook'}: expected a table "
        "with the same elements along its top and its side",
    )


def read(data: bytes) -> list[Model]:
    """The algebras in the visible sheets. One that has no name takes the title of its sheet."""
    allowance = Allowance()
    sheets = _read_sheets(data, allowance)
    rows = _rows(sheets, allowance)
    hidden_note, formula_note = _hidden_note(sheets), _formula_note(sheets)
    try:
        models = _models(sheets, rows)
    except ReadError as error:
        if formula_note:
            raise _formula_refusal(formula_note) from None
        if hidden_note:
            raise ReadError(None, f"{error} ({hidden_note})") from None
        raise
    for model in models:
        assert isinstance(model.line, SheetLine)
        is_ibsl = weighing.is_ibsl(model)
        if formula_note and not is_ibsl:
            raise _formula_refusal(formula_note)
        model.name = model.name or model.line.sheet
        if len(models) > 1 or hidden_note or not is_ibsl:
            model.notes.append(f"the tables start on the sheet {quoted(model.line.sheet)}")
        model.notes += filter(None, [hidden_note, formula_note])
    return models
