"""What a picture is before it has a file format. Lengths are in points, and y runs upward."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import hypot
from string import ascii_lowercase, digits, printable
from typing import NamedTuple

STEP = 20.0
RADIUS = 2.2
LINE_WIDTH = 0.7
STROKE_WIDTH = 0.9
CAPTION_SIZE = 9.0
LABEL_SIZE = 7.0
SHADE_GREY = 0.91
BAR_WIDTH = 2.6
BAR_GREY = 0.72

_RING = 5.2
# In ems, and no less than in Computer Modern and in Times.
_WIDTHS = (
    dict.fromkeys(printable, 0.78)
    | dict.fromkeys(ascii_lowercase + digits, 0.54)
    | dict.fromkeys(" .,:;|!'-fijl", 0.33)
    | dict.fromkeys("()rst", 0.42)
    | dict.fromkeys("mwMW", 0.95)
)

Point = tuple[float, float]


class Dot(NamedTuple):
    """One with no radius is not drawn."""

    x: float
    y: float
    radius: float = RADIUS
    hollow: bool = False


class Line(NamedTuple):
    """From one dot to another. Its middle lies `bend` to the left of the straight line."""

    start: int
    end: int
    dotted: bool = False
    bend: float = 0.0
    bar: bool = False
    """It is broad and grey, and lies under the shades, so that it joins those and not dots."""


class Shade(NamedTuple):
    """All that lies within a distance of a convex polygon."""

    corners: Sequence[Point]
    distance: float

    @classmethod
    def around(cls, points: Sequence[Point], distance: float) -> "Shade":
        def half(ordered: list[Point]) -> list[Point]:
            hull: list[Point] = []
            for x, y in ordered:
                while len(hull) > 1:
                    (ax, ay), (bx, by) = hull[-2:]
                    if (bx - ax) * (y - ay) > (by - ay) * (x - ax):
                        break
                    hull.pop()
                hull.append((x, y))
            return hull[:-1]

        return cls(half(sorted(points)) + half(sorted(points)[::-1]) or points, distance)

    def bounds(self) -> tuple[Point, Point]:
        xs, ys = zip(*self.corners, strict=True)
        d = self.distance
        return (min(xs) - d, min(ys) - d), (max(xs) + d, max(ys) + d)


class Stroke(NamedTuple):
    """A path of cubic Bézier curves: its start, and three points for each."""

    points: Sequence[Point]
    colour: str
    """Red, green and blue, in hexadecimal."""
    dashes: Sequence[float] = ()


class Label(NamedTuple):
    """Text centred on a point, or starting there."""

    x: float
    y: float
    text: str
    size: float = LABEL_SIZE
    starts: bool = False

    @property
    def width(self) -> float:
        return self.size * sum(_WIDTHS.get(c, 0.8 if c < "\u2e80" else 1.0) for c in self.text)

    @property
    def left(self) -> float:
        return self.x if self.starts else self.x - self.width / 2


def _radius(labels: Sequence[str] | None) -> float:
    return max(_RING, *[Label(0, 0, text).width / 2 + 1.6 for text in labels]) if labels else RADIUS


def zoom_for(labels: Sequence[str] | None) -> float:
    """Rings with names in them need more room than dots."""
    return 0.85 + _radius(labels) / 11 if labels else 1.0


@dataclass
class Scene:
    dots: list[Dot] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    shades: list[Shade] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    strokes: list[Stroke] = field(default_factory=list)
    title: str = ""
    width: float = 0.0
    height: float = 0.0

    def curve(self, line: Line) -> tuple[Point, Point, Point]:
        """The start, control point and end of a line as a quadratic Bézier curve."""
        (x0, y0), (x1, y1) = self.dots[line.start][:2], self.dots[line.end][:2]
        scale = 2 * line.bend / hypot(x1 - x0, y1 - y0)
        control = (x0 + x1) / 2 - scale * (y1 - y0), (y0 + y1) / 2 + scale * (x1 - x0)
        return (x0, y0), control, (x1, y1)

    def cubic(self, line: Line) -> tuple[Point, Point, Point, Point]:
        """The same curve with two control points."""
        a, (x, y), c = self.curve(line)
        near, far = (((end[0] + 2 * x) / 3, (end[1] + 2 * y) / 3) for end in (a, c))
        return a, near, far, c

    def add_dots(self, points: Sequence[Point], labels: Sequence[str] | None) -> None:
        """Filled dots, or rings with labels in them."""
        radius = _radius(labels)
        self.dots += [Dot(x, y, radius, bool(labels)) for x, y in points]
        self.labels += [
            Label(x, y, text) for (x, y), text in zip(points, labels or (), strict=False)
        ]

    def bounds(self) -> tuple[float, float, float, float]:
        """Left, bottom, right and top."""
        points = [(x + d, y + d) for x, y, radius, _ in self.dots for d in (-radius, radius)]
        points += [corner for shade in self.shades for corner in shade.bounds()]
        points += [
            (t.left + k * t.width, t.y + (k - 0.5) * t.size) for t in self.labels for k in (0, 1)
        ]
        points += [point for stroke in self.strokes for point in stroke.points]
        for a, b, c in (self.curve(line) for line in self.lines if line.bend):
            points.append(((a[0] + 2 * b[0] + c[0]) / 4, (a[1] + 2 * b[1] + c[1]) / 4))
        xs, ys = zip(*points, strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    def paste(self, other: "Scene", dx: float, dy: float) -> None:
        first = len(self.dots)
        self.dots += [Dot(x + dx, y + dy, r, hollow) for x, y, r, hollow in other.dots]
        self.lines += [
            each._replace(start=each.start + first, end=each.end + first) for each in other.lines
        ]
        self.shades += [
            Shade([(x + dx, y + dy) for x, y in corners], d) for corners, d in other.shades
        ]
        self.labels += [each._replace(x=each.x + dx, y=each.y + dy) for each in other.labels]
        self.strokes += [
            each._replace(points=[(x + dx, y + dy) for x, y in each.points])
            for each in other.strokes
        ]

    def framed(self, margin: float) -> "Scene":
        """The same with a width and a height, and its corner at the origin."""
        left, bottom, right, top = self.bounds()
        moved = Scene(width=right - left + 2 * margin, height=top - bottom + 2 * margin)
        moved.paste(self, margin - left, margin - bottom)
        return moved
