"""A scene: what a picture is before it has a file format.

A scene is a list of dots, lines between dots, shaded regions, coloured strokes and labels. It says
nothing about algebras. Lengths are in points, and y runs upward.

Every format paints a scene in the same order: bars, shades, the other lines, dots, strokes and
labels. A new kind of part needs a field of `Scene`, a place in `Scene.bounds` and `Scene.paste`,
and code in each of `svg.py`, `tikz.py`, `dot.py` and `png_pdf.py`. A `Stroke` can draw any curve,
and is often enough.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from math import hypot
from string import ascii_lowercase, digits, printable
from typing import NamedTuple

STEP = 20.0
"""The usual distance between an element and one that covers it."""
RADIUS = 2.2
LINE_WIDTH = 0.7
DOTTED_WIDTH = 0.9
DOTTED_SPACING = 2.2
STROKE_WIDTH = 0.9
BAR_WIDTH = 2.6
CAPTION_SIZE = 9.0
LABEL_SIZE = 7.0
# A grey runs from 0 for black to 1 for white.
SHADE_GREY = 0.91
BAR_GREY = 0.72
BLACK = "000000"
"""A colour is red, green and blue, in hexadecimal."""
COLOURED_WIDTH = 1.5
"""That of a dotted line or a ring that is not black, whose colour would otherwise not show."""

_SMALLEST_RING = 5.2
_RING_PADDING = 1.6
# No font is at hand during layout, so the width of a text is estimated. These widths are in ems,
# and are no less than those of Computer Modern and of Times.
_CHARACTER_WIDTHS = (
    dict.fromkeys(printable, 0.78)
    | dict.fromkeys(ascii_lowercase + digits, 0.54)
    | dict.fromkeys(" .,:;|!'-fijl", 0.33)
    | dict.fromkeys("()rst", 0.42)
    | dict.fromkeys("mwMW", 0.95)
)
# The East Asian scripts begin here, and their characters are a whole em wide.
_FIRST_WIDE_CHARACTER = "\u2e80"

Point = tuple[float, float]


def text_width(text: str, size: float) -> float:
    """An estimate, on the generous side, of the width of a text in a font of this size."""
    return size * sum(
        _CHARACTER_WIDTHS.get(character, 0.8 if character < _FIRST_WIDE_CHARACTER else 1.0)
        for character in text
    )


def dotted_pen(colour: str) -> tuple[float, float]:
    """The width of a dotted line of this colour, and the distance between its dots."""
    if colour == BLACK:
        return DOTTED_WIDTH, DOTTED_SPACING
    return COLOURED_WIDTH, 1.6 * COLOURED_WIDTH


class Dot(NamedTuple):
    """A filled disc, or a ring if it is hollow. A dot of radius 0 is unseen, and anchors lines."""

    x: float
    y: float
    radius: float = RADIUS
    hollow: bool = False
    colour: str = BLACK

    @property
    def centre(self) -> Point:
        return self.x, self.y

    @property
    def ring_width(self) -> float:
        return LINE_WIDTH if self.colour == BLACK else COLOURED_WIDTH


class Line(NamedTuple):
    """A line between two dots, which are given by their positions in `Scene.dots`."""

    start: int
    end: int
    dotted: bool = False
    bend: float = 0.0
    """How far to the left of the straight line its middle lies, as seen from the start."""
    bar: bool = False
    """A bar is broad and grey. It lies under the shades, so it seems to join them and not dots."""
    colour: str = BLACK
    """Only a dotted line may have another."""


def _half_hull(points: Iterable[Point]) -> list[Point]:
    """One side of the convex hull of sorted points, without its last corner."""
    hull: list[Point] = []
    for x, y in points:
        while len(hull) > 1:
            (ax, ay), (bx, by) = hull[-2:]
            turns_left = (bx - ax) * (y - ay) > (by - ay) * (x - ax)
            if turns_left:
                break
            hull.pop()
        hull.append((x, y))
    return hull[:-1]


class Shade(NamedTuple):
    """A grey region: all that lies within a distance of a convex polygon."""

    corners: Sequence[Point]
    distance: float

    @classmethod
    def around(cls, points: Sequence[Point], distance: float) -> "Shade":
        """The shade of the points' convex hull, found by Andrew's monotone chain algorithm."""
        if len(points) == 1:
            return cls(points, distance)
        ordered = sorted(points)
        return cls(_half_hull(ordered) + _half_hull(reversed(ordered)), distance)

    def bounds(self) -> tuple[Point, Point]:
        """The lower left and the upper right corner."""
        xs, ys = zip(*self.corners, strict=True)
        margin = self.distance
        return (min(xs) - margin, min(ys) - margin), (max(xs) + margin, max(ys) + margin)


class Stroke(NamedTuple):
    """A coloured path of cubic Bézier curves, which is tied to no dot."""

    points: Sequence[Point]
    """The start, and then two control points and an end for each curve."""
    colour: str
    dashes: Sequence[float] = ()
    """The lengths of dashes and gaps in turn. Empty for a solid stroke."""


class Label(NamedTuple):
    """One line of text. Its middle is at the height y."""

    x: float
    y: float
    text: str
    size: float = LABEL_SIZE
    starts: bool = False
    """Whether the text starts at x. Otherwise it is centred there."""

    @property
    def width(self) -> float:
        return text_width(self.text, self.size)

    @property
    def left(self) -> float:
        return self.x if self.starts else self.x - self.width / 2


def _ring_radius(labels: Sequence[str]) -> float:
    """The rings of a picture have one radius, at which the longest label fits."""
    longest = max(text_width(text, LABEL_SIZE) for text in labels)
    return max(_SMALLEST_RING, longest / 2 + _RING_PADDING)


def zoom_for(labels: Sequence[str] | None) -> float:
    """By how much to stretch a layout, since rings with labels need more room than dots."""
    return 0.85 + _ring_radius(labels) / 11 if labels else 1.0


def _moved(points: Iterable[Point], dx: float, dy: float) -> list[Point]:
    return [(x + dx, y + dy) for x, y in points]


@dataclass
class Scene:
    """The parts of a picture. A layout may put them anywhere in the plane.

    The width and the height are 0 until the scene is `framed`. From then on its parts lie between
    the origin and (width, height), which is what the writers of the formats expect.
    """

    dots: list[Dot] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    shades: list[Shade] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    strokes: list[Stroke] = field(default_factory=list)
    title: str = ""
    """Not drawn. It names the picture for a screen reader or a viewer's window."""
    width: float = 0.0
    height: float = 0.0

    def curve(self, line: Line) -> tuple[Point, Point, Point]:
        """The start, control point and end of a line as a quadratic Bézier curve."""
        x0, y0, _, _, _ = self.dots[line.start]
        x1, y1, _, _, _ = self.dots[line.end]
        # Such a curve goes half of the way to its control point, hence twice the bend.
        scale = 2 * line.bend / hypot(x1 - x0, y1 - y0)
        control = (x0 + x1) / 2 - scale * (y1 - y0), (y0 + y1) / 2 + scale * (x1 - x0)
        return (x0, y0), control, (x1, y1)

    def cubic(self, line: Line) -> tuple[Point, Point, Point, Point]:
        """The same curve with two control points, for formats that have only cubic curves."""
        start, (x, y), end = self.curve(line)
        near = (start[0] + 2 * x) / 3, (start[1] + 2 * y) / 3
        far = (end[0] + 2 * x) / 3, (end[1] + 2 * y) / 3
        return start, near, far, end

    def middle(self, line: Line) -> Point:
        """The point halfway along a line, where its bend takes it furthest."""
        (x0, y0), (x, y), (x1, y1) = self.curve(line)
        return (x0 + 2 * x + x1) / 4, (y0 + 2 * y + y1) / 4

    def dotted_lines(self) -> dict[str, list[Line]]:
        """The dotted lines of each colour."""
        by_colour: dict[str, list[Line]] = {}
        for line in self.lines:
            if line.dotted:
                by_colour.setdefault(line.colour, []).append(line)
        return by_colour

    def add_dots(self, points: Sequence[Point], labels: Sequence[str] | None) -> None:
        """Add a filled dot at each point or, with labels, a ring that has its label inside."""
        if not labels:
            self.dots += [Dot(x, y) for x, y in points]
            return
        radius = _ring_radius(labels)
        self.dots += [Dot(x, y, radius, hollow=True) for x, y in points]
        self.labels += [Label(x, y, text) for (x, y), text in zip(points, labels, strict=True)]

    def bounds(self) -> tuple[float, float, float, float]:
        """The left, bottom, right and top of a rectangle around all the parts."""
        points: list[Point] = []
        for x, y, radius, _, _ in self.dots:
            points += (x - radius, y - radius), (x + radius, y + radius)
        for shade in self.shades:
            points += shade.bounds()
        for label in self.labels:
            left, half = label.left, label.size / 2
            points += (left, label.y - half), (left + label.width, label.y + half)
        for stroke in self.strokes:
            points += stroke.points
        points += [self.middle(line) for line in self.lines if line.bend]
        xs, ys = zip(*points, strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    def paste(self, other: "Scene", dx: float, dy: float) -> None:
        """Add the parts of another scene, moved by (dx, dy)."""
        first = len(self.dots)
        self.dots += [
            Dot(x + dx, y + dy, radius, hollow, colour)
            for x, y, radius, hollow, colour in other.dots
        ]
        self.lines += [
            line._replace(start=line.start + first, end=line.end + first) for line in other.lines
        ]
        self.shades += [
            Shade(_moved(corners, dx, dy), distance) for corners, distance in other.shades
        ]
        self.labels += [label._replace(x=label.x + dx, y=label.y + dy) for label in other.labels]
        self.strokes += [
            stroke._replace(points=_moved(stroke.points, dx, dy)) for stroke in other.strokes
        ]

    def framed(self, margin: float) -> "Scene":
        """A copy with a width and a height, whose lower left corner is the origin."""
        left, bottom, right, top = self.bounds()
        moved = Scene(width=right - left + 2 * margin, height=top - bottom + 2 * margin)
        moved.paste(self, margin - left, margin - bottom)
        return moved
