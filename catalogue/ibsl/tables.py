"""Operation tables on the elements 0 to n - 1."""

from collections.abc import Sequence
from dataclasses import dataclass

Row = tuple[int, ...]
Table = tuple[Row, ...]


@dataclass(frozen=True)
class Tables:
    """All five operations of an IBSL."""

    join: Table
    meet: Table
    neg: Row
    zero: int
    one: int


@dataclass(frozen=True)
class Operations:
    """What a user gave as an IBSL: square and in range, but not checked against the axioms."""

    join: Table
    neg: Row
    meet: Table | None = None
    zero: int | None = None
    one: int | None = None


def dual(table: Table, neg: Sequence[int]) -> Table:
    """The De Morgan dual of a binary operation: the meet of a join, or the join of a meet."""
    return tuple([tuple([neg[row[y]] for y in neg]) for row in [table[x] for x in neg]])
