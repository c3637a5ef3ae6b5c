"""Sentences that hold in the algebras that a filter keeps, for proofs to assume.

The sentences rest on two facts. Each component has exactly one positive element, its top, and the
top of the component of x is x v x'. A component is trivial exactly when its element is its own
negation. So counting components, or trivial ones, is counting elements of a kind.

A large number would take too many variables. It is left unsaid, which only weakens what is assumed.
Saved proofs are checked against these sentences, so their wording must not change.
"""

from collections.abc import Sequence
from itertools import combinations

LINEAR = "x v x' <= y v y' | y v y' <= x v x'"
INJECTIVE = "x v x' = y v y' & x v (z ^ z') = y v (z ^ z') -> x = y"
# The kinds of element that are counted. The element takes the place of {0}.
_POSITIVE = "{0} v {0}' = {0}"
_FIXED = "{0}' = {0}"
_MOST_WITNESSES, _MOST_VARIABLES = 9, 5


def _variables(count: int) -> list[str]:
    return [f"x{i}" for i in range(1, count + 1)]


def _exists(names: Sequence[str], facts: Sequence[str]) -> str:
    return "".join(f"exists {name} " for name in names) + f"({' & '.join(facts)})"


def _more_than_known(count: int, kind: str, known: Sequence[str]) -> str:
    """There are at least `count` elements of a kind besides the known ones."""
    names = _variables(count)
    different = [f"{x} != {y}" for x, y in combinations([*names, *known], 2)]
    return _exists(names, [*map(kind.format, names), *different])


def _fewer_than(count: int, kind: str, known: Sequence[str]) -> str:
    """Among any `count` elements of a kind and the known ones, two are equal."""
    names = _variables(count)
    of_the_kind = " & ".join(map(kind.format, names))
    two_equal = " | ".join(f"{x} = {y}" for x, y in combinations([*names, *known], 2))
    return f"{of_the_kind or '$T'} -> {two_equal or '$F'}"


def _so_many(numbers: range, kind: str, known: Sequence[str]) -> list[str]:
    """The number of elements of a kind is among `numbers`. The `known` terms are of that kind."""
    sentences = []
    witnesses = min(numbers[0], _MOST_WITNESSES) - len(known)
    if witnesses > 0:
        sentences.append(_more_than_known(witnesses, kind, known))
    one_too_many = numbers[-1] + 1 - len(known)
    if one_too_many <= _MOST_VARIABLES:
        sentences.append(_fewer_than(one_too_many, kind, known))
    return sentences


def _exactly(number: int) -> range:
    return range(number, number + 1)


def components(numbers: range) -> list[str]:
    return _so_many(numbers, _POSITIVE, known=["1"])


def trivial(numbers: range) -> list[str]:
    return ["x' != x"] if numbers[-1] == 0 else _so_many(numbers, _FIXED, known=[])


def shape(sizes: Sequence[int]) -> list[str]:
    """Only the numbers of components and of trivial ones are stated, and not their sizes."""
    return components(_exactly(len(sizes))) + trivial(_exactly(sizes.count(1)))


def lattice(join: Sequence[Sequence[int]]) -> list[str]:
    """The positive elements form the semilattice with this table, whose bottom is element 0."""
    if not 1 < len(join) <= _MOST_WITNESSES:
        return components(_exactly(len(join)))
    witnesses = _variables(len(join) - 1)
    names = ["1", *witnesses]
    facts = [_POSITIVE.format(name) for name in witnesses]
    for (i, x), (j, y) in combinations(enumerate(names), 2):
        facts.append(f"{x} != {y}")
        if i > 0:  # A join with the bottom goes without saying.
            facts.append(f"{x} v {y} = {names[join[i][j]]}")
    no_others = " | ".join(f"y v y' = {name}" for name in names)
    return [_exists(witnesses, [*facts, f"all y ({no_others})"])]
