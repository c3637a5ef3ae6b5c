"""Writers of grids of cells, for the tests of tables whose cells have positions.

A grid is a list of rows, in which a blank cell is the empty text. A merge is a tuple of the row
and the column of its first cell, its height and its width.
"""

import csv
import io
from itertools import groupby
from xml.sax.saxutils import escape, quoteattr
from zipfile import ZipFile

from openpyxl import Workbook


def saved(book):
    book.save(out := io.BytesIO())
    return out.getvalue()


def xlsx_of(sheets, hidden=(), merges=()):
    book = Workbook()
    for title, grid in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title in hidden else "visible"
        for row in grid:
            sheet.append([None if cell == "" else cell for cell in row])
        for row, column, height, width in merges:
            sheet.merge_cells(None, row + 1, column + 1, row + height, column + width)
    return saved(book)


def zipped(members):
    with ZipFile(out := io.BytesIO(), "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return out.getvalue()


def ods_around(tables):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "style", "table", "text")
    )
    content = (
        f"<office:document-content {spaces}><office:automatic-styles>"
        '<style:style style:name="unseen"><style:table-properties table:display="false"/>'
        "</style:style></office:automatic-styles>"
        f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
        "</office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "content.xml": content})


def _ods_cell(cell, span):
    attributes = ""
    if span:
        attributes = ' table:number-rows-spanned="{}" table:number-columns-spanned="{}"'
        attributes = attributes.format(*span)
    if str(cell).startswith("="):
        return f"{attributes} table:formula={quoteattr(cell)}/>"
    if not isinstance(cell, str):
        attributes += f' office:value-type="float" office:value="{cell}"'
    if cell == "":
        return f"{attributes}/>"
    return f"{attributes}><text:p>{escape(str(cell))}</text:p></table:table-cell>"


def ods_of(sheets, hidden=(), merges=()):
    """Equal neighbours are written once, and blank rows fill the sheet, as in LibreOffice."""
    spans = {merge[:2]: merge[2:] for merge in merges}
    tables = ""
    for title, grid in sheets.items():
        style = "unseen" if title in hidden else "plain"
        tables += f'<table:table table:name={quoteattr(title)} table:style-name="{style}">'
        for index, row in enumerate(grid):
            cells = [_ods_cell(cell, spans.get((index, column))) for column, cell in enumerate(row)]
            tables += "<table:table-row>"
            for cell, run in groupby(cells):
                tables += f'<table:table-cell table:number-columns-repeated="{len([*run])}"{cell}'
            tables += "</table:table-row>"
        tables += (
            '<table:table-row table:number-rows-repeated="1048000">'
            '<table:table-cell table:number-columns-repeated="16384"/></table:table-row>'
            "</table:table>"
        )
    return ods_around(tables)


def _padded(grid):
    width = max(map(len, grid))
    return [[*row, *[""] * (width - len(row))] for row in grid]


def csv_of(grid, delimiter=","):
    csv.writer(out := io.StringIO(), delimiter=delimiter).writerows(_padded(grid))
    return out.getvalue()


def markdown_of(grid):
    rows = ["| " + " | ".join(row) + " |" for row in _padded(grid)]
    return "\n".join([rows[0], "|---|---|", *rows[1:]])


def latex_of(grid, merges=()):
    rows = _padded(grid)
    for row, column, height, width in merges:
        if height > 1:
            rows[row][column] = rf"\multirow{{{height}}}{{*}}{{{rows[row][column]}}}"
        if width > 1:
            rows[row][column] = rf"\multicolumn{{{width}}}{{c}}{{{rows[row][column]}}}"
            rows[row][column + 1 : column + width] = [None] * (width - 1)
    lines = [" & ".join(cell for cell in row if cell is not None) for row in rows]
    return "\\begin{tabular}{*{20}c}\n" + " \\\\\n".join(lines) + "\n\\end{tabular}\n"


WORKBOOKS = {"xlsx": xlsx_of, "ods": ods_of}
# The first three can merge cells. In the others, the covered cells are simply blank.
GRID_WRITERS = {
    "xlsx": lambda grid, merges=(): xlsx_of({"Data": grid}, merges=merges),
    "ods": lambda grid, merges=(): ods_of({"Data": grid}, merges=merges),
    "latex": latex_of,
    "csv": lambda grid, merges=(): csv_of(grid),
    "tsv": lambda grid, merges=(): csv_of(grid, "\t"),
    "markdown": lambda grid, merges=(): markdown_of(grid),
}
