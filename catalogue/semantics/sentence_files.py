"""A file of sentences to check in one algebra.

The file may have the lists of Mace4, and then its assumptions and its goals are all checked.
Otherwise it has one sentence to a line, or a full stop after each sentence. A sentence may run over
several lines, wherever it is plain that one of them is not a whole sentence.
"""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from catalogue.errors import InputError, ReadError
from catalogue.ibsl.added import Symbol
from catalogue.semantics.conditions import read_in_algebra
from catalogue.syntax.definitions import given
from catalogue.syntax.meaning import Sentence, close
from catalogue.syntax.naming import is_letter
from catalogue.syntax.nodes import ADDED, Node
from catalogue.syntax.pasted import as_scanned
from catalogue.syntax.problems import read_sentences
from catalogue.syntax.spellings import INFIX_SIGNS
from catalogue.syntax.tokens import FormulaError
from catalogue.syntax.vocabulary import Topic, Vocabulary

_MACE4_LIST = re.compile(r"^[^%\n]*\b(formulas|clauses)\s*\(", re.MULTILINE)
# A # starts a comment too, unless it starts a label such as `# label(a)`.
_COMMENT = re.compile(r"%.*|^\s*#(?!\s*\w+\().*")
_AFTER_FULL_STOP = re.compile(r"(?<=\.)\s")
_INFIX = "|".join(
    rf"\b{sign}\b" if sign.isalpha() else re.escape(sign) for sign in sorted(INFIX_SIGNS)
)
_QUANTIFIER = r"(?:\ball|\bexists|[∀∃])\s*\w+(?:[.:]?|(?:[\s,]+\w+)+[.:])"
_CANNOT_END = re.compile(rf"(?:[-(,¬]|{_INFIX}|{_QUANTIFIER})$")
_CANNOT_START = re.compile(rf"[)#]|(?:{_INFIX})(?<!and)(?<!or)|(?:and|or)\b(?!\()")


class SentenceOfFile(NamedTuple):
    text: str
    sentence: Sentence
    vocabulary: Vocabulary
    notes: tuple[str, ...]
    """The notes on reading it."""

    @property
    def node(self) -> Node:
        return self.sentence.node


def sentences_in(
    text: str,
    define: Sequence[str],
    bochvar: bool,
    symbols: Sequence[Symbol],
    elements: Collection[object] = (),
) -> list[SentenceOfFile]:
    """The sentences of a file, about an algebra with these added symbols and names of elements."""
    if _MACE4_LIST.search(text):
        return _in_lists(text, define, bochvar, symbols)
    found = []
    for line, sentence in _sentence_texts(text):
        try:
            read, vocabulary = read_in_algebra(sentence, define, bochvar, symbols, elements)
        except InputError as error:
            raise ReadError(line, str(error)) from None
        notes = tuple(vocabulary.notes)
        found.append(SentenceOfFile(sentence.removesuffix("."), read, vocabulary, notes))
    if not found:
        raise ReadError(None, "there is no sentence in this file")
    return found


def _in_lists(
    text: str, define: Sequence[str], bochvar: bool, symbols: Sequence[Symbol]
) -> list[SentenceOfFile]:
    vocabulary = Vocabulary.of_algebra(bochvar, symbols)
    definitions = given(define, vocabulary, adds_symbols=True)
    assumptions, goals = read_sentences(text, vocabulary, definitions)
    # A goal that holds whatever its constants are holds with variables in their place.
    sentences = assumptions + [
        goal._replace(node=close("all", list(filter(is_letter, goal.node.free())), goal.node))
        for goal in goals
    ]
    whole = Node("and", tuple(sentence.node for sentence in sentences))
    added = {node.name for node in whole.walk() if node.kind in ADDED}
    if unknown := [*whole.free(), *sorted(added - {symbol.name for symbol in symbols})]:
        raise ReadError(None, f"{unknown[0]} has no meaning in this algebra")
    notes = vocabulary.notes_on(Topic.READING)
    return [
        SentenceOfFile(" ".join(sentence.text.split()), sentence, vocabulary, notes)
        for sentence in sentences
    ]


def _sentence_texts(text: str) -> Iterator[tuple[int, str]]:
    """Each sentence, with the number of the line on which it starts."""
    first_line, sentence = 0, ""
    for line, piece in _pieces(text):
        if sentence and _continues(sentence, piece):
            sentence += f" {piece}"
            continue
        if sentence:
            yield first_line, sentence
        first_line, sentence = line, piece
    if sentence:
        yield first_line, sentence


def _pieces(text: str) -> Iterator[tuple[int, str]]:
    """The text without comments, cut at the ends of lines and at full stops."""
    for number, line in enumerate(text.splitlines(), 1):
        for piece in _AFTER_FULL_STOP.split(_COMMENT.sub("", line)):
            if _without_latex(piece):
                yield number, piece.strip()


def _continues(sentence: str, piece: str) -> bool:
    """Whether a sentence ends inside a formula, or the next piece cannot start one."""
    sentence, piece = _without_latex(sentence), _without_latex(piece)
    if _CANNOT_END.search(sentence) or sentence.count("(") > sentence.count(")"):
        return True
    return bool(_CANNOT_START.match(piece)) and not sentence.endswith(".")


def _without_latex(piece: str) -> str:
    """A fault is left for the reader of the whole sentence, which names its line."""
    try:
        return as_scanned(piece).strip()
    except FormulaError:
        return piece.strip()
