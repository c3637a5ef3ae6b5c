"""Consequence in the weak Kleene logics and in classical logic, from the truth tables."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np
from lark import Token

from catalogue.errors import InputError, LimitError, quoted
from catalogue.limits import CONSEQUENCE_STEPS, PROPOSITIONAL_VARIABLES
from catalogue.logic.evaluation import Structure, Values
from catalogue.logic.formulas import Kind, Node
from catalogue.logic.sentences import Reader, Vocabulary
from catalogue.logic.syntax import Syntax
from catalogue.logic.validity import WEAK_KLEENE

# The elements of 3.1, as the paper names them.
VALUES = ("0", "1", "n")
# For each logic, how many of those values it uses, and which are designated.
LOGICS = {
    "pwk": (3, (False, True, True)),
    "classical": (2, (False, True, False)),
    "bochvar": (3, (False, True, False)),
}
_VARIABLES_PER_CHUNK = 10
_OPERATIONS: dict[Kind, Kind] = {"not": "neg", "or": "join", "and": "meet", "true": "one"}


@dataclass(frozen=True)
class Entailment:
    logic: str
    valid: bool
    countermodel: dict[str, str] | None
    """A value for each variable: 0, 1, or n for the middle one."""
    premises_used: tuple[str, ...] | None
    """In PWK, premises within the conclusion's variables that entail it classically.

    None of them can be left out.
    """
    notes: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return self.valid


class _Propositions(Reader):
    """Every name is a variable, and every term a formula."""

    def formula(self, item: Syntax) -> Node:
        return self.read(item)

    term = formula

    def operation(self, kind: Kind, symbol: Syntax, parts: list[Node]) -> Node:
        return Node(kind, tuple(parts))

    def name(self, token: Token) -> Node:
        if token.lower() in ("t", "f", "true", "false", "top", "bot") and token not in ("t", "f"):
            self.vocabulary.note(f"{token} is read as a variable: the constants are 0 and 1")
        elif len(token) > 2 and "v" in token[1:-1]:
            self.vocabulary.note(f"{token} is read as one variable: put spaces around v")
        return Node("variable", name=str(token))

    def relation(self, items: list[Syntax]) -> Node:
        self.fail(items[1], f"{quoted(items[1])} is not a connective: use & | - -> <->")

    def binder(self, items: list[Syntax]) -> Node:
        self.fail(items[0], "propositional formulas have no quantifiers")


def _value(node: Node, at: dict[str, Values], tables: Structure) -> Any:
    kind = _OPERATIONS.get(node.kind, node.kind)
    if not node.parts:
        return at[node.name] if kind == "variable" else np.intp(kind == "one")
    result = _value(node.parts[0], at, tables)
    for part in node.parts[1:]:
        other = _value(part, at, tables)
        if kind == "iff":
            there, back = (
                tables.join[tables.neg[result], other],
                tables.join[tables.neg[other], result],
            )
            result = tables.meet[there, back]
        else:
            result = (tables.join if kind == "join" else tables.meet).take(3 * result + other)
    return tables.neg.take(result) if kind == "neg" else result


def _chunks(names: list[str], values: int) -> Iterator[dict[str, Values]]:
    inner = min(len(names), _VARIABLES_PER_CHUNK)
    axes = np.indices((values,) * inner, sparse=True)
    scalars = [np.array(value) for value in range(values)]
    for outer in product(scalars, repeat=len(names) - inner):
        yield dict(zip(names, (*outer, *axes), strict=True))


def countermodel(premises: Sequence[Node], conclusion: Node, logic: str) -> dict[str, str] | None:
    """The first valuation that designates the premises and not the conclusion."""
    whole = Node("and", (*premises, conclusion))
    names, values, designated = whole.free(), LOGICS[logic][0], np.array(LOGICS[logic][1])
    if len(names) > PROPOSITIONAL_VARIABLES:
        raise LimitError(
            f"a sequent has more than the limit of {PROPOSITIONAL_VARIABLES} variables"
        )
    if values ** len(names) * sum(len(node.parts) for node in whole.walk()) > CONSEQUENCE_STEPS:
        raise LimitError(
            "this sequent is too long for its number of variables: use fewer of either"
        )
    tables = Structure(WEAK_KLEENE)
    for at in _chunks(names, values):
        refutes = ~designated[_value(conclusion, at, tables)]
        for premise in premises:
            refutes = refutes & designated[_value(premise, at, tables)]
        if refutes.any():
            first = np.unravel_index(refutes.argmax(), refutes.shape)
            return {
                name: VALUES[np.broadcast_to(value, refutes.shape)[first]]
                for name, value in at.items()
            }
    return None


def decide(premises: Sequence[str], conclusion: str, logic: str) -> Entailment:
    if logic not in LOGICS:
        raise InputError(f"there is no logic {quoted(logic)}: choose from {', '.join(LOGICS)}")
    vocabulary = Vocabulary()
    readers = [_Propositions(text, vocabulary) for text in (*premises, conclusion)]
    *given, goal = [reader.read(reader.tree) for reader in readers]
    found = countermodel(given, goal, logic)
    used = None
    if found is None and logic == "pwk":
        kept = {i: each for i, each in enumerate(given) if set(each.free()) <= set(goal.free())}
        for i in reversed(list(kept)):
            if countermodel([kept[j] for j in kept if j != i], goal, "classical") is None:
                del kept[i]
        used = tuple(premises[i] for i in kept)
    return Entailment(logic, found is None, found, used, tuple(vocabulary.notes))
