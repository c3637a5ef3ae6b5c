"""Building a catalogue: add what is missing, make one size again, or withdraw a request."""

from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from catalogue.errors import InputError, LimitError, NotBuiltError
from catalogue.progress import Progress
from catalogue.store.building.linear import fill_algebras, fill_shapes
from catalogue.store.building.nonlinear import fill_units
from catalogue.store.building.spectrum import fill_spectrum
from catalogue.store.building.writer import Writer, writing
from catalogue.store.connection import build_command, explained, sidecar
from catalogue.store.lock import check_writable
from catalogue.store.plan import Task, plan, task
from catalogue.store.reading import snapshots
from catalogue.store.reading.summary import unfinished_requests
from catalogue.store.requests import Request, erase, record, recorded, steps_asked, unfinished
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
    shared = [planned for planned in tasks if planned.stage in INLINE_SIZES]
    large = any(planned.n > INLINE_SIZES[planned.stage] for planned in shared)
    return choose(jobs, scheduler, large) if shared else Inline()


def _fill(writer: Writer, current: Task, executor: Executor) -> Iterator[int]:
    """Carry out a task, and yield its position after each commit."""
    if current.stage == "shapes":
        return fill_shapes(writer, current)
    if current.stage == "algebras":
        return fill_algebras(writer, current)
    if current.stage == "spectrum":
        return fill_spectrum(writer, current, executor)
    return fill_units(writer, current, executor)


def _work(planned: Task, position: int) -> int:
    """The work between the start of a task and this position."""
    return planned.work * (position - planned.done) // planned.total


def _run(writer: Writer, tasks: list[Task], executor: Executor, progress: Progress) -> list[int]:
    """Carry out tasks whose request is recorded, and return their sizes."""
    whole_work = sum(_work(planned, planned.total) for planned in tasks)
    work_before = 0
    for current in tasks:
        label = f"size {current.n}, {LABELS[current.stage]}"
        try:
            for position in _fill(writer, current, executor):
                progress(label, work_before + _work(current, position), whole_work)
        except KeyboardInterrupt as interruption:
            last = max(planned.n for planned in tasks if planned.stage == current.stage)
            interruption.add_note(
                f"Stopped in size {current.n} of {last}. "
                f"Nothing is lost: run `{build_command(writer.path)}` to continue."
            )
            raise
        work_before += _work(current, current.total)
    return sorted({planned.n for planned in tasks})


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
    path: Path, request: Request, jobs: int | None, scheduler: str | None, progress: Progress
) -> list[int]:
    """Record a request and carry it out. Returns the sizes that needed work."""
    with explained(path):
        check_writable(path)
        known, spare = _survey(path)
        tasks = plan(path, known, [request], spare)
        if not tasks and _at_rest(path):
            return []
    with closing(_executor(tasks, jobs, scheduler)) as executor, writing(path) as writer:
        # Another build may have come further before this one had the lock.
        tasks = plan(path, positions(writer.connection), [request], spare)
        # Nothing can refuse the request from here on.
        with writer.transaction():
            record(writer.connection, request)
        return _run(writer, tasks, executor, progress)


def resume(path: Path, jobs: int | None, scheduler: str | None, progress: Progress) -> list[int]:
    """Finish every recorded request. Returns the sizes that needed work."""
    requests = unfinished_requests(path)
    if not requests and _at_rest(path):
        return []
    with explained(path):
        check_writable(path)
        known, spare = _survey(path)
        try:
            tasks = plan(path, known, requests, spare)
        except LimitError as error:
            raise LimitError(
                f"{error}. Free some space, or give the build up with "
                + build_command(path, "--withdraw")
            ) from None
    with closing(_executor(tasks, jobs, scheduler)) as executor, writing(path) as writer:
        # Another command may have built or withdrawn something before this one had the lock.
        tasks = plan(path, positions(writer.connection), recorded(writer.connection), spare)
        return _run(writer, tasks, executor, progress)


def withdraw(path: Path, chosen: Request | None) -> list[Request]:
    """Erase one unfinished request, or with None all of them. Returns those erased."""
    requests = unfinished_requests(path)
    if chosen is not None:
        waiting = "; ".join(request.options for request in requests) or "none"
        requests = [request for request in requests if request.options == chosen.options]
        if not requests:
            raise InputError(
                f"{path} has no unfinished build {chosen.options}. Its unfinished builds: {waiting}"
            )
    if not requests:
        return []
    with writing(path) as writer, writer.transaction():
        requests = unfinished(requests, positions(writer.connection))
        for request in requests:
            erase(writer.connection, request)
    return requests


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
    tasks = begun
    if "all_algebras" in stages:  # Storing all IBSLs also counts them.
        tasks = [planned for planned in begun if planned.stage != "all_counts"]
    with closing(_executor(tasks, jobs, scheduler)) as executor, writing(path) as writer:
        with writer.transaction():
            for table in TABLES_BY_SIZE:
                writer.connection.execute(f"DELETE FROM {table} WHERE n = ?", (n,))
            writer.connection.execute("DELETE FROM lattices WHERE size = ?", (n,))
            for planned in begun:
                writer.advance(n, planned.stage, 0, planned.total)
            # The deepest stages come last, and their requests include the others.
            asked = steps_asked(recorded(writer.connection))
            for planned in reversed(tasks):
                if (n, planned.stage) not in asked:
                    record(writer.connection, Request(planned.stage, n))
                    asked.update(Request(planned.stage, n).steps())
        _run(writer, tasks, executor, progress)
