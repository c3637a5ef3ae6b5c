"""Arrange pictures, with their captions, in rows and on pages.

Tiles fill a row from the left, and rows fill a page from the top, as words fill a text. Rows are
centred, and the pictures of a row stand on one baseline with their captions below it. A picture
that is larger than the page shrinks. `printed` is for paper, and `sheet` is for a screen.
"""

from collections.abc import Iterable, Iterator, Sequence
from math import inf, sqrt
from textwrap import wrap
from typing import NamedTuple

from catalogue.pictures.scene import CAPTION_SIZE, Label, Scene, text_width


class Room(NamedTuple):
    """A width and a height, in points."""

    width: float
    height: float


ARTICLE = Room(345.0, 500.0)
"""What LaTeX's article class has for a figure, less some room for the author's own caption."""
A4 = Room(595.28, 841.89)
A4_MARGIN = 56.0
A4_TEXT = Room(A4.width - 2 * A4_MARGIN, A4.height - 2 * A4_MARGIN)
GAP = 16.0
"""Between two tiles, and between two rows."""
MARGIN = 6.0
"""Around a page that is cropped to its content."""

_UNLIMITED = Room(inf, inf)
_CAPTION_CHARACTERS = 28
_LEADING = 1.3 * CAPTION_SIZE


def _caption_scene(caption: Sequence[str]) -> Scene:
    lines = [line for text in caption for line in wrap(text, _CAPTION_CHARACTERS)]
    if not lines:
        return Scene()
    width = max(text_width(line, CAPTION_SIZE) for line in lines)
    labels = [
        Label(width / 2, _LEADING * (len(lines) - number - 0.55), line, CAPTION_SIZE)
        for number, line in enumerate(lines)
    ]
    return Scene(labels=labels, width=width, height=_LEADING * (len(lines) + 0.4))


class Tile(NamedTuple):
    """A picture, which shrinks if it must, above a caption, which does not. Both are framed."""

    picture: Scene
    caption: Scene
    alone: bool = False
    """Whether it has a row to itself."""

    @classmethod
    def of(cls, picture: Scene, caption: Sequence[str] = (), alone: bool = False) -> "Tile":
        return cls(picture.framed(0.5), _caption_scene(caption), alone)

    def above(self, legend: Scene) -> "Tile":
        """This tile with a legend under its caption. The legend does not shrink either."""
        below = legend.framed(0.5)
        width = max(self.caption.width, below.width)
        top_of_legend = below.height + _LEADING / 2
        caption = Scene(width=width, height=top_of_legend + self.caption.height)
        caption.paste(self.caption, (width - self.caption.width) / 2, top_of_legend)
        caption.paste(below, (width - below.width) / 2, 0.0)
        return self._replace(caption=caption)

    def scale(self, room: Room) -> float:
        """The factor, at most 1, by which the picture must shrink for the tile to fit."""
        height = room.height - self.caption.height
        return min(1.0, room.width / self.picture.width, height / self.picture.height)

    def width(self, room: Room) -> float:
        """The width of the tile once it fits."""
        return max(self.scale(room) * self.picture.width, self.caption.width)


class Placed(NamedTuple):
    """A framed scene on a page, with its lower left corner at (x, y)."""

    scene: Scene
    x: float
    y: float
    scale: float = 1.0

    def moved(self, dx: float, dy: float) -> "Placed":
        return self._replace(x=self.x + dx, y=self.y + dy)


class Page(NamedTuple):
    """Scenes that lie between the origin and (width, height)."""

    parts: list[Placed]
    width: float
    height: float

    def within(self, width: float, height: float, margin: float) -> "Page":
        """A larger page that has this one centred at its top, under a margin."""
        dx, dy = (width - self.width) / 2, height - margin - self.height
        return Page([part.moved(dx, dy) for part in self.parts], width, height)

    def cropped(self) -> "Page":
        """This page with only a narrow margin around it."""
        return self.within(self.width + 2 * MARGIN, self.height + 2 * MARGIN, MARGIN)

    def layers(self) -> dict[float, Scene]:
        """The parts of each scale as one scene, which covers the page when drawn at that scale."""
        layers: dict[float, Scene] = {}
        for scene, x, y, scale in self.parts:
            if scale not in layers:
                layers[scale] = Scene(width=self.width / scale, height=self.height / scale)
            layers[scale].paste(scene, x / scale, y / scale)
        return layers


def _rows(tiles: Iterable[Tile], room: Room, width: float) -> Iterator[list[Tile]]:
    row: list[Tile] = []
    used = 0.0
    for tile in tiles:
        if row and (tile.alone or row[-1].alone or used + tile.width(room) > width):
            yield row
            row, used = [], 0.0
        row.append(tile)
        used += tile.width(room) + GAP
    yield row


def _placed_row(row: Sequence[Tile], room: Room, left: float, baseline: float) -> Iterator[Placed]:
    for tile in row:
        centre, scale = left + tile.width(room) / 2, tile.scale(room)
        picture, caption = tile.picture, tile.caption
        yield Placed(picture, centre - scale * picture.width / 2, baseline, scale)
        yield Placed(caption, centre - caption.width / 2, baseline - caption.height)
        left += tile.width(room) + GAP


def pages(tiles: Iterable[Tile], room: Room, row_width: float | None = None) -> list[Page]:
    """Pages that fit the room, each just large enough for its rows.

    A row is at most as wide as the room, unless `row_width` gives another width.
    """
    # The size of a page is known only when it is full. Until then its origin is the middle of its
    # upper edge. An empty page has the height -GAP, since no gap comes before the first row.
    drafts: list[Page] = []
    for row in _rows(tiles, room, row_width or room.width):
        above = max(tile.scale(room) * tile.picture.height for tile in row)
        below = max(tile.caption.height for tile in row)
        if not drafts or drafts[-1].height + GAP + above + below > room.height:
            drafts.append(Page([], 0.0, -GAP))
        parts, width, height = drafts[-1]
        across = sum(tile.width(room) + GAP for tile in row) - GAP
        baseline = -height - GAP - above
        parts.extend(_placed_row(row, room, -across / 2, baseline))
        drafts[-1] = Page(parts, max(width, across), below - baseline)
    return [
        Page([part.moved(width / 2, height) for part in parts], width, height)
        for parts, width, height in drafts
    ]


def printed(tiles: Sequence[Tile]) -> tuple[Room, list[Page]]:
    """The room that was used, and the pages: one cropped figure if it fits an article, else A4."""
    figures = pages(tiles, ARTICLE)
    if len(figures) == 1:
        return ARTICLE, [figures[0].cropped()]
    return A4_TEXT, [page.within(A4.width, A4.height, A4_MARGIN) for page in pages(tiles, A4_TEXT)]


def sheet(tiles: Sequence[Tile], title: str) -> Scene:
    """All the tiles as one roughly square scene, in which nothing shrinks and no page ends."""
    area = sum((tile.width(_UNLIMITED) + GAP) * (tile.picture.height + 2 * GAP) for tile in tiles)
    (page,) = pages(tiles, _UNLIMITED, row_width=max(ARTICLE.width, sqrt(area)))
    scene = page.cropped().layers()[1.0]
    scene.title = title
    return scene
