"""Pictures that stand in a page."""

from markupsafe import Markup

import catalogue
from catalogue import limits
from catalogue.pictures.plonka import fits
from catalogue.workbench.core import labelling_of

_LEGIBLE_SIZE = 32


def inline(found: catalogue.Algebra, kind: str, labels: bool = False) -> Markup:
    picture = catalogue.draw(
        found,
        plonka=kind == "plonka",
        dual=kind == "dual",
        order=kind == "order",
        labels=labels,
        captions=False,
    )
    return Markup(picture.data.decode())


def thumbnail(found: catalogue.Algebra, kind: str) -> str:
    """Forests are the default, since they tell algebras apart at any scale."""
    if found.n > limits.WEB_DRAWING_SIZE:
        return ""
    legible = found.n <= _LEGIBLE_SIZE and fits(labelling_of(found).system)
    return inline(found, kind if legible and kind in ("plonka", "order") else "dual")


def portrait(found: catalogue.Algebra) -> str:
    """With the elements named where they can be, so that a witness can be found in it."""
    if found.n > limits.WEB_DRAWING_SIZE:
        return ""
    legible = found.n <= limits.WEB_TABLE_SIZE and fits(labelling_of(found).system)
    return inline(found, "plonka" if legible else "dual", True)
