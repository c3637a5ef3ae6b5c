"""Which of a model's operations are the join, the meet, the negation and the constants."""

import re
from typing import NamedTuple

from catalogue.errors import ReadError, quoted
from catalogue.formats.model import Model, Operation
from catalogue.ibsl.names import JOINS, MEETS, NEGATIONS, ONES, ZEROS
from catalogue.ibsl.tables import Operations, Row, Table, dual

# People also give these names to operations of their own, so they yield to any other known name.
_WEAK = frozenset({"+", "*", "j", "m", "-", "~", "c", "!"})
# Mace4's Skolem functions, and the further operations of a Bochvar algebra.
_NEVER_MEANT = re.compile(r"f[0-9]+|J_?[012]")


class IncompleteError(Exception):
    """A well-formed algebra that lacks an operation which an IBSL has."""


class Reading(NamedTuple):
    operations: Operations
    remarks: list[str]
    """What was guessed, and what was left out."""
    roles: list[str]
    """What else to say if the operations turn out to be no IBSL."""


def _names(operations: list[Operation]) -> str:
    return ", ".join(quoted(each.name) for each in operations[:8]) or "none"


def _known(operations: list[Operation], names: frozenset[str]) -> list[Operation]:
    return [each for each in operations if each.name.lower() in names]


def _likeliest(operations: list[Operation], names: frozenset[str]) -> list[Operation]:
    likely = [each for each in operations if not _NEVER_MEANT.fullmatch(each.name)]
    return _known(operations, names - _WEAK) or _known(operations, names) or likely or operations


def _chosen(model: Model, operations: list[Operation], name: str, option: str) -> Operation:
    for each in operations:
        if each.name == name:
            return each
    raise ReadError(
        model.line, f"{option} {quoted(name)} is not among the candidates: {_names(operations)}"
    )


def _square(each: Operation, size: int) -> Table:
    return tuple(zip(*[iter(each.values)] * size, strict=True))


def _constant(model: Model, constants: list[Operation], names: frozenset[str]) -> int | None:
    found = _known(constants, names)
    if len({each.values[0] for each in found}) > 1:
        raise ReadError(model.line, f"the constants {_names(found)} should be equal: remove one")
    return found[0].values[0] if found else None


def _binary(
    model: Model, binary: list[Operation], chosen: str | None
) -> tuple[Operation | None, Operation | None]:
    """The join and the meet. With two unknown names either choice gives the same ID."""
    if chosen is not None:
        join = _chosen(model, binary, chosen, "--join")
        others = _known(binary, JOINS if join.name.lower() in MEETS else MEETS)
        partners = [each for each in others if (each.name in _WEAK) == (join.name in _WEAK)]
        return join, partners[0] if len(partners) == 1 else None
    likeliest = _likeliest(binary, JOINS | MEETS)
    joins, meets = _known(likeliest, JOINS), _known(likeliest, MEETS)
    if not (joins or meets):
        joins, meets = likeliest[:1], likeliest[1:]
    if len(joins) > 1 or len(meets) > 1:
        raise ReadError(model.line, _undecided(model))
    return joins[0] if joins else None, meets[0] if meets else None


def _undecided(model: Model) -> str:
    names = _names([each for each in model.operations if each.arity])
    return (
        f"the names of the operations do not decide ({names}): name the join with --join and the "
        "negation with --neg"
    )


def _taken(used: dict[str, Operation | None]) -> list[str]:
    roles = [f"{quoted(each.name)} for the {role}" for role, each in used.items() if each]
    return [f"taking {', '.join(roles)} (--join and --neg choose others)"]


def _is_upside_down(table: Table, negation: Row, zero: int | None, one: int | None) -> bool:
    """Where no name says which operation is the join, a named constant may."""
    bottom = zero if zero is not None else None if one is None else negation[one]
    neutral = tuple(range(len(negation)))
    return bottom is not None and table[bottom] != neutral and table[negation[bottom]] == neutral


def interpret(
    model: Model, join: str | None = None, neg: str | None = None, meet_name: str | None = None
) -> Reading:
    """Constants with other names, such as Mace4's witnesses, are no part of the algebra."""
    constants, unary, binary = ([op for op in model.operations if op.arity == k] for k in range(3))
    for missing, kind in ((not unary, "negation (no unary"), (not binary, "join (no binary")):
        if missing:
            raise IncompleteError(f"it has no {kind} operation among: {_names(model.operations)})")
    negations = (
        _likeliest(unary, NEGATIONS) if neg is None else [_chosen(model, unary, neg, "--neg")]
    )
    if any(each.values != negations[0].values for each in negations):
        raise ReadError(model.line, _undecided(model))
    negation = tuple(negations[0].values)
    if meet_name is None:
        first, second = _binary(model, binary, join)
    else:
        first = None if join is None else _chosen(model, binary, join, "--join")
        second = _chosen(model, binary, meet_name, "--meet")
    zero, one = _constant(model, constants, ZEROS), _constant(model, constants, ONES)
    unknown = join is None and meet_name is None and not _known(binary, JOINS | MEETS)
    if unknown and first and _is_upside_down(_square(first, model.size), negation, zero, one):
        first, second = second, first
    meet = _square(second, model.size) if second else None
    table = _square(first, model.size) if first else dual(meet or (), negation)

    used = {"join": first, "meet": second, "negation": negations[0]}
    guessed = unknown or (neg is None and not _known(negations, NEGATIONS))
    others = [op for op in model.operations if op.arity and not any(op is x for x in used.values())]
    ignored = others
    if others and not (first and second):
        # The one that is missing may be there under another name.
        derived = dual(table, negation) if first else table
        ignored = [op for op in others if op.arity != 2 or _square(op, model.size) != derived]
    remarks = _taken(used) * guessed
    if ignored:
        remarks.append(f"ignored, as no part of an IBSL: {_names(ignored)}")
    doubtful = ignored or any(each and each.name in _WEAK for each in used.values())
    roles = _taken(used) if doubtful and not guessed else []
    return Reading(Operations(table, negation, meet, zero, one), remarks, roles)
