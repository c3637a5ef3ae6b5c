"""The elements that a closure has met, each with a weight and a term, and its partial tables.

Instances are chosen by looking at elements, not at terms, so that matching respects both the
identities of IBSLs and the equations that have been derived. An element is the code of a class of
the closure. Since codes can be joined and negated, we also have the elements that are one operation
away from the classes, which no term has named yet. A code lists values at only a sample of points,
so such an element may be mistaken for another. That can spoil a choice, but never a proof.

Two measures say what to try first. The weight of an element is the size of its smallest term, as a
`Weighting` counts it. The relevance of a cell is 1 if it occurs in the goal, and falls with each
instance that was needed to get from the goal to it, unless the cell has the value of a goal term.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations
from math import inf
from typing import NamedTuple

from catalogue.limits import Budget
from catalogue.prover.congruence_closure import Closure
from catalogue.semantics.points import Codes
from catalogue.syntax.nodes import ONE, ZERO, Node

NEGATION_WEIGHT = 0.5
UNKNOWN = 0
"""The code of a term that needs an empty cell, and of no element."""
# A cell whose value is that of a term of the goal is at least this relevant.
_RELEVANCE_BY_VALUE = 0.9
_LONGEST_TERM = 99
_STEPS_PER_TERM = 2_500
_STEPS_PER_PAIR = 2_500


class Weighting(NamedTuple):
    """One opinion on which instances matter. None suits every problem, so several are tried."""

    goal_symbol: float
    """The weight of each symbol but the first in a term of the goal. At 0, all those terms are as
    light as a witness, which weighs 1."""
    constant: float
    """The weight of 0 and of 1."""
    novelty: float
    """The extra weight of a join or meet that is not yet an element of the closure."""
    relevance: float
    """The share of its rank that an instance saves by matching a cell of the goal."""
    crowding: float = 0
    """What an instance adds to its rank for each better one of its rule. This keeps a rule that
    matches in many ways from crowding out the others."""

    def of_symbol(self, term: Node) -> float:
        """The weight of the symbol at the root of a term."""
        if term.kind in ("zero", "one"):
            return self.constant
        return NEGATION_WEIGHT if term.kind == "neg" else 1


class Elements:
    """A snapshot of a saturated closure.

    `relevances` has a number for each term of the closure, which is 1 for the terms of the goal.
    The joins and meets of the `combined` lightest elements count as elements too.
    """

    def __init__(
        self,
        closure: Closure,
        relevances: Sequence[float],
        weighting: Weighting,
        combined: int,
        budget: Budget,
    ) -> None:
        self.weighting = weighting
        # One more point, in S2, at which all elements are defined and UNKNOWN is not. So whatever
        # is computed from UNKNOWN has its lowest bit clear.
        sample = closure.algebra
        self.algebra = Codes(1, sample.one << 2 | 1, sample.kleene << 2)
        self.weight: dict[int, float] = {}
        self.term: dict[int, Node] = {}
        """A term of that weight, for each element."""
        self.constants: dict[str, int] = {}
        """The element of each constant and witness."""
        self.tables: dict[str, dict[tuple[int, ...], int]] = defaultdict(dict)
        """For each added operation, its value at the arguments at which it has been applied."""
        self.relevance: dict[str, dict[tuple[int, ...], float]] = defaultdict(dict)
        """The relevance of each of those cells."""
        self.joined: list[tuple[int, int]] = []
        """The pairs whose join is a term of the closure. A meet counts as a join of negations."""

        budget.spend(_STEPS_PER_TERM * len(closure.terms) + _STEPS_PER_PAIR * combined**2 // 2)
        self._offer(self.algebra.zero, weighting.constant, ZERO)
        self._offer(self.algebra.one, weighting.constant, ONE)
        self._read(closure, relevances)
        self._add_negations()
        self._add_combinations(self._by_weight()[:combined])
        self.lightest = self._by_weight()
        """The elements at which instances are taken, in order of weight."""
        # Matching can lead to the negation of any element.
        self._add_negations()

    def meet(self, left: int, right: int) -> int:
        """The meet of two elements. Their join is `&`."""
        neg = self.algebra.neg
        return neg(neg(left) & neg(right))

    def _by_weight(self) -> list[int]:
        return sorted(self.weight, key=self.weight.__getitem__)

    def _offer(self, element: int, weight: float, term: Node) -> None:
        if weight < self.weight.get(element, inf):
            self.weight[element] = weight
            self.term[element] = term

    def _read(self, closure: Closure, relevances: Sequence[float]) -> None:
        codes = [closure.code(number) << 2 | 1 for number in range(len(closure.terms))]
        of_goal = {
            code for code, relevance in zip(codes, relevances, strict=True) if relevance == 1
        }
        weights: list[float] = []
        neg = self.algebra.neg
        for number, (term, parts) in enumerate(zip(closure.terms, closure.parts, strict=True)):
            if relevances[number] == 1:
                weights.append(1 + self.weighting.goal_symbol * (term.size(_LONGEST_TERM) - 1))
            else:
                weights.append(self.weighting.of_symbol(term) + sum([weights[i] for i in parts]))
            self._offer(codes[number], weights[number], term)
            arguments = tuple([codes[part] for part in parts])
            if term.kind == "apply":
                self.tables[term.name][arguments] = codes[number]
                of_cells = self.relevance[term.name]
                by_value = _RELEVANCE_BY_VALUE if codes[number] in of_goal else 0
                of_cells[arguments] = max(relevances[number], by_value, of_cells.get(arguments, 0))
            elif term.kind == "variable":
                self.constants[term.name] = codes[number]
            elif term.kind == "join" and len(parts) == 2:
                self.joined.append((arguments[0], arguments[1]))
            elif term.kind == "meet" and len(parts) == 2:
                self.joined.append((neg(arguments[0]), neg(arguments[1])))

    def _add_negations(self) -> None:
        for element, weight in list(self.weight.items()):
            negation = Node("neg", (self.term[element],))
            self._offer(self.algebra.neg(element), weight + NEGATION_WEIGHT, negation)

    def _add_combinations(self, elements: list[int]) -> None:
        for left, right in combinations(elements, 2):
            weight = 1 + self.weighting.novelty + self.weight[left] + self.weight[right]
            parts = self.term[left], self.term[right]
            self._offer(left & right, weight, Node("join", parts))
            self._offer(self.meet(left, right), weight, Node("meet", parts))
