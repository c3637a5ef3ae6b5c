"""The algebra with some generators and equations: that of all the points that satisfy them."""

import re

from catalogue.errors import InputError, LimitError, quoted
from catalogue.ibsl.system import System
from catalogue.limits import ALGEBRA_SIZE, FORMULA_VARIABLES, PROOF_WITNESSES
from catalogue.semantics.points import PointAlgebra, space_for
from catalogue.syntax.grammar import parser_of
from catalogue.syntax.meaning import Reader
from catalogue.syntax.nodes import Node
from catalogue.syntax.tokens import COMPLEMENT_SIGNS, Token
from catalogue.syntax.vocabulary import Vocabulary, operation_of


class _Equations(Reader):
    def name(self, token: Token) -> Node:
        if token.text not in self.bound and not operation_of((token.text, 0)):
            self.fail(token, f"{quoted(token.text)} is not among the generators")
        return super().name(token)


def _equations(text: str, names: list[str]) -> list[Node]:
    vocabulary = Vocabulary(one_algebra=True)
    parser = parser_of(text, vocabulary.operators)
    reader, found = _Equations(parser.text, vocabulary), list[Node]()
    reader.bound = names
    while parser.next.text:
        formula = reader.formula(tree := parser.expression())
        if not {each.kind for each in formula.walk()}.isdisjoint(
            ("not", "or", "iff", "all", "exists")
        ):
            reader.fail(tree, "a presentation has only equations, such as x v y = y or x <= y")
        found += [each for each in formula.walk() if each.kind == "equal"]
        parser.expect("," if parser.next.text else "")
    return found


def presented(text: str) -> System:
    """From "x, y : x v y = y, x' = x"."""
    generators, _, equations = text.replace(";", ",").partition(":")
    names = generators.replace(",", " ").split()
    for i, name in enumerate(names):
        is_name = re.fullmatch(r"[^\W\d]\w*", name) and set(name).isdisjoint(COMPLEMENT_SIGNS)
        if not is_name or name == "v" or name in names[:i]:
            raise InputError(
                f"{quoted(name)} cannot be a generator here: write different names, as in "
                "free(x, y : x v y = y)"
            )
    given = _equations(equations, names) if equations.strip() else []
    if len(names) > FORMULA_VARIABLES or not (space := space_for(names, False, given)):
        raise LimitError(
            f"a presentation stops at the limit of {PROOF_WITNESSES} generators, or of "
            f"{FORMULA_VARIABLES} whose equations leave them few values"
        )
    points, algebra = space.usable, PointAlgebra.trivial(len(names))
    for equation in given:
        points &= ~space.apart(equation)[0]
    for point in space.points(points):
        if (algebra := algebra.add(point)).size > ALGEBRA_SIZE:
            raise LimitError(
                f"this algebra is past the limit of {ALGEBRA_SIZE:,} elements: add equations"
            )
    return algebra.system()[0]
