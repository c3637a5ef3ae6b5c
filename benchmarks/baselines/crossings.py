"""The crossings in the SVG pictures of all IBSLs up to size 9, in this release or in 1.0.0."""

import re
from itertools import combinations, pairwise

import catalogue

STEPS = 7


def segments(numbers):
    a, b, c = (complex(*numbers[i : i + 2]) for i in (0, 2, 4))
    # Lines that only share an end do not cross, so the ends are left off.
    times = [0.02 + 0.96 * i / STEPS for i in range(STEPS + 1)]
    return list(pairwise(a * (1 - t) ** 2 + 2 * b * t * (1 - t) + c * t * t for t in times))


def side(a, b, point):
    return ((b - a).conjugate() * (point - a)).imag


def cross(one, other):
    return any(
        side(a, b, c) * side(a, b, d) < -1e-6 and side(c, d, a) * side(c, d, b) < -1e-6
        for a, b in one
        for c, d in other
    )


catalogue.Catalogue("nine.db").build(9, class_="all")
total = 0
for algebra in catalogue.algebras("1..9", class_="all", db="nine.db"):
    curves = re.findall(
        r"M(\S+) (\S+)Q(\S+) (\S+) (\S+) ([\d.]+)", catalogue.draw(algebra).data.decode()
    )
    lines = [segments(list(map(float, each))) for each in curves]
    total += sum(cross(*pair) for pair in combinations(lines, 2))
print(total)
