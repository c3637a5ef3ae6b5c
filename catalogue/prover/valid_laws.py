"""Settling beforehand the identities and quasi-identities among some conditions."""

from dataclasses import replace
from itertools import islice

from catalogue.limits import DECISION_STEPS, Budget
from catalogue.prover.refutation import Prover
from catalogue.semantics.conditions import Conditions
from catalogue.semantics.validity import is_external, is_quasi_identity
from catalogue.syntax.nodes import Node, has_added, negated
from catalogue.syntax.scopes import negation_normal


def _valid(sentence: Node, bochvar: bool) -> bool:
    prover = Prover({"goal": negation_normal(negated(sentence))}, bochvar, wants_model=False)
    prover.run(Budget(DECISION_STEPS))
    return prover.refuted


def with_laws(conditions: Conditions, bochvar: bool) -> Conditions:
    """A law need not be tried on any algebra. Mace4's files have the axioms of IBSLs, which are."""
    laws: dict[Node, bool] = {}
    for stated in conditions.holding + conditions.failing:
        sentence = stated.node
        if is_quasi_identity(sentence) and not (sentence.free() or has_added(sentence)):
            classes = [False] * (not is_external(sentence)) + [True] * bochvar
            laws.update(islice(((sentence, each) for each in classes if _valid(sentence, each)), 1))
    return replace(conditions, laws=laws)
