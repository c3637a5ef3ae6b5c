"""Sentences that hold in the algebras that a filter keeps, for proofs to assume.

A large number would take too many variables. It is left unsaid, which only weakens what is assumed.
"""

from collections.abc import Sequence
from itertools import combinations

LINEAR = "x v x' <= y v y' | y v y' <= x v x'"
INJECTIVE = "x v x' = y v y' & x v (z ^ z') = y v (z ^ z') -> x = y"
_MOST_WITNESSES, _MOST_VARIABLES = 9, 5


def _some(names: Sequence[str], facts: Sequence[str]) -> str:
    return "".join(f"exists {x} " for x in names) + f"({' & '.join(facts)})"


def _so_many(numbers: range, kind: str, known: Sequence[str]) -> list[str]:
    """So many elements are of a kind, which the `known` ones are."""

    def parts(count: int, sign: str) -> tuple[list[str], list[str], list[str]]:
        names = [f"x{i}" for i in range(1, count - len(known) + 1)]
        pairs = [f"{x} {sign} {y}" for x, y in combinations([*names, *known], 2)]
        return names, [kind.format(x) for x in names], pairs

    found = []
    if least := max(0, min(numbers[0], _MOST_WITNESSES) - len(known)):
        names, kinds, apart = parts(least + len(known), "!=")
        found.append(_some(names, kinds + apart))
    if numbers[-1] + 1 - len(known) <= _MOST_VARIABLES:
        _, kinds, same = parts(numbers[-1] + 1, "=")
        found.append(f"{' & '.join(kinds) or '$T'} -> {' | '.join(same) or '$F'}")
    return found


def components(numbers: range) -> list[str]:
    return _so_many(numbers, "{0} v {0}' = {0}", ["1"])


def trivial(numbers: range) -> list[str]:
    return ["x' != x"] if numbers[-1] == 0 else _so_many(numbers, "{0}' = {0}", [])


def shape(sizes: Sequence[int]) -> list[str]:
    ones = sizes.count(1)
    return components(range(len(sizes), len(sizes) + 1)) + trivial(range(ones, ones + 1))


def lattice(join: Sequence[Sequence[int]]) -> list[str]:
    """The positive elements are these, and join so. Element 0 is the bottom."""
    if not 1 < len(join) <= _MOST_WITNESSES:
        return components(range(len(join), len(join) + 1))
    names = ["1", *[f"x{i}" for i in range(1, len(join))]]
    facts = [f"{x} v {x}' = {x}" for x in names[1:]]
    for (i, x), (j, y) in combinations(enumerate(names), 2):
        facts += [f"{x} != {y}", *[f"{x} v {y} = {names[join[i][j]]}"] * bool(i)]
    every = " | ".join(f"y v y' = {x}" for x in names)
    return [_some(names[1:], [*facts, f"all y ({every})"])]
