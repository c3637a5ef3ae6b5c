"""Formulas are printed as an author would write them, in four notations."""

from xml.etree import ElementTree

import pytest

from catalogue.semantics.conditions import Conditions
from catalogue.syntax.nodes import Node, equal, variable
from catalogue.syntax.printing import ASCII, LATEX, MATHML, UNICODE, printed


def read(text):
    """The formula of an axiom, without its outer universal quantifiers."""
    node = Conditions.parse([], [], bochvar=True, axioms=[text]).holding[0].node
    while node.kind == "all":
        node = node.parts[0]
    return node


@pytest.mark.parametrize(
    ("ascii", "unicode", "latex"),
    [
        (
            "x ^ (x' v y) = x ^ y",
            "x ∧ (¬x ∨ y) = x ∧ y",
            r"x \wedge (\neg x \vee y) = x \wedge y",
        ),
        (
            "x' = x & y != 0 -> x <= y",
            "¬x = x & y ≠ 0 ⇒ x ≤ y",
            r"\neg x = x \mathbin{\&} y \neq 0 \Rightarrow x \leq y",
        ),
        (
            "exists y1 (x = y1 | -(x <= y1))",
            "∃y1 (x = y1 or x ≰ y1)",
            r"\exists y_1\, (x = y_1 \text{ or } x \nleq y_1)",
        ),
        (
            "J2((x v y)') = box(x @ (y @ α))",
            "J₂(¬(x ∨ y)) = box(x @ (y @ α))",
            r"J_2(\neg(x \vee y)) = \operatorname{box}(x @ (y @ \alpha))",
        ),
    ],
)
def test_one_formula_in_each_notation(ascii, unicode, latex):
    node = read(ascii)
    texts = [printed(node, notation, order=True) for notation in (ASCII, UNICODE, LATEX)]
    assert texts == [ascii, unicode, latex]


def test_signs_stand_where_a_paper_puts_them():
    x = variable("x")
    box = Node("apply", (x,), "□")
    formula = equal(Node("apply", (Node("neg", (box,)), x), "->"), box)
    assert printed(formula, ASCII) == "((□x)' -> x) = □x"
    assert printed(formula, UNICODE) == "(¬□x → x) = □x"
    assert printed(formula, LATEX) == r"(\neg\Box x \rightarrow x) = \Box x"


def test_different_names_never_look_alike():
    assert printed(read("x1 = x_1"), LATEX) == r"\mathit{x1} = x_1"


def test_a_renamed_variable_is_not_taken_for_a_negation():
    captured = read("exists y (x = y)").replace({"x": variable("y")})
    assert printed(captured) == "∃y_2 (y = y_2)"


def test_names_stay_text():
    formula = Node("relation", (variable("a$"), variable('"<b>%"')), "&&&")
    markup = ElementTree.fromstring(printed(formula, MATHML))
    assert "".join(markup.itertext()) == 'a$&&&"<b>%"'
    latex = printed(formula, LATEX)
    assert [latex.count(sign) - latex.count("\\" + sign) for sign in "$&%"] == [0, 0, 0]
