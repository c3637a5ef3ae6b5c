r"""A scene as TikZ. The file compiles by itself, and also works with \input."""

from collections.abc import Iterator

from catalogue.pictures.scene import BOX_GREY, LINE_WIDTH, RADII, Point, Scene
from catalogue.tex import document, escape

# TeX's lengths end at 16,383 points, so a larger scene is scaled down.
_LONGEST = 14_000.0


def _picture(scene: Scene, scale: float) -> Iterator[str]:
    def at(point: Point) -> str:
        return f"({point[0] * scale:.1f},{point[1] * scale:.1f})"

    def towards(point: Point, control: Point) -> str:
        return at(((point[0] + 2 * control[0]) / 3, (point[1] + 2 * control[1]) / 3))

    yield f"\\begin{{tikzpicture}}[x=1pt, y=1pt, line width={LINE_WIDTH}pt, line cap=round,\n"
    yield "  homomorphism/.style={line width=0.9pt, dash pattern=on 0pt off 2.2pt}]\n"
    yield f"\\useasboundingbox (0,0) rectangle {at((scene.width, scene.height))};\n"
    for x, y, w, h in scene.boxes:
        yield f"\\fill[black!{100 - 100 * BOX_GREY:.0f}, rounded corners={h * scale / 2:.1f}pt] "
        yield f"{at((x, y))} rectangle {at((x + w, y + h))};\n"
    for line in scene.lines:
        a, b, c = scene.curve(line)
        path = f".. controls {towards(a, b)} and {towards(c, b)} .." if line.bend else "--"
        yield f"\\draw{'[homomorphism]' * line.dotted} {at(a)} {path} {at(c)};\n"
    for x, y, style in scene.dots:
        if style != "hidden":
            command = "fill" if style == "filled" else "draw[fill=white]"
            yield f"\\{command} {at((x, y))} circle[radius={RADII[style] * scale:.1f}pt];\n"
    for x, y, text, size in scene.labels:
        font = f"\\fontsize{{{size:g}}}{{{size:g}}}\\selectfont"
        yield f"\\node[font={font}] at {at((x, y))} {{{escape(text)}}};\n"
    yield "\\end{tikzpicture}%\n"


def render(scene: Scene) -> bytes:
    scale = min(1.0, _LONGEST / max(scene.width, scene.height))
    paper = f"{scene.width * scale + 2:.0f}pt,{scene.height * scale + 2:.0f}pt"
    page = (
        f"\\usepackage[papersize={{{paper}}},margin=0pt]{{geometry}}"
        "\\pagestyle{empty}\\setlength{\\parindent}{0pt}"
    )
    return "".join(document(_picture(scene, scale), "tikz", page)).encode()
