"""Users' own SQL, which can read the catalogue and do nothing else."""

import sqlite3
from collections.abc import Generator, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from catalogue.errors import InputError
from catalogue.store.reader import reading

Parameters = Sequence[object] | Mapping[str, object]

_READS = {sqlite3.SQLITE_SELECT, sqlite3.SQLITE_READ, sqlite3.SQLITE_RECURSIVE}
_DESCRIBING_PRAGMAS = {
    "foreign_key_check",
    "foreign_key_list",
    "index_info",
    "index_list",
    "integrity_check",
    "quick_check",
    "table_info",
    "table_list",
    "table_xinfo",
}
_SETTING_PRAGMAS = {"application_id", "journal_mode", "page_count", "page_size", "user_version"}
_LONGEST_VALUE = 2**24


def _allowed(action: int, first: str, second: str | None) -> bool:
    if action == sqlite3.SQLITE_PRAGMA:
        name = first.lower()
        return name in _DESCRIBING_PRAGMAS or (name in _SETTING_PRAGMAS and second is None)
    if action == sqlite3.SQLITE_FUNCTION:
        return second != "load_extension"
    # SQLite asks for this when it sets up json_each. The file is open read-only regardless.
    return action in _READS or (action == sqlite3.SQLITE_UPDATE and first == "sqlite_master")


def confine(connection: sqlite3.Connection) -> None:
    """Keep a connection from other files, and from values that would fill the memory."""
    connection.setlimit(sqlite3.SQLITE_LIMIT_ATTACHED, 0)
    connection.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, _LONGEST_VALUE)


def _plain(parameters: Parameters) -> Parameters:
    """SQLite would bind NumPy's numbers as blobs, which equal no number."""

    def plain(value: Any) -> object:
        return value.item() if getattr(value, "shape", None) == () else value

    if isinstance(parameters, Mapping):
        return {name: plain(value) for name, value in parameters.items()}
    return list(map(plain, parameters))


def _run(path: Path, query: str, parameters: Parameters) -> Generator[tuple[Any, ...], None, None]:
    """The names of the columns, and then the rows."""
    refused = False

    def authorise(action: int, first: str | None, second: str | None, *_: object) -> int:
        nonlocal refused
        refused = refused or not _allowed(action, first or "", second)
        return sqlite3.SQLITE_DENY if refused else sqlite3.SQLITE_OK

    with reading(path, upgrade_in_place=False) as connection:
        confine(connection)
        connection.set_authorizer(authorise)
        # Python sees Ctrl-C only while it runs code of its own.
        connection.set_progress_handler(lambda: 0, 100_000)
        try:
            cursor = connection.execute(query, _plain(parameters))
            if cursor.description is None:
                raise InputError("that is no query: give one SELECT statement")
            yield tuple(column[0] for column in cursor.description)
            yield from cursor
        except (sqlite3.Error, UnicodeError, MemoryError) as error:
            name = getattr(error, "sqlite_errorname", "")
            if name == "SQLITE_INTERRUPT":
                raise KeyboardInterrupt from None
            if refused or "VACUUM" in str(error):
                raise InputError("sql only reads the catalogue: give a SELECT statement") from None
            if name.startswith(("SQLITE_CORRUPT", "SQLITE_IOERR", "SQLITE_BUSY")):
                raise
            raise InputError(f"bad SQL: {error or 'it needs too much memory'}") from None


class Rows:
    """The result of a query: an iterator of tuples, read as they are asked for."""

    def __init__(self, path: Path, query: str, parameters: Parameters = ()) -> None:
        self._rows = _run(path, query, parameters)
        self.columns: tuple[str, ...] = next(self._rows)

    def __iter__(self) -> Iterator[tuple[Any, ...]]:
        return self

    def __next__(self) -> tuple[Any, ...]:
        return next(self._rows)

    def close(self) -> None:
        """Let go of the file without reading the rest."""
        self._rows.close()
