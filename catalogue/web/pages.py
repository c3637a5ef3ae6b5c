"""Our pages. Each asks the library, and hands the answers to a template."""

from contextlib import suppress
from itertools import groupby
from typing import Any
from urllib.parse import quote, urlencode

from markupsafe import Markup

import catalogue
from catalogue import Algebra, limits
from catalogue.api.arguments import parse_shape, parse_sizes
from catalogue.errors import CatalogueError, InputError, LimitError, NotBuiltError, quoted
from catalogue.linear.shapes import edges, sizes_text
from catalogue.pictures.drawing import legible
from catalogue.pictures.layout import hasse_fits
from catalogue.store.shipped import example_queries
from catalogue.web.downloads import PICTURES, TABLES
from catalogue.web.replies import Reply, Visit, page, redirect

PAGE_ALGEBRAS = 24
# The home page shows at least these sizes, so that the two counts are seen to part.
_HOME_SIZE = 16
_RANDOM_SIZES = "8..14"


def _picture(found: Algebra, dual: bool, labels: bool = False) -> Markup:
    return Markup(catalogue.draw(found, dual=dual, labels=labels, captions=False).data.decode())


def home(visit: Visit) -> Reply:
    stored = visit.catalogue
    status = stored.status()
    counted = {
        class_: [row.n for row in status if (row.class_, row.counts) == (class_, "complete")]
        for class_ in ("linear", "all")
    }
    up_to = max([_HOME_SIZE, *counted["linear"]])
    runs = [
        list(rows)
        for _, rows in groupby(status, lambda row: (row.class_, row.counts, row.algebras))
    ]
    example = catalogue.algebras(_RANDOM_SIZES).random()
    return page(
        "home.html",
        counts=catalogue.counts(range(1, up_to + 1), db=stored),
        every={n: catalogue.count(n, class_="all", db=stored).algebras for n in counted["all"]},
        runs=runs,
        example=example,
        picture=_picture(example, dual=False),
        queries=example_queries(),
    )


def go(visit: Visit) -> Reply:
    text = visit.fields.get("q", "").strip()
    if not text:
        return redirect("/")
    if "." in text:
        return redirect(f"/algebra/{quote(text, safe='')}")
    return redirect(
        f"/size/{quote(text)}" if text.isdigit() else f"/shape/{sizes_text(parse_shape(text))}"
    )


def _gallery(visit: Visit, n: int, **filters: Any) -> dict[str, object]:
    fields = {key: value for key, value in visit.fields.items() if value and key != "page"}
    context: dict[str, object] = {"fields": fields, "total": None}
    if n > limits.WEB_GALLERY_SIZE:
        return context | {
            "refusal": f"Galleries stop at size {limits.WEB_GALLERY_SIZE}: use catalogue list."
        }
    try:
        found = catalogue.algebras(
            n, injective="injective" in fields, db=visit.catalogue, **filters
        )
    except (InputError, NotBuiltError) as error:
        return context | {"refusal": f"No gallery: {error}"}
    total, text = found.count(), visit.fields.get("page", "1")
    last = max(1, -(-total // PAGE_ALGEBRAS))
    number = int(text) if text.isascii() and text.isdigit() and len(text) < 100 else 0
    if not 1 <= number <= last:
        raise InputError(f"there is no page {quoted(text)}: this gallery has pages 1 to {last}")
    shown = found[(number - 1) * PAGE_ALGEBRAS : number * PAGE_ALGEBRAS]
    targets = {"First": 1, "Previous": number - 1, "Next": number + 1, "Last": last}
    return context | {
        "total": total,
        "cards": [(a, _picture(a, "dual" in fields or not legible(a._system))) for a in shown],
        "number": number,
        "last": last,
        "links": {
            name: "?" + urlencode(fields | {"page": target})
            for name, target in targets.items()
            if 1 <= target <= last and target != number
        },
    }


def size(visit: Visit) -> Reply:
    sizes = parse_sizes(visit.key, limits.ALGEBRA_SIZE, "this page")
    if len(sizes) > 1:
        raise InputError("a page shows one size, not a range")
    n, every = sizes[0], None
    with suppress(LimitError, NotBuiltError):
        every = catalogue.count(n, class_="all", db=visit.catalogue)
    class_, shape = visit.fields.get("class") or "linear", visit.fields.get("shape") or None
    gallery = _gallery(visit, n, class_=class_, shape=shape)
    return page(
        "size.html", n=n, count=catalogue.count(n, db=visit.catalogue), every=every, **gallery
    )


def shape(visit: Visit) -> Reply:
    sizes = parse_shape(visit.key)
    n = limits.check_size(sum(sizes), limits.ALGEBRA_SIZE, "this page")
    count = catalogue.count(n, shape=sizes, db=visit.catalogue)
    gallery = _gallery(visit, n, shape=sizes)
    return page("shape.html", n=n, shape=sizes, count=count, edges=list(edges(sizes)), **gallery)


def algebra(visit: Visit) -> Reply:
    found = catalogue.algebra(visit.key, db=visit.catalogue)
    neighbours = {}
    for name, number in (("previous", found.number - 1), ("next", found.number + 1)):
        with suppress(CatalogueError):
            neighbours[name] = catalogue.algebra(f"{found.n}.{number}", db=visit.catalogue)
    drawn = found.n <= limits.WEB_DRAWING_SIZE
    return page(
        "algebra.html",
        a=found,
        limits=limits,
        neighbours=neighbours,
        hasse=_picture(found, False, labels=True) if drawn and hasse_fits(found._system) else None,
        forest=_picture(found, True, labels=True) if drawn else None,
        component=[i for i, size in enumerate(found.sizes) for _ in range(size)],
        tables={
            key: value
            for key, value in TABLES.items()
            if key != "latex" or found.n <= limits.LATEX_SIZE
        },
        pictures=PICTURES,
    )


def identify(visit: Visit) -> Reply:
    text, join, neg = (visit.fields.get(name, "") for name in ("text", "join", "neg"))
    results: list[catalogue.Identification] = []
    problem = ""
    warnings: list[str] = []
    try:
        for found in (
            catalogue.identify_text(
                text,
                join=join.strip() or None,
                neg=neg.strip() or None,
                db=visit.catalogue,
                warn=warnings.append,
            )
            if visit.fields
            else ()
        ):
            if len(results) == limits.WEB_PASTE_ALGEBRAS:
                raise LimitError(
                    f"this page stops after {len(results)} algebras, and there are more: "
                    "run catalogue identify on the file"
                )
            results.append(found)
    except InputError as error:
        problem = str(error).removeprefix("input, ").removeprefix("input: ")
    notice = problem or "; ".join(each.removeprefix("input, ") for each in warnings)
    context = {"text": text, "join": join, "neg": neg, "results": results, "problem": notice}
    return page("identify.html", 400 if problem else 200, limits=limits, **context)
