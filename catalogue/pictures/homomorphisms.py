"""Make the homomorphisms of a Płonka picture easy to follow, with arrowheads and colours.

A homomorphism sends the atoms of a component to disjoint elements whose join is the top. So each
atom of the upper component lies under the image of exactly one atom of the lower: its parent.

We give the atoms of one low component, the root, different colours. Every atom above the root takes
the colour of its parent, and an arrow has the colour of the atom that it leaves. One can then see
where a composite of homomorphisms takes an atom, which is often all that tells two algebras apart.
The homomorphisms commute, so an atom with several parents gets the same colour from each.

Colour only helps: the lines alone determine the algebra, and the picture can be printed in grey.
"""

from catalogue.ibsl.system import System
from catalogue.pictures.arrows import head, trimmed
from catalogue.pictures.scene import BLACK, Line, Scene, Stroke

# These are after Okabe and Ito, for colour-blind readers. There is one for each atom of the
# largest component that a Płonka picture can have.
COLOURS = ("0060a8", "d55e00", "00805c", "a03c88", "c79000", "56b4e9")
_COLOURED_RADIUS = 3.0


def _root(system: System) -> int | None:
    """The least of the components whose atoms have arrows and are more than one, if any is."""
    branching = sorted({lower for lower, _ in system.edges if system.atoms[lower] > 1})
    if not branching:
        return None
    first, *others = branching
    is_least = all(system.below[other] >> first & 1 for other in others)
    return first if is_least else None


def atom_colours(system: System) -> dict[int, str]:
    """The colour of each atom at or above the root, by its number as an element."""
    root = _root(system)
    if root is None:
        return {}
    colours = {}
    for index, bottom in enumerate(system.offsets[:-1]):
        if system.above[root] >> index & 1:
            for atom, point in enumerate(system.points(index)):
                root_atom = system.ancestor(point, root) - system.first_atoms[root]
                colours[bottom + (1 << atom)] = COLOURS[root_atom]
    return colours


def add_colours(scene: Scene, system: System) -> None:
    """Colour the atoms of a Płonka picture and their arrows, in place."""
    colours = atom_colours(system)
    for atom, colour in colours.items():
        dot = scene.dots[atom]
        scene.dots[atom] = dot._replace(colour=colour, radius=max(dot.radius, _COLOURED_RADIUS))
    for number in atom_arrows(scene, system):
        line = scene.lines[number]
        scene.lines[number] = line._replace(colour=colours.get(line.start, BLACK))


def atom_arrows(scene: Scene, system: System) -> list[int]:
    """The numbers of the lines from an atom to its image.

    The other dotted lines lead into a trivial component, and stand for a whole homomorphism.
    """
    trivial = {system.offsets[index] for index, atoms in enumerate(system.atoms) if not atoms}
    return [
        number for number, line in enumerate(scene.lines) if line.dotted and line.end not in trivial
    ]


def arrowhead(scene: Scene, line: Line) -> Stroke:
    """A head for a line, just outside the dot at its end."""
    curve = [complex(x, y) for x, y in scene.curve(line)]
    _, control, tip = trimmed(curve, 0.0, scene.dots[line.end].radius + 0.8)
    return head(tip, control, line.colour)


def add_arrowheads(scene: Scene, system: System) -> None:
    """Give a head to each line from an atom to its image, in place."""
    scene.strokes += [arrowhead(scene, scene.lines[line]) for line in atom_arrows(scene, system)]
