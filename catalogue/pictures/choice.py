"""Whether the Płonka picture of an algebra is clear, or a tangle that its forest would undo."""

from collections.abc import Sequence

from catalogue.ibsl.system import System
from catalogue.pictures.forests import forest
from catalogue.pictures.plonka import fits, is_lean, plonka
from catalogue.pictures.routing import crossings
from catalogue.pictures.scene import Scene

_CLEAR_COMPONENT = 16
_CLEAR_SIZE = 64
_TANGLE = 8


def clear_plonka(system: System, labels: Sequence[str] | None) -> Scene | None:
    """The forest has no names for most elements, so a picture with labels is given up less soon."""
    largest = max(system.sizes)
    # With no more than two elements in a component, both pictures have the same lines.
    if not fits(system) or largest > (2 if system.size > _CLEAR_SIZE else _CLEAR_COMPONENT):
        return None
    scene = plonka(system, labels)
    if labels or largest <= 2 or not system.edges or not is_lean(system):
        return scene
    tangle = crossings(scene, sum(not (line.dotted or line.bar) for line in scene.lines))
    return None if tangle >= _TANGLE and tangle >= 2 * crossings(forest(system, None)) else scene
