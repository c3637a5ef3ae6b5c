import pytest

import catalogue
from catalogue.pictures.forests import forest
from catalogue.workbench.core import system_of


@pytest.mark.parametrize(("n", "class_"), [(14, "linear"), (20, "linear"), (8, "all")])
def test_thumbnails_tell_algebras_apart(n, class_):
    def drawing(scene):
        return frozenset(scene.dots), frozenset(map(scene.curve, scene.lines))

    algebras = catalogue.algebras(n, class_=class_)
    assert len({drawing(forest(system_of(a), None)) for a in algebras}) == len(algebras)


def test_the_forest_has_a_dot_for_each_atom_and_a_line_for_each_parent():
    scene = forest(system_of(catalogue.algebra("15.11")), None)
    assert [dot.hollow for dot in scene.dots if dot.radius] == [True] + [False] * (2 + 3 + 1)
    assert [line.dotted for line in scene.lines] == [False] * 4 + [True]
