"""What the symbol at the top of a tree is: defined, built in, new, or unknown.

A new symbol is declared by its use. It is an operation if it first stands in the place of a term,
and a relation if it first stands in the place of a formula. Every later use has to agree.
"""

from typing import NoReturn

from catalogue.advice import by_audience
from catalogue.errors import quoted
from catalogue.ibsl.added import Symbol
from catalogue.syntax.ambiguity import Checker
from catalogue.syntax.grammar import Syntax
from catalogue.syntax.naming import IndexedName
from catalogue.syntax.spellings import OPERATION_SIGNS
from catalogue.syntax.tokens import BORROWED_SIGNS, RELATION, Token
from catalogue.syntax.vocabulary import (
    ARROW_SYMBOLS,
    CONNECTIVES,
    EXTERNAL,
    LOGICAL_SYMBOLS,
    RELATIONS,
    Definition,
    Vocabulary,
    operation_of,
)

_NAMES_OF_SIGNS = {sign: name for name, sign in OPERATION_SIGNS.items()}


class SymbolLookup(Checker):
    """Looks the symbols of one text up in the vocabulary.

    With `adds_symbols`, as in an axiom or a file, a symbol that has no meaning yet is added to the
    vocabulary. Otherwise it is refused.
    """

    def __init__(self, text: str, vocabulary: Vocabulary, file: bool, adds_symbols: bool) -> None:
        super().__init__(text, vocabulary, file)
        self.adds_symbols = adds_symbols
        self.bound: list[str] = []
        """The names that are bound at the place being read, the innermost last."""

    def definition(self, tree: Syntax, relation: bool) -> Definition | None:
        """That of its symbol, as a relation or else as an operation. A bound name has none."""
        if not self.vocabulary.definitions or (not tree.parts and tree.symbol in self.bound):
            return None
        found = self.vocabulary.definitions.get((self.name_of(tree), tree.arity))
        return found if found and found.relation == relation else None

    def name_of(self, tree: Syntax) -> str:
        """The name under which the vocabulary has the symbol of a tree, or would enter it."""
        written, definitions = tree.tokens[0].text, self.vocabulary.definitions
        if not tree.parts or (written, tree.arity) in definitions:
            return written
        if tree.symbol in CONNECTIVES:
            # A definition covers every spelling of an arrow, but → and ⇒ may be two new operations.
            is_defined = tree.key in definitions and tree.symbol not in self.vocabulary.symbols
            if self.adds_symbols and written in BORROWED_SIGNS:
                return written
            return tree.symbol if is_defined else _NAMES_OF_SIGNS.get(written, written)
        if tree.key in definitions or not tree.tokens[0].is_word:
            return tree.symbol
        # Where it cannot be a new symbol, f_1 is the f1 or the f₁ that is known.
        if not self.file and (tree.symbol in EXTERNAL or not self.adds_symbols):
            for name, arity in definitions:
                if arity == tree.arity and IndexedName.of(name) == IndexedName.of(written):
                    return name
        return written

    def is_formula(self, tree: Syntax) -> bool:
        """Whether a tree is a formula, by what is known of its symbols so far."""
        if tree.style == "binder" or self.definition(tree, relation=True):
            return True
        is_operation = bool(self.definition(tree, relation=False))
        # These join terms into a term, and formulas into a formula.
        serves_both = (is_operation and tree.symbol in CONNECTIVES) or (
            operation_of(tree.key) and tree.symbol != "'"
        )
        if serves_both:
            return any(map(self.is_formula, tree.parts))
        return not is_operation and tree.symbol in LOGICAL_SYMBOLS

    def is_new(self, tree: Syntax) -> bool:
        """Whether its symbol may become an added one."""
        if not self.adds_symbols or tree.style == "binder":
            return False
        is_defined = (self.name_of(tree), tree.arity) in self.vocabulary.definitions
        if is_defined or operation_of(tree.key) or tree.symbol in (*CONNECTIVES, *RELATIONS):
            return False
        if tree.symbol in EXTERNAL and self.vocabulary.bochvar:
            return False
        return tree.symbol[0] not in "0123456789$"

    def add_connectives_in(self, term: Syntax) -> None:
        """Within a term, an arrow is an operation, and so is an & that a file declares as one."""
        for part in term.walk():
            if part.symbol not in CONNECTIVES or part.arity != 2 or self.definition(part, False):
                continue
            declared = self.vocabulary.operators.binary.get(part.tokens[0].text)
            if part.symbol in ARROW_SYMBOLS or (declared and declared.precedence < RELATION):
                self.add_symbol(part.tokens[0], Symbol(self.name_of(part), 2))

    def has_new_relation(self, tree: Syntax) -> bool:
        """Whether a tree that stands in the place of a formula can be one by a new symbol."""
        if operation_of(tree.key) and tree.parts and tree.symbol != "'":
            return any(map(self.has_new_relation, tree.parts))
        name = tree.symbol
        if not tree.parts and (name in self.bound or self.vocabulary.is_variable(name, self.file)):
            return False
        return self.is_new(tree)

    def add_symbol(self, token: Token, symbol: Symbol) -> Definition:
        if symbol.arity > 2:
            name = quoted(symbol.name)
            self.fail(token, f"{name} has {symbol.arity} arguments, and the limit is two")
        self.check_one_use(token, symbol)
        if token.symbol in EXTERNAL:
            self.vocabulary.note(
                f"{symbol.name} is read as a new symbol, of which only the axioms are known: add "
                "--bochvar for the operation of Bochvar algebras"
            )
        return self.vocabulary.add(symbol)

    def check_one_use(self, token: Token, symbol: Symbol) -> None:
        """A name stands for one symbol in the whole question."""
        other = self.vocabulary.symbols.get(symbol.name)
        # A file's bare names are all listed as constants in advance, its propositions among them.
        is_proposition = self.file and symbol.relation and not symbol.arity
        if not other and symbol.name in self.vocabulary.constants and not is_proposition:
            other = Symbol(symbol.name, 0)
        if other and other != symbol:
            cause = f"this is {symbol}, and elsewhere it is {other}: give each a name of its own"
            self.fail(token, cause)

    def refuse_unknown(self, token: Token) -> NoReturn:
        cure = "define it with --define, or give it axioms " + by_audience(
            command_line="as in catalogue prove --axiom or catalogue search --axiom",
            python="with axiom=... in prove or search",
            page="in the field “Axioms for new operations or relations” of Prove or Search",
        )
        if token.symbol in EXTERNAL and not self.vocabulary.bochvar:
            one_algebra = self.vocabulary.one_algebra
            cure = "this is no Bochvar algebra" if one_algebra else "it needs --bochvar"
        self.fail(token, f"{quoted(token.text)} is outside the signature v, ^, ', 0, 1: {cure}")
