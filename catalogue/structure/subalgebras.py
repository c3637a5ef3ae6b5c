"""Subalgebras: a set of indices with the bottom and all joins, and a partition of each one's atoms.

Atoms in one block must have their ancestors in one block.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import combinations

from catalogue.ibsl.system import System, bits
from catalogue.limits import Budget
from catalogue.structure.choices import Choices, antichain

Blocks = dict[int, Sequence[int]]
"""For each index of a subalgebra, its blocks as masks of points."""

_State = tuple[int, frozenset[int], int]
"""The forced indices, what lies above each chosen index, and the pairs of atoms that must part."""


class _Pairs:
    """A bit for each pair of atoms on one index."""

    def __init__(self, system: System) -> None:
        indices = range(len(system.atoms))
        pairs = [pair for i in indices for pair in combinations(system.points(i), 2)]
        self.bit = {pair: 1 << i for i, pair in enumerate(pairs)}
        self.on = [
            sum(self.bit[pair] for pair in combinations(system.points(i), 2)) for i in indices
        ]
        # The pairs that must part if this one does.
        self.over = dict(self.bit)
        for (lower, upper), parents in reversed(system.edges.items()):
            first, start = system.first_atoms[lower], system.first_atoms[upper]
            for (a, p), (b, q) in combinations(enumerate(parents), 2):
                if p != q:
                    self.over[first + min(p, q), first + max(p, q)] |= self.over[
                        start + a, start + b
                    ]

    def partitions(
        self, points: range, apart: int, blocks: tuple[int, ...] = ()
    ) -> Iterator[tuple[tuple[int, ...], int]]:
        """Each partition that parts these pairs, and the pairs that must part after it."""
        if not points:
            yield blocks, apart
            return
        point = points[0]
        parted = [0] * len(blocks)
        for i, block in enumerate(blocks):
            for other in bits(block):
                parted[i] |= self.over[other, point]
        # A pair of atoms lies over one pair at most, so these masks are disjoint.
        every = sum(parted)
        for i, block in enumerate(blocks):
            if not apart & self.bit[block.bit_length() - 1, point]:
                joined = (*blocks[:i], block | 1 << point, *blocks[i + 1 :])
                yield from self.partitions(points[1:], apart | every - parted[i], joined)
        yield from self.partitions(points[1:], apart | every, (*blocks, 1 << point))


def _choices(system: System) -> Choices[_State, tuple[int, ...] | None]:
    pairs = _Pairs(system)

    def step(index: int, state: _State) -> Iterator[tuple[tuple[int, ...] | None, _State]]:
        forced, ups, apart = state
        above, rest = system.above[index], -2 << index
        later = frozenset([up & rest for up in ups])
        if not forced >> index & 1:
            yield None, (forced, later, apart & ~pairs.on[index])
        for up in ups:
            forced |= (common := up & above) & -common
        later |= {above & rest}
        for blocks, parted in pairs.partitions(system.points(index), apart):
            yield blocks, (forced & rest, later, parted & ~pairs.on[index])

    return Choices(range(len(system.atoms)), (1, frozenset(), 0), step)


def subalgebras(system: System) -> Iterator[Blocks]:
    """From the least subalgebra to the whole algebra."""
    for path in _choices(system).paths():
        yield {index: blocks for index, blocks in enumerate(path) if blocks is not None}


def count_subalgebras(system: System, budget: Budget) -> int:
    def free(cut: int) -> int:
        return antichain(system.above[: cut + 1], system.above[0] & -2 << cut)

    def steps_to_make(state: _State) -> int:
        _, ups, _ = state
        return 8 + len(ups) // 2

    return _choices(system).total(budget, steps_to_make, free)


def generated(system: System, generators: Collection[int]) -> Blocks:
    """The least subalgebra that holds these elements."""
    codes, indices = [system.codes[x] for x in generators], (1 << len(system.atoms)) - 1
    ups = {indices}
    for code in codes:
        ups |= {up & code for up in ups}
    found: Blocks = {}
    for index in sorted((up & -up).bit_length() - 1 for up in ups):
        blocks: dict[tuple[int, ...], int] = defaultdict(int)
        for point in system.points(index):
            blocks[tuple([code >> point & 1 for code in codes])] |= 1 << point
        found[index] = list(blocks.values())
    return found


def maximal(system: System) -> Iterator[Blocks]:
    """The maximal proper subalgebras.

    Each merges two atoms that have the same parents, or else drops an index that covers one other
    and has no two such atoms.
    """
    whole: Blocks = {i: [1 << p for p in system.points(i)] for i in range(len(system.atoms))}
    for index, lowers in enumerate(system.covers):
        siblings = [
            1 << p | 1 << q
            for p, q in combinations(system.points(index), 2)
            if system.ancestors[p] ^ system.ancestors[q] == 1 << p | 1 << q
        ]
        for pair in siblings:
            yield whole | {index: [pair, *[atom for atom in whole[index] if not atom & pair]]}
        if len(lowers) == 1 and not siblings:
            yield {i: blocks for i, blocks in whole.items() if i != index}
