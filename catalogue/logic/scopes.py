"""Pushing negations and quantifiers inward, so that each loop runs over as little as it can."""

from functools import lru_cache

from catalogue.logic.nodes import QUANTIFIERS, Kind, Node, negated

_DUALS: dict[Kind, Kind] = {"and": "or", "or": "and", "all": "exists", "exists": "all"}


def _gathered(kind: Kind, parts: list[Node]) -> Node:
    flat = [each for part in parts for each in (part.parts if part.kind == kind else [part])]
    # What is quick to decide goes first.
    return flat[0] if len(flat) == 1 else Node(kind, tuple(sorted(flat, key=Node.depth)))


def _bind(kind: Kind, name: str, body: Node) -> Node:
    """An algebra is never empty, so a quantifier passes whatever lacks its variable."""
    if name not in body.free():
        return body
    if body.kind == ("and" if kind == "all" else "or"):
        return _gathered(body.kind, [_bind(kind, name, part) for part in body.parts])
    if body.kind in ("and", "or"):
        inside = [part for part in body.parts if name in part.free()]
        if outside := [part for part in body.parts if name not in part.free()]:
            return _gathered(body.kind, [*outside, _bind(kind, name, _gathered(body.kind, inside))])
    return Node(kind, (body,), name)


def _narrow(node: Node, truth: bool) -> Node:
    if node.kind == "not":
        return _narrow(node.parts[0], not truth)
    if node.kind == "iff":
        return Node("iff", (_narrow(node.parts[0], truth), _narrow(node.parts[1], True)))
    if node.kind not in _DUALS:
        return node if truth else negated(node)
    kind = node.kind if truth else _DUALS[node.kind]
    parts = [_narrow(part, truth) for part in node.parts]
    return _bind(kind, node.name, parts[0]) if kind in QUANTIFIERS else _gathered(kind, parts)


@lru_cache(maxsize=256)
def narrowed(formula: Node) -> Node:
    """An equivalent formula in which each quantifier has a small scope."""
    return _narrow(formula, True)
