"""Homomorphisms: a map of the indices that keeps joins, and maps of atoms the other way.

A homomorphism is onto exactly when the upper adjoint of its map of indices and the maps of atoms
along that are one-to-one. So surjections are found as embeddings of the duals.
"""

from collections.abc import Iterator
from operator import le

from catalogue.ibsl.isomorphism import automorphisms, graph_of, isomorphism
from catalogue.ibsl.system import System, bits
from catalogue.ibsl.tables import Row
from catalogue.limits import Budget
from catalogue.structure.atom_maps import AtomMaps, Demand
from catalogue.structure.index_maps import IndexMaps, Order


def _by_indices(
    source: System, target: System, injective: bool, surjective: bool, budget: Budget
) -> Iterator[tuple[dict[int, int], AtomMaps]]:
    """Each map of the indices that some homomorphism has, with the maps of atoms for it."""
    ours, theirs = Order(source, surjective), Order(target, surjective)
    if surjective:
        ours, theirs = theirs, ours
    demand: Demand = "one-to-one" if surjective else "onto" if injective else "any"
    proper = sum(1 << i for i, atoms in enumerate(ours.system.atoms) if atoms)
    trivial = sum(1 << i for i, atoms in enumerate(theirs.system.atoms) if not atoms)
    domains = [(1 << theirs.size) - 1] * ours.size
    if demand != "any":
        if ours.system.size > theirs.system.size:
            return
        fits = {
            room: sum(1 << i for i, other in enumerate(theirs.room) if all(map(le, room, other)))
            for room in set(ours.room)
        }
        domains = [fits[room] for room in ours.room]
    if not surjective:
        domains = [mask if proper >> i & 1 else mask & trivial for i, mask in enumerate(domains)]

    def atom_maps(image: dict[int, int]) -> AtomMaps:
        pairs = [(i, x) for x, i in image.items()] if surjective else image.items()
        links = [(i, x) for i, x in pairs if target.atoms[x]]
        return AtomMaps(source, target, links, demand, budget)

    # With one atom on each index there is nothing to choose, and so nothing to fail.
    plain = max(source.atoms) < 2 and not surjective

    def feasible(image: dict[int, int]) -> bool:
        return plain or next(atom_maps(image).solutions(), None) is not None

    for image in IndexMaps(ours, theirs, demand != "any", proper, feasible, budget).maps(domains):
        yield image, atom_maps(image)


def _on_elements(
    source: System, target: System, links: dict[int, int], atoms: AtomMaps, values: list[int]
) -> Row:
    """An element's image is on the index that its own links to, and has the atoms over it."""
    goes_to: dict[int, int] = {}
    for (_, point), value in zip(atoms.variables, values, strict=True):
        goes_to[point] = goes_to.get(point, 0) | source.ancestors[value.bit_length() - 1]
    images: list[int] = []
    for i in range(len(source.atoms)):
        index = links[i]
        component = [target.offsets[index]]
        for point in source.points(i):
            over = [goes_to[atom] >> point & 1 for atom in target.points(index)]
            mask = sum(bit << j for j, bit in enumerate(over))
            component += [x + mask for x in component]
        images += component
    return tuple(images)


def homomorphisms(
    source: System, target: System, injective: bool, surjective: bool, budget: Budget
) -> Iterator[Row]:
    if (injective and surjective) or ((injective or surjective) and source.size == target.size):
        if (first := isomorphism(source, target)) is not None:
            yield from (tuple([first[x] for x in symmetry]) for symmetry in automorphisms(source))
        return
    for image, atoms in _by_indices(source, target, injective, surjective, budget):
        links = image
        if surjective:
            ups = [sum(1 << j for j, i in image.items() if up >> i & 1) for up in source.above]
            links = {i: next(bits(up)) for i, up in enumerate(ups)}
        for values in atoms.solutions():
            yield _on_elements(source, target, links, atoms, values)


def count_homomorphisms(
    source: System, target: System, injective: bool, surjective: bool, budget: Budget
) -> int:
    if (injective and surjective) or ((injective or surjective) and source.size == target.size):
        return 0 if isomorphism(source, target) is None else graph_of(source, budget).group_order()
    found = _by_indices(source, target, injective, surjective, budget)
    return sum(atoms.count() for _, atoms in found)
