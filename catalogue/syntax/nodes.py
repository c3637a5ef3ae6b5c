"""Terms and formulas, after parsing."""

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
        return max((part.depth() for part in self.parts), default=0) + (self.kind in QUANTIFIERS)

    def height(self) -> int:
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
            terms = {each: terms[each] for each in self.free() if each in terms}
            taken = {each for term in terms.values() for each in term.free()}
            if name in taken:
                taken.update(self.free())
                while name in taken:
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
    return literal.parts[0] if literal.kind == "not" else negated(literal)


def implication(premises: Iterable[Node], conclusion: Node) -> Node:
    parts = (*map(negated, premises), conclusion)
    return Node("or", parts) if parts[1:] else conclusion


def complement(term: Node) -> Node:
    """The negation of a term, pushed in to its variables."""
    duals: dict[Kind, Kind] = {"zero": "one", "one": "zero", "join": "meet", "meet": "join"}
    if term.kind in duals:
        return Node(duals[term.kind], tuple(map(complement, term.parts)))
    return term.parts[0] if term.kind == "neg" else Node("neg", (term,))


def combined(kind: Kind, *parts: Node) -> Node:
    """For an associative operation, with no brackets that it does not need."""
    flat = [each for part in parts for each in (part.parts if part.kind == kind else [part])]
    return flat[0] if len(flat) == 1 else Node(kind, tuple(flat))


def has_added(node: Node) -> bool:
    return any(each.kind in ADDED for each in node.walk())
