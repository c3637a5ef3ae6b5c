"""What a name or a caption says that an operation is.

A *role* is one of the texts "join", "meet" and "neg". `role_of` gives the role of a name, and
`mentions` the roles that a caption speaks of. The plain names are in `ibsl/names.py`. A further
word or sign that only hints at a role goes into `_HINTS` here.
"""

import re
from functools import lru_cache

from catalogue.ibsl.names import JOINS, MEETS, NEGATIONS

ARITIES = {"join": 2, "meet": 2, "neg": 1}
KNOWN = (
    dict.fromkeys(JOINS, "join") | dict.fromkeys(MEETS, "meet") | dict.fromkeys(NEGATIONS, "neg")
)
"""The role of each plain name, in small letters."""
WEAK = frozenset({"+", "*", "j", "m", "-", "~", "c", "!"})
"""Known names that people also give to operations of their own. They yield to the other names."""
NEVER_MEANT = re.compile(r"f[0-9]+|J_?[012]")
"""Mace4's Skolem functions, and the further operations of a Bochvar algebra."""
VARIABLE = r"(?:[abpqxyzABPQXYαβφψϕ])"
"""A pattern for the letters that stand for arguments in a heading such as `p ∨ q`."""

_HINTS = {
    "join": "join joins or disjunction disj vee lor sup supremum lub sqcup cup curlyvee bigvee max "
    "∨ ⋁ ⊔ ∪ ⋎ ⩔ \\/",
    "meet": "meet meets and conjunction conj wedge land inf infimum glb sqcap cap curlywedge "
    "bigwedge barwedge min ∧ ⋀ ⊓ ∩ ⋏ ⩓ /\\ & &&",
    "neg": "neg not negation negations lnot complement complements complementation involution "
    "¬ ∼ ~",
}
_ROLE_OF_HINT = {hint: role for role, hints in _HINTS.items() for hint in hints.split()}

# A word, also as a part of weak_meet or WeakMeet, or a sign of one or two characters.
_TOKEN = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\\/|/\\|[-=]>|&&|[^\w\s]")
# Hints in their everyday use, where they name no operation.
_ENGLISH = re.compile(
    rf"(?<=\S )(?:and|or|&)(?= \S)(?! (?:{VARIABLE}|table|operation)\b)"  # "rows and columns"
    rf"|\b[Nn]ot(?= (?!(?:{VARIABLE}|table)\b)\w)"  # "not designated"
    r"|(?<=\w)~(?=\S)"  # TeX's tie, as in "Table~1"
)
_ARROWS = {"->", "=>", *"→⇒⊃↔⇔≡≤="}
_INDEXED_SIGN = re.compile(r"([v^+*'-])[_^]\w+")
# A superscript or a bar, as in x^c, x* and x̄.
_MARK_OF_NEGATION = re.compile(r"\^?[*⊥c]|[a-z]?[\u0304\u0305]|[āȳ]")
# An equation that is not the start of a set, an arrow, or a word such as "swaps" or "fixes".
_DEFINES_A_MAP = re.compile(r"=(?! *\{[^:]*$)|[→↦]|->|swap|fix")


def mentions(text: str) -> dict[str, str]:
    """The roles that a caption names, in its order, each with its word."""
    words: dict[str, str] = {}
    for token in _TOKEN.findall(_ENGLISH.sub("", text)):
        if role := _ROLE_OF_HINT.get(token.lower()):
            words.setdefault(role, token)
    return words


def _is_compound(name: str) -> bool:
    """Whether a heading is a term with several connectives, such as `¬p ∨ q` or `p' ∧ q`."""
    tokens = _TOKEN.findall(name)
    signs = [token for token in tokens if token in _ROLE_OF_HINT and not token.isalpha()]
    if len(signs) > 1 or len(mentions(name)) > 1 or _ARROWS.intersection(tokens):
        return True
    return bool(signs and re.search(r"[\w)]'", name))


@lru_cache(maxsize=256)
def role_of(name: str) -> str | None:
    """By a known name, or by one that has only been decorated, as in ∧_w or weak_meet."""
    if name.lower() in KNOWN:
        return KNOWN[name.lower()]
    if indexed := _INDEXED_SIGN.fullmatch(name):
        return KNOWN[indexed[1]]
    if _MARK_OF_NEGATION.fullmatch(name):
        return "neg"
    without_indices = re.sub(r"(?<=[∨∧¬])[_^]\S+", "", name)
    if _is_compound(without_indices):
        return None
    return next(iter(mentions(without_indices)), None)


def may_negate(text: str) -> bool:
    """Whether a text looks as if it defined the negation."""
    return "neg" in mentions(text) or bool(_DEFINES_A_MAP.search(text))
