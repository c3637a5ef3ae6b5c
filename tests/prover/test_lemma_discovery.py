"""The lemmas that are found are true, and include those of the textbooks."""

from functools import cache

import catalogue
from catalogue.limits import Budget
from catalogue.prover.elements import Weighting
from catalogue.prover.horn_rules import rules_of
from catalogue.prover.lemma_discovery import Theory
from catalogue.prover.lines import premise_line
from catalogue.syntax.printing import text_of
from tests.prover.support import MONADIC, A, B, premises


@cache
def monadic_lemmas():
    axioms = premises("x = x", MONADIC)
    lines = [premise_line(label, axioms[label]) for label in axioms if label != "goal"]
    rules = [rule for place, line in enumerate(lines) for rule in rules_of(line.formula, place)]
    theory = Theory(rules, lines, [A, B], set(), False, Budget())
    for variables in (1, 2):
        list(theory.explore(variables, Weighting(0.25, 1.5, 1, 0.3), 100))
    return [text_of(lemma.equation) for lemma in theory.lemmas]


def test_a_textbook_lemma_is_found_and_no_axiom_is_repeated():
    assert "f(f(x)') = f(x)'" in monadic_lemmas()
    assert not set(MONADIC) & set(monadic_lemmas())


def test_every_small_model_of_the_axioms_satisfies_the_lemmas():
    models = catalogue.expansions(size="1..5", axiom=MONADIC).count()
    assert catalogue.expansions(size="1..5", axiom=MONADIC + monadic_lemmas()).count() == models
