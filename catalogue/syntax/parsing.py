"""Parsing one formula as a user types or pastes it.

Two habits give a sign another precedence than Prover9's. In a paper an arrow may be an operation,
as in `x → x = 1`. In Lean ∧ and ∨ are connectives, as in `x ⊔ y = y ∧ x ⊓ y = x`. We first parse
with Prover9's precedences, and parse again only if that fails or gives a tree that would have to be
refused. So neither habit changes the meaning of a formula that Prover9's precedences can read.

The second parse is `Parser.again`. It returns None if it fails, and otherwise moves the parser to
the end of the formula. Nothing here gives a symbol its meaning: that is left to `meaning.py`.
"""

from collections.abc import Iterator, Set
from itertools import pairwise

from catalogue.arguments.spelling import plain
from catalogue.errors import InputError
from catalogue.syntax.binders import USUAL_VARIABLE
from catalogue.syntax.grammar import Parser, Syntax, check_length
from catalogue.syntax.pasted import as_scanned
from catalogue.syntax.spellings import ARROWS, JOIN, MEET
from catalogue.syntax.tokens import (
    ARROW_OPERATION,
    RELATION,
    FormulaError,
    Operator,
    Operators,
    Token,
)
from catalogue.syntax.vocabulary import ARROW_SYMBOLS, CONNECTIVES, RELATIONS, operation_of

_BORROWED_ARROWS = frozenset(sign for row in ARROWS for sign in row.borrowed)
"""The arrows, such as ⟹, that we accept although a user may claim them for new symbols."""
_WITH_ONE_SHAFT = frozenset(("->", "→", "⟶", "⊃", "<-", "←", "<->", "↔", "⟷"))
"""The arrows like →, as opposed to those like ⇒. Where both occur, these are the operations."""


def require_text(formula: object) -> None:
    """Refuse whatever a Python program gives as a formula, unless it is a string."""
    if not isinstance(formula, str):
        raise InputError(f"a formula is text, not {type(formula).__name__}")


def parser_of(text: str, operators: Operators, commas: bool = False) -> Parser:
    """A parser for one formula on a command line. With `commas`, those separate premises."""
    require_text(text)
    check_length(len(text))
    typed = plain(text).rstrip().removesuffix(".").rstrip()
    scanned = typed if operators.earlier_reading else as_scanned(typed)
    if scanned != typed:  # It was pasted, and may end with the punctuation of a paper's sentence.
        scanned = scanned.rstrip().removesuffix(".").removesuffix(",")
    if not scanned.strip():
        raise InputError("a formula is empty")
    return Parser(typed, operators, file=False, scanned=scanned, commas=commas)


def parse(text: str, operators: Operators) -> tuple[str, Syntax]:
    """A term or a propositional formula: its text without the full stop, and its tree."""
    parser = parser_of(text, operators)
    return parser.text, parser.whole()


def parse_sentence(text: str, operators: Operators) -> tuple[str, Syntax]:
    """A first-order formula: its text without the full stop, and its tree."""
    parser = parser_of(text, operators, commas=True)
    tree = sentence_of(parser)
    parser.expect("")  # The end of the text.
    return parser.text, tree


def sentence_of(parser: Parser) -> Syntax:
    """Take a first-order formula from a parser, with the precedences that make sense of it."""
    start, operators = parser.next.position, parser.operators
    try:
        tree = parser.formula()
    except FormulaError:
        if _may_be_lean(parser) and (
            lean := parser.again(start, operators.with_lean_connectives())
        ):
            return lean
        for signs in (_WITH_ONE_SHAFT, _BORROWED_ARROWS):
            if with_operations := _with_arrows_in_terms(parser, start, signs):
                return with_operations
        raise
    if _may_be_lean(parser) and _chains_over_a_connective(tree):
        return parser.again(start, operators.with_lean_connectives()) or tree
    # A connective cannot join a term, so some of the arrows beside terms must be operations. In
    # `x ≤ y ⇒ x → y = 1` both arrows stand beside the term x. We try → first, then ⇒, then both.
    arrows = _arrows_beside_terms(tree)
    for chosen in (arrows & _WITH_ONE_SHAFT, arrows - _WITH_ONE_SHAFT, arrows):
        if chosen and (with_operations := _with_arrows_in_terms(parser, start, chosen)):
            return with_operations
    return tree


