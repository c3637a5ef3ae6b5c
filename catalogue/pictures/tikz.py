r"""A scene as TikZ. The file compiles by itself, and also works with \input."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from catalogue.errors import LimitError
from catalogue.limits import TIKZ_PARTS
from catalogue.pictures.scene import LINE_WIDTH, SHADE_GREY, STROKE_WIDTH, Point, Scene, Stroke
from catalogue.text.tex import document, escape

# TeX's lengths end at 16,383 points, so a larger scene is scaled down.
_LONGEST = 14_000.0
_PATHS_PER_COMMAND = 20
_PARTS_PER_LABEL = 6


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

    yield f"\\begin{{tikzpicture}}[x=1pt, y=1pt, line width={LINE_WIDTH}pt, line cap=round,\n"
    yield f"  line join=round, component/.style={{black!{100 - 100 * SHADE_GREY:.0f}}},\n"
    yield "  homomorphism/.style={line width=0.9pt, dash pattern=on 0pt off 2.2pt}]\n"
    yield f"\\useasboundingbox (0,0) rectangle {at((scene.width, scene.height))};\n"
    yield from _commands(
        (f"filldraw[component, {width(distance)}]", " -- ".join(map(at, [*corners, corners[0]])))
        for corners, distance in scene.shades
    )
    lines = []
    for line in sorted(scene.lines, key=lambda each: each.dotted):
        a, near, far, c = map(at, scene.cubic(line))
        path = f"{a} .. controls {near} and {far} .. {c}" if line.bend else f"{a} -- {c}"
        lines.append(("draw" + "[homomorphism]" * line.dotted, path))
    yield from _commands(lines)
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
    for x, y, text, size in scene.labels:
        font = f"\\fontsize{{{size:g}}}{{{size:g}}}\\selectfont"
        yield f"\\node[font={font}] at {at((x, y))} {{{escape(text)}}};\n"
    yield "\\end{tikzpicture}%\n"


def render(scene: Scene) -> bytes:
    rings = sum(dot.hollow for dot in scene.dots)
    parts = len(scene.dots) + len(scene.lines) + len(scene.shades) + 2 * rings
    parts += sum(len(each.points) // 3 for each in scene.strokes)
    if parts + _PARTS_PER_LABEL * len(scene.labels) > TIKZ_PARTS:
        raise LimitError(
            f"this picture is past the limit of {TIKZ_PARTS:,} parts that fit TeX's memory: draw "
            "fewer algebras at a time, or draw a PDF and include that"
        )
    scale = min(1.0, _LONGEST / max(scene.width, scene.height))
    paper = f"{scene.width * scale + 2:.0f}pt,{scene.height * scale + 2:.0f}pt"
    page = (
        f"\\usepackage[papersize={{{paper}}},margin=0pt]{{geometry}}"
        "\\pagestyle{empty}\\setlength{\\parindent}{0pt}"
    )
    return "".join(document(_picture(scene, scale), "tikz", page)).encode()
