"""The forest of atoms, which is the dual picture of an algebra.

A finite Boolean algebra is determined by its atoms. A homomorphism between two is determined by
a map the other way, which gives each atom of the upper one a parent among the atoms of the lower.
So this picture has a shaded band of atoms for each component, and a line from each atom to each of
its parents. A trivial component has no atoms. It is a ring, with dotted lines to what it covers.

The bands are placed by `layers.py`, and the atoms within them by the barycentre heuristic.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from catalogue.ibsl.system import System
from catalogue.pictures.layers import arrange
from catalogue.pictures.plonka import index_symmetries
from catalogue.pictures.routing import route
from catalogue.pictures.scene import RADIUS, STEP, Dot, Line, Scene, Shade, zoom_for

# How far a band reaches beyond the centres of its atoms.
_BAND = 7.0
_MOST_ROUTED_LINES = 2_000


def _atom_places(system: System, band_xs: Sequence[float], step: float) -> dict[int, float]:
    """The x of each atom, by its number as a point of the system.

    A sweep upward sorts each band by where its atoms' parents are, and a sweep downward by where
    their children are.
    """
    parents: dict[int, list[int]] = defaultdict(list)
    children: dict[int, list[int]] = defaultdict(list)
    for parent, child in system.parents:
        parents[child].append(parent)
        children[parent].append(child)
    places: dict[int, float] = {}
    bands = [list(system.points(index)) for index in range(len(system.atoms))]

    def sweep(indices: Sequence[int], relatives: Mapping[int, list[int]]) -> None:
        def wanted_place(atom: int) -> float:
            if atom not in relatives:
                return places.get(atom, 0.0)
            return sum(places[other] for other in relatives[atom]) / len(relatives[atom])

        for index in indices:
            band = bands[index]
            band.sort(key=wanted_place)
            for position, atom in enumerate(band):
                places[atom] = band_xs[index] + (position - (len(band) - 1) / 2) * step

    upward = range(len(bands))
    sweep(upward, parents)
    # In a chain each atom has one parent, so no lines cross after one sweep.
    if not system.linear:
        sweep(upward[::-1], children)
        sweep(upward, parents)
    return places


def forest(system: System, labels: Sequence[str] | None) -> Scene:
    """The picture, with a label for each atom if any are given.

    The dots are numbered as the system's points are: one for each index, and then the atoms. The
    dot of a band is unseen, and anchors the dotted lines at its upper edge.
    """
    step = STEP * max(1.0, zoom_for(labels) - 0.4)
    widths = [(atoms - 1) * step + 2 * _BAND if atoms else 0.0 for atoms in system.atoms]
    levels, xs = arrange(system.covers, widths, step, index_symmetries(system))
    ys = [level * step * (1.2 if system.linear else 1.7) for level in levels]
    places = _atom_places(system, xs, step)
    bands = [[(places[atom], y) for atom in system.points(index)] for index, y in enumerate(ys)]

    scene = Scene()
    for x, y, band in zip(xs, ys, bands, strict=True):
        scene.dots.append(Dot(x, y + _BAND, radius=0.0) if band else Dot(x, y, RADIUS, hollow=True))
    scene.add_dots([point for band in bands for point in band], labels)
    reach = max(_BAND, scene.dots[-1].radius + 1.8)
    scene.shades = [Shade.around(band, reach) for band in bands if band]

    scene.lines = [Line(parent, child) for parent, child in system.parents]
    for index, lowers in enumerate(system.covers):
        if not system.atoms[index]:
            scene.lines += [Line(lower, index, dotted=True) for lower in lowers]
    if not system.linear and len(scene.lines) <= _MOST_ROUTED_LINES:
        dotted_lines = range(len(system.parents), len(scene.lines))
        route(scene, free=dotted_lines)
    return scene
