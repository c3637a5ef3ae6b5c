"""Subalgebras and homomorphisms by trying every subset and every map."""

from itertools import combinations, product


def subsets(a):
    return [x for k in range(1, a.n + 1) for x in combinations(range(a.n), k)]


def closed(a, members):
    return all(a.neg[x] in members and a.join[x][y] in members for x in members for y in members)


def maps(a, b):
    pairs = list(product(range(a.n), repeat=2))
    return [
        h
        for h in product(range(b.n), repeat=a.n)
        if all(
            h[a.neg[x]] == b.neg[h[x]] and h[a.join[x][y]] == b.join[h[x]][h[y]] for x, y in pairs
        )
    ]
