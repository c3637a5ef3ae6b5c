"""The names that people give to the operations, in model files and in formulas."""

from typing import NamedTuple

JOINS = frozenset({"v", "+", "j", "join", "or", "∨", "\\/", "vee", "sup"})
MEETS = frozenset({"^", "*", "m", "meet", "and", "∧", "/\\", "wedge", "inf"})
NEGATIONS = frozenset({"'", "-", "~", "c", "neg", "comp", "prime", "not", "¬", "!"})
ZEROS = frozenset({"0", "zero", "bot", "bottom", "⊥"})
ONES = frozenset({"1", "one", "top", "⊤"})


class Roles(NamedTuple):
    """What the user says that a file's operations are called."""

    join: str | None = None
    neg: str | None = None
