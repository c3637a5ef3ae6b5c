r"""Write pictures as TikZ. The file compiles by itself, and also works with \input.

Only TeX knows how wide the text of the user's paper is. So, unlike the other formats, this one
does not get finished pages. Each picture and each caption is a tikzpicture in a TeX box, and a few
macros shrink the boxes and fill the rows as `sheets.py` would. We use `sheets.py` only to choose
the paper of the stand-alone document, and to see whether a page fits TeX's memory.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import cycle, groupby, pairwise
from operator import attrgetter, itemgetter
from typing import NamedTuple

from catalogue.errors import LimitError
from catalogue.limits import TIKZ_PARTS
from catalogue.pictures.scene import (
    BAR_GREY,
    BAR_WIDTH,
    BLACK,
    DOTTED_SPACING,
    DOTTED_WIDTH,
    LINE_WIDTH,
    SHADE_GREY,
    STROKE_WIDTH,
    Line,
    Point,
    Scene,
    Stroke,
    dotted_pen,
)
from catalogue.pictures.sheets import A4_MARGIN, ARTICLE, GAP, MARGIN, Page, Room, Tile, printed
from catalogue.tex.documents import document, escape

# TeX's lengths end at 16,383 points, so a larger scene is scaled down.
_LONGEST_SIDE = 4_000.0
_PATHS_PER_COMMAND = 20
# A label takes as much of TeX's memory as this many paths.
_PARTS_PER_LABEL = 6

# The macros work on TeX's box 0.
# - \cataloguefit{d} shrinks it to the width of the text, and to the height of a figure less d.
#   \resizebox rounds, and so is given a little less room than there is.
# - \cataloguestack puts it, as a caption, under the picture in box 2, and leaves both in box 0.
_FIT = r"""\providecommand\catalogueheight{.85\textheight}%
\def\cataloguefit#1{\dimen0=\catalogueheight\advance\dimen0 by-#1\relax
  \ifdim\ht0>\dimen0 \setbox0=\hbox{\resizebox{!}{.997\dimen0}{\box0}}\fi
  \ifdim\wd0>\linewidth\setbox0=\hbox{\resizebox{.997\linewidth}{!}{\box0}}\fi}%
\def\cataloguestack{\dimen0=\wd\ifdim\wd0>\wd2 0\else2\fi\relax
  \setbox0=\vtop{\hbox to\dimen0{\hss\box2\hss}\nointerlineskip\hbox to\dimen0{\hss\box0\hss}}}%
"""
# These are needed only where there are several tiles.
# - \catalogueplace adds box 0 to the row, whose width so far is \catalogueused, or starts a row.
# - \cataloguebreak ends a row. A row is a paragraph, so that TeX need not hold a whole sheet.
# - \catalogueclose ends the \vbox that we open inside \mbox and its kin, which have no paragraphs.
_ROWS = rf"""\let\catalogueclose\relax
\ifhmode\ifinner\vbox\bgroup\hsize=\linewidth\let\catalogueclose\egroup\fi\fi
\par\centering\parskip=0pt\lineskip={GAP:g}pt\lineskiplimit=\maxdimen
\def\cataloguebreak{{\par\def\catalogueused{{0pt}}}}\cataloguebreak
\def\catalogueplace{{\ifdim\dimexpr\catalogueused+\wd0>\linewidth\cataloguebreak\fi
  \edef\catalogueused{{\the\dimexpr\catalogueused+\wd0+{GAP:g}pt}}%
  \ifhmode\kern{GAP:g}pt\else\leavevmode\fi\box0 }}%
