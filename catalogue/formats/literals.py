"""The lists and records in which GAP and Python print data. They are parsed, and never run.

This is a recursive-descent parser with one token of lookahead, for the grammar

    value  = number | text | true | false | none | list | record
    list   = [ value, ... ]  or  ( value, ... )
    record = { key: value, ... }  or  rec( key := value, ... )  or  Model( key = value, ... )

`gap` and `provers` read the statements around such values from the same tokens.
"""

import re
from collections.abc import Callable
from typing import Any, NoReturn, TypeVar

from catalogue.errors import ReadError, quoted
from catalogue.formats.records import unrepeated
from catalogue.formats.text import Lines, whole_text
from catalogue.limits import TYPED_CHARACTERS

_Item = TypeVar("_Item")

_TOKEN = re.compile(
    r"(?:\s|\#.*)*+"  # Spaces and comments are skipped.
    r"""("(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+'"""  # A text.
    r"|\[[0-9,\s]*+\]"  # A whole list of numbers is one token, which makes large tables quick.
    r"|-?\w+|:=|\S|$)"
)
_NUMBERS = re.compile(r"\[[0-9,\s]*\]|-?[0-9]+")
_CLOSERS = {"[": "]", "{": "}", "(": ")"}
_CONSTANTS = {"true": True, "false": False, "none": None}
_DEEPEST = 40
_LONGEST_NUMBER = 8


class Literals:
    """A position in a text, which moves on token by token."""

    def __init__(self, lines: Lines) -> None:
        first_line, self._text = whole_text(lines, TYPED_CHARACTERS)
        self.next = ""
        """The token that comes next. It is empty at the end of the text."""
        self.line = first_line
        """The line of that token."""
        self._token_start = self._token_end = 0
        self.take()

    def take(self) -> str:
        """Return the next token, and move past it."""
        taken = self.next
        found = _TOKEN.match(self._text, self._token_end)
        assert found  # The pattern matches any character, and the end of the text.
        self.line += self._text.count("\n", self._token_start, found.start(1))
        self.next, self._token_start, self._token_end = found[1], found.start(1), found.end()
        return taken

    def fail(self, expected: str) -> NoReturn:
        if not self.next:
            raise ReadError(self.line, "the file is cut off")
        raise ReadError(self.line, f"expected {expected}, found {quoted(self.next)}")

    def expect(self, *tokens: str) -> str:
        """Take the next token, which must be one of these."""
        if self.next not in tokens:
            self.fail(" or ".join(tokens))
        return self.take()

    def value(self, depth: int = 0) -> Any:
        """Take one value, which stands inside `depth` pairs of brackets."""
        token = self.next
        if depth > _DEEPEST:
            raise ReadError(self.line, "the brackets are nested too deeply")
        if token in ("{", "rec", "Model"):
            if token != "{":
                self.take()
            return unrepeated(self.line, self._bracketed(self._field, depth + 1))
        if token in ("[", "("):
            return self._bracketed(self.value, depth + 1)
        if _NUMBERS.fullmatch(token):
            numerals = token.strip("[]").replace(",", " ").split()
            if max(map(len, numerals), default=0) <= _LONGEST_NUMBER:
                self.take()
                return list(map(int, numerals)) if token[0] == "[" else int(token)
        if len(token) > 1 and token[0] in "\"'":
            return re.sub(r"""\\([\\"'])""", r"\1", self.take()[1:-1])
        if token.lower() in _CONSTANTS:
            return _CONSTANTS[self.take().lower()]
        self.fail("a number, a text or a list")

    def _bracketed(self, take_item: Callable[[int], _Item], depth: int) -> list[_Item]:
        """The items between the bracket that comes next and its partner."""
        closer = _CLOSERS[self.expect(*_CLOSERS)]
        items = []
        while self.next != closer:
            items.append(take_item(depth))
            if self.next != closer:
                self.expect(",")
        self.take()
        return items

    def _field(self, depth: int) -> tuple[str, Any]:
        key = self.take() if self.next.isidentifier() else self.value(depth)
        if isinstance(key, list) and len(key) == 1:
            key = key[0]  # GAP writes a name that is no word as ("name").
        self.expect(":=", "=", ":")
        return str(key), self.value(depth)
