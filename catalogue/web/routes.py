"""Which view answers which address, and what is done around every view.

`_handler` turns a view into a handler for Datasette. It reads the fields, runs the view in a thread
so that a slow page does not hold up the others, and turns the library's errors into error pages.
The addresses in `ROUTES` are part of the released interface.
"""

import asyncio
from collections.abc import Awaitable, Callable
from typing import Any
from urllib.parse import parse_qs, unquote

from datasette import Response

from catalogue.advice import Audience, speaking_to
from catalogue.errors import CatalogueError, InputError, LimitError, NotBuiltError
from catalogue.limits import WEB_PASTE_BYTES
from catalogue.sets.filters import FILTERS
from catalogue.web import algebra_page, asking, downloads, members, pages, prove_page
from catalogue.web.replies import Reply, Visit, page

View = Callable[[Visit], Reply]

# Our pages run no script, and load nothing from another host.
_POLICY = "default-src 'none'; img-src 'self' data:; style-src 'self'; form-action 'self'"
_HEADERS = {"content-security-policy": _POLICY, "x-content-type-options": "nosniff"}
# A form spells a byte with up to three characters.
_LONGEST_BODY = 3 * WEB_PASTE_BYTES + 1024
_LONGEST_DRAINED = 2**26


def _fields(given: dict[str, list[str]]) -> dict[str, str]:
    """One text for each field. One that takes a value on each line may be repeated instead."""
    repeatable = {"assume", "axiom", *[name for name in FILTERS if FILTERS[name].repeatable]}
    return {
        name: "\n".join(values) if name in repeatable else values[0]
        for name, values in given.items()
    }


async def _posted_fields(request: Any) -> dict[str, str] | None:
    """The fields of a posted form, or None if the paste is too long.

    A browser shows our refusal only once it has sent everything. So we go on receiving a body that
    is too long, up to a much higher limit, and throw it away.
    """
    body, length, more = b"", 0, True
    while more and length < _LONGEST_DRAINED:
        message = await request.receive()
        chunk = message.get("body", b"")
        length += len(chunk)
        if length <= _LONGEST_BODY:
            body += chunk
        more = message.get("more_body", False)
    if length > _LONGEST_BODY:
        return None
    fields = _fields(parse_qs(body.decode(errors="replace")))
    if len(fields.get("text", "").encode()) > WEB_PASTE_BYTES:
        return None
    return fields


def _paste_too_long(view: View) -> Reply:
    command = "prove" if view is prove_page.prove else "identify"
    message = f"A paste stops at {WEB_PASTE_BYTES:,} bytes. Run catalogue {command} on the file."
    return page("error.html", 413, title="Past a limit", message=message)


def _size_to_offer(key: str) -> str | None:
    """The size in a wrong ID such as 6.27, if it is from 1 to 99, to suggest its gallery."""
    size = key.partition(".")[0]
    if size.isascii() and size.isdigit() and len(size) <= 2 and int(size) > 0:
        return size
    return None


@speaking_to(Audience.PAGE)
def _answer(view: View, visit: Visit) -> Reply:
    """Run a view. A bad request gives the status 404, and an unreadable catalogue 503."""
    try:
        return view(visit)
    except (InputError, NotBuiltError) as error:
        title = "Past a limit" if isinstance(error, LimitError) else "Not found"
        size = _size_to_offer(visit.key)
        return page("error.html", 404, title=title, message=str(error), size=size)
    except CatalogueError as error:
        return page("error.html", 503, title="The catalogue cannot be read", message=str(error))


def _handler(view: View) -> Callable[[Any, Any], Awaitable[Any]]:
    # Datasette passes these arguments by their names.
    async def handle(request: Any, datasette: Any) -> Any:
        posted = await _posted_fields(request) if request.method == "POST" else {}
        if posted is None:
            reply = _paste_too_long(view)
        else:
            fields = _fields({name: request.args.getlist(name) for name in request.args}) | posted
            key, suffix = (unquote(request.url_vars.get(name) or "") for name in ("key", "suffix"))
            visit = Visit(datasette.catalogue, key, suffix, fields)
            reply = await asyncio.to_thread(_answer, view, visit)
        headers = _HEADERS | dict(reply.headers)
        return Response(reply.body, reply.status, headers, reply.content_type)

    return handle


# The first pattern that matches wins. Any other address is left to Datasette.
ROUTES = [
    (pattern, _handler(view))
    for pattern, view in (
        (r"^/$", pages.home),
        (r"^/browse$", pages.browse),
        (r"^/go$", pages.go),
        (r"^/size/(?P<key>[^/]*)/?$", pages.size),
        (r"^/shape/(?P<key>[^/]*)/?$", pages.shape),
        (r"^/algebra/(?P<key>[^/]*)/?$", algebra_page.algebra),
        (rf"^/algebra/(?P<key>[^/]+)/(?P<suffix>{'|'.join(members.KINDS)})$", members.members),
        (r"^/algebra/(?P<key>[^/]+)/(?P<suffix>[^/]+)$", downloads.download),
        (r"^/identify$", asking.identify),
        (r"^/search$", asking.search),
        (r"^/prove$", prove_page.prove),
        (r"^/about$", pages.about),
        (r"^/glossary$", pages.terms),
        (r"^/no-catalogue$", pages.no_catalogue),
        (r"^/spectra\.svg$", downloads.chart),
        (r"^/style\.css$", downloads.stylesheet),
    )
]
