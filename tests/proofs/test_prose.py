"""Written proofs are direct, are in the user's notation, and follow step by step."""

import dataclasses
import json
import pickle
import subprocess
import sys
from io import BytesIO

import pytest
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

import catalogue
from catalogue.proofs import prose
from catalogue.questions.saved_proofs import written
from tests.proofs.refereeing import refereed
from tests.support import ROOT

LONE_FIXED_POINT = "x' = x & y' = y -> x = y"
PRESERVES_MEETS = "f(x ^ y) = f(x) ^ f(y)"
SMALL = "x = x ^ x' | x = x v x'"
CHAIN = "x <= y | y <= x"
STAR = "x * y = x ^ (x v y)"


def text_of(goal, assumptions=(), **options):
    """The text on one line, once the referee has accepted it."""
    proof = catalogue.prove(goal, assumptions, **options).proof
    refereed(proof)
    return " ".join(proof.text.split())


def test_an_identity_takes_one_sentence():
    assert text_of("x ^ (y v z) = (x ^ y) v (x ^ z)") == (
        "Theorem. In every IBSL, x ∧ (y ∨ z) = (x ∧ y) ∨ (x ∧ z). Proof. The identity holds in "
        "Boolean algebras and has the same variables on both sides, which suffices for it to hold "
        "in every IBSL. ∎"
    )


@pytest.mark.parametrize(
    ("goal", "options", "words"),
    [
        ("x v y = 0 -> x = 0", {}, "WK and in the two-element semilattice S2"),
        ("x' = x <-> x v x' = x ^ x'", {}, "a conjunction of quasi-identities"),
        ("x' = x -> y <= x", {"bochvar": True}, "every Bochvar algebra embeds in a power of it"),
        ("J0(x) v J1(x) v J2(x) = 1", {"bochvar": True}, "J₀(x) ∨ J₁(x) ∨ J₂(x) = 1"),
        ("x' = x -> y = z", {"quasivariety": "B2 x S2"}, "4.2, which generates the quasivariety"),
        ("x v x' = y v y'", {"quasivariety": ["B2", "B4"]}, "which generate the quasivariety"),
        ("x * (y * z) = (x * y) * z", {"define": STAR}, "With the definitions written out"),
    ],
)
def test_a_quasi_identity_takes_one_sentence(goal, options, words):
    assert words in text_of(goal, **options)
    assert written(catalogue.prove(goal, **options).proof.data).length() == 1


def test_equations_make_a_chain():
    proof = catalogue.prove("x ^ y = x -> f(x) ^ f(y) = f(x)", axiom=PRESERVES_MEETS).proof
    assert proof.text.endswith(
        "Proof. Suppose that x ∧ y = x. Then\n"
        "    f(x) ∧ f(y) = f(x ∧ y)    by (A1)\n"
        "                = f(x)        by the hypothesis. ∎\n"
    )


def test_an_equation_that_needs_boolean_reasoning_follows_too():
    monadic = ["f(0) = 0", "x v f(x) = f(x)", "f(x ^ f(y)) = f(x) ^ f(y)"]
    assert "by (A3)" in text_of("f(y) v (x v f(f(y))) = x v ((x ^ y) v f(y))", axiom=monadic)


def test_steps_go_forward_from_the_hypothesis():
    assert (
        "Proof. Suppose that ¬x = x.\n"
        "  (1) This gives ¬(x ∧ y) = x ∧ y in every IBSL.\n"
        "  (2) So x = x ∧ y, by the hypothesis and (A1) with y := x ∧ y.\n"
        "  (3) With the hypothesis, this gives y ≤ x in every IBSL. ∎\n"
    ) in catalogue.prove("x' = x -> y <= x", LONE_FIXED_POINT).proof.text


