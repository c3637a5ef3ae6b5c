"""The axioms I1 to I8, and the search for elements at which one fails."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from catalogue.ibsl.labelling import Label
from catalogue.ibsl.tables import Operations, Row, Table, dual

AXIOMS = {
    "I1": "x v x = x",
    "I2": "x v y = y v x",
    "I3": "x v (y v z) = (x v y) v z",
    "I4": "x'' = x",
    "I5": "x ^ y = (x' v y')'",
    "I6": "x ^ (x' v y) = x ^ y",
    "I7": "0 v x = x",
    "I8": "1 = 0'",
}


@dataclass(frozen=True)
class Failure:
    """An axiom, and the values of x, y and z at which it fails."""

    axiom: str
    elements: tuple[Label, ...]
    remark: str = ""

    def __str__(self) -> str:
        values = ", ".join(f"{v} = {x}" for v, x in zip("xyz", self.elements, strict=False))
        where = f" at {values}" if values else ""
        return f"{self.axiom} ({AXIOMS[self.axiom]}) fails{where}{self.remark}"


def _non_associative(join: Table) -> Iterator[tuple[int, ...]]:
    """Triples that break associativity in a commutative, idempotent table.

    Such a table is associative exactly when the upper bounds of x v y are always those common to
    x and y. That takes n^2 steps, and a bound that differs leads to a triple.
    """
    above = [int("".join(["01"[v == z] for z, v in enumerate(row)])[::-1], 2) for row in join]
    for x, row in enumerate(join):
        for y, v in enumerate(row):
            if wrong := above[v] ^ (above[x] & above[y]):
                for a, b, c in product((x, y, v, wrong.bit_length() - 1), repeat=3):
                    if join[a][join[b][c]] != join[join[a][b]][c]:
                        yield a, b, c


def failures(given: Operations, names: Sequence[Label] | None = None) -> Iterator[Failure]:
    """Failures of the axioms: none for an IBSL, and at least one for anything else."""
    names = names or range(len(given.neg))
    for axiom, elements, remark in _failures(given, names):
        yield Failure(axiom, tuple([names[x] for x in elements]), remark)


def _failures(given: Operations, names: Sequence[Label]) -> Iterator[tuple[str, Row, str]]:
    join, neg = given.join, given.neg
    elements = range(len(neg))
    # I4 goes first, because a join that was derived from a meet relies on it.
    yield from (("I4", (x,), "") for x in elements if neg[neg[x]] != x)
    yield from (("I1", (x,), "") for x in elements if join[x][x] != x)
    for x in elements:
        yield from (("I2", (x, y), "") for y in elements[x:] if join[x][y] != join[y][x])
    yield from (("I3", triple, "") for triple in _non_associative(join))
    meet = dual(join, neg)
    for x, row in enumerate(given.meet or ()):
        yield from (("I5", (x, y), "") for y in elements if row[y] != meet[x][y])
    for x, row in enumerate(meet):
        yield from (("I6", (x, y), "") for y, v in enumerate(join[neg[x]]) if row[v] != row[y])
    zero = given.zero
    if zero is None:
        zero = max(elements, key=lambda z: sum(v == x for x, v in enumerate(join[z])))
        remark = f" with 0 = {names[zero]}, and no other element is neutral for the join"
    else:
        remark = f" with 0 = {names[zero]}"
    yield from (("I7", (x,), remark) for x in elements if join[zero][x] != x)
    if given.one is not None and given.one != neg[zero]:
        yield "I8", (), f": 1 is element {names[given.one]}, but 0' is element {names[neg[zero]]}"
