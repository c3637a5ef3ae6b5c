"""Subalgebras and homomorphisms of a core that need not keep the constants 0 and 1.

Put B2 under an algebra, as a new bottom component. The result is its *completion*, whose constants
are those of B2. A subalgebra of the algebra without constants is then an ordinary subalgebra of
the completion, less B2, and likewise for homomorphisms. So the ordinary methods find them all.

In the completion's Płonka sum, B2 has the elements 0 and 1, and the others are moved up by two.
"""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice
from typing import NamedTuple

from catalogue.errors import InputError
from catalogue.ibsl.added import reached
from catalogue.ibsl.constructions import over_new_bottom
from catalogue.ibsl.system import System
from catalogue.ibsl.tables import Row
from catalogue.limits import Budget
from catalogue.structure import homomorphisms as dual_homomorphisms
from catalogue.structure import subalgebras as dual_subalgebras
from catalogue.structure.restriction import elements, part
from catalogue.workbench.core import Core, represented
from catalogue.workbench.listing import Listing, those_of
from catalogue.workbench.substructures import mask_of_places, maximal_proper, respecting_maps

_NEW_ELEMENTS = 2


class ClosedSet(NamedTuple):
    """A subalgebra without constants. `Subuniverse` is its public form."""

    places: list[int]
    own: Core | None
    """The IBSL that it is with constants of its own, if it has a least component."""
    completion: Core


def _members(whole: System, blocks: dual_subalgebras.Blocks) -> list[int]:
    """The elements of a subalgebra of the completion, less B2, in the original Płonka sum."""
    return [x - _NEW_ELEMENTS for x in elements(whole, blocks)[_NEW_ELEMENTS:]]


def _closed_set(core: Core, whole: System, blocks: dual_subalgebras.Blocks) -> ClosedSet:
    completion, _ = part(whole, blocks)
    own = None
    if completion.covers.count((0,)) == 1:  # Only one component lies directly above B2.
        without_bottom = dict(islice(blocks.items(), 1, None))
        own = represented(part(whole, without_bottom)[0])
    places = sorted(core.labelling.outward[x] for x in _members(whole, blocks))
    return ClosedSet(places, own, represented(completion))


def subuniverses(core: Core, maximal: bool) -> Listing[ClosedSet]:
    """The subalgebras without constants, or only the maximal proper ones."""
    whole = over_new_bottom(core.system)
    n, added = core.system.size, core.labelling.inner_added

    def is_closed(blocks: dual_subalgebras.Blocks) -> bool:
        members = _members(whole, blocks)
        return reached(added, n, members) <= set(members)

    # The first subalgebra is B2 alone, which stands for the empty set.
    chosen = Listing(
        "subalgebras",
        lambda _: islice(dual_subalgebras.subalgebras(whole), 1, None),
        lambda budget: dual_subalgebras.count_subalgebras(whole, budget) - 1,
    )
    if added:
        chosen = those_of(chosen, is_closed, steps_per_member=n**2)
    if maximal:
        chosen = maximal_proper(
            "maximal subalgebras", chosen, lambda blocks: mask_of_places(_members(whole, blocks))
        )
    return chosen.map(partial(_closed_set, core, whole))


def generated_subuniverse(core: Core, generators: Iterable[int]) -> ClosedSet:
    """Close the generators under the IBSL's operations and the added ones, in turn."""
    whole = over_new_bottom(core.system)
    inner = {core.labelling.inward[place] for place in generators}
    if not inner:
        raise InputError("without constants, a subalgebra needs at least one generator")
    while True:
        blocks = dual_subalgebras.generated(whole, [x + _NEW_ELEMENTS for x in inner])
        inner = set(_members(whole, blocks))
        values = reached(core.labelling.inner_added, core.system.size, inner)
        if values <= inner:
            return _closed_set(core, whole, blocks)
        inner |= values


def homomorphisms(source: Core, target: Core, injective: bool, surjective: bool) -> Listing[Row]:
    """The homomorphisms without constants, each as the row of the images of the elements."""
    ours, theirs = over_new_bottom(source.system), over_new_bottom(target.system)
    inward, outward = source.labelling.inward, target.labelling.outward

    def maps(budget: Budget) -> Iterator[Row]:
        for images in dual_homomorphisms.homomorphisms(ours, theirs, injective, surjective, budget):
            budget.spend(source.system.size)
            old_images = images[_NEW_ELEMENTS:]
            # No old element may go into the new B2. If the old bottom does not, none above it does.
            if old_images[0] >= _NEW_ELEMENTS:
                yield tuple([outward[old_images[x] - _NEW_ELEMENTS] for x in inward])

    every = Listing("homomorphisms", maps, lambda budget: sum(1 for _ in maps(budget)))
    return respecting_maps(source, target, every)
