"""Checks of one size's lattices, units and non-linear algebras."""

import sqlite3
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from catalogue.generation.units import count_by_excess, harvest, spectrum_units, units
from catalogue.linear import transfer
from catalogue.shipped import published_lattices, spectrum_of_all
from catalogue.store.building.nonlinear_rows import NON_LINEAR_COLUMNS, Numbering
from catalogue.store.building.spectrum import published_terms
from catalogue.store.verifying.linear import Fault

# A size that is counted but not stored can take days, so only this many units are done again.
RECOUNTED_UNITS = 200
RECOUNTED_EXCESS_UNITS = 50


def check_totals(connection: sqlite3.Connection, n: int) -> Iterator[Fault]:
    found = dict(
        connection.execute(
            "SELECT lattice_size, sum(lattices) FROM units WHERE n = ? GROUP BY lattice_size", (n,)
        )
    )
    for size in range(1, n + 1):
        if found.get(size) != (due := published_lattices()[size]):
            yield (
                "lattices",
                f"lattice size {size}",
                f"{found.get(size)} were met, but there are {due}",
            )
    (linear,) = connection.execute("SELECT sum(linear) FROM units WHERE n = ?", (n,)).fetchone()
    if linear != (due := transfer.algebra_counts(n)[n]):
        yield "aggregates", "linear", f"the units met {linear} linear algebras, not {due}"


def _first_difference(due: Sequence[tuple[object, ...]], cursor: sqlite3.Cursor) -> object:
    """The number of the first row that is not as due, or None."""
    stored = cursor.fetchmany(len(due)) if due else []
    return next((row[1] for row, other in zip_longest(due, stored) if row != other), None)


def check_units(connection: sqlite3.Connection, n: int, stored: bool) -> Iterator[Fault]:
    """Do the units again and compare: all with their rows if stored, or else a spread of them."""
    (count,) = connection.execute("SELECT count(*) FROM units WHERE n = ?", (n,)).fetchone()
    stride = 1 if stored else 1 + count // RECOUNTED_UNITS
    numbering = Numbering(n)
    tallies = connection.execute(
        "SELECT unit, lattice_size, lattices, algebras, linear, injective FROM units "
        "WHERE n = ? ORDER BY unit",
        (n,),
    )
    cursors = {
        "lattice": connection.execute(
            "SELECT * FROM lattices WHERE size = ? ORDER BY number", (n,)
        ),
        "algebra": connection.execute(
            f"SELECT {', '.join(NON_LINEAR_COLUMNS)} FROM algebras "
            "WHERE n = ? AND number > ? ORDER BY number",
            (n, numbering.algebras),
        ),
    }
    for number, (unit, tally) in enumerate(zip_longest(units(n, stored), tallies), 1):
        if unit is None or tally is None or tally[0] != number:
            yield "keys", f"unit {number}", "this row is missing, or should not be there"
            return
        if number % stride:
            continue
        found = harvest(unit)
        if tally[1:] != (found.lattice_size, *found.tally):
            yield "units", f"unit {number}", f"its counts should be {found.tally}"
        for (name, cursor), due in zip(cursors.items(), numbering.rows(found), strict=True):
            if (wrong := _first_difference(due, cursor)) is not None:
                yield "rows", f"{name} {n}.{wrong}", "this row is missing or wrong"
                return
    for name, cursor in cursors.items():
        if stored and (extra := cursor.fetchone()):
            yield "keys", f"{name} {n}.{extra[1]}", "this row should not be there"


def check_excesses(connection: sqlite3.Connection, n: int) -> Iterator[Fault]:
    """Compare the sums with what is known, and do a spread of the units again."""
    query = """SELECT excess, lattices, algebras, linear, injective FROM excesses
               WHERE n = ? AND unit = ?"""

    def stored(unit: int) -> dict[int, tuple[object, ...]]:
        return {row[0]: row[1:] for row in connection.execute(query, (n, unit))}

    if stored(0) != published_terms(n):
        yield "excesses", "unit 0", f"its counts should be {published_terms(n)}"
    *columns, last_unit = connection.execute(
        """SELECT sum(lattices * (excess = 0)), sum(algebras), sum(linear), sum(injective),
                  max(unit)
           FROM excesses WHERE n = ?""",
        (n,),
    ).fetchone()
    sums = tuple(columns)
    if sums != (due := spectrum_of_all().get(n, sums)):
        yield "aggregates", "spectrum_all", f"the sums are {sums}, but data/all.csv has {due}"
    stride = 1 + (last_unit if isinstance(last_unit, int) else 0) // RECOUNTED_EXCESS_UNITS
    for number, unit in enumerate(spectrum_units(n), 1):
        if number % stride == 0 and stored(number) != (found := count_by_excess(unit)):
            yield "excesses", f"unit {number}", f"its counts should be {found}"
