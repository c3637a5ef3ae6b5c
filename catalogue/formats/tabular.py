"""Mace4's models in the style tabular."""

import re
from collections.abc import Iterator

from catalogue.errors import quoted
from catalogue.formats.model import (
    Model,
    Operation,
    check_row,
    operation,
    read_entries,
    read_size,
)
from catalogue.formats.text import Comments, Lines, ReadError

START = re.compile(r"\s*%\s*Interpretation\s+of\s+size\s+(\S+)")
RULE = re.compile(r"\s*---\+-+\s*$")
_HEADING = re.compile(r"(\S+)\s+:(.*)")
# This style does not mark relations, so they can be told only by name.
_RELATIONS = {"<", "<=", ">", ">=", "=", "!="}
_LARGEST = 100


def _spaced(text: str, size: int) -> str:
    """Mace4 gives an entry two columns, so that from 10 on they run together."""
    if size <= 10 or len(text.split()) == size:
        return text
    # A run of digits starts with a one-digit entry exactly when its length is odd.
    return re.sub(r"(?=(?:\d\d)+\b)", " ", text)


def _table(name: str, size: int, first: int, lines: Lines) -> Operation:
    if size > _LARGEST:
        raise ReadError(
            first, f"past size {_LARGEST} the style tabular is ambiguous: use the style standard"
        )
    filled = ((number, line) for number, line in lines if line.strip(" \t-+"))

    def row(label: int | None) -> tuple[list[int], bool]:
        number, line = next(filled, (0, ""))
        if not number or ":" in line or "%" in line:
            raise ReadError(first, f"the table of {quoted(name)} is cut off before size {size}")
        left, bar, right = line.rpartition("|")
        if bar and label is not None and left.strip() != str(label):
            raise ReadError(number, f"expected row {label} of {quoted(name)}")
        values = read_entries(_spaced(right, size), name, size, number)
        check_row(values, name, size, number)
        if label is None and values != list(range(size)):
            raise ReadError(number, f"the columns of {quoted(name)} are not 0 to {size - 1}")
        return values, bool(bar)

    if not row(None)[1]:
        return Operation(name, 1, row(0)[0])
    return Operation(name, 2, [value for label in range(size) for value in row(label)[0]])


def read(lines: Lines) -> Iterator[Model]:
    comments = Comments()
    model = None
    announced = 0
    for number, line in lines:
        if start := START.match(line):
            if model:
                yield model
            model, announced = Model(number, read_size(start[1], number), []), 0
        elif line.startswith("% number"):
            announced = number
        elif model and (text := comments.strip(line).strip()):
            if not (heading := _HEADING.fullmatch(text)):
                raise ReadError(
                    number,
                    f"expected 'NAME :', found {quoted(text)}: for styles such as raw and cooked, "
                    "run interpformat standard",
                )
            name, rest = heading[1], heading[2].strip(" \t[]")
            if rest:
                values = read_entries(rest, name, model.size, number)
                arity = next((k for k in range(3, 33) if model.size**k >= len(values)), 3)
                found = operation(name, arity * ("[" in heading[2]), values, model.size, number)
            else:
                found = _table(name, model.size, number, lines)
            if name not in _RELATIONS:
                model.operations.append(found)
    if model and not model.operations:
        raise ReadError(model.line, "the file is cut off before this model's tables")
    if model:
        yield model
    if announced:
        raise ReadError(announced, "the file is cut off before the model announced here")
