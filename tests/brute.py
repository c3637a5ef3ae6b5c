"""Structure by brute force on the tables. It imports nothing of ours."""

from itertools import combinations, product


def _closed_sets(least, steps, close):
    """Every closed set, from the least by adding one thing at a time."""
    found = [close(least)]
    known = set(found)
    for each in found:
        new = {close(step) for step in steps(each)} - known
        known |= new
        found += new
    return known


def _closure(members, consequences):
    members = set(members)
    while new := set(consequences(members)) - members:
        members |= new
    return frozenset(members)


def _with_one_more(a):
    return lambda members: (members | {x} for x in range(a.n) if x not in members)


def subalgebra(a, generators):
    def values(members):
        return [a.neg[x] for x in members] + [a.join[x][y] for x, y in combinations(members, 2)]

    return _closure({a.zero, *generators}, values)


def subalgebras(a):
    return _closed_sets((), _with_one_more(a), lambda members: subalgebra(a, members))


def pwk_filter(a, generators):
    """Closed under: x v x' always; from x, x v y; from x and y, x ^ y."""

    def consequences(members):
        return [z for x in members for z in (*a.join[x], *[a.meet[x][y] for y in members])]

    return _closure({*generators, *[a.join[x][a.neg[x]] for x in range(a.n)]}, consequences)


def filters(a):
    return _closed_sets((), _with_one_more(a), lambda members: pwk_filter(a, members))


def congruence(a, pairs, start=None):
    """For each element, the least one in its block."""
    least, pending = list(start or range(a.n)), list(pairs)
    while pending:
        x, y = pending.pop()
        low, high = sorted((least[x], least[y]))
        if low != high:
            least = [low if z == high else z for z in least]
            pending += [(a.neg[x], a.neg[y]), *zip(a.join[x], a.join[y], strict=True)]
    return tuple(least)


def congruences(a):
    def steps(least):
        return (congruence(a, [pair], least) for pair in combinations(set(least), 2))

    return _closed_sets(tuple(range(a.n)), steps, tuple)


def blocks(least):
    return tuple(tuple(x for x, z in enumerate(least) if z == y) for y in sorted(set(least)))


def leibniz(every_congruence, members):
    fitting = [
        c
        for c in every_congruence
        if all((x in members) == (y in members) for x, y in enumerate(c))
    ]
    return min(fitting, key=lambda least: len(set(least)))


def is_homomorphism(image, a, b):
    return (
        image[a.zero] == b.zero
        and all(image[a.neg[x]] == b.neg[image[x]] for x in range(a.n))
        and all(
            image[a.join[x][y]] == b.join[image[x]][image[y]]
            for x, y in product(range(a.n), repeat=2)
        )
    )


def homomorphisms(a, b):
    """Each as a tuple of images, from the subalgebras of the product that are functions."""

    def extended(image, x, y):
        image, pending = dict(image), [(x, y)]
        while pending:
            x, y = pending.pop()
            if x not in image:
                pending += [(a.join[x][p], b.join[y][q]) for p, q in image.items()]
                pending.append((a.neg[x], b.neg[y]))
            if image.setdefault(x, y) != y:
                return None
        return image

    pending = [extended({}, a.zero, b.zero)]
    while pending:
        if (image := pending.pop()) and len(image) == a.n:
            yield tuple(image[x] for x in range(a.n))
        elif image:
            x = min(set(range(a.n)) - image.keys())
            pending += [extended(image, x, y) for y in range(b.n)]
