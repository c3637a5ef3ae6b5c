"""The Płonka picture: each component as a shaded Hasse diagram, and the homomorphisms dotted."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import permutations
from typing import NamedTuple

from catalogue.errors import LimitError
from catalogue.ibsl.isomorphism import automorphisms
from catalogue.ibsl.system import System, bits
from catalogue.limits import HASSE_COMPONENT, HASSE_SIZE
from catalogue.pictures.layers import arrange
from catalogue.pictures.routing import COUNTED_LINES, crossings, grazes, route
from catalogue.pictures.scene import STEP, Line, Point, Scene, Shade, zoom_for

_PADDING = 3.5
# A chain shows the image of every element while that takes no more lines than this.
_MOST_LINES = 12


@cache
def _cube(order: tuple[int, ...]) -> list[Point]:
    """Where each set of atoms lies in a Boolean algebra whose atoms have these places."""
    points, atoms = {}, len(order)
    rise = STEP * (1.0 if atoms < 4 else 0.4 * atoms)
    for rank in range(atoms + 1):
        row = [mask for mask in range(1 << atoms) if mask.bit_count() == rank]
        row.sort(
            key=lambda mask: (
                sum(order[j] for j in bits(mask)),
                sum(1 << order[j] for j in bits(mask)),
            )
        )
        spacing = STEP * (1.5 if atoms == 2 else 1.1)
        for i, mask in enumerate(row):
            points[mask] = (i - (len(row) - 1) / 2) * spacing, rank * rise
    return [points[mask] for mask in range(1 << atoms)]


def fits(system: System) -> bool:
    return system.size <= HASSE_SIZE and max(system.sizes) <= HASSE_COMPONENT


def is_lean(system: System) -> bool:
    return not system.linear or sum(system.sizes[i] for i, _ in system.edges) > _MOST_LINES


def index_symmetries(system: System) -> Iterator[list[int]]:
    index = [i for i, size in enumerate(system.sizes) for _ in range(size)]
    return ([index[each[x]] for x in system.offsets[:-1]] for each in automorphisms(system))


class _Arrow(NamedTuple):
    """A lower index and a set of its atoms, with an upper index and the image there."""

    lower: int
    mask: int
    upper: int
    image: int


def _arrows(system: System, lean: bool) -> Iterator[_Arrow]:
    """A lean picture leaves out what the rest implies. Only its bars go from a top to a bottom."""
    for upper, lowers in enumerate(system.covers):
        for lower in lowers:
            size = system.sizes[lower]
            if not system.atoms[upper] or (lean and size == 2):
                yield _Arrow(lower, size - 1, upper, 0)
                continue
            for mask in [1 << j for j in range(system.atoms[lower])] if lean else range(size):
                if (image := system.lift(lower, upper, mask)) or not lean:
                    yield _Arrow(lower, mask, upper, image)


def _corners(system: System, arrows: list[_Arrow]) -> list[Point]:
    """Where the bottom of each component goes."""
    cubes = [_cube(tuple(range(atoms))) for atoms in system.atoms]
    widths = [2 * max(x for x, _ in cube) for cube in cubes]
    xs, ys = [0.0] * len(cubes), [0.0] * len(cubes)
    if system.linear:
        # A chain goes up to the right, which keeps its homomorphisms apart from its components.
        for lower, mask, upper, image in arrows:
            room = (widths[lower] + widths[upper]) / 2 + 1.3 * STEP if system.atoms[upper] else 0.0
            xs[upper] = xs[lower] + room
            # Every homomorphism leads upward, as the order of the join does.
            rise = max(0.6 * STEP, 0.3 * room) if system.atoms[upper] else STEP
            # So does the chain, however few its lines.
            middle = ys[lower] + (cubes[lower][-1][1] - cubes[upper][-1][1]) / 2 + 0.6 * STEP
            ys[upper] = max(
                ys[upper], middle, ys[lower] + cubes[lower][mask][1] - cubes[upper][image][1] + rise
            )
        return list(zip(xs, ys, strict=True))
    gap = STEP * (3.0 if any(system.atoms[1:]) else 1.5)
    levels, xs = arrange(system.covers, widths, gap, index_symmetries(system))
    tops = [cube[-1][1] for cube in cubes]
    for level in sorted(set(levels))[1:]:
        members = [i for i, each in enumerate(levels) if each == level]
        # A level's components have their middles at one height, which every line must rise to.
        middles = [
            ys[lower]
            + cubes[lower][mask][1]
            - cubes[upper][image][1]
            + tops[upper] / 2
            + max((0.6 if tops[upper] else 1.1) * STEP, 0.3 * abs(xs[upper] - xs[lower]))
            for lower, mask, upper, image in arrows
            if levels[upper] == level
        ]
        for i, earlier in enumerate(levels):
            for upper in members if earlier < level else ():
                middles.append(ys[i] + tops[i] / 2 + STEP * min(1.0, 1.3 * (level - earlier)))
                if abs(xs[upper] - xs[i]) < (widths[upper] + widths[i]) / 2 + STEP:
                    middles.append(ys[i] + tops[i] + 1.1 * STEP + tops[upper] / 2)
        for i in members:
            ys[i] = max(middles) - tops[i] / 2
    return list(zip(xs, ys, strict=True))


def plonka(system: System, labels: Sequence[str] | None) -> Scene:
    if not fits(system):
        raise LimitError(
            f"Płonka pictures stop at size {HASSE_SIZE} and at components of size "
            f"{HASSE_COMPONENT}: draw the forest of atoms with --dual"
        )
    lean = is_lean(system)
    arrows = list(_arrows(system, lean))
    zoom, corners, first = zoom_for(labels), _corners(system, arrows), system.offsets
    lines = [
        Line(first[i] + (mask ^ 1 << atom), first[i] + mask)
        for i, size in enumerate(system.sizes)
        for mask in range(size)
        for atom in bits(mask)
    ]
    solid = len(lines)
    for a, mask, b, image in arrows:
        bar = lean and system.atoms[b] > 0 and not image
        lines.append(Line(first[a] + mask, first[b] + image, not bar, bar=bar))

    def drawn(orders: list[tuple[int, ...]]) -> Scene:
        scene = Scene(lines=list(lines))
        cubes = zip(corners, map(_cube, orders), strict=True)
        scene.add_dots(
            [(zoom * (x0 + x), zoom * (y0 + y)) for (x0, y0), cube in cubes for x, y in cube],
            labels,
        )
        return scene

    def tangle(orders: list[tuple[int, ...]]) -> tuple[int, float]:
        scene = drawn(orders)
        slant = sum((scene.dots[a].x - scene.dots[b].x) ** 2 for a, b, *_ in lines[solid:])
        return crossings(scene, solid) + grazes(scene, solid), round(slant)

    orders = [tuple(range(atoms)) for atoms in system.atoms]
    mapped = sorted({i for edge in system.edges for i in edge})
    for i in mapped if len(lines) <= COUNTED_LINES else ():
        if 1 < system.atoms[i] < 5:
            orders = min(
                ([*orders[:i], each, *orders[i + 1 :]] for each in permutations(orders[i])),
                key=tangle,
            )
    scene = drawn(orders)
    for start, size in zip(first, system.sizes, strict=False):
        points = [(dot.x, dot.y) for dot in scene.dots[start : start + size]]
        scene.shades.append(Shade.around(points, scene.dots[0].radius + _PADDING))
    beside = [scene.dots[line.start].x != scene.dots[line.end].x for line in lines]
    route(
        scene,
        {i for i, line in enumerate(lines) if not (system.linear or (beside[i] and system.edges))},
        solid,
    )
    return scene
