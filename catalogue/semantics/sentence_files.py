"""A file of sentences: one to a line, or each with a full stop, or in the lists of Mace4."""

import re
from collections.abc import Iterator, Sequence

from catalogue.errors import InputError, ReadError
from catalogue.ibsl.added import Symbol
from catalogue.semantics.conditions import read_sentence
from catalogue.syntax.definitions import given
from catalogue.syntax.nodes import Node
from catalogue.syntax.problems import read_sentences
from catalogue.syntax.vocabulary import Vocabulary

# A line goes on where it ends inside a formula, or where the next cannot start one.
_OPEN_END = re.compile(r"(?:[-&|=<>^(,→↔∧∨]|\bv|(?:\ball|\bexists|[∀∃])\s*\w+[.:]?)$")
_NO_START = re.compile(r"[&|=<>^)→↔∧∨#]|->|!=|v\b")


def _pieces(text: str) -> Iterator[tuple[int, str]]:
    first, sentence = 0, ""
    for number, line in enumerate(text.splitlines(), 1):
        bare = re.sub(r"%.*|^\s*#(?!\s*\w+\().*", "", line)
        for piece in filter(None, map(str.strip, re.split(r"(?<=\.)\s", bare))):
            unfinished = _OPEN_END.search(sentence) or sentence.count("(") > sentence.count(")")
            if sentence and (unfinished or (_NO_START.match(piece) and sentence[-1] != ".")):
                sentence += f" {piece}"
            else:
                yield from [(first, sentence)] * bool(sentence)
                first, sentence = number, piece
    yield from [(first, sentence)] * bool(sentence)


def sentences_in(
    text: str, define: Sequence[str], bochvar: bool, symbols: Sequence[Symbol]
) -> list[tuple[str, Node, tuple[str, ...]]]:
    """Each with its text, and the notes on reading it."""
    if re.search(r"^[^%\n]*\b(formulas|clauses)\s*\(", text, re.MULTILINE):
        vocabulary = Vocabulary(bochvar, one_algebra=True)
        for each in symbols:
            vocabulary.add(each)
        holding, failing = read_sentences(text, vocabulary, given(define, vocabulary))
        whole = Node("and", tuple(each.node for each in holding + failing))
        used = {each.name for each in whole.walk() if each.kind in ("apply", "relation")}
        for name in [*whole.free(), *sorted(used - {each.name for each in symbols})]:
            raise ReadError(None, f"{name} has no meaning in this algebra")
        notes = tuple(each for each in vocabulary.notes if "is read as" in each)
        return [(" ".join(x.text.split()), x.node, notes) for x in holding + failing]
    found = []
    for line, sentence in _pieces(text):
        try:
            found.append(
                (sentence.removesuffix("."), *read_sentence(sentence, define, bochvar, symbols))
            )
        except InputError as error:
            raise ReadError(line, str(error)) from None
    if not found:
        raise ReadError(None, "there is no sentence in this file")
    return found
