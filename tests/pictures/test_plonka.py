from itertools import combinations
from math import dist

import pytest

import catalogue
from catalogue.pictures.orders import join_order
from catalogue.pictures.plonka import plonka
from catalogue.pictures.routing import crossings
from catalogue.workbench.core import system_of
from tests.pictures.support import covers_of, order_of


@pytest.mark.slow
def test_the_lines_are_the_covers_and_the_homomorphisms():
    named = map(catalogue.algebra, ("WK^3", "free(2)", "10.42", "14.11", "32.3"))
    for a in [*catalogue.algebras("1..8", class_="all"), *catalogue.algebras(16), *named]:
        scene, below = plonka(system_of(a), None), order_of(a)
        top = [a.join[x][a.neg[x]] for x in range(a.n)]
        within = covers_of({(x, y) for x, y in below if top[x] == top[y]})
        edges = [(lower, upper) for upper, lowers in enumerate(a.covers) for lower in lowers]
        arrows, bars = set(), set()
        for lower, upper in edges:
            one, zero = a.positive[lower], a.neg[a.positive[upper]]
            images = {(x, a.join[x][zero]) for x in range(a.n) if top[x] == one}
            if a.sizes[upper] == 1:
                arrows.add((one, zero))
            elif a.sizes[lower] == 2 and not a.linear:
                bars.add((one, zero))
            else:
                arrows |= {(x, y) for x, y in images if (a.neg[one], x) in within and y != zero}
        assert {line[:2] for line in scene.lines if not line.dotted and not line.bar} == within
        assert {line[:2] for line in scene.lines if line.dotted} == arrows
        assert {line[:2] for line in scene.lines if line.bar} == bars
        assert len(scene.shades) == a.components
        hasse = join_order(system_of(a), None)
        assert {line[:2] for line in hasse.lines} == covers_of(below)
        for each in (scene, hasse):
            assert all(each.dots[line.start].y < each.dots[line.end].y for line in each.lines)
            assert all(dist(p[:2], q[:2]) > 10 for p, q in combinations(each.dots, 2))


@pytest.mark.parametrize("name", ["9.30", "10.42", "10.29", "10.35", "WK^2"])
def test_no_lines_cross_once_the_implied_are_left_out(name):
    assert crossings(plonka(system_of(catalogue.algebra(name)), None)) == 0


def test_chains_that_begin_alike_are_drawn_alike():
    first, second = (
        plonka(system_of(catalogue.algebra(name)), None) for name in ("14.11", "14.12")
    )

    def arrows(scene):
        return {scene.curve(line) for line in scene.lines if line.dotted}

    assert set(first.dots) == set(second.dots)
    # They share the two arrows of the first homomorphism, and differ in that of the second.
    assert len(arrows(first) & arrows(second)) == 2
    assert len(arrows(first)) == len(arrows(second)) == 3
