"""From lines that contradict one another to a proof, in the form that `proofs.checker` reads.

The search ends with many lines, most of them useless, and the solver does not say how it refuted
them. So the refutation is found again, in three steps:

1. A fresh solver finds a minimal unsatisfiable core: lines that contradict one another, of which
   none can be left out.
2. The DPLL procedure (Davis, Logemann and Loveland, 1962) refutes the core, and records why each
   literal holds. It propagates units for as long as it can, and only then splits into cases. Steps
   that the contradiction does not use are dropped.
3. The lines that the argument cites, and those that they come from, are numbered and written out.

As in the search, a quantified part of a line counts as true. A fault here cannot give a false
theorem, since the checker follows the argument again.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from catalogue.limits import Budget
from catalogue.proofs.checker import encoded
from catalogue.prover.ground_solvers import Guesser
from catalogue.prover.lines import DerivedLine
from catalogue.prover.refutation import Prover
from catalogue.syntax.nodes import QUANTIFIERS, TRUE, Node, opposite

_STEPS_PER_LINE = 8_000


class _Step(NamedTuple):
    """One step of an argument."""

    claim: Node | None
    """A literal, or None for the contradiction."""
    reason: "int | list[_Step]"
    """The place of the line that gives the claim, or else a refutation of its opposite."""
    uses: set[Node]
    """The literals, known before this step, on which it rests."""


class _Refutation(NamedTuple):
    """Steps that end in a contradiction."""

    steps: list[_Step]
    uses: set[Node]
    """The literals, known before the first step, on which they rest."""


def _literals(formula: Node) -> list[Node]:
    """The literals of a formula that lie under no quantifier."""
    if formula.kind in ("and", "or"):
        return [literal for part in formula.parts for literal in _literals(part)]
    return [] if formula.kind in QUANTIFIERS else [formula]


def _simplified(formula: Node, known: set[Node]) -> Node | None:
    """What is left to satisfy of a formula: TRUE if it holds already, and None if it is false."""
    if formula.kind not in ("and", "or"):
        if formula.kind in QUANTIFIERS or formula in known:
            return TRUE
        return None if opposite(formula) in known else formula
    parts = [_simplified(part, known) for part in formula.parts]
    if formula.kind == "and" and None in parts:
        return None
    if formula.kind == "or" and TRUE in parts:
        return TRUE
    undecided = tuple(dict.fromkeys(part for part in parts if part is not None and part != TRUE))
    if not undecided:
        return TRUE if formula.kind == "and" else None
    return undecided[0] if len(undecided) == 1 else Node(formula.kind, undecided)


def _units(formula: Node) -> list[Node]:
    """The literals that a simplified formula states outright."""
    if formula.kind == "and":
        return [unit for part in formula.parts for unit in _units(part)]
    return [] if formula.kind in ("or", "true") else [formula]


def _trimmed(earlier: Sequence[_Step], ending: _Refutation) -> _Refutation:
    """The ending, after just those of the earlier steps that it needs."""
    kept, needed = [], ending.uses
    for step in reversed(earlier):
        if step.claim in needed:
            kept.append(step)
            needed = (needed - {step.claim}) | step.uses
    return _Refutation([*reversed(kept), *ending.steps], needed)


class _Dpll:
    """Refutes some formulas, given by their places, that are known to be unsatisfiable."""

    def __init__(self, formulas: Mapping[int, Node], budget: Budget) -> None:
        self._formulas = formulas
        self._budget = budget
        self._weakened_by: dict[Node, list[int]] = defaultdict(list)
        """For each literal, the places of the formulas that contain its opposite."""
        for place, formula in formulas.items():
            for literal in dict.fromkeys(_literals(formula)):
                self._weakened_by[opposite(literal)].append(place)

    def refute(self, assumed: set[Node], to_visit: Iterable[int]) -> _Refutation:
        """Derive a contradiction from some literals. Only the formulas `to_visit` may be units."""
        known, queue = set(assumed), list(to_visit)
        steps: list[_Step] = []
        while True:
            if queue:
                new_steps = self._propagate(queue.pop(0), known)
            else:
                case = self._choose_case(known)
                inner = self.refute(known | {case}, self._weakened_by[case])
                if case not in inner.uses:
                    return _trimmed(steps, inner)
                new_steps = [_Step(opposite(case), inner.steps, inner.uses - {case})]
            for step in new_steps:
                if step.claim is None:
                    return _trimmed(steps, _Refutation([step], step.uses))
                if opposite(step.claim) in known:
                    uses = step.uses | {opposite(step.claim)}
                    return _trimmed(steps, _Refutation([_Step(None, step.reason, uses)], uses))
                if step.claim not in known:
                    steps.append(step)
                    known.add(step.claim)
                    queue += self._weakened_by[step.claim]

    def _propagate(self, place: int, known: set[Node]) -> list[_Step]:
        """What one formula gives at once: a contradiction, some literals, or nothing."""
        self._budget.spend(_STEPS_PER_LINE)
        formula = self._formulas[place]
        uses = known.intersection(map(opposite, _literals(formula)))
        rest = _simplified(formula, known)
        if rest is None:
            return [_Step(None, place, uses)]
        return [_Step(unit, place, uses) for unit in _units(rest)]

    def _choose_case(self, known: set[Node]) -> Node:
        """A literal of the undecided formula that has the fewest."""
        self._budget.spend(_STEPS_PER_LINE * len(self._formulas))
        rests = [_simplified(formula, known) for formula in self._formulas.values()]
        undecided = [_literals(rest) for rest in rests if rest is not None and rest != TRUE]
        return min(undecided, key=len)[0]


def _minimal_core(formulas: Mapping[int, Node], budget: Budget) -> dict[int, Node]:
    """Some of the formulas that contradict one another, of which none can be left out."""
    solver = Guesser(budget)
    # Each formula is required only while its selector is assumed.
    place_of = {solver.new(): place for place in formulas}
    for selector, place in place_of.items():
        solver.require(formulas[place], unless=[-selector])
    satisfiable = solver.solve(list(place_of))
    assert not satisfiable
    places = [place_of[selector] for selector in solver.core(list(place_of))]
    return {place: formulas[place] for place in places}


def _cited_places(steps: Sequence[_Step]) -> set[int]:
    places = set()
    for step in steps:
        if isinstance(step.reason, int):
            places.add(step.reason)
        else:
            places |= _cited_places(step.reason)
    return places


def _with_sources(places: set[int], lines: Sequence[DerivedLine]) -> list[int]:
    """These places and those of all the lines that they come from, in order."""
    needed = set(places)
    for place in reversed(range(len(lines))):
        if place in needed and "from" in lines[place].step:
            needed.add(lines[place].step["from"])
    return sorted(needed)


def _written_line(line: DerivedLine, number_of: Mapping[int, int]) -> dict[str, Any]:
    written: dict[str, Any] = {}
    for key, value in line.step.items():
        if key == "from":
            written[key] = number_of[value]
        elif key in ("given", "part"):
            written[key] = value
        elif key in ("at", "pick"):
            written[key] = {name: encoded(term) for name, term in value.items()}
        elif key == "then":
            written[key] = encoded(value)
        else:
            written[key] = list(map(encoded, value))
    return written


def _written_step(step: _Step, number_of: Mapping[int, int]) -> dict[str, Any]:
    written: dict[str, Any] = {}
    if step.claim is not None:
        written["claim"] = encoded(step.claim)
    if isinstance(step.reason, int):
        written["by"] = number_of[step.reason]
    else:
        written["otherwise"] = [_written_step(inner, number_of) for inner in step.reason]
    return written


def written_refutation(
    lines: Sequence[DerivedLine], contradictory: Iterable[int], budget: Budget
) -> dict[str, Any]:
    """The `lines` and the `argument` of a proof, from the places of contradictory lines."""
    core = _minimal_core({place: lines[place].formula for place in contradictory}, budget)
    steps = _Dpll(core, budget).refute({TRUE}, sorted(core)).steps
    places = _with_sources(_cited_places(steps), lines)
    number_of = {place: number for number, place in enumerate(places, 1)}
    return {
        "lines": [_written_line(lines[place], number_of) for place in places],
        "argument": [_written_step(step, number_of) for step in steps],
    }


def proof_of(prover: Prover, budget: Budget) -> dict[str, Any]:
    """The proof of a prover that has refuted its premises."""
    return written_refutation(prover.lines, prover.asserted, budget)
