"""Proven bounds on ρ and C in count ≈ C·ρ^n, by ball arithmetic. docs/mathematics.md has the proof.

With y = x², a component of size 2 cuts a chain into independent blocks, and the generating
function of the even sizes is E / ((1 - y)(1 - yP)). P counts the blocks between two such
components and E the last block. Both solve one linear system over the larger levels. Dropping
the levels of more than ATOMS atoms bounds them from below. One more unknown, which dominates
all the dropped levels, bounds them from above.
"""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cache
from math import ceil, factorial, floor
from typing import NamedTuple

from flint import arb, arb_mat, ctx, fmpq

from catalogue.errors import LimitError
from catalogue.limits import GROWTH_DIGITS
from catalogue.linear.cycles import class_sizes, fixed_maps
from catalogue.pickling import public
from catalogue.results import results
from catalogue.results.base import Result

ATOMS = 9
_PRECISION_BITS = 640
# The root is bracketed this closely, and slopes are taken over the square root of it.
_BRACKET_DIGITS = 116

Block = Callable[[int, int], list[list[fmpq]]]
"""The weights from each state on a level of a atoms to each state on one of b atoms above it."""


def _burnside(a: int, b: int) -> list[list[fmpq]]:
    return [
        [fmpq(fixed * size, factorial(b)) for fixed, size in zip(row, class_sizes(b), strict=True)]
        for row in fixed_maps(a, b)
    ]


BLOCKS: dict[str, Block] = {
    "shapes": lambda a, b: [[fmpq(1)]],
    "n_product": lambda a, b: [[fmpq(min(a, b))]],
    "algebras": _burnside,
}


@public
@dataclass(frozen=True)
class Growth(Result):
    """The constants ρ and C that describe how a count grows, as `growth` returns them.

    >>> growth(12)["algebras"].rho_upper
    Decimal('1.428999032673')

    As the size n runs through the even numbers, the count divided by C·ρⁿ tends to 1.
    """

    quantity: str
    """What is counted: `shapes`, `n_product` or `algebras`."""
    rho: Decimal
    """The growth rate ρ, rounded."""
    rho_lower: Decimal
    """A proven lower bound on ρ."""
    rho_upper: Decimal
    """A proven upper bound on ρ."""
    constant: Decimal
    """The factor C, rounded."""
    constant_lower: Decimal
    """A proven lower bound on C."""
    constant_upper: Decimal
    """A proven upper bound on C."""


class _Series(NamedTuple):
    """yP and E at a point."""

    between: arb
    last: arb


class _System:
    def __init__(self, block: Block, atoms: int) -> None:
        self.atoms = atoms
        larger = range(2, atoms + 1)
        self.levels = [b for b in larger for _ in block(b, 1)]
        self.closing = [row[0] for b in larger for row in block(b, 1)]
        self.opening = [weight for b in larger for weight in block(1, b)[0]]
        self.weights = [
            [weight for part in parts for weight in part]
            for a in larger
            for parts in zip(*[block(a, b) for b in larger], strict=True)
        ]

    def series(self, y: arb, above: bool) -> _Series:
        """Lower bounds or, with `above`, upper bounds."""
        powers = [y ** (1 << (b - 1)) for b in self.levels]
        rows = [[w * power for w, power in zip(row, powers, strict=True)] for row in self.weights]
        opening = [w * power for w, power in zip(self.opening, powers, strict=True)]
        ends = [[arb(weight), arb(1)] for weight in self.closing]
        if above:
            # The weights from a state on a atoms to all those on b atoms sum to under 2^(a+b).
            first = y ** (1 << self.atoms)
            _prove(8 * first < 1)
            tail = 2 * 4 ** (self.atoms + 1) * first
            for row, a in zip(rows, self.levels, strict=True):
                row.append(2**a * tail)
            rows.append(
                [2**b * power for b, power in zip(self.levels, powers, strict=True)] + [tail]
            )
            opening.append(2 * tail)
            ends.append([arb(1), arb(1)])
        matrix = arb_mat(
            [[int(i == j) - w for j, w in enumerate(row)] for i, row in enumerate(rows)]
        )
        solution = matrix.solve(arb_mat(ends))
        # A positive solution for E shows that the series converge, and so that these are the sums.
        _prove(all(value > 0 for value in solution.entries()[1::2]))
        between, last = (arb_mat([opening]) * solution).entries()
        return _Series(y * (1 + between), 1 + last)

    def root(self, above: bool, y: arb) -> arb:
        """Where yP = 1, by the secant method. The caller checks the result."""
        previous = y - arb(10) ** -6
        before = self.series(previous, above).between.mid() - 1
        while abs(y - previous) > arb(10) ** -(_BRACKET_DIGITS + 4):
            now = self.series(y, above).between.mid() - 1
            previous, y, before = y, (y - now * (y - previous) / (now - before)).mid(), now
        return y

    def rough_root(self) -> arb:
        low, high = arb(0), arb(1)
        for _ in range(20):
            middle = ((low + high) / 2).mid()
            try:
                below = bool(self.series(middle, False).between < 1)
            except ArithmeticError:
                below = False
            low, high = (middle, high) if below else (low, middle)
        return low


