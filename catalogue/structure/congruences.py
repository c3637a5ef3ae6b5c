"""Congruences, each as the mask of the points whose homomorphisms to 2.2 or 3.1 respect it.

Such a mask has a set of indices with the top and all meets, and on those a set of atoms with all
their ancestors. These points are the system of the quotient. Two elements are congruent when their
`System.codes` agree on the mask.
"""

from collections.abc import Iterable, Iterator

from catalogue.ibsl.system import System, bits
from catalogue.ibsl.tables import Row
from catalogue.limits import Budget
from catalogue.structure.choices import Choices, antichain
from catalogue.structure.restriction import part

_State = tuple[int, frozenset[int]]
"""The points that are forced, and what lies below each chosen index among those still to come."""


def atom_choices(system: System, index: int, forced: int) -> Iterator[tuple[int, int]]:
    """Each set of atoms on an index that has the forced ones, and all that is forced after it."""
    own = system.point_mask(index)
    found = [(forced & own, forced)]
    for point in bits(own & ~forced):
        found += [(atoms | 1 << point, lines | system.ancestors[point]) for atoms, lines in found]
    return ((atoms, lines & ~own) for atoms, lines in found)


def free_atoms(system: System, cut: int, among: int = -1) -> int:
    """How many atoms from this index on each have an ancestor before it that the others lack."""
    earlier = among & (1 << system.first_atoms[cut]) - 1
    lines = {
        system.ancestors[x] & earlier
        for x in range(system.first_atoms[cut], system.first_atoms[-1])
    }
    private = taken = 0
    for line in sorted(lines, key=int.bit_count):
        if not line & private and (own := line & ~taken):
            private, taken = private | 1 << own.bit_length() - 1, taken | line
    return private.bit_count()


def _choices(system: System) -> Choices[_State, int]:
    def step(index: int, state: _State) -> Iterator[tuple[int, _State]]:
        forced, downs = state
        below, rest = system.below[index], (1 << index) - 1
        later = frozenset([down & rest for down in downs])
        if not forced >> index & 1:
            yield 0, (forced & ~system.point_mask(index), later)
        for down in downs:
            if not down >> index & 1:
                forced |= 1 << (down & below).bit_length() - 1
        later |= {below}
        for atoms, lines in atom_choices(system, index, forced & ~(1 << index)):
            yield atoms | 1 << index, (lines, later)

    top = len(system.atoms) - 1
    return Choices(range(top, -1, -1), (1 << top, frozenset()), step)


def congruences(system: System) -> Iterator[int]:
    """From the congruence that relates everything to the one that relates nothing."""
    return map(sum, _choices(system).paths())


def count_congruences(system: System, budget: Budget) -> int:
    def free(cut: int) -> int:
        return max(antichain(system.below[cut:], (1 << cut) - 1), free_atoms(system, cut))

    def steps_to_make(state: _State) -> int:
        _, downs = state
        return 4 + len(downs) // 2

    return _choices(system).total(budget, steps_to_make, free)


def generated(system: System, pairs: Iterable[tuple[int, int]]) -> int:
    """The least congruence that relates these pairs."""
    mask = (1 << system.first_atoms[-1]) - 1
    for x, y in pairs:
        mask &= ~(system.codes[x] ^ system.codes[y])
    # An atom's homomorphism tells apart all that its index's does.
    for index in bits(~mask & (1 << len(system.atoms)) - 1):
        mask &= ~system.point_mask(index)
    return mask


def quotient(system: System, mask: int) -> tuple[System, Row]:
    """The quotient, and the image of each element in it."""
    blocks = {
        index: [1 << point for point in bits(mask & system.point_mask(index))]
        for index in bits(mask & (1 << len(system.atoms)) - 1)
    }
    smaller, members = part(system, blocks)
    image = {system.codes[x] & mask: i for i, x in enumerate(members)}
    return smaller, tuple([image[code & mask] for code in system.codes])
