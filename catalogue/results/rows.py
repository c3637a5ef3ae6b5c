"""Rows of results as an aligned table, CSV, JSON or LaTeX. All stream, and none cuts a digit."""

import csv
import io
import json
import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from time import monotonic

Row = Sequence[object]

# A table takes its column widths from the rows that come first.
_SAMPLE_ROWS = 1_000
_SAMPLE_SECONDS = 0.3
_SAMPLE_CHARACTERS = 2**20
# A long cell may overflow its column, so that it does not push every other row apart.
_WIDEST_COLUMN = 64
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")

_compact = json.JSONEncoder(separators=(",", ":"), ensure_ascii=False).encode
_ascii = json.JSONEncoder(separators=(",", ":")).encode


class Names(tuple[object, ...]):
    """A list of elements. Unlike a list of formulas, it has its brackets in a table too."""


def _bare(value: object) -> str:
    """A list as a table shows it: names need no quotes."""
    if isinstance(value, list | tuple):
        return f"[{','.join(map(_bare, value))}]"
    return ("yes" if value else "no") if isinstance(value, bool) else str(value)


def cell_text(value: object) -> str:
    if isinstance(value, str):
        return value
    if value is None:
        return ""
    if isinstance(value, bytes):
        return value.hex()
    return str(value) if _is_integer(value) or type(value) is float else _compact(value)


def shown(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, dict):
        value = ", ".join(f"{key} = {_bare(item)}" for key, item in value.items())
    elif isinstance(value, list | tuple):
        formulas = value and isinstance(value[0], str) and not isinstance(value, Names)
        text = "; ".join(value) if formulas else _compact(value)
        value = _bare(value) if '"' in text and not formulas else text
    return _CONTROL.sub(lambda found: repr(found[0])[1:-1], cell_text(value))


def _is_integer(value: object) -> bool:
    return isinstance(value, int) and not isinstance(value, bool)


def table(columns: Sequence[str], rows: Iterable[Row]) -> Iterator[str]:
    remaining = iter(rows)
    sample = [list(map(shown, columns))]
    numeric = [False] * len(columns)
    deadline, room = monotonic() + _SAMPLE_SECONDS, _SAMPLE_CHARACTERS
    failure = None
    try:
        for row in remaining:
            sample.append(list(map(shown, row)))
            numeric = [was or _is_integer(value) for was, value in zip(numeric, row, strict=True)]
            room -= sum(map(len, sample[-1]))
            if len(sample) > _SAMPLE_ROWS or room < 0 or monotonic() > deadline:
                break
    except Exception as error:
        if len(sample) == 1:
            raise
        failure, remaining = error, iter(())  # The rows before an error still count.
    widths = [min(_WIDEST_COLUMN, max(map(len, column))) for column in zip(*sample, strict=True)]
    layout = "  ".join(f"{{:{'<>'[right]}{w}}}" for w, right in zip(widths, numeric, strict=True))
    for cells in chain(sample, (map(shown, row) for row in remaining)):
        yield layout.format(*cells).rstrip() + "\n"
    if failure:
        raise failure


def _inert(value: object) -> str:
    """A cell that a spreadsheet will not take for a formula."""
    if isinstance(value, str) and value.startswith(("=", "+", "-", "@", "\t", "\r")):
        return "'" + value
    return str(int(value)) if isinstance(value, bool) else cell_text(value)


def comma_separated(columns: Sequence[str], rows: Iterable[Row]) -> Iterator[str]:
    buffer = io.StringIO()
    writer = csv.writer(buffer)  # With CRLF as its line end, it quotes both of those characters.
    for row in chain([columns], rows):
        writer.writerow(map(_inert, row))
        yield buffer.getvalue()[:-2] + "\n"
        buffer.seek(0)
        buffer.truncate()


def _json_value(value: object) -> object:
    unwritable = isinstance(value, bytes) or (isinstance(value, float) and not math.isfinite(value))
    return cell_text(value) if unwritable else value


def json_array(columns: Sequence[str], rows: Iterable[Row]) -> Iterator[str]:
    keys: list[str] = []
    for name in columns:
        while name in keys:
            name += "_"
        keys.append(name)
    opening = "[\n"
    for row in rows:
        yield opening + _ascii(dict(zip(keys, map(_json_value, row), strict=True)))
        opening = ",\n"
    yield "[]\n" if opening == "[\n" else "\n]\n"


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
