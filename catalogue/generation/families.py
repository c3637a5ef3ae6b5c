"""Every Bochvar algebra of a size, as a family of sets that is closed under intersection.

Without a largest proper member such a family is still closed. So each comes from a smaller one by
adding a set that is as large as any proper member, and the least renumbering stands for its class.
"""

from collections.abc import Iterator
from functools import cache
from itertools import permutations

from catalogue.ibsl.system import bits

Family = int
"""A bit for each member, which is itself a bit mask."""


@cache
def _renumberings(points: int) -> list[list[int]]:
    """For each permutation, the image of each set as a family of one."""
    return [
        [1 << sum(1 << order[x] for x in bits(subset)) for subset in range(1 << points)]
        for order in permutations(range(points))
    ]


@cache
def _of_size(points: int, n: int) -> frozenset[Family]:
    """The least family of each isomorphism class, on so many points and with n subsets in all."""
    whole = (1 << points) - 1
    if n <= 1 << points:
        return frozenset([1 << whole] if n == 1 << points else [])
    found, seen = set(), set()
    for width in range(points):
        for family in _of_size(points, n - (1 << width)):
            members = list(bits(family))
            if any(member.bit_count() > width for member in members[:-1]):
                continue
            for new in range(whole):
                larger = family | 1 << new
                fits = new.bit_count() == width and larger != family and larger not in seen
                if fits and all(larger >> (new & member) & 1 for member in members):
                    images = {
                        sum([to[member] for member in members], to[new])
                        for to in _renumberings(points)
                    }
                    seen |= images
                    found.add(min(images))
    return frozenset(found)


def families(n: int) -> Iterator[list[int]]:
    """One from each class whose members have n subsets between them."""
    for points in range(n.bit_length()):
        yield from (list(bits(family)) for family in _of_size(points, n))


def chain(n: int) -> list[int]:
    """The one such family that is a chain. Its sizes are the binary digits of n."""
    return [(1 << width) - 1 for width in bits(n)]
