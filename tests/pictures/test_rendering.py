import re
import subprocess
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
from catalogue.pictures.boxes import lattice
from catalogue.pictures.forests import forest
from catalogue.pictures.marks import Marks, marked
from catalogue.pictures.orders import inclusions, join_order
from catalogue.pictures.plonka import plonka
from catalogue.pictures.rendering import glance, panel, picture
from catalogue.pictures.routing import crossings
from catalogue.pictures.sheets import ARTICLE, Tile
from catalogue.workbench.hasse import congruence_lattice, subalgebra_lattice
from tests.support import needs


def covers_of(pairs):
    return {(x, y) for x, y in pairs if not any((x, z) in pairs for z, up in pairs if up == y)}


def order_of(a):
    return {(x, y) for x in range(a.n) for y in range(a.n) if x != y == a.join[x][y]}


def test_the_lines_are_the_covers_and_the_homomorphisms():
    named = map(catalogue.algebra, ("WK^3", "free(2)", "10.42", "14.11", "32.3"))
    for a in [*catalogue.algebras("1..8", class_="all"), *catalogue.algebras(16), *named]:
        scene, below = plonka(a._system, None), order_of(a)
        top = [a.join[x][a.neg[x]] for x in range(a.n)]
        within = covers_of({(x, y) for x, y in below if top[x] == top[y]})
        edges = [(lower, upper) for upper, lowers in enumerate(a.covers) for lower in lowers]
        whole = a.linear and sum(a.sizes[i] for i, j in edges if a.sizes[j] > 1) <= 12
        arrows, bars = set(), set()
        for lower, upper in edges:
            one, zero = a.positive[lower], a.neg[a.positive[upper]]
            images = {(x, a.join[x][zero]) for x in range(a.n) if top[x] == one}
            if a.sizes[upper] == 1:
                arrows.add((one, zero))
            elif whole:
                arrows |= images
            elif a.sizes[lower] == 2:
                bars.add((one, zero))
            else:
                arrows |= {(x, y) for x, y in images if (a.neg[one], x) in within and y != zero}
        assert {line[:2] for line in scene.lines if not line.dotted and not line.bar} == within
        assert {line[:2] for line in scene.lines if line.dotted} == arrows
        assert {line[:2] for line in scene.lines if line.bar} == bars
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
    assert len([path for path in picture.findall("{*}path") if path.get("fill") != "none"]) == nodes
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
    assert "--dual" in refused("draw", "128.1", "--plonka", "-o", "p.svg")
    assert "choose one" in refused("draw", "3.1", "--plonka", "--dual", "-o", "p.svg")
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


@pytest.mark.parametrize("name", ["9.30", "10.42", "10.29", "10.35", "WK^2"])
def test_no_lines_cross_once_the_implied_are_left_out(name):
    assert crossings(plonka(catalogue.algebra(name)._system, None)) == 0


@pytest.mark.parametrize("name", ["WK^3", "B8 x S2^2", "32.1"])
def test_a_tangle_is_drawn_as_its_forest_and_the_user_is_told(cli, name):
    drawn = cli("draw", name, "14.11", "--format", "svg")
    assert drawn.out.count(">forest of atoms<") == 1
    assert f"forest of atoms for {catalogue.algebra(name).id}, since" in drawn.err
    assert "--plonka" in drawn.err
    for option in ("--plonka", "--labels"):
        drawn = cli("draw", name, option, "--format", "svg")
        assert (drawn.out.count("<circle"), drawn.err) == (catalogue.algebra(name).n, "")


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


def test_labels_too_small_for_print_are_reported(cli):
    assert "labels of" in cli("draw", "64.1", "--labels", "-o", "p.tex").err
    assert cli("draw", "64.1", "--labels", "-o", "p.svg").err == ""
    assert cli("draw", "14.11", "--labels", "-o", "p.tex").err == ""


def papers(pdf):
    boxes = re.findall(rb"/MediaBox \[ ?0 0 (\S+) ([\d.]+)", pdf)
    return [(round(float(width)), round(float(height))) for width, height in boxes]


def test_a_pdf_is_cropped_to_fit_an_article_or_has_pages_of_a4():
    ((width, height),) = papers(catalogue.draw("64.1", format="pdf", plonka=True).data)
    assert height < width == 345 + 2 * 6
    assert papers(catalogue.draw(["14.11"] * 10, format="pdf").data) == [(595, 842)]
    assert papers(catalogue.draw(["14.11"] * 20, format="pdf").data) == [(595, 842)] * 2


def pages(name):
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", name]
    log = subprocess.run(command, capture_output=True, check=True, timeout=120).stdout.decode()
    assert not re.findall("Overfull.*|Float too large.*", log)
    return int(re.search(r"Output written on \S+ \((\d+) page", log)[1])


@pytest.fixture
def figures():
    catalogue.draw("64.1", "wide.tex", plonka=True)
    catalogue.draw(catalogue.algebra("ibsl_" + "-".join("1" * 60)), "tall.tex")
    catalogue.draw(catalogue.algebras(6), "small.tex")
    catalogue.draw("14.11", "keyed.tex", congruences=True, labels=True)
    catalogue.draw(["14.11"] * 20, "long.tex")


@needs("pdflatex")
def test_tikz_fits_its_own_pages(figures):
    assert [pages(name) for name in ("wide", "tall", "small", "long")] == [1, 1, 1, 2]


@needs("pdflatex")
@pytest.mark.parametrize(("options", "least"), [("a4paper", 3), ("a5paper,twocolumn,12pt", 4)])
def test_tikz_fits_the_text_of_a_paper(figures, options, least):
    Path("paper.tex").write_text(
        rf"\documentclass[{options}]{{article}}\usepackage{{tikz}}\begin{{document}}"
        r"\input{long}\clearpage"
        rf"\ifnum\value{{page}}>{least} \else\errmessage{{the sheet did not break}}\fi"
        r"\input{wide}\par\input{keyed}"
        r"\begin{figure}\centering\input{tall}\caption{Tall}\end{figure}"
        r"\begin{itemize}\item\input{wide}\end{itemize}"
        r"\begin{minipage}{2cm}\input{tall}\end{minipage}\par"
        r"\noindent\resizebox{3cm}{!}{\input{small}}\end{document}"
    )
    assert pages("paper") > least
