"""The two pictures of an algebra: its components as Hasse diagrams, and its forest of atoms."""

from collections.abc import Sequence
from functools import cache
from statistics import fmean

from catalogue.errors import LimitError
from catalogue.ibsl.system import Covers, System, bits
from catalogue.limits import HASSE_COMPONENT, HASSE_SIZE
from catalogue.pictures.scene import Box, Dot, Line, Point, Scene

STEP = 20.0
BOX_PADDING = 7.0


def _layers(covers: Covers, widths: Sequence[float], gap: float) -> tuple[list[int], list[float]]:
    """The level and the x of each index. Sweeps move each towards its neighbours."""
    levels: list[int] = []
    uppers: list[list[int]] = [[] for _ in covers]
    for index, lowers in enumerate(covers):
        levels.append(max((levels[lower] + 1 for lower in lowers), default=0))
        for lower in lowers:
            uppers[lower].append(index)
    layers: list[list[int]] = [[] for _ in range(max(levels) + 1)]
    for index, level in enumerate(levels):
        layers[level].append(index)
    xs = [0.0] * len(covers)
    for sweep in range(5):
        for layer in layers[::-1] if sweep % 2 else layers:
            near = uppers if sweep % 2 else covers
            layer.sort(key=lambda i: fmean([xs[j] for j in near[i]] or [0.0]))
            x = -sum(widths[i] + gap for i in layer) / 2
            for i in layer:
                xs[i] = x + (widths[i] + gap) / 2
                x += widths[i] + gap
    return levels, xs


@cache
def _cube(atoms: int) -> list[Point]:
    """Where each set of atoms lies in the Hasse diagram of a Boolean algebra."""
    points = {}
    rise = STEP * (1.0 if atoms < 4 else 0.4 * atoms)
    for rank in range(atoms + 1):
        row = [mask for mask in range(1 << atoms) if mask.bit_count() == rank]
        row.sort(key=lambda mask: sum(bits(mask)))
        spacing = STEP * (1.5 if atoms == 2 else 1.1)
        for i, mask in enumerate(row):
            points[mask] = (i - (len(row) - 1) / 2) * spacing, rank * rise
    return [points[mask] for mask in range(1 << atoms)]


def hasse_fits(system: System) -> bool:
    return system.size <= HASSE_SIZE and max(system.sizes) <= HASSE_COMPONENT


def _staircase(system: System, widths: Sequence[float], gap: float) -> list[float]:
    """A chain goes up to the right, which keeps its homomorphisms apart from its components."""
    xs = [0.0]
    for i in range(1, len(widths)):
        room = (widths[i - 1] + widths[i]) / 2 + gap
        xs.append(xs[-1] + (room if system.atoms[i - 1] else 0.0))
    return xs


def hasse(system: System, labels: bool) -> Scene:
    """The paper's convention: solid lines within a component, and dotted homomorphisms."""
    if not hasse_fits(system):
        raise LimitError(
            f"Hasse diagrams stop at size {HASSE_SIZE} and at components of size "
            f"{HASSE_COMPONENT}: draw the forest of atoms with --dual"
        )
    # Rings with numbers need more room than dots.
    zoom = 1.4 if labels else 1.0
    step = zoom * STEP
    cubes = [[(zoom * x, zoom * y) for x, y in _cube(atoms)] for atoms in system.atoms]
    widths = [2 * max(x for x, _ in cube) for cube in cubes]
    arrows = [
        (lower, mask, upper, system.lift(lower, upper, mask))
        for upper, lowers in enumerate(system.covers)
        for lower in lowers
        for mask in range(system.sizes[lower])
    ]
    ys = [0.0] * len(cubes)
    if system.linear:
        xs = _staircase(system, widths, 1.1 * step)
        for lower, mask, upper, image in arrows:
            # Every homomorphism leads upward, as the order of the join does.
            rise = 0.6 if system.atoms[lower] else 0.8
            needed = ys[lower] + cubes[lower][mask][1] - cubes[upper][image][1] + rise * step
            ys[upper] = max(ys[upper], needed)
    else:
        levels, xs = _layers(system.covers, widths, 1.6 * step)
        tops = [0.0] * (max(levels) + 1)
        for level, cube in zip(levels, cubes, strict=True):
            tops[level] = max(tops[level], cube[-1][1])
        ys = [sum(tops[:level]) + 1.2 * step * level for level in levels]

    scene = Scene()
    for x0, y0, cube, atoms in zip(xs, ys, cubes, system.atoms, strict=True):
        first = len(scene.dots)
        scene.add_dots([(x0 + x, y0 + y) for x, y in cube], first if labels else None)
        scene.lines += [
            Line(first + (mask ^ 1 << atom), first + mask)
            for mask in range(1 << atoms)
            for atom in bits(mask)
        ]
    for lower, mask, upper, image in arrows:
        scene.connect(system.offsets[lower] + mask, system.offsets[upper] + image, dotted=True)
    return scene


def forest(system: System, labels: bool) -> Scene:
    """The dual picture: a band of atoms for each component, and a line from each to its parents.

    A trivial component has no atoms, and shows as a ring.
    """
    widths = [max(atoms - 1, 0) * STEP + 2 * BOX_PADDING * bool(atoms) for atoms in system.atoms]
    levels, xs = _layers(system.covers, widths, STEP)
    ys = [level * STEP * (1.2 if system.linear else 1.7) for level in levels]
    scene = Scene()
    first, anchors = [], []
    for x, y, width, atoms in zip(xs, ys, widths, system.atoms, strict=True):
        anchors.append(len(scene.dots))
        scene.dots.append(Dot(x, y + BOX_PADDING, "hidden") if atoms else Dot(x, y, "hollow"))
        first.append(len(scene.dots))
        row = [(x + (j - (atoms - 1) / 2) * STEP, y) for j in range(atoms)]
        scene.add_dots(row, 0 if labels else None)
        if atoms:
            scene.boxes.append(Box(x - width / 2, y - BOX_PADDING, width, 2 * BOX_PADDING))
    for upper, lowers in enumerate(system.covers):
        for lower in lowers:
            parents = system.edges.get((lower, upper), ())
            ends = [(first[lower] + parent, first[upper] + j) for j, parent in enumerate(parents)]
            for start, end in ends or [(anchors[lower], anchors[upper])]:
                if levels[upper] == levels[lower] + 1:
                    scene.lines.append(Line(start, end, dotted=not parents))
                else:
                    scene.connect(start, end, dotted=not parents)
    return scene
