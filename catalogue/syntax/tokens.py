"""Cutting the text of a formula, or of an input file for Mace4, into tokens.

A token is a word, a quoted name, a declared sign, a run of ASCII signs, or any other one character.
So every character belongs to a token, and nothing is skipped but spaces and a file's comments.

As in LADR, the library under Prover9 and Mace4, a run of signs is cut at the longest symbol that
has been declared. That is why `x'=y` has four tokens, and why the tokens depend on the `Operators`.
"""

import re
from functools import lru_cache
from typing import NamedTuple, NoReturn

from catalogue.errors import InputError


class Operator(NamedTuple):
    """How a symbol binds, in the terms of Prover9's `op` command."""

    precedence: int
    """A greater one binds more loosely."""
    style: str
    """One of `BINARY_STYLES` or `UNARY_STYLES`."""


BINARY_STYLES = ("infix", "infix_left", "infix_right")
UNARY_STYLES = ("prefix", "prefix_paren", "postfix", "postfix_paren")

# LADR's precedences.
ARROW = 800
DISJUNCTION = 790
CONJUNCTION = 780
QUANTIFIER = 750
RELATION = 700
OPERATION = 500
PREFIX = 350
POSTFIX = 300

COMPLEMENT_SIGNS = "ᶜ\u02b9\u02bc\u02ca\u0374"
"""The raised c and four primes. They mean the negation, although Unicode counts them as letters."""

_LADR_SYMBOLS = {
    Operator(ARROW, "infix"): "<-> -> <-",
    Operator(DISJUNCTION, "infix_right"): "| ||",
    Operator(CONJUNCTION, "infix_right"): "& &&",
    Operator(RELATION, "infix"): "= != == !== < <= > >= @< @<= @> @>=",
    Operator(OPERATION, "infix"): r"+ * @ / \ ^ v",
    Operator(PREFIX, "prefix"): "-",
    Operator(POSTFIX, "postfix"): "'",
}
_OUR_SYMBOLS = {
    Operator(ARROW, "infix"): "<=> => → ⟶ ⇒ ⊃ ← ↔ ⟷ ⇔",
    Operator(RELATION, "infix"): "≈ ≠ ≉ ≤ ⩽ ≥ ⩾ :=",
    Operator(OPERATION, "infix"): r"\/ /\ ∨ ∧",
    Operator(PREFIX, "prefix"): "~ ¬ ∼ !",
    Operator(POSTFIX, "postfix"): " ".join(COMPLEMENT_SIGNS),
}


def _by_symbol(table: dict[Operator, str]) -> dict[str, Operator]:
    return {symbol: operator for operator, symbols in table.items() for symbol in symbols.split()}


_STANDARD = _by_symbol(_LADR_SYMBOLS) | _by_symbol(_OUR_SYMBOLS)
LADR_OPERATORS = _by_symbol(_LADR_SYMBOLS) | {"#": Operator(810, "infix_right")}
"""What Mace4 has declared before it reads a file. Its `#` sets a label after a formula."""

_ASCII_SIGN = r"[-+*/\\^<>=`~?@&|!';]"
_LETTER = rf"(?:[^\W{COMPLEMENT_SIGNS}]|\$)"
_WORD = re.compile(_LETTER)


class Token(NamedTuple):
    text: str
    """Empty at the end of the input."""
    position: int

    @property
    def is_word(self) -> bool:
        return bool(_WORD.match(self.text))


class FormulaError(InputError):
    """A fault at a place in a text. Its message shows that place."""

    def __init__(self, text: str, position: int, cause: str) -> None:
        start = max(0, position - 50)
        excerpt = re.sub(r"[\s\x00-\x1f]", " ", text[start : position + 25])
        pointer = " " * (position - start) + "^"
        super().__init__(f"column {position + 1}: {cause}\n  {excerpt}\n  {pointer}")
        self.position = position
        self.cause = cause
        self.length = len(text)
        """That of the whole text, which tells a fault in a file from one in a definition."""


class Operators:
    """How each symbol of a question binds. A file or a definition may declare further symbols."""

    def __init__(self, signs_in_names: bool = False) -> None:
        self.signs_in_names = signs_in_names
        """Whether a name takes in all that Unicode counts as a letter, as in release 1.2.0."""
        self.binary: dict[str, Operator] = {}
        self.unary: dict[str, Operator] = {}
        for symbol, operator in _STANDARD.items():
            self.declare(symbol, operator)

    def declare(self, symbol: str, operator: Operator | None) -> None:
        """None makes it an ordinary symbol, which stands before its bracketed arguments."""
        if operator is None:
            self.binary.pop(symbol, None)
            self.unary.pop(symbol, None)
        elif operator.style in BINARY_STYLES:
            self.binary[symbol] = operator
        else:
            self.unary[symbol] = operator


@lru_cache(maxsize=16)
def _token_pattern(symbols: frozenset[str], file: bool, signs_in_names: bool) -> re.Pattern[str]:
    """Matches any spaces, and then one token as its first group. The first kind that fits wins."""
    # In a file, as in LADR, 0v is one name. In a formula it is a numeral and the join.
    kinds = [] if file else ["[0-9]+"]
    kinds += [r"[\w$]+" if signs_in_names else f"{_LETTER}+", '"[^"]*"']
    signs = [symbol for symbol in symbols if not _WORD.match(symbol)]
    kinds += map(re.escape, sorted(signs, key=len, reverse=True))
    kinds += [f"{_ASCII_SIGN}+", r"\S", "$"]
    return re.compile(rf"\s*({'|'.join(kinds)})")


class Tokens:
    """A stream of tokens, of which `next` is the first that has not been taken.

    Only a `file` has comments.
    """

    def __init__(self, text: str, operators: Operators, file: bool) -> None:
        self.text = text
        self.operators = operators
        self.file = file
        self.restart(0)

    def restart(self, position: int, end: int | None = None) -> None:
        """Go on from here up to `end`, with the symbols that are declared now."""
        symbols = frozenset(self.operators.binary | self.operators.unary)
        self._pattern = _token_pattern(symbols, self.file, self.operators.signs_in_names)
        self._end = len(self.text) if end is None else end
        self.next = self._scan(position)

    def fail(self, position: int, cause: str) -> NoReturn:
        raise FormulaError(self.text, position, cause)

    def after(self, token: Token) -> Token:
        """The token that follows another, for looking ahead."""
        return self._scan(token.position + len(token.text))

    def peek(self) -> Token:
        """The token after the next."""
        return self.after(self.next)

    def take(self) -> Token:
        token, self.next = self.next, self.peek()
        return token

    def _scan(self, position: int) -> Token:
        while True:
            found = self._pattern.match(self.text, position, self._end)
            assert found, "the pattern matches any character, and the end"
            text, start = found[1], found.start(1)
            if text == '"':
                self.fail(start, "this quotation mark is never closed")
            if text != "%" or not self.file:
                return Token(text, start)
            position = self._after_comment(start)

    def _after_comment(self, start: int) -> int:
        """A comment runs from % to the end of its line, or from %BEGIN to END%."""
        closer = "END%" if self.text.startswith("%BEGIN", start) else "\n"
        if (end := self.text.find(closer, start + 1)) < 0:
            if closer == "END%":
                self.fail(start, "this %BEGIN has no END%")
            return len(self.text)
        end += len(closer)
        if start and _WORD.match(self.text, start - 1) and _WORD.match(self.text, end):
            self.fail(start, "Mace4 joins the words on either side of this comment: add a space")
        return end
