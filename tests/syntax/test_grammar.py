"""The spellings of formulas, their depth, and text that is no formula."""

import io
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import catalogue
from catalogue.semantics.conditions import read_sentence


def parsed(text):
    return read_sentence(text, (), False)[0]


@pytest.mark.parametrize(
    ("typed", "plain"),
    [
        ("x ∨ ¬x ≈ 1", "x v x' = 1"),
        ("~x ∧ y ≠ ⊥.", "x' ^ y != 0"),
        ("x’’\xa0=\xa0x", "x'' = x"),
        ("-x = y", "x' = y"),
        ("x + c(y) = top # label(a).", "x v y' = 1"),
        ("join(x, y) == x \\/ y", "x v y = x v y"),
        ("∀x∃y (x ≤ y → y ≥ x)", "all x exists y (x v y = y -> y v x = y)"),
        ("∀a,b. a = b", "all a all b (a = b)"),
        ("¬∃x (x ≠ x)", "-(exists x (x != x))"),
        ("(x = y) ∨ (x = z)", "x = y | x = z"),
        ("x = 0 | x = 1 & y = 0 -> x = y", "((x = 0) | ((x = 1) & (y = 0))) -> (x = y)"),
        ("v v v = v", "(v) v (v) = v"),
    ],
)
def test_spellings(typed, plain):
    assert parsed(typed) == parsed(plain)


def test_long_chains_are_not_deep():
    assert catalogue.count(4, satisfies=" v ".join("x" * 1500) + " = 0 | x != 0").algebras == 4
    assert (
        catalogue.count(
            4, satisfies="(" * 90 + "-" * 90 + "x" + ")" * 90 + " != 0 | x = 0"
        ).algebras
        == 4
    )


PIECES = [*"xyva01()[]'-~^&|=,.#∀∃∨ \n%\"", "all ", "exists ", "->", "<=", "c(", "$F", "!="]


@pytest.mark.slow
@settings(max_examples=1000)
@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
def test_fuzzed_formulas_give_a_result_or_a_named_error(text):
    with suppress(catalogue.InputError):
        assert catalogue.count(2, satisfies=text).algebras in (0, 1, 2)
    with suppress(catalogue.InputError):
        assert catalogue.entails([text], text).valid
    with suppress(catalogue.InputError):
        file = io.BytesIO(f"formulas(goals).\n{text}.\nend_of_list.".encode())
        assert catalogue.search(2, file=file).conclusion


def test_a_label_hides_nothing(refused):
    assert "column" in refused("count", 4, "--satisfies", "x = x # label(a) & x != x # label(b)")


@pytest.mark.parametrize("axiom", [r"\exists 0 = 0", "x ≤ ∃x", "∃(x ∨ y) = x", "∀x ≤ x", "∃∃x = x"])
def test_a_quantifier_that_is_used_as_an_operation_gets_advice(axiom):
    with pytest.raises(catalogue.InputError, match=r"monadic algebra, write E\(x\)"):
        catalogue.expansions("WK", axiom)
