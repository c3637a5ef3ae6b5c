"""Read access to a catalogue: one consistent view at a time, in the current format."""

import atexit
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import cache
from pathlib import Path

from catalogue.errors import NotBuiltError
from catalogue.store.connection import (
    REVISIONS,
    build_command,
    explained,
    open_read_only,
    revision_of,
    writable,
)


def exists(path: Path) -> bool:
    """Whether there is a catalogue here. A file that is something else is an error."""
    with explained(path):
        return revision_of(path) is not None


@cache
def _upgraded_copy(path: Path, changed: int) -> Path:
    import shutil
    import tempfile

    from catalogue.store.upgrade import upgrade

    copy = Path(tempfile.mkdtemp(prefix="catalogue-")) / path.name
    atexit.register(shutil.rmtree, copy.parent, ignore_errors=True)
    with closing(open_read_only(path)[0]) as source, closing(sqlite3.connect(copy)) as target:
        source.backup(target)
    upgrade(copy)
    return copy


def current(path: Path, in_place: bool = True) -> Path:
    """The catalogue in the current format: upgraded in place or, failing that, as a copy."""
    with explained(path):
        revision = revision_of(path)
        if revision is None:
            raise NotBuiltError(
                f"there is no catalogue at {path}: make one with "
                f"{build_command(path, '--up-to 30')} (a few seconds, and 11 MB)"
            )
        if revision == REVISIONS[-1]:
            return path
        if not (in_place and writable(path) and writable(path.resolve().parent)):
            return _upgraded_copy(path.resolve(), path.stat().st_mtime_ns)
        from catalogue.store.building.writer import prepared

        with prepared(path):
            return path


@contextmanager
def reading(path: Path, upgrade_in_place: bool = True) -> Iterator[sqlite3.Connection]:
    source = current(path, upgrade_in_place)
    with explained(path), closing(open_read_only(source)[0]) as connection:
        yield connection
