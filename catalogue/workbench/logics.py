"""Consequence in the weak Kleene logics, with countermodels in the weak Kleene algebra."""

from catalogue.arguments.sizes import Formulas
from catalogue.arguments.spelling import as_list
from catalogue.errors import InputError
from catalogue.ibsl.labelling import Labelling
from catalogue.progress import Progress, silent, within
from catalogue.semantics.consequence import decide
from catalogue.semantics.validity import WEAK_KLEENE
from catalogue.syntax.sequents import without_name_of_logic
from catalogue.workbench.algebra import Algebra
from catalogue.workbench.core import Core
from catalogue.workbench.entailment import Entailment, entailment_of


def entails(
    premises: Formulas,
    conclusion: str | None = None,
    *,
    logic: str = "pwk",
    define: Formulas = (),
    seconds: float | None = None,
    progress: Progress = silent,
) -> Entailment:
    """Decide whether premises entail a conclusion in a logic, and return an `Entailment`.

    >>> entails(["p", "-p"], "q").countermodel
    {'p': 'n', 'q': '0'}

    - `premises` is a propositional formula or a list of them, and `conclusion` is one formula.
      Write `|` for disjunction, `&` for conjunction and `-` for negation. You may instead give a
      whole sequent as the only argument, such as `"p, p -> q |- q"`.
    - `logic` is `"pwk"`, `"bochvar"` or `"classical"`. The first two use the weak Kleene tables on
      0, 1 and n. Paraconsistent weak Kleene logic (PWK) designates 1 and n, and Bochvar's logic
      designates only 1.
    - `define` is a definition of a connective, or a list of definitions.
    - `seconds` is the longest time that the work may take.
    - `progress` is called during the work with a label, the work done and the total work.

    Raises `InputError` if a formula cannot be read. Raises `LimitError` if the time runs out, or if
    there are too many variables.
    """
    if conclusion is None:
        if not isinstance(premises, str):
            raise InputError("give a conclusion after the premises")
        conclusion = premises
        premises = ()
    logic = str(logic).lower()
    conclusion = without_name_of_logic(conclusion, logic)
    kleene = Algebra(Core(Labelling(WEAK_KLEENE, None, ("0", "1", "n"))))
    decision = decide(
        as_list(premises), conclusion, logic, as_list(define), progress=within(seconds, progress)
    )
    return entailment_of(decision, logic, kleene)
