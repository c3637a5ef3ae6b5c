"""Eliminating the stepping stones from the premises of a quasi-identity.

The prover takes each term such as f(x ∧ y) for an unknown. So a quasi-identity in its refutation
may have many premises, like these:

    f(s) = t        f(s) = f(u)        f(u) = w

An author would first join those into t = w, by a chain, and then apply a far simpler
quasi-identity. We do the same. A *stepping stone* is an application of an added operation that is a
whole side of one premise, and is not an unknown of the conclusion. We drop that premise, and put
its other side for the stepping stone in the remaining premises.

Each new premise follows from old ones by replacing equals by equals. The conclusion still follows
from the new premises by the same laws: the new quasi-identity is the old one with a term
substituted for an unknown, less a premise that has become trivial.
"""

from collections.abc import Iterator, Sequence

from catalogue.proofs.branches import Fact, FactOrigin
from catalogue.proofs.normal_forms import is_evident, rearranged
from catalogue.syntax.nodes import Node


def without_stepping_stones(premises: Sequence[Fact], conclusion: Node) -> list[Fact]:
    """The premises are equations, from which the conclusion follows without congruence."""
    kept = _applications(conclusion)
    remaining = list(premises)
    while found := next(_stepping_stones(remaining, kept), None):
        definition, stone, value = found
        remaining.remove(definition)
        for position, premise in enumerate(remaining):
            formula = _replaced(premise.formula, rearranged(stone), value)
            if formula != premise.formula:
                joined = Fact(formula, FactOrigin.VALID, (definition, premise))
                joined.introducers = [*definition.introducers, *premise.introducers]
                remaining[position] = joined
        remaining = [premise for premise in remaining if not is_evident(premise.formula)]
    return remaining


def _stepping_stones(premises: list[Fact], kept: set[Node]) -> Iterator[tuple[Fact, Node, Node]]:
    """Each with the premise that gives its value, and with that value.

    A stone that several premises use is passed over, since each would repeat the reasoning.
    """
    for definition in premises:
        for stone, value in (definition.formula.parts, definition.formula.parts[::-1]):
            form = rearranged(stone)
            if stone.kind != "apply" or form in kept or form in _applications(value):
                continue
            users = [premise for premise in premises if form in _applications(premise.formula)]
            if len(users) == 2 or not value.parts:
                yield definition, stone, value


def _applications(node: Node) -> set[Node]:
    """The outermost applications of added operations, rearranged."""
    if node.kind == "apply":
        return {rearranged(node)}
    return {found for part in node.parts for found in _applications(part)}


def _replaced(node: Node, form: Node, value: Node) -> Node:
    """With a value for each outermost application that has this rearranged form."""
    if node.kind == "apply":
        return value if rearranged(node) == form else node
    return node._replace(parts=tuple(_replaced(part, form, value) for part in node.parts))
