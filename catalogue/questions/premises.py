"""Turn a question into premises: the sentences that a counterexample, or a match, must satisfy.

A goal follows from some assumptions exactly when no algebra satisfies the assumptions and the
negation of the goal. So `prove` and `search` ask the same thing, whether some premises have a
model. `portfolio.py` then looks for a model or a refutation.

`verify --proof` makes the premises again with this module, and a saved proof cites them by label.
So the labels and the order of the premises are a stored format, and must not change.

The premises say what the user meant only if we read each symbol as the user did. So before a
theorem is reported, `ambiguous_symbols` looks for symbols that may have been meant otherwise.
"""

from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from catalogue.semantics.conditions import Conditions, read_sentence
from catalogue.sets.filters import FILTERS
from catalogue.sets.selection import Selection
from catalogue.syntax.grammar import Key
from catalogue.syntax.nodes import Node, negated
from catalogue.syntax.scopes import negation_normal
from catalogue.syntax.vocabulary import EXTERNAL, operation_of

# A file that axiomatises IBSLs in its own signs has at least five laws: I1 to I4, and I6. The
# other three axioms only define the meet, 0 and 1, and a file may do without them.
_FEWEST_AXIOMS_OF_IBSLS = 5


class Origin(Enum):
    """The part of a question that a premise comes from."""

    GOAL = auto()
    """The negation of the goal. Its label is `goal`."""
    FAILURE = auto()
    """The negation of a sentence that has to fail. The labels are F1, F2 and so on."""
    ASSUMPTION = auto()
    """An assumption or an axiom. The labels are A1, A2 and so on."""
    CLASS = auto()
    """A sentence that is true in every algebra that passes a filter. It may be weaker than the
    filter. The labels are C1, C2 and so on."""


class Premise(NamedTuple):
    text: str
    """For display, on one line."""
    formula: Node
    """In negation normal form. A free variable in it stands for a constant that the user has
    introduced, and names the same element in all the premises."""
    origin: Origin


def premises_of(asked: Selection) -> dict[str, Premise]:
    """The premises of a question, by label."""
    stated = dict(_from_conditions(asked.conditions)) if asked.conditions else {}
    stated.update(_from_filters(asked))
    constants = [name for premise in stated.values() for name in premise.formula.free()]
    return {
        label: Premise(" ".join(text.split()), negation_normal(formula, constants), origin)
        for label, (text, formula, origin) in stated.items()
    }


def _from_conditions(conditions: Conditions) -> Iterator[tuple[str, Premise]]:
    failing = conditions.failing
    if conditions.has_goal:
        goal, failing = failing[0], failing[1:]
        yield "goal", Premise(goal.text, negated(goal.node), Origin.GOAL)
    for number, sentence in enumerate(failing, 1):
        yield f"F{number}", Premise(f"not: {sentence.text}", negated(sentence.node), Origin.FAILURE)
    for number, sentence in enumerate(conditions.holding, 1):
        # A *law* is an assumption that holds in every algebra anyway, and so adds nothing.
        # It is left out, and its number stays unused.
        if sentence.node not in conditions.laws:
            yield f"A{number}", Premise(sentence.text, sentence.node, Origin.ASSUMPTION)


def _from_filters(asked: Selection) -> Iterator[tuple[str, Premise]]:
    texts = [text for name, value in asked.given.items() for text in FILTERS[name].sentences(value)]
    for number, text in enumerate(texts, 1):
        formula, _ = read_sentence(text, (), False)
        yield f"C{number}", Premise(text, formula, Origin.CLASS)


def ambiguous_symbols(asked: Selection, *, proof_uses_assumptions: bool) -> set[Key]:
    """The symbols that the user may have meant otherwise than we read them.

    By convention we read `+` as the join and `<=` as its order. To Prover9 they mean nothing, so
    a file with assumptions about `+` may be describing an operation of its own. A proof on our
    reading would then be the proof of another claim, and must not be reported as a theorem.

    The parser marks all such symbols as doubtful. Here we clear those where the rest of the
    question shows that our reading was meant, and return the others.
    """
    conditions = asked.conditions
    if not conditions:
        return set()
    return {
        symbol
        for symbol in conditions.vocabulary.doubtful
        if not _is_meant_as_read(symbol, conditions, proof_uses_assumptions)
    }


def _is_meant_as_read(symbol: Key, conditions: Conditions, proof_uses_assumptions: bool) -> bool:
    """Whether the question shows that a doubtful symbol has our meaning.

    The evidence is in the laws, which are the assumptions that hold in every IBSL on our reading.
    Nobody needs to assume a law of a symbol that has our meaning already. So a law such as
    `x * y = y * x` suggests that the user is giving axioms for a symbol of their own.
    """
    vocabulary = conditions.vocabulary
    laws = [sentence for sentence in conditions.holding if sentence.node in conditions.laws]
    occurs_in_a_law = any(symbol in law.conventional for law in laws)
    if operation_of(symbol):
        # An operation such as `+` stays in doubt, with one exception: a file that writes `+` in
        # the place of `v`, and states enough laws to be the axioms of IBSLs. The operation that it
        # describes is then the join after all.
        replaces_our_sign = symbol in vocabulary.spelling
        return replaces_our_sign and occurs_in_a_law and len(laws) >= _FEWEST_AXIOMS_OF_IBSLS
    name, _ = symbol
    if name in EXTERNAL:
        # J0, J1 and J2 are always taken to be the operations of a Bochvar algebra.
        return True
    # This is a relation such as `<=`. It has our meaning if the assumptions merely use it: no law
    # has it, and none looks like its definition. But a proof that needs no assumption at all
    # suggests that the assumptions were there to say what the relation means.
    looks_defined = symbol in vocabulary.lookalikes
    return proof_uses_assumptions and not occurs_in_a_law and not looks_defined
