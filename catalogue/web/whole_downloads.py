"""Keep Datasette from cutting a download short without a sign.

By itself, Datasette can lose rows in three ways, and the file still looks complete:

1. The CSV of a table has only its first page. We ask for it as a stream, which has every row.
2. The result of a query ends at the limit of rows. `refuse_if_cut` makes that an error.
3. A stream ends quietly at its first error. `watched` notices the error, and we then send nothing
   more. The response is never completed, and so the client reports a failed download.

The database in `server.py` calls those two functions around each query. They learn from a context
variable whether the query belongs to a download.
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

# These shapes of JSON have no place for Datasette's mark `truncated`.
_BARE_JSON_SHAPES = {"array", "arrayfirst", "object"}


@dataclass
class _Download:
    """The state of the download that the current request is."""

    started: bool = False
    """Whether anything has been sent, after which it is too late for an error page."""
    broken: bool = False
    """Whether a query has failed since then."""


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
    """Refuse a result that was cut at the limit of rows, if it is for a download."""
    if truncated and _current.get():
        raise DatasetteError(
            f"This query has more than the limit of {WEB_QUERY_ROWS:,} rows for a download. "
            "Download a table or a view, or run catalogue sql.",
            title="Past a limit",
            status=400,
        )


def whole_downloads(application: Application) -> Application:
    """Wrap an ASGI application, so that its downloads are watched."""

    async def call(scope: dict[str, Any], receive: Any, send: Send) -> None:
        query = scope.get("query_string", b"")
        fields = parse_qs(query.decode("latin-1"))
        is_csv = scope.get("path", "").endswith(".csv")
        is_bare_json = not _BARE_JSON_SHAPES.isdisjoint(fields.get("_shape", ()))
        if not (is_csv or is_bare_json):
            return await application(scope, receive, send)
        wants_one_page = "_next" in fields or fields.get("_size", ["max"]) != ["max"]
        if is_csv and not wants_one_page:
            scope = scope | {"query_string": query + b"&_stream=on" if query else b"_stream=on"}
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
