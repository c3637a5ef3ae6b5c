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

# In `p |-q` and `p | - q` the same two characters are "or not". So they are a turnstile only at
# the start, where they can be nothing else, or with a space on both sides.
_TYPED_TURNSTILE = r"^\s*\|-|(?<=\s)\|-(?=\s)"
_TURNSTILE_WITH_SUBSCRIPT = re.compile(
    r"(?:\\vdash|\\vDash|\\models|[⊢⊨⊧]|\|=)"
    r"(?P<subscript>\s*_\s*(?:\{(?:[^{}]|\{[^{}]*\})*\}|\\?\w+(?:\{[^{}]*\})?))"
)
_FONTS_AND_MARKS = re.compile(r"\\(?:math|text)[a-z]*|[\W_]")
_LOGIC_OF_SUBSCRIPT = {
    "pwk": "pwk",
    "cl": "classical",
    "cpl": "classical",
    "classical": "classical",
    "b": "bochvar",
    "b3": "bochvar",
    "bochvar": "bochvar",
}


def _subscript_in(sequent: str) -> re.Match[str] | None:
    if not isinstance(sequent, str):
        return None  # The parser says what is wrong with it.
    check_length(len(sequent))
    return _TURNSTILE_WITH_SUBSCRIPT.search(sequent)


def without_name_of_logic(sequent: str, logic: str) -> str:
    r"""A sequent without the subscript of `\vdash_{PWK}`, which must name the chosen logic."""
    found = _subscript_in(sequent)
    if not found:
        return sequent
    name = _FONTS_AND_MARKS.sub("", found["subscript"])
    named = _LOGIC_OF_SUBSCRIPT.get(name.lower())
    if not named:
        raise InputError(
            f"the turnstile names {quoted(name)}, which is not PWK, CL or B3: for another logic, "
            "leave out the subscript and give its tables with --in"
        )
    if named != logic:
        raise InputError(
            f"the turnstile names {name}, but the logic is {logic}: choose --logic {quoted(named)}"
        )
    start, end = found.span("subscript")
    return sequent[:start].ljust(end) + sequent[end:]


def split_sequent(
    premises: Sequence[str], conclusion: str, define: Sequence[str] = ()
) -> tuple[list[str], str]:
    """The premises one by one, and the conclusion. A turnstile that is defined is an operation."""
    turnstiles = [sign for sign in TURNSTILES if not any(sign in str(text) for text in define)]
    if _subscript_in(conclusion):
        raise InputError("the logic is chosen already: leave out the subscript of the turnstile")
    *left_sides, last = _cut(conclusion, list(map(re.escape, turnstiles)))
    if not left_sides:
        *left_sides, last = _cut(conclusion, [_TYPED_TURNSTILE])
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
    """The pieces between the separators that stand outside all brackets. Each is a pattern.

    A text with no such separator is returned as it was typed.
    """
    if not isinstance(text, str):
        return [text]  # The parser says what is wrong with it.
    check_length(len(text))
    scanned = as_scanned(plain(text)).rstrip().removesuffix(",")
    pieces, start, depth = [], 0, 0
    for found in re.finditer("|".join([r"(?P<bracket>[()\[\]])", *separators]), scanned):
        depth += {"(": 1, "[": 1, ")": -1, "]": -1}.get(found[0], 0)
        if not found["bracket"] and not depth:
            pieces.append(scanned[start : found.start()])
            start = found.end()
    if not pieces:
        return [text]
    return [" ".join(piece.split()) for piece in (*pieces, scanned[start:])]
