"""A scene in Graphviz's language, with every node pinned to its place."""

from catalogue.pictures.scene import BOX_GREY, LINE_WIDTH, RADIUS, Scene

_STYLES = {"filled": "", "hollow": ", fillcolor=white", "hidden": ", style=invis, width=0.01"}


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def render(scene: Scene) -> bytes:
    # Graphviz would route lines around the bands too, so only a scene without them gets splines.
    splines = "line" if scene.boxes else "true"
    parts = [
        f"graph {_quoted(scene.title)} {{",
        f"  graph [layout=neato, inputscale=72, splines={splines}, esep=2];",
        f'  node [shape=point, width={2 * RADIUS / 72:.3f}, label="", penwidth={LINE_WIDTH}];',
        f"  edge [penwidth={LINE_WIDTH}];",
    ]
    parts += [
        f'  b{i} [pos="{x + w / 2:.1f},{y + h / 2:.1f}!", shape=box, style="filled,rounded", '
        f"color=gray{100 * BOX_GREY:.0f}, fixedsize=true, width={w / 72:.3f}, height={h / 72:.3f}];"
        for i, (x, y, w, h) in enumerate(scene.boxes)
    ]
    parts += [
        f'  n{i} [pos="{x:.1f},{y:.1f}!"{_STYLES[style]}];'
        for i, (x, y, style) in enumerate(scene.dots)
    ]
    parts += [
        f'  t{i} [pos="{x:.1f},{y:.1f}!", shape=plain, label={_quoted(text)}, fontsize={size:g}];'
        for i, (x, y, text, size) in enumerate(scene.labels)
    ]
    parts += [f"  n{a} -- n{b}{' [style=dotted]' * dotted};" for a, b, dotted, _ in scene.lines]
    return "\n".join([*parts, "}\n"]).encode()
