"""What a newcomer types, and what the literature calls things."""

from pathlib import Path

import pytest
from catalogue.cli.main import COMMANDS, TASKS

import catalogue
from catalogue import algebra
from tests.support import ROOT


def test_short_help(cli):
    overview = cli("-h")
    assert all(f"{task}:" in overview.out for task in TASKS)
    assert all(cli(name, "-h") == cli(name, "--help") for name in COMMANDS)
    assert cli("entails", "--premise", "-h", "-h").status == 0


def test_a_familiar_name_names_its_algebra():
    named = {a.id: a.familiar for a in catalogue.algebras("1..8", class_="all") if a.familiar}
    assert all(algebra(name).id == id for id, name in named.items())
    assert set(named.values()) == {
        *("B2", "S2", "WK", "B4", "B8", "free(1)", "B2 x S2", "S2^2", "WK x B2", "WK x S2"),
        *("B2^2 x S2", "B2 x S2^2", "S2^3"),
    }


def test_commands_say_the_familiar_name(cli):
    Path("a").write_text(catalogue.export("WK", "table"))
    for command in ("identify a", "show a", "factors 6.1", "prove x=0|x=1 --assume 0!=1"):
        assert "3.1 is WK" in cli(*command.split()).err
    assert cli("show", "WK").err == ""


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


@pytest.mark.parametrize(
    ("command", "status", "advice"),
    [
        ("show 4-8-2", 2, "catalogue list --shape 4-8-2"),
        ("congruences 4,8,2", 2, "catalogue list --shape 4-8-2"),
        ("show 14", 2, "catalogue list 14"),
        ("count 4-8", 0, "read as the sizes 4 to 8"),
        ("list 8-4", 2, "--shape 8-4"),
        ("list 4-8-2", 2, "--shape 4-8-2"),
        ("list 14.11", 2, "catalogue show 14.11"),
        ("count WK", 2, "catalogue show WK"),
    ],
)
def test_a_mix_up_names_the_command_that_was_meant(cli, command, status, advice):
    result = cli(*command.split())
    assert (result.status, advice in result.err) == (status, True)


@pytest.mark.parametrize(
    "text",
    [
        "# laws\nx v x = x\n\nx' = x ->\n  x v 1 = x  % why\nx = 0\n | x = 1\n",
        "x v x = x. ∀x. (x' = x\n-> x v 1 = x).\r\nx = 0 | x = 1.",
        "formulas(sos). d(x) = x v 1. x v x = x. x' = x -> d(x) = x. end_of_list.\n"
        "formulas(goals). x = 0 | x = 1. end_of_list.",
    ],
)
def test_a_file_of_sentences(cli, text):
    Path("a").write_text(text, "utf-8")
    result = cli("check", "WK", "a", "x = x", "--format", "json")
    assert (result.status, [row["holds"] for row in result.rows]) == (1, [True, True, False, True])


def test_a_faulty_file_of_sentences(cli, refused):
    assert cli("check", "14.11", ROOT / "data" / "examples" / "linear-axioms.txt").status == 0
    for text, message in (
        ("x = x\nx v = y", "a, line 2"),
        ("% none", "no sentence"),
        ("formulas(a). c = 0. end_of_list.", "no meaning"),
    ):
        Path("a").write_text(text)
        assert message in refused("check", "WK", "a")
