"""Datasette with our pages in front of it. Importing this needs the extra `web`.

This module is a plugin of Datasette: the functions marked `hookimpl` are its hooks. A request
passes through three layers:

1. `_with_tables` attaches the catalogue once its file exists, so a build needs no restart.
2. `whole_downloads` makes sure that a download is whole or fails.
3. Datasette answers, with one of our `ROUTES` or with a page of its own.

We lean on some of Datasette's internals, which is why pyproject.toml pins its minor version.
"""

import asyncio
import errno
import re
import socket
import sqlite3
import sys
from collections.abc import Callable
from contextlib import closing
from importlib.resources import files
from typing import Any

import uvicorn
from datasette import hookimpl
from datasette.app import Datasette
from datasette.database import Database
from datasette.plugins import pm
from markupsafe import Markup

from catalogue.errors import InputError
from catalogue.limits import WEB_QUERY_MILLISECONDS, WEB_QUERY_ROWS
from catalogue.shipped import example_queries
from catalogue.store.connection import open_read_only
from catalogue.store.database import Catalogue
from catalogue.store.reading.console import check_ids, confine
from catalogue.store.reading.snapshots import current, exists
from catalogue.web.routes import ROUTES
from catalogue.web.whole_downloads import Application, Send, refuse_if_cut, watched, whole_downloads

NAME = "catalogue"
"""The name of the plugin, and of the database in Datasette's addresses."""
_UNFINISHED = "Holds the rows of unfinished sizes too. Take counts from the views."
_TABLES: dict[str, dict[str, Any]] = {
    "linear_algebras": {"description": "Linear IBSLs with their shapes, at the complete sizes."},
    "spectrum": {"description": "Linear IBSLs, at the complete sizes."},
    "spectrum_all": {"description": "All IBSLs, at the complete sizes."},
    "details": {"description": "All IBSLs with their properties, at the complete sizes."},
    "alembic_version": {"hidden": True},
    **{
        name: {"description": _UNFINISHED}
        for name in ("partitions", "shapes", "edges", "algebras", "lattices", "units", "excesses")
    },
}


class _BriefDatabase(Database):  # type: ignore[misc]
    """The catalogue as a database of Datasette, with a read-only connection for each query.

    A lasting connection would keep the file in WAL mode after a build. Queries get the same checks
    as those of `catalogue sql`.
    """

    async def execute(self, sql: str, *args: Any, **options: Any) -> Any:
        try:
            check_ids(sql)
        except InputError as error:
            raise sqlite3.OperationalError(str(error)) from None
        with watched():
            results = await super().execute(sql, *args, **options)
        refuse_if_cut(results.truncated)
        return results

    async def execute_fn(self, fn: Callable[[Any], Any]) -> Any:
        def run() -> Any:
            # Datasette handles SQLite's own errors, so they must reach it as they are.
            with closing(open_read_only(current(self.ds.catalogue.path))[0]) as connection:
                self.ds._prepare_connection(connection, self.name)
                confine(connection)
                return fn(connection)

        return await asyncio.get_running_loop().run_in_executor(self.ds.executor, run)


@hookimpl  # type: ignore[untyped-decorator]
def register_routes(datasette: Any) -> list[Any]:
    """Plugins are global, so give no routes to a Datasette that `application` did not make."""
    return ROUTES if hasattr(datasette, "catalogue") else []


@hookimpl  # type: ignore[untyped-decorator]
def skip_csrf(scope: dict[str, Any]) -> bool:
    # These pages change nothing, and the check would read a paste of any length.
    return scope["path"] in ("/identify", "/prove")


@hookimpl  # type: ignore[untyped-decorator]
def render_cell(row: Any, value: object, column: str, table: str | None) -> Markup | None:
    """An ID leads to its algebra's page."""
    if table == "algebras" and column == "number" and "n" in row.keys():  # noqa: SIM118
        return Markup('<a href="/algebra/{}.{}">{}</a>').format(row["n"], value, value)
    if column == "id" and isinstance(value, str) and re.fullmatch(r"[0-9]+\.[0-9]+", value):
        return Markup('<a href="/algebra/{0}">{0}</a>').format(value)
    return None


def _with_tables(datasette: Any, inner: Application) -> Application:
    """Attach the catalogue at the first visit to its tables. If there is none, say how to build."""

    async def call(scope: dict[str, Any], receive: Any, send: Send) -> None:
        if NAME not in datasette.databases and scope.get("path", "").startswith(f"/{NAME}"):
            if exists(path := datasette.catalogue.path):
                datasette.add_database(_BriefDatabase(datasette, str(path)), NAME)
            else:
                scope = scope | {"path": "/no-catalogue", "raw_path": b"/no-catalogue"}
        await inner(scope, receive, send)

    return call


def _silence_tracebacks() -> None:
    """Wherever Rich is installed, Datasette would print a traceback for every refusal."""
    vars(sys.modules["datasette.handle_exception"])["rich"] = None


def application(stored: Catalogue) -> Any:
    """The ASGI application that serves a catalogue."""
    if not pm.has_plugin(NAME):
        pm.register(sys.modules[__name__], NAME)
    _silence_tracebacks()
    queries = {name: query._asdict() for name, query in example_queries().items()}
    datasette = Datasette(
        metadata={
            "title": "Finite involutive bisemilattices",
            "databases": {NAME: {"tables": _TABLES, "queries": queries}},
        },
        template_dir=str(files("catalogue.web").joinpath("html", "datasette")),
        settings={
            "sql_time_limit_ms": WEB_QUERY_MILLISECONDS,
            "max_returned_rows": WEB_QUERY_ROWS,
            "max_csv_mb": 0,
            "default_cache_ttl": 0,
        },
    )
    # The hooks and the handlers are given only this object, so the catalogue travels on it.
    datasette.catalogue = stored
    datasette.remove_database("_memory")
    return _with_tables(datasette, whole_downloads(datasette.app()))


def _listen(host: str, port: int) -> socket.socket:
    """Open the socket ourselves, to word its errors and to learn which port 0 became."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family)
    except (OSError, TypeError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            raise InputError(f"port {port} is in use: choose another with --port") from None
        raise InputError(f"cannot listen on {host}, port {port} ({error}): see --host") from None


def serve(stored: Catalogue, host: str, port: int, ready: Callable[[str], None]) -> None:
    """Serve until interrupted. `ready` is given the address."""
    with _listen(host, port) as listener:
        config = uvicorn.Config(application(stored), log_level="warning", lifespan="on")
        host_in_address = f"[{host}]" if ":" in host else host
        ready(f"http://{host_in_address}:{listener.getsockname()[1]}/")
        uvicorn.Server(config).run(sockets=[listener])
