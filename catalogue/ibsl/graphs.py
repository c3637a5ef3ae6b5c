"""Isomorphisms and automorphisms of coloured graphs, by refinement and backtracking.

The method is McKay's ("Practical graph isomorphism", 1981), without its canonical form.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from heapq import heappop, heappush
from math import factorial, prod
from typing import NamedTuple

from catalogue.limits import Budget

Permutation = Sequence[int]


class Colouring(NamedTuple):
    """A stable ordered partition. A colour counts the vertices in the cells before its own."""

    colours: list[int]
    cells: dict[int, list[int]]
    trace: int
    """A hash of how it was reached, on which isomorphic colourings agree."""


class Graph:
    """Vertices with labels, and arrows (kind, source, target) of the kinds 0, 1 and 2."""

    def __init__(
        self, labels: Sequence[int], arrows: Iterable[tuple[int, int, int]], budget: Budget
    ) -> None:
        self.budget = budget
        # The weights are so far apart that their sum tells how many there are of each.
        self.neighbours: list[dict[int, int]] = [{} for _ in labels]
        for kind, source, target in arrows:
            self.neighbours[source][target] = 1 << 24 * kind
            self.neighbours[target][source] = 1 << 24 * kind + 12
        self.size = len(labels) + sum(map(len, self.neighbours))
        self.generators: list[Permutation] = []
        whole = Colouring([0] * len(labels), {0: list(range(len(labels)))}, 0)
        self.start = self.split(whole, dict(enumerate(labels)), pending=[0])

    def split(
        self, colouring: Colouring, values: dict[int, int], pending: Sequence[int] = ()
    ) -> Colouring:
        """The coarsest stable colouring that also tells these values apart. The default is 0."""
        colours, cells, trace = colouring.colours.copy(), colouring.cells.copy(), colouring.trace
        queue, queued = list(pending), set(pending)
        steps = len(colours) // 8
        while True:
            for colour in sorted({colours[vertex] for vertex in values}):
                groups = defaultdict(list)
                for vertex in cells[colour]:
                    groups[values.get(vertex, 0)].append(vertex)
                steps += 4 + len(cells[colour])
                parts = sorted(groups.items())
                trace = hash((trace, colour, *[(value, len(part)) for value, part in parts]))
                # A stable cell's largest part splits nothing that its other parts do not.
                spared = (
                    None if colour in queued else max(groups, key=lambda v: (len(groups[v]), v))
                )
                for value, part in parts if len(parts) > 1 else ():
                    cells[colour] = part
                    for vertex in part:
                        colours[vertex] = colour
                    if value != spared and colour not in queued:
                        queued.add(colour)
                        heappush(queue, colour)
                    colour += len(part)
            if not queue or len(cells) == len(colours):
                self.budget.spend(steps)
                return Colouring(colours, cells, trace)
            queued.remove(colour := heappop(queue))
            values = defaultdict(int)
            for vertex in cells[colour]:
                steps += len(self.neighbours[vertex])
                for other, weight in self.neighbours[vertex].items():
                    values[other] += weight

    def marked(self, colouring: Colouring, *vertices: int) -> Colouring:
        return self.split(colouring, dict.fromkeys(vertices, 1))

    def _in_order(self, ours: Colouring, other: "Graph", theirs: Colouring) -> Permutation | None:
        """Pairing each cell in order often works long before the colouring is discrete."""
        image = [0] * len(ours.colours)
        for colour, cell in ours.cells.items():
            if len(cell) != len(theirs.cells.get(colour, ())):
                return None
            for vertex, partner in zip(cell, theirs.cells[colour], strict=True):
                image[vertex] = partner
        self.budget.spend(self.size // 2)
        for arrows, partner in zip(self.neighbours, image, strict=True):
            if {image[v]: weight for v, weight in arrows.items()} != other.neighbours[partner]:
                return None
        return image

    def matching(self, ours: Colouring, other: "Graph", theirs: Colouring) -> Permutation | None:
        """An isomorphism onto another graph that carries one colouring to the other."""

        def choices(colouring: Colouring, colour: int) -> Iterator[Colouring]:
            return (other.marked(colouring, vertex) for vertex in colouring.cells.get(colour, ()))

        pending: list[tuple[Colouring, Iterator[Colouring]]] = [(ours, iter([theirs]))]
        while pending:
            left, rights = pending[-1]
            right = next((option for option in rights if option.trace == left.trace), None)
            if right is None:
                pending.pop()
            elif image := self._in_order(left, other, right):
                return image
            elif wide := [colour for colour, cell in left.cells.items() if len(cell) > 1]:
                pending.append((self.marked(left, left.cells[wide[0]][0]), choices(right, wide[0])))
        return None

    def orbit(
        self, colouring: Colouring, vertex: int, among: Iterable[int]
    ) -> dict[int, tuple[int, Permutation] | None]:
        """The images of a vertex under the automorphisms that keep a colouring.

        Those `among` some vertices are all there. Each has an earlier one that a generator sends
        to it.
        """
        colours, known = colouring.colours, self.generators
        self.budget.spend(len(known) * len(colours) // 4)
        usable = [g for g in known if [colours[x] for x in g] == colours]
        tree: dict[int, tuple[int, Permutation] | None] = {vertex: None}

        def close() -> None:
            reached = list(tree)
            for point in reached:
                self.budget.spend(len(usable) // 2)
                for g in usable:
                    if g[point] not in tree:
                        tree[g[point]] = point, g
                        reached.append(g[point])

        close()
        ours = None
        for other in among:
            if other not in tree and colours[other] == colours[vertex]:
                ours = ours or self.marked(colouring, vertex)
                if found := self.matching(ours, self, self.marked(colouring, other)):
                    known.append(found)
                    usable.append(found)
                    close()
        return tree

    def chain(self, base: Iterable[int], start: Colouring | None = None) -> dict[int, "Cosets"]:
        """For each vertex of a base, where the automorphisms that fix the earlier ones send it.

        Vertices that stay in place are left out.
        """
        colouring, levels = start or self.start, []
        for vertex in base:
            if len(cell := colouring.cells[colouring.colours[vertex]]) > 1:
                levels.append((colouring, vertex, cell))
                colouring = self.marked(colouring, vertex)
        # From the deepest level up, each finds most of its generators already there.
        trees = [(vertex, self.orbit(fixed, vertex, cell)) for fixed, vertex, cell in levels[::-1]]
        return {v: Cosets(tree) for v, tree in trees[::-1] if len(tree) > 1}

    def group_order(self) -> int:
        """The number of automorphisms. Twins, which have the same neighbours, swap freely."""
        twins = defaultdict(list)
        for vertex, arrows in enumerate(self.neighbours):
            twins[self.start.colours[vertex], frozenset(arrows.items())].append(vertex)
        ranks = {vertex: rank for group in twins.values() for rank, vertex in enumerate(group)}
        chain = self.chain(range(len(ranks)), self.split(self.start, ranks))
        swaps = prod(factorial(len(group)) for group in twins.values())
        return swaps * prod(len(cosets.tree) for cosets in chain.values())


class Cosets(NamedTuple):
    """The orbit of a vertex, and an automorphism that sends it to each point of that."""

    tree: dict[int, tuple[int, Permutation] | None]

    def then(self, point: int, g: Permutation) -> Permutation:
        """The automorphism that sends the vertex to a point, followed by g."""
        while step := self.tree[point]:
            point, generator = step
            g = [g[x] for x in generator]
        return g
