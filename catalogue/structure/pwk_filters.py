"""PWK filters: a Boolean filter in each component, carried into those above.

Each is the set of the elements that have certain atoms, and those come with all their ancestors.
"""

from collections.abc import Collection, Iterator
from functools import partial
from math import prod

from catalogue.ibsl.system import System
from catalogue.limits import Budget
from catalogue.structure import congruences
from catalogue.structure.choices import Choices


def _choices(system: System, start: int = 0) -> Choices[int, int]:
    def step(index: int, forced: int) -> list[tuple[int, int]]:
        return list(congruences.atom_choices(system, index, forced))[::-1]

    return Choices(range(len(system.atoms) - 1, -1, -1), start, step)


def _members(system: System, atoms: int) -> list[int]:
    return [x for x, code in enumerate(system.codes) if not code & atoms & _own(system, code)]


def _own(system: System, code: int) -> int:
    return system.point_mask((code & -code).bit_length() - 1)


def filters(system: System) -> Iterator[list[int]]:
    """From the positive elements to the whole algebra."""
    return (_members(system, sum(path)) for path in _choices(system).paths())


def count_filters(system: System, budget: Budget) -> int:
    """The tree over each atom of the bottom is counted alone, with all other atoms forced.

    The largest goes first, since its lower bound is the likeliest to refuse the count.
    """
    trees = [system.descendants[root] for root in system.points(0)]
    return prod(
        _choices(system, sum(trees) - tree).total(
            budget, lambda _: 3, partial(congruences.free_atoms, system, among=tree)
        )
        for tree in sorted(trees, key=int.bit_count, reverse=True)
    )


def generated(system: System, generators: Collection[int]) -> list[int]:
    """The least filter that holds these elements."""
    atoms = -1
    for x in generators:
        atoms &= ~system.codes[x]
    return _members(system, atoms)


def leibniz(system: System, members: Collection[int]) -> int:
    """The largest congruence of which a set is a union of blocks.

    The set and the rest are refined under the operations, as the states of an automaton are.
    """
    codes, inside = system.codes, set(members)
    classes = {code: int(x in inside) for x, code in enumerate(codes)}
    negated = [codes[x] for x in system.neg]
    # Every element is a join of the bottom of a component and of atoms.
    parts = [
        codes[offset + (1 << j >> 1)]
        for offset, atoms in zip(system.offsets, system.atoms, strict=False)
        for j in range(atoms + 1)
    ]
    count = len(set(classes.values()))
    while True:
        first: dict[tuple[int, ...], int] = {}
        views = [
            (classes[code], classes[other], *[classes[code & part] for part in parts])
            for code, other in zip(codes, negated, strict=True)
        ]
        firsts = [first.setdefault(view, x) for x, view in enumerate(views)]
        if len(first) in (count, len(codes)):
            return congruences.generated(system, enumerate(firsts))
        classes, count = dict(zip(codes, firsts, strict=True)), len(first)
