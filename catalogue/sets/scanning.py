"""A scan: one pass through the algebras of some sizes, in the order of IDs.

Everything that tries algebras one by one goes through `Scan`: listing, counting, searching and the
web pages. For each size it goes through these stages:

1. `source_choice.py` gives the parts that hold the algebras which the filters leave.
2. `costs.py` estimates the work, which decides whether to compile it and to start workers.
3. Each part is cut into pieces (`work_units.py`), and a worker runs a `Trial` (`matching.py`) on
   each piece. It sends back only the places of the matches, which are their positions in the piece.
4. The results are taken in the order of the pieces, and the algebras at those places are made.

Stage 4 makes the answer the same for any number of workers. It also means that everything before
`Scan.place` has been tried, so a scan that is stopped can say exactly how far it came.

The user's formulas are joined into one *sentence*, and a *match* is an algebra that satisfies it.
Work is measured in *steps*, each of about a nanosecond.
"""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, closing
from enum import Enum, auto
from functools import cache
from threading import TIMEOUT_MAX, Timer
from types import TracebackType
from typing import NamedTuple, Self

from catalogue.generation import walks
from catalogue.limits import CLUSTER_STEPS, DECISION_STEPS, EVALUATION_STEPS, Budget
from catalogue.progress import Deadline, StoppedError, note_interruption
from catalogue.sets.costs import CostModel
from catalogue.sets.matching import PieceResult, Trial
from catalogue.sets.selection import Resources, Selection
from catalogue.sets.source_choice import Sources
from catalogue.sets.sources import GeneratedPart, Part
from catalogue.sets.work_units import Piece
from catalogue.syntax.nodes import TRUE, Node
from catalogue.workbench.algebra import Algebra
from catalogue.workers.choosing import choose
from catalogue.workers.executors import Executor, Inline, Threads, run_in_order

# Loading the compiler, or starting processes, takes about this many steps.
_START_STEPS = 8 * 10**8
# A piece is about this much work, so that progress is reported several times a second.
_PIECE_STEPS = 10**8
_LONGEST_PIECE = 50_000
# A piece that does not generate its own algebras holds them in memory, so it is kept shorter.
_LONGEST_GIVEN_PIECE = 2_000
# A search takes this many steps before it asks whether it can reach its largest size.
_QUICK_STEPS = 2 * DECISION_STEPS


class ScanPlace(NamedTuple):
    """How far a scan has come. Every earlier size is complete."""

    size: int
    percent: int
    """How much of this size is done."""


class Planning(Enum):
    """At what moment `Scan.first_match` checks that its sizes are within the step limit."""

    EACH_SIZE = auto()
    """A size is refused when its turn comes."""
    QUICK_SIZES_FIRST = auto()
    """The quick sizes are tried. If none has a match, all the others must be within reach."""
    NONE = auto()
    """No size is refused for its cost. This is for a scan that a deadline will stop."""


