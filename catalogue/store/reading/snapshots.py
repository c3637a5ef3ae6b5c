"""Read access to a catalogue: one consistent view at a time, in the current format."""

import atexit
import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from catalogue.errors import NotBuiltError, StoreError
from catalogue.store.connection import (
    REVISIONS,
    build_command,
    explained,
    open_read_only,
    revision_of,
    sidecar,
)

# So long may an upgrade wait for other readers, and keep new ones waiting.
_UPGRADE_SECONDS = 0.2
_copies: dict[object, Path] = {}
_held: set[object] = set()
"""The states in which an upgrade in place failed, so that it is not tried for every read."""


def exists(path: Path) -> bool:
    """Whether there is a catalogue here. A file that is something else is an error."""
    with explained(path):
        return revision_of(path) is not None


def _state(path: Path) -> object:
    """This changes with every commit, also with one that is still in the write-ahead log."""
    state: list[object] = [path.resolve()]
    for file in (path, sidecar(path, "wal")):
        with suppress(FileNotFoundError):
            if (found := file.stat()).st_size:
                state += found.st_mtime_ns, found.st_size
    return tuple(state)


def _upgraded(path: Path, in_place: bool) -> Path:
    from catalogue.store.lock import locked
    from catalogue.store.upgrade import make_current

    state = _state(path)
    if in_place and state not in _held:
        # The file may be read-only, or in use by a reader or by a build of an earlier release.
        with suppress(StoreError), locked(path):
            make_current(path, _UPGRADE_SECONDS)
            return path
        _held.add(state)
    if state not in _copies:
        copy = Path(tempfile.mkdtemp(prefix="catalogue-")) / path.name
        atexit.register(shutil.rmtree, copy.parent, ignore_errors=True)
        with closing(open_read_only(path)[0]) as source, closing(sqlite3.connect(copy)) as target:
            source.backup(target)
        make_current(copy)
        _copies[state] = copy
    return _copies[state]


def current(path: Path, in_place: bool = True) -> Path:
    """The catalogue in the current format: upgraded in place or, failing that, as a copy."""
    with explained(path):
        revision = revision_of(path)
        if revision is None:
            raise NotBuiltError(
                f"there is no catalogue at {path}: make one with "
                f"{build_command(path, '--up-to 30')} (a few seconds, and 11 MB)"
            )
        return path if revision == REVISIONS[-1] else _upgraded(path, in_place)


@contextmanager
def reading(path: Path, upgrade_in_place: bool = True) -> Iterator[sqlite3.Connection]:
    source = current(path, upgrade_in_place)
    with explained(path), closing(open_read_only(source)[0]) as connection:
        yield connection
