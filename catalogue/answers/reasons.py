"""Why a sentence fails or holds in an algebra: the values of its variables, and of its sides.

A sentence has two trees. One is evaluated, and the other is shown, with the user's definitions and
orders left as they were typed. An `Explainer` walks down both together, to the parts that decide
the truth of the whole:

- A false "for all" or a true "there is" is decided at some values, which the witness supplies.
- A false "or" and a true "and" need all their parts. Otherwise the first deciding part will do.
- Anything else is an `EvaluatedPart`. The sides of an equation or an inequality are evaluated.

Each step is evaluated here again, so a sentence never states a value that the tables do not give.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice, product
from typing import TYPE_CHECKING, NamedTuple

from catalogue.answers.document import Block, Formula, Items, Line, enumerated, line
from catalogue.answers.exhibits import AnyExhibit
from catalogue.errors import LimitError
from catalogue.ibsl.added import Added
from catalogue.ibsl.system import System
from catalogue.limits import DECISION_STEPS, Budget
from catalogue.semantics.evaluator import Evaluator
from catalogue.semantics.validity import is_external
from catalogue.syntax.meaning import Sentence
from catalogue.syntax.nodes import Node, has_added, variable
from catalogue.syntax.scopes import narrowed
from catalogue.syntax.tokens import Operators
from catalogue.syntax.vocabulary import ORDERS, Vocabulary

if TYPE_CHECKING:
    from catalogue.semantics.given_tables import GivenTables

_B2 = System.chain((2,), ())
# Several sentences may have an x each, and then we try which of the witness's values is whose.
_MOST_TRIALS = 256
# More facts than this explain nothing, and the values of the variables have to do.
_MOST_FACTS = 12


@dataclass(frozen=True)
class Stated:
    """A sentence of a question, both as it is evaluated and as it is shown."""

    node: Node
    written: Node
    operators: Operators | None = None
    has_our_order: bool = True
    """False if the user gave ≤ a meaning of their own."""

    @classmethod
    def of(cls, sentence: Sentence, vocabulary: Vocabulary) -> "Stated":
        has_our_order = not any(symbol in ORDERS for symbol, _ in vocabulary.definitions)
        written = sentence.written or sentence.node
        return cls(sentence.node, written, vocabulary.operators, has_our_order)

    @property
    def formula(self) -> Formula:
        return Formula(self.written, self.operators)


class EvaluatedPart(NamedTuple):
    """A part of a sentence that holds or fails at the values of the variables."""

    written: Node
    holds: bool
    sides: tuple[int, int] | None


Witness = Mapping[str, int]
"""Elements of the Płonka sum by variable. A name that recurs has a number, as in x#2."""


