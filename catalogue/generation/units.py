"""The work of a build, cut into independent units.

A unit is a run of consecutive lattices of one size, with every system over them. Units come in
the order of IDs: by the size of the lattice, and then by its code.
"""

import json
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from catalogue.generation import batches, excess, walks
from catalogue.generation.walks import Code, Record, Stretch, Walker
from catalogue.ibsl.system import bits

Columns = list[tuple[int | str, ...]]

# These cut the work into units, whose positions are stored: changing them needs a migration.
ROOT_DEPTH = 3
SPECTRUM_ROOT_DEPTH = 5
ROOTS_PER_UNIT = 16
# From this size, counting by excess repays loading the compiled kernel.
_COMPILED_SPECTRUM = 12


class Unit(NamedTuple):
    n: int
    lattice_size: int
    roots: tuple[Code, ...]
    keep: bool = False
    """Whether to return the rows, or only the counts."""

    def walkers(self, compiled: bool) -> Iterator[Walker]:
        """One walker, started at each root in turn. Its counts add up."""
        walker = Walker(walks.compiles(compiled))
        for root in self.roots:
            yield walker.start(Stretch(self.n, self.lattice_size, root, chains=True))


class Tally(NamedTuple):
    lattices: int
    algebras: int
    linear: int
    injective: int


class Harvest(NamedTuple):
    """What a unit found. Rows are held column by column, which is cheaper to send."""

    lattice_size: int
    tally: Tally
    lattices: Columns
    """Covers, automorphisms, height, width, distributive, modular: only for lattices of size n."""
    algebras: Columns
    """For the non-linear algebras: the position of the lattice in the unit, maps, automorphisms,
    injective, component sizes, trivial components."""


def units(n: int, keep: bool) -> Iterator[Unit]:
    for size in range(1, n + 1):
        for roots in walks.root_groups(size, ROOT_DEPTH, ROOTS_PER_UNIT):
            yield Unit(n, size, roots, keep)


def _tally(walker: Walker) -> Tally:
    return Tally(*[int(getattr(walker.walk, name)) for name in Tally._fields])


@cache
def _mask_text(mask: int) -> str:
    return f"[{','.join(map(str, bits(mask)))}]"


@lru_cache(maxsize=8192)
def _maps_text(maps: Record) -> str:
    return json.dumps(walks.maps_of((0, *maps), 0), separators=(",", ":"))


@lru_cache(maxsize=8192)
def _sizes_columns(packed: int, size: int) -> tuple[str, int]:
    atoms = walks.atoms_of((packed,), size)
    return "-".join([str(1 << count) for count in atoms]), atoms.count(0)


def _semilattices(unit: Unit, walkers: Iterator[Walker]) -> Harvest:
    """The bulk of a size: with no excess, each lattice is one algebra."""
    n = unit.n
    records = [
        record
        for walker in walkers
        for values in walker.batches(batches.put_features)
        for record in zip(*[iter(values)] * (n + 5), strict=True)
    ]
    covers = tuple([f"[{','.join(map(_mask_text, record[:n]))}]" for record in records])
    features = list(zip(*records, strict=True))[n:]
    linear = int(features[2][-1] == 1)  # The chain has the greatest code, so it is last.
    count = len(records) - linear
    algebras: Columns = [tuple(range(count)), ("[]",) * count, features[0][:count], (1,) * count]
    algebras += [("-".join("1" * n),) * count, (n,) * count]
    tally = Tally(len(records), len(records), linear, len(records))
    return Harvest(n, tally, [covers, *features], algebras)


def harvest(unit: Unit) -> Harvest:
    """Do one unit, making every algebra in it."""
    size = unit.lattice_size
    walkers = unit.walkers(unit.n >= walks.COMPILED_SIZE)
    if not unit.keep:
        for walker in walkers:
            walker.skip()
        return Harvest(size, _tally(walker), [], [])
    if size == unit.n:
        return _semilattices(unit, walkers)

    chain = tuple([(1 << i) - 1 for i in range(size)])
    linear = injectives = 0
    rows = []
    for walker in walkers:
        for lattice, automorphisms, injective, record in walker.take():
            injectives += injective
            if record[1 : size + 1] == chain:
                linear += 1
            else:
                maps, sizes = _maps_text(record[size + 1 :]), _sizes_columns(record[0], size)
                rows.append((lattice - 1, maps, automorphisms, injective, *sizes))
    tally = Tally(int(walker.walk.lattices), len(rows) + linear, linear, injectives)
    return Harvest(size, tally, [], list(zip(*rows, strict=True)))


def spectrum_units(n: int) -> Iterator[Unit]:
    for size in range(1, n - 2):
        for roots in walks.root_groups(size, SPECTRUM_ROOT_DEPTH, ROOTS_PER_UNIT):
            yield Unit(n, size, roots)


def count_by_excess(unit: Unit) -> dict[int, Tally]:
    """The counts of a unit at its own excess and, over the largest lattices, at an excess of 2."""
    size, own = unit.lattice_size, unit.n - unit.lattice_size
    for walker in unit.walkers(unit.n >= _COMPILED_SPECTRUM):
        walker.call(excess.count_by_excess, own == 3)
    found = {own: _tally(walker)}
    if own == 3:
        # One algebra of excess 2 is linear. Only 2-2, which the point gives, is injective.
        chain = int(found[own].linear > 0)
        found[2] = Tally(0, int(walker.walk.marked), chain, int(size == 1))
    return found
