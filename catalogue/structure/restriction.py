"""The system on some indices and some blocks of their atoms: a subalgebra, or a quotient."""

from collections.abc import Mapping, Sequence

from catalogue.ibsl.system import System, bits, lower_covers, mapped_edges


def part(system: System, blocks: Mapping[int, Sequence[int]]) -> tuple[System, list[int]]:
    """The smaller system, and for each of its elements the one that has the same atoms.

    `blocks` has the indices in increasing order, each with its new atoms as masks of points.
    """
    indices = list(blocks)
    place, chosen = {index: 1 << i for i, index in enumerate(indices)}, sum(1 << i for i in indices)
    covers = lower_covers(
        [sum([place[j] for j in bits(system.below[i] & chosen)]) for i in indices]
    )
    atoms = tuple([len(blocks[i]) for i in indices])
    maps = []
    for lower, upper in mapped_edges(covers, atoms):
        lines = [system.ancestors[block.bit_length() - 1] for block in blocks[indices[upper]]]
        below = list(enumerate(blocks[indices[lower]]))
        maps.append(tuple([j for line in lines for j, block in below if block & line]))
    return System(covers, atoms, tuple(maps)), elements(system, blocks)


def elements(system: System, blocks: Mapping[int, Sequence[int]]) -> list[int]:
    found: list[int] = []
    for index, own in blocks.items():
        component, first = [system.offsets[index]], system.first_atoms[index]
        for block in own:
            component += [x + (block >> first) for x in component]
        found += component
    return found
