"""The systems of Boolean algebras over one lattice: the first of each isomorphism class, in order.

The excess of a system is its number of elements less its number of indices. The numbers of atoms
spend it on a down-set of indices, in decreasing order. The entries of the maps are then filled in
increasing order, and a list is dropped as soon as a renumbering makes it smaller.
"""

from catalogue.generation.lattices import is_chain, next_lattice, swaps
from catalogue.generation.state import MOST_ATOMS, ROW, Walk, highest, lowest, popcount

# What a walk has in hand. NEW_ATOMS has numbers of atoms, but no maps yet.
NOTHING, NEW_ATOMS, MAPS = range(3)


def fill_atoms(w: Walk, start: int) -> bool:
    """Spend the spare excess greedily from an index on, and say whether that came out."""
    spare, support = w.spare, w.support
    wanting = w.size - w.most_trivial - popcount(support)
    for i in range(start, w.size):
        if spare == 0 or w.size - i < wanting:
            break
        if not w.below[i] & ~support and spare >= wanting:
            atoms = highest(spare + 1 - max(wanting - 1, 0))
            if w.twins >> i & 1:
                atoms = min(atoms, w.atoms[i - 1])
            if atoms:
                w.atoms[i] = atoms
                spare -= (1 << atoms) - 1
                support |= 1 << i
                wanting -= 1
    w.spare, w.support = spare, support
    return spare == 0 and wanting <= 0 and w.size - popcount(support) >= w.fewest_trivial


def atoms_are_greatest(w: Walk) -> bool:
    w.stabilisers = 1
    end = highest(w.support) + 1
    for q in range(1, w.symmetries):
        i = 1
        while i < end and w.atoms[w.symmetry[q * ROW + i]] == w.atoms[i]:
            i += 1
        if i >= end:
            w.stabiliser[w.stabilisers] = q
            w.stabilisers += 1
        elif w.atoms[w.symmetry[q * ROW + i]] > w.atoms[i]:
            return False
    w.steps += w.symmetries
    return True


def next_atoms(w: Walk, fresh: bool) -> bool:
    """Go on to the next numbers of atoms. After the last, all are 0 again."""
    if fresh:
        w.spare = w.excess
        if fill_atoms(w, 0) and atoms_are_greatest(w):
            return True
    while w.support:
        i = highest(w.support)
        w.atoms[i] -= 1
        w.spare += 1 << w.atoms[i]
        if w.atoms[i] == 0:
            w.support ^= 1 << i
        if w.support and fill_atoms(w, i + 1) and atoms_are_greatest(w):
            return True
    return False


def lay_out(w: Walk) -> None:
    """Make a cell for each entry of the maps: by upper index, lower index and atom."""
    cell = atom = 0
    for i in range(highest(w.support) + 1):
        w.first_atom[i], w.first_cell[i] = atom, cell
        atoms = w.atoms[i]
        atom += atoms
        rest, covers, span = w.below[i] if atoms else 0, 0, 0
        while rest:
            covers |= 1 << highest(rest)
            rest &= ~w.down[highest(rest)]
        while covers:
            lower = lowest(covers)
            span |= w.down[lower]
            for j in range(atoms):
                w.lower[cell], w.upper[cell], w.column[cell] = lower, i, j
                w.span[cell], w.value[cell] = popcount(span), -1
                cell += 1
            covers &= covers - 1
    w.cell_count = cell
    for j in range(w.atoms[0]):
        w.ancestors[j] = 1 << j


def parent(w: Walk, atom: int, index: int) -> int:
    """The number, within its index, of an atom's ancestor there."""
    return lowest(w.ancestors[atom] >> w.first_atom[index])


def mark_same(w: Walk) -> None:
    w.same = 0
    twins, last = w.twins, highest(w.support)
    while twins:
        i = lowest(twins)
        twins &= twins - 1
        same = w.atoms[i] == w.atoms[i - 1]
        if same and w.atoms[i]:
            ours, theirs = w.first_atom[i], w.first_atom[i - 1]
            for j in range(w.atoms[i]):
                difference = w.ancestors[ours + j] ^ w.ancestors[theirs + j]
                same = same and not difference & ((1 << theirs) - 1)
            own = (1 << w.atoms[i]) - 1
            for atom in range(ours + w.atoms[i], w.first_atom[last] + w.atoms[last]):
                same = same and not (w.ancestors[atom] >> ours ^ w.ancestors[atom] >> theirs) & own
        if same:
            w.same |= 1 << i


def compare_maps(w: Walk, i: int) -> int:
    """The sign of the change in the maps into index i under the renumbering in hand."""
    atoms, first = w.atoms[i], w.first_atom[w.source[i]]
    shuffle, cell = w.shuffle[i] * MOST_ATOMS, w.first_cell[i]
    w.steps += 1
    while cell < w.cell_count and w.upper[cell] == i:
        lower = w.source[w.lower[cell]]
        old = parent(w, first + w.shuffles[shuffle + w.column[cell]], lower)
        difference = w.number[w.first_atom[lower] + old] - w.value[cell]
        if difference:
            return difference
        cell += 1
    for j in range(atoms):
        w.number[first + w.shuffles[shuffle + j]] = j
    return 0


