"""The sheets of an OpenDocument spreadsheet (.ods), as LibreOffice saves it.

All that we need is in one XML file, which lists the cells row by row (OpenDocument 1.3, part 3,
section 9.1). A row or a cell may say that it is repeated, and a sheet often ends in a million
repeated blank rows, so blanks are only counted and never made.

The XML is parsed by defusedxml. The libraries for .ods that are light enough, such as
python-calamine, report neither merged cells nor formulas that have no value.
"""

from collections.abc import Iterator
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from defusedxml.ElementTree import fromstring

from catalogue.errors import ReadError
from catalogue.formats.typed.sheets import Allowance, CellPosition, Merge, Sheet

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "style", "table", "text")
)
_CELL = _TABLE + "table-cell"
_COVERED_CELL = _TABLE + "covered-table-cell"


def _count(element: Element, attribute: str) -> int:
    """How often a row or a cell is repeated, or how far a cell spans."""
    return max(1, int(element.get(_TABLE + attribute, 1)))


def _text(element: Element) -> str:
    """The text of a paragraph, in which spaces, tabs and line breaks may be elements."""
    if element.tag in (_TEXT + "s", _TEXT + "tab", _TEXT + "line-break"):
        return " "
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)


def _value(cell: Element) -> object:
    """A number as it is stored, and anything else as it is displayed. None for a blank."""
    if cell.tag == _COVERED_CELL:
        return None
    displayed = " ".join(map(_text, cell.iterfind(_TEXT + "p")))
    is_error = displayed.startswith(("#", "Err:"))
    if (number := cell.get(_OFFICE + "value")) and not is_error:
        return float(number)
    stored = (cell.get(f"{_OFFICE}{kind}-value") for kind in ("string", "boolean", "date"))
    return displayed or next(filter(None, stored), None)


def _is_uncomputed(cell: Element) -> bool:
    """A computed formula has a value, or at least an empty paragraph for the empty text."""
    has_formula = cell.tag == _CELL and _TABLE + "formula" in cell.attrib
    return has_formula and _value(cell) is None and cell.find(_TEXT + "p") is None


def _filled_cells(row: Element, allowance: Allowance) -> Iterator[tuple[int, Element]]:
    """The cells that hold a value or a formula, each with its column."""
    column = 0
    for cell in row:
        if cell.tag not in (_CELL, _COVERED_CELL):
            continue
        repeats = _count(cell, "number-columns-repeated")
        if _value(cell) is not None or _is_uncomputed(cell):
            allowance.spend(repeats)
            for offset in range(repeats):
                yield column + offset, cell
        column += repeats


def _add_row(sheet: Sheet, index: int, cells: list[tuple[int, Element]], width: int) -> None:
    values: list[object] = [None] * width
    for column, cell in cells:
        position = CellPosition(index, column)
        values[column] = _value(cell)
        if _is_uncomputed(cell):
            sheet.uncomputed.append(position)
        elif _TABLE + "formula" in cell.attrib:
            sheet.formulas.append(position)
        last = CellPosition(
            index + _count(cell, "number-rows-spanned") - 1,
            column + _count(cell, "number-columns-spanned") - 1,
        )
        if last != position:
            sheet.merges.append(Merge(position, last))
    sheet.rows[index] = values


def _add_rows(sheet: Sheet, table: Element, allowance: Allowance) -> None:
    index = 0
    for row in table.iter(_TABLE + "table-row"):
        repeats = _count(row, "number-rows-repeated")
        if cells := list(_filled_cells(row, allowance)):
            width = cells[-1][0] + 1
            allowance.spend(width * repeats - len(cells), rows=repeats)
            for offset in range(repeats):
                _add_row(sheet, index + offset, cells, width)
        index += repeats


def is_spreadsheet(archive: ZipFile) -> bool:
    if "mimetype" not in archive.namelist():
        return False
    return archive.read("mimetype").startswith(b"application/vnd.oasis.opendocument.spreadsheet")


def sheets(archive: ZipFile, allowance: Allowance) -> Iterator[Sheet]:
    """The sheets in their order. A sheet is hidden by the style that it names."""
    manifest = "META-INF/manifest.xml"
    if manifest in archive.namelist() and b"encryption-data" in archive.read(manifest):
        raise ReadError(None, "this workbook has a password: save it without one")
    content = fromstring(archive.read("content.xml"))
    hiding_styles = {
        style.get(_STYLE + "name")
        for style in content.iter(_STYLE + "style")
        if style.find(f"{_STYLE}table-properties[@{_TABLE}display='false']") is not None
    }
    for table in content.iterfind(f"{_OFFICE}body/{_OFFICE}spreadsheet/{_TABLE}table"):
        hidden = table.get(_TABLE + "style-name") in hiding_styles
        sheet = Sheet(table.get(_TABLE + "name", ""), hidden)
        if not hidden:
            _add_rows(sheet, table, allowance)
        yield sheet
