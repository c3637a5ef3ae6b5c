"""The number of linear algebras of one size, with fractions in plain Python."""

import sys
from collections import Counter
from fractions import Fraction
from math import factorial, prod


def types(total, largest):
    if total == 0:
        return [()]
    return [(k, *t) for k in range(min(total, largest), 0, -1) for t in types(total - k, k)]


n = int(sys.argv[1])
states = [t for atoms in range(1, n.bit_length()) for t in types(atoms, atoms)]
z = {t: prod(k**m * factorial(m) for k, m in Counter(t).items()) for t in states}
fix = {(a, b): prod(sum(d for d in a if k % d == 0) for k in b) for a in states for b in states}
weights = {0: {(1,): Fraction(1)}}
for size in range(2, n + 1, 2):
    weights[size] = {
        b: sum(w * fix[a, b] for a, w in weights[size - 2 ** sum(b)].items()) / z[b]
        for b in states
        if 2 ** sum(b) <= size
    }
print(sum(sum(level.values()) for level in weights.values()))
