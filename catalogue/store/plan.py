"""What a build has left to do, and whether that fits on the disk."""

import shutil
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from catalogue.errors import LimitError
from catalogue.linear import transfer
from catalogue.store.shipped import published_lattices
from catalogue.store.stages import Positions, Stage, complete

# The write-ahead log, and room to spare.
RESERVE_BYTES = 48 * 2**20


class Task(NamedTuple):
    """One stage of one size."""

    n: int
    stage: Stage
    done: int
    total: int
    work: int
    """Its share of the progress bar when whole: rows, or the time of that many rows."""
    bytes: int


@cache
def _linear_rows(n: int) -> tuple[int, int, int]:
    return transfer.shape_counts(n)[n], transfer.edge_counts(n)[n], transfer.algebra_counts(n)[n]


def task(n: int, stage: Stage, done: int = 0) -> Task:
    """The bytes are fitted to built catalogues. A test keeps them a little above the truth."""
    shapes, edges, algebras = _linear_rows(n)
    if stage == "shapes":
        return Task(n, stage, done, shapes, shapes + edges, shapes * (26 + n) + edges * 25)
    if stage == "algebras":
        return Task(n, stage, done, algebras, algebras, algebras * (30 + 2 * n))
    lattices = published_lattices()
    total = sum(lattices[size] for size in range(1, n + 1))
    if stage == "all_counts":
        return Task(n, stage, done, total, total, total // 50)
    return Task(n, stage, done, total, 10 * total, total * (44 + 10 * n))


def _check_space(path: Path, tasks: Iterable[Task], free: int) -> Iterator[Task]:
    needed = 0
    for each in tasks:
        needed += each.bytes * (each.total - each.done) // each.total
        if needed + min(needed, RESERVE_BYTES) > free:
            fits = f"the largest size that fits is {each.n - 1}" if each.n > 1 else "no size fits"
            raise LimitError(
                f"this build does not fit: size {each.n} brings it to about {needed / 1e9:,.2f} GB "
                f"and {free / 1e9:,.2f} GB are free for {path}; {fits}"
            )
        yield each


def plan(path: Path, known: Positions, up_to: int, stages: list[Stage], spare: int) -> list[Task]:
    """The unfinished tasks in order. `spare` is the unused room inside the file."""
    tasks = (
        task(n, stage, known.get((n, stage), (0,))[0])
        for n in range(1, up_to + 1)
        for stage in stages
        if not complete(known, n, stage)
    )
    return list(_check_space(path, tasks, shutil.disk_usage(path.resolve().parent).free + spare))
