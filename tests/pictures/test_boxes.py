from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import catalogue
from catalogue.pictures.boxes import lattice
from catalogue.pictures.orders import inclusions
from catalogue.pictures.sheets import ARTICLE, Tile
from catalogue.workbench.hasse import congruence_lattice, subalgebra_lattice


@pytest.mark.parametrize(("option", "nodes"), [("--subalgebras", 14), ("--congruences", 30)])
def test_the_lattices_of_an_algebra(cli, option, nodes):
    picture = ElementTree.fromstring(cli("draw", "9.16", option, "--format", "svg").out)
    assert len([path for path in picture.findall("{*}path") if path.get("fill") != "none"]) == nodes
    assert "3.1" in {text.text for text in picture.findall(".//{*}text")}


def read_off(scene, key):
    """The text in each box of a lattice, and the pairs of boxes that a line joins."""
    boxes = [np.array(shade.bounds()) for shade in scene.shades]

    def at(point, slack):
        return [
            i for i, (a, b) in enumerate(boxes) if all(a - slack < point) and all(point < b + slack)
        ]

    texts, entries = [""] * len(boxes), {}
    for label in scene.labels:
        (i,) = at((label.left, label.y), 0)
        assert at((label.left + label.width, label.y), 0) == [i]
        texts[i] += " " + label.text
    listed = [label for strip in key for label in sorted(strip.labels, key=lambda t: (-t.y, t.x))]
    for label in listed:
        if label.text.endswith(":"):
            entries[number := " " + label.text[:-1]] = ""
        else:
            entries[number] += " " + label.text
    onward, pairs = {line.start: line.end for line in scene.lines}, set()
    for line in scene.lines:
        a, b = (np.array(scene.dots[end][:2]) for end in line[:2])
        assert a[1] < b[1]
        assert not any(at(a + t * (b - a), -0.1) for t in np.linspace(0, 1, 9))
        end = line.end
        while not at(scene.dots[end][:2], 0.1):
            end = onward[end]
        pairs |= {(i, *at(scene.dots[end][:2], 0.1)) for i in at(a, 0.1)}
    return [entries.get(text, text).replace("| ", "|").strip() for text in texts], pairs


@settings(max_examples=20, deadline=None, derandomize=True)
@given(st.sets(st.integers(1, 62), max_size=18), st.sampled_from([1, 4, 40]))
def test_a_lattice_can_be_read_off_its_picture(sets, length):
    covers = inclusions([0, *sorted(sets), 63])
    texts = ["|".join([f"{x} {x + 1}"] * length) for x in range(len(covers))]
    edges = {(lower, upper) for upper, lowers in enumerate(covers) for lower in lowers}
    assert read_off(*lattice(covers, texts)) == (texts, edges)


@pytest.mark.parametrize("labels", [False, True])
@pytest.mark.parametrize("draw", [subalgebra_lattice, congruence_lattice])
def test_the_labels_of_lattices_have_seven_points_in_an_article(draw, labels):
    for name in ("1.1", "7.1", "9.16", "9.30", "10.42", "14.11"):
        drawn = draw(catalogue.algebra(name), labels)
        for scene in (drawn.scene, *drawn.key):
            scale = Tile.of(scene, drawn.caption).scale(ARTICLE)
            assert min(scale * label.size for label in scene.labels) >= 7
