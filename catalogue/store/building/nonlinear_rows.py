"""The rows of the non-linear algebras, numbered as their units come in."""

from collections.abc import Sequence
from itertools import count, repeat

from catalogue.generation.units import Harvest
from catalogue.linear.ranking import ranking

NON_LINEAR_COLUMNS = (
    "n",
    "number",
    "linear",
    "lattice_size",
    "lattice_number",
    "maps",
    "automorphisms",
    "injective",
    "component_sizes",
    "trivial_components",
)

Rows = Sequence[tuple[object, ...]]


class Numbering:
    """Turns the harvests of a size, taken in order, into rows with their final numbers."""

    def __init__(self, n: int) -> None:
        self.n = n
        self.units = 0
        self.algebras = ranking(n).count
        self.lattices = [0] * (n + 1)

    def skip(self, lattice_size: int, lattices: int, algebras: int, linear: int) -> None:
        self.units += 1
        self.algebras += algebras - linear
        self.lattices[lattice_size] += lattices

    def rows(self, found: Harvest) -> tuple[Rows, Rows]:
        """The rows of `lattices`, and those of `algebras` as in NON_LINEAR_COLUMNS."""
        size, first = found.lattice_size, self.lattices[found.lattice_size] + 1
        lattices: Rows = []
        algebras: Rows = []
        if found.lattices:
            lattices = list(zip(repeat(size), count(first), *found.lattices))
        if found.algebras:
            numbers = [first + int(position) for position in found.algebras[0]]
            keys = repeat(self.n), count(self.algebras + 1), repeat(0), repeat(size)
            algebras = list(zip(*keys, numbers, *found.algebras[1:], strict=False))
        self.skip(size, *found.tally[:3])
        return lattices, algebras