WORDINGS = [
    ("u' = u -> w <= u", [], {"trivial": "0..1"}, ["Suppose that ¬u = u", "(C1)"]),
    ("x v x' = 1 | x' = x", [], {"components": "1..2", "trivial": 1}, ["Case 1:", "choose"]),
    ("x' != x", ["0 != 1", "x v (x ^ y) = x"], {}, ["for a contradiction", "contradicts (A1)"]),
    ("x' != x", [], {"fails": "exists x x' = x"}, ["(F1) ¬x ≠ x"]),
    ("x = y", ["0 != 0"], {}, ["nothing to prove"]),
    ("all x exists y (x <= y & y v y' = y)", [], {}, ["Take y :="]),
    ("exists x all y (y <= x)", ["exists x x' = x", LONE_FIXED_POINT], {}, ["Let y be arbitrary"]),
    ("exists y (y != x)", ["0 != 1"], {}, ["we may take y := 0", "we may take y := 1"]),
    ("x <= y v z -> exists u exists w (u <= y & w <= z & u v w = x)", [CHAIN], {}, ["u :="]),
    (
        "x' = x <-> (all y (y <= x))",
        ["exists x x' = x", LONE_FIXED_POINT],
        {},
        ["From left to right", "From right to left"],
    ),
    (
        "exists x all y (y <= 0' | 0'' <= (x' v (1 ^ x)))",
        ["(exists x x' = x) | (exists y (y != 0 & y != 1))"],
        {},
        ["Take x :="],
    ),
    ("x < y & y < z -> x < z", [], {}, ["(H1) x < y", "Part 2"]),
    ("x < y | y < x | x = y", [CHAIN], {}, ["Case 1:"]),
    ("F(x) -> y <= x", ["F(x) & F(y) -> x = y"], {"define": "F(x) <-> x' = x"}, ["F(x ∧ y)"]),
    ("x * y = x ^ (x v y)", [], {"define": STAR}, ["x * y = x ∧ (x ∨ y)"]),
    ("p' = p -> p >= q", [LONE_FIXED_POINT], {}, ["gives p ≥ q"]),
    ("f(x * y) = f(x) * f(y)", [], {"define": STAR, "axiom": "f(x) = x"}, ["x * f(y)|f(x) * y"]),
    ("x' = x -> y + x = x", [LONE_FIXED_POINT], {}, ["gives y + x = x"]),
    ("x <= c", [], {"axiom": ["c' = c", LONE_FIXED_POINT]}, ["with a constant c"]),
    ("R(x,y) -> R(x,x)", [], {"axiom": ["R(x,y) -> R(y,x)", "R(x,y) & R(y,z) -> R(x,z)"]}, []),
    ("x <= y -> f(x) <= f(y)", [], {"axiom": "f(x v y) = f(x) v f(y)"}, ["That is, f(x) ≤ f(y)"]),
    ("exists y (f(f(y)) = x)", [], {"axiom": "exists y f(y) = x"}, ["choose"]),
    ("x = y | x' != x", [], {"quasivariety": "B2 x S2"}, []),
    ("x' = x -> f(y) = z", [], {"quasivariety": "B2 x S2", "axiom": "f(0) = 0"}, ["quasivariety"]),
    ("J2(x) = 0 | J2(x) = 1", ["x v x' = 1 -> x = 0 | x = 1"], {"bochvar": True}, ["Bochvar"]),
    ("x v x = x", [SMALL], {}, ["The proof does not use (A1)."]),
]


@pytest.mark.parametrize(("goal", "assumptions", "options", "phrases"), WORDINGS)
def test_each_kind_of_question_is_worded(goal, assumptions, options, phrases):
    text = text_of(goal, assumptions, **options)
    for phrase in phrases:
        assert any(choice in text for choice in phrase.split("|")), text


@pytest.mark.parametrize(("goal", "assumptions", "options", "phrases"), WORDINGS)
def test_a_refutation_can_always_be_transcribed(monkeypatch, goal, assumptions, options, phrases):
    monkeypatch.setattr(prose, "derive", lambda goal, branch: None)
    text = text_of(goal, assumptions, **options)
    assert "for a contradiction" in text or "identity holds" in text


def test_the_labels_of_a_file_are_kept():
    file = (
        f"formulas(sos). {LONE_FIXED_POINT} # label(one_fixed_point). x = x # label(A1). "
        "end_of_list. formulas(goals). x' = x -> y v x = x. end_of_list."
    )
    proof = catalogue.prove_file(BytesIO(file.encode()))[0].proof
    assert list(refereed(proof).assumptions) == ["(one_fixed_point)", "(A2)"]
    assert "(one_fixed_point) with" in " ".join(proof.text.split())


@pytest.mark.parametrize("is_transcribed", [False, True])
def test_a_constant_that_the_assumptions_fix_is_replaced_openly(monkeypatch, is_transcribed):
    """The prover does not see the constant, and gives its name to a witness."""
    if is_transcribed:
        monkeypatch.setattr(prose, "WRITING_STEPS", 0)
    file = b"formulas(sos). a = 0'. end_of_list. formulas(goals). f(x) ^ a = f(x). end_of_list."
    proof = catalogue.prove_file(BytesIO(file))[0].proof
    assert refereed(proof).constants == ["a"]
    assert "The assumptions give a = ¬0, so we replace a." in proof.text
    assert ("contradiction" in proof.text) == is_transcribed


def test_lemmas_are_stated_and_proved_first():
    axioms = ["f(f(x)) = x"]
    injective = catalogue.prove("f(x) = f(y) -> x = y", axiom=axioms).proof.data
    same_image = ["equal", ["apply", "f", "x"], ["apply", "f", "y"]]
    lemma = {"all": ["x", "y"], "if": [same_image], "then": ["equal", "x", "y"]}
    lemma |= {key: injective[key] for key in ("lines", "argument")}
    lines = [
        {"given": "goal"},
        {"from": 1, "at": {}, "pick": {"x": "a", "y": "b"}},
        {"given": "L1"},
        {"from": 3, "at": {"x": "a", "y": "b"}, "pick": {}},
    ]
    argument = [
        {"claim": ["equal", ["apply", "f", "a"], ["apply", "f", "b"]], "by": 2},
        {"claim": ["equal", "a", "b"], "by": 4},
        {"by": 2},
    ]
    proof = catalogue.Proof(
        "", injective | {"lemmas": [lemma], "lines": lines, "argument": argument}
    )
    text = proof.as_text()
    refereed(proof, text)
    assert text.index("Lemma L1.") < text.index("Proof of the theorem.") < text.index("by (L1)")


