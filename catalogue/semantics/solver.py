"""A SAT solver that can be interrupted, and whose work is counted in steps.

It wraps Glucose, from PySAT. A variable is a positive integer, and a literal is a variable or its
negative. Glucose runs for a few thousand conflicts at a time. Between two runs Python hears Ctrl-C
and the budget is charged. Glucose keeps what it has learnt, so stopping loses little.

`conjunction`, `disjunction` and `equivalence` are Tseitin's encoding: each returns a literal that
is equivalent to the compound formula, and adds the clauses that make it so.
"""

from collections.abc import Callable, Iterable, Sequence

from pysat.solvers import Glucose4

from catalogue.limits import Budget

TRUE = 1
"""A literal that always holds."""
# The length of one run.
_CONFLICTS = 2_000
_STEPS_PER_CALL, _STEPS_PER_CONFLICT, _STEPS_PER_VARIABLE = 20_000, 100_000, 200


class Solver:
    """A growing set of clauses. `add` adds one, and `prefer` names literals to be tried first."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.variables = TRUE
        """The last variable in use."""
        self._solver = Glucose4(bootstrap_with=[[TRUE]])
        self.add, self.prefer = self._solver.add_clause, self._solver.set_phases
        self.on_overrun: Callable[[int], None] | None = None
        """Is told of the steps by which a run exceeded what `budget` is charged for it.

        Glucose ends a run only at a restart, and on hard problems it puts restarts off.
        """

    def new(self) -> int:
        """A variable that is in no clause yet."""
        self.variables += 1
        return self.variables

    def conjunction(self, literals: Iterable[int]) -> int:
        """A literal that holds exactly when all of these do."""
        parts = set(literals) - {TRUE}
        if -TRUE in parts:
            return -TRUE
        if not parts:
            return TRUE
        if len(parts) == 1:
            return parts.pop()
        whole = self.new()
        self.add([whole, *[-part for part in parts]])
        for part in parts:
            self.add([-whole, part])
        return whole

    def disjunction(self, literals: Iterable[int]) -> int:
        return -self.conjunction(-literal for literal in literals)

    def equivalence(self, p: int, q: int) -> int:
        return self.conjunction([self.disjunction([-p, q]), self.disjunction([p, -q])])

    def solve(self, assumptions: Sequence[int] = ()) -> bool:
        """Whether the clauses have a model in which these literals hold."""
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
        """The model that `solve` found. Entry v - 1 is v or -v, but unused ones may be missing."""
        return self._solver.get_model() or []

    def core(self, assumptions: Sequence[int], fixed: Sequence[int] = ()) -> list[int]:
        """After `solve` has failed, a minimal set of these assumptions that fails with `fixed`.

        We try to do without each in turn. Throughout, `needed` and `rest` together still fail.
        """
        needed, rest = list[int](), self._failed(assumptions)
        while rest:
            last = rest.pop()
            if self.solve([*fixed, *needed, *rest]):
                needed.append(last)
            else:
                rest = self._failed(rest)
        return needed[::-1]

    def _failed(self, assumptions: Sequence[int]) -> list[int]:
        """Those of these that Glucose used in its last refutation."""
        failed = set(self._solver.get_core() or ())
        return [literal for literal in assumptions if literal in failed]
