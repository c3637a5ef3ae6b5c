"""From the trees of the grammar to first-order sentences about IBSLs.

The grammar does not tell terms from formulas, and one sign may serve for both: `-` negates either.
So the `Reader` works from the top down. It knows whether a term or a formula has to stand in each
place, and calls `term` or `formula` accordingly. Each symbol is looked up in the `Vocabulary`, and
definitions are written out at once, so that later steps meet only the kinds of `nodes.py`.

Nothing ambiguous is read silently. `ambiguity.py` checks how a tree is grouped, and `naming.py`
checks its names.
"""

import re
from collections.abc import Callable, Sequence
from functools import reduce
from typing import NamedTuple, NoReturn

from catalogue.errors import LimitError, quoted
from catalogue.ibsl.added import Symbol
from catalogue.limits import FORMULA_SYMBOLS, FORMULA_VARIABLES
from catalogue.syntax.ambiguity import Checker
from catalogue.syntax.grammar import Key, Syntax, check_depth
from catalogue.syntax.naming import note_on_gluing, why_refused
from catalogue.syntax.nodes import TRUE, Kind, Node, equal, negated, quantified, variable
from catalogue.syntax.tokens import Token
from catalogue.syntax.vocabulary import (
    CONNECTIVES,
    EXTERNAL,
    ORDERS,
    RELATIONS,
    TRUTH_VALUES,
    Definition,
    Vocabulary,
    convention,
    operation_of,
)

__all__ = ["CONNECTIVES", "RELATIONS", "Reader", "Sentence", "close", "symbols_of_terms"]

_LOGICAL_SYMBOLS = (*CONNECTIVES, *RELATIONS, *TRUTH_VALUES)
_AS_CONNECTIVE: dict[Kind, Kind] = {"neg": "not", "join": "or", "meet": "and"}


class Sentence(NamedTuple):
    text: str
    node: Node
    conventional: frozenset[Key]
    """The symbols that it reads by convention."""
    as_stated: Node | None = None
    """Its formula before the constants that the assumptions fix were replaced, if any were."""


def _states_something(tree: Syntax) -> bool:
    """Whether a tree is a formula by its look alone."""
    if tree.style == "binder" or tree.symbol in _LOGICAL_SYMBOLS:
        return True
    return bool(operation_of(tree.key)) and any(map(_states_something, tree.parts))


def symbols_of_terms(tree: Syntax) -> set[Key]:
    """The symbols of a tree, without a ∨, ∧ or ¬ that stands for a connective."""
    if not _states_something(tree):
        return set(tree.free_keys())
    return {key for part in tree.parts for key in symbols_of_terms(part)}


