"""Show the further symbols of an expansion on a picture whose dot x is the element x.

A unary operation is an arrow from each element to its value, with none at a fixed point. A unary
relation is a frame around each member. A constant is its name beside its element. A legend under
the picture says which arrow or frame is which symbol. Binary symbols are not drawn.

`marked` stretches the plain picture to make room, and then adds the frames, the arrows, the names
and the legend in that order. Each avoids what is there already.

Points are complex numbers here, since much of the work is turning and scaling.
"""

from cmath import pi, rect
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from catalogue.errors import LimitError
from catalogue.ibsl.labelling import Labelling
from catalogue.limits import PICTURE_SYMBOLS
from catalogue.pictures.arrows import Curve, head, straight, stroke, trimmed
from catalogue.pictures.routing import COUNTED_LINES, clearest_bend
from catalogue.pictures.scene import (
    CAPTION_SIZE,
    RADIUS,
    STEP,
    Label,
    Line,
    Scene,
    Shade,
    Stroke,
    text_width,
)

# Colour only helps: dashes, heads and shapes tell the symbols apart without it.
_COLOURS = ("0060a8", "c84800", "00805c", "a03c88")
_DASHES = ((), (4.0, 2.4), (6.0, 2.0, 0.6, 2.0), (1.4, 2.0))
# The number of corners of each frame, and the direction of one corner. They make a square, a
# circle, a diamond, two triangles and a hexagon.
_FRAMES = ((4, pi / 4), (24, 0.0), (4, 0.0), (3, pi / 2), (3, -pi / 2), (6, 0.0))
_FRAME_PADDING = 1.8
_HEAD_SPACING = 3.4
# Where a name may stand around its dot, in twelfths of a turn from the right. The best come first.
_NAME_DIRECTIONS = (0, 6, 11, 7, 1, 5, 10, 8, 2, 4, 9, 3)
_LEGEND_HALF_ARROW = 12
_LEGEND_INDENT = 30


class Marks(NamedTuple):
    """The symbols to draw, by name. Elements are numbered as in the Płonka sum."""

    arrows: Mapping[str, Sequence[int]] = {}
    """The table of each unary operation."""
    sets: Mapping[str, Collection[int]] = {}
    """The members of each unary relation."""
    constants: Mapping[str, int] = {}


def marks_of(given: Labelling) -> Marks:
    """The further symbols of an algebra that can be drawn."""
    arrows, sets, constants = {}, {}, {}
    for (name, arity, is_relation), table in given.inner_added:
        if arity == 1 and is_relation:
            sets[name] = [element for element, holds in enumerate(table) if holds]
        elif arity == 1:
            arrows[name] = table
        elif arity == 0 and not is_relation:
            constants[name] = table[0]
    return Marks(arrows, sets, constants)


def _curve(scene: Scene, line: Line) -> Curve:
    return [complex(x, y) for x, y in scene.curve(line)]


def _frame_radius(style: int, inside: float) -> float:
    """How far out the corners of a frame lie, if its sides clear a disc of the radius `inside`."""
    corners, _ = _FRAMES[style % len(_FRAMES)]
    return (inside + _FRAME_PADDING) / rect(1, pi / corners).real


def _frame(style: int, centre: complex, inside: float) -> Stroke:
    """The frame of the relation with the number `style`. When the shapes run out, it is dashed."""
    corners, turn = _FRAMES[style % len(_FRAMES)]
    radius = _frame_radius(style, inside)
    points = [centre + rect(radius, turn + 2 * pi * i / corners) for i in range(corners + 1)]
    dashes = _DASHES[-1] if style >= len(_FRAMES) else ()
    # Frames take the colours from the end, since arrows take them from the start.
    return stroke(straight(points), _COLOURS[-1 - style % len(_COLOURS)], dashes)


def _arrow(style: int, curve: Curve, both_ways: bool = False) -> list[Stroke]:
    """An arrow of the operation with the number `style`. When dashes run out, heads are added."""
    start, control, end = curve
    colour = _COLOURS[style % len(_COLOURS)]
    shaft = [start, (start + 2 * control) / 3, (end + 2 * control) / 3, end]
    strokes = [stroke(shaft, colour, _DASHES[style % len(_DASHES)])]
    heads = 1 + style // len(_DASHES)
    for pointed_end in (end, start) if both_ways else (end,):
        strokes += [head(pointed_end, control, colour, _HEAD_SPACING * i) for i in range(heads)]
    return strokes


def _add_arrows(scene: Scene, obstacles: Scene, style: int, table: Sequence[int]) -> None:
    """Draw one operation. Each arrow also joins the obstacles, so that later ones avoid it."""
    for element, value in enumerate(table):
        both_ways = table[value] == element
        # A fixed point has no arrow, and two elements that are swapped share one.
        if both_ways and value <= element:
            continue
        line = Line(element, value, bend=clearest_bend(obstacles, Line(element, value)))
        obstacles.lines.append(line)
        start, end = obstacles.dots[element], obstacles.dots[value]
        curve = trimmed(_curve(obstacles, line), start.radius + 1, end.radius + 1)
        scene.strokes += _arrow(style, curve, both_ways)


