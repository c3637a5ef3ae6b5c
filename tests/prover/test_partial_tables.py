"""The cells that a guess fills, its clashes, and the instances that it leaves in doubt."""

from catalogue.limits import Budget
from catalogue.prover.candidate_models import CandidateModel
from catalogue.prover.ground_solvers import PointFinder
from catalogue.prover.partial_tables import PartialTables
from catalogue.syntax.nodes import Node, equal, negated, quantified, variable
from tests.prover.support import A, B, f

GENERATORS = [A, B, f(A), f(B)]


def tables_of(*literals):
    points, _ = PointFinder(Budget(), False).realise(literals, GENERATORS)
    return PartialTables(CandidateModel(points, GENERATORS, False, Budget()), literals, GENERATORS)


def test_equal_arguments_with_different_values_clash():
    differ = negated(equal(f(A), f(B)))
    assert set(tables_of(equal(A, B), differ).clashes[0]) == {f(A), f(B)}
    assert tables_of(negated(equal(A, B)), differ).clashes == []


def test_the_true_atom_of_a_clash_comes_first():
    of_a, of_b = Node("relation", (A,), "R"), Node("relation", (B,), "R")
    assert tables_of(equal(A, B), of_a, negated(of_b)).clashes == [(of_a, of_b)]
    assert tables_of(equal(A, B), negated(of_a), of_b).clashes == [(of_b, of_a)]


def test_a_violated_instance_ranks_before_those_that_need_an_empty_cell():
    x = variable("x")
    distinct = [negated(equal(*pair)) for pair in [(A, B), (f(A), A), (f(A), B)]]
    tables = tables_of(equal(f(B), B), *distinct)
    doubts = sorted(tables.doubts(quantified("all", ["x"], equal(f(x), x))), key=lambda d: d.rank)
    assert (doubts[0].terms, doubts[0].is_violated) == ({"x": A}, True)
    assert {(doubt.is_violated, doubt.empty_cells) for doubt in doubts[1:]} == {(False, 1)}
    assert {"x": B} not in [doubt.terms for doubt in doubts]
