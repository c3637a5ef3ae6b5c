"""The algebra that an answer shows, and what its elements are called wherever they are shown."""

from pathlib import Path

import pytest

import catalogue

STRONG_KLEENE = "join | 0 1 2\n0 | 0 1 2\n1 | 1 1 1\n2 | 2 1 2\n\nx | neg\n0 | 1\n1 | 0\n2 | 2\n"


def test_tables_that_are_no_ibsl_are_explained_too(cli):
    Path("sk.txt").write_text(STRONG_KLEENE)
    checked = cli("check", "sk.txt", "x v x' = y v y'", "--format", "text").out
    assert checked.splitlines()[:3] == [
        "False. x ∨ ¬x = y ∨ ¬y fails in sk.txt.",
        "At x = e0 and y = e2, the left side is e1 and the right side is e2.",
        "",
    ]
    assert "e2 │ e2 e1 e2" in checked
    matrix = ("--in", "sk.txt", "--designated", "e1", "--format", "text")
    assert "At p = e2, it has the value e2" in cli("entails", "p v -p", *matrix).out


def test_an_algebra_without_a_name_is_described():
    text = catalogue.algebra("5.6 x 7.1").check("x = y").as_text()
    assert "fails in an algebra of 35 elements, the product " in text


@pytest.mark.parametrize(
    ("command", "released", "shown"),
    [
        (["show", "B4"], "zero           0", "zero           e0"),
        (["subalgebras", "B4"], "[0,3]", "[e0,e3]"),
        (["congruences", "B4", "--generated-by", "e0,1"], "[[0,1],[2,3]]", "[[e0,e1],[e2,e3]]"),
        (["evaluate", "B4", "x'", "--at", "x=e1"], "1      2", "e1  e2"),
        (["filters", "WK"], "[1,2]", "[1,n]"),
        (["homomorphisms", "WK", "S2"], "[0,0,1]", "[e0,e0,e1]"),
        (["expansions", "B2", "--axiom", "f(x) = 0"], "f = [0,0]", "f = [e0,e0]"),
        (["expansions", "B2", "--axiom", "f(x) = 0", "--count"], "count", "count"),
    ],
)
def test_only_a_terminals_tables_have_the_shown_names(cli, command, released, shown):
    assert released in cli(*command).out
    assert shown in cli(*command, "--format", "text").out


@pytest.mark.parametrize("name", ["WK", "6.3", "8.17"])
def test_what_show_prints_at_a_terminal_is_read_back(cli, name):
    Path("shown.txt").write_text(cli("show", name, "--format", "text").out)
    assert catalogue.algebra("shown.txt") == catalogue.algebra(name)


def test_a_users_own_names_come_before_ours():
    own = catalogue.algebra("B2", names="e1,e0")
    assert (own.element("e1").number, catalogue.algebra("B2").element("e1").number) == (0, 1)
    with pytest.raises(catalogue.InputError, match="the elements are f, t"):
        catalogue.algebra("B2", names="f,t").element("e1")
