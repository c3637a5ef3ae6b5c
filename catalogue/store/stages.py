"""The stages in which a size is built, and how far each has come."""

import sqlite3
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NamedTuple

from catalogue.limits import NON_LINEAR_SIZE
from catalogue.pickling import public
from catalogue.results.base import Result
from catalogue.results.results import Results
from catalogue.store.connection import build_command

Stage = Literal["shapes", "algebras", "all_counts", "all_algebras", "spectrum"]

# The options of `build` that finish each stage, in the order in which the stages run.
OPTIONS: dict[Stage, str] = {
    "shapes": " --no-algebras",
    "algebras": "",
    "all_counts": " --class all --no-algebras",
    "all_algebras": " --class all",
    "spectrum": " --class all --spectrum-only",
}
# The tables whose key starts with the size n. Each comes before those that it refers to.
TABLES_BY_SIZE = ("progress", "excesses", "units", "algebras", "edges", "shapes", "partitions")


class Position(NamedTuple):
    """In shapes, in algebras, or for all IBSLs in index lattices."""

    done: int
    total: int


Positions = dict[tuple[int, Stage], Position]


@public
@dataclass(frozen=True)
class Status(Result):
    """How much of one size a catalogue stores, as `Catalogue.status` reports it.

    >>> (stored := Catalogue("mine.db")).build(2)
    [1, 2]
    >>> stored.status()[0]
    Status(n=1, class_='linear', counts='complete', algebras='complete', command='')
    """

    n: int
    """The size, which is the number of elements of each algebra."""
    class_: str
    """The class of IBSLs that this row is about: `linear` or `all`."""
    counts: str
    """Whether the stored counts are `complete`, `partial` or `missing`."""
    algebras: str
    """Whether the stored algebras are `complete`, `partial` or `missing`."""
    command: str
    """The command that finishes this size or adds what it lacks, or "" if there is none."""


def positions(connection: sqlite3.Connection) -> Positions:
    rows = connection.execute("SELECT n, stage, done, total FROM progress")
    return {(n, stage): Position(done, total) for n, stage, done, total in rows}


def state(known: Positions, n: int, stage: Stage) -> str:
    if (n, stage) not in known:
        return "missing"
    return "complete" if known[n, stage].done == known[n, stage].total else "partial"


def complete(known: Positions, n: int, stage: Stage) -> bool:
    return state(known, n, stage) == "complete"


def counted(known: Positions, n: int) -> bool:
    """Whether the view `spectrum_all` has this size."""
    return complete(known, n, "all_counts") or complete(known, n, "spectrum")


def satisfied(known: Positions, n: int, stage: Stage) -> bool:
    """Whether a build has no need to run this stage. A size is not counted twice."""
    return counted(known, n) if stage == "spectrum" else complete(known, n, stage)


def finishing_command(path: Path, n: int, stage: Stage) -> str:
    return build_command(path, f"--up-to {n}{OPTIONS[stage]}")


def _status(path: Path, known: Positions, n: int, class_: str) -> Status:
    first: Stage = "shapes" if class_ == "linear" else "all_counts"
    second: Stage = "algebras" if class_ == "linear" else "all_algebras"
    counts, algebras = state(known, n, first), state(known, n, second)
    stage = first if counts != "complete" and algebras == "missing" else second
    if class_ == "all" and (n, "spectrum") in known and counts != "complete":
        if counts == "missing" and not counted(known, n):
            stage = "spectrum"
        elif counts == "missing":
            stage = second
        counts = state(known, n, "spectrum")
    finished = counts == algebras == "complete" or (stage == "all_algebras" and n > NON_LINEAR_SIZE)
    return Status(
        n, class_, counts, algebras, "" if finished else finishing_command(path, n, stage)
    )


def _class_of(stage: Stage) -> str:
    return "linear" if stage in ("shapes", "algebras") else "all"


def status(path: Path, known: Positions, asked: set[tuple[int, Stage]]) -> list[Status]:
    """A row for each class and size that is begun or `asked` for, the linear class first."""
    rows = {}
    # Where several stages of a size are asked for, the one that stores the most comes last.
    for stage in ("shapes", "algebras", "spectrum", "all_counts", "all_algebras"):
        for n in [n for n, asked_stage in asked if asked_stage == stage]:
            command = finishing_command(path, n, stage)
            rows[_class_of(stage), n] = Status(n, _class_of(stage), "missing", "missing", command)
    for n, begun_stage in known:
        rows[_class_of(begun_stage), n] = _status(path, known, n, _class_of(begun_stage))
    return Results(sorted(rows.values(), key=lambda found: (found.class_ == "all", found.n)))
