"""Where one sentence of a file ends and the next begins."""

import pytest

import catalogue
from catalogue.semantics.sentence_files import sentences_in
from tests.syntax.reading import as_goal


def read(text):
    return [sentence.node for sentence in sentences_in(text, (), True, ())]


def test_lines_of_latex_and_of_lean():
    text = r"""
        % From a paper.
        $a \vee b \approx b \vee a$
        \begin{align}
          x &= (y \wedge
             z) \\
            &\leq 1
        \end{align}
        ∀ x y,
          x ≤ y ⟹
          x ⊔ y = y
        or(x, y) = x
    """
    plain = ["a v b = b v a", "x = (y ^ z) <= 1", "∀x,y (x <= y -> x v y = y)", "x v y = x"]
    assert read(text) == [as_goal(sentence)[0] for sentence in plain]


def test_a_letter_in_a_goal_is_a_variable_and_in_an_assumption_is_refused():
    assert read("formulas(goals). a v b = b. end_of_list.") == [as_goal("a v b = b")[0]]
    with pytest.raises(catalogue.InputError, match="a has no meaning"):
        read("formulas(sos). a = 0. end_of_list.")


def test_a_missing_full_stop_makes_no_chain():
    with pytest.raises(catalogue.InputError, match="a full stop may be missing"):
        read("formulas(sos). x = a\n(x v y) = y. end_of_list.")
