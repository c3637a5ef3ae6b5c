"""From the trees of the grammar to first-order sentences about IBSLs.

The grammar does not tell terms from formulas, and one sign may serve for both: `-` negates either.
So the `Reader` works from the top down. It knows whether a term or a formula has to stand in each
place, and calls `term` or `formula` accordingly. Each symbol is looked up in the `Vocabulary`, and
definitions are written out at once, so that later steps meet only the kinds of `nodes.py`.

The reader is built in layers, each a class that extends the one before:

1. `ambiguity.Checker` refuses a tree that could be grouped in another way.
2. `lookup.SymbolLookup` says what a symbol is, and adds the new ones.
3. `terms.TermReader` reads terms and names.
4. `Reader` reads formulas, whole sentences and the bodies of definitions.
"""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple, NoReturn

from catalogue.errors import LimitError, quoted
from catalogue.ibsl.added import Symbol
from catalogue.limits import FORMULA_VARIABLES
from catalogue.syntax.grammar import Key, Syntax, check_depth
from catalogue.syntax.naming import IndexedName
from catalogue.syntax.nodes import TRUE, Kind, Node, equal, negated, quantified
from catalogue.syntax.spellings import DENIED_ORDERS
from catalogue.syntax.terms import TermReader, folded
from catalogue.syntax.vocabulary import (
    ARROW_SYMBOLS,
    CONNECTIVES,
    LOGICAL_SYMBOLS,
    ORDERS,
    RELATIONS,
    TRUTH_VALUES,
    Definition,
    operation_of,
)

__all__ = [
    "CONNECTIVES",
    "RELATIONS",
    "AsWritten",
    "Reader",
    "Sentence",
    "close",
    "symbols_of_terms",
]

_LABEL = re.compile(r"""#\s*label\s*\(\s*(?:"([^"]*)"|([^()]*?))\s*\)""")
_AS_CONNECTIVE: dict[Kind, Kind] = {"neg": "not", "join": "or", "meet": "and"}


class Sentence(NamedTuple):
    text: str
    node: Node
    conventional: frozenset[Key]
    """Its symbols that have no definition and get their usual meaning, as + gets the join."""
    as_stated: Node | None = None
    """Its formula before the constants that the assumptions fix were replaced, if any were."""
    written: Node | None = None
    """Its formula for showing: no quantifier is added, and no definition or order is written out.

    A defined symbol or an order is then a node of the kind `apply` or `relation`.
    """

    @property
    def label(self) -> str | None:
        """The name that `# label(name)` gives it."""
        found = _LABEL.search(self.text)
        return (found[1] or found[2]) if found else None


def _states_something(tree: Syntax) -> bool:
    """Whether a tree is a formula by its look alone."""
    if tree.style == "binder" or tree.symbol in LOGICAL_SYMBOLS:
        return True
    return bool(operation_of(tree.key)) and any(map(_states_something, tree.parts))


def symbols_of_terms(tree: Syntax) -> set[Key]:
    """The symbols of a tree, without a ∨, ∧ or ¬ that stands for a connective."""
    if not _states_something(tree):
        return set(tree.free_keys())
    if tree.symbol in RELATIONS:
        return {key for side in tree.parts for key in side.free_keys()}
    return {key for part in tree.parts for key in symbols_of_terms(part)}


