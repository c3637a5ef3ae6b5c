"""Names of elements stay text wherever they go."""

import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

import catalogue
from catalogue import algebra
from tests.formats.typed.styles import (
    AWKWARD,
    with_names,
)
from tests.support import needs, tables_of


@pytest.fixture
def awkward():
    Path("a.json").write_text(
        catalogue.export(with_names(tables_of(algebra("9.16")), AWKWARD), "json")
    )
    return "a.json"


def test_names_stay_text_in_svg_and_csv(cli, awkward):
    for options in ([], ["--order"]):
        picture = ElementTree.fromstring(cli("draw", awkward, *options, "--format", "svg").out)
        assert set(AWKWARD) <= {each.text for each in picture.iter()}
    assert "'=1+1," in cli("evaluate", awkward, "x'", "--format", "csv").out


@needs("pdflatex")
def test_names_stay_text_in_tex(cli, awkward):
    cli("draw", awkward, "-o", "picture.tex")
    cli("show", awkward, "-o", "tables.tex")
    for name in ("picture", "tables"):
        command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", name]
        assert subprocess.run(command, capture_output=True, timeout=60).returncode == 0


@needs("dot")
def test_names_stay_text_in_dot(cli, awkward):
    cli("draw", awkward, "-o", "a.dot")
    drawn = subprocess.run(["dot", "-Tsvg", "a.dot"], capture_output=True, check=True, timeout=60)
    assert set(AWKWARD) <= {each.text for each in ElementTree.fromstring(drawn.stdout).iter()}


@pytest.mark.slow
@needs("gap")
def test_names_stay_text_in_gap(cli, awkward):
    cli("show", awkward, "-o", "a.g")
    script = 'Read("a.g"); for x in IBSLs[1].elements do Print(x, "\\n"); od;'
    done = subprocess.run(
        ["gap", "-q"], input=script, capture_output=True, encoding="utf-8", timeout=60
    )
    assert done.stdout.split() == AWKWARD
