"""No name swallows an operator in silence."""

import sys
import unicodedata
from io import BytesIO

import pytest

import catalogue
from catalogue.semantics.consequence import read_terms


def goal_file(goal):
    return BytesIO(f"formulas(goals). {goal}. end_of_list.".encode())


@pytest.mark.parametrize("sign", ["ᶜ", "\u02b9", "\u02bc", "\u02ca", "\u0374"])
def test_a_complement_sign_is_the_negation_wherever_names_are_read(sign):
    assert catalogue.entails([], f"q ∨ q{sign}")
    assert not catalogue.entails("q", f"(q ∧ q){sign}")
    assert list(catalogue.algebra("B2").evaluate(f"x{sign}")) == [(0, 1), (1, 0)]
    assert catalogue.algebra("WK").check(f"x{sign}{sign} = x & 0{sign} = 1")
    assert catalogue.prove_file(goal_file(f"x{sign} = x'"))[0]
    assert catalogue.prove("a' = 0", axiom=f"a{sign} = 0")
    assert catalogue.free("x", f"x{sign} = x") == catalogue.free("x", "x' = x")
    with pytest.raises(catalogue.InputError, match="cannot be a generator"):
        catalogue.free(f"x, x{sign}")


def test_no_raised_or_combining_character_makes_a_new_variable():
    signs = [
        character
        for character in map(chr, range(128, min(sys.maxunicode, 0x1FFFF)))
        if unicodedata.name(character, "").startswith(
            ("MODIFIER LETTER", "SUPERSCRIPT", "COMBINING")
        )
    ]
    assert len(signs) > 500
    swallowed = []
    for sign in signs:
        try:
            (term,), _ = read_terms([f"q ∨ q{sign}"], [], True)
        except catalogue.InputError:
            continue
        if term.free() != ["q"]:
            swallowed.append(sign)
    assert swallowed == []


@pytest.mark.parametrize("name", ["x²", "xᵀ", "xº", "xˆy", "xǀy", "ȳ", "ũ", "x\u0304"])
def test_a_doubtful_sign_is_refused(name):
    cause = "could be|mark on a symbol"
    with pytest.raises(catalogue.InputError, match=cause):
        catalogue.entails([], name)
    with pytest.raises(catalogue.InputError, match=cause):
        catalogue.prove_file(goal_file(f"{name} = x"))
    with pytest.raises(catalogue.InputError, match=cause):
        catalogue.search(axiom=f"{name} = x")


@pytest.mark.parametrize("name", ["J2q", "J₂q", "J_2q", "J2_q"])
def test_an_external_operation_is_no_part_of_a_name(name):
    if name == "J2_q":
        with pytest.raises(catalogue.InputError, match=r"write J2\(q\)"):
            catalogue.entails([], f"{name} ∨ ¬{name}", logic="bochvar")
    else:
        assert catalogue.entails([], f"{name} ∨ ¬{name}", logic="bochvar")
    with pytest.raises(catalogue.InputError, match=r"write J2\(q\)"):
        catalogue.prove_file(goal_file(f"{name} = 0"), bochvar=True)


@pytest.mark.parametrize("name", ["pvq", "pVq", "pΛq", "p1andq", "notp", "neg_p", "pbar", "Dp"])
def test_a_glued_word_gets_a_note(name):
    (note,) = catalogue.entails([], name, define="D(p) = p & p").notes
    assert note.startswith(f"{name} is read as one variable")


@pytest.mark.parametrize("name", ["p₁", "pᵢ", "p_1", "φ", "rain", "größe", "c1"])
def test_ordinary_names_stay_names(name):
    answer = catalogue.entails([], name)
    assert (answer.countermodel, answer.notes) == ({name: "0"}, ())
