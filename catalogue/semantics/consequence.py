"""Consequence in a logical matrix, which is an algebra with a set of designated elements.

Premises entail a conclusion if every valuation that designates all the premises designates the
conclusion too. `decide` settles that by truth tables:

1. `read_terms` reads each propositional formula as a term of the algebra.
2. `countermodel` tries the valuations in order until one is a countermodel. If they are many,
   `valuations.py` takes them a block at a time.
3. If there is none and the logic is PWK, `_premises_used` finds which premises were needed.

The three named logics are matrices on the weak Kleene algebra. A new one is an entry of `LOGICS`.
"""

from collections.abc import Collection, Sequence
from itertools import product
from typing import NamedTuple

from catalogue.errors import InputError, LimitError, quoted
from catalogue.ibsl.added import Added, Symbol
from catalogue.ibsl.system import System
from catalogue.limits import CONSEQUENCE_STEPS, PROPOSITIONAL_VARIABLES
from catalogue.progress import Progress, silent
from catalogue.semantics.evaluator import PlainStructure, is_small_job
from catalogue.semantics.given_tables import GivenTables, check_meaning
from catalogue.semantics.validity import WEAK_KLEENE, is_external
from catalogue.syntax.definitions import given, resolve
from catalogue.syntax.grammar import Syntax
from catalogue.syntax.meaning import CONNECTIVES, RELATIONS, AsWritten, Reader
from catalogue.syntax.nodes import Node
from catalogue.syntax.parsing import parse
from catalogue.syntax.sequents import split_sequent
from catalogue.syntax.tokens import Token
from catalogue.syntax.vocabulary import Definition, Vocabulary, operation_of


class Matrix(NamedTuple):
    """An algebra with its designated elements."""

    system: System | GivenTables
    designated: Collection[int]
    values: Sequence[int]
    """The elements that a variable may take, in the order in which they are tried."""
    names: Sequence[str]
    """The name of each of those."""
    bochvar: bool = True
    """Whether formulas may use J0, J1 and J2."""
    added: Sequence[Added] = ()
    """The tables of any further connectives."""


_CLASSICAL = Matrix(WEAK_KLEENE, {1}, (0, 1), "01")
# The elements of 3.1 have the names that the paper gives them.
LOGICS = {
    "pwk": Matrix(WEAK_KLEENE, {1, 2}, (0, 1, 2), "01n"),
    "classical": _CLASSICAL,
    "bochvar": Matrix(WEAK_KLEENE, {1}, (0, 1, 2), "01n"),
}


def _arrows() -> dict[str, Definition]:
    """The material conditionals, as terms in p and q. "<->" stays whole: see `valuations.value`."""
    p, q = Node("variable", name="p"), Node("variable", name="q")
    bodies = {
        "->": Node("join", (Node("neg", (p,)), q)),
        "<-": Node("join", (Node("neg", (q,)), p)),
        "<->": Node("iff", (p, q)),
    }
    return {key: Definition(("p", "q"), body, False, frozenset()) for key, body in bodies.items()}


_ARROWS = _arrows()


def _looks_like_a_constant(name: str) -> bool:
    if name in ("t", "f"):  # In lower case these are ordinary variables, like p and q.
        return False
    is_truth_value = name.lower() in ("t", "f", "true", "false")
    return is_truth_value or bool(operation_of((name.lower(), 0))) or name.isnumeric()


