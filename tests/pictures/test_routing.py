import numpy as np
import pytest

import catalogue
from catalogue.pictures.forests import forest
from catalogue.pictures.orders import join_order
from catalogue.pictures.plonka import plonka
from catalogue.workbench.core import system_of


def grazed(scene):
    """The lines that come within a dot's radius of its edge, without ending there."""
    t = np.linspace(0, 1, 200)[:, None]
    dots = np.array([dot[:3] for dot in scene.dots])
    for line in scene.lines:
        a, b, c = map(np.array, scene.curve(line))
        path = (1 - t) ** 2 * a + 2 * t * (1 - t) * b + t**2 * c
        gaps = np.linalg.norm(path[:, None] - dots[:, :2], axis=2).min(axis=0)
        if set(np.flatnonzero(gaps < 2 * dots[:, 2])) - {line.start, line.end}:
            yield line


@pytest.mark.parametrize("layout", [plonka, join_order, forest])
@pytest.mark.parametrize("sizes", ["1..7", pytest.param("8..9", marks=pytest.mark.slow)])
def test_no_line_passes_through_a_node(layout, sizes):
    named = map(catalogue.algebra, ("10.29", "10.35", "10.42", "14.11"))
    algebras = [*catalogue.algebras(sizes, class_="all"), *named]
    assert [a.id for a in algebras if any(grazed(layout(system_of(a), None)))] == []
