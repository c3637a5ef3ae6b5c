"""A worded proof, ready to be set in any format: sentences in which the mathematics is marked.

`wording.py` makes these values, and `typesetting/` reads them. They know nothing of logic, and the
wording knows nothing of formats.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from catalogue.syntax.nodes import Node


class Assignment(NamedTuple):
    """A term that is put for a variable, as in x := y ∧ z."""

    variable: Node
    term: Node


class AlgebraName(NamedTuple):
    """The name of a particular algebra, such as S2."""

    letters: str
    subscript: str = ""


class Quoted(NamedTuple):
    text: str


Words = list[str | Node | Assignment | AlgebraName | Quoted]
"""Running text. A node is a term or a formula without connectives, or a symbol by itself."""


class ChainRow(NamedTuple):
    term: Node
    reason: Words


@dataclass
class Passage:
    """A paragraph or, if it has a label, an item of a list. It may end in a chain of equations."""

    words: Words = field(default_factory=list)
    label: str = ""
    heading: str = ""
    """What a paragraph begins with, in emphasis, such as "Case 1:"."""
    depth: int = 0
    """The number of cases and parts that it stands in."""
    chain_start: Node | None = None
    chain: Sequence[ChainRow] = ()
    after_chain: Words = field(default_factory=list)


class ProvedLemma(NamedTuple):
    label: str
    statement: Words
    proof: Sequence[Passage]


class Article(NamedTuple):
    """A theorem, the lemmas for it, its proof, and remarks on what the proof rests on."""

    statement: Sequence[Passage]
    before_lemmas: Sequence[Passage]
    lemmas: Sequence[ProvedLemma]
    proof: Sequence[Passage]
    remarks: Words


def listed(items: Sequence[Words], last: str = "and") -> Words:
    """As in "p, q and r"."""
    words: Words = []
    for position, item in enumerate(items):
        if position:
            words.append(f" {last} " if position == len(items) - 1 else ", ")
        words += item
    return words


def capitalised(words: Words) -> Words:
    first, *rest = words
    return [first[:1].upper() + first[1:], *rest] if isinstance(first, str) else words
