"""What a picture is before it has a file format. Lengths are in points, and y runs upward."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from math import hypot, sqrt
from textwrap import wrap
from typing import NamedTuple

STEP = 20.0
RADIUS = 2.2
LINE_WIDTH = 0.7
STROKE_WIDTH = 0.9
CAPTION_SIZE = 9.0
LABEL_SIZE = 6.0
SHADE_GREY = 0.91

_RING = 5.2
_MARGIN = 8.0
_GAP = 20.0
_CAPTION_CHARACTERS = 28
_CHARACTER_WIDTH = 0.62
# The text width of an article.
_SHEET_WIDTH = 345.0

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
    """Text centred on a point."""

    x: float
    y: float
    text: str
    size: float = LABEL_SIZE

    @property
    def width(self) -> float:
        return len(self.text) * self.size * _CHARACTER_WIDTH


def _radius(labels: Sequence[str] | None) -> float:
    return max(_RING, *[Label(0, 0, text).width / 2 + 0.5 for text in labels]) if labels else RADIUS


def zoom_for(labels: Sequence[str] | None) -> float:
    """Rings with names in them need more room than dots."""
    return 0.7 + 0.7 * _radius(labels) / _RING if labels else 1.0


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
        points += [(t.x + k * t.width, t.y + k * t.size) for t in self.labels for k in (-0.5, 0.5)]
        points += [point for stroke in self.strokes for point in stroke.points]
        for a, b, c in (self.curve(line) for line in self.lines if line.bend):
            points.append(((a[0] + 2 * b[0] + c[0]) / 4, (a[1] + 2 * b[1] + c[1]) / 4))
        xs, ys = zip(*points, strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    def paste(self, other: "Scene", dx: float, dy: float) -> None:
        first = len(self.dots)
        self.dots += [Dot(x + dx, y + dy, r, hollow) for x, y, r, hollow in other.dots]
        self.lines += [Line(a + first, b + first, dots, bend) for a, b, dots, bend in other.lines]
        self.shades += [
            Shade([(x + dx, y + dy) for x, y in corners], d) for corners, d in other.shades
        ]
        self.labels += [Label(x + dx, y + dy, text, size) for x, y, text, size in other.labels]
        self.strokes += [
            each._replace(points=[(x + dx, y + dy) for x, y in each.points])
            for each in other.strokes
        ]


class _Panel(NamedTuple):
    scene: Scene
    caption: list[str]
    width: float
    height: float


def _panel(scene: Scene, caption: Sequence[str]) -> _Panel:
    left, bottom, right, top = scene.bounds()
    lines = [line for text in caption for line in wrap(text, _CAPTION_CHARACTERS)]
    width = max([right - left, *(Label(0, 0, line, CAPTION_SIZE).width for line in lines)])
    return _Panel(scene, lines, width, top - bottom)


def _rows(panels: list[_Panel]) -> Iterator[list[_Panel]]:
    area = sum((panel.width + _GAP) * (panel.height + 2 * _GAP) for panel in panels)
    row: list[_Panel] = []
    for panel in panels:
        if row and sum(p.width + _GAP for p in row) + panel.width > max(_SHEET_WIDTH, sqrt(area)):
            yield row
            row = []
        row.append(panel)
    yield row


def sheet(pictures: Sequence[tuple[Scene, Sequence[str]]], title: str) -> Scene:
    """Pictures in rows with their captions, on a page whose corner is at the origin."""
    whole = Scene()
    y = 0.0
    for row in _rows([_panel(*picture) for picture in pictures]):
        y -= max(panel.height for panel in row)
        x = -sum(panel.width + _GAP for panel in row) / 2
        for panel in row:
            left, bottom, right, _ = panel.scene.bounds()
            centre = x + panel.width / 2
            whole.paste(panel.scene, centre - (left + right) / 2, y - bottom)
            for i, text in enumerate(panel.caption, 1):
                whole.labels.append(Label(centre, y - 1.3 * CAPTION_SIZE * i, text, CAPTION_SIZE))
            x += panel.width + _GAP
        y -= _GAP + 1.3 * CAPTION_SIZE * max(len(panel.caption) for panel in row)
    left, bottom, right, top = whole.bounds()
    page = Scene(title=title, width=right - left + 2 * _MARGIN, height=top - bottom + 2 * _MARGIN)
    page.paste(whole, _MARGIN - left, _MARGIN - bottom)
    return page
