"""Files: an algebra in every format, the chart, and the style sheet."""

from functools import lru_cache
from importlib.resources import files
from threading import Lock

import catalogue
from catalogue.arguments.sizes import parse_sizes
from catalogue.errors import InputError, quoted
from catalogue.formats import SUFFIXES
from catalogue.limits import WEB_DRAWING_SIZE, WEB_GALLERY_SIZE, check_size
from catalogue.web.replies import Reply, Visit

_TEXT = "text/plain; charset=utf-8"
# For each format: its name on the page, and its media type.
TABLES = {
    "json": ("JSON", "application/json"),
    "csv": ("CSV", "text/csv; charset=utf-8"),
    "mace4": ("Mace4", _TEXT),
    "uacalc": ("UACalc", "application/xml"),
    "gap": ("GAP", _TEXT),
    "latex": ("LaTeX", _TEXT),
}
PICTURES = {
    "svg": ("SVG", "image/svg+xml"),
    "png": ("PNG", "image/png"),
    "pdf": ("PDF", "application/pdf"),
    "tikz": ("TikZ", _TEXT),
    "dot": ("DOT", _TEXT),
}

# Matplotlib is not safe across threads.
_drawing = Lock()


def download(visit: Visit) -> Reply:
    found = visit.algebra(visit.key)
    check_size(found.n, WEB_DRAWING_SIZE, "downloading")
    kind = next((each for each in ("dual", "order") if each in visit.fields), "")
    if visit.suffix in TABLES:
        body = catalogue.export(found, visit.suffix).encode()
    elif visit.suffix in PICTURES:
        with _drawing:
            body = catalogue.draw(
                found,
                format=visit.suffix,
                plonka=not kind,
                dual=kind == "dual",
                order=kind == "order",
            ).data
    else:
        raise InputError(f"there is no format {quoted(visit.suffix)}")
    _, media_type = (TABLES | PICTURES)[visit.suffix]
    suffix = SUFFIXES.get(visit.suffix, visit.suffix)
    name = "-".join(filter(None, ["ibsl", found.id or f"of-size-{found.n}", kind])) + f".{suffix}"
    return Reply(
        body, media_type, 200, (("content-disposition", f'attachment; filename="{name}"'),)
    )


@lru_cache(maxsize=8)
def _chart(up_to: int, class_: str) -> bytes:
    with _drawing:
        return catalogue.plot(up_to, class_=class_).data


def chart(visit: Visit) -> Reply:
    up_to = parse_sizes(visit.fields.get("up_to", "30"), WEB_GALLERY_SIZE, "this chart")[-1]
    # Matplotlib's SVG carries its styles inline.
    policy = ("content-security-policy", "default-src 'none'; style-src 'unsafe-inline'")
    return Reply(
        _chart(up_to, visit.fields.get("class", "linear")), "image/svg+xml", 200, (policy,)
    )


def stylesheet(visit: Visit) -> Reply:
    """Datasette's pages ask for the header's styles with a sheet of their own."""
    own = "datasette/style.css" if "datasette" in visit.fields else "style.css"
    folder = files("catalogue.web").joinpath("html")
    return Reply(
        b"".join(folder.joinpath(name).read_bytes() for name in ("site.css", own)), "text/css"
    )
