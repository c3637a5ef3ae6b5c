"""What an expansion has respects its added symbols. `tests/structure` covers plain IBSLs."""

import pytest

import catalogue
from catalogue import algebra, expansions
from tests.questions.test_expansions import BOX
from tests.workbench.by_definition import closed, maps, subsets

SOME = [*expansions("5.2", BOX)[::7], *expansions("4.5", BOX)[::5], algebra("5.1", keep="J2")]


@pytest.mark.parametrize("a", SOME, ids=range(len(SOME)))
def test_the_structure_of_an_expansion(a):
    (f,) = a.operations.values()
    expected = [x for x in subsets(a) if 0 in x and closed(a, x) and {f[y] for y in x} <= set(x)]
    assert sorted(each.names for each in a.subalgebras()) == sorted(expected)
    assert a.subalgebras().count() == len(expected)
    proper = [set(x) for x in expected[:-1]]
    assert {x.names for x in a.subalgebras(maximal=True)} == {
        x for x in expected[:-1] if not any(set(x) < y for y in proper)
    }
    assert a.subalgebra([2]).names == next(x for x in expected if 2 in x)
    kept = [
        each.blocks
        for each in a.reduct.congruences()
        if all(each.relates(f[x], f[block[0]]) for block in each.blocks for x in block)
    ]
    assert [each.blocks for each in a.congruences()] == kept
    assert a.congruence([(1, 2)]) == [x for x in a.congruences() if x.relates(1, 2)][-1]
    assert all(x.projection in list(a.homomorphisms(x)) for x in a.quotients())
    own = [h for h in maps(a, a) if h[0] == 0 and all(h[f[x]] == f[h[x]] for x in range(a.n))]
    assert sorted(each.map for each in a.homomorphisms(a)) == own
    assert a.automorphisms == a.automorphism_group().count() == sum(len(set(h)) == a.n for h in own)


def test_a_congruence_respects_a_relation():
    a = expansions("WK", "d(x) <-> x v x' = x")[0]
    assert [each.blocks for each in a.congruences()] == [((0,), (1,), (2,))]
    with pytest.raises(catalogue.InputError, match="respects the unary relation d"):
        a.congruence([(0, 1)])


def test_a_quotient_needs_a_congruence_of_the_same_algebra():
    square = algebra("WK^2")
    congruence = square.congruences()[1]
    assert algebra("WK^2").quotient(congruence).blocks == congruence.blocks
    for other in (algebra("WK"), algebra(square, keep="J2")):
        with pytest.raises(catalogue.InputError, match="belongs to another algebra"):
            other.quotient(congruence)
