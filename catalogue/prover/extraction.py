"""From a solver that has no guess left to a proof: the lines that are needed, and an argument."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from catalogue.limits import Budget
from catalogue.proofs.checker import encoded
from catalogue.prover.ground_solvers import Guesser
from catalogue.prover.refutation import Prover
from catalogue.syntax.nodes import QUANTIFIERS, TRUE, Node, opposite

_STEPS_PER_LINE = 8_000

_Step = tuple[Node | None, "int | list[_Step]"]
"""A literal, or None for a contradiction, and the line or the case that shows it."""


class _Argument:
    """Refutes ground formulas by what follows at once, and by cases where nothing does."""

    def __init__(self, formulas: Mapping[int, Node], budget: Budget) -> None:
        self.formulas, self.budget = formulas, budget
        self.watching: dict[Node, list[int]] = defaultdict(list)
        for place, formula in formulas.items():
            for literal in dict.fromkeys(self._literals(formula)):
                self.watching[opposite(literal)].append(place)

    def _literals(self, node: Node) -> list[Node]:
        if node.kind in ("and", "or"):
            return [each for part in node.parts for each in self._literals(part)]
        return [] if node.kind in QUANTIFIERS else [node]

    def _left(self, node: Node, known: set[Node]) -> Node | None:
        """What is left of a formula that is not yet false: `true` if it holds already."""
        if node.kind not in ("and", "or"):
            if node.kind in QUANTIFIERS or node in known:
                return TRUE
            return None if opposite(node) in known else node
        parts = [self._left(part, known) for part in node.parts]
        decisive, neutral = (None, TRUE) if node.kind == "and" else (TRUE, None)
        if decisive in parts:
            return decisive
        rest = tuple(dict.fromkeys(part for part in parts if part and part != neutral))
        return Node(node.kind, rest) if rest[1:] else rest[0] if rest else neutral

    def _units(self, node: Node) -> list[Node]:
        if node.kind == "and":
            return [each for part in node.parts for each in self._units(part)]
        return [] if node.kind in ("or", "true") else [node]

    def _reasons(self, place: int, known: set[Node]) -> set[Node]:
        return known.intersection(map(opposite, self._literals(self.formulas[place])))

    def refute(self, known: set[Node], pending: list[int]) -> tuple[list[_Step], set[Node]]:
        """The steps, and those of the known literals that they use."""
        made: list[tuple[_Step, set[Node]]] = []
        while not made or made[-1][0][0] is not None:
            self.budget.spend(_STEPS_PER_LINE * (1 if pending else len(self.formulas)))
            if pending:
                place = pending.pop(0)
                left, reasons = self._left(self.formulas[place], known), self._reasons(place, known)
                new = [None] if left is None else self._units(left)
                steps: list[tuple[_Step, set[Node]]] = [((each, place), reasons) for each in new]
            else:
                open_ = [self._left(each, known) for each in self.formulas.values()]
                case = min((self._literals(x) for x in open_ if x and x != TRUE), key=len)[0]
                inner, reasons = self.refute(known | {case}, self.watching[case][:])
                if case not in reasons:  # The case was not needed.
                    return self._trimmed(made, inner, reasons)
                steps = [((opposite(case), inner), reasons - {case})]
            for (literal, why), reasons in steps:
                if literal is not None and opposite(literal) in known:
                    made.append(((None, why), reasons | {opposite(literal)}))
                    break
                if literal not in known:
                    made.append(((literal, why), reasons))
                    known |= {literal} if literal else set()
                    pending += self.watching[literal] if literal else []
        last, reasons = made.pop()
        return self._trimmed(made, [last], reasons)

    def _trimmed(
        self, made: list[tuple[_Step, set[Node]]], last: list[_Step], needed: set[Node]
    ) -> tuple[list[_Step], set[Node]]:
        kept = []
        for step, reasons in reversed(made):
            if step[0] in needed:
                kept.append(step)
                needed = needed - {step[0]} | reasons
        return kept[::-1] + last, needed


def _cited(steps: list[_Step]) -> set[int]:
    return {x for _, why in steps for x in ({why} if isinstance(why, int) else _cited(why))}


def proof_of(prover: Prover, budget: Budget) -> dict[str, Any]:
    """`lines` and `argument`, as `proofs.checker` describes them."""
    lines, solver = prover.lines, Guesser(budget)
    places = {solver.new(): place for place in prover.asserted}
    for selector, place in places.items():
        solver.require(lines[place].formula, [-selector])
    satisfiable = solver.solve(list(places))
    assert not satisfiable
    core = {places[each]: lines[places[each]].formula for each in solver.core(list(places))}
    steps, _ = _Argument(core, budget).refute({TRUE}, sorted(core))
    needed = _cited(steps)
    for place in range(len(lines) - 1, -1, -1):
        needed |= {lines[place].step.get("from", place)} if place in needed else set()
    number = {place: i for i, place in enumerate(sorted(needed), 1)}

    def written(key: str, value: Any) -> Any:
        if isinstance(value, dict):
            return {name: encoded(term) for name, term in value.items()}
        if key in ("given", "part", "from"):
            return number[value] if key == "from" else value
        return encoded(value) if isinstance(value, Node) else list(map(encoded, value))

    def argued(steps: list[_Step]) -> list[dict[str, Any]]:
        return [
            ({} if literal is None else {"claim": encoded(literal)})
            | ({"by": number[why]} if isinstance(why, int) else {"otherwise": argued(why)})
            for literal, why in steps
        ]

    return {
        "lines": [{k: written(k, v) for k, v in lines[place].step.items()} for place in number],
        "argument": argued(steps),
    }
