"""What a pass will cost, in steps of about a nanosecond, and whether that is within reach."""

from collections.abc import Sequence
from functools import cached_property
from random import Random

from catalogue.errors import LimitError
from catalogue.generation import walks
from catalogue.limits import CLUSTER_STEPS, EVALUATION_STEPS, GENERATED_SIZE, Budget
from catalogue.sets.selection import Selection
from catalogue.sets.sources import Part
from catalogue.syntax.nodes import TRUE
from catalogue.syntax.scopes import cost, table_cost
from catalogue.workbench.core import labelling_of

# Making an algebra with the kernel as it stands.
_PLAIN_STEPS = 120_000
_COMPILED_STEPS_PER_ENTRY = 4
_LOOK_UPS_PER_COMPILED_STEP = 10
# A longer sentence takes longer to compile than it is likely to run.
_COMPILED_SYMBOLS = 3_000
_TEST_STEPS_PER_ENTRY = 20_000
_SAMPLES = 24
_SAMPLE_STEPS = 3 * 10**7


class Reach:
    def __init__(self, selection: Selection, cluster: bool) -> None:
        self.selection = selection
        self.limit = CLUSTER_STEPS if cluster else EVALUATION_STEPS
        self.sentence = None
        if selection.evaluates:
            self.sentence = selection.conditions.narrowed if selection.conditions else TRUE
        self._look_ups: dict[int, int] = {}

    @cached_property
    def _compilable(self) -> bool:
        small = self.sentence is None or self.sentence.size(_COMPILED_SYMBOLS) <= _COMPILED_SYMBOLS
        return small and not (self.selection.bochvar or self.selection.tests)

    def on_words(self, n: int) -> bool:
        """Whether the extra `fast` can do all the work at a size."""
        return self._compilable and n <= GENERATED_SIZE

    def _worst(self, n: int) -> int:
        return cost(self.sentence, n) if self.sentence else 0

    def each(self, n: int, compiled: bool, look_ups: int | None = None) -> int:
        """The steps for one algebra: as sampled, or else at worst."""
        if self.sentence is None:
            return _COMPILED_STEPS_PER_ENTRY * n * n if compiled else _PLAIN_STEPS
        if look_ups is None:
            look_ups = self._look_ups.get(n, self._worst(n))
        tests = _TEST_STEPS_PER_ENTRY * n * n * len(self.selection.tests)
        if compiled and self.on_words(n):
            return _COMPILED_STEPS_PER_ENTRY * n * n + look_ups // _LOOK_UPS_PER_COMPILED_STEP
        return table_cost(n) + look_ups + tests

    def steps(self, n: int, parts: Sequence[Part], look_ups: int | None = None) -> int:
        return sum(part.weight for part in parts) * self.each(n, walks.can_compile(), look_ups)

    def _sample(self, n: int, parts: Sequence[Part]) -> None:
        """An algebra that is not decided in a moment counts as the worst case."""
        assert self.selection.conditions
        generator, total = Random(n), 0
        for part in generator.choices(parts, [part.weight for part in parts], k=_SAMPLES):
            budget, algebra = Budget(_SAMPLE_STEPS), part.sample(generator)
            try:
                if algebra:
                    self.selection.conditions.match(labelling_of(algebra).system, budget.spend)
                total += _SAMPLE_STEPS - int(budget.left)
            except LimitError:
                total += self._worst(n)
            if self.steps(n, parts, total // _SAMPLES) > self.limit:
                break
        self._look_ups[n] = min(total // _SAMPLES, self._worst(n))

    def estimate(self, n: int, parts: Sequence[Part]) -> int:
        """The steps for a size. A sample replaces the worst case where that could matter."""
        doubtful = self.steps(n, parts, 0) <= self.limit < 1_000 * self.steps(n, parts)
        if doubtful and self.sentence and self.selection.conditions and n not in self._look_ups:
            self._sample(n, parts)
        plain = sum(part.weight for part in parts) * self.each(n, False)
        # What only compiled code can reach is promised only once Numba is seen to load.
        walks.compiles(self.steps(n, parts) <= self.limit < plain)
        return self.steps(n, parts)

    def refusal(self, n: int, first: int) -> LimitError:
        cures = ["use fewer variables"] if self.sentence else []
        cures += [
            "narrow the class",
            f"stop at size {n - 1}" if n > first else "take a smaller size",
        ]
        if self.on_words(n) and not walks.can_compile():
            cures.insert(0, "install the extra 'fast'")
        return LimitError(
            f"this is out of reach: by size {n} it would take more than the limit of "
            f"{self.limit:.0e} steps. {', '.join(cures[:-1]).capitalize()}, or {cures[-1]}"
        )
