"""A smallest model, by adding the points that a false formula asks for.

More points never give a smaller algebra. So this is a search by branch and bound, whose bound is
raised in stages: what one stage exhausts is a lower bound, even if the next is never finished.
"""

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from math import inf
from typing import Any

from catalogue.errors import LimitError
from catalogue.limits import ALGEBRA_SIZE, Budget
from catalogue.prover.candidate_models import CandidateModel
from catalogue.prover.refutation import Prover
from catalogue.semantics.points import Generated, Point, Space, space_for
from catalogue.syntax.nodes import Node

# So many points are put in order of size. More are taken as they come.
_SORTED_POINTS = 600
_STEPS_PER_LITERAL, _POINTS_PER_STEP, _STEPS_PER_COMPONENT = 1_000, 20, 2_000
_MASK_BITS = 2**31
_DISTINCT_TERMS = 40

_Formula = tuple[str, Any]
"""`and` or `or` with parts, or else `equal` or `not` with a mask of points."""


def _facts(prover: Prover) -> list[Node]:
    whole = [prover.lines[place].formula for place in prover.asserted]
    return [x for each in whole for x in (each.parts if each.kind == "and" else [each])]


class Smallest:
    """The models are those of the ground and the universal premises, on the first witnesses."""

    def __init__(self, prover: Prover, space: Space) -> None:
        self.prover, self.generators = prover, prover.witnesses
        self.space = space
        self.lower: float = 1
        """No model is smaller. It is infinite where there is none."""
        self.best: Generated | None = None
        self._formulas: list[_Formula] = []
        self._masks: dict[Node, int] = {}
        self._read = self._literals = 0
        self._bound: float = 0
        self._beyond: float = inf
        self._budget = Budget()

    @classmethod
    def of(cls, prover: Prover) -> "Smallest | None":
        """None where the witnesses have too many points, or a model needs further tables."""
        if prover.expands:
            return None
        names = [each.name for each in prover.witnesses]
        equations = [each for each in _facts(prover) if each.kind == "equal"]
        return (
            cls(prover, space) if (space := space_for(names, prover.bochvar, equations)) else None
        )

    def _compiled(self, node: Node) -> _Formula:
        if node.kind in ("and", "or"):
            return node.kind, list(map(self._compiled, node.parts))
        equation = node.parts[0] if node.kind == "not" else node
        if equation.kind != "equal":
            return "not" if node.kind == "not" else "equal", 0
        if node not in self._masks:
            if len(self._masks) * self.space.size > _MASK_BITS:
                raise LimitError
            self._masks[node] = self.space.apart(equation)[node.kind == "not"]
        self._literals += 1
        return node.kind, self._masks[node]

    def _catch_up(self) -> None:
        for place in self.prover.asserted[self._read :]:
            formula, step = self.prover.lines[place]
            if "lemma" not in step and self.space.at.keys() >= set(formula.free()):
                self._formulas.append(self._compiled(formula))
            self._read += 1

    def _examine(self, formula: _Formula, chosen: int, allowed: int) -> tuple[int | None, int]:
        """The points of which a model needs one more, or None, and those that it cannot have."""
        kind, inside = formula
        if kind == "equal":
            return 0 if inside & chosen else None, inside
        if kind == "not":
            return None if inside & chosen else inside & allowed, 0
        need: int | None = None if kind == "and" else 0
        banned = 0 if kind == "and" else -1
        for part in inside:
            wanted, barred = self._examine(part, chosen, allowed)
            if kind == "or":
                if wanted != 0:
                    need, banned = (
                        None if need is None or wanted is None else need | wanted,
                        banned & barred,
                    )
                if need is None and not banned:
                    break
            elif wanted == 0:
                return 0, 0
            else:
                banned |= barred
                if wanted and (need is None or wanted.bit_count() < need.bit_count()):
                    need = wanted
        return need, banned

    def _settled(self, chosen: int, allowed: int) -> tuple[int | None, int]:
        """What is needed, and what is still allowed, once all bans have been followed up."""
        while True:
            self._budget.spend(
                self._literals * (_STEPS_PER_LITERAL + self.space.size // _POINTS_PER_STEP)
            )
            need, banned = self._examine(("and", self._formulas), chosen, allowed)
            if need == 0 or not banned & allowed:
                return need, allowed
            allowed &= ~banned

    @cached_property
    def _distinct(self) -> list[int]:
        """The codes of terms that differ from one another in every model."""
        space, allowed = self.space, self._settled(0, self.space.usable)[1]
        unequal = [x for x in _facts(self.prover) if x.kind == "not" and x in self._masks]
        needs = dict.fromkeys(space.apart(x.parts[0])[0] & allowed for x in unequal)
        terms = dict.fromkeys(term for x in unequal for term in x.parts[0].parts)
        found: list[int] = []
        for code in (space.codes.value(term, space.at) for term in list(terms)[:_DISTINCT_TERMS]):
            masks = [((x := code ^ other) | x >> space.size) & allowed for other in found]
            if all(mask in needs or any(each & mask == each for each in needs) for mask in masks):
                found.append(code)
        return found

    def _within(self, size: int) -> bool:
        if size > self._bound:
            self._beyond = min(self._beyond, size)
        return size <= self._bound

    def _children(self, algebra: Generated, need: int) -> Iterator[tuple[int, Generated, Point]]:
        def made() -> Iterator[tuple[int, Generated, Point]]:
            for point in self.space.points(need):
                self._budget.spend(_STEPS_PER_COMPONENT * (4 + len(algebra.atoms)))
                larger = algebra.add(point)
                yield larger.size, larger, point

        if need.bit_count() > _SORTED_POINTS:
            return made()
        return iter(sorted(made(), key=lambda each: (each[0] <= self._bound, each[0])))

    def _models(self, algebra: Generated, allowed: int) -> Iterator[Generated]:
        """Those within the bound that have the points of this algebra, and only allowed ones."""
        space, chosen = self.space, 0
        for point in algebra.implied():
            chosen |= 1 << space.place(point)
        self._budget.spend(
            len(algebra.atoms) * (_STEPS_PER_COMPONENT + space.size // _POINTS_PER_STEP)
        )
        # Each term that has yet to be parted from another will be one element more.
        parted = {code & (chosen | chosen << space.size) for code in self._distinct}
        if chosen & ~allowed or not self._within(algebra.size + len(self._distinct) - len(parted)):
            return
        need, allowed = self._settled(chosen, allowed)
        while need is None:
            model = CandidateModel(algebra.points, self.generators, algebra.bochvar, self._budget)
            if not (lines := self.prover.objections(model, ALGEBRA_SIZE)):
                yield algebra
                return
            for line in lines:
                self.prover.add(line)
            self._catch_up()
            need, allowed = self._settled(chosen, allowed)
        for size, larger, point in self._children(algebra, need):
            if self._within(size):
                yield from self._models(larger, allowed)
            self._budget.spend(space.size // _POINTS_PER_STEP)
            allowed &= ~(1 << space.place(point))

    def within(self, bound: float, budget: Budget) -> Iterator[Generated]:
        """With the lower bound for a bound, this is every model of that size."""
        self._bound, self._beyond, self._budget = bound, inf, budget
        self._catch_up()
        return self._models(Generated.trivial(self.space.k, self.space.bochvar), self.space.usable)

    @property
    def upper(self) -> int:
        known = self.best or (self.prover.model if self.prover.decidable else None)
        return known.size if known else ALGEBRA_SIZE + 1

    def _stage(self, bound: float, budget: Budget) -> None:
        for found in self.within(min(bound, self.upper - 1), budget):
            self.best = found
            self._bound = self.upper - 1
            if self.upper <= self.lower:
                return
        least = self._beyond if self.upper > ALGEBRA_SIZE else min(self._beyond, self.upper)
        self.lower = max(self.lower, least)

    def run(self, budget: Budget, first: Budget, most: int) -> None:
        """Go on until the bounds meet or pass `most`. A `first` try has no stages, to find any."""
        with suppress(LimitError):
            self._stage(most, first)
        with suppress(LimitError):
            while self.lower < min(self.upper, most + 1):
                self._stage(min(most, self.lower * 9 // 8), budget)
