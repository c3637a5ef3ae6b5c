"""List the expansions of one algebra up to isomorphism, in an order that depends on no solver.

An expansion is here the row of all the entries of its added tables. A SAT solver lists the rows
that satisfy the axioms, and each row that it finds is excluded by a further clause. Each entry is a
*cell* of the solver, which has one literal for each value that the entry may take.

Of each orbit under the automorphisms we want only the least row. `symmetries.py` gives the solver
clauses that exclude many of the other rows, and afterwards removes those that the solver did find.

The solver's order is arbitrary, and there may be too many rows to sort. So we divide them by their
first entries, the prefix, and visit the prefixes depth first, beginning with the empty one:

1. Ask the solver for the rows with this prefix, for as long as they are few.
2. If it runs out of them, yield those that are least in their orbits as one sorted batch.
3. Otherwise extend the prefix by each value of the next entry, in increasing order. The rows that
   were found already are handed on to the longer prefixes.

Every row has exactly one prefix that reaches step 2, and those are visited in lexicographic order.
So each expansion is listed once, and the listing is in increasing order.
"""

from collections.abc import Iterator
from contextlib import suppress
from random import Random

from catalogue.errors import LimitError
from catalogue.expanding.grounding import Grounding
from catalogue.expanding.patience import Patience, StuckError
from catalogue.expanding.symmetries import Rows, Symmetries
from catalogue.expanding.theories import AddedTheory
from catalogue.ibsl.system import System
from catalogue.ibsl.tables import Row
from catalogue.limits import DECISION_STEPS, EXPANSIONS, Budget

_FEW_SOLUTIONS = 1_000
# A job is refused at the start if `Orbits.estimate` is too high. But the estimate can be far too
# low, so a job is also ended once the solver has found this many rows.
_MOST_SOLUTIONS = 10 * EXPANSIONS
# `_find_more` adds a variable to the solver at each call, and a solver cannot drop variables. So we
# replace the solver after this many prefixes.
_PREFIXES_PER_SOLVER = 400
_PROBES = 3


class Orbits:
    """The expansions of one algebra. Iterating yields them in batches of rows.

    It raises StuckError if the solver works too long without finding a row, or finds too many.
    """

    def __init__(self, theory: AddedTheory, system: System, budget: Budget | None = None) -> None:
        self.patience = Patience(system.size, budget)
        """The work since the last solution. All work counts against `budget` too."""
        self._theory = theory
        self._system = system
        self._solutions = 0
        """How many the solver has found, including those that are not least in their orbit."""
        self._symmetries = Symmetries(system, theory.symbols)
        self._solver = self._new_solver()

    def __iter__(self) -> Iterator[Rows]:
        # A stack of the prefixes to visit, each with the rows that are known to have it.
        pending: list[tuple[Row, list[Row]]] = [((), [])]
        visited = 0
        while pending:
            self._check_solutions()
            prefix, rows = pending.pop()
            visited += 1
            if visited % _PREFIXES_PER_SOLVER == 0:
                self._solver = self._new_solver()
            if len(rows) <= _FEW_SOLUTIONS:
                self._find_more(prefix, rows)
            if len(rows) <= _FEW_SOLUTIONS:
                # They are still few, so the solver has run out and these are all the rows.
                yield self._symmetries.least_in_their_orbits(rows, self.patience)
                continue
            if not prefix:
                check_reach(self.estimate(), f"an algebra of size {self._system.size} has")
            place = len(prefix)
            for value in reversed(range(len(self._solver.cells[place]))):
                pending.append(((*prefix, value), [row for row in rows if row[place] == value]))

    def estimate(self) -> int:
        """About how many rows the solver will find, including any that are not least in an orbit.

        It is the median of a few probes, or 0 if none of them finishes within its budget.
        """
        generator = Random(0)
        probes = []
        self._solver.budget = Budget(DECISION_STEPS)
        with suppress(LimitError):
            for _ in range(_PROBES):
                probes.append(self._probe(generator))
        self._solver.budget = self.patience
        return sorted(probes)[(len(probes) - 1) // 2] if probes else 0

    def _probe(self, generator: Random) -> int:
        """Choose each entry at random among its possible values, and multiply their numbers.

        The mean of that product is the number of rows (Knuth, "Estimating the efficiency of
        backtrack programs", 1975). We stop once it is far past the limit.
        """
        chosen: list[int] = []
        product = 1
        for cell in self._solver.cells:
            possible = [literal for literal in cell if self._solver.solve([*chosen, literal])]
            product *= len(possible)
            if product == 0 or product > 100 * EXPANSIONS:
                break
            chosen.append(generator.choice(possible))
        return product

    def _new_solver(self) -> Grounding:
        theory = self._theory
        solver = Grounding(self._system, theory.symbols, [theory.axiom], self.patience)
        # The solver may run on for longer than it was told to. That work counts against the
        # patience with this algebra, but not against the budget of the whole job.
        solver.on_overrun = self.patience.spend_alone
        self._symmetries.break_in(solver)  # Adds the symmetry-breaking clauses.
        return solver

    def _find_more(self, prefix: Row, rows: list[Row]) -> None:
        """Add rows with this prefix to `rows`, until there are no more or they are not few."""
        solver, cells = self._solver, self._solver.cells
        value_of = {literal: value for cell in cells for value, literal in enumerate(cell)}
        # The clauses that exclude rows apply only while this literal is assumed. Making it false
        # at the end lets the solver forget them.
        active = solver.new()
        assumed = [*[cell[value] for cell, value in zip(cells, prefix, strict=False)], active]
        for row in rows:
            solver.add([-active, *[-cell[value] for cell, value in zip(cells, row, strict=True)]])
        while len(rows) <= _FEW_SOLUTIONS and solver.solve(assumed):
            # This is the inner loop of every listing, so `filter` and `map` do the looking up.
            # The model has variable v at index v - 1. Variable 1 is the constant TRUE, and the
            # variables of the cells follow it.
            of_cells = solver.model()[1 : solver.last_cell_variable]
            literals = list(filter(value_of.__contains__, of_cells))
            rows.append(tuple(map(value_of.__getitem__, literals)))
            solver.add([-active, *[-literal for literal in literals]])
            self._solutions += 1
            self.patience.renew()
        solver.add([-active])

    def _check_solutions(self) -> None:
        if self._solutions > _MOST_SOLUTIONS:
            raise StuckError(
                f"on an algebra of size {self._system.size}, the search passed the limit of "
                f"{_MOST_SOLUTIONS:,} sets of tables"
            )


def check_reach(estimate: float, subject: str) -> None:
    """Refuse a job with too many expansions. The subject ends in its verb, "has" or "have"."""
    if estimate > EXPANSIONS:
        raise LimitError(
            f"this is out of reach: by an estimate, {subject} more than the limit of "
            f"{EXPANSIONS:,} expansions. Add axioms, or take a smaller size"
        )
