"""Terms and formulas as trees, in the form in which they are evaluated, proved and printed.

There are few kinds of node, so that each of those steps has few cases. The reader writes the rest
out: x ≤ y is the equation x ∨ y = y, an implication is "not A, or B", and a defined symbol is
replaced by its definition. An added constant is a variable that no quantifier binds.
"""

from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from typing import Literal, NamedTuple

Kind = Literal[
    "variable", "zero", "one", "neg", "join", "meet", "external", "apply", "relation",
    "equal", "true", "not", "and", "or", "iff", "all", "exists",
]  # fmt: skip


class Node(NamedTuple):
    """`join`, `meet`, `and` and `or` take any number of parts. Quantifiers bind `name`.

    `external` is the operation J2 of a Bochvar algebra. `apply` and `relation` are the added
    operation or relation `name`.
    """

    kind: Kind
    parts: tuple["Node", ...] = ()
    name: str = ""

    def walk(self) -> Iterator["Node"]:
        """This node and all those below it, each before its parts."""
        yield self
        for part in self.parts:
            yield from part.walk()

    def free(self) -> list[str]:
        """The free variables, in the order in which they first occur."""
        if self.kind == "variable":
            return [self.name]
        names = dict.fromkeys(name for part in self.parts for name in part.free())
        return [name for name in names if name != self.name or self.kind not in QUANTIFIERS]

    def depth(self) -> int:
        """The most variables that are bound at any one place."""
        below = max((part.depth() for part in self.parts), default=0)
        return below + 1 if self.kind in QUANTIFIERS else below

    def height(self) -> int:
        """The length of the longest path down to a variable or a constant."""
        return max((part.height() + 1 for part in self.parts), default=0)

    def size(self, most: int) -> int:
        """The number of nodes, or one more than `most`."""
        return sum(1 for _ in islice(self.walk(), most + 1))

    def replace(self, terms: Mapping[str, "Node"]) -> "Node":
        """Put terms in the place of free variables. A quantifier that would capture is renamed."""
        if self.kind == "variable":
            return terms.get(self.name, self)
        name = self.name
        if self.kind in QUANTIFIERS:
            terms = {free: terms[free] for free in self.free() if free in terms}
            taken = {free for term in terms.values() for free in term.free()}
            if name in taken:
                taken.update(self.free())
                while name in taken:  # No name that a user can type has this prime.
                    name += "′"
                terms[self.name] = Node("variable", name=name)
        return Node(self.kind, tuple([part.replace(terms) for part in self.parts]), name)


QUANTIFIERS = ("all", "exists")
ADDED = ("apply", "relation")
TRUE, ZERO, ONE = Node("true"), Node("zero"), Node("one")


def variable(name: str) -> Node:
    return Node("variable", name=name)


def equal(left: Node, right: Node) -> Node:
    return Node("equal", (left, right))


def negated(formula: Node) -> Node:
    return Node("not", (formula,))


def quantified(kind: Kind, names: list[str], formula: Node) -> Node:
    for name in reversed(names):
        formula = Node(kind, (formula,), name)
    return formula


def opposite(literal: Node) -> Node:
    """The negation of a formula, with no double negation at its top."""
    return literal.parts[0] if literal.kind == "not" else negated(literal)


def implication(premises: Iterable[Node], conclusion: Node) -> Node:
    parts = (*map(negated, premises), conclusion)
    return Node("or", parts) if len(parts) > 1 else conclusion


def complement(term: Node) -> Node:
    """The negation of a term, pushed in to its variables."""
    duals: dict[Kind, Kind] = {"zero": "one", "one": "zero", "join": "meet", "meet": "join"}
    if term.kind in duals:
        return Node(duals[term.kind], tuple(map(complement, term.parts)))
    return term.parts[0] if term.kind == "neg" else Node("neg", (term,))


def combined(kind: Kind, *parts: Node) -> Node:
    """For an associative operation, with no brackets that it does not need."""
    flat: list[Node] = []
    for part in parts:
        flat += part.parts if part.kind == kind else [part]
    return flat[0] if len(flat) == 1 else Node(kind, tuple(flat))


def has_added(node: Node) -> bool:
    """Whether an added operation or relation occurs in it."""
    return any(inner.kind in ADDED for inner in node.walk())
