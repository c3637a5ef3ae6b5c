"""Stores the units of all IBSLs of a size. A unit and its position commit together."""

import sqlite3
from collections.abc import Iterator
from itertools import islice

from catalogue.generation.units import harvest, units
from catalogue.store.building.nonlinear_rows import NON_LINEAR_COLUMNS, Numbering
from catalogue.store.building.writer import Writer
from catalogue.store.plan import Task, check_lattices
from catalogue.workers.executors import Executor, run_in_order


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
    for found in run_in_order(executor, harvest, remaining):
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
    check_lattices(n, done, task.total)
