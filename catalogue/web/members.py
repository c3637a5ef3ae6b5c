"""The subalgebras, congruences and filters of an algebra, in pages."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, NamedTuple
from urllib.parse import quote

from catalogue import Algebra, Listing, limits
from catalogue.errors import LimitError
from catalogue.web.links import Link, link
from catalogue.web.paging import NoPageError, Pager
from catalogue.web.replies import Reply, Visit, page

_PAGE_MEMBERS = 50
Row = tuple[Sequence[Sequence[object]], Link]


class Kind(NamedTuple):
    title: str
    term: str
    order: str
    headings: tuple[str, str]
    of: Callable[[Algebra], "Listing[Any]"]
    row: Callable[[Any], Row]


KINDS = {
    "subalgebras": Kind(
        "Subalgebras",
        "subalgebra",
        "from the least one up",
        ("Elements", "Isomorphic to"),
        Algebra.subalgebras,
        lambda each: ([each.names], link(each)),
    ),
    "congruences": Kind(
        "Congruences",
        "congruence",
        "from the greatest one down",
        ("Blocks", "Quotient"),
        Algebra.congruences,
        lambda each: (each.blocks, link(each.quotient)),
    ),
    "filters": Kind(
        "PWK filters",
        "filter",
        "from the least one up",
        ("Elements", "Leibniz quotient"),
        Algebra.filters,
        lambda each: ([each.elements], link(each.leibniz.quotient)),
    ),
}


def count(listing: "Listing[Any]", more: bool) -> int | None:
    with suppress(LimitError):
        return listing.count(limits.STRUCTURE_STEPS if more else limits.WEB_STRUCTURE_STEPS)
    return None


def rows(kind: Kind, found: Algebra, before: int, length: int) -> tuple[list[Row], bool]:
    """With whether any come after them."""
    members = kind.of(found)[before : before + length + 1]
    return list(map(kind.row, members[:length])), len(members) > length


def members(visit: Visit) -> Reply:
    found, kind = visit.algebra(visit.key), KINDS[visit.suffix]
    limits.check_size(found.n, limits.WEB_DRAWING_SIZE, "this page")
    found, pager = found.representative, Pager.of(visit.fields, _PAGE_MEMBERS)
    if pager.before >= limits.WEB_MEMBERS:
        raise LimitError(
            f"these pages stop after the first {limits.WEB_MEMBERS:,}: use catalogue {visit.suffix}"
        )
    shown, more = rows(kind, found, pager.before, pager.length)
    if not shown:
        raise NoPageError(f"there is no page {pager.number}: the list ends before it")
    total = count(kind.of(found), False) if more else pager.before + len(shown)
    capped = total is None or total > limits.WEB_MEMBERS
    more = more and pager.before + pager.length < limits.WEB_MEMBERS
    return page(
        "members.html",
        key=visit.suffix,
        kind=kind,
        title=found.id or f"an algebra of size {found.n}",
        address=quote(found.id or found.form or visit.key, safe=""),
        pager=pager,
        rows=shown,
        total=total,
        capped=capped,
        links=pager.links(more, None if capped else total),
    )
