"""Further symbols on a picture whose dots are the elements: arrows, frames, names and a legend."""

from cmath import phase, pi, rect
from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from catalogue.errors import LimitError
from catalogue.ibsl.labelling import Labelling
from catalogue.limits import PICTURE_SYMBOLS
from catalogue.pictures.routing import COUNTED_LINES, clearest_bend
from catalogue.pictures.scene import CAPTION_SIZE, RADIUS, STEP, Label, Line, Scene, Shade, Stroke

# Colour only helps: dashes, heads and shapes tell the symbols apart without it.
_COLOURS = ("0060a8", "c84800", "00805c", "a03c88")
_DASHES = ((), (4.0, 2.4), (6.0, 2.0, 0.6, 2.0), (1.4, 2.0))
# The corners of a frame, and the direction of one. With many corners it is a circle.
_FRAMES = ((4, pi / 4), (24, 0.0), (4, 0.0), (3, pi / 2), (3, -pi / 2), (6, 0.0))
_HEAD = 4.6
_CLEAR = 1.8


class Marks(NamedTuple):
    """By the name of each symbol, in the elements of the Płonka sum."""

    arrows: Mapping[str, Sequence[int]] = {}
    """The table of each unary operation."""
    sets: Mapping[str, Collection[int]] = {}
    """The members of each unary relation."""
    constants: Mapping[str, int] = {}


def marks_of(given: Labelling) -> Marks:
    """Those of an expansion. A binary symbol has none."""
    added = given.inner_added
    return Marks(
        {x.name: row for x, row in added if x[1:] == (1, False)},
        {x.name: [i for i, y in enumerate(row) if y] for x, row in added if x[1:] == (1, True)},
        {x.name: row[0] for x, row in added if x[1:] == (0, False)},
    )


def _stroke(points: Sequence[complex], colour: str, dashes: Sequence[float] = ()) -> Stroke:
    return Stroke([(z.real, z.imag) for z in points], colour, dashes)


def _straight(corners: Sequence[complex]) -> list[complex]:
    return [corners[0], *(z for a, b in pairwise(corners) for z in (a, b, b))]


def _frame(k: int, centre: complex, inside: float) -> tuple[Stroke, float]:
    """The frame of the kth relation around a disc, and the radius of a disc around both."""
    corners, turn = _FRAMES[k % len(_FRAMES)]
    radius = (inside + _CLEAR) / rect(1, pi / corners).real
    points = [centre + rect(radius, turn + 2 * pi * i / corners) for i in range(corners + 1)]
    dashes = _DASHES[-1] if k >= len(_FRAMES) else ()
    return _stroke(_straight(points), _COLOURS[-1 - k % len(_COLOURS)], dashes), radius


