"""Other ways to tell which table is which, for when the likeliest way gives no IBSL.

Names do not always decide. A programmer's `^` is the exclusive or, `*` may be a fusion, and a table
called `f` may be anything. "Not an IBSL" would then be a verdict on our guess, and not on the
user's algebra. So before that verdict is given, `second_choice` does this:

1. For each role it lists the candidates: the operations that the names allow in that role.
2. It tries each candidate for the join or the meet with each candidate for the negation. One binary
   operation is enough, because De Morgan's law gives the other.
3. If no choice gives an IBSL, the verdict stands. If the names speak for exactly one IBSL, that one
   is taken. Otherwise the user is asked.
"""

from collections.abc import Iterator
from typing import NamedTuple

from catalogue.errors import ReadError, quoted
from catalogue.formats.model import Model, Operation
from catalogue.formats.roles import NEVER_MEANT, WEAK, role_of
from catalogue.ibsl.decomposition import decompose
from catalogue.ibsl.tables import Operations, Table, dual

# The connectives of programming languages, beside which `^` is the exclusive or.
_PROGRAMMERS = {"|": "join", "||": "join", "&": "meet", "&&": "meet"}
# With more candidates than this for one role, the user is asked at once.
_MOST_CANDIDATES = 16
_ASK = "name the operations with --join, --meet and --neg"


class Choice(NamedTuple):
    """The operation that plays each role. Either the join or the meet may be missing."""

    join: Operation | None
    meet: Operation | None
    neg: Operation

    def used(self) -> dict[str, Operation]:
        """The operations that are given, by their roles."""
        roles = {"join": self.join, "meet": self.meet, "neg": self.neg}
        return {role: operation for role, operation in roles.items() if operation}

    def operations(self, zero: int | None, one: int | None) -> Operations:
        """The tables under this choice, with the given constants."""
        negation = tuple(self.neg.values)
        size = len(negation)
        meet = square(self.meet, size) if self.meet else None
        join = square(self.join, size) if self.join else dual(meet or (), negation)
        return Operations(join, negation, meet, zero, one)

    def __str__(self) -> str:
        return ", ".join(
            f"{quoted(operation.name)} for the {'negation' if role == 'neg' else role}"
            for role, operation in self.used().items()
        )


class Candidates(NamedTuple):
    """The operations that may play one role."""

    operations: list[Operation]
    required: bool
    """Whether one of them must play it, since a clear name or the user says so."""


def square(operation: Operation, size: int) -> Table:
    """The values of a binary operation, cut into rows."""
    return tuple(zip(*[iter(operation.values)] * size, strict=True))


def _suggested_role(operation: Operation) -> str | None:
    return _PROGRAMMERS.get(operation.name) or role_of(operation.name)


def _has_clear_name(operation: Operation, model: Model) -> bool:
    """Whether its name leaves no doubt about its role."""
    if operation.name == "^":
        names = [other.name for other in model.operations]
        has_join = any(role_of(name) == "join" for name in names)
        return has_join and _PROGRAMMERS.keys().isdisjoint(names)
    if operation.name in _PROGRAMMERS or operation.name.lower() in WEAK:
        return False
    return role_of(operation.name) is not None


def _candidates(model: Model, role: str, named_by_user: dict[str, Operation]) -> Candidates:
    if role in named_by_user:
        return Candidates([named_by_user[role]], required=True)
    arity = 1 if role == "neg" else 2
    free = [
        operation
        for operation in model.operations
        if operation.arity == arity
        and operation not in named_by_user.values()
        and not NEVER_MEANT.fullmatch(operation.name)
    ]
    suggested = [operation for operation in free if _suggested_role(operation) == role]
    if any(_has_clear_name(operation, model) for operation in suggested):
        return Candidates(suggested, required=True)
    unnamed = [operation for operation in free if _suggested_role(operation) is None]
    return Candidates(suggested + unnamed, required=False)


def _choices(
    joins: Candidates, meets: Candidates, negations: Candidates, size: int
) -> Iterator[Choice]:
    """The choices in which the join and the meet, if both are given, are dual to each other."""
    for neg in negations.operations:
        for join in joins.operations:
            derived = dual(square(join, size), tuple(neg.values))
            for meet in meets.operations:
                if meet is not join and square(meet, size) == derived:
                    yield Choice(join, meet, neg)
            if not meets.required:
                yield Choice(join, None, neg)
        if not joins.required:
            for meet in meets.operations:
                yield Choice(None, meet, neg)


def _names_speak_for(choice: Choice, model: Model, named_by_user: dict[str, Operation]) -> bool:
    """Whether each table has the role that its name suggests, and no suggested role is empty."""
    used = choice.used()
    for role, operation in used.items():
        if role not in named_by_user and _suggested_role(operation) != role:
            return False
    if named_by_user.keys() & {"join", "meet"}:
        return True  # The user has named one binary operation, and the other follows from it.
    # A `^` that is left out is the exclusive or, and is not missed as a meet.
    suggested = {_suggested_role(op) for op in model.operations if op.name != "^"}
    left_out = {"join", "meet"} - used.keys()
    return left_out.isdisjoint(suggested)


def _is_beyond_doubt(model: Model, first: Choice) -> bool:
    """A quick test for the usual file: one negation, and a join and a meet with clear names."""
    join, meet, _ = first
    if not (join and meet) or sum(op.arity in (1, 2) for op in model.operations) != len(first):
        return False
    if (role_of(join.name), role_of(meet.name)) != ("join", "meet"):
        return False
    return _has_clear_name(join, model) and _has_clear_name(meet, model)


def _has_rivals(first: Choice, joins: Candidates, meets: Candidates, negations: Candidates) -> bool:
    """Whether the candidates allow a choice other than `first`."""
    for chosen, candidates in ((first.join, joins), (first.meet, meets)):
        if candidates.operations != ([chosen] if chosen else []):
            return True
        if first.join and first.meet and not candidates.required:
            return True  # This one could be left out, and derived from the other.
    return len(negations.operations) > 1


def second_choice(
    model: Model, first: Choice, given: Operations, named_by_user: dict[str, Operation]
) -> Choice | None:
    """The choice to take in place of `first`, whose tables are `given`. None if `first` stands.

    Raises a `ReadError` if another choice gives an IBSL, but the names do not speak for it.
    """
    if _is_beyond_doubt(model, first):
        return None
    joins, meets, negations = (
        _candidates(model, role, named_by_user) for role in ("join", "meet", "neg")
    )
    if not _has_rivals(first, joins, meets, negations) or decompose(given):
        return None
    if max(len(role.operations) for role in (joins, meets, negations)) > _MOST_CANDIDATES:
        raise ReadError(model.line, f"the names leave in doubt which table is which: {_ASK}")

    ibsls = [
        choice
        for choice in _choices(joins, meets, negations, model.size)
        if decompose(choice.operations(given.zero, given.one))
    ]
    if not ibsls:
        return None
    favoured = [choice for choice in ibsls if _names_speak_for(choice, model, named_by_user)]
    tables = [choice.operations(None, None) for choice in favoured]
    if len({(table.join, table.neg) for table in tables}) == 1:
        return favoured[0]
    raise ReadError(
        model.line,
        f"the names leave in doubt which table is which. Taking {first} gives no IBSL, but taking "
        f"{(favoured or ibsls)[0]} gives one: {_ASK}",
    )
