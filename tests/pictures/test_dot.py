import subprocess

import catalogue
from catalogue.pictures.homomorphisms import COLOURS
from catalogue.pictures.legend import Convention
from tests.support import needs


@needs("dot")
def test_graphviz_renders_the_colours_and_the_legend_without_a_warning():
    source = catalogue.draw(["14.11", "14.12"], format="dot").data
    rendered = subprocess.run(["dot", "-Tsvg"], input=source, capture_output=True, check=True)
    assert rendered.stderr == b""
    assert all(f'fill="#{colour}"'.encode() in rendered.stdout for colour in COLOURS[:2])
    assert f">{Convention.ARROW.value}<".encode() in rendered.stdout
