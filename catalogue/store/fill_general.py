"""Stores the units of all IBSLs of a size. A unit and its position commit together."""

import sqlite3
from collections.abc import Iterator, Sequence
from itertools import count, islice, repeat

from catalogue.errors import StoreError
from catalogue.general.units import Harvest, units
from catalogue.linear.ranking import ranking
from catalogue.store.plan import Task
from catalogue.store.workers import Executor, run_in_order
from catalogue.store.writer import Writer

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


def _resume(connection: sqlite3.Connection, task: Task) -> tuple[Numbering, int]:
    """The numbering after the task's finished units, and how many units have been counted."""
    numbering = Numbering(task.n)
    counted = 0
    for unit in connection.execute(
        "SELECT lattice_size, lattices, algebras, linear FROM units WHERE n = ? ORDER BY unit",
        (task.n,),
    ):
        counted += 1
        if sum(numbering.lattices) < task.done:
            numbering.skip(*unit)
    return numbering, counted


def fill_units(writer: Writer, task: Task, executor: Executor) -> Iterator[int]:
    """Count the size and, in the stage `all_algebras`, store it. Yields each new position."""
    n, done = task.n, task.done
    numbering, counted = _resume(writer.connection, task)
    remaining = islice(units(n, task.stage == "all_algebras"), numbering.units, None)
    for found in run_in_order(executor, remaining):
        lattices, algebras = numbering.rows(found)
        done += found.tally.lattices
        with writer.transaction():
            writer.insert("lattices", lattices)
            writer.insert("algebras", algebras, NON_LINEAR_COLUMNS)
            if numbering.units > counted:
                writer.insert("units", [(n, numbering.units, found.lattice_size, *found.tally)])
                writer.advance(n, "all_counts", done, task.total)
            writer.advance(n, task.stage, done, task.total)
        yield done
    if done != task.total:
        raise StoreError(
            f"size {n} met {done} lattices where OEIS A006966 has {task.total}: run catalogue verify"
        )
