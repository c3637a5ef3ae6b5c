"""PNG and PDF through Matplotlib. Importing this needs the extra `pictures`."""

import io
from collections.abc import Iterable, Sequence
from math import sqrt
from typing import Any

from matplotlib import rc_context
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.collections import PatchCollection
from matplotlib.figure import Figure
from matplotlib.patches import Circle, PathPatch, Polygon
from matplotlib.path import Path

from catalogue.pictures.scene import (
    BAR_GREY,
    BAR_WIDTH,
    LINE_WIDTH,
    SHADE_GREY,
    STROKE_WIDTH,
    Scene,
)
from catalogue.pictures.sheets import Page

_DPI = 200
_MOST_PIXELS = 40e6
_LONGEST_PIXELS = 30_000
# No dates or random names, so that the same picture gives the same file.
_METADATA: dict[str, dict[str, None]] = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}
_SETTINGS: dict[Any, Any] = {"svg.hashsalt": "catalogue", "pdf.fonttype": 42}


def save(figure: Figure, format: str) -> bytes:
    width, height = figure.get_size_inches()
    dpi = min(_DPI, sqrt(_MOST_PIXELS / (width * height)), _LONGEST_PIXELS / max(width, height))
    buffer = io.BytesIO()
    with rc_context(_SETTINGS):
        figure.savefig(buffer, format=format, dpi=dpi, metadata=_METADATA.get(format))
    return buffer.getvalue()


def _paint(figure: Figure, scene: Scene, scale: float) -> None:
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, scene.width), ylim=(0, scene.height))
    axes.set_axis_off()
    shapes = [
        Polygon([*corners, corners[0]], closed=len(corners) > 2) for corners, _ in scene.shades
    ]
    widths, grey = [2 * scale * each.distance for each in scene.shades], str(SHADE_GREY)
    axes.add_collection(
        PatchCollection(
            shapes, color=grey, linewidths=widths, joinstyle="round", capstyle="round", zorder=0
        )
    )
    # A polygon of one corner has no outline to thicken.
    halos = [Circle(corners[0], d) for corners, d in scene.shades if len(corners) == 1]
    axes.add_collection(PatchCollection(halos, facecolor=grey, linewidth=0, zorder=0))

    def stroke(path: Path, colour: str, width: float, dashes: Sequence[float], z: float) -> None:
        patch = PathPatch(path, fill=False, color=colour, lw=scale * width, zorder=z)
        patch.set(capstyle="round", joinstyle="round")
        if dashes:
            patch.set_linestyle((0, [each / width for each in dashes]))
        axes.add_artist(patch)

    for dotted, bar, colour, width in (
        (False, True, str(BAR_GREY), BAR_WIDTH),
        (True, False, "black", 0.9),
        (False, False, "black", LINE_WIDTH),
    ):
        if lines := [line for line in scene.lines if (line.dotted, line.bar) == (dotted, bar)]:
            ends = [point for line in lines for point in scene.curve(line)]
            path = Path(ends, [Path.MOVETO, Path.CURVE3, Path.CURVE3] * len(lines))
            stroke(path, colour, width, (0.01, 2.2) * dotted, -1 if bar else 1)
    for rings, colour, outline in ((False, "black", 0), (True, "white", scale * LINE_WIDTH)):
        dots = [Circle((x, y), r) for x, y, r, hollow in scene.dots if r and hollow == rings]
        axes.add_collection(
            PatchCollection(dots, facecolor=colour, edgecolor="black", linewidth=outline, zorder=2)
        )
    for points, colour, dashes in scene.strokes:
        path = Path(points, [Path.MOVETO] + [Path.CURVE4] * (len(points) - 1))
        stroke(path, f"#{colour}", STROKE_WIDTH, dashes, 2.5)
    for x, y, text, size, starts in scene.labels:
        axes.text(
            x,
            y - 0.33 * size,
            # This font's own bar is short, and looks like the digit 1.
            text.replace("|", "\N{DIVIDES}"),
            size=scale * size,
            family="STIXGeneral",
            ha="left" if starts else "center",
            parse_math=False,
        )


def png(scene: Scene) -> bytes:
    figure = Figure(figsize=(scene.width / 72, scene.height / 72))
    _paint(figure, scene, 1.0)
    return save(figure, "png")


def pdf(pages: Iterable[Page]) -> bytes:
    buffer = io.BytesIO()
    with rc_context(_SETTINGS), PdfPages(buffer, metadata=_METADATA["pdf"]) as file:
        for page in pages:
            figure = Figure(figsize=(page.width / 72, page.height / 72))
            for scale, scene in page.layers().items():
                _paint(figure, scene, scale)
            file.savefig(figure)
    return buffer.getvalue()
