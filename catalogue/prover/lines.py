"""The lines of a proof while it is sought: each is a formula with the reason why it holds.

There is one function here for each rule of `proofs.checker`, which states the rules. A new rule
needs a function here and a case there. All formulas are in negation normal form, and no two
quantifiers of one formula bind the same name.
"""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from catalogue.syntax.nodes import QUANTIFIERS, Node, combined, equal, implication


class DerivedLine(NamedTuple):
    """A formula that holds in every model of the premises, for suitable witnesses."""

    formula: Node
    step: dict[str, Any]
    """The reason, with the keys that the checker reads. Its terms are still nodes, and `from` is
    still a place in the list of all lines, from 0."""

    @property
    def holds_by_truth_tables(self) -> bool:
        """Whether the line is true in every algebra of the class, whatever the premises are."""
        return "lemma" in self.step


def premise_line(label: str, premise: Node) -> DerivedLine:
    """The premise with this label."""
    return DerivedLine(premise, {"given": label})


def conjunct_line(place: int, conjunction: Node, index: int) -> DerivedLine:
    """One part of the conjunction that the line at `place` states."""
    return DerivedLine(conjunction.parts[index], {"from": place, "part": index})


def instance_line(
    place: int, formula: Node, terms: Mapping[str, Node], witnesses: Mapping[str, Node]
) -> DerivedLine:
    """The formula at `place`, with terms for universal and witnesses for existential variables."""
    instance = instantiated(formula, {**terms, **witnesses})
    return DerivedLine(instance, {"from": place, "at": dict(terms), "pick": dict(witnesses)})


def truth_table_line(premises: Sequence[Node], conclusion: Node) -> DerivedLine:
    """An implication between equations that holds in WK and in S2, and so in every IBSL."""
    return DerivedLine(implication(premises, conclusion), {"lemma": premises, "then": conclusion})


def law_line(premises: Sequence[Node], conclusion: Node, terms: Mapping[str, Node]) -> DerivedLine:
    """An instance of a quasi-identity that holds in every generator of the quasivariety."""
    instance = implication(premises, conclusion).replace(terms)
    return DerivedLine(instance, {"law": premises, "then": conclusion, "at": dict(terms)})


def congruence_line(first: Node, second: Node) -> DerivedLine:
    """Two applications of one added symbol agree if their arguments are equal.

    For an operation the two terms are then equal. For a relation the first atom implies the second.
    """
    equal_arguments = [
        equal(left, right)
        for left, right in zip(first.parts, second.parts, strict=True)
        if left != right
    ]
    if first.kind == "relation":
        formula = implication([*equal_arguments, first], second)
    else:
        formula = implication(equal_arguments, equal(first, second))
    return DerivedLine(formula, {"congruence": (first, second)})


def is_universal(formula: Node) -> bool:
    """Whether a formula has no existential quantifier."""
    return all(node.kind != "exists" for node in formula.walk())


def outer_variables(formula: Node) -> list[str]:
    """The universal variables that lie under no existential quantifier."""
    if formula.kind == "all":
        return [formula.name, *outer_variables(formula.parts[0])]
    if formula.kind in ("and", "or"):
        return [name for part in formula.parts for name in outer_variables(part)]
    return []


def instantiated(formula: Node, terms: Mapping[str, Node]) -> Node:
    """The formula without the outer quantifiers whose variables have terms, and with those terms.

    A quantifier whose variable has no term stays, and so does everything under it.
    """
    if formula.kind in QUANTIFIERS and formula.name in terms:
        body = formula.parts[0].replace({formula.name: terms[formula.name]})
        return instantiated(body, terms)
    if formula.kind in ("and", "or"):
        return combined(formula.kind, *[instantiated(part, terms) for part in formula.parts])
    return formula


def witness_numbers(formula: Node, terms: Mapping[str, Node], first: int = 0) -> dict[str, int]:
    """Number the existential variables that are outermost once `terms` are put in.

    Variables with one number share a witness. The parts of a conjunction need different witnesses.
    The parts of a disjunction can share theirs, since only one part has to hold, and fewer
    witnesses make the search much smaller.
    """
    if formula.kind == "exists":
        return {formula.name: first} | witness_numbers(formula.parts[0], terms, first + 1)
    numbers: dict[str, int] = {}
    if formula.kind == "or":
        for part in formula.parts:
            numbers |= witness_numbers(part, terms, first)
    elif formula.kind == "and" or formula.name in terms:
        for part in formula.parts:
            unused = max(numbers.values(), default=first - 1) + 1
            numbers |= witness_numbers(part, terms, unused)
    return numbers
