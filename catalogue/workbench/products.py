"""Products and free algebras."""

import itertools
from collections.abc import Sequence
from math import prod

from catalogue.errors import InputError, LimitError, quoted
from catalogue.ibsl import constructions
from catalogue.ibsl.added import Added
from catalogue.ibsl.labelling import Labelling
from catalogue.ibsl.system import System
from catalogue.ibsl.tables import Row
from catalogue.ids.normal_form import normal_form
from catalogue.limits import ALGEBRA_SIZE, FREE_RANK, check_size
from catalogue.workbench.core import Core, represented


def product(factors: Sequence[Labelling]) -> tuple[Core, list[Row]]:
    """The product, numbered as its representative, and its projections."""
    check_size(prod(each.system.size for each in factors), ALGEBRA_SIZE, "a product")
    system = System.chain((1,), ())
    tuples: list[tuple[int, ...]] = [()]
    for each in factors:
        system, pairs = constructions.product(system, each.system)
        tuples = [(*tuples[x], each.outward[y]) for x, y in pairs]
    if normal := normal_form(system):
        system = normal.system
        tuples = [each for _, each in sorted(zip(normal.image, tuples, strict=True))]
    names = None
    if any(each.names for each in factors):
        parts = ([str(a.labels[x]) for a, x in zip(factors, each, strict=True)] for each in tuples)
        names = tuple([f"({','.join(each)})" for each in parts])
    found = Core(Labelling(system, None, names if len(set(names or ())) == len(tuples) else None))
    found.normal = normal and normal._replace(image=tuple(range(system.size)))
    return found.expanded(_pointwise(factors, tuples)), list(zip(*tuples, strict=True))


def _pointwise(factors: Sequence[Labelling], tuples: list[Row]) -> tuple[Added, ...]:
    if len({tuple([each.symbol for each in factor.added]) for factor in factors}) > 1:
        raise InputError("the factors of a product must have the same added symbols")
    number, found = {each: x for x, each in enumerate(tuples)}, []
    for tables in zip(*[each.added for each in factors], strict=True):
        symbol, sizes = tables[0].symbol, [each.system.size for each in factors]
        entries = (
            tuple([table.at([x[i] for x in at], sizes[i]) for i, table in enumerate(tables)])
            for at in itertools.product(tuples, repeat=symbol.arity)
        )
        found.append(
            Added(symbol, tuple(map(min if symbol.relation else number.__getitem__, entries)))
        )
    return tuple(found)


def whole(value: int, what: str, limit: int, refusal: str) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__") or value < 0:
        raise InputError(f"{what} is a whole number from 0 on, not {quoted(value)}")
    if value > limit:
        raise LimitError(refusal)
    return int(value)


def exponent(value: int) -> int:
    refusal = f"a power stops at size {ALGEBRA_SIZE:,}: take a smaller exponent"
    return whole(value, "an exponent", ALGEBRA_SIZE, refusal)


def free(rank: int) -> Core:
    refusal = (
        f"free algebras stop at the limit of {FREE_RANK} generators: free(4) has 66,674 elements"
    )
    return represented(
        constructions.free(whole(rank, "the number of generators", FREE_RANK, refusal))
    )
