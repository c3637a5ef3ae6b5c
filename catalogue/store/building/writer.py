"""Write access to a catalogue: one build at a time, and one transaction for each batch."""

import sqlite3
import time
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from functools import cache, reduce
from operator import iadd
from pathlib import Path

from catalogue.store import schema
from catalogue.store.connection import connect
from catalogue.store.lock import locked
from catalogue.store.upgrade import make_current

# A statement of many rows takes about half the time per row of `executemany`.
ROWS_PER_STATEMENT = 256
SETTLE_SECONDS = 2.0


def _settle(connection: sqlite3.Connection) -> None:
    """Return to a single file. While a reader prevents that, the next build does it."""
    deadline = time.monotonic() + SETTLE_SECONDS
    with suppress(sqlite3.Error):
        connection.execute("PRAGMA busy_timeout = 100")
        while time.monotonic() < deadline:
            try:
                connection.execute("PRAGMA journal_mode = DELETE").fetchall()
                return
            except sqlite3.OperationalError as error:
                if error.sqlite_errorname != "SQLITE_BUSY":
                    raise
                time.sleep(0.02)


@cache
def _statement(table: str, columns: tuple[str, ...], rows: int) -> str:
    names = ", ".join(f'"{schema.metadata.tables[table].columns[c].name}"' for c in columns)
    row = f"({','.join('?' * len(columns))})"
    # OR FAIL spares SQLite a statement journal. The transaction is rolled back in any case.
    return f"INSERT OR FAIL INTO {table} ({names}) VALUES {','.join([row] * rows)}"


class Writer:
    def __init__(self, path: Path, connection: sqlite3.Connection) -> None:
        self.path = path
        self.connection = connection

    @contextmanager
    def transaction(self) -> Iterator[None]:
        self.connection.execute("BEGIN IMMEDIATE")
        with self.connection:
            yield

    def insert(
        self, table: str, rows: Sequence[Sequence[object]], columns: tuple[str, ...] = ()
    ) -> None:
        """Add rows that hold these columns: by default, as many of the table's first as fit."""
        if not rows:
            return
        columns = columns or tuple(schema.metadata.tables[table].columns.keys()[: len(rows[0])])
        parameters = self.connection.getlimit(sqlite3.SQLITE_LIMIT_VARIABLE_NUMBER)
        step = min(ROWS_PER_STATEMENT, parameters // len(columns))
        whole = len(rows) - len(rows) % step
        self.connection.executemany(
            _statement(table, columns, step),
            (reduce(iadd, rows[i : i + step], []) for i in range(0, whole, step)),
        )
        self.connection.executemany(_statement(table, columns, 1), rows[whole:])

    def advance(self, n: int, stage: str, done: int, total: int) -> None:
        self.connection.execute(
            "REPLACE INTO progress VALUES (?, ?, ?, ?)", (n, stage, done, total)
        )


@contextmanager
def writing(path: Path) -> Iterator[Writer]:
    """The writer. The file is in WAL mode meanwhile, so that readers can go on."""
    with locked(path):
        make_current(path)
        with closing(connect(path, "mode=rw")) as connection:
            connection.execute("PRAGMA journal_mode = WAL").fetchall()
            try:
                connection.execute("PRAGMA synchronous = NORMAL")
                connection.execute("PRAGMA wal_autocheckpoint = 8192").fetchall()
                yield Writer(path, connection)
            finally:
                with suppress(sqlite3.Error):
                    connection.rollback()
                _settle(connection)
