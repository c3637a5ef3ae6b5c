"""Which of a model's operations are the join, the meet, the negation and the constants."""

from typing import NamedTuple

from catalogue.errors import ReadError, quoted
from catalogue.formats.model import Model, Operation, Unread
from catalogue.formats.rivals import Choice, second_choice, square
from catalogue.formats.roles import KNOWN, NEVER_MEANT, WEAK, may_negate, role_of
from catalogue.ibsl.decomposition import decompose
from catalogue.ibsl.names import FALSE, JOINS, MEETS, NEGATIONS, ONES, TRUE, ZEROS
from catalogue.ibsl.tables import Operations, Row, Table, dual


class IncompleteError(Exception):
    """A well-formed algebra that lacks an operation which an IBSL has."""


class Interpretation(NamedTuple):
    operations: Operations
    remarks: list[str]
    """What was guessed."""
    roles: list[str]
    """What else to say if the operations turn out to be no IBSL."""
    further: list[Operation]
    """Those that are no part of an IBSL."""


def _names(operations: list[Operation]) -> str:
    return ", ".join(quoted(each.name) for each in operations[:8]) or "none"


def _known(operations: list[Operation], names: frozenset[str]) -> list[Operation]:
    return [each for each in operations if each.name.lower() in names]


def _playing(operations: list[Operation], *roles: str) -> list[Operation]:
    return [each for each in operations if role_of(each.name) in roles]


def _likeliest(operations: list[Operation], names: frozenset[str]) -> list[Operation]:
    likely = [each for each in operations if not NEVER_MEANT.fullmatch(each.name)]
    known = _known(operations, names - WEAK) or _known(operations, names)
    return known or _playing(operations, *{KNOWN[name] for name in names}) or likely or operations


def _chosen(model: Model, operations: list[Operation], name: str, option: str) -> Operation:
    places = [(f"table {i}", each) for i, each in enumerate(model.operations, 1)]
    for label, each in [*[(each.name, each) for each in operations], *places]:
        # A message shows a name in quotes, and cuts a long one.
        if name in (label, quoted(label), quoted(label)[1:-1]) and each in operations:
            return each
    raise ReadError(
        model.line, f"{option} {quoted(name)} is not among the candidates: {_names(operations)}"
    )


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
        partners = [each for each in others if (each.name in WEAK) == (join.name in WEAK)]
        return join, partners[0] if len(partners) == 1 else None
    likeliest = _likeliest(binary, JOINS | MEETS)
    joins, meets = _playing(likeliest, "join"), _playing(likeliest, "meet")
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


def _is_upside_down(table: Table, negation: Row, bottom: int | None) -> bool:
    """Where no name says which operation is the join, the element that is meant as 0 may."""
    neutral = tuple(range(len(negation)))
    return bottom is not None and table[bottom] != neutral and table[negation[bottom]] == neutral


def _falsity(model: Model, negation: Row) -> int | None:
    """The element that is named as falsity is, if its negation is named as truth is."""
    labels = model.names or (range(model.size) if model.labelled else ())
    names = [str(each).lower() for each in labels]
    found = [x for x, name in enumerate(names) if name in FALSE and names[negation[x]] in TRUE]
    return found[0] if len(found) == 1 else None


def _read(
    model: Model, join: str | None, neg: str | None, meet_name: str | None
) -> tuple[Interpretation, bool]:
    """The reading, and whether a name settles its negation."""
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
    unknown = join is None and meet_name is None and not _playing(binary, "join", "meet")
    constant = zero if zero is not None else None if one is None else negation[one]
    bottom = _falsity(model, negation) if constant is None and unknown else constant
    if unknown and first and _is_upside_down(square(first, model.size), negation, bottom):
        first, second = second, first
    choice = Choice(first, second, negations[0])
    operations = choice.operations(zero, one)
    options = {"join": join, "meet": meet_name, "neg": neg}
    named_by_user = {role: op for role, op in choice.used().items() if options[role] is not None}
    if rival := second_choice(model, choice, operations, named_by_user):
        choice, operations = rival, rival.operations(zero, one)
    first, second, table, negation = choice.join, choice.meet, operations.join, operations.neg

    used = {"join": first, "meet": second, "negation": choice.neg}
    settled = neg is not None or bool(_playing(negations, "neg"))
    guessed = unknown or not settled or rival is not None
    others = [op for op in model.operations if op.arity and not any(op is x for x in used.values())]
    ignored = others
    if others and not (first and second):
        # The one that is missing may be there under another name.
        derived = dual(table, negation) if first else table
        ignored = [op for op in others if op.arity != 2 or square(op, model.size) != derived]
    remarks = _taken(used) * guessed
    if unknown and bottom is None and negation != tuple(range(model.size)):
        remarks.append(
            "nothing says which is the join and which the meet: the ID is the same either way, but "
            "answers in these elements are not"
        )
    doubtful = ignored or any(each and each.name in WEAK for each in used.values())
    roles = _taken(used) if doubtful and not guessed else []
    further = ignored + [each for each in constants if each.name.lower() not in ZEROS | ONES]
    return Interpretation(operations, remarks, roles, further), settled


def _unread(unread: list[Unread], verdict: str) -> ReadError:
    line, text, _ = max(unread, key=lambda each: (each.is_table, may_negate(each.text)))
    return ReadError(
        line,
        f"cannot read {quoted(text) if text else 'this table'}, and {verdict}: give each operation "
        "as a table with the elements along its top or its side, and remove the rest",
    )


def interpret(
    model: Model, join: str | None = None, neg: str | None = None, meet_name: str | None = None
) -> Interpretation:
    """Constants with other names, such as Mace4's witnesses, are no part of the algebra.

    Tables are not found wanting while something unread may be what they want.
    """
    try:
        reading, settled = _read(model, join, neg, meet_name)
    except IncompleteError as error:
        if model.unread:
            raise _unread(model.unread, f"without that {error}") from None
        raise
    unread = [
        each for each in model.unread if each.is_table or (not settled and may_negate(each.text))
    ]
    if unread and not decompose(reading.operations):
        raise _unread(unread, "the other tables fail an axiom")
    return reading
