"""The class of algebras that a question of `prove` or `search` is about, in words."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from catalogue.advice import by_audience
from catalogue.answers.document import Block, Items, Line, line
from catalogue.answers.reasons import Stated

# A file for Mace4 may have dozens of sentences, and they would bury the answer.
MOST_RESTATED = 12


class Scope(NamedTuple):
    """The algebras in question: those of a class in which some sentences hold and others fail."""

    algebras: str
    """The class in the plural, such as "injective linear algebras"."""
    holding: Sequence[Stated]
    failing: Sequence[Stated]
    has_one_size: bool
    """Whether the class fixes a shape, and with it the size."""

    @property
    def member(self) -> str:
        """The class in the singular, such as "injective linear IBSL"."""
        plural = self.algebras.replace("linear algebras", "linear IBSLs")
        return re.sub(r"\b(IBSL|algebra)s\b", r"\1", plural, count=1)

    @property
    def condition_count(self) -> int:
        return len(self.holding) + len(self.failing)


def conditions(scope: Scope, noun: str) -> list[Block]:
    """The sentences of a scope as they were understood. `noun` is what one of them is called."""
    items: list[Line] = [line(stated.formula) for stated in scope.holding]
    if scope.failing:
        items = [line(item, " holds") for item in items]
        items += [line(stated.formula, " fails") for stated in scope.failing]
    if not items:
        return []
    if len(items) == 1:
        return [line(f"The {noun} is that " if scope.failing else f"The {noun} is ", items[0], ".")]
    if len(items) > MOST_RESTATED:
        return [line(f"There are {len(items):,} {noun}s.")]
    return [line(f"The {noun}s are:"), Items(tuple(items))]


def how_to_get_tables() -> str:
    """Advice for an answer of `prove` or `search` whose algebra is too large for its tables."""
    return by_audience(
        command_line="To see its tables, add --tables.",
        python="Its tables are those of the attribute algebra, such as algebra.join.",
        page="Its tables are too large for this page.",
    )
