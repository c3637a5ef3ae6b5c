"""Finding a catalogue file, telling what it is, and saying what went wrong with it."""

import os
import re
import shlex
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path, PurePath
from urllib.parse import quote

from catalogue.errors import StoreError
from catalogue.files import resolve_path

APPLICATION_ID = int.from_bytes(b"IBSL")
# Listed here so that opening a current catalogue needs no Alembic. A test holds the two together.
REVISIONS = ("0001", "0002", "0003", "0004", "0005")
WAIT_SECONDS = 5.0
OLDEST_SQLITE = (3, 26)


def sidecar(path: Path, suffix: str) -> Path:
    return Path(f"{path.resolve()}-{suffix}")


def shell_word(text: str, windows: bool) -> str:
    """Text as one argument. Windows' shells take double quotes, which no path there contains."""
    if not windows:
        return shlex.quote(text)
    return text if re.fullmatch(r"[\w.:\\/-]+", text) else f'"{text}"'


def uri_of(path: PurePath) -> str:
    """SQLite takes no host in a URI, so a share's server goes into the path."""
    text = quote(os.fsencode(path.as_posix()), safe="/:")
    return f"file://{text}" if text.startswith("/") else f"file:///{text}"


def build_command(path: Path, options: str = "") -> str:
    """A `build` command on this catalogue, to put in a message."""
    where = "" if path == resolve_path(None) else f" --db {shell_word(str(path), os.name == 'nt')}"
    return f"catalogue build {options}".rstrip() + where


class _Connection(sqlite3.Connection):
    def close(self) -> None:
        """Let go of the file now. SQLite would wait for the last cursor to be collected."""
        with suppress(sqlite3.Error):
            self.set_authorizer(None)
            self.set_progress_handler(None, 0)
            self.rollback()
        super().close()


def connect(path: Path, options: str, wait: float = WAIT_SECONDS) -> sqlite3.Connection:
    """A connection that starts no transaction by itself."""
    if sqlite3.sqlite_version_info < OLDEST_SQLITE:
        oldest = ".".join(map(str, OLDEST_SQLITE))
        raise StoreError(
            f"this Python has SQLite {sqlite3.sqlite_version}, and a catalogue needs {oldest} or "
            "later"
        )
    uri = f"{uri_of(path.resolve())}?{options}"
    return sqlite3.connect(
        uri,
        timeout=wait,
        uri=True,
        isolation_level=None,
        check_same_thread=False,
        factory=_Connection,
    )


def writable(path: Path) -> bool:
    # The mode counts too, so that the superuser also leaves a write-protected file alone.
    return os.access(path, os.W_OK) and bool(path.stat().st_mode & 0o222)


def _damaged(path: Path) -> StoreError:
    return StoreError(f"{path} is damaged or cut short: restore a copy, or build a new catalogue")


def _foreign(path: Path) -> StoreError:
    return StoreError(f"{path} is another program's SQLite database: choose another file with --db")


def explain(path: Path, error: sqlite3.Error) -> StoreError:
    """One of SQLite's errors, in terms of the catalogue."""
    name = getattr(error, "sqlite_errorname", "")
    if name == "SQLITE_NOTADB":
        return StoreError(f"{path} is not a catalogue: choose another file with --db")
    if name.startswith("SQLITE_CORRUPT"):
        return _damaged(path)
    if name.startswith(("SQLITE_BUSY", "SQLITE_LOCKED")):
        return StoreError(f"{path} is held by another program: let it finish, then try again")
    if name.startswith(("SQLITE_FULL", "SQLITE_IOERR")):
        return StoreError(
            f"cannot write or read {path} ({error}): the disk may be full, or a file-size limit "
            "reached. What was committed is kept: free some space and repeat the command"
        )
    if name.startswith(("SQLITE_READONLY", "SQLITE_CANTOPEN", "SQLITE_PERM")):
        return StoreError(f"cannot open {path} ({error}): check its permissions and its folder's")
    return StoreError(f"{path} does not hold what it should ({error}): run catalogue verify")


@contextmanager
def explained(path: Path) -> Iterator[None]:
    try:
        yield
    except sqlite3.Error as error:
        raise explain(path, error) from error
    except OSError as error:
        raise StoreError(f"cannot use {path}: {error.strerror or error}") from error


def _revision(path: Path, connection: sqlite3.Connection) -> str | None:
    (application,) = connection.execute("PRAGMA application_id").fetchone()
    names = {name for (name,) in connection.execute("SELECT name FROM sqlite_master")}
    (page_size,) = connection.execute("PRAGMA page_size").fetchone()
    if path.stat().st_size % page_size and not sidecar(path, "wal").exists():
        raise _damaged(path)
    if application == 0 and not names:
        return None
    if application != APPLICATION_ID or "alembic_version" not in names:
        raise _foreign(path)
    (revision,) = connection.execute("SELECT max(version_num) FROM alembic_version").fetchone()
    if revision not in REVISIONS:
        raise StoreError(
            f"{path} comes from a newer release (format {revision}): upgrade ibsl-catalogue"
        )
    return str(revision)


def _refuse_foreign(path: Path) -> None:
    """Look at the header alone, which leaves no side files by someone else's database."""
    with suppress(sqlite3.Error), closing(connect(path, "immutable=1")) as connection:
        (application,) = connection.execute("PRAGMA application_id").fetchone()
        if (
            application != APPLICATION_ID
            and connection.execute("SELECT * FROM sqlite_master").fetchone()
        ):
            raise _foreign(path)


def open_read_only(path: Path) -> tuple[sqlite3.Connection, str | None]:
    """A connection inside a read transaction, and the revision: None if the file is empty."""
    if not path.is_file():
        raise StoreError(f"{path} is not a file: give the catalogue's own path with --db")
    _refuse_foreign(path)
    options = "mode=ro"
    for last in (False, True):
        connection = connect(path, options)
        try:
            connection.execute("BEGIN")
            return connection, _revision(path, connection)
        except BaseException as error:
            connection.close()
            name = getattr(error, "sqlite_errorname", "")
            if last or not name.startswith(("SQLITE_READONLY", "SQLITE_CANTOPEN")):
                raise
            if name == "SQLITE_READONLY_ROLLBACK":
                # A killed writer left a journal, which only a writer can undo.
                with closing(connect(path, "mode=rw")) as writer:
                    writer.execute("SELECT count(*) FROM sqlite_master")
            elif not sidecar(path, "wal").exists():
                options = "immutable=1"  # It was left in WAL mode, on read-only media.
    raise AssertionError


def revision_of(path: Path) -> str | None:
    """The format of a catalogue, or None where there is none yet."""
    if not path.exists():
        return None
    connection, revision = open_read_only(path)
    connection.close()
    return revision