class Propositions(Reader):
    """Reads a propositional formula as a term: & is the meet, | the join, and a name a variable."""

    def is_formula(self, item: Syntax) -> bool:
        return False

    def term(self, item: Syntax) -> Node:
        symbol = item.symbol
        if item.style == "binder":
            self.fail(item, "propositional formulas have no quantifiers")
        _, arity = item.key
        if self.definition(item, False) or arity != 2:
            return super().term(item)
        if symbol in RELATIONS:
            self.fail(item.tokens[0], f"{quoted(symbol)} is not a connective: use & | - -> <->")
        if symbol not in CONNECTIVES:
            return super().term(item)
        self.check_chain(item)
        self.check_mixed(item)
        if symbol in _ARROWS:
            return self._arrow(symbol, *map(self.term, item.parts))
        return Node("meet" if symbol[0] == "&" else "join", tuple(map(self.term, item.parts)))

    def _arrow(self, symbol: str, left: Node, right: Node) -> Node:
        binary = [name for name, added in self.vocabulary.symbols.items() if added.arity == 2]
        if binary:  # One of them may be the user's own implication.
            self.vocabulary.note(
                f"{symbol} is read as the material connective, in which p -> q is -p | q. For a "
                f"table of your own, write its name: {', '.join(binary)}"
            )
        return _ARROWS[symbol].body.replace({"p": left, "q": right})

    def name(self, token: Token) -> Node:
        name = token.text
        if name in ("$T", "$F"):
            return Node("one" if name == "$T" else "zero")
        if name.isdigit() or not token.is_word or name[0] == "$":
            return super().name(token)
        self.check_name(token, external=True)
        if _looks_like_a_constant(name):
            self.vocabulary.note(f"{name} is read as a variable: the constants are 0 and 1")
        else:
            self.note_gluing(name)
        return Node("variable", name=name)


class _PropositionsAsWritten(AsWritten, Propositions):
    """Reads a propositional formula for showing, and so leaves its arrows as they are."""

    def _arrow(self, symbol: str, left: Node, right: Node) -> Node:
        return Node("apply", (left, right), symbol)


def _vocabulary(define: Sequence[str], bochvar: bool, symbols: Sequence[Symbol]) -> Vocabulary:
    vocabulary = Vocabulary(bochvar, one_algebra=True)
    for symbol in symbols:
        if not symbol.relation:
            vocabulary.add(symbol)
    resolve(given(define, vocabulary, Propositions), lambda _: False)
    return vocabulary


def read_terms(
    texts: Sequence[str], define: Sequence[str], bochvar: bool, symbols: Sequence[Symbol] = ()
) -> tuple[list[Node], tuple[str, ...]]:
    """Propositional formulas as terms, and the notes on reading them."""
    vocabulary = _vocabulary(define, bochvar, symbols)
    parsed = [parse(text, vocabulary.operators) for text in texts]
    terms = [Propositions(text, vocabulary).term(tree) for text, tree in parsed]
    return terms, tuple(vocabulary.notes)


def countermodel(
    premises: Sequence[Node], conclusion: Node, matrix: Matrix, progress: Progress = silent
) -> dict[str, str] | None:
    """The first valuation that designates the premises and not the conclusion."""
    whole = Node("and", (*premises, conclusion))
    names = whole.free()
    if len(names) > PROPOSITIONAL_VARIABLES:
        raise LimitError(
            f"a sequent has more than the limit of {PROPOSITIONAL_VARIABLES} variables"
        )
    valuations = len(matrix.values) ** len(names)
    if valuations * sum(len(node.parts) for node in whole.walk()) > CONSEQUENCE_STEPS:
        raise LimitError(
            "this sequent is too long for its number of variables: use fewer of either"
        )
    if isinstance(matrix.system, GivenTables):
        check_meaning(matrix.system, whole, is_term=True, has_order=False)
    if isinstance(matrix.system, System) and is_small_job(matrix.system, whole, valuations):
        progress("valuations", valuations, valuations)
        tables = PlainStructure(matrix.system, matrix.added)
        found = _refuting_one_by_one(premises, conclusion, matrix, tables)
    else:
        found = _refuting_in_blocks(premises, conclusion, matrix, progress)
    if found is None:
        return None
    label = dict(zip(matrix.values, matrix.names, strict=True))
    return {name: label[value] for name, value in found.items()}


def _refuting_one_by_one(
    premises: Sequence[Node], conclusion: Node, matrix: Matrix, tables: PlainStructure
) -> dict[str, int] | None:
    names = Node("and", (*premises, conclusion)).free()
    for values in product(matrix.values, repeat=len(names)):
        at = dict(zip(names, values, strict=True))
        if tables.value(conclusion, at) in matrix.designated:
            continue
        if all(tables.value(premise, at) in matrix.designated for premise in premises):
            return at
    return None


