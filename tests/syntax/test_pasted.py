"""LaTeX source and the text of a PDF are read as the reader of the paper would read them."""

import pytest

from tests.syntax.reading import as_axiom, as_goal, refusal


@pytest.mark.parametrize(
    ("pasted", "plain"),
    [
        (r"$x \lor \lnot x \ne \bot$.", "x v x' != 0"),
        (r"\[ x\land\left( y\vee z \right)\le\top, \]", "x ^ (y v z) <= 1"),
        (r"$$x\,\wedge\;y\ =\!\mathbf{0}$$", "x ^ y = 0"),
        (r"x~\approx y \implies \neg{x} \approx \neg y", "x = y -> x' = y'"),
        (r"x^c \vee y^{\prime\prime} = \overline{x \wedge y}", "x' v y'' = (x ^ y)'"),
        (r"x_{1} \sqcup x_2 \not= {\sim} x_{12}", "x_1 v x_2 != x_12'"),
        (r"J_{2}\varphi \leq J_2J_0\psi_i", "J2(φ) <= J2(J0(ψ_i))"),
        (r"x = y \text{ and } y = z \Longrightarrow x = z", "x = y & y = z -> x = z"),
        (r"x = y \ \&\ y = z \iff x \nleq z", "x = y & y = z <-> -(x <= z)"),
        (r"\begin{align} x &= y \label{a} \\ &\leq z \\ \end{align}", "x = y & y <= z"),
        (r"\forall x\,\exists y\colon x \lt y", "all x exists y x < y"),
        (r"x /\ y = x \/ y \to x = y", "x ^ y = x v y -> x = y"),
        ("x \u0338= y =⇒ y =\u0338 x", "x != y -> y != x"),
        ("J2x ∨ J₂J₀y ≦ x ⇐⇒ x ≧ y", "J2(x) v J2(J0(y)) <= x <-> x >= y"),
    ],
)
def test_a_pasted_formula_is_the_plain_one(pasted, plain):
    assert as_goal(pasted) == (as_goal(plain)[0], [])


def test_the_italic_letters_of_a_pdf_are_variables_in_an_axiom_too():
    assert as_axiom("f(𝑥) = 𝑥")[0].kind == "all"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (r"x \meet y = x", r"column 3: we do not know the LaTeX command \meet"),
        (r"x \vee y \wedge z = x", "column 10: ∨ and ∧ are mixed"),
        (r"x^* \leq x", "no superscript"),
        (r"x^{y} = x", "no superscript"),
        (r"\bar{x} = x", "could be a negation"),
        (r"~x \vee x = 1", "~ is a space"),
        (r"\Box_1 x = x", "stand on a name"),
        (r"\mathbf{x} = x", "two fonts"),
        (r"x &= a \\ y &= b", "a new formula starts"),
        (r"\neg{x = x", "never closed"),
        (r"\neg x} = x", "closes nothing"),
        ("$ $", "empty"),
        (r"\mathit{" + r"\alpha" * 40 + "!", "never closed"),
    ],
)
def test_what_is_doubtful_is_refused(text, message):
    assert message in refusal(text)


@pytest.mark.parametrize("text", [r"x\y = x \ y", r"x\top = x\(y v z)", r"x/\neg(y) = x\one"])
def test_a_backslash_that_is_an_operator_stays_one(text):
    assert as_axiom(text) == as_axiom(text.replace("\\", "\\ "))
