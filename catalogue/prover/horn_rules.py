"""The premises as rules: Horn clauses of equations, which need no argument by cases.

A formula is multiplied out into clauses. Those with at most one positive literal become rules, and
the others are left out, as are those with an added relation or an existential quantifier. Leaving
out a clause only weakens the premises, so whatever refutes the rules refutes the premises too.
"""

from collections.abc import Iterator
from itertools import islice, product
from typing import NamedTuple

from catalogue.syntax.nodes import Node

# A disjunction can have exponentially many clauses. Only so many of them are used.
_CLAUSES_PER_DISJUNCTION = 32


class Rule(NamedTuple):
    """For all values of the variables, the conditions imply the conclusion."""

    variables: tuple[str, ...]
    conditions: tuple[Node, ...]
    conclusion: Node | None
    """An equation, or None if the conditions cannot all hold."""
    place: int
    """The place of the line that the rule is a clause of."""

    @property
    def equations(self) -> tuple[Node, ...]:
        """The conditions and the conclusion."""
        return (*self.conditions, self.conclusion) if self.conclusion else self.conditions


class Instance(NamedTuple):
    """A rule with a ground term for each of its variables."""

    rule: Rule
    terms: tuple[Node, ...] = ()

    @property
    def substitution(self) -> dict[str, Node]:
        """The term of each variable, by name."""
        return dict(zip(self.rule.variables, self.terms, strict=True))


def _clauses(formula: Node) -> Iterator[list[Node]]:
    """Clauses that follow from a formula in negation normal form, as lists of literals."""
    if formula.kind in ("all", "and"):
        for part in formula.parts:
            yield from _clauses(part)
    elif formula.kind == "or":
        for choice in islice(product(*map(_clauses, formula.parts)), _CLAUSES_PER_DISJUNCTION):
            yield list(dict.fromkeys(literal for clause in choice for literal in clause))
    elif formula.kind == "not" and formula.parts[0].kind == "true":
        yield []
    elif (formula.parts[0] if formula.kind == "not" else formula).kind == "equal":
        yield [formula]


def rules_of(formula: Node, place: int) -> list[Rule]:
    """The Horn clauses of the formula of a line."""
    bound = [node.name for node in formula.walk() if node.kind == "all"]
    rules = []
    for clause in _clauses(formula):
        conditions = tuple(literal.parts[0] for literal in clause if literal.kind == "not")
        conclusions = [literal for literal in clause if literal.kind != "not"]
        if len(conclusions) <= 1:
            occurring = Node("or", tuple(clause)).free()
            variables = tuple(name for name in bound if name in occurring)
            rules.append(Rule(variables, conditions, next(iter(conclusions), None), place))
    return rules


def is_horn(formula: Node) -> bool:
    """Whether every clause of a formula is of the kind that becomes a rule."""
    if any(node.kind in ("exists", "relation") for node in formula.walk()):
        return False
    return all(
        sum(literal.kind != "not" for literal in clause) <= 1 for clause in _clauses(formula)
    )


def cases_of(formula: Node) -> list[Node]:
    """Formulas of which one holds if this one does, and which lose fewer clauses as rules.

    A ground disjunction that is not Horn, such as a negated equivalence, is split into its parts.
    """
    if formula.kind == "or" and formula.depth() == 0 and not is_horn(formula):
        return list(formula.parts)
    return [formula]