class Reader(Checker):
    """Turns the trees of one text into nodes.

    With `adds_symbols`, as in an axiom or a file, a symbol that has no meaning yet is added to the
    vocabulary. Otherwise it is refused.
    """

    def __init__(
        self, text: str, vocabulary: Vocabulary, file: bool = False, adds_symbols: bool = False
    ) -> None:
        super().__init__(text, vocabulary, file)
        self.adds_symbols = adds_symbols
        self.bound: list[str] = []
        """The names that are bound at the place being read, the innermost last."""
        self.spellings: dict[Kind, dict[str, Token]] = {}
        """For each operation of the signature, where each of its spellings first occurs."""
        self._conventional: set[Key] = set()
        """The symbols that the current sentence has read by convention."""
        self._expanded = 0
        """How many nodes the current sentence has made by writing out definitions."""

    # Whole sentences and definitions

    def sentence(self, tree: Syntax, text: str) -> Sentence:
        """Free variables are universal. The vocabulary's constants stay free."""
        self._begin()
        formula = self.formula(tree)
        names = [name for name in formula.free() if name not in self.vocabulary.constants]
        return Sentence(text, close("all", names, formula), frozenset(self._conventional))

    def defined_as(self, parameters: Sequence[str], tree: Syntax, relation: bool) -> Definition:
        """The definition whose right side is this tree."""
        self._begin(parameters)
        body = self.formula(tree) if relation else self.term(tree)
        names = tuple(self._variable(name).name for name in parameters)
        for name in body.free():
            if name not in names and name not in self.vocabulary.constants:
                self.fail(tree, f"{name} is free on the right, and missing on the left")
        return Definition(names, body, relation, frozenset(self._conventional))

    def _begin(self, bound: Sequence[str] = ()) -> None:
        self.bound = list(bound)
        self._conventional = set()
        self._expanded = 0

    # What a symbol is

    def definition(self, tree: Syntax, relation: bool) -> Definition | None:
        """That of its symbol, as a relation or else as an operation. A bound name has none."""
        if not tree.parts and tree.symbol in self.bound:
            return None
        found = self.vocabulary.definitions.get(tree.key)
        return found if found and found.relation == relation else None

    def is_formula(self, tree: Syntax) -> bool:
        """Whether a tree is a formula, by what is known of its symbols so far."""
        if tree.style == "binder" or self.definition(tree, relation=True):
            return True
        is_operation = bool(self.definition(tree, relation=False))
        # These join terms into a term, and formulas into a formula.
        serves_both = (is_operation and tree.symbol in CONNECTIVES) or (
            operation_of(tree.key) and tree.symbol != "'"
        )
        if serves_both:
            return any(map(self.is_formula, tree.parts))
        return not is_operation and tree.symbol in _LOGICAL_SYMBOLS

    def _is_new(self, tree: Syntax) -> bool:
        """Whether its symbol may become an added one."""
        if not self.adds_symbols or tree.style == "binder":
            return False
        if operation_of(tree.key) or tree.key in self.vocabulary.definitions:
            return False
        is_reserved = tree.symbol in (*CONNECTIVES, *RELATIONS, *EXTERNAL)
        return not is_reserved and tree.symbol[0] not in "0123456789$"

    def _has_new_relation(self, tree: Syntax) -> bool:
        """Whether a tree that stands in the place of a formula can be one by a new symbol."""
        if operation_of(tree.key) and tree.parts and tree.symbol != "'":
            return any(map(self._has_new_relation, tree.parts))
        name = tree.symbol
        if not tree.parts and (name in self.bound or self.vocabulary.is_variable(name, self.file)):
            return False
        return self._is_new(tree)

    def _add(self, token: Token, symbol: Symbol) -> Definition:
        if symbol.arity > 2:
            name = quoted(symbol.name)
            self.fail(token, f"{name} has {symbol.arity} arguments, and the limit is two")
        self._check_one_use(token, symbol)
        return self.vocabulary.add(symbol)

    def _check_one_use(self, token: Token, symbol: Symbol) -> None:
        """A name stands for one symbol in the whole question."""
        other = self.vocabulary.symbols.get(symbol.name)
        # A file's bare names are all listed as constants in advance, its propositions among them.
        is_proposition = self.file and symbol.relation and not symbol.arity
        if not other and symbol.name in self.vocabulary.constants and not is_proposition:
            other = Symbol(symbol.name, 0)
        if other and other != symbol:
            cause = f"this is {symbol}, and elsewhere it is {other}: give each a name of its own"
            self.fail(token, cause)

    def _refuse_unknown(self, token: Token) -> NoReturn:
        cure = "define it with --define, or in an axiom of prove, search or expansions"
        if token.text in EXTERNAL and not self.vocabulary.bochvar:
            one_algebra = self.vocabulary.one_algebra
            cure = "this is no Bochvar algebra" if one_algebra else "it needs --bochvar"
        self.fail(token, f"{quoted(token.text)} is outside the signature v, ^, ', 0, 1: {cure}")

    def _record_convention(self, key: Key) -> None:
        if convention(key):
            self._conventional.add(key)

    def _expand(self, tree: Syntax, definition: Definition) -> Node:
        """The body of a definition, with the parts of the tree for its parameters."""
        self._conventional |= definition.conventional
        arguments = [self.term(part) for part in tree.parts]
        if len(tree.tokens) == 1:
            return self._instance(definition, *arguments)
        return _folded(tree, arguments, lambda left, right: self._instance(definition, left, right))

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

    # Terms

    def term(self, tree: Syntax) -> Node:
        self.check_chain(tree)
        if self.is_formula(tree):
            self.fail(tree, "expected a term, not a formula")
        token = tree.tokens[0]
        if definition := self.definition(tree, relation=False):
            return self._expand(tree, definition)
        if not tree.parts:
            return self.name(token)
        if tree.arity == 1 and tree.symbol in EXTERNAL and self.vocabulary.bochvar:
            return self._expand(tree, _external(tree.symbol))
        if self._is_new(tree):
            return self._expand(tree, self._add(token, Symbol(*tree.key)))
        if (kind := operation_of(tree.key)) is None:
            self._refuse_unknown(token)
        self._record_convention(tree.key)
        self.spellings.setdefault(kind, {}).setdefault(tree.symbol, token)
        return Node(kind, tuple([self.term(part) for part in tree.parts]))

    def name(self, token: Token) -> Node:
        """A name without arguments: a variable, one of 0 and 1, or an added constant."""
        name, vocabulary = token.text, self.vocabulary
        if name in self.bound:
            return self._variable(name)
        if name in ("bot", "top") and name in vocabulary.constants:
            return variable(name)  # A file that assumes something about it has made it its own.
        if kind := operation_of((name, 0)):
            self._record_convention((name, 0))
            return Node(kind)
        if name.isdigit() or name[0] == "$":
            self.fail(token, f"{quoted(name)} is outside the signature: the constants are 0 and 1")
        self.check_name(token, external=vocabulary.bochvar)
        if not vocabulary.is_variable(name, self.file):
            return self._constant(token)
        if re.fullmatch("[a-z]{2,}", name):
            vocabulary.note(f"{name} is read as a variable, as Mace4 reads it")
        elif self.file:
            self.note_gluing(name)
        return self._variable(name)

    def _variable(self, name: str) -> Node:
        """A bound name that is also a constant's is renamed, lest it capture that constant."""
        return variable(f"{name}′" if name in self.vocabulary.constants else name)

    def _constant(self, token: Token) -> Node:
        name, vocabulary = token.text, self.vocabulary
        self._check_one_use(token, Symbol(name, 0))
        if not self.file and name not in vocabulary.symbols:
            if not self.adds_symbols:
                self.fail(
                    token,
                    f"{quoted(name)} could be a constant or a variable: write 0 or 1, use the "
                    "letters u to z, or bind it with all or exists",
                )
            vocabulary.symbols[name] = Symbol(name, 0)
        vocabulary.constants[name] = None
        return variable(name)

    def check_name(self, token: Token, external: bool) -> None:
        """Refuse a name that is almost surely a term, such as `x²` or `J2x`."""
        if self.vocabulary.operators.signs_in_names:
            return
        if cause := why_refused(token.text, external):
            self.fail(token, cause)

    def note_gluing(self, name: str) -> None:
        """Say that a variable such as `notp` is read as one name."""
        unary_symbols = [symbol for symbol, arity in self.vocabulary.definitions if arity == 1]
        if remark := note_on_gluing(name, unary_symbols):
            self.vocabulary.note(remark)

    # Formulas

    def formula(self, tree: Syntax) -> Node:
        self.check_chain(tree)
        if not self._can_be_formula(tree):
            self.term(tree)  # A fault within the term is the more useful thing to report.
            self.fail(tree, "expected a formula such as x = y, not a term (terms take v and ^)")
        if tree.style == "binder":
            return self._quantified(tree)
        if self._is_new(tree):
            self._add(tree.tokens[0], Symbol(*tree.key, relation=True))
        if definition := self.definition(tree, relation=True):
            self._check_single_relation(tree)
            return self._expand(tree, definition)
        if tree.symbol in TRUTH_VALUES and not tree.parts:
            return TRUE if tree.symbol == "$T" else negated(TRUE)
        if kind := operation_of(tree.key):
            return self._operation_as_connective(tree, kind)
        if tree.arity != 2:
            self._refuse_unknown(tree.tokens[0])
        return self._connective(tree) if tree.symbol in CONNECTIVES else self._relation(tree)

    def _can_be_formula(self, tree: Syntax) -> bool:
        return self._has_new_relation(tree) or self.is_formula(tree)

    def _operation_as_connective(self, tree: Syntax, kind: Kind) -> Node:
        """The signs ∨, ∧ and ¬, applied to formulas."""
        if not all(map(self._can_be_formula, tree.parts)):
            self.fail(tree.tokens[0], f"{quoted(tree.symbol)} stands between a term and a formula")
        return Node(_AS_CONNECTIVE[kind], tuple([self.formula(part) for part in tree.parts]))

    def _check_single_relation(self, tree: Syntax) -> None:
        if len(tree.tokens) > 1:
            self.fail(tree.tokens[1], "relations do not chain: put & or | between formulas")

    def _relation(self, tree: Syntax) -> Node:
        """An equation, or an order that is written out as an equation about the join."""
        self._check_single_relation(tree)
        symbol = tree.symbol
        left, right = map(self.term, tree.parts)
        self._record_convention(tree.key)
        if symbol in ("=", "=="):
            return equal(left, right)
        different = negated(equal(left, right))
        if symbol == "!=":
            return different
        for other in ORDERS:
            if (other, 2) in self.vocabulary.definitions:
                cause = f"{other} has a definition and {symbol} has none: add one"
                self.fail(tree.tokens[0], cause)
        greater = left if symbol in (">", ">=") else right
        in_order = equal(Node("join", (left, right)), greater)
        return Node("and", (in_order, different)) if symbol in ("<", ">") else in_order

    def _quantified(self, tree: Syntax) -> Node:
        names = tree.bound
        self.bound += names
        _check_variables(len(self.bound))
        body = self.formula(tree.parts[0])
        del self.bound[-len(names) :]
        kind: Kind = "exists" if tree.symbol in ("exists", "∃") else "all"
        return quantified(kind, [self._variable(name).name for name in names], body)

    def _connective(self, tree: Syntax) -> Node:
        symbol = tree.symbol
        if self.file and symbol in ("&&", "||"):
            self.fail(tree.tokens[0], f"{symbol} is no connective to Mace4: write {symbol[0]}")
        self.check_mixed(tree)
        parts = [self.formula(part) for part in tree.parts]
        self.check_scopes(tree)
        if symbol in ("&", "&&"):
            return Node("and", tuple(parts))
        if symbol in ("|", "||"):
            return Node("or", tuple(parts))
        check_depth(len(parts))
        return _folded(tree, parts, _ARROWS[symbol])


_ARROWS: dict[str, Callable[[Node, Node], Node]] = {
    "->": lambda left, right: Node("or", (negated(left), right)),
    "<-": lambda left, right: Node("or", (negated(right), left)),
    "<->": lambda left, right: Node("iff", (left, right)),
}


def _folded(chain: Syntax, operands: list[Node], combine: Callable[[Node, Node], Node]) -> Node:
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


def _check_variables(count: int) -> None:
    if count > FORMULA_VARIABLES:
        raise LimitError(
            f"a formula has more than the limit of {FORMULA_VARIABLES} variables at once"
        )


def close(kind: Kind, names: list[str], formula: Node) -> Node:
    """Quantify a formula, within the limit on variables."""
    _check_variables(len(names) + formula.depth())
    return quantified(kind, names, formula)
