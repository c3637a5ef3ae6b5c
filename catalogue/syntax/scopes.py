"""Pushing negations inward, for proofs, and quantifiers too, so that loops are short."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import count

from catalogue.limits import FORMULA_SYMBOLS, Budget
from catalogue.syntax.nodes import QUANTIFIERS, Kind, Node, combined, negated, variable

_DUALS: dict[Kind, Kind] = {"and": "or", "or": "and", "all": "exists", "exists": "all"}


def _gathered(kind: Kind, parts: list[Node]) -> Node:
    node = combined(kind, *parts)
    # What is quick to decide goes first.
    return (
        node._replace(parts=tuple(sorted(node.parts, key=Node.depth)))
        if node.kind == kind
        else node
    )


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


def negation_normal(sentence: Node, constants: Iterable[str] = ()) -> Node:
    """With `not` only before atoms, no `iff`, and another name for each bound variable.

    A name that is taken, also by one of the constants, gets a number: x, x_2.
    """
    taken = {*constants, *sentence.free()}
    refusal = f"writing out the equivalences passes the limit of {FORMULA_SYMBOLS:,} symbols"
    budget = Budget(FORMULA_SYMBOLS, refusal)

    def pushed(node: Node, truth: bool, names: dict[str, Node]) -> Node:
        budget.spend(1)
        if node.kind == "not":
            return pushed(node.parts[0], not truth, names)
        if node.kind == "iff":
            p, q = node.parts
            there, back = (Node("or", (negated(x), y)) for x, y in ((p, q), (q, p)))
            return pushed(Node("and", (there, back)), truth, names)
        if node.kind not in _DUALS:
            return node.replace(names) if truth else negated(node.replace(names))
        kind = node.kind if truth else _DUALS[node.kind]
        if kind not in QUANTIFIERS:
            return combined(kind, *[pushed(part, truth, names) for part in node.parts])
        base = node.name.rstrip("′")
        name = next(x for i in count(1) if (x := f"{base}_{i}" if i > 1 else base) not in taken)
        taken.add(name)
        return Node(
            kind, (pushed(node.parts[0], truth, names | {node.name: variable(name)}),), name
        )

    return pushed(sentence, True, {})


def cost(node: Node, n: int) -> int:
    """The most table look-ups that a formula can take in an algebra of size n."""
    return _cost(node, n, 1)


def _cost(node: Node, n: int, cells: int) -> int:
    cells *= n if node.kind in QUANTIFIERS else 1
    return cells * max(len(node.parts) - 1, bool(node.parts)) + sum(
        _cost(part, n, cells) for part in node.parts
    )


# Making an algebra's tables takes about as long as this many look-ups, and this many per entry.
_STEPS_PER_ALGEBRA = 100_000
_STEPS_PER_ENTRY = 100


def table_cost(n: int) -> int:
    return _STEPS_PER_ALGEBRA + _STEPS_PER_ENTRY * n * n
