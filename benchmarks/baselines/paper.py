"""The paper's two algorithms, step for step. Prints the N-product of one size.

Two misprints are mended: `t` is started and summed, and the division map gives the largest power
of two that is at most its first argument and below its second. The permutations of a branch are
all listed and then made distinct, as the paper leaves open how to get them.
"""

import sys
from itertools import pairwise, permutations


def gen_forest(n):
    return [tree for e in range(n.bit_length() - 1, -1, -1) for tree in gen_seq(n, e)]


def gen_seq(n, e):
    if e == 0:
        return [((n, 0), [])]
    trees = []
    q = n // 2**e
    if q > 1:
        for i in range(1, q + 1):
            m = n - i * 2**e
            exponents = range(min(m.bit_length(), e))
            trees.append(((i, e), [tree for j in exponents for tree in gen_seq(m, j)]))
    if q == 1:
        trees.append(((1, e), gen_forest(n % 2**e)))
    return trees


def branches(tree):
    root, children = tree
    return [[root, *rest] for child in children for rest in branches(child)] or [[root]]


def l_ibsl(n):
    total = 0
    for tree in gen_forest(n):
        for branch in branches(tree):
            presentation = [e for times, e in branch if e > 0 for _ in range(times)]
            for permutation in set(list(permutations(presentation))):  # noqa: C414
                t = 1
                for lower, upper in pairwise(permutation):
                    t *= min(lower, upper)
                total += t
    return total


print(l_ibsl(int(sys.argv[1])))
