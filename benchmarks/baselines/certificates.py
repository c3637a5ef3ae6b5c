"""All IBSLs up to a size, by pynauty and a set of every certificate. Prints the spectrum.

It shares no code and no method with the package, so it also checks the package's counts. A system
is a list of (lower indices, atoms), and an atom is the set of its ancestors (index, atom).

A second argument leaves out the algebras with fewer than that many elements beyond one for each
component. With 2, those left out at size n are one for each lattice of size n or n - 1. With the
word `few` in its place, only the top component may be trivial.
"""

import sys
from itertools import combinations_with_replacement, product

from pynauty import Graph, certificate


def key(system):
    size = len(system)
    names = {}
    arrows = {i: list(below) for i, (below, _) in enumerate(system)}
    for i, (_, atoms) in enumerate(system):
        for j, ancestors in enumerate(atoms):
            names[i, j] = vertex = size + len(names)
            arrows[vertex] = [i, *(names[a] for a in ancestors)]
    colours = [set(range(size)), set(names.values())][: 2 if names else 1]
    return size, certificate(Graph(size + len(names), True, arrows, colours))


def down_sets(system):
    """The down-sets that a new maximal index can have, so that all meets exist."""
    closed = [below | {i} for i, (below, _) in enumerate(system)]
    found = [frozenset({0})]
    for i in range(1, len(system)):
        found += [down | {i} for down in found if system[i][0] <= down]
    principal = set(closed)
    return [down for down in found if all(down & other in principal for other in closed)]


def atom_choices(system, below, room, excess):
    # The non-trivial components form a down-set, so they can all be added first.
    if sum(2 ** len(atoms) - 1 for _, atoms in system) >= excess:
        yield ()
    if all(system[i][1] for i in below):
        indices = sorted(below)
        threads = []
        for atoms in product(*(range(len(system[i][1])) for i in indices)):
            thread = frozenset(zip(indices, atoms, strict=True))
            if all(system[i][1][j] <= thread for i, j in thread):
                threads.append(thread)
        for count in range(1, room.bit_length()):
            yield from combinations_with_replacement(threads, count)


def spectrum(limit, excess, excess_at_the_top):
    # Every system is a meet-semilattice of components with a top put on it.
    open_systems = [{} for _ in range(limit + 1)]
    counts = [0] * (limit + 1)
    for size in range(limit):
        finished = [set() for _ in range(limit + 1)]
        for system in open_systems[size].values() if size else [[]]:
            everything = frozenset(range(len(system)))
            for atoms in atom_choices(system, everything, limit - size, excess_at_the_top):
                whole = [*system, (everything, atoms)]
                finished[size + 2 ** len(atoms)].add(key(whole) if atoms else id(system))
            if size + 1 < limit:
                for below in down_sets(system) if system else [frozenset()]:
                    for atoms in atom_choices(system, below, limit - size - 1, excess):
                        longer = [*system, (below, atoms)]
                        open_systems[size + 2 ** len(atoms)].setdefault(key(longer), longer)
        for n, found in enumerate(finished):
            counts[n] += len(found)
        open_systems[size].clear()
    return counts[1:]


limit, least = (*sys.argv[1:], "0")[:2]
excesses = (int(limit), 0) if least == "few" else (int(least),) * 2
print(*spectrum(int(limit), *excesses))
