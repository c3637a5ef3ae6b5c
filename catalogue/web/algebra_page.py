"""The page of one algebra: what it is, and who its relatives are."""

from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from itertools import islice
from typing import Any, NamedTuple
from urllib.parse import quote

from catalogue import Algebra, Listing, limits
from catalogue.errors import CatalogueError, LimitError
from catalogue.linear.shapes import sizes_text
from catalogue.pictures.plonka import fits
from catalogue.web.downloads import PICTURES, TABLES
from catalogue.web.portraits import inline
from catalogue.web.replies import Reply, Visit, page
from catalogue.workbench.core import labelling_of, why_no_id
from catalogue.workbench.familiar import short_name

# Past these, finding an ID takes a long walk, and a link goes by the form until it is asked for.
_QUICK_ID_SIZE, _QUICK_ID_SIZE_WITH_FEW_COMPONENTS = 12, 22
_QUICK_RELATIVES = 24


class Link(NamedTuple):
    text: str
    address: str | None
    times: int = 1


def _link(found: Algebra, more: bool, times: int = 1) -> Link:
    few = found.components <= limits.FEW_COMPONENTS
    quick = found.linear or found.n <= (
        _QUICK_ID_SIZE_WITH_FEW_COMPONENTS if few else _QUICK_ID_SIZE
    )
    if (more or quick) and found.id:
        name = short_name(found)
        return Link(found.id if name == found.id else f"{found.id} = {name}", found.id, times)
    sizes = sizes_text(found.sizes) if few else f"{found.components} components"
    return Link(f"size {found.n} ({sizes})", found.form, times)


def _links(relatives: Iterable[Algebra], more: bool) -> list[Link] | None:
    """One for each isomorphism class. None if there are too many."""
    most = limits.WEB_RELATIVES if more else _QUICK_RELATIVES
    if len(first := list(islice(relatives, most + 1))) > most:
        return None
    return [_link(each, more, times) for each, times in Counter(first).items()]


def _count(listing: "Listing[Any]", more: bool) -> int | None:
    with suppress(LimitError):
        return listing.count(limits.STRUCTURE_STEPS if more else limits.WEB_STRUCTURE_STEPS)
    return None


def _structure(found: Algebra, more: bool) -> dict[str, Any]:
    relatives: dict[str, Iterable[Algebra]] = {
        "factors": found.factors(),
        "subalgebras": found.subalgebras(maximal=True),
        "quotients": found.quotients(maximal=True),
    }
    lists: dict[str, Listing[Any]] = {
        "subalgebra": found.subalgebras(),
        "congruence": found.congruences(),
        "filter": found.filters(),
    }
    return {
        "lattice": _link(found.lattice, more),
        "relatives": {name: _links(each, more) for name, each in relatives.items()},
        "numbers": {name: _count(each, more) for name, each in lists.items()},
    }


def algebra(visit: Visit) -> Reply:
    found, more = visit.algebra(visit.key), "more" in visit.fields
    found, drawn = found.representative, found.n <= limits.WEB_DRAWING_SIZE
    neighbours = {}
    for name, step in (("previous", -1), ("next", 1)) if found.number else ():
        with suppress(CatalogueError):
            neighbours[name] = visit.algebra(f"{found.n}.{(found.number or 0) + step}").id
    system, at_once = labelling_of(found).system, found.n <= limits.WEB_STRUCTURE_SIZE
    kinds = [*["plonka"] * fits(system), "order", "dual"] if drawn else []
    return page(
        "algebra.html",
        a=found,
        system=system,
        name=found.id or found.form or visit.key,
        address=quote(found.id or found.form or visit.key, safe=""),
        remark=why_no_id(found),
        description=found.description if drawn else "",
        more=more,
        neighbours=neighbours,
        structure=_structure(found, more) if drawn and (at_once or more) else None,
        kinds=kinds,
        figures={
            kind: inline(found, kind, True) for kind in kinds if at_once or more or kind == "dual"
        },
        tables={k: v for k, v in TABLES.items() if k != "latex" or found.n <= limits.LATEX_SIZE},
        pictures=PICTURES,
    )
