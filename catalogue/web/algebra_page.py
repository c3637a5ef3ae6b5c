"""The page of one algebra: what it is, and who its relatives are."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any
from urllib.parse import quote

from catalogue import Algebra, limits
from catalogue.errors import CatalogueError
from catalogue.ids.normal_form import in_haste
from catalogue.pictures.plonka import fits
from catalogue.web.downloads import PICTURES, TABLES
from catalogue.web.links import link, links
from catalogue.web.members import KINDS, count, rows
from catalogue.web.portraits import inline
from catalogue.web.replies import Reply, Visit, page
from catalogue.workbench.core import ID_RULE, labelling_of, why_no_id

_FIRST_MEMBERS = 16


def _structure(found: Algebra, more: bool) -> dict[str, Any]:
    relatives: dict[str, Iterable[Algebra]] = {
        "factors": found.factors(),
        "subalgebras": found.subalgebras(maximal=True),
        "quotients": found.quotients(maximal=True),
    }
    return {
        "lattice": link(found.lattice, more),
        "relatives": {name: links(each, more) for name, each in relatives.items()},
        "numbers": {key: count(kind.of(found), more) for key, kind in KINDS.items()},
        "first": {
            key: rows(KINDS[key], found, 0, _FIRST_MEMBERS)
            for key in ("subalgebras", "congruences")
        },
    }


def algebra(visit: Visit) -> Reply:
    """The form of a large algebra with many symmetries takes seconds, and comes on request."""
    more = "more" in visit.fields
    with in_haste(limits.WEB_STRUCTURE_SIZE, limits.FORM_STEPS if more else limits.WEB_FORM_STEPS):
        return _algebra(visit, visit.algebra(visit.key).representative, more)


def _algebra(visit: Visit, found: Algebra, more: bool) -> Reply:
    drawn = found.n <= limits.WEB_DRAWING_SIZE
    neighbours = {}
    for name, step in (("previous", -1), ("next", 1)) if found.number else ():
        with suppress(CatalogueError):
            neighbours[name] = visit.algebra(f"{found.n}.{(found.number or 0) + step}").id
    system, at_once = labelling_of(found).system, found.n <= limits.WEB_STRUCTURE_SIZE
    hurried = not (at_once or more)
    kinds = [*["plonka"] * fits(system), "order", "dual"] if drawn else []
    return page(
        "algebra.html",
        a=found,
        system=system,
        name=found.id or found.form or visit.key,
        address=quote(found.id or found.form or visit.key, safe=""),
        hurried=hurried,
        remark=f"no ID: {ID_RULE}" if hurried and not found.id else why_no_id(found),
        description=found.description if drawn else "",
        more=more,
        neighbours=neighbours,
        structure=_structure(found, more) if drawn and (at_once or more) else None,
        kinds=kinds,
        figures={
            kind: inline(found, kind, True) for kind in kinds if at_once or more or kind == "dual"
        },
        lists=KINDS,
        tables={k: v for k, v in TABLES.items() if k != "latex" or found.n <= limits.LATEX_SIZE},
        pictures=PICTURES,
    )
