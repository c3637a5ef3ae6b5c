"""The least expansion of each orbit under the automorphisms, in increasing order.

An expansion is here the row of all the entries of its tables. The order is not the solver's:
it lists all solutions with a given start if they are few, and else the start grows by an entry.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from random import Random
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from catalogue.errors import LimitError
from catalogue.expanding.grounding import Grounding
from catalogue.expanding.patience import Patience, StuckError
from catalogue.ibsl.added import Added, Symbol, symmetries
from catalogue.ibsl.system import System
from catalogue.limits import DECISION_STEPS, EXPANSIONS, Budget
from catalogue.semantics.solver import TRUE
from catalogue.syntax.nodes import Node, combined
from catalogue.syntax.scopes import narrowed, negation_normal

Rows = NDArray[Any]

_FEW_SOLUTIONS = 1_000
# The estimate that admits a job can be far too low, or fail. This ends such a job.
_MOST_SOLUTIONS = 10 * EXPANSIONS
# Each start leaves a variable behind, so after so many the solver is made afresh.
_STARTS_PER_SOLVER = 400
_BROKEN_SYMMETRIES, _COMPARED_LITERALS = 15, 24
_COMPARED_ENTRIES = 2**20


def _opened(node: Node) -> Node:
    if node.kind in ("and", "or"):
        return combined(node.kind, *map(_opened, node.parts))
    return _opened(node.parts[0]) if node.kind == "exists" else node


class FoundTables(NamedTuple):
    tables: tuple[Added, ...]
    least: bool
    """False if the limit of work came before they were known to be the least."""


class Theory(NamedTuple):
    symbols: tuple[Symbol, ...]
    axiom: Node

    @classmethod
    def of(cls, symbols: Sequence[Symbol], sentences: Sequence[Node]) -> "Theory":
        return cls(
            tuple(sorted(symbols)),
            negation_normal(narrowed(Node("and", tuple(sentences))), [x.name for x in symbols]),
        )

    def tables(self, row: Sequence[int], n: int) -> tuple[Added, ...]:
        entries = iter(row)
        return tuple([Added(each, tuple(islice(entries, n**each.arity))) for each in self.symbols])

    def _solver(self, system: System, budget: Budget) -> Grounding:
        """For one solution, outer existential variables are further constants."""
        axiom = _opened(self.axiom)
        hidden = [Symbol(x, 0) for x in axiom.free() if Symbol(x, 0) not in self.symbols]
        return Grounding(system, [*self.symbols, *hidden], [axiom], budget)

    def has_model(self, system: System, budget: Budget | None = None) -> bool:
        """Whether the algebra has an expansion. Past the limit of work, this raises LimitError."""
        patience = Patience(system.size, budget)
        solver = self._solver(system, patience)
        solver.on_overrun = patience.spend_alone
        return solver.solve()

    def first(self, system: System, budget: Budget) -> FoundTables:
        """The least expansion of an algebra that is known to have one.

        We take any expansion, and lower its entries one after another. Showing that an entry
        cannot be lower may be far harder than finding tables, so if the budget ends meanwhile,
        we return the expansion at hand.
        """
        solver = self._solver(system, budget)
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
                for literal in cell[: row[place]]:
                    if solver.solve([*settled, literal]):
                        row = solution()
                        break
                settled.append(cell[row[place]])
        except LimitError:
            return FoundTables(self.tables(row, system.size), least=False)
        return FoundTables(self.tables(row, system.size), least=True)


class Orbits:
    def __init__(self, theory: Theory, system: System, budget: Budget | None = None) -> None:
        self.theory, self.system, n = theory, system, system.size
        self.budget = Patience(n, budget)
        self.solutions = 0
        """How many the solver has found, including those that are not least in their orbit."""
        self.group = np.array(symmetries(system), np.int16)[1:]
        self.shifts = np.array([n * x.relation for x in theory.symbols for _ in range(n**x.arity)])
        self.solver = self._grounded()

    def _sources(self, group: Rows) -> Rows:
        """For each automorphism and each entry, the entry at the images of its arguments."""
        n, first, parts = self.system.size, 0, []
        for symbol in self.theory.symbols:
            places = np.zeros((len(group), 1), np.int32)
            for _ in range(symbol.arity):
                places = (places[:, :, None] * n + group[:, None, :]).reshape(len(group), -1)
            parts.append(places + first)
            first += n**symbol.arity
        return np.concatenate(parts, axis=1)

    def _grounded(self) -> Grounding:
        """With clauses that rule out much of what a few small automorphisms make less."""
        solver = Grounding(self.system, self.theory.symbols, [self.theory.axiom], self.budget)
        solver.on_overrun = self.budget.spend_alone
        moved = (self.group != np.arange(self.system.size)).sum(axis=1)
        few = self.group[np.argsort(moved, kind="stable")[:_BROKEN_SYMMETRIES]]
        for g, sources in zip(
            few.tolist(), self._sources(few).tolist() if len(few) else [], strict=True
        ):
            pairs = (
                (literal, solver.cells[source][value if shift else g[value]])
                for cell, source, shift in zip(solver.cells, sources, self.shifts, strict=True)
                for value, literal in enumerate(cell)
            )
            same = TRUE
            for x, y in islice((pair for pair in pairs if pair[0] != pair[1]), _COMPARED_LITERALS):
                before, same = same, solver.new()
                for clause in ([-before, x, -y], [-before, x, same], [-before, -y, same]):
                    solver.add(clause)
        return solver

    def _least(self, found: list[tuple[int, ...]]) -> Rows:
        rows, done = np.array(sorted(found), np.int16).reshape(-1, len(self.shifts)), 0
        while done < len(self.group) and len(rows):
            some = self.group[done : (done := done + max(1, _COMPARED_ENTRIES // rows.size))]
            self.budget.spend(10 * len(some) * rows.size)
            # An operation's values go back along the automorphism, and a relation's stay.
            back = np.concatenate([some.argsort(axis=1), np.tile([0, 1], (len(some), 1))], axis=1)
            images = back[np.arange(len(some))[:, None], rows[:, self._sources(some)] + self.shifts]
            change = images - rows[:, None, :]
            first = np.take_along_axis(change, (change != 0).argmax(axis=2)[:, :, None], 2)
            rows = rows[(first >= 0).all(axis=(1, 2))]
        return rows

    def estimate(self) -> int:
        """About how many there are, by Knuth's method: random choices multiply their options."""
        solver, generator, found = self.solver, Random(0), []
        solver.budget = Budget(DECISION_STEPS)
        with suppress(LimitError):
            for _ in range(3):
                start, count = list[int](), 1
                for cell in solver.cells:
                    options = [literal for literal in cell if solver.solve([*start, literal])]
                    if not 0 < (count := count * len(options)) <= 100 * EXPANSIONS:
                        break
                    start.append(generator.choice(options))
                found.append(count)
        solver.budget = self.budget
        return sorted(found)[(len(found) - 1) // 2] if found else 0

    def _more(self, start: tuple[int, ...], found: list[tuple[int, ...]]) -> bool:
        """Add solutions with this start while they are few. Says whether there may be more."""
        solver, cells = self.solver, self.solver.cells
        value = {literal: x for cell in cells for x, literal in enumerate(cell)}
        assumed = [
            *[cell[x] for cell, x in zip(cells, start, strict=False)],
            active := solver.new(),
        ]
        for row in found:
            solver.add([-active, *[-cell[x] for cell, x in zip(cells, row, strict=True)]])
        while len(found) <= _FEW_SOLUTIONS and solver.solve(assumed):
            literals = list(
                filter(value.__contains__, solver.model()[1 : solver.last_cell_variable])
            )
            found.append(tuple(map(value.__getitem__, literals)))
            solver.add([-active, *[-literal for literal in literals]])
            self.solutions += 1
            self.budget.renew()
        solver.add([-active])
        return len(found) > _FEW_SOLUTIONS

    def __iter__(self) -> Iterator[Rows]:
        pending: list[tuple[tuple[int, ...], list[tuple[int, ...]]]] = [((), [])]
        starts = 0
        while pending:
            if self.solutions > _MOST_SOLUTIONS:
                raise StuckError(
                    f"on an algebra of size {self.system.size}, the search passed the limit of "
                    f"{_MOST_SOLUTIONS:,} sets of tables"
                )
            start, found = pending.pop()
            if (starts := starts + 1) % _STARTS_PER_SOLVER == 0:
                self.solver = self._grounded()
            if len(found) <= _FEW_SOLUTIONS and not self._more(start, found):
                yield self._least(found)
                continue
            if not start:
                check_reach(self.estimate(), f"an algebra of size {self.system.size} has")
            for x in reversed(range(len(self.solver.cells[len(start)]))):
                pending.append(((*start, x), [row for row in found if row[len(start)] == x]))


def check_reach(estimate: float, subject: str) -> None:
    if estimate > EXPANSIONS:
        raise LimitError(
            f"this is out of reach: by an estimate, {subject} more than the limit of "
            f"{EXPANSIONS:,} expansions. Add axioms, or take a smaller size"
        )
