"""Telling a file's format by its content, and handing it to the reader of that format.

A workbook is known by its first bytes. Any other file is read line by line until a line starts one
of the formats that have a mark, and all the rest goes to that format's reader. The lines above the
mark are a title. Typed tables have no mark, so they are what is left if no line has one. Their
readers are slow to load, so we import them only where they are needed.

A new format needs a module with a pattern `START` and a function `read`, and an entry in
`_READERS`.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from copy import copy
from functools import partial
from itertools import chain, islice
from typing import BinaryIO

from catalogue.errors import ReadError
from catalogue.formats import (
    foreign,
    gap,
    json_models,
    mace4,
    our_csv,
    provers,
    result_rows,
    tabular,
)
from catalogue.formats.csv_rows import whole_rows
from catalogue.formats.model import Model
from catalogue.formats.text import HEAD_BYTES, Comments, Lines, read_lines
from catalogue.formats.typed.marks import LISTS_START, TEX_START
from catalogue.limits import MODEL_CHARACTERS, TITLE_LINES, TYPED_CHARACTERS

_Reader = Callable[[Lines], Iterator[Model]]

_ZIP_MARK = b"PK\x03\x04"
_XML = re.compile(r"\s*<(?:\?xml|!DOCTYPE|!--|algebra|\w+Algebra)")
# The styles xml and tex of Mace4's interpformat.
_UNREAD_STYLES = re.compile(r"\s*(?:<!DOCTYPE interps|<interps>|\\begin\{table\}.*% size \d)")
# The line under the header of a typed table: `---+---`, or Markdown's.
_RULE = re.compile(r"\s*+(?:-++\+-++|\|?[\s:]*+-++[\s:]*+\|[-\s:|]++)\s*$")
_READERS: dict[re.Pattern[str], _Reader] = {
    tabular.START: tabular.read,
    provers.START: provers.read,
    json_models.START: json_models.read,
    gap.START: gap.read,
    our_csv.OUR_CSV: our_csv.read_rows,
    our_csv.OUR_ROWS: our_csv.read_rows,
    result_rows.TABLE_START: result_rows.read_table,
    result_rows.TABULAR_START: result_rows.read_tabular,
}
# Mace4's reader skips the text between models, and this tells it what it must not skip. The pattern
# of our CSV has a flag of its own and cannot be joined, so the start of its header stands for it.
_OTHER_THAN_MACE4 = re.compile(
    "|".join(
        [start.pattern for start in _READERS if start is not our_csv.OUR_CSV]
        + [_XML.pattern, _UNREAD_STYLES.pattern, _RULE.pattern]
        + [".*" + TEX_START.pattern, "id,sizes,"]
    )
)
# A printed matrix is told from JSON by this many more lines, if its first line is short.
# The header of our CSV may run over as many more.
_LINES_AHEAD = 4
_SHORT_LINE = 20


def _without_unread_styles(lines: Lines) -> Lines:
    for number, line in lines:
        if _UNREAD_STYLES.match(line):
            raise ReadError(number, tabular.OTHER_STYLES)
        yield number, line


def _read_xml(lines: Lines) -> Iterator[Model]:
    from catalogue.formats import uacalc  # It loads the XML parser.

    return uacalc.read(_without_unread_styles(lines))


class _FormatSearch:
    """Goes down the lines of a file, until one has the mark of a format."""

    def __init__(self, lines: Lines, warn: Callable[[str], None]) -> None:
        self.above: list[tuple[int, str]] = []
        """The lines without a mark. Those in a block comment of Mace4's are blank."""
        self._length_above = 0
        self._lines = lines
        self._ahead: list[tuple[int, str]] = []  # Taken from `_lines`, but not yet examined.
        self._warn = warn
        self._comments = Comments()
        self._has_printed_lists = False

    def marked_models(self) -> Iterator[Model] | None:
        """The models from the first mark on. None if there is none: then all is in `above`."""
        while numbered := self._ahead.pop(0) if self._ahead else next(self._lines, None):
            number, line = numbered = self._with_rest_of_csv_header(*numbered)
            if _UNREAD_STYLES.match(line):
                raise ReadError(number, tabular.OTHER_STYLES)
            if line.lstrip().startswith(mace4.ENTRY_STARTS) and not self._comments.open:
                raise ReadError(number, mace4.STRAY_ENTRY)
            if not self._is_printed_list(line) and (read := self._reader_for(line)):
                # The line above the header of our `tabular` is that table's own \begin.
                title = self.above[:-1] if read is result_rows.read_tabular else self.above
                if _has_table(title):
                    raise ReadError(number, mace4.MIXED_FORMATS)
                return read(chain([numbered], self._ahead, self._lines))
            self._keep(number, line)
        return None

    def _with_rest_of_csv_header(self, number: int, line: str) -> tuple[int, str]:
        """The header of our CSV as one line, where a heading has line breaks. Else this line."""
        if line.count('"') % 2 == 0:
            return number, line
        self._ahead += islice(self._lines, _LINES_AHEAD - len(self._ahead))
        for delimiter in ",;\t":
            unused = iter(self._ahead)
            with suppress(ReadError):
                _, header = next(whole_rows(chain([(number, line)], unused), delimiter))
                is_closed = header.count('"') % 2 == 0
                if is_closed and (our_csv.OUR_CSV.match(header) or our_csv.OUR_ROWS.match(header)):
                    self._ahead = list(unused)
                    return number, header
        return number, line

    def _is_printed_list(self, line: str) -> bool:
        """Once a file has a printed matrix, no line that starts with a bracket is JSON."""
        if not line.lstrip().startswith("["):
            return False
        if not self._has_printed_lists:
            if len(line) < _SHORT_LINE:
                self._ahead += islice(self._lines, _LINES_AHEAD - len(self._ahead))
            start = " ".join([line, *(text for _, text in self._ahead)])
            self._has_printed_lists = bool(LISTS_START.match(start))
        return self._has_printed_lists

    def _reader_for(self, line: str) -> _Reader | None:
        """The reader of the format that starts in this line. This also follows the comments."""
        if not self._comments.open:
            for start, read in _READERS.items():
                if start.match(line):
                    return read
            if _XML.match(line):
                return _read_xml
        # Mace4's reader will see this line again, so it gets the state from before it.
        before = copy(self._comments)
        code = self._comments.strip(line)
        if mace4.START.search(code) or mace4.OPENER.search(code):
            return partial(mace4.read, foreign=_OTHER_THAN_MACE4, warn=self._warn, comments=before)
        return None

    def _keep(self, number: int, line: str) -> None:
        self.above.append((number, "" if self._comments.unclosed else line))
        self._length_above += len(line)
        if number > TITLE_LINES or self._length_above > TYPED_CHARACTERS:
            raise ReadError(
                None,
                f"typed tables, and the text above other formats, stop at the limit of "
                f"{TITLE_LINES:,} lines and {TYPED_CHARACTERS:,} characters",
            )


