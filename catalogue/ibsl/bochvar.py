"""Bochvar algebras: subalgebras of powers of the weak Kleene algebra with the operation J2.

A finite one is a family of subsets of a set that holds the whole set and all intersections. The
subsets are the indices, their members the atoms, and the inclusions the parent maps.
"""

from collections.abc import Sequence

from catalogue.ibsl.system import System, bits, lower_covers, mapped_edges
from catalogue.ibsl.tables import Row


def _roots(system: System, index: int) -> list[int]:
    """For each atom of an index, its ancestor at the bottom, as an element."""
    first = system.first_atoms[0]
    return [1 << system.ancestor(point, 0) - first for point in system.points(index)]


def is_bochvar(system: System) -> bool:
    if system.atoms.count(0) > 1:
        return False
    sets = [sum(set(_roots(system, i))) for i in range(len(system.atoms))]
    index_of = {above: i for i, above in enumerate(system.above)}
    return (
        [member.bit_count() for member in sets] == list(system.atoms)
        and len(set(sets)) == len(sets)
        and all(
            sets[index_of[above & other]] == sets[i] & sets[j]
            for i, above in enumerate(system.above)
            for j, other in enumerate(system.above[:i])
        )
    )


def external_operations(system: System) -> dict[str, Row]:
    """J0, J1 and J2 of a Bochvar algebra: where an element is false, undefined and true."""
    true: list[int] = []
    for index in range(len(system.atoms)):
        component = [0]
        for root in _roots(system, index):
            component += [x | root for x in component]
        true += component
    false = [true[x] for x in system.neg]
    undefined = [system.neg[x | y] for x, y in zip(false, true, strict=True)]
    return {"J0": tuple(false), "J1": tuple(undefined), "J2": tuple(true)}


def system_of_family(family: Sequence[int]) -> System:
    """The system of a family of sets, each a bit mask."""
    sets = sorted(family, key=int.bit_count, reverse=True)
    below = [sum(1 << j for j in range(i) if not s & ~sets[j]) for i, s in enumerate(sets)]
    covers, atoms = lower_covers(below), tuple([member.bit_count() for member in sets])
    maps = [
        tuple([(sets[lower] & (1 << x) - 1).bit_count() for x in bits(sets[upper])])
        for lower, upper in mapped_edges(covers, atoms)
    ]
    return System(covers, atoms, tuple(maps))
