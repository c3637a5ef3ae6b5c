"""Settling a question: a proof that nothing matches, a smallest match, or how far that is known.

The prover, the search for a smallest model and the scan of all algebras take turns, with ten times
the work in each round. So what one of them finds quickly does not wait for the others.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial
from itertools import islice
from math import inf
from typing import TYPE_CHECKING, NamedTuple

from catalogue.errors import LimitError, NotBuiltError
from catalogue.ibsl.added import Added
from catalogue.ibsl.labelling import Labelling
from catalogue.ibsl.names import ONES, ZEROS
from catalogue.ibsl.system import System
from catalogue.limits import (
    ALGEBRA_SIZE,
    CHECK_STEPS,
    DECISION_STEPS,
    EVALUATION_STEPS,
    EXPANSION_STEPS,
    PROOF_STEPS,
    PROOF_WITNESSES,
    Budget,
)
from catalogue.progress import Deadline, Progress, note_interruption
from catalogue.prover.candidate_models import CandidateModel
from catalogue.prover.refutation import Prover
from catalogue.prover.smallest_model import Smallest
from catalogue.questions.premises import premises_of
from catalogue.semantics.conditions import Conditions, named_apart, read_sentence
from catalogue.semantics.points import PointAlgebra
from catalogue.semantics.quasivarieties import Coded
from catalogue.sets.selection import Resources, Selection
from catalogue.syntax.meaning import close
from catalogue.syntax.nodes import Node
from catalogue.syntax.scopes import cost, narrowed, negation_normal
from catalogue.workbench.algebra import Algebra
from catalogue.workbench.core import Core
from catalogue.workbench.elements import Value

if TYPE_CHECKING:
    from catalogue.expanding.orbits import Theory
    from catalogue.sets.scanning import Planning, Scan

_ROUNDS = PROOF_STEPS // 100, PROOF_STEPS // 10, PROOF_STEPS
# Up to here, the least witness is found as quickly as a given one is confirmed.
_QUICK_STEPS = 10**7
_LONGEST_TITLE = 60
_TRIVIAL_ONES = "exists x x' = x", "exists x exists y (x' = x & y' = y & x != y)"


class _Work(Budget):
    def __init__(self, steps: float, label: str, progress: Progress, deadline: Deadline) -> None:
        super().__init__(steps)
        self.steps, self.label, self.progress, self.deadline = steps, label, progress, deadline
        self.due = 0.99 * steps

    def spend(self, steps: int) -> None:
        super().spend(steps)
        if self.left < self.due:
            self.due = self.left - self.steps / 100
            self.deadline.check()
            self.progress(self.label, int(self.steps - self.left), int(self.steps))


class Match(NamedTuple):
    algebra: Algebra
    values: dict[str, int] | None
    """Those of the prover's witnesses. None for one from the scan."""
    least: bool
    """Whether no match has a smaller ID."""


class _Confirmed(NamedTuple):
    """What shows that an algebra matches."""

    added: tuple[Added, ...]
    """The tables of the new symbols."""
    witness: dict[str, int]


