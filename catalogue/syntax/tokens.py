"""Cutting the text of a formula, or of an input file for Mace4, into tokens.

A token is a word, a quoted name, a declared sign, a run of ASCII signs, or any other one character.
So every character belongs to a token, and nothing is skipped but spaces and a file's comments.

As in LADR, the library under Prover9 and Mace4, a run of signs is cut at the longest symbol that
has been declared. That is why `x'=y` has four tokens, and why the tokens depend on the `Operators`.
"""

import re
from collections.abc import Iterable
from copy import deepcopy
from functools import lru_cache
from typing import NamedTuple, NoReturn

from catalogue.errors import InputError
from catalogue.syntax import spellings


class Operator(NamedTuple):
    """How a symbol binds, in the terms of Prover9's `op` command."""

    precedence: int
    """A greater one binds more loosely."""
    style: str
    """One of `BINARY_STYLES` or `UNARY_STYLES`."""


BINARY_STYLES = ("infix", "infix_left", "infix_right")
UNARY_STYLES = ("prefix", "prefix_paren", "postfix", "postfix_paren")

# LADR's precedences, and ours for an arrow that is an operation.
ARROW = 800
DISJUNCTION = 790
CONJUNCTION = 780
QUANTIFIER = 750
RELATION = 700
ARROW_OPERATION = 600
OPERATION = 500
PREFIX = 350
POSTFIX = 300

COMPLEMENT_SIGNS = "".join(spellings.COMPLEMENT.synonyms)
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
_LADR = {symbol: operator for operator, text in _LADR_SYMBOLS.items() for symbol in text.split()}
LADR_OPERATORS = _LADR | {"#": Operator(810, "infix_right")}
"""What Mace4 has declared before it reads a file. Its `#` sets a label after a formula."""

# Each of our further spellings binds as Prover9's sign in its row does.
_ROWS = [row for row in spellings.TABLE if row.ascii in _LADR]
_STANDARD = _LADR | {
    sign: _LADR[row.ascii] for row in _ROWS for sign in row.signs if sign != row.word
}
_STANDARD |= dict.fromkeys(spellings.DENIED_ORDERS, _LADR["<="])
BORROWED_SIGNS = frozenset(sign for row in _ROWS for sign in row.borrowed).union(
    spellings.DENIED_ORDERS
)
"""The signs that lose our meaning as soon as a user declares or defines them."""

# The spellings of the join, the meet and the negation stay apart, since one may be a new symbol.
_ALIASES = {
    sign: row.ascii
    for row in _ROWS
    if row not in (spellings.JOIN, spellings.MEET, spellings.NEGATION)
    for sign in row.signs
    if sign not in (row.ascii, row.word)
}

_ASCII_SIGN = r"[-+*/\\^<>=`~?@&|!';]"
_LETTER = rf"(?:[^\W{COMPLEMENT_SIGNS}]|\$)"
_WORD = re.compile(_LETTER)
EXTERNAL_NAME = "[J𝐽]_?[012₀₁₂]"
# A PDF gives J₂x with no space. The J₂ is a token of its own if a single letter follows.
_GLUED_EXTERNAL = (
    rf"{EXTERNAL_NAME}(?=(?:{EXTERNAL_NAME})*[^\W\d_{COMPLEMENT_SIGNS}₀-₉]_?[0-9₀-₉]*(?!{_LETTER}))"
)


