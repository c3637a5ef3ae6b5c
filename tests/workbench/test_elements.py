"""Whatever stands for an element computes as one, and is still the plain value that it prints."""

import copy
import json
import pickle
from random import Random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import catalogue
from tests.support import relabelled, tables_of


def results(a):
    yield from (a.zero, a.one, *a.positive, *a.elements, a.evaluate("1").value)
    yield from a.check("x <= y | y <= x").witness.values()
    yield from (x for row in a.evaluate("x'") for x in row)
    yield from (x for each in a.filters()[:2] for x in each.elements)
    yield from (x for each in a.congruences()[:2] for block in each.blocks for x in block)
    yield from a.automorphism_group()[-1].map
    yield from a.subalgebras()[0].embedding.map
    yield from (a.entails("p", "q").countermodel or {}).values()


def spellings(seed):
    a = catalogue.algebras(3 + seed % 5, class_="all").random(seed)
    tables, names = relabelled(a, Random(seed)), "1n0abcd"[: a.n]
    named = {"elements": list(names), "neg": [names[x] for x in tables["neg"]]}
    named["join"] = [[names[x] for x in row] for row in tables["join"]]
    return a, catalogue.algebra(tables), catalogue.algebra(named), (a * "S2").subalgebras()[-2]


@given(st.integers(0, 10**6))
def test_every_result_computes_by_the_tables(seed):
    for a in spellings(seed):
        found = Random(seed).sample(list(results(a)), 12)
        for x in found:
            assert isinstance(x, catalogue.Element)
            assert (~x).number == a.neg[x.number]
            assert a.element(x).number == x.number
            for y in found:
                assert (x | y).number == a.join[x.number][y.number]
                assert (x & y).number == a.meet[x.number][y.number]
                assert (x <= y) == (y >= x) == (a.join[x.number][y.number] == y.number)
                assert (x == y) == (x.number == y.number) != (x != y)


def test_results_are_still_plain_values():
    a = catalogue.algebra("9.16")
    x, y = a.check("x <= y | y <= x").witness.values()
    assert (x, y, x | y, x & y, ~x, ~a.zero) == (1, 2, 3, 0, 2, 3)
    assert (x <= y, x < y, 0 <= x <= 2) == (False, True, True)
    assert a.join[x][y] == np.array(a.join)[x, y] == {3: 3}[x | y] == "0123".index(f"{x | y}")
    members = a.filters()[-1].elements
    assert (
        json.dumps(sorted({*members}, reverse=True)[::-1])
        == repr(list(members))
        == str(list(range(9)))
    )
    assert json.dumps({x: y, "max": max(members)}) == '{"1": 2, "max": 8}'
    assert catalogue.identify(**tables_of(a)).id == catalogue.algebra(tables_of(a)).id == "9.16"
    for again in (pickle.loads(pickle.dumps([x, y])), copy.deepcopy([x, y])):
        assert again == [1, 2]
        assert again[0] & again[1] == 0


def test_constants_are_places_and_members_are_names():
    a = catalogue.algebra(
        {
            "elements": ["n", "1", "0"],
            "join": [list(row) for row in ("nnn", "n11", "n10")],
            "neg": list("n01"),
        }
    )
    assert (a.zero, a.one, a.names[a.zero], a.zero | a.neg[2], a.zero | "n") == (2, 1, "0", 1, 0)
    members = a.filters()[0].elements
    assert json.dumps(sorted(members)) == '["1", "n"]'
    assert (~members[1], a.one in a.filters()[0], a.zero in a.filters()[0]) == ("0", True, False)
    assert a.filter(members[1]).elements == members


def test_answers_about_sets_and_logics_compute_too():
    x, y = catalogue.search(9, fails="x v (x ^ y) = x", satisfies="0 != 1").witness.values()
    assert x | (x & y) == 2
    p, q = catalogue.entails(["p", "-p"], "q").countermodel.values()
    assert (p, q, p | q, ~q) == ("n", "0", "n", "1")
    assert [~x for x in catalogue.identify([[0, 0], [0, 1]], [1, 0]).isomorphism] == [0, 1]


def test_elements_of_different_algebras_do_not_mix_but_names_carry_over():
    a = catalogue.algebra("9.16")
    with pytest.raises(catalogue.InputError, match="another algebra"):
        a.one | catalogue.algebra("WK").one
    part = a.subalgebras()[1]
    assert a.subalgebra(part.filters()[-1].elements).names == part.names == (0, 3, 8)
