r"""Terms and formulas as text, in any of the notations of `notations.py`.

    x ^ (x' v y) = x ^ y                      ASCII
    x ∧ (¬x ∨ y) = x ∧ y                      UNICODE
    x \wedge (\neg x \vee y) = x \wedge y     LATEX

Each piece is printed together with how tightly it binds, and is put in brackets only where it binds
more loosely than its place allows. Join and meet never mix without brackets, and neither do "and"
and "or", because readers disagree on which binds more tightly.

The grammar reads the first three notations back. It returns the same formula, with two provisos.
`A & B -> C` is printed both for "not A, or not B, or C" and for "not (A and B), or C". LaTeX writes
`x1` and `x₁` as `x_1`, unless that would make two names look alike.
"""

import re
from collections import Counter
from enum import IntEnum
from itertools import count, takewhile
from typing import NamedTuple

from catalogue.syntax import spellings
from catalogue.syntax.naming import IndexedName
from catalogue.syntax.nodes import QUANTIFIERS, Node, variable
from catalogue.syntax.notations import ASCII, LATEX, MATHML, UNICODE, Notation
from catalogue.syntax.tokens import Operators

__all__ = ["ASCII", "LATEX", "MATHML", "UNICODE", "Notation", "printed", "text_of"]

_CONSTANTS = {"zero": spellings.ZERO, "one": spellings.ONE, "true": spellings.TRUTH}
_LATTICE = {"join": spellings.JOIN, "meet": spellings.MEET}
_JUNCTIONS = {"and": spellings.AND, "or": spellings.OR}
_QUANTIFIERS = {"all": spellings.ALL, "exists": spellings.EXISTS}
_DENIALS = {order: sign for sign, order in spellings.DENIED_ORDERS.items()}
_STANDARD_OPERATORS = Operators()


class _Binding(IntEnum):
    """How a piece of text holds together, from the most tightly to the most loosely."""

    ATOM = 0
    POSTFIX = 1
    PREFIX = 2
    OPERATION = 3
    RELATION = 4
    QUANTIFIER = 5
    JUNCTION = 6
    ARROW = 7


class _Piece(NamedTuple):
    text: str
    binding: _Binding


def printed(
    node: Node,
    notation: Notation = UNICODE,
    order: bool = False,
    operators: Operators | None = None,
) -> str:
    """A term or a formula in a notation.

    With `order`, x ∨ y = y is written x ≤ y. The `operators` of a vocabulary say which of the
    user's unary signs stand behind their argument. LaTeX is for mathematical mode, and needs the
    packages amsmath and amssymb. MathML is a whole `<math>` element.
    """
    node = _without_primed_names(node)
    printer = _Printer(node, notation, order, operators or _STANDARD_OPERATORS)
    return notation.finished(printer.piece(node).text)


def text_of(node: Node, order: bool = False) -> str:
    """A term or a formula in Prover9's notation."""
    return printed(node, ASCII, order)


def _without_primed_names(whole: Node) -> Node:
    """Substitution renames a bound x to x′, which would be read as a negation. Call it x_2."""
    taken = {node.name for node in whole.walk()}
    if not any("′" in name for name in taken):
        return whole

    def renamed(node: Node) -> Node:
        if node.kind in QUANTIFIERS and "′" in node.name:
            stem = IndexedName.of(node.name.rstrip("′")).stem
            name = next(f"{stem}_{i}" for i in count(2) if f"{stem}_{i}" not in taken)
            taken.add(name)
            node = Node(node.kind, (node.parts[0].replace({node.name: variable(name)}),), name)
        return node._replace(parts=tuple(map(renamed, node.parts)))

    return renamed(whole)


def _is_sign(name: str) -> bool:
    return not re.match(r'[\w$"]', name)


