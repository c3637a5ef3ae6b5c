"""The referee of the other tests rejects a proof that is wrong in any one place."""

import pytest

from tests.proofs.referee import RejectedError, Report

FORWARD = """Theorem. In an IBSL, suppose that
  (A1) ¬x = x and ¬y = y imply x = y.
Then ¬x = x implies y ∨ x = x.

Proof. Suppose that ¬x = x.
  (1) This gives ¬(x ∧ y) = x ∧ y in every IBSL.
  (2) So x = x ∧ y, by the hypothesis and (A1) with y := x ∧ y.
  (3) With the hypothesis, this gives y ∨ x = x in every IBSL. ∎
"""
CHAIN = """Theorem. In an IBSL with a unary operation f, suppose that
  (A1) f(x ∧ y) = f(x) ∧ f(y).
Then x ∧ y = x implies f(x) ∧ f(y) = f(x).

Proof. Suppose that x ∧ y = x. Then
    f(x) ∧ f(y) = f(x ∧ y)    by (A1)
                = f(x)        by the hypothesis. ∎
"""
CASES = """Theorem. In an IBSL, suppose that
  (A1) x = 0 or x = 1.
Then for all x there is y such that x ∨ y = 1.

Proof. Let x be arbitrary. By (A1), there are two cases.
Case 1: x = 0. This gives x ∨ 1 = 1 in every IBSL. So we may take y := 1.
Case 2: x = 1. So x ∨ x = 1. So we may take y := x. ∎
"""
CHOICE = """Theorem. In an IBSL, suppose that
  (A1) there is x such that ¬x = x.
Then there is z such that ¬z = z.

Proof. By (A1), choose a such that ¬a = a. So we may take z := a. ∎
"""
TABLES = """Theorem. In every IBSL, x ∨ y = 0 implies x = 0.

Proof. The quasi-identity holds in WK and in S2. ∎
"""


@pytest.mark.parametrize(
    ("text", "right", "wrong"),
    [
        (FORWARD, "¬(x ∧ y) = x ∧ y in", "¬y = y in"),
        (FORWARD, "x ∧ y in every IBSL", "x ∧ y"),
        (FORWARD, "by the hypothesis and (A1)", "by (A1)"),
        (FORWARD, "y := x ∧ y", "y := x ∨ y"),
        (FORWARD, "With the hypothesis, this", "This"),
        (FORWARD, "With the hypothesis, this", "With (3), this"),
        (FORWARD, "Suppose that ¬x = x", "Suppose that ¬x = x and x = 0"),
        (FORWARD, "gives y ∨ x = x", "gives x ∨ x = x"),
        (FORWARD, "y ∨ x = x in every IBSL", "y ∨ x = x in every Bochvar algebra"),
        (FORWARD, "  (3) With", "It is clear. With"),
        (CHAIN, "by (A1)", "in every IBSL"),
        (CHAIN, "by the hypothesis", "by (A1)"),
        (CHAIN, "= f(x ∧ y)  ", "= f(x ∨ y)  "),
        (CASES, "Case 2: x = 1", "Case 2: x = 1 and x = 0"),
        (CASES, "y := 1", "y := 0"),
        (CASES, "So x ∨ x = 1", "From Case 1 we get x ∨ x = 1"),
        (CHOICE, "that ¬a = a", "that ¬a = a and a = 0"),
        (CHOICE, "By (A1), choose", "Let a be arbitrary. By (A1), choose"),
        (TABLES, "x ∨ y = 0 implies", "x ∧ y = 0 implies"),
        (TABLES, "implies x = 0", "implies x = 0 or y = 0"),
    ],
)
def test_one_fault_is_enough(text, right, wrong):
    assert Report(text).steps
    assert right in text
    with pytest.raises(RejectedError):
        Report(text.replace(right, wrong))
