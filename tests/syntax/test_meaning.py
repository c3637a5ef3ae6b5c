"""What a formula means, and what is said of one that has no meaning."""

import pytest


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x v y ^ z = x", "column 7: v and ^ are mixed"),
        ("x v a = x", "column 5: 'a' could be a constant or a variable"),
        ("zero v x = x", "column 1: 'zero' could be"),
        ("xvy = yvx", "column 1: 'xvy' could be"),
        ("f(x) = x", "column 1: 'f' is outside the signature"),
        ("f(x) = x", "give it axioms as in catalogue prove --axiom"),
        ("x = 2", "column 5: '2' is outside the signature"),
        ("x = y ∨ x = z", "column 7: this ∨ could stand between two terms or between two formulas"),
        ("x = y -> y = z -> x = z", "column 16: arrows do not chain"),
        ("x & y = y", "column 1: expected a formula"),
        ("x v y", "expected a formula"),
        ("(x = y) v z", "between a term and a formula"),
        ("(x = y) ∨ (x = z) & y = z", "column 9: ∨ and & are mixed"),
        ("∃x. x = 0 & x = 1", "column 2: the quantifier on x ends"),
        ("x v (y = x", "column 11: the formula ends too early"),
        ("x @ y", "column 3: '@'"),
        ("x v = y", "column 5: '=' is not expected"),
        (" . ", "empty"),
    ],
)
def test_errors_point_at_the_column(refused, text, message):
    assert message in refused("count", 3, "--satisfies", text)


def test_prover9s_narrow_scope_is_followed_and_mentioned(cli):
    result = cli("count", 2, "--satisfies", "exists x x = 0 & x = 1", "--format", "json")
    assert result.rows[0]["algebras"] == 0
    assert "ends at the next connective" in result.err