def _with_arrows_in_terms(parser: Parser, start: int, arrows: Set[str]) -> Syntax | None:
    """Parse again, with these arrows binding like operations. Returns None if that is no better.

    It is better if each of these arrows ends up inside a term, and no other stands beside a term.
    In a Mace4 file only the borrowed arrows are tried: there `->` keeps its precedence unless the
    file declares another, as it does for Mace4.
    """
    if parser.file and not (arrows := arrows & _BORROWED_ARROWS):
        return None
    operators = parser.operators.with_binary(arrows, Operator(ARROW_OPERATION, "infix"))
    tree = parser.again(start, operators)
    if tree is None or _arrows_beside_terms(tree):
        return None
    is_still_a_connective = any(part.tokens[0].text in arrows for part in _outside_relations(tree))
    return None if is_still_a_connective else tree


def _outside_relations(tree: Syntax) -> Iterator[Syntax]:
    """The parts of a formula that stand in the place of a formula.

    In such a place the signs ∨, ∧ and ¬ of the operations are connectives, so we go below them too.
    """
    yield tree
    if tree.style == "binder" or tree.symbol in CONNECTIVES or operation_of(tree.key):
        for part in tree.parts:
            yield from _outside_relations(part)


def _may_be_lean(parser: Parser) -> bool:
    """Whether the formula has a quantifier in Lean's style or, outside a file, a ⊔ or ⊓."""
    if parser.file:
        return parser.met_lean_binder
    lattice_signs = (*JOIN.borrowed, *MEET.borrowed)
    return parser.met_lean_binder or any(sign in parser.scanned for sign in lattice_signs)


def _chains_over_a_connective(tree: Syntax) -> bool:
    """Whether it has a part such as `x = y ∧ y = z`, with a bare ∧ or ∨ between two relations.

    Prover9's precedences make that the chain `x = (y ∧ y) = z`. If the user wrote those brackets,
    the middle has the precedence 0, and does not count.
    """
    return any(
        middle.precedence and any(token.text in ("∧", "∨") for token in middle.tokens)
        for part in tree.walk()
        if part.symbol in RELATIONS
        for middle in part.parts[1:-1]
    )


def _arrows_beside_terms(tree: Syntax) -> set[str]:
    """The arrows that stand as connectives, and yet have a term for a neighbour."""
    beside_terms = set()
    for part in _outside_relations(tree):
        if part.symbol in ARROW_SYMBOLS and part.style.startswith("infix"):
            for token, (left, right) in zip(part.tokens, pairwise(part.parts), strict=False):
                if any(_is_term_for(token, edge) for edge in (_edge(left, -1), _edge(right, 0))):
                    beside_terms.add(token.text)
    return beside_terms


def _edge(formula: Syntax, side: int) -> Syntax:
    """The operand at the left end (`side` 0) or right end (-1), below unbracketed connectives."""
    while formula.precedence > RELATION:
        formula = formula.parts[side]
    return formula


def _is_term_for(arrow: Token, neighbour: Syntax) -> bool:
    """Whether to take the neighbour of an arrow for a term.

    In `a -> b` the names may be propositions, as they are for Prover9. Prover9 has no borrowed
    arrows, so in `a ⟹ b` we are free to take them for constants.
    """
    is_name = not neighbour.parts and neighbour.symbol.isalnum()
    return _is_surely_a_term(neighbour) or (is_name and arrow.text in _BORROWED_ARROWS)


def _is_surely_a_term(tree: Syntax) -> bool:
    """Other trees may be terms too, but `p` and `f(x)` could as well be a user's own relations."""
    if not tree.parts:
        return tree.symbol in ("0", "1") or bool(USUAL_VARIABLE.fullmatch(tree.symbol))
    if tree.symbol in ARROW_SYMBOLS:  # With a formula on one side, it could be an implication.
        return all(map(_is_surely_a_term, tree.parts))
    return bool(operation_of(tree.key)) and any(map(_is_surely_a_term, tree.parts))