def _is_blank(lines: list[tuple[int, str]]) -> bool:
    return not any(line.strip() for _, line in lines)


def _has_table(lines: list[tuple[int, str]]) -> bool:
    if _is_blank(lines):
        return False
    if any(_RULE.match(line) for _, line in lines):
        return True
    from catalogue.formats.typed import cells
    from catalogue.formats.typed.layouts import layouts

    return any(layouts(rows, 0) for rows in cells.cuts(lines))


def _typed_models(lines: list[tuple[int, str]]) -> list[Model]:
    from catalogue.formats.typed import cells, weighing

    if _is_blank(lines):
        raise ReadError(None, "the file is empty")
    if models := weighing.read(cells.cuts(lines)):
        return models
    like_tables = (number for number, line in lines if _RULE.match(line) or TEX_START.search(line))
    raise ReadError(
        next(like_tables, None),
        "there is no model in this file: expected a table with the same elements along its top "
        "and its side, Mace4's output, UACalc's XML, or JSON",
    )


def _check_not_markup(model: Model, head: bytes) -> None:
    """Markup can pass for cells, and a verdict on such tables would be a verdict on the markup."""
    has_unary = any(operation.arity == 1 for operation in model.operations)
    if model.system or model.number is not None or (has_unary and not model.unread):
        return
    from catalogue.formats.typed import weighing

    foreign_format = foreign.format_of(head)
    if foreign_format and not weighing.is_ibsl(model):
        raise foreign_format.refusal()


def read_models(stream: BinaryIO, warn: Callable[[str], None]) -> Iterator[Model]:
    """The models in a stream, as they come. There is at least one, or else a `ReadError`."""
    head = stream.read(HEAD_BYTES)
    if head.startswith(_ZIP_MARK):
        from catalogue.formats.typed import workbook

        yield from workbook.read(head + stream.read(TYPED_CHARACTERS))
        return
    try:
        search = _FormatSearch(read_lines(stream, MODEL_CHARACTERS, head), warn)
        models = search.marked_models() or iter(_typed_models(search.above))
        first = next(models, None)
        if first is None:
            raise ReadError(None, "there is no model in this file")
    except ReadError:
        if foreign_format := foreign.format_of(head):
            raise foreign_format.refusal() from None
        raise
    _check_not_markup(first, head)
    yield first
    yield from models
