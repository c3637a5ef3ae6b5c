"""The habits of papers and of Lean: chains, commas, and symbols without brackets."""

import json

import pytest

import catalogue
from catalogue.semantics.conditions import Conditions
from tests.support import CASES
from tests.syntax.reading import as_axiom, as_goal, refusal

FOLDER = CASES / "formulas"


@pytest.mark.parametrize("case", json.loads((FOLDER / "expected.json").read_text("utf-8")))
def test_the_cases(cli, case):
    args = [FOLDER / word if word.endswith(".in") else word for word in case["args"]]
    assert cli(*args, "--format", "json").rows[0][case["column"]] == case["value"]


@pytest.mark.parametrize(
    ("typed", "plain"),
    [
        ("x ∧ y ≤ x < 1", "x ^ y <= x & x < 1"),
        ("x <= x v y <= 1", "x <= x v y & x v y <= 1"),
        ("0 ≤ (x ∧ y) ≤ x ⇒ x = y", "0 <= x ^ y & x ^ y <= x -> x = y"),
        ("x = y, y = z | x = 0 ⇒ x = z", "x = y & (y = z | x = 0) -> x = z"),
        ("∃x (x = y, x = z ⇔ y = z)", "exists x (x = y & x = z <-> y = z)"),
        ("x = y, y = z", "x = y & y = z"),
        ("x = 0 or x = 1 implies ⊥", "x = 0 | x = 1 -> $F"),
        ("□◇¬x ∧ y = □x'", "□(◇(x')) ^ y = □(x')"),
        ("J2 ¬x ∨ J0 J1 y = f x", "J2(x') v J0(J1(y)) = f(x)"),
        ("x □ y = y", "□(x, y) = y"),
        ("x → x = 1", "(x -> x) = 1"),
        ("x ∧ y → x = y → 1", "((x ^ y) -> x) = (y -> 1)"),
        ("x ≤ y ⇔ x → y = 1", "x <= y <-> (x -> y) = 1"),
        ("x = 1 & x → y = 1 ⇒ y = 1", "x = 1 & (x -> y) = 1 -> y = 1"),
        ("x → y = 1, y → x = 1 ⇒ x = y", "(x -> y) = 1 & (y -> x) = 1 -> x = y"),
        ("∀ x y, x ⊔ y = y ∧ x ⊓ y = x ∨ xᶜ = y", "all x all y (x v y = y & x ^ y = x | x' = y)"),
        ("∀ x, x ⊔ x = ⊥ ∨ ∃ y, y < x", "all x (x v x = 0 | exists y y < x)"),
    ],
)
def test_a_habit_abbreviates_a_plain_formula(typed, plain):
    assert as_axiom(typed) == (as_axiom(plain)[0], [])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x ≤ y ∨ y ≤ x", "between two terms or between two formulas"),
        ("x = 0 v x = 1", "between two terms or between two formulas"),
        ("x ∨ y = y ∧ x = 0 → y = 0", "between two terms or between two formulas"),
        ("x → y = 1 → x ≤ y", "between terms or between formulas"),
        ("f(x) = x ; g(x) = x", "between terms or between formulas"),
        ("⊥ → x = 1", "between terms or between formulas"),
        ("x ≠ y ≠ z", "whether its ends differ"),
        ("x = y ⇒ y = z, x = z", "a comma after an arrow"),
        ("x, y ≤ z", "expected a formula"),
        ("not x = y", "the term or the whole formula"),
        ("∀ x, ¬ xᶜ = x", "the term or the whole formula"),
        ("f (x ∨ y)ᶜ = x", "Lean would apply"),
        ("f a b = a", "not expected"),
        ("a - b = b", "not expected"),
    ],
)
def test_what_has_two_readings_is_refused(text, message):
    assert message in refusal(text)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("x ∧ y ≤ x ∨ y ≤ 1", "part of a term in a chain"),
        ("∀ x y, x ≤ y ∧ y ≤ x → x = y", "as a connective"),
        ("∀ x y, ¬ x ≤ y", "negation of a term"),
        ("∼x = ¬x", "∼ is read as the negation"),
        ("x_1 = x₁", "two different names"),
        ("x v T = T", "T is read as a variable"),
        ("(a^b)^c = a^(b^c)", "the meet with c"),
    ],
)
def test_a_likely_reading_has_a_note(text, note):
    (found,) = as_goal(text)[1]
    assert note in found


def test_a_file_has_no_commas_between_premises_since_mace4_reads_them_otherwise():
    with pytest.raises(catalogue.InputError, match="line 1: column 21: ',' is not expected"):
        Conditions.parse([], [], problem="formulas(sos). x = y, y = z -> x = z. end_of_list.")
