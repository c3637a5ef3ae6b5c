"""Read what was given to `prove` as conjectures, one for each goal.

All the sentences of a question are read together, because one of them can decide what a symbol
means in another. The result is a `Selection`, which describes the counterexamples: the assumptions
hold in them and the goal fails. A file may have several goals, and each gets a selection of its
own, in which the other goals are left out.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, BinaryIO, NamedTuple

from catalogue.arguments.spelling import as_list
from catalogue.files import PathLike, opened
from catalogue.formats.text import problem_text
from catalogue.ibsl.forms import form_of
from catalogue.sets.filters import FILTERS, FilterSpec
from catalogue.sets.selection import Resources, Selection
from catalogue.syntax.meaning import Sentence
from catalogue.syntax.nodes import TRUE, negated
from catalogue.workbench.core import system_of

ReadSelection = Callable[
    [Mapping[str, Any], str | None, Sequence[str]], tuple[Selection, Resources]
]
"""`request` of `sets/selection.py`, or its `as_read` where no solver may be used."""

# As for Prover9, a file with no goal claims that its assumptions contradict one another.
_CONTRADICTION = Sentence("$F", negated(TRUE), frozenset())


class Conjecture(NamedTuple):
    """One goal, with its assumptions and its class."""

    asked: Selection
    """Its counterexamples. The goal is the first of the sentences that have to fail."""
    heading: dict[str, Any]
    """All that is needed to read it again, as JSON. A saved proof begins with these keys."""


def conjectures(
    read: ReadSelection,
    keywords: Mapping[str, Any],
    goal: str | None = None,
    assume: Sequence[str] = (),
    problem: str | None = None,
    axiom: Sequence[str] = (),
) -> tuple[list[Conjecture], Resources]:
    """The conjecture of a `goal`, or those of `problem`, the text of a file for Prover9."""
    satisfies = as_list(keywords.get("satisfies", ()))
    fails = as_list(keywords.get("fails", ()))
    all_sentences = {
        "satisfies": [*assume, *satisfies],
        "fails": fails if goal is None else [goal, *fails],
    }
    asked, resources = read({**keywords, **all_sentences}, problem, axiom)
    conditions = asked.conditions
    assert conditions

    # The reader keeps the order: the goals come before the sentences of `fails`, and the
    # assumptions come before those of `satisfies` and the axioms.
    goal_count = len(conditions.failing) - len(fails)
    goals, also_failing = conditions.failing[:goal_count], conditions.failing[goal_count:]
    assumptions = conditions.holding[: len(conditions.holding) - len(satisfies) - len(axiom)]

    setting: dict[str, Any] = {
        "assume": [
            sentence.text.rstrip() if problem else sentence.text for sentence in assumptions
        ],
        "filters": _filters_as_json({**asked.given, "satisfies": satisfies, "fails": fails}),
    }
    if axiom:
        setting["axiom"] = list(axiom)
    if problem:
        setting["file"] = problem

    found = []
    for sentence in goals or [_CONTRADICTION]:
        with_one_goal = replace(conditions, failing=(sentence, *also_failing), has_goal=True)
        heading = {"goal": goal or sentence.text.rstrip(), **setting}
        found.append(Conjecture(replace(asked, conditions=with_one_goal), heading))
    return found, resources


def conjectures_of_file(
    read: ReadSelection,
    keywords: Mapping[str, Any],
    file: PathLike | BinaryIO,
    assume: Sequence[str],
    axiom: Sequence[str],
) -> tuple[list[Conjecture], Resources]:
    """In a heading, `assume` has the file's own assumptions. So further ones become filters."""
    satisfies = [*assume, *as_list(keywords.get("satisfies", ()))]
    with opened(file) as (stream, _):
        problem = problem_text(stream)
        return conjectures(read, {**keywords, "satisfies": satisfies}, problem=problem, axiom=axiom)


def _filters_as_json(given: Mapping[str, Any]) -> dict[str, Any]:
    """The filters that say something, in a form that needs no file and no catalogue to read."""
    spelled = {name.rstrip("_"): _spelled(FILTERS[name], value) for name, value in given.items()}
    return {name: value for name, value in spelled.items() if value}


def _spelled(declared: FilterSpec, value: Any) -> Any:
    """An algebra is written as its form, and several algebras as a list of forms."""
    if declared.several:
        forms = [form_of(system_of(generator)) for generator in value]
        return forms[0] if len(forms) == 1 else forms
    if declared.names_algebras:
        return form_of(system_of(value))
    if isinstance(value, range):
        return f"{value[0]}..{value[-1]}"
    return value
