"""A scene in Graphviz's language. Every node and every line has its place, so none is sought."""

from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby, pairwise

from catalogue.pictures.scene import (
    BAR_GREY,
    BAR_WIDTH,
    CAPTION_SIZE,
    LINE_WIDTH,
    SHADE_GREY,
    STROKE_WIDTH,
    Label,
    Point,
    Scene,
    Stroke,
)


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") + '"'


def _at(*points: Point) -> str:
    return '"' + " ".join(f"{x:.1f},{y:.1f}" for x, y in points) + '"'


def _dashes(stroke: Stroke) -> Iterator[Sequence[Point]]:
    """Graphviz has no patterns of dashes to choose, so each dash is a line."""
    if not stroke.dashes:
        yield stroke.points
        return
    z = [complex(*point) for point in stroke.points]
    path = [
        (1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t**3 * d
        for a, b, c, d in zip(z[::3], z[1::3], z[2::3], z[3::3], strict=False)
        for steps in [1 + int(4 * abs(d - a))]
        for t in (i / steps for i in range(steps + 1))
    ]
    ends = list(accumulate(stroke.dashes))
    along = accumulate((abs(b - a) for a, b in pairwise(path)), initial=0.0)
    places = zip(path, (bisect(ends, length % ends[-1]) for length in along), strict=True)
    for part, group in groupby(places, lambda each: each[1]):
        if part % 2 == 0:
            dash = [(point.real, point.imag) for point, _ in group]
            yield dash[0], dash[0], dash[-1], dash[-1]


def _size(label: Label) -> float:
    """Without Times, Graphviz takes a wider font, which must still fit the boxes and columns."""
    return label.size * (0.85 if label.size < CAPTION_SIZE else 1.0)


def render(scene: Scene) -> bytes:
    parts = [
        f"graph {_quoted(scene.title)} {{",
        "  graph [layout=nop2, splines=line, outputorder=edgesfirst];",
        f'  node [shape=point, label="", penwidth={LINE_WIDTH}];',
        f"  edge [penwidth={LINE_WIDTH}];",
    ]
    for i, shade in enumerate(scene.shades):
        (left, bottom), (right, top) = shade.bounds()
        parts.append(
            f"  b{i} [pos={_at(((left + right) / 2, (bottom + top) / 2))}, shape=box, "
            "style=rounded, "
            f"color=gray{80 * SHADE_GREY:.0f}, fixedsize=true, width={(right - left) / 72:.3f}, "
            f"height={(top - bottom) / 72:.3f}];"
        )
    for i, (x, y, radius, hollow) in enumerate(scene.dots):
        style = ", fillcolor=white" if hollow else "" if radius else ", style=invis"
        parts.append(f"  n{i} [pos={_at((x, y))}, width={2 * radius / 72:.3f}{style}];")
    parts += [
        f"  t{i} [pos={_at((each.left + each.width / 2, each.y))}, shape=none, fixedsize=shape, "
        f"width=0.01, height=0.01, label={_quoted(each.text)}, fontsize={_size(each):g}];"
        for i, each in enumerate(scene.labels)
    ]
    bar = f", color=gray{100 * BAR_GREY:.0f}, penwidth={BAR_WIDTH}"
    parts += [
        f"  n{line.start} -- n{line.end} [pos={_at(*scene.cubic(line))}"
        f"{', style=dotted' * line.dotted}{bar * line.bar}];"
        for line in scene.lines
    ]
    for i, stroke in enumerate(scene.strokes):
        pen = f'color="#{stroke.colour}", penwidth={STROKE_WIDTH}'
        parts.append(f"  s{i} [pos={_at(stroke.points[0])}, width=0, style=invis];")
        parts += [f"  s{i} -- s{i} [pos={_at(*piece)}, {pen}];" for piece in _dashes(stroke)]
    return "\n".join([*parts, "}\n"]).encode()
