"""What a walk hands to Python: counts, and batches of records in `Walk.out`."""

from catalogue.generation.lattices import is_chain, next_lattice, swaps
from catalogue.generation.state import BATCH, MOST_CELLS, WIDEST, Walk, highest, lowest, popcount
from catalogue.generation.systems import (
    NEW_ATOMS,
    automorphisms,
    is_injective,
    next_atoms,
    next_system,
)

# Where `width` and `describe` keep their lists in `Walk.scratch`.
_UPPER_OF, _LOWER_OF, _CAME_FROM, _RANK = range(0, 4 * WIDEST, WIDEST)


def put(w: Walk, value: int) -> None:
    w.out[w.used] = value
    w.used += 1


def packed_atoms(w: Walk) -> int:
    """The numbers of atoms as octal digits, with the bottom's as the highest."""
    packed = 0
    if w.support:
        for i in range(w.size):
            packed = 8 * packed + w.atoms[i]
    return packed


def seek(w: Walk, atoms: int) -> int:
    """Pass over the greater numbers of atoms on the first lattice, and say if these come next."""
    found = next_lattice(w) and next_atoms(w, True)
    while found and packed_atoms(w) > atoms:
        found = next_atoms(w, False)
    w.stage = NEW_ATOMS
    return int(found and packed_atoms(w) == atoms)


def skip(w: Walk, count: int) -> int:
    """Pass over so many systems, or all that are left. Returns how many that was."""
    done = 0
    while done < count and next_system(w):
        done += 1
        w.linear += int(is_chain(w))
        w.injective += int(is_injective(w))
    w.algebras += done
    return done


def survey(w: Walk, steps: int) -> int:
    """Pass over systems until so much work is done and one starts its numbers of atoms.

    That one is counted too. Returns 0 if the walk ends first, and else 1 plus its `packed_atoms`.
    """
    w.steps = 0
    while skip(w, 1):
        w.steps += 2
        cell = 0
        while cell < w.cell_count and w.value[cell] == 0:
            cell += 1
        if w.steps >= steps and cell == w.cell_count:
            w.used = int(is_injective(w))
            return 1 + packed_atoms(w)
    return 0


def put_systems(w: Walk, count: int) -> int:
    """Records of at most so many systems, and how many there are.

    A record has its length, the number of lattices met, automorphisms, whether it is injective,
    `packed_atoms`, the code, and then each parent map in octal digits after a 1.
    """
    w.used = done = 0
    while done < count and w.used + WIDEST + MOST_CELLS < BATCH and next_system(w):
        first = w.used
        w.out[first + 1], w.out[first + 2] = w.lattices, automorphisms(w)
        w.out[first + 3], w.out[first + 4] = int(is_injective(w)), packed_atoms(w)
        w.used += 5
        for x in range(w.size):
            put(w, w.below[x])
        for cell in range(w.cell_count):
            if w.column[cell] == 0:
                put(w, 1)
            w.out[w.used - 1] = 8 * w.out[w.used - 1] + w.value[cell]
        w.out[first] = w.used - first
        done += 1
    return done


def width(w: Walk) -> int:
    """The largest antichain: by Dilworth's theorem, the size less a maximum matching."""
    chains, taken = w.size, 0
    for x in range(w.size):
        seen, frontier, free = 0, 1 << x, -1
        while frontier and free < 0:
            upper = lowest(frontier)
            frontier &= frontier - 1
            fresh = w.below[upper] & ~seen
            seen |= fresh
            if fresh & ~taken:
                free = lowest(fresh & ~taken)
                w.scratch[_CAME_FROM + free] = upper
                fresh = 0
            while fresh:
                w.scratch[_CAME_FROM + lowest(fresh)] = upper
                frontier |= 1 << w.scratch[_UPPER_OF + lowest(fresh)]
                fresh &= fresh - 1
        if free >= 0:
            chains -= 1
            taken |= 1 << free
        while free >= 0:
            upper = w.scratch[_CAME_FROM + free]
            released = -1 if upper == x else w.scratch[_LOWER_OF + upper]
            w.scratch[_UPPER_OF + free], w.scratch[_LOWER_OF + upper] = upper, free
            free = released
    return chains


def describe(w: Walk) -> None:
    graded, irreducibles = True, 0
    for x in range(w.size):
        rest, covers, rank = w.below[x], 0, 0
        while rest:
            y = highest(rest)
            graded = graded and (covers == 0 or rank == w.scratch[_RANK + y] + 1)
            rank = max(rank, w.scratch[_RANK + y] + 1)
            covers |= 1 << y
            rest &= ~w.down[y]
        w.scratch[_RANK + x] = rank
        irreducibles += int(popcount(covers) == 1)
        put(w, covers)
    # Modular is graded with r(x) + r(y) = r(x v y) + r(x ^ y) throughout.
    modular = graded
    for x in range(w.size if graded else 0):
        for y in range(x):
            pair, join = 1 << x | 1 << y, x
            while w.down[join] & pair != pair:
                join += 1
            ends = w.scratch[_RANK + join] + w.scratch[_RANK + highest(w.below[x] & w.down[y])]
            modular = modular and w.scratch[_RANK + x] + w.scratch[_RANK + y] == ends
    height = w.scratch[_RANK + w.size - 1]
    put(w, w.symmetries * swaps(w.twins))
    put(w, height)
    put(w, width(w))
    # A modular lattice is distributive when it has as many join-irreducibles as its height.
    put(w, int(modular and irreducibles == height))
    put(w, int(modular))


def put_features(w: Walk, count: int) -> int:
    """Records of at most so many lattices, and how many there are.

    A record has the cover masks, automorphisms, height, width, distributivity and modularity.
    """
    w.used = done = 0
    while done < count and w.used + WIDEST < BATCH and next_lattice(w):
        describe(w)
        done += 1
    return done
