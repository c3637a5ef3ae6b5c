"""What the symbols of a question mean.

A symbol gets its meaning from the first of these that applies:

1. The *signature* has v, ^, ', 0 and 1 and their usual Unicode signs. These never change.
2. A *definition* gives a term or a formula for the symbol. An *added* symbol, which axioms describe
   or an algebra brings along, is entered as a definition that stands for the symbol itself.
3. A *convention* reads + as the join, <= as the order, and so on. Mace4 has no conventions, so we
   record each use of one, and a note or a verdict can then say what was assumed.

One `Vocabulary` is shared by all the sentences of a question, and grows as they are read.
"""

import re
import unicodedata
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from catalogue.advice import worded
from catalogue.ibsl.added import Symbol
from catalogue.ibsl.names import JOINS, MEETS, NEGATIONS
from catalogue.syntax import spellings
from catalogue.syntax.binders import USUAL_VARIABLE
from catalogue.syntax.grammar import Key
from catalogue.syntax.nodes import Kind, Node, variable
from catalogue.syntax.tokens import Operators

SIGNATURE: dict[Key, Kind] = {
    **dict.fromkeys([("v", 2), ("∨", 2)], "join"),
    **dict.fromkeys([("^", 2), ("∧", 2)], "meet"),
    **dict.fromkeys([("'", 1), ("¬", 1)], "neg"),
    **dict.fromkeys([("0", 0), ("⊥", 0)], "zero"),
    **dict.fromkeys([("1", 0), ("⊤", 0)], "one"),
}
BORROWED: dict[Key, Kind] = {
    **{(sign, 2): "join" for sign in spellings.JOIN.borrowed},
    **{(sign, 2): "meet" for sign in spellings.MEET.borrowed},
    **{(sign, 1): "neg" for sign in spellings.NEGATION.borrowed},
}
"""Signs such as ⊔, which papers also use for other operations.

They are read by convention, unless an axiom or a file has them. Then they are new operations.
"""
ORDERS = tuple(row.ascii for row in spellings.ORDERS)
ARROW_SYMBOLS = tuple(row.ascii for row in spellings.ARROWS)
CONNECTIVES = (*ARROW_SYMBOLS, "&", "&&", "|", "||")
RELATIONS = ("=", "!=", "==", *ORDERS, *spellings.DENIED_ORDERS)
TRUTH_VALUES = ("$T", "$F")
LOGICAL_SYMBOLS = (*CONNECTIVES, *RELATIONS, *TRUTH_VALUES)
EXTERNAL = ("J0", "J1", "J2")
"""The external operations of a Bochvar algebra."""
PLAIN_SPELLINGS = frozenset({"-", "~", "!", "\\/", "/\\"})
"""Conventional signs that anybody takes for the negation, join and meet, so they need no note."""

_NAMED_CONSTANTS: dict[Key, Kind] = {("bot", 0): "zero", ("top", 0): "one"}
_MEANINGS = {
    "join": "the join",
    "meet": "the meet",
    "neg": "the negation",
    "zero": "the constant 0",
    "one": "the constant 1",
}


@lru_cache(maxsize=1024)
def operation_of(key: Key) -> Kind | None:
    """The operation that a symbol stands for, unless it has a definition."""
    name, arity = key[0].lower(), key[1]
    if arity == 2 and name in JOINS:
        return "join"
    if arity == 2 and name in MEETS:
        return "meet"
    if arity == 1 and name in NEGATIONS:
        return "neg"
    return SIGNATURE.get(key) or BORROWED.get(key) or _NAMED_CONSTANTS.get(key)


def convention(key: Key) -> str | None:
    """In words, how we read a symbol that means nothing to Mace4."""
    symbol, arity = key
    if key in SIGNATURE:
        return None
    if key == ("==", 2):
        return "equality"
    if arity == 2 and symbol in ORDERS:
        return "the order of the join"
    if arity == 1 and symbol in EXTERNAL:
        return "that operation of a Bochvar algebra"
    kind = operation_of(key)
    return _MEANINGS[kind] if kind else None


class Definition(NamedTuple):
    parameters: tuple[str, ...]
    body: Node
    relation: bool
    """Whether the body is a formula, and not a term."""
    conventional: frozenset[Key]
    """The symbols that its body reads by convention."""


class Topic(Enum):
    """What a note is about."""

    READING = auto()
    """How a symbol or a name was understood. That matters wherever the sentences are used."""
    SEARCH = auto()
    """How our search for a model differs from Mace4's. `check` does not search, and omits it."""


