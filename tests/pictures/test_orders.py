from collections import Counter

import catalogue
from catalogue.pictures.orders import join_order
from catalogue.pictures.plonka import plonka
from catalogue.workbench.core import system_of
from tests.pictures.support import places


def test_the_square_of_wk_is_a_grid_and_symmetric():
    square = system_of(catalogue.algebra("WK^2"))
    xs, ys = map(Counter, zip(*places(join_order(square, None)), strict=True))
    assert list(xs.values()) == [ys[y] for y in sorted(ys)] == [1, 2, 3, 2, 1]
    for name in ("WK^2", "free(2)", "S2^3"):
        dots = places(plonka(system_of(catalogue.algebra(name)), None))
        assert dots == sorted((-x, y) for x, y in dots)