class Reader(TermReader):
    """Turns the trees of one text into nodes. It reads formulas, and its base class reads terms."""

    _open_connectives = 0
    """How many connectives stand above the place being read."""

    # Whole sentences and definitions

    def sentence(self, tree: Syntax, text: str) -> Sentence:
        """Free variables are universal. The vocabulary's constants stay free."""
        self.begin()
        formula = self.formula(tree)
        names = [name for name in formula.free() if name not in self.vocabulary.constants]
        closed = close("all", names, formula)
        self._check_variables_are_meant(names)
        as_written = AsWritten(
            self.text, self.vocabulary, self.file, self.adds_symbols, self.any_letter
        )
        return Sentence(text, closed, frozenset(self.conventional), None, as_written.formula(tree))

    def _check_variables_are_meant(self, variables: list[str]) -> None:
        """Refuse a `x^c` that may mean the complement. Note names as alike as x1 and x_1."""
        if list(self.letters) == ["c"] and self.is_always_raised("c"):
            cause = "this could be the meet with a variable c: write ' or ᶜ for the negation"
            self.fail(self.letters["c"], cause)
        spelled = {IndexedName.of(name): name for name in self.vocabulary.constants}
        for name in variables:
            other = spelled.setdefault(IndexedName.of(name), name)
            as_typed = name.rstrip("′")  # `variable_named` may have added a prime.
            if other != as_typed:
                self.vocabulary.note(f"{other} and {name} are read as two different names")

    def defined_as(self, parameters: Sequence[str], tree: Syntax, relation: bool) -> Definition:
        """The definition whose right side is this tree."""
        self.begin(parameters)
        body = self.formula(tree) if relation else self.term(tree)
        names = tuple(self.variable_named(name).name for name in parameters)
        for name in body.free():
            if name not in names and name not in self.vocabulary.constants:
                self.fail(tree, f"{name} is free on the right, and missing on the left")
        return Definition(names, body, relation, frozenset(self.conventional))

    # Formulas

    def formula(self, tree: Syntax) -> Node:
        """Read a tree that stands in the place of a formula. The first case that fits decides."""
        if links := self._links(tree):
            self.check_relations(tree, is_nested=self._open_connectives > 0)
            return Node("and", tuple(map(self.formula, links)))
        self.check_chain(tree)
        if (truth := _truth_value(tree)) is not None:  # ⊤ or ⊥. Prover9's $T and $F come below.
            return truth
        if not self._can_be_formula(tree):
            self._refuse_term(tree)
        if tree.style == "binder":
            return self._quantified(tree)
        if self.is_new(tree):
            self.add_symbol(tree.tokens[0], Symbol(self.name_of(tree), tree.arity, relation=True))
        if definition := self.definition(tree, relation=True):
            self._check_single_relation(tree)
            return self.expand(tree, definition)
        if tree.symbol in TRUTH_VALUES and not tree.parts:
            return TRUE if tree.symbol == "$T" else negated(TRUE)
        if kind := operation_of(tree.key):
            return self._operation_as_connective(tree, kind)
        if tree.arity != 2:
            self.refuse_unknown(tree.tokens[0])
        return self._connective(tree) if tree.symbol in CONNECTIVES else self._relation(tree)

    def _can_be_formula(self, tree: Syntax) -> bool:
        """Whether a tree is a formula, or becomes one if a new symbol is taken for a relation."""
        if tree.symbol in CONNECTIVES and any(map(self._can_be_formula, tree.parts)):
            return True
        return self.has_new_relation(tree) or self.is_formula(tree) or bool(_truth_value(tree))

    def _refuse_term(self, tree: Syntax) -> NoReturn:
        self.term(tree)  # A fault within the term is the more useful thing to report.
        self.fail(
            tree,
            "expected a formula such as x = y, not a term: between terms write v or ^, and put an "
            "arrow that is an operation in brackets",
        )

    def _links(self, tree: Syntax) -> list[Syntax]:
        """`a = b ≤ c` has the links `a = b` and `b ≤ c`. What is no such chain has none."""
        if tree.style != "infix" or len(tree.tokens) == 1:
            return []
        links = [
            tree._replace(tokens=(token,), parts=sides)
            for token, sides in zip(tree.tokens, pairwise(tree.parts), strict=True)
        ]
        if all(link.symbol in RELATIONS or self.definition(link, True) for link in links):
            return links
        return []

    def _operation_as_connective(self, tree: Syntax, kind: Kind) -> Node:
        """The signs ∨, ∧ and ¬, applied to formulas."""
        if not all(map(self._can_be_formula, tree.parts)):
            self.fail(tree.tokens[0], f"{quoted(tree.symbol)} stands between a term and a formula")
        return Node(_AS_CONNECTIVE[kind], tuple([self.formula(part) for part in tree.parts]))

    def _check_single_relation(self, tree: Syntax) -> None:
        if len(tree.tokens) > 1:
            self.fail(tree.tokens[1], "these relations do not chain: put & or | between formulas")

    def _relation(self, tree: Syntax) -> Node:
        """An equation, or an order that is written out as an equation about the join."""
        self._check_single_relation(tree)
        self.check_negation(tree)
        if tree.symbol in DENIED_ORDERS:
            order = tree.tokens[0]._replace(text=DENIED_ORDERS[tree.symbol])
            return negated(self.formula(tree._replace(tokens=(order,))))
        left, right = map(self.term, tree.parts)
        self.record_convention(tree.key)
        if tree.symbol in ORDERS:
            return self._order(tree, left, right)
        return negated(equal(left, right)) if tree.symbol == "!=" else equal(left, right)

    def _order(self, tree: Syntax, left: Node, right: Node) -> Node:
        """Write out x ≤ y as x ∨ y = y, and likewise the other orders."""
        symbol = tree.symbol
        # A user who has defined ≤ would not expect < to be about the order of the join.
        for other in ORDERS:
            if (other, 2) in self.vocabulary.definitions:
                cause = f"{other} has a definition and {symbol} has none: add one"
                self.fail(tree.tokens[0], cause)
        greater = left if symbol in (">", ">=") else right
        in_order = equal(Node("join", (left, right)), greater)
        if symbol in ("<", ">"):
            return Node("and", (in_order, negated(equal(left, right))))
        return in_order

    def _quantified(self, tree: Syntax) -> Node:
        names = tree.bound
        self.bound += names
        _check_variables(len(self.bound))
        body = self.formula(tree.parts[0])
        del self.bound[-len(names) :]
        kind: Kind = "exists" if tree.symbol in ("exists", "∃") else "all"
        return quantified(kind, [self.variable_named(name).name for name in names], body)

    def _connective(self, tree: Syntax) -> Node:
        symbol = tree.symbol
        if self.file and symbol in ("&&", "||"):
            self.fail(tree.tokens[0], f"{symbol} is no connective to Mace4: write {symbol[0]}")
        self.check_mixed(tree)
        if symbol in ARROW_SYMBOLS:
            self._check_truth_values(tree)
        self._open_connectives += 1
        parts = [self.formula(part) for part in tree.parts]
        self._open_connectives -= 1
        self.check_scopes(tree)
        if symbol in ("&", "&&"):
            return Node("and", tuple(parts))
        if symbol in ("|", "||"):
            return Node("or", tuple(parts))
        check_depth(len(parts))  # A chain of arrows is nested, one level for each.
        return folded(tree, parts, _ARROWS[symbol])

    def _check_truth_values(self, arrow: Syntax) -> None:
        """In `⊥ → x = 1` the ⊥ could be the constant, and the arrow an operation."""
        sign = arrow.tokens[0]
        is_operation = self.definition(arrow, relation=False)
        follows_truth_value = sign.text in ("->", "→") and _truth_value(arrow.parts[0])
        if follows_truth_value or (is_operation and any(map(_truth_value, arrow.parts))):
            cause = f"{sign.text} could stand between terms or between formulas"
            self.fail(sign, f"{cause}: put the term in brackets, or write $T or $F for a formula")


