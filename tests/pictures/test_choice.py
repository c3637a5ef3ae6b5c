import pytest

import catalogue


@pytest.mark.parametrize("name", ["WK^3", "B8 x S2^2", "32.1"])
def test_a_tangle_is_drawn_as_its_forest_and_the_user_is_told(cli, name):
    drawn = cli("draw", name, "14.11", "--format", "svg")
    assert drawn.out.count(">forest of atoms<") == 1
    assert f"forest of atoms for {catalogue.algebra(name).id}, since" in drawn.err
    assert "--plonka" in drawn.err
    for option in ("--plonka", "--labels"):
        drawn = cli("draw", name, option, "--format", "svg")
        assert (drawn.out.count("<circle"), drawn.err) == (catalogue.algebra(name).n, "")
