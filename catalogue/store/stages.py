"""The stages in which a size is built, and how far each has come."""

import sqlite3
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NamedTuple

from catalogue.store.files import build_command

Stage = Literal["shapes", "algebras", "all_counts", "all_algebras"]

# The options of `build` that finish each stage, in the order in which the stages run.
OPTIONS: dict[Stage, str] = {
    "shapes": " --no-algebras",
    "algebras": "",
    "all_counts": " --class all --no-algebras",
    "all_algebras": " --class all",
}


class Position(NamedTuple):
    """In shapes, in algebras, or for all IBSLs in index lattices."""

    done: int
    total: int


Positions = dict[tuple[int, Stage], Position]


@dataclass(frozen=True)
class Status:
    """How much of one size is stored: `complete`, `partial` or `missing`."""

    n: int
    class_: str
    counts: str
    algebras: str
    command: str
    """The command that finishes what was begun, or else adds what is missing."""


def positions(connection: sqlite3.Connection) -> Positions:
    rows = connection.execute("SELECT n, stage, done, total FROM progress")
    return {(n, stage): Position(done, total) for n, stage, done, total in rows}


def state(known: Positions, n: int, stage: Stage) -> str:
    if (n, stage) not in known:
        return "missing"
    return "complete" if known[n, stage].done == known[n, stage].total else "partial"


def complete(known: Positions, n: int, stage: Stage) -> bool:
    return state(known, n, stage) == "complete"


def finishing_command(path: Path, n: int, stage: Stage) -> str:
    return build_command(path, f"--up-to {n}{OPTIONS[stage]}")


def status(path: Path, known: Positions) -> list[Status]:
    classes: dict[str, tuple[Stage, Stage]] = {
        "linear": ("shapes", "algebras"),
        "all": ("all_counts", "all_algebras"),
    }
    rows = []
    for class_, (first, second) in classes.items():
        for n in sorted({n for n, stage in known if stage in (first, second)}):
            counts, algebras = state(known, n, first), state(known, n, second)
            stage = first if counts != "complete" and algebras == "missing" else second
            command = "" if counts == algebras == "complete" else finishing_command(path, n, stage)
            rows.append(Status(n, class_, counts, algebras, command))
    return rows
