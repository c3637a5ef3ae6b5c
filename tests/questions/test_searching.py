from pathlib import Path

import pytest

import catalogue
from catalogue.ibsl.axioms import AXIOMS

ABSORPTION = "x v (x ^ y) = x"
LINEARITY = "x v x' = x & y v y' = y -> x <= y | y <= x"
INJECTIVITY = "x v x' = y v y' & x v (z ^ z') = y v (z ^ z') -> x = y"
# It has only infinite models, so nothing is proved and no size is spared.
ENDLESS = "all x exists y (x <= y & x != y)"


def problem(assumptions="", goals="", head=""):
    text = f"{head}\nformulas(assumptions).\n{assumptions}\nend_of_list.\n"
    text += f"formulas(goals).\n{goals}\nend_of_list.\n"
    Path("p.in").write_text(text)
    return "p.in"


@pytest.mark.parametrize("axiom", AXIOMS.values())
def test_the_axioms_hold_everywhere(built, axiom):
    # The double negation hides that it is an identity, so every algebra is tried.
    assert not catalogue.algebras("1..8", class_="all", fails=f"-(-({axiom}))", db=built)
    assert catalogue.search(8, fails=axiom).valid


def test_absorption(cli):
    assert cli("search", "--up-to", 9, "--fails", ABSORPTION, "--format", "json").rows == [
        {"id": "2.2", "sizes": "1-1", "witness": {"x": 0, "y": 1}}
    ]
    found = catalogue.search(9, fails=ABSORPTION, satisfies="0 != 1")
    assert (found.algebra.id, found.witness) == ("3.1", {"x": 0, "y": 2})
    exported = cli("search", "--up-to", 9, "--fails", ABSORPTION, "--format", "mace4")
    assert [each.id for each in catalogue.identify_text(exported.out)] == ["2.2"]
    assert "x = 0, y = 1" in exported.err


@pytest.mark.parametrize(("sentence", "flag"), [(LINEARITY, "linear"), (INJECTIVITY, "injective")])
def test_sentences_that_define_the_subclasses(built, sentence, flag):
    everything = catalogue.algebras("1..8", class_="all", db=built)
    defined = catalogue.algebras("1..8", class_="all", db=built, satisfies=sentence)
    assert list(defined) == [algebra for algebra in everything if getattr(algebra, flag)]


def test_a_filtered_count_leaves_out_columns_without_meaning(cli, copy):
    rows = cli("count", "7..8", "--class", "all", "--satisfies", "x' = x", "--format", "json").rows
    assert rows == [{"n": n, "algebras": k, "source": "catalogue"} for n, k in ((7, 53), (8, 222))]


def test_none_found_is_not_valid(cli, copy):
    result = cli("search", "--up-to", 12, "--fails", LINEARITY)
    assert result.status == 1
    assert "None among the linear algebras up to size 12" in result.err
    assert "valid" not in result.err.lower()
    assert catalogue.search(12, fails=LINEARITY, class_="all").algebra.id == "4.5"


@pytest.mark.parametrize(
    ("sentence", "reason"),
    [
        ("x v (y ^ z) = (x v y) ^ (x v z)", "identity that holds in WK (3.1)"),
        ("x <= y & y <= x -> x = y", "quasi-identity that holds in S2 (2.2) and WK (3.1)"),
        ("x' != x | x v y = x ^ y", "quasi-identity"),
    ],
)
def test_validity_is_decided_with_a_reason(cli, sentence, reason):
    result = cli("search", "--up-to", 2000, "--class", "all", "--fails", sentence)
    assert result.status == 1
    assert "Valid in all IBSLs" in result.err
    assert reason in result.err


def test_what_holds_in_the_small_algebras_alone_is_not_called_valid():
    assert catalogue.search(9, fails="0 = 1 -> x = y").algebra.id == "2.2"
    assert catalogue.search(9, fails="x = 0 | x = 1 | x' = x").algebra.id == "4.1"
    assert not catalogue.search(2, fails="x v x' = x v (y v y') | x' = x").valid


def test_a_size_beyond_the_index_stops_a_search_only_if_it_is_reached(refused):
    assert catalogue.search(30, class_="all", fails=LINEARITY).algebra.id == "4.5"
    message = refused("search", "--up-to", 17, "--class", "all", "--satisfies", ENDLESS)
    assert "catalogue build --up-to 17 --class all" in message


def test_a_search_out_of_reach_still_finds_a_small_answer(refused):
    assert catalogue.search(500, fails=ABSORPTION).algebra.id == "2.2"
    assert "stop at size" in refused("search", "--up-to", 500, "--satisfies", ENDLESS)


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


def test_among_several_formulas_the_valid_one_is_named():
    conclusion = catalogue.search(6, fails=["x v y = x", "x v y = y v x"]).conclusion
    assert "Valid in all IBSLs: 'x v y = y v x'" in conclusion


@pytest.mark.parametrize("command", [["count"], ["list"], ["random"], ["search", "--up-to"]])
def test_a_shape_says_that_it_leaves_out_non_linear_algebras(cli, command):
    options = (*command, 5, "--shape", "1-1-1-1-1", *("--fails", "x = y") * ("search" in command))
    remark = "non-linear ones are left out"
    assert remark in cli(*options, "--class", "all").err
    assert remark not in cli(*options).err
    assert "(--class all)" not in cli(*options).err


def test_a_non_linear_match_is_pointed_out(cli):
    result = cli("search", "--satisfies", "x' != x", "--fails", LINEARITY, "--format", "json")
    assert (result.status, result.rows) == (1, [])
    assert "A non-linear one matches: 8.17. Add --all" in result.err
    found = catalogue.search(satisfies="x' != x", fails=LINEARITY)
    assert (found.algebra, found.impossible, found.non_linear.id) == (None, True, "8.17")


def test_the_non_linear_match_keeps_the_size_the_filters_and_the_axioms():
    assert catalogue.search(7, satisfies="x' != x", fails=LINEARITY).non_linear is None
    assert catalogue.search(fails=LINEARITY, components="1..3").non_linear is None
    assert catalogue.search(fails=LINEARITY, trivial=0).non_linear.trivial == 0
    expanded = catalogue.search(fails=LINEARITY, axiom="f(x) = x'").non_linear
    assert (expanded.id, expanded.operations["f"]) == ("4.5", (0, 1, 2, 3))


def test_the_look_among_the_non_linear_algebras_gives_up_quietly(monkeypatch):
    monkeypatch.setattr("catalogue.questions.searching._STEPS_OF_A_LOOK", 1)
    found = catalogue.search(fails=LINEARITY)
    assert (found.impossible, found.non_linear) == (True, None)
    assert "Non-linear algebras were not searched" in found.conclusion
