"""A proof as plain text. Lines are broken between words, and never inside a formula."""

from collections.abc import Iterator, Sequence

from catalogue.proofs.passages import AlgebraName, Article, Assignment, Passage, Quoted, Words
from catalogue.syntax.printing import ASCII, UNICODE, Notation, printed

_WIDTH = 88
_UNBREAKABLE_SPACE = "\0"


def as_text(article: Article, ascii_only: bool = False) -> str:
    notation = ASCII if ascii_only else UNICODE
    end = "QED" if ascii_only else "∎"
    blocks = [_block("Theorem.", article.statement, "", notation)]
    if article.lemmas:
        blocks.append(_block("", article.before_lemmas, "", notation))
    for lemma in article.lemmas:
        statement = _block(f"Lemma {lemma.label}.", [Passage(lemma.statement)], "", notation)
        blocks.append(statement + _block("Proof.", lemma.proof, end, notation))
    title = "Proof of the theorem." if article.lemmas else "Proof."
    blocks.append(_block(title, article.proof, end, notation))
    if article.remarks:
        blocks.append(_block("", [Passage(article.remarks)], "", notation))
    return "\n".join(blocks)


def _block(title: str, passages: Sequence[Passage], end: str, notation: Notation) -> str:
    """The title runs into a first paragraph, and stands alone before a list or a case."""
    lines: list[str] = []
    for position, passage in enumerate(passages):
        runs_in = position == 0 and not (passage.label or passage.heading)
        if position == 0 and title and not runs_in:
            lines.append(title)
        lines += _passage(passage, title if runs_in else passage.heading, notation)
    if end:
        lines[-1] += f" {end}"
    return "".join(f"{line}\n" for line in lines).replace(_UNBREAKABLE_SPACE, " ")


def _passage(passage: Passage, heading: str, notation: Notation) -> Iterator[str]:
    margin = "  " * passage.depth
    if passage.heading:
        margin = "  " * (passage.depth - 1)
    first = f"{margin or '  '}({passage.label}) " if passage.label else margin
    hanging = " " * len(first) if passage.label else "  " * passage.depth
    yield from _wrapped(f"{heading} {_words(passage.words, notation)}", first, hanging)
    if passage.chain:
        yield from (f"{hanging}    {row}" for row in _chain(passage, notation))
    if passage.after_chain:
        yield from _wrapped(_words(passage.after_chain, notation), hanging, hanging)


def _wrapped(text: str, first: str, hanging: str) -> Iterator[str]:
    opening, *words = text.split()
    line = first + opening
    for word in words:
        if len(line) + 1 + len(word) > _WIDTH:
            yield line
            line = hanging + word
        else:
            line += f" {word}"
    yield line


def _chain(passage: Passage, notation: Notation) -> Iterator[str]:
    assert passage.chain_start
    start = printed(passage.chain_start, notation)
    terms = [printed(row.term, notation) for row in passage.chain]
    reasons = [_words(row.reason, notation) for row in passage.chain]
    reasons[-1] += "."
    width = max(map(len, terms))
    if len(start) + width + max(map(len, reasons)) > _WIDTH - 16:
        yield start
        start = " "
    for term, reason in zip(terms, reasons, strict=True):
        yield f"{start} = {term:{width}}    {reason}"
        start = " " * len(start)


def _words(words: Words, notation: Notation) -> str:
    pieces = []
    for word in words:
        match word:
            case str():
                pieces.append(word.replace("Case ", f"Case{_UNBREAKABLE_SPACE}"))
            case AlgebraName():
                pieces.append(word.letters + word.subscript)
            case Quoted():
                pieces.append(f'"{word.text}"')
            case Assignment():
                assignment = " := ".join(printed(side, notation) for side in word)
                pieces.append(assignment.replace(" ", _UNBREAKABLE_SPACE))
            case _:
                pieces.append(printed(word, notation).replace(" ", _UNBREAKABLE_SPACE))
    return "".join(pieces)
