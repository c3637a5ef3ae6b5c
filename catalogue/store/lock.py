"""The lock that the one writer of a catalogue holds."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from catalogue.errors import StoreError
from catalogue.store.connection import explained, sidecar, writable

# A build holds the lock for long, but a reader that upgrades the format only for a moment.
WAIT_SECONDS = 1.0


def check_writable(path: Path) -> None:
    folder = path.resolve().parent
    if not folder.is_dir():
        raise StoreError(f"the folder {path.parent} does not exist: create it, or change --db")
    for place in (folder, path):
        if place.exists() and not writable(place):
            raise StoreError(f"{place} is read-only: make it writable, or change --db")


def is_locked(path: Path) -> bool:
    """Whether a writer holds the lock now. A killed one leaves only the lock's file."""
    try:
        with FileLock(sidecar(path, "lock"), timeout=0):
            return False
    except Timeout:
        return True
    except OSError:  # The folder is read-only, or the lock is another user's.
        return False


@contextmanager
def locked(path: Path) -> Iterator[None]:
    with explained(path):
        check_writable(path)
        lock = FileLock(sidecar(path, "lock"))
        try:
            lock.acquire(timeout=WAIT_SECONDS)
        except Timeout:
            raise StoreError(
                f"another build is running on {path}: wait for it, or use another --db"
            ) from None
        try:
            yield
        finally:
            with suppress(OSError):
                sidecar(path, "lock").unlink()
            lock.release()
