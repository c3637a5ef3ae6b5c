"""What the symbols of a question mean: by the signature, by convention, or by a definition."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import NamedTuple

from catalogue.ibsl.added import Symbol
from catalogue.ibsl.names import JOINS, MEETS, NEGATIONS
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
ORDERS = ("<=", ">=", "<", ">")
EXTERNAL = ("J0", "J1", "J2")
PLAIN_SPELLINGS = frozenset({"-", "~", "!", "\\/", "/\\"})
"""Conventional signs that a reader takes for the negation, the join and the meet without help."""
_MEANINGS = {
    "join": "the join",
    "meet": "the meet",
    "neg": "the negation",
    "zero": "the constant 0",
    "one": "the constant 1",
}


def operation_of(key: Key) -> Kind | None:
    """The operation that a symbol stands for, unless it has a definition."""
    name, arity = key[0].lower(), key[1]
    if arity == 2:
        return "join" if name in JOINS else "meet" if name in MEETS else None
    if arity == 1:
        return "neg" if name in NEGATIONS else None
    return SIGNATURE.get({"bot": ("0", 0), "top": ("1", 0)}.get(key[0], key))


def convention(key: Key) -> str | None:
    """In words, how we read a symbol that means nothing to Mace4."""
    symbol, arity = key
    if key in SIGNATURE:
        return None
    if arity == 2 and symbol in (*ORDERS, "=="):
        return "equality" if symbol == "==" else "the order of the join"
    if arity == 1 and symbol in EXTERNAL:
        return "that operation of a Bochvar algebra"
    return _MEANINGS.get(operation_of(key) or "")


class Definition(NamedTuple):
    parameters: tuple[str, ...]
    body: Node
    relation: bool
    conventional: frozenset[Key]
    """The symbols that its body reads by convention."""


@dataclass
class Vocabulary:
    """How symbols are read, and what reading them has shown."""

    bochvar: bool = False
    one_algebra: bool = False
    """Whether the question is about one algebra, and not about a class."""
    operators: Operators = field(default_factory=Operators)
    definitions: dict[Key, Definition] = field(default_factory=dict)
    variables: str = "[u-z].*"
    """In a file, the names of variables. As for Mace4, every other name is a constant."""
    constants: dict[str, None] = field(default_factory=dict)
    """Names that may stand for any element."""
    doubtful: set[Key] = field(default_factory=set)
    """Symbols that are read by convention, though the user may have meant something else."""
    lookalikes: set[Key] = field(default_factory=set)
    """Those of them that stand in a condition which reads like their definition."""
    spelling: set[Key] = field(default_factory=set)
    """Symbols that a file has in the place of v, ^ or ', and not beside them."""
    notes: dict[str, None] = field(default_factory=dict)
    symbols: dict[str, Symbol] = field(default_factory=dict)
    """Added constants, operations and relations."""
    open: bool = False
    """Whether a symbol that has no meaning yet becomes one of those."""
    file_definitions: list[str] = field(default_factory=list)
    """The assumptions of a file that were taken as definitions, as they are written there."""

    def add(self, symbol: Symbol) -> Definition:
        """It is read as a definition is, and so replaces any convention."""
        names = ("x", "y")[: symbol.arity]
        body = Node(
            "relation" if symbol.relation else "apply", tuple(map(variable, names)), symbol.name
        )
        self.symbols[symbol.name] = symbol
        self.definitions[symbol[:2]] = Definition(names, body, symbol.relation, frozenset())
        return self.definitions[symbol[:2]]

    def add_second_spellings(self, keys: Collection[Key], elsewhere: Collection[Key]) -> None:
        """Beside ^, a * is another operation, as it is to Mace4.

        `keys` are the symbols of the sentences that may bring new ones: the axioms and a file.
        `elsewhere` are those of the rest of the question, where the ^ may stand just as well.
        """
        taken = {SIGNATURE[key] for key in (*keys, *elsewhere) if key in SIGNATURE}
        for key in sorted(keys):
            if key[1] and key not in SIGNATURE and operation_of(key) in taken:
                self.add(Symbol(*key))

    def lattice_operation(self, key: Key) -> Kind | None:
        """What a symbol stands for by convention, or the join or meet that it is defined as."""
        if (definition := self.definitions.get(key)) is None:
            return operation_of(key)
        arguments = tuple(map(variable, definition.parameters))
        is_plain = definition.body.kind in ("join", "meet") and definition.body.parts == arguments
        return definition.body.kind if is_plain else None

    def note(self, text: str) -> None:
        self.notes[text] = None

    def is_variable(self, name: str, file: bool) -> bool:
        return bool(re.fullmatch(self.variables if file else r"[u-z]_?[0-9₀-₉]*", name))
