"""Rows of results as a LaTeX table that fits the width of the text.

TeX is not run, so widths are estimated in characters, from the first rows. The widest columns are
narrowed until the table fits a line, and their cells are then broken over several lines. If that
is not enough, the type is made tiny.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from math import ceil
from typing import NamedTuple

from catalogue.tex.documents import GLYPH, document, escape

_SAMPLE_ROWS = 200
_LINES_ON_A_PAGE = 40
# An article's line holds about so many characters, of which the gap between columns takes two.
_LINE, _GAP = 70, 2
# The most characters that stand together with no chance of a break.
_UNBROKEN = 6


class _ColumnFormat(NamedTuple):
    specification: str
    """As it stands in the argument of `tabular`."""
    wraps: bool


def _breakable(text: str) -> str:
    """Allow a break after each separator, and every few characters where there is no separator."""
    up_to_separator = rf"{GLYPH}{{1,{_UNBROKEN - 1}}}?[-,_ ]"
    pieces = re.findall(rf"{up_to_separator}|{GLYPH}{{1,{_UNBROKEN}}}", text)
    return r"\allowbreak{}".join(map(escape, pieces))


def _total_width(widths: Sequence[int], widest: int) -> int:
    return sum(min(width, widest) for width in widths)


def _widest_allowed(widths: Sequence[int]) -> int:
    """The greatest width of a column at which the table fits, or else the least legible one."""
    widest = max(widths)
    while _total_width(widths, widest) > _LINE and widest > _UNBROKEN + _GAP:
        widest -= 1
    return widest


def _column_format(cells: Sequence[str], width: int, widest: int, total: int) -> _ColumnFormat:
    """A narrowed column gets its share of the line, as all do in a table that is too wide."""
    if width > widest or total > _LINE:
        share = min(width, widest) / max(total, _LINE)
        return _ColumnFormat(rf"p{{\dimexpr{share:.3f}\linewidth-2\tabcolsep}}", wraps=True)
    is_numeric = all(cell.isdigit() for cell in cells if cell)
    return _ColumnFormat("r" if is_numeric else "l", wraps=False)


def _height(row: Sequence[str], widest: int) -> int:
    """How many lines a row takes."""
    longest = max(map(len, row), default=0)
    return max(1, ceil(longest / (widest - _GAP)))


def _written_row(row: Sequence[str], formats: Sequence[_ColumnFormat]) -> str:
    cells = [
        rf"\raggedright {_breakable(cell)}" if column.wraps else escape(cell)
        for cell, column in zip(row, formats, strict=True)
    ]
    # The braces keep a bracket or a star from being taken for an option.
    return "{}" + " & ".join(cells) + " \\tabularnewline\n"


def tabular(header: Sequence[str], rows: Iterable[Sequence[str]]) -> Iterator[str]:
    """A document with a `tabular`, or a `longtable` where the rows would not fit on one page."""
    remaining = iter(rows)
    sample = list(islice(remaining, _SAMPLE_ROWS))
    columns = list(zip(header, *sample, strict=True))
    widths = [max(map(len, column)) + _GAP for column in columns]
    widest = _widest_allowed(widths)
    total = _total_width(widths, widest)
    formats = [
        _column_format(column[1:], width, widest, total)
        for column, width in zip(columns, widths, strict=True)
    ]
    is_long = sum(_height(row, widest) for row in sample) > _LINES_ON_A_PAGE
    environment = "longtable" if is_long else "tabular"

    def body() -> Iterator[str]:
        size = r"\small" if total <= _LINE else r"\tiny\setlength{\tabcolsep}{1pt}"
        specification = "".join(column.specification for column in formats)
        yield f"{{{size}\\noindent\\begin{{{environment}}}{{{specification}}}\n"
        yield _written_row(header, formats)
        yield "\\hline\\endhead\n" if is_long else "\\hline\n"
        for row in chain(sample, remaining):
            yield _written_row(row, formats)
        yield f"\\end{{{environment}}}}}\n"

    return document(body(), "longtable")
