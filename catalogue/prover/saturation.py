"""Draw consequences from rules, by adding ground instances in rounds, the lightest first.

Each round takes the best instances that `matching` offers, adds them to a `Closure`, and saturates
it. The rounds grow geometrically, so an easy problem is solved by a few small ones, and a hard one
is not matched again too often. Only instances of the rules are ever added, so all that the closure
knows follows from the rules.
"""

import heapq
from collections.abc import Iterator, Sequence
from itertools import islice

from catalogue.limits import Budget
from catalogue.prover.congruence_closure import Closure
from catalogue.prover.elements import Elements, Weighting
from catalogue.prover.horn_rules import Instance, Rule
from catalogue.prover.matching import Matcher, RankedInstance
from catalogue.syntax.nodes import Node

# The size of the first round. A later one is larger by a share of all the earlier instances.
_FIRST_INSTANCES = 12
_GROWTH = 0.3
# The effort of matching, which is the number of candidates from each source, grows likewise.
_FIRST_EFFORT = 100
_EFFORT_PER_INSTANCE = 6
_SAMPLE_POINTS = 48
# A glance is one round with less of both.
_GLANCE_EFFORT = 40
_GLANCE_POINTS = 12
# The terms that an instance brings keep this share of its relevance.
_INHERITED_RELEVANCE = 0.6


class Saturation:
    """One attempt to reach a contradiction from some rules, or else just to learn equations.

    It starts from the terms of the ground rules and from the `seeds`. All of those count as the
    goal when instances are ranked.
    """

    def __init__(
        self,
        rules: Sequence[Rule],
        weighting: Weighting,
        bochvar: bool,
        budget: Budget,
        seeds: Sequence[Node] = (),
    ) -> None:
        self.closure = Closure(bochvar, budget)
        self._weighting = weighting
        self._budget = budget
        self._rules = [rule for rule in rules if rule.variables]
        self._instances: set[Instance] = set()
        """Those that have been added, of the rules that have variables."""
        for rule in rules:
            if not rule.variables:
                self.closure.add(Instance(rule))
        for seed in seeds:
            self.closure.enter(seed)
        self._relevances = [1.0] * len(self.closure.terms)
        """The relevance of each term of the closure."""
        self.closure.saturate()

    @property
    def refuted(self) -> bool:
        """Whether the rules have been shown to have no model."""
        return self.closure.contradicted

    def rounds(self, total: int) -> Iterator[None]:
        """Work until the rules are refuted or have `total` instances. Pauses after each round."""
        while not self.refuted and len(self._instances) < total:
            done = len(self._instances)
            offers = self._offers(_FIRST_EFFORT + _EFFORT_PER_INSTANCE * done, _SAMPLE_POINTS)
            chosen = list(islice(offers, int(_FIRST_INSTANCES + _GROWTH * done)))
            if not chosen:
                return
            self._add(chosen)
            yield

    def refutes_at_a_glance(self) -> bool:
        """Whether a few instances refute the rules, that rewrite the goal or need no new cell."""
        if not self.refuted:
            offers = self._offers(_GLANCE_EFFORT, _GLANCE_POINTS)
            cheap = (
                offer for offer in offers if offer.relevance == 1 or not offer.needs_empty_cell
            )
            self._add(list(islice(cheap, _FIRST_INSTANCES)))
        return self.refuted

    def _offers(self, effort: int, points: int) -> Iterator[RankedInstance]:
        """The new instances of all the rules, in order of rank."""
        self.closure.enlarge_sample(points)
        # The pairs of so many elements are about a third as many as the candidates.
        combined = int(0.6 * effort**0.5)
        elements = Elements(self.closure, self._relevances, self._weighting, combined, self._budget)
        matcher = Matcher(elements, effort, self._budget)
        offers = heapq.merge(*map(matcher.instances, self._rules), key=lambda offer: offer.rank)
        return (offer for offer in offers if offer.instance not in self._instances)

    def _add(self, chosen: Sequence[RankedInstance]) -> None:
        for offer in chosen:
            self.closure.add(offer.instance)
            self._instances.add(offer.instance)
            new_terms = len(self.closure.terms) - len(self._relevances)
            self._relevances += [_INHERITED_RELEVANCE * offer.relevance] * new_terms
        self.closure.saturate()
