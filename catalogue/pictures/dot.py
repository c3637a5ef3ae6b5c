"""Write a framed scene in Graphviz's language, DOT.

Every node and edge is given its place, and the layout engine `nop2` keeps those places. Graphviz
has only nodes and edges, so each part of the scene becomes one of them. The first letter of a
node's name says which part: b for the box of a shade, n for a dot, t for a text, s for a stroke.
"""

from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby, pairwise

from catalogue.pictures.scene import (
    BAR_GREY,
    BAR_WIDTH,
    BLACK,
    CAPTION_SIZE,
    COLOURED_WIDTH,
    LINE_WIDTH,
    SHADE_GREY,
    STROKE_WIDTH,
    Point,
    Scene,
    Stroke,
)

# Graphviz takes places in points, but the sizes of nodes in inches.
_POINTS_PER_INCH = 72
_SAMPLES_PER_POINT = 4


def _quoted(text: str) -> str:
    """A string in which Graphviz finds no escape sequence and no HTML entity."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") + '"'


def _at(*points: Point) -> str:
    return '"' + " ".join(f"{x:.1f},{y:.1f}" for x, y in points) + '"'


def _inches(points: float) -> str:
    return f"{points / _POINTS_PER_INCH:.3f}"


def _coloured(colour: str) -> str:
    return f', color="#{colour}", penwidth={COLOURED_WIDTH}'


def _samples(stroke: Stroke) -> list[complex]:
    """Points that lie close together along a stroke."""
    points = [complex(x, y) for x, y in stroke.points]
    samples = []
    for first in range(0, len(points) - 1, 3):
        start, near, far, end = points[first : first + 4]
        steps = 1 + int(_SAMPLES_PER_POINT * abs(end - start))
        for step in range(steps + 1):
            t = step / steps
            pull = 3 * t * (1 - t) * ((1 - t) * near + t * far)
            samples.append((1 - t) ** 3 * start + pull + t**3 * end)
    return samples


def _pieces(stroke: Stroke) -> Iterator[Sequence[Point]]:
    """The curves that make up a stroke. Graphviz has no dash patterns, so each dash is a curve."""
    if not stroke.dashes:
        yield stroke.points
        return
    samples = _samples(stroke)
    distances = accumulate((abs(b - a) for a, b in pairwise(samples)), initial=0.0)
    # The pattern's parts are numbered from 0. The even ones are dashes, and the odd ones gaps.
    part_ends = list(accumulate(stroke.dashes))
    parts = [bisect(part_ends, distance % part_ends[-1]) for distance in distances]
    for part, run in groupby(range(len(samples)), key=parts.__getitem__):
        if part % 2 == 0:
            dash = [(samples[number].real, samples[number].imag) for number in run]
            yield dash[0], dash[0], dash[-1], dash[-1]


def _shades(scene: Scene) -> Iterator[str]:
    """A filled node would hide the edges, so a shade is the outline of a rounded box."""
    for number, shade in enumerate(scene.shades):
        (left, bottom), (right, top) = shade.bounds()
        centre = (left + right) / 2, (bottom + top) / 2
        yield (
            f"  b{number} [pos={_at(centre)}, shape=box, style=rounded, "
            f"color=gray{80 * SHADE_GREY:.0f}, fixedsize=true, width={_inches(right - left)}, "
            f"height={_inches(top - bottom)}];"
        )


def _dots(scene: Scene) -> Iterator[str]:
    for number, dot in enumerate(scene.dots):
        style = ""
        if dot.hollow:
            style = ", fillcolor=white"
        elif not dot.radius:
            style = ", style=invis"
        if dot.colour != BLACK:
            style += _coloured(dot.colour)
        yield f"  n{number} [pos={_at(dot.centre)}, width={_inches(2 * dot.radius)}{style}];"


def _labels(scene: Scene) -> Iterator[str]:
    for number, label in enumerate(scene.labels):
        centre = label.left + label.width / 2, label.y
        # Without Times, Graphviz takes a wider font, which must still fit the boxes and columns.
        is_confined = label.size < CAPTION_SIZE or label.starts
        size = 0.85 * label.size if is_confined else label.size
        text, width = _quoted(label.text), "0.01"
        if label.starts:
            # A line that ends in \l stands at the left of its node.
            text, width = text[:-1] + '\\l"', _inches(label.width)
        yield (
            f"  t{number} [pos={_at(centre)}, shape=none, fixedsize=shape, margin=0, "
            f"width={width}, height=0.01, label={text}, fontsize={size:g}];"
        )


def _lines(scene: Scene) -> Iterator[str]:
    for line in scene.lines:
        style = ""
        if line.dotted:
            style = ", style=dotted"
        elif line.bar:
            style = f", color=gray{100 * BAR_GREY:.0f}, penwidth={BAR_WIDTH}"
        if line.colour != BLACK:
            style += _coloured(line.colour)
        yield f"  n{line.start} -- n{line.end} [pos={_at(*scene.cubic(line))}{style}];"


def _strokes(scene: Scene) -> Iterator[str]:
    """An edge needs a node, so each piece of a stroke is a loop on an unseen one."""
    for number, stroke in enumerate(scene.strokes):
        pen = f'color="#{stroke.colour}", penwidth={STROKE_WIDTH}'
        yield f"  s{number} [pos={_at(stroke.points[0])}, width=0, style=invis];"
        for piece in _pieces(stroke):
            yield f"  s{number} -- s{number} [pos={_at(*piece)}, {pen}];"


def render(scene: Scene) -> bytes:
    """The bytes of the file."""
    statements = [
        f"graph {_quoted(scene.title)} {{",
        "  graph [layout=nop2, splines=line, outputorder=edgesfirst];",
        f'  node [shape=point, label="", penwidth={LINE_WIDTH}];',
        f"  edge [penwidth={LINE_WIDTH}];",
        *_shades(scene),
        *_dots(scene),
        *_labels(scene),
        *_lines(scene),
        *_strokes(scene),
        "}\n",
    ]
    return "\n".join(statements).encode()