class AsWritten(Reader):
    """Reads a tree that has been read once already, and leaves its abbreviations as they are."""

    def expand(self, tree: Syntax, definition: Definition) -> Node:
        kind: Kind = "relation" if definition.relation else "apply"
        name = self.name_of(tree)
        if (name, tree.arity) not in self.vocabulary.definitions:
            name = tree.symbol  # Only J0, J1 and J2 are expanded with no entry there.
        arguments = [self.term(part) for part in tree.parts]
        if len(tree.tokens) == 1:
            return Node(kind, tuple(arguments), name)
        # A long chain of a sign that is defined as the join or meet stays flat, to limit the depth.
        if self.vocabulary.lattice_operation(tree.key):
            return Node(definition.body.kind, tuple(arguments))
        return folded(tree, arguments, lambda left, right: Node(kind, (left, right), name))

    def _order(self, tree: Syntax, left: Node, right: Node) -> Node:
        return Node("relation", (left, right), tree.symbol)


def _truth_value(tree: Syntax) -> Node | None:
    """In the place of a formula, ⊤ is the true one and ⊥ the false one."""
    if tree.key == ("¬", 1) and (inner := _truth_value(tree.parts[0])):
        return negated(inner)
    return {("⊤", 0): TRUE, ("⊥", 0): negated(TRUE)}.get(tree.key)


_ARROWS: dict[str, Callable[[Node, Node], Node]] = {
    "->": lambda left, right: Node("or", (negated(left), right)),
    "<-": lambda left, right: Node("or", (negated(right), left)),
    "<->": lambda left, right: Node("iff", (left, right)),
}


def _check_variables(count: int) -> None:
    if count > FORMULA_VARIABLES:
        raise LimitError(
            f"a formula has more than the limit of {FORMULA_VARIABLES} variables at once"
        )


def close(kind: Kind, names: list[str], formula: Node) -> Node:
    """Quantify a formula, within the limit on variables."""
    _check_variables(len(names) + formula.depth())
    return quantified(kind, names, formula)
