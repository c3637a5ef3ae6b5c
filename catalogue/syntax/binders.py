"""The names that a quantifier binds, in the styles of Prover9, of papers and of Lean.

    all x ...        ∀x,y (...)        ∀x y (...)        ∀x. ...        ∀x: ...
    ∀ x y, ...       ∀ x y : α, ...    ∀ (x y : α), ...

The styles of the second line are Lean's, and end in a comma. The difficulty is that a comma also
separates names: y is bound in `∀x, y x = y`, and begins the formula in `∀x, y = x`. We look ahead
to see whether a formula can start after the name.

`take_bound_names` tries two forms of list: names with spaces or a type (`_take_with_spaces`), and
then names with commas. Each comma is judged by `_continues_the_list`. The functions below that one
only look ahead, and take no tokens.

Two settings of the stream matter. In a Mace4 file (`stream.file`) a full stop ends the formula, so
it cannot end the names. With `earlier_reading`, a text is read as release 1.2.0 read it: only
commas separate names, and a name after a comma is always bound.
"""

import re
from collections.abc import Iterator

from catalogue.syntax.spellings import ALL, EXISTS, MODAL_SIGNS
from catalogue.syntax.tokens import RELATION, Token, Tokens

QUANTIFIERS = (*ALL.signs, *EXISTS.signs)
USUAL_VARIABLE = re.compile(r"[u-z]_?[0-9₀-₉]*")


def is_quantifier(stream: Tokens, token: Token) -> bool:
    """A word such as `all` is a quantifier only before a name."""
    return token.text in QUANTIFIERS and (not token.is_word or stream.after(token).is_word)


def take_bound_names(stream: Tokens) -> list[Token]:
    """Take the names after a quantifier, and the comma, colon or stop that ends them, if any.

    Returns the names, followed by that closing sign. A closing comma tells the parser that the
    formula may be Lean's. Returns no tokens if no name comes next.
    """
    if not stream.operators.earlier_reading and (names := _take_with_spaces(stream)):
        return names
    if not _is_name(stream.next):
        return []
    names = [stream.take()]
    while stream.next.text == ",":
        comma = stream.take()
        # In `∀x, x ∈ A` the second x begins the formula, and ∈ may be a user's own relation.
        if stream.next.text not in [name.text for name in names]:
            _refuse_a_range(stream, stream.peek())
        if not _continues_the_list(stream, comma):
            return [*names, comma]
        names.append(stream.take())
    _refuse_a_range(stream, stream.next)
    if _ends_the_names(stream, stream.next):
        names.append(stream.take())
    return names


def _refuse_a_range(stream: Tokens, after_name: Token) -> None:
    """Refuse `∀x ∈ A`, since we cannot tell whether A is the whole algebra or a part of it."""
    if after_name.text == "∈":
        stream.fail(after_name.position, "a variable ranges over all elements: leave out its set")


def _is_name(token: Token) -> bool:
    return token.is_word and token.text[0] not in "0123456789$"


def _ends_the_names(stream: Tokens, token: Token) -> bool:
    return token.text in (",", ":") or (token.text == "." and not stream.file)


def _take_with_spaces(stream: Tokens) -> list[Token]:
    """Take names that have spaces between them or have a type, as in `∀ x y,` and `∀ (x : α),`.

    A row of words may also be one name and the start of the formula, as in `all x f (x) = x`. So
    we look ahead first, and take nothing unless the row clearly ends as a list of names does.
    """
    token = stream.next
    closer = {"(": ")", "{": "}"}.get(token.text)
    if closer:
        token = stream.after(token)
    names: dict[str, Token] = {}
    while _is_name(token) and token.text not in names and not is_quantifier(stream, token):
        names[token.text] = token
        token = stream.after(token)
    after_type = _after_type(stream, token, closer)
    if names and after_type and after_type.text == ",":
        token = after_type
    elif closer or len(names) < 2:
        return []
    if _ends_the_names(stream, token):
        stream.restart(token.position + 1)
        return [*names.values(), token]
    # With no closing sign, accept only the likes of `∀x y (x = y)`.
    if all(map(USUAL_VARIABLE.fullmatch, names)) and _brackets_a_formula(stream, token):
        stream.restart(token.position)
        return list(names.values())
    return []


