"""JSON, and Mace4's style portable, which is almost JSON.

A file is a sequence of objects, or of arrays of models. It may be too large to hold, so the
brackets and commas of an outer array are read here, and each model is given to Python's decoder
alone. A model is an object (see `records`), or in the style portable a list

    [SIZE, [notes], [["function", NAME, ARITY, TABLE], ["relation", NAME, ARITY, TABLE], ...]]
"""

import json
import re
from collections.abc import Iterator
from functools import partial
from typing import Any

from catalogue.errors import ReadError, quoted
from catalogue.formats.model import Model, read_size
from catalogue.formats.records import from_object, nested_operation, unrepeated
from catalogue.formats.text import Lines
from catalogue.limits import MODEL_CHARACTERS

START = re.compile(r"""\s*(?:\[\s*(?:[\[{\]]|$)|\{\s*(?:"|$))""")
_NO_SPACE = re.compile(r"\S")
_SMALLEST_REFILL = 2**14
_LARGEST_ARITY = 32


def _syntax_fault(error: json.JSONDecodeError, rest: str) -> str:
    """`rest` is the text from the fault on. Mace4 writes a dash for an entry without a value."""
    if re.match(r"-[\s,\]]", rest):
        return "an entry is unassigned: every operation must be total"
    return f"bad JSON ({error.msg.removesuffix(' at').lower()})"


class _JsonStream:
    """A position in a file, of which a window of whole lines is in memory."""

    def __init__(self, lines: Lines) -> None:
        self._lines = lines
        self._line, first = next(lines)  # `_line` is always the line of `_position`.
        self._window, self._position = first + "\n", 0
        # Mace4 does not escape the backslashes in names such as \/, so from its first model on
        # they are doubled here.
        self._doubles_backslashes = False

    def _refill(self) -> bool:
        """Double the unread text, so that a long item is parsed only a few times.

        Returns False at the end of the file.
        """
        unread = self._window[self._position :]
        if len(unread) > MODEL_CHARACTERS:
            raise ReadError(
                self._line, f"a model is past the limit of {MODEL_CHARACTERS:,} characters"
            )
        wanted = max(len(unread), _SMALLEST_REFILL)
        added = []
        for _, line in self._lines:
            added.append((line.replace("\\", "\\\\") if self._doubles_backslashes else line) + "\n")
            wanted -= len(line) + 1
            if wanted <= 0:
                break
        self._window, self._position = "".join([unread, *added]), 0
        return bool(added)

    def _move_to(self, position: int) -> None:
        self._line += self._window.count("\n", self._position, position)
        self._position = position

    def peek(self) -> str:
        """The next character that is no space, or the empty text at the end of the file."""
        while not (found := _NO_SPACE.search(self._window, self._position)):
            self._move_to(len(self._window))
            if not self._refill():
                return ""
        self._move_to(found.start())
        return found[0]

    def take(self, allowed: str) -> str:
        """Move past the next character, which must be one of these."""
        if not (found := self.peek()):
            raise ReadError(self._line - 1, "the file is cut off before its closing ]")
        if found not in allowed:
            raise ReadError(self._line, f"expected {' or '.join(allowed)}, found {quoted(found)}")
        self._position += 1
        return found

    def take_model(self) -> Model:
        if self.peek() == "[" and not self._doubles_backslashes:
            self._doubles_backslashes = True
            self._window = self._window[self._position :].replace("\\", "\\\\")
            self._position = 0
        line = self._line
        decoder = json.JSONDecoder(object_pairs_hook=partial(unrepeated, line))
        while True:
            try:
                value, end = decoder.raw_decode(self._window, self._position)
            except json.JSONDecodeError as error:
                self._refill_or_fail(error)
            except ReadError:  # It is a ValueError too, and must not be reworded below.
                raise
            except (ValueError, RecursionError):
                raise ReadError(line, "bad JSON (nested too deeply, or a huge number)") from None
            else:
                self._move_to(end)
                return _model(line, value)

    def _refill_or_fail(self, error: json.JSONDecodeError) -> None:
        """A fault in the last line of the window may only mean that the model goes on past it."""
        rest = self._window[error.pos :].strip()
        line_of_fault = self._line + self._window.count("\n", self._position, error.pos)
        if "\n" not in rest:
            if self._refill():
                return
            if not rest.endswith(("]", "}")):
                raise ReadError(self._line, "the file is cut off inside the model here") from None
        raise ReadError(line_of_fault, _syntax_fault(error, rest)) from None


def _portable_model(line: int, size: int, entries: list[Any]) -> Model:
    model = Model(line, size, [])
    for entry in entries:
        match entry:
            case ["function", str(name), int(arity), table] if 0 <= arity <= _LARGEST_ARITY:
                model.operations.append(nested_operation(name, arity, table, size, line))
            case ["relation", str(name), int(arity), table] if 0 <= arity <= _LARGEST_ARITY:
                relation = nested_operation(name, arity, table, size, line, relation=True)
                model.relations.append(relation)
            case _:
                raise ReadError(line, 'expected ["function", NAME, ARITY, TABLE]')
    return model


def _model(line: int, value: Any) -> Model:
    match value:
        case dict():
            return from_object(value, line)
        case [size, list(), list() as entries]:
            return _portable_model(line, read_size(size, line), entries)
    raise ReadError(line, "expected an object with join and neg, or a model of Mace4's")


def _array(stream: _JsonStream) -> Iterator[Model]:
    """The models of an array whose opening bracket has been taken."""
    if stream.peek() == "]":
        stream.take("]")
        return
    yield stream.take_model()
    while stream.take(",]") == ",":
        yield stream.take_model()


def read(lines: Lines) -> Iterator[Model]:
    stream = _JsonStream(lines)
    while character := stream.peek():
        if character == "{":
            yield stream.take_model()
        else:
            stream.take("[{")
            yield from _array(stream)
