"""Commas separate the premises of a sequent, and are no conjunction."""

import pytest

import catalogue


def test_two_premises_are_not_their_conjunction():
    assert catalogue.entails("p, q", "p")
    assert not catalogue.entails("p ∧ q", "p")


@pytest.mark.parametrize("sequent", ["r, p ⊢ p ∨ q", "r, p |= p ∨ q", r"$r, p \models p \lor q$"])
def test_a_whole_sequent(sequent):
    assert catalogue.entails([], sequent).premises_used == ("p",)


def test_a_comma_in_brackets_and_a_defined_turnstile_separate_nothing():
    assert catalogue.entails("or(p, p)", "p")
    assert not catalogue.entails([], "p ⊢ p", define="p ⊢ q = p & q")
    assert catalogue.entails([], "⊢ p ∨ ∼p")


@pytest.mark.parametrize("sequent", ["p, q ⇒ p", "p ⊢ q, r", "p ⊢ q ⊢ r", "p,, q ⊢ p"])
def test_what_is_no_sequent_is_refused(sequent):
    with pytest.raises(catalogue.InputError):
        catalogue.entails([], sequent)


def test_a_turnstile_can_be_typed_with_a_bar_and_a_dash():
    # With "or not" for the sign, each of these two would have the opposite answer.
    assert catalogue.entails("p ^ ~p |- p")
    assert not catalogue.entails("p | ~p |- q")
    assert catalogue.entails("r, p |- p v q").premises_used == ("p",)
    assert catalogue.entails("|-p v ~p")


@pytest.mark.parametrize("formula", ["p |-q", "p|-q", "p | - q", "(p |- q)", "⊢ p |- q"])
def test_a_bar_and_a_dash_are_otherwise_or_not(formula):
    assert catalogue.entails(formula).countermodel == {"p": "0", "q": "1"}


@pytest.mark.parametrize("sign", [r"\vdash_{\PWK}", r"\models_{\mathrm{PWK}}", "⊢_PWK"])
def test_a_turnstile_may_name_the_logic(sign):
    assert catalogue.entails(f"p, p → q {sign} q").countermodel == {"p": "n", "q": "0"}


def test_the_logic_of_a_turnstile_is_never_ignored():
    modus_ponens = r"p, p \to q \vdash_\CL q"
    assert catalogue.entails(modus_ponens, logic="Classical")
    assert not catalogue.entails(r"p \vdash_{\mathsf{B}_3} p \lor q", logic="bochvar")
    with pytest.raises(catalogue.InputError, match="choose logic='classical'"):
        catalogue.entails(modus_ponens)
    with pytest.raises(catalogue.InputError, match="names 'LP'"):
        catalogue.entails("p ⊢_{LP} p")
    with pytest.raises(catalogue.InputError, match="leave out the subscript"):
        catalogue.algebra("WK").entails([], modus_ponens)


def test_a_list_of_premises_needs_a_conclusion():
    with pytest.raises(catalogue.InputError, match="give a conclusion"):
        catalogue.entails(["p", "q"])
