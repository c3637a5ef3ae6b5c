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