class Scan(ExitStack):
    """One pass through the algebras of a selection.

    Count and list inside a `with`. Leaving it stops the workers, and gives a KeyboardInterrupt a
    note of how far the pass was complete. The mode is fixed when the scan is made:

    - `deadline`: once it has passed, the scan raises StoppedError.
    - `step_limit`: `plan` refuses more work than this. It replaces the usual limit.
    - `try_each`: go through every algebra even if there is no formula, so that the deadline and
      `place` apply within a size.
    - `ignore_formulas`: leave out all that has to be tried on each algebra. What remains can be
      ranked without a further pass.
    """

    def __init__(
        self,
        selection: Selection,
        resources: Resources,
        *,
        deadline: Deadline | None = None,
        step_limit: int | None = None,
        try_each: bool = False,
        ignore_formulas: bool = False,
    ) -> None:
        super().__init__()
        self._selection, self._resources = selection, resources
        self._deadline = deadline or Deadline(None)
        self._sentence = None if ignore_formulas else _sentence_to_try(selection, try_each)
        if step_limit is None:
            step_limit = CLUSTER_STEPS if resources.scheduler else EVALUATION_STEPS
        self._costs = CostModel(selection, self._sentence, step_limit)
        self._sources = Sources(selection, resources.db)
        self.parts = cache(self._sources.of_size)
        """The parts of a size. It raises an error for a size that no source has in full."""
        self._executor = cache(self._start_executor)
        # One byte, so that machine code on another thread can read it too.
        self._stop_flag = bytearray(1)
        self._place: ScanPlace | None = None
        self._steps_done = 0
        self._steps_planned = 0
        # What the sizes begun so far would cost without the compiler.
        self._plain_steps = 0

    def __enter__(self) -> Self:
        seconds = self._deadline.seconds_left
        if seconds < TIMEOUT_MAX:
            # Machine code cannot look at the clock, so a timer raises the flag for it.
            timer = Timer(seconds, self._stop)
            timer.start()
            self.callback(timer.cancel)
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        trace: TracebackType | None,
    ) -> bool | None:
        self._stop()
        if isinstance(error, KeyboardInterrupt) and self._place:
            note_interruption(error, self._place.size, self._place.percent)
        return super().__exit__(kind, error, trace)

    def _stop(self) -> None:
        self._stop_flag[0] = 1

    @property
    def place(self) -> ScanPlace | None:
        """How far the algebras have been tried, or None if that has not begun."""
        return self._place

    @property
    def complete_before(self) -> int | None:
        """After `first_match`, however it ended: none of its sizes before this one has a match."""
        return self._place.size if self._place else None

    def is_stored(self, n: int) -> bool:
        """Whether the user's catalogue has all the algebras of this size."""
        return n in self._sources.stored_sizes

    def plan(self, sizes: Sequence[int], smallest: int | None = None) -> None:
        """Add these sizes to the planned work, and raise LimitError if that is now too much.

        `smallest` only affects the advice in the error. If size n passes the limit, the advice is
        to stop at size n - 1, provided that this is at least `smallest`. By default `smallest` is
        the first of `sizes`.
        """
        for n in sizes:
            self._steps_planned += self._costs.estimate(n, self._parts_to_pass(n))
            if self._steps_planned > self._costs.limit:
                raise self._costs.refusal(n, smallest or sizes[0])

    def count(self, n: int) -> int:
        """The number of matches of a size.

        With no sentence to try, this also surveys the generated parts, so they can then be ranked.
        """
        if self._selection.impossible:
            return 0
        if self._sentence:
            return sum(result.matches for _, _, result in self._results(n, wanted=0))
        tallies: dict[Part, list[tuple[Piece, int]]] = {}
        for part, piece, result in self._results(n, wanted=0):
            tallies.setdefault(part, []).append((piece, result.matches))
        for part in self.parts(n):
            if isinstance(part, GeneratedPart):
                part.record_survey(tallies.get(part, []))
        return sum(part.count for part in self.parts(n))

    def matches(self, sizes: Iterable[int], skip: int = 0) -> Iterator[Algebra]:
        """The matches of these sizes in the order of IDs, without the first `skip` of them."""
        return self._matches(sizes, skip, wanted=walks.ALL)

    def first_match(self, sizes: range, planning: Planning) -> Algebra | None:
        """The match with the least ID. If an error ends the search, see `complete_before`."""
        planned_to_the_end = False
        for n in sizes:
            self._place = ScanPlace(n, 0)
            if planning is Planning.EACH_SIZE:
                self.plan([n])
            elif planning is Planning.QUICK_SIZES_FIRST and not planned_to_the_end:
                planned_to_the_end = not self._is_quick(n)
                self._steps_planned = self._steps_done
                self.plan(range(n, sizes.stop) if planned_to_the_end else [n], smallest=1)
            match = next(self._matches([n], skip=0, wanted=1), None)
            if match is not None:
                return match
        if sizes:
            self._place = ScanPlace(sizes.stop, 0)
        return None

    def steps_between_reports(self, n: int) -> int:
        """The steps that one algebra of this size takes. No progress is reported during them."""
        if self._sentence and self._steps(n):
            return self._costs.steps_per_algebra(n, compiled=False)
        return 0

    def _is_quick(self, n: int) -> bool:
        return self.is_stored(n) or self._steps_done + self._steps(n) <= _QUICK_STEPS

    def _steps(self, n: int) -> int:
        return self._costs.steps(n, self._parts_to_pass(n))

    def _parts_to_pass(self, n: int) -> list[Part]:
        """The parts that workers go through. With no sentence, most parts know their counts."""
        if self._selection.impossible:
            return []
        parts = [part for part in self.parts(n) if part.weight]
        if self._sentence:
            return parts
        return [part for part in parts if isinstance(part, GeneratedPart)]

    def _matches(self, sizes: Iterable[int], skip: int, wanted: int) -> Iterator[Algebra]:
        """The loop behind every listing. A piece reports at most `wanted` of its matches."""
        if self._selection.impossible:
            return
        for n in sizes:
            if self._sentence:
                self._place = ScanPlace(n, 0)
            if self._stop_flag[0]:
                raise StoppedError
            if self._sentence:
                for _, piece, result in self._results(n, wanted):
                    if skip < result.matches:
                        # Use the compiled generator if it is loaded, but do not load it for this.
                        compiled = walks.compiles(worthwhile=False)
                        yield from piece.algebras(result.places[skip:], compiled)
                    skip = max(0, skip - result.matches)
            else:
                for part in self.parts(n):
                    for algebra in part:
                        if skip:
                            skip -= 1
                        else:
                            yield algebra

    def _results(self, n: int, wanted: int) -> Iterator[tuple[Part, Piece, PieceResult]]:
        """What the workers find in each piece of a size, in order. It keeps `place` up to date.

        `wanted` says which matches of a piece are reported by their places: 0 for none, so that
        they are only counted, 1 for the first, or `walks.ALL`.
        """
        parts = self._parts_to_pass(n)
        weight = sum(part.weight for part in parts)
        if not weight:
            return
        trial, executor = self._prepare(n, weight, wanted)
        steps_per_algebra = self._costs.steps_per_algebra(n, trial.compiled)
        length = min(_LONGEST_PIECE, max(1, _PIECE_STEPS // steps_per_algebra))
        in_flight: deque[tuple[Part, Piece]] = deque()

        def pieces() -> Iterator[Piece]:
            for part in parts:
                part_length = length if part.generates else min(length, _LONGEST_GIVEN_PIECE)
                for piece in part.pieces(part_length):
                    in_flight.append((part, piece))
                    yield piece

        label = f"trying size {n}" if self._sentence else f"generating size {n}"
        steps_before, steps, weight_done = self._steps_done, self._steps(n), 0
        self._place = ScanPlace(n, 0)
        for result in run_in_order(executor, trial.run, pieces()):
            part, piece = in_flight.popleft()
            yield part, piece, result
            # The weights of generated pieces are estimates, and may add up to too much.
            weight_done = min(weight, weight_done + piece.weight)
            self._steps_done = steps_before + steps * weight_done // weight
            self._place = ScanPlace(n, 100 * weight_done // weight)
            total = max(self._steps_planned, steps_before + steps)
            self._resources.progress(label, self._steps_done, total)

    def _prepare(self, n: int, weight: int, wanted: int) -> tuple[Trial, Executor]:
        """How and where `weight` algebras are tried. Only a large job repays a costly start."""
        plain_steps = weight * self._costs.steps_per_algebra(n, compiled=False)
        self._plain_steps += plain_steps
        large = self._plain_steps > _START_STEPS
        # Even when the compiler is loaded, we do not compile for a small fraction of one piece.
        compiled = (
            self._costs.is_compilable(n)
            and walks.compiles(worthwhile=large)
            and plain_steps > _PIECE_STEPS // 4
        )
        trial = Trial(n, self._sentence, compiled, wanted, self._stop_flag, self._selection.tests)
        if self._resources.scheduler:
            return trial, self._executor(large=True, threads=False)
        return trial, self._executor(large=large or compiled, threads=compiled)

    def _start_executor(self, large: bool, threads: bool) -> Executor:
        executor: Executor = Inline()
        if large:
            jobs, scheduler = self._resources.jobs, self._resources.scheduler
            executor = choose(jobs, scheduler, large=True, threads=threads)
        if threads and isinstance(executor, Inline):
            # Only Python code hears Ctrl-C, so machine code must not run on the main thread.
            executor = Threads(1)
        return self.enter_context(closing(executor))


def _sentence_to_try(selection: Selection, try_each: bool) -> Node | None:
    """What is evaluated in each algebra, or None if the algebras need not be looked at."""
    if selection.evaluates and selection.conditions:
        return selection.conditions.narrowed
    return TRUE if selection.evaluates or try_each else None


def matches_within(
    sizes: range, selection: Selection, resources: Resources, budget: Budget
) -> Iterator[Algebra]:
    """Yield the matches in the order of IDs, and raise LimitError if the budget runs out first.

    All the work is done in this process.
    """
    charged = 0

    def charge(label: str, done: int, total: int) -> None:
        nonlocal charged
        budget.spend(done - charged)
        charged = done

    with Scan(selection, resources._replace(progress=charge, jobs=1, scheduler=None)) as scan:
        for n in sizes:
            # One algebra cannot be interrupted, so it is paid for in advance.
            budget.spend(scan.steps_between_reports(n))
            yield from scan.matches([n])
