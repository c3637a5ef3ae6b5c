r"""Pictures as TikZ. The file compiles by itself, and also works with \input.

Only TeX knows the size of the text, so it is TeX that shrinks the pictures and fills the rows.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise

from catalogue.errors import LimitError
from catalogue.limits import TIKZ_PARTS
from catalogue.pictures.scene import (
    BAR_GREY,
    BAR_WIDTH,
    LINE_WIDTH,
    SHADE_GREY,
    STROKE_WIDTH,
    Line,
    Point,
    Scene,
    Stroke,
)
from catalogue.pictures.sheets import A4_MARGIN, ARTICLE, GAP, MARGIN, Tile, printed
from catalogue.tex.documents import document, escape

# TeX's lengths end at 16,383 points, so a larger scene is scaled down.
_LONGEST = 4_000.0
_PATHS_PER_COMMAND = 20
_PARTS_PER_LABEL = 6

# These shrink box 0 to the text, and put it as a caption under box 2. \resizebox rounds, and so
# gets a little less than there is.
_FIT = r"""\providecommand\catalogueheight{.85\textheight}%
\def\cataloguefit#1{\dimen0=\catalogueheight\advance\dimen0 by-#1\relax
  \ifdim\ht0>\dimen0 \setbox0=\hbox{\resizebox{!}{.997\dimen0}{\box0}}\fi
  \ifdim\wd0>\linewidth\setbox0=\hbox{\resizebox{.997\linewidth}{!}{\box0}}\fi}%
\def\cataloguestack{\dimen0=\wd\ifdim\wd0>\wd2 0\else2\fi\relax
  \setbox0=\vtop{\hbox to\dimen0{\hss\box2\hss}\nointerlineskip\hbox to\dimen0{\hss\box0\hss}}}%
"""
# Each row is a paragraph, so that TeX need not hold a whole sheet. Inside \mbox and its kin there
# are no paragraphs, unless in a box of their own.
_ROWS = rf"""\let\catalogueclose\relax
\ifhmode\ifinner\vbox\bgroup\hsize=\linewidth\let\catalogueclose\egroup\fi\fi
\par\centering\parskip=0pt\lineskip={GAP:g}pt\lineskiplimit=\maxdimen
\def\cataloguebreak{{\par\def\catalogueused{{0pt}}}}\cataloguebreak
\def\catalogueplace{{\ifdim\dimexpr\catalogueused+\wd0>\linewidth\cataloguebreak\fi
  \edef\catalogueused{{\the\dimexpr\catalogueused+\wd0+{GAP:g}pt}}%
  \ifhmode\kern{GAP:g}pt\else\leavevmode\fi\box0 }}%
