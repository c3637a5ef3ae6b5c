"""An answer as plain text, with a line for each thought and the tables side by side."""

import unicodedata
from collections.abc import Sequence
from itertools import zip_longest

from catalogue.answers.document import Answer, Grid, Items, Line, OperationTables
from catalogue.syntax.printing import ASCII, UNICODE

_PAGE_WIDTH = 80
_GAP = "   "
# The symbols of our own words and tables. Those of formulas are the business of their notation.
_IN_ASCII = str.maketrans(
    {"∨": "v", "∧": "^", "¬": "'", "│": "|", "×": "x", "↦": "->", "ł": "l", "₂": "2"}
)


def as_text(answers: Sequence[Answer], ascii_only: bool = False) -> str:
    """Answers one after another. Tables that several of them share are given once, by the last."""
    paragraphs = []
    for place, answer in enumerate(answers):
        paragraphs.append(_sentences(answer, ascii_only))
        come_later = any(later.tables == answer.tables for later in answers[place + 1 :])
        if answer.tables and not come_later:
            paragraphs += _tables(answer.tables)
    text = "\n\n".join(paragraphs)
    return text.translate(_IN_ASCII) if ascii_only else text


def _sentences(answer: Answer, ascii_only: bool) -> str:
    notation = ASCII if ascii_only else UNICODE

    def written(line: Line) -> str:
        return "".join(part if isinstance(part, str) else part.printed(notation) for part in line)

    lines = []
    for block in answer.blocks:
        if isinstance(block, Items):
            lines += [f"  {written(item)}" for item in block.lines]
        else:
            lines.append(written(block))
    text = "\n".join(lines)
    return f"{answer.label}. {text}" if answer.label else text


def _width(text: str) -> int:
    """The columns that a text takes at a terminal. Users' names may have accents, or be wide."""
    visible = [character for character in text if not unicodedata.combining(character)]
    return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in visible)


def _spaces(text: str, width: int) -> str:
    """Those that fill a text up to a width."""
    return " " * (width - _width(text))


def _grid(grid: Grid, elements: Sequence[str]) -> list[str]:
    head = elements if grid.is_binary else []
    margin = max(map(_width, [grid.symbol, *elements]))
    width = max(_width(cell) for row in (head, *grid.rows) for cell in row)
    lines = []
    for heading, row in zip([grid.symbol, *elements], [head, *grid.rows], strict=True):
        cells = " ".join(_spaces(cell, width) + cell for cell in row)
        lines.append(f"{_spaces(heading, margin)}{heading} │ {cells}")
    return lines


def _tables(tables: OperationTables) -> list[str]:
    """Paragraphs, each with as many tables beside one another as fit the page."""
    columns = [_grid(grid, tables.elements) for grid in tables.grids]
    columns.append(["", *(f"{symbol} = {value}" for symbol, value in tables.constants)])
    shelves: list[list[str]] = []
    for column in columns:
        used = max(map(_width, shelves[-1])) if shelves else _PAGE_WIDTH
        if used + len(_GAP) + max(map(_width, column)) > _PAGE_WIDTH:
            shelves.append(column)
        else:
            pairs = zip_longest(shelves[-1], column, fillvalue="")
            shelves[-1] = [left + _spaces(left, used) + _GAP + right for left, right in pairs]
    return ["\n".join(line.rstrip() for line in shelf if line) for shelf in shelves]
