"""What every reader gives: a finite algebra with named operations, checked for shape alone."""

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice
from types import MappingProxyType
from typing import NamedTuple

from catalogue.errors import ReadError, quoted
from catalogue.ibsl.added import Added
from catalogue.ibsl.labelling import Label
from catalogue.ibsl.system import System
from catalogue.ibsl.tables import Row, Tables
from catalogue.limits import ALGEBRA_SIZE, NAME_CHARACTERS


class Operation(NamedTuple):
    """A table under the name that the file gives it."""

    name: str
    arity: int
    values: list[int]
    """The last argument varies fastest."""


class Unread(NamedTuple):
    """A part of a file that is no operation and no name of one."""

    line: int
    text: str
    is_table: bool


@dataclass
class Model:
    """An algebra on the elements 0 to `size` - 1, as a file gives it. It need not be an IBSL."""

    line: int
    """Where it starts in the file."""
    size: int
    operations: list[Operation]
    name: str = ""
    names: tuple[Label, ...] | None = None
    """Those of the elements, unless they are 0 to n - 1 in order."""
    notes: list[str] = field(default_factory=list)
    """What the user should know about how it was read."""
    system: System | None = None
    """In the place of operations, where the file gave a system."""
    labelled: bool = False
    """Whether the elements' numbers are names that a person gave them."""
    unread: list[Unread] = field(default_factory=list)
    """The parts of the file around it that were not understood."""
    remarks: list[Unread] = field(default_factory=list)
    """The part of `unread` that stood beside the rows of a table."""
    relations: list[Operation] = field(default_factory=list)
    """Their values are 0 and 1."""
    unmarked: bool = False
    """Whether some of the operations may be relations."""
    number: int | None = None
    """In the place of the IBSL's operations, where the file gave only the ID `size`.`number`."""
    stated_sizes: str = ""
    """The sizes of the components, as they stood beside that ID."""


class Named(NamedTuple):
    """What every writer takes."""

    name: str
    tables: Tables
    names: tuple[Label, ...] | None = None
    further: Mapping[str, Row] = MappingProxyType({})
    """Unary operations beyond those of an IBSL, which follow from it."""
    added: Sequence[Added] = ()

    def rows(self, table: Added) -> list[Row]:
        """The rows of an added table. A constant or a unary symbol has just one."""
        n = len(self.tables.neg)
        return [table.values[i : i + n] for i in range(0, len(table.values), n)]

    def labels(self) -> list[str]:
        """The name of each element, or its number."""
        return list(map(str, self.names or range(len(self.tables.neg))))


def numbering(names: Sequence[str], line: int) -> tuple[dict[str, int], tuple[Label, ...] | None]:
    """The number of each name, and the model's `names`. Numerals from 0 number themselves."""
    read_size(len(names), line)
    numbers = {name: x for x, name in enumerate(names)}
    for x, name in enumerate(names):
        if numbers[name] != x or not 0 < len(name) <= NAME_CHARACTERS:
            fault = "is there twice" if numbers[name] != x else "is empty, or too long"
            raise ReadError(line, f"the name {quoted(name)} of an element {fault}")
    if numbers.keys() == _numerals(len(names)).keys():
        return _numerals(len(names)), None
    return numbers, tuple(names)


def read_names(
    cells: Iterable[str], numbers: Mapping[str, int], table: str, line: int
) -> list[int]:
    """The numbers of the elements that these cells name. `table` is the name for a message."""
    try:
        return list(map(numbers.__getitem__, cells))
    except KeyError as error:
        known = ", ".join(islice(numbers, 8))
        if len(numbers) > 8:
            known += ", ..."
        raise ReadError(
            line,
            f"the entry {quoted(error.args[0])} of {quoted(table)} is no element: the "
            f"elements are {known}",
        ) from None


def read_size(text: object, line: int) -> int:
    """A size that a file declares, if it is within the limit."""
    digits = str(text).strip()
    if not (digits.isascii() and digits.isdigit() and digits.strip("0")):
        raise ReadError(line, f"the size {quoted(digits)} is not a positive whole number")
    if len(digits) > 9 or int(digits) > ALGEBRA_SIZE:
        raise ReadError(line, f"the size {quoted(digits)} is past the limit of {ALGEBRA_SIZE:,}")
    return int(digits)


def bad_entry(entry: object, name: str, size: int) -> str:
    """Why this is no entry of the table `name`."""
    if entry in ("-", None):
        return f"an entry of {quoted(name)} is unassigned: every operation must be total"
    if re.fullmatch(r"-?[0-9]+", str(entry)):
        cure = ": number the elements from 0" if str(entry) == str(size) else ""
        return (
            f"the entry {quoted(entry)} of {quoted(name)} is out of the range 0 to {size - 1}{cure}"
        )
    return f"the entry {quoted(entry)} of {quoted(name)} is not a whole number"


@lru_cache(maxsize=8)
def _numerals(size: int) -> dict[str, int]:
    return {str(x): x for x in range(size)}


def read_entries(text: str, name: str, size: int, line: int) -> list[int]:
    """Entries with commas or spaces between them, from text that starts at a line."""
    # The quick way reads nearly every file. The slow one reads 007, and finds the line of a fault.
    with suppress(KeyError):
        return list(map(_numerals(size).__getitem__, text.replace(",", " ").split()))
    values = []
    for token in re.finditer(r"[^\s,]+", text):
        entry = token[0]
        if not (entry.isascii() and entry.isdigit() and len(entry) < 9 and int(entry) < size):
            raise ReadError(line + text.count("\n", 0, token.start()), bad_entry(entry, name, size))
        values.append(int(entry))
    return values


def check_row(row: Sequence[object], name: str, size: int, line: int) -> None:
    if len(row) != size:
        raise ReadError(
            line, f"ragged table: a row of {quoted(name)} has {len(row)} entries for size {size}"
        )


def operation(name: str, arity: int, values: list[int], size: int, line: int) -> Operation:
    """The operation, if it has a value for every tuple of arguments."""
    if arity > 32 or len(values) != size**arity:
        needed = f"{size**arity:,}" if arity <= 4 else f"{size}^{arity}"
        raise ReadError(
            line,
            f"{quoted(name)} has {len(values):,} entries, "
            f"but the declared size {size} needs {needed}",
        )
    return Operation(name, arity, values)
