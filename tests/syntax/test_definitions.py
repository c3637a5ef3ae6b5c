"""What --define takes, and what it refuses."""

import pytest

import catalogue


def test_a_condition_that_looks_like_a_definition(cli):
    star, asked = "x * y = x ^ (x v y)", ("search", "--up-to", 9, "--fails", "x * y = y * x")
    status, _, notes = cli(*asked, "--satisfies", star)
    assert status == 1
    assert "* is read as the meet" in notes
    assert "--define" in notes
    assert "Valid" not in notes
    assert cli(*asked, "--define", star, "--format", "json").rows[0]["id"] == "2.1"


@pytest.mark.parametrize(
    ("definitions", "message"),
    [
        (["f(x) = g(x)", "g(x) = f(x)'"], "circular: f, g"),
        (["f(x) = f(x) v x"], "circular: f"),
        (["f(x) = x", "f(x) = x'"], "defined twice"),
        (["f(x) = x v y"], "y is free on the right"),
        (["f(x,x) = x"], "distinct variables"),
        (["x v y = x"], "fixed meaning"),
        (["f(x)"], "a definition has = or <->"),
    ],
)
def test_what_is_no_definition(definitions, message):
    with pytest.raises(catalogue.InputError, match=message):
        catalogue.count(3, define=definitions, satisfies="x = x")


def test_definitions_that_double_at_each_step_are_refused():
    define = ["f0(x) = x v x'", *[f"f{i + 1}(x) = f{i}(f{i}(x))" for i in range(40)]]
    with pytest.raises(catalogue.LimitError, match="limit"):
        catalogue.count(3, define=define, satisfies="f40(x) = x")


def test_definitions_reach_every_command(cli):
    arrow = ("--define", "x => y = x' v y")
    assert cli("check", "B4", "(x => x) = 1", *arrow).status == 0
    assert cli("evaluate", "B2", "x => y", *arrow, "--format", "csv").out.split()[3] == "1,0,0"
    assert cli("entails", "p * q", "--premise", "p", "--define", "p * q = p v q").status == 0
