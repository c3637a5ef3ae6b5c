from math import dist

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

import catalogue
from catalogue.pictures.marks import Marks, marked
from catalogue.pictures.orders import join_order
from catalogue.pictures.plonka import plonka
from catalogue.workbench.core import system_of


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.sampled_from(["1.1", "3.1", "6.3", "9.16"]), st.booleans(), st.data())
def test_arrows_and_frames_stand_at_their_elements(id, order, data):
    a = catalogue.algebra(id)
    element = st.integers(0, a.n - 1)
    table = data.draw(st.lists(element, min_size=a.n, max_size=a.n))
    members, constant = data.draw(st.sets(element)), data.draw(element)
    plain = (join_order if order else plonka)(system_of(a), None)
    scene = marked(plain, Marks({"f": table}, {"P": members}, {"c": constant}))

    def nearest(point):
        return min(range(a.n), key=lambda x: dist(point, scene.dots[x][:2]))

    # The legend ends with a shaft, a head and a frame.
    arrows, framed = set(), set()
    for points, *_ in scene.strokes[:-3]:
        if len(points) == 4:
            ends = {nearest(points[0]), nearest(points[-1])}
        elif len(points) == 7:
            arrows.add((*ends - {nearest(points[3])}, nearest(points[3])))
        else:
            framed.add(nearest(np.mean(points[:-1:3], axis=0)))
    assert arrows == {(x, y) for x, y in enumerate(table) if x != y}
    assert framed == members
    texts = {label.text: label[:2] for label in scene.labels}
    assert nearest(texts["c"]) == constant
    assert ("no arrow: a fixed point" in texts) == (len(arrows) < a.n)
