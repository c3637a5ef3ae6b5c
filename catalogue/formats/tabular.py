"""Mace4's models in the style tabular, and the like tables that its option -p puts in a log.

Each operation starts with a heading `NAME :`. A constant, or a list in brackets for more than two
arguments, follows on the same line. Otherwise a table follows, with a header of the elements:

     v :                 ' :
           | 0 1                0 1
        ---+----            -------
         0 | 0 1                1 0
         1 | 1 1

The bar in the header tells a binary table from a unary one.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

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
_BANNER = re.compile(r"=+ (?:DOMAIN SIZE (?P<size>\d+)|.*) =+")
_HEADING = re.compile(r"(?P<name>\S+)\s+:(?P<rest>.*)")
# In a log, an operation with more than two arguments has a line such as `g(0,0,1) = 1.` per entry.
_SINGLE_ENTRY = re.compile(r"(?P<name>\S+?)\((?P<arguments>[0-9,]+)\) = \S+\.")
# This style does not mark relations, so they can be told only by name.
_RELATIONS = {"<", "<=", ">", ">=", "=", "!="}
# With three digits, entries that run together cannot be told apart.
_LARGEST_SIZE = 100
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


def _table(name: str, size: int, heading_line: int, lines: Lines) -> Operation:
    """Take the lines of one unary or binary table from `lines`."""
    if size > _LARGEST_SIZE:
        raise ReadError(
            heading_line,
            f"past size {_LARGEST_SIZE} the style tabular is ambiguous: use the style standard",
        )
    without_rules = ((number, line) for number, line in lines if line.strip(" \t-+"))

    def next_line() -> tuple[int, str]:
        number, line = next(without_rules, (0, ""))
        if not number or ":" in line or "%" in line:
            raise ReadError(
                heading_line, f"the table of {quoted(name)} is cut off before size {size}"
            )
        return number, line

    def entries(number: int, line: str) -> list[int]:
        values = read_entries(_spaced(line.rpartition("|")[2], size), name, size, number)
        check_row(values, name, size, number)
        return values

    def next_row(label: int) -> list[int]:
        number, line = next_line()
        written_label, bar, _ = line.rpartition("|")
        if bar and written_label.strip() != str(label):
            raise ReadError(number, f"expected row {label} of {quoted(name)}")
        return entries(number, line)

    header_line, header = next_line()
    if entries(header_line, header) != list(range(size)):
        raise ReadError(header_line, f"the columns of {quoted(name)} are not 0 to {size - 1}")
    if "|" not in header:
        return Operation(name, 1, next_row(0))
    return Operation(name, 2, [value for label in range(size) for value in next_row(label)])


def _operation(heading: re.Match[str], size: int, number: int, lines: Lines) -> Operation:
    name, listed = heading["name"], heading["rest"].strip(" \t[]")
    if not listed:
        return _table(name, size, number, lines)
    values = read_entries(listed, name, size, number)
    arity = 0
    if "[" in heading["rest"]:
        # The arity is not written, but follows from the number of values.
        arity = next((arity for arity in range(3, 33) if size**arity >= len(values)), 3)
    return operation(name, arity, values, size, number)


def _add(model: Model, table: Operation) -> None:
    if table.name in _RELATIONS:
        model.relations.append(table)
    else:
        model.operations.append(table)


class LogStep(NamedTuple):
    """What one line of a log did."""

    is_taken: bool
    """Whether it belongs to a table, so that nobody else need read it."""
    finished: Model | None = None
    """The model that it shows to be complete."""


_NOT_TAKEN = LogStep(is_taken=False)


class LoggedTables:
    """Collects the tables of a log, which `mace4` feeds to it line by line.

    A log marks no model. One ends where the name of an operation comes again, or at a banner.
    """

    def __init__(self) -> None:
        self._size = 0  # That of the last banner DOMAIN SIZE. It is 0 where no tables can stand.
        self._model: Model | None = None
        self._names: set[str] = set()

    def _finish(self) -> Model | None:
        model, self._model, self._names = self._model, None, set()
        return model

    def feed(self, number: int, line: str, lines: Lines) -> LogStep:
        """Look at a line. If it heads a table, the rest of that table is taken from `lines`."""
        if line.startswith("=") and (banner := _BANNER.match(line)):
            if banner["size"]:
                self._size = read_size(banner["size"], number)
            elif not re.search("MODEL|end of model", line):
                self._size = 0
            return LogStep(is_taken=False, finished=self._finish())
        if not self._size:
            return _NOT_TAKEN
        if heading := _HEADING.fullmatch(line.strip()):
            return self._take(_operation(heading, self._size, number, lines), number)
        if entry := _SINGLE_ENTRY.fullmatch(line.strip()):
            # No IBSL needs these values, so only the first entry, at 0, ..., 0, is noted.
            if entry["arguments"].strip("0,"):
                return LogStep(is_taken=True)
            if (arity := entry["arguments"].count(",") + 1) > 2:
                return self._take(Operation(entry["name"], arity, []), number)
        return _NOT_TAKEN

    def _take(self, table: Operation, number: int) -> LogStep:
        finished = self._finish() if table.name in self._names else None
        self._model = self._model or Model(number, self._size, [], unmarked=True)
        self._names.add(table.name)
        _add(self._model, table)
        return LogStep(is_taken=True, finished=finished)


def read(lines: Lines) -> Iterator[Model]:
    """A model runs from its comment `% Interpretation of size N` to the next such comment."""
    comments = Comments()
    model = None
    announced_at = 0  # The line of a comment `% number = ...` whose model has not yet started.
    for number, line in lines:
        if start := START.match(line):
            if model:
                yield model
            model = Model(number, read_size(start[1], number), [], unmarked=True)
            announced_at = 0
        elif line.startswith("% number"):
            announced_at = number
        elif model and (text := comments.strip(line).strip()):
            if not (heading := _HEADING.fullmatch(text)):
                raise ReadError(number, f"expected 'NAME :', found {quoted(text)}; {OTHER_STYLES}")
            _add(model, _operation(heading, model.size, number, lines))
    if model:
        if not model.operations:
            raise ReadError(model.line, "the file is cut off before this model's tables")
        yield model
    if announced_at:
        raise ReadError(announced_at, "the file is cut off before the model announced here")
