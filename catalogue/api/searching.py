"""Questions in logic: the smallest algebra that matches, and consequence in PWK."""

from typing import BinaryIO, Unpack

from catalogue.files import PathLike, opened
from catalogue.formats.text import read_lines, whole_text
from catalogue.ibsl.labelling import Labelling
from catalogue.limits import ALGEBRA_SIZE, PROBLEM_CHARACTERS, check_size
from catalogue.logic.consequence import Entailment, decide
from catalogue.logic.validity import WEAK_KLEENE
from catalogue.sets.filters import Filters, takes_filters
from catalogue.sets.searching import SearchResult, first_match
from catalogue.sets.selection import Selection
from catalogue.text.arguments import Formulas
from catalogue.text.spelling import as_list
from catalogue.workbench.algebra import Algebra
from catalogue.workbench.core import Core
from catalogue.workbench.sentences import in_elements


@takes_filters
def search(
    up_to: int,
    *,
    file: PathLike | BinaryIO | None = None,
    seconds: float | None = None,
    **filters: Unpack[Filters],
) -> SearchResult:
    """The match with the least ID up to a size. `file` is an input file for Mace4.

    After `seconds`, the search ends and says how far it came.
    """
    up_to = check_size(up_to, ALGEBRA_SIZE, "searching")
    if file is None:
        return first_match(Selection.of(**filters), up_to, seconds)
    with opened(file) as (stream, _):
        _, text = whole_text(read_lines(stream, PROBLEM_CHARACTERS), PROBLEM_CHARACTERS, True)
        selection = Selection.of(text, **filters)
    return first_match(selection, up_to, seconds)


def entails(
    premises: Formulas, conclusion: str, *, logic: str = "pwk", define: Formulas = ()
) -> Entailment:
    """Whether the premises entail the conclusion in `pwk`, `classical` or `bochvar` logic."""
    kleene = Algebra(Core(Labelling(WEAK_KLEENE, None, ("0", "1", "n"))))
    return in_elements(decide(as_list(premises), conclusion, logic, as_list(define)), kleene)
