"""Evaluate a match again before it is shown, and find the values that show why it matches.

The searches of `portfolio.py` are intricate, and work on their own copies of an algebra. So we take
the catalogue's copy, and evaluate the user's sentences in it with the ordinary evaluator. A match
that fails here is a fault of the program, and raises `AssertionError`. One that takes too long to
evaluate is not shown.
"""

from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from catalogue.errors import LimitError
from catalogue.ibsl.added import Added
from catalogue.ibsl.names import ONES, ZEROS
from catalogue.ibsl.system import System
from catalogue.limits import CHECK_STEPS, EVALUATION_STEPS, EXPANSION_STEPS, PROOF_STEPS, Budget
from catalogue.questions.portfolio import Match, Portfolio
from catalogue.questions.premises import Origin
from catalogue.semantics.conditions import Conditions, named_apart
from catalogue.semantics.evaluator import Evaluator
from catalogue.syntax.meaning import close
from catalogue.syntax.nodes import Node
from catalogue.syntax.scopes import cost, narrowed
from catalogue.workbench.algebra import Algebra, expanded
from catalogue.workbench.core import core_of, system_of, title_of
from catalogue.workbench.elements import Value, assignment_in

# Up to here, the least witness is found as quickly as a given one is confirmed.
_QUICK_STEPS = 10**7
_LONGEST_TITLE = 60
_TABLES_MAY_NOT_BE_LEAST = (
    "these tables of the new symbols are correct, but they may not be the first "
    "in the order of catalogue expansions: the search for earlier ones reached "
    "its limit of work"
)


class ConfirmedMatch(NamedTuple):
    algebra: Algebra
    """The catalogue's copy, with the tables of any new symbols."""
    witness: dict[str, Value]
    notes: tuple[str, ...] = ()

    @property
    def title(self) -> str:
        """What a sentence calls the algebra."""
        name = title_of(self.algebra)
        return name if len(name) <= _LONGEST_TITLE else f"This algebra of size {self.algebra.n}"


class _Evidence(NamedTuple):
    """What shows that an algebra matches."""

    tables: tuple[Added, ...]
    """Those of the new symbols, constants included."""
    witness: dict[str, int]
    notes: tuple[str, ...] = ()


def confirmed(portfolio: Portfolio, most_steps: int = EVALUATION_STEPS) -> ConfirmedMatch:
    """The match of a portfolio, once the ordinary evaluator agrees that it is one.

    `most_steps` lowers the limit of each stage of that work.
    """
    if portfolio.deadline.is_set:
        # A match is worth confirming even after the deadline, but then only for a moment.
        most_steps = min(most_steps, PROOF_STEPS)
    match, conditions = portfolio.match, portfolio.asked.conditions
    assert match
    algebra = match.algebra.representative
    if not conditions:
        return ConfirmedMatch(algebra, {})
    try:
        evidence = _evidence(portfolio, match, system_of(algebra), conditions, most_steps)
    except LimitError as error:
        fewest = min(portfolio.lower_bound, algebra.n)
        raise LimitError(
            f"a model of size {algebra.n} was found, but is not shown, because it could not be "
            f"confirmed: {error}. None has fewer than {fewest} elements"
        ) from None
    # Files take names such as bot for the constants of the IBSL, so those get no table.
    if tables := tuple(table for table in evidence.tables if table.symbol.name not in ZEROS | ONES):
        algebra = expanded(algebra, tables)
    return ConfirmedMatch(algebra, assignment_in(algebra, evidence.witness), evidence.notes)


def _evidence(
    portfolio: Portfolio, match: Match, system: System, conditions: Conditions, most_steps: int
) -> _Evidence:
    """We prefer the least witness, since it does not depend on which method found the match."""
    if portfolio.prover.expands:
        return _least_tables(portfolio, system, conditions, most_steps)
    if match.witnesses is None:
        return _least_witness(system, conditions, _budget(most_steps))
    if portfolio.up_to or cost(conditions.narrowed, system.size) < _QUICK_STEPS:
        with suppress(LimitError):
            return _least_witness(system, conditions, Budget(min(PROOF_STEPS, most_steps)))
    return _provers_witness(portfolio, match, system, conditions, most_steps)


def _budget(steps: int) -> Budget:
    return Budget(steps, f"that is past the limit of {steps:.0e} steps")


def _least_tables(
    portfolio: Portfolio, system: System, conditions: Conditions, most_steps: int
) -> _Evidence:
    """Find the tables of the added symbols, and evaluate every condition with them."""
    tables, are_least = portfolio.theory.first(system, _budget(min(EXPANSION_STEPS, most_steps)))
    evaluator = Evaluator(system, _budget(min(CHECK_STEPS, most_steps)).spend, tables)
    constants = {
        symbol.name: values[0]
        for symbol, values in tables
        if not symbol.arity and not symbol.relation
    }
    _require(all(evaluator.holds(narrowed(condition), constants) for condition in conditions.every))
    values = list(constants.items())
    for condition in conditions.every:
        values += evaluator.witness(condition, True, constants)
    return _Evidence(tables, named_apart(values), () if are_least else (_TABLES_MAY_NOT_BE_LEAST,))


def _least_witness(system: System, conditions: Conditions, budget: Budget) -> _Evidence:
    """Evaluate the conditions, and try the values of their variables in order."""
    _require(conditions.match(system, budget.spend))
    witness = conditions.witness(system, budget.spend)
    # In the witness, a bound variable may have taken a constant's name, so we ask for them alone.
    about_constants = Node("and", tuple(node for node in conditions.every if node.free()))
    constants: dict[str, int] = {}
    if names := about_constants.free():
        sentence = close("exists", names, about_constants)
        pairs = Evaluator(system, budget.spend).witness(sentence, True, {})
        constants = dict(islice(pairs, len(names)))
    return _Evidence(_constant_tables(conditions, constants), witness)


def _provers_witness(
    portfolio: Portfolio, match: Match, system: System, conditions: Conditions, most_steps: int
) -> _Evidence:
    """Evaluate the premises at the values that the prover found, which needs no search."""
    values = match.witnesses or {}
    if to_representative := core_of(match.algebra).normal:
        values = {name: to_representative.image[element] for name, element in values.items()}
    # The filters were tested on the algebra itself, so their sentences need no evaluation.
    premises = {
        label: premise
        for label, premise in portfolio.premises.items()
        if premise.origin is not Origin.CLASS
    }
    prover = portfolio.prover
    evaluator = Evaluator(system, _budget(min(CHECK_STEPS, most_steps)).spend)
    _require(all(evaluator.holds(narrowed(prover.opened[label]), values) for label in premises))
    constants = {
        name: values[name] for premise in premises.values() for name in premise.formula.free()
    }
    variables = [
        (variable, values[witness.name])
        for label in premises
        for variable, witness in prover.picks[label].items()
    ]
    witness = named_apart([*constants.items(), *variables])
    return _Evidence(_constant_tables(conditions, constants), witness)


def _constant_tables(conditions: Conditions, values: dict[str, int]) -> tuple[Added, ...]:
    """A constant with no value occurs only in laws, which hold whatever it is."""
    return tuple(
        Added(symbol, (values.get(symbol.name, 0),))
        for symbol in sorted(conditions.symbols)
        if not symbol.arity and not symbol.relation
    )


def _require(holds: bool) -> None:
    if not holds:
        raise AssertionError("a model was found that the evaluator rejects")
