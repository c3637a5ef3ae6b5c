"""Links to an algebra's relatives, made without holding up its page.

The ID of a large non-linear algebra takes long to find. So a link to one spells out its system,
which is a valid address too, and the ID is found only if somebody follows the link. `more` says
that the visitor has asked for the slower, fuller page.
"""

from collections import Counter
from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from catalogue import Algebra, limits
from catalogue.ibsl.forms import form_of
from catalogue.linear.shapes import sizes_text
from catalogue.workbench.core import labelling_of
from catalogue.workbench.familiar import short_name

# The largest non-linear algebras whose IDs are found at once.
_QUICK_ID_SIZE = 12
_QUICK_ID_SIZE_WITH_FEW_COMPONENTS = 22
_QUICK_RELATIVES = 24


class Hyperlink(NamedTuple):
    text: str
    address: str
    """What follows /algebra/."""
    times: int = 1
    """How many of the relatives are isomorphic to this one."""


def link(found: Algebra, more: bool = False, times: int = 1) -> Hyperlink:
    """A link by the ID and the familiar name if the ID is at hand, and otherwise by the system."""
    few_components = found.components <= limits.FEW_COMPONENTS
    quick_size = _QUICK_ID_SIZE_WITH_FEW_COMPONENTS if few_components else _QUICK_ID_SIZE
    id_is_quick = found.linear or found.n <= quick_size
    if (more or id_is_quick) and found.id:
        name = short_name(found)
        return Hyperlink(found.id if name == found.id else f"{found.id} = {name}", found.id, times)
    sizes = sizes_text(found.sizes) if few_components else f"{found.components} components"
    return Hyperlink(f"size {found.n} ({sizes})", form_of(labelling_of(found).system), times)


def links(relatives: Iterable[Algebra], more: bool) -> list[Hyperlink] | None:
    """A link for each isomorphism class of the relatives, or None if there are too many."""
    most = limits.WEB_RELATIVES if more else _QUICK_RELATIVES
    first = list(islice(relatives, most + 1))
    if len(first) > most:
        return None
    # Algebras are equal when they are isomorphic.
    return [link(relative, more, times) for relative, times in Counter(first).items()]
