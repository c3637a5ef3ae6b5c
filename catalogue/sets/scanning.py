"""A pass through the algebras of some sizes, on any number of workers, in the order of IDs."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, closing
from functools import cache
from threading import TIMEOUT_MAX, Timer
from types import TracebackType

from catalogue.generation import walks
from catalogue.progress import StoppedError, note_interruption
from catalogue.sets.costs import Reach
from catalogue.sets.matching import Trial, Verdict
from catalogue.sets.selection import Resources, Selection
from catalogue.sets.source_choice import Sources
from catalogue.sets.sources import Generated, Part
from catalogue.sets.work_units import Piece
from catalogue.workbench.algebra import Algebra
from catalogue.workers.choosing import choose
from catalogue.workers.executors import Executor, Inline, Threads, run_in_order

# Loading the compiler, or starting processes, takes about this many steps.
_START_STEPS = 8 * 10**8
_PIECE_STEPS = 10**8
_LONGEST_PIECE = 50_000
# Linear algebras are made beforehand, and wait in memory for their worker.
_LONGEST_GIVEN_PIECE = 2_000


class Scan(ExitStack):
    """Use it in a `with`. An interruption then gets a note of how far the pass was complete."""

    def __init__(self, selection: Selection, resources: Resources, sentence: bool = True) -> None:
        super().__init__()
        self.selection, self.resources = selection, resources
        self.reach, self.sources = (
            Reach(selection, bool(resources.scheduler)),
            Sources(selection, resources.db),
        )
        self.reach.sentence = self.reach.sentence if sentence else None
        self.parts = cache(self.sources.of_size)
        self.stop = bytearray(1)
        self.done = self.total = 0
        self.place: tuple[int, int] | None = None
        """The size under way, and the share of it that is done in hundredths."""
        self._plain_steps = 0
        self._executor = cache(self._start)

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        trace: TracebackType | None,
    ) -> bool | None:
        self.stop[0] = 1
        if isinstance(error, KeyboardInterrupt) and self.place:
            note_interruption(error, *self.place)
        return super().__exit__(kind, error, trace)

    def stop_after(self, seconds: float) -> None:
        if seconds < TIMEOUT_MAX:
            timer = Timer(seconds, self.stop.__setitem__, (0, 1))
            timer.start()
            self.callback(timer.cancel)

    def _work(self, n: int) -> list[Part]:
        """The parts that a pass has to go through."""
        parts = [] if self.selection.impossible else self.parts(n)
        return [
            each
            for each in parts
            if each.weight and (self.reach.sentence or isinstance(each, Generated))
        ]

    def steps(self, n: int) -> int:
        return self.reach.steps(n, self._work(n))

    def plan(self, sizes: Sequence[int], first: int | None = None) -> None:
        """Refuse now what would be incomplete or endless."""
        for n in sizes:
            self.total += self.reach.estimate(n, self._work(n))
            if self.total > self.reach.limit:
                raise self.reach.refusal(n, first or sizes[0])

    def _start(self, large: bool, threads: bool) -> Executor:
        chosen = self.resources
        executor = (
            choose(chosen.jobs, chosen.scheduler, True, threads)
            if large or chosen.scheduler
            else Inline()
        )
        # Only Python hears Ctrl-C, so compiled work leaves this thread free to.
        return self.enter_context(
            closing(Threads(1) if threads and isinstance(executor, Inline) else executor)
        )

    def _verdicts(self, n: int, wanted: int) -> Iterator[tuple[Part, Piece, Verdict]]:
        reach, parts = self.reach, self._work(n)
        if not (weight := sum(part.weight for part in parts)):
            return
        self._plain_steps += weight * reach.each(n, False)
        large = self._plain_steps > _START_STEPS
        compiled = (
            reach.on_words(n)
            and walks.compiles(large)
            and weight * reach.each(n, False) > _PIECE_STEPS // 4
        )
        trial = Trial(
            n, reach.sentence, compiled, reach.on_words(n), wanted, self.stop, self.selection.tests
        )
        executor = self._executor(
            *((True, False) if self.resources.scheduler else (large or compiled, compiled))
        )
        length = min(_LONGEST_PIECE, max(1, _PIECE_STEPS // reach.each(n, compiled)))
        sent: deque[tuple[Part, Piece]] = deque()

        def pieces() -> Iterator[Piece]:
            for part in parts:
                for piece in part.pieces(
                    length if part.generates else min(length, _LONGEST_GIVEN_PIECE)
                ):
                    sent.append((part, piece))
                    yield piece

        before, steps, met, self.place = self.done, self.steps(n), 0, (n, 0)
        label = f"{'trying' if reach.sentence else 'generating'} size {n}"
        for verdict in run_in_order(executor, trial.run, pieces()):
            part, piece = sent.popleft()
            yield part, piece, verdict
            met = min(weight, met + piece.weight)
            self.done, self.place = before + steps * met // weight, (n, 100 * met // weight)
            self.resources.progress(label, self.done, max(self.total, before + steps))

    def count(self, n: int) -> int:
        """Without a sentence, this leaves each generated part with its count and its ranks."""
        if self.selection.impossible:
            return 0
        if self.reach.sentence:
            return sum(verdict.matches for _, _, verdict in self._verdicts(n, 0))
        tallies: dict[Part, list[tuple[Piece, int]]] = {}
        for part, piece, verdict in self._verdicts(n, 0):
            tallies.setdefault(part, []).append((piece, verdict.matches))
        for part in self.parts(n):
            if isinstance(part, Generated):
                part.tallies = tallies.get(part, [])
                part.count = sum(count for _, count in part.tallies)
        return sum(part.count for part in self.parts(n))

    def matches(
        self, sizes: Iterable[int], skip: int = 0, first: bool = False
    ) -> Iterator[Algebra]:
        """The matches after the first `skip`. With `first`, ask for the very first alone."""
        for n in () if self.selection.impossible else sizes:
            if self.stop[0]:
                raise StoppedError
            if not self.reach.sentence:
                yield from (algebra for part in self.parts(n) for algebra in part)
                continue
            for _, piece, (matches, places) in self._verdicts(n, 1 if first else walks.ALL):
                if skip < matches:
                    yield from piece.algebras(places[skip:], walks.compiles(False))
                skip = max(0, skip - matches)
