"""Proofs by inspection, for a question whose class is finite because it has a shape.

The proof is the list of the algebras of the class. We take it from the catalogue's own listing,
and `proofs/finite_classes.py` checks it by other means.
"""

from collections.abc import Sequence
from dataclasses import replace

from catalogue.ibsl.forms import form_of, system_of_form
from catalogue.ibsl.labelling import Labelling
from catalogue.ibsl.system import System
from catalogue.limits import DISPLAY_ROWS, Budget
from catalogue.sets.selection import Resources, Selection
from catalogue.workbench.algebra import Algebra
from catalogue.workbench.core import Core, system_of, title_of

# This also keeps a list short enough for `verify` to read.
_STEPS_PER_LISTED_ALGEBRA = 500_000


def inspect_class(asked: Selection, resources: Resources, budget: Budget) -> list[str]:
    """The forms of all the algebras of the class, once it is checked that none of them matches."""
    from catalogue.sets.scanning import matches_within  # It loads the generator and the index.

    size = sum(asked.shape)
    whole_class = replace(asked, conditions=None)
    forms = []
    for algebra in matches_within(range(size, size + 1), whole_class, resources, budget):
        budget.spend(_STEPS_PER_LISTED_ALGEBRA)
        forms.append(form_of(system_of(algebra)))
    check_list(forms, asked, budget)
    return forms


def check_list(forms: Sequence[str], asked: Selection, budget: Budget) -> None:
    """Raise `InvalidProofError` unless these are the algebras of the class, and none matches."""
    from catalogue.proofs.finite_classes import check_inspection  # It loads NumPy.

    def passes_filters(system: System) -> bool:
        return asked.fits(_algebra(system))

    conditions = asked.conditions
    premises, symbols = (conditions.every, conditions.symbols) if conditions else ([], [])
    check_inspection(forms, asked.shape, passes_filters, premises, symbols, budget)


def names_of(forms: Sequence[str]) -> tuple[str, ...]:
    """What a written proof calls these algebras: by their IDs, unless they are too many to show."""
    if len(forms) > DISPLAY_ROWS:
        return tuple(forms)
    return tuple(title_of(_algebra(system_of_form(form))) for form in forms)


def _algebra(system: System) -> Algebra:
    return Algebra(Core(Labelling(system)))


def how_many_were_checked(forms: Sequence[str]) -> str:
    """A clause such as "we checked all 3 algebras of this class"."""
    if not forms:
        return "this class is empty"
    if len(forms) == 1:
        return "we checked the one algebra of this class"
    return f"we checked all {len(forms):,} algebras of this class"
