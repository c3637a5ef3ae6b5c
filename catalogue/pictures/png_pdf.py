"""Write scenes as PNG and PDF, through Matplotlib. Importing this needs the extra `pictures`.

A scene is painted on axes that cover the whole figure, so its coordinates need no conversion.
Matplotlib takes the widths of lines and the sizes of letters in points on the paper, and so those
are multiplied by the scale at which the scene is shown.
"""

import io
from collections.abc import Iterable, Sequence
from math import sqrt
from typing import Any, NamedTuple

from matplotlib import rc_context
from matplotlib.axes import Axes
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
    dotted_pen,
)
from catalogue.pictures.sheets import Page

_POINTS_PER_INCH = 72
_DPI = 200
_MOST_PIXELS = 40e6
_LONGEST_PIXELS = 30_000
# No dates or random names, so that the same picture gives the same file.
_METADATA: dict[str, dict[str, None]] = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}
_SETTINGS: dict[Any, Any] = {"svg.hashsalt": "catalogue", "pdf.fonttype": 42}
# Matplotlib paints in the order of these numbers, and puts text at 3.
_Z_BARS, _Z_SHADES, _Z_LINES, _Z_DOTS, _Z_STROKES = -1, 0, 1, 2, 2.5


def save(figure: Figure, format: str) -> bytes:
    """The bytes of a figure. A very large one gets fewer pixels to the inch."""
    width, height = figure.get_size_inches()
    dpi = min(_DPI, sqrt(_MOST_PIXELS / (width * height)), _LONGEST_PIXELS / max(width, height))
    buffer = io.BytesIO()
    with rc_context(_SETTINGS):
        figure.savefig(buffer, format=format, dpi=dpi, metadata=_METADATA.get(format))
    return buffer.getvalue()


def _paint_shades(axes: Axes, scene: Scene, scale: float) -> None:
    """A shade is its polygon with a thick, round outline of the same grey."""
    grey = str(SHADE_GREY)
    polygons = [
        Polygon([*corners, corners[0]], closed=len(corners) > 2) for corners, _ in scene.shades
    ]
    widths = [2 * scale * shade.distance for shade in scene.shades]
    axes.add_collection(
        PatchCollection(
            polygons,
            color=grey,
            linewidths=widths,
            joinstyle="round",
            capstyle="round",
            zorder=_Z_SHADES,
        )
    )
    # A polygon of one corner has no outline to thicken.
    discs = [Circle(corners[0], radius) for corners, radius in scene.shades if len(corners) == 1]
    axes.add_collection(PatchCollection(discs, facecolor=grey, linewidth=0, zorder=_Z_SHADES))


class _Pen(NamedTuple):
    colour: str
    width: float
    dashes: Sequence[float]
    z_order: float

    def draw(self, axes: Axes, path: Path, scale: float) -> None:
        width = scale * self.width
        patch = PathPatch(path, fill=False, color=self.colour, lw=width, zorder=self.z_order)
        patch.set(capstyle="round", joinstyle="round")
        if self.dashes:
            # Matplotlib measures dashes in widths of the line.
            patch.set_linestyle((0, [length / self.width for length in self.dashes]))
        axes.add_artist(patch)


def _paint_lines(axes: Axes, scene: Scene, scale: float) -> None:
    bars = [line for line in scene.lines if line.bar]
    solid = [line for line in scene.lines if not (line.bar or line.dotted)]
    groups = [(bars, _Pen(str(BAR_GREY), BAR_WIDTH, (), _Z_BARS))]
    for colour, dotted in scene.dotted_lines().items():
        width, spacing = dotted_pen(colour)
        groups.append((dotted, _Pen(f"#{colour}", width, (0.01, spacing), _Z_LINES)))
    groups.append((solid, _Pen("black", LINE_WIDTH, (), _Z_LINES)))
    for lines, pen in groups:
        if lines:
            points = [point for line in lines for point in scene.curve(line)]
            codes = [Path.MOVETO, Path.CURVE3, Path.CURVE3] * len(lines)
            pen.draw(axes, Path(points, codes), scale)


def _paint_dots(axes: Axes, scene: Scene, scale: float) -> None:
    seen = [dot for dot in scene.dots if dot.radius]
    if not seen:
        return
    axes.add_collection(
        PatchCollection(
            [Circle(dot.centre, dot.radius) for dot in seen],
            facecolors=["white" if dot.hollow else f"#{dot.colour}" for dot in seen],
            edgecolors=[f"#{dot.colour}" for dot in seen],
            linewidths=[scale * dot.ring_width if dot.hollow else 0 for dot in seen],
            zorder=_Z_DOTS,
        )
    )


def _paint_strokes(axes: Axes, scene: Scene, scale: float) -> None:
    for points, colour, dashes in scene.strokes:
        path = Path(points, [Path.MOVETO] + [Path.CURVE4] * (len(points) - 1))
        _Pen(f"#{colour}", STROKE_WIDTH, dashes, _Z_STROKES).draw(axes, path, scale)


def _paint_labels(axes: Axes, scene: Scene, scale: float) -> None:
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


def _paint(figure: Figure, scene: Scene, scale: float) -> None:
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, scene.width), ylim=(0, scene.height))
    axes.set_axis_off()
    for paint in (_paint_shades, _paint_lines, _paint_dots, _paint_strokes, _paint_labels):
        paint(axes, scene, scale)


def _figure(width: float, height: float) -> Figure:
    return Figure(figsize=(width / _POINTS_PER_INCH, height / _POINTS_PER_INCH))


def png(scene: Scene) -> bytes:
    """One framed scene as an image."""
    figure = _figure(scene.width, scene.height)
    _paint(figure, scene, 1.0)
    return save(figure, "png")


def pdf(pages: Iterable[Page]) -> bytes:
    """A document with these pages."""
    buffer = io.BytesIO()
    with rc_context(_SETTINGS), PdfPages(buffer, metadata=_METADATA["pdf"]) as file:
        for page in pages:
            figure = _figure(page.width, page.height)
            for scale, scene in page.layers().items():
                _paint(figure, scene, scale)
            file.savefig(figure)
    return buffer.getvalue()
