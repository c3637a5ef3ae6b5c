"""The tokens of formulas and of Mace4's input files. Every character belongs to one, or is refused.

As in LADR, the library under Prover9 and Mace4, a run of special characters is cut at the longest
symbol that has been declared.
"""

import re
from functools import lru_cache
from typing import NamedTuple, NoReturn

from catalogue.errors import InputError


class Operator(NamedTuple):
    precedence: int
    """A greater one binds more loosely."""
    style: str


BINARY_STYLES = ("infix", "infix_left", "infix_right")
UNARY_STYLES = ("prefix", "prefix_paren", "postfix", "postfix_paren")
ARROW, QUANTIFIER, RELATION, OPERATION = 800, 750, 700, 500

COMPLEMENT_SIGNS = "ᶜ\u02b9\u02bc\u02ca\u0374"
"""The raised c and four primes. They mean the negation, although Unicode counts them as letters."""

# On each line, LADR's own declarations come before the two spaces, and our other spellings after.
_STANDARD = {
    Operator(ARROW, "infix"): "<-> -> <-  <=> => → ⟶ ⇒ ⊃ ← ↔ ⟷ ⇔",
    Operator(790, "infix_right"): "| ||",
    Operator(780, "infix_right"): "& &&",
    Operator(RELATION, "infix"): "= != == !== < <= > >= @< @<= @> @>=  ≈ ≠ ≉ ≤ ⩽ ≥ ⩾ :=",
    Operator(OPERATION, "infix"): r"+ * @ / \ ^ v  \/ /\ ∨ ∧",
    Operator(350, "prefix"): "-  ~ ¬ ∼ !",
    Operator(300, "postfix"): "'  " + " ".join(COMPLEMENT_SIGNS),
}
LADR_OPERATORS = {
    symbol: operator
    for operator, symbols in _STANDARD.items()
    for symbol in symbols.split("  ")[0].split()
} | {"#": Operator(810, "infix_right")}
_SPECIAL = r"[-+*/\\^<>=`~?@&|!';]"
_LETTER = rf"(?:[^\W{COMPLEMENT_SIGNS}]|\$)"
_WORD = re.compile(_LETTER)


class Token(NamedTuple):
    text: str
    """Empty at the end."""
    position: int

    @property
    def is_word(self) -> bool:
        return bool(_WORD.match(self.text))


class FormulaError(InputError):
    """A fault at a place in a text."""

    def __init__(self, text: str, position: int, cause: str) -> None:
        start = max(0, position - 50)
        excerpt = re.sub(r"[\s\x00-\x1f]", " ", text[start : position + 25])
        pointer = " " * (position - start) + "^"
        super().__init__(f"column {position + 1}: {cause}\n  {excerpt}\n  {pointer}")
        self.position, self.cause, self.length = position, cause, len(text)


class Operators:
    """How each symbol is parsed."""

    def __init__(self, signs_in_names: bool = False) -> None:
        self.signs_in_names = signs_in_names
        """Whether a name takes in all that Unicode counts as a letter, as in release 1.2.0."""
        self.binary: dict[str, Operator] = {}
        self.unary: dict[str, Operator] = {}
        for operator, symbols in _STANDARD.items():
            for symbol in symbols.split():
                self.declare(symbol, operator)

    def declare(self, symbol: str, operator: Operator | None) -> None:
        """None makes it an ordinary symbol, which stands before its bracketed arguments."""
        if operator is None:
            self.binary.pop(symbol, None)
            self.unary.pop(symbol, None)
        else:
            (self.binary if operator.style in BINARY_STYLES else self.unary)[symbol] = operator


@lru_cache(maxsize=16)
def _pattern(symbols: frozenset[str], file: bool, signs_in_names: bool) -> re.Pattern[str]:
    special = sorted((each for each in symbols if not _WORD.match(each)), key=len, reverse=True)
    name = r"[\w$]+" if signs_in_names else f"{_LETTER}+"
    words = rf'{name}|"[^"]*"' if file else rf'[0-9]+|{name}|"[^"]*"'
    return re.compile(rf"\s*({'|'.join([words, *map(re.escape, special)])}|{_SPECIAL}+|\S|$)")


class Tokens:
    """A stream of tokens. Only a file has comments."""

    def __init__(self, text: str, operators: Operators, file: bool) -> None:
        self.text, self.operators, self.file = text, operators, file
        self.restart(0)

    def restart(self, position: int) -> None:
        """Go on from here, with the symbols that are declared now."""
        symbols = frozenset(self.operators.binary | self.operators.unary)
        self._match = _pattern(symbols, self.file, self.operators.signs_in_names).match
        self.next = self._scan(position)

    def fail(self, position: int, cause: str) -> NoReturn:
        raise FormulaError(self.text, position, cause)

    def _after_comment(self, start: int) -> int:
        closer = "END%" if self.text.startswith("%BEGIN", start) else "\n"
        if (end := self.text.find(closer, start + 1)) < 0:
            if closer == "END%":
                self.fail(start, "this %BEGIN has no END%")
            return len(self.text)
        end += len(closer)
        if start and _WORD.match(self.text, start - 1) and _WORD.match(self.text, end):
            self.fail(start, "Mace4 joins the words on either side of this comment: add a space")
        return end

    def _scan(self, position: int) -> Token:
        while True:
            found = self._match(self.text, position)
            assert found
            if found[1] == '"':
                self.fail(found.start(1), "this quotation mark is never closed")
            if found[1] != "%" or not self.file:
                return Token(found[1], found.start(1))
            position = self._after_comment(found.start(1))

    def peek(self) -> Token:
        """The token after the next."""
        return self._scan(self.next.position + len(self.next.text))

    def take(self) -> Token:
        token, self.next = self.next, self.peek()
        return token