def named_theorems():
    lines = (ROOT / "tests/reference/conjectures.jsonl").read_text("utf-8").splitlines()
    return [row for row in map(json.loads, lines) if row["verdict"] == "theorem" and "name" in row]


@pytest.mark.parametrize("row", named_theorems(), ids=lambda row: row["name"])
def test_the_named_theorems_have_short_direct_proofs(row):
    proof = catalogue.prove(row["goal"], row["assume"]).proof
    assert refereed(proof).steps == written(proof.data).length() <= 12
    assert "contradict" not in proof.text
    assert ("Case" in proof.text) == ("|" in row["goal"])


def terms(leaves, operations, most):
    def longer(inner):
        return st.builds(str.format, st.sampled_from(operations), inner, inner)

    return st.recursive(st.sampled_from(leaves), longer, max_leaves=most)


PLAIN = ["({0} v {1})", "({0} ^ {1})", "{0}'"]
PLAIN_TERMS = terms(["x", "y", "z", "x", "y", "0", "1"], PLAIN, 3)
ATOMS = st.builds("{} {} {}".format, PLAIN_TERMS, st.sampled_from(["=", "<=", "<="]), PLAIN_TERMS)
SHAPES = [
    "{0} | {1} | {2}",
    "{0} & {1} -> {2} | {3}",
    "{0} & {1} & {2} -> {3}",
    "-({0}) | -({1}) | {2} | {3}",
    "-({0}) & -({1}) -> {2} | -({3})",
    "{0} -> exists z ({1} & {2})",
    "exists z ({0} | -({1}))",
    "exists x all y ({0} | {1})",
    "(all z ({0})) -> {1} | (all y ({2}))",
    "{0} & {1} -> ({2} <-> {3})",
    "{0} -> ({1} | {2}) & ({2} | -({3}))",
]
ASSUMPTIONS = [
    LONE_FIXED_POINT,
    SMALL,
    CHAIN,
    "0 != 1",
    "x' != x",
    "exists x x' = x",
    "x v x' = 1 -> x = 0 | x = 1",
    "(exists x x' = x) | (exists y (y != 0 & y != 1))",
]
CLASSES = [{}, {}, {}, {"bochvar": True}, {"class_": "linear"}, {"quasivariety": "4.2"}]
GENERATED = settings(derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))


@settings(GENERATED, max_examples=40)
@given(
    st.builds(str.format, st.sampled_from(SHAPES), ATOMS, ATOMS, ATOMS, ATOMS),
    st.lists(st.sampled_from(ASSUMPTIONS), min_size=1, max_size=3, unique=True),
    st.sampled_from(CLASSES),
)
def test_every_step_of_a_generated_theorem_follows(goal, assumptions, filters):
    verdict = catalogue.prove(goal, assumptions, seconds=0.5, **filters)
    assume(verdict)
    assert refereed(verdict.proof).steps


LAWS = [PRESERVES_MEETS, "f(f(x)) = f(x)", "x v f(x) = f(x)", "f(x') = f(x)'"]
TERMS_WITH_F = terms(["x", "y"], [*PLAIN, "f({0})"], 3)


@st.composite
def consequences_of_laws(draw):
    """A term with the left sides of two laws in it, and the term with their right sides."""
    laws = draw(st.lists(st.sampled_from(LAWS), min_size=2, max_size=2))
    context = draw(st.sampled_from(["{0} v {1}", "f({0} ^ {1})", "f({0})' ^ {1}"]))
    instances = []
    for law in laws:
        values = {ord(name): f"({draw(TERMS_WITH_F)})" for name in "xy"}
        instances.append([f"({side.translate(values)})" for side in law.split(" = ")])
    left, right = (context.format(*sides) for sides in zip(*instances, strict=True))
    return f"{left} = {right}", sorted(set(laws))


@settings(GENERATED, max_examples=15)
@given(consequences_of_laws())
def test_every_link_of_a_generated_law_follows(question):
    goal, axioms = question
    verdict = catalogue.prove(goal, axiom=axioms, seconds=2)
    assume(verdict)
    assert refereed(verdict.proof).steps


def test_a_verdict_alone_does_not_load_the_writer():
    program = (
        "import sys, catalogue; verdict = catalogue.prove('x <= x v y');"
        "catalogue.verify_proof(verdict.proof); print('catalogue.proofs.prose' in sys.modules);"
        "verdict.proof.text; print('catalogue.proofs.prose' in sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.stdout.split() == ["False", "True"]


def test_the_text_is_a_field_like_any_other():
    def fresh():
        return catalogue.prove("x <= x v y").proof

    text = fresh().text
    assert dataclasses.asdict(fresh())["text"] == text
    assert fresh() == catalogue.Proof(text, fresh().data)
    assert vars(pickle.loads(pickle.dumps(fresh()))) == {"text": text, "data": fresh().data}
    assert not hasattr(fresh(), "steps")