"""


def _commands(paths: Iterable[tuple[str, str]]) -> Iterator[str]:
    """TeX keeps every command in its memory, so paths of one style share a few."""
    for command, group in groupby(paths, lambda each: each[0]):
        alike = [path for _, path in group]
        for i in range(0, len(alike), _PATHS_PER_COMMAND):
            yield f"\\{command} " + "\n  ".join(alike[i : i + _PATHS_PER_COMMAND]) + ";\n"


def _pen(stroke: Stroke) -> str:
    red, green, blue = bytes.fromhex(stroke.colour)
    dashes = " ".join(f"{'off' if i % 2 else 'on'} {d:g}pt" for i, d in enumerate(stroke.dashes))
    colour = f"color={{rgb,255:red,{red};green,{green};blue,{blue}}}"
    return f"{colour}, dash pattern={dashes}" if dashes else colour


def _path(points: list[str]) -> str:
    return points[0] + "".join(
        f" -- {end}" if far == end else f" .. controls {near} and {far} .. {end}"
        for near, far, end in zip(points[1::3], points[2::3], points[3::3], strict=True)
    )


def _picture(scene: Scene, scale: float) -> Iterator[str]:
    def at(point: Point) -> str:
        return f"({point[0] * scale:.1f},{point[1] * scale:.1f})"

    def width(radius: float) -> str:
        return f"line width={2 * radius * scale:.1f}pt"

    def path(line: Line) -> str:
        a, near, far, c = map(at, scene.cubic(line))
        return f"{a} .. controls {near} and {far} .. {c}" if line.bend else f"{a} -- {c}"

    yield f"\\begin{{tikzpicture}}[x=1pt, y=1pt, line width={LINE_WIDTH}pt, line cap=round,\n"
    yield f"  line join=round, component/.style={{black!{100 - 100 * SHADE_GREY:.0f}}},\n"
    yield "  homomorphism/.style={line width=0.9pt, dash pattern=on 0pt off 2.2pt}]\n"
    yield f"\\useasboundingbox (0,0) rectangle {at((scene.width, scene.height))};\n"
    bar = f"draw[black!{100 - 100 * BAR_GREY:.0f}, {width(BAR_WIDTH / 2)}]"
    yield from _commands((bar, path(line)) for line in scene.lines if line.bar)
    yield from _commands(
        (f"filldraw[component, {width(distance)}]", " -- ".join(map(at, [*corners, corners[0]])))
        for corners, distance in scene.shades
    )
    yield from _commands(
        ("draw" + "[homomorphism]" * line.dotted, path(line))
        for line in sorted(scene.lines, key=lambda each: each.dotted)
        if not line.bar
    )
    # A filled dot is a line of no length, which takes far less of TeX's memory than a circle.
    yield from _commands(
        ("draw[fill=white]", f"{at((x, y))} circle[radius={radius * scale:.1f}pt]")
        if hollow
        else (f"draw[{width(radius)}]", f"{at((x, y))} -- {at((x, y))}")
        for x, y, radius, hollow in sorted(scene.dots, key=lambda each: each[2:])
        if radius
    )
    yield from _commands(
        (f"draw[{_pen(each)}, {width(STROKE_WIDTH / 2)}]", _path(list(map(at, each.points))))
        for each in sorted(scene.strokes, key=lambda each: each[1:])
    )
    for x, y, text, size, starts in scene.labels:
        style = f"anchor=base{' west' * starts}, inner sep=0pt" + f", scale={scale:.4f}" * (
            scale < 1
        )
        font = f"\\fontsize{{{size:g}}}{{{size:g}}}\\selectfont"
        yield f"\\node[{style}, font={font}] at {at((x, y - 0.32 * size))} {{{escape(text)}}};\n"
    yield "\\end{tikzpicture}%\n"


def _fitted(scene: Scene, less: float) -> Iterator[str]:
    yield "\\setbox0=\\hbox{%\n"
    yield from _picture(scene, min(1.0, _LONGEST / max(scene.width, scene.height)))
    yield f"}}\\cataloguefit{{{less:.1f}pt}}%\n"


def _body(tiles: Sequence[Tile]) -> Iterator[str]:
    several = len(tiles) > 1
    yield "\\begingroup\n" + _FIT + _ROWS * several
    for i, tile in enumerate(tiles):
        yield from _fitted(tile.picture, tile.caption.height)
        if tile.caption.labels:
            yield "\\setbox2=\\box0\n"
            yield from _fitted(tile.caption, 0.0)
            yield "\\cataloguestack\n"
        if several:
            yield "\\cataloguebreak" * (tile.alone or tiles[i - 1].alone) + "\\catalogueplace\n"
    yield "\\par\\catalogueclose" if several else "\\noindent\\raise\\dp0\\box0"
    yield "\\endgroup\n"


def _parts(scene: Scene) -> int:
    rings = sum(dot.hollow for dot in scene.dots)
    strokes = sum(len(each.points) // 3 for each in scene.strokes)
    paths = len(scene.dots) + len(scene.lines) + len(scene.shades) + 2 * rings + strokes
    return paths + _PARTS_PER_LABEL * len(scene.labels)


def render(tiles: Sequence[Tile]) -> bytes:
    room, pages = printed(tiles)
    parts = [sum(_parts(each.scene) for each in page.parts) for page in pages]
    # TeX holds a page and the start of the next.
    if max(map(sum, pairwise([0, *parts]))) > TIKZ_PARTS:
        raise LimitError(
            f"this picture is past the limit of {TIKZ_PARTS:,} parts that fit TeX's memory: draw "
            "fewer algebras at a time, or draw a PDF and include that"
        )
    if room == ARTICLE:
        width, height = pages[0].width + 0.5, pages[0].height + 0.5
        paper = f"papersize={{{width:.1f}pt,{height:.1f}pt}},margin={MARGIN:g}pt"
    else:
        paper = f"a4paper,margin={A4_MARGIN:g}pt"
    preamble = (
        f"\\usepackage[{paper}]{{geometry}}\\pagestyle{{empty}}\\topskip=0pt"
        f"\\def\\catalogueheight{{{room[1]:.0f}pt}}"
    )
    return "".join(document(_body(tiles), "tikz", preamble)).encode()
