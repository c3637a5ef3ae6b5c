"""The algebras of one size, cut into independent units of work.

A unit is a run of consecutive lattices of one size, with every system over them. Units come in
the order of IDs: by the size of the lattice, and then by its code.
"""

import json
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from catalogue.general import lattices
from catalogue.general.systems import Orbit, orbits

Columns = list[tuple[int | str, ...]]


class Unit(NamedTuple):
    n: int
    lattice_size: int
    roots: tuple[lattices.Code, ...]
    keep: bool
    """Whether to return the rows, or only the counts."""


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
        for roots in lattices.root_groups(size):
            yield Unit(n, size, roots, keep)


@lru_cache(maxsize=8192)
def _columns(orbit: Orbit) -> tuple[str, int, str, int]:
    maps = json.dumps(orbit.maps, separators=(",", ":"))
    sizes = "-".join([str(1 << atoms) for atoms in orbit.atoms])
    return maps, int(orbit.injective), sizes, orbit.atoms.count(0)


def _semilattices(unit: Unit) -> Harvest:
    """The bulk of a size: with no excess, each lattice is one algebra."""
    n = unit.n
    records = list(lattices.features_from(unit.roots, n))
    text = lattices.mask_text
    covers = tuple([f"[{','.join(map(text, record[:n]))}]" for record in records])
    features = list(zip(*records, strict=True))[n:]
    linear = int(features[2][-1] == 1)  # The chain has the greatest code, so it is last.
    count = len(records) - linear
    algebras: Columns = [tuple(range(count)), ("[]",) * count, features[0][:count], (1,) * count]
    algebras += [("-".join("1" * n),) * count, (n,) * count]
    tally = Tally(len(records), len(records), linear, len(records))
    return Harvest(n, tally, [covers, *features], algebras)


def harvest(unit: Unit) -> Harvest:
    """Do one unit."""
    size, excess = unit.lattice_size, unit.n - unit.lattice_size
    chain = tuple([(1 << i) - 1 for i in range(size)])
    if excess < 2 and not unit.keep:
        # There is one system over each lattice: all trivial, or with one atom at the bottom.
        count = lattices.count_from(unit.roots, size)
        linear = int(unit.roots[-1] == chain[: len(unit.roots[-1])])
        injective = count if excess == 0 or size == 1 else 0
        return Harvest(size, Tally(count, count, linear, injective), [], [])
    if excess == 0:
        return _semilattices(unit)

    count = algebras = linear = injective = 0
    rows = []
    for code, automorphisms in lattices.codes_from(unit.roots, size):
        found = orbits(code, automorphisms, excess)
        algebras += len(found)
        if excess >= size:
            injective += sum(orbit.injective for orbit in found)
        if code == chain:
            linear += len(found)
        elif unit.keep:
            for orbit in found:
                maps, *rest = _columns(orbit)
                rows.append((count, maps, orbit.automorphisms(automorphisms), *rest))
        count += 1
    return Harvest(
        size, Tally(count, algebras, linear, injective), [], list(zip(*rows, strict=True))
    )
