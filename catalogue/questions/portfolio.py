"""Find a smallest algebra that matches a question, or show that none does.

A match is a model of the premises of `premises.py` that also passes every filter. For `prove` it
is a counterexample. The *witnesses* are names for the elements that the premises say exist, such as
the values at which a goal fails. With those names put in, a premise is *universal* if it has no
existential quantifier left. *Added* operations are those that the user's axioms introduce.

No one method is best at finding a match, so we run a portfolio of three:

1. The prover (`prover/refutation.py`) refutes the premises, or finds a model that may not be a
   smallest one.
2. The search for a smallest model (`prover/smallest_model.py`) builds the algebras that the
   witnesses generate, and tests the universal premises in them. It handles no added operations,
   and only a limited number of witnesses.
3. The scan (`sets/scanning.py`) tries every algebra of one size after another. It handles every
   question, but reaches only small sizes.

They take turns, with ten times the work in each round, so what one of them finds quickly does not
wait for the others. They share two facts, which are true whenever the work stops:

- `match` is the smallest match that has been found.
- No match has fewer than `lower_bound` elements. Method 2 may raise this bound because every match
  is a model of the universal premises, and method 3 because it has tried all smaller algebras.

The question is settled when the match has the size of the bound, or the premises are refuted.
Neither result is shown as it is: a match goes to `confirmation.py`, and a refutation to the
checker of proofs.

The filter `shape` gives the size of each component, and so leaves finitely many algebras, all of
one size. Such a question is also settled when the bound passes that size, and `inspection.py` has
checked again that none of those algebras matches.

With added operations, the equational search (`prover/equational_search.py`) helps the prover. It
can only refute, but is much the stronger where the premises are identities or quasi-identities.
Its work is wasted whenever there is a match, so it must not hold up the three methods. It opens
with a very short turn, which is enough for most laws. After that it comes last in each round.

A further method would get a turn in `_take_turns`.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial
from math import inf
from typing import TYPE_CHECKING, Any, NamedTuple

from catalogue.errors import LimitError, NotBuiltError
from catalogue.ibsl.labelling import Labelling
from catalogue.ibsl.system import System
from catalogue.limits import (
    ALGEBRA_SIZE,
    DECISION_STEPS,
    EXPANSION_STEPS,
    PROOF_STEPS,
    Budget,
)
from catalogue.progress import Deadline, Progress, note_interruption
from catalogue.prover.candidate_models import CandidateModel
from catalogue.prover.extraction import proof_of
from catalogue.prover.refutation import Prover
from catalogue.prover.smallest_model import Smallest
from catalogue.questions.attempts import Attempt, Method, Obstacle, next_steps
from catalogue.questions.inspection import inspect_class
from catalogue.questions.premises import Origin, ambiguous_symbols, premises_of
from catalogue.semantics.conditions import read_sentence
from catalogue.semantics.points import PointAlgebra
from catalogue.semantics.quasivarieties import Coded
from catalogue.sets.selection import Resources, Selection
from catalogue.syntax.scopes import negation_normal
from catalogue.workbench.algebra import Algebra
from catalogue.workbench.core import Core, core_of, system_of

if TYPE_CHECKING:
    from catalogue.expanding.theories import AddedTheory
    from catalogue.prover.equational_search import EquationalSearch
    from catalogue.sets.scanning import Planning, Scan

# The steps that each method may take in each round. A round is known by its steps, so
# `steps == PROOF_STEPS` means the last one.
_ROUNDS = PROOF_STEPS // 100, PROOF_STEPS // 10, PROOF_STEPS
# The equational search opens with this share of the steps of the first round.
_OPENING_SHARE = 0.2
# At the end of a round, it gets this multiple of the round's steps. The prover and the scan have
# had twice the round's steps between them, so it stays below half of the work.
_EQUATIONAL_SHARE = 1.5
# Making an algebra from a model, and finding its representative, takes so many steps for each
# entry of its table.
_STEPS_PER_TABLE_ENTRY = 10_000
# Sentence number k says that there are more than k trivial components.
_MORE_TRIVIAL_COMPONENTS_THAN = "exists x x' = x", "exists x exists y (x' = x & y' = y & x != y)"


class _Turn(Budget):
    """The budget of one turn. After each hundredth of it, it reports progress and reads the clock.

    It raises `LimitError` when its steps are spent, and `StoppedError` after the deadline.
    """

    def __init__(self, steps: float, label: str, progress: Progress, deadline: Deadline) -> None:
        super().__init__(steps)
        self._steps = steps
        self._label = label
        self._progress = progress
        self._deadline = deadline
        self._left_at_next_report = 0.99 * steps

    def spend(self, steps: int) -> None:
        super().spend(steps)
        if self.left < self._left_at_next_report:
            self._left_at_next_report = self.left - self._steps / 100
            self._deadline.check()
            self._progress(self._label, int(self._steps - self.left), int(self._steps))


class Match(NamedTuple):
    algebra: Algebra
    witnesses: dict[str, int] | None
    """The elements that the prover's witnesses stand for. None if the scan found the algebra."""
    has_least_id: bool
    """Whether it is known that no match has a smaller ID."""


