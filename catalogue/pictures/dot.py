"""A scene in Graphviz's language, with every node pinned to its place."""

from catalogue.pictures.scene import BOX_GREY, LINE_WIDTH, RADII, Scene

_RING = ", fillcolor=white"
_STYLES = {"filled": "", "hollow": _RING, "numbered": _RING, "hidden": ", style=invis"}


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def render(scene: Scene) -> bytes:
    # Graphviz would route lines around bands and numbers too, so those scenes get straight ones.
    straight = scene.boxes or any(dot.style == "numbered" for dot in scene.dots)
    parts = [
        f"graph {_quoted(scene.title)} {{",
        f"  graph [layout=neato, inputscale=72, splines={'line' if straight else 'true'},",
        '         esep="+1", outputorder=edgesfirst];',
        f'  node [shape=point, label="", penwidth={LINE_WIDTH}];',
        f"  edge [penwidth={LINE_WIDTH}];",
    ]
    parts += [
        f'  b{i} [pos="{x + w / 2:.1f},{y + h / 2:.1f}!", shape=box, style=rounded, '
        f"color=gray{80 * BOX_GREY:.0f}, fixedsize=true, width={w / 72:.3f}, height={h / 72:.3f}];"
        for i, (x, y, w, h) in enumerate(scene.boxes)
    ]
    parts += [
        f'  n{i} [pos="{x:.1f},{y:.1f}!", width={2 * RADII[style] / 72:.3f}{_STYLES[style]}];'
        for i, (x, y, style) in enumerate(scene.dots)
    ]
    parts += [
        f'  t{i} [pos="{x:.1f},{y:.1f}!", shape=none, fixedsize=shape, width=0.01, height=0.01, '
        f"label={_quoted(text)}, fontsize={size:g}];"
        for i, (x, y, text, size) in enumerate(scene.labels)
    ]
    parts += [f"  n{a} -- n{b}{' [style=dotted]' * dotted};" for a, b, dotted, _ in scene.lines]
    return "\n".join([*parts, "}\n"]).encode()
