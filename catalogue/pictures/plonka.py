"""The Płonka picture: each component is a shaded Hasse diagram, and the homomorphisms are dotted.

An element is an index, which names its component, with a bit mask of that component's atoms. Dot x
of the scene is the element x of the Płonka sum. The steps are:

1. Choose which pairs of an element and its image get a line (`_arrows`).
2. Place the components so that each of those lines leads upward (`_chain_origins` for a linear
   algebra, and `_lattice_origins` for any other).
3. Permute the atoms of each small component to lessen the crossings (`_untangled_orders`).
4. Shade the components, and bend the lines that would graze a dot.

`homomorphisms.py` then adds arrowheads and colours.

A homomorphism preserves joins and 0, so the images of the atoms determine it. Only atoms have
lines, and an atom that goes to the bottom has none. With a line for every element, different
homomorphisms would look alike. Two kinds of homomorphism leave no choice, and are one line each:
that onto a trivial component, and that from a component of two elements.
"""

from collections.abc import Callable, Iterator, Sequence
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

_SHADE_PADDING = 3.5
_MOST_PERMUTED_ATOMS = 4
# A line rises by at least this share of its width.
_LEAST_SLOPE = 0.3

AtomOrder = tuple[int, ...]
"""For each atom of a component, its position from the left."""


def fits(system: System) -> bool:
    """Whether the algebra is within the limits of this picture."""
    return system.size <= HASSE_SIZE and max(system.sizes) <= HASSE_COMPONENT


def index_symmetries(system: System) -> Iterator[list[int]]:
    """How each automorphism of the algebra permutes its components."""
    index_of = [index for index, size in enumerate(system.sizes) for _ in range(size)]
    for automorphism in automorphisms(system):
        yield [index_of[automorphism[bottom]] for bottom in system.offsets[:-1]]


@cache
def _cube(order: AtomOrder) -> list[Point]:
    """The place of each element of a Boolean algebra, by its mask. The bottom is the origin."""

    def from_the_left(mask: int) -> tuple[int, int]:
        positions = [order[atom] for atom in bits(mask)]
        return sum(positions), sum(1 << position for position in positions)

    atoms = len(order)
    rise = STEP * (1.0 if atoms < 4 else 0.4 * atoms)
    spacing = STEP * (1.5 if atoms == 2 else 1.1)
    points = {}
    for rank in range(atoms + 1):
        row = [mask for mask in range(1 << atoms) if mask.bit_count() == rank]
        for position, mask in enumerate(sorted(row, key=from_the_left)):
            points[mask] = (position - (len(row) - 1) / 2) * spacing, rank * rise
    return [points[mask] for mask in range(1 << atoms)]


class _Outline(NamedTuple):
    """The measures of a component, which do not depend on the order of its atoms."""

    width: float
    height: float
    heights: list[float]
    """How far each element lies above the bottom."""

    @staticmethod
    @cache
    def of(atoms: int) -> "_Outline":
        xs, ys = zip(*_cube(tuple(range(atoms))), strict=True)
        return _Outline(2 * max(xs), ys[-1], list(ys))


class _Arrow(NamedTuple):
    """A line from the element `mask` of a component to the element `image` of one above it."""

    lower: int
    mask: int
    upper: int
    image: int
    is_bar: bool = False
    """It stands for the only homomorphism that there can be, and not for one of its values."""


def _arrows(system: System) -> Iterator[_Arrow]:
    """The lines that show the homomorphism along each cover of the indices."""
    for upper, lowers in enumerate(system.covers):
        for lower in lowers:
            top = system.sizes[lower] - 1
            if not system.atoms[upper]:
                yield _Arrow(lower, top, upper, 0)
            elif system.atoms[lower] == 1 and not system.linear:
                # Lines from top to top would cross the components in between.
                yield _Arrow(lower, top, upper, 0, is_bar=True)
            else:
                for atom in range(system.atoms[lower]):
                    if image := system.lift(lower, upper, 1 << atom):
                        yield _Arrow(lower, 1 << atom, upper, image)


def _chain_origins(system: System, arrows: Sequence[_Arrow]) -> list[Point]:
    """Where the bottom of each component goes, in a linear algebra.

    The chain climbs to the right, which keeps its homomorphisms apart from its components. A
    trivial component stands straight above the one before it.
    """
    outlines = [_Outline.of(atoms) for atoms in system.atoms]
    xs, ys = [0.0] * len(outlines), [0.0] * len(outlines)
    for lower, mask, upper, image, _ in arrows:
        below, above = outlines[lower], outlines[upper]
        if system.atoms[upper]:
            across = (below.width + above.width) / 2 + 1.3 * STEP
            rise = max(0.6 * STEP, _LEAST_SLOPE * across)
        else:
            across, rise = 0.0, STEP
        xs[upper] = xs[lower] + across
        for_the_middle_to_rise = ys[lower] + (below.height - above.height) / 2 + 0.6 * STEP
        for_the_line_to_rise = ys[lower] + below.heights[mask] - above.heights[image] + rise
        ys[upper] = max(ys[upper], for_the_middle_to_rise, for_the_line_to_rise)
    return list(zip(xs, ys, strict=True))


