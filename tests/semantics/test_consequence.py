import re
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import catalogue

formulas = st.recursive(
    st.sampled_from(["p", "q", "r", "0", "1"]),
    lambda inner: (
        inner.map("~{}".format)
        | st.builds("({} {} {})".format, inner, st.sampled_from("&|"), inner)
    ),
    max_leaves=5,
)


def names(formula):
    return set(re.findall("[pqr]", formula))


def classically(premises, conclusion):
    valuations = [dict(zip("pqr", values, strict=True)) for values in product((0, 1), repeat=3)]
    return all(
        eval(conclusion, at) & 1
        for at in valuations
        if all(eval(each, at) & 1 for each in premises)
    )


@settings(max_examples=400)
@given(st.lists(formulas, max_size=3), formulas)
def test_the_tables_agree_with_variable_inclusion(premises, conclusion):
    result = catalogue.entails(premises, conclusion)
    assert result.valid == classically(
        [p for p in premises if names(p) <= names(conclusion)], conclusion
    )
    if result:
        used = result.premises_used
        assert classically(used, conclusion)
        assert all(names(each) <= names(conclusion) for each in used)
        assert not any(classically(used[:i] + used[i + 1 :], conclusion) for i in range(len(used)))
    else:
        middle = {name for name, value in result.countermodel.items() if value == "n"}
        at = {name: int(value) for name, value in result.countermodel.items() if value != "n"}
        designated = [bool(names(f) & middle or eval(f, at) & 1) for f in (*premises, conclusion)]
        assert designated == [True] * len(premises) + [False]

    assert catalogue.entails(premises, conclusion, logic="classical").valid == classically(
        premises, conclusion
    )
    within = names(conclusion) <= names(" ".join(premises))
    bochvar = classically(premises, "0") or (within and classically(premises, conclusion))
    assert catalogue.entails(premises, conclusion, logic="bochvar").valid == bochvar


@pytest.mark.parametrize("second", ["-p", "p -> q"])
def test_explosion_and_modus_ponens_fail(cli, second):
    result = cli("entails", "--premise", "p", "--premise", second, "q", "--format", "json")
    assert (result.status, result.rows[0]["countermodel"]) == (1, {"p": "n", "q": "0"})
    assert (
        cli("entails", "--premise", "p", "--premise", second, "q", "--logic", "classical").status
        == 0
    )


@pytest.mark.parametrize(
    "formula",
    ["-o | o", "--p -> p", "-(p & -p)", "¬p ∨ p", "~(a ∧ b) <-> ~a v ~b", "!p || p", "p → p.", "1"],
)
def test_spellings_of_tautologies(cli, formula):
    assert cli("entails", formula, "--format", "json").rows[0]["valid"] is True


def test_more_variables_than_one_chunk_holds():
    letters = [f"p{i}" for i in range(12)]
    assert catalogue.entails(letters, " & ".join(letters))
    assert set(
        catalogue.entails([], " | ".join(f"-{p}" for p in letters)).countermodel.values()
    ) == {"1"}


def test_bad_formulas(refused):
    assert "mixed" in refused("entails", "p ∧ q ∨ r")
    assert "mixed" in refused("entails", "p & q ∨ r")
    assert "not a connective" in refused("entails", "p = q")
    assert "No such option" in refused("entails", "p", "--logik", "pwk")


def test_a_logic_is_named_in_any_case_and_another_is_sent_to_its_tables(cli):
    assert cli("entails", "--logic", "Bochvar", "p |- p v q").status == 1
    with pytest.raises(catalogue.InputError, match="its tables with any_algebra"):
        catalogue.entails("p", logic="K3")
