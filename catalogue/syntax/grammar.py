"""One grammar for terms and formulas, by the precedence of operators, as in Prover9.

The parser uses precedence climbing. `Parser.expression(loosest)` reads an operand, and then takes
each following operator that binds at least as tightly as `loosest`, with its further operands. The
precedences come from `Operators`, because a file can declare its own.

The result is a `Syntax` tree, which records only how the tokens are grouped. `meaning.py` decides
which parts are terms and which are formulas. So chains that Prover9 rejects, such as `x v y ^ z`,
are parsed too, and that step reads them or says what is wrong with them.

Beyond Prover9, a unary symbol needs no brackets (`□x`, `J2 x`), a word may be a connective (`and`),
commas may separate premises, and a quantifier may be written as in Lean (see `binders.py`).

A new sign for a known symbol goes into `spellings.py`, and a new form of operand into `_operand`.
"""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple, NoReturn

from catalogue.errors import LimitError, quoted
from catalogue.limits import FORMULA_CHARACTERS, FORMULA_DEPTH
from catalogue.syntax import spellings
from catalogue.syntax.binders import USUAL_VARIABLE, is_quantifier, take_bound_names
from catalogue.syntax.tokens import (
    ARROW,
    CONJUNCTION,
    EXTERNAL_NAME,
    LADR_OPERATORS,
    OPERATION,
    PREFIX,
    QUANTIFIER,
    FormulaError,
    Operator,
    Operators,
    Token,
    Tokens,
)

