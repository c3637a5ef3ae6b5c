"""Which of a model's operations are the join, the meet, the negation and the constants.

A file gives operations under any names, and may have more of them than an IBSL has. `interpret`
assigns the roles in these steps:

1. The negation is the one that the user names, or else the likeliest by `_NAME_RULES`.
2. The join and the meet come from the first of `_BINARY_RULES` that applies. One of the two is
   enough, because De Morgan's law gives the other.
3. The constants are those with a known name. Others, such as Mace4's witnesses, are left over.
4. If the join was only guessed, and has 1 and not 0 as its neutral element, we swap it with the
   meet.
5. If the result is no IBSL and the names leave a doubt, `rivals.py` looks for another choice.

Whatever was guessed is said in a note. A new way to recognise an operation is a new function in one
of the two lists of rules. A new name goes into `ibsl/names.py` or `roles.py`.
"""

from collections.abc import Callable
from typing import NamedTuple

from catalogue.errors import ReadError, quoted
from catalogue.formats.model import Model, Operation, Unread
from catalogue.formats.rivals import Choice, second_choice, square
from catalogue.formats.roles import KNOWN, NEVER_MEANT, WEAK, may_negate, role_of
from catalogue.ibsl.decomposition import decompose
from catalogue.ibsl.names import FALSE, JOINS, MEETS, ONES, TRUE, ZEROS
from catalogue.ibsl.tables import Operations, Row, dual

_MOST_NAMES_SHOWN = 8
_NO_ORIENTATION = (
    "nothing says which table is the join and which is the meet. The ID is the "
    "same either way, but answers that name elements may differ"
)


class IncompleteError(Exception):
    """A well-formed algebra that lacks an operation which an IBSL has."""


class Interpretation(NamedTuple):
    """A model in the signature of IBSLs. It may still fail their axioms."""

    operations: Operations
    notes: list[str]
    """What was guessed."""
    notes_on_failure: list[str]
    """What else to say if the operations turn out to be no IBSL."""
    further: list[Operation]
    """The operations and constants that are no part of an IBSL."""


class _UserNames(NamedTuple):
    """What the user gave as --join, --meet and --neg."""

    join: str | None
    meet: str | None
    neg: str | None


class _JoinAndMeet(NamedTuple):
    """At least one of the two is given."""

    join: Operation | None
    meet: Operation | None
    is_guessed: bool = False


def _listing(operations: list[Operation]) -> str:
    shown = operations[:_MOST_NAMES_SHOWN]
    return ", ".join(quoted(operation.name) for operation in shown) or "none"


def _with_arity(model: Model, arity: int) -> list[Operation]:
    return [operation for operation in model.operations if operation.arity == arity]


def _called(operations: list[Operation], names: frozenset[str]) -> list[Operation]:
    return [operation for operation in operations if operation.name.lower() in names]


def _undecided(model: Model) -> ReadError:
    names = _listing([operation for operation in model.operations if operation.arity])
    return ReadError(
        model.line,
        f"the names of the operations ({names}) do not decide which is which: name the "
        "join with --join and the negation with --neg",
    )


def named_by_user(model: Model, candidates: list[Operation], name: str, option: str) -> Operation:
    """The candidate with this name. `table 2` also names the second operation of the file."""
    by_name = [(operation.name, operation) for operation in candidates]
    by_place = [(f"table {i}", operation) for i, operation in enumerate(model.operations, 1)]
    for label, operation in by_name + by_place:
        # The user may copy a name from a message, which has it in quotes and cuts a long one.
        if name in (label, quoted(label), quoted(label)[1:-1]) and operation in candidates:
            return operation
    raise ReadError(
        model.line, f"{option} {quoted(name)} is not among the candidates: {_listing(candidates)}"
    )


# The rules for names. Each says whether a name qualifies an operation for one of some roles.


def _is_clear_name(name: str, roles: tuple[str, ...]) -> bool:
    """Such as `∨` or `meet`."""
    return KNOWN.get(name.lower()) in roles and name.lower() not in WEAK


def _is_known_name(name: str, roles: tuple[str, ...]) -> bool:
    """A clear name, or a `WEAK` one such as `+` or `c`, which people also use for other things."""
    return KNOWN.get(name.lower()) in roles


def _is_decorated_name(name: str, roles: tuple[str, ...]) -> bool:
    """Such as `∧_w` or `weak conjunction`."""
    return role_of(name) in roles


def _is_users_own_name(name: str, roles: tuple[str, ...]) -> bool:
    """Any name but those that never play a role: Mace4's `f1`, `f2`, ... and Bochvar's J0 to J2."""
    return not NEVER_MEANT.fullmatch(name)


