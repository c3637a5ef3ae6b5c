"""The algebras that have names in the literature."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING

from catalogue.limits import FREE_RANK
from catalogue.workbench.products import free

if TYPE_CHECKING:
    from catalogue.workbench.algebra import Algebra

_FREE_SIZES = {6: 1, 26: 2, 318: FREE_RANK}


def _known(algebra: Algebra) -> tuple[str, str] | None:
    """A name and its meaning."""
    n = algebra.n
    if n == 1:
        return "1.1", "the trivial algebra"
    if algebra.boolean:
        return f"B{n}", f"the Boolean algebra of {n} elements"
    if n == 2:
        return "S2", "the semilattice of 2 elements"
    if n == 3 and not algebra.semilattice:
        return "WK", "the weak Kleene algebra"
    if (
        (rank := _FREE_SIZES.get(n))
        and algebra.components == 1 << rank
        and free(rank).isomorphic(algebra._core)
    ):
        return f"free({rank})", f"the free algebra on {rank} generator{'s' * (rank > 1)}"
    return None


def familiar_name(algebra: Algebra) -> str | None:
    """In a spelling that names it again."""
    if known := _known(algebra):
        return known[0] if algebra.n > 1 else None
    if algebra.linear and algebra.components > 2:  # One factor would have that whole chain.
        return None
    factors = Counter(map(_known, algebra.factors()))
    names = [x[0] + f"^{times}" * (times > 1) for x, times in factors.items() if x]
    return None if None in factors else " x ".join(names)


def short_name(algebra: Algebra) -> str:
    known = _known(algebra)
    return known[0] if known else algebra.id or f"an algebra of size {algebra.n}"


def describe(algebra: Algebra) -> str:
    if known := _known(algebra):
        return known[1] if algebra.n == 1 else f"{known[0]}, {known[1]}"
    if len(factors := algebra.factors()) > 1:
        return " × ".join(map(short_name, factors))
    if algebra.semilattice:
        return f"a {'chain' if algebra.linear else 'semilattice'} of {algebra.n} elements"
    trivial = {0: "none", algebra.components: "all"}.get(algebra.trivial, algebra.trivial)
    return (
        f"a Płonka sum of {algebra.components} Boolean algebras over a "
        f"{'chain' if algebra.linear else 'lattice'}, {trivial} of them trivial"
    )


NAMES = ("B2", "S2", "WK", "B4", "WK x B2", "free(1)", "WK x S2", "B8", "WK^2", "free(2)", "WK^3")
"""Those that the glossary lists."""