"""


def _commands(paths: Iterable[tuple[str, str]]) -> Iterator[str]:
    """Write pairs of a command and a path. Neighbours with the same command share it.

    That saves TeX's memory, in which every command of a picture is kept.
    """
    for command, group in groupby(paths, key=itemgetter(0)):
        alike = [path for _, path in group]
        for first in range(0, len(alike), _PATHS_PER_COMMAND):
            yield f"\\{command} " + "\n  ".join(alike[first : first + _PATHS_PER_COMMAND]) + ";\n"


def _colour(hexadecimal: str) -> str:
    red, green, blue = bytes.fromhex(hexadecimal)
    return f"color={{rgb,255:red,{red};green,{green};blue,{blue}}}"


def _pen(stroke: Stroke) -> str:
    colour = _colour(stroke.colour)
    if not stroke.dashes:
        return colour
    pattern = zip(cycle(("on", "off")), stroke.dashes)
    return f"{colour}, dash pattern=" + " ".join(f"{pen} {length:g}pt" for pen, length in pattern)


def _grey(brightness: float) -> str:
    return f"black!{100 - 100 * brightness:.0f}"


class _TikzWriter(NamedTuple):
    """Writes one scene as a tikzpicture, with its lengths multiplied by `scale`."""

    scene: Scene
    scale: float

    def picture(self) -> Iterator[str]:
        scene = self.scene
        yield f"\\begin{{tikzpicture}}[x=1pt, y=1pt, line width={LINE_WIDTH}pt, line cap=round,\n"
        yield f"  line join=round, component/.style={{{_grey(SHADE_GREY)}}},\n"
        yield f"  homomorphism/.style={{line width={DOTTED_WIDTH}pt, "
        yield f"dash pattern=on 0pt off {DOTTED_SPACING}pt}}]\n"
        yield f"\\useasboundingbox (0,0) rectangle {self._at((scene.width, scene.height))};\n"
        for paths in (self._bars(), self._shades(), self._lines(), self._dots(), self._strokes()):
            yield from _commands(paths)
        yield from self._labels()
        yield "\\end{tikzpicture}%\n"

    def _at(self, point: Point) -> str:
        x, y = point
        return f"({x * self.scale:.1f},{y * self.scale:.1f})"

    def _thickness(self, width: float) -> str:
        return f"line width={width * self.scale:.1f}pt"

    def _path(self, line: Line) -> str:
        start, near, far, end = map(self._at, self.scene.cubic(line))
        if line.bend:
            return f"{start} .. controls {near} and {far} .. {end}"
        return f"{start} -- {end}"

    def _bars(self) -> Iterator[tuple[str, str]]:
        command = f"draw[{_grey(BAR_GREY)}, {self._thickness(BAR_WIDTH)}]"
        return ((command, self._path(line)) for line in self.scene.lines if line.bar)

    def _shades(self) -> Iterator[tuple[str, str]]:
        for corners, distance in self.scene.shades:
            outline = " -- ".join(map(self._at, [*corners, corners[0]]))
            yield f"filldraw[component, {self._thickness(2 * distance)}]", outline

    def _lines(self) -> Iterator[tuple[str, str]]:
        for line in self.scene.lines:
            if not (line.bar or line.dotted):
                yield "draw", self._path(line)
        for colour, lines in self.scene.dotted_lines().items():
            style = "homomorphism"
            if colour != BLACK:
                width, spacing = dotted_pen(colour)
                style += f", {_colour(colour)}, line width={width}pt"
                style += f", dash pattern=on 0pt off {spacing:g}pt"
            for line in lines:
                yield f"draw[{style}]", self._path(line)

    def _dots(self) -> Iterator[tuple[str, str]]:
        for dot in sorted(self.scene.dots, key=attrgetter("radius", "hollow", "colour")):
            if not dot.radius:
                continue
            at = self._at(dot.centre)
            options = [] if dot.colour == BLACK else [_colour(dot.colour)]
            if dot.hollow:
                options += [f"line width={dot.ring_width}pt", "fill=white"]
                path = f"{at} circle[radius={dot.radius * self.scale:.1f}pt]"
            else:
                # A thick line of no length takes far less of TeX's memory than a circle.
                options.append(self._thickness(2 * dot.radius))
                path = f"{at} -- {at}"
            yield f"draw[{', '.join(options)}]", path

    def _strokes(self) -> Iterator[tuple[str, str]]:
        for stroke in sorted(self.scene.strokes, key=attrgetter("colour", "dashes")):
            path, *rest = map(self._at, stroke.points)
            for near, far, end in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
                is_straight = far == end
                path += f" -- {end}" if is_straight else f" .. controls {near} and {far} .. {end}"
            yield f"draw[{_pen(stroke)}, {self._thickness(STROKE_WIDTH)}]", path

    def _labels(self) -> Iterator[str]:
        for x, y, text, size, starts in self.scene.labels:
            options = ["anchor=base west" if starts else "anchor=base", "inner sep=0pt"]
            if self.scale < 1:
                options.append(f"scale={self.scale:.4f}")
            options.append(f"font=\\fontsize{{{size:g}}}{{{size:g}}}\\selectfont")
            baseline = self._at((x, y - 0.32 * size))
            yield f"\\node[{', '.join(options)}] at {baseline} {{{escape(text)}}};\n"


def _fitted(scene: Scene, reserved_height: float) -> Iterator[str]:
    """Put a scene in box 0, shrunk to fit the text with some height left for a caption."""
    scale = min(1.0, _LONGEST_SIDE / max(scene.width, scene.height))
    yield "\\setbox0=\\hbox{%\n"
    yield from _TikzWriter(scene, scale).picture()
    yield f"}}\\cataloguefit{{{reserved_height:.1f}pt}}%\n"


def _boxed(tile: Tile) -> Iterator[str]:
    """Put a picture and its caption in box 0."""
    yield from _fitted(tile.picture, tile.caption.height)
    if tile.caption.labels:
        yield "\\setbox2=\\box0\n"
        yield from _fitted(tile.caption, 0.0)
        yield "\\cataloguestack\n"


def _body(tiles: Sequence[Tile]) -> Iterator[str]:
    """One tile is a box that stands in a line of the user's text. Several are paragraphs."""
    yield "\\begingroup\n" + _FIT
    if len(tiles) == 1:
        yield from _boxed(tiles[0])
        yield "\\noindent\\raise\\dp0\\box0"
    else:
        yield _ROWS
        for number, tile in enumerate(tiles):
            yield from _boxed(tile)
            if tile.alone or tiles[number - 1].alone:
                yield "\\cataloguebreak"
            yield "\\catalogueplace\n"
        yield "\\par\\catalogueclose"
    yield "\\endgroup\n"


