"""Mace4's models in the style tabular, and the like tables that its option -p puts in a log."""

import re
from collections.abc import Iterator

from catalogue.errors import ReadError, quoted
from catalogue.formats.model import (
    Model,
    Operation,
    check_row,
    operation,
    read_entries,
    read_size,
)
from catalogue.formats.text import Comments, Lines

START = re.compile(r"\s*%\s*Interpretation\s+of\s+size\s+(\S+)")
_BANNER = re.compile(r"=+ (?:DOMAIN SIZE (\d+)|.*) =+")
_VALUE = re.compile(r"(\S+?)\(([0-9,]+)\) = (\S+)\.")
_HEADING = re.compile(r"(\S+)\s+:(.*)")
# This style does not mark relations, so they can be told only by name.
_RELATIONS = {"<", "<=", ">", ">=", "=", "!="}
_LARGEST = 100
# No program reads the other styles back, not even the one that wrote them.
OTHER_STYLES = (
    "the styles raw, cooked, tex and xml are not read: give the file from which interpformat made "
    "this one, which is in the style standard"
)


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


def _operation(heading: re.Match[str], size: int, number: int, lines: Lines) -> Operation:
    name, rest = heading[1], heading[2].strip(" \t[]")
    if not rest:
        return _table(name, size, number, lines)
    values = read_entries(rest, name, size, number)
    arity = next((k for k in range(3, 33) if size**k >= len(values)), 3)
    return operation(name, arity * ("[" in heading[2]), values, size, number)


class LoggedTables:
    """A log marks no model. One ends where a name comes again, or at the next banner."""

    def __init__(self) -> None:
        self.size = 0
        self.model: Model | None = None
        self.names: set[str] = set()

    def _finished(self) -> list[Model]:
        model, self.model, self.names = self.model, None, set()
        return [model] if model else []

    def feed(self, number: int, line: str, lines: Lines) -> tuple[bool, list[Model]]:
        """Whether the line belongs to a table, and the model that it shows to be finished."""
        if line.startswith("=") and (banner := _BANNER.match(line)):
            inside = self.size if re.search("MODEL|end of model", line) else 0
            self.size = read_size(banner[1], number) if banner[1] else inside
            return False, self._finished()
        if not self.size:
            return False, []
        if heading := _HEADING.fullmatch(line.strip()):
            found = _operation(heading, self.size, number, lines)
        elif value := _VALUE.fullmatch(line.strip()):
            if value[2].strip("0,"):
                return True, []
            # An operation of more arguments has a line for each entry. No IBSL needs its values.
            found = Operation(value[1], value[2].count(",") + 1, [])
            if found.arity < 3:
                return False, []
        else:
            return False, []
        finished = self._finished() if found.name in self.names else []
        self.model = self.model or Model(number, self.size, [], unmarked=True)
        self.names.add(found.name)
        (self.model.relations if found.name in _RELATIONS else self.model.operations).append(found)
        return True, finished


def read(lines: Lines) -> Iterator[Model]:
    comments = Comments()
    model = None
    announced = 0
    for number, line in lines:
        if start := START.match(line):
            if model:
                yield model
            model, announced = Model(number, read_size(start[1], number), [], unmarked=True), 0
        elif line.startswith("% number"):
            announced = number
        elif model and (text := comments.strip(line).strip()):
            if not (heading := _HEADING.fullmatch(text)):
                raise ReadError(number, f"expected 'NAME :', found {quoted(text)}; {OTHER_STYLES}")
            found = _operation(heading, model.size, number, lines)
            (model.relations if found.name in _RELATIONS else model.operations).append(found)
    if model and not model.operations:
        raise ReadError(model.line, "the file is cut off before this model's tables")
    if model:
        yield model
    if announced:
        raise ReadError(announced, "the file is cut off before the model announced here")
