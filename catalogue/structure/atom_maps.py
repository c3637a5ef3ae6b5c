"""The part of a homomorphism that lies on the atoms, once the indices are mapped.

A link is an index of the source with one of the target. Each atom of the second goes to an atom of
the first, and that commutes with taking ancestors.
"""

from collections.abc import Iterator, Sequence
from math import prod
from typing import Literal

from catalogue.ibsl.system import System, bits
from catalogue.limits import Budget

Link = tuple[int, int]
Demand = Literal["any", "onto", "one-to-one"]


def largest_matching(domains: Sequence[int]) -> int:
    """How many of these masks can each have a member of its own."""
    owner: dict[int, int] = {}
    taken = 0
    for start in range(len(domains)):
        reached, seen = [start], 0
        came_from: dict[int, tuple[int, int]] = {}
        for at in reached:
            if free := domains[at] & ~taken:
                value = free.bit_length() - 1
                taken |= 1 << value
                while at != start:
                    owner[value], (value, at) = at, came_from[at]
                owner[value] = start
                break
            for value in bits(domains[at] & ~seen):
                came_from[owner[value]] = value, at
                reached.append(owner[value])
            seen |= domains[at]
    return len(owner)


class AtomMaps:
    """A variable for each atom of the target on each link. Its domain is a mask of points."""

    def __init__(
        self, source: System, target: System, links: list[Link], demand: Demand, budget: Budget
    ) -> None:
        self.source, self.demand, self.budget = source, demand, budget
        self.links = links = sorted(links)
        self.variables = [((i, j), point) for i, j in links for point in target.points(j)]
        number = {variable: i for i, variable in enumerate(self.variables)}
        self.groups = [[number[(i, j), point] for point in target.points(j)] for i, j in links]
        self.neighbours: list[list[tuple[int, list[int]]]] = [[] for _ in number]
        linked, partner = sum(1 << i for i, _ in links), dict(links)
        for link in links:
            in_source, in_target = link
            lowers = source.below[in_source] & linked
            while lowers:
                index = lowers.bit_length() - 1
                lowers &= ~(source.below[index] | 1 << index)
                for point in target.points(in_target):
                    lower = (index, partner[index]), target.ancestor(point, partner[index])
                    self.neighbours[number[link, point]].append((number[lower], source.ancestors))
                    self.neighbours[number[lower]].append((number[link, point], source.descendants))
        self.trees = [
            [
                i
                for i, (_, point) in enumerate(self.variables)
                if target.ancestors[point] >> root & 1
            ]
            for root in target.points(0)
        ]
        domains = [source.point_mask(link[0]) for link, _ in self.variables]
        self.start = self._settled(domains, list(range(len(domains))))

    def _settled(self, domains: list[int], changed: list[int]) -> list[int] | None:
        """Drop the values that a neighbour cannot match. None if no way is left."""
        while changed:
            variable = changed.pop()
            self.budget.spend(3 + 3 * len(self.neighbours[variable]))
            for other, relatives in self.neighbours[variable]:
                allowed = 0
                for value in bits(domains[variable]):
                    allowed |= relatives[value]
                if domains[other] & ~allowed:
                    domains[other] &= allowed
                    if not domains[other]:
                        return None
                    changed.append(other)
        for (index, _), group in zip(self.links, self.groups, strict=True):
            if self.demand != "any":
                self.budget.spend(2 * len(group))
                needed = self.source.atoms[index] if self.demand == "onto" else len(group)
                if largest_matching([domains[i] for i in group]) < needed:
                    return None
        return domains

    def solutions(self, among: Sequence[int] | None = None) -> Iterator[list[int]]:
        """The domains, each time that all variables or those `among` some have one value."""
        among = range(len(self.variables)) if among is None else among

        def branches(domains: list[int], variable: int) -> Iterator[list[int] | None]:
            for value in bits(domains[variable]):
                chosen = domains.copy()
                chosen[variable] = 1 << value
                yield self._settled(chosen, [variable])

        pending: list[Iterator[list[int] | None]] = [iter([self.start])]
        while pending:
            for domains in pending[-1]:
                if domains is not None:
                    variable = next((i for i in among if domains[i].bit_count() > 1), None)
                    if variable is None:
                        yield domains
                    else:
                        pending.append(branches(domains, variable))
                        break
            else:
                pending.pop()

    def count(self) -> int:
        if self.demand != "any" or self.start is None:
            return sum(1 for _ in self.solutions())
        # With no demand, the descendants of different atoms at the bottom are independent.
        return prod(sum(1 for _ in self.solutions(tree)) for tree in self.trees)
