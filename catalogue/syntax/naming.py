"""Names: their subscripts, and whether they may have swallowed an operator.

Unicode counts many raised signs as letters, and an operator that is a word needs a space after it.
So `p²`, `ā` and `J2q` each look like one name to a program, and like a term to a logician. Reading
such a term as a variable would answer another question. We refuse the names that are almost surely
terms, and add a note for those that only may be. Subscripts are indices, and belong to the name.
"""

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from catalogue.errors import quoted

# Letters that are drawn like | || ! v ^ or a raised bottom, or as a raised stroke.
_LIKE_OPERATORS = "ǀǁǂǃᐯᐱᗮᴠᴧʌɅⅴⅤꞌꞋⸯˇ"
# The tilde, the macron and the overline, which are all written for a complement.
_BARS = frozenset("\u0303\u0304\u0305")
_VARIABLE = r"[^\W\d_](?:_?\d+)?"
_INFIX_WORDS = "v|V|ν|Λ|(?i:and|or|implies|iff|vee|wedge|join|meet)"
_PREFIX_WORDS = ("not", "Not", "NOT", "neg", "lnot", "non", "comp", "c", "N")
_POSTFIX_WORDS = "c|bar|comp|prime"
_INDEXED = re.compile(r"(.*?[^\d_])_?([0-9]+)|([^_]+)_([^\W_]+)")


class IndexedName(NamedTuple):
    """A name in two parts. `x1`, `x_1` and `x₁` all have the stem `x` and the subscript `1`."""

    stem: str
    subscript: str

    @classmethod
    def of(cls, name: str) -> "IndexedName":
        if not (found := _INDEXED.fullmatch(unicodedata.normalize("NFKC", name))):
            return cls(name, "")
        return cls(found[1] or found[3], found[2] or found[4])


def is_letter(name: str) -> bool:
    """Whether a name is one letter of any alphabet, perhaps with an index."""
    return bool(re.fullmatch(r"[^\W\d_](?:_?[0-9₀-₉]+|_[^\W_]|[ᵢⱼₖₘₙ])?", name))


def _is_sign(character: str) -> bool:
    """Whether a character that Unicode allows in a word is more likely to be an operator."""
    is_raised = unicodedata.decomposition(character).startswith("<super>")
    is_modifier = unicodedata.name(character, "").startswith("MODIFIER LETTER")
    return is_raised or is_modifier or character in _LIKE_OPERATORS


def why_refused(name: str, external: bool) -> str | None:
    """Why this cannot be taken for a name. `external` says whether J0, J1 and J2 have a meaning."""
    if sign := next(filter(_is_sign, name), None):
        return (
            f"{quoted(sign)} in {quoted(name)} could be an operator or part of a name: write ' for "
            "the negation, v and ^ for the join and the meet, and a subscript for an index"
        )
    decomposed = unicodedata.normalize("NFKD", name)
    unbarred = "".join(character for character in decomposed if character not in _BARS)
    if unbarred != decomposed and re.fullmatch(_VARIABLE, unbarred):
        return f"the mark on {quoted(name)} could be a negation: write {unbarred}' or another name"
    if external and (glued := re.fullmatch(r"J_?([012])_?([^\W\d_]\w*)", decomposed)):
        return f"{quoted(name)} could be one name: write J{glued[1]}({glued[2]}), with brackets"
    return None


def note_on_gluing(name: str, unary_symbols: Iterable[str]) -> str | None:
    """A note for a variable whose name reads like a term without its spaces or brackets."""
    text = unicodedata.normalize("NFKC", name)
    operand = rf"(?:{_VARIABLE}|[01])"
    if "v" in text[1:-1]:
        return f"{name} is read as one variable: put spaces around v"
    if glued := re.fullmatch(rf"{operand}(?:_?({_INFIX_WORDS})_?{operand})+", text):
        return f"{name} is read as one variable, and {glued[1]} in it as no operator"
    prefixes = "|".join(map(re.escape, [*_PREFIX_WORDS, *unary_symbols]))
    glued = (
        re.fullmatch(rf"({prefixes}){{1,3}}_?{_VARIABLE}", text)
        or re.fullmatch(r"(J_?[012])_?[01]", text)
        or re.fullmatch(rf"{_VARIABLE}_?({_POSTFIX_WORDS})", text)
    )
    if glued:
        return f"{name} is read as one variable, and {glued[1]} in it as no operator"
    return None
