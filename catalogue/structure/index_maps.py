"""Maps between index lattices that keep the bottom and all joins, by constraint propagation."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

from catalogue.ibsl.graphs import Graph
from catalogue.ibsl.isomorphism import graph_of
from catalogue.ibsl.system import System, bits
from catalogue.limits import Budget
from catalogue.structure.atom_maps import largest_matching

# A failure that took this many tries is worth sparing the choices that are symmetric to it.
_COSTLY_TRIES = 8


class Order:
    """The index lattice of a system, or its dual. Indices keep their numbers."""

    def __init__(self, system: System, dual: bool) -> None:
        self.system, self.size = system, len(system.atoms)
        self.up: Sequence[int] = system.above
        self.down: Sequence[int] = [mask | 1 << i for i, mask in enumerate(system.below)]
        self.extension = range(self.size)[:: -1 if dual else 1]
        if dual:
            self.up, self.down = self.down, self.up
        self.bottom = self.extension[0]
        self.with_up = {up: i for i, up in enumerate(self.up)}
        self.apart = [
            (1 << self.size) - 1 & ~(u | d) for u, d in zip(self.up, self.down, strict=True)
        ]
        self._partners: dict[int, dict[int, int]] = {}

    def partners(self, x: int) -> dict[int, int]:
        """For each z, the mask of the y with x ∨ y = z."""
        if x not in self._partners:
            found = self._partners[x] = dict.fromkeys(bits(self.up[x]), 0)
            for y, up in enumerate(self.up):
                found[self.with_up[up & self.up[x]]] |= 1 << y
        return self._partners[x]

    @cached_property
    def room(self) -> list[tuple[int, ...]]:
        """For each index, numbers that no embedding makes smaller."""
        heights, depths = [0] * self.size, [0] * self.size
        for lengths, masks, step in ((heights, self.down, 1), (depths, self.up, -1)):
            for x in self.extension[::step]:
                lengths[x] = 1 + max([lengths[y] for y in bits(masks[x])])
        sides = ([mask.bit_count() for mask in masks] for masks in (self.down, self.up, self.apart))
        return list(zip(self.system.atoms, heights, depths, *sides, strict=True))

    @cached_property
    def graph(self) -> Graph:
        return graph_of(self.system)

    def orbit(self, fixed: Sequence[int], x: int, among: int) -> int:
        """The indices `among` some to which an automorphism that fixes others can send x."""
        graph = self.graph
        colouring = graph.split(graph.start, {index: i for i, index in enumerate(fixed, 1)})
        return among & sum(1 << y for y in graph.orbit(colouring, x, bits(among)))


class IndexMaps:
    """`feasible` is asked whenever one more of the `first` indices has an image."""

    def __init__(
        self,
        source: Order,
        target: Order,
        injective: bool,
        first: int,
        feasible: Callable[[dict[int, int]], bool],
        budget: Budget,
    ) -> None:
        self.source, self.target, self.injective = source, target, injective
        self.first, self.feasible, self.budget = first, feasible, budget
        self.image: dict[int, int] = {}
        self.tries = self.found = 0

    def _assigned(self, domains: dict[int, int], x: int, u: int) -> dict[int, int] | None:
        """The domains of the other open indices, once x goes to u."""
        source, target, image = self.source, self.target, self.image
        self.budget.spend(6 + source.size)
        up, down = source.up[x], source.down[x]
        others = ~(1 << u) if self.injective else -1
        above, below = target.up[u] & others, target.down[u] & others
        apart = target.apart[u] if self.injective else -1
        left = {
            y: mask & (above if up >> y & 1 else below if down >> y & 1 else apart)
            for y, mask in domains.items()
            if y != x
        }
        for y in bits(source.apart[x]):
            z = source.with_up[up & source.up[y]]
            if y in image:
                w = target.with_up[target.up[u] & target.up[image[y]]]
                if z in left:
                    left[z] &= 1 << w
                elif image[z] != w:
                    return None
            elif z in image:
                left[y] &= target.partners(u).get(image[z], 0)
        for y in bits(down & ~(1 << x)):
            if y in image:
                for other in bits(source.partners(y)[x] & ~(1 << x)):
                    if other in left:
                        left[other] &= target.partners(image[y]).get(u, 0)
        if not all(left.values()):
            return None
        return None if self.injective and largest_matching([*left.values()]) < len(left) else left

    def _branches(self, domains: dict[int, int]) -> Iterator[dict[int, int]]:
        """The domains after each value of one index. All that follows one is tried first."""
        early = [y for y in domains if self.first >> y & 1]
        x = min(early or domains, key=lambda y: domains[y].bit_count())
        while domains[x]:
            u = (domains[x] & -domains[x]).bit_length() - 1
            tries, found = self.tries, self.found
            self.tries += 1
            left = self._assigned(domains, x, u)
            self.image[x] = u
            if left is not None and (not early or self.feasible(self.image)):
                yield left
            del self.image[x]
            domains[x] ^= 1 << u
            if self.found == found and self.tries > tries + _COSTLY_TRIES:
                self.budget.spend(30 * (self.source.size + self.target.size))
                failed = 1 << u | self.target.orbit([*self.image.values()], u, domains[x])
                for y in bits(self.source.orbit([*self.image], x, sum(1 << y for y in domains))):
                    domains[y] &= ~failed

    def maps(self, domains: Sequence[int]) -> Iterator[dict[int, int]]:
        """Each map that stays within the domains. The same dictionary comes each time."""
        start = {x: domains[x] for x in self.source.extension}
        start[self.source.bottom] &= 1 << self.target.bottom
        pending = [self._branches(start)] if all(start.values()) else []
        while pending:
            if (left := next(pending[-1], None)) is None:
                pending.pop()
            elif left:
                pending.append(self._branches(left))
            else:
                self.found += 1
                yield self.image
