import pytest

import catalogue
from catalogue.ibsl.axioms import AXIOMS
from catalogue.sets import axioms

ABSORPTION = "x v (x ^ y) = x"
LINEARITY = "x v x' = x & y v y' = y -> x <= y | y <= x"
INJECTIVITY = "x v x' = y v y' & x v (z ^ z') = y v (z ^ z') -> x = y"
# It has only infinite models, so nothing is proved and no size is spared.
ENDLESS = "all x exists y (x <= y & x != y)"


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


def test_none_found_is_not_valid(cli, copy):
    result = cli("search", "--up-to", 12, "--fails", LINEARITY)
    assert result.status == 1
    assert "None among the linear algebras up to size 12" in result.err
    assert "valid" not in result.err.lower()
    assert catalogue.search(12, fails=LINEARITY, class_="all").algebra.id == "4.5"


@pytest.mark.slow
def test_a_size_beyond_the_index_stops_a_search_only_if_it_is_reached(refused):
    assert catalogue.search(30, class_="all", fails=LINEARITY).algebra.id == "4.5"
    message = refused("search", "--up-to", 17, "--class", "all", "--satisfies", ENDLESS)
    assert "catalogue build --up-to 17 --class all" in message


@pytest.mark.slow
def test_a_search_out_of_reach_still_finds_a_small_answer(refused):
    assert catalogue.search(500, fails=ABSORPTION).algebra.id == "2.2"
    assert "stop at size" in refused("search", "--up-to", 500, "--satisfies", ENDLESS)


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


def test_search_needs_no_largest_size(cli):
    asked = "search", "--fails", axioms.LINEAR
    assert (
        cli(*asked, "--all", "--satisfies", "x' != x", "--format", "json").rows[0]["id"] == "8.17"
    )
    result = cli(*asked)
    assert result.status == 1
    assert "It is proved that no size has a match" in result.err
    assert catalogue.search(fails=axioms.LINEAR).impossible
