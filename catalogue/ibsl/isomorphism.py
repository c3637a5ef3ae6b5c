"""Isomorphism of systems of any size, by colour refinement and backtracking.

A system is a graph with a vertex for each index and each atom, and three kinds of arrow: a
cover, an atom's index, and an atom's parent.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import accumulate

from catalogue.ibsl.system import System
from catalogue.ibsl.tables import Row

Graph = list[list[tuple[int, int]]]
Colours = list[int]


def _first_atoms(system: System) -> list[int]:
    return list(accumulate(system.atoms, initial=len(system.atoms)))


def _graph(system: System, shift: int = 0) -> Graph:
    first = _first_atoms(system)
    arrows = [(1, low, up) for up, lowers in enumerate(system.covers) for low in lowers]
    arrows += [(2, first[i] + j, i) for i, count in enumerate(system.atoms) for j in range(count)]
    for (low, up), parents in system.edges.items():
        arrows += [(3, first[up] + j, first[low] + parent) for j, parent in enumerate(parents)]
    graph: Graph = [[] for _ in range(first[-1])]
    for kind, source, target in arrows:
        graph[source].append((kind, target + shift))
        graph[target].append((-kind, source + shift))
    return graph


def _refine(graph: Graph, colours: Colours) -> tuple[Colours, int]:
    """The coarsest stable colouring below this one, and a hash of how it was reached."""
    trace = 0
    while True:
        views = [
            (colour, *sorted([(kind, colours[other]) for kind, other in arrows]))
            for colour, arrows in zip(colours, graph, strict=True)
        ]
        census = sorted(Counter(views).items())
        trace = hash((trace, *census))
        if len(census) == len(set(colours)):
            return colours, trace
        names = {view: name for name, (view, _) in enumerate(census)}
        colours = [names[view] for view in views]


def invariant(system: System) -> int:
    """A number on which isomorphic systems agree."""
    graph = _graph(system)
    return _refine(graph, [0] * len(graph))[1]


def _choices(colours: Colours, vertex: int) -> Iterator[Colours]:
    for other in range(len(colours) // 2, len(colours)):
        if colours[other] == colours[vertex]:
            chosen = colours.copy()
            chosen[vertex] = chosen[other] = max(colours) + 1
            yield chosen


def _matching(graph: Graph) -> list[int] | None:
    """An isomorphism from the first half of a graph onto the second."""
    half = len(graph) // 2
    pending = [iter([[0] * len(graph)])]
    while pending:
        start = next(pending[-1], None)
        if start is None:
            pending.pop()
            continue
        colours = _refine(graph, start)[0]
        sizes = Counter(colours[:half])
        if sizes != Counter(colours[half:]):
            continue
        # Pairing equal colours in order often works before the colouring is discrete.
        left = sorted(range(half), key=colours.__getitem__)
        right = sorted(range(half, len(graph)), key=colours.__getitem__)
        image = dict(zip(left, right, strict=True))
        if all({(k, image[w]) for k, w in graph[v]} == set(graph[image[v]]) for v in left):
            return [image[v] - half for v in range(half)]
        pending.append(_choices(colours, next(v for v in left if sizes[colours[v]] > 1)))
    return None


def isomorphism(source: System, target: System) -> Row | None:
    """An isomorphism between the Płonka sums, if there is one."""
    if sorted(source.atoms) != sorted(target.atoms):
        return None
    graph = _graph(source)
    image = _matching(graph + _graph(target, len(graph)))
    if image is None:
        return None
    indices = image[: len(source.atoms)]
    ours, theirs = _first_atoms(source), _first_atoms(target)
    atoms = [
        [vertex - theirs[index] for vertex in image[ours[i] : ours[i + 1]]]
        for i, index in enumerate(indices)
    ]
    return source.element_map(target, indices, atoms)
