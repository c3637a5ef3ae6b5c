"""The page of one algebra: what it is, and who its relatives are.

The page must come quickly even for a large algebra. So the first visit allows only a little work
for its form, its counts and its relatives. What does not fit is shown as a link "compute", which
leads to the same page with the field `more`, where the full limits apply.
"""

from contextlib import suppress
from typing import NamedTuple
from urllib.parse import quote

from catalogue import Algebra, limits
from catalogue.errors import CatalogueError
from catalogue.ids.normal_form import in_haste
from catalogue.pictures.plonka import fits
from catalogue.web.downloads import PICTURES, TABLES, Format
from catalogue.web.links import Hyperlink, link, links
from catalogue.web.members import KINDS, MemberRows, count, rows
from catalogue.web.portraits import inline
from catalogue.web.replies import Reply, Visit, page
from catalogue.workbench.core import ID_RULE, labelling_of, why_no_id

_FIRST_MEMBERS = 16


class _Structure(NamedTuple):
    """The section "Structure". None stands for what would take too long."""

    lattice: Hyperlink
    relatives: dict[str, list[Hyperlink] | None]
    numbers: dict[str, int | None]
    """How many subalgebras, congruences and filters there are."""
    first: dict[str, MemberRows]
    """The start of the lists that the page shows."""


def _structure(found: Algebra, more: bool) -> _Structure:
    return _Structure(
        lattice=link(found.lattice, more),
        relatives={
            "factors": links(found.factors(), more),
            "subalgebras": links(found.subalgebras(maximal=True), more),
            "quotients": links(found.quotients(maximal=True), more),
        },
        numbers={key: count(kind.of(found), more) for key, kind in KINDS.items()},
        first={
            key: rows(KINDS[key], found, 0, _FIRST_MEMBERS)
            for key in ("subalgebras", "congruences")
        },
    )


def _neighbours(visit: Visit, found: Algebra) -> dict[str, str | None]:
    """The previous and the next ID of the same size, where there are such."""
    neighbours = {}
    if found.number:
        for name, number in (("previous", found.number - 1), ("next", found.number + 1)):
            with suppress(CatalogueError):
                neighbours[name] = visit.algebra(f"{found.n}.{number}").id
    return neighbours


def _picture_kinds(found: Algebra) -> list[str]:
    """The pictures that can be shown or downloaded."""
    if found.n > limits.WEB_DRAWING_SIZE:
        return []
    if fits(labelling_of(found).system):
        return ["plonka", "order", "dual"]
    return ["order", "dual"]


def _table_formats(found: Algebra) -> dict[str, Format]:
    if found.n <= limits.LATEX_SIZE:
        return TABLES
    return {key: format for key, format in TABLES.items() if key != "latex"}


def _page(visit: Visit, found: Algebra, more: bool) -> Reply:
    detailed = found.n <= limits.WEB_DRAWING_SIZE
    hurried = found.n > limits.WEB_STRUCTURE_SIZE and not more
    name = found.id or found.form or visit.key
    kinds = _picture_kinds(found)
    # Of the three pictures, only the forest of atoms is quick at any size.
    drawn_now = [kind for kind in kinds if kind == "dual" or not hurried]
    return page(
        "algebra.html",
        a=found,
        system=labelling_of(found).system,
        name=name,
        address=quote(name, safe=""),
        hurried=hurried,
        remark=f"no ID: {ID_RULE}" if hurried and not found.id else why_no_id(found),
        description=found.description if detailed else "",
        more=more,
        neighbours=_neighbours(visit, found),
        structure=_structure(found, more) if detailed and not hurried else None,
        kinds=kinds,
        figures={kind: inline(found, kind, labels=True) for kind in drawn_now},
        lists=KINDS,
        tables=_table_formats(found),
        pictures=PICTURES,
    )


def algebra(visit: Visit) -> Reply:
    """The view of /algebra/NAME."""
    more = "more" in visit.fields
    # The form of a large algebra with many symmetries can take seconds.
    form_steps = limits.FORM_STEPS if more else limits.WEB_FORM_STEPS
    with in_haste(limits.WEB_STRUCTURE_SIZE, form_steps):
        return _page(visit, visit.algebra(visit.key).representative, more)
