"""What an answer consists of, before it is rendered as text or as HTML."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from catalogue.syntax.nodes import Node
from catalogue.syntax.printing import Notation, printed
from catalogue.syntax.tokens import Operators


@dataclass(frozen=True)
class Formula:
    """A term or a formula within a sentence."""

    node: Node
    operators: Operators | None = None
    """Those of the question, which say where the user's own signs stand."""

    def printed(self, notation: Notation) -> str:
        return printed(self.node, notation, operators=self.operators)


Line = tuple[str | Formula, ...]
"""Words and formulas, one after another. It is a phrase, or one or more whole sentences."""
Piece = str | Formula | Line


@dataclass(frozen=True)
class Items:
    """A list, which the line before it introduces."""

    lines: tuple[Line, ...]


Block = Line | Items


class Grid(NamedTuple):
    """The table of one operation or relation, in the names of the elements."""

    symbol: str
    rows: Sequence[Sequence[str]]
    """A row for each element. That of a unary symbol has one entry."""
    is_binary: bool


class OperationTables(NamedTuple):
    """All the tables of an algebra."""

    elements: Sequence[str]
    grids: Sequence[Grid]
    constants: Sequence[tuple[str, str]]
    """Each constant with its value."""


@dataclass(frozen=True)
class Answer:
    """The answer to one question. Its first line gives the answer, and the others support it."""

    label: str
    """A word or two in front, such as "Counterexample". It may be empty."""
    blocks: tuple[Block, ...]
    tables: OperationTables | None = None


def line(*pieces: Piece) -> Line:
    """Words, formulas and phrases, joined just as they are."""
    parts: list[str | Formula] = []
    for piece in pieces:
        if isinstance(piece, tuple):
            parts += piece
        elif piece:
            parts.append(piece)
    return tuple(parts)


def enumerated(pieces: Iterable[Piece]) -> Line:
    """One or more pieces as a sentence lists them: "a", "a and b", or "a, b and c"."""
    *others, last = pieces
    parts: list[Piece] = []
    for piece in others:
        parts += [piece, ", "]
    if parts:
        parts[-1] = " and "
    return line(*parts, last)


def counted(number: int, noun: str) -> str:
    """Such as "1 element" or "2,048 elements"."""
    return f"1 {noun}" if number == 1 else f"{number:,} {noun}s"