class _Printer:
    """Prints the parts of one formula, whose names it must keep apart."""

    def __init__(self, whole: Node, notation: Notation, order: bool, operators: Operators) -> None:
        self.notation = notation
        self.order = order
        self.operators = operators
        names = {node.name for node in whole.walk() if node.name}
        self.lookalikes = Counter(map(IndexedName.of, names))
        """How many different names have each stem and index."""

    def piece(self, node: Node) -> _Piece:
        notation = self.notation
        match node.kind:
            case "variable":
                return _Piece(self._name(node.name, applied=False), _Binding.ATOM)
            case "zero" | "one" | "true":
                return _Piece(notation.built_in(_CONSTANTS[node.kind]), _Binding.ATOM)
            case "neg":
                return self._complement(node.parts[0])
            case "join" | "meet":
                return self._operation(notation.built_in(_LATTICE[node.kind]), node.parts)
            case "external":
                return self._application(self._name("J2", applied=True), node.parts)
            case "apply" | "relation":
                return self._own_symbol(node)
            case "equal" if inequality := self._as_inequality(node):
                return self.piece(inequality)
            case "equal":
                return self._relation(notation.built_in(spellings.EQUAL), node.parts)
            case "not":
                return self._denial(node.parts[0])
            case "and" | "or":
                return self._junction(node)
            case "iff":
                return self._arrow(spellings.IFF, *node.parts)
            case "all" | "exists":
                return self._quantified(node)
        raise AssertionError(f"a node has the unknown kind {node.kind}")

    def _within(self, node: Node, loosest: _Binding) -> str:
        """The text of a node, in brackets if it binds more loosely than this."""
        text, binding = self.piece(node)
        return text if binding <= loosest else self.notation.bracketed(text)

    # Terms

    def _name(self, name: str, applied: bool) -> str:
        indexed = IndexedName.of(name)
        if self.lookalikes[indexed] > 1 and name != f"{indexed.stem}_{indexed.subscript}":
            indexed = IndexedName(name, "")
        return self.notation.name(indexed, name, applied)

    def _complement(self, term: Node) -> _Piece:
        if self.notation.has_symbols:
            return self._prefixed(self.notation.built_in(spellings.NEGATION), term)
        return self._postfixed(term, self.notation.built_in(spellings.COMPLEMENT))

    def _prefixed(self, sign: str, term: Node) -> _Piece:
        """Both □(x') and (□x)' have brackets, since □x' could be taken for either."""
        text, binding = self.piece(term)
        if binding not in (_Binding.ATOM, _Binding.PREFIX):
            text = self.notation.bracketed(text)
        return _Piece(self.notation.prefix(sign, text), _Binding.PREFIX)

    def _postfixed(self, term: Node, sign: str) -> _Piece:
        operand = self._within(term, _Binding.POSTFIX)
        return _Piece(self.notation.postfix(operand, sign), _Binding.POSTFIX)

    def _operation(self, sign: str, terms: tuple[Node, ...]) -> _Piece:
        operands = [self._within(term, _Binding.PREFIX) for term in terms]
        return _Piece(self.notation.infix(sign, operands), _Binding.OPERATION)

    def _application(self, symbol: str, terms: tuple[Node, ...]) -> _Piece:
        arguments = self.notation.listed([self.piece(term).text for term in terms])
        text = self.notation.prefix(symbol, self.notation.bracketed(arguments))
        return _Piece(text, _Binding.ATOM)

    def _own_symbol(self, node: Node) -> _Piece:
        """A word stands before its arguments, and a sign between them or next to the only one."""
        name, terms = node.name, node.parts
        if not terms:
            return _Piece(self._name(name, applied=False), _Binding.ATOM)
        if not _is_sign(name):
            return self._application(self._name(name, applied=True), terms)
        sign = self.notation.own_sign(name)
        if len(terms) == 2:
            if name in _DENIALS and node.kind == "relation":
                return self._relation(sign, terms)
            operation = self._operation(sign, terms)
            if name in _STANDARD_OPERATORS.binary and self._is_connective(name):
                return operation._replace(binding=_Binding.ARROW)
            return operation
        declared = self.operators.unary.get(name)
        if len(terms) > 2 or node.kind == "relation" or (name.isascii() and not declared):
            return self._application(sign, terms)
        if declared and declared.style.startswith("postfix"):
            return self._postfixed(terms[0], sign)
        return self._prefixed(sign, terms[0])

    @staticmethod
    def _is_connective(sign: str) -> bool:
        """Whether a sign would bind more loosely than an equation, were it not in brackets."""
        binary = _STANDARD_OPERATORS.binary
        return binary[sign].precedence >= binary["="].precedence

    # Formulas

    def _relation(self, sign: str, terms: tuple[Node, ...]) -> _Piece:
        sides = [self._within(term, _Binding.OPERATION) for term in terms]
        return _Piece(self.notation.infix(sign, sides), _Binding.RELATION)

    def _as_inequality(self, equation: Node) -> Node | None:
        left, right = equation.parts
        if self.order and left.kind == "join" and left.parts[1:] == (right,):
            return Node("relation", left.parts, "<=")
        return None

    def _denial(self, formula: Node) -> _Piece:
        notation = self.notation
        if formula.kind == "equal":
            formula = self._as_inequality(formula) or formula
        if formula.kind == "true":
            return _Piece(notation.built_in(spellings.FALSITY), _Binding.ATOM)
        if formula.kind == "equal":
            return self._relation(notation.built_in(spellings.UNEQUAL), formula.parts)
        if formula.name in _DENIALS and notation.has_symbols:
            return self._relation(notation.sign(_DENIALS[formula.name]), formula.parts)
        operand = notation.bracketed(self.piece(formula).text)
        sign = notation.built_in(spellings.NEGATION)
        return _Piece(notation.prefix(sign, operand), _Binding.PREFIX)

    def _junction(self, node: Node) -> _Piece:
        """A disjunction that begins with negated formulas is written as an implication."""
        parts = node.parts
        if len(parts) == 1:
            return self.piece(parts[0])
        if not parts:
            truth = spellings.TRUTH if node.kind == "and" else spellings.FALSITY
            return _Piece(self.notation.built_in(truth), _Binding.ATOM)
        premises = [
            part.parts[0] for part in takewhile(lambda part: part.kind == "not", parts[:-1])
        ]
        if node.kind == "or" and premises:
            conclusion = Node("or", parts[len(premises) :])
            return self._arrow(spellings.IMPLIES, Node("and", tuple(premises)), conclusion)
        # A quantifier gets brackets, since readers disagree on where its scope ends.
        operands = [self._within(part, _Binding.RELATION) for part in parts]
        sign = self.notation.built_in(_JUNCTIONS[node.kind])
        return _Piece(self.notation.infix(sign, operands), _Binding.JUNCTION)

    def _arrow(self, arrow: spellings.Spelling, left: Node, right: Node) -> _Piece:
        before, binding = self.piece(left)
        if binding in (_Binding.QUANTIFIER, _Binding.ARROW):
            before = self.notation.bracketed(before)
        after = self._within(right, _Binding.JUNCTION)
        text = self.notation.infix(self.notation.built_in(arrow), [before, after])
        return _Piece(text, _Binding.ARROW)

    def _quantified(self, node: Node) -> _Piece:
        notation, (formula,) = self.notation, node.parts
        body = self.piece(formula).text
        if formula.kind not in QUANTIFIERS:
            body = notation.bracketed(body)
        quantifier = notation.built_in(_QUANTIFIERS[node.kind])
        text = notation.quantified(quantifier, self._name(node.name, applied=False), body)
        return _Piece(text, _Binding.QUANTIFIER)
