"""From requests to pages, and from errors to helpful ones."""

import asyncio
from collections.abc import Awaitable, Callable
from typing import Any
from urllib.parse import parse_qs, unquote

from datasette import Response

from catalogue.errors import CatalogueError, InputError, LimitError, NotBuiltError
from catalogue.limits import WEB_PASTE_BYTES
from catalogue.sets.filters import FILTERS
from catalogue.web import algebra_page, asking, downloads, members, pages, prove_page
from catalogue.web.replies import Reply, Visit, page

_POLICY = "default-src 'none'; img-src 'self' data:; style-src 'self'; form-action 'self'"
# A form spells a byte with up to three characters.
_LONGEST_BODY = 3 * WEB_PASTE_BYTES + 1024
_LONGEST_DRAINED = 2**26


def _fields(given: dict[str, list[str]]) -> dict[str, str]:
    """A field that takes a value on each line may also be repeated in an address."""
    repeatable = {"assume", "axiom", *[name for name in FILTERS if FILTERS[name].repeatable]}
    return {
        name: "\n".join(values) if name in repeatable else values[0]
        for name, values in given.items()
    }


async def _form(request: Any) -> dict[str, str] | None:
    """The posted fields, or None if there is too much. Browsers listen only once they have sent."""
    body, length, more = b"", 0, True
    while more and length < _LONGEST_DRAINED:
        message = await request.receive()
        length += len(chunk := message.get("body", b""))
        body += chunk if length <= _LONGEST_BODY else b""
        more = message.get("more_body", False)
    fields = _fields(parse_qs(body.decode(errors="replace")))
    fits = length <= _LONGEST_BODY and len(fields.get("text", "").encode()) <= WEB_PASTE_BYTES
    return fields if fits else None


def _answer(view: Callable[[Visit], Reply], visit: Visit) -> Reply:
    try:
        return view(visit)
    except (InputError, NotBuiltError) as error:
        title = "Past a limit" if isinstance(error, LimitError) else "Not found"
        size = visit.key.partition(".")[0]
        near = size if size.isascii() and size.isdigit() and len(size) < 3 and int(size) else None
        return page("error.html", 404, title=title, message=str(error), size=near)
    except CatalogueError as error:
        return page("error.html", 503, title="The catalogue cannot be read", message=str(error))


def _handler(view: Callable[[Visit], Reply]) -> Callable[[Any, Any], Awaitable[Any]]:
    async def handle(request: Any, datasette: Any) -> Any:
        fields = await _form(request) if request.method == "POST" else {}
        if fields is None:
            command = "prove" if view is prove_page.prove else "identify"
            message = (
                f"A paste stops at {WEB_PASTE_BYTES:,} bytes. Run catalogue {command} on the file."
            )
            reply = page("error.html", 413, title="Past a limit", message=message)
        else:
            fields = _fields({key: request.args.getlist(key) for key in request.args}) | fields
            key, suffix = (unquote(request.url_vars.get(name) or "") for name in ("key", "suffix"))
            reply = await asyncio.to_thread(
                _answer, view, Visit(datasette.catalogue, key, suffix, fields)
            )
        headers = {"content-security-policy": _POLICY, "x-content-type-options": "nosniff"}
        return Response(reply.body, reply.status, headers | dict(reply.headers), reply.content_type)

    return handle


ROUTES = [
    (pattern, _handler(view))
    for pattern, view in (
        (r"^/$", pages.home),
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
