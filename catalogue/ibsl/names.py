"""The names that people give to the operations, in model files and in formulas."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

JOINS = frozenset({"v", "+", "j", "join", "or", "∨", "\\/", "vee", "sup"})
MEETS = frozenset({"^", "*", "m", "meet", "and", "∧", "/\\", "wedge", "inf"})
NEGATIONS = frozenset({"'", "-", "~", "c", "neg", "comp", "prime", "not", "¬", "!"})
ZEROS = frozenset({"0", "zero", "bot", "bottom", "⊥"})
ONES = frozenset({"1", "one", "top", "⊤"})
# Names of elements that are truth values, in small letters.
FALSE = ZEROS | {"f", "false", "ff", "no", "falsum"}
TRUE = ONES | {"t", "true", "tt", "yes", "verum"}


MIDDLES = ("n", "½", "1/2", "0.5", "u", "e", "i", "N", "U")
"""What the literature calls the third value of the weak Kleene algebra."""


class Roles(NamedTuple):
    """What the user says that a file's operations are called. Each file takes those it has."""

    join: tuple[str, ...] = ()
    neg: tuple[str, ...] = ()
    meet: tuple[str, ...] = ()
    keep: tuple[str, ...] | Literal[True] | None = None
    """Its further symbols to keep, or True for all. None where none can be kept."""
    names: tuple[str, ...] = ()
    """New names for the elements."""
    shared: bool = False
    """Whether they are for several files, so that one may have none of them."""

    @classmethod
    def of(cls, **names: str | Iterable[str] | bool | None) -> "Roles":
        """From keywords that are each one name, several names, None, or True for all."""
        given = {role: _as_names(value) for role, value in names.items()}
        return cls(**given)  # type: ignore[arg-type]


def _as_names(value: str | Iterable[str] | bool | None) -> tuple[str, ...] | Literal[True]:
    if value is True:
        return True
    if isinstance(value, str):
        return (value,)
    return tuple(value or ())
