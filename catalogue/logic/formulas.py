"""Terms and formulas, after parsing."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

Kind = Literal[
    "variable", "zero", "one", "neg", "join", "meet",
    "equal", "true", "not", "and", "or", "iff", "all", "exists",
]  # fmt: skip


class Node(NamedTuple):
    """`join`, `meet`, `and` and `or` take any number of parts. Quantifiers bind `name`."""

    kind: Kind
    parts: tuple["Node", ...] = ()
    name: str = ""

    def walk(self) -> Iterator["Node"]:
        yield self
        for part in self.parts:
            yield from part.walk()

    def free(self) -> list[str]:
        """The free variables, in the order in which they first occur."""
        if self.kind == "variable":
            return [self.name]
        names = dict.fromkeys(name for part in self.parts for name in part.free())
        return [name for name in names if name != self.name]

    def depth(self) -> int:
        """The most variables that are bound at any one place."""
        return max((part.depth() for part in self.parts), default=0) + (self.kind in QUANTIFIERS)

    def replace(self, name: str, term: "Node") -> "Node":
        """Put a term without variables in the place of a free variable."""
        if self.name == name:
            return term if self.kind == "variable" else self
        return self._replace(parts=tuple(part.replace(name, term) for part in self.parts))


QUANTIFIERS = ("all", "exists")
TERMS = ("variable", "zero", "one", "neg", "join", "meet")


def negated(formula: Node) -> Node:
    return Node("not", (formula,))


def quantified(kind: Kind, names: list[str], formula: Node) -> Node:
    for name in reversed(names):
        formula = Node(kind, (formula,), name)
    return formula
