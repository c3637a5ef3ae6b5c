"""The cores of direct products and of free algebras."""

import itertools
from collections.abc import Sequence
from math import prod

from catalogue.errors import InputError, LimitError, quoted
from catalogue.ibsl import constructions
from catalogue.ibsl.added import Added
from catalogue.ibsl.labelling import Labelling
from catalogue.ibsl.system import System
from catalogue.ibsl.tables import Row
from catalogue.ids.normal_form import Normal, normal_form
from catalogue.limits import ALGEBRA_SIZE, FREE_RANK, check_size
from catalogue.workbench.core import Core, represented


def product(factors: Sequence[Labelling]) -> tuple[Core, list[Row]]:
    """The product and its projections. It is numbered as its representative, if that is in reach.

    Throughout, entry x of `coordinates` has the places in the factors of the product's element x.
    """
    check_size(prod(factor.system.size for factor in factors), ALGEBRA_SIZE, "a product")
    system, coordinates = _multiplied(factors)
    normal = normal_form(system)
    if normal:
        system = normal.system
        coordinates = [places for _, places in sorted(zip(normal.image, coordinates, strict=True))]
    core = Core(Labelling(system, None, _names(factors, coordinates)))
    # The search for the normal form is dear, so its outcome is not sought again.
    core.remember_normal(Normal(system, tuple(range(system.size))) if normal else None)
    projections = list(zip(*coordinates, strict=True))
    return core.expanded(_pointwise_tables(factors, coordinates)), projections


def _multiplied(factors: Sequence[Labelling]) -> tuple[System, list[Row]]:
    """The system of the product and its coordinates, one factor at a time from the trivial one."""
    system = System.chain((1,), ())
    coordinates: list[Row] = [()]
    for factor in factors:
        system, pairs = constructions.product(system, factor.system)
        coordinates = [(*coordinates[x], factor.outward[y]) for x, y in pairs]
    return system, coordinates


def _names(factors: Sequence[Labelling], coordinates: list[Row]) -> tuple[str, ...] | None:
    """Names such as (0,n), if some factor has names."""
    if not any(factor.names for factor in factors):
        return None
    names = []
    for places in coordinates:
        parts = [str(factor.labels[x]) for factor, x in zip(factors, places, strict=True)]
        names.append(f"({','.join(parts)})")
    # Names that contain commas can make two tuples look alike.
    return tuple(names) if len(set(names)) == len(names) else None


def _pointwise_tables(factors: Sequence[Labelling], coordinates: list[Row]) -> tuple[Added, ...]:
    """The added symbols of a product. A relation holds where it holds in every factor."""
    signatures = {tuple([table.symbol for table in factor.added]) for factor in factors}
    if len(signatures) > 1:
        raise InputError("the factors of a product must have the same added symbols")
    sizes = [factor.system.size for factor in factors]
    element_at = {places: x for x, places in enumerate(coordinates)}
    added = []
    for tables in zip(*[factor.added for factor in factors], strict=True):
        symbol = tables[0].symbol
        values = []
        for arguments in itertools.product(coordinates, repeat=symbol.arity):
            in_factors = [
                table.at([argument[i] for argument in arguments], sizes[i])
                for i, table in enumerate(tables)
            ]
            values.append(min(in_factors) if symbol.relation else element_at[tuple(in_factors)])
        added.append(Added(symbol, tuple(values)))
    return tuple(added)


def _whole_number(value: int, what: str, limit: int, refusal: str) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__") or value < 0:
        raise InputError(f"{what} is a whole number from 0 on, not {quoted(value)}")
    if value > limit:
        raise LimitError(refusal)
    return int(value)


def checked_exponent(value: int) -> int:
    """Refuse an exponent before a list of that many factors is made."""
    refusal = f"a power stops at size {ALGEBRA_SIZE:,}: take a smaller exponent"
    return _whole_number(value, "an exponent", ALGEBRA_SIZE, refusal)


def free(rank: int) -> Core:
    """The free algebra on so many generators."""
    refusal = (
        f"free algebras stop at the limit of {FREE_RANK} generators: free(4) has 66,674 elements"
    )
    rank = _whole_number(rank, "the number of generators", FREE_RANK, refusal)
    return represented(constructions.free(rank))
