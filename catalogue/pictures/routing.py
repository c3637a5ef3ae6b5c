"""Bend the lines of a scene so that they pass no dot, and cross few other lines.

A line that ran through a dot would seem to end there, and the diagram would show a wrong order.
The method is greedy. It takes the lines in turn, tries a fixed list of bends on each, and keeps
the cheapest. The cost grows with how near the line comes to a dot, with how sharply it bends and
with how many lines it crosses. The weights were chosen by eye. Dots never move.

This is a heuristic, so a crowded picture may keep a line that is too near a dot. The tests check
that no small algebra has one.
"""

from collections.abc import Collection, Sequence
from itertools import pairwise
from math import dist, hypot, inf
from typing import NamedTuple

from catalogue.pictures.scene import Line, Point, Scene

CLEARANCE = 3.3
"""How far a line should stay from the edge of a dot."""
COUNTED_LINES = 90
"""In a picture with more lines than this, counting crossings takes long and helps little."""

_BENDS = (4.0, 6.0, 8.0, 11.0, 14.0, 18.0, 23.0, 29.0, 36.0)
_SEGMENTS_PER_CURVE = 7
# Segments that only touch, as lines do at a common dot, must not count as crossing.
_TOLERANCE = 1e-6
# Two lines whose middles are nearer than this are hard to tell apart.
_MIDDLES_APART = 7.5

Segment = tuple[Point, Point]


def _segments(scene: Scene, line: Line) -> list[Segment]:
    """Straight segments that follow a line closely."""
    start, control, end = scene.curve(line)
    if not line.bend:
        return [(start, end)]
    shares = [step / _SEGMENTS_PER_CURVE for step in range(_SEGMENTS_PER_CURVE + 1)]
    xs, ys = (
        [(1 - t) ** 2 * a + 2 * t * (1 - t) * b + t * t * c for t in shares]
        for a, b, c in zip(start, control, end, strict=True)
    )
    return list(pairwise(zip(xs, ys, strict=True)))


def _crossings(ours: Sequence[Segment], theirs: Sequence[Segment]) -> int:
    """Segments AB and PQ cross when each has the ends of the other on opposite sides.

    The sign of a cross product tells the side of a point.
    """
    found = 0
    for (ax, ay), (bx, by) in ours:
        dx, dy = bx - ax, by - ay
        for (px, py), (qx, qy) in theirs:
            side_of_p = dx * (py - ay) - dy * (px - ax)
            side_of_q = dx * (qy - ay) - dy * (qx - ax)
            if side_of_p * side_of_q < -_TOLERANCE:
                ex, ey = qx - px, qy - py
                side_of_a = ex * (ay - py) - ey * (ax - px)
                side_of_b = ex * (by - py) - ey * (bx - px)
                if side_of_a * side_of_b < -_TOLERANCE:
                    found += 1
    return found


def crossings(scene: Scene, first: int = 0) -> int:
    """The number of crossings, leaving out those among the lines before the `first`."""
    found = 0
    earlier: list[Segment] = []
    for number, line in enumerate(scene.lines):
        segments = _segments(scene, line)
        if number >= first:
            found += _crossings(segments, earlier)
        earlier += segments
    return found


class _Corridor(NamedTuple):
    """The dots that lie beside the straight way between the ends of a line."""

    length: float
    dots: list[tuple[float, float, float]]
    """For each: how far along it lies, from 0 to 1; how far to the left; and its radius."""

    @classmethod
    def of(cls, scene: Scene, line: Line) -> "_Corridor":
        x0, y0 = scene.dots[line.start].centre
        x1, y1 = scene.dots[line.end].centre
        length = hypot(x1 - x0, y1 - y0)
        dx, dy = (x1 - x0) / length, (y1 - y0) / length
        dots = []
        for x, y, radius, _, _ in scene.dots:
            along = ((x - x0) * dx + (y - y0) * dy) / length
            if 0.01 < along < 0.99 and radius:
                dots.append((along, (y - y0) * dx - (x - x0) * dy, radius))
        return cls(length, dots)

    def shortfall(self, bend: float) -> float:
        """How much nearer than the clearance the line, with this bend, comes to a dot.

        At the share t of its way, the line lies 4·bend·t·(1 − t) to the left. Its slope there
        turns a sideways distance into the distance at a right angle.
        """
        length, nearest = self.length, CLEARANCE
        for t, left, radius in self.dots:
            slope = 4 * bend * (1 - 2 * t) / length
            gap = abs(left - 4 * bend * t * (1 - t)) / hypot(1, slope) - radius
            if gap < nearest:
                nearest = gap
        return CLEARANCE - nearest


