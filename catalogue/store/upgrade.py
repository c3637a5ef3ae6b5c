"""Creating and upgrading the schema with Alembic, all or nothing."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.resources import files
from pathlib import Path
from threading import Lock

from alembic import command
from alembic.config import Config
from sqlalchemy import Connection, NullPool, create_engine, event
from sqlalchemy.exc import DBAPIError

from catalogue.store.connection import REVISIONS, WAIT_SECONDS, connect, revision_of

# Alembic keeps the migration under way in its modules.
_ALEMBIC = Lock()


@contextmanager
def transaction(path: Path, wait: float = WAIT_SECONDS) -> Iterator[Connection]:
    """A transaction that holds DDL too, which `sqlite3` by itself would leave outside."""
    engine = create_engine(
        "sqlite://", creator=lambda: connect(path, "mode=rwc", wait), poolclass=NullPool
    )
    event.listen(engine, "begin", lambda opened: opened.exec_driver_sql("BEGIN IMMEDIATE"))
    try:
        with engine.begin() as connection:
            yield connection
    except DBAPIError as error:
        if isinstance(error.orig, sqlite3.Error):
            raise error.orig from error
        raise


def configuration(connection: Connection | None = None) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(files("catalogue.migrations")).replace("%", "%%"))
    return config


def upgrade(path: Path, revision: str = "head", wait: float = WAIT_SECONDS) -> None:
    """`wait` is the time given to readers to finish. New ones are kept out meanwhile."""
    with _ALEMBIC, transaction(path, wait) as connection:
        command.upgrade(configuration(connection), revision)


def make_current(path: Path, wait: float = WAIT_SECONDS) -> None:
    """Create the catalogue or upgrade it, if need be. This is for the holder of its lock."""
    if revision_of(path) != REVISIONS[-1]:
        upgrade(path, wait=wait)
