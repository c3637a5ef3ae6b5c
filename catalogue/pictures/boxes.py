"""Hasse diagrams whose members are texts in boxes, such as the lattice of an algebra's congruences.

The aim is a diagram that can be read in the text of an article. `lattice` goes about it so:

1. It orders the members in layers once, with `layers.py`.
2. It wraps the texts at narrower and narrower widths, lays out the boxes for each width, and keeps
   the layout that has to shrink least.
3. If the letters are still too small, it puts numbers in the boxes and the texts in a key.

A line runs from the top of one box to the bottom of another, so the boxes can stand close. A line
that passes a layer goes through the gap that its stand-in keeps open there, and so enters no box.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from catalogue.ibsl.system import Covers
from catalogue.pictures.layers import Layering
from catalogue.pictures.orders import order_symmetries
from catalogue.pictures.scene import Dot, Label, Line, Point, Scene, Shade, text_width
from catalogue.pictures.sheets import ARTICLE, Tile

_FONT_SIZE = 8.0
_LEADING = 9.0
_PADDING = 2.0
_CORNER_RADIUS = 3.0
_TIGHT_GAP = 2.5
_ROOMY_GAP = 16.0
_WRAPPING_WIDTHS = (96.0, 72.0, 56.0, 44.0, 34.0, 26.0)
_MOST_LINES_IN_A_BOX = 4
# A picture that shrinks to this scale still has letters of 7 points.
_LEGIBLE_SCALE = 7 / _FONT_SIZE
_KEY_LINES_PER_STRIP = 6
_KEY_COLUMN_GAP = 10


def _width(text: str) -> float:
    return text_width(text, _FONT_SIZE)


def _wrapped(text: str, width: float) -> list[str]:
    """Break a text into lines, after the | between two blocks if possible, else after a space."""
    lines = [""]
    for block in re.findall(r"[^|]*\||[^|]+", text):
        words = [block] if _width(block) <= width else re.findall(r"[^ ]* |[^ ]+", block)
        for word in words:
            if lines[-1] and _width(lines[-1] + word.rstrip()) > width:
                lines.append("")
            lines[-1] += word
    return [line.rstrip() for line in lines]


class _Boxes:
    """Where the boxes stand, for one way of wrapping the texts.

    Attributes:
        texts: the lines of text of each member.
        widths: the width of each member's box.
        xs: the middle of each node, stand-ins included.
        rows: the members of each layer, without the stand-ins.
        half_heights, ys: half the height of each layer's boxes, and their middle.
    """

    def __init__(self, layering: Layering, texts: Sequence[Sequence[str]]) -> None:
        self.layering, self.texts = layering, texts
        self.widths = [max(_FONT_SIZE - 1, *map(_width, lines)) + 2 * _PADDING for lines in texts]
        self.xs = layering.within(self.widths, ARTICLE.width - 1, _TIGHT_GAP, _ROOMY_GAP)
        self.rows = [[x for x in layer if x < layering.members] for layer in layering.layers]
        self.half_heights = [
            max(len(texts[member]) for member in row) * _LEADING / 2 + 1 for row in self.rows
        ]
        self.ys = self._heights()

    def _heights(self) -> list[float]:
        """Flat lines are hard to follow, so wide lines part their layers, if the page has room."""
        xs, layering = self.xs, self.layering
        gaps = []
        for layer in layering.layers[1:]:
            widest = max(abs(xs[node] - xs[low]) for node in layer for low in layering.down[node])
            gaps.append(max(15.0, 0.42 * widest))
        # A diagram that is too wide will shrink anyway, and may be taller in proportion.
        overwidth = max(1.0, (max(xs) - min(xs)) / ARTICLE.width)
        spare_height = (ARTICLE.height - 20) * overwidth - 2 * sum(self.half_heights)
        squeeze = min(1.0, spare_height / sum(gaps, 1.0))
        # Lines between tall boxes are not flattened much: the texts had better go in a key.
        if any(len(lines) > 1 for lines in self.texts):
            squeeze = max(squeeze, 0.8)
        steps = (
            below + max(9.0, squeeze * gap) + above
            for (below, above), gap in zip(pairwise(self.half_heights), gaps, strict=True)
        )
        return list(accumulate(steps, initial=0.0))

    def _bottom(self, node: int) -> Point:
        layer = self.layering.layer_of[node]
        return self.xs[node], self.ys[layer] - self.half_heights[layer]

    def _top(self, node: int) -> Point:
        layer = self.layering.layer_of[node]
        return self.xs[node], self.ys[layer] + self.half_heights[layer]

    def _is_clear(self, start: Point, end: Point) -> bool:
        """Whether a straight, rising line misses the boxes of every layer that it passes."""
        (x0, y0), (x1, y1) = start, end
        for row, y, half_height in zip(self.rows, self.ys, self.half_heights, strict=True):
            if y0 < y < y1:
                slope = (x1 - x0) / (y1 - y0)
                x = x0 + slope * (y - y0)
                reach = abs(slope) * half_height + _TIGHT_GAP / 2
                if any(abs(self.xs[box] - x) < self.widths[box] / 2 + reach for box in row):
                    return False
        return True

    def _path(self, lower: int, upper: int) -> list[Point]:
        """The corners of a cover's line. It follows its stand-ins, with every shortcut it can."""
        ahead = []
        for stand_in in self.layering.passes(lower, upper):
            ahead += [self._bottom(stand_in), self._top(stand_in)]
        ahead.append(self._bottom(upper))
        path = [self._top(lower)]
        while ahead:
            furthest = len(ahead) - 1
            while furthest > 0 and not self._is_clear(path[-1], ahead[furthest]):
                furthest -= 1
            path.append(ahead[furthest])
            ahead = ahead[furthest + 1 :]
        return path

    def _add_box(self, scene: Scene, member: int) -> None:
        layer, lines = self.layering.layer_of[member], self.texts[member]
        x, y = self.xs[member], self.ys[layer]
        dx = self.widths[member] / 2 - _CORNER_RADIUS
        dy = self.half_heights[layer] - _CORNER_RADIUS
        corners = [(x - dx, y - dy), (x + dx, y - dy), (x + dx, y + dy), (x - dx, y + dy)]
        scene.shades.append(Shade(corners, _CORNER_RADIUS))
        for number, line in enumerate(lines):
            lines_above_middle = (len(lines) - 1) / 2 - number
            scene.labels.append(Label(x, y + _LEADING * lines_above_middle, line, _FONT_SIZE))

    def scene(self, covers: Covers) -> Scene:
        """The boxes are its shades, in the order of the members. Lines join unseen dots."""
        scene = Scene()
        dot_at: dict[Point, int] = {}
        for upper, lowers in enumerate(covers):
            self._add_box(scene, upper)
            for lower in lowers:
                dots = [dot_at.setdefault(point, len(dot_at)) for point in self._path(lower, upper)]
                scene.lines += [Line(start, end) for start, end in pairwise(dots)]
        scene.dots = [Dot(x, y, radius=0.0) for x, y in dot_at]
        return scene