def grazes(scene: Scene, first: int) -> int:
    """How many lines, from the `first` on, would come too near a dot if they were straight."""
    return sum(_Corridor.of(scene, line).shortfall(0.0) > 0 for line in scene.lines[first:])


def _mirror_images(scene: Scene) -> dict[int, int]:
    """For each line, its image about the picture's vertical axis. Empty unless all have one."""
    dot_at = {(round(dot.x, 1), round(dot.y, 1)): number for number, dot in enumerate(scene.dots)}
    twice_axis = min(dot.x for dot in scene.dots) + max(dot.x for dot in scene.dots)
    image = [dot_at.get((round(twice_axis - dot.x, 1), round(dot.y, 1))) for dot in scene.dots]
    line_between: dict[tuple[int | None, int | None], int] = {
        (line.start, line.end): number for number, line in enumerate(scene.lines)
    }
    ends = [(image[line.start], image[line.end]) for line in scene.lines]
    if not all(pair in line_between for pair in ends):
        return {}
    return {number: line_between[pair] for number, pair in enumerate(ends)}


def _bends_to_try(scene: Scene, line: Line, centre: float) -> list[float]:
    """The gentlest first, and of two equal ones that which leads away from the centre."""
    start, end = scene.dots[line.start], scene.dots[line.end]
    on_the_left, rises = start.x + end.x < 2 * centre, start.y < end.y
    outward = 1 if on_the_left == rises else -1
    scale = max(1.0, start.radius / 4)
    return [0.0, *(sign * scale * bend for bend in _BENDS for sign in (outward, -outward))]


def _cheapest_bend(
    scene: Scene, line: Line, corridor: _Corridor, others: Sequence[Segment], centre: float
) -> float:
    best, least = 0.0, inf
    for bend in _bends_to_try(scene, line, centre):
        cost = 4 * corridor.shortfall(bend) ** 2 + 60 * (bend / corridor.length) ** 2
        if bend:
            cost += 0.25
        # Crossings are dear to count, and can only add to the cost.
        if cost < least:
            cost += _crossings(_segments(scene, line._replace(bend=bend)), others)
            if cost < least:
                best, least = bend, cost
    return best


def route(scene: Scene, free: Collection[int] = (), first: int = 0) -> None:
    """Bend, in place, the lines from the `first` on that come too near a dot.

    The lines whose numbers are in `free` may also bend just to avoid other lines. In a symmetric
    picture a line and its mirror image bend together, so that the picture stays symmetric.
    """
    lines, mirror = scene.lines, _mirror_images(scene)
    counts_crossings = len(lines) <= COUNTED_LINES
    paths = [_segments(scene, line) if counts_crossings else [] for line in lines]
    centre = sum(dot.x for dot in scene.dots) / len(scene.dots)
    settled: set[int] = set()

    def settle(number: int, bend: float) -> None:
        lines[number] = lines[number]._replace(bend=bend)
        if counts_crossings:
            paths[number] = _segments(scene, lines[number])
        settled.add(number)

    for number in range(first, len(lines)):
        if number in settled:
            continue
        corridor = _Corridor.of(scene, lines[number])
        if corridor.shortfall(0.0) > 0 or (counts_crossings and number in free):
            others = [segment for path in paths[:number] + paths[number + 1 :] for segment in path]
            bend = _cheapest_bend(scene, lines[number], corridor, others, centre)
            if number in mirror:
                settle(mirror[number], -bend)
            settle(number, bend)


def clearest_bend(scene: Scene, line: Line) -> float:
    """The bend for a further line, which should neither graze a dot nor run along another line.

    It is never 0, since the scene may have a straight line between the same dots.
    """
    corridor = _Corridor.of(scene, line)
    if len(scene.lines) <= COUNTED_LINES:
        rivals = scene.lines
        segments = [segment for other in rivals for segment in _segments(scene, other)]
    else:
        ends = {line.start, line.end}
        rivals = [other for other in scene.lines if {other.start, other.end} == ends]
        segments = []
    middles = [scene.middle(other) for other in rivals]

    def cost(bend: float) -> float:
        bent = line._replace(bend=bend)
        middle = scene.middle(bent)
        return (
            4 * corridor.shortfall(bend) ** 2
            + 20 * (bend / corridor.length) ** 2
            + sum(max(0.0, _MIDDLES_APART - dist(middle, other)) for other in middles)
            + _crossings(_segments(scene, bent), segments) / 2
        )

    scale = max(1.0, corridor.length / 100)
    return min((sign * scale * bend for bend in _BENDS[1:] for sign in (1, -1)), key=cost)
