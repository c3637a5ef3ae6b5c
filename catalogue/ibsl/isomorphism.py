"""Isomorphisms and automorphisms of systems of any size.

A system is a graph on its points, with three kinds of arrow: a cover, an atom's index, and an
atom's parent.
"""

from collections.abc import Iterator, Sequence

from catalogue.ibsl.graphs import Graph, Permutation
from catalogue.ibsl.system import Covers, System
from catalogue.ibsl.tables import Row
from catalogue.limits import Budget


def _cover_arrows(covers: Covers) -> list[tuple[int, int, int]]:
    return [(0, lower, upper) for upper, lowers in enumerate(covers) for lower in lowers]


def lattice_graph(covers: Covers, labels: Sequence[int], budget: Budget) -> Graph:
    return Graph(labels, _cover_arrows(covers), budget)


def graph_of(system: System, budget: Budget | None = None) -> Graph:
    arrows = _cover_arrows(system.covers)
    arrows += [(1, point, i) for i in range(len(system.atoms)) for point in system.points(i)]
    arrows += [(2, child, parent) for parent, child in system.parents]
    return Graph([0] * system.first_atoms[-1], arrows, budget or Budget())


def invariant(system: System) -> int:
    """A number on which isomorphic systems agree."""
    return graph_of(system).start.trace


def _on_elements(source: System, target: System, image: Permutation) -> Row:
    indices = image[: len(source.atoms)]
    atoms = [
        [image[point] - target.first_atoms[index] for point in source.points(i)]
        for i, index in enumerate(indices)
    ]
    return source.element_map(target, indices, atoms)


def isomorphism(source: System, target: System) -> Row | None:
    """An isomorphism between the Płonka sums, if there is one."""
    if sorted(source.atoms) != sorted(target.atoms):
        return None
    ours, theirs = graph_of(source), graph_of(target)
    image = ours.matching(ours.start, theirs, theirs.start)
    return None if image is None else _on_elements(source, target, image)


def automorphisms(system: System) -> Iterator[Row]:
    """Each automorphism once, from the identity on."""
    points = range(system.first_atoms[-1])
    chain = list(graph_of(system).chain(points).values())

    def extensions(level: int, g: Permutation) -> Iterator[Permutation]:
        return (chain[level].then(point, g) for point in chain[level].tree)

    pending: list[Iterator[Permutation]] = [iter([points])]
    while pending:
        if (g := next(pending[-1], None)) is None:
            pending.pop()
        elif len(pending) > len(chain):
            yield _on_elements(system, system, g)
        else:
            pending.append(extensions(len(pending) - 1, g))
