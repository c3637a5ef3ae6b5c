"""Checking a stored catalogue, a size at a time and in bounded memory."""

import random
import sqlite3
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from catalogue.errors import StoreError
from catalogue.ibsl.axioms import failures
from catalogue.ibsl.tables import Operations
from catalogue.ids import index
from catalogue.limits import NON_LINEAR_SIZE, SPECTRUM_SIZE, STORED_SIZE
from catalogue.pickling import public
from catalogue.progress import Progress
from catalogue.results.base import Result
from catalogue.store.connection import build_command
from catalogue.store.plan import task
from catalogue.store.reading.nonlinear import stored_system
from catalogue.store.reading.snapshots import reading
from catalogue.store.stages import OPTIONS, Positions, Stage, complete, positions
from catalogue.store.verifying import linear, nonlinear
from catalogue.store.verifying.linear import Fault

SAMPLE_ALGEBRAS = 25
FAULTS_PER_CHECK = 10
_START_AGAIN = "restore a copy, or build a new catalogue"

# What the position of each stage counts, as the rows show it.
_DONE: dict[Stage, str] = {
    "shapes": "SELECT count(*) FROM shapes WHERE n = ?",
    "algebras": "SELECT count(*) FROM algebras WHERE n = ? AND linear",
    "all_counts": "SELECT ifnull(sum(lattices), 0) FROM units WHERE n = ?",
    "spectrum": """SELECT ifnull(sum(lattices * (unit > 0)) + max(unit = 0), 0)
                   FROM excesses WHERE n = ?""",
}
_LARGEST = {
    "all_counts": NON_LINEAR_SIZE,
    "all_algebras": NON_LINEAR_SIZE,
    "spectrum": SPECTRUM_SIZE,
}


@public
@dataclass(frozen=True)
class Finding(Result):
    """A fault that `Catalogue.verify` has found. A sound catalogue has none.

    >>> (stored := Catalogue("mine.db")).build(2)
    [1, 2]
    >>> [finding.problem for finding in stored.verify()]
    []
    """

    n: int | None
    """The size that has the fault, or None if the fault belongs to no one size."""
    check: str
    """The name of the check that failed."""
    key: str
    """The row or the algebra that has the fault, if the check can tell."""
    problem: str
    """What is wrong, in words."""
    repair: str
    """The command or the action that repairs the fault."""


def _check_progress(connection: sqlite3.Connection, n: int, known: Positions) -> Iterator[Fault]:
    for stage in OPTIONS:
        done, total = known.get((n, stage), (0, None))
        possible = n <= _LARGEST.get(stage, STORED_SIZE)
        if total is not None and not (possible and total == task(n, stage).total):
            yield "progress", stage, f"the total {total} is wrong"
        if stage in _DONE and done != (
            rows := connection.execute(_DONE[stage], (n,)).fetchone()[0]
        ):
            yield "progress", stage, f"the position is {done}, but the rows stand at {rows}"
    query = "SELECT EXISTS (SELECT * FROM algebras WHERE n = ? AND NOT linear)"
    if (n, "all_algebras") not in known and connection.execute(query, (n,)).fetchone()[0]:
        yield "progress", "all_algebras", "there are non-linear algebras, but no position"


def _check_axioms(connection: sqlite3.Connection, n: int) -> Iterator[Fault]:
    query = "SELECT max(number) FROM algebras WHERE n = ? AND typeof(number) = 'integer'"
    numbers = range(1, 1 + (connection.execute(query, (n,)).fetchone()[0] or 0))
    for number in sorted(random.Random(n).sample(numbers, min(SAMPLE_ALGEBRAS, len(numbers)))):
        row = connection.execute(
            """SELECT linear, covers, coalesce(sizes, component_sizes), maps
               FROM algebras AS a LEFT JOIN shapes USING (n, partition, permutation)
               LEFT JOIN lattices AS l ON l.size = lattice_size AND l.number = lattice_number
               WHERE n = ? AND a.number = ?""",
            (n, number),
        ).fetchone()
        if row is None or not (row[0] or row[1]):
            continue  # A missing row or lattice is reported where it belongs.
        try:
            system = stored_system(*row[1:])
            if system.size != n:
                raise ValueError
            t = system.tables()
            failure = str(next(failures(Operations(t.join, t.neg, t.meet, t.zero, t.one)), ""))
        except (ValueError, LookupError, TypeError, AttributeError):
            failure = "its row does not describe a system of this size"
        if failure:
            yield "axioms", f"algebra {n}.{number}", failure


def _checks(connection: sqlite3.Connection, n: int, known: Positions) -> Iterator[Iterator[Fault]]:
    yield _check_progress(connection, n, known)
    if complete(known, n, "shapes"):
        yield linear.check_aggregates(connection, n)
        yield linear.check_partitions(connection, n)
        yield linear.check_shapes(connection, n)
    if complete(known, n, "algebras"):
        yield linear.check_algebras(connection, n)
        yield _check_axioms(connection, n)
    if complete(known, n, "all_counts") and n <= NON_LINEAR_SIZE:
        yield nonlinear.check_totals(connection, n)
        yield nonlinear.check_units(connection, n, complete(known, n, "all_algebras"))
    if complete(known, n, "spectrum") and n <= SPECTRUM_SIZE:
        yield nonlinear.check_excesses(connection, n)


def _sizes(connection: sqlite3.Connection) -> list[object]:
    tables = ("progress", "partitions", "shapes", "edges", "algebras", "units", "excesses")
    selects = [f"SELECT DISTINCT n FROM {table}" for table in tables]
    query = " UNION ".join([*selects, "SELECT DISTINCT size FROM lattices"])
    return [n for (n,) in connection.execute(query)]


def verify_index(progress: Progress) -> Iterator[Finding]:
    """Walk from seeded checkpoints of the shipped index to the next."""
    try:
        index.check(progress)
    except StoreError as error:
        yield Finding(None, "index", "", str(error), "install ibsl-catalogue again")


def verify(path: Path, progress: Progress) -> Iterator[Finding]:
    with reading(path) as connection:
        try:
            damage = [text for (text,) in connection.execute("PRAGMA integrity_check(10)")]
            if damage == ["ok"]:
                damage, found, known = [], _sizes(connection), positions(connection)
                for name in ("spectrum", "spectrum_all", "details", "linear_algebras", "requests"):
                    connection.execute(f"SELECT * FROM {name} LIMIT 0")
        except sqlite3.DatabaseError as error:
            damage = [str(error)]
    if damage:
        yield from (Finding(None, "integrity", "", text, _START_AGAIN) for text in damage)
        return
    sizes = [n for n in found if isinstance(n, int) and 0 < n <= STORED_SIZE]
    for n in found:
        if n not in sizes:
            yield Finding(None, "keys", f"size {n!r}", "no build stores this size", _START_AGAIN)

    work = {n: task(n, "algebras").work for n in sizes}
    for n in sizes:
        if n <= NON_LINEAR_SIZE and complete(known, n, "all_algebras"):
            work[n] += task(n, "all_counts").work // 4
    done = 0
    for n in sizes:
        progress(f"checking size {n}", done, sum(work.values()))
        repair = build_command(path, f"--rebuild {n}")
        with reading(path) as connection:
            for check in _checks(connection, n, positions(connection)):
                yield from (Finding(n, *fault, repair) for fault in islice(check, FAULTS_PER_CHECK))
        done += work[n]
