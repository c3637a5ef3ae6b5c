"""One grammar for terms and formulas, by the precedence of operators, as in Prover9.

Chains that Prover9 rejects, such as `x v y ^ z`, are parsed too, so that the next step can read
them or say what is wrong with them.
"""

import unicodedata
from collections.abc import Iterator
from typing import NamedTuple, NoReturn

from catalogue.arguments.spelling import plain
from catalogue.errors import InputError, LimitError, quoted
from catalogue.limits import FORMULA_CHARACTERS, FORMULA_DEPTH
from catalogue.syntax.tokens import (
    COMPLEMENT_SIGNS,
    OPERATION,
    QUANTIFIER,
    Operator,
    Operators,
    Token,
    Tokens,
)

_LOOSEST = 999
_QUANTIFIERS = ("all", "forall", "exists", "∀", "∃")
_PUNCTUATION = frozenset([*"()[]{},.:#", ""])
_ALIASES = {"≈": "=", "≠": "!=", "≉": "!=", "≤": "<=", "⩽": "<=", "≥": ">=", "⩾": ">=", ":=": "="}
_ALIASES |= dict.fromkeys(("=>", "→", "⟶", "⇒", "⊃"), "->") | {"←": "<-"}
_ALIASES |= dict.fromkeys(("<=>", "↔", "⟷", "⇔"), "<->")
_ALIASES |= dict.fromkeys(COMPLEMENT_SIGNS, "'")

Key = tuple[str, int]
"""A symbol and its number of arguments."""


class Syntax(NamedTuple):
    """A name, an application, a chain of infix operators, or a quantifier with its names."""

    tokens: tuple[Token, ...]
    parts: tuple["Syntax", ...] = ()
    style: str = "ordinary"
    precedence: int = 0
    """0 within brackets."""
    height: int = 0

    @property
    def symbol(self) -> str:
        return _ALIASES.get(self.tokens[0].text, self.tokens[0].text)

    @property
    def key(self) -> Key:
        return self.symbol, 2 if self.style.startswith("infix") else len(self.parts)

    @property
    def start(self) -> int:
        return min([self.tokens[0].position, *[part.start for part in self.parts[:1]]])

    @property
    def bound(self) -> list[str]:
        """The names that a quantifier binds."""
        return [token.text for token in self.tokens[1:] if token.is_word]

    def keys(self) -> Iterator[Key]:
        """Every symbol and free name."""
        inner = (key for part in self.parts for key in part.keys())  # noqa: SIM118
        if self.style == "binder":
            yield from (key for key in inner if key[1] or key[0] not in self.bound)
        else:
            yield from ((_ALIASES.get(each.text, each.text), self.key[1]) for each in self.tokens)
            yield from inner


def check_depth(depth: int) -> None:
    if depth > FORMULA_DEPTH:
        raise LimitError(f"a formula is nested more deeply than the limit of {FORMULA_DEPTH}")


def check_length(length: int) -> None:
    if length > FORMULA_CHARACTERS:
        raise LimitError(f"a formula is longer than the limit of {FORMULA_CHARACTERS:,} characters")


def _joined(tokens: list[Token], parts: list[Syntax], operator: Operator) -> Syntax:
    check_depth(height := 1 + max(part.height for part in parts))
    return Syntax(tuple(tokens), tuple(parts), operator.style, operator.precedence, height)


