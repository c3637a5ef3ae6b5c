"""Reading all the sentences of one question, in the order that their meanings depend on.

What a symbol means in one sentence can depend on the others. So `read_question` has these steps:

1. The definitions are parsed, which declares their signs.
2. The file is read, if there is one. The rest of the question is parsed for its symbols, since a
   `*` in an axiom is a new operation if `^` stands anywhere beside it.
3. The axioms are read. They and the file are the only sentences that may bring new symbols.
4. The sentences to satisfy and to fail are read, with the vocabulary that is now complete.
"""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

from catalogue.syntax.definitions import Candidate, given, note_lookalike, resolve
from catalogue.syntax.grammar import Key, parse
from catalogue.syntax.meaning import Reader, Sentence, symbols_of_terms
from catalogue.syntax.problems import Company, read_sentences
from catalogue.syntax.vocabulary import (
    PLAIN_SPELLINGS,
    SIGNATURE,
    Vocabulary,
    convention,
    operation_of,
)


class QuestionTexts(NamedTuple):
    """A question as the user gave it."""

    satisfies: Sequence[str]
    fails: Sequence[str]
    define: Sequence[str]
    axioms: Sequence[str]
    problem: str | None
    """The text of an input file for Mace4."""


def read_question(
    texts: QuestionTexts, vocabulary: Vocabulary, earlier_reading: bool = False
) -> tuple[list[Sentence], list[Sentence]]:
    """The sentences that have to hold, and those that have to fail.

    Those of the file come first in both lists, and the axioms come last.
    """
    brings_symbols = bool(texts.axioms) or texts.problem is not None
    definitions = given(texts.define, vocabulary, adds_symbols=brings_symbols)

    @cache
    def company() -> Company:
        found = _company(texts, definitions, vocabulary)
        if earlier_reading:  # Only the file, or else the axioms, made a `*` new.
            return Company(found.in_axioms) if texts.problem is None else Company()
        return found

    assumptions: list[Sentence] = []
    goals: list[Sentence] = []
    if texts.problem is None:
        defined = {definition.head.key for definition in definitions}
        vocabulary.add_second_spellings(company().in_axioms - defined, company().elsewhere)
        resolve(definitions)
    else:
        assumptions, goals = read_sentences(texts.problem, vocabulary, definitions, company)

    axioms = [_read_axiom(text, vocabulary) for text in texts.axioms]
    for key in _conventional_operations(axioms):
        advice = "a new operation needs another symbol"
        vocabulary.note(f"{key[0]} is read as {convention(key)}: {advice}")

    satisfied = [_read_assumption(text, vocabulary) for text in texts.satisfies]
    failed = [read_goal(text, vocabulary) for text in texts.fails]
    if brings_symbols:
        _note_second_spellings(satisfied + failed, company(), vocabulary)
    return assumptions + satisfied + axioms, goals + failed


def read_goal(text: str, vocabulary: Vocabulary) -> Sentence:
    """A sentence that is to be proved, refuted or checked."""
    parsed, tree = parse(text, vocabulary.operators)
    return Reader(parsed, vocabulary).sentence(tree, text)


def _read_axiom(text: str, vocabulary: Vocabulary) -> Sentence:
    parsed, tree = parse(text, vocabulary.operators)
    return Reader(parsed, vocabulary, adds_symbols=True).sentence(tree, text)


def _read_assumption(text: str, vocabulary: Vocabulary) -> Sentence:
    parsed, tree = parse(text, vocabulary.operators)
    reader = Reader(parsed, vocabulary)
    sentence = reader.sentence(tree, text)
    note_lookalike(reader, tree)
    return sentence


def _company(texts: QuestionTexts, definitions: list[Candidate], vocabulary: Vocabulary) -> Company:
    """The symbols of a question outside its file, which decide whether a `*` or a `+` is new."""
    axioms = [parse(text, vocabulary.operators)[1] for text in texts.axioms]
    others = [parse(text, vocabulary.operators)[1] for text in (*texts.satisfies, *texts.fails)]
    others += [definition.body for definition in definitions]
    return Company(
        in_axioms=frozenset(key for tree in axioms for key in tree.free_keys()),
        elsewhere=frozenset(key for tree in others for key in symbols_of_terms(tree)),
    )


def _conventional_operations(sentences: Iterable[Sentence]) -> list[Key]:
    """The symbols that they read as the join, the meet, the negation, 0 or 1 by convention."""
    keys = {key for sentence in sentences for key in sentence.conventional}
    return sorted(filter(operation_of, keys))


def _note_second_spellings(
    sentences: Iterable[Sentence], company: Company, vocabulary: Vocabulary
) -> None:
    """Outside the axioms no symbol is new, so a `*` is the meet even beside a `^`. Say so."""
    written = {SIGNATURE.get(key) for key in company.in_axioms | company.elsewhere if key[1]}
    for key in _conventional_operations(sentences):
        if operation_of(key) in written and key[0] not in PLAIN_SPELLINGS:
            advice = "a new operation needs an axiom"
            vocabulary.note(f"{key[0]} is read as {convention(key)}: {advice}")
