"""Pictures with their captions, in rows and on pages."""

from collections.abc import Iterable, Iterator, Sequence
from math import inf, sqrt
from textwrap import wrap
from typing import NamedTuple

from catalogue.pictures.scene import CAPTION_SIZE, Label, Scene

Size = tuple[float, float]

ARTICLE = (345.0, 500.0)
"""What LaTeX's article has for a figure, with room left for a caption of the author's."""
A4 = (595.28, 841.89)
A4_MARGIN = 56.0
A4_TEXT = (A4[0] - 2 * A4_MARGIN, A4[1] - 2 * A4_MARGIN)
GAP = 16.0
MARGIN = 6.0

_CAPTION_CHARACTERS = 28
_LEADING = 1.3 * CAPTION_SIZE


class Tile(NamedTuple):
    """A picture, which shrinks if it must, above a caption, which does not."""

    picture: Scene
    caption: Scene
    alone: bool = False
    """It has a row to itself."""

    @classmethod
    def of(cls, picture: Scene, caption: Sequence[str] = (), alone: bool = False) -> "Tile":
        lines = [line for text in caption for line in wrap(text, _CAPTION_CHARACTERS)]
        width = max((Label(0, 0, line, CAPTION_SIZE).width for line in lines), default=0.0)
        labels = [
            Label(width / 2, _LEADING * (len(lines) - i - 0.55), line, CAPTION_SIZE)
            for i, line in enumerate(lines)
        ]
        height = _LEADING * (len(lines) + 0.4) if lines else 0.0
        return cls(picture.framed(0.5), Scene(labels=labels, width=width, height=height), alone)

    def scale(self, room: Size) -> float:
        height = room[1] - self.caption.height
        return min(1.0, room[0] / self.picture.width, height / self.picture.height)

    def width(self, room: Size) -> float:
        return max(self.scale(room) * self.picture.width, self.caption.width)


class Placed(NamedTuple):
    scene: Scene
    x: float
    y: float
    scale: float = 1.0


class Page(NamedTuple):
    parts: list[Placed]
    width: float
    height: float

    def within(self, width: float, height: float, margin: float) -> "Page":
        """Centred at the top of a larger page."""
        dx, dy = (width - self.width) / 2, height - margin - self.height
        return Page([p._replace(x=p.x + dx, y=p.y + dy) for p in self.parts], width, height)

    def cropped(self) -> "Page":
        return self.within(self.width + 2 * MARGIN, self.height + 2 * MARGIN, MARGIN)

    def layers(self) -> dict[float, Scene]:
        """For each scale, the whole page in its unit, with the parts that have that scale."""
        found: dict[float, Scene] = {}
        for scene, x, y, scale in self.parts:
            empty = Scene(width=self.width / scale, height=self.height / scale)
            found.setdefault(scale, empty).paste(scene, x / scale, y / scale)
        return found


def _rows(tiles: Iterable[Tile], room: Size, width: float) -> Iterator[list[Tile]]:
    row: list[Tile] = []
    for tile in tiles:
        used = sum(each.width(room) + GAP for each in row)
        if row and (tile.alone or row[-1].alone or used + tile.width(room) > width):
            yield row
            row = []
        row.append(tile)
    yield row


def pages(tiles: Iterable[Tile], room: Size, width: float | None = None) -> list[Page]:
    """Pages no larger than the room, in rows of its width unless another is given."""
    filled: list[Page] = []
    for row in _rows(tiles, room, width or room[0]):
        above = max(tile.scale(room) * tile.picture.height for tile in row)
        below = max(tile.caption.height for tile in row)
        if not filled or filled[-1].height + GAP + above + below > room[1]:
            filled.append(Page([], 0.0, -GAP))
        parts, widest, height = filled[-1]
        across = sum(tile.width(room) + GAP for tile in row) - GAP
        x, y = -across / 2, -height - GAP - above
        for tile in row:
            centre, scale = x + tile.width(room) / 2, tile.scale(room)
            parts.append(Placed(tile.picture, centre - scale * tile.picture.width / 2, y, scale))
            caption = tile.caption
            parts.append(Placed(caption, centre - caption.width / 2, y - caption.height))
            x += tile.width(room) + GAP
        filled[-1] = Page(parts, max(widest, across), below - y)
    return [
        Page([p._replace(x=p.x + across / 2, y=p.y + height) for p in parts], across, height)
        for parts, across, height in filled
    ]


def printed(tiles: Sequence[Tile]) -> tuple[Size, list[Page]]:
    """The room and the pages: one that is cropped for an article, or else pages of A4."""
    if len(found := pages(tiles, ARTICLE)) == 1:
        return ARTICLE, [found[0].cropped()]
    return A4_TEXT, [page.within(*A4, A4_MARGIN) for page in pages(tiles, A4_TEXT)]


def sheet(tiles: Sequence[Tile], title: str) -> Scene:
    """For a screen, where nothing shrinks and no page ends."""
    area = sum((tile.width((inf, inf)) + GAP) * (tile.picture.height + 2 * GAP) for tile in tiles)
    (page,) = pages(tiles, (inf, inf), max(ARTICLE[0], sqrt(area)))
    scene = page.cropped().layers()[1.0]
    scene.title = title
    return scene
