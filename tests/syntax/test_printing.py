"""Formulas are printed as an author would write them, in four notations."""

from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from catalogue.semantics.conditions import Conditions
from catalogue.syntax.nodes import ONE, TRUE, ZERO, Node, equal, variable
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


def nodes(kind, parts, least, most=None, name=""):
    lists = st.lists(parts, min_size=least, max_size=most or least)
    return lists.map(lambda chosen: Node(kind, tuple(chosen), name))


NAMES = ["x", "v", "y_1", "z_12", "a", "α", "φ", "unit"]
TERMS = st.recursive(
    st.sampled_from([ZERO, ONE, *map(variable, NAMES)]),
    lambda inner: st.one_of(
        *[nodes(kind, inner, 1) for kind in ("neg", "external")],
        *[nodes(kind, inner, 2, 3) for kind in ("join", "meet")],
        *[nodes("apply", inner, 1, name=name) for name in ("□", "f", "box_1", "∼")],
        *[nodes("apply", inner, 2, name=name) for name in ("@", "->", "⊕", "g", "/")],
    ),
    max_leaves=5,
)
FORMULAS = st.recursive(
    st.just(TRUE)
    | nodes("equal", TERMS, 2)
    | nodes("relation", TERMS, 2, name="R")
    | nodes("relation", TERMS, 1, name="P"),
    lambda inner: st.one_of(
        nodes("not", inner, 1),
        nodes("iff", inner, 2),
        *[nodes(kind, inner, 2, 3) for kind in ("and", "or")],
        *[nodes(kind, inner, 1, name=name) for kind in ("all", "exists") for name in "xaα"],
    ),
    max_leaves=5,
)


def with_premises_apart(node):
    """`A & B -> C | D` is printed for more than one tree. This picks one of them."""
    parts = [with_premises_apart(part) for part in node.parts]
    if node.kind == "or" and parts[0].kind == "not":
        if parts[0].parts[0].kind == "and":
            parts[:1] = [Node("not", (premise,)) for premise in parts[0].parts[0].parts]
            return with_premises_apart(Node("or", tuple(parts)))
        if parts[-1].kind == "or":
            parts[-1:] = parts[-1].parts
    # A bound name that is also a constant's is read with a prime.
    return Node(node.kind, tuple(parts), node.name.rstrip("′"))


@settings(max_examples=300)
@given(FORMULAS, st.booleans())
def test_printing_and_reading_back_is_the_identity(formula, order):
    while formula.kind == "all":
        formula = formula.parts[0]
    for notation in (ASCII, UNICODE, LATEX):
        text = printed(formula, notation, order)
        assert with_premises_apart(read(text)) == with_premises_apart(formula), text
    assert ElementTree.fromstring(printed(formula, MATHML, order)).tag.endswith("math")
