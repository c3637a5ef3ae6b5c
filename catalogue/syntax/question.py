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

from catalogue.errors import quoted
from catalogue.syntax.definitions import Candidate, given, note_lookalike, resolve
from catalogue.syntax.grammar import Key
from catalogue.syntax.meaning import Reader, Sentence, symbols_of_terms
from catalogue.syntax.parsing import parse_sentence
from catalogue.syntax.problems import Company, read_sentences
from catalogue.syntax.vocabulary import (
    BORROWED,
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
            in_axioms = found.in_axioms if texts.problem is None else frozenset()
            return Company(in_axioms, borrowed=frozenset(BORROWED))
        return found

    assumptions: list[Sentence] = []
    goals: list[Sentence] = []
    if texts.problem is None:
        defined = {definition.head.key for definition in definitions}
        vocabulary.add_second_spellings(company().in_axioms - defined, company().elsewhere)
        vocabulary.add_borrowed(company().borrowed - defined)
        resolve(definitions)
    else:
        assumptions, goals = read_sentences(texts.problem, vocabulary, definitions, company)

    axioms = [_read_axiom(text, vocabulary) for text in texts.axioms]
    _note_signs_of_axioms(axioms, company(), vocabulary)

    satisfied = [_read_assumption(text, vocabulary) for text in texts.satisfies]
    failed = read_goals(texts.fails, vocabulary)
    if brings_symbols:
        _note_second_spellings(satisfied + failed, company(), vocabulary)
    return assumptions + satisfied + axioms, goals + failed


def read_goals(texts: Sequence[str], vocabulary: Vocabulary) -> list[Sentence]:
    """Sentences that are to be proved, refuted or checked. Any letter in them is a variable.

    A sentence fails for some value of a variable just when it fails for some value of a new
    constant, so the two readings agree. They would differ for a letter that two sentences share.
    """
    goals = []
    earlier_letters: set[str] = set()
    for text in texts:
        parsed, tree = parse_sentence(text, vocabulary.operators)
        reader = Reader(parsed, vocabulary, any_letter=True)
        goals.append(reader.sentence(tree, text))
        for name, token in reader.letters.items():
            if name in earlier_letters:
                reader.fail(
                    token,
                    f"{quoted(name)} could be a constant or a variable, since another sentence "
                    "that has to fail has it too: use a letter from u to z for a variable",
                )
        earlier_letters.update(reader.letters)
    return goals


def _read_axiom(text: str, vocabulary: Vocabulary) -> Sentence:
    parsed, tree = parse_sentence(text, vocabulary.operators)
    return Reader(parsed, vocabulary, adds_symbols=True).sentence(tree, text)


def _read_assumption(text: str, vocabulary: Vocabulary) -> Sentence:
    parsed, tree = parse_sentence(text, vocabulary.operators)
    reader = Reader(parsed, vocabulary)
    sentence = reader.sentence(tree, text)
    note_lookalike(reader, tree)
    return sentence


def _company(texts: QuestionTexts, definitions: list[Candidate], vocabulary: Vocabulary) -> Company:
    """The symbols of a question outside its file, which decide whether a `*` or a `+` is new."""
    axioms = [parse_sentence(text, vocabulary.operators)[1] for text in texts.axioms]
    others = [
        parse_sentence(text, vocabulary.operators)[1] for text in (*texts.satisfies, *texts.fails)
    ]
    others += [definition.body for definition in definitions]
    # In Lean ⊔ and ⊓ are the lattice operations, so an axiom from Lean does not make them new.
    not_lean = [tree for tree in axioms if not any(part.is_lean_binder for part in tree.walk())]
    return Company(
        borrowed=frozenset(BORROWED).intersection(
            key for tree in not_lean for key in symbols_of_terms(tree)
        ),
        in_axioms=frozenset(key for tree in axioms for key in tree.free_keys()),
        elsewhere=frozenset(key for tree in others for key in symbols_of_terms(tree)),
    )


def _conventional_operations(sentences: Iterable[Sentence]) -> list[Key]:
    """The symbols that they read as the join, the meet, the negation, 0 or 1 by convention."""
    keys = {key for sentence in sentences for key in sentence.conventional}
    return sorted(filter(operation_of, keys))


def _note_signs_of_axioms(axioms: list[Sentence], company: Company, vocabulary: Vocabulary) -> None:
    """Say how the axioms are read where a sign could be one of our operations or a new one."""
    for key in _conventional_operations(axioms):
        if key not in BORROWED:
            advice = "a new operation needs another symbol"
            vocabulary.note(f"{key[0]} is read as {convention(key)}: {advice}")
    written = {SIGNATURE.get(key) for key in company.in_axioms | company.elsewhere}
    for key in sorted(company.borrowed & company.in_axioms):
        if key[0] in vocabulary.symbols and BORROWED[key] not in written:
            ours = next(sign for (sign, _), kind in SIGNATURE.items() if kind == BORROWED[key])
            vocabulary.note(
                f"{key[0]} is read as a new operation, since an axiom has it: write {ours} for "
                f"{convention(key)}"
            )


def _note_second_spellings(
    sentences: Iterable[Sentence], company: Company, vocabulary: Vocabulary
) -> None:
    """Outside the axioms no symbol is new, so a `*` is the meet even beside a `^`. Say so."""
    written = {SIGNATURE.get(key) for key in company.in_axioms | company.elsewhere if key[1]}
    for key in _conventional_operations(sentences):
        if operation_of(key) in written and key[0] not in PLAIN_SPELLINGS:
            advice = "a new operation needs an axiom"
            vocabulary.note(f"{key[0]} is read as {convention(key)}: {advice}")
