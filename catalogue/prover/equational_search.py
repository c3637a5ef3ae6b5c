"""Prove a goal about added operations, by saturation and with lemmas.

The general search, `Prover`, takes any sentences. It guesses which equations hold, and adds only a
few instances of the premises before it guesses again. This search takes only the Horn clauses of
equations among the premises, which we call *rules*. They cover identities, quasi-identities and
equivalences between them. Rules need no guessing, so many instances can be added at once. To
*saturate* is to add instances in rounds and draw all their consequences. This search can only
prove: it never finds a model, and its failure shows nothing.

A *line* is a formula of the future proof, and its *place* is its index in the list of lines.

It follows a fixed schedule of two kinds of stage:

- An attempt saturates the assumptions with the negated goal, in the hope of a contradiction.
- An exploration adds lemmas, which later attempts may use.

An attempt that succeeds mostly does so early, so the schedule restarts with another weighting
rather than go on for long. `_SCHEDULE` is the place to change that. See "Proving with added
operations" in docs/mathematics.md, and benchmarks/laws.py for measuring a change.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import islice
from typing import Any, NamedTuple

from catalogue.errors import LimitError
from catalogue.limits import SATURATION_STEPS, Budget
from catalogue.proofs.checker import encoded, lemma_and_negation
from catalogue.prover.congruence_closure import Closure
from catalogue.prover.derivations import (
    instances_for_contradiction,
    instances_for_equation,
    refuting_lines,
    shortened,
)
from catalogue.prover.elements import Weighting
from catalogue.prover.extraction import written_refutation
from catalogue.prover.horn_rules import Instance, Rule, cases_of, is_horn, rules_of
from catalogue.prover.lemma_discovery import Lemma, Theory
from catalogue.prover.lines import DerivedLine, instance_line, premise_line
from catalogue.prover.refutation import Prover, witness_names
from catalogue.prover.saturation import Saturation
from catalogue.syntax.nodes import Node, variable


class _Attempt(NamedTuple):
    weighting: Weighting
    instances: int
    """The attempt is given up when it has added so many instances in all."""
    with_lemmas: bool


class _Exploration(NamedTuple):
    variables: int
    """How many variables the lemmas have."""
    weighting: Weighting
    instances: int


# Light instances are added first. So a high `constant` avoids 0 and 1, and a high `novelty` avoids
# new joins and meets. A low `goal_symbol` or a high `relevance` favours the terms of the goal.
# With `crowding`, the rules take turns. `Weighting` has the exact meanings.

# Rewrites the terms of the goal with each rule in turn, and avoids 0, 1 and new elements.
_NARROW = Weighting(goal_symbol=0.2, constant=2, novelty=2, relevance=0.6, crowding=1)
# Relates all the light terms to one another.
_BROAD = Weighting(goal_symbol=0.2, constant=1, novelty=2.5, relevance=0)
# Builds new elements freely from the terms of the goal.
_BOLD = Weighting(goal_symbol=0.1, constant=1.5, novelty=0, relevance=0.3)
# Follows the rewritings of the goal wherever they lead.
_DEEP = Weighting(goal_symbol=0.4, constant=3, novelty=0, relevance=0.8, crowding=0.5)
# Rewrites the terms of the goal with each rule in turn, and joins them freely with 0 and 1.
_WITH_BOUNDS = Weighting(goal_symbol=0.2, constant=1, novelty=0, relevance=0.5, crowding=1)
# Lies between the others.
_BALANCED = Weighting(goal_symbol=0.25, constant=1.5, novelty=1, relevance=0.3)

_SCHEDULE = (
    _Attempt(_NARROW, 100, with_lemmas=False),
    _Attempt(_BROAD, 140, with_lemmas=False),
    _Exploration(1, _BALANCED, 100),
    _Exploration(2, _BALANCED, 200),
    _Attempt(_NARROW, 100, with_lemmas=True),
    _Attempt(_DEEP, 140, with_lemmas=True),
    _Attempt(_BROAD, 100, with_lemmas=True),
    _Attempt(_WITH_BOUNDS, 140, with_lemmas=False),
    _Attempt(_NARROW, 270, with_lemmas=False),
    _Attempt(_BOLD, 270, with_lemmas=False),
    _Exploration(2, _BROAD, 200),
    _Attempt(_BALANCED, 200, with_lemmas=True),
    _Attempt(_BROAD, 370, with_lemmas=False),
    _Attempt(_DEEP, 370, with_lemmas=False),
    _Exploration(1, _BOLD, 140),
    _Exploration(2, _BOLD, 270),
    _Attempt(_NARROW, 270, with_lemmas=True),
    _Attempt(_BOLD, 270, with_lemmas=True),
    _Attempt(_BALANCED, 1000, with_lemmas=False),
)

# A lemma is proved afresh if so many instances suffice, since that proof is mostly shorter.
_INSTANCES_FOR_LEMMA = 40
# Each part of a proof may take so many steps to become shorter.
_SHORTENING_STEPS = 10**8


def _label_of(place: int, lines: Sequence[DerivedLine]) -> str:
    """The premise that a line comes from."""
    while "from" in lines[place].step:
        place = lines[place].step["from"]
    return str(lines[place].step["given"])


def _rules(formulas: Mapping[int, Node]) -> list[Rule]:
    """The rules of some formulas, which are given by their places."""
    return [rule for place, formula in formulas.items() for rule in rules_of(formula, place)]


def _cases(goal: Mapping[int, Node]) -> list[Mapping[int, Node]]:
    """The cases of the negated goal, each of which has to be refuted.

    `goal` has several formulas if the negated goal is a conjunction. Those hold together, so they
    make one case. A single formula may be a disjunction, whose parts are the cases.
    """
    if len(goal) != 1:
        return [goal]
    ((place, formula),) = goal.items()
    return [{place: case} for case in cases_of(formula)]


class EquationalSearch:
    """One search, which can be stopped by its budget and resumed.

    The premises are given by label, in negation normal form. That with the label `goal` is the
    negated goal, and lemmas are drawn from the others alone.
    """

    def __init__(self, premises: Mapping[str, Node], bochvar: bool) -> None:
        self.refuted = False
        """Whether the premises are known to have no model. `proof` then says why."""
        self._bochvar = bochvar
        # A prover that is never run names the witnesses and splits the conjunctions for us.
        opening = Prover(premises, bochvar)
        self._lines = list(opening.lines)
        """The premises, as they were opened, and then the lemmas, which `Theory` appends."""
        assumed = {place: self._lines[place].formula for place in opening.asserted}
        of_goal = [place for place in assumed if _label_of(place, self._lines) == "goal"]
        cases = _cases({place: assumed.pop(place) for place in of_goal})
        assumptions = _rules(assumed)
        self._open_cases = list(map(_rules, cases))
        """The rules of each case of the negated goal that is not yet refuted."""
        self._refuted_cases: list[Closure] = []

        self.uses_every_premise = all(
            is_horn(formula) for formulas in [assumed, *cases] for formula in formulas.values()
        )
        """Whether all the premises are Horn, so that none of their clauses had to be left out."""
        self.may_succeed = all(
            any(rule.conclusion is None for rule in [*assumptions, *case])
            for case in self._open_cases
        )
        """Whether some rule denies something. Otherwise the rules hold in the trivial algebra."""

        self._meter = Budget(SATURATION_STEPS)
        """Pays for all the work. A saturation cannot be resumed if its budget ends within a round,
        so the budget of a turn is not handed down. `run` charges that one at each pause instead."""
        taken = {generator.name for generator in opening.generators}
        new_names = (name for name in witness_names(premises) if name not in taken)
        constants = list(map(variable, islice(new_names, 2)))
        self._theory = Theory(assumptions, self._lines, constants, taken, bochvar, self._meter)
        self._work = self._follow_schedule()

    def run(self, budget: Budget) -> None:
        """Go on until `refuted` is set, the budget is spent, or the schedule is at its end."""
        with suppress(LimitError):
            left = self._meter.left
            for _ in self._work:
                budget.spend(int(left - self._meter.left))
                left = self._meter.left

    def _follow_schedule(self) -> Iterator[None]:
        for stage in _SCHEDULE:
            if isinstance(stage, _Exploration):
                yield from self._theory.explore(stage.variables, stage.weighting, stage.instances)
            else:
                yield from self._attempt(stage)
            if self.refuted:
                return

    def _attempt(self, stage: _Attempt) -> Iterator[None]:
        rules = self._theory.rules if stage.with_lemmas else self._theory.assumptions
        for case in list(self._open_cases):
            saturation = Saturation([*rules, *case], stage.weighting, self._bochvar, self._meter)
            for _ in saturation.rounds(stage.instances):
                # The turn may end at a pause, so a success is recorded before the next one.
                if not saturation.refuted:
                    yield
            if saturation.refuted:
                self._open_cases.remove(case)
                self._refuted_cases.append(saturation.closure)
        self.refuted = not self._open_cases

    # Writing the proof.

    def proof(self, budget: Budget) -> dict[str, Any]:
        """The proof, as `proofs.checker` reads it, with just the lemmas that it needs."""
        assert self.refuted
        cases = [instances_for_contradiction(case, budget) for case in self._refuted_cases]
        main = self._written(self._lines, cases, budget)
        # A lemma cites only earlier ones, so one pass from the last finds all that are needed.
        needed: dict[str, dict[str, Any]] = {}
        for lemma in reversed(self._theory.lemmas):
            label = _label_of(lemma.rule.place, self._lines)
            parts = [main, *needed.values()]
            if any(line.get("given") == label for part in parts for line in part["lines"]):
                needed[label] = self._written_lemma(lemma, budget)
        if not needed:
            return main
        lemmas = list(reversed(needed.values()))
        new_label = {old: f"L{number}" for number, old in enumerate(reversed(needed), 1)}
        for part in [*lemmas, main]:
            for line in part["lines"]:
                if line.get("given") in new_label:
                    line["given"] = new_label[line["given"]]
        return {"lemmas": lemmas} | main

    def _written_lemma(self, lemma: Lemma, budget: Budget) -> dict[str, Any]:
        """A lemma with its proof, which denies it at its constants and refutes that denial.

        The instances come from a short new saturation, or else from the one that found the lemma.
        """
        statement = {"all": list(lemma.rule.variables), "if": [], "then": encoded(lemma.equation)}
        _, negation = lemma_and_negation(statement)
        lines = [*self._lines, premise_line("goal", negation)]
        if lemma.constants:
            lines.append(instance_line(len(lines) - 1, negation, {}, lemma.constants))
        denial = lemma.denial._replace(place=len(lines) - 1)

        earlier = [rule for rule in self._theory.rules if rule.place < lemma.rule.place]
        afresh = Saturation([*earlier, denial], _NARROW, self._bochvar, budget)
        for _ in afresh.rounds(_INSTANCES_FOR_LEMMA):
            pass
        if afresh.refuted:
            instances = instances_for_contradiction(afresh.closure, budget)
        else:
            (denied_equation,) = denial.conditions
            derived = instances_for_equation(lemma.closure, denied_equation, budget)
            instances = [*derived, Instance(denial)]
        return statement | self._written(lines, [instances], budget)

    def _written(
        self, sources: Sequence[DerivedLine], cases: Sequence[list[Instance]], budget: Budget
    ) -> dict[str, Any]:
        """The lines and the argument of a refutation, from the contradictory instances of cases."""
        lines, ground_places = list(sources), set[int]()
        for instances in cases:
            instances = shortened(instances, self._bochvar, Budget(_SHORTENING_STEPS))
            lines += refuting_lines(instances, sources, self._bochvar, budget)
            # A rule without variables needs no new line, so its own line is cited.
            ground_places.update(
                instance.rule.place for instance in instances if not instance.rule.variables
            )
        places = [*sorted(ground_places), *range(len(sources), len(lines))]
        return written_refutation(lines, places, budget)
