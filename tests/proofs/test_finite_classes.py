"""A proof by inspection is accepted only if it lists the whole class, and the claim holds in it."""

import json
from io import BytesIO
from random import Random

import pytest

import catalogue
from catalogue.limits import Budget
from catalogue.proofs.finite_classes import all_forests
from catalogue.questions import portfolio
from tests import naive, oracles

# This holds in every finite IBSL and fails in an atomless Boolean algebra, so it has no refutation.
HAS_AN_ATOM = "0 = 1 | exists x (x != 0 & all y (y <= x -> y = 0 | y = x))"


def problem_of(data):
    (verification,) = catalogue.verify_proof(json.loads(json.dumps(data)))
    assert verification.valid == (not verification.problem)
    return verification.problem


@pytest.mark.parametrize("size", [1, 3, 12, 18])
def test_there_are_as_many_forests_as_algebras(size):
    for shape in oracles.shapes(size):
        levels = [part.bit_length() - 1 for part in shape if part > 1]
        assert len(all_forests(levels, Budget())) == len(oracles.forests(shape)), shape


@pytest.mark.parametrize(
    "filters",
    [
        {"shape": "1"},
        {"shape": "1-1-1"},
        {"shape": "4-8-4-1"},
        {"shape": "4-8-8", "injective": True},
        {"shape": "8-4-2", "bochvar": True},
        {"shape": "4-4-1", "quasivariety": "WK"},
    ],
    ids=str,
)
def test_a_finite_class_that_was_searched_to_its_end_gives_a_theorem(filters):
    size = sum(map(int, filters["shape"].split("-")))
    verdict = catalogue.prove(HAS_AN_ATOM, **filters)
    assert problem_of(verdict.proof.data) == ""
    members = [algebra.form for algebra in catalogue.algebras(size, **filters)]
    # In the smallest classes, the prover may be first with a refutation.
    assert verdict.proof.data.get("algebras", members if size < 4 else None) == members


def test_the_command(cli):
    result = cli("prove", "y = y ^ x | x <= x'", "--shape", "2-1", "--proof", "a.json")
    assert result.status == 0
    assert cli("verify", "--proof", "a.json").status == 0
    assert "Up to isomorphism" in catalogue.prove(HAS_AN_ATOM, shape="4-4").proof.text
    found = catalogue.search(fails=HAS_AN_ATOM, shape="4-4")
    assert found.impossible
    assert "we checked all 2 algebras of this class" in found.conclusion


def test_a_list_that_is_not_the_class_is_refused():
    data = catalogue.prove(HAS_AN_ATOM, shape="4-4").proof.data
    first, second = data["algebras"]
    assert "lacks" in problem_of(data | {"algebras": [first]})
    assert "lacks" in problem_of(data | {"algebras": []})
    assert "twice" in problem_of(data | {"algebras": ["ibsl_4-4_m00", "ibsl_4-4_m11"]})
    assert "not in the class" in problem_of(data | {"algebras": [first, second, "ibsl_8"]})
    assert "not in the class" in problem_of(
        data | {"filters": data["filters"] | {"injective": True}}
    )
    assert "not a list" in problem_of(data | {"algebras": first})
    assert problem_of(data | {"algebras": [1]})
    assert "fails in" in problem_of(data | {"goal": "exists x x' = x"})


def test_a_list_proves_nothing_about_a_class_with_infinite_members(monkeypatch):
    data = catalogue.prove(HAS_AN_ATOM, shape="4-4").proof.data
    assert "only for a class with a shape" in problem_of(data | {"filters": {"components": "2..2"}})
    monkeypatch.setattr(portfolio, "_ROUNDS", [10**7])
    assert catalogue.prove(HAS_AN_ATOM, components=1).verdict == "unknown"


def test_added_operations():
    verdict = catalogue.prove("exists x f(x) = y", axiom="f(x) = f(y) -> x = y", shape="4-1")
    assert verdict.proof.data["algebras"] == ["ibsl_4-1"]
    assert problem_of(verdict.proof.data) == ""
    assert "fails in" in problem_of(verdict.proof.data | {"axiom": ["f(x) = f(x)"]})


def test_a_check_that_is_past_the_limit_gives_no_theorem(monkeypatch):
    monkeypatch.setattr(portfolio, "_ROUNDS", [10**8])
    monkeypatch.setattr("catalogue.proofs.finite_classes._STEPS_PER_FOREST", 10**8)
    verdict = catalogue.prove(HAS_AN_ATOM, shape="4-4")
    assert (verdict.verdict, verdict.attempt.obstacle) == ("unknown", "class_size")


@pytest.mark.parametrize("seed", range(15))
def test_any_sentence_is_settled_in_a_shape(seed):
    goal = naive.formula(Random(seed), ["x"], naive.OPERATIONS, naive.RELATIONS, 3)
    verdict = catalogue.prove(naive.text(goal), shape="4-4-1")
    members = catalogue.algebras(9, shape="4-4-1")
    holds = all(naive.holds(goal, naive.meanings(algebra)) for algebra in members)
    assert verdict.verdict == ("theorem" if holds else "counterexample")


def test_an_inspection_proves_nothing_about_a_symbol_that_may_be_the_users_own(monkeypatch):
    monkeypatch.setattr(portfolio, "_ROUNDS", [10**7, 10**8])
    monkeypatch.setattr(portfolio, "PROOF_STEPS", 10**8)
    text = f"formulas(sos). x <= x. end_of_list. formulas(goals). {HAS_AN_ATOM}. end_of_list."
    (verdict,) = catalogue.prove_file(BytesIO(text.encode()), shape="4")
    assert (verdict.verdict, verdict.attempt.obstacle) == ("unknown", "ambiguous_symbols")
    assert "inspection" in verdict.attempt.methods
