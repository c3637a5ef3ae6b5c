"""What a name or a caption says that an operation is: the join, the meet or the negation."""

import re
from functools import lru_cache

from catalogue.ibsl.names import JOINS, MEETS, NEGATIONS

ARITIES = {"join": 2, "meet": 2, "neg": 1}
KNOWN = (
    dict.fromkeys(JOINS, "join") | dict.fromkeys(MEETS, "meet") | dict.fromkeys(NEGATIONS, "neg")
)
# People also give these names to operations of their own, so they yield to any other known name.
WEAK = frozenset({"+", "*", "j", "m", "-", "~", "c", "!"})
# Mace4's Skolem functions, and the further operations of a Bochvar algebra.
NEVER_MEANT = re.compile(r"f[0-9]+|J_?[012]")
VARIABLE = r"(?:[abpqxyzABPQXYαβφψϕ])"

_HINTS = {
    hint: role
    for role, hints in {
        "join": "join joins or disjunction disj vee lor sup supremum lub sqcup cup curlyvee bigvee "
        "max "
        "∨ ⋁ ⊔ ∪ ⋎ ⩔ \\/",
        "meet": "meet meets and conjunction conj wedge land inf infimum glb sqcap cap curlywedge "
        "bigwedge barwedge min ∧ ⋀ ⊓ ∩ ⋏ ⩓ /\\ & &&",
        "neg": "neg not negation negations lnot complement complements complementation involution "
        "¬ ∼ ~",
    }.items()
    for hint in hints.split()
}
_TOKEN = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\\/|/\\|[-=]>|&&|[^\w\s]")
# These are also words of English, where they stand among other words.
_ENGLISH = re.compile(
    rf"(?<=\S )(?:and|or|&)(?= \S)(?! (?:{VARIABLE}|table|operation)\b)"
    rf"|\b[Nn]ot(?= (?!(?:{VARIABLE}|table)\b)\w)|(?<=\w)~(?=\S)"
)
_ARROWS = {"->", "=>", *"→⇒⊃↔⇔≡≤="}
_DECORATED = re.compile(r"([v^+*'-])[_^]\w+|\^?([*⊥c])|[a-z]?[\u0304\u0305]|[āȳ]")


def mentions(text: str) -> dict[str, str]:
    """The roles that a caption names, in its order, each with its word."""
    found: dict[str, str] = {}
    for token in _TOKEN.findall(_ENGLISH.sub("", text)):
        if role := _HINTS.get(token.lower()):
            found.setdefault(role, token)
    return found


@lru_cache(maxsize=256)
def role_of(name: str) -> str | None:
    """By a known name, or by one that has only been decorated, as in ∧_w or weak_meet."""
    if name.lower() in KNOWN:
        return KNOWN[name.lower()]
    if found := _DECORATED.fullmatch(name):
        return KNOWN[found[1]] if found[1] else "neg"
    name = re.sub(r"(?<=[∨∧¬])[_^]\S+", "", name)
    tokens = _TOKEN.findall(name)
    signs = [each for each in tokens if each in _HINTS and not each.isalpha()]
    roles = [*mentions(name)]
    compound = (
        signs[1:]
        or roles[1:]
        or (signs and re.search(r"[\w)]'", name))
        or _ARROWS.intersection(tokens)
    )
    return roles[0] if roles and not compound else None


def may_negate(text: str) -> bool:
    """Whether a text looks as if it defined the negation."""
    return "neg" in mentions(text) or bool(re.search(r"=(?! *\{[^:]*$)|[→↦]|->|swap|fix", text))
