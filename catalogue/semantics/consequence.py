"""Consequence in a matrix: an algebra with a set of designated elements."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from math import prod
from typing import NamedTuple

import numpy as np

from catalogue.errors import InputError, LimitError, quoted
from catalogue.ibsl.added import Added, Symbol
from catalogue.ibsl.system import System
from catalogue.limits import CONSEQUENCE_STEPS, PROPOSITIONAL_VARIABLES
from catalogue.pickling import public
from catalogue.progress import Progress, silent
from catalogue.results.base import Result
from catalogue.semantics.evaluation import Structure, Values
from catalogue.semantics.validity import WEAK_KLEENE, is_external
from catalogue.syntax.definitions import given, resolve
from catalogue.syntax.grammar import Syntax, parse
from catalogue.syntax.meaning import CONNECTIVES, RELATIONS, Reader
from catalogue.syntax.nodes import Node
from catalogue.syntax.tokens import Token
from catalogue.syntax.vocabulary import Definition, Vocabulary, operation_of

_CHUNK_CELLS = 3**10


class Matrix(NamedTuple):
    system: System
    designated: Collection[int]
    values: Sequence[int]
    """The elements that a variable may take, in the order in which they are tried."""
    names: Sequence[str]
    """The name of each of those."""
    bochvar: bool = True
    added: Sequence[Added] = ()


_CLASSICAL = Matrix(WEAK_KLEENE, {1}, (0, 1), "01")
# The elements of 3.1 have the names that the paper gives them.
LOGICS = {
    "pwk": Matrix(WEAK_KLEENE, {1, 2}, (0, 1, 2), "01n"),
    "classical": _CLASSICAL,
    "bochvar": Matrix(WEAK_KLEENE, {1}, (0, 1, 2), "01n"),
}


@public
@dataclass(frozen=True)
class Entailment(Result):
    """True if the premises entail the conclusion.

    >>> entails("p", "p | q").premises_used
    ('p',)
    """

    logic: str
    valid: bool
    countermodel: dict[str, str] | None
    """A value for each variable: 0, 1 or n for the middle one, or an element of the matrix."""
    premises_used: tuple[str, ...] | None
    """In PWK, premises within the conclusion's variables that entail it classically.

    None of them can be left out. Where a formula has J, they entail it in PWK itself.
    """
    notes: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return self.valid


def _arrows() -> dict[str, Definition]:
    p, q = Node("variable", name="p"), Node("variable", name="q")
    there, back = (Node("join", (Node("neg", (x,)), y)) for x, y in ((p, q), (q, p)))
    bodies = {"->": there, "<-": back, "<->": Node("iff", (p, q))}
    return {key: Definition(("p", "q"), body, False, frozenset()) for key, body in bodies.items()}


_ARROWS = _arrows()


class Propositions(Reader):
    """Every name is a variable, and every formula a term."""

    def is_formula(self, item: Syntax) -> bool:
        return False

    def term(self, item: Syntax) -> Node:
        symbol = item.symbol
        if item.style == "binder":
            self.fail(item, "propositional formulas have no quantifiers")
        if self.definition(item, False) or item.key[1] != 2:
            return super().term(item)
        if symbol in RELATIONS:
            self.fail(item.tokens[0], f"{quoted(symbol)} is not a connective: use & | - -> <->")
        if symbol not in CONNECTIVES:
            return super().term(item)
        self.check_chain(item)
        self.check_mixed(item)
        if symbol in _ARROWS:
            body = _ARROWS[symbol].body
            return body.replace(dict(zip("pq", map(self.term, item.parts), strict=True)))
        return Node("meet" if symbol[0] == "&" else "join", tuple(map(self.term, item.parts)))

    def name(self, token: Token) -> Node:
        name = token.text
        if name in ("$T", "$F"):
            return Node("one" if name == "$T" else "zero")
        if name.isdigit() or not token.is_word or name[0] == "$":
            return super().name(token)
        self.check_name(token, external=True)
        looks_constant = name.lower() in ("t", "f", "true", "false") or operation_of(
            (name.lower(), 0)
        )
        if (looks_constant or name.isnumeric()) and name not in ("t", "f"):
            self.vocabulary.note(f"{name} is read as a variable: the constants are 0 and 1")
        else:
            self.note_gluing(name)
        return Node("variable", name=name)


def read_terms(
    texts: Sequence[str], define: Sequence[str], bochvar: bool, symbols: Sequence[Symbol] = ()
) -> tuple[list[Node], tuple[str, ...]]:
    """Propositional formulas as terms, and the notes on reading them."""
    vocabulary = Vocabulary(bochvar, one_algebra=True)
    for each in symbols:
        if not each.relation:
            vocabulary.add(each)
    resolve(given(define, vocabulary, Propositions), lambda _: False)
    parsed = [parse(text, vocabulary.operators) for text in texts]
    terms = [Propositions(text, vocabulary).term(tree) for text, tree in parsed]
    return terms, tuple(vocabulary.notes)


def value(term: Node, at: dict[str, Values], tables: Structure) -> Values:
    """`iff` is kept whole until now, since writing it out would double a term at each level."""
    if not term.parts:
        return np.asarray(tables.values(term, at))
    parts = {str(i): value(part, at, tables) for i, part in enumerate(term.parts[:2])}
    both = tuple([Node("variable", name=name) for name in parts])
    step = term._replace(parts=both)
    if term.kind == "iff":
        names = dict(zip("pq", both, strict=True))
        step = Node("meet", tuple([_ARROWS[each].body.replace(names) for each in ("->", "<-")]))
    result = tables.values(step, parts)
    for part in term.parts[2:]:
        result = tables.values(step, {"0": result, "1": value(part, at, tables)})
    return np.asarray(result)


def assignments(names: list[str], values: Values) -> Iterator[dict[str, Values]]:
    """All assignments in order, in blocks that give each of the last variables an axis."""
    inner = len(names)
    while len(values) ** inner > _CHUNK_CELLS:
        inner -= 1
    axes = [values[each] for each in np.indices((len(values),) * inner, sparse=True)]
    if inner == len(names):
        yield dict(zip(names, axes, strict=True))
        return
    step = _CHUNK_CELLS // len(values) ** inner
    for outer in product(values, repeat=len(names) - inner - 1):
        for start in range(0, len(values), step):
            some = values[start : start + step].reshape((-1,) + (1,) * inner)
            yield dict(zip(names, (*outer, some, *axes), strict=True))


def countermodel(
    premises: Sequence[Node], conclusion: Node, matrix: Matrix, progress: Progress = silent
) -> dict[str, str] | None:
    """The first valuation that designates the premises and not the conclusion."""
    whole = Node("and", (*premises, conclusion))
    names, count = whole.free(), len(matrix.values)
    if len(names) > PROPOSITIONAL_VARIABLES:
        raise LimitError(
            f"a sequent has more than the limit of {PROPOSITIONAL_VARIABLES} variables"
        )
    if count ** len(names) * sum(len(node.parts) for node in whole.walk()) > CONSEQUENCE_STEPS:
        raise LimitError(
            "this sequent is too long for its number of variables: use fewer of either"
        )
    tables = Structure(matrix.system, added=matrix.added)
    designated = np.isin(tables.elements, list(matrix.designated))
    label = dict(zip(matrix.values, matrix.names, strict=True))
    done = 0
    for at in assignments(names, tables.elements[list(matrix.values)]):
        done += prod(each.size for each in at.values())
        progress("valuations", done, count ** len(names))
        refutes = ~designated[value(conclusion, at, tables)]
        for premise in premises:
            refutes = refutes & designated[value(premise, at, tables)]
        if refutes.any():
            first = np.unravel_index(refutes.argmax(), refutes.shape)
            return {n: label[int(np.broadcast_to(x, refutes.shape)[first])] for n, x in at.items()}
    return None


def decide(
    premises: Sequence[str],
    conclusion: str,
    logic: str,
    define: Sequence[str] = (),
    matrix: Matrix | None = None,
    progress: Progress = silent,
) -> Entailment:
    """With a matrix, `logic` is only its name."""
    if matrix is None and logic not in LOGICS:
        raise InputError(f"there is no logic {quoted(logic)}: choose from {', '.join(LOGICS)}")
    chosen = matrix or LOGICS[logic]
    (*assumed, goal), notes = read_terms(
        [*premises, conclusion], define, chosen.bochvar, [x.symbol for x in chosen.added]
    )
    found = countermodel(assumed, goal, chosen, progress)
    used = None
    if found is None and chosen is LOGICS["pwk"]:
        kept, within = dict(enumerate(assumed)), chosen
        if not any(map(is_external, [*assumed, goal])):
            kept = {i: each for i, each in kept.items() if set(each.free()) <= set(goal.free())}
            within = _CLASSICAL
        for i in reversed(list(kept)):
            if countermodel([kept[j] for j in kept if j != i], goal, within, progress) is None:
                del kept[i]
        used = tuple(premises[i] for i in kept)
    return Entailment(logic, found is None, found, used, notes)
