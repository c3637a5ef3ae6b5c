"""The theorem that a question states, as the writer of proofs needs it: formulas, not text."""

import re
from collections.abc import Collection, Iterable, Iterator

from catalogue.ibsl.added import Symbol
from catalogue.proofs.abbreviations import Abbreviator, matched
from catalogue.proofs.normal_forms import negations_pushed_in
from catalogue.proofs.written import Abbreviation, Labelled, Theorem
from catalogue.questions.premises import Origin, premises_of
from catalogue.semantics.conditions import read_sentence
from catalogue.sets.selection import Selection
from catalogue.syntax.grammar import Key
from catalogue.syntax.meaning import Sentence
from catalogue.syntax.nodes import ADDED, Node, quantified, variable
from catalogue.syntax.vocabulary import ORDERS, PLAIN_SPELLINGS, Vocabulary, operation_of
from catalogue.workbench.core import title_of

_OUR_LABEL = re.compile(r"[ACFHL]?[0-9]+|goal")
_PARAMETERS = (variable("x"), variable("y"))


def theorem_of(asked: Selection) -> tuple[Theorem, dict[str, Labelled]]:
    """The theorem, and what its proof may cite, under the labels that the checker has for it."""
    conditions = asked.conditions
    assert conditions
    goal, *failing = conditions.failing
    sentences = [*conditions.holding, *conditions.failing]
    given: dict[str, Labelled] = {}
    for number, sentence in enumerate(conditions.holding, 1):
        label = _own_label(sentence, given.values()) or f"A{number}"
        given[f"A{number}"] = Labelled(label, sentence.node, _as_typed(sentence))
    for number, sentence in enumerate(failing, 1):
        denial = negations_pushed_in(sentence.node, False)
        typed = negations_pushed_in(_as_typed(sentence), False)
        given[f"F{number}"] = Labelled(f"F{number}", denial, typed)
    of_class = {
        label: Labelled(label, read_sentence(premise.text, (), False)[0])
        for label, premise in premises_of(asked).items()
        if premise.origin is Origin.CLASS
    }
    theorem = Theorem(
        goal=Labelled("goal", goal.node, _as_typed(goal)),
        among=asked.describe().removeprefix("the "),
        assumptions=tuple(given.values()),
        class_sentences=tuple(of_class.values()),
        symbols=_symbols(sentences, conditions.vocabulary),
        abbreviations=_abbreviations(sentences, conditions.vocabulary),
        fixed=_fixed_constants(sentences),
        bochvar=asked.bochvar,
        generators=tuple(map(title_of, asked.quasivariety or ())),
    )
    return theorem, given | of_class


def _stated(sentence: Sentence) -> Node:
    return sentence.as_stated or sentence.node


def _own_label(sentence: Sentence, earlier: Iterable[Labelled]) -> str | None:
    """The name in `# label(name)`, unless a reader could take it for another label."""
    label = sentence.label
    if not label or _OUR_LABEL.fullmatch(label):
        return None
    return None if any(label == other.label for other in earlier) else label


def _symbols(sentences: list[Sentence], vocabulary: Vocabulary) -> tuple[Symbol, ...]:
    """The constants, which are the free names of sentences, and the other added symbols."""
    whole = Node("and", tuple(map(_stated, sentences)))
    added = dict.fromkeys(node.name for node in whole.walk() if node.kind in ADDED)
    constants = [Symbol(name, 0) for name in whole.free()]
    return (*constants, *(vocabulary.symbols[name] for name in added))


def _fixed_constants(sentences: list[Sentence]) -> dict[str, Node]:
    """The constants that reading replaced by their values, as it does after `e = 0'`."""
    values: dict[str, Node] = {}
    for sentence in sentences:
        stated = _stated(sentence)
        values |= matched(stated, sentence.node, stated.free()) or {}
    return {name: term for name, term in values.items() if term != variable(name)}


def _abbreviations(sentences: list[Sentence], vocabulary: Vocabulary) -> tuple[Abbreviation, ...]:
    """The symbols that the user typed, and that reading wrote out."""
    keys = {key for sentence in sentences for key in sentence.conventional}
    # A proof takes x < y apart, into x <= y and x != y.
    keys |= {(f"{name}=", 2) for name in ("<", ">") if (name, 2) in keys}
    defined = [Abbreviation(head, body) for head, body in vocabulary.defined()]
    return (*_conventions(keys), *_other_spellings(sorted(keys)), *defined)


def _conventions(keys: Collection[Key]) -> Iterator[Abbreviation]:
    """Our reading of the orders, and of J0 and J1."""
    for name in ORDERS:
        if (name, 2) in keys:
            body = _without_quantifiers(f"x {name} y")
            yield Abbreviation(Node("relation", _PARAMETERS, name), body, conventional=True)
    for name in ("J0", "J1"):
        if (name, 1) in keys:
            body = _without_quantifiers(f"{name}(x) = x").parts[0]
            yield Abbreviation(Node("apply", _PARAMETERS[:1], name), body, conventional=True)


def _without_quantifiers(text: str) -> Node:
    formula, _ = read_sentence(text, (), bochvar=True)
    while formula.kind == "all":
        formula = formula.parts[0]
    return formula


def _other_spellings(keys: Iterable[Key]) -> Iterator[Abbreviation]:
    """The user's signs for our own operations, such as + for the join."""
    for name, arity in keys:
        kind = operation_of((name, arity))
        if kind and name not in PLAIN_SPELLINGS:
            parameters = _PARAMETERS[:arity]
            yield Abbreviation(Node("apply", parameters, name), Node(kind, parameters))


def _as_typed(sentence: Sentence) -> Node:
    """A sentence with the user's defined symbols and spellings, and with its quantifiers."""
    stated = _stated(sentence)
    if sentence.written is None:
        return stated
    constants = stated.free()
    variables = [name for name in sentence.written.free() if name not in constants]
    spellings = Abbreviator(_other_spellings(sorted(sentence.conventional)))
    return quantified("all", variables, spellings(sentence.written))
