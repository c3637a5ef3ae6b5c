"""Text as people type it, with the characters that word processors put in for plain ones."""

import re
from collections.abc import Iterable

from catalogue.errors import LimitError, quoted

# More digits than any size or any ID within the limits has.
_DIGITS = 2_000
_PLAIN = str.maketrans(
    dict.fromkeys("\xa0\u2002\u2003\u2007\u2009\u200a\u202f\u3000", " ")
    | dict.fromkeys("\ufeff\u200b\x1a", "")
    | dict.fromkeys("’‘′´", "'")
    | dict.fromkeys("“”", '"')
    | {"″": "''", "−": "-", "–": "-"}
)
RETURNS_END_COMMENTS = (
    "this file has no line feeds, so a carriage return ends each comment: Mace4 would take all "
    "that follows the first % for a comment"
)


def plain(text: str) -> str:
    """The text with ordinary spaces, quotes and dashes."""
    return text if text.isascii() and "\x1a" not in text else text.translate(_PLAIN)


def looks_like_a_formula(text: str) -> bool:
    """Whether a text has a sign of formulas, and does not end as the name of a file does."""
    has_sign = re.search(r"[=<>&|≈≠≤≥∨∧¬]|\w\(|\\(approx|[lgn]eq?)\b", text)
    return bool(has_sign) and not re.search(r"\w\.[A-Za-z]\w*$", text)


def as_list(texts: str | Iterable[str]) -> list[str]:
    """One text, or several."""
    return [texts] if isinstance(texts, str) else list(texts)


def listed(words: Iterable[str]) -> str:
    """The words as a sentence lists them: "a", "a and b", or "a, b and c"."""
    *others, last = words
    return f"{', '.join(others)} and {last}" if others else last


def integer(digits: str) -> int:
    if len(digits) > _DIGITS:
        raise LimitError(f"the number {quoted(digits)} is past every limit")
    return int(digits)
