"""Decide by cases whether added symbols have tables on one algebra that satisfy some premises.

The search puts this question to a SAT solver. To check its answer we use plain backtracking with
forward checking, as the model finder SEM does (Zhang and Zhang, 1995), and share no code with it.

The premises are split into constraints, one for each instance of their outer universal quantifiers.
In tables that are partly filled, a constraint is true, is false, or waits for an empty entry. True
and false are final: they stay so however the other entries are filled. A case is some partly
filled tables, and we treat it so:

1. If a constraint is false, the case is impossible. If all are true, there are tables.
2. Otherwise, for each entry that is waited for, strike out the values that would make one of its
   constraints false at once.
3. Split into a case for each remaining value of the entry that has fewest.

The cases of step 3 cover all the tables that are not ruled out. So if no case is left, there are
no tables.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from catalogue.ibsl.added import Symbol
from catalogue.ibsl.bochvar import external_operations
from catalogue.ibsl.system import System
from catalogue.limits import Budget
from catalogue.syntax.nodes import ADDED, Node
from catalogue.syntax.scopes import narrowed, negation_normal

_STEPS_PER_NODE = 600
# Making a constraint costs little time, but this bounds the memory for them.
_STEPS_PER_CONSTRAINT = 20_000


class _TablePlace(NamedTuple):
    """A place in the table of an added symbol. A constant has no arguments."""

    symbol: str
    arguments: tuple[int, ...]


class _TableConstraint(NamedTuple):
    formula: Node
    variables: Mapping[str, int]


_Filled = Mapping[_TablePlace, int]
"""The entries that have values. Those of a relation are 0 and 1."""


def has_tables(system: System, premises: Node, symbols: Sequence[Symbol], budget: Budget) -> bool:
    """The free variables of the premises are constants, which may have any values too."""
    relations = {symbol.name for symbol in symbols if symbol.relation}
    evaluator = _Evaluator(system, budget)
    constraints = list(evaluator.constraints(negation_normal(narrowed(premises)), {}))

    def possible_values(
        entry: _TablePlace, waiting: list[_TableConstraint], filled: _Filled
    ) -> list[int]:
        possible = []
        for value in range(2 if entry.symbol in relations else system.size):
            tried = {**filled, entry: value}
            if all(evaluator.truth(*constraint, tried) is not False for constraint in waiting):
                possible.append(value)
        return possible

    cases: list[tuple[_Filled, list[_TableConstraint]]] = [({}, constraints)]
    while cases:
        filled, constraints = cases.pop()
        waiting_for = evaluator.undecided(constraints, filled)
        if waiting_for is None:
            continue
        if not waiting_for:
            return True
        options = {
            entry: possible_values(entry, waiting, filled) for entry, waiting in waiting_for.items()
        }
        entry = min(options, key=lambda entry: len(options[entry]))
        undecided = [constraint for waiting in waiting_for.values() for constraint in waiting]
        cases += [({**filled, entry: value}, undecided) for value in options[entry]]
    return False


class _Evaluator:
    """Evaluates in one algebra with partly filled tables.

    Where the result depends on an empty entry, that entry is returned in the place of a value.
    """

    def __init__(self, system: System, budget: Budget) -> None:
        self._system = system
        self._tables = system.tables()
        self._budget = budget

    def constraints(
        self, formula: Node, variables: Mapping[str, int]
    ) -> Iterator[_TableConstraint]:
        """A formula in negation normal form, where no two bound variables have the same name."""
        if formula.kind in ("and", "all"):
            for part, assignment in self._operands(formula, variables):
                yield from self.constraints(part, assignment)
        elif formula.kind == "exists" and not variables:
            # Outside all universal quantifiers, the variable is one more constant.
            yield from self.constraints(formula.parts[0], variables)
        else:
            self._budget.spend(_STEPS_PER_CONSTRAINT)
            yield _TableConstraint(formula, variables)

    def undecided(
        self, constraints: Sequence[_TableConstraint], filled: _Filled
    ) -> dict[_TablePlace, list[_TableConstraint]] | None:
        """The constraints that wait, by the entry that they wait for. None if one is false."""
        waiting_for = defaultdict(list)
        for constraint in constraints:
            truth = self.truth(*constraint, filled)
            if truth is False:
                return None
            if isinstance(truth, _TablePlace):
                waiting_for[truth].append(constraint)
        return waiting_for

    def truth(
        self, formula: Node, variables: Mapping[str, int], filled: _Filled
    ) -> bool | _TablePlace:
        self._budget.spend(_STEPS_PER_NODE)
        kind, parts, _ = formula
        if kind == "true":
            return True
        if kind == "not":
            truth = self.truth(parts[0], variables, filled)
            return truth if isinstance(truth, _TablePlace) else not truth
        if kind == "relation":
            value = self._value(formula, variables, filled)
            return value if isinstance(value, _TablePlace) else value == 1
        if kind == "equal":
            sides = self._values(parts, variables, filled)
            return sides if isinstance(sides, _TablePlace) else sides[0] == sides[1]
        # One true operand decides a disjunction, and one false operand a conjunction.
        decisive = kind in ("or", "exists")
        awaited = None
        for part, assignment in self._operands(formula, variables):
            truth = self.truth(part, assignment, filled)
            if truth is decisive:
                return decisive
            if awaited is None and isinstance(truth, _TablePlace):
                awaited = truth
        return not decisive if awaited is None else awaited

    def _operands(self, formula: Node, variables: Mapping[str, int]) -> Iterator[_TableConstraint]:
        if formula.kind in ("and", "or"):
            for part in formula.parts:
                yield _TableConstraint(part, variables)
        else:
            for element in range(self._system.size):
                yield _TableConstraint(formula.parts[0], {**variables, formula.name: element})

    def _values(
        self, terms: Sequence[Node], variables: Mapping[str, int], filled: _Filled
    ) -> list[int] | _TablePlace:
        values = []
        for term in terms:
            value = self._value(term, variables, filled)
            if isinstance(value, _TablePlace):
                return value
            values.append(value)
        return values

    def _value(
        self, term: Node, variables: Mapping[str, int], filled: _Filled
    ) -> int | _TablePlace:
        self._budget.spend(_STEPS_PER_NODE)
        kind, parts, name = term
        if kind == "variable" and name in variables:
            return variables[name]
        arguments = self._values(parts, variables, filled)
        if isinstance(arguments, _TablePlace):
            return arguments
        if kind == "variable" or kind in ADDED:
            # A variable that was made a constant may have the name of a symbol, so it is marked.
            entry = _TablePlace(name if kind in ADDED else f"constant {name}", tuple(arguments))
            return filled.get(entry, entry)
        return self._operation(kind, arguments)

    def _operation(self, kind: str, arguments: Sequence[int]) -> int:
        """An operation of the algebra itself."""
        tables = self._tables
        if kind in ("zero", "one"):
            return tables.zero if kind == "zero" else tables.one
        if kind == "neg":
            return tables.neg[arguments[0]]
        if kind == "external":
            return external_operations(self._system)["J2"][arguments[0]]
        table = tables.join if kind == "join" else tables.meet
        result = arguments[0]
        for argument in arguments[1:]:
            result = table[result][argument]
        return result
