"""Direct and subdirect decomposition. Each factor is a quotient, and is given by its congruence."""

from collections import Counter
from collections.abc import Iterator

from catalogue.ibsl.system import System, bits


def _merged(groups: list[int]) -> list[int]:
    """The unions of the masks that overlap."""
    found: list[int] = []
    for group in groups:
        touching = [mask for mask in found if mask & group]
        found = [mask for mask in found if not mask & group] + [sum(touching) | group]
    return found


def _meet_irreducibles(system: System) -> list[int]:
    uppers = Counter(lower for lowers in system.covers for lower in lowers)
    return sorted(index for index, count in uppers.items() if count == 1)


def direct_factors(system: System) -> list[int]:
    """The directly indecomposable factors.

    Join-irreducible indices belong to one factor of the lattice when they lie outside the down-set
    of one meet-irreducible (Markowsky, 1975). The descendants of an atom at the bottom stay
    together, and belong with each factor of the lattice along which they are not merely copied.
    """
    irreducible = sum(1 << i for i, lowers in enumerate(system.covers) if len(lowers) == 1)
    groups = [irreducible & ~(system.below[m] | 1 << m) for m in _meet_irreducibles(system)]
    for root in system.points(0):
        group = tree = system.descendants[root]
        for upper, lowers in enumerate(system.covers):
            children = list(bits(tree & system.point_mask(upper)))
            for lower in lowers:
                parents = sorted(system.ancestor(child, lower) for child in children)
                if parents != list(bits(tree & system.point_mask(lower))):
                    gained = (system.below[upper] | 1 << upper) & ~(
                        system.below[lower] | 1 << lower
                    )
                    group |= irreducible & gained
        groups.append(group)
    factors = []
    for group in sorted(_merged(groups)):
        indices = (1 << len(system.atoms)) - 1
        for other in bits(irreducible & ~group):
            indices &= system.above[other]
        factors.append(indices | group & sum(map(system.point_mask, bits(indices))))
    return factors


def _irreducible_points(system: System) -> Iterator[tuple[int, int]]:
    """The atoms without children, and the meet-irreducible indices that have no such atom.

    Each is an index, and the atom as a mask or 0.
    """
    irreducible = set(_meet_irreducibles(system))
    for index in range(len(system.atoms)):
        leaves = [1 << p for p in system.points(index) if system.descendants[p] == 1 << p]
        if leaves:
            yield from ((index, leaf) for leaf in leaves)
        elif index in irreducible:
            yield index, 0


def subdirect_factors(system: System) -> list[int]:
    """Congruences with the quotients 2.1, 3.1 and 2.2 that meet in equality, with none to spare."""
    top = 1 << len(system.atoms) - 1
    return [top | 1 << index | leaf for index, leaf in _irreducible_points(system)]


def minimal_congruences(system: System) -> list[int]:
    """Those just above equality. Each gives up one factor of the subdirect representation."""
    every = (1 << system.first_atoms[-1]) - 1
    return [
        every & ~(leaf or 1 << i | system.point_mask(i)) for i, leaf in _irreducible_points(system)
    ]
