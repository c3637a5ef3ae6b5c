"""Algebras as machine words, for compiled sentences. This is part of the kernel: see `state`.

An element has a bit for each index and then for each atom, as in `System.codes`. Its first word
marks those at or above its own index, and its second the atoms that lie under its images.
"""

from catalogue.generation.state import BATCH, WIDEST, Walk, highest, lowest
from catalogue.generation.systems import is_injective, next_system


def put_words(w: Walk, lanes: int) -> None:
    """The first words of the algebra in hand and then its second ones, padded with element 0."""
    size, support = w.size, w.support
    for i in range(size):
        w.scratch[i] = 1 << i
    atoms = w.first_atom[highest(support)] + w.atoms[highest(support)] if support else 0
    for atom in range(atoms):
        w.scratch[WIDEST + atom] = 0
        rest = w.ancestors[atom]
        while rest:
            w.scratch[WIDEST + lowest(rest)] |= 1 << (size + atom)
            rest &= rest - 1
    for i in range(size - 1, -1, -1):
        for j in range(w.atoms[i]):
            w.scratch[i] |= 1 << (size + w.first_atom[i] + j)
        rest = w.below[i]
        while rest:
            cover = highest(rest)
            w.scratch[cover] |= w.scratch[i]
            rest &= ~w.down[cover]
    at = w.used
    for i in range(size):
        w.out[at], w.out[at + lanes] = w.scratch[i], 0
        for mask in range(1, 1 << w.atoms[i]):
            descendants = w.scratch[WIDEST + w.first_atom[i] + lowest(mask)]
            w.out[at + mask] = w.scratch[i]
            w.out[at + lanes + mask] = w.out[at + lanes + (mask & (mask - 1))] | descendants
        at += 1 << w.atoms[i]
    for padding in range(at, w.used + lanes):
        w.out[padding], w.out[padding + lanes] = w.scratch[0], 0
    w.out[w.used + 2 * lanes] = int(is_injective(w))
    w.used += 2 * lanes + 1


def put_algebras(w: Walk, count: int, lanes: int) -> int:
    """The words of at most so many systems, and how many there are.

    Each ends with one more word, which says whether it is injective.
    """
    w.used = done = 0
    while done < count and w.used + 2 * lanes < BATCH and next_system(w):
        put_words(w, lanes)
        done += 1
    return done


def put_forests(w: Walk, count: int, lanes: int) -> int:
    """The words of so many linear algebras, which are listed in `Walk.options`.

    Each is listed as its number of components, their numbers of atoms, and its maps.
    """
    w.used = at = 0
    for _ in range(count):
        w.size, w.support, atom = w.options[at], 0, 0
        entries = at + 1 + w.size
        for i in range(w.size):
            w.below[i], w.down[i] = (1 << i) - 1, (2 << i) - 1
            w.atoms[i], w.first_atom[i] = w.options[at + 1 + i], atom
            w.support |= int(w.atoms[i] > 0) << i
            for _ in range(w.atoms[i]):
                w.ancestors[atom] = 1 << atom
                if i:
                    w.ancestors[atom] |= w.ancestors[w.first_atom[i - 1] + w.options[entries]]
                    entries += 1
                atom += 1
        put_words(w, lanes)
        at = entries
    return count
