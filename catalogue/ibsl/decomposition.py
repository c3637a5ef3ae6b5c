"""The Płonka decomposition of operation tables in any numbering.

The tables are read as if they were an IBSL, and then compared entry by entry with the Płonka
sum of the system found. That comparison proves all the axioms in n^2 steps.
"""

from catalogue.ibsl.system import System, lower_covers, mapped_edges
from catalogue.ibsl.tables import Operations, Row, Table, dual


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
    tops = sorted(components, key=lambda top: [join[top][t] for t in components].count(top))
    below = [
        sum([1 << i for i, lower in enumerate(tops[:j]) if join[top][lower] == top])
        for j, top in enumerate(tops)
    ]
    image = [0] * len(neg)
    offset = 0
    atoms = []
    for top in tops:
        members = components[top]
        found, masks = _masks(join, members)
        if len(members) != 1 << len(found):
            return None
        for x, mask in zip(members, masks, strict=True):
            image[x] = offset + mask
        offset += len(members)
        atoms.append(found)

    covers, counts = lower_covers(below), tuple(map(len, atoms))
    maps = []
    for lower, upper in mapped_edges(covers, counts):
        lifted = [join[x][neg[tops[upper]]] for x in atoms[lower]]
        parents = [[j for j, y in enumerate(lifted) if join[y][u] == y] for u in atoms[upper]]
        if not all(parents):
            return None
        maps.append(tuple([candidates[0] for candidates in parents]))
    return System(covers, counts, tuple(maps)), tuple(image)


def decompose(given: Operations) -> tuple[System, Row] | None:
    """The system of an IBSL and an isomorphism onto its sum, or None if it is no IBSL."""
    guess = _guess(given.join, given.neg)
    if guess is None or not all(guess[0].covers[1:]) or len(set(guess[1])) < len(given.neg):
        return None
    system, image = guess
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
