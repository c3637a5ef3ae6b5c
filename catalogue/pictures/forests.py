"""The dual picture: a band of atoms for each component, and lines from atoms to their parents."""

from collections.abc import Sequence

from catalogue.ibsl.system import System
from catalogue.pictures.layers import arrange
from catalogue.pictures.plonka import index_symmetries
from catalogue.pictures.routing import route
from catalogue.pictures.scene import RADIUS, STEP, Dot, Line, Scene, Shade, zoom_for

_BAND = 7.0
_ROUTED_LINES = 2_000


def _untangled(system: System, xs: list[float], step: float) -> dict[int, float]:
    """The x of each atom. Sweeps sort a band by where its atoms' parents, or children, are."""
    places: dict[int, float] = {}
    parents: dict[int, list[int]] = {}
    children: dict[int, list[int]] = {}
    for parent, child in system.parents:
        parents.setdefault(child, []).append(parent)
        children.setdefault(parent, []).append(child)

    def pull(point: int, near: dict[int, list[int]]) -> float:
        return (
            sum(places[x] for x in near[point]) / len(near[point])
            if point in near
            else places.get(point, 0.0)
        )

    indices = range(len(system.atoms))
    rows = [list(system.points(i)) for i in indices]
    # The maps of a linear representative are sorted, and so never cross.
    for sweep in range(1 if system.linear else 3):
        for i in reversed(indices) if sweep % 2 else indices:
            rows[i].sort(key=lambda point: pull(point, children if sweep % 2 else parents))
            places.update(
                (point, xs[i] + (j - (len(rows[i]) - 1) / 2) * step)
                for j, point in enumerate(rows[i])
            )
    return places


def forest(system: System, labels: Sequence[str] | None) -> Scene:
    """`labels` has one for each atom. A trivial component has no atoms, and shows as a ring."""
    step, count = STEP * max(1.0, zoom_for(labels) - 0.4), len(system.atoms)
    widths = [(atoms - 1) * step + 2 * _BAND if atoms else 0.0 for atoms in system.atoms]
    levels, xs = arrange(system.covers, widths, step, index_symmetries(system))
    ys = [level * step * (1.2 if system.linear else 1.7) for level in levels]
    places, scene = _untangled(system, xs, step), Scene()
    # The dots are numbered as the points are. That of a band is unseen, and anchors dotted lines.
    for x, y, atoms in zip(xs, ys, system.atoms, strict=True):
        scene.dots.append(Dot(x, y + _BAND, 0.0) if atoms else Dot(x, y, RADIUS, True))
    scene.add_dots(
        [(places[point], ys[i]) for i in range(count) for point in system.points(i)], labels
    )
    for i in range(count):
        if row := [(places[point], ys[i]) for point in system.points(i)]:
            scene.shades.append(Shade.around(row, max(_BAND, scene.dots[-1].radius + 1.8)))
    scene.lines = [Line(*pair) for pair in system.parents]
    scene.lines += [
        Line(lower, i, True)
        for i in range(count)
        if not system.atoms[i]
        for lower in system.covers[i]
    ]
    if not system.linear and len(scene.lines) <= _ROUTED_LINES:
        route(scene, range(len(system.parents), len(scene.lines)))
    return scene
