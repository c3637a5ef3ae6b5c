"""Guess, test the guess, and add what refutes it, until there is a model or no guess is left."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import reduce
from itertools import chain, count
from typing import Any, NamedTuple

from catalogue.errors import LimitError
from catalogue.limits import ALGEBRA_SIZE, PROOF_GENERATORS, Budget
from catalogue.prover.candidate_models import CandidateModel, quantifier_depth
from catalogue.prover.ground_solvers import Guesser, PointFinder
from catalogue.prover.lines import congruence_line
from catalogue.prover.partial_tables import PartialTables
from catalogue.semantics.points import Generated
from catalogue.semantics.quasivarieties import Coded, separating_law
from catalogue.syntax.nodes import QUANTIFIERS, Node, combined, has_added, implication, variable

# A guess with a larger algebra is left to the search for a smallest one, while that can go on.
_EASY_SIZE = 128
_INSTANCES = 3


class Line(NamedTuple):
    formula: Node
    step: dict[str, Any]
    """Why it holds, as `proofs.checker` describes, with nodes for its terms."""


def is_universal(node: Node) -> bool:
    return all(each.kind != "exists" for each in node.walk())


def _instance(node: Node, terms: Mapping[str, Node]) -> Node:
    if node.kind in QUANTIFIERS and node.name in terms:
        return _instance(node.parts[0].replace({node.name: terms[node.name]}), terms)
    if node.kind in ("and", "or"):
        return combined(node.kind, *[_instance(part, terms) for part in node.parts])
    return node


def _witnesses(node: Node, opened: Mapping[str, Node], first: int = 0) -> dict[str, int]:
    """A number for each existential variable that is outermost. Alternatives share theirs."""
    if node.kind == "exists":
        return {node.name: first} | _witnesses(node.parts[0], opened, first + 1)
    found: dict[str, int] = {}
    for part in node.parts if node.kind in ("and", "or") or node.name in opened else ():
        following = max(found.values(), default=first - 1) + 1
        found |= _witnesses(part, opened, first if node.kind == "or" else following)
    return found


class Prover:
    """The premises are in negation normal form. `within` generate a quasivariety to stay in."""

    def __init__(
        self, premises: Mapping[str, Node], bochvar: bool, within: Sequence[Coded] = ()
    ) -> None:
        self.bochvar, self.within, self.budget = bochvar, within, Budget()
        self.guesser, self.finder = Guesser(self.budget), PointFinder(self.budget, bochvar)
        self.lines: list[Line] = []
        self.used: list[int] = []
        """The lines that the solver has."""
        self._tried: set[tuple[object, ...]] = set()
        self._stated: set[Node] = set()
        self._quantified: list[int] = []
        self.generators = list(map(variable, Node("and", tuple(premises.values())).free()))
        taken = {each.name for premise in premises.values() for each in premise.walk()}
        names = chain("abcdeghkpqrst", (f"a{i}" for i in count(1)))
        self._fresh = (name for name in names if name not in taken)
        self.picks: dict[str, dict[str, Node]] = {}
        """For each premise, the witness of each of its outer existential variables."""
        self.opened: dict[str, Node] = {}
        """Each premise with those in place."""
        for label, premise in premises.items():
            self.lines.append(Line(premise, {"given": label}))
            place, self.picks[label] = len(self.lines) - 1, self._picks(premise, {})
            self.opened[label] = _instance(premise, self.picks[label])
            if self.picks[label]:
                self.lines.append(
                    Line(self.opened[label], {"from": place, "at": {}, "pick": self.picks[label]})
                )
            self._use(len(self.lines) - 1)
        self.witnesses = len(self.generators)
        self.expands = any(map(has_added, premises.values()))
        self.decidable = not self.expands and all(map(is_universal, self.opened.values()))
        self.refuted = False
        self.model: Generated | None = None
        self.largest = _EASY_SIZE if self.decidable or self.expands else ALGEBRA_SIZE

    def _picks(self, node: Node, at: Mapping[str, Node]) -> dict[str, Node]:
        numbers, first = _witnesses(node, at), len(self.generators)
        self.generators += [variable(next(self._fresh)) for _ in set(numbers.values())]
        return {name: self.generators[first + i] for name, i in numbers.items()}

    def _use(self, place: int) -> None:
        formula = self.lines[place].formula
        self._stated.add(formula)
        if formula.kind == "and" and quantifier_depth(formula):
            for i, part in enumerate(formula.parts):
                self.add(Line(part, {"from": place, "part": i}))
        else:
            self.guesser.require(formula)
            self.used.append(place)
            self._quantified += [place] * bool(quantifier_depth(formula))

    def add(self, line: Line) -> None:
        if line.formula not in self._stated:
            self.lines.append(line)
            self._use(len(self.lines) - 1)

    def _instance(self, place: int, at: dict[str, Node]) -> Line:
        formula = self.lines[place].formula
        pick = self._picks(formula, at)
        return Line(_instance(formula, at | pick), {"from": place, "at": at, "pick": pick})

    def _failing(
        self, model: CandidateModel, universal: bool
    ) -> Iterator[tuple[int, dict[str, Node]]]:
        """The latest come first: a fault in a line may be one in its instance."""
        for place in self._quantified[::-1]:
            formula = self.lines[place].formula
            known = model.interprets(formula)
            if known and is_universal(formula) == universal and not model.holds(formula):
                yield place, model.refuting_terms(formula)

    def objections(self, model: CandidateModel, largest: int) -> list[Line] | None:
        """What the universal premises imply and a model violates. None if it is too large."""
        for count_ in (len(model.generators) + 2, 2 * len(model.generators) + 2, largest):
            whole = model.restrict(count_)
            if count_ == largest and not whole:
                return None
            if lines := [self._instance(*each) for each in self._failing(model, True)]:
                return lines
            if whole:
                break
        elements = list(dict.fromkeys([model.codes.zero, *model.terms]))
        if self.within and (law := separating_law(Coded(elements, model.codes.neg), self.within)):
            at = {name: model.terms[x] for name, x in law.at.items()}
            formula = implication(law.premises, law.conclusion).replace(at)
            return [Line(formula, {"law": law.premises, "then": law.conclusion, "at": at})]
        return []

    def holds(self, model: CandidateModel) -> bool:
        """For a model with no objections, whether the other premises are true as well."""
        return all(model.holds(each) for each in self.opened.values() if not is_universal(each))

    def _ground_terms(self) -> list[Node]:
        known = {each.name for each in self.generators}
        nodes = (node for place in self.used for node in self.lines[place].formula.walk())
        atoms = dict.fromkeys(each for each in nodes if each.kind in ("equal", "relation"))
        terms = dict.fromkeys(x for atom in atoms for part in atom.parts for x in part.walk())
        self.budget.spend(30_000 * len(terms))
        return [each for each in terms if known.issuperset(each.free())]

    def _about_symbols(self, tables: PartialTables) -> list[Line]:
        """What a guess violates or, failing that, a few instances on which it is silent."""
        if tables.clashes:
            return [Line(*congruence_line(*pair)) for pair in tables.clashes]
        if lines := self.objections(tables.model, self.largest):
            return lines
        doubts = [
            (doubt.rank, place, doubt.terms)
            for place in self._quantified
            if has_added(formula := self.lines[place].formula) or not is_universal(formula)
            for doubt in tables.doubts(formula)
            if (place, *doubt.terms.values()) not in self._tried
        ]
        doubts.sort(key=lambda each: each[:2])
        false = [each for each in doubts if not each[0][0]]
        chosen = (false or doubts * (len(tables.model.generators) < PROOF_GENERATORS))[:_INSTANCES]
        self._tried.update((place, *at.values()) for _, place, at in chosen)
        return [self._instance(place, at) for _, place, at in chosen]

    def _round(self) -> bool:
        """Whether there is more to do."""
        if not self.guesser.solve():
            self.refuted = True
            return False
        stated = [self.lines[i] for i in self.used]
        literals = self.guesser.sufficient_literals(
            [x.formula for x in stated if "lemma" not in x.step]
        )
        terms = self._ground_terms() if self.expands else []
        generators = self.generators + [each for each in terms if each.kind == "apply"]
        points, lemmas = self.finder.realise(literals, generators)
        lines = [Line(implication(*each), {"lemma": each[0], "then": each[1]}) for each in lemmas]
        if not lines and self.expands:
            model = CandidateModel(points, generators, self.bochvar, self.budget)
            lines = self._about_symbols(PartialTables(model, literals, terms))
        elif not lines:
            model = CandidateModel(points, generators, self.bochvar, self.budget)
            if (found := self.objections(model, self.largest)) is None:
                return False
            if not (lines := found) and self.holds(model):
                trivial = Generated.trivial(len(self.generators), self.bochvar)
                self.model = reduce(Generated.add, points, trivial)
                return False
            if not lines and len(self.generators) < PROOF_GENERATORS:
                lines = [self._instance(*next(self._failing(model, False)))]
        for line in lines:
            self.add(line)
        return bool(lines)

    def run(self, budget: Budget) -> None:
        """Go on until `refuted` or `model` is set, or the budget is spent. It can be run again."""
        self.budget = budget
        self.guesser.charge_to(budget)
        self.finder.charge_to(budget)
        with suppress(LimitError):
            while not (self.refuted or self.model) and self._round():
                pass
