"""Evaluation on an algebra's tables, held to a naive evaluator."""

import random
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import catalogue
from catalogue.semantics import evaluation, evaluator
from catalogue.semantics.conditions import Conditions, read_sentence


def parsed(text):
    return read_sentence(text, (), False)[0]


# A random formula is its text, and a plain function of an algebra and an assignment.
variables = st.sampled_from("xyv")


terms = st.recursive(
    variables.map(lambda name: (name, lambda a, at: at[name]))
    | st.sampled_from([("0", lambda a, at: a.zero), ("1", lambda a, at: a.one)]),
    lambda inner: st.one_of(
        inner.map(lambda t: (f"({t[0]})'", lambda a, at: a.neg[t[1](a, at)])),
        st.builds(
            lambda op, s, t: (
                f"({s[0]} {op[0]} {t[0]})",
                lambda a, at: getattr(a, op[1])[s[1](a, at)][t[1](a, at)],
            ),
            st.sampled_from([("v", "join"), ("^", "meet")]),
            inner,
            inner,
        ),
    ),
    max_leaves=4,
)


RELATIONS = {
    "=": lambda a, x, y: x == y,
    "!=": lambda a, x, y: x != y,
    "<=": lambda a, x, y: a.join[x][y] == y,
    ">": lambda a, x, y: a.join[x][y] == x != y,
}


CONNECTIVES = {
    "&": lambda a, p, q: p and q,
    "|": lambda a, p, q: p or q,
    "->": lambda a, p, q: q or not p,
    "<-": lambda a, p, q: p or not q,
    "<->": lambda a, p, q: p == q,
}


def binary(table, operands):
    return st.builds(
        lambda op, s, t: (
            f"({s[0]} {op} {t[0]})",
            lambda a, at: table[op](a, s[1](a, at), t[1](a, at)),
        ),
        st.sampled_from(sorted(table)),
        operands,
        operands,
    )


formulas = st.recursive(
    binary(RELATIONS, terms),
    lambda inner: st.one_of(
        binary(CONNECTIVES, inner),
        inner.map(lambda f: (f"(-{f[0]})", lambda a, at: not f[1](a, at))),
        st.builds(
            lambda word, name, f: (
                f"({word[0]} {name} {f[0]})",
                lambda a, at: word[1](f[1](a, at | {name: x}) for x in range(a.n)),
            ),
            st.sampled_from([("all", all), ("exists", any)]),
            variables,
            inner,
        ),
    ),
    max_leaves=5,
)


@pytest.mark.slow
@settings(max_examples=400)
@given(formulas, st.integers(1, 6), st.integers(0, 999), st.sampled_from([1, 5, 40, 2**15]))
def test_the_fast_evaluator_agrees_with_a_naive_one(built, formula, n, seed, chunk):
    text, naive = formula
    algebra = catalogue.algebras(n, class_="all", db=built).random(random.Random(seed))
    assignments = [dict(zip("xyv", values, strict=True)) for values in product(range(n), repeat=3)]
    holds = all(naive(algebra, at) for at in assignments)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(evaluation, "CHUNK_CELLS", chunk)
        holding, failing = Conditions.parse([text], []), Conditions.parse([], [text])
        for lookups in (-1, 10**9):  # First with NumPy alone, and then in plain Python alone.
            patch.setattr(evaluator, "SMALL_LOOKUPS", lookups)
            assert holding.match(algebra._system) == holds
            assert failing.match(algebra._system) != holds
    assert holds or not failing.impossible
    if not holds and "all" not in text and "exists" not in text:
        assert not naive(algebra, dict.fromkeys("xyv", 0) | failing.witness(algebra._system))


@pytest.mark.parametrize("n", [62, 63, 64, 65, 256, 257, 300])
def test_evaluation_where_the_width_of_integers_changes(n):
    linear = catalogue.algebras(n)
    for algebra in (linear.random(random.Random(n)), catalogue.algebra(f"{n}.{linear.count()}")):
        tables = evaluation.Structure(algebra._system)
        assert tables.join.tolist() == list(map(list, algebra.join))
        assert tables.meet.tolist() == list(map(list, algebra.meet))
        for x, y in product((0, 1, n // 2, n - 1), repeat=2):
            at = {"x": x, "y": y, "z": algebra.join[x][y]}
            assert tables.holds(parsed("x v y = z").parts[0].parts[0].parts[0], at)
        assert tables.holds(parsed("x ^ (x' v y) = x ^ y"))
