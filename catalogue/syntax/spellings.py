"""The one table of the ways to write each built-in symbol.

The tokeniser, the printers and the table in the manual are all made from `TABLE`. To accept one
more sign, add it to its row. A row lists characters only: `catalogue.tex.symbols` knows the LaTeX
commands for each character, so a new sign can at once be pasted from LaTeX source too.
"""

import unicodedata
from typing import NamedTuple

from catalogue.ibsl.names import JOINS, MEETS, NEGATIONS


class Spelling(NamedTuple):
    """The ways to write one symbol."""

    meaning: str
    """What the manual calls it."""
    ascii: str
    """Prover9's sign, which is also the name of the symbol in the code."""
    unicode: str
    """The sign that we print wherever we can."""
    synonyms: tuple[str, ...] = ()
    """Further signs with the same meaning."""
    borrowed: tuple[str, ...] = ()
    """Synonyms that papers also use for other things, so that a user may claim them as new."""
    word: str = ""
    """The English word that may stand between two formulas, if there is one."""

    @property
    def signs(self) -> tuple[str, ...]:
        """Every sign for the symbol, the usual ones first."""
        return tuple(dict.fromkeys((self.ascii, self.unicode, *self.synonyms, *self.borrowed)))


def _signs_among(names: frozenset[str]) -> tuple[str, ...]:
    """The names of an operation that are signs and not words. Model files use the same names."""
    return tuple(sorted(name for name in names if not name.isalpha()))


# A PDF gives a long arrow as two characters, such as =⇒.
IMPLIES = Spelling("implies", "->", "⇒", ("=>", "→", "⟶", "⊃"), ("⟹", "=⇒", "-→"), word="implies")
FOLLOWS_FROM = Spelling("follows from", "<-", "←", (), ("⇐", "⟸", "⟵"))
IFF = Spelling("if and only if", "<->", "⇔", ("<=>", "↔", "⟷"), ("⟺", "⇐⇒", "←→"), word="iff")
OR = Spelling("or", "|", "or", word="or")
AND = Spelling("and", "&", "&", word="and")
ALL = Spelling("for all", "all", "∀", ("forall",))
EXISTS = Spelling("there exists", "exists", "∃")
EQUAL = Spelling("equals", "=", "=", ("≈", ":="), ("≔",))
UNEQUAL = Spelling("does not equal", "!=", "≠", ("≉",))
BELOW = Spelling("is below: x ∨ y = y", "<=", "≤", ("⩽",), ("≦",))
ABOVE = Spelling("is above", ">=", "≥", ("⩾",), ("≧",))
STRICTLY_BELOW = Spelling("is strictly below", "<", "<")
STRICTLY_ABOVE = Spelling("is strictly above", ">", ">")
JOIN = Spelling("join", "v", "∨", _signs_among(JOINS), ("⊔",))
MEET = Spelling("meet", "^", "∧", _signs_among(MEETS), ("⊓",))
NEGATION = Spelling("negation, in front", "-", "¬", _signs_among(NEGATIONS - {"'"}), ("∼",))
# Unicode counts the raised c and these four primes as letters.
COMPLEMENT = Spelling("negation, behind", "'", "'", ("ᶜ", "\u02b9", "\u02bc", "\u02ca", "\u0374"))
ZERO = Spelling("the constant 0", "0", "0", ("⊥", "bot"))
ONE = Spelling("the constant 1", "1", "1", ("⊤", "top"))
TRUTH = Spelling("the true formula", "$T", "⊤")
FALSITY = Spelling("the false formula", "$F", "⊥")

ARROWS = (IMPLIES, FOLLOWS_FROM, IFF)
ORDERS = (BELOW, ABOVE, STRICTLY_BELOW, STRICTLY_ABOVE)
TABLE = (
    *ARROWS, OR, AND, ALL, EXISTS, EQUAL, UNEQUAL, *ORDERS,
    JOIN, MEET, NEGATION, COMPLEMENT, ZERO, ONE, TRUTH, FALSITY,
)  # fmt: skip
"""The rows, from the symbols that bind most loosely to those that bind most tightly."""

INFIX_SIGNS = frozenset(
    sign
    for row in (*ARROWS, OR, AND, EQUAL, UNEQUAL, *ORDERS, JOIN, MEET)
    for sign in (*row.signs, row.word)
    if sign
)
"""All that stands between two operands."""

DENIED_ORDERS = {"≰": "<=", "≱": ">=", "≮": "<", "≯": ">"}
"""The signs with a stroke through them, each with the order that it denies."""

STROKE = "\u0338"
"""The combining character that turns = into ≠."""

TURNSTILES = ("⊢", "⊨", "⊧", "|=")
"""What may stand between the premises of a sequent and its conclusion."""

MODAL_SIGNS = tuple("□◻☐■◇◊♢⋄○◯△▽∇∆")
"""Signs that have no meaning of their own, but are known to stand before an argument."""

OPERATION_SIGNS = {"->": "→", "<-": "←", "<->": "↔"} | {row.ascii: row.unicode for row in ORDERS}
"""How we print a user's own symbol that has one of these names.

An arrow that is an operation is printed with one shaft, and an implication with two.
"""


def struck(sign: str) -> str:
    """A sign with a stroke through it, as one character where Unicode has one."""
    return unicodedata.normalize("NFC", sign + STROKE)
