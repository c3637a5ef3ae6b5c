"""The Płonka decomposition of operation tables in any numbering.

The tables are read as if they were an IBSL, and then compared entry by entry with the Płonka
sum of the system found. That comparison proves all the axioms in n^2 steps.
"""

from functools import lru_cache

from catalogue.ibsl.system import System, lower_covers, mapped_edges
from catalogue.ibsl.tables import Operations, Row, Table, dual

# A model finder gives the same few systems in thousands of numberings.
_covers = lru_cache(maxsize=64)(lower_covers)
_system = lru_cache(maxsize=64)(System)


def _masks(join: Table, members: list[int]) -> tuple[list[int], list[int]]:
    """The atoms of a Boolean component, and the set of atoms under each member."""
    if len(members) == 1:
        return [], [0]
    atoms = [x for x in members if [join[x][y] for y in members].count(x) == 2]
    masks = [sum([1 << j for j, atom in enumerate(atoms) if join[x][atom] == x]) for x in members]
    return atoms, masks


def _guess(join: Table, neg: Row) -> tuple[System, Row] | None:
    components: dict[int, list[int]] = {}
    for x, row in enumerate(join):
        components.setdefault(row[neg[x]], []).append(x)
    # In a row of the join, x occurs once for each element at or below x.
    tops = sorted(components, key=lambda top: join[top].count(top))
    image = [0] * len(neg)
    offset = 0
    below: list[int] = []
    atoms = []
    for top in tops:
        row, mask = join[top], 0
        for lower in reversed(tops[: len(below)]):
            mask = 2 * mask + (row[lower] == top)
        below.append(mask)
        members = components[top]
        found, masks = _masks(join, members)
        if len(members) != 1 << len(found):
            return None
        for x, mask in zip(members, masks, strict=True):
            image[x] = offset + mask
        offset += len(members)
        atoms.append(found)

    covers, counts = _covers(tuple(below)), tuple(map(len, atoms))
    maps = []
    for lower, upper in mapped_edges(covers, counts):
        lifted = [join[x][neg[tops[upper]]] for x in atoms[lower]]
        parents = [[j for j, y in enumerate(lifted) if join[y][u] == y] for u in atoms[upper]]
        if not all(parents):
            return None
        maps.append(tuple([candidates[0] for candidates in parents]))
    return _system(covers, counts, tuple(maps)), tuple(image)


def decompose(given: Operations) -> tuple[System, Row] | None:
    """The system of an IBSL and an isomorphism onto its sum, or None if it is no IBSL."""
    guess = _guess(given.join, given.neg)
    if guess is None:
        return None
    system, image = guess
    has_one_bottom, one_to_one = all(system.covers[1:]), len(set(image)) >= len(given.neg)
    if not (has_one_bottom and one_to_one):
        return None
    # If the parent maps disagreed along two paths, some x v x' would have no code.
    codes = [system.codes[x] for x in image]
    for code, row in zip(codes, given.join, strict=True):
        if [codes[v] for v in row] != [code & other for other in codes]:
            return None
    agrees = (
        [image[x] for x in given.neg] == [system.neg[x] for x in image]
        and (given.meet is None or given.meet == dual(given.join, given.neg))
        and (given.zero is None or image[given.zero] == 0)
        and (given.one is None or image[given.one] == system.neg[0])
    )
    return guess if agrees else None