def _arrow(k: int, a: complex, control: complex, b: complex, both: bool = False) -> list[Stroke]:
    """An arrow of the kth operation along a quadratic Bézier curve."""
    colour = _COLOURS[k % len(_COLOURS)]
    shaft = [a, (a + 2 * control) / 3, (b + 2 * control) / 3, b]
    strokes = [_stroke(shaft, colour, _DASHES[k % len(_DASHES)])]
    for end in (b, a) if both else (b,):
        back = phase(control - end)
        for i in range(1 + k // len(_DASHES)):
            tip = end + rect(3.4 * i, back)
            head = [tip + rect(_HEAD, back - 0.42), tip, tip + rect(_HEAD, back + 0.42)]
            strokes.append(_stroke(_straight(head), colour))
    return strokes


def _between(curve: Sequence[complex], start: float, end: float) -> list[complex]:
    """The part of a quadratic Bézier curve that keeps these distances from its ends."""
    a, b, c = curve

    def blossom(s: float, t: float) -> complex:
        return (1 - s) * (1 - t) * a + (s + t - 2 * s * t) * b + s * t * c

    shares = [i / 200 for i in range(90)]
    s = next((t for t in shares if abs(blossom(t, t) - a) >= start), 0.45)
    t = next((1 - t for t in shares if abs(blossom(1 - t, 1 - t) - c) >= end), 0.55)
    return [blossom(s, s), blossom(s, t), blossom(t, t)]


def _add_arrows(scene: Scene, room: Scene, tables: Sequence[Sequence[int]]) -> None:
    for k, table in enumerate(tables):
        for x, y in enumerate(table):
            if x != y and not (table[y] == x and y < x):
                room.lines.append(line := Line(x, y, bend=clearest_bend(room, Line(x, y))))
                curve = [complex(*point) for point in room.curve(line)]
                a, control, b = _between(curve, room.dots[x].radius + 1, room.dots[y].radius + 1)
                scene.strokes += _arrow(k, a, control, b, table[y] == x)


def _add_name(scene: Scene, room: Scene, x: int, text: str) -> None:
    """Beside an element, on the side where there is most room."""
    taken = [complex(*each[:2]) for each in (*room.dots, *scene.labels)]
    for line in room.lines:
        if x in line[:2] or len(room.lines) <= COUNTED_LINES:
            a, b, c = (complex(*point) for point in room.curve(line))
            taken += [
                ((20 - i) ** 2 * a + 2 * i * (20 - i) * b + i * i * c) / 400 for i in range(20)
            ]
    dot, half = room.dots[x], Label(0, 0, text, CAPTION_SIZE).width / 2
    reach = dot.radius + 2.5
    places = [
        complex(dot.x + way.real * (reach + half), dot.y + way.imag * (reach + CAPTION_SIZE / 2))
        for way in (rect(1, pi * i / 6) for i in (0, 6, 11, 7, 1, 5, 10, 8, 2, 4, 9, 3))
    ]

    def clearance(at: complex) -> int:
        gaps = (complex(max(0, abs((z - at).real) - half), (z - at).imag) for z in taken)
        return round(min(map(abs, gaps)))

    best = max(places, key=clearance)
    scene.labels.append(Label(best.real, best.imag, text, CAPTION_SIZE))


def _add_legend(scene: Scene, marks: Marks) -> None:
    left, y, right, _ = scene.bounds()
    rows = [*marks.arrows, *marks.sets]
    if any(x == image for table in marks.arrows.values() for x, image in enumerate(table)):
        rows.append("no arrow: a fixed point")
    widths = [Label(0, 0, text, CAPTION_SIZE).width for text in rows]
    symbols = len(marks.arrows) + len(marks.sets)
    middle = (left + right) / 2
    x = middle - (max(widths[:symbols], default=0) + 30) / 2
    for k, text in enumerate(rows):
        y -= 1.5 * CAPTION_SIZE
        at = complex(x + 12, y)
        if k < len(marks.arrows):
            scene.strokes += _arrow(k, at - 12, at, at + 12)
        elif k < symbols:
            scene.strokes.append(_frame(k - len(marks.arrows), at, 1.4)[0])
        scene.labels.append(
            Label(x + 30 if k < symbols else middle, y, text, CAPTION_SIZE, k < symbols)
        )


def marked(plain: Scene, marks: Marks) -> Scene:
    """A picture with the marks, and their legend under it."""
    if max(len(marks.arrows), len(marks.sets)) > PICTURE_SYMBOLS:
        raise LimitError(
            f"a picture shows at most {PICTURE_SYMBOLS} unary operations, and as many relations"
        )
    frames, radii = [], [dot.radius for dot in plain.dots]
    for k, members in enumerate(marks.sets.values()):
        for x in sorted(set(members)):
            frames.append((k, x, radii[x]))
            radii[x] = _frame(k, 0, radii[x])[1]
    grown = max(radii) - plain.dots[0].radius
    # Frames and arrows need room between the dots.
    zoom = 1 + 0.5 * min(2, len(marks.arrows)) + 1.6 * max(0.0, grown - RADIUS) / STEP
    scene = Scene(
        [dot._replace(x=zoom * dot.x, y=zoom * dot.y) for dot in plain.dots],
        [line._replace(bend=zoom * line.bend) for line in plain.lines],
        [Shade([(zoom * x, zoom * y) for x, y in each], d + grown / 2) for each, d in plain.shades],
        [label._replace(x=zoom * label.x, y=zoom * label.y) for label in plain.labels],
    )
    scene.strokes += [_frame(k, complex(*scene.dots[x][:2]), r)[0] for k, x, r in frames]
    room = Scene(
        [dot._replace(radius=r) for dot, r in zip(scene.dots, radii, strict=True)], [*scene.lines]
    )
    _add_arrows(scene, room, list(marks.arrows.values()))
    for x in sorted(set(marks.constants.values())):
        _add_name(scene, room, x, " = ".join(c for c, y in marks.constants.items() if x == y))
    _add_legend(scene, marks)
    return scene
