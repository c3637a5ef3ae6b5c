"""From syntax to first-order sentences about IBSLs. Nothing ambiguous is read silently."""

import re
from functools import reduce
from typing import NamedTuple, NoReturn

from catalogue.errors import LimitError, quoted
from catalogue.ibsl.added import Symbol
from catalogue.limits import FORMULA_SYMBOLS, FORMULA_VARIABLES
from catalogue.syntax.grammar import Key, Syntax, check_depth
from catalogue.syntax.naming import note_on_gluing, why_refused
from catalogue.syntax.nodes import Kind, Node, negated, quantified
from catalogue.syntax.tokens import ARROW, RELATION, FormulaError, Token
from catalogue.syntax.vocabulary import (
    EXTERNAL,
    ORDERS,
    Definition,
    Vocabulary,
    convention,
    operation_of,
)

CONNECTIVES = ("->", "<-", "<->", "&", "&&", "|", "||")
RELATIONS = ("=", "!=", "==", *ORDERS)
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
    if tree.style == "binder" or tree.symbol in (*CONNECTIVES, *RELATIONS, "$T", "$F"):
        return True
    return bool(operation_of(tree.key)) and any(map(_states_something, tree.parts))


def symbols_of_terms(tree: Syntax) -> set[Key]:
    """The symbols of a tree, without a ∨, ∧ or ¬ that stands for a connective."""
    if not _states_something(tree):
        return set(tree.free_keys())
    return {key for part in tree.parts for key in symbols_of_terms(part)}


