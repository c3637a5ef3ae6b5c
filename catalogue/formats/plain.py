"""Operation tables as lines of text: for a terminal, in Markdown, or from a spreadsheet."""

import csv
import json
import re
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress

from catalogue.errors import ReadError
from catalogue.formats import grids, latex
from catalogue.formats.grids import Cells
from catalogue.formats.model import Model, Named
from catalogue.formats.records import from_object
from catalogue.limits import TYPED_CHARACTERS
from catalogue.text.rows import shown

_RULE = re.compile(
    r"[\s|+:│┃┼╋├┤┌┐└┘┬┴╬║]*(?:[-=_─━═—]{2}[-=_─━═—\s|+:│┃┼╋├┤┌┐└┘┬┴╬║]*|-\+[-+\s]*|[\s|:]*\|[\s:]*-[-\s|:]*)"
)
_BARS = re.compile(r"[|│┃║]")
_MARKUP = re.compile(r"^(\*\*|__|`)(.+)\1$")
# A header of plain names, with `sizes` and `maps` among them.
OUR_CSV = re.compile(
    r'(?i)(?=.*\bsizes[" ]*(?:[,;\t]|$))(?=.*\bmaps[" ]*(?:[,;\t]|$))[\w" ]*+([,;\t])[\w" ,;\t]*$'
)


def _words(line: str) -> list[str]:
    return [word.rstrip(",;") for word in _BARS.sub(" ", line).split()]


def _between_bars(line: str) -> list[str]:
    if "|" not in line:
        return line.lstrip("# ").split()
    return [
        _MARKUP.sub(r"\2", cell.strip().replace(r"\|", "|"))
        for cell in re.split(r"(?<!\\)\|", line)
    ]


def _delimited(delimiter: str) -> Callable[[str], list[str]]:
    def cells(line: str) -> list[str]:
        csv.field_size_limit(TYPED_CHARACTERS)
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])

    return cells


_APPLIED = re.compile(r"(?<![^\s|])([xpa]) (v|\^|∨|∧|\+|\*) ([yqb])(?![^\s|])")
# The ways to cut a line, of which the first that shows a table is taken.
_CUTS: list[Callable[[str], list[str]]] = [
    _between_bars,
    lambda line: _words(_APPLIED.sub(r"\2", line)),
    *map(_delimited, "\t;,"),
    lambda line: _words(line.replace(",", " ")),
]


def _continues(table: list[Cells], cells: list[str]) -> bool:
    """Whether a line after a blank one is a row that the table above still lacks."""
    header = table[0].cells
    side = [row.cells[0] for row in table if len(row.cells) == len(cells)]
    fits = len(cells) == len(table[-1].cells) or (len(table) == 1 and len(cells) == len(header) + 1)
    return fits and len(cells) > 2 and cells[0] not in side and set(cells) <= set(header)


def _rows(lines: Sequence[tuple[int, str]], cut: Callable[[str], list[str]]) -> list[Cells]:
    rows: list[Cells] = []
    opens, start, seen = True, 0, set[str]()
    for number, line in lines:
        if _RULE.fullmatch(line):
            continue
        cells = [
            latex.plain_cell(c) if "\\" in c or c.count("$") > 1 else c.strip() for c in cut(line)
        ]
        cells = [sys.intern(cell) for cell in cells if cell]
        # A line that starts as a comment does is a row if that is the name of an element.
        if cells and (cells[0][0] not in "%#" or cells[0] in seen):
            if opens := opens and not (rows and _continues(rows[start:], cells)):
                start = len(rows)
            rows.append(Cells(number, cells, opens))
            seen.update(cells)
        opens = not cells
    return rows


def tables_in(lines: Sequence[tuple[int, str]]) -> list[Cells] | None:
    """The cells of these lines, if they hold a binary table."""
    if any(latex.START.search(line) for _, line in lines):
        return rows if grids.has_table(rows := latex.cells(lines)) else None
    markdown = any(re.fullmatch(r"[\s:|-]*\|[\s:]*-[-\s:|]*", line) for _, line in lines)
    for cut in _CUTS[not markdown :]:
        with suppress(csv.Error):
            if grids.has_table(rows := _rows(lines, cut)):
                return rows
    return None


def _value(cell: str) -> object:
    with suppress(ValueError, RecursionError):
        return json.loads(cell) if cell else None
    return cell


def read_rows(lines: Iterator[tuple[int, str]]) -> Iterator[Model]:
    """Our own CSV, which has an algebra in each row."""
    _, header = next(lines)
    start = OUR_CSV.match(header)
    assert start
    cut = _delimited(start[1])
    columns = [re.sub(r"^j(?=\d)", "J", name.strip().lower()) for name in cut(header)]
    for number, line in lines:
        if any(cells := [cell.strip() for cell in cut(line)]) and line != header:
            if len(cells) != len(columns):
                raise ReadError(
                    number, f"this row has {len(cells)} cells for {len(columns)} columns"
                )
            text = dict(zip(columns, cells, strict=True))
            record = {key: cell if key == "id" else _value(cell) for key, cell in text.items()}
            for key in ("zero", "one") if record.get("elements") else ():
                record[key] = re.sub(r"^'(?=[-=+@])", "", text.get(key, "")) or None
            yield from_object(record, number)


def _grid(
    symbol: str, rows: Sequence[Sequence[int]], names: list[str], labelled: bool
) -> Iterator[str]:
    width = max(map(len, names))
    cells = [f"{name:>{width}}" for name in names]
    margin = max(len(symbol), width)
    yield f"\n{symbol:>{margin}} | {' '.join(cells)}\n"
    yield f"{'-' * margin}-+{'-' * (width + 1) * len(names)}\n"
    for name, row in zip(names, rows, strict=False):
        yield f"{name if labelled else '':>{margin}} | {' '.join([cells[v] for v in row])}\n"


def write(algebra: Named) -> Iterator[str]:
    # A space within a name would make two cells of it.
    names, tables = [re.sub(r"\s", "_", shown(name)) for name in algebra.labels()], algebra.tables
    yield from _grid("join", tables.join, names, True)
    yield from _grid("meet", tables.meet, names, True)
    for symbol, row in {"neg": tables.neg, **algebra.further}.items():
        yield from _grid(f"{symbol:>4}", [row], names, False)
