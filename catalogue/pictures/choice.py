"""Decide whether the Płonka picture of an algebra is clear, or its forest of atoms is better.

This matters only where the user asked for no particular picture. The thresholds were chosen by eye.
"""

from collections.abc import Sequence

from catalogue.ibsl.system import System
from catalogue.pictures.forests import forest
from catalogue.pictures.plonka import fits, plonka
from catalogue.pictures.routing import crossings
from catalogue.pictures.scene import Scene

_LARGEST_CLEAR_COMPONENT = 16
_LARGEST_CLEAR_ALGEBRA = 64
_CROSSINGS_OF_A_TANGLE = 8
# A chain is always clear if its homomorphisms start from no more elements than this.
_SMALL_CHAIN = 12


def _is_tangle(system: System, scene: Scene) -> bool:
    """Whether the homomorphisms cross many lines, and the forest would halve the crossings."""
    # The lines within the components come first, and their own crossings are familiar ones.
    within_components = sum(not (line.dotted or line.bar) for line in scene.lines)
    crossed = crossings(scene, first=within_components)
    return crossed >= _CROSSINGS_OF_A_TANGLE and crossed >= 2 * crossings(forest(system, None))


def clear_plonka(system: System, labels: Sequence[str] | None) -> Scene | None:
    """The Płonka picture, or None if the forest should be drawn in its place."""
    if not fits(system):
        return None
    largest = max(system.sizes)
    if largest <= 2:
        # The forest would have the same lines between the components.
        return plonka(system, labels)
    if largest > _LARGEST_CLEAR_COMPONENT or system.size > _LARGEST_CLEAR_ALGEBRA:
        return None
    scene = plonka(system, labels)
    # The forest has no place for the labels of most elements, so labels are worth a tangle.
    mapped_elements = sum(system.sizes[lower] for lower, _ in system.edges)
    if labels or not system.edges or (system.linear and mapped_elements <= _SMALL_CHAIN):
        return scene
    return None if _is_tangle(system, scene) else scene
