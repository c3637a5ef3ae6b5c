"""From a closure that has derived something to the few lines that prove it.

A closure holds hundreds of instances, and a proof needs perhaps ten. They are found in three steps:

1. Trace the facts back. Each fact rests on equations, and the closure explains each equation by
   earlier facts. The instances that this reaches are enough for a proof.
2. Try to do without each of those instances in turn, in a new and small closure.
3. Write a line for each fact that is left, and one for each explanation. An explanation is a
   quasi-identity of IBSLs, which the checker confirms by truth tables.

Each unknown term triples the rows of a truth table, so a quasi-identity that has many of
them is first cut into smaller ones, by substitution.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from catalogue.errors import LimitError
from catalogue.limits import Budget
from catalogue.prover.congruence_closure import Closure, Pair
from catalogue.prover.horn_rules import Instance
from catalogue.prover.lines import (
    DerivedLine,
    congruence_line,
    instance_line,
    outer_variables,
    truth_table_line,
)
from catalogue.syntax.nodes import ZERO, Node, equal

_EASY_UNKNOWNS = 10


class _Trace(NamedTuple):
    """The part of a closure that something rests on."""

    facts: list[int]
    """The places of the facts, in order."""
    explanations: dict[Pair, list[int]]
    """For each equation that is needed, the places of the facts that imply it."""


def _trace(closure: Closure, equations: Sequence[Pair], before: int, budget: Budget) -> _Trace:
    """Step 1, for equations that follow from the facts before a place."""
    facts: set[int] = set()
    explanations: dict[Pair, list[int]] = {}
    # The earliest use of an equation must explain it, or the explanations could go in a circle.
    earliest_use: dict[Pair, int] = {}
    pending = [(equation, before) for equation in equations]
    while pending:
        equation, use = pending.pop()
        if earliest_use.get(equation, use + 1) <= use:
            continue
        earliest_use[equation] = use
        explanations[equation] = closure.explain(equation, use, budget)
        for place in explanations[equation]:
            if place not in facts:
                facts.add(place)
                pending += [(condition, place) for condition in closure.facts[place].conditions]
    return _Trace(sorted(facts), explanations)


def _trace_contradiction(closure: Closure, budget: Budget) -> _Trace:
    last = len(closure.facts) - 1
    trace = _trace(closure, closure.facts[last].conditions, last, budget)
    return trace._replace(facts=[*trace.facts, last])


def _instances(closure: Closure, trace: _Trace) -> list[Instance]:
    instances = (closure.facts[place].instance for place in trace.facts)
    return [instance for instance in instances if instance]


def instances_for_contradiction(closure: Closure, budget: Budget) -> list[Instance]:
    """The instances on which the contradiction of a closure rests."""
    return _instances(closure, _trace_contradiction(closure, budget))


def instances_for_equation(closure: Closure, equation: Node, budget: Budget) -> list[Instance]:
    """The instances on which an equation rests, whose sides the closure has in one class."""
    trace = _trace(closure, [closure.pair(equation)], len(closure.facts), budget)
    return _instances(closure, trace)


def _closure_of(instances: Sequence[Instance], bochvar: bool, budget: Budget) -> Closure:
    closure = Closure(bochvar, budget)
    for instance in instances:
        closure.add(instance)
    closure.saturate()
    return closure


def shortened(instances: Sequence[Instance], bochvar: bool, budget: Budget) -> list[Instance]:
    """Step 2: fewer of some contradictory instances. It stops early if the budget runs out."""
    kept = list(instances)
    with suppress(LimitError):
        # The later instances are the heavier ones.
        for instance in reversed(instances):
            if instance in kept and instance.rule.conclusion:
                others = [other for other in kept if other != instance]
                closure = _closure_of(others, bochvar, budget)
                if closure.contradicted:
                    kept = instances_for_contradiction(closure, budget)
    return kept


def refuting_lines(
    instances: Sequence[Instance], sources: Sequence[DerivedLine], bochvar: bool, budget: Budget
) -> Iterator[DerivedLine]:
    """Step 3, for contradictory instances. The places of their rules refer to `sources`.

    No line is made for a ground rule, since its own line says as much.
    """
    closure = _closure_of(instances, bochvar, budget)
    trace = _trace_contradiction(closure, budget)

    def equation_of(pair: Pair | None) -> Node:
        assert pair
        return equal(closure.terms[pair[0]], closure.terms[pair[1]])

    for place in trace.facts:
        fact = closure.facts[place]
        for condition in fact.conditions:
            reasons = [closure.facts[reason].equation for reason in trace.explanations[condition]]
            is_needless = fact.instance is None and condition[0] == condition[1]
            if reasons != [condition] and not is_needless:
                yield from _by_truth_tables(list(map(equation_of, reasons)), equation_of(condition))
        if fact.instance is None:
            yield congruence_line(*equation_of(fact.equation).parts)
        elif sources[fact.instance.rule.place].formula.depth():
            yield _line_of(fact.instance, sources)


def _line_of(instance: Instance, sources: Sequence[DerivedLine]) -> DerivedLine:
    """The instance of the rule's whole line. A variable that the rule lacks may be anything."""
    formula = sources[instance.rule.place].formula
    anything = dict.fromkeys(outer_variables(formula), ZERO)
    return instance_line(instance.rule.place, formula, anything | instance.substitution, {})


def _unknowns(node: Node) -> set[Node]:
    """The terms that a truth table takes as its variables."""
    if node.kind in ("variable", "apply"):
        return {node}
    return set().union(*map(_unknowns, node.parts))


def _substituted(node: Node, unknown: Node, value: Node) -> Node:
    if node.kind in ("variable", "apply"):
        return value if node == unknown else node
    return node._replace(parts=tuple([_substituted(part, unknown, value) for part in node.parts]))


def _by_truth_tables(premises: Sequence[Node], conclusion: Node) -> Iterator[DerivedLine]:
    """Lines that lead from the premises to the conclusion, each with few unknowns if possible.

    A premise u = t, where u is an unknown that t lacks, lets us put t for u in the rest.
    """
    definitions = [
        (premise, unknown, value)
        for premise in premises
        for unknown, value in (premise.parts, premise.parts[::-1])
        if _unknowns(unknown) == {unknown} and unknown not in _unknowns(value)
    ]
    if len(_unknowns(Node("and", (*premises, conclusion)))) <= _EASY_UNKNOWNS or not definitions:
        yield truth_table_line(premises, conclusion)
        return
    definition, unknown, value = min(definitions, key=lambda found: len(_unknowns(found[2])))
    rewritten = {
        premise: _substituted(premise, unknown, value)
        for premise in premises
        if premise != definition
    }
    for old, new in rewritten.items():
        if new != old:
            yield truth_table_line([definition, old], new)
    new_conclusion = _substituted(conclusion, unknown, value)
    yield from _by_truth_tables(list(rewritten.values()), new_conclusion)
    if new_conclusion != conclusion:
        yield truth_table_line([definition, new_conclusion], conclusion)
