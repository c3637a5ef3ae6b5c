import sys
from itertools import combinations
from math import dist
from pathlib import Path
from xml.etree import ElementTree

import pytest

import catalogue
from catalogue.pictures import layout


def test_the_lines_are_the_covers_and_the_homomorphisms(built):
    for a in [*catalogue.algebras("1..8", class_="all", db=built), *catalogue.algebras(16)]:
        scene = layout.hasse(a._system, labels=False)
        top = [a.join[x][a.neg[x]] for x in range(a.n)]
        below = {(x, y) for x in range(a.n) for y in range(a.n) if x != y == a.join[x][y]}
        covers = {
            (x, y)
            for x, y in below
            if top[x] == top[y] and not any((x, z) in below and (z, y) in below for z in range(a.n))
        }
        arrows = {
            (x, a.join[x][a.neg[a.positive[upper]]])
            for upper, lowers in enumerate(a.covers)
            for x in range(a.n)
            if a.positive.index(top[x]) in lowers
        }
        assert {line[:2] for line in scene.lines if not line.dotted} == covers
        assert {line[:2] for line in scene.lines if line.dotted} == arrows
        assert all(scene.dots[line.start].y < scene.dots[line.end].y for line in scene.lines)
        assert all(dist(p[:2], q[:2]) > 10 for p, q in combinations(scene.dots, 2))


def test_the_forest_has_a_dot_for_each_atom_and_a_line_for_each_parent():
    scene = layout.forest(catalogue.algebra("15.11")._system, labels=False)
    assert [dot.style for dot in scene.dots].count("filled") == 2 + 3 + 1
    assert [line.dotted for line in scene.lines] == [False] * 4 + [True]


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
