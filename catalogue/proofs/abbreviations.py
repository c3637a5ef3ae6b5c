"""Putting defined symbols back into formulas, so that a proof is in the user's notation.

Reading a formula writes out its definitions, and the checker sees only the result. Here we look for
the body of each definition, from the root of a formula down, and put its head in its place. A body
is replaced only where it matches exactly, so writing the definitions out again gives back the same
formula, apart from the brackets of joins and meets and the places of the negations.
"""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from catalogue.proofs.normal_forms import negations_pushed_in
from catalogue.proofs.written import Abbreviation
from catalogue.syntax.nodes import QUANTIFIERS, Node, negated, variable


class _Pattern(NamedTuple):
    body: Node
    head: Node


class Abbreviator:
    def __init__(self, abbreviations: Iterable[Abbreviation]) -> None:
        patterns = [pattern for defined in abbreviations for pattern in _patterns(defined)]
        # A definition may be built from another, so the longer one is tried first.
        self._patterns = sorted(patterns, key=lambda pattern: -len(list(pattern.body.walk())))

    def __call__(self, node: Node) -> Node:
        for body, head in self._patterns:
            arguments = self._arguments(body, head, node)
            if arguments is not None:
                return head.replace({name: self(term) for name, term in arguments.items()})
        parts = tuple(map(self, node.parts))
        if node.kind == "equal" and parts[0] == parts[1]:
            # The equation says something only if it shows a definition written out.
            return node._replace(parts=(parts[0], node.parts[1]))
        return node._replace(parts=parts)

    def _arguments(self, body: Node, head: Node, node: Node) -> dict[str, Node] | None:
        renames_an_operation = body.kind in ("join", "meet") and body.parts == head.parts
        if renames_an_operation and node.kind == body.kind and len(node.parts) > 2:
            node = Node(node.kind, (Node(node.kind, node.parts[:-1]), node.parts[-1]))
        return matched(body, node, head.free())


def _patterns(abbreviation: Abbreviation) -> list[_Pattern]:
    head, body = abbreviation.head, abbreviation.body
    if body.kind == "variable" or not set(head.free()) <= set(body.free()):
        return []  # The body does not tell what the arguments were.
    if body.kind == "equal" and all(side.kind == "variable" for side in body.parts):
        return []  # It would take the place of every equation.
    if head.kind != "relation":
        return [_Pattern(body, head)]
    patterns = [_Pattern(body, head), _Pattern(negations_pushed_in(body), head)]
    if body.kind not in ("equal", "relation", "not"):
        patterns.append(_Pattern(negations_pushed_in(body, False), negated(head)))
    return list(dict.fromkeys(patterns))


def matched(pattern: Node, node: Node, parameters: Iterable[str]) -> dict[str, Node] | None:
    """The terms for the parameters that turn a pattern into a node, if there are such."""
    parameters = set(parameters)
    found: dict[str, Node] = {}

    def fits(pattern: Node, node: Node, bound: Mapping[str, str]) -> bool:
        """`bound` has the variables that the pattern binds here, with their names in the node."""
        if pattern.kind == "variable":
            if pattern.name in bound:
                return node == variable(bound[pattern.name])
            if not set(bound.values()).isdisjoint(node.free()):
                return False
            if pattern.name in parameters:
                return found.setdefault(pattern.name, node) == node
        if pattern.kind != node.kind or len(pattern.parts) != len(node.parts):
            return False
        if pattern.kind in QUANTIFIERS:
            if node.name in bound.values():
                return False
            bound = {**bound, pattern.name: node.name}
        elif pattern.name != node.name:
            return False
        return all(fits(*pair, bound) for pair in zip(pattern.parts, node.parts, strict=True))

    return found if fits(pattern, node, {}) else None
