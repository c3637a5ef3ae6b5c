"""Hasse diagrams whose members are texts, set to be read at the size of print.

Lines run from the top of one box to the bottom of another, so the boxes can stand close.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from catalogue.ibsl.isomorphism import automorphisms
from catalogue.ibsl.system import Covers, System
from catalogue.pictures.layers import Layering
from catalogue.pictures.scene import Dot, Label, Line, Point, Scene, Shade
from catalogue.pictures.sheets import ARTICLE, Tile

_SIZE = 8.0
_LEADING = 9.0
_PADDING = 2.0
_TIGHT, _ROOMY = 2.5, 16.0
_LINE_WIDTHS = (96.0, 72.0, 56.0, 44.0, 34.0, 26.0)
_MOST_LINES = 4
# A picture that shrinks to this still has letters of 7 points.
_LEGIBLE = 7 / _SIZE
_KEY_LINES = 6


def _width(text: str) -> float:
    return Label(0, 0, text, _SIZE).width


def _wrapped(text: str, width: float) -> list[str]:
    """A line ends after a bar if it can, and otherwise after a space."""
    lines = [""]
    for block in re.findall(r"[^|]*\||[^|]+", text):
        for word in [block] if _width(block) <= width else re.findall(r"[^ ]* |[^ ]+", block):
            if lines[-1] and _width(lines[-1] + word.rstrip()) > width:
                lines.append("")
            lines[-1] += word
    return [line.rstrip() for line in lines]


def _boxed(covers: Covers, layering: Layering, texts: Sequence[Sequence[str]]) -> Scene:
    widths = [max(_SIZE - 1, *map(_width, lines)) + 2 * _PADDING for lines in texts]
    xs = layering.within(widths, ARTICLE[0] - 1, _TIGHT, _ROOMY)
    level = layering.layer_of
    rows = [[x for x in layer if x < len(covers)] for layer in layering.layers]
    halves = [max(len(texts[x]) for x in row) * _LEADING / 2 + 1 for row in rows]
    # Flat lines are hard to follow, so layers part as far as their lines' slant asks.
    rises = [
        max(15.0, 0.42 * max(abs(xs[x] - xs[y]) for x in layer for y in layering.down[x]))
        for layer in layering.layers[1:]
    ]
    spare = (ARTICLE[1] - 20) * max(1.0, (max(xs) - min(xs)) / ARTICLE[0]) - 2 * sum(halves)
    # Rather than flatten the lines between tall boxes, the texts go in a key.
    squeeze = min(1.0, max(spare / sum(rises, 1.0), 0.8 * any(each[1:] for each in texts)))
    steps = (
        a + max(9.0, squeeze * r) + b for (a, b), r in zip(pairwise(halves), rises, strict=True)
    )
    ys = list(accumulate(steps, initial=0.0))
    scene = Scene()
    for x, lines in enumerate(texts):
        y, dx, dy = ys[level[x]], widths[x] / 2 - 3, halves[level[x]] - 3
        corners = [(xs[x] + i * dx, y + j * dy) for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
        scene.shades.append(Shade(corners, 3.0))
        scene.labels += [
            Label(xs[x], y + _LEADING * ((len(lines) - 1) / 2 - i), line, _SIZE)
            for i, line in enumerate(lines)
        ]

    def edge(node: int, side: int) -> Point:
        return xs[node], ys[level[node]] + side * halves[level[node]]

    def clear(a: Point, b: Point) -> bool:
        for row, y, half in zip(rows, ys, halves, strict=True):
            if a[1] < y < b[1]:
                slope = (b[0] - a[0]) / (b[1] - a[1])
                at, reach = a[0] + slope * (y - a[1]), abs(slope) * half + _TIGHT / 2
                if any(abs(xs[x] - at) < widths[x] / 2 + reach for x in row):
                    return False
        return True

    ends: dict[Point, int] = {}
    for upper, lowers in enumerate(covers):
        for lower in lowers:
            between = (edge(x, side) for x in layering.passes(lower, upper) for side in (-1, 1))
            start, *way = [edge(lower, 1), *between, edge(upper, -1)]
            while way:
                far = next((i for i in range(len(way))[::-1] if clear(start, way[i])), 0)
                a, b = (ends.setdefault(each, len(ends)) for each in (start, way[far]))
                scene.lines.append(Line(a, b))
                start, way = way[far], way[far + 1 :]
    scene.dots = [Dot(x, y, 0.0) for x, y in ends]
    return scene


def _key(texts: Sequence[str]) -> Iterator[Scene]:
    """The numbered texts in columns, as strips between which a page may end."""
    indent = _width(f"{len(texts)}: ")
    wrapped = [_wrapped(text, ARTICLE[0] - indent - 1) for text in texts]
    column = indent + max(_width(line) for lines in wrapped for line in lines) + 10
    columns = max(1, int((ARTICLE[0] + 9) / column))
    rows: list[list[tuple[float, str]]] = []
    for first in range(0, len(texts), columns):
        entries = wrapped[first : first + columns]
        rows.append([(column * i, f"{first + i + 1}:") for i in range(len(entries))])
        rows[-1] += [(column * i + indent, lines[0]) for i, lines in enumerate(entries)]
        rows += [
            [(column * i + indent, line)] for i, lines in enumerate(entries) for line in lines[1:]
        ]
    for first in range(0, len(rows), _KEY_LINES):
        labels = [
            Label(x, -(_LEADING + 1) * i, text, _SIZE, True)
            for i, row in enumerate(rows[first : first + _KEY_LINES])
            for x, text in row
        ]
        # The unseen dot makes the strips equally wide, so that their columns align.
        yield Scene(dots=[Dot(column * columns - 10, 0.0, 0.0)], labels=labels)


def _scale(scene: Scene) -> float:
    return Tile.of(scene, ["a caption"]).scale(ARTICLE)


def lattice(covers: Covers, texts: Sequence[str]) -> tuple[Scene, list[Scene]]:
    """The diagram and its key. Texts that it has no room for are numbered, and go in the key."""
    bare = System(covers, (0,) * len(covers), ())
    layering = Layering(covers, [1.0] * len(covers), automorphisms(bare))
    best, most, last = Scene(), 0.0, None
    for width in _LINE_WIDTHS:
        wrapped = [_wrapped(text, width) for text in texts]
        if wrapped != last and max(map(len, last := wrapped)) <= _MOST_LINES:
            if (scale := _scale(scene := _boxed(covers, layering, wrapped))) > most:
                best, most = scene, scale
            if most == 1:
                break
    if most < _LEGIBLE:
        rank = {x: i for i, x in enumerate(x for layer in layering.layers for x in layer)}
        order = sorted(range(len(covers)), key=rank.__getitem__)
        numbers = [[str(order.index(x) + 1)] for x in range(len(covers))]
        if _scale(numbered := _boxed(covers, layering, numbers)) > 1.1 * most:
            return numbered, list(_key([texts[x] for x in order]))
    return best, []