class Parser(Tokens):
    def __init__(self, text: str, operators: Operators, file: bool) -> None:
        super().__init__(text, operators, file)
        self.brackets = self.prefixes = 0

    def unexpected(self, cure: str = "") -> NoReturn:
        text, position = self.next
        if not text:
            ending = "the file is cut off, or a full stop is missing"
            self.fail(
                len(self.text.rstrip()), ending if self.file else "the formula ends too early"
            )
        if text in ("∀", "∃"):
            cure = ": put the formula that it starts in brackets, or & or | before it"
        self.fail(position, f"{quoted(text)} is not expected here{cure}")

    def expect(self, text: str) -> None:
        if self.next.text != text:
            self.unexpected()
        self.take()

    def _infix(self) -> Operator | None:
        text = self.next.text
        if operator := self.operators.binary.get(text):
            return operator
        if (
            text
            and unicodedata.category(text[0]) in ("Mn", "Me")
            and text not in self.operators.unary
        ):
            self.fail(
                self.next.position, "a mark on a symbol has no meaning: write ' for the negation"
            )
        # Any other sign between two terms is an operation, which may have a definition.
        known = text in self.operators.unary or text in _PUNCTUATION or text in "∀∃⊤⊥"
        return (
            None if known or self.next.is_word or text[0] == '"' else Operator(OPERATION, "infix")
        )

    def expression(self, loosest: int = _LOOSEST) -> Syntax:
        left = self._operand(loosest)
        while True:
            postfix = self.operators.unary.get(self.next.text)
            is_postfix = postfix and postfix.style.startswith("postfix")
            operator = postfix if is_postfix else self._infix()
            if operator is None or operator.precedence > loosest:
                return left
            repeats = left.style == operator.style == "postfix"
            if left.precedence >= operator.precedence + repeats:
                self.unexpected(": add brackets")
            left = (
                _joined([self.take()], [left], operator)
                if is_postfix
                else self._chain(left, operator)
            )

    def _chain(self, left: Syntax, operator: Operator) -> Syntax:
        tokens, parts = [], [left]
        while (following := self._infix()) and following.precedence == operator.precedence:
            if following != operator:
                self.unexpected(": add brackets")
            tokens.append(self.take())
            parts.append(self.expression(operator.precedence - 1))
        if operator.style == "infix" or len({token.text for token in tokens}) == 1:
            return _joined(tokens, parts, operator)
        while tokens:
            i = 0 if operator.style == "infix_left" else len(tokens) - 1
            parts[i : i + 2] = [_joined([tokens.pop(i)], parts[i : i + 2], operator)]
        return parts[0]

    def group(self, closer: str) -> list[Syntax]:
        """What stands between the bracket that comes next and its partner, with commas between."""
        self.take()
        self.brackets += 1
        check_depth(self.brackets)
        parts = [self.expression()]
        while self.next.text == ",":
            self.take()
            parts.append(self.expression())
        self.brackets -= 1
        self.expect(closer)
        return parts

    def _under(self, tokens: list[Token], operator: Operator) -> Syntax:
        self.prefixes += 1
        check_depth(self.prefixes)
        if self._at_quantifier():
            part = self._binder()
        else:
            part = self.expression(operator.precedence - (operator.style == "prefix_paren"))
        self.prefixes -= 1
        if part.precedence == operator.precedence and part.style.startswith(("infix", "postfix")):
            self.fail(part.tokens[0].position, "this can be read in two ways: add brackets")
        wide = operator._replace(precedence=max(operator.precedence, part.precedence))
        return _joined(tokens, [part], wide)

    def _at_quantifier(self) -> bool:
        text = self.next.text
        return text in _QUANTIFIERS and (text in "∀∃" or self.peek().is_word)

    def _binder(self) -> Syntax:
        tokens = [self.take()]
        while len(tokens) == 1 or self.next.text == ",":
            if tokens[1:]:
                self.take()
            if not self.next.is_word or self.next.text[0] in "0123456789$":
                self.unexpected()
            tokens.append(self.take())
        if self.next.text == ":" or (self.next.text == "." and not self.file):
            tokens.append(self.take())
        return self._under(tokens, Operator(QUANTIFIER, "binder"))

    def _operand(self, loosest: int) -> Syntax:
        token = self.next
        if token.text == "(" or (token.text == "[" and not self.file):
            first, *more = self.group(")" if token.text == "(" else "]")
            if more:
                self.fail(more[0].start, "these brackets hold a list, with no name before them")
            return first._replace(precedence=0)
        if self._at_quantifier():
            if loosest < QUANTIFIER:
                self.unexpected(": put the formula that it starts in brackets")
            return self._binder()
        prefix = self.operators.unary.get(token.text)
        if prefix and prefix.style.startswith("prefix") and prefix.precedence <= loosest:
            return self._under([self.take()], prefix)
        if token.text not in _PUNCTUATION and self.peek().text == "(":
            return _joined([self.take()], self.group(")"), Operator(0, "ordinary"))
        if token.is_word or token.text in ("⊤", "⊥"):
            return Syntax((self.take(),))
        self.unexpected(": add brackets" if prefix and prefix.style == "prefix" else "")

    def bracketed(self) -> list[Token]:
        """The tokens between the round bracket that comes next and its partner."""
        self.expect("(")
        tokens, depth = [], 1
        while depth := depth + (self.next.text == "(") - (self.next.text == ")"):
            if not self.next.text or (self.next.text == "." and self.file):
                self.unexpected()
            tokens.append(self.take())
        self.take()
        return tokens

    def formula(self) -> Syntax:
        """A formula, and the attributes after it, which say nothing about a model."""
        tree = self.expression()
        while self.next.text == "#":
            self.take()
            if not self.next.is_word:
                self.unexpected()
            self.take()
            self.bracketed()
        return tree


def parser_of(text: str, operators: Operators) -> Parser:
    """A parser for one formula on a command line."""
    if not isinstance(text, str):
        raise InputError(f"a formula is text, not {type(text).__name__}")
    check_length(len(text))
    if not (text := plain(text).rstrip().removesuffix(".").rstrip()):
        raise InputError("a formula is empty")
    return Parser(text, operators, file=False)


def parse(text: str, operators: Operators) -> tuple[str, Syntax]:
    """The text as it was parsed, without its full stop, and its tree."""
    parser = parser_of(text, operators)
    tree = parser.formula()
    parser.expect("")
    return parser.text, tree
