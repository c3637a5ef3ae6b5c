"""What the literature calls an algebra."""

import catalogue
from catalogue import algebra


def test_a_familiar_name_names_its_algebra():
    named = {a.id: a.familiar for a in catalogue.algebras("1..8", class_="all") if a.familiar}
    assert all(algebra(name).id == id for id, name in named.items())
    assert set(named.values()) == {
        *("B2", "S2", "WK", "B4", "B8", "free(1)", "B2 x S2", "S2^2", "WK x B2", "WK x S2"),
        *("B2^2 x S2", "B2 x S2^2", "S2^3"),
    }