class Reader:
    """Turns the trees of one text into nodes."""

    def __init__(self, text: str, vocabulary: Vocabulary, file: bool = False) -> None:
        self.text, self.vocabulary, self.file = text, vocabulary, file
        self.bound: list[str] = []
        self.conventional: set[Key] = set()
        self.spellings: dict[Kind, dict[str, Token]] = {}
        self.symbols = 0

    def fail(self, where: Syntax | Token, cause: str) -> NoReturn:
        position = where.position if isinstance(where, Token) else where.start
        raise FormulaError(self.text, position, cause)

    def outside(self, token: Token) -> NoReturn:
        cure = "define it with --define, or in an axiom of prove, search or expansions"
        if token.text in EXTERNAL and not self.vocabulary.bochvar:
            cure = (
                "this is no Bochvar algebra"
                if self.vocabulary.one_algebra
                else "it needs --bochvar"
            )
        self.fail(token, f"{quoted(token.text)} is outside the signature v, ^, ', 0, 1: {cure}")

    def is_new(self, item: Syntax) -> bool:
        """Whether its symbol may become an added one."""
        symbol, vocabulary = item.symbol, self.vocabulary
        known = operation_of(item.key) or item.key in vocabulary.definitions
        logical = symbol in (*CONNECTIVES, *RELATIONS, *EXTERNAL) or symbol[0] in "0123456789$"
        return vocabulary.open and not (known or logical or item.style == "binder")

    def added(self, token: Token, symbol: Symbol) -> Definition:
        vocabulary = self.vocabulary
        if symbol.arity > 2:
            self.fail(
                token, f"{quoted(symbol.name)} has {symbol.arity} arguments, and the limit is two"
            )
        constant = symbol.name in vocabulary.constants and not (
            self.file and symbol.relation and not symbol.arity
        )
        other = vocabulary.symbols.get(symbol.name, Symbol(symbol.name, 0) if constant else symbol)
        if other != symbol:
            self.fail(
                token, f"this is {symbol}, and elsewhere it is {other}: give each a name of its own"
            )
        return vocabulary.add(symbol)

    def has_new_relation(self, item: Syntax) -> bool:
        """Where a formula has to stand."""
        if operation_of(item.key) and item.parts and item.symbol != "'":
            return any(map(self.has_new_relation, item.parts))
        is_variable = item.symbol in self.bound or self.vocabulary.is_variable(
            item.symbol, self.file
        )
        return self.is_new(item) and bool(item.parts or not is_variable)

    def definition(self, item: Syntax, relation: bool) -> Definition | None:
        if not item.parts and item.symbol in self.bound:
            return None
        found = self.vocabulary.definitions.get(item.key)
        return found if found and found.relation == relation else None

    def is_formula(self, item: Syntax) -> bool:
        if item.style == "binder" or self.definition(item, True):
            return True
        if item.symbol in CONNECTIVES and self.definition(item, False):
            return any(map(self.is_formula, item.parts))
        if operation_of(item.key) and item.symbol != "'":
            return any(map(self.is_formula, item.parts))
        defined = self.definition(item, False)
        return not defined and item.symbol in (*CONNECTIVES, *RELATIONS, "$T", "$F")

    def check_chain(self, item: Syntax) -> None:
        """Only a join or a meet may stand twice in a row, where no declaration says how."""
        if item.style != "infix" or len(item.tokens) == 1:
            return
        first = item.tokens[0].text
        for token in item.tokens[1:]:
            keys = (first, 2), (token.text, 2)
            kinds = {self.vocabulary.lattice_operation(key) for key in keys}
            if item.precedence == RELATION:
                self.fail(token, "relations do not chain: put & or | between formulas")
            if item.precedence == ARROW:
                self.fail(token, "arrows do not chain: add brackets")
            if token.text != first and (self.file or len(kinds) > 1 or None in kinds):
                self.fail(token, f"{first} and {token.text} are mixed: add brackets")
            if None in kinds:
                self.fail(token, f"{first} need not be associative: add brackets")

    def expand(self, item: Syntax, definition: Definition) -> Node:
        def apply(*arguments: Node) -> Node:
            node = definition.body.replace(dict(zip(definition.parameters, arguments, strict=True)))
            # An argument counts again in each expansion around it.
            self.symbols += node.size(FORMULA_SYMBOLS)
            if self.symbols > FORMULA_SYMBOLS:
                raise LimitError(
                    "writing out the definitions in a formula passes the limit of "
                    f"{FORMULA_SYMBOLS:,} symbols"
                )
            check_depth(node.height())
            return node

        self.conventional |= definition.conventional
        parts = [self.term(part) for part in item.parts]
        if len(item.tokens) == 1:
            return apply(*parts)
        if item.style == "infix_left":
            return reduce(apply, parts)
        return reduce(lambda right, left: apply(left, right), reversed(parts))

    def term(self, item: Syntax) -> Node:
        self.check_chain(item)
        if self.is_formula(item):
            self.fail(item, "expected a term, not a formula")
        if definition := self.definition(item, False):
            return self.expand(item, definition)
        if not item.parts:
            return self.name(item.tokens[0])
        if item.key[1] == 1 and item.symbol in EXTERNAL and self.vocabulary.bochvar:
            return self.expand(item, _external(item.key))
        if self.is_new(item):
            return self.expand(item, self.added(item.tokens[0], Symbol(*item.key)))
        if (kind := operation_of(item.key)) is None:
            self.outside(item.tokens[0])
        self.conventional |= {item.key} if convention(item.key) else set()
        self.spellings.setdefault(kind, {}).setdefault(item.symbol, item.tokens[0])
        return Node(kind, tuple([self.term(part) for part in item.parts]))

    def variable(self, name: str) -> Node:
        """A bound name that is also a constant's is renamed, lest it capture that constant."""
        return Node("variable", name=name + "′" * (name in self.vocabulary.constants))

    def name(self, token: Token) -> Node:
        name, vocabulary = token.text, self.vocabulary
        if name in self.bound:
            return self.variable(name)
        if name in ("bot", "top") and name in vocabulary.constants:
            return Node("variable", name=name)
        if kind := operation_of((name, 0)):
            self.conventional |= {(name, 0)} if convention((name, 0)) else set()
            return Node(kind)
        if name.isdigit() or name[0] == "$":
            self.fail(token, f"{quoted(name)} is outside the signature: the constants are 0 and 1")
        self.check_name(token, external=vocabulary.bochvar)
        if not vocabulary.is_variable(name, self.file):
            if vocabulary.symbols.get(name, Symbol(name, 0)) != Symbol(name, 0):
                self.added(token, Symbol(name, 0))
            if vocabulary.open and not self.file:
                vocabulary.symbols[name] = Symbol(name, 0)
            elif not self.file and name not in vocabulary.symbols:
                self.fail(
                    token,
                    f"{quoted(name)} could be a constant or a variable: write 0 or 1, use the "
                    "letters u to z, or bind it with all or exists",
                )
            vocabulary.constants[name] = None
            return Node("variable", name=name)
        if re.fullmatch("[a-z]{2,}", name):
            vocabulary.note(f"{name} is read as a variable, as Mace4 reads it")
        elif self.file:
            self.note_gluing(name)
        return self.variable(name)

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

    def formula(self, item: Syntax) -> Node:
        self.check_chain(item)
        new = self.has_new_relation(item)
        if new and self.is_new(item):
            self.added(item.tokens[0], Symbol(*item.key, True))
        if not (new or self.is_formula(item)):
            self.term(item)
            self.fail(item, "expected a formula such as x = y, not a term (terms take v and ^)")
        if item.style == "binder":
            return self.binder(item)
        if definition := self.definition(item, True):
            if len(item.tokens) > 1:
                self.fail(item.tokens[1], "relations do not chain: put & or | between formulas")
            return self.expand(item, definition)
        if item.symbol in ("$T", "$F") and not item.parts:
            return Node("true") if item.symbol == "$T" else negated(Node("true"))
        if kind := operation_of(item.key):
            if not all(self.is_formula(x) or self.has_new_relation(x) for x in item.parts):
                symbol = quoted(item.symbol)
                self.fail(item.tokens[0], f"{symbol} stands between a term and a formula")
            return Node(_AS_CONNECTIVE[kind], tuple([self.formula(part) for part in item.parts]))
        if item.key[1] != 2:
            self.outside(item.tokens[0])
        return self.connective(item) if item.symbol in CONNECTIVES else self.relation(item)

    def relation(self, item: Syntax) -> Node:
        if len(item.parts) > 2:
            self.fail(item.tokens[1], "relations do not chain: put & or | between formulas")
        symbol, (left, right) = item.symbol, map(self.term, item.parts)
        self.conventional |= {item.key} if convention(item.key) else set()
        if symbol in ("=", "=="):
            return Node("equal", (left, right))
        different = negated(Node("equal", (left, right)))
        if symbol == "!=":
            return different
        for other in ORDERS:
            if (other, 2) in self.vocabulary.definitions:
                self.fail(
                    item.tokens[0], f"{other} has a definition and {symbol} has none: add one"
                )
        below = Node("equal", (Node("join", (left, right)), left if ">" in symbol else right))
        return Node("and", (below, different)) if symbol in ("<", ">") else below

    def binder(self, item: Syntax) -> Node:
        names = item.bound
        self.bound += names
        _check_variables(len(self.bound))
        body = self.formula(item.parts[0])
        del self.bound[-len(names) :]
        kind: Kind = "exists" if item.symbol in ("exists", "∃") else "all"
        return quantified(kind, [self.variable(name).name for name in names], body)

    def _check_scopes(self, item: Syntax) -> None:
        """A quantifier's scope ends at the first connective."""
        for i, part in enumerate(item.parts[:-1]):
            while part.precedence and part.parts:
                if part.style == "binder":
                    later = {key for other in item.parts[i + 1 :] for key in other.free_keys()}
                    for token in (each for each in part.tokens[1:] if (each.text, 0) in later):
                        name = token.text
                        remark = f"the quantifier on {name} ends at the next connective"
                        if part.symbol not in ("all", "exists") or not part.tokens[-1].is_word:
                            self.fail(token, f"{remark}, but {name} occurs after it: add brackets")
                        self.vocabulary.note(
                            f"{remark}, as in Prover9: the later {name} is another"
                        )
                part = part.parts[-1]

    def check_mixed(self, item: Syntax) -> None:
        for part in item.parts if item.symbol[0] == "&" else ():
            if part.precedence and operation_of(part.key) == "join":
                self.fail(part.tokens[0], f"{part.symbol} and & are mixed: add brackets")

    def connective(self, item: Syntax) -> Node:
        symbol = item.symbol
        if self.file and symbol in ("&&", "||"):
            self.fail(item.tokens[0], f"{symbol} is no connective to Mace4: write {symbol[0]}")
        self.check_mixed(item)
        parts = [self.formula(part) for part in item.parts]
        self._check_scopes(item)
        if symbol[0] in "&|":
            return Node("and" if symbol[0] == "&" else "or", tuple(parts))

        def arrow(left: Node, right: Node) -> Node:
            premise, conclusion = (right, left) if symbol == "<-" else (left, right)
            both = Node("iff", (left, right))
            return both if symbol == "<->" else Node("or", (negated(premise), conclusion))

        check_depth(len(parts))
        if item.style == "infix_left":
            return reduce(arrow, parts)
        return reduce(lambda right, left: arrow(left, right), reversed(parts))

    def sentence(self, item: Syntax, text: str) -> Sentence:
        """Free variables are universal. The vocabulary's constants stay free."""
        self.conventional, self.symbols = set(), 0
        formula = self.formula(item)
        names = [name for name in formula.free() if name not in self.vocabulary.constants]
        return Sentence(text, close("all", names, formula), frozenset(self.conventional))


def _external(key: Key) -> Definition:
    x = Node("variable", name="x")
    true, false = Node("external", (x,)), Node("external", (Node("neg", (x,)),))
    bodies = {"J2": true, "J0": false, "J1": Node("neg", (Node("join", (false, true)),))}
    return Definition(("x",), bodies[key[0]], False, frozenset([key]))


def _check_variables(count: int) -> None:
    if count > FORMULA_VARIABLES:
        raise LimitError(
            f"a formula has more than the limit of {FORMULA_VARIABLES} variables at once"
        )


def close(kind: Kind, names: list[str], formula: Node) -> Node:
    _check_variables(len(names) + formula.depth())
    return quantified(kind, names, formula)
