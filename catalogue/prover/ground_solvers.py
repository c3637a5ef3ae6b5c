"""The two SAT solvers of the search: one guesses which ground equations hold, and one tests that.

`Guesser` knows only propositional logic. To it an equation is a variable with no meaning.

`PointFinder` knows only the theory of IBSLs. Every IBSL embeds in a product of copies of WK and
S2, and a point is one coordinate: a value in WK for each generator, or a value in S2 for each.
So some IBSL realises a guess exactly when each false equation fails at a point at which all the
true ones hold. If a false equation has no such point, it follows from the true ones in every IBSL.

Both turn formulas into clauses by Tseitin's encoding, with a literal for each subformula. See
"Deciding conjectures" in docs/mathematics.md.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from catalogue.limits import Budget
from catalogue.semantics.points import IN_S2, Point
from catalogue.semantics.solver import TRUE, Solver
from catalogue.syntax.nodes import QUANTIFIERS, Node

_STEPS_PER_FORMULA = 30_000


class ResumableSolver(Solver):
    """A solver that outlives a budget, since its search is stopped and resumed."""

    def charge_to(self, budget: Budget) -> None:
        """Take the steps of all further work from this budget."""
        self.budget = budget


class Guesser(ResumableSolver):
    """Finds truth values for atoms that satisfy formulas in negation normal form.

    A quantified part counts as true. No negation stands above it, so that only weakens a formula,
    and a refutation of the weaker formulas refutes the given ones.
    """

    def __init__(self, budget: Budget) -> None:
        super().__init__(budget)
        self._literals: dict[Node, int] = {}

    def require(self, formula: Node, unless: Sequence[int] = ()) -> None:
        """Make every guess satisfy a formula, or else one of the solver's literals `unless`."""
        for conjunct in formula.parts if formula.kind == "and" else [formula]:
            disjuncts = conjunct.parts if conjunct.kind == "or" else [conjunct]
            self.add([*unless, *map(self._literal, disjuncts)])

    def sufficient_literals(self, formulas: Sequence[Node]) -> list[Node]:
        """After `solve`, some guessed atoms and negated atoms that make these formulas true.

        The fewer they are, the likelier it is that an algebra realises them. So one true part of
        each disjunction is taken, and where possible one that has been taken already.
        """
        guess = set(self.model())
        taken: dict[Node, None] = {}

        def needed_for(formula: Node) -> Iterator[Node]:
            if formula.kind == "and":
                for part in formula.parts:
                    yield from needed_for(part)
            elif formula.kind == "or":
                true_parts = [part for part in formula.parts if self._literal(part) in guess]
                chosen = next((part for part in true_parts if part in taken), true_parts[0])
                yield from needed_for(chosen)
            elif self._literal(formula) != TRUE:
                yield formula

        for formula in formulas:
            taken.update(dict.fromkeys(needed_for(formula)))
        self.budget.spend(_STEPS_PER_FORMULA * len(formulas))
        return list(taken)

    def _literal(self, formula: Node) -> int:
        """The solver's literal that is true exactly when the formula is."""
        if formula.kind == "not":
            return -self._literal(formula.parts[0])
        if formula.kind in QUANTIFIERS or formula.kind == "true":
            return TRUE
        if formula not in self._literals:
            if formula.kind == "and":
                literal = self.conjunction(map(self._literal, formula.parts))
            elif formula.kind == "or":
                literal = self.disjunction(map(self._literal, formula.parts))
            else:
                literal = self.new()
            self._literals[formula] = literal
        return self._literals[formula]


class TermLiterals(NamedTuple):
    """The value of a term at an unknown point, as two literals of a solver."""

    defined: int
    """The value is not the absorbing element, which in WK is n."""
    true: int
    """The value is 1. This has a meaning only where the term is defined and the point is in WK."""


class Conflict(NamedTuple):
    """Equations that were guessed true, and one that was guessed false but follows from them."""

    premises: tuple[Node, ...]
    conclusion: Node


