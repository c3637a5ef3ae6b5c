"""Trees that the grammar accepts, but that a reader could group in another way.

Each check refuses such a tree with advice, or else adds a note that says how it was read.
"""

from typing import NoReturn

from catalogue.syntax.grammar import Syntax
from catalogue.syntax.tokens import ARROW, RELATION, FormulaError, Token
from catalogue.syntax.vocabulary import Vocabulary, operation_of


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
                self.fail(token, "relations do not chain: put & or | between formulas")
            if tree.precedence == ARROW:
                self.fail(token, "arrows do not chain: add brackets")
            if token.text != first and (self.file or len(kinds) > 1 or None in kinds):
                self.fail(token, f"{first} and {token.text} are mixed: add brackets")
            if None in kinds:
                self.fail(token, f"{first} need not be associative: add brackets")

    def check_mixed(self, tree: Syntax) -> None:
        """In `p ∨ q & r` the grammar binds ∨ more tightly than &, and most readers would not."""
        if tree.symbol not in ("&", "&&"):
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