@dataclass
class Vocabulary:
    """How the symbols of one question are read, and what reading them has shown."""

    # The setting of the question.
    bochvar: bool = False
    """Whether J0, J1 and J2 have their meaning."""
    one_algebra: bool = False
    """Whether the question is about one algebra, and not about a class."""

    # What its file, its definitions and its axioms declare.
    operators: Operators = field(default_factory=Operators)
    definitions: dict[Key, Definition] = field(default_factory=dict)
    file_definitions: list[str] = field(default_factory=list)
    """The assumptions of a file that were taken as definitions, as they are written there."""
    variables: str = "[u-z].*"
    """In a file, the pattern of a variable's name. As for Mace4, any other name is a constant."""
    constants: dict[str, None] = field(default_factory=dict)
    """The constants that a model may interpret as it likes, in the order in which they were met."""
    symbols: dict[str, Symbol] = field(default_factory=dict)
    """Added constants, operations and relations."""

    # What reading has shown.
    doubtful: set[Key] = field(default_factory=set)
    """Symbols that are read by convention, though the user may have meant something else."""
    lookalikes: set[Key] = field(default_factory=set)
    """The doubtful symbols with a condition that looks like a definition, as `x + y = y ^ x`."""
    spelling: set[Key] = field(default_factory=set)
    """A file's own signs for our operations: +, say, if it has + and * but neither v nor ^."""
    notes: dict[str, Topic] = field(default_factory=dict)
    """What to tell the user, in order and without repeats."""

    @classmethod
    def of_algebra(cls, bochvar: bool, symbols: Iterable[Symbol]) -> "Vocabulary":
        """For sentences about one algebra, which has these added symbols."""
        vocabulary = cls(bochvar, one_algebra=True)
        for symbol in symbols:
            vocabulary.add(symbol)
        return vocabulary

    def add(self, symbol: Symbol) -> Definition:
        """Enter an added symbol. It is read as a definition is, and so replaces any convention."""
        parameters = ("x", "y")[: symbol.arity]  # No added symbol has more than two arguments.
        kind: Kind = "relation" if symbol.relation else "apply"
        body = Node(kind, tuple(map(variable, parameters)), symbol.name)
        definition = Definition(parameters, body, symbol.relation, frozenset())
        self.symbols[symbol.name] = symbol
        self.definitions[symbol.name, symbol.arity] = definition
        return definition

    def defined(self) -> list[tuple[Node, Node]]:
        """The user's definitions, each as the symbol on its parameters and what that stands for."""
        added = {(symbol.name, symbol.arity) for symbol in self.symbols.values()}
        pairs = []
        for (name, arity), definition in self.definitions.items():
            if (name, arity) not in added:
                kind: Kind = "relation" if definition.relation else "apply"
                head = Node(kind, tuple(map(variable, definition.parameters)), name)
                pairs.append((head, definition.body))
        return pairs

    def add_second_spellings(self, keys: Collection[Key], elsewhere: Collection[Key]) -> None:
        """Add as a new operation each conventional sign that occurs together with our own sign.

        We normally read * as the meet. If a question has both * and ^, we take * to be another
        operation, as Mace4 does.

        `keys` are the symbols of the sentences that may bring new ones: the axioms and a file.
        `elsewhere` are those of the rest of the question, where the ^ may stand just as well.
        """
        taken = {SIGNATURE[key] for key in (*keys, *elsewhere) if key in SIGNATURE}
        for name, arity in sorted(keys):
            if arity and (name, arity) not in SIGNATURE and operation_of((name, arity)) in taken:
                self.add(Symbol(name, arity))

    def add_borrowed(self, keys: Iterable[Key]) -> None:
        """Make new operations of the signs such as ⊔ among the symbols of the axioms or a file."""
        for sign, arity in sorted((BORROWED.keys() & set(keys)) - self.definitions.keys()):
            self.add(Symbol(sign, arity))

    def lattice_operation(self, key: Key) -> Kind | None:
        """What a symbol stands for by convention, or the join or meet that it is defined as."""
        if (definition := self.definitions.get(key)) is None:
            return operation_of(key)
        arguments = tuple(map(variable, definition.parameters))
        is_plain = definition.body.kind in ("join", "meet") and definition.body.parts == arguments
        return definition.body.kind if is_plain else None

    def note(self, text: str, topic: Topic = Topic.READING) -> None:
        self.notes[worded(text)] = topic

    def notes_on(self, topic: Topic) -> tuple[str, ...]:
        return tuple(text for text, about in self.notes.items() if about is topic)

    def is_variable(self, name: str, file: bool) -> bool:
        """Whether a name is a variable even where no quantifier binds it."""
        if file:
            return bool(re.fullmatch(self.variables, name))
        # A PDF has the italic letters of Unicode, such as 𝑥.
        if not self.operators.earlier_reading and "ITALIC" in unicodedata.name(name[0], ""):
            name = unicodedata.normalize("NFKC", name[0]) + name[1:]
        return bool(USUAL_VARIABLE.fullmatch(name))
