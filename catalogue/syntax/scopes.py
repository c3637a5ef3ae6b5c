"""Two normal forms of a formula, and the cost of evaluating one.

`narrowed` is miniscoping. Each quantifier is a loop to the evaluator, so we move it inward past
whatever lacks its variable. `negation_normal` is the negation normal form, which the prover and the
proof checker work on. Both push negations inward by De Morgan's laws, and both return a formula
that is equivalent in every algebra.

Saved proofs refer to the exact result of `negation_normal`, so that result must never change.
"""

from collections.abc import Iterable
from functools import lru_cache
from itertools import count

from catalogue.limits import FORMULA_SYMBOLS, Budget
from catalogue.syntax.nodes import QUANTIFIERS, Kind, Node, combined, negated, variable

_DUALS: dict[Kind, Kind] = {"and": "or", "or": "and", "all": "exists", "exists": "all"}
_DISTRIBUTES_OVER: dict[Kind, Kind] = {"all": "and", "exists": "or"}

# Making an algebra's tables takes about as long as this many look-ups, and this many per entry.
_STEPS_PER_ALGEBRA = 100_000
_STEPS_PER_ENTRY = 100


@lru_cache(maxsize=256)
def narrowed(formula: Node) -> Node:
    """An equivalent formula in which each quantifier has a small scope."""
    return _narrow(formula, True)


def _narrow(node: Node, truth: bool) -> Node:
    """The narrowed form of a formula, or of its negation if `truth` is false."""
    if node.kind == "not":
        return _narrow(node.parts[0], not truth)
    if node.kind == "iff":
        # To negate an equivalence is to negate one of its sides.
        left, right = node.parts
        return Node("iff", (_narrow(left, truth), _narrow(right, True)))
    if node.kind not in _DUALS:
        return node if truth else negated(node)
    kind = node.kind if truth else _DUALS[node.kind]
    parts = [_narrow(part, truth) for part in node.parts]
    return _bind(kind, node.name, parts[0]) if kind in QUANTIFIERS else _junction(kind, parts)


def _bind(quantifier: Kind, name: str, body: Node) -> Node:
    """Quantify a narrowed formula, as far inside it as possible."""
    if name not in body.free():
        return body  # This is sound because an algebra is never empty.
    if body.kind == _DISTRIBUTES_OVER[quantifier]:
        return _junction(body.kind, [_bind(quantifier, name, part) for part in body.parts])
    if body.kind in ("and", "or"):
        inside = [part for part in body.parts if name in part.free()]
        if outside := [part for part in body.parts if name not in part.free()]:
            bound = _bind(quantifier, name, _junction(body.kind, inside))
            return _junction(body.kind, [*outside, bound])
    return Node(quantifier, (body,), name)


def _junction(kind: Kind, parts: list[Node]) -> Node:
    """A conjunction or a disjunction, in which the parts that are quick to decide come first."""
    node = combined(kind, *parts)
    if node.kind != kind:
        return node
    return node._replace(parts=tuple(sorted(node.parts, key=Node.depth)))


def negation_normal(sentence: Node, constants: Iterable[str] = ()) -> Node:
    """With `not` only before atoms, no `iff`, and another name for each bound variable.

    A name that is taken, also by one of the constants, gets a number: x, x_2.
    """
    taken = {*constants, *sentence.free()}
    refusal = f"writing out the equivalences passes the limit of {FORMULA_SYMBOLS:,} symbols"
    budget = Budget(FORMULA_SYMBOLS, refusal)

    def unused(name: str) -> str:
        stem = name = name.rstrip("′")
        numbers = count(2)
        while name in taken:
            name = f"{stem}_{next(numbers)}"
        taken.add(name)
        return name

    def pushed(node: Node, truth: bool, renaming: dict[str, Node]) -> Node:
        """The normal form of a formula, or of its negation if `truth` is false."""
        budget.spend(1)
        if node.kind == "not":
            return pushed(node.parts[0], not truth, renaming)
        if node.kind == "iff":
            left, right = node.parts
            there, back = Node("or", (negated(left), right)), Node("or", (negated(right), left))
            return pushed(Node("and", (there, back)), truth, renaming)
        if node.kind not in _DUALS:
            atom = node.replace(renaming)
            return atom if truth else negated(atom)
        kind = node.kind if truth else _DUALS[node.kind]
        if kind not in QUANTIFIERS:
            return combined(kind, *[pushed(part, truth, renaming) for part in node.parts])
        name = unused(node.name)
        body = pushed(node.parts[0], truth, renaming | {node.name: variable(name)})
        return Node(kind, (body,), name)

    return pushed(sentence, True, {})


def cost(node: Node, n: int, assignments: int = 1) -> int:
    """The most table look-ups that a formula can take in an algebra of size n.

    It is evaluated at so many `assignments` of its free variables.
    """
    if not node.parts:
        return 0
    if node.kind in QUANTIFIERS:
        assignments *= n
    own_lookups = max(len(node.parts) - 1, 1)
    return assignments * own_lookups + sum(cost(part, n, assignments) for part in node.parts)


def table_cost(n: int) -> int:
    """The cost of making the tables of an algebra of size n, in look-ups."""
    return _STEPS_PER_ALGEBRA + _STEPS_PER_ENTRY * n * n
