"""Hasse diagrams: of an algebra's join, and of any other bounded order."""

from collections.abc import Sequence

from catalogue.errors import LimitError
from catalogue.ibsl.isomorphism import automorphisms
from catalogue.ibsl.system import Covers, System, lower_covers
from catalogue.limits import HASSE_SIZE
from catalogue.pictures.layers import arrange
from catalogue.pictures.routing import route
from catalogue.pictures.scene import STEP, Line, Scene, zoom_for


def hasse(covers: Covers, labels: Sequence[str] | None) -> Scene:
    step = STEP * zoom_for(labels)
    bare = System(covers, (0,) * len(covers), ())
    levels, xs = arrange(covers, [0.0] * len(covers), 1.5 * step, automorphisms(bare))
    edges = [(lower, upper) for upper, lowers in enumerate(covers) for lower in lowers]
    slant = max((abs(xs[a] - xs[b]) / (levels[b] - levels[a]) for a, b in edges), default=0.0)
    # Members half a level apart are not kept apart sideways.
    rise = max(step * (1.3 if any(level % 1 for level in levels) else 1.0), 0.4 * slant)
    scene = Scene(lines=[Line(*edge) for edge in edges])
    scene.add_dots([(x, rise * level) for x, level in zip(xs, levels, strict=True)], labels)
    route(scene, {i for i, (a, b) in enumerate(edges) if levels[b] > levels[a] + 1})
    return scene


def inclusions(sets: Sequence[int]) -> Covers:
    """The covers among bit masks, each of which comes after its subsets."""
    return lower_covers(
        [sum(1 << j for j in range(i) if not sets[j] & ~each) for i, each in enumerate(sets)]
    )


def join_order(system: System, labels: Sequence[str] | None) -> Scene:
    if system.size > HASSE_SIZE:
        raise LimitError(
            f"Hasse diagrams stop at size {HASSE_SIZE}: draw the forest of atoms with --dual"
        )
    return hasse(inclusions([~code for code in system.codes]), labels)
