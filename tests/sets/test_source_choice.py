"""The sources that reach past the index: families of sets, and the narrowed generator."""

from collections import Counter
from math import factorial

import pytest

import catalogue
from catalogue import algebra


def test_bochvar_algebras_by_their_atoms_at_the_bottom():
    """OEIS A193674. With four atoms there can be 81 elements, which is past the listing."""
    found = catalogue.algebras("1..63", class_="all", bochvar=True)
    by_bottom = Counter(a.sizes[0] for a in found)
    assert [by_bottom[2**k] for k in range(4)] == [1, 2, 5, 19]


def labelled_families(points, room):
    """How many families of proper subsets are closed under intersection, by their weight."""
    found = Counter()

    def extend(family, start, weight):
        found[weight] += 1
        # A set's subsets are smaller numbers, so its intersections are decided before it is.
        for new in range(start, 2**points - 1):
            more = weight + 2 ** new.bit_count()
            if more <= room and all(new & member in family for member in family):
                extend(family | {new}, new + 1, more)

    extend(frozenset(), 0, 0)
    return found


@pytest.mark.slow
def test_bochvar_algebras_add_up_to_the_labelled_families():
    labelled = Counter()
    for a in catalogue.algebras("1..63", class_="all", bochvar=True):
        points = a.sizes[0].bit_length() - 1
        labelled[points, a.n] += factorial(points) // a.automorphisms
    assert labelled == {
        (points, 2**points + weight): count
        for points in range(6)
        for weight, count in labelled_families(points, 63 - 2**points).items()
    }


def test_an_algebra_beyond_the_ids_is_listed_by_its_form(cli):
    asked = "random", 20, "--class", "all", "--trivial", 0, "--components", 10, "--seed", 1
    (row,) = cli(*asked, "--format", "json").rows
    assert row["id"] is None
    assert algebra(row["form"]).sizes == (2,) * 10
