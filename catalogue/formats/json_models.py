"""JSON, and Mace4's style portable: arrays that are read an item at a time."""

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
_TOKEN = re.compile(r"\S")


class _Scanner:
    def __init__(self, lines: Lines) -> None:
        self.lines = lines
        self.line, first = next(lines)
        self.text, self.position = first + "\n", 0
        self.portable = False

    def _more(self) -> bool:
        """Double the text in hand, so that a long item is parsed only a few times."""
        parts = [self.text[self.position :]]
        if len(parts[0]) > MODEL_CHARACTERS:
            raise ReadError(
                self.line, f"a model is past the limit of {MODEL_CHARACTERS:,} characters"
            )
        wanted = max(len(parts[0]), 2**14)
        for _, line in self.lines:
            parts.append((line.replace("\\", "\\\\") if self.portable else line) + "\n")
            if (wanted := wanted - len(line) - 1) <= 0:
                break
        self.text, self.position = "".join(parts), 0
        return len(parts) > 1

    def move(self, position: int) -> None:
        self.line += self.text.count("\n", self.position, position)
        self.position = position

    def peek(self) -> str:
        """The next character that is no space, or nothing at the end."""
        while not (token := _TOKEN.search(self.text, self.position)):
            self.move(len(self.text))
            if not self._more():
                return ""
        self.move(token.start())
        return token[0]

    def take(self, expected: str) -> str:
        if not (found := self.peek()):
            raise ReadError(self.line - 1, "the file is cut off before its closing ]")
        if found not in expected:
            raise ReadError(self.line, f"expected {' or '.join(expected)}, found {quoted(found)}")
        self.position += 1
        return found

    def item(self) -> tuple[int, Any]:
        if self.peek() == "[" and not self.portable:
            # Mace4 does not escape the backslashes in names such as \/.
            self.portable = True
            self.text, self.position = self.text[self.position :].replace("\\", "\\\\"), 0
        while True:
            line = self.line
            try:
                value, end = json.JSONDecoder(
                    object_pairs_hook=partial(unrepeated, line)
                ).raw_decode(self.text, self.position)
            except json.JSONDecodeError as error:
                rest = self.text[error.pos :].strip()
                cause = f"bad JSON ({error.msg.removesuffix(' at').lower()})"
                where = line + self.text.count("\n", self.position, error.pos)
                if re.match(r"-[\s,\]]", rest):
                    cause = "an entry is unassigned: every operation must be total"
                if "\n" in rest:
                    raise ReadError(where, cause) from None
                if not self._more():
                    if rest.endswith(("]", "}")):
                        raise ReadError(where, cause) from None
                    raise ReadError(line, "the file is cut off inside the model here") from None
            except ReadError:
                raise
            except (ValueError, RecursionError):
                raise ReadError(line, "bad JSON (nested too deeply, or a huge number)") from None
            else:
                self.move(end)
                return line, value


def _model(line: int, item: Any) -> Model:
    match item:
        case dict():
            return from_object(item, line)
        case [declared, list(), list() as entries]:
            size = read_size(declared, line)
            operations, relations = [], []
            for entry in entries:
                match entry:
                    case ["function", str(name), int(arity), table] if 0 <= arity <= 32:
                        operations.append(nested_operation(name, arity, table, size, line))
                    case ["relation", str(name), int(arity), table] if 0 <= arity <= 32:
                        relations.append(nested_operation(name, arity, table, size, line, True))
                    case _:
                        raise ReadError(line, 'expected ["function", NAME, ARITY, TABLE]')
            return Model(line, size, operations, relations=relations)
    raise ReadError(line, "expected an object with join and neg, or a model of Mace4's")


def read(lines: Lines) -> Iterator[Model]:
    scanner = _Scanner(lines)
    while first := scanner.peek():
        if first == "{":
            yield _model(*scanner.item())
            continue
        scanner.take("[{")
        more = scanner.peek() != "]" or not scanner.take("]")
        while more:
            yield _model(*scanner.item())
            more = scanner.take(",]") == ","
