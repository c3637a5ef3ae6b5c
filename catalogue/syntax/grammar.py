"""One grammar for terms and formulas, by the precedence of operators, as in Prover9.

The parser uses precedence climbing. `Parser.expression(loosest)` reads an operand, and then takes
each following operator that binds at least as tightly as `loosest`, with its further operands. The
precedences come from `Operators`, because a file can declare its own.

The result is a `Syntax` tree, which records only how the tokens are grouped. `meaning.py` decides
which parts are terms and which are formulas. So chains that Prover9 rejects, such as `x v y ^ z`,
are parsed too, and that step reads them or says what is wrong with them.

A new sign for a known symbol goes into `spellings.py`, and a new form of operand into `_operand`.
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
_ORDINARY = Operator(0, "ordinary")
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
    """The symbol. A chain has each of its operators, and a quantifier is followed by its names."""
    parts: tuple["Syntax", ...] = ()
    style: str = "ordinary"
    """That of its operator, or `binder` for a quantifier."""
    precedence: int = 0
    """That of its operator. It is 0 for a name, for f(x), and for whatever stands in brackets."""
    height: int = 0

    @property
    def symbol(self) -> str:
        """The first symbol, in its standard spelling."""
        return _ALIASES.get(self.tokens[0].text, self.tokens[0].text)

    @property
    def arity(self) -> int:
        return 2 if self.style.startswith("infix") else len(self.parts)

    @property
    def key(self) -> Key:
        return self.symbol, self.arity

    @property
    def start(self) -> int:
        """The position of its first token."""
        position = self.tokens[0].position
        return min(position, self.parts[0].start) if self.parts else position

    @property
    def bound(self) -> list[str]:
        """The names that a quantifier binds."""
        return [token.text for token in self.tokens[1:] if token.is_word]

    def free_keys(self) -> Iterator[Key]:
        """Every symbol and free name, as often as it occurs."""
        inner = (key for part in self.parts for key in part.free_keys())
        if self.style == "binder":
            yield from ((name, arity) for name, arity in inner if arity or name not in self.bound)
        else:
            yield from ((_ALIASES.get(token.text, token.text), self.arity) for token in self.tokens)
            yield from inner


def check_depth(depth: int) -> None:
    if depth > FORMULA_DEPTH:
        raise LimitError(f"a formula is nested more deeply than the limit of {FORMULA_DEPTH}")


def check_length(length: int) -> None:
    if length > FORMULA_CHARACTERS:
        raise LimitError(f"a formula is longer than the limit of {FORMULA_CHARACTERS:,} characters")


def _tree(tokens: list[Token], parts: list[Syntax], operator: Operator) -> Syntax:
    height = 1 + max(part.height for part in parts)
    check_depth(height)
    return Syntax(tuple(tokens), tuple(parts), operator.style, operator.precedence, height)


class Parser(Tokens):
    """Reads trees from a stream of tokens."""

    def __init__(self, text: str, operators: Operators, file: bool) -> None:
        super().__init__(text, operators, file)
        # The parser recurses once for each of these, so both are held to the limit of depth.
        self._open_brackets = 0
        self._open_prefixes = 0

    def unexpected(self, cure: str = "") -> NoReturn:
        """Refuse the next token."""
        token = self.next
        if not token.text:
            end = len(self.text[: token.position].rstrip())
            if self.file:
                self.fail(end, "the file is cut off, or a full stop is missing")
            self.fail(end, "the formula ends too early")
        if token.text in ("∀", "∃"):
            cure = ": put the formula that it starts in brackets, or & or | before it"
        self.fail(token.position, f"{quoted(token.text)} is not expected here{cure}")

    def expect(self, text: str) -> None:
        if self.next.text != text:
            self.unexpected()
        self.take()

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

    def expression(self, loosest: int = _LOOSEST) -> Syntax:
        """The longest term or formula whose operators bind at least as tightly as `loosest`."""
        left = self._operand(loosest)
        while True:
            postfix = self._postfix()
            operator = postfix or self._infix()
            if operator is None or operator.precedence > loosest:
                return left
            # Only a postfix operator may apply to a tree of its own precedence, as in x''.
            repeats = left.style == operator.style == "postfix"
            is_level = left.precedence == operator.precedence
            if left.precedence > operator.precedence or (is_level and not repeats):
                self.unexpected(": add brackets")
            left = _tree([self.take()], [left], postfix) if postfix else self._chain(left, operator)

    def group(self, closer: str) -> list[Syntax]:
        """What stands between the bracket that comes next and its partner, with commas between."""
        self.take()
        self._open_brackets += 1
        check_depth(self._open_brackets)
        parts = [self.expression()]
        while self.next.text == ",":
            self.take()
            parts.append(self.expression())
        self._open_brackets -= 1
        self.expect(closer)
        return parts

    def bracketed(self) -> list[Token]:
        """The tokens between the round bracket that comes next and its partner, unparsed."""
        self.expect("(")
        tokens, depth = [], 0
        while self.next.text != ")" or depth:
            if not self.next.text or (self.next.text == "." and self.file):
                self.unexpected()
            depth += {"(": 1, ")": -1}.get(self.next.text, 0)
            tokens.append(self.take())
        self.take()
        return tokens

    # What may follow an operand

    def _postfix(self) -> Operator | None:
        operator = self.operators.unary.get(self.next.text)
        return operator if operator and operator.style.startswith("postfix") else None

    def _infix(self) -> Operator | None:
        """The next token as an infix operator, if it can be one."""
        text = self.next.text
        if operator := self.operators.binary.get(text):
            return operator
        if text in self.operators.unary or text in _PUNCTUATION or text in ("∀", "∃", "⊤", "⊥"):
            return None
        if unicodedata.category(text[0]) in ("Mn", "Me"):
            cause = "a mark on a symbol has no meaning: write ' for the negation"
            self.fail(self.next.position, cause)
        if self.next.is_word or text[0] == '"':
            return None
        # Any other sign between two terms is an operation, which may have a definition.
        return Operator(OPERATION, "infix")

    def _chain(self, left: Syntax, operator: Operator) -> Syntax:
        """All the operands that are linked to `left` by operators of one precedence."""
        tokens, parts = [], [left]
        while (following := self._infix()) and following.precedence == operator.precedence:
            if following != operator:
                self.unexpected(": add brackets")
            tokens.append(self.take())
            parts.append(self.expression(operator.precedence - 1))
        # A chain stays flat where it can, so that a long one does not count as deep.
        if operator.style == "infix" or len({token.text for token in tokens}) == 1:
            return _tree(tokens, parts, operator)
        while tokens:
            i = 0 if operator.style == "infix_left" else len(tokens) - 1
            parts[i : i + 2] = [_tree([tokens.pop(i)], parts[i : i + 2], operator)]
        return parts[0]

    # Operands

    def _operand(self, loosest: int) -> Syntax:
        token = self.next
        if token.text == "(" or (token.text == "[" and not self.file):
            return self._in_brackets()
        if self._at_quantifier():
            if loosest < QUANTIFIER:
                self.unexpected(": put the formula that it starts in brackets")
            return self._binder()
        prefix = self.operators.unary.get(token.text)
        if prefix and prefix.style.startswith("prefix") and prefix.precedence <= loosest:
            return self._prefixed([self.take()], prefix)
        if token.text not in _PUNCTUATION and self.peek().text == "(":
            return _tree([self.take()], self.group(")"), _ORDINARY)
        if token.is_word or token.text in ("⊤", "⊥"):
            return Syntax((self.take(),))
        self.unexpected(": add brackets" if prefix and prefix.style == "prefix" else "")

    def _in_brackets(self) -> Syntax:
        first, *more = self.group(")" if self.next.text == "(" else "]")
        if more:
            self.fail(more[0].start, "these brackets hold a list, with no name before them")
        return first._replace(precedence=0)

    def _prefixed(self, tokens: list[Token], operator: Operator) -> Syntax:
        """A prefix operator or a quantifier, whose tokens have been taken, with its operand."""
        self._open_prefixes += 1
        check_depth(self._open_prefixes)
        if self._at_quantifier():
            part = self._binder()
        elif operator.style == "prefix_paren":
            part = self.expression(operator.precedence - 1)
        else:
            part = self.expression(operator.precedence)
        self._open_prefixes -= 1
        if part.precedence == operator.precedence and part.style.startswith(("infix", "postfix")):
            self.fail(part.tokens[0].position, "this can be read in two ways: add brackets")
        # The negation of a quantified formula binds as loosely as the quantifier.
        precedence = max(operator.precedence, part.precedence)
        return _tree(tokens, [part], operator._replace(precedence=precedence))

    def _at_quantifier(self) -> bool:
        """A word such as `all` is a quantifier only before a name."""
        text = self.next.text
        return text in ("∀", "∃") or (text in _QUANTIFIERS and self.peek().is_word)

    def _binder(self) -> Syntax:
        tokens = [self.take(), self._bound_name()]
        while self.next.text == ",":
            self.take()
            tokens.append(self._bound_name())
        if self.next.text == ":" or (self.next.text == "." and not self.file):
            tokens.append(self.take())
        return self._prefixed(tokens, Operator(QUANTIFIER, "binder"))

    def _bound_name(self) -> Token:
        if not self.next.is_word or self.next.text[0] in "0123456789$":
            self.unexpected()
        return self.take()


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
