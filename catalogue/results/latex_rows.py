"""Rows of results as a LaTeX table that fits the width of the text."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from catalogue.tex.documents import GLYPH, document, escape

_ROWS_ON_A_PAGE = 40
# An article's line holds about so many characters, of which the gap between columns takes two.
_LINE, _GAP = 70, 2
_UNBROKEN = 6


def _breakable(text: str) -> str:
    """A form or a list has no spaces, and a long number none of these signs."""
    pieces = re.findall(rf"{GLYPH}{{1,{_UNBROKEN - 1}}}?[-,_ ]|{GLYPH}{{1,{_UNBROKEN}}}", text)
    return r"\allowbreak{}".join(map(escape, pieces))


def tabular(header: Sequence[str], rows: Iterable[Sequence[str]]) -> Iterator[str]:
    """A `longtable` where the rows would not fit on one page."""
    remaining = iter(rows)
    sample = list(islice(remaining, 200))
    columns = list(zip(header, *sample, strict=True))
    widths = [max(map(len, column)) + _GAP for column in columns]
    longest = max(widths)
    while sum(min(width, longest) for width in widths) > _LINE and longest > _UNBROKEN + _GAP:
        longest -= 1
    line = max(_LINE, sum(min(width, longest) for width in widths))
    kinds = [
        rf"p{{\dimexpr{min(width, longest) / line:.3f}\linewidth-2\tabcolsep}}"
        if width > longest or line > _LINE
        else "lr"[all(cell.isdigit() for cell in column[1:] if cell)]
        for width, column in zip(widths, columns, strict=True)
    ]
    lines = sum(-(-max(map(len, row), default=0) // (longest - _GAP)) or 1 for row in sample)
    environment = "tabular" if lines <= _ROWS_ON_A_PAGE else "longtable"

    def written(row: Sequence[str]) -> str:
        cells = (
            rf"\raggedright {_breakable(cell)}" if kind[0] == "p" else escape(cell)
            for cell, kind in zip(row, kinds, strict=True)
        )
        # The braces keep a bracket or a star from being taken for an option.
        return "{}" + " & ".join(cells) + " \\tabularnewline\n"

    def body() -> Iterator[str]:
        size = r"\small" if line == _LINE else r"\tiny\setlength{\tabcolsep}{1pt}"
        yield f"{{{size}\\noindent\\begin{{{environment}}}{{{''.join(kinds)}}}\n"
        yield written(header) + "\\hline" + "\\endhead" * (environment == "longtable") + "\n"
        yield from map(written, chain(sample, remaining))
        yield f"\\end{{{environment}}}}}\n"

    return document(body(), "longtable")
