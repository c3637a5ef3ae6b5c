"""Products, free algebras and new bottoms, made on the dual side."""

from collections.abc import Sequence

from catalogue.ibsl.system import System, bits, mapped_edges


def product(left: System, right: System) -> tuple[System, list[tuple[int, int]]]:
    """The product, and the pair that each of its elements is.

    The lattices multiply, and the atoms on (i, j) are those of i beside those of j.
    """
    width = len(right.atoms)
    indices = [(i, j) for i in range(len(left.atoms)) for j in range(width)]
    covers = tuple(
        (
            *[low * width + j for low in left.covers[i]],
            *[i * width + low for low in right.covers[j]],
        )
        for i, j in indices
    )
    atoms = tuple([left.atoms[i] + right.atoms[j] for i, j in indices])

    def parents(system: System, lower: int, upper: int) -> Sequence[int]:
        return system.edges.get((lower, upper), range(system.atoms[upper]))

    maps = []
    for lower, upper in mapped_edges(covers, atoms):
        (a, b), (i, j) = indices[lower], indices[upper]
        maps.append((*parents(left, a, i), *[left.atoms[a] + p for p in parents(right, b, j)]))
    pairs = [
        (left.offsets[i] + x, right.offsets[j] + y)
        for i, j in indices
        for y in range(right.sizes[j])
        for x in range(left.sizes[i])
    ]
    return System(covers, atoms, tuple(maps)), pairs


def free(rank: int) -> System:
    """The free algebra.

    The indices are the sets of generators, the atoms on a set are its truth assignments, and a
    parent map restricts them.
    """
    sets = range(1 << rank)
    covers = tuple([tuple(sorted(index ^ (1 << g) for g in bits(index))) for index in sets])
    assignments = [[true for true in sets if not true & ~index] for index in sets]
    atoms = tuple(map(len, assignments))
    maps = [
        tuple([assignments[lower].index(true & lower) for true in assignments[upper]])
        for lower, upper in mapped_edges(covers, atoms)
    ]
    return System(covers, atoms, tuple(maps))


def over_new_bottom(system: System) -> System:
    """With B2 under its bottom, which has one homomorphism into it. Element x becomes x + 2."""
    covers = ((), (0,), *[tuple([i + 1 for i in lowers]) for lowers in system.covers[1:]])
    # Every atom of the old bottom has the new atom as its parent. A trivial one needs no map.
    first = [(0,) * system.atoms[0]] if system.atoms[0] else []
    return System(covers, (1, *system.atoms), (*first, *system.maps))
