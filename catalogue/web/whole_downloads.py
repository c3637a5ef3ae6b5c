"""Keeps Datasette from cutting a download short without a sign.

By itself it ends a CSV file at its limit of rows, and a streamed one at the first error.
"""

from collections.abc import Awaitable, Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any
from urllib.parse import parse_qs

from datasette.views.base import DatasetteError

from catalogue.limits import WEB_QUERY_ROWS

Send = Callable[[dict[str, Any]], Awaitable[None]]
Application = Callable[[dict[str, Any], Any, Send], Awaitable[None]]


@dataclass
class _Download:
    started: bool = False
    broken: bool = False


_current: ContextVar[_Download | None] = ContextVar("download", default=None)


@contextmanager
def watched() -> Iterator[None]:
    """Run a query. If it fails in the middle of a download, the download is never completed."""
    try:
        yield
    except Exception:
        if (download := _current.get()) and download.started:
            download.broken = True
        raise


def refuse_if_cut(truncated: bool) -> None:
    if truncated and _current.get():
        raise DatasetteError(
            f"This query has more than the limit of {WEB_QUERY_ROWS:,} rows for a download. "
            "Download a table or a view, or run catalogue sql.",
            title="Past a limit",
            status=400,
        )


def whole_downloads(application: Application) -> Application:
    async def call(scope: dict[str, Any], receive: Any, send: Send) -> None:
        path, query = scope.get("path", ""), scope.get("query_string", b"")
        fields = parse_qs(query.decode("latin-1"))
        # These shapes of JSON have no place for Datasette's mark `truncated`.
        bare = {"array", "arrayfirst", "object"}.intersection(fields.get("_shape", ()))
        if not (path.endswith(".csv") or bare):
            return await application(scope, receive, send)
        one_page = "_next" in fields or fields.get("_size", ["max"]) != ["max"]
        if path.endswith(".csv") and not one_page:
            scope = scope | {"query_string": b"&".join(filter(None, (query, b"_stream=on")))}
        download = _Download()

        async def send_unless_broken(message: dict[str, Any]) -> None:
            download.started = True
            if not download.broken:
                await send(message)

        token = _current.set(download)
        try:
            await application(scope, receive, send_unless_broken)
        finally:
            _current.reset(token)

    return call
