"""What ground formulas demand of a set of points."""

from catalogue.limits import Budget
from catalogue.prover.point_constraints import IMPOSSIBLE, PointConstraints
from catalogue.semantics.points import Space
from tests.prover.support import ground

SPACE = Space("ab", False)


def propagated(*texts, chosen=0):
    constraints = PointConstraints(SPACE)
    for text in texts:
        constraints.add(ground(text))
    return constraints.propagate(chosen, SPACE.usable, Budget())


def test_an_equation_bans_the_points_at_which_it_fails():
    failing, _ = SPACE.apart(ground("x = y"))
    assert propagated("x = y") == (None, SPACE.usable & ~failing)
    assert propagated("x = y", chosen=failing)[0] == IMPOSSIBLE


def test_a_negated_equation_needs_one_of_them():
    _, essential = SPACE.apart(ground("x = y"))
    assert propagated("x != y") == (essential, SPACE.usable)
    assert propagated("x != y", chosen=essential)[0] is None


def test_bans_are_followed_through_disjunctions():
    assert propagated("x = y", "x' != y' | x = 0", "y != 0")[0] == IMPOSSIBLE
