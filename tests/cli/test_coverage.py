"""Every answer says what it covers, and gives only advice that can be followed."""

import re
from itertools import pairwise
from pathlib import Path

import pytest
from catalogue.cli.main import COMMANDS

import catalogue
from tests.conftest import foreign_options, options_of
from tests.support import ROOT

OWN = "both 0 n 1\n0 0 n 0\nn n n n\n1 0 n 1\n\neither 0 n 1\n0 0 n 1\nn n n n\n1 1 n 1\n\n"
OWN += "impl 0 n 1\n0 1 n 1\nn n n n\n1 0 n 1\n\nx flip(x) same(x)\n0 1 0\nn n n\n1 0 1\n"


@pytest.mark.parametrize(
    "command",
    [
        "count 6",
        "count 6 --satisfies x=x",
        "list 4",
        "random 6",
        "draw 4 -o a.svg",
        "random 3 --fails x=x",
    ],
)
def test_a_set_names_its_class(cli, command):
    last = cli(*command.split()).err.splitlines()[-1]
    assert last == "This covers only the linear algebras: add --class all for the others too."
    assert "linear" not in cli(*command.split(), "--all").err


def test_the_short_form_of_the_class(cli):
    asked = "count", 10, "--satisfies", "x = x", "--format", "json"
    assert [cli(*asked, *more).rows[0]["algebras"] for more in ([], ["--all"])] == [26, 7743]
    assert "--class all" in repr(catalogue.count(10, satisfies="x = x"))
    assert catalogue.algebras(10, class_="all").scope == ""


@pytest.mark.parametrize(
    "command",
    [
        "identify",
        "show",
        "subalgebras",
        "congruences",
        "automorphisms",
        "filters",
        "factors",
        "homomorphisms WK",
        "draw -o a.svg",
        "entails p|-p --in",
    ],
)
def test_the_advice_to_name_the_operations_can_be_followed(cli, refused, command):
    Path("own").write_text(OWN)
    assert "--join" in refused(*command.split(), "own")
    assert cli(*command.split(), "own", "--join", "either", "--neg", "flip").status == 0


def test_the_names_of_operations_decide_the_answer(cli):
    Path("own").write_text(OWN)
    Path("other").write_text(catalogue.export("WK", "table"))
    asked = (
        "evaluate",
        "own",
        "x v y",
        "--at",
        "x=0",
        "--at",
        "y=1",
        "--neg",
        "flip",
        "--format",
        "json",
    )
    for option, name, value in (
        ("--join", "either", "1"),
        ("--join", "both", "0"),
        ("--meet", "both", "1"),
    ):
        assert cli(*asked, option, name).rows[0]["value"] == value
    both = cli(
        "homomorphisms", "own", "other", "--join", "either", "--neg", "flip", "--format", "json"
    )
    assert [0, 2, 1] in [row["map"] for row in both.rows]
    assert "other: it has no 'either'" in both.err
    with pytest.warns(UserWarning, match="ignored"):
        assert catalogue.algebra("own", meet="both", neg="flip").id == "3.1"


def test_the_check_of_advice_can_fail():
    """The fixture `cli` holds every message of every test to it."""
    assert foreign_options(["check"], "it needs --bochvar") == ["--bochvar"]
    assert foreign_options(["check"], "use --define, or catalogue build --up-to 3") == []


def test_every_option_that_the_source_names_exists():
    known = {"--version", *[option for name in COMMANDS for option in options_of(name)]}
    for path in [*ROOT.glob("catalogue/**/*.py"), *ROOT.glob("cli/*.py")]:
        named = re.findall(r"(?<![\w<!-])--[a-z][a-z-]+", path.read_text(encoding="utf-8"))
        assert set(named) <= known, path


@pytest.mark.parametrize(
    "command", ["check 4.3 J2(x)=x", "evaluate 4.3 J2(x)", "entails --in 4.3 J2(p)"]
)
def test_an_algebra_without_external_operations_is_named_as_the_cause(refused, command):
    assert "no Bochvar algebra" in refused(*command.split())


def test_a_file_is_told_that_the_axioms_were_added(cli):
    text = "formulas(sos). x v y = y v x. end_of_list. formulas(goals). x v x = x. end_of_list."
    Path("a.in").write_text(text)
    assert re.search(
        "axioms of IBSLs were added.*Mace4 may", cli("search", "--up-to", 4, "a.in").err
    )


def test_the_premises_used_where_a_formula_has_j():
    assert catalogue.entails(["r", "J2(p)", "q"], "p").premises_used == ("J2(p)",)
    assert catalogue.entails(["J2(p & q)", "r"], "J2(p)").premises_used == ("J2(p & q)",)


def test_long_questions_about_one_algebra_report_progress():
    a, seen = catalogue.algebra("WK^4"), []
    assert a.entails("p & (q | r)", "(p & q) | (p & r)", progress=lambda *each: seen.append(each))
    assert 0 < seen[0][1] < seen[-1][1] == seen[-1][2] == 81**3
    seen.clear()
    assert a.check("x v (y v z) = (x v y) v z", progress=lambda *each: seen.append(each))
    assert 0 < seen[0][1] < seen[-1][1]


@pytest.mark.parametrize(
    ("name", "what"),
    [
        ("S2^8", "congruences"),
        ("S2^8", "subalgebras"),
        ("S2^6", "congruences"),
        ("S2^8 x B2", "filters"),
    ],
)
def test_a_count_out_of_reach_is_refused_before_it_starts(monkeypatch, name, what):
    monkeypatch.delattr("catalogue.structure.choices.Counter")
    with pytest.raises(catalogue.LimitError, match="past the limit"):
        getattr(catalogue.algebra(name), what)().count()


@pytest.mark.parametrize("what", ["congruences", "subalgebras", "filters"])
def test_the_lower_bound_refuses_no_count_in_reach(monkeypatch, what):
    spent = []
    monkeypatch.setattr("catalogue.limits.Budget.spend", lambda _, steps: spent.append(steps))
    for a in [
        *map(catalogue.algebras(12, class_="all").random, range(9)),
        *map(catalogue.algebra, ["WK^3", "S2^4", "free(2)", "4.2^2"]),
    ]:
        spent.clear()
        getattr(a, what)().count()
        starts = [i - 1 for i, steps in enumerate(spent) if steps < 0]
        assert starts or (what == "filters" and a.sizes[0] == 1)
        for start, end in pairwise([*starts, None]):
            bound, refund, *work = spent[start:end]
            assert -refund == bound <= sum(work)
