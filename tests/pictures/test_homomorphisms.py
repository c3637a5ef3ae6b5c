from math import dist

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import catalogue
from catalogue.limits import HASSE_COMPONENT
from catalogue.pictures.homomorphisms import COLOURS
from catalogue.pictures.marks import Marks
from catalogue.pictures.rendering import panel
from catalogue.pictures.scene import BLACK
from catalogue.workbench.core import labelling_of
from tests.pictures.support import covers_of, order_of


def drawn(a, marks=None):
    return panel("A", labelling_of(a), "Płonka picture", False, marks).scene


def test_the_main_pair_ends_in_different_colours():
    first, second = (drawn(catalogue.algebra(name)) for name in ("14.11", "14.12"))
    assert [dot.colour for dot in first.dots[:-1]] == [dot.colour for dot in second.dots[:-1]]
    assert {first.dots[-1].colour, second.dots[-1].colour} == set(COLOURS[:2])


@settings(max_examples=40)
@given(st.sampled_from([("8..20", "linear"), ("8..10", "all")]), st.data())
def test_colours_follow_the_join_table(family, data):
    sizes, class_ = family
    algebras = catalogue.algebras(sizes, class_=class_, trivial="0..1")
    a = algebras[data.draw(st.integers(0, len(algebras) - 1))]
    scene = drawn(a)
    coloured = [x for x, dot in enumerate(scene.dots) if dot.colour != BLACK]
    assume(coloured)
    bottom = [a.meet[x][a.neg[x]] for x in range(a.n)]
    atoms = {y for x, y in covers_of(order_of(a)) if x == bottom[y]}
    roots = [x for x in coloured if bottom[x] == bottom[coloured[0]]]
    assert len({scene.dots[x].colour for x in roots}) == len(roots) > 1
    # The image of an element in a component above it is its join with that component's bottom.
    expected = {
        atom: scene.dots[root].colour
        for root in roots
        for atom in atoms
        if bottom[a.join[root][atom]] == bottom[atom]
        and a.join[root][atom] == a.join[root][bottom[atom]]
    }
    assert {x: scene.dots[x].colour for x in coloured} == expected
    for line in scene.lines:
        is_arrow = line.dotted and a.neg[line.end] != line.end
        assert line.colour == (scene.dots[line.start].colour if is_arrow else BLACK)


@pytest.mark.parametrize("name", ["6.3", "15.11", "9.16", "free(2)"])
def test_each_arrow_has_a_head_at_its_image(name):
    a = catalogue.algebra(name)
    scene = drawn(a)
    tips = [head.points[3] for head in scene.strokes]
    nearest = [min(range(a.n), key=lambda x: dist(tip, scene.dots[x].centre)) for tip in tips]
    images = [line.end for line in scene.lines if line.dotted and a.neg[line.end] != line.end]
    assert nearest == images != []


def test_the_largest_component_has_a_colour_for_each_atom():
    scene = drawn(catalogue.algebra(f"ibsl_{HASSE_COMPONENT}-2_m0"))
    assert 2 ** len({dot.colour for dot in scene.dots} - {BLACK}) == HASSE_COMPONENT


def test_further_symbols_have_the_colours_to_themselves():
    scene = drawn(catalogue.algebra("14.11"), Marks(sets={"P": [0]}))
    assert {part.colour for part in (*scene.dots, *scene.lines)} == {BLACK}
