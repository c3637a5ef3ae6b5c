"""The SAT solver, Glucose, in short runs between which Ctrl-C and the limit of work are heard."""

from collections.abc import Callable, Iterable, Sequence

from pysat.solvers import Glucose4

from catalogue.limits import Budget

TRUE = 1
"""A literal that always holds."""
_CONFLICTS = 2_000
_STEPS_PER_CALL, _STEPS_PER_CONFLICT, _STEPS_PER_VARIABLE = 20_000, 100_000, 200


class Solver:
    def __init__(self, budget: Budget) -> None:
        self.budget, self.variables = budget, TRUE
        self._solver = Glucose4(bootstrap_with=[[TRUE]])
        self.add, self.prefer = self._solver.add_clause, self._solver.set_phases
        self.on_overrun: Callable[[int], None] | None = None
        """Is told of the steps by which a run exceeded what `budget` is charged for it.

        Glucose ends a run only at a restart, and on hard problems it puts restarts off.
        """

    def new(self) -> int:
        self.variables += 1
        return self.variables

    def conjunction(self, literals: Iterable[int]) -> int:
        """A literal that holds exactly when all of these do."""
        parts = set(literals) - {TRUE}
        if -TRUE in parts or len(parts) < 2:
            return -TRUE if -TRUE in parts else min(parts, default=TRUE)
        whole = self.new()
        self.add([whole, *[-each for each in parts]])
        for each in parts:
            self.add([-whole, each])
        return whole

    def disjunction(self, literals: Iterable[int]) -> int:
        return -self.conjunction(-each for each in literals)

    def equivalence(self, p: int, q: int) -> int:
        return self.conjunction([self.disjunction([-p, q]), self.disjunction([p, -q])])

    def solve(self, assumptions: Sequence[int] = ()) -> bool:
        self.budget.spend(_STEPS_PER_CALL + _STEPS_PER_VARIABLE * self.variables)
        while True:
            conflicts_before = self._conflicts() if self.on_overrun else 0
            self._solver.conf_budget(_CONFLICTS)
            # Without `expect_interrupt`, the library takes Ctrl-C for itself and spoils the solver.
            found = self._solver.solve_limited(assumptions, expect_interrupt=True)
            if found is not None:
                return bool(found)
            self.budget.spend(_CONFLICTS * _STEPS_PER_CONFLICT)
            if self.on_overrun:
                excess = self._conflicts() - conflicts_before - _CONFLICTS
                self.on_overrun(max(excess, 0) * _STEPS_PER_CONFLICT)

    def _conflicts(self) -> int:
        return int(self._solver.accum_stats()["conflicts"])

    def model(self) -> list[int]:
        """Entry v - 1 is v or -v. Variables in no clause may be missing at the end."""
        return self._solver.get_model() or []

    def core(self, assumptions: Sequence[int], fixed: Sequence[int] = ()) -> list[int]:
        """After these have failed, some that fail together and of which none can be left out."""
        needed, rest = list[int](), self._failed(assumptions)
        while rest:
            last = rest.pop()
            if self.solve([*fixed, *needed, *rest]):
                needed.append(last)
            else:
                rest = self._failed(rest)
        return needed[::-1]

    def _failed(self, assumptions: Sequence[int]) -> list[int]:
        failed = set(self._solver.get_core() or ())
        return [each for each in assumptions if each in failed]
