import subprocess
from io import BytesIO

import pytest
from matplotlib.image import imread

import catalogue
from catalogue.pictures.homomorphisms import COLOURS
from catalogue.pictures.legend import Convention
from tests.support import needs

PAIR = ["14.11", "14.12"]


def rows(text):
    """The conventions that a text names, each as often as it does."""
    return [row.name for row in Convention for _ in range(text.count(row.value))]


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        (["B4"], []),
        (["WK"], ["COMPONENT", "COLLAPSE"]),
        (["6.3"], ["COMPONENT", "ARROW"]),
        (["10.42"], ["COMPONENT", "BAR"]),
        (PAIR, ["COMPONENT", "ARROW", "COLOUR"]),
        (["WK", "6.3"], ["COMPONENT", "ARROW", "COLLAPSE"]),
    ],
)
@pytest.mark.parametrize("format", ["svg", "tikz", "dot"])
def test_the_legend_explains_once_what_is_drawn(names, expected, format):
    assert rows(catalogue.draw(names, format=format).data.decode()) == expected


@pytest.mark.parametrize(
    "options", [{"legend": False}, {"captions": False}, {"dual": True}, {"order": True}]
)
def test_other_pictures_have_no_legend(options):
    assert rows(catalogue.draw(PAIR, **options).data.decode()) == []


@needs("pdftotext")
def test_a_pdf_has_the_legend():
    catalogue.draw(PAIR, "pair.pdf")
    text = subprocess.check_output(["pdftotext", "pair.pdf", "-"], text=True)
    assert rows(text) == ["COMPONENT", "ARROW", "COLOUR"]


def test_a_png_has_both_colours_in_its_legend():
    pixels = imread(BytesIO(catalogue.draw(PAIR, format="png").data))
    lowest_tenth = (255 * pixels[-len(pixels) // 10 :, :, :3]).round().astype("uint8")
    colours = {pixel.tobytes().hex() for pixel in lowest_tenth.reshape(-1, 3)}
    assert colours >= set(COLOURS[:2])
