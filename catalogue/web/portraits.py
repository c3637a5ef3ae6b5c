"""Pictures that stand in a page, as inline SVG.

The kind of a picture is "plonka", "order" or "dual", as the options of `catalogue.draw` are named.
An algebra that is too large to draw gets the empty text.
"""

from markupsafe import Markup

import catalogue
from catalogue import limits
from catalogue.pictures.plonka import fits
from catalogue.workbench.core import labelling_of

# A larger algebra cannot be made out in a thumbnail, though its forest of atoms can.
_LEGIBLE_SIZE = 32


def inline(found: catalogue.Algebra, kind: str, labels: bool = False) -> Markup:
    """A picture with no caption. It is safe as markup, since our SVG escapes all its text."""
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
    """A small picture for a gallery. Forests are the default: they tell algebras apart."""
    if found.n > limits.WEB_DRAWING_SIZE:
        return ""
    legible = found.n <= _LEGIBLE_SIZE and fits(labelling_of(found).system)
    return inline(found, kind if legible and kind in ("plonka", "order") else "dual")


def portrait(found: catalogue.Algebra) -> str:
    """The picture of an answer. Its elements are labelled, so that a witness can be found."""
    if found.n > limits.WEB_DRAWING_SIZE:
        return ""
    legible = found.n <= limits.WEB_TABLE_SIZE and fits(labelling_of(found).system)
    return inline(found, "plonka" if legible else "dual", labels=True)
