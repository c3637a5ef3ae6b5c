"""Subalgebras and homomorphisms that need not keep 0 and 1.

Each is an ordinary one once B2 is put under every algebra as a new bottom.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING

from catalogue.errors import InputError
from catalogue.ibsl.added import reached
from catalogue.ibsl.constructions import over_new_bottom
from catalogue.ibsl.tables import Row
from catalogue.limits import Budget
from catalogue.pickling import public
from catalogue.results.base import Result
from catalogue.results.frames import row_for_asdict
from catalogue.structure import homomorphisms as dual_homomorphisms
from catalogue.structure import subalgebras as dual_subalgebras
from catalogue.structure.restriction import elements, part
from catalogue.workbench.core import represented
from catalogue.workbench.elements import Elements, Value, read_elements
from catalogue.workbench.listing import Listing
from catalogue.workbench.relatives import Homomorphism, extremal, respecting_maps

if TYPE_CHECKING:
    from catalogue.workbench.algebra import Algebra


@public
@row_for_asdict
@dataclass(frozen=True)
class Subuniverse(Result, columns=("elements", "id", "sizes", "completion_id")):
    """A non-empty set of elements that is closed under the join, the meet and the negation.

    >>> algebra("WK").subuniverse([2])
    Subuniverse(elements=(2,), algebra=<Algebra 1.1: 1>)
    """

    elements: tuple[Value, ...]
    algebra: Algebra | None
    """The IBSL that it is with constants of its own. None where it has no least component."""
    completion: Algebra = field(repr=False)
    """The IBSL that it becomes over a new bottom B2."""

    @property
    def id(self) -> str | None:
        """The ID of `algebra`, or None.

        >>> algebra("WK").subuniverse([2]).id
        '1.1'
        """
        return self.algebra.id if self.algebra else None

    @property
    def sizes(self) -> tuple[int, ...] | None:
        """The sizes of the components of `algebra`, or None.

        >>> algebra("WK").subuniverse([2]).sizes
        (1,)
        """
        return self.algebra.sizes if self.algebra else None

    @property
    def completion_id(self) -> str | None:
        """The ID of `completion` or, failing that, its form.

        >>> algebra("WK").subuniverse([2]).completion_id
        '3.1'
        """
        return self.completion.id or self.completion.form


def _members(algebra: Algebra, blocks: dual_subalgebras.Blocks) -> list[int]:
    return [x - 2 for x in elements(over_new_bottom(algebra._system), blocks)[2:]]


def _subuniverse(algebra: Algebra, blocks: dual_subalgebras.Blocks) -> Subuniverse:
    whole = over_new_bottom(algebra._system)
    completion = part(whole, blocks)[0]
    least = completion.covers.count((0,)) == 1
    own = part(whole, dict(islice(blocks.items(), 1, None)))[0] if least else None
    numbers = sorted(algebra._labelling.outward[x] for x in _members(algebra, blocks))
    return Subuniverse(
        tuple([algebra._values[x] for x in numbers]),
        algebra._of(represented(own)) if own else None,
        algebra._of(represented(completion)),
    )


def subuniverses(algebra: Algebra, maximal: bool) -> Listing[Subuniverse]:
    whole, added = over_new_bottom(algebra._system), algebra._labelling.inner_added
    chosen = Listing(
        "subalgebras",
        lambda _: islice(dual_subalgebras.subalgebras(whole), 1, None),
        lambda budget: dual_subalgebras.count_subalgebras(whole, budget) - 1,
    )

    def closed(blocks: dual_subalgebras.Blocks) -> bool:
        return reached(added, algebra.n, members := _members(algebra, blocks)) <= set(members)

    chosen = chosen._where(closed, algebra.n**2) if added else chosen
    if maximal:
        chosen = extremal(
            "maximal subalgebras",
            chosen,
            lambda blocks: sum(1 << x for x in _members(algebra, blocks)),
        )
    return chosen.map(partial(_subuniverse, algebra))


def subuniverse(algebra: Algebra, generators: Elements) -> Subuniverse:
    given, whole = algebra._labelling, over_new_bottom(algebra._system)
    inner = {given.inward[each.number] for each in read_elements(algebra, generators)}
    if not inner:
        raise InputError("without constants, a subalgebra needs at least one generator")
    while True:
        blocks = dual_subalgebras.generated(whole, [x + 2 for x in inner])
        inner = set(_members(algebra, blocks))
        if (values := reached(given.inner_added, algebra.n, inner)) <= inner:
            return _subuniverse(algebra, blocks)
        inner |= values


def homomorphisms(
    source: Algebra, target: Algebra, injective: bool, surjective: bool
) -> Listing[Homomorphism]:
    ours, theirs = over_new_bottom(source._system), over_new_bottom(target._system)
    inward, outward = source._labelling.inward, target._labelling.outward

    def maps(budget: Budget) -> Iterator[Row]:
        """The old bottom has to stay clear of the new one."""
        for image in dual_homomorphisms.homomorphisms(ours, theirs, injective, surjective, budget):
            budget.spend(source.n)
            if image[2] > 1:
                yield tuple([outward[image[x + 2] - 2] for x in inward])

    every = Listing("homomorphisms", maps, lambda budget: sum(1 for _ in maps(budget)))
    return respecting_maps(source, target, every)
