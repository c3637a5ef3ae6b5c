"""The axioms of a class have exactly the algebras of that class as their models."""

import pytest

import catalogue
from catalogue.expanding.theories import AddedTheory
from catalogue.ibsl.added import Symbol
from catalogue.questions import class_axioms
from catalogue.semantics.evaluation import Structure
from catalogue.sets.filters import FILTERS
from catalogue.sets.selection import as_read
from catalogue.syntax.nodes import Node
from catalogue.syntax.scopes import narrowed
from catalogue.workbench.core import system_of


def has_model(sentences, algebra):
    """The relations of a quasivariety are left to the SAT solver."""
    whole = Node("and", tuple(sentences))
    relations = {node.name for node in whole.walk() if node.kind == "relation"}
    if not relations:
        return Structure(system_of(algebra)).holds(narrowed(whole))
    theory = AddedTheory.of([Symbol(name, 3, True) for name in relations], sentences)
    return theory.has_model(system_of(algebra))


@pytest.mark.parametrize(
    "filters",
    [
        {"class_": "linear"},
        {"injective": True},
        {"shape": "2-2-1"},
        {"shape": "2-1"},
        {"components": "2..3"},
        {"components": 1},
        {"trivial": 0},
        {"trivial": "2..4"},
        {"lattice": "4.5"},
        {"lattice": "1.1"},
        {"quasivariety": "WK"},
        {"quasivariety": "B2 x S2"},
        {"quasivariety": ["B2", "S2"]},
    ],
    ids=str,
)
def test_the_models_of_the_axioms_are_the_class(filters):
    filters = {"class_": "all", **filters}
    sections, left_out = class_axioms.class_axioms(as_read(filters)[0])
    sentences = [sentence for section in sections for sentence in section.sentences.values()]
    sizes = "1..4" if "quasivariety" in filters else "1..5"
    everything = catalogue.algebras(sizes, class_="all")
    models = [algebra for algebra in everything if has_model(sentences, algebra)]
    assert not left_out
    assert models == list(catalogue.algebras(sizes, **filters)) != []


def test_the_axioms_of_bochvar_algebras_allow_those_alone_and_only_their_j2():
    axioms = [axiom.replace("J2", "f") for axiom in class_axioms.BOCHVAR_AXIOMS]
    models = list(iter(catalogue.expansions(axiom=axioms, size="1..7")))
    bochvar_algebras = list(catalogue.algebras("1..7", class_="all", bochvar=True))
    assert [model.reduct for model in models] == bochvar_algebras
    assert all(catalogue.prove(axiom, bochvar=True) for axiom in class_axioms.BOCHVAR_AXIOMS)


def test_every_filter_can_be_exported():
    stated = {name for name, declared in FILTERS.items() if not declared.takes_formulas}
    assert set(class_axioms._EXACT_SENTENCES) == stated
