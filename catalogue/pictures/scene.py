"""What a picture is before it has a file format. Lengths are in points, and y runs upward."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from math import hypot, sqrt
from textwrap import wrap
from typing import Literal, NamedTuple

RADII = {"filled": 2.2, "hollow": 2.2, "numbered": 5.2, "hidden": 0.0}
LINE_WIDTH = 0.7
CAPTION_SIZE = 9.0
LABEL_SIZE = 6.0
BOX_GREY = 0.91

_MARGIN = 8.0
_GAP = 20.0
_CLEARANCE = 3.3
_CAPTION_CHARACTERS = 28
_CHARACTER_WIDTH = 0.62
# The text width of an article.
_SHEET_WIDTH = 345.0


class Dot(NamedTuple):
    x: float
    y: float
    style: Literal["filled", "hollow", "numbered", "hidden"] = "filled"


class Line(NamedTuple):
    """From one dot to another. Its middle lies `bend` to the left of the straight line."""

    start: int
    end: int
    dotted: bool = False
    bend: float = 0.0


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float


class Label(NamedTuple):
    """Text centred on a point."""

    x: float
    y: float
    text: str
    size: float = LABEL_SIZE

    @property
    def width(self) -> float:
        return len(self.text) * self.size * _CHARACTER_WIDTH


Point = tuple[float, float]


@dataclass
class Scene:
    dots: list[Dot] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    boxes: list[Box] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    title: str = ""
    width: float = 0.0
    height: float = 0.0

    def curve(self, line: Line) -> tuple[Point, Point, Point]:
        """The start, control point and end of a line as a quadratic Bézier curve."""
        (x0, y0, _), (x1, y1, _) = self.dots[line.start], self.dots[line.end]
        scale = 2 * line.bend / hypot(x1 - x0, y1 - y0)
        control = (x0 + x1) / 2 - scale * (y1 - y0), (y0 + y1) / 2 + scale * (x1 - x0)
        return (x0, y0), control, (x1, y1)

    def connect(self, start: int, end: int, dotted: bool) -> None:
        """Add a line that bends as little as will keep it clear of other dots."""
        (x0, y0, _), (x1, y1, _) = self.dots[start], self.dots[end]
        length = hypot(x1 - x0, y1 - y0)
        dx, dy = (x1 - x0) / length, (y1 - y0) / length
        near = [
            (4 * t * (1 - t), (y - y0) * dx - (x - x0) * dy, RADII[style])
            for x, y, style in self.dots
            if style != "hidden" and 0.01 < (t := ((x - x0) * dx + (y - y0) * dy) / length) < 0.99
        ]

        def clearance(bend: float) -> float:
            return min([_CLEARANCE, *[abs(side - bend * t) - radius for t, side, radius in near]])

        bends = (0.0, -4.0, 4.0, -7.0, 7.0, -10.0, 10.0, -14.0, 14.0)
        best = 0.0 if clearance(0.0) == _CLEARANCE else max(bends, key=clearance)
        self.lines.append(Line(start, end, dotted, best))

    def add_dots(self, points: Sequence[Point], first_number: int | None) -> None:
        """Filled dots or, given a number to start from, rings with numbers in them."""
        self.dots += [
            Dot(x, y, "filled" if first_number is None else "numbered") for x, y in points
        ]
        if first_number is not None:
            self.labels += [Label(x, y, str(i)) for i, (x, y) in enumerate(points, first_number)]

    def bounds(self) -> tuple[float, float, float, float]:
        """Left, bottom, right and top."""
        points = [
            (x + d, y + d) for x, y, style in self.dots for d in (-RADII[style], RADII[style])
        ]
        points += [(x + k * w, y + k * h) for x, y, w, h in self.boxes for k in (0, 1)]
        points += [(t.x + k * t.width, t.y + k * t.size) for t in self.labels for k in (-0.5, 0.5)]
        for a, b, c in (self.curve(line) for line in self.lines if line.bend):
            points.append(((a[0] + 2 * b[0] + c[0]) / 4, (a[1] + 2 * b[1] + c[1]) / 4))
        xs, ys = zip(*points, strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    def paste(self, other: "Scene", dx: float, dy: float) -> None:
        first = len(self.dots)
        self.dots += [Dot(x + dx, y + dy, style) for x, y, style in other.dots]
        self.lines += [Line(a + first, b + first, dots, bend) for a, b, dots, bend in other.lines]
        self.boxes += [Box(x + dx, y + dy, w, h) for x, y, w, h in other.boxes]
        self.labels += [Label(x + dx, y + dy, text, size) for x, y, text, size in other.labels]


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
