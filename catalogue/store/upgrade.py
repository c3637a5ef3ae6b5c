"""Creating and upgrading the schema with Alembic, all or nothing."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.resources import files
from pathlib import Path

from alembic import command
from alembic.config import Config
from sqlalchemy import Connection, NullPool, create_engine, event
from sqlalchemy.exc import DBAPIError

from catalogue.store.connection import connect


@contextmanager
def transaction(path: Path) -> Iterator[Connection]:
    """A transaction that holds DDL too, which `sqlite3` by itself would leave outside."""
    engine = create_engine(
        "sqlite://", creator=lambda: connect(path, "mode=rwc"), poolclass=NullPool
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


def upgrade(path: Path, revision: str = "head") -> None:
    with transaction(path) as connection:
        command.upgrade(configuration(connection), revision)
