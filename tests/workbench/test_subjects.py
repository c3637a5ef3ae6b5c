from pathlib import Path

import pytest

import catalogue

AXIOM = "f(f(x)) = x"


@pytest.mark.parametrize("format", ["json", "csv", "mace4", "uacalc", "gap", "latex"])
def test_each_expansion_of_a_file_is_drawn_with_its_operation(cli, format):
    cli("expansions", "WK", "--axiom", AXIOM, "--format", format, "-o", "several")
    count = len(list(catalogue.expansions("WK", AXIOM)))
    drawn = cli("draw", "several", "--format", "svg")
    assert drawn.out.count(">f</text>") == drawn.out.count(">3.1</text>") == count > 1
    assert catalogue.draw("several").data.decode() == drawn.out


def test_a_picture_that_cannot_show_the_symbols_says_once_that_they_are_left_out(cli):
    cli("expansions", "WK", "--axiom", AXIOM, "-o", "several.json")
    drawn = cli("draw", "several.json", "--dual", "--format", "svg")
    assert (drawn.status, drawn.err.count("'f'")) == (0, 1)


def test_keep_chooses_among_the_symbols(cli):
    cli("search", "--axiom", "f(x) != x", "--axiom", "g(x) = 0", "-o", "one.json")
    drawn = cli("draw", "one.json", "--keep", "g", "--format", "svg").out
    assert (">f</text>" in drawn, ">g</text>" in drawn) == (False, True)


@pytest.mark.filterwarnings("error::UserWarning")  # The algebra's own J2 gets no warning.
def test_the_operations_of_a_bochvar_algebra_are_not_drawn_unasked():
    Path("wk.models").write_text(catalogue.export("WK", "mace4", bochvar=True))
    assert b"J2" not in catalogue.draw("wk.models").data


def test_a_model_that_is_no_ibsl_stops_the_picture(refused):
    Path("mixed.json").write_text('{"id": "3.1"}\n{"join": [[0,1],[0,1]], "neg": [1,0]}\n')
    assert "line 2: not an IBSL" in refused("draw", "mixed.json", "-o", "p.svg")
    assert not Path("p.svg").exists()
