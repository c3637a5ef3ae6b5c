"""A lemma may be used once it is proved from the assumptions, and in no other way."""

import pytest

from catalogue.proofs.checker import InvalidProofError, check_parts, cited_premises
from catalogue.syntax.nodes import Node, equal, negated, quantified, variable
from catalogue.syntax.printing import text_of

X, K = variable("x"), variable("k")


def f(term):
    return Node("apply", (term,), "f")


def fixed(name):
    """f(name) = name, as a proof writes it."""
    return ["equal", ["apply", "f", name], name]


FIXES_ALL = quantified("all", ["x"], equal(f(X), X))
MOVES_ONE = quantified("exists", ["x"], negated(equal(f(X), X)))


def from_premise(label, name="x", witness="a"):
    """A refutation of `exists name f(name) != name` by a premise that says `all x f(x) = x`."""
    return {
        "lines": [
            {"given": "goal"},
            {"from": 1, "at": {}, "pick": {name: witness}},
            {"given": label},
            {"from": 3, "at": {"x": witness}, "pick": {}},
        ],
        "argument": [{"claim": fixed(witness), "by": 4}, {"by": 2}],
    }


def lemma(steps, name="x"):
    return {"all": [name], "if": [], "then": fixed(name)} | steps


def refusal(premises, *lemmas, main=None):
    with pytest.raises(InvalidProofError) as error:
        check_parts(premises, {"lemmas": list(lemmas)} | (main or from_premise("L1")))
    return str(error.value)


def test_a_lemma_may_rest_on_the_assumptions_and_on_earlier_lemmas():
    proof = {"lemmas": [lemma(from_premise("A1")), lemma(from_premise("L1"))]} | from_premise("L2")
    parts = check_parts({"goal": MOVES_ONE, "A1": FIXES_ALL}, proof)
    assert [part.label for part in parts] == ["L1", "L2", "goal"]
    assert text_of(parts[0].sentence) == "all x (f(x) = x)"
    assert cited_premises(proof) == {"goal", "A1", "L1", "L2"}


def test_lemmas_cannot_go_in_a_circle():
    premises = {"goal": MOVES_ONE}
    assert "lemma L1: line 3" in refusal(premises, lemma(from_premise("L1")))
    circle = lemma(from_premise("L2")), lemma(from_premise("L1"))
    assert "lemma L1: line 3" in refusal(premises, *circle)


def test_a_lemma_cannot_use_the_negated_goal():
    """Here the negated goal says just what the lemma does."""
    premises = {"goal": FIXES_ALL, "A1": MOVES_ONE}
    assert "lemma L1: the argument" in refusal(premises, lemma(from_premise("goal")))


def test_the_main_proof_cannot_use_the_negated_lemma():
    premises = {"goal": equal(K, K), "A1": FIXES_ALL}
    problem = refusal(premises, lemma(from_premise("A1")), main=from_premise("L1"))
    assert problem.startswith("the argument")


def test_what_holds_of_a_constant_is_no_lemma_about_all():
    premises = {"goal": MOVES_ONE, "A1": equal(f(K), K)}
    argument = [{"claim": fixed("k"), "by": 3}, {"by": 2}]

    def about_k(name):
        lines = [{"given": "goal"}, {"from": 1, "at": {}, "pick": {name: "k"}}, {"given": "A1"}]
        return lemma({"lines": lines, "argument": argument}, name)

    assert "a name is not new" in refusal(premises, about_k("x"))
    assert "has the name of a constant" in refusal(premises, about_k("k"))


def test_a_lemma_brings_no_constant_and_captures_no_name():
    premises = {"goal": MOVES_ONE, "A1": FIXES_ALL}
    assert "not bound" in refusal(premises, lemma(from_premise("A1")) | {"all": []})
    about_a = lemma(from_premise("A1", "a", "b"), "a")
    assert "a name is not new" in refusal(premises, about_a)


@pytest.mark.parametrize(
    "change",
    [
        {"all": "x"},
        {"all": ["x", "x"]},
        {"all": [1]},
        {"if": None},
        {"if": [["not", fixed("x")]]},
        {"then": ["not", fixed("x")]},
        {"then": ["equal", ["apply", "f", "x"], ["zero"]]},
        {"lines": []},
        {"argument": []},
    ],
    ids=str,
)
def test_an_altered_lemma_is_refused(change):
    premises = {"goal": MOVES_ONE, "A1": FIXES_ALL}
    assert refusal(premises, lemma(from_premise("A1")) | change).startswith("lemma L1")
