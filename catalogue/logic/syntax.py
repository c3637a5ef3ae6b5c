"""The grammar of formulas. As in Prover9, one grammar serves terms and formulas alike.

Chains that Prover9 rejects, such as `x v y ^ z`, are parsed too, so that the next step can say
what is wrong with them.
"""

import re
from functools import cache
from itertools import accumulate

from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedInput, UnexpectedToken

from catalogue.errors import InputError, LimitError, quoted
from catalogue.limits import FORMULA_CHARACTERS, FORMULA_DEPTH
from catalogue.spelling import plain

Syntax = Tree[Token] | Token

_GRAMMAR = r"""
?start: arrow
?arrow: disjunction (ARROW disjunction)*
?disjunction: conjunction (OR conjunction)*
?conjunction: scoped (AND scoped)*
?scoped: binder | relation
binder: NEG? QUANTIFIER NAME ("," NAME)* STOP? scoped
?relation: chain (RELATION chain)*
?chain: prefix (BINARY prefix)*
?prefix: NEG prefix | postfix
?postfix: atom PRIME*
?atom: NAME | CONSTANT | group | call
group: "(" arrow ")" | "[" arrow "]"
call: NAME "(" arrow ("," arrow)* ")"

ARROW.3: /<->|<=>|->|=>|<-|[→⟶⇒⊃←↔⟷⇔]/
RELATION.2: /==|!=|<=|>=|[=≈≠≉≤⩽≥⩾<>]/
OR: /\|\|?/
AND: /&&?/
BINARY: /v(?!\w)|\\\/|\/\\|[\^+*∨∧]/
NEG: /[-~¬∼!]/
PRIME: "'"
STOP: /[.:]/
QUANTIFIER.2: /(all|forall|exists)(?!\w)|[∀∃]/
CONSTANT: /[0-9]+|\$[TF]|[⊤⊥]/
NAME: /[^\W\d]\w*/
%ignore /\s+/
"""
_ATTRIBUTES = re.compile(r"#\s*(label|answer)\s*\(.*\)\s*$", re.DOTALL)


class FormulaError(InputError):
    """A fault at a place in a formula."""

    def __init__(self, text: str, position: int, cause: str) -> None:
        start = max(0, position - 50)
        excerpt = re.sub(r"[\s\x00-\x1f]", " ", text[start : position + 25])
        pointer = " " * (position - start) + "^"
        super().__init__(f"column {position + 1}: {cause}\n  {excerpt}\n  {pointer}")
        self.position, self.cause = position, cause


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, parser="lalr", propagate_positions=True)


def position_of(item: Syntax) -> int:
    return (item.start_pos if isinstance(item, Token) else item.meta.start_pos) or 0


def check_depth(depth: int) -> None:
    if depth > FORMULA_DEPTH:
        raise LimitError(f"a formula is nested more deeply than the limit of {FORMULA_DEPTH}")


def parse_syntax(text: str) -> tuple[str, Syntax]:
    """The text as it was parsed, without its label and full stop, and its tree."""
    if len(text) > FORMULA_CHARACTERS:
        raise LimitError(f"a formula is longer than the limit of {FORMULA_CHARACTERS:,} characters")
    text = _ATTRIBUTES.sub("", plain(text).rstrip().removesuffix(".")).rstrip()
    check_depth(max(accumulate((c in "([") - (c in ")]") for c in text), default=0))
    if not text:
        raise InputError("a formula is empty")
    try:
        return text, _parser().parse(text)
    except UnexpectedInput as error:
        if isinstance(error, UnexpectedToken) and error.token.type == "$END":
            raise FormulaError(text, len(text), "the formula ends too early") from None
        position = error.pos_in_stream or 0
        found = error.token if isinstance(error, UnexpectedToken) else text[position]
        known = not isinstance(error, UnexpectedCharacters)
        cause = f"{quoted(found)} " + (
            "is not expected here" if known else "is not in the language"
        )
        if known and found in ("∀", "∃"):
            cause += ": put the formula that it starts in brackets, or & or | before it"
        raise FormulaError(text, position, cause) from None
