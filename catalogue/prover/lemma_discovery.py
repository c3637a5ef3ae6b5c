"""Find short laws that follow from the assumptions, to be used as lemmas.

This is theory exploration, as in HipSpec (Claessen, Johansson, Rosén and Smallbone, CADE 2013),
with one difference: the laws are not conjectured from test values and then proved, but are read
off a saturation, so each arrives with its proof.

1. Saturate the assumptions, without the goal, from the short terms in one or two new constants.
   Nothing is assumed about those constants, so what is derived for them holds for all elements.
2. Take the equations that `lemma_candidates` reads off the result. It compares terms at only a
   sample of values, so some may be false. Keep those that the saturation really implies.
3. Go through them from the shortest. Drop each that follows from the assumptions and the lemmas so
   far by one small round of instances (*at a glance*), since every rule slows the search. The
   others become lemmas.

A lemma saves repeating one argument at many different terms.
"""

from collections.abc import Collection, Iterator, Sequence
from itertools import chain, count, islice, product
from typing import NamedTuple

from catalogue.limits import Budget
from catalogue.prover.congruence_closure import Closure
from catalogue.prover.elements import Elements, Weighting
from catalogue.prover.horn_rules import Rule
from catalogue.prover.lemma_candidates import lemma_candidates
from catalogue.prover.lines import DerivedLine, premise_line
from catalogue.prover.saturation import Saturation
from catalogue.syntax.nodes import ONE, ZERO, Node, quantified, variable

_GLANCING = Weighting(goal_symbol=0.25, constant=1.5, novelty=1, relevance=0.3)
# Lemmas are compared by their plain size.
_PLAIN = Weighting(goal_symbol=1, constant=1.2, novelty=0, relevance=0)
# Step 1 starts from so many terms, the shortest among so many applications of each operation.
_SEEDS = 16
_APPLICATIONS_PER_OPERATION = 256
# Step 2 compares terms at so many points, and knows the joins and meets of so many light elements.
_SAMPLE_POINTS = 48
_COMBINED_ELEMENTS = 8
# In one exploration, so many equations go to step 2, so many to step 3, and so many are kept.
_CANDIDATES = 120
_CONFIRMED = 30
_LEMMAS = 8


class Lemma(NamedTuple):
    """An identity that follows from the assumptions and the earlier lemmas."""

    rule: Rule
    """The identity, with variables."""
    constants: dict[str, Node]
    """The new constant that stood for each variable."""
    closure: Closure
    """The closure that derived the identity for those constants."""

    @property
    def equation(self) -> Node:
        """The identity without its quantifiers."""
        return self.rule.equations[0]

    @property
    def denial(self) -> Rule:
        """The ground rule that the identity fails for its constants."""
        return Rule((), (self.equation.replace(self.constants),), None, self.rule.place)


def _applications(rules: Sequence[Rule], arguments: Sequence[Node]) -> list[Node]:
    """The added operations of the rules, applied to some terms in the first few ways."""
    nodes = (node for rule in rules for equation in rule.equations for node in equation.walk())
    arities = {node.name: len(node.parts) for node in nodes if node.kind == "apply"}
    return [
        Node("apply", chosen, name)
        for name, arity in arities.items()
        for chosen in islice(product(arguments, repeat=arity), _APPLICATIONS_PER_OPERATION)
    ]


def _negation(term: Node) -> Node:
    return Node("neg", (term,))


def _join_and_meet(left: Node, right: Node) -> list[Node]:
    return [Node("join", (left, right)), Node("meet", (left, right))]


def _seeds(rules: Sequence[Rule], constants: Sequence[Node]) -> list[Node]:
    """The terms to find laws about: f(a'), f(0) and f(f(a)), or f(a v b) and f(a ^ f(b))."""
    first, last = constants[0], constants[-1]
    images = _applications(rules, [last])
    if len(constants) == 1:
        arguments = [first, _negation(first), ZERO, ONE, *images, *map(_negation, images)]
    else:
        arguments = [first, last]
        for other in [last, *images]:
            arguments += _join_and_meet(first, other)
    shortest = sorted(_applications(rules, arguments), key=lambda term: len(list(term.walk())))
    return [*constants, *shortest[:_SEEDS]]


class Theory:
    """The rules of the assumptions, and the lemmas that have been found for them.

    Each lemma is appended to `lines` as a premise, with its place there for a label. The two
    `constants` must occur in no assumption, and `taken` has the names that cannot be bound.
    """

    def __init__(
        self,
        assumptions: Sequence[Rule],
        lines: list[DerivedLine],
        constants: Sequence[Node],
        taken: Collection[str],
        bochvar: bool,
        budget: Budget,
    ) -> None:
        self.assumptions = assumptions
        self.lemmas: list[Lemma] = []
        self._lines = lines
        self._constants = constants
        names = chain("xyzuw", (f"x{number}" for number in count(1)))
        self._variables = list(islice((name for name in names if name not in taken), 2))
        self._bochvar = bochvar
        self._budget = budget

    @property
    def rules(self) -> list[Rule]:
        """The assumptions and then the lemmas."""
        return [*self.assumptions, *[lemma.rule for lemma in self.lemmas]]

    def explore(self, variables: int, weighting: Weighting, instances: int) -> Iterator[None]:
        """Add lemmas in one or two variables, from so many instances. Pauses now and then."""
        constants = self._constants[:variables]
        seeds = _seeds(self.assumptions, constants)
        saturation = Saturation(self.rules, weighting, self._bochvar, self._budget, seeds)
        yield from saturation.rounds(instances)
        if saturation.refuted:
            return
        enough = len(self.lemmas) + _LEMMAS
        for equation in self._confirmed(saturation.closure, constants):
            lemma = self._generalised(equation, saturation.closure)
            denied = Saturation([*self.rules, lemma.denial], _GLANCING, self._bochvar, self._budget)
            if not denied.refutes_at_a_glance():
                sentence = quantified("all", list(lemma.rule.variables), lemma.equation)
                self._lines.append(premise_line(str(lemma.rule.place), sentence))
                self.lemmas.append(lemma)
            if len(self.lemmas) == enough:
                return
            yield

    def _confirmed(self, closure: Closure, constants: Sequence[Node]) -> list[Node]:
        """Step 2, for the equations that contain all these constants.

        With one constant, we also take the equations that contain none, such as f(1) = 1.
        """
        closure.enlarge_sample(_SAMPLE_POINTS)
        # There is no goal here, so no term has any relevance to one.
        relevances = [0] * len(closure.terms)
        elements = Elements(closure, relevances, _PLAIN, _COMBINED_ELEMENTS, self._budget)
        names = {constant.name for constant in constants}
        wanted = [names, set()] if len(names) == 1 else [names]
        found = lemma_candidates(elements, self._budget)
        equations = [equation for equation in found if set(equation.free()) in wanted]
        pairs = {equation: closure.pair(equation) for equation in equations[:_CANDIDATES]}
        closure.saturate()
        if closure.contradicted:
            return []
        return [equation for equation, pair in pairs.items() if closure.is_known(pair)][:_CONFIRMED]

    def _generalised(self, equation: Node, closure: Closure) -> Lemma:
        """The lemma that an equation about the constants would be, if it came next."""
        variable_of = dict(zip(equation.free(), self._variables, strict=False))
        identity = equation.replace({old: variable(new) for old, new in variable_of.items()})
        rule = Rule(tuple(variable_of.values()), (), identity, len(self._lines))
        return Lemma(rule, {new: variable(old) for old, new in variable_of.items()}, closure)
