"""Which of a model's operations are the join, the meet, the negation and the constants."""

from catalogue.errors import quoted
from catalogue.formats.model import Model, Operation
from catalogue.formats.text import ReadError
from catalogue.ibsl.names import JOINS, MEETS, ONES, ZEROS
from catalogue.ibsl.tables import Operations, Table, dual


class IncompleteError(Exception):
    """A well-formed algebra that lacks an operation which an IBSL has."""


def _names(operations: list[Operation]) -> str:
    return ", ".join(quoted(each.name) for each in operations[:8]) or "none"


def _known(operations: list[Operation], names: frozenset[str]) -> list[Operation]:
    return [each for each in operations if each.name.lower() in names]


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
    joins, meets = _known(binary, JOINS), _known(binary, MEETS)
    if chosen is not None:
        join = _chosen(model, binary, chosen, "--join")
        partners = [each for each in (joins if join in meets else meets) if each is not join]
        return join, partners[0] if len(partners) == 1 else None
    if len(binary) > 2 or len(joins) > 1 or len(meets) > 1:
        raise ReadError(
            model.line, f"there are binary operations {_names(binary)}: name the join with --join"
        )
    unknown = (each for each in binary if each not in joins and each not in meets)
    return joins[0] if joins else next(unknown, None), meets[0] if meets else next(unknown, None)


def interpret(model: Model, join: str | None = None, neg: str | None = None) -> Operations:
    """Constants with other names, such as Mace4's witnesses, are no part of the algebra."""
    by_arity: tuple[list[Operation], ...] = ([], [], [], [])
    for each in model.operations:
        by_arity[min(each.arity, 3)].append(each)
    constants, unary, binary, higher = by_arity
    for missing, kind in ((not unary, "negation (no unary"), (not binary, "join (no binary")):
        if missing:
            raise IncompleteError(f"it has no {kind} operation among: {_names(model.operations)})")
    if (higher and None in (join, neg)) or (len(unary) > 1 and neg is None):
        raise ReadError(
            model.line,
            f"there are more operations than an IBSL has ({_names(binary + unary + higher)}): "
            "name the join with --join and the negation with --neg",
        )
    negation = tuple((unary[0] if neg is None else _chosen(model, unary, neg, "--neg")).values)
    first, second = _binary(model, binary, join)
    meet = _square(second, model.size) if second else None
    zero, one = _constant(model, constants, ZEROS), _constant(model, constants, ONES)
    if first is None:
        assert meet is not None
        return Operations(dual(meet, negation), negation, meet, zero, one)
    table = _square(first, model.size)
    if join is None and not (_known(binary, JOINS) or _known(binary, MEETS)):
        # No name says which operation is the join, but a named constant may.
        bottom = zero if zero is not None else None if one is None else negation[one]
        neutral = tuple(range(model.size))
        if bottom is not None and table[bottom] != neutral and table[negation[bottom]] == neutral:
            table, meet = meet or dual(table, negation), table
    return Operations(table, negation, meet, zero, one)
