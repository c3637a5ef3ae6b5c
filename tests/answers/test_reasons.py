"""The values that an answer gives are those of the tables, and so is the condition it names."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import catalogue

TERMS = st.recursive(
    st.sampled_from(["x", "y", "z", "0", "1"]),
    lambda parts: (
        st.builds("({})'".format, parts)
        | st.builds("({} {} {})".format, parts, st.sampled_from("v^"), parts)
    ),
    max_leaves=5,
)
# The order of its elements is not that of the Płonka sum.
SHUFFLED = {"join": [[0, 0, 0], [0, 1, 1], [0, 1, 2]], "neg": [0, 2, 1]}
ALGEBRAS = [catalogue.algebra(name) for name in ("B4", "S2", "6.3", "8.17", SHUFFLED)]


def value(term, algebra, at):
    """By Python's own parser, and the operators of elements."""
    constants = {"zero": algebra.elements[algebra.zero], "one": algebra.elements[algebra.one]}
    for sign, python in [("v", "|"), ("^", "&"), ("0", "zero"), ("1", "one")]:
        term = term.replace(sign, python)
    return eval(term.replace("'", ".__invert__()"), constants | at).number


@given(TERMS, st.sampled_from(["=", "<=", ">=", "<", "!="]), TERMS, st.sampled_from(ALGEBRAS))
def test_both_sides_have_the_values_that_the_tables_give(left, relation, right, algebra):
    result = algebra.check(f"{left} {relation} {right}")
    if result:
        return
    reason = result.as_text().splitlines()[1]
    at = {name: algebra.elements[int(x)] for name, x in re.findall(r"(\w) = e(\d)", reason)}
    assert {name: element.number for name, element in at.items()} == result.witness
    sides = [value(term, algebra, at) for term in (left, right)]
    if sides[0] == sides[1]:
        assert reason.endswith(f", both sides are e{sides[0]}.")
    else:
        assert reason.endswith(f"the left side is e{sides[0]} and the right side is e{sides[1]}.")


@given(TERMS, TERMS)
def test_a_failed_identity_is_told_the_condition_that_it_breaks(left, right):
    result = catalogue.algebra("WK").check(f"{left} = {right}")
    text = result.as_text()
    is_boolean = catalogue.algebra("B2").check(f"{left} = {right}").holds
    is_regular = set(re.findall("[xyz]", left)) == set(re.findall("[xyz]", right))
    assert ("fails even in Boolean algebras" in text) == (not is_boolean)
    assert ("only on the" in text) == (not is_regular)


@pytest.mark.parametrize(
    ("sentence", "define", "reasons"),
    [
        (
            "x = 0 | x = 1",
            [],
            [
                "At x = e1:",
                "  x = 0 fails: the left side is e1 and the right side is e0.",
                "  x = 1 fails: the left side is e1 and the right side is e3.",
            ],
        ),
        (
            "x ^ y = 0 & x != 0 -> y = 0",
            [],
            [
                "At x = e1 and y = e2:",
                "  x ∧ y = 0 holds: both sides are e0.",
                "  x ≠ 0 holds: the left side is e1 and the right side is e0.",
                "  y = 0 fails: the left side is e2 and the right side is e0.",
            ],
        ),
        ("all x exists y (x < y)", [], ["At x = e3, ∃y (x < y) fails."]),
        (
            "x * y = x",
            ["x * y = x' v y"],
            ["At x = e0 and y = e0, the left side is e3 and the right side is e0."],
        ),
        # An order of the user's own need have no sides.
        ("x <= y", ["x <= y <-> y v x = x"], ["It fails at x = e0 and y = e1."]),
    ],
)
def test_the_deciding_parts_are_shown_as_they_were_typed(sentence, define, reasons):
    lines = catalogue.algebra("B4").check(sentence, define=define).as_text().splitlines()
    first = 2 if define else 1  # A definition has a line of its own.
    assert lines[first : first + len(reasons)] == reasons
