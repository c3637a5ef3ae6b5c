"""Slow, obvious methods that import nothing from the package."""

from itertools import pairwise, permutations, product

# Each axiom as the paper writes it, on tables t and elements x, y, z.
AXIOMS = {
    "I1": lambda t, x, y, z: t["join"][x][x] == x,
    "I2": lambda t, x, y, z: t["join"][x][y] == t["join"][y][x],
    "I3": lambda t, x, y, z: t["join"][x][t["join"][y][z]] == t["join"][t["join"][x][y]][z],
    "I4": lambda t, x, y, z: t["neg"][t["neg"][x]] == x,
    "I5": lambda t, x, y, z: t["meet"][x][y] == t["neg"][t["join"][t["neg"][x]][t["neg"][y]]],
    "I6": lambda t, x, y, z: t["meet"][x][t["join"][t["neg"][x]][y]] == t["meet"][x][y],
    "I7": lambda t, x, y, z: t["join"][t["zero"]][x] == x,
    "I8": lambda t, x, y, z: t["one"] == t["neg"][t["zero"]],
}


def is_ibsl(tables):
    elements = range(len(tables["neg"]))
    return all(
        axiom(tables, *values)
        for name, axiom in AXIOMS.items()
        for values in product(elements, elements, elements if name == "I3" else [0])
    )


def is_isomorphism(image, source, target):
    elements = range(len(source["neg"]))
    return (
        sorted(image) == list(range(len(target["neg"])))
        and all(image[source["neg"][x]] == target["neg"][image[x]] for x in elements)
        and all(image[source[c]] == target[c] for c in ("zero", "one"))
        and all(
            image[source[op][x][y]] == target[op][image[x]][image[y]]
            for op in ("join", "meet")
            for x, y in product(elements, repeat=2)
        )
    )


def profile(tables):
    """For each element, what any isomorphism preserves of it."""
    join, neg = tables["join"], tables["neg"]
    return [
        (row.count(x), sum(v == y for y, v in enumerate(row)), neg[x] == x, row[neg[x]] == x)
        for x, row in enumerate(join)
    ]


def isomorphisms(source, target):
    """Every isomorphism, by backtracking on the tables alone."""
    ours, theirs = profile(source), profile(target)

    def extend(image):
        x = len(image)
        if x == len(ours):
            if is_isomorphism(image, source, target):
                yield image
            return
        for y in range(len(theirs)):
            if ours[x] == theirs[y] and y not in image:
                longer = [*image, y]
                if all(
                    (source["join"][a][x] == x) == (target["join"][b][y] == y)
                    and (source["join"][a][x] == a) == (target["join"][b][y] == b)
                    and (source["neg"][a] == x) == (target["neg"][b] == y)
                    for a, b in enumerate(longer)
                ):
                    yield from extend(longer)

    return extend([]) if sorted(ours) == sorted(theirs) else iter(())


def isomorphic(source, target):
    return next(isomorphisms(source, target), None) is not None


def shapes(n):
    """Every shape, in decreasing order."""
    sizes = [2**a for a in range(n.bit_length() - 1, 0, -1)]
    return [(size, *rest) for size in sizes for rest in shapes(n - size)] + [(1,) * n]


def forests(shape):
    """The least maps of each class, with its automorphisms, by trying every renumbering."""
    atoms = [size.bit_length() - 1 for size in shape if size > 1]
    renumberings = list(product(*[permutations(range(a)) for a in atoms]))
    seen, classes = set(), []
    for maps in product(*[product(range(a), repeat=b) for a, b in pairwise(atoms)]):
        if maps not in seen:
            orbit = {_renumbered(maps, g) for g in renumberings}
            seen |= orbit
            classes.append((maps, len(renumberings) // len(orbit)))
    return classes


def _renumbered(maps, g):
    return tuple(
        tuple(g[i][parents[g[i + 1].index(atom)]] for atom in range(len(parents)))
        for i, parents in enumerate(maps)
    )


def ibsls(n):
    """All IBSLs of a size from the axioms. Elements are numbered along the order of the join."""
    cells = [(x, y) for y in range(1, n) for x in range(1, y)]
    involutions = [p for p in permutations(range(n)) if all(p[p[x]] == x for x in range(n))]
    found = []
    for values in product(*[range(y, n) for _, y in cells]):
        join = [[max(x, y) for y in range(n)] for x in range(n)]
        for (x, y), value in zip(cells, values, strict=True):
            join[x][y] = join[y][x] = value
        if all(AXIOMS["I3"]({"join": join}, *triple) for triple in product(range(n), repeat=3)):
            for neg in involutions:
                meet = [[neg[join[neg[x]][neg[y]]] for y in range(n)] for x in range(n)]
                tables = {"join": join, "meet": meet, "neg": neg, "zero": 0, "one": neg[0]}
                holds = all(AXIOMS["I6"](tables, x, y, 0) for x, y in product(range(n), repeat=2))
                if holds and not any(isomorphic(tables, other) for other in found):
                    found.append(tables)
    return found


def _lattices(size):
    """The down-sets of every lattice, in every numbering along its order."""
    found = [[frozenset({0})]]
    for x in range(1, size):
        downs = [frozenset({x, *(y for y in range(x) if mask >> y & 1)}) for mask in range(2**x)]
        found = [
            [*order, down]
            for order in found
            for down in (downs[-1:] if x == size - 1 else downs)
            if all(order[y] <= down for y in down - {x}) and all(down & d in order for d in order)
        ]
    return found


def _set_partitions(size):
    return {
        frozenset(frozenset(x for x in range(size) if labels[x] == label) for label in labels)
        for labels in product(range(size), repeat=size)
    }


def injective_with_a_large_top(n):
    """Count the injective IBSLs whose top component has at least two atoms.

    Every component is then a subalgebra of the top one, that is, a partition of its atoms.
    """
    classes = set()
    for atoms in range(2, n.bit_length()):
        partitions = _set_partitions(atoms)
        for size in range(1, (n - 2**atoms) // 2 + 2):
            labellings = [
                (*lower, max(partitions, key=len))
                for lower in product(partitions, repeat=size - 1)
                if sum(2 ** len(blocks) for blocks in lower) == n - 2**atoms
            ]
            for order, labels in product(_lattices(size), labellings):
                if all(
                    any(block <= coarser for coarser in labels[y])
                    for x in range(size)
                    for y in order[x]
                    for block in labels[x]
                ):
                    classes.add(_least_labelled_lattice(order, labels, atoms))
    return len(classes)


def _least_labelled_lattice(order, labels, atoms):
    size = len(order)
    numberings = [(0, *inner, size - 1)[:size] for inner in permutations(range(1, size - 1))]
    return min(
        tuple(
            (
                tuple(y in order[x] for y in numbering),
                tuple(sorted(tuple(sorted(g[atom] for atom in block)) for block in labels[x])),
            )
            for x in numbering
        )
        for numbering in numberings
        for g in permutations(range(atoms))
    )
