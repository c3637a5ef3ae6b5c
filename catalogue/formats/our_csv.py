"""Reading the CSV that `show` and `list` write.

Each row is a record for `records`, and a cell that holds a list is JSON.
"""

import json
import re
from collections.abc import Iterator
from contextlib import suppress

from catalogue.errors import ReadError, quoted
from catalogue.formats.csv_rows import delimited, whole_rows
from catalogue.formats.model import Model
from catalogue.formats.quoting import unquoted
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