class Portfolio:
    """The three methods at work on one question. Its public attributes are for reading.

    Without `up_to`, any match of the least size will do. With it, the match with the least ID is
    wanted, and only up to that size. After `seconds`, any method raises `StoppedError`.
    """

    def __init__(
        self, asked: Selection, resources: Resources, up_to: int | None, seconds: float | None
    ) -> None:
        self.asked = asked
        self.up_to = up_to
        self.deadline = Deadline(seconds)
        self.largest_size = min(up_to or ALGEBRA_SIZE, sum(asked.shape or [ALGEBRA_SIZE]))
        """No larger match is sought. A shape fixes the size."""
        self.premises = premises_of(asked)
        self.prover = self._new_prover()
        self.match: Match | None = None
        """The smallest match so far. It may be larger than `largest_size`."""
        self.lower_bound = asked.least_size
        """No match has fewer elements."""
        self.inspected: list[str] | None = None
        """The forms of all the algebras of a finite class, once it is checked that none matches."""

        self._resources = resources
        # With a least size, the witnesses of a smallest match need not generate it.
        self._smallest = Smallest.of(self.prover) if asked.least_size == 1 else None
        """The search for a smallest model, or None if it cannot handle this question."""
        self._large_models = False
        """Whether the prover may build large algebras. At first it leaves models to method 2."""
        self._methods_tried: dict[Method, None] = {}
        """In the order of their first turns."""
        self._equational = self._new_equational_search()
        """The equational search, or None if it cannot help with this question."""
        self._without_tables: set[System] = set()
        """The algebras that a turn of the scan has ruled out. The next turn may meet them again."""

    @property
    def refuted(self) -> bool:
        """Whether the premises are known to have no model."""
        return self.prover.refuted or bool(self._equational and self._equational.refuted)

    def refutation(self, budget: Budget) -> dict[str, Any]:
        """The steps that refute the premises, as the checker of proofs reads them."""
        if self._equational and self._equational.refuted:
            return self._equational.proof(budget)
        return proof_of(self.prover, budget)

    @property
    def is_settled(self) -> bool:
        """Whether we have the match that is wanted, or it is shown that there is none."""
        if self.match and self.match.algebra.n <= min(self.lower_bound, self.largest_size):
            return self.match.has_least_id or self.up_to is None
        return self.refuted or self.inspected is not None

    @property
    def has_sizes_left(self) -> bool:
        """Whether some size that was asked for may still have a match."""
        return self.lower_bound <= self.largest_size

    @cached_property
    def theory(self) -> "AddedTheory":
        """The conditions on the added symbols, for finding their tables on a given algebra."""
        from catalogue.expanding.theories import AddedTheory  # It loads NumPy.

        assert self.asked.conditions
        return AddedTheory.of(self.asked.conditions.symbols, self.asked.conditions.expanding)

    def budget(self, steps: float, label: str) -> Budget:
        """A budget that keeps this question's deadline, and reports progress under a label."""
        return _Turn(steps, label, self._resources.progress, self.deadline)

    def run(self, rounds: Sequence[int] | None = None) -> None:
        """Work until the question is settled or the rounds are over. Each is a number of steps."""
        try:
            self._take_turns(rounds or _ROUNDS)
        except KeyboardInterrupt as error:
            if self.lower_bound > 1:
                note_interruption(error, self.lower_bound)
            raise

    def _take_turns(self, rounds: Sequence[int]) -> None:
        """Each round has method 1, method 2, method 1 again on large algebras, and method 3.

        The equational search has a turn before the first round, and one at the end of each.
        """
        self._opening_turn(_OPENING_SHARE * rounds[0])
        if self.refuted:
            return
        for steps in rounds:
            self._prover_turn(steps)
            self._smallest_model_turn(steps)
            self._large_model_turn(steps)
            with suppress(LimitError):
                self._collect_matches(steps)
            # With `up_to`, the last scan is `scan_remaining_sizes`, which has no budget.
            scans_later = self.up_to is not None and steps == PROOF_STEPS
            if not self.is_settled and self.has_sizes_left and not scans_later:
                self._scan_turn(steps)
            if self.asked.shape and not self.is_settled and not self.has_sizes_left:
                self._inspection_turn(steps)
            # With `up_to`, the scan is enough for an answer, and a refutation only improves it.
            needs_refutation = self.up_to is None or (self.has_sizes_left and not scans_later)
            if needs_refutation or steps == rounds[0]:
                self._equational_turn(_EQUATIONAL_SHARE * steps)
            if self.is_settled or self._has_done_enough(steps):
                return

    def _has_done_enough(self, steps: int) -> bool:
        """Whether to stop, now that no size up to `up_to` is left.

        That answers the question. A proof that no size at all has a match would be a better
        answer, so the prover gets a second round, unless a model shows that there is no proof.
        """
        if self.up_to is None or self.has_sizes_left:
            return False
        return bool(self.prover.model or self.match) or steps > _ROUNDS[0]

    # Method 1: the prover.

    def _new_prover(self, *further_premises: str, with_goal: bool = True) -> Prover:
        formulas = {
            label: premise.formula
            for label, premise in self.premises.items()
            if with_goal or premise.origin is not Origin.GOAL
        }
        constants = [name for formula in formulas.values() for name in formula.free()]
        for text in further_premises:
            sentence, _ = read_sentence(text, (), False)
            formulas[text] = negation_normal(sentence, constants)
        within = [Coded.of(system_of(generator)) for generator in self.asked.quasivariety or ()]
        return Prover(formulas, self.asked.bochvar, within)

    def quickly_refutes(self, *further_premises: str, with_goal: bool = True) -> bool:
        """Whether a short, separate search shows that the premises and some more have no model."""
        prover = self._new_prover(*further_premises, with_goal=with_goal)
        prover.run(self.budget(_ROUNDS[0] // 2, "proving"))
        return prover.refuted

    def _new_equational_search(self) -> "EquationalSearch | None":
        if not self.prover.expands:
            return None
        from catalogue.prover.equational_search import EquationalSearch  # Few questions need it.

        formulas = {label: premise.formula for label, premise in self.premises.items()}
        search = EquationalSearch(formulas, self.asked.bochvar)
        return search if search.may_succeed else None

    def _opening_turn(self, steps: float) -> None:
        """Let the equational search go first, if it can use all that the prover can."""
        search = self._equational
        if search and search.uses_every_premise and not self.asked.quasivariety:
            self._equational_turn(steps)

    def _equational_turn(self, steps: float) -> None:
        if self._equational and not self.match and not self.is_settled:
            self._methods_tried["prover"] = None
            self._equational.run(self.budget(steps, "proving"))

    def _prover_turn(self, steps: int) -> None:
        self._methods_tried["prover"] = None
        # A search that need not end gets less work than one that is sure to.
        allowed = steps if self.prover.decidable else min(steps, DECISION_STEPS)
        self.prover.run(self.budget(allowed, "proving"), large_models=self._large_models)

    def _large_model_turn(self, steps: int) -> None:
        """Let the prover build large algebras, if method 2 cannot be expected to find a model."""
        may_find_small_model = self._smallest is not None and self._smallest.lower < inf
        if may_find_small_model and steps != PROOF_STEPS:
            return
        self._large_models = True
        # A search that need not end gets no steps beyond those of `_prover_turn`.
        allowed = steps if self.prover.decidable else 0
        self.prover.run(self.budget(allowed, "proving"), large_models=True)

    # Method 2: the search for a smallest model.

    def _smallest_model_turn(self, steps: int) -> None:
        if not self._smallest or self.prover.refuted:
            return
        self._methods_tried["smallest_model"] = None
        label = "seeking a smallest model"
        for_any_model = self.budget(steps // 10, label)
        self._smallest.run(self.budget(steps, label), for_any_model, self.largest_size)
        self.lower_bound = max(self.lower_bound, int(min(self._smallest.lower, ALGEBRA_SIZE + 1)))

    def _collect_matches(self, steps: int) -> None:
        """Take the models that methods 1 and 2 have found, where they are matches."""
        smallest = self._smallest
        for model in (self.prover.model, smallest.best if smallest else None):
            match = self._as_match(model, steps) if model else None
            if match and (not self.match or match.algebra.n < self.match.algebra.n):
                self.match = match
        knows_least_size = smallest is not None and smallest.upper == self.lower_bound
        if smallest and knows_least_size and self.has_sizes_left and not self.is_settled:
            self._try_all_smallest_models(smallest, steps)

    def _as_match(self, model: PointAlgebra, steps: int) -> Match | None:
        """A model of the universal premises as a match, unless it fails another or a filter."""
        # If the question is decidable, all its premises are universal.
        satisfies_all_premises = self.prover.decidable or model is self.prover.model
        if not satisfies_all_premises and not self._satisfies_existential_premises(model, steps):
            return None
        system, values = model.system()
        algebra = Algebra(Core(Labelling(system), self._resources.db))
        if not self.asked.fits(algebra):
            return None
        # The prover may have named further generators, which a model of method 2 does not have.
        names = [generator.name for generator in self.prover.generators]
        return Match(algebra, dict(zip(names, values, strict=False)), has_least_id=False)

    def _satisfies_existential_premises(self, model: PointAlgebra, steps: int) -> bool:
        budget = self.budget(steps, "checking")
        candidate = CandidateModel(model.points, self.prover.witnesses, model.bochvar, budget)
        is_whole_algebra = candidate.restrict(ALGEBRA_SIZE)
        return is_whole_algebra and self.prover.satisfies_existential_premises(candidate)

    def _try_all_smallest_models(self, smallest: Smallest, steps: int) -> None:
        """Settle the least size at which the universal premises have a model.

        In a match of that size, the witnesses generate a subalgebra. Universal premises hold in
        subalgebras, and no smaller algebra satisfies them, so this subalgebra is the whole match.
        Hence method 2 lists every match of that size. If there is none, the lower bound rises.
        """
        budget = self.budget(steps, "listing the smallest models")
        matches: dict[System, Match] = {}
        for model in smallest.within(self.lower_bound, budget):
            budget.spend(_STEPS_PER_TABLE_ENTRY * model.size**2)
            if match := self._as_match(model, steps):
                if self.up_to is None:
                    self.match = match
                    return
                matches[core_of(match.algebra).shown] = match
        if not matches:
            self.lower_bound += 1
            return

        def order_of_ids(representative: System) -> tuple[int, Any]:
            if representative.linear:
                return 0, matches[representative].algebra.number
            return 1, representative.precedence

        self.match = matches[min(matches, key=order_of_ids)]._replace(has_least_id=True)

    # Method 3: the scan.

    def scan(
        self,
        for_tables: Budget | None = None,
        *,
        step_limit: int | None = None,
        try_each: bool = False,
    ) -> "Scan":
        """A scan for the matches, which stops at the deadline.

        With added symbols, an algebra matches if it has tables for them. The search for those is
        charged to `for_tables`, or else each algebra has a budget of its own.
        """
        from catalogue.sets.scanning import Scan  # It loads the generator and the index.

        asked, resources = self.asked, self._resources
        if self.prover.expands and (for_tables is not None or self.deadline.is_set):
            # Workers could share neither a budget nor a deadline, so this stays in one process.
            asked = replace(asked, also=(partial(self._has_tables, for_tables),))
            resources = resources._replace(jobs=1, scheduler=None)
        elif self.prover.expands:
            asked = replace(asked, also=(self.theory.has_model,))
        if asked.all and not asked.bochvar:
            asked = replace(asked, most_trivial=self._most_trivial_components)
        return Scan(
            asked, resources, deadline=self.deadline, step_limit=step_limit, try_each=try_each
        )

    def _has_tables(self, budget: Budget | None, system: System) -> bool:
        if system in self._without_tables:
            return False
        if budget is None:
            # This scan is the last, and may be very long, so its algebras are not remembered.
            return self.theory.has_model(system, self.budget(EXPANSION_STEPS, "seeking tables"))
        has_tables = self.theory.has_model(system, budget)
        if not has_tables:
            self._without_tables.add(system)
        return has_tables

    @cached_property
    def _most_trivial_components(self) -> int | None:
        """0 or 1, if no match can have more. Most IBSLs have more, and the scan then skips them."""
        for number, has_more in enumerate(_MORE_TRIVIAL_COMPONENTS_THAN):
            if self.quickly_refutes(has_more):
                return number
        return None

    def _scan_turn(self, steps: int) -> None:
        """Scan whole sizes, from the lower bound up, for as long as they fit into the steps."""
        from catalogue.sets.scanning import Planning  # It loads the generator and the index.

        for_tables = self.budget(steps, "seeking tables")
        with self.scan(for_tables, step_limit=steps) as scan, suppress(LimitError, NotBuiltError):
            self._take_first_match(scan, Planning.EACH_SIZE)

    def scan_remaining_sizes(self) -> None:
        """After `run`, scan on to `up_to` for as long as that takes.

        A scan that is out of reach is refused, but only after the quick sizes, since one of those
        may have a match. With a deadline nothing is refused, because the scan stops in time.
        """
        from catalogue.sets.scanning import Planning  # It loads the generator and the index.

        planning = Planning.NONE if self.deadline.is_set else Planning.QUICK_SIZES_FIRST
        with self.scan() as scan:
            try:
                self._take_first_match(scan, planning)
            except (LimitError, NotBuiltError) as error:
                first = self.asked.least_size
                if self.lower_bound == first:
                    raise
                since = f" from {first} on" if first > 1 else ""
                covered = f"No size{since} before {self.lower_bound} has a match"
                raise type(error)(f"{error}. {covered}") from None

    def _take_first_match(self, scan: "Scan", planning: "Planning") -> None:
        """Scan for a better match, and raise the lower bound however the scan ends."""
        self._methods_tried["scan"] = None
        try:
            algebra = scan.first_match(self._sizes_to_scan(), planning)
        finally:
            self.lower_bound = scan.complete_before or self.lower_bound
        if algebra is not None:
            self.match = Match(algebra, None, has_least_id=True)

    def _sizes_to_scan(self) -> range:
        """The sizes that may have a better match than the one at hand."""
        last = self.largest_size
        if self.match and self.match.algebra.n <= last:
            wants_lesser_id = self.up_to is not None and not self.match.has_least_id
            last = self.match.algebra.n if wants_lesser_id else self.match.algebra.n - 1
        return range(self.lower_bound, last + 1)

    def _inspection_turn(self, steps: int) -> None:
        """No algebra of the shape matches. Make that a proof, if the steps allow its check."""
        if steps < PROOF_STEPS and ambiguous_symbols(self.asked, proof_uses_assumptions=False):
            # The user may not mean a symbol such as `<=` as we read it. The assumptions that a
            # refutation cites can remove that doubt, and an inspection cannot. So the inspection
            # waits for the last round.
            return
        self._methods_tried["inspection"] = None
        budget = self.budget(steps, "checking every algebra of the shape")
        with suppress(LimitError):
            self.inspected = inspect_class(self.asked, self._resources, budget)

    # What is known if the question stays open.

    def attempt(self, obstacle: Obstacle | None = None) -> Attempt:
        """An account of the work so far, with the obstacle that kept the question open.

        Pass an obstacle that only the caller knows of, such as the deadline. Otherwise it is
        inferred from the state of the methods.
        """
        obstacle = obstacle or self._obstacle()
        has_goal = any(premise.origin is Origin.GOAL for premise in self.premises.values())
        return Attempt(
            methods=tuple(self._methods_tried),
            obstacle=obstacle,
            lower_bound=self.lower_bound,
            least_size=self.asked.least_size,
            next_steps=next_steps(obstacle, has_goal=has_goal, has_shape=bool(self.asked.shape)),
        )

    def _obstacle(self) -> Obstacle:
        if self.lower_bound > ALGEBRA_SIZE:
            return "size"
        if self.asked.shape and not self.has_sizes_left:
            return "class_size"
        if not self.prover.decidable:
            return "added_symbols" if self.prover.expands else "quantifiers"
        if not self._smallest:
            return "witnesses"
        if self._smallest.lower >= self._smallest.upper:
            # The premises have a smallest model, so it can only be that a filter rejects it.
            return "filter"
        return "steps"
