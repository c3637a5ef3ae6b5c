"""The theorem that a question states, as the writer of proofs needs it: formulas, not text."""

import re
from collections.abc import Iterable, Iterator

from catalogue.ibsl.added import Symbol
from catalogue.proofs.abbreviations import Abbreviator, matched
from catalogue.proofs.normal_forms import negations_pushed_in
from catalogue.proofs.written import Abbreviation, Labelled, Theorem
from catalogue.questions.premises import Origin, premises_of
from catalogue.semantics.conditions import read_sentence
from catalogue.sets.selection import Selection
from catalogue.syntax.grammar import Key
from catalogue.syntax.meaning import Sentence
from catalogue.syntax.nodes import ADDED, Kind, Node, variable
from catalogue.syntax.vocabulary import ORDERS, PLAIN_SPELLINGS, Vocabulary, operation_of
from catalogue.workbench.core import title_of

_PROVER9_LABEL = re.compile(r"#\s*label\s*\(\s*\"?([^()\"]{1,40}?)\"?\s*\)")
_OUR_LABEL = re.compile(r"[ACFHL]?[0-9]+|goal")
_PARAMETERS = (variable("x"), variable("y"))


def theorem_of(asked: Selection) -> tuple[Theorem, dict[str, Labelled]]:
    """The theorem, and what its proof may cite, under the labels that the checker has for it."""
    conditions = asked.conditions
    assert conditions
    goal, *failing = conditions.failing
    sentences = [*conditions.holding, *conditions.failing]
    defined = list(_defined(conditions.vocabulary))
    keys = {key for sentence in sentences for key in sentence.conventional}
    if ("<", 2) in keys:
        keys.add(("<=", 2))  # A proof takes x < y apart.
    if (">", 2) in keys:
        keys.add((">=", 2))
    abbreviations = [*_by_convention(sorted(keys, reverse=True)), *defined]

    def labelled(label: str, sentence: Sentence) -> Labelled:
        typed = Abbreviator(_typed_in(sentence, abbreviations))(_stated(sentence))
        return Labelled(label, sentence.node, typed)

    given = {}
    for number, sentence in enumerate(conditions.holding, 1):
        given[f"A{number}"] = labelled(
            _own_label(sentence, given.values()) or f"A{number}", sentence
        )
    for number, sentence in enumerate(failing, 1):
        denied = labelled(f"F{number}", sentence)
        assert denied.typed
        formula, typed = (
            negations_pushed_in(node, False) for node in (denied.formula, denied.typed)
        )
        given[denied.label] = Labelled(denied.label, formula, typed)
    of_class = {
        label: Labelled(label, read_sentence(premise.text, (), False)[0])
        for label, premise in premises_of(asked).items()
        if premise.origin is Origin.CLASS
    }
    theorem = Theorem(
        goal=labelled("goal", goal),
        among=asked.describe().removeprefix("the "),
        assumptions=tuple(given.values()),
        class_sentences=tuple(of_class.values()),
        symbols=_symbols(sentences, conditions.vocabulary),
        abbreviations=tuple(abbreviations),
        fixed=_fixed_constants(sentences),
        bochvar=asked.bochvar,
        generators=tuple(map(title_of, asked.quasivariety or ())),
    )
    return theorem, given | of_class


def _stated(sentence: Sentence) -> Node:
    return sentence.as_stated or sentence.node


def _own_label(sentence: Sentence, earlier: Iterable[Labelled]) -> str | None:
    """The name in `# label(name)`, unless a reader could take it for another label."""
    found = _PROVER9_LABEL.search(re.sub(r"%.*", "", sentence.text))
    if not found or _OUR_LABEL.fullmatch(found[1]):
        return None
    return None if any(found[1] == other.label for other in earlier) else found[1]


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


def _defined(vocabulary: Vocabulary) -> Iterator[Abbreviation]:
    """The user's definitions. The vocabulary lists the added symbols among them too."""
    added = {(symbol.name, symbol.arity) for symbol in vocabulary.symbols.values()}
    for (name, arity), definition in vocabulary.definitions.items():
        if (name, arity) not in added:
            kind: Kind = "relation" if definition.relation else "apply"
            head = Node(kind, tuple(map(variable, definition.parameters)), name)
            yield Abbreviation(head, definition.body)


def _by_convention(keys: Iterable[Key]) -> Iterator[Abbreviation]:
    """Our reading of the orders, of J0 and J1, and of other spellings, such as + for the join."""
    for name, arity in keys:
        head = Node("apply", _PARAMETERS[:arity], name)
        if name in ORDERS:
            body = read_sentence(f"x {name} y", (), False)[0].parts[0].parts[0]
            yield Abbreviation(head._replace(kind="relation"), body, conventional=True)
        elif name in ("J0", "J1"):
            equation = read_sentence(f"{name}(x) = x", (), True)[0].parts[0]
            yield Abbreviation(head, equation.parts[0], conventional=True)
        elif (kind := operation_of((name, arity))) and name not in PLAIN_SPELLINGS:
            yield Abbreviation(head, Node(kind, head.parts))


def _typed_in(sentence: Sentence, abbreviations: list[Abbreviation]) -> list[Abbreviation]:
    def is_typed(head: Node) -> bool:
        if (head.name, len(head.parts)) in sentence.conventional:
            return True
        is_word = re.match(r"\w", head.name)
        pattern = rf"\b{re.escape(head.name)}\b" if is_word else re.escape(head.name)
        return head.name in ("<=", ">=", "->", "<->") or bool(re.search(pattern, sentence.text))

    return [abbreviation for abbreviation in abbreviations if is_typed(abbreviation.head)]
