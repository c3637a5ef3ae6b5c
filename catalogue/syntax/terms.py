"""From the trees of the grammar to terms.

A defined symbol is replaced by its definition at once. That can double a term at each level, so the
size of all that is written out for one sentence is held to a limit.

A name without arguments is the first of these that fits: a bound variable, one of the constants 0
and 1, a variable by its spelling, any letter in a goal, or an added constant.
"""

import re
from collections.abc import Callable, Sequence
from functools import reduce
from typing import NoReturn

from catalogue.errors import LimitError, quoted
from catalogue.ibsl.added import Symbol
from catalogue.limits import FORMULA_SYMBOLS
from catalogue.syntax.grammar import Key, Syntax, check_depth
from catalogue.syntax.lookup import SymbolLookup
from catalogue.syntax.naming import is_letter, note_on_gluing, why_refused
from catalogue.syntax.nodes import Kind, Node, variable
from catalogue.syntax.tokens import Token
from catalogue.syntax.vocabulary import (
    ARROW_SYMBOLS,
    BORROWED,
    EXTERNAL,
    Definition,
    Vocabulary,
    convention,
    operation_of,
)


class TermReader(SymbolLookup):
    """Reads the terms of one text.

    With `any_letter`, as in a goal, each letter that has no meaning is a variable.
    """

    def __init__(
        self,
        text: str,
        vocabulary: Vocabulary,
        file: bool = False,
        adds_symbols: bool = False,
        any_letter: bool = False,
    ) -> None:
        super().__init__(text, vocabulary, file, adds_symbols)
        self.any_letter = any_letter
        self.letters: dict[str, Token] = {}
        """The variables that are such only by `any_letter`, each where it first occurs."""
        self.spellings: dict[Kind, dict[str, Token]] = {}
        """For each operation of the signature, where each of its spellings first occurs."""
        self.conventional: set[Key] = set()
        """The symbols that the current sentence has read by convention."""
        self._expanded = 0
        """How many nodes the current sentence has made by writing out definitions."""

    def begin(self, bound: Sequence[str] = ()) -> None:
        """Start on another sentence, or on a definition with these parameters."""
        self.bound = list(bound)
        self.conventional = set()
        self._expanded = 0

    # Terms

    def term(self, tree: Syntax) -> Node:
        self.check_chain(tree)
        if self.adds_symbols:
            self.add_connectives_in(tree)
        if self.is_formula(tree):
            self._refuse_formula(tree)
        token = tree.tokens[0]
        if definition := self.definition(tree, relation=False):
            return self.expand(tree, definition)
        if not tree.parts:
            return self.name(token)
        if tree.arity == 1 and tree.symbol in EXTERNAL and self.vocabulary.bochvar:
            return self.expand(tree, _external(tree.symbol))
        if self.is_new(tree):
            return self.expand(tree, self.add_symbol(token, Symbol(self.name_of(tree), tree.arity)))
        if (kind := operation_of(tree.key)) is None:
            self.refuse_unknown(token)
        self.record_convention(tree.key)
        self._record_spelling(kind, token)
        return Node(kind, tuple([self.term(part) for part in tree.parts]))

    def _refuse_formula(self, tree: Syntax) -> NoReturn:
        """Refuse a formula in the place of a term. An arrow between terms only lacks a meaning."""
        for part in tree.walk():
            is_arrow = part.symbol in ARROW_SYMBOLS and not self.definition(part, False)
            if is_arrow and not any(map(self.is_formula, part.parts)):
                self.refuse_unknown(part.tokens[0])
        self.fail(tree, "expected a term, not a formula")

    def _record_spelling(self, kind: Kind, token: Token) -> None:
        """A ∼ beside a ¬ is likely to be meant as a second negation."""
        spellings = self.spellings.setdefault(kind, {})
        spellings.setdefault(token.symbol, token)
        for key in BORROWED:
            if key[0] in spellings and len(spellings) > 1:
                advice = "a new operation needs an axiom"
                self.vocabulary.note(f"{key[0]} is read as {convention(key)}: {advice}")

    # Names

    def name(self, token: Token) -> Node:
        """A name without arguments: a variable, one of 0 and 1, or an added constant."""
        name, vocabulary = token.text, self.vocabulary
        if name in self.bound:
            return self.variable_named(name)
        if name in ("bot", "top") and name in vocabulary.constants:
            return variable(name)  # A file that assumes something about it has made it its own.
        if kind := operation_of((name, 0)):
            self.record_convention((name, 0))
            return Node(kind)
        if name.isdigit() or name[0] == "$":
            self.fail(token, f"{quoted(name)} is outside the signature: the constants are 0 and 1")
        self.check_name(token, external=vocabulary.bochvar)
        if not vocabulary.is_variable(name, self.file):
            return self._letter(token) if self._is_free_letter(name) else self._constant(token)
        if re.fullmatch("[a-z]{2,}", name):
            vocabulary.note(f"{name} is read as a variable, as Mace4 reads it")
        elif self.file:
            self.note_gluing(name)
        return self.variable_named(name)

    def _is_free_letter(self, name: str) -> bool:
        is_taken = name in self.vocabulary.symbols or name in self.vocabulary.constants
        return self.any_letter and is_letter(name) and not is_taken

    def _letter(self, token: Token) -> Node:
        name = token.text
        self.letters.setdefault(name, token)
        if name in ("T", "F"):
            self.vocabulary.note(f"{name} is read as a variable: the constants are 0 and 1")
        self.note_gluing(name)
        return variable(name)

    def variable_named(self, name: str) -> Node:
        """A bound name that is also a constant's is renamed, lest it capture that constant."""
        return variable(f"{name}′" if name in self.vocabulary.constants else name)

    def _constant(self, token: Token) -> Node:
        name, vocabulary = token.text, self.vocabulary
        self.check_one_use(token, Symbol(name, 0))
        if not self.file and name not in vocabulary.symbols:
            if not self.adds_symbols:
                self.fail(
                    token,
                    f"{quoted(name)} could be a constant or a variable: for a variable, use a "
                    "letter from u to z or bind it with all or exists; for a constant, write 0 "
                    "or 1 or bring it in with an axiom",
                )
            vocabulary.symbols[name] = Symbol(name, 0)
        vocabulary.constants[name] = None
        return variable(name)

    def check_name(self, token: Token, external: bool) -> None:
        """Refuse a name that is almost surely a term, such as `x²` or `J2x`."""
        if self.vocabulary.operators.earlier_reading:
            return
        if cause := why_refused(token.text, external):
            self.fail(token, cause)

    def note_gluing(self, name: str) -> None:
        """Say that a variable such as `notp` is read as one name."""
        unary_symbols = [symbol for symbol, arity in self.vocabulary.definitions if arity == 1]
        if remark := note_on_gluing(name, unary_symbols):
            self.vocabulary.note(remark)
        elif name == "c" and self.is_always_raised(name):
            self.vocabulary.note("^c is read as the meet with c: write ' or ᶜ for the negation")

    def is_always_raised(self, name: str) -> bool:
        """Whether each occurrence of a name is as in x^c, which could be a superscript."""
        return f"^{name}" in self.text and not re.search(rf"(?<![\w^]){name}(?!\w)", self.text)

    # Conventions and definitions

    def record_convention(self, key: Key) -> None:
        if convention(key):
            self.conventional.add(key)

    def expand(self, tree: Syntax, definition: Definition) -> Node:
        """The body of a definition, with the parts of the tree for its parameters."""
        self.conventional |= definition.conventional
        arguments = [self.term(part) for part in tree.parts]
        if len(tree.tokens) == 1:
            return self._instance(definition, *arguments)
        return folded(tree, arguments, lambda left, right: self._instance(definition, left, right))

    def _instance(self, definition: Definition, *arguments: Node) -> Node:
        node = definition.body.replace(dict(zip(definition.parameters, arguments, strict=True)))
        # An argument counts again in each expansion around it.
        self._expanded += node.size(FORMULA_SYMBOLS)
        if self._expanded > FORMULA_SYMBOLS:
            raise LimitError(
                "writing out the definitions in a formula passes the limit of "
                f"{FORMULA_SYMBOLS:,} symbols"
            )
        check_depth(node.height())
        return node


def folded(chain: Syntax, operands: list[Node], combine: Callable[[Node, Node], Node]) -> Node:
    """The operands of a chain, combined from the side that its operator was declared with."""
    if chain.style == "infix_left":
        return reduce(combine, operands)
    return reduce(lambda right, left: combine(left, right), reversed(operands))


def _external(symbol: str) -> Definition:
    """J2(x) says that x is true, J0(x) that it is false, and J1(x) that it is neither."""
    x = variable("x")
    true, false = Node("external", (x,)), Node("external", (Node("neg", (x,)),))
    bodies = {"J2": true, "J0": false, "J1": Node("neg", (Node("join", (false, true)),))}
    return Definition(("x",), bodies[symbol], False, frozenset([(symbol, 1)]))
