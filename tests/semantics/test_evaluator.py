"""Small jobs in plain Python give the same answers as NumPy does."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import catalogue
from catalogue.ibsl.added import Added, Symbol
from catalogue.ibsl.bochvar import system_of_family
from catalogue.semantics import evaluator
from catalogue.semantics.consequence import LOGICS, decide
from catalogue.semantics.evaluator import Evaluator
from catalogue.syntax.nodes import ONE, TRUE, ZERO, Node, variable

BOCHVAR_FAMILIES = [[0], [1], [0, 1], [1, 3], [0, 3], [0, 1, 3]]
SYMBOLS = [
    *(Symbol(f"f{arity}", arity) for arity in (1, 2)),
    *(Symbol(f"R{arity}", arity, relation=True) for arity in (0, 1, 2)),
]


def both_ways(job):
    """What a job gives with NumPy alone, and in plain Python alone."""
    results = []
    for lookups in (-1, 10**9):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(evaluator, "SMALL_LOOKUPS", lookups)
            patch.setattr(evaluator, "SMALL_SIZE", 8)
            results.append(job())
    return results


def nodes(kind, parts, arity, name=""):
    return st.tuples(*[parts] * arity).map(lambda chosen: Node(kind, chosen, name))


terms = st.recursive(
    st.sampled_from([variable("x"), variable("y"), ZERO, ONE]),
    lambda inner: st.one_of(
        *(nodes(kind, inner, arity) for kind in ("join", "meet") for arity in (2, 3)),
        *(nodes(kind, inner, 1) for kind in ("neg", "external")),
        *(nodes("apply", inner, arity, f"f{arity}") for arity in (1, 2)),
    ),
    max_leaves=4,
)
formulas = st.recursive(
    st.one_of(
        st.just(TRUE),
        nodes("equal", terms, 2),
        *(nodes("relation", terms, arity, f"R{arity}") for arity in (0, 1, 2)),
    ),
    lambda inner: st.one_of(
        nodes("not", inner, 1),
        *(nodes(kind, inner, 2) for kind in ("and", "or", "iff")),
        *(nodes(kind, inner, 1, name) for kind in ("all", "exists") for name in "xy"),
    ),
    max_leaves=4,
)
propositions = st.recursive(
    st.sampled_from("pqr01"),
    lambda inner: st.one_of(
        st.builds("{}({})".format, st.sampled_from(["-", "J0", "J1", "J2"]), inner),
        st.builds("({}) {} ({})".format, inner, st.sampled_from(["&", "|", "->", "<->"]), inner),
    ),
    max_leaves=4,
)


@settings(max_examples=150)
@given(formulas, terms, st.sampled_from(BOCHVAR_FAMILIES), st.integers(0, 999))
def test_every_kind_of_node_means_the_same_both_ways(formula, term, family, seed):
    system, rng = system_of_family(family), random.Random(seed)
    n = system.size
    added = []
    for symbol in SYMBOLS:
        values = rng.choices(range(2 if symbol.relation else n), k=n**symbol.arity)
        added.append(Added(symbol, tuple(values)))
    at = {"x": rng.randrange(n), "y": rng.randrange(n)}

    def job():
        tables = Evaluator(system, added=added)
        holds = tables.holds(formula, at)
        return holds, tables.witness(formula, holds, at), tables.value(term, at)

    with_numpy, plain = both_ways(job)
    assert with_numpy == plain


@given(st.lists(propositions, max_size=2), propositions, st.sampled_from(sorted(LOGICS)))
def test_a_sequent_has_the_same_countermodel_both_ways(premises, conclusion, logic):
    def job():
        decision = decide(premises, conclusion, logic)
        values = None if decision.countermodel is None else decision.values()
        return decision.countermodel, decision.used, values

    with_numpy, plain = both_ways(job)
    assert with_numpy == plain


def test_a_small_job_counts_its_steps():
    steps = []
    sentence = Node("all", (Node("equal", (variable("x"), ZERO)),), "x")
    assert not Evaluator(catalogue.algebra("WK")._system, steps.append).holds(sentence)
    assert sum(steps) >= 3
