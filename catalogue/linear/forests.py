"""Linear algebras as forests of atoms: listing those of a shape, with no isomorphism test."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from catalogue.ibsl.system import Maps
from catalogue.linear.shapes import Shape, levels
from catalogue.linear.symmetry import ATOM, Step, steps


class Forest(NamedTuple):
    """A linear algebra in canonical form."""

    shape: Shape
    maps: Maps
    automorphisms: int


def forest_along(shape: Shape, path: Sequence[Step]) -> Forest:
    """The forest that a step for each level builds. The first step is from the imagined root."""
    automorphisms = 1
    for step in path:
        automorphisms = automorphisms // step.orbit * step.siblings
    return Forest(shape, tuple([step.parents for step in path[1:]]), automorphisms)


def allowed(options: Iterable[Step], onto: bool) -> Iterator[Step]:
    return (step for step in options if step.onto or not onto)


def forests(shape: Shape) -> Iterator[Forest]:
    """The algebras of a shape, in the order of their IDs."""
    atoms = levels(shape)
    path: list[Step] = []
    pending: list[Iterator[Step]] = []
    while True:
        while len(path) < len(atoms):
            pending.append(iter(steps(path[-1].group if path else ATOM, atoms[len(path)])))
            path.append(next(pending[-1]))
        yield forest_along(shape, path)
        while pending and (step := next(pending[-1], None)) is None:
            pending.pop()
            path.pop()
        if not pending or step is None:
            return
        path[-1] = step
