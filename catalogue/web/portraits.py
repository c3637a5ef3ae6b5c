"""Pictures that stand in a page, as inline SVG.

The kind of a picture is "plonka", "order" or "dual", as the options of `catalogue.draw` are named.
An algebra that is too large to draw gets the empty text.
"""

from functools import cache

from markupsafe import Markup

import catalogue
from catalogue import limits
from catalogue.pictures.plonka import fits
from catalogue.pictures.rendering import whole_legend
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


def is_legible(found: catalogue.Algebra) -> bool:
    """Whether the algebra itself, and not only its forest of atoms, fits in a thumbnail."""
    return found.n <= _LEGIBLE_SIZE and fits(labelling_of(found).system)


def thumbnail(found: catalogue.Algebra, kind: str) -> str:
    """A small picture for a gallery, by default the Płonka picture.

    Where that could not be made out, the forest of atoms takes its place, and says so.
    """
    if found.n > limits.WEB_DRAWING_SIZE:
        return ""
    if kind == "dual":
        return inline(found, "dual")
    if is_legible(found):
        return inline(found, "order" if kind == "order" else "plonka")
    return inline(found, "dual") + Markup("<span>forest of atoms</span>")


@cache
def legend() -> Markup:
    """How to read the Płonka pictures of a page."""
    return Markup(whole_legend().decode())


def portrait(found: catalogue.Algebra) -> str:
    """The picture of an answer. Its elements are labelled, so that a witness can be found."""
    if found.n > limits.WEB_DRAWING_SIZE:
        return ""
    legible = found.n <= limits.WEB_TABLE_SIZE and fits(labelling_of(found).system)
    return inline(found, "plonka" if legible else "dual", labels=True)
