"""Guessing which ground equations hold, and holding a guess to the truth tables of WK and S2."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from catalogue.limits import Budget
from catalogue.semantics.points import IN_S2, Point
from catalogue.semantics.solver import TRUE, Solver
from catalogue.syntax.nodes import QUANTIFIERS, Node


class Guesser(Solver):
    """Formulas in negation normal form. A quantified part counts as true."""

    def __init__(self, budget: Budget) -> None:
        super().__init__(budget)
        self.literals: dict[Node, int] = {}

    def literal(self, node: Node) -> int:
        if node.kind == "not":
            return -self.literal(node.parts[0])
        if node.kind in (*QUANTIFIERS, "true"):
            return TRUE
        if node not in self.literals:
            join = {"and": self.conjunction, "or": self.disjunction}.get(node.kind)
            self.literals[node] = join(map(self.literal, node.parts)) if join else self.new()
        return self.literals[node]

    def require(self, node: Node, unless: Sequence[int] = ()) -> None:
        for part in node.parts if node.kind == "and" else [node]:
            self.add([*unless, *map(self.literal, part.parts if part.kind == "or" else [part])])

    def needed(self, formulas: Sequence[Node]) -> list[Node]:
        """After `solve`, guessed literals that are enough to make these formulas true."""
        true, found = set(self.model()), dict[Node, None]()

        def literals(node: Node) -> Iterator[Node]:
            if node.kind == "and":
                yield from (each for part in node.parts for each in literals(part))
            elif node.kind == "or":
                holding = [part for part in node.parts if self.literal(part) in true]
                yield from literals(next((part for part in holding if part in found), holding[0]))
            elif self.literal(node) != TRUE:
                yield node

        for formula in formulas:
            found.update(dict.fromkeys(literals(formula)))
        self.budget.spend(30_000 * len(formulas))
        return list(found)


class Lemma(NamedTuple):
    premises: tuple[Node, ...]
    conclusion: Node


class PointFinder(Solver):
    """One unknown point. A term has a literal for being defined there, and one for being true.

    A term of an added operation is a generator, as a witness is.
    """

    def __init__(self, budget: Budget, bochvar: bool) -> None:
        super().__init__(budget)
        self.in_s2 = -TRUE if bochvar else self.new()
        self.terms: dict[Node, tuple[int, int]] = {}
        self.equations: dict[Node, int] = {}

    def term(self, node: Node) -> tuple[int, int]:
        if node not in self.terms:
            self.terms[node] = self._encoded(node)
        return self.terms[node]

    def _encoded(self, node: Node) -> tuple[int, int]:
        if node.kind in ("variable", "apply"):
            return self.new(), self.new()
        if not node.parts:
            return TRUE, TRUE if node.kind == "one" else -TRUE
        defined, true = zip(*map(self.term, node.parts), strict=True)
        if node.kind == "neg":
            return defined[0], -true[0]
        if node.kind == "external":
            return TRUE, self.conjunction([defined[0], true[0]])
        operation = self.disjunction if node.kind == "join" else self.conjunction
        return self.conjunction(defined), operation(true)

    def equation(self, node: Node) -> int:
        if node not in self.equations:
            (defined, true), (other, its) = map(self.term, node.parts)
            agree = self.disjunction([-defined, self.in_s2, self.equivalence(true, its)])
            # A variable of its own lets a core name the equation.
            holds, same = self.new(), self.conjunction([self.equivalence(defined, other), agree])
            self.add([holds, -same])
            self.add([-holds, same])
            self.equations[node] = holds
        return self.equations[node]

    def points(
        self, true: Sequence[Node], false: Sequence[Node], generators: Sequence[Node]
    ) -> tuple[list[Point], list[Lemma]]:
        """Points that satisfy the true equations and part the false ones, or why there are none."""
        assumed = {self.equation(each): each for each in true}
        wanted = {-self.equation(each): each for each in false}
        unknowns = list(map(self.term, generators))
        points, lemmas, met = [], [], set[int]()
        for literal, equation in wanted.items():
            if literal in met:
                continue
            # Points that differ little from one another generate little.
            self.prefer(
                [self.in_s2, *[x for defined, truth in unknowns for x in (defined, -truth)]]
            )
            if self.solve([literal, *assumed]):
                model = set(self.model())
                met |= model
                defined, truth = (
                    sum((each[j] in model) << i for i, each in enumerate(unknowns)) for j in (0, 1)
                )
                points.append(Point(defined, IN_S2 if self.in_s2 in model else truth & defined))
            else:
                core = self.core(list(assumed), [literal])
                lemmas.append(Lemma(tuple([assumed[each] for each in core]), equation))
        return points, lemmas
