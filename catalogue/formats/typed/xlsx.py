"""The sheets of an Excel workbook (.xlsx).

openpyxl gives the values. In its streaming mode it does not say which cells are merged, or which
values come from formulas, so a second pass over the XML of a sheet finds those.

A workbook stores the last value of each formula beside it. Libraries that write workbooks compute
nothing: openpyxl stores no value, and XlsxWriter stores 0 unless it is given the value. Both set
`fullCalcOnLoad`, which asks a spreadsheet program to compute every formula on opening the file.
"""

import io
import re
from collections.abc import Iterator
from contextlib import closing
from zipfile import ZipFile

from defusedxml.ElementTree import fromstring, iterparse
from openpyxl import load_workbook
from openpyxl.utils.cell import coordinate_to_tuple

from catalogue.formats.typed.sheets import Allowance, CellPosition, Merge, Sheet

WORKBOOK = "xl/workbook.xml"
_RELATIONS = "xl/_rels/workbook.xml.rels"
_FORMULA_OR_MERGE = re.compile(rb"[<:](?:f[\s/>]|mergeCell\b)")


def _local_name(tag: str) -> str:
    """A tag or an attribute without its namespace."""
    return tag.rpartition("}")[2]


def _position(reference: str) -> CellPosition:
    row, column = coordinate_to_tuple(reference)
    return CellPosition(row - 1, column - 1)


def _members_by_title(archive: ZipFile) -> dict[str, str]:
    """For each sheet, the member of the archive that holds it."""
    targets = {
        relation.attrib["Id"]: relation.attrib["Target"]
        for relation in fromstring(archive.read(_RELATIONS))
    }
    members = {}
    for sheet in fromstring(archive.read(WORKBOOK)).iterfind("{*}sheets/{*}sheet"):
        attributes = {_local_name(name): value for name, value in sheet.items()}
        if target := targets.get(attributes.get("id", "")):
            members[attributes["name"]] = target[1:] if target[0] == "/" else f"xl/{target}"
    return members


def _asks_to_be_computed(archive: ZipFile) -> bool:
    settings = fromstring(archive.read(WORKBOOK)).find("{*}calcPr")
    return settings is not None and settings.get("fullCalcOnLoad") in ("1", "true")


def _add_formulas_and_merges(sheet: Sheet, xml: bytes) -> None:
    stored_values: dict[CellPosition, str] = {}
    row_index = -1
    for _, element in iterparse(io.BytesIO(xml)):
        tag = _local_name(element.tag)
        if tag == "mergeCell":
            corners = element.attrib["ref"].split(":")
            sheet.merges.append(Merge(_position(corners[0]), _position(corners[-1])))
        elif tag == "row":
            # A row or a cell that does not give its position follows the one before it.
            row_index = int(float(element.get("r", row_index + 2))) - 1
            column = -1
            for cell in element:
                column = _position(cell.attrib["r"]).column if cell.get("r") else column + 1
                if cell.find("{*}f") is None:
                    continue
                if value := cell.findtext("{*}v"):
                    stored_values[CellPosition(row_index, column)] = value
                elif sheet.asks_to_be_computed or cell.get("t") != "str":
                    # Any other formula without a value has given the empty text.
                    sheet.uncomputed.append(CellPosition(row_index, column))
            element.clear()
    if sheet.asks_to_be_computed and set(stored_values.values()) == {"0"}:
        sheet.uncomputed += stored_values
    else:
        sheet.formulas += stored_values


def sheets(data: bytes, archive: ZipFile, allowance: Allowance) -> Iterator[Sheet]:
    """The sheets in their order. `archive` is `data`, opened."""
    book = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    members = _members_by_title(archive)
    asks_to_be_computed = _asks_to_be_computed(archive)
    with closing(book):
        for worksheet in book.worksheets:
            hidden = worksheet.sheet_state != "visible"
            sheet = Sheet(worksheet.title, hidden, asks_to_be_computed=asks_to_be_computed)
            if not sheet.hidden:
                worksheet.reset_dimensions()  # Some programs declare them wrongly.
                for index, values in enumerate(worksheet.iter_rows(values_only=True)):
                    is_filled = any(value is not None for value in values)
                    allowance.spend(len(values) + 1, rows=int(is_filled))
                    if is_filled:
                        sheet.rows[index] = list(values)
                xml = archive.read(members[sheet.title])
                if _FORMULA_OR_MERGE.search(xml):
                    _add_formulas_and_merges(sheet, xml)
            yield sheet
