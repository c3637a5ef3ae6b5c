"""What a question claims, as the premises that a proof has to refute."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from catalogue.arguments.spelling import as_list
from catalogue.ibsl.forms import form_of
from catalogue.semantics.conditions import read_sentence
from catalogue.sets.filters import FILTERS, Filter
from catalogue.sets.selection import Resources, Selection
from catalogue.syntax.grammar import Key
from catalogue.syntax.meaning import Sentence
from catalogue.syntax.nodes import TRUE, Node, negated
from catalogue.syntax.scopes import negation_normal
from catalogue.syntax.vocabulary import EXTERNAL, operation_of

# I1 to I4 and I6 leave an operation no reading but ours.
_AXIOMS = 5


class Premise(NamedTuple):
    text: str
    formula: Node
    """In negation normal form."""


def premises_of(asked: Selection) -> dict[str, Premise]:
    """By label: `goal`, A for what is assumed, F for what fails, and C for the class."""
    found: dict[str, tuple[str, Node]] = {}
    if conditions := asked.conditions:
        for i, (text, node, *_) in enumerate(conditions.failing, not conditions.has_goal):
            found[f"F{i}" if i else "goal"] = (f"not: {text}" if i else text), negated(node)
        for i, (text, node, *_) in enumerate(conditions.holding, 1):
            found |= {} if node in conditions.laws else {f"A{i}": (text, node)}
    texts = [text for name, value in asked.given.items() for text in FILTERS[name].sentences(value)]
    for i, text in enumerate(texts, 1):
        found[f"C{i}"] = text, read_sentence(text, (), False)[0]
    constants = [name for _, node in found.values() for name in node.free()]
    return {
        label: Premise(" ".join(text.split()), negation_normal(node, constants))
        for label, (text, node) in found.items()
    }


class Statement(NamedTuple):
    """One goal, which is the first of the sentences that have to fail."""

    asked: Selection
    heading: dict[str, Any]
    """All that is needed to read it again, as JSON."""


def statements(
    read: Callable[[Mapping[str, Any], str | None, Sequence[str]], tuple[Selection, Resources]],
    keywords: Mapping[str, Any],
    goal: str | None = None,
    assume: Sequence[str] = (),
    problem: str | None = None,
    axiom: Sequence[str] = (),
) -> tuple[list[Statement], Resources]:
    """That of a goal and its assumptions, or those of the text of a file."""
    own = {name: as_list(keywords.get(name, ())) for name in ("satisfies", "fails")}
    first = [] if goal is None else [goal]
    texts = {"satisfies": [*assume, *own["satisfies"]], "fails": first + own["fails"]}
    asked, resources = read({**keywords, **texts}, problem, axiom)
    conditions = asked.conditions
    assert conditions
    count = len(conditions.failing) - len(own["fails"])
    assumed = conditions.holding[: len(conditions.holding) - len(own["satisfies"]) - len(axiom)]
    filters = {name: value for name, value in _as_json({**asked.given, **own}).items() if value}
    heading = {
        "assume": [each.text.rstrip() if problem else each.text for each in assumed],
        "filters": filters,
        **({"axiom": list(axiom)} if axiom else {}),
    }
    found = []
    for each in conditions.failing[:count] or [Sentence("$F", negated(TRUE), frozenset())]:
        chosen = replace(conditions, failing=(each, *conditions.failing[count:]), has_goal=True)
        stated = {
            "goal": goal or each.text.rstrip(),
            **heading,
            **({"file": problem} if problem else {}),
        }
        found.append(Statement(replace(asked, conditions=chosen), stated))
    return found, resources


def doubts(asked: Selection, assumes: bool) -> set[Key]:
    """The symbols that may be the user's own, so that a proof on our reading settles nothing.

    `assumes` says whether the proof uses an assumption.
    """
    if not (conditions := asked.conditions):
        return set()
    laws = [each for each in conditions.holding if each.node in conditions.laws]

    def meant(key: Key) -> bool:
        """Axioms for a symbol are mostly laws on our reading. Those of IBSLs have no other."""
        axioms = any(key in each.conventional for each in laws)
        if operation_of(key):
            return axioms and len(laws) >= _AXIOMS and key in conditions.vocabulary.spelling
        return key[0] in EXTERNAL or (
            assumes and not axioms and key not in conditions.vocabulary.lookalikes
        )

    return {key for key in conditions.vocabulary.doubtful if not meant(key)}


def _as_json(given: Mapping[str, Any]) -> dict[str, Any]:
    """Filters as they can be read again, with no file and no catalogue."""
    return {name.rstrip("_"): _spelled(FILTERS[name], value) for name, value in given.items()}


def _spelled(declared: Filter, value: Any) -> Any:
    """An algebra is written as its form, and several algebras as a list of forms."""
    if declared.several:
        forms = [form_of(generator._system) for generator in value]
        return forms[0] if len(forms) == 1 else forms
    if declared.names_algebras:
        return form_of(value._system)
    if isinstance(value, range):
        return f"{value[0]}..{value[-1]}"
    return value
