"""What a build has left to do, and whether that fits on the disk."""

import shutil
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from catalogue.errors import LimitError, StoreError
from catalogue.linear import transfer
from catalogue.shipped import published_lattices
from catalogue.store.requests import Request
from catalogue.store.stages import Position, Positions, Stage, satisfied

# The write-ahead log, and room to spare.
RESERVE_BYTES = 48 * 2**20
# For each shape, algebra or lattice of a stage, as measured at its largest sizes.
_SECONDS_EACH: dict[Stage, float] = {
    "shapes": 5e-5,
    "algebras": 3e-5,
    "all_counts": 4e-7,
    "all_algebras": 1e-5,
    "spectrum": 6e-7,
}
_DURATIONS = {1: "seconds", 60: "minutes", 3600: "hours", 86_400: "days"}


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
    if stage == "spectrum":
        # The last step adds the published terms.
        total = sum(lattices[size] for size in range(1, n - 2)) + 1
        return Task(n, stage, done, total, total, total // 10_000)
    total = sum(lattices[size] for size in range(1, n + 1))
    if stage == "all_counts":
        return Task(n, stage, done, total, total, total // 50)
    return Task(n, stage, done, total, 10 * total, total * (44 + 10 * n))


def cost_in_words(up_to: int, stage: Stage) -> str:
    """What a build from nothing takes on one core, with the extra `fast`."""
    tasks = [task(n, stage) for n in range(1, up_to + 1)]
    seconds = sum(step.total for step in tasks) * _SECONDS_EACH[stage]
    unit = max((length for length in _DURATIONS if 2 * length <= seconds), default=1)
    size = sum(step.bytes for step in tasks)
    disk = f"{size / 1e9:,.0f} GB" if size > 2e9 else f"{max(1, size / 1e6):,.0f} MB"
    return f"about {disk} of disk and {max(2, seconds / unit):,.0f} {_DURATIONS[unit]} of one core"


def check_lattices(n: int, met: int, due: int) -> None:
    if met != due:
        raise StoreError(
            f"size {n} met {met} lattices where OEIS A006966 has {due}: run catalogue verify"
        )


def _check_space(path: Path, tasks: Iterable[Task], free: int) -> Iterator[Task]:
    needed = 0
    for step in tasks:
        needed += step.bytes * (step.total - step.done) // step.total
        if needed + min(needed, RESERVE_BYTES) > free:
            fits = f"the largest size that fits is {step.n - 1}" if step.n > 1 else "no size fits"
            raise LimitError(
                f"this build does not fit: size {step.n} brings it to about {needed / 1e9:,.2f} GB "
                f"and {free / 1e9:,.2f} GB are free for {path}; {fits}"
            )
        yield step


def _tasks_left(known: Positions, requests: Iterable[Request]) -> Iterator[Task]:
    """Work that two requests share is done once, for the earlier one."""
    foreseen = dict(known)
    for request in requests:
        for n, stage in request.steps():
            if satisfied(foreseen, n, stage):
                continue
            next_task = task(n, stage, known[n, stage].done if (n, stage) in known else 0)
            yield next_task
            foreseen[n, stage] = Position(next_task.total, next_task.total)
            if stage == "all_algebras":  # Storing all IBSLs also counts them.
                foreseen[n, "all_counts"] = foreseen[n, stage]


def plan(path: Path, known: Positions, requests: Iterable[Request], spare: int) -> list[Task]:
    """The unfinished tasks in order. `spare` is the unused room inside the file."""
    free = shutil.disk_usage(path.resolve().parent).free + spare
    return list(_check_space(path, _tasks_left(known, requests), free))
