"""A sequent as a paper writes it, such as `p, p → q ⊢ q`, cut into its formulas.

In a weak Kleene logic two premises differ from their conjunction. So a comma is never read as a
connective here, as it is in a first-order sentence.
"""

import re
from collections.abc import Sequence

from catalogue.arguments.spelling import plain
from catalogue.errors import InputError, quoted
from catalogue.syntax.grammar import check_length
from catalogue.syntax.pasted import as_scanned
from catalogue.syntax.spellings import TURNSTILES


def split_sequent(
    premises: Sequence[str], conclusion: str, define: Sequence[str] = ()
) -> tuple[list[str], str]:
    """The premises one by one, and the conclusion. A turnstile that is defined is an operation."""
    turnstiles = [sign for sign in TURNSTILES if not any(sign in str(text) for text in define)]
    *left_sides, last = _cut(conclusion, turnstiles)
    if len(left_sides) > 1:
        raise InputError(f"{quoted(conclusion)} has more than one turnstile")
    if len(_cut(last, [","])) > 1:
        raise InputError(
            f"{quoted(last)} is a list, and a sequent has one conclusion: put ⊢ or |= after the "
            "premises, as in p, q ⊢ r"
        )
    lists = [*premises, *filter(None, left_sides)]
    return [premise for text in lists for premise in _cut(text, [","])], last


def _cut(text: str, separators: Sequence[str]) -> list[str]:
    """The pieces between the separators that stand outside all brackets.

    A text with no such separator is returned as it was typed.
    """
    if not isinstance(text, str):
        return [text]  # The parser says what is wrong with it.
    check_length(len(text))
    scanned = as_scanned(plain(text)).rstrip().removesuffix(",")
    pieces, start, depth = [], 0, 0
    for found in re.finditer("|".join(map(re.escape, [*"()[]", *separators])), scanned):
        depth += {"(": 1, "[": 1, ")": -1, "]": -1}.get(found[0], 0)
        if found[0] in separators and not depth:
            pieces.append(scanned[start : found.start()])
            start = found.end()
    if not pieces:
        return [text]
    return [" ".join(piece.split()) for piece in (*pieces, scanned[start:])]
