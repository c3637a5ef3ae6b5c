"""A formula in words. Its atoms stay symbols, and its connectives and quantifiers become English.

Papers on lattices write "and" and "or", since ∧ and ∨ are taken. From the loosest to the tightest:
a quantifier reaches to the end; then come "if and only if" and "implies"; then a list with "and" or
with "or". Anything else that is compound stands in brackets, so there is only one reading.
"""

from collections.abc import Sequence

from catalogue.proofs.material import leading_variables
from catalogue.proofs.normal_forms import operands
from catalogue.proofs.passages import Words, listed
from catalogue.syntax.nodes import QUANTIFIERS, TRUE, ZERO, Node, combined, equal, negated, variable

_FALSE = negated(TRUE)


def in_words(formula: Node) -> Words:
    """A clause that can follow "that"."""
    formula = _simplified(formula)
    if formula.kind in QUANTIFIERS:
        return _quantified(formula)
    if formula.kind == "iff":
        left, right = map(_list_or_tight, formula.parts)
        return [*left, " if and only if ", *right]
    if formula.kind == "not" and not _is_literal(formula):
        return ["it is false that ", *tight(formula.parts[0])]
    premises, conclusion = _as_implication(formula)
    if not premises:
        return _list_or_tight(formula)
    verb = " implies " if len(premises) == 1 else " imply "
    if conclusion.kind in QUANTIFIERS:
        return [*listed([tight(part) for part in premises]), verb, "that ", *in_words(conclusion)]
    return [*listed([tight(part) for part in premises]), verb, *_list_or_tight(conclusion)]


def tight(formula: Node) -> Words:
    """A formula as one item of a list."""
    formula = _simplified(formula)
    if formula in (TRUE, _FALSE):
        return [equal(ZERO, ZERO) if formula == TRUE else negated(equal(ZERO, ZERO))]
    return [formula] if _is_literal(formula) else ["(", *in_words(formula), ")"]


def after_a_comma(formula: Node) -> Words:
    """A clause that begins with a word, so that it cannot run into a formula before it."""
    formula = _simplified(formula)
    if formula.kind in QUANTIFIERS:
        return in_words(formula)
    return ["we have ", *as_object(formula)]


def as_object(formula: Node) -> Words:
    """A formula as the object of a verb such as "gives"."""
    formula = _simplified(formula)
    if _is_literal(formula) or _is_list(formula):
        return in_words(formula)
    return ["that ", *in_words(formula)]


def names_in_words(names: Sequence[str]) -> Words:
    return listed([[variable(name)] for name in names])


def _simplified(formula: Node) -> Node:
    """Without a double negation at the root, and without a false alternative."""
    if formula.kind == "not" and formula.parts[0].kind == "not":
        return _simplified(formula.parts[0].parts[0])
    if formula.kind == "or" and _FALSE in formula.parts:
        possible = [part for part in formula.parts if part != _FALSE]
        return _simplified(combined("or", *possible)) if possible else _FALSE
    return formula


def _is_literal(formula: Node) -> bool:
    atom = formula.parts[0] if formula.kind == "not" else formula
    return atom.kind in ("equal", "relation", "true")


def _is_list(formula: Node) -> bool:
    return formula.kind in ("and", "or") and not _as_implication(formula)[0]


def _as_implication(formula: Node) -> tuple[list[Node], Node]:
    """The premises and the conclusion. An implication is held as "not p, or q"."""
    if formula.kind != "or":
        return [], formula
    premises, rest = [], list(formula.parts)
    while len(rest) > 1 and rest[0].kind == "not":
        premises += operands(rest.pop(0).parts[0], "and")
    return premises, rest[0] if len(rest) == 1 else Node("or", tuple(rest))


def _list_or_tight(formula: Node) -> Words:
    formula = _simplified(formula)
    if _is_list(formula):
        return listed([tight(part) for part in formula.parts], formula.kind)
    return tight(formula)


def _quantified(formula: Node) -> Words:
    names = leading_variables(formula)
    body = formula
    for _ in names:
        body = body.parts[0]
    if formula.kind == "exists":
        verb = "there is " if len(names) == 1 else "there are "
        return [verb, *names_in_words(names), " such that ", *in_words(body)]
    return ["for all ", *names_in_words(names), " ", *after_a_comma(body)]