_LOOSEST = 999
_ORDINARY = Operator(0, "ordinary")
_PREFIX = Operator(PREFIX, "prefix")
_PUNCTUATION = frozenset([*"()[]{},.:#", ""])
_CONNECTIVE_WORDS = {row.word: row.ascii for row in spellings.TABLE if row.word}
_QUANTIFIERS_ARE_NO_OPERATIONS = (
    ". ∀ and ∃ are always quantifiers: for the operation of a monadic algebra, write E(x) or ◇x"
)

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
        return self.tokens[0].symbol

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

    @property
    def is_lean_binder(self) -> bool:
        return self.style == "binder" and self.tokens[-1].text == ","

    def walk(self) -> Iterator["Syntax"]:
        """This tree and all those within it."""
        yield self
        for part in self.parts:
            yield from part.walk()

    def free_keys(self) -> Iterator[Key]:
        """Every symbol and free name, as often as it occurs."""
        inner = (key for part in self.parts for key in part.free_keys())
        if self.style == "binder":
            yield from ((name, arity) for name, arity in inner if arity or name not in self.bound)
        else:
            yield from ((token.symbol, self.arity) for token in self.tokens)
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

    def __init__(
        self, text: str, operators: Operators, file: bool, scanned: str = "", commas: bool = False
    ) -> None:
        super().__init__(text, operators, file, scanned)
        self.commas = commas
        """Whether commas may separate premises."""
        self.met_lean_binder = False
        """Whether the current formula has had a quantifier that ends in a comma."""
        # The parser recurses once for each of these, so both are held to the limit of depth.
        self._open_brackets = 0
        self._open_prefixes = 0
        self._start_of_scope: int | None = None
        """The position after the last ∀ or ∃ and its names. A fault there suggests a term ∃x."""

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
        if token.text in ("∀", "∃") or token.position == self._start_of_scope:
            cure += _QUANTIFIERS_ARE_NO_OPERATIONS
        self.fail(token.position, f"{quoted(token.text)} is not expected here{cure}")

    def expect(self, text: str) -> None:
        if self.next.text != text:
            self.unexpected()
        self.take()

    def whole(self) -> Syntax:
        """A formula that takes up the rest of the text."""
        tree = self.formula()
        self.expect("")
        return tree

    def formula(self) -> Syntax:
        """A formula, and the attributes after it, which say nothing about a model."""
        self.met_lean_binder = False
        tree = self._with_premises()
        while self.next.text == "#":
            self.take()
            if not self.next.is_word:
                self.unexpected()
            self.take()
            self.bracketed()
        return tree

    def again(self, start: int, operators: Operators) -> Syntax | None:
        """The formula at `start` as other operators group it, or None if they cannot.

        On success the stream goes on after that formula.
        """
        other = Parser(self.text, operators, self.file, self.scanned, self.commas)
        other.restart(start)
        try:
            tree = other.formula()
        except FormulaError:
            return None
        if other.next.text not in ("", "."):
            return None
        self.restart(other.next.position)
        self._open_brackets = self._open_prefixes = 0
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

    # Commas between premises

    def _with_premises(self) -> Syntax:
        """An expression, or several with commas between them where those are allowed."""
        members = [self.expression()]
        comma = self.next
        while self.commas and self.next.text == ",":
            self.take()
            members.append(self.expression())
        if len(members) == 1:
            return members[0]
        return self._joined_by_commas(members, comma.position)

    def _joined_by_commas(self, members: list[Syntax], position: int) -> Syntax:
        """`A, B ⇒ C` is `(A & B) ⇒ C`, and `A, B` is `A & B`."""
        *premises, last = members
        for premise in filter(_is_bare_arrow, premises):
            cause = "a comma after an arrow can be read in several ways: add brackets, & or |"
            self.fail(premise.tokens[0].position, cause)
        conjunction = [Token(",", position, "&")] * len(premises)
        operator = Operator(CONJUNCTION, "infix_right")
        if not _is_bare_arrow(last):
            return _tree(conjunction, members, operator)
        if last.symbol == "<-":
            self.fail(position, "a comma before this arrow can be read in two ways: add brackets")
        left = _tree(conjunction, [*premises, last.parts[0]], operator)
        return _tree(list(last.tokens), [left, *last.parts[1:]], Operator(ARROW, last.style))

    # What may follow an operand

    def _postfix(self) -> Operator | None:
        operator = self.operators.unary.get(self.next.text)
        return operator if operator and operator.style.startswith("postfix") else None

    def _infix(self) -> Operator | None:
        """The next token as an infix operator, if it can be one."""
        text = self.next.text
        if operator := self.operators.binary.get(text):
            return operator
        if text in _CONNECTIVE_WORDS and not self.file:
            return LADR_OPERATORS[_CONNECTIVE_WORDS[text]]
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
            token = self.take()
            if token.text in _CONNECTIVE_WORDS and token.text not in self.operators.binary:
                token = token._replace(alias=_CONNECTIVE_WORDS[token.text])
            tokens.append(token)
            parts.append(self.expression(operator.precedence - 1))
        is_implication = operator.precedence == ARROW and {token.text for token in tokens} == {"→"}
        if is_implication and self.met_lean_binder:
            operator = Operator(ARROW, "infix_right")  # In Lean, A → B → C is A → (B → C).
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
        if is_quantifier(self, token):
            if loosest < QUANTIFIER:
                self.unexpected(": put the formula that it starts in brackets")
            return self._binder()
        prefix = self.operators.unary.get(token.text)
        if prefix and prefix.style.startswith("prefix") and prefix.precedence <= loosest:
            return self._prefixed([self.take()], prefix)
        if token.text not in _PUNCTUATION and self.peek().text == "(":
            return self._application()
        if self._is_unknown_sign(token) or self._applies_without_brackets(token):
            return self._prefixed([self._take_symbol()], _PREFIX)
        if token.is_word or token.text in ("⊤", "⊥"):
            return Syntax((self.take(),))
        self.unexpected(": add brackets" if prefix and prefix.style == "prefix" else "")

    def _in_brackets(self) -> Syntax:
        start = self.next.position
        members = self.group(")" if self.next.text == "(" else "]")
        if len(members) == 1:
            return members[0]._replace(precedence=0)
        if not (self.commas and _is_bare_arrow(members[-1])):
            self.fail(members[1].start, "these brackets hold a list, with no name before them")
        return self._joined_by_commas(members, start)._replace(precedence=0)

    def _application(self) -> Syntax:
        """A symbol before its arguments in brackets."""
        is_spaced = not self.next.touches(self.peek())
        tree = _tree([self._take_symbol()], self.group(")"), _ORDINARY)
        if is_spaced and self.next.text == "ᶜ":
            cause = "Lean would apply this ᶜ to the argument, and we to the whole: add brackets"
            self.fail(self.next.position, cause)
        return tree

    def _take_symbol(self) -> Token:
        """Take a symbol that has arguments. J_2 and J₂ are then spellings of J2."""
        token = self.take()
        is_name_to_mace4 = self.file and token.text.isascii()
        if _is_external(token) and not (is_name_to_mace4 or self.operators.earlier_reading):
            return token._replace(alias="J" + unicodedata.normalize("NFKC", token.text[-1]))
        return token

    def _is_unknown_sign(self, token: Token) -> bool:
        """Whether it is a sign such as □, which is a prefix where an operand must start."""
        text = token.text
        if text.isascii() or token.is_word or text in ("⊤", "⊥", "∀", "∃"):
            return False
        is_declared = text in self.operators.binary or text in self.operators.unary
        return not is_declared and unicodedata.category(text[0]).startswith("S")

    def _applies_without_brackets(self, word: Token) -> bool:
        """Whether a word is applied to what follows it, as in `J2 ¬x` or `f x`.

        In a file only J0, J1 and J2 are, since there a missing full stop looks just the same.
        """
        argument = self.peek()
        if _is_external(word):
            prefix = self.operators.unary.get(argument.text)
            is_prefix = prefix == _PREFIX or argument.text in spellings.MODAL_SIGNS
            return is_prefix or self._is_name_or_constant(argument)
        if self.file or not self._may_be_applied(word):
            return False
        # `f g x` could be f(g(x)) or f(g, x), and `a - b` is no application of a.
        is_applied_too = self._may_be_applied(argument) and not _is_external(argument)
        if is_applied_too and self._is_name_or_constant(self.after(argument)):
            return False
        return argument.text == "¬" or self._is_name_or_constant(argument)

    def _may_be_applied(self, token: Token) -> bool:
        is_variable = USUAL_VARIABLE.fullmatch(token.text)
        return token.is_word and token.text[0] not in "0123456789$" and not is_variable

    def _is_name_or_constant(self, token: Token) -> bool:
        text = token.text
        if text in self.operators.binary or text in self.operators.unary:
            return False
        return text in ("⊤", "⊥") or (token.is_word and text not in _CONNECTIVE_WORDS)

    def _prefixed(self, tokens: list[Token], operator: Operator) -> Syntax:
        """A prefix operator or a quantifier, whose tokens have been taken, with its operand."""
        self._open_prefixes += 1
        check_depth(self._open_prefixes)
        if is_quantifier(self, self.next):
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

    def _binder(self) -> Syntax:
        quantifier = self.take()
        names = take_bound_names(self)
        if not quantifier.is_word:
            self._start_of_scope = self.next.position
        if not names:
            self.unexpected()
        tokens, operator = [quantifier, *names], Operator(QUANTIFIER, "binder")
        if names[-1].text != ",":
            return self._prefixed(tokens, operator)
        # As in Lean, the scope goes as far as it can. So the tree is as good as bracketed.
        self.met_lean_binder = True
        self._open_prefixes += 1
        check_depth(self._open_prefixes)
        body = self._with_premises()
        self._open_prefixes -= 1
        return _tree(tokens, [body], operator._replace(precedence=0))


def _is_bare_arrow(tree: Syntax) -> bool:
    return tree.precedence == ARROW and tree.symbol in ("->", "<-", "<->")


def _is_external(token: Token) -> bool:
    return bool(re.fullmatch(EXTERNAL_NAME, token.text))
