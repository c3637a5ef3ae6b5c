"""Requests: the builds that a catalogue was asked for.

A build enters its request in the table `requests` before it does any work, and after every check
that could refuse it. Whether a request is finished is never stored: it follows from the positions
in the table `progress`. So a build that is killed at any moment leaves the two in agreement.
"""

import sqlite3
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from catalogue.arguments.sizes import is_all
from catalogue.errors import InputError
from catalogue.limits import COUNT_SIZE, NON_LINEAR_SIZE, SPECTRUM_SIZE, check_size
from catalogue.store.stages import OPTIONS, Positions, Stage, finishing_command, satisfied

# A kind of build is named after its last stage. Unfinished builds are resumed in this order: the
# quick kinds come first, and storing all IBSLs comes before counting them, which it includes.
STAGES_OF_KIND: dict[Stage, tuple[Stage, ...]] = {
    "algebras": ("shapes", "algebras"),
    "shapes": ("shapes",),
    "spectrum": ("spectrum",),
    "all_algebras": ("shapes", "algebras", "all_algebras"),
    "all_counts": ("shapes", "all_counts"),
}


class Request(NamedTuple):
    """One kind of build, of every size up to `up_to`."""

    kind: Stage
    up_to: int
    inferred: bool = False
    """Whether it was concluded from the work of a release that recorded no requests."""

    @property
    def class_(self) -> str:
        return "linear" if self.kind in ("shapes", "algebras") else "all"

    @property
    def options(self) -> str:
        """The options of `catalogue build` that ask for this."""
        return f"--up-to {self.up_to}{OPTIONS[self.kind]}"

    def command(self, path: Path) -> str:
        return finishing_command(path, self.up_to, self.kind)

    def steps(self) -> Iterator[tuple[int, Stage]]:
        """The sizes and stages that it consists of, in the order in which they are built."""
        for n in range(1, self.up_to + 1):
            for stage in STAGES_OF_KIND[self.kind]:
                yield n, stage

    def is_finished(self, known: Positions) -> bool:
        return all(satisfied(known, n, stage) for n, stage in self.steps())


def request_for(
    up_to: int | None, algebras: bool, class_: str, spectrum_only: bool
) -> Request | None:
    """The request that the options of a build make, or None if no option is given."""
    if up_to is None:
        if is_all(class_) or spectrum_only or not algebras:
            raise InputError(
                "give --up-to N as well, or leave out the options that choose a kind of build"
            )
        return None
    up_to = check_size(up_to, COUNT_SIZE, "building")
    if spectrum_only:
        if not is_all(class_):
            raise InputError("--spectrum-only counts all IBSLs: add --class all")
        check_size(up_to, SPECTRUM_SIZE, "counting all IBSLs")
        return Request("spectrum", up_to)
    if is_all(class_):
        check_size(up_to, NON_LINEAR_SIZE, "building all IBSLs")
        return Request("all_algebras" if algebras else "all_counts", up_to)
    return Request("algebras" if algebras else "shapes", up_to)


def recorded(connection: sqlite3.Connection) -> list[Request]:
    """Every request in the catalogue, finished or not, in the order in which they are resumed."""
    rows = connection.execute("SELECT kind, up_to, inferred FROM requests")
    requests = [Request(kind, up_to, bool(inferred)) for kind, up_to, inferred in rows]
    kinds = list(STAGES_OF_KIND)
    return sorted(requests, key=lambda request: (kinds.index(request.kind), request.up_to))


def unfinished(requests: Iterable[Request], known: Positions) -> list[Request]:
    return [request for request in requests if not request.is_finished(known)]


def steps_asked(requests: Iterable[Request]) -> set[tuple[int, Stage]]:
    return {step for request in requests for step in request.steps()}


def record(connection: sqlite3.Connection, request: Request) -> None:
    connection.execute("REPLACE INTO requests VALUES (?, ?, ?)", request)


def erase(connection: sqlite3.Connection, request: Request) -> None:
    connection.execute(
        "DELETE FROM requests WHERE kind = ? AND up_to = ?", (request.kind, request.up_to)
    )