@dataclass
class _Walk:
    """The way down one sentence, and what was found on it."""

    stated: Stated
    evaluator: Evaluator
    witness: Witness
    at: dict[str, int]
    """The values of the constants, and of the variables that were passed so far."""
    variables: list[str] = field(default_factory=list)
    taken: list[str] = field(default_factory=list)
    """The keys of the witness that gave those variables their values."""
    facts: list[EvaluatedPart] = field(default_factory=list)

    def _holds(self, node: Node, further: Witness | None = None) -> bool:
        return self.evaluator.holds(narrowed(node), {**self.at, **(further or {})})

    def _candidates(self, name: str) -> list[str]:
        """The keys of the witness that may stand for a variable."""
        typed = name.rstrip("′")
        return [key for key in self.witness if key.partition("#")[0] == typed]

    def _choose(self, names: Sequence[str], body: Node, truth: bool) -> bool:
        """Give variables the witness's values, if any of those make the body true or false."""
        if any(name in self.at for name in names) or len(set(names)) < len(names):
            return False  # A name would have two values in one explanation.
        for keys in islice(product(*map(self._candidates, names)), _MOST_TRIALS):
            chosen = {name: self.witness[key] for name, key in zip(names, keys, strict=True)}
            if self._holds(body, chosen) == truth:
                self.at |= chosen
                self.variables += names
                self.taken += keys
                return True
        return False

    def from_top(self, truth: bool) -> None:
        """The free variables of what was typed are bound by quantifiers that nobody typed."""
        node, written = self.stated.node, self.stated.written
        names, body = _free_variables(self.stated)
        if not names:
            self._descend(node, written, truth)
        elif not truth and self._choose(names, body, truth):
            self._descend(body, written, truth)

    def _descend(self, node: Node, written: Node, truth: bool) -> None:
        is_alike = node.kind == written.kind and len(node.parts) == len(written.parts)
        if is_alike and node.kind == ("exists" if truth else "all"):
            self._pass_quantifiers(node, written, truth)
        elif is_alike and node.kind in ("and", "or", "iff"):
            self._pass_connective(node, written, truth)
        else:
            self.facts.append(EvaluatedPart(written, truth, self._sides(node, written)))

    def _pass_quantifiers(self, node: Node, written: Node, truth: bool) -> None:
        names, body, written_body = [], node, written
        while body.kind == written_body.kind == node.kind:
            names.append(body.name)
            body, written_body = body.parts[0], written_body.parts[0]
        if self._choose(names, body, truth):
            self._descend(body, written_body, truth)
        else:
            self.facts.append(EvaluatedPart(written, truth, None))

    def _pass_connective(self, node: Node, written: Node, truth: bool) -> None:
        needs_all = node.kind == "iff" or (node.kind == "and") == truth
        for place, (part, written_part) in enumerate(zip(node.parts, written.parts, strict=True)):
            is_known = needs_all and node.kind != "iff"
            part_holds = truth if is_known else self._holds(part)
            if not needs_all and part_holds != truth:
                continue
            # The hypotheses of an implication are the negated parts of a disjunction.
            is_last = place == len(node.parts) - 1
            if node.kind == "or" and part.kind == written_part.kind == "not" and not is_last:
                self._descend(part.parts[0], written_part.parts[0], not part_holds)
            else:
                self._descend(part, written_part, part_holds)
            if not needs_all:
                return

    def _sides(self, node: Node, written: Node) -> tuple[int, int] | None:
        if node.kind == written.kind == "not":
            return self._sides(node.parts[0], written.parts[0])
        if written.kind == "equal":
            terms = node.parts
        elif written.kind == "relation" and written.name in ORDERS and self.stated.has_our_order:
            # x ≤ y is x ∨ y = y, and x < y is the conjunction of that with x ≠ y.
            equation = node.parts[0] if node.kind == "and" else node
            terms = equation.parts[0].parts
        else:
            return None
        left, right = (self.evaluator.value(term, self.at) for term in terms)
        return left, right


def _evaluator(system: "System | GivenTables", added: Sequence[Added] = ()) -> Evaluator:
    """One that gives up after a moment, since an explanation must not hold up the answer."""
    return Evaluator(system, Budget(DECISION_STEPS).spend, added)


def _free_variables(stated: Stated) -> tuple[list[str], Node]:
    """The variables that were typed without a quantifier, and the formula that they are free in."""
    names, body, typed = [], stated.node, stated.written.free()
    while body.kind == "all" and body.name in typed and body.name not in names:
        names.append(body.name)
        body = body.parts[0]
    return sorted(names, key=typed.index), body


def values_of(assignment: Sequence[tuple[str, str]]) -> Line:
    """Such as "x = e0 and y = e1"."""
    return enumerated(line(Formula(variable(name)), f" = {value}") for name, value in assignment)


def both_sides(left: str, right: str) -> str:
    if left == right:
        return f"both sides are {left}"
    return f"the left side is {left} and the right side is {right}"


def _fact_line(fact: EvaluatedPart, stated: Stated, exhibit: AnyExhibit) -> Line:
    sides = f": {both_sides(*map(exhibit.element, fact.sides))}" if fact.sides else ""
    outcome = "holds" if fact.holds else "fails"
    return line(Formula(fact.written, stated.operators), f" {outcome}{sides}.")


