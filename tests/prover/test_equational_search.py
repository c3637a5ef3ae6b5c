"""Laws of added operations are proved, with proofs that the checker accepts."""

import copy
import json
from functools import cache
from random import Random

import pytest

import catalogue
from catalogue.limits import Budget
from catalogue.proofs.checker import check, cited_premises
from catalogue.prover.equational_search import EquationalSearch
from tests import naive
from tests.prover.support import GALOIS, MONADIC, premises
from tests.support import ROOT

LAWS = list(map(json.loads, (ROOT / "tests/reference/laws.jsonl").read_text().splitlines()))
BOX = ["f(x ^ y) = f(x) ^ f(y)", "f(1) = 1"]
NEEDS_LEMMAS = "f(f(y v f(z ^ x))) = (f(y)' ^ f(z ^ x)')'"


def is_proved(goal, axioms, steps=10**9, **filters):
    """By this search alone. Raises if the checker does not accept its proof."""
    formulas, bochvar = premises(goal, axioms, **filters), "bochvar" in filters
    search = EquationalSearch(formulas, bochvar)
    search.run(Budget(steps))
    return search.refuted and bool(check(formulas, search.proof(Budget()), bochvar))


def assert_theorems(laws):
    for law in laws:
        found = catalogue.prove(law["goal"], axiom=law["axioms"])
        assert found.verdict == "theorem", law
        assert all(catalogue.verify_proof(json.loads(json.dumps(found.proof.data)))), law


def test_the_textbook_laws():
    assert_theorems(LAWS[:3])


@pytest.mark.slow
def test_the_other_reference_laws():
    assert len(LAWS) == 105
    assert_theorems(LAWS[3:])


@pytest.mark.parametrize(
    ("goal", "axioms", "filters"),
    [
        ("x <= y -> f(x) <= f(y)", GALOIS, {}),
        ("f(x) = x <-> f(x') = x'", MONADIC, {}),
        ("f(f(x)) = f(x) & f(1) = 1", MONADIC, {}),
        ("exists x f(x ^ k) = f(k)", [*BOX, "k = k"], {}),
        ("exists x (f(x) = x & x != 0)", [*BOX, "0 != 1"], {}),
        ("exists x f(x) = 0", [*BOX, "exists x f(x ^ x) = 0"], {}),
        ("f(x ^ k) = f(x) ^ k", [*BOX, "f(k) = k"], {}),
        ("f(f(x ^ 1)) = f(x)", ["f(x ^ y) = f(x) ^ f(y) & f(f(z)) = f(z)"], {}),
        (
            "g(x, g(y, z)) = g(z, g(y, x))",
            ["g(x, y) = g(y, x)", "g(g(x, y), z) = g(x, g(y, z))"],
            {},
        ),
        ("f(x ^ y ^ z) = f(z) ^ f(y) ^ f(x)", BOX, {}),
        ("f(J2(x) v J2(x)') = 1", BOX, {"bochvar": True}),
        ("f(f(x)) = f(x)", ["f(x) = J2(x)"], {"bochvar": True}),
        ("f(0 ^ 0') = 0", ["f(x) = x", "x = 0 | x = 1 | R(x)"], {}),
        ("x = y", ["f(x) != f(x v x)"], {}),
    ],
)
def test_goals_and_assumptions_of_many_forms(goal, axioms, filters):
    assert is_proved(goal, axioms, **filters)


@pytest.mark.parametrize("seed", range(12))
def test_nothing_is_proved_that_fails_in_a_small_model(seed):
    random, operations = Random(seed), naive.OPERATIONS | {"f": 1}
    for _ in range(5):
        axiom, goal = (
            naive.text(
                (
                    "=",
                    ("f", naive.term(random, "xy", operations, 1)),
                    naive.term(random, "xy", operations, 2),
                )
            )
            for _ in "ab"
        )
        axioms = [axiom, "f(x) = f(x)"]
        counts = [
            catalogue.expansions(size="1..3", axiom=given).count()
            for given in (axioms, [*axioms, goal])
        ]
        assert counts[0] == counts[1] or not is_proved(goal, axioms, steps=2 * 10**7)


def test_a_search_in_many_short_turns_finds_the_same_proof():
    formulas = premises(LAWS[2]["goal"], GALOIS)
    at_once, in_turns = EquationalSearch(formulas, False), EquationalSearch(formulas, False)
    at_once.run(Budget())
    for _ in range(1000):
        in_turns.run(Budget(1))
    assert in_turns.proof(Budget()) == at_once.proof(Budget())


def test_rules_that_deny_nothing_are_not_searched():
    formulas = premises("f(x) = x", BOX)
    assert EquationalSearch(formulas, False).may_succeed
    del formulas["goal"]
    assert not EquationalSearch(formulas, False).may_succeed


def test_it_knows_when_it_has_left_out_a_premise():
    assert EquationalSearch(premises("f(x) = 0 <-> x = 0", BOX), False).uses_every_premise
    for assumption in ("f(0) = 0 | f(0) = 1", "R(f(x))", "all x exists y f(y) = x"):
        formulas = premises("f(x) = x", [*BOX, assumption])
        assert not EquationalSearch(formulas, False).uses_every_premise


@cache
def with_lemmas():
    return catalogue.prove(NEEDS_LEMMAS, axiom=MONADIC).proof


def test_a_proof_states_just_the_lemmas_that_it_uses():
    data = with_lemmas().data
    labels = {f"L{number}" for number in range(1, len(data["lemmas"]) + 1)}
    assert cited_premises(data) == {"goal", "A1", "A2", "A3"} | labels
    assert all(catalogue.verify_proof(json.loads(json.dumps(data))))


def test_a_proof_with_lemmas_fails_once_it_is_altered():
    data = with_lemmas().data
    lemmas = data["lemmas"]
    unproved, false = copy.deepcopy(lemmas), copy.deepcopy(lemmas)
    unproved[-1]["argument"].pop()
    false[-1]["then"][2] = ["zero"]
    for altered in ([], lemmas[1:], lemmas[:-1], lemmas[::-1], unproved, false):
        assert not all(catalogue.verify_proof(data | {"lemmas": altered}))
    assert not all(catalogue.verify_proof(data | {"axiom": ["f(0) = f(0)", *MONADIC[1:]]}))
