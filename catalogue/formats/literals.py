"""The lists and records in which GAP and Python print data. They are parsed, and never run."""

import re
from collections.abc import Iterator
from typing import Any, NoReturn

from catalogue.errors import ReadError, quoted
from catalogue.formats.records import unrepeated
from catalogue.formats.text import Lines, whole_text
from catalogue.limits import TYPED_CHARACTERS

_TOKEN = re.compile(
    r"""(?:\s|\#.*)*+("(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+'|\[[0-9,\s]*+\]|-?\w+|:=|\S|$)"""
)
_CLOSERS = {"[": "]", "{": "}", "(": ")"}
_DEEPEST = 40


class Literals:
    def __init__(self, lines: Lines) -> None:
        self.line, self.text = whole_text(lines, TYPED_CHARACTERS)
        self.start = self.end = 0
        self.next = ""
        self.take()

    def take(self) -> str:
        token, found = self.next, _TOKEN.match(self.text, self.end)
        assert found
        self.line += self.text.count("\n", self.start, found.start(1))
        self.next, self.start, self.end = found[1], found.start(1), found.end()
        return token

    def fail(self, expected: str) -> NoReturn:
        cause = f"expected {expected}, found {quoted(self.next)}"
        raise ReadError(self.line, cause if self.next else "the file is cut off")

    def expect(self, *tokens: str) -> str:
        if self.next not in tokens:
            self.fail(" or ".join(tokens))
        return self.take()

    def items(self) -> Iterator[None]:
        """Stop at each item between the bracket that comes next and its partner."""
        closer = _CLOSERS[self.expect(*_CLOSERS)]
        while self.next != closer:
            yield
            if self.next != closer:
                self.expect(",")
        self.take()

    def _field(self, depth: int) -> tuple[str, Any]:
        key = self.take() if self.next.isidentifier() else self.value(depth)
        self.expect(":=", "=", ":")
        # GAP writes a name that is no word as ("name").
        return str(key[0] if isinstance(key, list) and len(key) == 1 else key), self.value(depth)

    def value(self, depth: int = 0) -> Any:
        """A number, a text, a list, or a record: `{k: v}`, `rec(k := v)` or `Model(k = v)`."""
        token = self.next
        if depth > _DEEPEST:
            raise ReadError(self.line, "the brackets are nested too deeply")
        if token in ("{", "rec", "Model"):
            if token != "{":
                self.take()
            return unrepeated(self.line, [self._field(depth + 1) for _ in self.items()])
        if token in ("[", "("):
            return [self.value(depth + 1) for _ in self.items()]
        numbers = token.strip("[]").replace(",", " ").split()
        if re.fullmatch(r"\[[0-9,\s]*\]|-?[0-9]+", token) and max(map(len, numbers), default=0) < 9:
            self.take()
            return list(map(int, numbers)) if token[0] == "[" else int(token)
        if len(token) > 1 and token[0] in "\"'":
            return re.sub(r"""\\([\\"'])""", r"\1", self.take()[1:-1])
        if token.lower() in ("true", "false", "none"):
            return {"true": True, "false": False}.get(self.take().lower())
        self.fail("a number, a text or a list")
