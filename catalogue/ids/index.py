"""The shipped index: any non-linear ID within it, by a short walk from a checkpoint."""

import io
from bisect import bisect_right
from collections.abc import Iterator
from functools import cache, cached_property, lru_cache
from importlib.resources import files
from itertools import accumulate
from random import Random
from typing import TYPE_CHECKING, NamedTuple

from catalogue.errors import StoreError, summary
from catalogue.generation import walks
from catalogue.generation.walks import Found, Stretch, Walker
from catalogue.ibsl.system import System
from catalogue.ids.checkpoints import SMALLEST, Packed, most_components
from catalogue.limits import FEW_COMPONENTS_SIZE
from catalogue.linear.ranking import ranking
from catalogue.progress import Progress

if TYPE_CHECKING:
    from zipfile import ZipFile

# After this many steps in plain Python, loading the compiled kernel would have been quicker.
_PLAIN_STEPS = 250_000
# The steps that this process has walked so far. It is a list so that methods can add to it.
_walked = [0]


def damaged(cause: str) -> StoreError:
    return StoreError(f"the shipped index is damaged ({cause}): install ibsl-catalogue again")


def _read(name: str) -> bytes:
    return files("catalogue.data").joinpath(name).read_bytes()


@cache
def _archive() -> "ZipFile":
    # These load OpenSSL and the compressors, which a linear count does without.
    import hashlib
    from zipfile import ZipFile

    try:
        data, digest = _read("index.zip"), _read("index.sha256")
    except (OSError, ImportError) as error:
        raise damaged(summary(error)) from None
    if not digest.startswith(hashlib.sha256(data).hexdigest().encode()):
        raise damaged("index.zip does not have its digest")
    return ZipFile(io.BytesIO(data))


class _BlockTotals(NamedTuple):
    segments: int
    algebras: int
    injective: int


@cache
def _directory() -> dict[tuple[int, int], _BlockTotals]:
    """The totals of each stored block, by its size and its number of components."""
    _header, *lines = _archive().read("blocks.csv").split()
    rows = [map(int, line.split(b",")) for line in lines]
    return {(n, components): _BlockTotals(*totals) for n, components, *totals in rows}


@lru_cache(maxsize=64)
def _checkpoints(n: int, components: int) -> Packed:
    return Packed(_archive().read(f"{n}-{components}"), _directory()[n, components].segments)


class Block:
    """The non-linear algebras of size n with so many components. Ranks start at 0."""

    def __init__(self, n: int, components: int, first: int) -> None:
        self.n, self.components, self.first = n, components, first
        # With one element more than components there is one algebra for each lattice, and none is
        # injective. So that block is not stored, and borrows the checkpoints of the lattices.
        self._borrows = components == n - 1
        self._key = (components if self._borrows else n), components
        self.segments, self.count, injective = _directory()[self._key]
        self.injective = 0 if self._borrows else injective

    @property
    def checkpoints(self) -> Packed:
        return _checkpoints(*self._key)

    @cached_property
    def starts(self) -> list[int]:
        """The rank at which each segment starts, and then the count."""
        return list(accumulate(self.checkpoints.column(-2), initial=0))

    @cached_property
    def injective_starts(self) -> list[int]:
        """The same among the injective algebras."""
        counts = self.checkpoints.column(-1) if self.injective else [0] * self.segments
        return list(accumulate(counts, initial=0))

    def stretch(self, segment: int, count: int) -> Stretch:
        code, atoms, _, _ = self.checkpoints[segment]
        return Stretch(self.n, self.components, code[:-1], atoms, count)

    def _place(self, segment: int) -> tuple[walks.Code, int]:
        """Where a segment starts, as a key that increases along the walk."""
        code, atoms, _, _ = self.checkpoints[segment]
        return code, -atoms

    def _place_of(self, record: walks.Record) -> tuple[walks.Code, int]:
        """The same key for an algebra. Borrowed checkpoints have no atoms."""
        atoms, code = record[0], record[1 : self.components + 1]
        return code, 0 if self._borrows else -atoms

    def walk(self, segment: int) -> list[Found]:
        """The algebras of a segment, once the walk is seen to end at the next checkpoint."""
        count = self.starts[segment + 1] - self.starts[segment]
        walker = Walker(walks.compiles(_walked[0] > _PLAIN_STEPS))
        try:
            found = list(walker.start(self.stretch(segment, count + 1)).take())
        except (ValueError, IndexError):
            found = []
        _walked[0] += int(walker.walk.steps) + 2 * count
        ends = [self._place(i) for i in (segment, segment + 1) if i < self.segments]
        injective = self.injective_starts[segment + 1] - self.injective_starts[segment]
        if (
            len(found) < count
            or [self._place_of(algebra.record) for algebra in found[::count]] != ends
            or sum(algebra.injective for algebra in found[:count]) != injective
        ):
            raise damaged(
                f"checkpoint {segment + 1} of size {self.n}, {self.components} components"
            )
        return found[:count]

    def locate(self, system: System) -> tuple[int, int]:
        """The segment that holds a representative, and its place there."""
        record = walks.record_of(system)
        segment = bisect_right(range(self.segments), self._place_of(record), key=self._place) - 1
        for place, found in enumerate(walked(self, max(segment, 0))):
            if found.record == record:
                return segment, place
        raise damaged(f"an algebra of size {self.n} is missing")

    def unrank(self, rank: int) -> Found:
        segment = bisect_right(self.starts, rank) - 1
        return walked(self, segment)[rank - self.starts[segment]]


_small_segment = lru_cache(maxsize=256)(Block.walk)
_large_segment = lru_cache(maxsize=4)(Block.walk)


def walked(block: Block, segment: int) -> list[Found]:
    small = block.starts[segment + 1] - block.starts[segment] < 400
    return (_small_segment if small else _large_segment)(block, segment)


def _blocks(n: int) -> Iterator[Block]:
    first = ranking(n).count + 1
    for components in range(SMALLEST, most_components(n) + 1):
        yield (block := Block(n, components, first))
        first += block.count


@cache
def blocks(n: int) -> dict[int, Block]:
    """The blocks of a size by their components, in the order of IDs."""
    return {block.components: block for block in _blocks(n)}


def last_number(n: int) -> int:
    """The IDs of a size run up to this number."""
    return ranking(n).count + sum(block.count for block in blocks(n).values())


@lru_cache(maxsize=4096)
def number_of(system: System) -> int:
    """The number of a non-linear representative that is within the index."""
    block = blocks(system.size)[len(system.atoms)]
    segment, place = block.locate(system)
    return block.first + block.starts[segment] + place


def numbered(n: int, number: int) -> tuple[System, int, int]:
    """The non-linear representative with this number, the number, and its automorphisms."""
    block = next(block for block in blocks(n).values() if number < block.first + block.count)
    found = block.unrank(number - block.first)
    return walks.system_of(found.record, block.components), number, found.automorphisms


def check(progress: Progress, seed: int = 0) -> None:
    """Raise StoreError unless the digest fits, and some seeded walks at each size arrive."""
    generator, sizes = Random(seed), range(SMALLEST, FEW_COMPONENTS_SIZE + 1)
    for n in sizes:
        progress("checking the index", n - SMALLEST, len(sizes))
        filled = [block for block in blocks(n).values() if block.count]
        (block,) = generator.choices(filled, [block.segments for block in filled])
        block.walk(generator.randrange(block.segments))
