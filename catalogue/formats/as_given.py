"""The roles of the operations in tables that are not an IBSL.

`signature.py` may guess which table is the join, because the axioms then confirm the guess, and it
derives a missing table from the others. Here nothing could confirm a guess. So a table has a role
only if the user or its own name says so, and every other table stays under its own name.
"""

from typing import NamedTuple

from catalogue.formats.model import Model, Operation
from catalogue.formats.rivals import square
from catalogue.formats.roles import ARITIES, role_of
from catalogue.formats.signature import constant_called, likeliest, named_by_user
from catalogue.ibsl.names import ONES, ZEROS
from catalogue.ibsl.tables import Row, Table


class AsGiven(NamedTuple):
    """A model's operations. One that it lacks is None."""

    join: Table | None
    meet: Table | None
    neg: Row | None
    zero: int | None
    one: int | None
    further: list[Operation]


def _roles(model: Model, user_names: dict[str, str | None]) -> dict[str, Operation]:
    """First the roles that the user gives, and then those that just one of the other names does."""
    chosen: dict[str, Operation] = {}

    def candidates(role: str) -> list[Operation]:
        free = [operation for operation in model.operations if operation not in chosen.values()]
        return [operation for operation in free if operation.arity == ARITIES[role]]

    for role, name in user_names.items():
        if name is not None:
            chosen[role] = named_by_user(model, candidates(role), name, f"--{role}")
    for role in sorted(ARITIES.keys() - chosen.keys()):
        named = [operation for operation in candidates(role) if role_of(operation.name) == role]
        if len(best := likeliest(named, role)) == 1:
            chosen[role] = best[0]
    return chosen


def _constant(model: Model, names: frozenset[str], neutral_for: Table | None) -> int | None:
    """A constant that the file gives or, failing that, the element that has the constant's name.

    That element must be neutral too: among the elements 0, 1 and 2, the top may well be 2.
    """
    constants = [operation for operation in model.operations if operation.arity == 0]
    declared = constant_called(model, constants, names)
    if declared is not None or neutral_for is None:
        return declared
    identity = tuple(range(model.size))
    for x, name in enumerate(model.names or identity):
        is_neutral = neutral_for[x] == identity == tuple(row[x] for row in neutral_for)
        if str(name).lower() in names and is_neutral:
            return x
    return None


def as_given(model: Model, user_names: dict[str, str | None]) -> AsGiven:
    """`user_names` has what the user gave for the roles "join", "meet" and "neg"."""
    roles = _roles(model, user_names)
    join = square(roles["join"], model.size) if "join" in roles else None
    meet = square(roles["meet"], model.size) if "meet" in roles else None
    neg = tuple(roles["neg"].values) if "neg" in roles else None
    further = [
        operation
        for operation in model.operations
        if operation not in roles.values()
        and (operation.arity or operation.name.lower() not in ZEROS | ONES)
    ]
    zero, one = _constant(model, ZEROS, neutral_for=join), _constant(model, ONES, neutral_for=meet)
    return AsGiven(join, meet, neg, zero, one, further)
