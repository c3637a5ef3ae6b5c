"""The checkpoints of the index, and how they are packed.

A block holds the non-linear algebras of one size and one number of components. A checkpoint is
the first algebra of a segment of a block, with the numbers of algebras in that segment.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from catalogue.generation.walks import Code
from catalogue.limits import FEW_COMPONENTS, FEW_COMPONENTS_SIZE, INDEXED_SIZE

SMALLEST = 4
"""The size of the smallest lattice that is no chain."""


class Checkpoint(NamedTuple):
    code: Code
    atoms: int
    """As `packed_atoms` gives them. All parent maps of a checkpoint are zero."""
    algebras: int
    """How many there are from this checkpoint to the next."""
    injective: int


def most_components(n: int) -> int:
    """The non-linear algebras of a size have IDs up to this many components."""
    if n <= INDEXED_SIZE:
        return n
    return FEW_COMPONENTS if n <= FEW_COMPONENTS_SIZE else 0


def stored_blocks(up_to: int) -> Iterator[tuple[int, int]]:
    """Size and components. An excess of 1 has one algebra for each lattice, and so no block."""
    for n in range(SMALLEST, up_to + 1):
        yield from ((n, k) for k in range(SMALLEST, most_components(n) + 1) if k != n - 1)


def pack(checkpoints: Sequence[Checkpoint]) -> bytes:
    """Column by column, which compresses well: a byte for its width, and then its numbers."""
    parts = []
    rows = [(*code, atoms, algebras, injective) for code, atoms, algebras, injective in checkpoints]
    for column in zip(*rows, strict=True):
        width = max(1, -(-max(column).bit_length() // 8))
        parts += [bytes([width]), *[value.to_bytes(width) for value in column]]
    return b"".join(parts)


class Packed:
    """Packed checkpoints, each unpacked when it is asked for."""

    def __init__(self, data: bytes, rows: int) -> None:
        self.data, self.rows, at = data, rows, 0
        self.columns: list[tuple[int, int]] = []
        while at < len(data):
            self.columns.append((at + 1, data[at]))
            at += 1 + data[at] * rows

    def __getitem__(self, row: int) -> Checkpoint:
        *code, atoms, algebras, injective = (
            int.from_bytes(self.data[at + row * width : at + (row + 1) * width])
            for at, width in self.columns
        )
        return Checkpoint(tuple(code), atoms, algebras, injective)

    def column(self, place: int) -> list[int]:
        at, width = self.columns[place]
        starts = range(at, at + self.rows * width, width)
        return [int.from_bytes(self.data[start : start + width]) for start in starts]
