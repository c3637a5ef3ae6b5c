"""What `show` writes for a terminal and for a spreadsheet.

`write` gives the tables for a terminal, which `typed` reads back. `read_rows` reads our CSV, in
which each row is a record for `records`, and a cell that holds a list is JSON.
"""

import json
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

from catalogue.errors import ReadError, quoted
from catalogue.formats.csv_rows import delimited, whole_rows
from catalogue.formats.model import Model, Named
from catalogue.formats.quoting import as_cell, truth_marks, unquoted
from catalogue.formats.records import from_object
from catalogue.formats.result_rows import COLUMNS

# A header of plain names, with `sizes` and `maps` among them.
OUR_CSV = re.compile(
    r'(?i)(?=.*\bsizes[" ]*(?:[,;\t]|$))(?=.*\bmaps[" ]*(?:[,;\t]|$))[\w" ]*+([,;\t])[\w" ,;\t]*$'
)
# A header of plain names, with `id` and either `sizes` or `form` among them.
OUR_ROWS = re.compile(
    r'(?i:(?=.*\bid[" ]*(?:[,;\t]|$))(?=.*\b(?:sizes|form)[" ]*(?:[,;\t]|$))[\w" ,;\t]*$)'
)


def delimiter_of(header: str) -> str:
    """The first comma, semicolon or tab."""
    return next((sign for sign in header if sign in ",;\t"), ",")


def _value(cell: str) -> object:
    """What the cell is as JSON, or else its text. None if it is blank."""
    with suppress(ValueError, RecursionError):
        return json.loads(cell) if cell else None
    return cell


def read_rows(lines: Iterator[tuple[int, str]]) -> Iterator[Model]:
    """Our own CSV, which has an algebra in each row."""
    _, header = next(lines)
    delimiter = delimiter_of(header)
    cut = delimited(delimiter)
    columns = [re.sub(r"^j(?=\d)", "J", name.strip().lower()) for name in cut(header)]
    # Rows that only name their algebras can have no further tables, except under `operations`.
    only_named = "join" not in columns and "maps" not in columns
    ignored = [name for name in columns if name not in COLUMNS] if only_named else []
    for number, line in whole_rows(lines, delimiter):
        if any(cells := [cell.strip() for cell in cut(line)]) and line != header:
            if len(cells) != len(columns):
                raise ReadError(
                    number, f"this row has {len(cells)} cells for {len(columns)} columns"
                )
            text = {k: cell for k, cell in zip(columns, cells, strict=True) if k not in ignored}
            record = {key: cell if key == "id" else _value(cell) for key, cell in text.items()}
            if record.get("elements"):
                # The constants are then names, which may have our guard against formulas.
                for key in ("zero", "one"):
                    record[key] = re.sub(r"^'(?=[-=+@])", "", text.get(key, "")) or None
            model = from_object(record, number)
            model.names = model.names and tuple([unquoted(str(name)) for name in model.names])
            model.notes += [f"the column {quoted(name)} is ignored" for name in ignored if name]
            yield model


def _grid(
    symbol: str,
    rows: Sequence[Sequence[int]],
    names: list[str],
    labelled: bool,
    relation: bool = False,
) -> Iterator[str]:
    """One table with aligned columns. `labelled` puts the elements down its side."""
    entries = list(truth_marks(names)) if relation else names
    width = max(map(len, names + entries))
    top = [name.rjust(width) for name in names]
    entries = [entry.rjust(width) for entry in entries]
    margin = max(len(symbol), width)
    yield f"\n{symbol:>{margin}} | {' '.join(top)}\n"
    yield f"{'-' * margin}-+{'-' * (width + 1) * len(names)}\n"
    for name, row in zip(names, rows, strict=False):
        yield f"{name if labelled else '':>{margin}} | {' '.join([entries[v] for v in row])}\n"


def write(algebra: Named) -> Iterator[str]:
    names, tables = list(map(as_cell, algebra.labels())), algebra.tables
    yield from _grid("join", tables.join, names, labelled=True)
    yield from _grid("meet", tables.meet, names, labelled=True)
    for symbol, row in {"neg": tables.neg, **algebra.further}.items():
        yield from _grid(f"{symbol:>4}", [row], names, labelled=False)
    for table in algebra.added:
        name, arity, relation = table.symbol
        if arity:
            yield from _grid(f"{name:>4}", algebra.rows(table), names, arity == 2, relation)
        else:
            entries = truth_marks(names) if relation else names
            yield f"\n{name} = {entries[table.values[0]]}\n"