def _after_type(stream: Tokens, colon: Token, closer: str | None) -> Token | None:
    """The token after `: α` and its closing bracket, or None if no type stands here.

    The name of the type is ignored, because every variable ranges over the whole algebra.
    """
    if colon.text != ":" or not (name := stream.after(colon)).is_word:
        return None
    token = stream.after(name)
    if closer is None:
        return token
    return stream.after(token) if token.text == closer else None


def _continues_the_list(stream: Tokens, comma: Token) -> bool:
    """Whether the next token, which follows a comma, is one more bound name."""
    name = stream.next
    if not _is_name(name) or is_quantifier(stream, name):
        return False
    following = stream.after(name)
    if stream.operators.earlier_reading or _ends_the_names(stream, following):
        return True
    if not _starts_a_formula(stream, following):
        return False  # As in `∀x, y = x`.
    # Both readings are still possible: the name is bound, or it is applied to what follows.
    if USUAL_VARIABLE.fullmatch(name.text) or _is_a_variable_later(stream, name):
        return True
    if is_quantifier(stream, following) or _brackets_a_formula(stream, following):
        return True  # No operation is applied to a formula.
    # The formula does not use the name as a variable. So it is an operation, as in `∀ x, f x = x`,
    # unless it is spaced like a member of the list, as in `∀x,a x = x`.
    return comma.touches(name) and not (name.touches(following) and following.text == "(")


def _starts_a_formula(stream: Tokens, token: Token) -> bool:
    """Whether a formula can begin with this token.

    The letter v is both a variable and the join, so `v = y` is a formula and `v y = y` is not. If
    a formula begins with a row of v's, they are a variable and the join in turn. After the row
    there must then be an operand if the row is of even length, and no operand if it is odd.
    """
    needs_operand = True
    while token.text == "v" and not _is_applied_to_a_pair(stream, token):
        needs_operand = not needs_operand
        token = stream.after(token)
    return _starts_an_operand(stream, token) == needs_operand


def _starts_an_operand(stream: Tokens, token: Token) -> bool:
    if token.text in ("(", "[", "⊤", "⊥", *QUANTIFIERS, *MODAL_SIGNS):
        return True
    if unary := stream.operators.unary.get(token.text):
        return unary.style.startswith("prefix")
    if _is_applied_to_a_pair(stream, token):
        return True
    if token.text in stream.operators.binary:
        return False
    following = stream.after(token)
    is_applied = following.text == "(" and token.touches(following)
    return token.is_word or is_applied


def _is_a_variable_later(stream: Tokens, name: Token) -> bool:
    """Whether the name occurs again in the formula, without an argument."""
    token = stream.after(name)
    while token.text and not (stream.file and token.text == "."):
        following = stream.after(token)
        if token.text == name.text and not _starts_a_formula(stream, following):
            return True
        token = following
    return False


def _within(stream: Tokens, bracket: Token) -> Iterator[tuple[Token, int]]:
    """The tokens after an opening bracket up to its partner, each with its depth from 1.

    Yields nothing if `bracket` is not an opening bracket.
    """
    depth = 1 if bracket.text in ("(", "[") else 0
    token = bracket
    while depth and (token := stream.after(token)).text:
        yield token, depth
        depth += {"(": 1, "[": 1, ")": -1, "]": -1}.get(token.text, 0)


def _is_applied_to_a_pair(stream: Tokens, symbol: Token) -> bool:
    """As in v(x, y)."""
    inside = _within(stream, stream.after(symbol))
    return any(token.text == "," and depth == 1 for token, depth in inside)


def _brackets_a_formula(stream: Tokens, bracket: Token) -> bool:
    """Whether a bracket opens here that holds a relation, or a connective, which is looser."""
    operators = (stream.operators.binary.get(token.text) for token, _ in _within(stream, bracket))
    return any(operator and operator.precedence >= RELATION for operator in operators)
