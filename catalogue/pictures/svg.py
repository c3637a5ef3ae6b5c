"""A scene as SVG."""

from html import escape

from catalogue.pictures.scene import (
    BAR_GREY,
    BAR_WIDTH,
    CAPTION_SIZE,
    LINE_WIDTH,
    SHADE_GREY,
    STROKE_WIDTH,
    Point,
    Scene,
)

# Pixels to a point, so that a picture is comfortable on a screen.
_ZOOM = 1.6


def render(scene: Scene) -> bytes:
    def at(point: Point) -> str:
        return f"{point[0]:.1f} {scene.height - point[1]:.1f}"

    def lines(dotted: bool, bar: bool, style: str) -> list[str]:
        chosen = [line for line in scene.lines if (line.dotted, line.bar) == (dotted, bar)]
        path = "".join(f"M{at(a)}Q{at(b)} {at(c)}" for a, b, c in map(scene.curve, chosen))
        return [f'<path d="{path}" fill="none" stroke-linecap="round" {style}/>'] if path else []

    grey, dark = ("#" + f"{round(255 * each):02x}" * 3 for each in (SHADE_GREY, BAR_GREY))
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{scene.width * _ZOOM:.0f}" '
        f'height="{scene.height * _ZOOM:.0f}" viewBox="0 0 {scene.width:.1f} {scene.height:.1f}">',
        f"<title>{escape(scene.title)}</title>",
        '<rect width="100%" height="100%" fill="#fff"/>',
        *lines(False, True, f'stroke="{dark}" stroke-width="{BAR_WIDTH}"'),
    ]
    parts += [
        f'<path d="M{"L".join(map(at, corners))}Z" fill="{grey}" stroke="{grey}" '
        f'stroke-width="{2 * distance:.1f}" stroke-linejoin="round" stroke-linecap="round"/>'
        for corners, distance in scene.shades
    ]
    parts += lines(True, False, 'stroke="#000" stroke-width="0.9" stroke-dasharray="0.01 2.2"')
    parts += lines(False, False, f'stroke="#000" stroke-width="{LINE_WIDTH}"')
    ring = f' fill="#fff" stroke="#000" stroke-width="{LINE_WIDTH}"'
    parts += [
        f'<circle cx="{x:.1f}" cy="{scene.height - y:.1f}" r="{radius:.1f}"{ring * hollow}/>'
        for x, y, radius, hollow in scene.dots
        if radius
    ]
    parts += [
        f'<path d="M{at(start)}C{" ".join(map(at, rest))}" fill="none" stroke="#{colour}" '
        f'stroke-width="{STROKE_WIDTH}" stroke-linecap="round" stroke-linejoin="round" '
        f'stroke-dasharray="{" ".join(map(str, dashes)) or "none"}"/>'
        for (start, *rest), colour, dashes in scene.strokes
    ]
    for label in scene.labels:
        x, y, text, size, starts = label
        # A viewer with a wider font must still keep a text within its box or column.
        length = f' textLength="{label.width:.1f}" lengthAdjust="spacingAndGlyphs"'
        parts.append(
            f'<text x="{x:.1f}" y="{scene.height - y + 0.35 * size:.1f}" font-size="{size:g}" '
            f'font-family="Times,serif" text-anchor="{"start" if starts else "middle"}"'
            f"{length * (size < CAPTION_SIZE and len(text) > 2)}>{escape(text)}</text>"
        )
    return "\n".join([*parts, "</svg>\n"]).encode()
