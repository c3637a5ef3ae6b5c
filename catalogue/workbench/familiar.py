"""The algebras that have names in the literature, and descriptions of the others in words."""

from collections import Counter
from typing import NamedTuple

from catalogue.limits import FREE_RANK
from catalogue.workbench.core import Core, HasCore, core_of
from catalogue.workbench.products import free

NAMES = ("B2", "S2", "WK", "B4", "WK x B2", "free(1)", "WK x S2", "B8", "WK^2", "free(2)", "WK^3")
"""Those that the glossary lists."""

_RANKS_OF_FREE_ALGEBRAS_BY_SIZE = {6: 1, 26: 2, 318: FREE_RANK}


class _Known(NamedTuple):
    name: str
    meaning: str


def _known(core: Core) -> _Known | None:
    """The name that an algebra has in its own right, and not as a product."""
    n, atoms = core.system.size, core.system.atoms
    if n == 1:
        return _Known("1.1", "the trivial algebra")
    if len(atoms) == 1:
        return _Known(f"B{n}", f"the Boolean algebra of {n} elements")
    if n == 2:
        return _Known("S2", "the semilattice of 2 elements")
    if core.system.sizes == (2, 1):
        return _Known("WK", "the weak Kleene algebra")
    rank = _RANKS_OF_FREE_ALGEBRAS_BY_SIZE.get(n)
    # A free algebra has a component for each set of generators, which is quick to check first.
    if rank and len(atoms) == 2**rank and free(rank).isomorphic(core):
        generators = "1 generator" if rank == 1 else f"{rank} generators"
        return _Known(f"free({rank})", f"the free algebra on {generators}")
    return None


def _direct_factors(core: Core) -> list[Core]:
    from catalogue.workbench.substructures import factors  # Most commands need no structure.

    return [factor.core for factor in factors(core, direct=True)]


def familiar_name(core: Core) -> str | None:
    """The name of an IBSL, or those of its factors, in a spelling that `algebra` reads back."""
    if core.system.size == 1:
        return None
    if known := _known(core):
        return known.name
    # One factor would have that whole chain, and no familiar algebra has such an index lattice.
    if core.system.linear and len(core.system.atoms) > 2:
        return None
    powers = []
    for factor, times in Counter(map(_known, _direct_factors(core))).items():
        if factor is None:
            return None
        powers.append(factor.name if times == 1 else f"{factor.name}^{times}")
    return " x ".join(powers)


def _short_name(core: Core) -> str:
    if known := _known(core):
        return known.name
    return core.id or f"an algebra of size {core.system.size}"


def short_name(algebra: HasCore) -> str:
    """The algebra's own name, or else its ID, or else its size in words."""
    return _short_name(core_of(algebra))


def what_it_is(core: Core, familiar: str | None) -> str:
    """A description that can follow the `familiar` name, or the ID, without repeating it."""
    if known := _known(core):
        return known.meaning
    if familiar:
        return f"which has {core.system.size} elements"
    is_product = len(_direct_factors(core)) > 1
    return f"the product {describe(core)}" if is_product else describe(core)


def describe(core: Core) -> str:
    """What an IBSL is: a familiar algebra, a product, a semilattice or a Płonka sum."""
    system = core.system
    if known := _known(core):
        return known.meaning if system.size == 1 else f"{known.name}, {known.meaning}"
    factors = _direct_factors(core)
    if len(factors) > 1:
        return " × ".join(map(_short_name, factors))
    components, trivial = len(system.atoms), system.atoms.count(0)
    if trivial == components:
        return f"a {'chain' if system.linear else 'semilattice'} of {system.size} elements"
    return (
        f"a Płonka sum of {components} Boolean algebras over a "
        f"{'chain' if system.linear else 'lattice'}, {trivial or 'none'} of them trivial"
    )
