"""Write a framed scene as SVG.

The file has no style sheet, script or identifier, so any number of pictures can stand in one web
page. SVG's y runs downward, and so every y is taken from the scene's height.
"""

from collections.abc import Iterator, Sequence
from html import escape

from catalogue.pictures.scene import (
    BAR_GREY,
    BAR_WIDTH,
    BLACK,
    CAPTION_SIZE,
    LINE_WIDTH,
    SHADE_GREY,
    STROKE_WIDTH,
    Label,
    Line,
    Point,
    Scene,
    dotted_pen,
)

# This size is comfortable on a screen.
_PIXELS_PER_POINT = 1.6


def _grey(brightness: float) -> str:
    return "#" + f"{round(255 * brightness):02x}" * 3


_BAR_PEN = f'stroke="{_grey(BAR_GREY)}" stroke-width="{BAR_WIDTH}"'
_SOLID_PEN = f'stroke="#000" stroke-width="{LINE_WIDTH}"'


def _at(scene: Scene, point: Point) -> str:
    x, y = point
    return f"{x:.1f} {scene.height - y:.1f}"


def _lines(scene: Scene, lines: Sequence[Line], pen: str) -> Iterator[str]:
    """Lines with one pen share a path."""
    if lines:
        path = "".join(
            f"M{_at(scene, start)}Q{_at(scene, control)} {_at(scene, end)}"
            for start, control, end in map(scene.curve, lines)
        )
        yield f'<path d="{path}" fill="none" stroke-linecap="round" {pen}/>'


def _dotted_lines(scene: Scene) -> Iterator[str]:
    """A dash of almost no length, with round caps, is a dot."""
    for colour, lines in scene.dotted_lines().items():
        width, spacing = dotted_pen(colour)
        pen = f'stroke="#{colour}" stroke-width="{width}" stroke-dasharray="0.01 {spacing:g}"'
        yield from _lines(scene, lines, pen)


def _shades(scene: Scene) -> Iterator[str]:
    """A shade is its polygon with a thick, round outline of the same grey."""
    grey = _grey(SHADE_GREY)
    for corners, distance in scene.shades:
        outline = "L".join(_at(scene, corner) for corner in corners)
        yield (
            f'<path d="M{outline}Z" fill="{grey}" stroke="{grey}" '
            f'stroke-width="{2 * distance:.1f}" stroke-linejoin="round" stroke-linecap="round"/>'
        )


def _dots(scene: Scene) -> Iterator[str]:
    for dot in scene.dots:
        if not dot.radius:
            continue
        style = ""
        if dot.hollow:
            style = f' fill="#fff" stroke="#{dot.colour}" stroke-width="{dot.ring_width}"'
        elif dot.colour != BLACK:
            style = f' fill="#{dot.colour}"'
        y = scene.height - dot.y
        yield f'<circle cx="{dot.x:.1f}" cy="{y:.1f}" r="{dot.radius:.1f}"{style}/>'


def _strokes(scene: Scene) -> Iterator[str]:
    for points, colour, dashes in scene.strokes:
        start, *rest = (_at(scene, point) for point in points)
        yield (
            f'<path d="M{start}C{" ".join(rest)}" fill="none" stroke="#{colour}" '
            f'stroke-width="{STROKE_WIDTH}" stroke-linecap="round" stroke-linejoin="round" '
            f'stroke-dasharray="{" ".join(map(str, dashes)) or "none"}"/>'
        )


def _forced_length(label: Label) -> str:
    """Attributes that keep a text in its place where the viewer's font is wider than Times."""
    if len(label.text) <= 2:
        return ""
    if label.size < CAPTION_SIZE:
        # It stands in a ring, a box or a column, which was made for its estimated width.
        width = label.width
    elif label.starts:
        # It is a row of a legend. This is about its true width in Times.
        width = 0.88 * label.width
    else:
        return ""
    return f' textLength="{width:.1f}" lengthAdjust="spacingAndGlyphs"'


def _labels(scene: Scene) -> Iterator[str]:
    for label in scene.labels:
        baseline = scene.height - label.y + 0.35 * label.size
        anchor = "start" if label.starts else "middle"
        length = _forced_length(label)
        yield (
            f'<text x="{label.x:.1f}" y="{baseline:.1f}" font-size="{label.size:g}" '
            f'font-family="Times,serif" text-anchor="{anchor}"{length}>{escape(label.text)}</text>'
        )


def render(scene: Scene) -> bytes:
    """The bytes of the file. Later elements are painted over earlier ones."""
    width, height = scene.width * _PIXELS_PER_POINT, scene.height * _PIXELS_PER_POINT
    bars = [line for line in scene.lines if line.bar]
    solid = [line for line in scene.lines if not (line.bar or line.dotted)]
    elements = [
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width:.0f}" '
        f'height="{height:.0f}" viewBox="0 0 {scene.width:.1f} {scene.height:.1f}">',
        f"<title>{escape(scene.title)}</title>",
        '<rect width="100%" height="100%" fill="#fff"/>',
        *_lines(scene, bars, _BAR_PEN),
        *_shades(scene),
        *_dotted_lines(scene),
        *_lines(scene, solid, _SOLID_PEN),
        *_dots(scene),
        *_strokes(scene),
        *_labels(scene),
        "</svg>\n",
    ]
    return "\n".join(elements).encode()