_NAME_RULES = (_is_clear_name, _is_known_name, _is_decorated_name, _is_users_own_name)


def likeliest(operations: list[Operation], *roles: str) -> list[Operation]:
    """The operations whose names suit one of these roles best.

    We try the rules from the strictest to the loosest, and stop at the first that accepts some
    operation. If no rule accepts any, all the operations are equally likely.
    """
    for rule in _NAME_RULES:
        if accepted := [operation for operation in operations if rule(operation.name, roles)]:
            return accepted
    return operations


# The rules for the join and the meet. Each returns None if it does not apply.

_BinaryRule = Callable[[Model, list[Operation], _UserNames], _JoinAndMeet | None]


def _user_names_the_meet(
    model: Model, binary: list[Operation], user: _UserNames
) -> _JoinAndMeet | None:
    """The join is then derived, unless the user names it too."""
    if user.meet is None:
        return None
    join = None if user.join is None else named_by_user(model, binary, user.join, "--join")
    return _JoinAndMeet(join, named_by_user(model, binary, user.meet, "--meet"))


def _user_names_the_join(
    model: Model, binary: list[Operation], user: _UserNames
) -> _JoinAndMeet | None:
    """The meet is then the usual partner of that name, such as `^` for `v`, or `*` for `+`.

    The user may also ask for the dual algebra by naming `^` as the join. The meet is then `v`.
    """
    if user.join is None:
        return None
    join = named_by_user(model, binary, user.join, "--join")
    opposites = _called(binary, JOINS if join.name.lower() in MEETS else MEETS)
    partners = [other for other in opposites if (other.name in WEAK) == (join.name in WEAK)]
    return _JoinAndMeet(join, partners[0] if len(partners) == 1 else None)


def _names_give_the_roles(
    model: Model, binary: list[Operation], user: _UserNames
) -> _JoinAndMeet | None:
    candidates = likeliest(binary, "join", "meet")
    joins = [operation for operation in candidates if role_of(operation.name) == "join"]
    meets = [operation for operation in candidates if role_of(operation.name) == "meet"]
    if not (joins or meets) or len(joins) > 1 or len(meets) > 1:
        return None
    return _JoinAndMeet(joins[0] if joins else None, meets[0] if meets else None)


def _order_gives_the_roles(
    model: Model, binary: list[Operation], user: _UserNames
) -> _JoinAndMeet | None:
    """Of at most two unknown names, the first is the join.

    This cannot give a wrong ID, because the negation is an isomorphism onto the dual algebra.
    """
    first, *others = candidates = likeliest(binary, "join", "meet")
    if len(others) > 1 or any(role_of(op.name) in ("join", "meet") for op in candidates):
        return None
    return _JoinAndMeet(first, others[0] if others else None, is_guessed=True)


_BINARY_RULES: tuple[_BinaryRule, ...] = (
    _user_names_the_meet,
    _user_names_the_join,
    _names_give_the_roles,
    _order_gives_the_roles,
)


# The steps.


def _negation(model: Model, unary: list[Operation], user: _UserNames) -> Operation:
    if user.neg is not None:
        return named_by_user(model, unary, user.neg, "--neg")
    first, *others = likeliest(unary, "neg")
    if any(other.values != first.values for other in others):
        raise _undecided(model)
    return first


def _join_and_meet(model: Model, binary: list[Operation], user: _UserNames) -> _JoinAndMeet:
    for rule in _BINARY_RULES:
        if found := rule(model, binary, user):
            return found
    raise _undecided(model)


def constant_called(model: Model, constants: list[Operation], names: frozenset[str]) -> int | None:
    found = _called(constants, names)
    if len({constant.values[0] for constant in found}) > 1:
        raise ReadError(model.line, f"the constants {_listing(found)} should be equal: remove one")
    return found[0].values[0] if found else None


def _meant_as_zero(model: Model, negation: Row, zero: int | None, one: int | None) -> int | None:
    """The element that the file means as 0, or None if the file does not show it.

    A constant shows it. So does an element with a name such as F whose negation is named T.
    """
    if zero is not None:
        return zero
    if one is not None:
        return negation[one]
    labels = model.names or (range(model.size) if model.labelled else ())
    names = [str(label).lower() for label in labels]
    false = [x for x, name in enumerate(names) if name in FALSE and names[negation[x]] in TRUE]
    return false[0] if len(false) == 1 else None


