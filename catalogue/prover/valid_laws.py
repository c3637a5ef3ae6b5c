"""Recognise the conditions that hold in every algebra, so that none is tried on an algebra.

Such a condition is called a law. Files for Mace4 state the axioms of IBSLs, for example, and those
need not be evaluated again in millions of IBSLs. Only identities and quasi-identities are looked
at, since `Prover` decides them quickly. One that it does not prove within its budget is simply
left as an ordinary condition, which costs time and changes no answer.
"""

from dataclasses import replace

from catalogue.limits import DECISION_STEPS, Budget
from catalogue.prover.refutation import Prover
from catalogue.semantics.conditions import Conditions
from catalogue.semantics.validity import is_external, is_quasi_identity
from catalogue.syntax.nodes import Node, has_added, negated
from catalogue.syntax.scopes import negation_normal


def _is_proved(sentence: Node, *, bochvar: bool) -> bool:
    """Whether a sentence is shown to hold in all IBSLs, or else in all Bochvar algebras."""
    prover = Prover({"goal": negation_normal(negated(sentence))}, bochvar, wants_model=False)
    prover.run(Budget(DECISION_STEPS))
    return prover.refuted


def with_laws(conditions: Conditions, bochvar: bool) -> Conditions:
    """The conditions, with their laws marked. `bochvar` says that the class is Bochvar algebras."""
    only_in_bochvar_algebras: dict[Node, bool] = {}
    for condition in conditions.holding + conditions.failing:
        sentence = condition.node
        if not is_quasi_identity(sentence) or sentence.free() or has_added(sentence):
            continue
        # A sentence with J2 has no meaning in other IBSLs.
        if not is_external(sentence) and _is_proved(sentence, bochvar=False):
            only_in_bochvar_algebras[sentence] = False
        elif bochvar and _is_proved(sentence, bochvar=True):
            only_in_bochvar_algebras[sentence] = True
    return replace(conditions, laws=only_in_bochvar_algebras)
