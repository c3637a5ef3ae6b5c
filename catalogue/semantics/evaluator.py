"""The ordinary evaluator, which confirms what the compiled one and the prover find.

Most counterexamples have a handful of elements, and loading NumPy would take far longer than
evaluating a sentence in them. So an `Evaluator` has two ways to work, and chooses for each formula:

- A small job goes to `PlainStructure`, which takes one assignment at a time, in plain Python.
- Any other goes to `Structure` in `evaluation.py`, which takes blocks of assignments with NumPy.

Both follow the definition of truth, and a test holds them together. A new kind of node goes into
both.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from catalogue.ibsl.added import Added
from catalogue.ibsl.bochvar import external_operations
from catalogue.ibsl.system import System
from catalogue.ibsl.tables import Row
from catalogue.semantics.given_tables import GivenTables
from catalogue.syntax.nodes import ADDED, QUANTIFIERS, Node
from catalogue.syntax.scopes import cost, narrowed

if TYPE_CHECKING:
    from catalogue.semantics.evaluation import Structure

# Past these, NumPy is so much quicker that a scan, or any loop over algebras, would notice.
SMALL_SIZE = 6
SMALL_LOOKUPS = 400


def is_small_job(system: System, formula: Node, assignments: int = 1) -> bool:
    """Whether plain Python will do for a formula, at so many assignments of its free variables."""
    return system.size <= SMALL_SIZE and cost(formula, system.size, assignments) <= SMALL_LOOKUPS


class PlainStructure:
    """The tables of an IBSL, with those of any `added` operations and relations."""

    def __init__(self, system: System, added: Sequence[Added] = ()) -> None:
        self.system = system
        self.tables = system.tables()
        self.added = {table.symbol.name: table for table in added}

    @cached_property
    def external(self) -> Row:
        """The table of J2, which only a Bochvar algebra has."""
        return external_operations(self.system)["J2"]

    def value(self, term: Node, at: Mapping[str, int]) -> int:
        """The value of a term when its variables have the values `at`."""
        kind, parts, name = term
        if kind == "variable":
            return at[name]
        tables = self.tables
        if kind in ("join", "meet"):
            table = tables.join if kind == "join" else tables.meet
            result = self.value(parts[0], at)
            for part in parts[1:]:
                result = table[result][self.value(part, at)]
            return result
        operands = [self.value(part, at) for part in parts]
        if kind in ADDED:
            return self.added[name].at(operands, self.system.size)
        if kind == "neg":
            return tables.neg[operands[0]]
        if kind == "external":
            return self.external[operands[0]]
        if kind == "iff":  # In a propositional formula, p <-> q is (-p | q) & (-q | p).
            p, q = operands
            return tables.meet[tables.join[tables.neg[p]][q]][tables.join[tables.neg[q]][p]]
        return {"zero": tables.zero, "one": tables.one}[kind]

    def holds(self, formula: Node, at: Mapping[str, int]) -> bool:
        """Whether a formula is true when its free variables have the values `at`."""
        kind, parts, name = formula
        if kind == "equal":
            left, right = parts
            return self.value(left, at) == self.value(right, at)
        if kind in QUANTIFIERS:
            instances = (self.holds(parts[0], {**at, name: x}) for x in range(self.system.size))
            return all(instances) if kind == "all" else any(instances)
        if kind == "not":
            return not self.holds(parts[0], at)
        if kind in ("and", "true"):
            return all(self.holds(part, at) for part in parts)
        if kind == "or":
            return any(self.holds(part, at) for part in parts)
        if kind == "iff":
            left, right = parts
            return self.holds(left, at) == self.holds(right, at)
        return bool(self.value(formula, at))  # The table of an added relation has 0 and 1.


class Evaluator:
    """Truth in one algebra, which is an IBSL or else `GivenTables`, with any `added` tables.

    `spend` is told of the steps as they are taken, and may raise an error to end the evaluation.
    """

    def __init__(
        self,
        system: System | GivenTables,
        spend: Callable[[int], None] | None = None,
        added: Sequence[Added] = (),
    ) -> None:
        self.system, self.spend, self.added = system, spend, added

    @cached_property
    def _plain(self) -> PlainStructure:
        assert isinstance(self.system, System)
        return PlainStructure(self.system, self.added)

    @cached_property
    def _arrays(self) -> "Structure":
        from catalogue.semantics.evaluation import Structure  # It loads NumPy.

        return Structure(self.system, self.spend, self.added)

    def _is_small(self, node: Node) -> bool:
        return isinstance(self.system, System) and is_small_job(self.system, node)

    def _charge_small_job(self, node: Node) -> None:
        """A small job is never interrupted, so all its steps are counted beforehand."""
        if self.spend:
            self.spend(cost(node, self.system.size))

    def value(self, term: Node, at: Mapping[str, int]) -> int:
        """The value of a term when its variables have the values `at`."""
        if self._is_small(term):
            self._charge_small_job(term)
            return self._plain.value(term, at)
        elements = {name: self._arrays.elements[value] for name, value in at.items()}
        return int(self._arrays.values(term, elements))

    def holds(self, formula: Node, at: Mapping[str, int] | None = None) -> bool:
        """Whether a formula is true when its free variables have the values `at`."""
        if self._is_small(formula):
            self._charge_small_job(formula)
            return self._plain.holds(formula, at or {})
        return self._arrays.holds(formula, at)

    def witness(
        self, node: Node, truth: bool, at: Mapping[str, int], order: Sequence[int] = ()
    ) -> list[tuple[str, int]]:
        """Values of bound variables that show why a formula has the truth value `truth`.

        A true `exists` or a false `all` is shown by one element, and we take the first in `order`,
        or else the least. No element shows a true `all` or a false `exists`, so we stop there.
        """
        if node.kind == "not":
            return self.witness(node.parts[0], not truth, at, order)
        if node.kind == ("exists" if truth else "all"):
            body, name = node.parts[0], node.name
            quick, values = narrowed(body), order or range(self.system.size)
            value = next(x for x in values if self.holds(quick, {**at, name: x}) == truth)
            return [(name, value), *self.witness(body, truth, {**at, name: value}, order)]
        if node.kind in ("and", "or"):
            parts = [part for part in node.parts if self.holds(narrowed(part), at) == truth]
            # A true conjunction or a false disjunction needs all its parts. Otherwise one will do.
            needed = parts if (node.kind == "and") == truth else parts[:1]
            return [pair for part in needed for pair in self.witness(part, truth, at, order)]
        return []
