"""The views that answer with a file: an algebra in any format, the chart, and the style sheet."""

from functools import lru_cache
from importlib.resources import files
from threading import Lock
from typing import NamedTuple

import catalogue
from catalogue.arguments.sizes import parse_sizes
from catalogue.errors import InputError, quoted
from catalogue.formats import SUFFIXES
from catalogue.limits import WEB_DRAWING_SIZE, WEB_GALLERY_SIZE, check_size
from catalogue.proofs.typesetting.html import style_sheet as proof_styles
from catalogue.web.replies import Reply, Visit


class Format(NamedTuple):
    """A format in which an algebra can be downloaded. Its key is the end of the address."""

    label: str
    """The text of its link."""
    media_type: str


_TEXT = "text/plain; charset=utf-8"
TABLES = {
    "json": Format("JSON", "application/json"),
    "csv": Format("CSV", "text/csv; charset=utf-8"),
    "mace4": Format("Mace4", _TEXT),
    "uacalc": Format("UACalc", "application/xml"),
    "gap": Format("GAP", _TEXT),
    "latex": Format("LaTeX", _TEXT),
}
PICTURES = {
    "svg": Format("SVG", "image/svg+xml"),
    "png": Format("PNG", "image/png"),
    "pdf": Format("PDF", "application/pdf"),
    "tikz": Format("TikZ", _TEXT),
    "dot": Format("DOT", _TEXT),
}

# Matplotlib is not safe across threads.
_drawing = Lock()


def _picture(found: catalogue.Algebra, format: str, kind: str) -> bytes:
    """The kind is "dual", "order", or empty for the Płonka picture."""
    with _drawing:
        picture = catalogue.draw(
            found, format=format, plonka=not kind, dual=kind == "dual", order=kind == "order"
        )
    return picture.data


def _file_name(found: catalogue.Algebra, format: str, kind: str) -> str:
    """Such as ibsl-14.11-dual.svg. None of it is the visitor's text, so it is safe in a header."""
    words = ["ibsl", found.id or f"of-size-{found.n}"]
    if kind:
        words.append(kind)
    return f"{'-'.join(words)}.{SUFFIXES.get(format, format)}"


def download(visit: Visit) -> Reply:
    """The view of /algebra/NAME/FORMAT. The field `dual` or `order` asks for that picture."""
    found, format = visit.algebra(visit.key), visit.suffix
    check_size(found.n, WEB_DRAWING_SIZE, "downloading")
    kind = next((name for name in ("dual", "order") if name in visit.fields), "")
    if format in TABLES:
        body, media_type = catalogue.export(found, format).encode(), TABLES[format].media_type
    elif format in PICTURES:
        body, media_type = _picture(found, format, kind), PICTURES[format].media_type
    else:
        raise InputError(f"there is no format {quoted(format)}")
    disposition = f'attachment; filename="{_file_name(found, format, kind)}"'
    return Reply(body, media_type, headers=(("content-disposition", disposition),))


@lru_cache(maxsize=8)
def _chart(up_to: int, class_: str) -> bytes:
    with _drawing:
        return catalogue.plot(up_to, class_=class_).data


def chart(visit: Visit) -> Reply:
    """The view of /spectra.svg, with the fields `up_to` and `class`."""
    up_to = parse_sizes(visit.fields.get("up_to", "30"), WEB_GALLERY_SIZE, "this chart")[-1]
    # Matplotlib's SVG carries its styles inline, which the site's usual policy forbids.
    policy = ("content-security-policy", "default-src 'none'; style-src 'unsafe-inline'")
    svg = _chart(up_to, visit.fields.get("class", "linear"))
    return Reply(svg, "image/svg+xml", headers=(policy,))


def stylesheet(visit: Visit) -> Reply:
    """The view of /style.css: the shared styles, and then those of our pages or of Datasette's."""
    own = "datasette/style.css" if "datasette" in visit.fields else "style.css"
    folder = files("catalogue.web").joinpath("html")
    sheets = [folder.joinpath(name).read_bytes() for name in ("site.css", own)]
    return Reply(b"".join([*sheets, proof_styles().encode()]), "text/css")
