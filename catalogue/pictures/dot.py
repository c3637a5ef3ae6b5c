"""A scene in Graphviz's language. Every node and every line has its place, so none is sought."""

from catalogue.pictures.scene import LINE_WIDTH, SHADE_GREY, Point, Scene


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") + '"'


def _at(*points: Point) -> str:
    return '"' + " ".join(f"{x:.1f},{y:.1f}" for x, y in points) + '"'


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
        f"  t{i} [pos={_at((x, y))}, shape=none, fixedsize=shape, width=0.01, height=0.01, "
        f"label={_quoted(text)}, fontsize={size:g}];"
        for i, (x, y, text, size) in enumerate(scene.labels)
    ]
    parts += [
        f"  n{line.start} -- n{line.end} [pos={_at(*scene.cubic(line))}"
        f"{', style=dotted' * line.dotted}];"
        for line in scene.lines
    ]
    return "\n".join([*parts, "}\n"]).encode()
