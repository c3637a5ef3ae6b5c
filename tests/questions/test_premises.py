"""The premises of a question, and the symbols whose reading is in doubt."""

from pathlib import Path

import pytest

import catalogue
from catalogue.questions.conjectures import conjectures
from catalogue.questions.premises import Origin, premises_of
from catalogue.sets.selection import request

ABSORPTION = "x v (x ^ y) = x"


def test_labels_are_stable_and_a_law_keeps_its_number():
    keywords = {"class_": "linear", "fails": "x = y"}
    (conjecture,), _ = conjectures(request, keywords, ABSORPTION, ["x v x = x", "x' != x"])
    origins = [(label, premise.origin) for label, premise in premises_of(conjecture.asked).items()]
    assert origins == [
        ("goal", Origin.GOAL),
        ("F1", Origin.FAILURE),
        ("A2", Origin.ASSUMPTION),
        ("C1", Origin.CLASS),
    ]


@pytest.mark.parametrize(
    ("assume", "goal", "verdict"),
    [
        ("x * y = y * x.", "x * (y * z) = (x * y) * z.", "unknown"),
        ("x <= x. 0 = 1.", "x' <= x.", "unknown"),
        ("x v x' <= y v y'.", f"{ABSORPTION}.", "theorem"),
        (
            "x + x = x. x + y = y + x. x + (y + z) = (x + y) + z. --x = x. "
            "-(-x + -(-x + y)) = -(-x + -y).",
            "-(-x + -x) = x.",
            "theorem",
        ),
    ],
)
def test_a_symbol_that_may_be_the_users_own_proves_nothing(assume, goal, verdict):
    Path("a.in").write_text(
        f"formulas(sos). {assume} end_of_list. formulas(goals). {goal} end_of_list."
    )
    assert catalogue.prove_file("a.in")[0].verdict == verdict