def _is_really_the_meet(operation: Operation, negation: Row, zero: int) -> bool:
    """The join has 0 for its neutral element, and the meet has 1."""
    table = square(operation, len(negation))
    neutral = tuple(range(len(negation)))
    return table[zero] != neutral and table[negation[zero]] == neutral


def _ignored(model: Model, choice: Choice, operations: Operations) -> list[Operation]:
    """The operations with arguments that play no role."""
    ignored = [
        operation
        for operation in model.operations
        if operation.arity and not any(operation is chosen for chosen in choice)
    ]
    if not ignored or (choice.join and choice.meet):
        return ignored
    # The operation that was derived may be in the file too, under a name that we do not know.
    derived = dual(operations.join, operations.neg) if choice.join else operations.join
    return [op for op in ignored if op.arity != 2 or square(op, model.size) != derived]


def _roles_named_by_user(choice: Choice, user: _UserNames) -> dict[str, Operation]:
    """The part of a choice that the user has fixed, and that a second choice must keep."""
    names = user._asdict()
    return {role: operation for role, operation in choice.used().items() if names[role] is not None}


def _taking(choice: Choice) -> str:
    return f"taking {choice} (--join and --neg choose others)"


def _assign_roles(model: Model, user: _UserNames) -> tuple[Interpretation, bool]:
    """Take the five steps of the module's docstring, and write the notes.

    Also returns whether the negation was only guessed.
    """
    constants, unary, binary = (_with_arity(model, arity) for arity in range(3))
    if not (unary and binary):
        missing = "join (no binary" if unary else "negation (no unary"
        raise IncompleteError(f"it has no {missing} operation among: {_listing(model.operations)})")

    # Steps 1 to 3: go by the names.
    neg = _negation(model, unary, user)
    join, meet, binary_is_guessed = _join_and_meet(model, binary, user)
    zero, one = constant_called(model, constants, ZEROS), constant_called(model, constants, ONES)

    # Step 4: check a guessed join against the element that is meant as 0.
    meant_as_zero = None
    if binary_is_guessed and join:
        negation = tuple(neg.values)
        meant_as_zero = _meant_as_zero(model, negation, zero, one)
        if meant_as_zero is not None and _is_really_the_meet(join, negation, meant_as_zero):
            join, meet = meet, join

    # Step 5: if this choice gives no IBSL, another may.
    choice = Choice(join, meet, neg)
    operations = choice.operations(zero, one)
    if rival := second_choice(model, choice, operations, _roles_named_by_user(choice, user)):
        choice, operations = rival, rival.operations(zero, one)

    ignored = _ignored(model, choice, operations)
    negation_is_guessed = user.neg is None and role_of(neg.name) != "neg"
    notes, notes_on_failure = [], []
    if binary_is_guessed or negation_is_guessed or rival:
        notes.append(_taking(choice))
    elif ignored or any(operation and operation.name in WEAK for operation in choice):
        notes_on_failure.append(_taking(choice))
    # If the negation fixes every element, the join and the meet are the same operation.
    if binary_is_guessed and meant_as_zero is None and operations.neg != tuple(range(model.size)):
        notes.append(_NO_ORIENTATION)
    further = ignored + [op for op in constants if op.name.lower() not in ZEROS | ONES]
    return Interpretation(operations, notes, notes_on_failure, further), negation_is_guessed


def _blame_unread(unread: list[Unread], verdict: str) -> ReadError:
    """A refusal that points to the unread part which most likely holds an operation."""
    suspect = max(unread, key=lambda part: (part.is_table, may_negate(part.text)))
    what = quoted(suspect.text) if suspect.text else "this table"
    return ReadError(
        suspect.line,
        f"cannot read {what}, and {verdict}: give each operation as a table with the elements "
        "along its top or its side, and remove the rest",
    )


def interpret(
    model: Model, join: str | None = None, neg: str | None = None, meet: str | None = None
) -> Interpretation:
    """Assign the roles. `join`, `neg` and `meet` are the names that the user gave, if any.

    If the tables lack an operation or fail an axiom, and a part of the file that we could not read
    may hold the right operation, the file is refused. A verdict would not be about the user's
    algebra.
    """
    try:
        found, negation_is_guessed = _assign_roles(model, _UserNames(join, meet, neg))
    except IncompleteError as error:
        if model.unread:
            raise _blame_unread(model.unread, f"without that {error}") from None
        raise
    suspects = [
        part
        for part in model.unread
        if part.is_table or (negation_is_guessed and may_negate(part.text))
    ]
    # Only an IBSL has a decomposition, so this tests the axioms.
    if suspects and not decompose(found.operations):
        raise _blame_unread(suspects, "the other tables fail an axiom")
    return found
