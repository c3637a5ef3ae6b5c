"""Building a catalogue: add what is missing, or make one size again."""

import os
from contextlib import closing
from pathlib import Path

from catalogue.errors import NotBuiltError
from catalogue.progress import Progress
from catalogue.store import reader
from catalogue.store.files import build_command, explained, sidecar
from catalogue.store.fill_general import fill_units
from catalogue.store.fill_linear import fill_algebras, fill_shapes
from catalogue.store.plan import Task, plan, task
from catalogue.store.processes import Processes
from catalogue.store.stages import OPTIONS, Positions, Stage, positions
from catalogue.store.workers import Cluster, Executor, Inline
from catalogue.store.writer import Writer, check_writable, writing

# Up to this size, starting workers takes longer than the work.
INLINE_SIZE = 11

LABELS: dict[Stage, str] = {
    "shapes": "shapes",
    "algebras": "linear algebras",
    "all_counts": "counting all IBSLs",
    "all_algebras": "all IBSLs",
}


def _executor(tasks: list[Task], jobs: int | None, scheduler: str | None) -> Executor:
    largest = max((each.n for each in tasks if each.stage.startswith("all")), default=0)
    if largest and scheduler:
        return Cluster(scheduler)
    if jobs is None:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        jobs = cores if largest > INLINE_SIZE else 1
    return Processes(jobs) if largest and jobs and jobs > 1 else Inline()


def _run(writer: Writer, tasks: list[Task], executor: Executor, progress: Progress) -> list[int]:
    def work(each: Task, done: int) -> int:
        return each.work * (done - each.done) // each.total

    total, before = sum(work(each, each.total) for each in tasks), 0
    for each in tasks:
        if each.stage == "shapes":
            steps = fill_shapes(writer, each)
        elif each.stage == "algebras":
            steps = fill_algebras(writer, each)
        else:
            steps = fill_units(writer, each, executor)
        for done in steps:
            progress(f"size {each.n}, {LABELS[each.stage]}", before + work(each, done), total)
        before += work(each, each.total)
    return sorted({each.n for each in tasks})


def _survey(path: Path) -> tuple[Positions, int]:
    """How far the catalogue has come, and its unused bytes."""
    if not reader.exists(path):
        return {}, 0
    with reader.reading(path) as connection:
        query = "SELECT freelist_count * page_size FROM pragma_freelist_count, pragma_page_size"
        return positions(connection), connection.execute(query).fetchone()[0]


def _at_rest(path: Path) -> bool:
    return not any(sidecar(path, suffix).exists() for suffix in ("wal", "lock"))


def build(
    path: Path,
    up_to: int,
    stages: list[Stage],
    jobs: int | None,
    scheduler: str | None,
    progress: Progress,
) -> list[int]:
    """Finish these stages of every size up to `up_to`. Returns the sizes that needed work."""
    with explained(path):
        check_writable(path)
        known, spare = _survey(path)
        tasks = plan(path, known, up_to, stages, spare)
        if not tasks and _at_rest(path):
            return []
    with closing(_executor(tasks, jobs, scheduler)) as executor, writing(path) as writer:
        # Another build may have come further before this one had the lock.
        tasks = plan(path, positions(writer.connection), up_to, stages, spare)
        return _run(writer, tasks, executor, progress)


def rebuild(
    path: Path, n: int, jobs: int | None, scheduler: str | None, progress: Progress
) -> None:
    """Empty one size and build it again, as deep as it was."""
    with reader.reading(path) as connection:
        known = positions(connection)
        # The rows speak too, in case the damage is in the table `progress`.
        stored = [
            connection.execute(f"SELECT EXISTS (SELECT * FROM {rows} = ?)", (n,)).fetchone()[0]
            for rows in (
                "shapes WHERE n",
                "algebras WHERE n",
                "units WHERE n",
                "lattices WHERE size",
            )
        ]
    stages = [
        stage for stage, rows in zip(OPTIONS, stored, strict=True) if rows or (n, stage) in known
    ]
    if not stages:
        raise NotBuiltError(f"size {n} is not in {path}: run {build_command(path, f'--up-to {n}')}")
    begun = [task(n, stage) for stage in OPTIONS if stage in stages or stage == "shapes"]
    tasks = [each for each in begun if each.stage != "all_counts" or "all_algebras" not in stages]
    with closing(_executor(tasks, jobs, scheduler)) as executor, writing(path) as writer:
        with writer.transaction():
            for table in ("progress", "units", "algebras", "edges", "shapes", "partitions"):
                writer.connection.execute(f"DELETE FROM {table} WHERE n = ?", (n,))
            writer.connection.execute("DELETE FROM lattices WHERE size = ?", (n,))
            for each in begun:
                writer.advance(n, each.stage, 0, each.total)
        _run(writer, tasks, executor, progress)
