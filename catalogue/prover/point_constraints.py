"""Ground formulas, read as constraints on the set of points of an algebra.

An equation holds in the algebra of a set of points exactly when it holds at each of them. So an
equation forbids the points at which it fails, and its negation requires one of them. A set of
points is a bit mask here, with a bit for each point of a `Space`.

The search for a smallest model holds two sets: the points that it has chosen, and those that are
still allowed. `propagate` says what a formula demands of every set that lies between the two. It is
the counterpart of unit propagation in a SAT solver.
"""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from catalogue.errors import LimitError
from catalogue.limits import Budget
from catalogue.semantics.points import Space
from catalogue.syntax.nodes import Node

POINTS_PER_STEP = 20
"""An operation on a mask takes one step for so many points."""
_STEPS_PER_LITERAL = 1_000
# All the masks together may take this much memory.
_MASK_BITS = 2**31

_EVERY_POINT = -1
IMPOSSIBLE = 0
"""A need for one of no points: the formula can no longer be made true."""


class _Constraint(NamedTuple):
    kind: Literal["and", "or", "forbid", "require"]
    parts: Sequence["_Constraint"] = ()
    """The parts of `and` and `or`."""
    points: int = 0
    """For `forbid`, no point of these may be chosen. For `require`, at least one must be."""


Demand = tuple[int | None, int]
"""What a formula demands of a larger set of points: `needed` and `banned`.

`needed` is None if the formula holds with the chosen points. Otherwise every larger set that
satisfies the formula has one of the points `needed`. No such set has any of the points `banned`.
This is a plain tuple because millions are made.
"""


def _examine(constraint: _Constraint, chosen: int, allowed: int) -> Demand:
    kind, parts, points = constraint
    if kind == "forbid":
        return IMPOSSIBLE if points & chosen else None, points
    if kind == "require":
        return None if points & chosen else points & allowed, 0
    if kind == "and":
        return _examine_conjunction(parts, chosen, allowed)
    return _examine_disjunction(parts, chosen, allowed)


def _examine_conjunction(parts: Sequence[_Constraint], chosen: int, allowed: int) -> Demand:
    """The bans of all the parts apply. Any part's need will do, and the least branches least."""
    needed: int | None = None
    banned = 0
    for part in parts:
        part_needs, part_bans = _examine(part, chosen, allowed)
        if part_needs == IMPOSSIBLE:
            return IMPOSSIBLE, 0
        banned |= part_bans
        if part_needs and (needed is None or part_needs.bit_count() < needed.bit_count()):
            needed = part_needs
    return needed, banned


def _examine_disjunction(parts: Sequence[_Constraint], chosen: int, allowed: int) -> Demand:
    """Any part that is still possible may be the true one. So needs add up, and bans intersect."""
    needed: int | None = IMPOSSIBLE
    banned = _EVERY_POINT
    for part in parts:
        part_needs, part_bans = _examine(part, chosen, allowed)
        if part_needs == IMPOSSIBLE:
            continue
        needed = None if needed is None or part_needs is None else needed | part_needs
        banned &= part_bans
        if needed is None and not banned:
            break
    return needed, banned


class PointConstraints:
    """A growing conjunction of ground formulas, in negation normal form, over one space."""

    def __init__(self, space: Space) -> None:
        self._space = space
        self._conjuncts: list[_Constraint] = []
        self._masks: dict[Node, int] = {}
        """The points of each literal, so that a literal that recurs shares its mask."""
        self._literal_count = 0

    def add(self, formula: Node) -> None:
        """Add a formula in the generators of the space. A quantified part counts as true."""
        self._conjuncts.append(self._compiled(formula))

    def has_literal(self, literal: Node) -> bool:
        """Whether an equation or negated equation occurs in the formulas."""
        return literal in self._masks

    def propagate(self, chosen: int, allowed: int, budget: Budget) -> tuple[int | None, int]:
        """The points of which one is needed, as in `Demand`, and those that remain allowed.

        A ban can make a part of a disjunction impossible, and so lead to more bans.
        """
        steps_per_literal = _STEPS_PER_LITERAL + self._space.size // POINTS_PER_STEP
        while True:
            budget.spend(self._literal_count * steps_per_literal)
            needed, banned = _examine_conjunction(self._conjuncts, chosen, allowed)
            if needed == IMPOSSIBLE or not banned & allowed:
                return needed, allowed
            allowed &= ~banned

    def _compiled(self, formula: Node) -> _Constraint:
        if formula.kind == "and" or formula.kind == "or":
            return _Constraint(formula.kind, list(map(self._compiled, formula.parts)))
        is_negated = formula.kind == "not"
        kind: Literal["require", "forbid"] = "require" if is_negated else "forbid"
        atom = formula.parts[0] if is_negated else formula
        if atom.kind != "equal":
            # This is truth, or a quantified part that counts as true. It fails at no point.
            return _Constraint(kind, points=0)
        if formula not in self._masks:
            if len(self._masks) * self._space.size > _MASK_BITS:
                raise LimitError
            # An algebra with a failing point also has one of the essential ones. So it is enough
            # to require those, which makes fewer branches.
            failing, essential = self._space.apart(atom)
            self._masks[formula] = essential if is_negated else failing
        self._literal_count += 1
        return _Constraint(kind, points=self._masks[formula])
