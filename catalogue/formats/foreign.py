"""Formats that we recognise but do not read, so that a refusal can name its true cause.

A file is compared with these marks only after the readers have failed on it. A mark that also
occurs in a readable file therefore does no harm. To recognise another format, add an entry to one
of the two tables.
"""

import re
from collections.abc import Collection
from typing import NamedTuple

from catalogue.errors import ReadError

_SAVE = "save it as .xlsx, .ods or CSV"
_COPY = "copy its tables into a text file or a spreadsheet"
_COPY_SHOWN = "copy the tables as they are displayed, and not their source"
_PRINT = "write its tables as CSV or JSON"
_UNPACK = "unpack it first"


class ForeignFormat(NamedTuple):
    """A format, with the words for it in a message."""

    description: str
    cure: str

    def refusal(self) -> ReadError:
        return ReadError(None, f"this is {self.description}, which we do not read: {self.cure}")


# Each pattern is searched for in the first bytes of a file, and the first that is found decides.
_BY_CONTENT = {
    rb"\A\xd0\xcf\x11\xe0": ForeignFormat(
        "an old Office file (.xls or .doc) or a workbook with a password",
        f"{_SAVE}, without a password",
    ),
    rb"\A%PDF-": ForeignFormat("a PDF", _COPY),
    rb"\A(?:\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF.{0,4}WEBP)": ForeignFormat(
        "a picture", "type its tables as text"
    ),
    rb"\A\{\\rtf": ForeignFormat("rich text (.rtf)", "save it as plain text"),
    rb"\ASQLite format 3": ForeignFormat("an SQLite database", _PRINT),
    rb"\A\x93NUMPY": ForeignFormat("a NumPy array (.npy)", _PRINT),
    rb"\A\x80[\x04\x05]\x95": ForeignFormat("a Python pickle", _PRINT),
    rb"\A(?:PAR1|ARROW1)": ForeignFormat("a Parquet or Arrow file", _PRINT),
    rb"\AMATLAB \d\.\d MAT-file": ForeignFormat("a MATLAB file (.mat)", _PRINT),
    rb"\A(?:7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd)": ForeignFormat("a compressed file", _UNPACK),
    rb"\AID;P": ForeignFormat("a SYLK spreadsheet (.slk)", _SAVE),
    rb"\ATABLE\s+0,1\s": ForeignFormat("a DIF spreadsheet (.dif)", _SAVE),
    rb"opendocument\.spreadsheet": ForeignFormat("a flat OpenDocument spreadsheet (.fods)", _SAVE),
    rb"<office:document\b": ForeignFormat("a flat OpenDocument file", _COPY),
    rb"<(?:\w+:)?Workbook\s+xmlns": ForeignFormat("a spreadsheet in XML", _SAVE),
    rb'"cell_type"\s*:': ForeignFormat("a Jupyter notebook", _COPY),
    rb"(?m)^[ \t:]*\{\|": ForeignFormat("wikitext", _COPY_SHOWN),
    rb"<(?:\w+:)?mtable\b": ForeignFormat("MathML", _COPY_SHOWN),
    rb"<svg\b": ForeignFormat("a picture", "type its tables as text"),
    rb"(?i)<!DOCTYPE html|<html\b|</t[dr]>|<table\b": ForeignFormat("HTML", _COPY_SHOWN),
    rb"(?i)\[/t[dr]\]": ForeignFormat("BBCode", _COPY_SHOWN),
    rb"#table\(|\btable\(\s*columns:": ForeignFormat("Typst's source", _COPY_SHOWN),
    rb"\.\. list-table::": ForeignFormat("a list-table of reStructuredText", _COPY_SHOWN),
}

# Each pattern is matched with the names of the members of a ZIP archive.
_BY_MEMBER = {
    r"xl/workbook\.bin": ForeignFormat("a binary workbook (.xlsb)", _SAVE),
    r"word/document\.xml": ForeignFormat("a Word document", _COPY),
    r"ppt/presentation\.xml": ForeignFormat("a PowerPoint presentation", _COPY),
    r"Index/.*\.iwa": ForeignFormat("a file of Apple's Numbers or Pages", _SAVE),
    r"content\.xml": ForeignFormat("an OpenDocument file other than a spreadsheet", _COPY),
    r".*\.npy": ForeignFormat("an archive of NumPy arrays (.npz)", _PRINT),
}


def format_of(content: bytes) -> ForeignFormat | None:
    """The foreign format whose mark these bytes have, if there is one."""
    # Without its zero bytes, ASCII text in UTF-16 or UTF-32 has the same marks as in UTF-8.
    content = content.replace(b"\0", b"")
    for byte_order_mark in (b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff"):
        content = content.removeprefix(byte_order_mark)
    for mark, foreign in _BY_CONTENT.items():
        if re.search(mark, content):
            return foreign
    return None


def archive_refusal(members: Collection[str]) -> ReadError:
    """Why a ZIP archive with these members, which is no workbook, is not read."""
    for pattern, foreign in _BY_MEMBER.items():
        if any(re.fullmatch(pattern, member) for member in members):
            return foreign.refusal()
    return ReadError(None, f"this file is compressed: {_UNPACK}")
