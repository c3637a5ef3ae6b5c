"""`export_question`: write a question of `prove` as a file for another prover.

The question is read exactly as `prove` reads it, so definitions and conventions are written out.
`class_axioms.py` states the class, and `formats/first_order.py` writes the file.
"""

import warnings
from pathlib import Path
from typing import BinaryIO, Unpack

from catalogue.arguments.sizes import Formulas
from catalogue.arguments.spelling import as_list
from catalogue.errors import InputError, quoted
from catalogue.files import PathLike
from catalogue.formats.first_order import FirstOrderProblem, Section, for_prover9, in_tptp
from catalogue.limits import EXPORTED_ELEMENTS
from catalogue.questions.class_axioms import class_axioms
from catalogue.questions.conjectures import conjectures, conjectures_of_file
from catalogue.sets.filters import Keywords, takes_filters
from catalogue.sets.selection import Selection, as_read
from catalogue.syntax.meaning import Sentence
from catalogue.syntax.nodes import Node, negated

_WRITERS = {"prover9": for_prover9, "tptp": in_tptp}
_FORMAT_OF_SUFFIX = {".in": "prover9", ".p": "tptp"}


@takes_filters(class_="all")
def export_question(
    goal: str | None = None,
    assume: Formulas = (),
    *,
    axiom: Formulas = (),
    file: PathLike | BinaryIO | None = None,
    format: str = "prover9",
    **filters: Unpack[Keywords],
) -> str:
    """Return a question for `prove` as the text of an input file for another prover.

    >>> export_question("x v x' = 1", format="tptp").splitlines()[-1]
    'fof(goal, conjecture, ![X]: (join(X, neg(X)) = top)).'

    The text has the axioms of IBSLs, sentences for your filters, your assumptions and the goal.

    - `goal`, `assume` and `axiom` mean what they mean for `prove`.
    - `file` is an input file for Prover9 or Mace4 with one goal. Give it in the place of `goal`.
    - `format` is `prover9`, which Mace4 reads too, or `tptp`.

    If a filter is too large to be stated in full, you get a warning. A proof then still holds in
    your class, but a counterexample may lie outside it. Raises `InputError` if the question has
    more than one goal.
    """
    if format not in _WRITERS:
        raise InputError(f"a question is exported as prover9 or tptp, not as {quoted(str(format))}")
    keywords = {"class_": "all", **filters}
    if isinstance(goal, str) and file is None:
        found, _ = conjectures(as_read, keywords, goal, as_list(assume), axiom=as_list(axiom))
    elif goal is None and file is not None:
        found, _ = conjectures_of_file(as_read, keywords, file, as_list(assume), as_list(axiom))
    else:
        raise InputError("give either the text of one goal, or a file")
    check_one_goal(len(found))
    return _WRITERS[format](_problem(found[0].asked))


def check_one_goal(goals: int) -> None:
    """Programs disagree on what several goals mean: all of them, or one of them."""
    if goals > 1:
        raise InputError(
            f"an export has one goal, and this question has {goals}: export each alone"
        )


def format_for(file: PathLike) -> str:
    """The format that the name of a file asks for."""
    suffix = Path(file).suffix.lower()
    if suffix not in _FORMAT_OF_SUFFIX:
        raise InputError(
            f"cannot tell how to export to {file}: end the name in .in for Prover9 and Mace4, "
            "or in .p for TPTP"
        )
    return _FORMAT_OF_SUFFIX[suffix]


def _problem(asked: Selection) -> FirstOrderProblem:
    conditions = asked.conditions
    assert conditions
    goal, *failing = map(_as_stated, conditions.failing)
    sections, left_out = class_axioms(asked)
    holding = map(_as_stated, conditions.holding)
    assumed = {f"A{number}": sentence for number, sentence in enumerate(holding, 1)}
    assumed |= {f"F{number}": negated(sentence) for number, sentence in enumerate(failing, 1)}
    if assumed:
        sections.append(Section("The assumptions.", assumed))

    remarks = [
        f"Does the goal follow from the assumptions in {asked.describe()}?",
        "An IBSL is an involutive bisemilattice. Its constants 0 and 1 are written bot and top.",
        *(f"Note: {note}." for note in asked.notes),
    ]
    for name in left_out:
        caveat = (
            f"the filter {name} is not stated in full, since that would take names for more than "
            f"{EXPORTED_ELEMENTS} elements. A proof still holds in your class, but a "
            "counterexample may lie outside it"
        )
        remarks.append(f"WARNING: {caveat}.")
        warnings.warn(caveat, stacklevel=3)
    return FirstOrderProblem(remarks, sections, goal)


def _as_stated(sentence: Sentence) -> Node:
    """With its constants, even those whose values the assumptions fix."""
    return sentence.as_stated or sentence.node
