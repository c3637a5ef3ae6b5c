"""Sets of algebras."""

from typing import Unpack

from catalogue.limits import ALGEBRA_SIZE
from catalogue.sets.algebras import Algebras
from catalogue.sets.filters import Filters, takes_filters
from catalogue.sets.selection import Selection
from catalogue.text.arguments import Sizes, parse_sizes


@takes_filters
def algebras(sizes: Sizes, **filters: Unpack[Filters]) -> Algebras:
    """The algebras of a size, or of sizes such as "1..8", up to isomorphism."""
    return Algebras(parse_sizes(sizes, ALGEBRA_SIZE, "listing algebras"), Selection.of(**filters))
