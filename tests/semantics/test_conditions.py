"""The conditions that Mace4's input files state, and the files that are refused."""

from pathlib import Path

import pytest

import catalogue


def problem(assumptions="", goals="", head=""):
    text = f"{head}\nformulas(assumptions).\n{assumptions}\nend_of_list.\n"
    text += f"formulas(goals).\n{goals}\nend_of_list.\n"
    Path("p.in").write_text(text)
    return "p.in"


def test_a_name_used_twice_in_a_witness():
    found = catalogue.search(4, fails=["x = 0", "x != 0"])
    assert found.witness == {"x": 1, "x#2": 0}


def test_the_public_input_files(samples):
    assert catalogue.search(6, file=samples / "mace4" / "counterexample.in").algebra.id == "2.2"
    for name in ("ibsl.in", "linear.in", "numerals.in"):
        assert catalogue.search(6, file=samples / "mace4" / name).algebra.id == "1.1"


def test_input_files_read_as_mace4_reads_them():
    found = catalogue.search(9, file=problem("a' != a. a != 0. a != 1.", "a v a' = 1."))
    assert (found.algebra.id, found.witness) == ("4.2", {"a": 2})
    assert any("constants" in note for note in found.notes)
    assert catalogue.search(9, file=problem("one = 0'.", "x v one = one v x.")).valid
    assert catalogue.search(9, file=problem(goals="x' = x. x v x' = 1.")).algebra.id == "3.1"
    head = "assign(max_seconds, 5). op(400, infix_left, [v, ^]). set(prolog_style_variables).\n"
    head += "if(Prover9). list(weights). a. end_of_list. end_if."
    assert catalogue.search(9, file=problem(goals="A v B = B v A.", head=head)).valid


@pytest.mark.parametrize(
    ("assumptions", "admits_equal", "one_is_open"),
    [
        ("x1' = x1.", False, False),
        ("one = 0'. a v a' != 1.", True, True),
        ("0' = 1. a v a' != 1.", True, False),
        ("1 != 0.", False, True),
        ("1 = 0'. 0 != 1.", False, False),
    ],
)
def test_a_note_says_where_mace4_reads_numerals_otherwise(assumptions, admits_equal, one_is_open):
    notes = " ".join(catalogue.search(4, file=problem(assumptions)).notes)
    assert ("with 0 = 1" in notes, "1 is read as 0'" in notes) == (admits_equal, one_is_open)


@pytest.mark.parametrize(
    ("parts", "message"),
    [
        ({"goals": "x = x.\n  x v f(x,x,x) = x."}, "p.in, line 7: column 7: 'f' has 3 arguments"),
        ({"assumptions": "x + j(y,z) = x."}, "different operations"),
        ({"goals": "~x = -x."}, "different operations"),
        ({"goals": "x = x"}, "line 6: column 1: the formula that starts here has no full stop"),
        ({"goals": "x = x.", "head": "op(600, sideways, -)."}, "expected op("),
        ({"goals": "x = x.", "head": "list(distinct). a. end_of_list."}, "as [a, b, c]"),
        ({"goals": "x = x.", "head": "set(arithmetic)."}, "line 1: column 1: cannot use"),
        ({"assumptions": "f(x) = f(x,x)'."}, "a name of its own"),
        ({"goals": "x = x.", "head": "x = 0."}, "outside any list"),
        ({}, "no assumptions and no goals"),
    ],
)
def test_bad_input_files(refused, parts, message):
    assert message in refused("search", "--up-to", 4, problem(**parts))
