import sys
from collections import Counter
from itertools import combinations
from math import dist
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import catalogue
from catalogue.pictures.forests import forest
from catalogue.pictures.marks import Marks, marked
from catalogue.pictures.orders import join_order
from catalogue.pictures.plonka import plonka
from catalogue.pictures.rendering import glance, panel, picture


def covers_of(pairs):
    return {(x, y) for x, y in pairs if not any((x, z) in pairs for z, up in pairs if up == y)}


def order_of(a):
    return {(x, y) for x in range(a.n) for y in range(a.n) if x != y == a.join[x][y]}


def test_the_lines_are_the_covers_and_the_homomorphisms():
    for a in [*catalogue.algebras("1..8", class_="all"), *catalogue.algebras(16)]:
        scene, below = plonka(a._system, None), order_of(a)
        top = [a.join[x][a.neg[x]] for x in range(a.n)]
        # A map into a trivial component is one line, from the top.
        arrows = {
            (x, a.join[x][a.neg[a.positive[upper]]])
            for upper, lowers in enumerate(a.covers)
            for x in range(a.n)
            if a.positive.index(top[x]) in lowers and (a.sizes[upper] > 1 or x == top[x])
        }
        within = covers_of({(x, y) for x, y in below if top[x] == top[y]})
        assert {line[:2] for line in scene.lines if not line.dotted} == within
        assert {line[:2] for line in scene.lines if line.dotted} == arrows
        assert len(scene.shades) == a.components
        hasse = join_order(a._system, None)
        assert {line[:2] for line in hasse.lines} == covers_of(below)
        for each in (scene, hasse):
            assert all(each.dots[line.start].y < each.dots[line.end].y for line in each.lines)
            assert all(dist(p[:2], q[:2]) > 10 for p, q in combinations(each.dots, 2))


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
def test_no_line_passes_through_a_node(layout):
    named = map(catalogue.algebra, ("10.29", "10.35", "10.42", "14.11"))
    algebras = [*catalogue.algebras("1..9", class_="all"), *named]
    assert [a.id for a in algebras if any(grazed(layout(a._system, None)))] == []


def places(scene):
    xs = [dot.x for dot in scene.dots]
    return sorted((round(2 * dot.x - min(xs) - max(xs)), round(dot.y)) for dot in scene.dots)


def test_the_square_of_wk_is_a_grid_and_symmetric():
    square = catalogue.algebra("WK^2")._system
    xs, ys = map(Counter, zip(*places(join_order(square, None)), strict=True))
    assert list(xs.values()) == [ys[y] for y in sorted(ys)] == [1, 2, 3, 2, 1]
    for name in ("WK^2", "free(2)", "S2^3"):
        dots = places(plonka(catalogue.algebra(name)._system, None))
        assert dots == sorted((-x, y) for x, y in dots)


@pytest.mark.parametrize(("n", "class_"), [(14, "linear"), (20, "linear"), (8, "all")])
def test_thumbnails_tell_algebras_apart(n, class_):
    def drawing(scene):
        return frozenset(scene.dots), frozenset(map(scene.curve, scene.lines))

    algebras = catalogue.algebras(n, class_=class_)
    assert len({drawing(forest(a._system, None)) for a in algebras}) == len(algebras)


def test_the_forest_has_a_dot_for_each_atom_and_a_line_for_each_parent():
    scene = forest(catalogue.algebra("15.11")._system, None)
    assert [dot.hollow for dot in scene.dots if dot.radius] == [True] + [False] * (2 + 3 + 1)
    assert [line.dotted for line in scene.lines] == [False] * 4 + [True]


@pytest.mark.parametrize(("option", "nodes"), [("--subalgebras", 14), ("--congruences", 30)])
def test_the_lattices_of_an_algebra(cli, option, nodes):
    picture = ElementTree.fromstring(cli("draw", "9.16", option, "--format", "svg").out)
    assert len(picture.findall(".//{*}circle")) == nodes
    assert "3.1" in {text.text for text in picture.findall(".//{*}text")}