class PointFinder(ResumableSolver):
    """Finds points at which some equations hold and another fails.

    The variables of the solver describe one unknown point. A term f(t) of an added operation is a
    generator, as a witness is: nothing here ties its value to that of t.
    """

    def __init__(self, budget: Budget, bochvar: bool) -> None:
        super().__init__(budget)
        # Bochvar algebras embed in powers of WK alone.
        self._in_s2 = -TRUE if bochvar else self.new()
        self._terms: dict[Node, TermLiterals] = {}
        self._equations: dict[Node, int] = {}

    def realise(
        self, literals: Sequence[Node], generators: Sequence[Node]
    ) -> tuple[list[Point], list[Conflict]]:
        """Points whose algebra satisfies these equations and negated equations, and the conflicts.

        The points realise the guess only if there is no conflict. Other literals are ignored.
        """
        true = {self.equation(atom): atom for atom in literals if atom.kind == "equal"}
        negated = [literal.parts[0] for literal in literals if literal.kind == "not"]
        false = {-self.equation(atom): atom for atom in negated if atom.kind == "equal"}
        values = list(map(self._term, generators))
        # Points that differ little from one another generate a small algebra. So the solver leans
        # to one point: that in S2 at which every generator is defined.
        preferred = [self._in_s2]
        for value in values:
            preferred += [value.defined, -value.true]

        points, conflicts = [], []
        true_at_some_point: set[int] = set()
        for fails, equation in false.items():
            if fails in true_at_some_point:
                continue
            self.prefer(preferred)
            if self.solve([fails, *true]):
                solution = set(self.model())
                true_at_some_point |= solution
                points.append(self._point(solution, values))
            else:
                core = self.core(list(true), [fails])
                conflicts.append(Conflict(tuple([true[holds] for holds in core]), equation))
        return points, conflicts

    def equation(self, equation: Node) -> int:
        """The solver's literal that is true exactly when the equation holds at the point."""
        if equation not in self._equations:
            left, right = map(self._term, equation.parts)
            truths_agree = self.disjunction(
                [-left.defined, self._in_s2, self.equivalence(left.true, right.true)]
            )
            # A variable of its own lets a core name the equation, even if another is equivalent.
            holds = self.new()
            same = self.conjunction([self.equivalence(left.defined, right.defined), truths_agree])
            self.add([holds, -same])
            self.add([-holds, same])
            self._equations[equation] = holds
        return self._equations[equation]

    def _point(self, solution: set[int], values: Sequence[TermLiterals]) -> Point:
        """The point of a solution, with bit i for the generator whose value is `values[i]`."""
        defined = sum(1 << i for i, value in enumerate(values) if value.defined in solution)
        if self._in_s2 in solution:
            return Point(defined, IN_S2)
        true = sum(1 << i for i, value in enumerate(values) if value.true in solution)
        return Point(defined, true & defined)

    def _term(self, term: Node) -> TermLiterals:
        if term not in self._terms:
            self._terms[term] = self._encoded(term)
        return self._terms[term]

    def _encoded(self, term: Node) -> TermLiterals:
        """The tables of WK: a term is defined if all its parts are, and is then classical."""
        if term.kind in ("variable", "apply"):
            return TermLiterals(self.new(), self.new())
        if term.kind in ("zero", "one"):
            return TermLiterals(TRUE, TRUE if term.kind == "one" else -TRUE)
        parts = list(map(self._term, term.parts))
        if term.kind == "neg":
            return TermLiterals(parts[0].defined, -parts[0].true)
        if term.kind == "external":
            # J2 is the exception. It is always defined, and sends n to 0.
            return TermLiterals(TRUE, self.conjunction(parts[0]))
        defined = self.conjunction([part.defined for part in parts])
        classical = self.disjunction if term.kind == "join" else self.conjunction
        return TermLiterals(defined, classical([part.true for part in parts]))