class Settling:
    """With `up_to`, it is the match with the least ID that is wanted, up to that size."""

    def __init__(
        self, asked: Selection, resources: Resources, up_to: int | None, seconds: float | None
    ) -> None:
        self.asked, self.resources, self.up_to = asked, resources, up_to
        self.deadline = Deadline(seconds)
        self.most = min(up_to or ALGEBRA_SIZE, sum(asked.shape or [ALGEBRA_SIZE]))
        self.premises = premises_of(asked)
        self.prover = self.prover_with()
        self.smallest = Smallest.of(self.prover)
        self.match: Match | None = None
        self.lower: float = 1
        """No match is smaller."""
        self.notes: tuple[str, ...] = ()
        """What the user should know about the match that was confirmed."""
        self._large_models = False
        """Whether the prover goes on with large algebras, as no small model is in sight."""

    @cached_property
    def _theory(self) -> "Theory":
        from catalogue.expanding.orbits import Theory  # It loads NumPy.

        assert self.asked.conditions
        return Theory.of(self.asked.conditions.symbols, self.asked.conditions.expanding)

    def prover_with(self, *more: str, goal: bool = True) -> Prover:
        premises = {k: each.formula for k, each in self.premises.items() if goal or k != "goal"}
        constants = [name for each in premises.values() for name in each.free()]
        premises |= {x: negation_normal(read_sentence(x, (), False)[0], constants) for x in more}
        within = [Coded.of(generator._system) for generator in self.asked.quasivariety or ()]
        return Prover(premises, self.asked.bochvar, within)

    def refutes(self, *more: str, goal: bool = True) -> bool:
        """Whether the premises and some more are quickly seen to have no model."""
        (prover := self.prover_with(*more, goal=goal)).run(self.work(_ROUNDS[0] // 2, "proving"))
        return prover.refuted

    def work(self, steps: float, label: str) -> Budget:
        return _Work(steps, label, self.resources.progress, self.deadline)

    @property
    def done(self) -> bool:
        if self.match and self.match.algebra.n <= min(self.lower, self.most):
            return self.match.least or self.up_to is None
        return self.prover.refuted

    def _matching(self, found: PointAlgebra | None, steps: int) -> Iterator[Match]:
        """A model of the universal premises may fail the others, or a filter."""
        if found is None:
            return
        if not self.prover.decidable and found is not self.prover.model:
            work = self.work(steps, "checking")
            model = CandidateModel(found.points, self.prover.witnesses, found.bochvar, work)
            is_whole_algebra = model.restrict(ALGEBRA_SIZE)
            if not (is_whole_algebra and self.prover.satisfies_existential_premises(model)):
                return
        system, values = found.system()
        if self.asked.fits(algebra := Algebra(Core(Labelling(system), self.resources.db))):
            names = [each.name for each in self.prover.generators]
            yield Match(algebra, dict(zip(names, values, strict=False)), False)

    def _by_points(self, steps: int) -> None:
        prover, smallest = self.prover, self.smallest
        work = self.work(steps if prover.decidable else min(steps, DECISION_STEPS), "proving")
        prover.run(work, large_models=self._large_models)
        if smallest and not prover.refuted:
            label = "seeking a smallest model"
            smallest.run(self.work(steps, label), self.work(steps // 10, label), self.most)
            self.lower = max(self.lower, min(smallest.lower, ALGEBRA_SIZE + 1))
        if not smallest or smallest.lower == inf or steps == PROOF_STEPS:
            self._large_models = True
            prover.run(self.work(steps if prover.decidable else 0, "proving"), large_models=True)
        with suppress(LimitError):
            for found in (prover.model, smallest.best if smallest else None):
                for match in self._matching(found, steps):
                    if not self.match or match.algebra.n < self.match.algebra.n:
                        self.match = match
            exact = smallest and self.lower == smallest.upper <= self.most
            if smallest and exact and not self.done:
                self._among_all(smallest, steps)

    def _among_all(self, smallest: Smallest, steps: int) -> None:
        """A match of the least size that the universal premises allow is one of their models."""
        work, matches = self.work(steps, "listing the smallest models"), {}
        for found in smallest.within(self.lower, work):
            work.spend(10_000 * found.size**2)
            for match in self._matching(found, steps):
                matches[match.algebra._core.shown] = match
                if self.up_to is None:
                    self.match = match
                    return
        if not matches:
            self.lower += 1
            return
        first = min(
            matches, key=lambda x: (0, matches[x].algebra.number) if x.linear else (1, x.precedence)
        )
        self.match = matches[first]._replace(least=True)

    def _has_tables(self, work: Budget | None, system: System) -> bool:
        return self._theory.has_model(system, work or self.work(EXPANSION_STEPS, "seeking tables"))

    def scan(
        self, work: Budget | None = None, *, step_limit: int | None = None, try_each: bool = False
    ) -> "Scan":
        """One that leaves out the trivial components that are seen to be impossible."""
        from catalogue.sets.scanning import Scan  # It loads the generator and the index.

        asked = self.asked
        # Workers could share neither a budget nor a deadline, so such work stays in this process.
        in_this_process = self.prover.expands and (work is not None or self.deadline.is_set)
        if in_this_process:
            asked = replace(asked, also=(partial(self._has_tables, work),))
        elif self.prover.expands:
            asked = replace(asked, also=(self._theory.has_model,))
        if asked.all and not asked.bochvar:
            counts = (i for i, text in enumerate(_TRIVIAL_ONES) if self.refutes(text))
            asked = replace(asked, most_trivial=next(counts, None))
        alone = self.resources._replace(jobs=1, scheduler=None)
        resources = alone if in_this_process else self.resources
        return Scan(
            asked, resources, deadline=self.deadline, step_limit=step_limit, try_each=try_each
        )

    def take_first_match(self, scan: "Scan", last: int, planning: "Planning") -> None:
        """Scan up to the size `last`, and keep what that shows, however it ends."""
        try:
            algebra = scan.first_match(range(int(self.lower), last + 1), planning)
        finally:
            self.lower = scan.complete_before or self.lower
        if algebra is not None:
            self.match = Match(algebra, None, True)

    def _by_scan(self, steps: int) -> None:
        from catalogue.sets.scanning import Planning  # It loads the generator and the index.

        last = self.most
        if self.match and self.match.algebra.n <= last:
            # The size of the match itself matters only if a lesser ID is wanted there.
            good_enough = self.match.least or self.up_to is None
            last = self.match.algebra.n - 1 if good_enough else self.match.algebra.n
        with (
            self.scan(self.work(steps, "seeking tables"), step_limit=steps) as scan,
            suppress(LimitError, NotBuiltError),
        ):
            self.take_first_match(scan, last, Planning.EACH_SIZE)

    def run(self) -> None:
        try:
            self._take_turns()
        except KeyboardInterrupt as error:
            if self.lower > 1:
                note_interruption(error, self.lower)
            raise

    def _take_turns(self) -> None:
        for steps in _ROUNDS:
            self._by_points(steps)
            # With a largest size, the caller scans on for as long as it takes.
            if (
                not self.done
                and self.lower <= self.most
                and not (self.up_to and steps == PROOF_STEPS)
            ):
                self._by_scan(steps)
            # Past the sizes that were asked for, only a proof is still worth a little work.
            beyond = self.lower > self.most and (
                self.prover.model or self.match or steps > _ROUNDS[0]
            )
            if self.done or (beyond and self.up_to):
                return

    def confirmed(self, match: Match) -> tuple[Algebra, dict[str, Value]]:
        """The catalogue's copy of a match with its witness, once the ordinary evaluator agrees."""
        copy, conditions = match.algebra.representative, self.asked.conditions
        if not conditions:
            return copy, {}
        try:
            if self.prover.expands:
                model = self._with_tables(copy._system, conditions)
            else:
                model = self._with_constants(match, copy._system, conditions)
        except LimitError as error:
            raise LimitError(
                f"a model of size {copy.n} was found, but is not shown, because it could not be "
                f"confirmed: {error}. None has fewer than {min(self.lower, copy.n)} elements"
            ) from None
        # Files take names such as bot for the constants of the IBSL.
        if added := tuple(table for table in model.added if table.symbol.name not in ZEROS | ONES):
            copy = copy._expanded(added)
        return copy, copy._assignment(model.witness)

    def _confirming(self, steps: int) -> Budget:
        """A match is worth confirming even after the deadline, but then only for a moment."""
        if self.deadline.is_set:
            steps = min(steps, PROOF_STEPS)
        return Budget(steps, f"that is past the limit of {steps:.0e} steps")

    def _with_tables(self, system: System, conditions: Conditions) -> _Confirmed:
        """Find the tables of the added symbols, and evaluate every condition with them."""
        from catalogue.semantics.evaluation import Structure  # It loads NumPy.

        added, least = self._theory.first(system, self._confirming(EXPANSION_STEPS))
        if not least:
            self.notes = (
                "the tables of the new symbols may not be the least on this algebra: "
                "the search for lesser ones reached its limit of work",
            )
        structure = Structure(system, self._confirming(CHECK_STEPS).spend, added)
        at = {x.name: row[0] for x, row in added if not x.arity and not x.relation}
        _require(all(structure.holds(narrowed(condition), at) for condition in conditions.every))
        pairs = [
            pair
            for condition in conditions.every
            for pair in structure.witness(condition, True, at)
        ]
        return _Confirmed(added, named_apart([*at.items(), *pairs]))

    def _with_constants(self, match: Match, system: System, conditions: Conditions) -> _Confirmed:
        """With no added operation or relation: the least witness, or else the prover's."""
        if match.values is None:
            return _least_witness(system, conditions, self._confirming(EVALUATION_STEPS))
        if self.up_to or cost(conditions.narrowed, system.size) < _QUICK_STEPS:
            with suppress(LimitError):
                return _least_witness(system, conditions, Budget(PROOF_STEPS))
        return self._provers_witness(match, system, conditions)

    def _provers_witness(self, match: Match, system: System, conditions: Conditions) -> _Confirmed:
        from catalogue.semantics.evaluation import Structure  # It loads NumPy.

        normal = match.algebra._core.normal
        structure = Structure(system, self._confirming(CHECK_STEPS).spend)
        at = {name: normal.image[x] if normal else x for name, x in (match.values or {}).items()}
        labels = [label for label in self.premises if label[0] != "C"]
        _require(all(structure.holds(narrowed(self.prover.opened[label]), at) for label in labels))
        constants = {x: at[x] for label in labels for x in self.premises[label].formula.free()}
        picks = [
            (variable, at[generator.name])
            for label in labels
            for variable, generator in self.prover.picks[label].items()
        ]
        witness = named_apart([*constants.items(), *picks])
        return _Confirmed(_constant_tables(conditions, constants), witness)

    def title(self, found: Algebra) -> str:
        name = found._core.title
        return name if len(name) <= _LONGEST_TITLE else f"This algebra of size {found.n}"

    def how_far(self) -> str:
        """Why it stopped short, and what is known."""
        if self.lower > ALGEBRA_SIZE:
            return f"None has at most {ALGEBRA_SIZE:,} elements, the limit for one algebra."
        if self.asked.shape and self.lower > self.most:
            return "None has that shape: all were tried, which gives no written proof."
        if not self.prover.decidable:
            why = "This is outside the decidable fragment"
        elif not self.smallest:
            why = f"This has more than the limit of {PROOF_WITNESSES} witnesses"
        elif self.smallest.lower >= self.smallest.upper:
            why = "A filter has no sentence that says all of it"
        else:
            why = f"The search reached the limit of {PROOF_STEPS:.0e} steps"
        return f"{why}. None has fewer than {self.lower} elements."


def _least_witness(system: System, conditions: Conditions, budget: Budget) -> _Confirmed:
    from catalogue.semantics.evaluation import Structure  # It loads NumPy.

    _require(conditions.match(system, budget.spend))
    witness = conditions.witness(system, budget.spend)
    # In the witness, a bound variable may have taken a constant's name, so we ask for them alone.
    about_constants = Node("and", tuple(node for node in conditions.every if node.free()))
    constants: dict[str, int] = {}
    if names := about_constants.free():
        sentence = close("exists", names, about_constants)
        pairs = Structure(system, budget.spend).witness(sentence, True, {})
        constants = dict(islice(pairs, len(names)))
    return _Confirmed(_constant_tables(conditions, constants), witness)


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
