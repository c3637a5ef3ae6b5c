"""The subalgebras, congruences, homomorphisms and filters of a core.

The package `structure` finds these on the dual side, in the numbering of the Płonka sum, and for
the IBSL alone. This module adds the two things that a core has beyond its system:

- Its own numbering. Everything here is given and returned as places in the core's tables.
  "Inner" marks an element of the Płonka sum, and the labelling translates between the two.
- Added symbols. What an expansion has is what its IBSL has and respects those symbols.

A congruence is a bit mask, as `structure/congruences.py` defines it. A finer one has more bits.
`Algebra` wraps what is found here into the public classes.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple, TypeVar

from catalogue.errors import InputError
from catalogue.ibsl.added import Added, preserves, projected, reached, restricted
from catalogue.ibsl.labelling import Label, Labelling
from catalogue.ibsl.system import System
from catalogue.ibsl.tables import Row
from catalogue.limits import STRUCTURE_STEPS, Budget
from catalogue.structure import congruences as dual_congruences
from catalogue.structure import homomorphisms as dual_homomorphisms
from catalogue.structure import pwk_filters as dual_filters
from catalogue.structure import subalgebras as dual_subalgebras
from catalogue.structure.factors import direct_factors, minimal_congruences, subdirect_factors
from catalogue.structure.restriction import elements, part
from catalogue.workbench.core import Core
from catalogue.workbench.listing import Listing, those_of

T = TypeVar("T")
# Making a member, and comparing it with the maximal ones.
_STEPS_PER_CANDIDATE = 50


class Embedded(NamedTuple):
    """A subalgebra, and for each of its elements the place in the whole algebra."""

    core: Core
    places: Row


class Projected(NamedTuple):
    """A quotient, and for each element of the whole algebra the place of its block."""

    core: Core
    images: Row


def mask_of_places(places: Iterable[int]) -> int:
    """A set of elements as a bit mask."""
    return sum(1 << place for place in places)


def _inner(core: Core, places: Iterable[int]) -> list[int]:
    return [core.labelling.inward[place] for place in places]


def _places(core: Core, inner: Iterable[int]) -> list[int]:
    return [core.labelling.outward[x] for x in inner]


def _derived(
    whole: Core, system: System, order: Row, names: tuple[Label, ...], added: tuple[Added, ...]
) -> Core:
    """The core of a subalgebra or a quotient. Names that are just the places count as none."""
    are_places = names == tuple(range(len(names)))
    return Core(Labelling(system, order, None if are_places else names, added), whole.db)


def _respecting(core: Core, members: Listing[T], respects: Callable[[T], bool]) -> Listing[T]:
    """Those members that respect the added symbols, which are all if there are no such symbols."""
    entries = sum(len(table.values) for table in core.labelling.added)
    if not entries:
        return members
    return those_of(members, respects, steps_per_member=entries + core.system.size)


def maximal_proper(what: str, members: Listing[T], mask_of: Callable[[T], int]) -> Listing[T]:
    """The members that lie just below the greatest, which must come last, by inclusion of masks.

    This goes through all the members. It serves where `structure` has no direct method.
    """

    def maximal(budget: Budget) -> Iterator[T]:
        budget.spend(members.count(int(min(budget.left, STRUCTURE_STEPS))) * _STEPS_PER_CANDIDATE)
        proper = list(iter(members))[:-1]
        masks = [mask_of(member) for member in proper]
        # Larger sets come first, so a set that is not maximal lies in one that is already kept.
        kept: list[int] = []
        for mask in sorted(masks, key=int.bit_count, reverse=True):
            if all(mask & ~larger for larger in kept):
                kept.append(mask)
        return (member for member, mask in zip(proper, masks, strict=True) if mask in kept)

    return Listing(what, maximal, lambda _: sum(1 for _ in maximal(Budget())))


def _embedded(core: Core, blocks: dual_subalgebras.Blocks) -> Embedded:
    """The subalgebra that some blocks of atoms describe, with its elements in the core's order."""
    labelling = core.labelling
    system, members = part(core.system, blocks)
    unsorted = _places(core, members)
    order = tuple(sorted(range(len(members)), key=unsorted.__getitem__))
    places = tuple(sorted(unsorted))
    names = tuple([labelling.labels[place] for place in places])
    added = restricted(labelling.added, core.system.size, places)
    assert added is not None
    return Embedded(_derived(core, system, order, names, added), places)


def subalgebras(core: Core, maximal: bool) -> Listing[Embedded]:
    """The subalgebras from the least one up, or only the maximal proper ones."""
    system, added = core.system, core.labelling.added

    def members(blocks: dual_subalgebras.Blocks) -> list[int]:
        return _places(core, elements(system, blocks))

    def is_closed(blocks: dual_subalgebras.Blocks) -> bool:
        return restricted(added, system.size, members(blocks)) is not None

    of_ibsl = Listing(
        "subalgebras",
        lambda _: dual_subalgebras.subalgebras(system),
        partial(dual_subalgebras.count_subalgebras, system),
    )
    chosen = _respecting(core, of_ibsl, is_closed)
    if maximal and added:
        chosen = maximal_proper(
            "maximal subalgebras", chosen, lambda blocks: mask_of_places(members(blocks))
        )
    elif maximal:
        chosen = Listing.of("maximal subalgebras", partial(dual_subalgebras.maximal, system))
    return chosen.map(partial(_embedded, core))


def generated_subalgebra(core: Core, generators: Iterable[int]) -> Embedded:
    """Close the generators under the IBSL's operations and the added ones, in turn."""
    inner = set(_inner(core, generators))
    while True:
        blocks = dual_subalgebras.generated(core.system, inner)
        inner = set(elements(core.system, blocks))
        values = reached(core.labelling.inner_added, core.system.size, inner)
        if values <= inner:
            return _embedded(core, blocks)
        inner |= values


