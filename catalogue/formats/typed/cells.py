"""The ways to cut lines into cells: plain text, Markdown, CSV and its kin."""

import csv
import re
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import pairwise

from catalogue.formats.plain import delimited
from catalogue.formats.quoting import QUOTED, as_cell, unquoted
from catalogue.formats.roles import VARIABLE
from catalogue.formats.typed import lists, tex
from catalogue.formats.typed.rows import CellRow, RowCollector

_RULE = re.compile(
    r"[\s|+:│┃┼╋├┤┌┐└┘┬┴╬║]*+(?:[-=_─━═—]{2}[-=_─━═—\s|+:│┃┼╋├┤┌┐└┘┬┴╬║]*|-\+[-+\s]*)"
    r"|(?=[\s:]*+\|)[\s|:]*+-[\s|:]*+-[-\s|:]*"
)
_MARKDOWN_RULE = re.compile(r"(?=.*\|[\s:]*-)[-\s:|]*")
_BARS = re.compile(r"[|│┃║]")
_WORD = re.compile(rf"({QUOTED})[,;]?(?![^\s|])|([^\s|│┃║]+)")
_MARKUP = re.compile(r"^(\*\*|__|`|\*(?=\w)|_(?=[^\W_]))(.+)\1$")
_INFIX = r"(?:v|and|or|AND|OR|[^\w\s|]{1,2}(?:_\w+)?)"
_APPLIED = re.compile(
    rf"(?<![^\s|])(?:[xpaXPAφα] {_INFIX} [yqbYQBψβ]|(?:not|NOT|¬|~) {VARIABLE})(?![^\s|])"
)


def _words(line: str) -> list[str]:
    if '"' in line:
        return [
            as_cell(unquoted(text)) if text else tex.plain_cell_of(word.rstrip(",;"))
            for text, word in _WORD.findall(line)
            if text != '""'
        ]
    words = _BARS.sub(" ", line).split()
    if "," in line or ";" in line:
        words = [word.rstrip(",;") for word in words]
    return _unmarked(words, line)


def _unmarked(cells: list[str], line: str) -> list[str]:
    return list(map(tex.plain_cell_of, cells)) if "\\" in line or "$" in line else cells


def _terms(line: str) -> list[str]:
    """Words, but `x v y` is one."""
    glued = _APPLIED.sub(lambda found: found[0].replace(" ", "\0"), line)
    return [word.replace("\0", " ") for word in _words(glued)]


def _between_bars(line: str) -> list[str]:
    if "|" not in line:
        return _unmarked(line.lstrip("# ").split(), line)
    parts = re.split(r"(?<!\\)\|", line) if "\\" in line else line.split("|")
    cells = [cell.strip().replace(r"\|", "|") for cell in parts]
    if any(mark in line for mark in "*_`"):
        cells = [_MARKUP.sub(r"\2", cell) for cell in cells]
    return _unmarked(cells, line)


def _fields(delimiter: str) -> Callable[[str], list[str]]:
    cut = delimited(delimiter)
    return lambda line: _unmarked([cell.strip() for cell in cut(line)], line)


def _rows(
    lines: Sequence[tuple[int, str]], cut: Callable[[str], list[str]], has_columns: bool
) -> list[CellRow]:
    rows, seen = RowCollector(), set[str]()
    for number, line in lines:
        if _RULE.fullmatch(line):
            continue
        columns = list(map(sys.intern, cut(line)))
        if not (cells := list(filter(None, columns)) if "" in columns else columns):
            rows.opens = True
        # A line that starts as a comment does is a row if that is the name of an element.
        elif cells[0][0] in "%#" and cells[0] not in seen:
            rows.say(number, line, is_comment=True)
        else:
            text = tex.plain_cell_of(line) if "=" in line or "to" in line else line
            rows.add(number, cells, text, columns if has_columns else ())
            seen.update(cells)
    return rows.finish()


def cuts(lines: Sequence[tuple[int, str]]) -> Iterator[list[CellRow]]:
    """The rows under each way to cut these lines, the likeliest first."""
    if any(tex.START.search(line) for _, line in lines):
        yield from tex.cuts(lines)
        return
    filled = [i for i, (_, line) in enumerate(lines) if line.strip()]
    if all(b - a > 1 for a, b in pairwise(filled)):
        # Line ends that were converted twice leave a blank line after every line.
        lines = lines[filled[0] % 2 :: 2] if len({i % 2 for i in filled}) == 1 else lines
    text = "\n".join([line for _, line in lines])
    markdown = any(_MARKDOWN_RULE.fullmatch(line) for _, line in lines)
    ways = [
        (markdown, _between_bars, True),
        (True, _words, False),
        (_APPLIED.search(text), _terms, False),
        *[(each in text, _fields(each), True) for each in "\t;,"],
        ("," in text, lambda line: _words(line.replace(",", " ")), False),
    ]
    for applies, cut, has_columns in ways:
        if applies:
            with suppress(csv.Error):
                yield _rows(lines, cut, has_columns)
    if "[" in text:
        yield _rows(list(lists.unbracketed(text, lines[0][0])), _words, False)
