"""The sentences of `prove`."""

from io import BytesIO

import pytest

import catalogue


def lines(goal, *assume, **keywords):
    return catalogue.prove(goal, assume, **keywords).as_text().splitlines()


def test_a_counterexample_explains_itself(cli):
    status, out, err = cli("prove", "x v (x ^ y) = x", "--format", "text")
    assert (status, err) == (1, "")
    assert out == (
        "Counterexample. x ∨ (x ∧ y) = x fails in S2 (ID 2.2), the semilattice of 2 elements.\n"
        "At x = e0 and y = e1, the left side is e1 and the right side is e0.\n"
        "The identity holds in Boolean algebras, but y occurs only on the left.\n"
        "A law of all IBSLs has the same variables on both sides.\n"
        "No smaller IBSL refutes it.\n"
        "\n"
        " ∨ │ e0 e1    ∧ │ e0 e1    ¬ │\n"
        "e0 │ e0 e1   e0 │ e0 e1   e0 │ e0   0 = e0\n"
        "e1 │ e1 e1   e1 │ e1 e1   e1 │ e1   1 = e0\n"
    )


def test_a_theorem_restates_the_claim_and_its_assumptions():
    assert lines(r"\neg a \approx a \to b \leq a", "x' = x & y' = y -> x = y") == [
        "Theorem. ¬a = a ⇒ b ≤ a holds in every IBSL that satisfies the assumption, finite or not.",
        "The assumption is ¬x = x & ¬y = y ⇒ x = y.",
    ]


def test_a_class_of_one_shape_is_not_said_to_have_infinite_members():
    (theorem,) = lines("exists x all y (y <= x)", shape="2-1")
    assert theorem.startswith("Theorem. ∃x ∀y (y ≤ x) holds in every linear IBSL of shape 2-1")
    assert "finite or not" not in theorem


def test_an_open_question_says_what_stopped_it():
    first, *others = lines("exists x all y (y <= x)", seconds=0)
    assert first == "Unknown. We could not settle whether ∃x ∀y (y ≤ x) holds in every IBSL."
    assert "The time ran out." in others


@pytest.mark.parametrize(
    ("assumptions", "start"),
    [
        ("x != x.", "Theorem. There is no IBSL that satisfies the assumption"),
        (
            "x' != x.",
            "Counterexample. The assumptions do not contradict one another: they hold in B2",
        ),
    ],
)
def test_a_file_without_a_goal_claims_a_contradiction(assumptions, start):
    file = BytesIO(f"formulas(assumptions). {assumptions} end_of_list.".encode())
    assert catalogue.prove_file(file)[0].as_text().startswith(start)


def test_added_symbols_and_the_operation_of_bochvar_algebras_have_tables():
    expansion = lines("f(x) = x", axiom="f(x) = 0")
    assert expansion[0].endswith("expanded by f.")
    assert expansion[-3].endswith(" f │")
    assert lines("J2(x) = x", bochvar=True)[-4].endswith("J₂ │")


def test_large_tables_are_given_on_request(cli):
    question = ("prove", "x = y", "--shape", "16", "--format", "text")
    assert cli(*question).out.endswith("To see its tables, add --tables.\n")
    assert "e15 │ e15" in cli(*question, "--tables").out


def test_a_printed_proof_states_its_theorem_once(cli):
    _, out, err = cli("prove", "x v x = x", "x = y", "--proof", "-", "--format", "text")
    assert (out.count("Theorem."), out.count("Proof."), out.count("Counterexample.")) == (1, 1, 1)
    assert not err
    assert "add --proof -" in cli("prove", "x v x = x", "--format", "text").err
