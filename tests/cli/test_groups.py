"""The groups of options: the class, and how algebras and files are read."""

from pathlib import Path

import pytest

import catalogue
from catalogue import algebra
from tests.support import ROOT, process

OWN = "both 0 n 1\n0 0 n 0\nn n n n\n1 0 n 1\n\neither 0 n 1\n0 0 n 1\nn n n n\n1 1 n 1\n\n"
OWN += "impl 0 n 1\n0 1 n 1\nn n n n\n1 0 n 1\n\nx flip(x) same(x)\n0 1 0\nn n n\n1 0 1\n"


def test_standard_input():
    text = (ROOT / "data" / "examples" / "weak-kleene.models").read_text()
    assert process("identify", "-", input=text).stdout.split("\n")[1].split()[:3] == [
        "3.1",
        "2-1",
        "[0,2,1]",
    ]


@pytest.mark.parametrize("command", [["identify"], ["search", "--up-to", 4]])
def test_output_never_replaces_the_input(refused, command):
    Path("mine").write_text("precious")
    assert "would replace the input" in refused(*command, "mine", "-o", Path("mine").resolve())
    assert Path("mine").read_text() == "precious"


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


@pytest.mark.parametrize("middle", ["n", "½", "1/2", "u", "e"])
def test_the_middle_value_of_wk(cli, middle):
    assert cli("entails", "--in", "WK", "--designated", f"1,{middle}", "p | -p").status == 0
    asked = "evaluate", "WK", "x'", "--at", f"x={middle}", "--format", "json"
    assert cli(*asked).rows == [{"x": 2, "value": 2}]
    assert cli(*asked, "--names", middle).rows == [{"x": middle, "value": middle}]
    assert algebra("WK^2", names=middle).names[-1] == f"({middle},{middle})"


def test_other_names(refused):
    assert algebra("WK", names="f, t, u").check("x ^ 0 = 0").witness == {"x": "u"}
    assert "4 different names" in refused("show", "B4", "--names", "n")
    assert "3 different names" in refused("show", "WK", "--names", "0")
    assert "no element 'n'" in refused("evaluate", "3.2", "x", "--at", "x=n")
