"""How fast the linear spectra grow."""

from catalogue.errors import LimitError
from catalogue.limits import GROWTH_DIGITS
from catalogue.linear.growth import BLOCKS, Growth, growth_of


def growth(digits: int = 30) -> dict[str, Growth]:
    """ρ and C in count ≈ C·ρ^n for `shapes`, `n_product` and `algebras`, to so many decimals."""
    if not 1 <= digits <= GROWTH_DIGITS:
        raise LimitError(f"growth gives from 1 to {GROWTH_DIGITS} digits")
    return {quantity: growth_of(quantity, digits) for quantity in BLOCKS}
