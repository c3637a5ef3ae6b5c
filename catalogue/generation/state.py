"""The state of a walk through the lattices of one size and the systems over them.

The modules `lattices`, `systems`, `excess` and `batches` are the kernel. They keep to the subset
of Python that Numba compiles, and also run as they stand. So they allocate nothing, write
recursion as loops, and keep all that they know here, where Numba sees one record.
"""

from dataclasses import dataclass, field
from typing import Any

# A mask of indices or of atoms fits 63 bits, and no component has more than 5 atoms.
WIDEST = 64
# The length of a row in the tables below, which is more than any generated lattice has elements.
ROW = 20
MOST_ATOMS = 5
MOST_CELLS = 512
MOST_NODES = 128
# Eight parallel chains of two have the most of any lattice of up to 18 elements.
MOST_SYMMETRIES = 40_320
BATCH = 2**14


def _array(length: int, kind: str = "int64", filled: bool = True) -> Any:
    """A list in plain Python, and an array of this type in the record."""
    return field(
        default_factory=lambda: [0] * (length * filled), metadata={"array": (kind, length)}
    )


# Nothing compares or prints a walk, and with so many fields those methods are slow to make.
@dataclass(slots=True, eq=False, repr=False)
class Walk:
    # What is asked for.
    size: int = 0
    floor: int = 0
    """The elements before this one keep the down-sets with which the walk starts."""
    start: list[int] = _array(WIDEST)
    chains: int = 0
    """Whether the chain, which comes last, takes part."""
    excess: int = 0
    fewest_trivial: int = 0
    most_trivial: int = 0

    # The lattice in hand. `twins` marks each element that can swap with the one before it.
    below: list[int] = _array(WIDEST)
    down: list[int] = _array(WIDEST)
    twins: int = 0
    symmetries: int = 0
    """The number of automorphisms that keep twins in order. The first is the identity."""
    symmetry: list[int] = _array(MOST_SYMMETRIES * ROW, "int8", filled=False)

    # The search for lattices. The options of element x run from ends[x - 1] to ends[x].
    depth: int = 0
    options: list[int] = _array(2**18, "int32", filled=False)
    ends: list[int] = _array(ROW)
    cursor: list[int] = _array(ROW)
    alike: list[int] = _array(ROW)

    # The test of leastness, with a row for each run of twins that it has placed.
    first: list[int] = _array(ROW)
    ties: list[int] = _array(ROW)
    placed: list[int] = _array(ROW)
    starts: list[int] = _array(ROW)
    cells: list[int] = _array((ROW + MOST_NODES) * ROW)
    """At the first position of each cell, its members. The rows of the nodes follow."""
    nodes: int = 0
    node_placed: list[int] = _array(MOST_NODES)
    node_starts: list[int] = _array(MOST_NODES)
    node_target: list[int] = _array(MOST_NODES)
    node_length: list[int] = _array(MOST_NODES)

    # The numbers of atoms in hand, and the symmetries that keep them.
    stage: int = 0
    atoms: list[int] = _array(WIDEST)
    support: int = 0
    spare: int = 0
    stabilisers: int = 0
    stabiliser: list[int] = _array(MOST_SYMMETRIES, "int32", filled=False)

    # The maps in hand, with a cell for each entry. Atoms are numbered across all indices.
    first_atom: list[int] = _array(WIDEST + 1)
    ancestors: list[int] = _array(WIDEST)
    first_cell: list[int] = _array(ROW)
    cell_count: int = 0
    value: list[int] = _array(MOST_CELLS)
    lower: list[int] = _array(MOST_CELLS)
    upper: list[int] = _array(MOST_CELLS)
    column: list[int] = _array(MOST_CELLS)
    span: list[int] = _array(MOST_CELLS)
    lineage: list[int] = _array(MOST_CELLS)
    tied: list[int] = _array(MOST_CELLS)
    matches: int = 0
    same: int = 0
    """Marks each index that can swap with the one before it, atom for atom."""

    # The test of least maps.
    source: list[int] = _array(ROW)
    shuffle: list[int] = _array(ROW)
    number: list[int] = _array(WIDEST)
    shuffles: list[int] = _array(120 * MOST_ATOMS)
    """The permutations of five atoms. The first a! of them move only the first a atoms."""

    # What has been met.
    lattices: int = 0
    algebras: int = 0
    linear: int = 0
    injective: int = 0
    marked: int = 0
    steps: int = 0
    used: int = 0
    out: list[int] = _array(BATCH, filled=False)
    scratch: list[int] = _array(4 * WIDEST)


def popcount(mask: int) -> int:
    return mask.bit_count()


def highest(mask: int) -> int:
    return mask.bit_length() - 1


def lowest(mask: int) -> int:
    return (mask & -mask).bit_length() - 1
