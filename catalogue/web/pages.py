"""The views for browsing: the home page, the galleries and the pages of reference.

None of them needs a catalogue. Counts come from formulas and from the tables that we ship.
"""

import re
from functools import lru_cache
from itertools import groupby
from urllib.parse import quote

import catalogue
from catalogue import limits
from catalogue.arguments.sizes import parse_shape, parse_sizes
from catalogue.errors import InputError, LimitError, NotBuiltError
from catalogue.ibsl.axioms import AXIOMS
from catalogue.linear import transfer
from catalogue.linear.shapes import edges, sizes_text
from catalogue.shipped import example_queries, glossary, spectrum_of_all
from catalogue.store.reading.snapshots import exists
from catalogue.web import grounds, matches
from catalogue.web.paging import NoPageError
from catalogue.web.portraits import inline
from catalogue.web.replies import Reply, Visit, page, redirect
from catalogue.workbench.familiar import NAMES

_RANDOM_SIZES = "8..14"
# The page /browse shows every algebra up to the first size, and has links up to the second.
_PICTURED_SIZE = 4
_LAST_LISTED_SIZE = 24


@lru_cache(maxsize=4)
def _linear_counts(last: int) -> list[dict[str, int]]:
    """A row of counts for each size. The formula is quicker than adding up a catalogue's shapes."""
    algebras, shapes = transfer.algebra_counts(last), transfer.shape_counts(last)
    products = transfer.n_product_counts(last)
    return [
        {"n": n, "algebras": algebras[n], "n_product": products[n], "shapes": shapes[n]}
        for n in range(1, last + 1)
    ]


def home(visit: Visit) -> Reply:
    """The view of /. Its table goes as far as the shipped counts, or as the catalogue does."""
    stored = visit.catalogue
    status = stored.status() if exists(stored.path) else []
    built_sizes = [row.n for row in status if row.class_ == "linear" and row.counts == "complete"]
    counts_of_all = {n: row[1] for n, row in spectrum_of_all().items()}
    # Sizes that are in the same state are reported together.
    runs = groupby(status, lambda row: (row.class_, row.counts, row.algebras))
    example = catalogue.algebras(_RANDOM_SIZES).random()
    return page(
        "home.html",
        counts=_linear_counts(max([*counts_of_all, *built_sizes])),
        every=counts_of_all,
        runs=[list(rows) for _, rows in runs],
        example=example,
        picture=inline(example, "plonka"),
        queries=example_queries(),
    )


def browse(visit: Visit) -> Reply:
    """The view of /browse: the smallest algebras, and the way to the gallery of each size."""
    counts_of_all = {n: row[1] for n, row in spectrum_of_all().items() if n <= limits.INDEXED_SIZE}
    return page(
        "browse.html",
        smallest=catalogue.algebras(f"1..{_PICTURED_SIZE}", class_="all"),
        pictured_size=_PICTURED_SIZE,
        counts=_linear_counts(_LAST_LISTED_SIZE),
        every=counts_of_all,
    )


def _printed(axiom: str) -> str:
    """An axiom as a book prints it: (x v y)' becomes ¬(x ∨ y).

    A pattern is enough, since no axiom has brackets inside a negated bracket.
    """

    def with_prefix(negated: re.Match[str]) -> str:
        argument, primes = negated.groups()
        return "¬" * len(primes) + _printed(argument)

    prefixed = re.sub(r"(\([^()]*\)|\w)('+)", with_prefix, axiom)
    return prefixed.replace("v", "∨").replace("^", "∧")


def about(visit: Visit) -> Reply:
    """The view of /about: the axioms, the grounds of the counts, and how to cite."""
    return page(
        "about.html",
        axioms={name: (_printed(typed), typed) for name, typed in AXIOMS.items()},
        runs=grounds.by_sizes(spectrum_of_all()),
        version=catalogue.__version__,
    )


def no_catalogue(visit: Visit) -> Reply:
    """What stands in for Datasette's pages until a catalogue is built."""
    return page("no_catalogue.html", path=visit.catalogue.path)


def terms(visit: Visit) -> Reply:
    """The view of /glossary."""
    return page(
        "glossary.html", terms=glossary(), names={name: catalogue.algebra(name) for name in NAMES}
    )


def go(visit: Visit) -> Reply:
    """The view behind the box in the header, which leads to the page for what was typed.

    Digits alone are a size, digits with dashes or commas a shape, and the rest an algebra.
    """
    text = visit.fields.get("q", "").strip()
    if not text:
        return redirect("/")
    if text.isdigit():
        return redirect(f"/size/{quote(text)}")
    if "." in text or any(map(str.isalpha, text)):
        return redirect(f"/algebra/{quote(text, safe='')}")
    return redirect(f"/shape/{sizes_text(parse_shape(text))}")


def _gallery(visit: Visit, n: int, shape: str = "") -> dict[str, object]:
    """What `gallery.html` needs: the matches, or else a refusal to show in their place.

    The page above the gallery has its counts even when the filters are wrong or out of reach. On
    the page of a shape, the form has no fields for the class and the shape.
    """
    fields = visit.filled
    if shape:
        fields["shape"] = shape
    context = {
        "fields": fields,
        "fixed": ("class_", "shape") if shape else (),
        # The form stays folded until it narrows the gallery, so that the pictures come first.
        "narrowed": bool(visit.filled.keys() - {"class", "page", "picture"}),
        "matches": None,
    }
    if n > limits.WEB_GALLERY_SIZE:
        return context | {
            "refusal": f"Galleries stop at size {limits.WEB_GALLERY_SIZE}: use catalogue list."
        }
    try:
        return context | {"matches": matches.of_size(n, fields, visit.filters(fields))}
    except NoPageError:
        raise
    except (InputError, NotBuiltError) as error:
        return context | {"refusal": f"No gallery: {error}"}


def size(visit: Visit) -> Reply:
    """The view of /size/N."""
    sizes = parse_sizes(visit.key, limits.ALGEBRA_SIZE, "this page")
    if len(sizes) > 1:
        raise InputError("a page shows one size, not a range")
    n = sizes[0]
    try:
        count_of_all = catalogue.count(n, class_="all", db=visit.catalogue)
    except (LimitError, NotBuiltError):
        count_of_all = None
    gallery = _gallery(visit, n)
    linear_count = catalogue.count(n, db=visit.catalogue)
    return page("size.html", n=n, count=linear_count, every=count_of_all, **gallery)


def shape(visit: Visit) -> Reply:
    """The view of /shape/SIZES."""
    sizes = parse_shape(visit.key)
    n = limits.check_size(sum(sizes), limits.ALGEBRA_SIZE, "this page")
    count = catalogue.count(n, shape=sizes, db=visit.catalogue)
    gallery = _gallery(visit, n, shape=sizes_text(sizes))
    return page("shape.html", n=n, shape=sizes, count=count, edges=list(edges(sizes)), **gallery)