def count_matches(w: Walk, support: int, q: int) -> int:
    """The renumberings that keep the maps on `support`, or -1 if one makes them smaller.

    They permute the atoms of each index. Unless q is negative they also move the indices, by
    that symmetry and by swapping twins.
    """
    matches = used = i = w.source[0] = 0
    w.shuffle[0] = -1
    twins = w.twins if q >= 0 else 0
    while i >= 0:
        source = w.source[i]
        w.shuffle[i] += 1
        # Of twins that are the same, only the first free one needs a turn.
        taken = used >> source & 1 or (w.same & twins & ~(used << 1)) >> source & 1
        if taken or w.atoms[source] != w.atoms[i] or w.shuffle[i] == swaps((1 << w.atoms[i]) - 2):
            if twins >> (source + 1) & 1:
                w.source[i], w.shuffle[i] = source + 1, -1
            elif i == 0:
                break
            else:
                i = highest(support & ((1 << i) - 1))
                used ^= 1 << w.source[i]
            continue
        order = compare_maps(w, i)
        if order < 0:
            return -1
        if order == 0 and support >> i == 1:
            matches += 1
        elif order == 0:
            used |= 1 << source
            i += 1 + lowest(support >> (i + 1))
            image = w.symmetry[q * ROW + i] if q > 0 else i
            w.source[i], w.shuffle[i] = highest(~twins & ((2 << image) - 1)), -1
    return matches


def maps_are_least(w: Walk) -> bool:
    mark_same(w)
    w.matches = 0
    for k in range(w.stabilisers):
        found = count_matches(w, w.support, w.stabiliser[k])
        if found < 0:
            return False
        w.matches += found
    return True


def next_maps(w: Walk, cell: int) -> bool:
    """Go on to the next least maps, by raising this cell or an earlier one."""
    while cell >= 0:
        value = w.value[cell] = w.value[cell] + 1
        lower, upper, j = w.lower[cell], w.upper[cell], w.column[cell]
        if value == w.atoms[lower]:
            w.value[cell] = -1
            cell -= 1
            continue
        w.steps += 1
        above = cell - w.atoms[upper]
        top_row = above < w.first_cell[upper]
        # The atoms of an index are sorted by their parents.
        tied = j > 0 and (top_row or w.tied[above] != 0)
        lineage = w.ancestors[w.first_atom[lower] + value] | (0 if top_row else w.lineage[above])
        # Paths agree when an atom has just one ancestor on each index below it.
        if (tied and value < w.value[cell - 1]) or popcount(lineage) != w.span[cell]:
            continue
        w.tied[cell] = int(tied and value == w.value[cell - 1])
        w.lineage[cell] = lineage
        w.ancestors[w.first_atom[upper] + j] = lineage | 1 << (w.first_atom[upper] + j)
        if cell + 1 == w.cell_count:
            if maps_are_least(w):
                return True
        elif (
            w.upper[cell + 1] == upper
            or w.atoms[lower] == 1
            or count_matches(w, w.support & ((2 << upper) - 1), -1) >= 0
        ):
            cell += 1
    return False


def has_one_system(w: Walk) -> bool:
    """Whether no index with atoms above it has more than one, which leaves no choice of maps."""
    wide = below = 0
    support = w.support
    while support:
        i = lowest(support)
        wide |= int(w.atoms[i] > 1) << i
        below |= w.below[i]
        support &= support - 1
    return not wide & below


def first_maps(w: Walk) -> None:
    """Every atom stands on atom 0, and nothing is smaller."""
    lay_out(w)
    w.stage = MAPS
    if w.cell_count:
        next_maps(w, 0)
    else:
        maps_are_least(w)


def next_system(w: Walk) -> bool:
    """Go on to the next system, over this lattice or a later one."""
    if w.excess < 2:
        # The one system over each lattice is set up when the walk starts.
        return next_lattice(w) and (w.chains != 0 or not is_chain(w))
    if w.stage == MAPS and next_maps(w, w.cell_count - 1):
        return True
    fresh = False
    while w.stage != NEW_ATOMS and not next_atoms(w, fresh):
        fresh, w.stage = True, NOTHING
        if not next_lattice(w) or (not w.chains and is_chain(w)):
            return False
    first_maps(w)
    return True


def automorphisms(w: Walk) -> int:
    return w.symmetries * swaps(w.twins) if w.excess < 2 else w.matches * swaps(w.same)


def is_injective(w: Walk) -> bool:
    if w.support != (1 << w.size) - 1:
        return w.support == 0
    # Every map is onto exactly when every atom is an ancestor of one on the top.
    reached, first = 0, w.first_atom[w.size - 1]
    for j in range(w.atoms[w.size - 1]):
        reached |= w.ancestors[first + j]
    return w.size == 1 or popcount(reached) == first + w.atoms[w.size - 1]