@pytest.mark.parametrize(
    ("suffix", "start"),
    [
        ("svg", b"<svg"),
        ("PNG", b"\x89PNG"),
        ("pdf", b"%PDF"),
        ("tex", b"% Comp"),
        ("dot", b"graph"),
    ],
)
def test_the_suffix_decides_the_format(cli, suffix, start):
    assert cli("draw", "1.1", "14.11", "-o", f"p.{suffix}").status == 0
    assert Path(f"p.{suffix}").read_bytes().startswith(start)


def test_a_whole_size_makes_a_sheet(cli):
    sheet = ElementTree.fromstring(cli("draw", 6, "--format", "svg").out)
    assert len(sheet.findall("{*}circle")) == 7 * 6
    assert {f"6.{k}" for k in range(1, 8)} < {text.text for text in sheet.findall("{*}text")}


@pytest.mark.parametrize("id", ["14.11", "1024.1"])
def test_algebras_show_themselves_in_jupyter(id):
    assert id in ElementTree.fromstring(catalogue.algebra(id)._repr_svg_()).find("{*}title").text


def test_bad_requests_leave_no_file(refused):
    assert "choose from svg" in refused("draw", "3.1", "-o", "p.jpg")
    assert "--dual" in refused("draw", "128.1", "-o", "p.svg")
    assert "a sheet holds at most" in refused("draw", 40, "-o", "p.svg")
    assert not list(Path().iterdir())


@pytest.mark.parametrize("up_to", [1, 30, 2100])
def test_the_chart(cli, up_to):
    assert cli("plot", "--up-to", up_to, "-o", "s.svg").status == 0
    assert "N-products / algebras" in Path("s.svg").read_text()
    assert cli("plot", "--up-to", up_to, "--class", "all", "-o", "s.svg").status == 0
    assert "Bochvar" in Path("s.svg").read_text()


@pytest.mark.parametrize(
    ("command", "library", "module", "extra"),
    [
        ("plot -o s.png", "matplotlib.figure", "pictures.chart", "pictures"),
        ("serve", "uvicorn", "web.server", "web"),
        ("build --up-to 9 --class all --scheduler x", "distributed", None, "cluster"),
    ],
)
def test_a_missing_extra_gets_one_line(refused, copy, monkeypatch, command, library, module, extra):
    monkeypatch.setitem(sys.modules, library, None)
    if module:
        package, _, name = f"catalogue.{module}".rpartition(".")
        monkeypatch.delitem(sys.modules, f"{package}.{name}", raising=False)
        monkeypatch.delattr(f"{package}.{name}", raising=False)
    (line,) = refused(*command.split()).splitlines()
    assert f'pip install ".[{extra}]"' in line


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.sampled_from(["1.1", "3.1", "6.3", "9.16"]), st.booleans(), st.data())
def test_arrows_and_frames_stand_at_their_elements(id, order, data):
    a = catalogue.algebra(id)
    element = st.integers(0, a.n - 1)
    table = data.draw(st.lists(element, min_size=a.n, max_size=a.n))
    members, constant = data.draw(st.sets(element)), data.draw(element)
    plain = (join_order if order else plonka)(a._system, None)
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


def test_marks_never_go_to_the_forest():
    given, marks = catalogue.algebra("128.1")._labelling, Marks(sets={"P<": [0]})
    assert b"P&lt;" in glance("A", given, marks)
    assert b"Forest" in glance("A", given, Marks())
    with pytest.raises(catalogue.InputError, match="leave out --dual"):
        panel("A", given, "Forest of atoms", False, marks)


@pytest.mark.parametrize(
    ("format", "blue"), [("svg", b"#0060a8"), ("dot", b"#0060a8"), ("tex", b"blue,168")]
)
def test_the_formats_draw_marks(format, blue):
    marks = Marks({"f": [1, 2, 2], "g": [0, 0, 1]})
    drawn = panel("A", catalogue.algebra("WK")._labelling, "Hasse diagram", True, marks)
    assert blue in picture([drawn], "A", format)
