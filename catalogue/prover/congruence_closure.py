"""Which ground terms are equal, given ground Horn clauses, in all IBSLs with added operations.

This is congruence closure modulo the theory of IBSLs, in the manner of Nelson and Oppen. Terms are
kept in classes, and three steps are repeated until none gives anything new:

1. Merge the terms that are equal in every IBSL in which the facts hold. Here a term f(t) of an
   added operation is a generator like any other.
2. If two terms f(s) and f(t) have their arguments in the same classes, make f(s) = f(t) a fact.
3. If the conditions of a clause are all met, make its conclusion a fact.

Every IBSL embeds in a product of copies of two algebras: the weak Kleene algebra WK, which has 0, 1
and an undefined value, and S2, in which 0 = 1 is the only defined value. A *point* gives each
generator a value in WK, or each a value in S2. So an equation follows from the facts exactly when
it holds at every point that satisfies them.

Step 1 is SAT sweeping (Kuehlmann, "Dynamic transition relation simplification for bounded property
checking", ICCAD 2004). We keep a sample of such points, and give each term a *code*: an integer
that lists its values there, with two bits for each point. Terms with different codes are different.
For two with one code, the solver either proves them equal, or finds a point that parts them. That
point is added to the sample.

So after `saturate`, two terms have the same code exactly when their equality follows from the
clauses. Horn clauses pass to products, so no argument by cases could show more. Each fact records
the equations that it was drawn from, and `explain` finds the earlier facts that give an equation.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from random import Random
from typing import NamedTuple

from catalogue.limits import Budget
from catalogue.prover.ground_solvers import ResumableSolver
from catalogue.prover.horn_rules import Instance
from catalogue.semantics.points import Codes
from catalogue.semantics.solver import TRUE
from catalogue.syntax.nodes import Node

# The two bits of a value in a code. The defined value of S2 is written as `_TRUE_BITS`.
_UNDEFINED_BITS, _TRUE_BITS, _FALSE_BITS = 0b00, 0b01, 0b11
# A call of the solver with at most so many conflicts is charged only `_STEPS_PER_PROOF`.
_EASY_CONFLICTS = 100
# What each kind of work costs. A step is roughly a nanosecond.
_STEPS_PER_TERM = 12_000
_STEPS_PER_CLAUSE = 30_000
_STEPS_PER_VISIT = 300
_STEPS_PER_PROOF = 25_000

Pair = tuple[int, int]
"""An equation, as the numbers of its two sides."""


class DerivedEquation(NamedTuple):
    """An equation that holds because some others do."""

    equation: Pair | None
    """None for a contradiction."""
    conditions: tuple[Pair, ...]
    instance: Instance | None
    """The clause that says so, or None if this is a step of congruence."""


class _PointSolver(ResumableSolver):
    """A solver whose variables describe one point, with two literals for each term.

    The first says that the term is defined, and the second that it is 1, as in `PointFinder`.
    """

    def __init__(self, budget: Budget, bochvar: bool) -> None:
        super().__init__(budget)
        self.in_s2 = -TRUE if bochvar else self.new()
        self.defined: list[int] = []
        self.true: list[int] = []
        self._conjunctions: dict[frozenset[int], int] = {}

    def encode(self, kind: str, parts: Sequence[int]) -> None:
        """Give literals to the next term, which applies an operation to earlier ones."""
        if kind in ("variable", "apply"):
            defined, true = self.new(), self.new()
        elif kind in ("zero", "one"):
            defined, true = TRUE, TRUE if kind == "one" else -TRUE
        elif kind == "neg":
            defined, true = self.defined[parts[0]], -self.true[parts[0]]
        elif kind == "external":
            defined, true = TRUE, self._shared([self.defined[parts[0]], self.true[parts[0]]])
        else:
            defined = self._shared(self.defined[part] for part in parts)
            sign = 1 if kind == "meet" else -1
            true = sign * self._shared(sign * self.true[part] for part in parts)
        self.defined.append(defined)
        self.true.append(true)

    def _shared(self, literals: Iterable[int]) -> int:
        """A conjunction, which is encoded only once."""
        key = frozenset(literals)
        if key not in self._conjunctions:
            self._conjunctions[key] = self.conjunction(key)
        return self._conjunctions[key]

    def ways_to_differ(self, equation: Pair) -> list[list[int]]:
        """Lists of literals, such that the equation fails exactly where all of one list hold."""
        left, right = equation
        defined, true, ways = self.defined, self.true, []
        if true[left] != true[right]:
            in_wk = [defined[left], -self.in_s2]
            ways += [[*in_wk, true[left], -true[right]], [*in_wk, -true[left], true[right]]]
        if defined[left] != defined[right]:
            ways += [[defined[left], -defined[right]], [-defined[left], defined[right]]]
        return ways

    def require(self, equation: Pair, unless: Sequence[int] = ()) -> None:
        """Make every point satisfy an equation, or else one of the literals `unless`."""
        for way in self.ways_to_differ(equation):
            self.add([*unless, *[-literal for literal in way]])

    def can_hold(self, literals: Sequence[int]) -> bool:
        """As `solve`, but a refutation is charged little, since it visits few of the variables."""
        self.budget.spend(_STEPS_PER_PROOF)
        self._solver.conf_budget(_EASY_CONFLICTS)
        found = self._solver.solve_limited(literals, expect_interrupt=True)
        return self.solve(literals) if found is None else bool(found)


class Closure:
    """The consequences of some ground Horn clauses, among the terms that have been entered.

    Terms are numbered in the order of entry, each after its subterms. If the budget runs out, the
    closure is left unfinished and must not be used again.
    """

    def __init__(self, bochvar: bool, budget: Budget) -> None:
        self.terms: list[Node] = []
        self.parts: list[tuple[int, ...]] = []
        """The numbers of the arguments of each term."""
        self.facts: list[DerivedEquation] = []
        """In the order of their discovery."""
        self.contradicted = False
        """Whether a clause without a conclusion has had its conditions met. It is the last fact."""

        self._bochvar = bochvar
        self._budget = budget
        self._numbers: dict[Node, int] = {}
        self._applications: list[int] = []
        self._waiting: list[DerivedEquation] = []
        """The clauses whose conditions are not yet met."""
        self._solver = _PointSolver(budget, bochvar)
        self._parent: list[int] = []
        """A union-find forest. The root of a class is its first term."""
        self._random = Random(0)
        self._codes: dict[int, int] = {}
        """For each root, its code. The latest point has the lowest two bits."""
        self._points = self._points_in_wk = 0
        """Masks with the lower bit of each point that satisfies all the facts, and of those among
        them that lie in WK. A point that violates a new fact is dropped from the masks alone."""
        self._explainer: _PointSolver | None = None
        self._selectors: list[int] = []
        """For each fact, the literal that switches it on in the explainer. They are consecutive."""

    @property
    def algebra(self) -> Codes:
        """The operations on codes."""
        return Codes(1, self._points, self._points_in_wk)

    @property
    def _code_mask(self) -> int:
        """Both bits of each point that satisfies all the facts."""
        return self._points * 0b11

    def code(self, number: int) -> int:
        """After `saturate`, the code of a term."""
        return self._codes[self._root(number)] & self._code_mask

    def enter(self, term: Node) -> int:
        """The number of a ground term, which is entered with its subterms if it is new."""
        number = self._numbers.get(term)
        if number is not None:
            return number
        parts = tuple([self.enter(part) for part in term.parts])
        self._budget.spend(_STEPS_PER_TERM)
        number = self._numbers[term] = len(self.terms)
        self.terms.append(term)
        self.parts.append(parts)
        self._parent.append(number)
        self._solver.encode(term.kind, parts)
        if term.kind == "apply":
            self._applications.append(number)
        return number

    def add(self, instance: Instance) -> None:
        """Add a ground clause. It takes effect in the next call of `saturate`."""
        rule, substitution = instance.rule, instance.substitution
        self._budget.spend(_STEPS_PER_CLAUSE)
        conditions = [self.pair(condition.replace(substitution)) for condition in rule.conditions]
        equation = self.pair(rule.conclusion.replace(substitution)) if rule.conclusion else None
        self._waiting.append(DerivedEquation(equation, tuple(conditions), instance))

    def pair(self, equation: Node) -> Pair:
        """Enter both sides of an equation."""
        return self.enter(equation.parts[0]), self.enter(equation.parts[1])

    def is_known(self, equation: Pair) -> bool:
        """Whether the two sides are in one class."""
        return self._root(equation[0]) == self._root(equation[1])

    def saturate(self) -> None:
        """Draw all the consequences, or stop at a contradiction."""
        # The old points give no values to the new generators, so a new sample is begun.
        self._points = self._points_in_wk = 0
        self._codes = {term: 0 for term, parent in enumerate(self._parent) if term == parent}
        self._apply_clauses()
        while not self.contradicted:
            known = len(self.facts)
            self._sweep()
            self._apply_clauses()
            if not self.contradicted:
                self._apply_congruence()
            if len(self.facts) == known:
                return

    def enlarge_sample(self, points: int) -> None:
        """After `saturate`, add random points until there are so many.

        The classes need no more. But a larger sample tells better whether a term that has not been
        entered would fall into one of them.
        """
        for _ in range(points - self._points.bit_count()):
            self._shuffle_phases()
            # Among Bochvar algebras, facts such as 0 = 1 leave no point at all.
            if not self._solver.can_hold([]):
                return
            self._add_point()

    def explain(self, equation: Pair, before: int, budget: Budget) -> list[int]:
        """The places of some facts, all before a given place, that imply an equation in IBSLs.

        None can be left out, and earlier ones are preferred. After the first call, no term or
        clause may be added.
        """
        if self._explainer is None:
            # The solver of the search holds the facts for good. In this one each has a selector.
            self._explainer = _PointSolver(budget, self._bochvar)
            budget.spend(_STEPS_PER_TERM * len(self.terms))
            for term, parts in zip(self.terms, self.parts, strict=True):
                self._explainer.encode(term.kind, parts)
            for fact in self.facts:
                self._selectors.append(self._explainer.new())
                if fact.equation:
                    self._explainer.require(fact.equation, unless=[-self._selectors[-1]])
        solver = self._explainer
        solver.charge_to(budget)
        fails = solver.disjunction(map(solver.conjunction, solver.ways_to_differ(equation)))
        selectors = self._selectors[:before]
        budget.spend(_STEPS_PER_VISIT * before)
        satisfiable = solver.can_hold([fails, *selectors])
        assert not satisfiable
        return [selector - self._selectors[0] for selector in solver.core(selectors, [fails])]

    def _root(self, number: int) -> int:
        parent = self._parent
        while parent[number] != number:
            parent[number] = parent[parent[number]]
            number = parent[number]
        return number

    def _merge(self, equation: Pair) -> None:
        """Unite two classes, and drop the points at which they differ."""
        self._solver.require(equation)
        first, second = sorted(map(self._root, equation))
        self._parent[second] = first
        difference = self._codes[first] ^ self._codes.pop(second)
        self._points &= ~(difference | difference >> 1)
        self._points_in_wk &= self._points

    def _establish(self, fact: DerivedEquation) -> None:
        if fact.equation is None:
            self.facts.append(fact)
            self.contradicted = True
        elif not self.is_known(fact.equation):
            self.facts.append(fact)
            self._merge(fact.equation)

    def _apply_clauses(self) -> None:
        """Step 3."""
        self._budget.spend(2 * _STEPS_PER_VISIT * len(self._waiting))
        clauses, self._waiting = self._waiting, []
        for clause in clauses:
            if not self.contradicted and all(map(self.is_known, clause.conditions)):
                self._establish(clause)
            else:
                self._waiting.append(clause)

    def _apply_congruence(self) -> None:
        """Step 2. A cell is an added operation together with the classes of its arguments."""
        self._budget.spend(3 * _STEPS_PER_VISIT * len(self._applications))
        cells: dict[tuple[object, ...], int] = {}
        for term in self._applications:
            cell = self.terms[term].name, *map(self._root, self.parts[term])
            first = cells.setdefault(cell, term)
            if first != term:
                arguments = tuple(zip(self.parts[first], self.parts[term], strict=True))
                self._establish(DerivedEquation((first, term), arguments, None))
        # From now on, the first term of a cell stands for the others.
        self._applications = list(cells.values())

    def _sweep(self) -> None:
        """Step 1."""
        groups = self._alike(list(self._codes))
        while groups:
            first, *others = groups.pop()
            for place, other in enumerate(others):
                if not self._prove_or_part((first, other)):
                    # The new point splits this group, so its unmerged terms are grouped again.
                    groups += self._alike([first, *others[place:]])
                    break
                self._merge((first, other))

    def _alike(self, roots: Sequence[int]) -> list[list[int]]:
        """The groups of two or more that have one code."""
        self._budget.spend(_STEPS_PER_VISIT * len(roots))
        groups = defaultdict(list)
        codes, mask = self._codes, self._code_mask
        for root in roots:
            groups[codes[root] & mask].append(root)
        return [group for group in groups.values() if len(group) > 1]

    def _prove_or_part(self, equation: Pair) -> bool:
        """Whether an equation follows from the facts. If not, the sample now shows that."""
        if (self._codes[equation[0]] ^ self._codes[equation[1]]) & self._code_mask:
            return False
        for way in self._solver.ways_to_differ(equation):
            if self._solver.can_hold(way):
                self._add_point()
                self._shuffle_phases()
                return False
        return True

    def _shuffle_phases(self) -> None:
        """Make the next point a random one in WK with much defined, which parts the most terms."""
        solver = self._solver
        bits = self._random.randbytes(len(self._codes))
        phases = [
            solver.true[root] if bit & 1 else -solver.true[root]
            for root, bit in zip(self._codes, bits, strict=True)
        ]
        solver.prefer([-solver.in_s2, *phases, *[solver.defined[root] for root in self._codes]])

    def _add_point(self) -> None:
        """Put the solver's solution into the sample."""
        solver = self._solver
        self._budget.spend(_STEPS_PER_VISIT * (solver.variables + 2 * len(self._codes)))
        solution = solver.model()
        # A variable that occurs in no clause may be missing, and any value will do for it.
        holds = {*solution, *range(len(solution) + 1, solver.variables + 1)}
        in_wk = solver.in_s2 not in holds
        defined, true = solver.defined, solver.true
        if_not_true = _FALSE_BITS if in_wk else _TRUE_BITS
        codes = self._codes
        for root, code in codes.items():
            if defined[root] not in holds:
                codes[root] = code << 2 | _UNDEFINED_BITS
            elif true[root] in holds:
                codes[root] = code << 2 | _TRUE_BITS
            else:
                codes[root] = code << 2 | if_not_true
        self._points = self._points << 2 | 1
        self._points_in_wk = self._points_in_wk << 2 | in_wk
