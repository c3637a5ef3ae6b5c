"""The legend of Płonka pictures. It has a row for each convention that they use, and no other.

A new convention needs a member of `Convention`, a sample in `_sample`, and a test in `conventions`.
"""

from collections.abc import Container
from enum import Enum

from catalogue.ibsl.system import System
from catalogue.pictures.homomorphisms import COLOURS, arrowhead, atom_arrows
from catalogue.pictures.scene import BLACK, CAPTION_SIZE, Dot, Label, Line, Scene, Shade

_SAMPLE_WIDTH = 20.0
_TEXT_INDENT = 27.0
_ROW_HEIGHT = 1.3 * CAPTION_SIZE


class Convention(Enum):
    """The rows of the legend in their order, with their texts."""

    COMPONENT = "a component, which is a Boolean algebra"
    ARROW = "from an atom to its image, if not the bottom"
    COLOUR = "an arrow colours the atoms at or under its tip"
    BAR = "the only homomorphism from two elements"
    COLLAPSE = "the homomorphism onto a trivial component"


def conventions(scene: Scene, system: System) -> frozenset[Convention]:
    """Those that a Płonka picture uses. That of a Boolean algebra needs no legend."""
    if len(system.atoms) == 1:
        return frozenset()
    is_used = {
        Convention.COMPONENT: True,
        Convention.ARROW: bool(atom_arrows(scene, system)),
        Convention.COLOUR: any(dot.colour != BLACK for dot in scene.dots),
        Convention.BAR: any(line.bar for line in scene.lines),
        Convention.COLLAPSE: 0 in system.atoms,
    }
    return frozenset(convention for convention in Convention if is_used[convention])


def _sample_line(line: Line, with_head: bool = False) -> Scene:
    scene = Scene([Dot(0.0, 0.0, radius=0.0), Dot(_SAMPLE_WIDTH, 0.0, radius=0.0)], [line])
    if with_head:
        scene.strokes.append(arrowhead(scene, line))
    return scene


def _sample(convention: Convention) -> Scene:
    """What a row shows before its text. It runs to the right from the origin."""
    dotted = Line(0, 1, dotted=True)
    match convention:
        case Convention.COMPONENT:
            return Scene(shades=[Shade([(4.0, 0.0), (_SAMPLE_WIDTH - 4.0, 0.0)], 4.0)])
        case Convention.ARROW:
            return _sample_line(dotted, with_head=True)
        case Convention.COLOUR:
            both = Scene()
            for colour, y in zip(COLOURS, (2.4, -2.4), strict=False):
                both.paste(_sample_line(dotted._replace(colour=colour), with_head=True), 0.0, y)
            return both
        case Convention.BAR:
            return _sample_line(Line(0, 1, bar=True))
        case Convention.COLLAPSE:
            return _sample_line(dotted)


def legend(used: Container[Convention]) -> Scene:
    """The rows for these conventions, of which there is at least one."""
    scene = Scene()
    for row, convention in enumerate(known for known in Convention if known in used):
        y = -_ROW_HEIGHT * row
        scene.paste(_sample(convention), 0.0, y)
        scene.labels.append(Label(_TEXT_INDENT, y, convention.value, CAPTION_SIZE, starts=True))
    return scene
