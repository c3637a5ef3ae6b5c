"""The systems over one lattice, by listing all labelled ones and following their orbits.

This shares nothing with the generator, which tests each system for being the first of its class.

The excess of a system is its number of elements less its number of indices. Only indices with
fewer elements below them than the excess can carry atoms, so many lattices share one answer.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product
from math import factorial, prod
from typing import NamedTuple

from catalogue.ibsl.system import Covers, Maps, System, lower_covers, mapped_edges

Code = tuple[int, ...]
Atoms = tuple[int, ...]
Labelled = tuple[Atoms, Maps]
Permutation = tuple[int, ...]


class Orbit(NamedTuple):
    """The first system of an isomorphism class: greatest atoms, and then least maps."""

    atoms: Atoms
    maps: Maps
    injective: bool
    renumberings: int
    """The number of ways to renumber the atoms."""
    size: int
    """The number of labelled systems in the class."""

    def automorphisms(self, of_lattice: int) -> int:
        return of_lattice * self.renumberings // self.size


def _atom_counts(
    covers: Covers, usable: Sequence[bool], excess: int, start: Atoms
) -> Iterator[Atoms]:
    """The ways to spend the excess on a down-set of indices, in decreasing order."""
    index = len(start)
    if not excess:
        yield start + (0,) * (len(covers) - index)
    elif index < len(covers):
        free = usable[index] and all(start[lower] for lower in covers[index])
        for atoms in range((excess + 1).bit_length() - 1 if free else 0, -1, -1):
            yield from _atom_counts(covers, usable, excess + 1 - (1 << atoms), (*start, atoms))


def _parent_maps(covers: Covers, atoms: Atoms) -> list[Maps]:
    """All families of parent maps that agree along all paths, in increasing order."""
    # With each family goes, for every atom, its ancestor on each index at or below its own.
    families: list[tuple[Maps, dict[int, list[dict[int, int]]]]] = [((), {})]
    for index, count in enumerate(atoms):
        if not count:
            continue
        longer = []
        for maps, ancestors in families:
            options = []
            for parents in product(*[range(atoms[lower]) for lower in covers[index]]):
                lines = [ancestors[i][p] for i, p in zip(covers[index], parents, strict=True)]
                pairs = {pair for line in lines for pair in line.items()}
                if len(merged := dict(pairs)) == len(pairs):
                    options.append((parents, merged))
            for choice in product(options, repeat=count):
                new = tuple(zip(*[parents for parents, _ in choice], strict=True))
                own = [line | {index: atom} for atom, (_, line) in enumerate(choice)]
                longer.append((maps + new, ancestors | {index: own}))
        families = longer
    return sorted(maps for maps, _ in families)


def _neighbours(
    covers: Covers, system: Labelled, symmetries: frozenset[Permutation]
) -> Iterator[Labelled]:
    """The images of a system under a generating set of its renumberings."""
    atoms, maps = system
    edges = dict(zip(mapped_edges(covers, atoms), maps, strict=True))
    for g in symmetries:
        moved = tuple([atoms[i] for i in g])
        yield moved, tuple([edges[g[low], g[up]] for low, up in mapped_edges(covers, moved)])
    for index, count in enumerate(atoms):
        for j in range(1, count):
            swap = (*range(j - 1), j, j - 1, *range(j + 1, count))
            yield (
                atoms,
                tuple(
                    [
                        tuple([swap[p] for p in parents])
                        if low == index
                        else tuple([parents[a] for a in swap])
                        if up == index
                        else parents
                        for (low, up), parents in edges.items()
                    ]
                ),
            )


@lru_cache(maxsize=8192)
def _orbits(low: Code, symmetries: frozenset[Permutation], excess: int) -> tuple[Orbit, ...]:
    covers = lower_covers(low)
    usable = [index == 0 or mask > 0 for index, mask in enumerate(low)]
    seen: set[Labelled] = set()
    found = []
    for atoms in _atom_counts(covers, usable, excess, ()):
        for maps in _parent_maps(covers, atoms):
            if (atoms, maps) in seen:
                continue
            seen.add((atoms, maps))
            members = [(atoms, maps)]
            for member in members:
                for other in _neighbours(covers, member, symmetries):
                    if other not in seen:
                        seen.add(other)
                        members.append(other)
            injective = System(covers, atoms, maps).injective
            found.append(Orbit(atoms, maps, injective, prod(map(factorial, atoms)), len(members)))
    return tuple(found)


def symmetries_of(code: Code) -> list[Permutation]:
    found: list[Permutation] = [()]
    for x, mask in enumerate(code):
        found = [
            (*g, image)
            for g in found
            for image, other in enumerate(code)
            if image not in g and other == sum(1 << g[y] for y in range(x) if mask >> y & 1)
        ]
    return found


def orbits(code: Code, excess: int) -> Iterator[tuple[Atoms, Maps, int, bool]]:
    """The atoms, maps, automorphisms and injectivity of each class, in the order of IDs."""
    low = tuple([mask if mask.bit_count() < excess else 0 for mask in code])
    group = symmetries_of(code)
    symmetries = frozenset([tuple([x if low[x] else i for i, x in enumerate(g)]) for g in group])
    for orbit in _orbits(low, symmetries, excess):
        yield orbit.atoms, orbit.maps, orbit.automorphisms(len(group)), orbit.injective