def _memory(scene: Scene) -> int:
    """An estimate of the memory that TeX needs for a scene, counted in simple paths."""
    rings = sum(dot.hollow for dot in scene.dots)
    curves = sum(len(stroke.points) // 3 for stroke in scene.strokes)
    paths = len(scene.dots) + len(scene.lines) + len(scene.shades) + 2 * rings + curves
    return paths + _PARTS_PER_LABEL * len(scene.labels)


def _check_memory(pages: Sequence[Page]) -> None:
    """TeX holds a page and the start of the next, so any two pages in turn must fit."""
    needs = [sum(_memory(part.scene) for part in page.parts) for page in pages]
    if max(map(sum, pairwise([0, *needs]))) > TIKZ_PARTS:
        raise LimitError(
            f"this picture is past the limit of {TIKZ_PARTS:,} parts that fit TeX's memory: draw "
            "fewer algebras at a time, or draw a PDF and include that"
        )


def _preamble(room: Room, first_page: Page) -> str:
    """What the file needs when it is compiled by itself."""
    if room == ARTICLE:
        width, height = first_page.width + 0.5, first_page.height + 0.5
        paper = f"papersize={{{width:.1f}pt,{height:.1f}pt}},margin={MARGIN:g}pt"
    else:
        paper = f"a4paper,margin={A4_MARGIN:g}pt"
    return (
        f"\\usepackage[{paper}]{{geometry}}\\pagestyle{{empty}}\\topskip=0pt"
        f"\\def\\catalogueheight{{{room.height:.0f}pt}}"
    )


def render(tiles: Sequence[Tile]) -> bytes:
    """The bytes of the file."""
    room, pages = printed(tiles)
    _check_memory(pages)
    return "".join(document(_body(tiles), "tikz", _preamble(room, pages[0]))).encode()