def _lattice_origins(system: System, arrows: Sequence[_Arrow]) -> list[Point]:
    """Where the bottom of each component goes, in a non-linear algebra.

    `layers.py` gives each component a level and an x. The components of a level have their middles
    at one height, which is the least that meets the demands of the levels below.
    """
    outlines = [_Outline.of(atoms) for atoms in system.atoms]
    gap = STEP * (3.0 if any(system.atoms[1:]) else 1.5)
    widths = [outline.width for outline in outlines]
    heights = [outline.height for outline in outlines]
    levels, xs = arrange(system.covers, widths, gap, index_symmetries(system))
    ys = [0.0] * len(outlines)

    def for_the_line_to_rise(arrow: _Arrow) -> float:
        lower, mask, upper, image, _ = arrow
        least_rise = (0.6 if system.atoms[upper] else 1.1) * STEP
        rise = max(least_rise, _LEAST_SLOPE * abs(xs[upper] - xs[lower]))
        origin = ys[lower] + outlines[lower].heights[mask] - outlines[upper].heights[image]
        return origin + heights[upper] / 2 + rise

    for level in sorted(set(levels))[1:]:
        members = [index for index, its_level in enumerate(levels) if its_level == level]
        demands = [for_the_line_to_rise(arrow) for arrow in arrows if levels[arrow.upper] == level]
        for lower, lower_level in enumerate(levels):
            if lower_level >= level:
                continue
            # The middles rise from level to level, and a component clears any that is under it.
            lower_middle = ys[lower] + heights[lower] / 2
            demands.append(lower_middle + STEP * min(1.0, 1.3 * (level - lower_level)))
            for upper in members:
                if abs(xs[upper] - xs[lower]) < (widths[upper] + widths[lower]) / 2 + STEP:
                    demands.append(ys[lower] + heights[lower] + 1.1 * STEP + heights[upper] / 2)
        middle = max(demands)
        for index in members:
            ys[index] = middle - heights[index] / 2
    return list(zip(xs, ys, strict=True))


def _component_lines(system: System) -> list[Line]:
    """The covers within the components. An element covers those that have one atom less."""
    return [
        Line(bottom + (mask ^ 1 << atom), bottom + mask)
        for bottom, size in zip(system.offsets, system.sizes, strict=False)
        for mask in range(size)
        for atom in bits(mask)
    ]


def _arrow_line(system: System, arrow: _Arrow) -> Line:
    start = system.offsets[arrow.lower] + arrow.mask
    end = system.offsets[arrow.upper] + arrow.image
    return Line(start, end, dotted=not arrow.is_bar, bar=arrow.is_bar)


class _Tangle(NamedTuple):
    """How hard the homomorphisms are to follow. The first field counts first."""

    crossings_and_grazes: int
    slant: int


def _tangle(scene: Scene, first_arrow: int) -> _Tangle:
    arrows = scene.lines[first_arrow:]
    slant = sum((scene.dots[line.start].x - scene.dots[line.end].x) ** 2 for line in arrows)
    return _Tangle(crossings(scene, first_arrow) + grazes(scene, first_arrow), round(slant))


def _untangled_orders(
    system: System, orders: list[AtomOrder], tangle: Callable[[list[AtomOrder], int], _Tangle]
) -> list[AtomOrder]:
    """Go up through the components once, and give each the order with the least tangle.

    `tangle(orders, index)` judges the lines as far up as a component. In a chain, the lines into a
    component decide its order, and those further up only break ties. So chains that begin alike
    are drawn alike, and the eye goes to where they differ.
    """
    top = len(system.atoms) - 1
    for index in sorted({index for edge in system.edges for index in edge}):
        if not 1 < system.atoms[index] <= _MOST_PERMUTED_ATOMS:
            continue
        before, after = orders[:index], orders[index + 1 :]
        choices = [[*before, order, *after] for order in permutations(orders[index])]
        for last in sorted({max(index, 1), top}) if system.linear else [top]:
            tangles = [tangle(choice, last) for choice in choices]
            least = min(tangles)
            choices = [choice for choice, its in zip(choices, tangles, strict=True) if its == least]
            if len(choices) == 1:
                break
        orders = choices[0]
    return orders


def _free_lines(system: System, scene: Scene) -> set[int]:
    """The lines that may bend just to avoid others. Parallel lines are clearer left straight."""
    if system.linear:
        return set()
    return {
        number
        for number, line in enumerate(scene.lines)
        if not system.edges or scene.dots[line.start].x == scene.dots[line.end].x
    }


def plonka(system: System, labels: Sequence[str] | None) -> Scene:
    """The picture, with a label for each element if any are given.

    The lines within the components come before those of the homomorphisms.
    """
    if not fits(system):
        raise LimitError(
            f"Płonka pictures stop at size {HASSE_SIZE} and at components of size "
            f"{HASSE_COMPONENT}: draw the forest of atoms with --dual"
        )
    arrows = list(_arrows(system))
    origins = _chain_origins(system, arrows) if system.linear else _lattice_origins(system, arrows)
    lines = _component_lines(system)
    first_arrow = len(lines)
    lines += [_arrow_line(system, arrow) for arrow in arrows]
    zoom = zoom_for(labels)

    def drawn(orders: list[AtomOrder]) -> Scene:
        points = [
            (zoom * (x0 + x), zoom * (y0 + y))
            for (x0, y0), order in zip(origins, orders, strict=True)
            for x, y in _cube(order)
        ]
        scene = Scene(lines=list(lines))
        scene.add_dots(points, labels)
        return scene

    def tangle(orders: list[AtomOrder], last: int) -> _Tangle:
        scene, end = drawn(orders), system.offsets[last + 1]
        part = Scene(scene.dots[:end], [line for line in lines if line.end < end])
        return _tangle(part, sum(line.end < end for line in lines[:first_arrow]))

    orders = [tuple(range(atoms)) for atoms in system.atoms]
    if len(lines) <= COUNTED_LINES:
        orders = _untangled_orders(system, orders, tangle)
    scene = drawn(orders)
    for bottom, size in zip(system.offsets, system.sizes, strict=False):
        points = [dot.centre for dot in scene.dots[bottom : bottom + size]]
        scene.shades.append(Shade.around(points, scene.dots[0].radius + _SHADE_PADDING))
    route(scene, _free_lines(system, scene), first_arrow)
    return scene
