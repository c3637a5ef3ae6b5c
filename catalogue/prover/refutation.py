"""Find a model of some sentences, the premises, among the IBSLs, or show that there is none.

This is lazy SMT with model-based quantifier instantiation (Ge and de Moura, "Complete
instantiation for quantified formulas in satisfiability modulo theories", CAV 2009). First the
outer existential variables get names, the *witnesses*. A formula with no variables but those is
*ground*, and a premise with no existential quantifier left is *universal*. We keep a growing list
of formulas, the *lines* of a future proof, which starts with the premises. Each round has three
steps:

1. A SAT solver guesses truth values for the ground equations, such that the lines so far hold.
   If it cannot, there is no model, and the premises are refuted.
2. If no IBSL realises that guess, a quasi-identity says why, and we add it as a line. Such a
   line is true in every IBSL, and is said to hold *by truth tables*.
3. Otherwise we build such an IBSL, as the algebra of some points (see `semantics/points.py`), and
   add the instances of the premises that fail in it. If none fails, it is a model.

The invariant is that every line holds in every model of the premises, for some values of the
witnesses. That makes a refutation sound. Where no existential quantifier lies under a universal
one, the loop ends, because finitely generated IBSLs are finite and no algebra is built twice.
Outside that fragment an instance may bring new witnesses, and the loop need not end.

With added operations or relations, step 3 has only the partial tables that the guess fills. It can
then lead to a refutation but never to a model. See "Deciding conjectures" in docs/mathematics.md.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import reduce
from itertools import chain, count
from typing import NamedTuple

from catalogue.errors import LimitError
from catalogue.limits import ALGEBRA_SIZE, PROOF_GENERATORS, Budget
from catalogue.prover.candidate_models import CandidateModel, quantifier_depth
from catalogue.prover.ground_solvers import Guesser, PointFinder
from catalogue.prover.lines import (
    DerivedLine,
    congruence_line,
    conjunct_line,
    instance_line,
    is_universal,
    law_line,
    premise_line,
    truth_table_line,
    witness_numbers,
)
from catalogue.prover.partial_tables import Doubt, PartialTables
from catalogue.semantics.points import PointAlgebra
from catalogue.semantics.quasivarieties import Coded, separating_law
from catalogue.syntax.nodes import Node, has_added, variable

# Evaluating the premises in a larger algebra is slow, and another search may well find a small one.
_EASY_MODEL_SIZE = 128
_INSTANCES_PER_ROUND = 3
_STEPS_PER_GROUND_TERM = 30_000


class _DoubtedInstance(NamedTuple):
    """An instance of the line at `place` that is not known to hold in the partial tables."""

    place: int
    doubt: Doubt

    @property
    def key(self) -> tuple[int, tuple[Node, ...]]:
        """What tells this instance from others, in any round."""
        return self.place, tuple(self.doubt.terms.values())


def witness_names(premises: Mapping[str, Node]) -> Iterator[str]:
    """Short names that occur in none of the premises."""
    taken = {node.name for premise in premises.values() for node in premise.walk()}
    # The gaps are letters that suggest something else, such as the operation f or the value n.
    names = chain("abcdeghkpqrst", (f"a{number}" for number in count(1)))
    return (name for name in names if name not in taken)


class Prover:
    """One search for a refutation or a model. It can be stopped by its budget, and resumed.

    The premises are given by label, in negation normal form. With `bochvar`, the models are
    Bochvar algebras. With `within`, they lie in the quasivariety that those algebras generate.
    Without `wants_model`, the search may stop at a guess that it cannot refute, with no model.

    The public attributes are for reading. Only `run` and `add` change them.
    """

    def __init__(
        self,
        premises: Mapping[str, Node],
        bochvar: bool,
        within: Sequence[Coded] = (),
        *,
        wants_model: bool = True,
    ) -> None:
        self.bochvar = bochvar
        self.refuted = False
        """Whether the premises are known to have no model."""
        self.model: PointAlgebra | None = None
        """A model of all the premises, once one is found."""
        self.lines: list[DerivedLine] = []
        """All that has been derived. A line is referred to by its place in this list."""
        self.asserted: list[int] = []
        """The places of the lines that a guess must satisfy. The others are only their sources."""
        self.generators = [variable(name) for name in Node("and", tuple(premises.values())).free()]
        """The constants of the premises, and then every witness that has been named."""
        self.picks: dict[str, dict[str, Node]] = {}
        """For each premise, the witness of each of its outer existential variables."""
        self.opened: dict[str, Node] = {}
        """Each premise with those witnesses in place."""

        self._within = within
        self._wants_model = wants_model
        self._budget = Budget()
        self._guesser = Guesser(self._budget)
        self._point_finder = PointFinder(self._budget, bochvar)
        self._fresh_names = witness_names(premises)
        self._stated: set[Node] = set()
        """The formulas of the lines, so that none is added twice."""
        self._quantified: list[int] = []
        """The places of the asserted lines that have a quantifier, and so have instances."""
        self._tried: set[tuple[int, tuple[Node, ...]]] = set()
        """The keys of the doubted instances that have been added."""

        for label, premise in premises.items():
            self._assume(label, premise)
        self.witnesses = list(self.generators)
        """The generators that the premises bring, before any instance has brought more."""
        self.expands = any(map(has_added, premises.values()))
        """Whether the premises have added operations or relations."""
        self.decidable = not self.expands and all(map(is_universal, self.opened.values()))
        """Whether the search is sure to end, given enough steps."""

    def run(self, budget: Budget, *, large_models: bool = False) -> None:
        """Go on until `refuted` or `model` is set, the budget is spent, or nothing is left to try.

        Where other searches can find a small model, this one pauses at a guess whose algebra has
        more than `_EASY_MODEL_SIZE` elements. With `large_models`, it goes on to `ALGEBRA_SIZE`.
        """
        self._budget = budget
        self._guesser.charge_to(budget)
        self._point_finder.charge_to(budget)
        if not self._wants_model:
            largest = 0  # `objections` then gives up after the simplest elements.
        elif not large_models and (self.decidable or self.expands):
            largest = _EASY_MODEL_SIZE
        else:
            largest = ALGEBRA_SIZE
        with suppress(LimitError):
            while not (self.refuted or self.model):
                new_lines = self._round(largest)
                if not new_lines:
                    return
                for line in new_lines:
                    self.add(line)

    def add(self, line: DerivedLine) -> None:
        """Make every later guess satisfy a line, unless its formula is known already."""
        if line.formula not in self._stated:
            self.lines.append(line)
            self._assert_last_line()

    def objections(self, model: CandidateModel, largest: int) -> list[DerivedLine] | None:
        """Lines that follow from the universal premises or the class, and fail in an algebra.

        The list is empty if there are none. The result is None if the algebra has more than
        `largest` elements, and no objection was found among its simplest ones.
        """
        # Simple elements are tried first, since they are few and have short terms.
        generators_and_constants = len(model.generators) + 2
        with_negations = 2 * len(model.generators) + 2
        for elements in (generators_and_constants, with_negations, largest):
            is_whole_algebra = model.restrict(elements)
            if elements == largest and not is_whole_algebra:
                return None
            false_instances = list(self._false_instances(model, universal=True))
            if false_instances:
                return false_instances
            if is_whole_algebra:
                break
        return self._violated_laws(model)

    def satisfies_existential_premises(self, model: CandidateModel) -> bool:
        """Whether the premises that `objections` leaves aside hold in an algebra."""
        return all(
            model.holds(premise) for premise in self.opened.values() if not is_universal(premise)
        )

    # Keeping the lines.

    def _assume(self, label: str, premise: Node) -> None:
        """Add a premise, with witnesses for its outer existential variables."""
        self.lines.append(premise_line(label, premise))
        self.picks[label] = self._new_witnesses(premise, {})
        opened = instance_line(len(self.lines) - 1, premise, {}, self.picks[label])
        self.opened[label] = opened.formula
        # Without witnesses, the opened premise is the premise itself, which is the last line.
        if self.picks[label]:
            self.lines.append(opened)
        self._assert_last_line()

    def _assert_last_line(self) -> None:
        """Give it to the guesser. A quantified conjunction is split, for shorter instances."""
        place = len(self.lines) - 1
        formula = self.lines[place].formula
        self._stated.add(formula)
        is_quantified = quantifier_depth(formula) > 0
        if formula.kind == "and" and is_quantified:
            for index in range(len(formula.parts)):
                self.add(conjunct_line(place, formula, index))
            return
        self._guesser.require(formula)
        self.asserted.append(place)
        if is_quantified:
            self._quantified.append(place)

    def _new_witnesses(self, formula: Node, terms: Mapping[str, Node]) -> dict[str, Node]:
        """Name the existential variables that are outermost once `terms` are put in."""
        numbers = witness_numbers(formula, terms)
        witnesses = [variable(next(self._fresh_names)) for _ in set(numbers.values())]
        self.generators += witnesses
        return {name: witnesses[number] for name, number in numbers.items()}

    def _instance(self, place: int, terms: Mapping[str, Node]) -> DerivedLine:
        """The instance of a line at some terms. Any witnesses that it needs become generators."""
        formula = self.lines[place].formula
        return instance_line(place, formula, terms, self._new_witnesses(formula, terms))

    # The three steps of a round.

    def _round(self, largest: int) -> list[DerivedLine]:
        """The lines that rule out one more guess. There are none if the search has to stop."""
        if not self._guesser.solve():
            self.refuted = True
            return []
        literals = self._guessed_literals()

        ground_terms = self._ground_terms() if self.expands else []
        generators = self.generators + [term for term in ground_terms if term.kind == "apply"]
        points, conflicts = self._point_finder.realise(literals, generators)
        if conflicts:
            return [truth_table_line(*conflict) for conflict in conflicts]

        model = CandidateModel(points, generators, self.bochvar, self._budget)
        if self.expands:
            return self._against_tables(PartialTables(model, literals, ground_terms), largest)
        return self._against_algebra(model, largest)

    def _guessed_literals(self) -> list[Node]:
        """The part of the guess that an algebra must realise for all the lines to hold in it."""
        lines = [self.lines[place] for place in self.asserted]
        return self._guesser.sufficient_literals(
            [line.formula for line in lines if not line.holds_by_truth_tables]
        )

    def _ground_terms(self) -> list[Node]:
        """Every term and subterm of the asserted lines that has no bound variable."""
        nodes = (node for place in self.asserted for node in self.lines[place].formula.walk())
        atoms = dict.fromkeys(node for node in nodes if node.kind in ("equal", "relation"))
        terms = dict.fromkeys(term for atom in atoms for side in atom.parts for term in side.walk())
        self._budget.spend(_STEPS_PER_GROUND_TERM * len(terms))
        names = {generator.name for generator in self.generators}
        return [term for term in terms if names.issuperset(term.free())]

    def _against_algebra(self, model: CandidateModel, largest: int) -> list[DerivedLine]:
        """Step 3 without added symbols. An algebra that satisfies everything becomes `model`."""
        objections = self.objections(model, largest)
        if objections is None:
            return []
        if objections:
            return objections
        if self.satisfies_existential_premises(model):
            trivial = PointAlgebra.trivial(len(self.generators), self.bochvar)
            self.model = reduce(PointAlgebra.add, model.points, trivial)
            return []
        if len(self.generators) >= PROOF_GENERATORS:
            return []
        # Such an instance brings new witnesses, so only one is taken.
        return [next(self._false_instances(model, universal=False))]

    def _false_instances(self, model: CandidateModel, *, universal: bool) -> Iterator[DerivedLine]:
        """One false instance of each quantified line that fails in the model.

        With `universal`, we take only the universal lines. Without it, we take only the others.

        The latest lines come first. Where a line and its earlier instance both fail, the instance
        has its witnesses already, and the line would bring new ones.
        """
        for place in self._quantified[::-1]:
            formula = self.lines[place].formula
            if (
                model.interprets(formula)
                and is_universal(formula) == universal
                and not model.holds(formula)
            ):
                yield self._instance(place, model.refuting_terms(formula))

    def _violated_laws(self, model: CandidateModel) -> list[DerivedLine]:
        """One law of the quasivariety that fails in the algebra, if the algebra lies outside it."""
        if not self._within:
            return []
        # `Coded` wants 0 as its first element.
        elements = list(dict.fromkeys([model.codes.zero, *model.terms]))
        law = separating_law(Coded(elements, model.codes.neg), self._within)
        if not law:
            return []
        terms = {name: model.terms[element] for name, element in law.at.items()}
        return [law_line(law.premises, law.conclusion, terms)]

    def _against_tables(self, tables: PartialTables, largest: int) -> list[DerivedLine]:
        """Step 3 with added symbols: what the guess violates, or else what it leaves open."""
        if tables.clashes:
            return [congruence_line(*clash) for clash in tables.clashes]
        if objections := self.objections(tables.model, largest):
            return objections
        instances = self._doubted_instances(tables)
        # A violated instance is sure to help. An undecided one only may, and it adds generators.
        candidates = [instance for instance in instances if instance.doubt.is_violated]
        if not candidates and len(tables.model.generators) < PROOF_GENERATORS:
            candidates = instances
        chosen = candidates[:_INSTANCES_PER_ROUND]
        self._tried.update(instance.key for instance in chosen)
        return [self._instance(instance.place, instance.doubt.terms) for instance in chosen]

    def _doubted_instances(self, tables: PartialTables) -> list[_DoubtedInstance]:
        """The new instances of the lines that `objections` leaves aside, the simplest first."""
        instances = []
        for place in self._quantified:
            formula = self.lines[place].formula
            if has_added(formula) or not is_universal(formula):
                instances += [_DoubtedInstance(place, doubt) for doubt in tables.doubts(formula)]
        untried = [instance for instance in instances if instance.key not in self._tried]
        return sorted(untried, key=lambda instance: (instance.doubt.rank, instance.place))
