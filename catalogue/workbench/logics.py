"""Consequence in the weak Kleene logics, with countermodels in the weak Kleene algebra."""

from catalogue.arguments.sizes import Formulas
from catalogue.arguments.spelling import as_list
from catalogue.ibsl.labelling import Labelling
from catalogue.progress import Progress, silent, within
from catalogue.semantics.consequence import decide
from catalogue.semantics.validity import WEAK_KLEENE
from catalogue.workbench.algebra import Algebra
from catalogue.workbench.core import Core
from catalogue.workbench.entailment import Entailment, entailment_of


def entails(
    premises: Formulas,
    conclusion: str,
    *,
    logic: str = "pwk",
    define: Formulas = (),
    seconds: float | None = None,
    progress: Progress = silent,
) -> Entailment:
    """Whether the premises entail the conclusion in `pwk`, `classical` or `bochvar` logic.

    >>> entails(["p", "-p"], "q").countermodel
    {'p': 'n', 'q': '0'}
    """
    kleene = Algebra(Core(Labelling(WEAK_KLEENE, None, ("0", "1", "n"))))
    decision = decide(
        as_list(premises), conclusion, logic, as_list(define), progress=within(seconds, progress)
    )
    return entailment_of(decision, logic, kleene)
