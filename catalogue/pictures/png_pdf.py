"""PNG and PDF through Matplotlib. Importing this needs the extra `pictures`."""

import io
from math import sqrt

from matplotlib import rc_context
from matplotlib.collections import PatchCollection
from matplotlib.figure import Figure
from matplotlib.patches import Circle, PathPatch, Polygon
from matplotlib.path import Path

from catalogue.pictures.scene import LINE_WIDTH, SHADE_GREY, STROKE_WIDTH, Scene

_DPI = 200
_MOST_PIXELS = 40e6
_LONGEST_PIXELS = 30_000
# No dates or random names, so that the same picture gives the same file.
_METADATA: dict[str, dict[str, None]] = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}


def save(figure: Figure, format: str) -> bytes:
    width, height = figure.get_size_inches()
    dpi = min(_DPI, sqrt(_MOST_PIXELS / (width * height)), _LONGEST_PIXELS / max(width, height))
    buffer = io.BytesIO()
    with rc_context({"svg.hashsalt": "catalogue", "pdf.fonttype": 42}):
        figure.savefig(buffer, format=format, dpi=dpi, metadata=_METADATA.get(format))
    return buffer.getvalue()


def render(scene: Scene, format: str) -> bytes:
    figure = Figure(figsize=(scene.width / 72, scene.height / 72))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, scene.width), ylim=(0, scene.height))
    axes.set_axis_off()
    shapes = [Polygon([*corners, corners[0]], closed=False) for corners, _ in scene.shades]
    widths, grey = [2 * each.distance for each in scene.shades], str(SHADE_GREY)
    axes.add_collection(
        PatchCollection(
            shapes, color=grey, linewidths=widths, joinstyle="round", capstyle="round", zorder=0
        )
    )
    # A polygon of one corner has no outline to thicken.
    halos = [Circle(corners[0], d) for corners, d in scene.shades if len(corners) == 1]
    axes.add_collection(PatchCollection(halos, facecolor=grey, linewidth=0, zorder=0))
    for dotted in (True, False):
        curves = [scene.curve(line) for line in scene.lines if line.dotted == dotted]
        if curves:
            ends = [point for curve in curves for point in curve]
            path = Path(ends, [Path.MOVETO, Path.CURVE3, Path.CURVE3] * len(curves))
            width, dashes = (0.9, (0, (0.01, 2.4))) if dotted else (LINE_WIDTH, "solid")
            axes.add_artist(PathPatch(path, fill=False, lw=width, ls=dashes, capstyle="round"))
    for rings, colour, outline in ((False, "black", 0), (True, "white", LINE_WIDTH)):
        dots = [Circle((x, y), radius) for x, y, radius, hollow in scene.dots if hollow == rings]
        axes.add_collection(
            PatchCollection(dots, facecolor=colour, edgecolor="black", linewidth=outline, zorder=2)
        )
    for points, colour, pattern in scene.strokes:
        path = Path(points, [Path.MOVETO] + [Path.CURVE4] * (len(points) - 1))
        patch = PathPatch(path, fill=False, color=f"#{colour}", lw=STROKE_WIDTH, zorder=2.5)
        patch.set(capstyle="round", joinstyle="round")
        if pattern:
            patch.set_linestyle((0, [each / STROKE_WIDTH for each in pattern]))
        axes.add_artist(patch)
    for x, y, text, size in scene.labels:
        axes.text(
            x,
            y,
            text,
            size=size,
            family="STIXGeneral",
            ha="center",
            va="center_baseline",
            parse_math=False,
        )
    return save(figure, format)
