"""Rows of cells as an aligned table, CSV, JSON or LaTeX.

A writer takes the names of the columns and the rows, and gives the text in pieces. It writes each
row as the row comes, since there may be more than memory holds, and it never cuts a number short.
A new format is a writer and an entry of `WRITERS`.
"""

import csv
import io
import json
import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from time import monotonic
from typing import Any

Row = Sequence[object]

# A table takes its column widths from a sample, which ends at the first of these three limits.
_SAMPLE_ROWS = 1_000
_SAMPLE_SECONDS = 0.3
_SAMPLE_CHARACTERS = 2**20
# A long cell may overflow its column, so that it does not push every other row apart.
_WIDEST_COLUMN = 64
_CONTROL_CHARACTER = re.compile(r"[\x00-\x1f\x7f-\x9f]")
# A spreadsheet runs a cell that begins with one of these as a formula.
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")

_compact_json = json.JSONEncoder(separators=(",", ":"), ensure_ascii=False).encode
_ascii_json = json.JSONEncoder(separators=(",", ":")).encode


class Names(tuple[object, ...]):
    """A list of elements. Unlike a list of formulas, it has its brackets in a table too."""


def _is_integer(value: object) -> bool:
    return isinstance(value, int) and not isinstance(value, bool)


def cell_text(value: object) -> str:
    """A cell as text that a program can read back. Lists and dictionaries are JSON."""
    if isinstance(value, str):
        return value
    if value is None:
        return ""
    if isinstance(value, bytes):
        return value.hex()
    if _is_integer(value) or type(value) is float:
        return str(value)
    return _compact_json(value)


def _without_quotes(value: object) -> str:
    """A value or a nested list of values, with no quotes around the names in it."""
    if isinstance(value, list | tuple):
        return f"[{','.join(map(_without_quotes, value))}]"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return str(value)


def _shown_list(values: Sequence[Any]) -> str:
    are_formulas = values and isinstance(values[0], str) and not isinstance(values, Names)
    if are_formulas:
        return "; ".join(values)
    # JSON is much the quicker way, and is right unless there are names, which it would quote.
    text = _compact_json(values)
    return _without_quotes(values) if '"' in text else text


def _escape(control: re.Match[str]) -> str:
    return repr(control[0])[1:-1]


def shown(value: object) -> str:
    """A cell as text for a person. Control characters are escaped, so it stays on its line."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, dict):
        text = ", ".join(f"{key} = {_without_quotes(item)}" for key, item in value.items())
    elif isinstance(value, list | tuple):
        text = _shown_list(value)
    else:
        text = cell_text(value)
    return _CONTROL_CHARACTER.sub(_escape, text)


class _Sample:
    """The first lines of a table, which decide how wide each column is and how it is aligned."""

    def __init__(self, columns: Sequence[str]) -> None:
        self.lines = [[shown(name) for name in columns]]
        """The heading and the rows that were read, as the texts of their cells."""
        self._has_numbers = [False for _ in columns]

    def read(self, rows: Iterator[Row]) -> None:
        """Take rows until they end or a limit is reached."""
        deadline = monotonic() + _SAMPLE_SECONDS
        characters = 0
        for row in rows:
            self.lines.append(list(map(shown, row)))
            self._has_numbers = [
                had or _is_integer(value) for had, value in zip(self._has_numbers, row, strict=True)
            ]
            characters += sum(map(len, self.lines[-1]))
            is_full = len(self.lines) > _SAMPLE_ROWS or characters > _SAMPLE_CHARACTERS
            if is_full or monotonic() > deadline:
                return

    def template(self) -> str:
        """A line for `str.format`. Numbers stand to the right, and all else to the left."""
        slots = []
        for texts, numeric in zip(zip(*self.lines, strict=True), self._has_numbers, strict=True):
            width = min(_WIDEST_COLUMN, max(map(len, texts)))
            slots.append(f"{{:{'>' if numeric else '<'}{width}}}")
        return "  ".join(slots)


def table(columns: Sequence[str], rows: Iterable[Row]) -> Iterator[str]:
    """Aligned columns. If making a row fails, the rows before it are still written."""
    remaining = iter(rows)
    sample = _Sample(columns)
    failure = None
    try:
        sample.read(remaining)
    except Exception as error:
        if len(sample.lines) == 1:  # A heading alone would look like an empty answer.
            raise
        failure, remaining = error, iter(())
    template = sample.template()
    for texts in chain(sample.lines, (map(shown, row) for row in remaining)):
        yield template.format(*texts).rstrip() + "\n"
    if failure:
        raise failure


def _csv_cell(value: object) -> str:
    """Truth values are 1 and 0. An apostrophe keeps a text from being run as a formula."""
    if isinstance(value, str) and value.startswith(_FORMULA_STARTS):
        return "'" + value
    if isinstance(value, bool):
        return str(int(value))
    return cell_text(value)


def comma_separated(columns: Sequence[str], rows: Iterable[Row]) -> Iterator[str]:
    """CSV whose lines end in LF."""
    buffer = io.StringIO()
    # The writer quotes the characters of its line end. So it is given CRLF, which is then replaced.
    writer = csv.writer(buffer, lineterminator="\r\n")
    for row in chain([columns], rows):
        writer.writerow(map(_csv_cell, row))
        yield buffer.getvalue().removesuffix("\r\n") + "\n"
        buffer.seek(0)
        buffer.truncate()


def _json_value(value: object) -> object:
    """JSON has no bytes, no infinity and no NaN, so those become text."""
    if isinstance(value, bytes) or (isinstance(value, float) and not math.isfinite(value)):
        return cell_text(value)
    return value


def _distinct_keys(columns: Sequence[str]) -> list[str]:
    """A query may repeat a column's name, and a repetition gains underscores."""
    keys: list[str] = []
    for name in columns:
        while name in keys:
            name += "_"
        keys.append(name)
    return keys


def json_array(columns: Sequence[str], rows: Iterable[Row]) -> Iterator[str]:
    """An array with an object for each row, one to a line."""
    keys = _distinct_keys(columns)
    has_begun = False
    for row in rows:
        record = _ascii_json(dict(zip(keys, map(_json_value, row), strict=True)))
        yield (",\n" if has_begun else "[\n") + record
        has_begun = True
    yield "\n]\n" if has_begun else "[]\n"


def latex(columns: Sequence[str], rows: Iterable[Row]) -> Iterator[str]:
    from catalogue.results.latex_rows import tabular  # Most commands need no TeX.

    return tabular(columns, (list(map(shown, row)) for row in rows))


WRITERS: dict[str, Callable[[Sequence[str], Iterable[Row]], Iterator[str]]] = {
    "table": table,
    "csv": comma_separated,
    "json": json_array,
    "tabular": latex,
    "latex": latex,
}
