"""Links to an algebra's relatives, made without holding up its page."""

from collections import Counter
from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from catalogue import Algebra, limits
from catalogue.ibsl.forms import form_of
from catalogue.linear.shapes import sizes_text
from catalogue.workbench.core import labelling_of
from catalogue.workbench.familiar import short_name

# Past these, finding an ID takes a long walk, and a link goes by the system until it is asked for.
_QUICK_ID_SIZE, _QUICK_ID_SIZE_WITH_FEW_COMPONENTS = 12, 22
_QUICK_RELATIVES = 24


class Link(NamedTuple):
    text: str
    address: str
    times: int = 1


def link(found: Algebra, more: bool = False, times: int = 1) -> Link:
    few = found.components <= limits.FEW_COMPONENTS
    quick = found.linear or found.n <= (
        _QUICK_ID_SIZE_WITH_FEW_COMPONENTS if few else _QUICK_ID_SIZE
    )
    if (more or quick) and found.id:
        name = short_name(found)
        return Link(found.id if name == found.id else f"{found.id} = {name}", found.id, times)
    sizes = sizes_text(found.sizes) if few else f"{found.components} components"
    return Link(f"size {found.n} ({sizes})", form_of(labelling_of(found).system), times)


def links(relatives: Iterable[Algebra], more: bool) -> list[Link] | None:
    """One for each isomorphism class. None if there are too many."""
    most = limits.WEB_RELATIVES if more else _QUICK_RELATIVES
    if len(first := list(islice(relatives, most + 1))) > most:
        return None
    return [link(each, more, times) for each, times in Counter(first).items()]
