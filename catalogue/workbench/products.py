"""Products, powers and free algebras."""

from math import prod

from catalogue.errors import InputError, LimitError, quoted
from catalogue.ibsl import constructions
from catalogue.ibsl.labelling import Labelling
from catalogue.ibsl.system import System
from catalogue.ids.normal_form import normal_form
from catalogue.limits import ALGEBRA_SIZE, FREE_RANK, check_size
from catalogue.workbench.algebra import Algebra, represented
from catalogue.workbench.naming import AlgebraLike, as_algebra
from catalogue.workbench.relatives import Homomorphism


class Product(Algebra):
    """It is numbered as the catalogue's copy. If a factor has names, its own are tuples."""

    projections: tuple[Homomorphism, ...]


def product(*factors: AlgebraLike) -> Product:
    """The direct product. `a * b` and `a ** 3` give it too."""
    given = [as_algebra(each) for each in factors]
    check_size(prod(each.n for each in given), ALGEBRA_SIZE, "a product")
    system = System.chain((1,), ())
    tuples: list[tuple[int, ...]] = [()]
    for each in given:
        system, pairs = constructions.product(system, each._system)
        tuples = [(*tuples[x], each._labelling.outward[y]) for x, y in pairs]
    if normal := normal_form(system):
        system = normal.system
        tuples = [each for _, each in sorted(zip(normal.image, tuples, strict=True))]
    names = None
    if any(each._labelling.names for each in given):
        parts = ([str(a.names[x]) for a, x in zip(given, each, strict=True)] for each in tuples)
        names = tuple([f"({','.join(each)})" for each in parts])
    found = Product(
        Labelling(system, None, names if len(set(names or ())) == len(tuples) else None)
    )
    found._normal = normal and normal._replace(image=tuple(range(system.size)))
    columns = zip(given, zip(*tuples, strict=True), strict=True)
    found.projections = tuple([Homomorphism(found, each, column) for each, column in columns])
    return found


def _whole(value: int, what: str) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__") or value < 0:
        raise InputError(f"{what} is a whole number from 0 on, not {quoted(value)}")
    return int(value)


def power(algebra: Algebra, exponent: int) -> Product:
    if _whole(exponent, "an exponent") > ALGEBRA_SIZE:
        raise LimitError(f"a power stops at size {ALGEBRA_SIZE:,}: take a smaller exponent")
    return product(*[algebra] * exponent)


def free(rank: int) -> Algebra:
    """The free algebra on so many generators."""
    if _whole(rank, "the number of generators") > FREE_RANK:
        raise LimitError(
            f"free algebras stop at the limit of {FREE_RANK} generators: free(4) has 66,674 "
            "elements"
        )
    return represented(constructions.free(rank))
