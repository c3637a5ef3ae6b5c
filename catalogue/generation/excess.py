"""Counting the algebras over lattices without making most of them.

docs/mathematics.md proves the method, under "Counting three sizes beyond the lattices".
"""

from catalogue.generation.lattices import in_order, is_chain, next_lattice, offer
from catalogue.generation.state import ROW, Walk, highest, lowest, popcount
from catalogue.generation.systems import (
    first_maps,
    has_one_system,
    is_injective,
    next_atoms,
    next_maps,
)


def count_orbits(w: Walk, first: int, end: int) -> int:
    """The orbits of the lattice's automorphisms on a closed family of sets among the options.

    Each orbit of the swaps of twins has one set that takes them in order. The other symmetries
    permute those, so Burnside's lemma counts them.
    """
    twins, kept = w.twins, first
    if not twins:
        kept = end
    for i in range(kept, end):
        mask = w.options[kept] = w.options[i]
        kept += int(in_order(mask, twins))
    fixed = kept - first
    for q in range(1, w.symmetries):
        # A set is fixed when it agrees on each element and its image.
        pairs = 0
        for x in range(1, w.size - 1):
            w.scratch[pairs] = 1 << x | 1 << w.symmetry[q * ROW + x]
            pairs += int(w.symmetry[q * ROW + x] != x)
        for i in range(first, kept):
            mask, wrong = w.options[i], 0
            for k in range(pairs):
                wrong |= popcount(mask & w.scratch[k])
            fixed += 1 - (wrong & 1)
    return fixed // w.symmetries if w.symmetries > 1 else fixed


def count_places(w: Walk) -> int:
    """The lattices of one more element that have a marked coatom, and leave this one without it."""
    if w.size < 3:
        return 1
    last = w.size - 2
    offer(w, last)
    return count_orbits(w, w.ends[last], w.ends[last + 1])


def count_small(w: Walk) -> int:
    """The systems with an excess of 3 or 4, over a lattice with more elements than that.

    Most have one atom on each index of a down-set. The others have a component of 4: alone at
    the bottom, or beside one of 2, which is the bottom and an atom in either order.
    """
    first = end = w.ends[w.size - 2]
    low = 0
    for y in range(2, w.size - 1):
        low |= int(popcount(w.below[y]) < w.excess) << y
    x = 1
    while w.below[x] == 1:
        w.options[end] = w.down[x]
        end, x = end + 1, x + 1
    atoms = end
    for _ in range(2, w.excess):
        start, stop = first, end
        first = end
        for i in range(start, stop):
            mask = w.options[i]
            later = low & -(2 << highest(mask))
            while later:
                w.options[end] = mask | later & -later
                end += int(not w.below[lowest(later)] & ~mask)
                later &= later - 1
    with_four = 1 if w.excess == 3 else 2 * count_orbits(w, w.ends[w.size - 2], atoms)
    return with_four + count_orbits(w, first, end)


def count_systems(w: Walk) -> int:
    found, fresh = 0, True
    while next_atoms(w, fresh):
        fresh = False
        if popcount(w.support) < w.size and has_one_system(w):
            found += 1
            continue
        first_maps(w)
        more = True
        while more:
            found += 1
            w.injective += int(is_injective(w))
            more = next_maps(w, w.cell_count - 1)
    return found


def count_by_excess(w: Walk, places: bool) -> None:
    """Count the systems over every lattice of the walk and, if asked, the places for a coatom."""
    while next_lattice(w):
        if places:
            w.marked += count_places(w)
        found = count_small(w) if w.excess < min(5, w.size) else count_systems(w)
        w.algebras += found
        if is_chain(w):
            w.linear += found
