"""The ways to cut lines into cells: plain text, Markdown, CSV and its kin.

A file does not say what separates its cells, so `cuts` offers every way that could apply, and
`weighing` keeps the one under which the tables read. A new separator is one more entry in
`_splitters`.
"""

import csv
import re
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from catalogue.errors import ReadError
from catalogue.formats.csv_rows import delimited, whole_rows
from catalogue.formats.quoting import QUOTED, as_cell, unquoted
from catalogue.formats.roles import VARIABLE
from catalogue.formats.typed import lists, tex
from catalogue.formats.typed.marks import TEX_START
from catalogue.formats.typed.rows import CellRow, RowCollector
from catalogue.formats.typed.tex_cells import plain_cell_of

NumberedLines = Sequence[tuple[int, str]]

# A horizontal line: `---+---`, one in box-drawing characters, or Markdown's `|:-:|:-:|`.
_RULE = re.compile(
    r"[\s|+:│┃┼╋├┤┌┐└┘┬┴╬║]*+(?:[-=_─━═—]{2}[-=_─━═—\s|+:│┃┼╋├┤┌┐└┘┬┴╬║]*|-\+[-+\s]*)"
    r"|(?=[\s:]*+\|)[\s|:]*+-[\s|:]*+-[-\s|:]*"
)
_MARKDOWN_RULE = re.compile(r"(?=.*\|[\s:]*-)[-\s:|]*")
_BARS = re.compile(r"[|│┃║]")
_QUOTED_OR_WORD = re.compile(rf"({QUOTED})[,;]?(?![^\s|])|([^\s|│┃║]+)")
# Markdown's bold, italics and code around a whole cell.
_EMPHASIS = re.compile(r"^(\*\*|__|`|\*(?=\w)|_(?=[^\W_]))(.+)\1$")
_INFIX = r"(?:v|and|or|AND|OR|[^\w\s|]{1,2}(?:_\w+)?)"
# A heading with spaces in it, such as `x v y` or `not p`.
_SPACED_TERM = re.compile(
    rf"(?<![^\s|])(?:[xpaXPAφα] {_INFIX} [yqbYQBψβ]|(?:not|NOT|¬|~) {VARIABLE})(?![^\s|])"
)


class _Splitter(NamedTuple):
    split: Callable[[str], list[str]]
    has_columns: bool
    """Whether a blank cell leaves a trace, so that the index of a cell is its column."""
    csv_delimiter: str = ""
    """Only CSV has one, and only there may a quoted cell run over several lines."""


def _without_tex(cells: list[str], line: str) -> list[str]:
    return list(map(plain_cell_of, cells)) if "\\" in line or "$" in line else cells


def _words(line: str) -> list[str]:
    """Split at spaces and bars, but not within quotes. Drop a comma or a semicolon after a word."""
    if '"' in line:
        return [
            as_cell(unquoted(quoted)) if quoted else plain_cell_of(word.rstrip(",;"))
            for quoted, word in _QUOTED_OR_WORD.findall(line)
            if quoted != '""'
        ]
    words = _BARS.sub(" ", line).split()
    if "," in line or ";" in line:
        words = [word.rstrip(",;") for word in words]
    return _without_tex(words, line)


def _terms(line: str) -> list[str]:
    """Like `_words`, but `x v y` is one cell. No line has a NUL, so that can hold its spaces."""
    glued = _SPACED_TERM.sub(lambda term: term[0].replace(" ", "\0"), line)
    return [word.replace("\0", " ") for word in _words(glued)]


def _words_and_commas(line: str) -> list[str]:
    return _words(line.replace(",", " "))


def _markdown_cells(line: str) -> list[str]:
    if "|" not in line:
        return _without_tex(line.lstrip("# ").split(), line)  # A heading, or prose.
    parts = re.split(r"(?<!\\)\|", line) if "\\" in line else line.split("|")
    cells = [part.strip().replace(r"\|", "|") for part in parts]
    if any(mark in line for mark in "*_`"):
        cells = [_EMPHASIS.sub(r"\2", cell) for cell in cells]
    return _without_tex(cells, line)


def _csv_cells(delimiter: str) -> Callable[[str], list[str]]:
    fields = delimited(delimiter)
    return lambda line: _without_tex([field.strip() for field in fields(line)], line)


def _splitters(lines: NumberedLines, text: str) -> Iterator[_Splitter]:
    """Those that could apply to this text, the likeliest first."""
    if any(_MARKDOWN_RULE.fullmatch(line) for _, line in lines):
        yield _Splitter(_markdown_cells, has_columns=True)
    yield _Splitter(_words, has_columns=False)
    if _SPACED_TERM.search(text):
        yield _Splitter(_terms, has_columns=False)
    for delimiter in "\t;,":
        if delimiter in text:
            yield _Splitter(_csv_cells(delimiter), has_columns=True, csv_delimiter=delimiter)
    if "," in text:
        yield _Splitter(_words_and_commas, has_columns=False)


def _rows(lines: NumberedLines, splitter: _Splitter) -> list[CellRow]:
    if splitter.csv_delimiter:
        # In a file typed by hand, a quotation mark that nothing closes is just a character.
        with suppress(ReadError):
            lines = list(whole_rows(lines, splitter.csv_delimiter))
    rows = RowCollector()
    seen_cells: set[str] = set()
    for number, line in lines:
        if _RULE.fullmatch(line):
            continue
        # A large table has few different cells, and interning stores each of them once.
        columns = list(map(sys.intern, splitter.split(line)))
        cells = list(filter(None, columns)) if "" in columns else columns
        if not cells:
            rows.add_gap()
        # A line that starts with # or % is a comment, unless that is the name of an element.
        elif cells[0][0] in "%#" and cells[0] not in seen_cells:
            rows.add_prose(number, line, is_comment=True)
        else:
            may_hold_equations = "=" in line or "to" in line  # As in \to and \mapsto.
            text = plain_cell_of(line) if may_hold_equations else line
            rows.add(number, cells, text, columns if splitter.has_columns else ())
            seen_cells.update(cells)
    return rows.finish()


def _single_spaced(lines: NumberedLines) -> NumberedLines:
    """Line ends that were converted twice leave a blank line after every line. Drop those."""
    filled = [index for index, (_, line) in enumerate(lines) if line.strip()]
    if filled and all((later - earlier) % 2 == 0 for earlier, later in pairwise(filled)):
        return lines[filled[0] % 2 :: 2]
    return lines


def cuts(lines: NumberedLines) -> Iterator[list[CellRow]]:
    """The rows under each way to cut these lines, the likeliest first."""
    if any(TEX_START.search(line) for _, line in lines):
        yield from tex.cuts(lines)
        return
    lines = _single_spaced(lines)
    text = "\n".join([line for _, line in lines])
    for splitter in _splitters(lines, text):
        with suppress(csv.Error):
            yield _rows(lines, splitter)
    if "[" in text:
        first_number, _ = lines[0]
        unbracketed = list(lists.unbracketed(text, first_number))
        yield _rows(unbracketed, _Splitter(_words, has_columns=False))
