"""Some added symbols with their axioms, and the search for one set of tables on a given algebra.

`search` and `prove` need only to know whether an algebra has such tables, and then to show the
least. `orbits.py` lists them all. Both put the question to a SAT solver, by `grounding.py`.
"""

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from catalogue.errors import LimitError
from catalogue.expanding.grounding import Grounding
from catalogue.expanding.patience import Patience
from catalogue.ibsl.added import Added, Symbol
from catalogue.ibsl.system import System
from catalogue.limits import Budget
from catalogue.syntax.nodes import Node, combined
from catalogue.syntax.scopes import narrowed, negation_normal


class FoundTables(NamedTuple):
    tables: tuple[Added, ...]
    least: bool
    """False if the limit of work came before they were known to be the least."""


class AddedTheory(NamedTuple):
    symbols: tuple[Symbol, ...]
    """In order of name, which is the order of their tables in a row."""
    axiom: Node
    """The conjunction of all the axioms, in negation normal form."""

    @classmethod
    def of(cls, symbols: Sequence[Symbol], sentences: Sequence[Node]) -> "AddedTheory":
        # With small scopes, the quantifiers have fewer instances.
        conjunction = narrowed(Node("and", tuple(sentences)))
        names = [symbol.name for symbol in symbols]
        return cls(tuple(sorted(symbols)), negation_normal(conjunction, names))

    def tables(self, row: Sequence[int], size: int) -> tuple[Added, ...]:
        """Cut the row of all the entries into a table for each symbol."""
        entries = iter(row)
        return tuple(
            [Added(symbol, tuple(islice(entries, size**symbol.arity))) for symbol in self.symbols]
        )

    def has_model(self, system: System, budget: Budget | None = None) -> bool:
        """Whether the algebra has an expansion. Past the limit of work, this raises LimitError."""
        patience = Patience(system.size, budget)
        solver = self._solver_for_one_model(system, patience)
        solver.on_overrun = patience.spend_alone
        return solver.solve()

    def first(self, system: System, budget: Budget) -> FoundTables:
        """The least expansion of an algebra that is known to have one.

        We take any expansion, and lower its entries one after another. Showing that an entry
        cannot be lower may be far harder than finding tables, so if the budget ends meanwhile,
        we return the expansion at hand.
        """
        solver = self._solver_for_one_model(system, budget)
        solver.on_overrun = budget.spend
        cells = solver.cells[: sum(system.size**symbol.arity for symbol in self.symbols)]

        def solution() -> list[int]:
            true = set(solver.model())
            return [[literal in true for literal in cell].index(True) for cell in cells]

        if not solver.solve():
            raise AssertionError("an algebra that was found to have an expansion has none")
        row = solution()
        settled: list[int] = []
        try:
            for place, cell in enumerate(cells):
                for lower_value in cell[: row[place]]:
                    if solver.solve([*settled, lower_value]):
                        row = solution()
                        break
                settled.append(cell[row[place]])
        except LimitError:
            return FoundTables(self.tables(row, system.size), least=False)
        return FoundTables(self.tables(row, system.size), least=True)

    def _solver_for_one_model(self, system: System, budget: Budget) -> Grounding:
        """The outer existential variables become further constants, after the symbols' cells.

        That takes fewer clauses than a disjunction over all their values. A listing cannot do so,
        because it would find each expansion once for each choice of those constants.
        """
        axiom = _without_outer_existentials(self.axiom)
        constants = [Symbol(name, 0) for name in axiom.free()]
        witnesses = [constant for constant in constants if constant not in self.symbols]
        return Grounding(system, [*self.symbols, *witnesses], [axiom], budget)


def _without_outer_existentials(formula: Node) -> Node:
    """Their variables become free. In negation normal form, no two of them have the same name."""
    if formula.kind in ("and", "or"):
        return combined(formula.kind, *map(_without_outer_existentials, formula.parts))
    if formula.kind == "exists":
        return _without_outer_existentials(formula.parts[0])
    return formula
