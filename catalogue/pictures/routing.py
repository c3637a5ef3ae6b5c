"""Bending lines so that they pass no dot, and cross few others."""

from collections.abc import Collection, Sequence
from itertools import chain, pairwise
from math import dist, hypot

from catalogue.pictures.scene import Line, Point, Scene

CLEARANCE = 3.3
_BENDS = (4.0, 6.0, 8.0, 11.0, 14.0, 18.0, 23.0, 29.0, 36.0)
_SEGMENTS = 7
# In a picture with more lines than this, counting crossings takes long and helps little.
COUNTED_LINES = 90

Segment = tuple[Point, Point]
Obstacle = tuple[float, float, float]
"""A dot beside a line: how far along it lies as a share, how far to the left, and its radius."""


def _segments(scene: Scene, line: Line) -> list[Segment]:
    a, b, c = scene.curve(line)
    if not line.bend:
        return [(a, c)]
    shares = [i / _SEGMENTS for i in range(_SEGMENTS + 1)]
    xs, ys = (
        [(1 - t) ** 2 * a[i] + 2 * t * (1 - t) * b[i] + t * t * c[i] for t in shares]
        for i in (0, 1)
    )
    return list(pairwise(zip(xs, ys, strict=True)))


def _crossings(ours: Sequence[Segment], theirs: Sequence[Segment]) -> int:
    found = 0
    for (ax, ay), (bx, by) in ours:
        dx, dy = bx - ax, by - ay
        for (px, py), (qx, qy) in theirs:
            if (dx * (py - ay) - dy * (px - ax)) * (dx * (qy - ay) - dy * (qx - ax)) < -1e-6:
                ex, ey = qx - px, qy - py
                found += (ex * (ay - py) - ey * (ax - px)) * (
                    ex * (by - py) - ey * (bx - px)
                ) < -1e-6
    return found


def crossings(scene: Scene, first: int = 0) -> int:
    """Those in which a line from the `first` on takes part."""
    paths = [_segments(scene, line) for line in scene.lines]
    return sum(_crossings(paths[i], [*chain(*paths[:i])]) for i in range(first, len(paths)))


def _obstacles(scene: Scene, line: Line) -> tuple[list[Obstacle], float]:
    (x0, y0, *_), (x1, y1, *_) = scene.dots[line.start], scene.dots[line.end]
    length = hypot(x1 - x0, y1 - y0)
    dx, dy = (x1 - x0) / length, (y1 - y0) / length
    return [
        (t, (y - y0) * dx - (x - x0) * dy, radius)
        for x, y, radius, _ in scene.dots
        if radius and 0.01 < (t := ((x - x0) * dx + (y - y0) * dy) / length) < 0.99
    ], length


def _shortfall(obstacles: list[Obstacle], length: float, bend: float) -> float:
    """How much nearer than the clearance a line comes to a dot."""
    gaps = (
        abs(side - 4 * bend * t * (1 - t)) / hypot(1, 4 * bend * (1 - 2 * t) / length) - radius
        for t, side, radius in obstacles
    )
    return max(0.0, CLEARANCE - min(gaps, default=CLEARANCE))


def grazes(scene: Scene, first: int) -> int:
    """How many lines would have to bend."""
    return sum(_shortfall(*_obstacles(scene, line), 0.0) > 0 for line in scene.lines[first:])


def _mirror_images(scene: Scene) -> dict[int, int]:
    """For each line, its image about the picture's axis. Empty unless all have one."""
    dot_at = {(round(dot.x, 1), round(dot.y, 1)): i for i, dot in enumerate(scene.dots)}
    axis = min(dot.x for dot in scene.dots) + max(dot.x for dot in scene.dots)
    image = [dot_at.get((round(axis - dot.x, 1), round(dot.y, 1))) for dot in scene.dots]
    number: dict[object, int] = {line[:2]: i for i, line in enumerate(scene.lines)}
    found = [number.get((image[line.start], image[line.end]), -1) for line in scene.lines]
    return {} if -1 in found else dict(enumerate(found))


def route(scene: Scene, free: Collection[int] = (), first: int = 0) -> None:
    """Bend the lines that graze a dot. Those that are `free` may also bend to avoid other lines."""
    lines, settled, mirror = scene.lines, set(), _mirror_images(scene)
    counted = len(lines) <= COUNTED_LINES
    paths = [_segments(scene, line) if counted else [] for line in lines]
    centre = sum(dot.x for dot in scene.dots) / len(scene.dots)
    for i in range(first, len(lines)):
        line = lines[i]
        obstacles, length = _obstacles(scene, line)
        if i in settled or not (_shortfall(obstacles, length, 0.0) or (counted and i in free)):
            continue
        others = [each for j, path in enumerate(paths) if j != i for each in path]
        start, end = scene.dots[line.start], scene.dots[line.end]
        outward = 1 if (start.x + end.x < 2 * centre) == (start.y < end.y) else -1
        scale = max(1.0, start.radius / 4)
        best, least = 0.0, float("inf")
        for bend in (
            0.0,
            *[sign * scale * each for each in _BENDS for sign in (outward, -outward)],
        ):
            cost = (
                4 * _shortfall(obstacles, length, bend) ** 2
                + 60 * (bend / length) ** 2
                + bool(bend) / 4
            )
            if cost < least:
                cost += _crossings(_segments(scene, line._replace(bend=bend)), others)
                best, least = (bend, cost) if cost < least else (best, least)
        for j, bend in ((mirror.get(i, i), -best), (i, best)):
            lines[j] = lines[j]._replace(bend=bend)
            paths[j] = _segments(scene, lines[j]) if counted else []
            settled.add(j)


def clearest_bend(scene: Scene, line: Line) -> float:
    """For a further line, which must neither graze a dot nor run along another line."""

    def middle(each: Line) -> Point:
        a, b, c = scene.curve(each)
        return (a[0] + 2 * b[0] + c[0]) / 4, (a[1] + 2 * b[1] + c[1]) / 4

    obstacles, length = _obstacles(scene, line)
    counted = len(scene.lines) <= COUNTED_LINES
    others = [each for other in scene.lines if counted for each in _segments(scene, other)]
    middles = [middle(other) for other in scene.lines if counted or {*other[:2]} == {*line[:2]}]

    def cost(bend: float) -> float:
        bent = line._replace(bend=bend)
        at = middle(bent)
        return (
            4 * _shortfall(obstacles, length, bend) ** 2
            + 20 * (bend / length) ** 2
            + sum(max(0.0, 7.5 - dist(at, each)) for each in middles)
            + _crossings(_segments(scene, bent), others) / 2
        )

    scale = max(1.0, length / 100)
    return min((sign * scale * each for each in _BENDS[1:] for sign in (1, -1)), key=cost)
