"""The canonical form of a forest in any numbering, by sorting. It shares no code with listing."""

from collections import Counter
from collections.abc import Sequence
from math import factorial

from catalogue.ibsl.system import Maps

# Level by level, the numbers of children of an atom's descendants in canonical order.
Profile = tuple[tuple[int, ...], ...]


def _profile(children: list[Profile]) -> Profile:
    if len(children) == 1:
        return ((1,), *children[0])
    depth = max(map(len, children), default=0)
    deeper = [
        tuple([count for child in children if d < len(child) for count in child[d]])
        for d in range(depth)
    ]
    return ((len(children),), *deeper)


def canonical_form(levels: Sequence[int], maps: Maps) -> tuple[Maps, list[list[int]], int]:
    """The least maps, the new number of each atom of each level, and the automorphisms.

    Maps are least when they are sorted and their fibre sizes are greatest, level by level. So
    siblings go in decreasing order of their profiles.
    """
    if not levels:
        return (), [], 1
    parent_maps = [(0,) * levels[0], *maps]
    profiles: list[Profile] = [()] * levels[-1]
    families: list[list[list[int]]] = []
    automorphisms = 1
    for lower, parents in reversed(list(zip([1, *levels], parent_maps, strict=False))):
        children: list[list[int]] = [[] for _ in range(lower)]
        for atom in sorted(range(len(parents)), key=profiles.__getitem__, reverse=True):
            children[parents[atom]].append(atom)
        for twins in Counter(zip(parents, profiles, strict=True)).values():
            automorphisms *= factorial(twins)
        families.append(children)
        # What lies above a level of one atom can tell no two lower atoms apart.
        profiles = [()] if lower == 1 else [_profile([profiles[a] for a in c]) for c in children]

    order = [0]
    least, numbers = [], []
    for children in reversed(families):
        least.append(tuple([new for new, old in enumerate(order) for _ in children[old]]))
        order = [atom for old in order for atom in children[old]]
        numbers.append(sorted(range(len(order)), key=order.__getitem__))
    return tuple(least[1:]), numbers, automorphisms