def _occupied(scene: Scene, obstacles: Scene, element: int) -> list[complex]:
    """Points that a name should avoid. In a large picture, only the element's own lines count."""
    points = [complex(dot.x, dot.y) for dot in obstacles.dots]
    points += [complex(label.x, label.y) for label in scene.labels]
    for line in obstacles.lines:
        if element in (line.start, line.end) or len(obstacles.lines) <= COUNTED_LINES:
            start, control, end = _curve(obstacles, line)
            points += [
                ((20 - i) ** 2 * start + 2 * i * (20 - i) * control + i * i * end) / 400
                for i in range(20)
            ]
    return points


def _add_name(scene: Scene, obstacles: Scene, element: int, text: str) -> None:
    """Write a text beside an element, on the side where there is most room."""
    occupied = _occupied(scene, obstacles, element)
    dot, half_width = obstacles.dots[element], text_width(text, CAPTION_SIZE) / 2
    reach = dot.radius + 2.5

    def place(direction: int) -> complex:
        way = rect(1, pi * direction / 6)
        x = dot.x + way.real * (reach + half_width)
        return complex(x, dot.y + way.imag * (reach + CAPTION_SIZE / 2))

    def clearance(centre: complex) -> int:
        """It is rounded, so that a better direction wins where the room is about the same."""
        offsets = (point - centre for point in occupied)
        gaps = (complex(max(0, abs(offset.real) - half_width), offset.imag) for offset in offsets)
        return round(min(map(abs, gaps)))

    best = max(map(place, _NAME_DIRECTIONS), key=clearance)
    scene.labels.append(Label(best.real, best.imag, text, CAPTION_SIZE))


def _add_legend(scene: Scene, marks: Marks) -> None:
    """Under the picture, add a row for each operation and relation: a sample, and its name."""
    left, y, right, _ = scene.bounds()
    middle = (left + right) / 2
    names = [*marks.arrows, *marks.sets]
    longest = max((text_width(name, CAPTION_SIZE) for name in names), default=0)
    x = middle - (longest + _LEGEND_INDENT) / 2
    for row, name in enumerate(names):
        y -= 1.5 * CAPTION_SIZE
        centre = complex(x + _LEGEND_HALF_ARROW, y)
        if row < len(marks.arrows):
            sample = [centre - _LEGEND_HALF_ARROW, centre, centre + _LEGEND_HALF_ARROW]
            scene.strokes += _arrow(row, sample)
        else:
            scene.strokes.append(_frame(row - len(marks.arrows), centre, inside=1.4))
        scene.labels.append(Label(x + _LEGEND_INDENT, y, name, CAPTION_SIZE, starts=True))
    if any(x == value for table in marks.arrows.values() for x, value in enumerate(table)):
        y -= 1.5 * CAPTION_SIZE
        scene.labels.append(Label(middle, y, "no arrow: a fixed point", CAPTION_SIZE))


def _stretched(plain: Scene, zoom: float, wider_shades: float) -> Scene:
    """A copy whose parts lie further apart. Dots and letters keep their size."""
    return Scene(
        dots=[dot._replace(x=zoom * dot.x, y=zoom * dot.y) for dot in plain.dots],
        lines=[line._replace(bend=zoom * line.bend) for line in plain.lines],
        shades=[
            Shade([(zoom * x, zoom * y) for x, y in corners], distance + wider_shades)
            for corners, distance in plain.shades
        ],
        labels=[label._replace(x=zoom * label.x, y=zoom * label.y) for label in plain.labels],
    )


def marked(plain: Scene, marks: Marks) -> Scene:
    """A new picture with the marks, and their legend under it."""
    if max(len(marks.arrows), len(marks.sets)) > PICTURE_SYMBOLS:
        raise LimitError(
            f"a picture shows at most {PICTURE_SYMBOLS} unary operations, and as many relations"
        )
    # The frames of an element nest, so each frame makes the element's radius larger.
    radii = [dot.radius for dot in plain.dots]
    frames = []
    for style, members in enumerate(marks.sets.values()):
        for element in sorted(set(members)):
            frames.append((style, element, radii[element]))
            radii[element] = _frame_radius(style, radii[element])
    growth = max(radii) - plain.dots[0].radius
    zoom = 1 + 0.5 * min(2, len(marks.arrows)) + 1.6 * max(0.0, growth - RADIUS) / STEP
    scene = _stretched(plain, zoom, growth / 2)
    for style, element, inside in frames:
        scene.strokes.append(_frame(style, complex(*scene.dots[element].centre), inside))

    # This scene is never drawn. Its dots are as large as their frames.
    obstacles = Scene(
        dots=[dot._replace(radius=radius) for dot, radius in zip(scene.dots, radii, strict=True)],
        lines=list(scene.lines),
    )
    for style, table in enumerate(marks.arrows.values()):
        _add_arrows(scene, obstacles, style, table)
    for element in sorted(set(marks.constants.values())):
        names = [name for name, value in marks.constants.items() if value == element]
        _add_name(scene, obstacles, element, " = ".join(names))
    _add_legend(scene, marks)
    return scene
