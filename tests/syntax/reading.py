"""Small tools for the tests of how formulas are read."""

import pytest

import catalogue
from catalogue.semantics.conditions import Conditions


def as_axiom(text):
    """Its formula and its notes, where new symbols are allowed and J2 has its meaning."""
    conditions = Conditions.parse([], [], bochvar=True, axioms=[text])
    notes = [note for note in conditions.vocabulary.notes if not note.startswith("new symbols")]
    return conditions.holding[0].node, notes


def as_goal(text):
    conditions = Conditions.parse([], [text], bochvar=True)
    return conditions.failing[0].node, list(conditions.vocabulary.notes)


def refusal(text, read=as_axiom):
    with pytest.raises(catalogue.InputError) as caught:
        read(text)
    return str(caught.value)
