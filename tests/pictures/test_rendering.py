import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

import catalogue
from catalogue.pictures.marks import Marks
from catalogue.pictures.rendering import glance, panel, picture
from catalogue.workbench.core import labelling_of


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


@pytest.mark.parametrize("id", ["14.11", "1024.1"])
def test_algebras_show_themselves_in_jupyter(id):
    assert id in ElementTree.fromstring(catalogue.algebra(id)._repr_svg_()).find("{*}title").text


def test_bad_requests_leave_no_file(refused):
    assert "choose from svg" in refused("draw", "3.1", "-o", "p.jpg")
    assert "--dual" in refused("draw", "128.1", "--plonka", "-o", "p.svg")
    assert "choose one" in refused("draw", "3.1", "--plonka", "--dual", "-o", "p.svg")
    assert "a sheet holds at most" in refused("draw", 40, "-o", "p.svg")
    assert not list(Path().iterdir())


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


def test_marks_never_go_to_the_forest():
    given, marks = labelling_of(catalogue.algebra("128.1")), Marks(sets={"P<": [0]})
    assert b"P&lt;" in glance("A", given, marks)
    assert b"Forest" in glance("A", given, Marks())
    with pytest.raises(catalogue.InputError, match="leave out dual=True"):
        panel("A", given, "Forest of atoms", False, marks)


@pytest.mark.parametrize(
    ("format", "blue"), [("svg", b"#0060a8"), ("dot", b"#0060a8"), ("tex", b"blue,168")]
)
def test_the_formats_draw_marks(format, blue):
    marks = Marks({"f": [1, 2, 2], "g": [0, 0, 1]})
    drawn = panel("A", labelling_of(catalogue.algebra("WK")), "Hasse diagram", True, marks)
    assert blue in picture([drawn], "A", format)


def test_labels_too_small_for_print_are_reported(cli):
    assert "labels of" in cli("draw", "64.1", "--labels", "-o", "p.tex").err
    assert cli("draw", "64.1", "--labels", "-o", "p.svg").err == ""
    assert cli("draw", "14.11", "--labels", "-o", "p.tex").err == ""
