"""A claim shows all that it depends on: put to `prove` afresh, it is a theorem."""

import json
from io import BytesIO

import pytest
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

import catalogue
from tests.proofs.refereeing import refereed
from tests.support import CASES

SAVED = json.loads((CASES / "proofs/saved_by_1_2_0.json").read_text("utf-8"))
CLASSES = {
    "in the IBSLs": {},
    "in the linear algebras": {"class_": "linear"},
    "in the Bochvar algebras": {"bochvar": True},
    "in the IBSLs with 0 trivial components": {"trivial": 0},
    "in the IBSLs in the quasivariety of 4.2": {"quasivariety": "4.2"},
}


def afresh(verification):
    """The verdict on what `verify` displays, with nothing else to go by."""
    class_, *parts = verification.claim.split("; ")
    options = {}
    for part in parts:
        option, _, text = part.partition(" ")
        options.setdefault(option, []).append(text)
    return catalogue.prove(verification.goal, **options, **CLASSES[class_]).verdict


def from_file(head, assumptions, goal, **options):
    text = f"{head}\nformulas(sos).\n{assumptions}\nend_of_list.\n"
    text += f"formulas(goals). {goal}. end_of_list."
    return catalogue.prove_file(BytesIO(text.encode()), **options)[0]


def confirm(verdict):
    (verification,) = catalogue.verify_proof(verdict.proof)
    assert verification.valid
    assert afresh(verification) == "theorem", verification
    refereed(verdict.proof)  # The written theorem, read by itself, is the same claim.
    return verification.goal, verification.claim.removeprefix("in the IBSLs").removeprefix("; ")


PROLOG = "set(prolog_style_variables)."


@pytest.mark.parametrize(
    ("head", "assumptions", "goal", "shown_goal", "shown"),
    [
        ("", "x <= y <-> x ^ y = x.", "x ^ y <= x", "x ^ y <= x", "define x <= y <-> x ^ y = x"),
        ("", "", "x + y + z = z + y + x", "x + y + z = z + y + x", "define x + y = x v y"),
        ("", "x ^ x' = d(x).", "d(x) = d(x')", "x ^ x' = x' ^ x''", ""),
        ("", "", "a v % or\n b = b v a", "a v b = b v a", "axiom a = a; axiom b = b"),
        ("", "e = 0'.", "x ^ e = x", "x ^ e = x", "axiom e = 0'"),
        ("", "", "x v bot = x", "x v bot = x", "define bot = 0"),
        ("op(400, infix, ^).", "", "x v y ^ 1 = x v y", "x v (y ^ 1) = x v y", ""),
        ("op(600, prefix, -).", "", "-x v x = -x", "(x v x)' = x'", ""),
        (PROLOG, "", "X v Y = Y v X", "X v Y = Y v X", ""),
        (PROLOG, "x = 0.", "X v x = X", "all X (X v a1 = X)", "axiom a1 = 0"),
        ("", "x * x = x ^ x.", "x * x = x", "x * x = x", "axiom x * x = x ^ x"),
        ("", "p. p -> q.", "q", "q", "axiom p; axiom p -> q"),
    ],
)
def test_the_claim_of_a_file(head, assumptions, goal, shown_goal, shown):
    assert confirm(from_file(head, assumptions, goal)) == (shown_goal, shown)


@pytest.mark.parametrize(
    ("name", "goal", "shown"),
    [
        ("definition", "x ^ y <= x", "define x <= y <-> x ^ y = x"),
        ("second_spelling", "x * y = x ^ y", "assume x * x = x; define x * y = x ^ y"),
        ("raised_sign", "x = x1 -> x1 = x v x", ""),
        ("raised_constant", "a1 = 0", "axiom a1 v b = 0 & b = 0"),
        ("prolog", "all X (X v a1 = X)", "axiom a1 = 0"),
        ("quasivariety", "x' = x -> y = z", "quasivariety of 4.2"),
    ],
)
def test_a_proof_saved_by_1_2_0_verifies_with_its_true_claim(name, goal, shown):
    (verification,) = catalogue.verify_proof(SAVED[name])
    assert verification.valid
    assert verification.claim.endswith(shown)
    assert afresh(verification) == "theorem"
    if name != "raised_sign":
        assert verification.goal == goal


def test_a_definition_of_the_order_does_not_reach_the_sentences_of_the_class():
    goal = "x v x' v y v y' = x v x' | x v x' v y v y' = y v y'"
    text = catalogue.prove(goal, define="x <= y <-> x = y", class_="linear").proof.text
    (line,) = [line for line in text.splitlines() if line.startswith("  (C1)")]
    assert "≤" not in line


HEADS = [
    "",
    "",
    PROLOG,
    "op(400, infix, ^).",
    "op(400, infix_left, [*, +]).",
    "op(200, prefix, -).",
]
ASSUMPTIONS = [
    "{x} <= {y} <-> {x} ^ {y} = {x}",
    "{x} * {y} = {x} ^ ({x} v {y})",
    "{x} v {y}' = {x} + {y}",
    "c({x}) = {x} ^ {x}'",
    "f({x}) = {x} v {a}",
    "f(f({x})) = {x}",
    "{x} * {x} = {x}",
    "{a} = 0",
    "{a}' = {a}",
    "bot v {x} = {x}",
    "{x} ^ 0 = 0",
]
TERMS = st.recursive(
    st.sampled_from(["{x}", "{y}", "{a}", "0", "bot"]),
    lambda terms: (
        st.builds("({} {} {})".format, terms, st.sampled_from("v^*+"), terms)
        | st.builds(str.format, st.sampled_from(["c({})", "f({})", "({})'", "(-{})"]), terms)
    ),
    max_leaves=3,
)
# Most of these are theorems, and some are so only through an assumption or a definition.
GOALS = st.builds(
    lambda pattern, s, t: pattern.replace("S", s).replace("T", t),
    st.sampled_from(
        ["S ^ T <= S", "S <= S v T", "S + T = T + S", "S * S = S", "S = T -> T = S", "S v {a} = S"]
    ),
    TERMS,
    TERMS,
)


@pytest.mark.slow
@settings(max_examples=60, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(
    st.sampled_from(HEADS),
    st.lists(st.sampled_from(ASSUMPTIONS), max_size=3, unique=True),
    GOALS,
    st.sampled_from(list(CLASSES.values())),
    st.booleans(),
)
def test_a_displayed_claim_is_a_theorem(head, assumptions, goal, filters, in_file):
    is_prolog = in_file and head == PROLOG
    names = {"x": "X", "y": "Y", "a": "x"} if is_prolog else {"x": "x", "y": "y", "a": "a"}
    goal, *assumptions = (text.format(**names) for text in (goal, *assumptions))
    try:
        if in_file:
            listed = " ".join(f"{text}." for text in assumptions)
            verdict = from_file(head, listed, goal, seconds=0.3, **filters)
        else:
            verdict = catalogue.prove(goal, axiom=assumptions, seconds=0.3, **filters)
    except catalogue.InputError:
        verdict = None
    assume(verdict)
    confirm(verdict)
