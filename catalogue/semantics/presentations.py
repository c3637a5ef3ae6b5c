"""The IBSL that is presented by generators and equations, as in "free(x, y : x v y = y)".

It is the algebra of all the points that satisfy the equations (see `points.py`). Every IBSL on
those generators that satisfies the equations is the algebra of some of these points, and so is a
quotient of this one, which is what a presentation means.
"""

import re

from catalogue.errors import InputError, LimitError, quoted
from catalogue.ibsl.system import System
from catalogue.limits import ALGEBRA_SIZE, FORMULA_VARIABLES, PROOF_WITNESSES
from catalogue.semantics.points import PointAlgebra, space_for
from catalogue.syntax.meaning import Reader
from catalogue.syntax.nodes import Node
from catalogue.syntax.parsing import parser_of
from catalogue.syntax.tokens import COMPLEMENT_SIGNS, Token
from catalogue.syntax.vocabulary import Vocabulary, operation_of

_NOT_IN_EQUATIONS = ("not", "or", "iff", "all", "exists")


class _Equations(Reader):
    """A reader that refuses every name but the generators and the constants."""

    def name(self, token: Token) -> Node:
        if token.text not in self.bound and not operation_of((token.text, 0)):
            self.fail(token, f"{quoted(token.text)} is not among the generators")
        return super().name(token)


def _equations(text: str, names: list[str]) -> list[Node]:
    """The equations in a list of formulas with commas. Each formula may be a conjunction."""
    vocabulary = Vocabulary(one_algebra=True)
    parser = parser_of(text, vocabulary.operators)
    reader, found = _Equations(parser.text, vocabulary), list[Node]()
    reader.bound = names
    while parser.next.text:
        tree = parser.expression()
        formula = reader.formula(tree)
        if any(node.kind in _NOT_IN_EQUATIONS for node in formula.walk()):
            reader.fail(tree, "a presentation has only equations, such as x v y = y or x <= y")
        found += [node for node in formula.walk() if node.kind == "equal"]
        parser.expect("," if parser.next.text else "")
    return found


def _generators(text: str) -> list[str]:
    names = text.replace(",", " ").split()
    for i, name in enumerate(names):
        is_name = re.fullmatch(r"[^\W\d]\w*", name) and set(name).isdisjoint(COMPLEMENT_SIGNS)
        if not is_name or name == "v" or name in names[:i]:
            raise InputError(
                f"{quoted(name)} cannot be a generator here: write different names, as in "
                "free(x, y : x v y = y)"
            )
    return names


def presented(text: str) -> System:
    """The system of a presentation such as "x, y : x v y = y, x' = x"."""
    before_colon, _, after_colon = text.replace(";", ",").partition(":")
    names = _generators(before_colon)
    equations = _equations(after_colon, names) if after_colon.strip() else []
    space = space_for(names, False, equations) if len(names) <= FORMULA_VARIABLES else None
    if space is None:
        raise LimitError(
            f"a presentation stops at the limit of {PROOF_WITNESSES} generators. It may "
            f"have up to {FORMULA_VARIABLES} if its equations leave the generators few "
            "possible values"
        )
    points, algebra = space.usable, PointAlgebra.trivial(len(names))
    for equation in equations:
        points &= ~space.apart(equation).points
    for point in space.points(points):
        algebra = algebra.add(point)
        if algebra.size > ALGEBRA_SIZE:
            raise LimitError(
                f"this algebra is past the limit of {ALGEBRA_SIZE:,} elements: add equations"
            )
    system, _ = algebra.system()
    return system