def block_keys(core: Core, mask: int) -> list[int]:
    """A number for each element, such that a congruence relates those whose numbers are equal."""
    codes = core.system.codes
    return [codes[x] & mask for x in core.labelling.inward]


def _block_numbers(core: Core, mask: int) -> Row:
    """For each element, the number of its block. Blocks are in the order of their first members."""
    numbers: dict[int, int] = {}
    return tuple([numbers.setdefault(key, len(numbers)) for key in block_keys(core, mask)])


def quotient(core: Core, mask: int) -> Projected:
    """The quotient by a congruence. Each block has the name of its first element."""
    labelling = core.labelling
    system, inner_images = dual_congruences.quotient(core.system, mask)
    # From each inner element of the quotient to its place, in the order of those places.
    places: dict[int, int] = {}
    names = []
    for name, x in zip(labelling.labels, labelling.inward, strict=True):
        if inner_images[x] not in places:
            places[inner_images[x]] = len(places)
            names.append(name)
    images = tuple([places[inner_images[x]] for x in labelling.inward])
    added = projected(labelling.added, images)
    assert added is not None
    return Projected(_derived(core, system, tuple(places), tuple(names), added), images)


def congruences(core: Core, minimal: bool) -> Listing[int]:
    """The congruences from the greatest one down, or only those just above equality."""
    system, added = core.system, core.labelling.added

    def is_compatible(mask: int) -> bool:
        return projected(added, _block_numbers(core, mask)) is not None

    of_ibsl = Listing(
        "congruences",
        lambda _: dual_congruences.congruences(system),
        partial(dual_congruences.count_congruences, system),
    )
    every = _respecting(core, of_ibsl, is_compatible)
    if minimal and added:
        # Equality has the greatest mask, so a minimal congruence has a maximal proper one.
        return maximal_proper("minimal congruences", every, lambda mask: mask)
    if minimal:
        return Listing.of("minimal congruences", lambda: iter(minimal_congruences(system)))
    return every


def _forced_pairs(core: Core, mask: int) -> Iterator[tuple[int, int]]:
    """The inner pairs that an added operation gives on arguments which a congruence relates."""
    codes = core.system.codes
    for table in core.labelling.inner_added:
        first_values: dict[Row, int] = {}
        for arguments, value in table.entries(core.system.size):
            blocks = tuple([codes[x] & mask for x in arguments])
            first = first_values.setdefault(blocks, value)
            if first == value:
                continue
            if table.symbol.relation:
                raise InputError(
                    f"no congruence that respects {table.symbol} relates those pairs of elements"
                )
            yield first, value


def generated_congruence(core: Core, blocks: Iterable[Sequence[int]]) -> int:
    """The least congruence that relates the elements within each of some blocks."""
    inner_blocks = [_inner(core, block) for block in blocks]
    pairs = [(block[0], x) for block in inner_blocks for x in block]
    mask = dual_congruences.generated(core.system, pairs)
    while True:
        pairs.extend(_forced_pairs(core, mask))
        coarser = dual_congruences.generated(core.system, pairs)
        if coarser == mask:
            return mask
        mask = coarser


def meet_of_congruences(core: Core, one: int, other: int) -> int:
    """The union of the masks tells the right elements apart, but need not be a congruence's mask.

    So the meet is generated again from the pairs that this union relates.
    """
    codes, union = core.system.codes, one | other
    last_in_block = {code & union: x for x, code in enumerate(codes)}
    pairs = [(x, last_in_block[code & union]) for x, code in enumerate(codes)]
    return dual_congruences.generated(core.system, pairs)


def factors(core: Core, direct: bool) -> list[Projected]:
    """The direct or the subdirect factors, by decreasing size and then by their components."""
    masks = direct_factors(core.system) if direct else subdirect_factors(core.system)
    found = [quotient(core, mask) for mask in masks]
    return sorted(
        found, key=lambda factor: (-factor.core.system.size, len(factor.core.system.atoms))
    )


def respecting_maps(source: Core, target: Core, maps: Listing[Row]) -> Listing[Row]:
    """Those homomorphisms of the IBSLs that preserve the added symbols."""
    ours, theirs = source.labelling.added, target.labelling.added
    if [table.symbol for table in ours] != [table.symbol for table in theirs]:
        raise InputError("homomorphisms need two algebras with the same added symbols")
    return _respecting(source, maps, partial(preserves, ours, theirs, target.system.size))


def homomorphisms(source: Core, target: Core, injective: bool, surjective: bool) -> Listing[Row]:
    """Each is the row of the images of the elements."""
    question = source.system, target.system, injective, surjective
    inward, outward = source.labelling.inward, target.labelling.outward
    inner_maps = Listing(
        "homomorphisms",
        partial(dual_homomorphisms.homomorphisms, *question),
        partial(dual_homomorphisms.count_homomorphisms, *question),
    )
    maps = inner_maps.map(lambda images: tuple([outward[images[x]] for x in inward]))
    return respecting_maps(source, target, maps)


def filters(core: Core) -> Listing[list[int]]:
    """The filters of PWK from the least one up, each as its places in order."""
    return Listing(
        "filters",
        lambda _: (sorted(_places(core, inner)) for inner in dual_filters.filters(core.system)),
        partial(dual_filters.count_filters, core.system),
    )


def generated_filter(core: Core, generators: Iterable[int]) -> list[int]:
    return sorted(_places(core, dual_filters.generated(core.system, _inner(core, generators))))


def leibniz(core: Core, members: Iterable[int]) -> int:
    """The largest congruence of which a set is a union of blocks."""
    return dual_filters.leibniz(core.system, _inner(core, members))
