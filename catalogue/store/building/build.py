"""Building a catalogue: add what is missing, or make one size again."""

from contextlib import closing
from pathlib import Path

from catalogue.errors import NotBuiltError
from catalogue.progress import Progress
from catalogue.store.building.linear import fill_algebras, fill_shapes
from catalogue.store.building.nonlinear import fill_units
from catalogue.store.building.spectrum import fill_spectrum
from catalogue.store.building.writer import Writer, writing
from catalogue.store.connection import build_command, explained, sidecar
from catalogue.store.lock import check_writable
from catalogue.store.plan import Task, plan, task
from catalogue.store.reading import snapshots
from catalogue.store.stages import OPTIONS, TABLES_BY_SIZE, Positions, Stage, positions
from catalogue.workers.choosing import choose
from catalogue.workers.executors import Executor, Inline

# Up to these sizes, starting workers takes longer than the work.
INLINE_SIZES: dict[Stage, int] = {"all_counts": 13, "all_algebras": 11, "spectrum": 16}

LABELS: dict[Stage, str] = {
    "shapes": "shapes",
    "algebras": "linear algebras",
    "all_counts": "counting all IBSLs",
    "all_algebras": "all IBSLs",
    "spectrum": "counting by excess",
}


def _executor(tasks: list[Task], jobs: int | None, scheduler: str | None) -> Executor:
    shared = [each for each in tasks if each.stage in INLINE_SIZES]
    large = any(each.n > INLINE_SIZES[each.stage] for each in shared)
    return choose(jobs, scheduler, large) if shared else Inline()


def _run(writer: Writer, tasks: list[Task], executor: Executor, progress: Progress) -> list[int]:
    def work(each: Task, done: int) -> int:
        return each.work * (done - each.done) // each.total

    total, before = sum(work(each, each.total) for each in tasks), 0
    for each in tasks:
        if each.stage == "shapes":
            steps = fill_shapes(writer, each)
        elif each.stage == "algebras":
            steps = fill_algebras(writer, each)
        elif each.stage == "spectrum":
            steps = fill_spectrum(writer, each, executor)
        else:
            steps = fill_units(writer, each, executor)
        for done in steps:
            progress(f"size {each.n}, {LABELS[each.stage]}", before + work(each, done), total)
        before += work(each, each.total)
    return sorted({each.n for each in tasks})


def _survey(path: Path) -> tuple[Positions, int]:
    """How far the catalogue has come, and its unused bytes."""
    if not snapshots.exists(path):
        return {}, 0
    with snapshots.reading(path) as connection:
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
    with snapshots.reading(path) as connection:
        known = positions(connection)
        # The rows speak too, in case the damage is in the table `progress`.
        stored = [
            connection.execute(f"SELECT EXISTS (SELECT * FROM {rows} = ?)", (n,)).fetchone()[0]
            for rows in (
                "shapes WHERE n",
                "algebras WHERE n",
                "units WHERE n",
                "lattices WHERE size",
                "excesses WHERE n",
            )
        ]
    stages = [
        stage for stage, rows in zip(OPTIONS, stored, strict=True) if rows or (n, stage) in known
    ]
    if not stages:
        raise NotBuiltError(f"size {n} is not in {path}: run {build_command(path, f'--up-to {n}')}")
    needed = stages if stages == ["spectrum"] else ["shapes", *stages]
    begun = [task(n, stage) for stage in OPTIONS if stage in needed]
    tasks = [each for each in begun if each.stage != "all_counts" or "all_algebras" not in stages]
    with closing(_executor(tasks, jobs, scheduler)) as executor, writing(path) as writer:
        with writer.transaction():
            for table in TABLES_BY_SIZE:
                writer.connection.execute(f"DELETE FROM {table} WHERE n = ?", (n,))
            writer.connection.execute("DELETE FROM lattices WHERE size = ?", (n,))
            for each in begun:
                writer.advance(n, each.stage, 0, each.total)
        _run(writer, tasks, executor, progress)
