"""Guesses, and the points that realise them or the conflicts that refute them."""

from catalogue.limits import Budget
from catalogue.prover.candidate_models import CandidateModel
from catalogue.prover.ground_solvers import Conflict, Guesser, PointFinder
from tests.prover.support import A, B, C, ground, sentence


def realised(*texts, bochvar=False):
    return PointFinder(Budget(), bochvar).realise(list(map(ground, texts)), [A, B, C])


def test_a_guess_has_just_the_literals_that_it_needs():
    formulas = [ground("x != y"), ground("x = y | y = z"), ground("x = z | y = z")]
    guesser = Guesser(Budget())
    for formula in formulas:
        guesser.require(formula)
    assert guesser.solve()
    assert guesser.sufficient_literals(formulas) == [ground("x != y"), ground("y = z")]
    guesser.require(ground("y != z"))
    assert not guesser.solve()


def test_a_quantified_part_counts_as_true():
    guesser = Guesser(Budget())
    guesser.require(sentence("x != x"))
    assert guesser.solve()


def test_the_algebra_of_the_points_satisfies_the_guess():
    texts = "x <= y", "x != y", "y' != y", "z' = z", "x v (x ^ z) != x"
    points, conflicts = realised(*texts)
    model = CandidateModel(points, [A, B, C], False, Budget())
    assert conflicts == []
    assert all(model.holds(ground(text)) for text in texts)


def test_a_conflict_names_only_the_equations_that_it_needs():
    _, conflicts = realised("x = y", "z' = z", "x' != y'")
    assert conflicts == [Conflict((ground("x = y"),), ground("x' = y'"))]


def test_bochvar_algebras_have_no_points_in_s2():
    assert not realised("0 = 1", "x != y")[1]
    assert realised("0 = 1", "x != y", bochvar=True)[1]
