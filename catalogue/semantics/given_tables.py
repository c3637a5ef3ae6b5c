"""Tables that need not be an IBSL, and which formulas have a meaning in them.

In an IBSL the join is associative and commutative, it defines an order, and it fixes the meet and
the constants. Nothing of that is assumed here. Each symbol means its own table, and the operands
keep their order. Where a formula would need more, `check_meaning` refuses it:

| The formula has | The tables need |
|---|---|
| a join, a meet, a negation, 0 or 1 | that very operation |
| a chain without brackets, such as x ∨ y ∨ z | an associative operation |
| an order, which is short for an equation x ∨ y = y | a join that is a semilattice |
"""

from typing import NamedTuple

from catalogue.errors import InputError
from catalogue.ibsl.tables import Row, Table
from catalogue.syntax.nodes import Node

_HOW_TO_GIVE = {
    "join": "no join: add its table, or name it with --join",
    "meet": "no meet: add its table, or name it with --meet",
    "neg": "no negation: add its table, or name it with --neg",
    "zero": "no constant 0: add a line such as zero = f, where f is one of the elements",
    "one": "no constant 1: add a line such as one = t, where t is one of the elements",
}


class GivenTables(NamedTuple):
    """Operations on the elements 0 to `size` - 1. Their names are kinds of node."""

    size: int
    join: Table | None
    meet: Table | None
    neg: Row | None
    zero: int | None
    one: int | None


def _is_associative(table: Table) -> bool:
    """For each x, we compare the whole tables of (x * y) * z and of x * (y * z)."""
    import numpy as np

    product = np.array(table, np.uint16)
    return all(np.array_equal(product[row], row[product]) for row in product)


def _is_semilattice(table: Table) -> bool:
    is_idempotent = all(row[x] == x for x, row in enumerate(table))
    is_commutative = table == tuple(zip(*table, strict=True))
    return is_idempotent and is_commutative and _is_associative(table)


def check_meaning(tables: GivenTables, formula: Node, is_term: bool, has_order: bool) -> None:
    """Raise an error if a sentence or a term has no one meaning in these tables.

    `has_order` says that it was written with ≤ or its kin, which the user has not defined.
    """
    if has_order and not (tables.join and _is_semilattice(tables.join)):
        raise InputError(
            "x <= y means x v y = y, which is not an order in these tables: write the equation, "
            "or give <= a meaning with --define"
        )
    kinds: set[str] = {node.kind for node in formula.walk()}
    if is_term and "iff" in kinds:  # It is the meet of two material conditionals.
        kinds |= {"join", "meet", "neg"}
    for kind, advice in _HOW_TO_GIVE.items():
        if kind in kinds and getattr(tables, kind) is None:
            raise InputError(f"these tables have {advice}")
    chained = {node.kind for node in formula.walk() if len(node.parts) > 2}
    for kind, table in (("join", tables.join), ("meet", tables.meet)):
        if kind in chained and table and not _is_associative(table):
            raise InputError(
                f"the {kind} of these tables is not associative, so a {kind} of three or more "
                "terms needs brackets"
            )
