"""What each count rests on. docs/completeness.md says the same at length."""

from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from catalogue.limits import CONFIRMED_SIZE, INDEXED_SIZE
from catalogue.sets.selection import Selection
from catalogue.shipped import published_n_products

# The last size that the independent program has reached with no trivial component.
_CONFIRMED_WITH_NO_TRIVIAL = 24

_SECOND = "an independent program that uses nauty, written for this project"
_LATTICES = "Its two largest terms are other people's numbers of lattices (OEIS A006966)."


class Ground(NamedTuple):
    key: str
    label: str
    text: str


_ENUMERATED = Ground(
    "enumerated",
    "two programs",
    "Every algebra was generated. The two largest terms are numbers of lattices, and agree with "
    f"OEIS A006966. The others are confirmed one by one by {_SECOND}.",
)
_CONFIRMED = Ground(
    "confirmed",
    "two programs, OEIS",
    f"{_LATTICES} The others are ours, and are confirmed one by one by {_SECOND}. "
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
    return (
        "The formula of Bonzio, Pra Baldi and Valota, as we compute it. It agrees with their "
        f"table, which ends at size {max(published_n_products())}. It is too small from size 14."
    )


def of_all(n: int) -> Ground:
    return _ENUMERATED if n <= INDEXED_SIZE else _CONFIRMED if n <= CONFIRMED_SIZE else _UNCONFIRMED


def by_sizes(sizes: Iterable[int]) -> list[tuple[Ground, list[int]]]:
    return [(ground, list(run)) for ground, run in groupby(sizes, of_all)]


def of_gallery(n: int, asked: Selection) -> str:
    """Empty where the page has that count, and its ground, already."""
    if not (narrowing := asked.given.keys() - {"class_", "define"}):
        return ""
    if narrowing == {"shape"}:
        return OF_SHAPE
    no_trivial = asked.all and narrowing == {"trivial"} and asked.trivial == range(1)
    if no_trivial and n <= _CONFIRMED_WITH_NO_TRIVIAL:
        return f"This count is confirmed by {_SECOND}."
    return "Counted for this page by our one program, whose methods are checked at small sizes."
