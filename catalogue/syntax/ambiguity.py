"""Trees that the grammar accepts, but that a reader could group in another way.

Each check refuses such a tree with advice, or else adds a note that says how it was read.
"""

import re
import unicodedata
from typing import NoReturn

from catalogue.syntax.grammar import Syntax
from catalogue.syntax.spellings import TURNSTILES
from catalogue.syntax.tokens import ARROW, RELATION, FormulaError, Token
from catalogue.syntax.vocabulary import CONNECTIVES, Vocabulary, operation_of

# A reader may take these for "or" and "and".
_LIKE_CONNECTIVES = ("∨", "∧", "\\/", "/\\", "v", "^")
_LIKE_SEPARATORS = (*CONNECTIVES, *TURNSTILES, ";", "≡", "⋀", "⋁")


class Checker:
    """Checks the trees of one text, which is either a formula or a whole `file` for Mace4."""

    def __init__(self, text: str, vocabulary: Vocabulary, file: bool = False) -> None:
        self.text = text
        self.vocabulary = vocabulary
        self.file = file

    def fail(self, where: Syntax | Token, cause: str) -> NoReturn:
        position = where.position if isinstance(where, Token) else where.start
        raise FormulaError(self.text, position, cause)

    def check_chain(self, tree: Syntax) -> None:
        """Only a join or a meet may stand twice in a row, where no declaration says how."""
        if tree.style != "infix" or len(tree.tokens) == 1:
            return
        first = tree.tokens[0].text
        for token in tree.tokens[1:]:
            kinds = {self.vocabulary.lattice_operation((sign, 2)) for sign in (first, token.text)}
            if tree.precedence == RELATION:
                self.fail(token, "these relations do not chain: put & or | between formulas")
            if tree.precedence == ARROW:
                self.fail(token, "arrows do not chain: add brackets")
            if token.text != first and (self.file or len(kinds) > 1 or None in kinds):
                self.fail(token, f"{first} and {token.text} are mixed: add brackets")
            if None in kinds:
                self.fail(token, f"{first} need not be associative: add brackets")

    def check_relations(self, chain: Syntax, is_nested: bool) -> None:
        """A chain such as `a = b ≤ c` must not be two formulas that have run together.

        It `is_nested` if it is an operand of a connective.
        """
        first, last = chain.tokens[0], chain.tokens[-1]
        if self.file and "\n" in self.text[first.position : last.position]:
            self.fail(last, "relations do not chain across lines: a full stop may be missing")
        for inequation in [token for token in chain.tokens if token.symbol == "!="][1:]:
            self.fail(inequation, "a chain of ≠ does not say whether its ends differ: use &")
        for place, middle in enumerate(chain.parts[1:-1], 1):
            if not (middle.precedence and middle.style.startswith("infix")):
                continue
            for token in middle.tokens:
                is_arrow = "ARROW" in unicodedata.name(token.text[0], "")
                if is_arrow or token.symbol in _LIKE_SEPARATORS:
                    cause = f"{token.text} could stand between terms or between formulas"
                    self.fail(token, f"{cause}: add brackets")
            if middle.symbol in _LIKE_CONNECTIVES:
                self._check_middle(chain, place, is_nested)

    def _check_middle(self, chain: Syntax, place: int, is_nested: bool) -> None:
        """`x = y ∨ x = z` could be a chain through the term y ∨ x, or a disjunction.

        We take it for a chain only if such signs are operations elsewhere in it, or if the
        disjunction would have a part such as x ≤ x. Prover9's v and ^ then need no note.
        """
        before, middle, after = chain.parts[place - 1 : place + 2]
        sign = middle.tokens[0].text
        sure_terms = (chain.parts[0], chain.parts[-1], *middle.parts)
        is_operation_elsewhere = any(
            name in _LIKE_CONNECTIVES and arity
            for term in sure_terms
            for name, arity in term.free_keys()
        )
        would_be_trivial = _look_alike(before, middle.parts[0]) or _look_alike(
            middle.parts[-1], after
        )
        is_prover9s = sign in ("v", "^")
        connective = "|" if operation_of(middle.key) == "join" else "&"
        if not (is_operation_elsewhere or would_be_trivial) or (is_nested and not is_prover9s):
            self.fail(
                middle.tokens[0],
                f"this {sign} could stand between two terms or between two formulas: put the term "
                f"in brackets, or write {connective} between formulas",
            )
        if not is_prover9s:
            self.vocabulary.note(
                f"the {sign} between two relations is read as part of a term in a chain: write "
                f"{connective} if it stands between formulas"
            )

    def check_negation(self, relation: Syntax) -> None:
        """We read `¬x = y` as (¬x) = y. Lean reads it as ¬(x = y), and so would English `not`."""
        start = relation.parts[0]
        while start.precedence and start.style.startswith("infix"):
            start = start.parts[0]
        if not (start.precedence and start.style == "prefix"):
            return
        sign = start.symbol
        if sign.lower() == "not" or (sign == "¬" and "ᶜ" in self.text):
            cause = f"this {sign} could negate the term or the whole formula: add brackets"
            self.fail(start, cause)
        looks_like_lean = re.search(r"[⊔⊓]|[∀∃] [\w ]+, ¬", self.text)
        if sign == "¬" and looks_like_lean and self.text.count("¬") == 1:
            self.vocabulary.note(
                "¬ is read as the negation of a term: to negate a formula, as Lean would, put "
                "that formula in brackets"
            )

    def check_mixed(self, tree: Syntax) -> None:
        """In `p ∨ q & r` the grammar binds ∨ more tightly than &, and most readers would not."""
        sign = tree.tokens[0]
        if self.text.startswith("|- ", sign.position):
            self.vocabulary.note('|- is read as "or not": write ⊢ or |= after premises')
        if sign.text in ("∧", "∨") and not re.search("[⊔⊓]", self.text):
            self.vocabulary.note(f"{sign.text} is read as a connective, as in Lean")
        if tree.symbol not in ("&", "&&") or sign.text == ",":
            return
        for part in tree.parts:
            if part.precedence and operation_of(part.key) == "join":
                self.fail(part.tokens[0], f"{part.symbol} and & are mixed: add brackets")

    def check_scopes(self, connective: Syntax) -> None:
        """A quantifier's scope ends at the first connective. See whether its variable goes on."""
        for i, part in enumerate(connective.parts[:-1]):
            # Go down the right edge of this operand, as far as no bracket closes it.
            while part.precedence and part.parts:
                if part.style == "binder":
                    self._check_scope(part, connective.parts[i + 1 :])
                part = part.parts[-1]

    def _check_scope(self, binder: Syntax, later_parts: tuple[Syntax, ...]) -> None:
        """Prover9's own spelling has Prover9's meaning. With any other, we do not guess."""
        later = {key for part in later_parts for key in part.free_keys()}
        is_prover9s = binder.symbol in ("all", "exists") and binder.tokens[-1].is_word
        for token in binder.tokens[1:]:
            if ((name := token.text), 0) not in later:
                continue
            remark = f"the quantifier on {name} ends at the next connective"
            if not is_prover9s:
                self.fail(token, f"{remark}, but {name} occurs after it: add brackets")
            self.vocabulary.note(f"{remark}, as in Prover9: the later {name} is another")


def _look_alike(first: Syntax, second: Syntax) -> bool:
    return list(first.free_keys()) == list(second.free_keys())
