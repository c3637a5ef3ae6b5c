"""From a system as a user gives it to one that is known to be a system, or to the fault in it."""

from collections.abc import Sequence
from graphlib import CycleError, TopologicalSorter
from typing import Any

from catalogue.errors import InputError, quoted
from catalogue.ibsl.system import Covers, System, bits, down_sets, lower_covers, mapped_edges
from catalogue.limits import ALGEBRA_SIZE, check_size


def _numbers(value: Any, what: str) -> tuple[int, ...]:
    if not isinstance(value, list | tuple) or any(type(item) is not int for item in value):
        raise InputError(f"{what} must be a list of whole numbers, not {quoted(value)}")
    return tuple(value)


def _lists(value: Any, name: str) -> tuple[tuple[int, ...], ...]:
    if not isinstance(value, list | tuple):
        raise InputError(f"{name} must be a list of lists, not {quoted(value)}")
    return tuple([_numbers(row, f"{name}[{i}]") for i, row in enumerate(value)])


def _extension(covers: Covers) -> list[int]:
    """The components in an order that puts each after those below it."""
    for upper, lowers in enumerate(covers):
        if list(lowers) != sorted(set(lowers)) or not all(0 <= i < len(covers) for i in lowers):
            raise InputError(
                f"covers[{upper}] must list components from 0 to {len(covers) - 1}, in increasing "
                "order"
            )
    if all(lower < upper for upper, lowers in enumerate(covers) for lower in lowers):
        return list(range(len(covers)))
    try:
        return list(TopologicalSorter(dict(enumerate(covers))).static_order())
    except CycleError as error:
        raise InputError(
            f"the list covers does not describe an order: it has the cycle {error.args[1]}"
        ) from None


def _check_lattice(system: System, called: Sequence[int]) -> None:
    covers = system.covers
    if () in covers[1:]:
        pair = f"{called[0]} and {called[covers.index((), 1)]}"
        raise InputError(
            f"the list covers does not describe a lattice: the components {pair} have no "
            "lower bound"
        )
    for upper, (given, true) in enumerate(
        zip(covers, lower_covers(down_sets(covers)), strict=True)
    ):
        if not_covered := set(given) - set(true):
            lower = not_covered.pop()
            raise InputError(
                f"component {called[upper]} does not cover {called[lower]}, since another lies "
                "between them: list only the covers"
            )
    known = set(system.above)
    for j, above in enumerate(system.above):
        for i in bits(~system.below[j] & (1 << j) - 1):
            if above & system.above[i] not in known:
                raise InputError(
                    f"the list covers does not describe a lattice: the components {called[i]} and "
                    f"{called[j]} have no least upper bound"
                )


def _check_paths(system: System, called: Sequence[int]) -> None:
    for upper, below in enumerate(system.below):
        for atom, point in enumerate(system.points(upper)):
            if (ancestors := system.ancestors[point]).bit_count() > below.bit_count() + 1:
                lower = max(
                    i for i in bits(below) if (ancestors & system.point_mask(i)).bit_count() > 1
                )
                raise InputError(
                    f"the maps disagree along two paths from component {called[upper]} down to "
                    f"{called[lower]}: atom {atom} has two ancestors there"
                )


def checked_system(sizes: Any, covers: Any, maps: Any) -> System:
    """Without `covers`, the components form a chain."""
    sizes = _numbers(sizes, "sizes")
    for i, size in enumerate(sizes):
        if size < 1 or size.bit_count() != 1:
            raise InputError(
                f"sizes[{i}] is {quoted(size)}, and a component's size is a power of two"
            )
    check_size(sum(sizes), ALGEBRA_SIZE, "an algebra")
    chain = System.chain(sizes, ())
    covers, atoms = chain.covers if covers is None else _lists(covers, "covers"), chain.atoms
    if len(covers) != len(sizes):
        raise InputError(f"there are {len(sizes)} sizes, and covers has {len(covers)} entries")
    order = _extension(covers)
    place = {old: new for new, old in enumerate(order)}
    moved = tuple([tuple(sorted(place[lower] for lower in covers[i])) for i in order])
    counts = tuple([atoms[i] for i in order])
    _check_lattice(System(moved, counts, ()), order)

    edges, maps = mapped_edges(covers, atoms), _lists(maps, "maps")
    for lower, upper in edges:
        if not atoms[lower]:
            raise InputError(
                f"component {lower} is trivial, so {upper} above it must be trivial too"
            )
    if len(maps) != len(edges):
        raise InputError(
            f"maps has {len(maps)} entries, and needs {len(edges)}: one for each cover whose upper "
            "component is not trivial"
        )
    for i, ((lower, upper), parents) in enumerate(zip(edges, maps, strict=True)):
        if len(parents) != atoms[upper] or not all(0 <= p < atoms[lower] for p in parents):
            raise InputError(
                f"maps[{i}] must give each of the {atoms[upper]} atoms of component {upper} a "
                f"parent in component {lower}, from 0 to {atoms[lower] - 1}"
            )
    given = dict(zip(edges, maps, strict=True))
    ordered = [given[order[lower], order[upper]] for lower, upper in mapped_edges(moved, counts)]
    _check_paths(system := System(moved, counts, tuple(ordered)), order)
    return system
