"""The group that a forest's automorphisms induce on its top level, as a nested type.

A group is a tuple of factors (inner group, copies). Each factor is the wreath product that
permutes that many adjacent blocks of atoms and acts on every block by the inner group. The
empty tuple is the trivial group on one atom.
"""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby
from math import factorial
from typing import NamedTuple

from catalogue.ibsl.system import ParentMap
from catalogue.linear.cycles import CycleType, class_sizes, cycle_types

Group = tuple[tuple["Group", int], ...]
ATOM: Group = ()


class Step(NamedTuple):
    """The least parent map of an orbit, and what it does to the symmetry."""

    parents: ParentMap
    group: Group
    orbit: int
    """The size of the orbit of its fibre sizes under the lower group."""
    siblings: int
    """The number of ways to permute the new atoms within their fibres."""
    onto: bool


class _Filling(NamedTuple):
    fibres: tuple[int, ...]
    factors: Group
    orbit: int


def _wreath(inner: Group, copies: int) -> Group:
    """The factors for equal blocks, in a normal form so that equal groups share their steps."""
    if not inner or copies == 1:
        return inner
    return ((ATOM if inner == ((ATOM, 1),) else inner, copies),)


def _blocks(
    inner: Group, copies: int, total: int, ceiling: tuple[int, ...] | None
) -> Iterator[tuple[_Filling, ...]]:
    """Non-increasing sequences of fillings of equal blocks."""
    for first in [total] if copies == 1 else range(total + 1):
        for filling in _fillings(inner, first):
            if ceiling is not None and filling.fibres > ceiling:
                continue
            if copies == 1:
                yield (filling,)
            else:
                for rest in _blocks(inner, copies - 1, total - first, filling.fibres):
                    yield (filling, *rest)


@lru_cache(maxsize=4096)
def _fillings(group: Group, total: int) -> tuple[_Filling, ...]:
    """The greatest vector of fibre sizes in each orbit, among those with this sum."""
    if group == ATOM:
        return (_Filling((total,), ((ATOM, total),) if total else (), 1),)
    if len(group) > 1:
        return tuple(
            _Filling(a.fibres + b.fibres, a.factors + b.factors, a.orbit * b.orbit)
            for first in range(total + 1)
            for a in _fillings(group[:1], first)
            for b in _fillings(group[1:], total - first)
        )
    inner, copies = group[0]
    found = []
    for blocks in _blocks(inner, copies, total, None):
        fibres: tuple[int, ...] = ()
        factors: Group = ()
        orbit = factorial(copies)
        for block, run in groupby(blocks):
            times = len(list(run))
            fibres += block.fibres * times
            factors += _wreath(block.factors, times)
            orbit = orbit // factorial(times) * block.orbit**times
        found.append(_Filling(fibres, factors, orbit))
    return tuple(found)


@lru_cache(maxsize=1024)
def steps(group: Group, atoms: int) -> tuple[Step, ...]:
    """One parent map from `atoms` new atoms for each orbit, in increasing order."""
    found = []
    for fibres, factors, orbit in sorted(_fillings(group, atoms), reverse=True):
        parents: ParentMap = ()
        siblings = 1
        for parent, size in enumerate(fibres):
            parents += (parent,) * size
            siblings *= factorial(size)
        found.append(Step(parents, factors, orbit, siblings, 0 not in fibres))
    return tuple(found)


def _combine(left: Counter[CycleType], right: Counter[CycleType]) -> Counter[CycleType]:
    product: Counter[CycleType] = Counter()
    for a, x in left.items():
        for b, y in right.items():
            product[tuple(sorted(a + b, reverse=True))] += x * y
    return product


@lru_cache(maxsize=4096)
def _cycle_counts(group: Group) -> Counter[CycleType]:
    if group == ATOM:
        return Counter({(1,): 1})
    if len(group) > 1:
        return _combine(_cycle_counts(group[:1]), _cycle_counts(group[1:]))
    ((of_one_block, copies),) = group
    inner = _cycle_counts(of_one_block)
    counts: Counter[CycleType] = Counter()
    for cycles, size in zip(cycle_types(copies), class_sizes(copies), strict=True):
        term: Counter[CycleType] = Counter({(): size})
        for k in cycles:
            # Going once round k blocks gives each inner element equally often.
            ways = inner.total() ** (k - 1)
            stretched = {tuple(k * d for d in kind): m * ways for kind, m in inner.items()}
            term = _combine(term, Counter(stretched))
        counts += term
    return counts


@lru_cache(maxsize=4096)
def cycle_index(group: Group) -> tuple[int, ...]:
    """How many elements of the group have each cycle type."""
    counts = _cycle_counts(group)
    return tuple(counts[cycles] for cycles in cycle_types(sum(next(iter(counts)))))