def _refuting_in_blocks(
    premises: Sequence[Node], conclusion: Node, matrix: Matrix, progress: Progress
) -> dict[str, int] | None:
    from catalogue.semantics.evaluation import Structure  # It loads NumPy.
    from catalogue.semantics.valuations import first_refuting

    tables = Structure(matrix.system, added=matrix.added)
    return first_refuting(premises, conclusion, tables, matrix.values, matrix.designated, progress)


def _premises_used(premises: Sequence[Node], conclusion: Node, progress: Progress) -> list[int]:
    """For a valid sequent of PWK, the places of premises that suffice and that are all needed.

    Without J, a sequent holds in PWK exactly when those premises whose variables all occur in the
    conclusion entail it classically. We start from those, and drop what we can, from the last.
    """
    kept, matrix = list(range(len(premises))), LOGICS["pwk"]
    if not any(map(is_external, [*premises, conclusion])):
        variables = set(conclusion.free())
        kept, matrix = [i for i in kept if variables.issuperset(premises[i].free())], _CLASSICAL
    for place in kept[::-1]:
        others = [premises[i] for i in kept if i != place]
        if countermodel(others, conclusion, matrix, progress) is None:
            kept.remove(place)
    return kept


class Decision(NamedTuple):
    """A sequent, and what became of it in a matrix."""

    texts: Sequence[str]
    """The premises and then the conclusion, as they were typed."""
    terms: Sequence[Node]
    define: Sequence[str]
    matrix: Matrix
    countermodel: dict[str, str] | None
    """The name of a value for each variable, or None if the sequent is valid."""
    used: Sequence[int] | None
    """For a valid sequent of PWK, the places of some premises that suffice."""
    notes: tuple[str, ...]

    def as_written(self) -> tuple[list[Node], Vocabulary]:
        """The terms for showing, with no arrow or definition written out, and their vocabulary."""
        symbols = [table.symbol for table in self.matrix.added]
        vocabulary = _vocabulary(self.define, self.matrix.bochvar, symbols)
        parsed = [parse(text, vocabulary.operators) for text in self.texts]
        terms = [_PropositionsAsWritten(text, vocabulary).term(tree) for text, tree in parsed]
        return terms, vocabulary

    def valuation(self) -> dict[str, int]:
        """The countermodel, in elements of the Płonka sum."""
        by_name = dict(zip(self.matrix.names, self.matrix.values, strict=True))
        return {variable: by_name[name] for variable, name in (self.countermodel or {}).items()}

    def values(self) -> list[int]:
        """Those of the terms in the countermodel."""
        system, added = self.matrix.system, self.matrix.added
        if isinstance(system, System) and is_small_job(system, Node("and", tuple(self.terms))):
            plain = PlainStructure(system, added)
            return [plain.value(term, self.valuation()) for term in self.terms]

        from catalogue.semantics.evaluation import Structure  # It loads NumPy.
        from catalogue.semantics.valuations import value

        tables = Structure(system, added=added)
        at = {variable: tables.elements[x] for variable, x in self.valuation().items()}
        return [int(value(term, at, tables)) for term in self.terms]


def decide(
    premises: Sequence[str],
    conclusion: str,
    logic: str,
    define: Sequence[str] = (),
    matrix: Matrix | None = None,
    progress: Progress = silent,
) -> Decision:
    """Whether the premises entail the conclusion. With a `matrix`, `logic` is only its name."""
    if matrix is None and logic not in LOGICS:
        raise InputError(
            f"there is no logic {quoted(logic)}: choose from {', '.join(LOGICS)}. For another, "
            "such as K3 or LP, give a file of its tables with --in, and add --designated"
        )
    chosen = matrix or LOGICS[logic]
    premises, conclusion = split_sequent(premises, conclusion, define)
    symbols = [table.symbol for table in chosen.added]
    texts = [*premises, conclusion]
    terms, notes = read_terms(texts, define, chosen.bochvar, symbols)
    *assumed, goal = terms
    found = countermodel(assumed, goal, chosen, progress)
    used = None
    if found is None and chosen is LOGICS["pwk"]:
        used = _premises_used(assumed, goal, progress)
    return Decision(texts, terms, define, chosen, found, used, notes)
