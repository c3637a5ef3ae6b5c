"""Quantifiers in the styles of Prover9, of papers and of Lean."""

import pytest

from tests.syntax.reading import as_axiom, refusal


@pytest.mark.parametrize(
    ("typed", "plain"),
    [
        ("∀ a b, a = b", "all a all b (a = b)"),
        ("∀ a b : α, a = b", "all a all b (a = b)"),
        ("∀ (a b : α), a = b", "all a all b (a = b)"),
        ("∀ {a : α}, a = a", "all a (a = a)"),
        ("∃x y (x = y)", "exists x exists y (x = y)"),
        ("∃ x, y = x", "exists x (y = x)"),
        ("∃ x, y x = y", "exists x exists y (x = y)"),
        ("∃ x, y v x = y", "exists x (y v x = y)"),
        ("∃ x, y v v x = y", "exists x exists y ((v) v x = y)"),
        ("∃ x, y □x = y", "exists x exists y (□(x) = y)"),
        ("∀ x, f x = x", "all x (f(x) = x)"),
        ("∀x,f(x) = x", "all x (f(x) = x)"),
        ("∀ x, J2 (x v x) = J2 x", "all x (J2(x v x) = J2(x))"),
        ("∀ a, b a = b", "all a all b (a = b)"),
        ("∃ x, x = 0 & x = 1", "exists x (x = 0 & x = 1)"),
        ("∀ x, ∃ y, x ≤ y → y ≤ x → x = y", "all x exists y (x <= y -> (y <= x -> x = y))"),
    ],
)
def test_which_names_are_bound_and_how_far(typed, plain):
    assert as_axiom(typed) == as_axiom(plain)


@pytest.mark.parametrize("text", ["∀ x ∈ A, x = x", "∀ x, y ∈ A, x = y", "∀ x,", "∀ 0, x = x"])
def test_any_other_quantifier_is_refused(text):
    assert refusal(text).startswith("column")
