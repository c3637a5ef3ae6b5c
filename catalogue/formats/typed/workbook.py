"""The cells of a spreadsheet's own file, .xlsx. The name of each sheet is a caption."""

import io
import sys
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing

from catalogue.errors import ReadError, quoted
from catalogue.formats.typed.rows import Row, Rows
from catalogue.formats.typed.tex import plain_cell_of
from catalogue.limits import TITLE_LINES, TYPED_CHARACTERS, WORKBOOK_CELLS
from catalogue.text.spelling import plain


class _Place(int):
    """The number of a row, which in a message names its sheet too."""

    sheet = ""

    def __format__(self, _: str) -> str:
        return f"{int(self)} of the sheet {quoted(self.sheet)}"


def _place(number: int, sheet: str) -> int:
    place = _Place(number)
    place.sheet = sheet
    return place


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return sys.intern(plain_cell_of(plain(str(value)).strip()))


def _sheets(data: bytes) -> Iterator[tuple[str, Iterator[tuple[object, ...]]]]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            cure = "save it as .xlsx or CSV" if "mimetype" in archive.namelist() else ""
            raise ReadError(None, f"this file is compressed: {cure or 'unpack it first'}")
        # No member is unpacked past the size that it declares.
        if sum(each.file_size for each in archive.infolist()) > TYPED_CHARACTERS:
            raise ReadError(None, _too_large(f"{TYPED_CHARACTERS:,} bytes, once it is unpacked"))
    from openpyxl import load_workbook

    book = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    with closing(book):
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # Some programs declare them wrongly.
            yield sheet.title, sheet.iter_rows(values_only=True)


def _too_large(limit: str) -> str:
    return f"the workbook is past the limit of {limit}: save its tables as CSV"


def _rows(data: bytes) -> list[Row]:
    rows, lines, room = Rows(), TITLE_LINES, WORKBOOK_CELLS
    for title, sheet in _sheets(data):
        rows.opens = True
        rows.say(_place(1, title), title)
        for number, values in enumerate(sheet, 1):
            cells = [text for each in values if each is not None and (text := _text(each))]
            lines -= bool(cells)
            if (room := room - len(values) - 1) < 0 or lines < 0:
                limit = f"{TITLE_LINES:,} rows and {WORKBOOK_CELLS:,} cells"
                raise ReadError(None, _too_large(limit))
            if cells:
                rows.add(_place(number, title), cells)
            rows.opens = not cells
    return rows.finish()


def cells(data: bytes) -> list[Row]:
    if len(data) > TYPED_CHARACTERS:
        raise ReadError(None, _too_large(f"{TYPED_CHARACTERS:,} bytes"))
    try:
        # openpyxl warns of styles and extensions that it would drop on saving.
        with warnings.catch_warnings(action="ignore"):
            return _rows(data)
    except (ReadError, ImportError, MemoryError):
        raise
    except Exception as error:  # A damaged file raises whatever its parser happens to meet.
        raise ReadError(
            None, f"this compressed file is damaged, or is no workbook: {quoted(error, 80)}"
        ) from None