class Explainer:
    """Explains the sentences of one answer, which share an algebra and a witness."""

    def __init__(self, exhibit: AnyExhibit, witness: Witness) -> None:
        self._exhibit, self._witness = exhibit, dict(witness)
        self._evaluator = _evaluator(exhibit.system, exhibit.added)
        self._constants = {
            symbol.name: values[0]
            for symbol, values in exhibit.added
            if not symbol.arity and not symbol.relation
        }

    def why_it_holds(self, stated: Stated) -> list[Block]:
        """The lines that show it. There are none if no values do, as for an identity."""
        return self._why(stated, holds=True)

    def why_it_fails(self, stated: Stated) -> list[Block]:
        return self._why(stated, holds=False)

    def _why(self, stated: Stated, holds: bool) -> list[Block]:
        known = self._witness | self._constants
        constants = stated.node.free()
        if any(name not in known for name in constants):
            return []
        at = {name: known[name] for name in constants}
        walk = _Walk(stated, self._evaluator, self._witness, at)
        try:
            walk.from_top(holds)
        except LimitError:  # The values alone are still worth showing.
            walk.facts.clear()
        # The next sentence tries the other values first, since these were meant for this one.
        for key in dict.fromkeys(walk.taken):
            self._witness[key] = self._witness.pop(key)
        names = [*constants, *walk.variables]
        values = [(name.rstrip("′"), self._exhibit.element(walk.at[name])) for name in names]
        facts = walk.facts if len(walk.facts) <= _MOST_FACTS else []
        return self._worded(stated, holds, values, facts)

    def _worded(
        self,
        stated: Stated,
        holds: bool,
        values: Sequence[tuple[str, str]],
        facts: Sequence[EvaluatedPart],
    ) -> list[Block]:
        if holds and not values:  # Nobody needs to be shown why 0 ≠ 1 holds.
            return []
        where = line("At ", values_of(values)) if values else line("There")
        if [fact.written for fact in facts] == [stated.written]:
            if sides := facts[0].sides:
                return [line(where, f", {both_sides(*map(self._exhibit.element, sides))}.")]
        elif len(facts) == 1 and values:
            return [line(where, ", ", _fact_line(facts[0], stated, self._exhibit))]
        elif facts and (values or any(fact.sides for fact in facts)):
            items = Items(tuple(_fact_line(fact, stated, self._exhibit) for fact in facts))
            return [line(where, ":"), items]
        outcome = "holds" if holds else "fails"
        return [line(f"It {outcome} at ", values_of(values), ".")] if values else []


def broken_conditions(stated: Stated) -> list[Block]:
    """For an identity that fails, which it breaks of the two conditions for being a law of IBSLs.

    An identity holds in all IBSLs exactly when it holds in Boolean algebras and the same variables
    occur on both sides. Any other sentence gets no line.
    """
    node = equation = stated.node
    while equation.kind == "all":
        equation = equation.parts[0]
    if equation.kind != "equal" or node.free() or has_added(node) or is_external(node):
        return []
    try:
        is_boolean_law = _evaluator(_B2).holds(node)
    except LimitError:
        return []
    _, typed = _free_variables(stated)
    if typed == stated.written:
        subject = line("The identity")
    else:  # It is an inequality, or it has a definition in it.
        subject = line("As the identity ", Formula(equation), ", it")
    one_sided = _one_sided_variables(equation)
    if is_boolean_law:
        return [
            line(subject, " holds in Boolean algebras, but ", one_sided, "."),
            line("A law of all IBSLs has the same variables on both sides."),
        ]
    if one_sided:
        return [line(subject, " fails even in Boolean algebras. Besides, ", one_sided, ".")]
    return [line(subject, " fails even in Boolean algebras.")]


def _one_sided_variables(equation: Node) -> Line:
    """Such as "y occurs only on the left". It is empty if both sides have the same variables."""
    left, right = (side.free() for side in equation.parts)
    phrases = []
    for side, own, others in (("left", left, right), ("right", right, left)):
        if names := [Formula(variable(name)) for name in own if name not in others]:
            verb = "occurs" if len(names) == 1 else "occur"
            phrases.append(line(enumerated(names), f" {verb} only on the {side}"))
    return enumerated(phrases) if phrases else ()
