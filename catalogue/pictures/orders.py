"""Hasse diagrams with a dot for each member: of an algebra's join, or of any bounded order."""

from collections.abc import Iterable, Sequence

from catalogue.errors import LimitError
from catalogue.ibsl.isomorphism import automorphisms
from catalogue.ibsl.system import Covers, System, lower_covers
from catalogue.limits import HASSE_SIZE
from catalogue.pictures.layers import arrange
from catalogue.pictures.routing import route
from catalogue.pictures.scene import STEP, Line, Scene, zoom_for


def order_symmetries(covers: Covers) -> Iterable[Sequence[int]]:
    """The automorphisms of a lattice, which are those of the system with no atoms on it."""
    return automorphisms(System(covers, (0,) * len(covers), ()))


def hasse(covers: Covers, labels: Sequence[str] | None) -> Scene:
    """Dot x is the member x, and each cover is a line that leads upward."""
    step = STEP * zoom_for(labels)
    levels, xs = arrange(covers, [0.0] * len(covers), 1.5 * step, order_symmetries(covers))
    edges = [(lower, upper) for upper, lowers in enumerate(covers) for lower in lowers]
    # Members half a level apart are not kept apart sideways, so they need more height.
    has_half_levels = any(level % 1 for level in levels)
    level_height = 1.3 * step if has_half_levels else step
    # The levels also part far enough that no line is nearly flat.
    for lower, upper in edges:
        width_per_level = abs(xs[lower] - xs[upper]) / (levels[upper] - levels[lower])
        level_height = max(level_height, 0.4 * width_per_level)
    scene = Scene(lines=[Line(lower, upper) for lower, upper in edges])
    scene.add_dots([(x, level_height * level) for x, level in zip(xs, levels, strict=True)], labels)
    long_lines = {
        number for number, (lower, upper) in enumerate(edges) if levels[upper] > levels[lower] + 1
    }
    route(scene, free=long_lines)
    return scene


def inclusions(sets: Sequence[int]) -> Covers:
    """The covers of the inclusion order on bit masks, each of which comes after its subsets."""
    subsets = [
        sum(1 << earlier for earlier in range(position) if not sets[earlier] & ~mask)
        for position, mask in enumerate(sets)
    ]
    return lower_covers(subsets)


def join_order(system: System, labels: Sequence[str] | None) -> Scene:
    """The Hasse diagram of the order in which x ≤ y means x ∨ y = y."""
    if system.size > HASSE_SIZE:
        raise LimitError(
            f"Hasse diagrams stop at size {HASSE_SIZE}: draw the forest of atoms with --dual"
        )
    # The join is the intersection of codes, so the order is the inclusion of their complements.
    return hasse(inclusions([~code for code in system.codes]), labels)
