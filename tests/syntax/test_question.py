"""What a letter, an arrow, J2 or a borrowed sign means depends on the whole question."""

from io import BytesIO

import pytest

import catalogue
from catalogue.semantics.conditions import Conditions
from catalogue.syntax.printing import printed


def proves(goal, **question):
    """Whether it is a theorem, whose saved proof then verifies."""
    verdict = catalogue.prove(goal, **question)
    assert verdict.verdict in ("theorem", "counterexample")
    return bool(verdict) and catalogue.verify_proof(verdict.proof)[0].valid


def test_any_letter_is_a_variable_where_the_readings_agree():
    assert catalogue.prove("φ ∨ (φ ∧ b₁) = φ").witness == {"φ": 0, "b₁": 1}
    assert catalogue.algebra("WK").check("a ∧ 0 = 0").witness == {"a": 2}
    assert catalogue.search(4, fails="A = ¬A").algebra.id == "2.1"
    assert proves("a = 0", axiom="a = 0")
    assert not proves("b = 0", axiom="a = 0")


@pytest.mark.parametrize(
    "question",
    [
        {"goal": "a = b", "assume": "a <= b"},
        {"goal": "a = 0", "fails": "a = 1"},
        {"goal": "ab = ab"},
    ],
)
def test_a_name_is_refused_where_the_readings_differ(question):
    with pytest.raises(catalogue.InputError, match="could be a constant or a variable"):
        catalogue.prove(**question)


def test_a_raised_c_is_no_variable():
    with pytest.raises(catalogue.InputError, match="for the negation"):
        catalogue.prove("(x^c)^c = x")


def test_a_variable_that_looks_like_an_element_has_a_note():
    (note,) = catalogue.algebra("WK").check("x v n = n").notes
    assert "not as the name of an element" in note
    assert catalogue.algebra("B2", names=["a", "b"]).check("a v p = p v a").notes == (
        note.replace("n is", "a is", 1),
    )


def test_an_arrow_with_axioms():
    assert proves("0 → 0 = 1", axiom="x -> x = 1")
    assert not proves("x → y = y → x", axiom="x → x = 1")
    assert not proves("(x ⇒ x) = 1", axiom=["(x → x) = 1", "(x ⇒ 1) = 1"])
    assert proves("x → y = ¬y → ¬x", define=r"x \to y \coloneqq \neg x \vee y")
    with pytest.raises(catalogue.InputError, match="'→' is outside the signature"):
        catalogue.prove("x → x = 1")


def test_a_long_arrow_between_terms_is_an_operation_of_its_own():
    assert proves("0 ⟹ 0 = 1", axiom="x ⟹ x = 1")
    assert not proves("(x ⟹ 0) = 0", axiom="x ⟹ x = 1", define="x → y = y")
    text = """formulas(sos). a ⟹ a = 1. end_of_list.
    formulas(goals). a = 0 ⟹ (0 ⟹ 0) = 1. end_of_list."""
    assert catalogue.prove_file(BytesIO(text.encode()))[0]


def test_two_arrows_of_a_file_are_two_operations():
    text = """op(400, infix, ["->", "=>"]).
    formulas(sos). x => y = x' v y. x -> x = 1. end_of_list.
    formulas(goals). (x = y) -> (x -> y = 1). x => x = 1. end_of_list."""
    verdicts = catalogue.prove_file(BytesIO(text.encode()))
    assert [verdict.verdict for verdict in verdicts] == ["theorem", "counterexample"]
    assert catalogue.verify_proof(verdicts[0].proof)[0].valid


def test_j2_with_axioms_of_its_own():
    assert proves("J₂ J₂ 0 = 0", axiom="J_2 0 = 0")
    verdict = catalogue.prove("J2 x ∨ ¬J2 x = 1", axiom="J2 0 = 0")
    assert list(verdict.operations) == ["J2"]
    assert any("bochvar=True" in note for note in verdict.notes)
    assert proves("J2 x ∨ ¬J2 x = 1", axiom="J2 0 = 0", bochvar=True)


def test_an_axiom_makes_a_borrowed_sign_new_unless_it_is_from_lean():
    verdict = catalogue.prove("x ⊔ y = y ⊔ x", axiom="x ⊔ x = x")
    assert list(verdict.operations) == ["⊔"]
    assert any("write v for the join" in note for note in verdict.notes)
    assert not proves("∼x = x'", axiom="∼∼x = x")
    assert proves("f (x ⊓ y) ⊓ f x = f (x ⊓ y)", axiom="∀ x y, f (x ⊓ y) = f x ⊓ f y")


@pytest.mark.parametrize(
    ("definition", "goal"),
    [
        ("x ⊔ y = x", "x ⊔ y = x"),
        ("x ⟺ y = x", "x ⟺ y = x"),
        ("x ≦ y ⟺ x ∧ y = x", "x ∧ y ≦ x ≦ x"),
        ("□a := a ∧ ¬a", "□□x = □x"),
        ("∀ x y, x ⊕ y = x", "x ⊕ y = x"),
        ("∀ x, f x = ¬x", "f f(x) = x"),
        (r"$f_{1}(\alpha) = \alpha$", "f₁ x = x"),
    ],
)
def test_definitions_as_papers_write_them(definition, goal):
    assert proves(goal, define=definition)


def test_a_sentence_keeps_its_written_form_and_its_label():
    text = 'd(a) <= a + b < J0(b) # label("one")'
    conditions = Conditions.parse([], [text], ["d(x) = x ^ x'"], bochvar=True)
    (sentence,) = conditions.failing
    assert printed(sentence.written) == "d(a) ≤ a ∨ b & a ∨ b < J₀(b)"
    assert sentence.label == "one"