def _prove(condition: bool) -> None:
    if not condition:
        raise ArithmeticError("ball arithmetic could not confirm an inequality")


def _decimal(value: arb, digits: int, rounding: Callable[[Fraction], int]) -> Decimal:
    mantissa, exponent = map(int, value.man_exp())
    return Decimal(f"{rounding(mantissa * Fraction(2) ** exponent * 10**digits)}e-{digits}")


def _rounded(low: arb, high: arb, digits: int) -> tuple[Decimal, Decimal, Decimal]:
    return (
        _decimal(((low + high) / 2).mid(), digits, round),
        _decimal(low.lower(), digits, floor),
        _decimal(high.upper(), digits, ceil),
    )


@cache
def growth_of(quantity: str, digits: int, atoms: int = ATOMS) -> Growth:
    with ctx.workprec(_PRECISION_BITS):
        system = _System(BLOCKS[quantity], atoms)
        margin = arb(10) ** -_BRACKET_DIGITS
        high = (system.root(False, _System(BLOCKS[quantity], 5).rough_root()) + margin).mid()
        low = (system.root(True, high) - margin).mid()
        least, most = system.series(low, False), system.series(high, True)
        _prove(system.series(low, True).between < 1 < system.series(high, False).between)

        # yP is convex, so chords on either side of the bracket bound its slope within.
        step = (high - low).sqrt().mid()
        flattest = (least.between - system.series(low - step, True).between) / step
        steepest = (
            system.series(high + step, True).between - system.series(high, False).between
        ) / step
        _prove(flattest > 0)
        rho = _rounded(high.rsqrt(), low.rsqrt(), digits)
        constant = _rounded(
            least.last / ((1 - low) * high * steepest),
            most.last / ((1 - high) * low * flattest),
            digits,
        )
    return Growth(quantity, *rho, *constant)


def growth(digits: int = 30) -> dict[str, Growth]:
    """Return the constants ρ and C for which about C·ρⁿ linear IBSLs have an even size n.

    >>> growth(12)["algebras"].rho
    Decimal('1.428999032672')

    The result is a dictionary of three `Growth` values. The key `algebras` is for the true number
    of linear IBSLs, `shapes` for the number of their shapes, and `n_product` for the published
    formula. `digits` is the number of decimal places.

    Raises `LimitError` unless `digits` is between 1 and 50.
    """
    if not 1 <= digits <= GROWTH_DIGITS:
        raise LimitError(f"growth gives from 1 to {GROWTH_DIGITS} digits")
    return results.Keyed((quantity, growth_of(quantity, digits)) for quantity in BLOCKS)
