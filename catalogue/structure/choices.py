"""Lists whose members are made by one choice after another, with no dead ends.

A state holds all that the choices so far mean for the later ones. So the members can be listed
lazily, and counted without listing by adding up the ways to reach each state.
"""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import groupby
from typing import Generic, NamedTuple, TypeVar

from catalogue.limits import Budget

S = TypeVar("S", bound=Hashable)
C = TypeVar("C")


def antichain(masks: Iterable[int], whole: int) -> int:
    """How many proper parts of a whole have one size. None is an intersection of the others."""
    sizes = sorted(mask.bit_count() for mask in {mask & whole for mask in masks} - {whole})
    return max((len(list(run)) for _, run in groupby(sizes)), default=0)


class Choices(NamedTuple, Generic[S, C]):
    levels: Sequence[int]
    start: S
    step: Callable[[int, S], Iterable[tuple[C, S]]]
    """The choices at a level, each with the state after it."""

    def paths(self) -> Iterator[tuple[C, ...]]:
        path: list[C] = []
        pending = [iter(self.step(self.levels[0], self.start))]
        while pending:
            del path[len(pending) - 1 :]
            if (move := next(pending[-1], None)) is None:
                pending.pop()
                continue
            choice, state = move
            if len(pending) == len(self.levels):
                yield *path, choice
            else:
                path.append(choice)
                pending.append(iter(self.step(self.levels[len(pending)], state)))

    def total(self, budget: Budget, weight: Callable[[S], int], free: Callable[[int], int]) -> int:
        """The number of paths. `weight` says how many steps it takes to make a state.

        So many choices at indices up to a level are `free`: each set of them leaves another state.
        """
        cuts = self.levels[:: max(1, 2 * len(self.levels) ** 2 // 2**15)]
        budget.spend(least := weight(self.start) * sum(1 << free(cut) for cut in cuts))
        budget.spend(-least)
        ways = Counter([self.start])
        for level in self.levels:
            later: Counter[S] = Counter()
            for state, count in ways.items():
                for _, following in self.step(level, state):
                    budget.spend(weight(following))
                    later[following] += count
            ways = later
        return ways.total()
