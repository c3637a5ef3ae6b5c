"""The ground of each count on the pages: how it was obtained, and what confirms it.

People cite these numbers, so none is shown without its ground. docs/completeness.md says the same
at length, and the two must change together.
"""

from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from catalogue.limits import CONFIRMED_SIZE, INDEXED_SIZE
from catalogue.sets.selection import Selection
from catalogue.shipped import published_n_products

# The last size that the independent program has reached with no trivial component.
_CONFIRMED_WITH_NO_TRIVIAL = 24

_SECOND_PROGRAM = "an independent program that uses nauty, written for this project"
_LATTICES = "Its two largest terms are other people's numbers of lattices (OEIS A006966)."


class Ground(NamedTuple):
    """What the count of all IBSLs of some size rests on."""

    key: str
    """Its anchor on the page /about."""
    label: str
    """A few words that stand beside the count in a table."""
    text: str


_ENUMERATED = Ground(
    "enumerated",
    "two programs",
    "Every algebra was generated. The two largest terms are numbers of lattices, and agree with "
    f"OEIS A006966. The others are confirmed one by one by {_SECOND_PROGRAM}.",
)
_CONFIRMED = Ground(
    "confirmed",
    "two programs, OEIS",
    f"{_LATTICES} The others are ours, and are confirmed one by one by {_SECOND_PROGRAM}. "
    "Neither program's value is a published one.",
)
_UNCONFIRMED = Ground(
    "unconfirmed",
    "one program, OEIS",
    f"{_LATTICES} The others rest on our one program: nothing confirms them.",
)
LINEAR = "By a formula, the transfer method. Listing the algebras confirms it at sizes up to 32."
SHAPES = "By the transfer method. Listing the shapes confirms it at sizes up to 32."
OF_SHAPE = "By Burnside's lemma. The method is checked against listing the algebras of a shape."


def n_product() -> str:
    """The ground of the N-product, which is the published count of linear IBSLs."""
    return (
        "The formula of Bonzio, Pra Baldi and Valota, as we compute it. It agrees with their "
        f"table, which ends at size {max(published_n_products())}. It is too small from size 14."
    )


def of_all(n: int) -> Ground:
    """The ground of the count of all IBSLs of size n."""
    if n <= INDEXED_SIZE:
        return _ENUMERATED
    if n <= CONFIRMED_SIZE:
        return _CONFIRMED
    return _UNCONFIRMED


def by_sizes(sizes: Iterable[int]) -> list[tuple[Ground, list[int]]]:
    """Each ground with the run of sizes that it holds for."""
    return [(ground, list(run)) for ground, run in groupby(sizes, of_all)]


def of_gallery(n: int, asked: Selection) -> str:
    """The ground of the number of algebras in a gallery.

    It is empty if no filter narrows the class, since the page then has that count already.
    """
    narrowing = asked.given.keys() - {"class_", "define"}
    if not narrowing:
        return ""
    if narrowing == {"shape"}:
        return OF_SHAPE
    no_trivial = asked.all and narrowing == {"trivial"} and asked.trivial == range(1)
    if no_trivial and n <= _CONFIRMED_WITH_NO_TRIVIAL:
        return f"This count is confirmed by {_SECOND_PROGRAM}."
    return "Counted for this page by our one program, whose methods are checked at small sizes."
