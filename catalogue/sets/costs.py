"""What a scan will cost, and whether that is within reach.

Costs are in steps, each of about a nanosecond. They are worked out from the request and never
timed, so whether a request is refused does not depend on the speed of the machine. A wrong estimate
can make a scan slow, or refuse it needlessly, but cannot change its answer.

The cost of a size is the number of its algebras times the cost of one. That is the cost of making
the algebra, and of the table look-ups that evaluate the sentence in it. Most evaluations end long
before their worst case, so near the limit a seeded sample of algebras is evaluated instead.
"""

from collections.abc import Sequence
from functools import cached_property
from random import Random

from catalogue.errors import LimitError
from catalogue.generation import walks
from catalogue.limits import GENERATED_SIZE, Budget
from catalogue.sets.selection import Selection
from catalogue.sets.sources import Part
from catalogue.syntax.nodes import Node
from catalogue.syntax.scopes import cost, table_cost
from catalogue.workbench.core import labelling_of

# Making an algebra with the kernel run as plain Python.
_PLAIN_STEPS = 120_000
# An entry is one of the n * n entries of a table.
_COMPILED_STEPS_PER_ENTRY = 4
_TEST_STEPS_PER_ENTRY = 20_000
_LOOK_UPS_PER_COMPILED_STEP = 10
# A longer sentence takes longer to compile than it is likely to run.
_COMPILED_SYMBOLS = 3_000
_SAMPLES = 24
_SAMPLE_STEPS = 3 * 10**7
# A size is sampled if this many times its worst case is past the limit.
_SAMPLING_MARGIN = 1_000


class CostModel:
    """The costs of trying `sentence` on a selection or, with None, of only making its algebras."""

    def __init__(self, selection: Selection, sentence: Node | None, limit: int) -> None:
        self._selection, self._sentence = selection, sentence
        self.limit = limit
        """The most steps that the whole scan may take."""
        # For each size that was sampled, the mean number of look-ups in one algebra.
        self._sampled_look_ups: dict[int, int] = {}

    def is_compilable(self, n: int) -> bool:
        """Whether machine code, from the extra `fast`, can do all the work at a size."""
        return self._compilable_request and n <= GENERATED_SIZE

    @cached_property
    def _compilable_request(self) -> bool:
        if self._selection.bochvar or self._selection.tests:
            return False
        return self._sentence is None or self._sentence.size(_COMPILED_SYMBOLS) <= _COMPILED_SYMBOLS

    def steps_per_algebra(self, n: int, compiled: bool, look_ups: int | None = None) -> int:
        """The steps for one algebra. The look-ups are by default as sampled, or else at worst."""
        entries = n * n
        if self._sentence is None:
            return _COMPILED_STEPS_PER_ENTRY * entries if compiled else _PLAIN_STEPS
        if look_ups is None:
            look_ups = self._sampled_look_ups.get(n, self._worst_look_ups(n))
        if compiled and self.is_compilable(n):
            return _COMPILED_STEPS_PER_ENTRY * entries + look_ups // _LOOK_UPS_PER_COMPILED_STEP
        test_steps = _TEST_STEPS_PER_ENTRY * entries * len(self._selection.tests)
        return table_cost(n) + look_ups + test_steps

    def steps(self, n: int, parts: Sequence[Part], look_ups: int | None = None) -> int:
        """The steps for these parts of a size, by what is known already."""
        return _weight(parts) * self.steps_per_algebra(n, walks.can_compile(), look_ups)

    def estimate(self, n: int, parts: Sequence[Part]) -> int:
        """Like `steps`, but it first finds out whatever could decide about a refusal."""
        if self._needs_sample(n, parts):
            self._sampled_look_ups[n] = self._sample_look_ups(n, parts)
        plain_steps = _weight(parts) * self.steps_per_algebra(n, compiled=False)
        only_compiled_code_reaches = self.steps(n, parts) <= self.limit < plain_steps
        # In that case this loads Numba. If it fails to load, `steps` gives the plain cost.
        walks.compiles(only_compiled_code_reaches)
        return self.steps(n, parts)

    def _worst_look_ups(self, n: int) -> int:
        return cost(self._sentence, n) if self._sentence else 0

    def _needs_sample(self, n: int, parts: Sequence[Part]) -> bool:
        if not self._sentence or not self._selection.conditions or n in self._sampled_look_ups:
            return False
        at_best, at_worst = self.steps(n, parts, look_ups=0), self.steps(n, parts)
        return at_best <= self.limit < _SAMPLING_MARGIN * at_worst

    def _sample_look_ups(self, n: int, parts: Sequence[Part]) -> int:
        """The mean over a sample. An algebra that is not soon decided counts as the worst case."""
        conditions = self._selection.conditions
        assert conditions
        generator, total = Random(n), 0
        for part in generator.choices(parts, [part.weight for part in parts], k=_SAMPLES):
            budget, algebra = Budget(_SAMPLE_STEPS), part.sample(generator)
            try:
                if algebra:
                    conditions.match(labelling_of(algebra).system, budget.spend)
                total += _SAMPLE_STEPS - int(budget.left)
            except LimitError:
                total += self._worst_look_ups(n)
            if self.steps(n, parts, total // _SAMPLES) > self.limit:
                break  # The rest of the sample could only add to it.
        return min(total // _SAMPLES, self._worst_look_ups(n))

    def refusal(self, n: int, smallest: int) -> LimitError:
        """The error for a scan from the size `smallest` that passes the limit at size n."""
        cures = []
        if self.is_compilable(n) and not walks.can_compile():
            cures.append("install the extra 'fast'")
        if self._sentence:
            cures.append("use fewer variables")
        cures.append("narrow the class")
        last_cure = f"stop at size {n - 1}" if n > smallest else "take a smaller size"
        return LimitError(
            f"this is out of reach: by size {n} it would take more than the limit of "
            f"{self.limit:.0e} steps. {', '.join(cures).capitalize()}, or {last_cure}"
        )


def _weight(parts: Sequence[Part]) -> int:
    return sum(part.weight for part in parts)