class Token(NamedTuple):
    text: str
    """Empty at the end of the input."""
    position: int
    alias: str = ""
    """Prover9's spelling, if the text is another one."""

    @property
    def symbol(self) -> str:
        return self.alias or self.text

    def touches(self, following: "Token") -> bool:
        """Whether there is no space between the two."""
        return self.position + len(self.text) == following.position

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

    def __init__(self, earlier_reading: bool = False) -> None:
        self.earlier_reading = earlier_reading
        """Whether to read as release 1.2.0 did, wherever that gave a text another meaning.

        A name then takes in all that Unicode counts as a letter, no text is LaTeX, no sign is
        borrowed, and a comma after a bound name always brings another.
        """
        self.binary: dict[str, Operator] = {}
        self.unary: dict[str, Operator] = {}
        self.aliases = dict(_ALIASES)
        """Prover9's sign for each of our further spellings."""
        for symbol, operator in _STANDARD.items():
            self._table_for(operator)[symbol] = operator
        if earlier_reading:
            for symbol in BORROWED_SIGNS - self.unary.keys():
                self.declare(symbol, None)

    def _table_for(self, operator: Operator) -> dict[str, Operator]:
        return self.binary if operator.style in BINARY_STYLES else self.unary

    def declare(self, symbol: str, operator: Operator | None) -> None:
        """None makes it an ordinary symbol, which stands before its bracketed arguments.

        A borrowed sign becomes a symbol of its own. So does an arrow such as => that is declared
        to bind like an operation.
        """
        is_arrow = _STANDARD.get(symbol) == _LADR["->"]
        if symbol in BORROWED_SIGNS or (is_arrow and operator and operator.precedence < RELATION):
            self.aliases.pop(symbol, None)
        if operator is None:
            self.binary.pop(symbol, None)
            self.unary.pop(symbol, None)
        else:
            self._table_for(operator)[symbol] = operator

    def with_binary(self, signs: Iterable[str], operator: Operator) -> "Operators":
        """A copy in which some signs keep their meaning, and bind in another way."""
        copy = deepcopy(self)
        copy.binary |= dict.fromkeys(signs, operator)
        return copy

    def with_lean_connectives(self) -> "Operators":
        """A copy in which ∧ and ∨ are spellings of & and |."""
        copy = self.with_binary("∧", _LADR["&"]).with_binary("∨", _LADR["|"])
        copy.aliases |= {"∧": "&", "∨": "|"}
        return copy


@lru_cache(maxsize=16)
def _token_pattern(symbols: frozenset[str], file: bool, earlier_reading: bool) -> re.Pattern[str]:
    """Matches any spaces, and then one token as its first group. The first kind that fits wins."""
    # In a file, as in LADR, 0v is one name. In a formula it is a numeral and the join.
    kinds = [] if file else ["[0-9]+"]
    if not (file or earlier_reading):
        kinds.append(_GLUED_EXTERNAL)
    kinds += [r"[\w$]+" if earlier_reading else f"{_LETTER}+", '"[^"]*"']
    signs = [symbol for symbol in symbols if not _WORD.match(symbol)]
    kinds += map(re.escape, sorted(signs, key=len, reverse=True))
    kinds += [f"{_ASCII_SIGN}+", r"\S", "$"]
    return re.compile(rf"\s*({'|'.join(kinds)})")


class Tokens:
    """A stream of tokens, of which `next` is the first that has not been taken.

    Only a `file` has comments.
    """

    def __init__(self, text: str, operators: Operators, file: bool, scanned: str = "") -> None:
        self.text = text
        """As it was typed, which is what an error shows."""
        self.scanned = scanned or text
        """What is cut into tokens: the text, or its translation from LaTeX."""
        self.operators = operators
        self.file = file
        self.restart(0)

    def restart(self, position: int, end: int | None = None) -> None:
        """Go on from here up to `end`, with the symbols that are declared now."""
        symbols = frozenset(self.operators.binary | self.operators.unary)
        self._pattern = _token_pattern(symbols, self.file, self.operators.earlier_reading)
        self._end = len(self.scanned) if end is None else end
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
            found = self._pattern.match(self.scanned, position, self._end)
            assert found, "the pattern matches any character, and the end"
            text, start = found[1], found.start(1)
            if text == '"':
                self.fail(start, "this quotation mark is never closed")
            if text != "%" or not self.file:
                return Token(text, start, self.operators.aliases.get(text, ""))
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