def _key(texts: Sequence[str]) -> Iterator[Scene]:
    """The numbered texts in columns, as strips between which a page may end."""
    indent = _width(f"{len(texts)}: ")
    entries = [_wrapped(text, ARTICLE.width - indent - 1) for text in texts]
    longest = max(_width(line) for lines in entries for line in lines)
    column_width = indent + longest + _KEY_COLUMN_GAP
    columns = max(1, int((ARTICLE.width + _KEY_COLUMN_GAP - 1) / column_width))
    # Each row is a list of texts, with the x at which each starts.
    rows: list[list[tuple[float, str]]] = []
    for first in range(0, len(texts), columns):
        numbers, first_lines, further_rows = [], [], []
        for column, lines in enumerate(entries[first : first + columns]):
            x = column_width * column
            numbers.append((x, f"{first + column + 1}:"))
            first_lines.append((x + indent, lines[0]))
            further_rows += [[(x + indent, line)] for line in lines[1:]]
        rows += [numbers + first_lines, *further_rows]
    # This unseen dot makes the strips equally wide, so that their columns align.
    right_edge = Dot(column_width * columns - _KEY_COLUMN_GAP, 0.0, radius=0.0)
    for first in range(0, len(rows), _KEY_LINES_PER_STRIP):
        labels = [
            Label(x, -(_LEADING + 1) * number, text, _FONT_SIZE, starts=True)
            for number, row in enumerate(rows[first : first + _KEY_LINES_PER_STRIP])
            for x, text in row
        ]
        yield Scene(dots=[right_edge], labels=labels)


def _scale_in_article(scene: Scene) -> float:
    return Tile.of(scene, ["a caption"]).scale(ARTICLE)


def _best_wrapping(covers: Covers, layering: Layering, texts: Sequence[str]) -> tuple[Scene, float]:
    """The diagram that shrinks least, and its scale. That is 0 if no box can hold its text."""
    best, best_scale = Scene(), 0.0
    previous = None
    for width in _WRAPPING_WIDTHS:
        wrapped = [_wrapped(text, width) for text in texts]
        if wrapped == previous or max(map(len, wrapped)) > _MOST_LINES_IN_A_BOX:
            continue
        previous = wrapped
        scene = _Boxes(layering, wrapped).scene(covers)
        scale = _scale_in_article(scene)
        if scale > best_scale:
            best, best_scale = scene, scale
        if best_scale == 1:
            break
    return best, best_scale


def lattice(covers: Covers, texts: Sequence[str]) -> tuple[Scene, list[Scene]]:
    """The diagram, and the strips of its key. There are none if the texts fit in the boxes."""
    members = range(len(covers))
    layering = Layering(covers, [1.0 for _ in members], order_symmetries(covers))
    diagram, scale = _best_wrapping(covers, layering, texts)
    if scale >= _LEGIBLE_SCALE:
        return diagram, []
    reading_order = [node for layer in layering.layers for node in layer if node in members]
    numbers = [[str(reading_order.index(member) + 1)] for member in members]
    numbered = _Boxes(layering, numbers).scene(covers)
    # A key costs the reader some effort, so it must gain more than a tenth in size.
    if _scale_in_article(numbered) > 1.1 * scale:
        return numbered, list(_key([texts[member] for member in reading_order]))
    return diagram, []
