"""Read candidates for lemmas off the partial tables of a saturation.

Call a term basic if it is a constant or applies an added operation to the lightest terms of some
elements. Whatever the rules say about the added operations is some relation between basic terms.
We list the two simplest kinds of relation:

1. A basic term equals a lighter one or its negation, or the join or meet of two such. Examples are
   f(f(x)) = f(x) and f(x v y) = f(x) v f(y).
2. The join or meet of two light basic terms, or of their negations, equals something lighter. An
   example is f(x) v f(x v y) = f(x v y).

They are found by comparing codes, so a few may be false. The caller has to confirm them.
"""

from typing import NamedTuple

from catalogue.limits import Budget
from catalogue.prover.elements import NEGATION_WEIGHT, Elements
from catalogue.syntax.nodes import ONE, ZERO, Node, equal, has_added, variable

_BASIC_TERMS = 80
# Only the lightest basic terms and negations are joined and met in pairs.
_COMBINED_TERMS = 36
_STEPS_PER_PAIR = 8_000


class _Described(NamedTuple):
    """A term with its weight and its element."""

    weight: float
    term: Node
    element: int


def _basic_terms(elements: Elements) -> list[_Described]:
    """The lightest ones, in order."""
    found = [_Described(1, variable(name), code) for name, code in elements.constants.items()]
    for name, table in elements.tables.items():
        for arguments, value in table.items():
            weight = 1 + sum(elements.weight[argument] for argument in arguments)
            term = Node("apply", tuple([elements.term[argument] for argument in arguments]), name)
            found.append(_Described(weight, term, value))
    return sorted(found, key=lambda described: described.weight)[:_BASIC_TERMS]


class _Descriptions:
    """Describes elements by ever heavier terms, and notes each element that is described twice."""

    def __init__(self, elements: Elements) -> None:
        self._elements = elements
        self.equations: dict[Node, float] = {}
        """Each coincidence, with its weight."""
        algebra = elements.algebra
        self._literals = [_Described(1, ZERO, algebra.zero), _Described(1, ONE, algebra.one)]
        """The basic terms that had no lighter description, and their negations."""
        self._lightest = {literal.element: literal for literal in self._literals}
        """The lightest description of each element so far."""

    def add_basic(self, basic: _Described) -> None:
        self._describe(basic)
        if self._lightest[basic.element] is not basic:
            return
        negation = _Described(
            basic.weight + NEGATION_WEIGHT,
            Node("neg", (basic.term,)),
            self._elements.algebra.neg(basic.element),
        )
        self._lightest.setdefault(negation.element, negation)
        for literal in (basic, negation):
            if len(self._literals) < _COMBINED_TERMS:
                self._combine(literal)
                self._literals.append(literal)

    def _combine(self, new: _Described) -> None:
        for old in self._literals:
            weight, parts = 1 + old.weight + new.weight, (old.term, new.term)
            join = _Described(weight, Node("join", parts), old.element & new.element)
            meet = _Described(
                weight, Node("meet", parts), self._elements.meet(old.element, new.element)
            )
            # An equation about two negations repeats one about the terms, by De Morgan's laws.
            is_repetition = old.term.kind == new.term.kind == "neg"
            self._describe(join, is_repetition)
            self._describe(meet, is_repetition)

    def _describe(self, described: _Described, is_repetition: bool = False) -> None:
        known = self._lightest.setdefault(described.element, described)
        if known is described:
            return
        if not is_repetition and has_added(described.term):
            # The left side counts more, since it is what the lemma will simplify.
            self.equations[equal(described.term, known.term)] = described.weight + known.weight / 2
        if described.weight < known.weight:
            self._lightest[described.element] = described


def lemma_candidates(elements: Elements, budget: Budget) -> list[Node]:
    """Equations that seem to hold between light terms, the lightest first."""
    budget.spend(_STEPS_PER_PAIR * _COMBINED_TERMS**2)
    descriptions = _Descriptions(elements)
    for basic in _basic_terms(elements):
        descriptions.add_basic(basic)
    return sorted(descriptions.equations, key=descriptions.equations.__getitem__)
