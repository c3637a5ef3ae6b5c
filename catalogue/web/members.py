"""The subalgebras, congruences and filters of an algebra, in pages.

The three lists differ only in their entry of `KINDS`, from which a route and a section of the
algebra's page are made too.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple
from urllib.parse import quote

from catalogue import Algebra, Element, Listing, limits
from catalogue.errors import LimitError
from catalogue.web.links import Hyperlink, link
from catalogue.web.paging import Pager
from catalogue.web.replies import Reply, Visit, page

_PAGE_MEMBERS = 50


class MemberRow(NamedTuple):
    """How a table shows one member."""

    blocks: Sequence[Sequence[Element]]
    """Sets of elements: the blocks of a congruence, or the one set of a subalgebra or filter."""
    link: Hyperlink
    """To the algebra that the member gives."""


class MemberRows(NamedTuple):
    """A stretch of a list."""

    rows: list[MemberRow]
    more: bool
    """Whether any members come after these."""


class Kind(NamedTuple):
    """One of the lists that an algebra has."""

    title: str
    term: str
    """Its key in the glossary."""
    order: str
    """The order of the list, in words."""
    headings: tuple[str, str]
    """Those of the two columns of a `MemberRow`."""
    of: Callable[[Algebra], "Listing[Any]"]
    row: Callable[[Any], MemberRow]


KINDS = {
    "subalgebras": Kind(
        "Subalgebras",
        "subalgebra",
        "from the least one up",
        ("Elements", "Isomorphic to"),
        Algebra.subalgebras,
        lambda subalgebra: MemberRow([subalgebra.embedding.map], link(subalgebra)),
    ),
    "congruences": Kind(
        "Congruences",
        "congruence",
        "from the greatest one down",
        ("Blocks", "Quotient"),
        Algebra.congruences,
        lambda congruence: MemberRow(congruence.blocks, link(congruence.quotient)),
    ),
    "filters": Kind(
        "PWK filters",
        "filter",
        "from the least one up",
        ("Elements", "Leibniz quotient"),
        Algebra.filters,
        lambda filter_: MemberRow([filter_.elements], link(filter_.leibniz.quotient)),
    ),
}


def count(listing: "Listing[Any]", more: bool) -> int | None:
    """The length of a list, or None if counting takes too long. `more` allows more work."""
    try:
        return listing.count(limits.STRUCTURE_STEPS if more else limits.WEB_STRUCTURE_STEPS)
    except LimitError:
        return None


def rows(kind: Kind, found: Algebra, before: int, length: int) -> MemberRows:
    """Up to `length` rows of a list, after the first `before`."""
    # One member beyond the stretch tells whether the list goes on.
    members = kind.of(found)[before : before + length + 1]
    return MemberRows([kind.row(member) for member in members[:length]], len(members) > length)


def members(visit: Visit) -> Reply:
    """The view of /algebra/NAME/KIND."""
    found, kind = visit.algebra(visit.key), KINDS[visit.suffix]
    limits.check_size(found.n, limits.WEB_DRAWING_SIZE, "this page")
    found, pager = found.representative, Pager.of(visit.fields, _PAGE_MEMBERS)
    # A page is reached by walking past all the earlier members, so the pages have to end.
    if pager.before >= limits.WEB_MEMBERS:
        raise LimitError(
            f"these pages stop after the first {limits.WEB_MEMBERS:,}: use catalogue {visit.suffix}"
        )
    shown, goes_on = rows(kind, found, pager.before, pager.length)
    if not shown:
        raise pager.past_the_end()
    total = count(kind.of(found), more=False) if goes_on else pager.before + len(shown)
    capped = total is None or total > limits.WEB_MEMBERS
    has_next_page = goes_on and pager.before + pager.length < limits.WEB_MEMBERS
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
        links=pager.links(has_next_page, None if capped else total),
    )
