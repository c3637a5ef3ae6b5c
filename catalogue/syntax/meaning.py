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
from itertools import pairwise
from typing import NamedTuple, NoReturn

from catalogue.errors import LimitError, quoted
from catalogue.ibsl.added import Symbol
from catalogue.limits import FORMULA_SYMBOLS, FORMULA_VARIABLES
from catalogue.syntax.ambiguity import Checker
from catalogue.syntax.grammar import Key, Syntax, check_depth
from catalogue.syntax.naming import is_letter, note_on_gluing, why_refused
from catalogue.syntax.nodes import TRUE, Kind, Node, equal, negated, quantified, variable
from catalogue.syntax.notations import IndexedName
from catalogue.syntax.spellings import ARROWS, DENIED_ORDERS, OPERATION_SIGNS
from catalogue.syntax.tokens import BORROWED_SIGNS, RELATION, Token
from catalogue.syntax.vocabulary import (
    BORROWED,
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
_ARROW_SYMBOLS = [row.ascii for row in ARROWS]
_NAMES_OF_SIGNS = {sign: name for name, sign in OPERATION_SIGNS.items()}
_LABEL = re.compile(r"""#\s*label\s*\(\s*(?:"([^"]*)"|([^()]*?))\s*\)""")
_AS_CONNECTIVE: dict[Kind, Kind] = {"neg": "not", "join": "or", "meet": "and"}


class Sentence(NamedTuple):
    text: str
    node: Node
    conventional: frozenset[Key]
    """The symbols that it reads by convention."""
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
    if tree.style == "binder" or tree.symbol in _LOGICAL_SYMBOLS:
        return True
    return bool(operation_of(tree.key)) and any(map(_states_something, tree.parts))


def symbols_of_terms(tree: Syntax) -> set[Key]:
    """The symbols of a tree, without a ∨, ∧ or ¬ that stands for a connective."""
    if not _states_something(tree):
        return set(tree.free_keys())
    if tree.symbol in RELATIONS:
        return {key for side in tree.parts for key in side.free_keys()}
    return {key for part in tree.parts for key in symbols_of_terms(part)}


class Reader(Checker):
    """Turns the trees of one text into nodes.

    With `adds_symbols`, as in an axiom or a file, a symbol that has no meaning yet is added to the
    vocabulary. Otherwise it is refused. With `any_letter`, as in a goal, each letter that has no
    meaning is a variable.
    """

    def __init__(
        self,
        text: str,
        vocabulary: Vocabulary,
        file: bool = False,
        adds_symbols: bool = False,
        any_letter: bool = False,
    ) -> None:
        super().__init__(text, vocabulary, file)
        self.adds_symbols = adds_symbols
        self.any_letter = any_letter
        self.letters: dict[str, Token] = {}
        """The variables that are such only by `any_letter`, each where it first occurs."""
        self.bound: list[str] = []
        """The names that are bound at the place being read, the innermost last."""
        self.spellings: dict[Kind, dict[str, Token]] = {}
        """For each operation of the signature, where each of its spellings first occurs."""
        self._conventional: set[Key] = set()
        """The symbols that the current sentence has read by convention."""
        self._expanded = 0
        """How many nodes the current sentence has made by writing out definitions."""
        self._open_connectives = 0
        """How many connectives stand above the place being read."""

    # Whole sentences and definitions

    def sentence(self, tree: Syntax, text: str) -> Sentence:
        """Free variables are universal. The vocabulary's constants stay free."""
        self._begin()
        formula = self.formula(tree)
        names = [name for name in formula.free() if name not in self.vocabulary.constants]
        closed = close("all", names, formula)
        self._check_variables_are_meant(names)
        as_written = _AsWritten(
            self.text, self.vocabulary, self.file, self.adds_symbols, self.any_letter
        )
        return Sentence(text, closed, frozenset(self._conventional), None, as_written.formula(tree))

    def _check_variables_are_meant(self, variables: list[str]) -> None:
        """Look for a variable that may be another spelling of something else."""
        if list(self.letters) == ["c"] and self._is_always_raised("c"):
            cause = "this could be the meet with a variable c: write ' or ᶜ for the negation"
            self.fail(self.letters["c"], cause)
        spelled = {IndexedName.of(name): name for name in self.vocabulary.constants}
        for name in variables:
            if (other := spelled.setdefault(IndexedName.of(name), name)) != name.rstrip("′"):
                self.vocabulary.note(f"{other} and {name} are read as two different names")

    def _is_always_raised(self, name: str) -> bool:
        """Whether each occurrence of a name is as in x^c, which could be a superscript."""
        return f"^{name}" in self.text and not re.search(rf"(?<![\w^]){name}(?!\w)", self.text)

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
        found = self.vocabulary.definitions.get((self._name_of(tree), tree.arity))
        return found if found and found.relation == relation else None

    def _name_of(self, tree: Syntax) -> str:
        """The name under which the vocabulary has the symbol of a tree, or would enter it."""
        written, definitions = tree.tokens[0].text, self.vocabulary.definitions
        if not tree.parts or (written, tree.arity) in definitions:
            return written
        if tree.symbol in CONNECTIVES:
            # A definition covers every spelling of an arrow, but → and ⇒ may be two new operations.
            is_defined = tree.key in definitions and tree.symbol not in self.vocabulary.symbols
            if self.adds_symbols and written in BORROWED_SIGNS:
                return written
            return tree.symbol if is_defined else _NAMES_OF_SIGNS.get(written, written)
        if tree.key in definitions or not tree.tokens[0].is_word:
            return tree.symbol
        # Where it cannot be a new symbol, f_1 is the f1 or the f₁ that is known.
        if not self.file and (tree.symbol in EXTERNAL or not self.adds_symbols):
            for name, arity in definitions:
                if arity == tree.arity and IndexedName.of(name) == IndexedName.of(written):
                    return name
        return written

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
        is_defined = (self._name_of(tree), tree.arity) in self.vocabulary.definitions
        if is_defined or operation_of(tree.key) or tree.symbol in (*CONNECTIVES, *RELATIONS):
            return False
        if tree.symbol in EXTERNAL and self.vocabulary.bochvar:
            return False
        return tree.symbol[0] not in "0123456789$"

    def _add_connectives_in(self, term: Syntax) -> None:
        """Within a term, an arrow is an operation, and so is an & that a file declares as one."""
        for part in term.walk():
            if part.symbol not in CONNECTIVES or part.arity != 2 or self.definition(part, False):
                continue
            declared = self.vocabulary.operators.binary.get(part.tokens[0].text)
            if part.symbol in _ARROW_SYMBOLS or (declared and declared.precedence < RELATION):
                self._add(part.tokens[0], Symbol(self._name_of(part), 2))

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
        if token.symbol in EXTERNAL:
            self.vocabulary.note(
                f"{symbol.name} is read as a new symbol, of which only the axioms are known: add "
                "--bochvar for the operation of Bochvar algebras"
            )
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
        if token.symbol in EXTERNAL and not self.vocabulary.bochvar:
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
        if self.adds_symbols:
            self._add_connectives_in(tree)
        if self.is_formula(tree):
            self._refuse_formula(tree)
        token = tree.tokens[0]
        if definition := self.definition(tree, relation=False):
            return self._expand(tree, definition)
        if not tree.parts:
            return self.name(token)
        if tree.arity == 1 and tree.symbol in EXTERNAL and self.vocabulary.bochvar:
            return self._expand(tree, _external(tree.symbol))
        if self._is_new(tree):
            return self._expand(tree, self._add(token, Symbol(self._name_of(tree), tree.arity)))
        if (kind := operation_of(tree.key)) is None:
            self._refuse_unknown(token)
        self._record_convention(tree.key)
        self._record_spelling(kind, token)
        return Node(kind, tuple([self.term(part) for part in tree.parts]))

    def _refuse_formula(self, tree: Syntax) -> NoReturn:
        """Refuse a formula in the place of a term. An arrow between terms only lacks a meaning."""
        for part in tree.walk():
            is_arrow = part.symbol in _ARROW_SYMBOLS and not self.definition(part, False)
            if is_arrow and not any(map(self.is_formula, part.parts)):
                self._refuse_unknown(part.tokens[0])
        self.fail(tree, "expected a term, not a formula")

    def _record_spelling(self, kind: Kind, token: Token) -> None:
        """A ∼ beside a ¬ is likely to be meant as a second negation."""
        spellings = self.spellings.setdefault(kind, {})
        spellings.setdefault(token.symbol, token)
        for key in BORROWED:
            if key[0] in spellings and len(spellings) > 1:
                advice = "a new operation needs an axiom"
                self.vocabulary.note(f"{key[0]} is read as {convention(key)}: {advice}")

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
            return self._letter(token) if self._is_free_letter(name) else self._constant(token)
        if re.fullmatch("[a-z]{2,}", name):
            vocabulary.note(f"{name} is read as a variable, as Mace4 reads it")
        elif self.file:
            self.note_gluing(name)
        return self._variable(name)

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
        elif name == "c" and self._is_always_raised(name):
            self.vocabulary.note("^c is read as the meet with c: write ' or ᶜ for the negation")

    # Formulas

    def formula(self, tree: Syntax) -> Node:
        if links := self._links(tree):
            self.check_relations(tree, is_nested=self._open_connectives > 0)
            return Node("and", tuple(map(self.formula, links)))
        self.check_chain(tree)
        if (truth := _truth_value(tree)) is not None:
            return truth
        if not self._can_be_formula(tree):
            self._refuse_term(tree)
        if tree.style == "binder":
            return self._quantified(tree)
        if self._is_new(tree):
            self._add(tree.tokens[0], Symbol(self._name_of(tree), tree.arity, relation=True))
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
        if tree.symbol in CONNECTIVES and any(map(self._can_be_formula, tree.parts)):
            return True
        return self._has_new_relation(tree) or self.is_formula(tree) or bool(_truth_value(tree))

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
        self._record_convention(tree.key)
        if tree.symbol in ORDERS:
            return self._order(tree, left, right)
        return negated(equal(left, right)) if tree.symbol == "!=" else equal(left, right)

    def _order(self, tree: Syntax, left: Node, right: Node) -> Node:
        symbol = tree.symbol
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
        return quantified(kind, [self._variable(name).name for name in names], body)

    def _connective(self, tree: Syntax) -> Node:
        symbol = tree.symbol
        if self.file and symbol in ("&&", "||"):
            self.fail(tree.tokens[0], f"{symbol} is no connective to Mace4: write {symbol[0]}")
        self.check_mixed(tree)
        if symbol in _ARROW_SYMBOLS:
            self._check_truth_values(tree)
        self._open_connectives += 1
        parts = [self.formula(part) for part in tree.parts]
        self._open_connectives -= 1
        self.check_scopes(tree)
        if symbol in ("&", "&&"):
            return Node("and", tuple(parts))
        if symbol in ("|", "||"):
            return Node("or", tuple(parts))
        check_depth(len(parts))
        return _folded(tree, parts, _ARROWS[symbol])

    def _check_truth_values(self, arrow: Syntax) -> None:
        """In `⊥ → x = 1` the ⊥ could be the constant, and the arrow an operation."""
        sign = arrow.tokens[0]
        is_operation = self.definition(arrow, relation=False)
        starts_with_one = sign.text in ("->", "→") and _truth_value(arrow.parts[0])
        if starts_with_one or (is_operation and any(map(_truth_value, arrow.parts))):
            cause = f"{sign.text} could stand between terms or between formulas"
            self.fail(sign, f"{cause}: put the term in brackets, or write $T or $F for a formula")


class _AsWritten(Reader):
    """Reads a tree that has been read once already, and leaves its abbreviations as they are."""

    def _expand(self, tree: Syntax, definition: Definition) -> Node:
        kind: Kind = "relation" if definition.relation else "apply"
        name = self._name_of(tree)
        if (name, tree.arity) not in self.vocabulary.definitions:
            name = tree.symbol  # It is some spelling of J0, J1 or J2.
        arguments = [self.term(part) for part in tree.parts]
        if len(tree.tokens) == 1:
            return Node(kind, tuple(arguments), name)
        if self.vocabulary.lattice_operation(tree.key):  # Such a chain may be too long to nest.
            return Node(definition.body.kind, tuple(arguments))
        return _folded(tree, arguments, lambda left, right: Node(kind, (left, right), name))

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
