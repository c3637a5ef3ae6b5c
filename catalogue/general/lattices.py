"""Lattices by their codes (see `kernel`): all of a size in order, and the code of a given one."""

import sys
from collections.abc import Iterator, Sequence
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from itertools import islice
from types import ModuleType

from catalogue.general import kernel
from catalogue.ibsl.system import bits

Code = tuple[int, ...]

# Below this size, loading the compiled kernel takes longer than the work.
COMPILED_SIZE = 11
# These two cut the work into units, whose positions are stored: changing them needs a migration.
ROOT_DEPTH = 3
ROOTS_PER_UNIT = 16


@cache
def can_compile() -> bool:
    return find_spec("numba") is not None


def _kernel(size: int) -> ModuleType:
    name = "catalogue.general.compiled"
    if name in sys.modules or (size >= COMPILED_SIZE and can_compile()):
        return import_module(name)
    return kernel


def _split(values: list[int], width: int) -> Iterator[tuple[int, ...]]:
    return zip(*[iter(values)] * width, strict=True)


def root_groups(size: int) -> Iterator[tuple[Code, ...]]:
    """Groups of code prefixes that share out the lattices of a size, in order."""
    if size - ROOT_DEPTH < 3:
        yield ((0,),)
        return
    roots = (code[:-1] for code in codes(size - ROOT_DEPTH))
    while group := tuple(islice(roots, ROOTS_PER_UNIT)):
        yield group


def count_from(roots: Sequence[Code], size: int) -> int:
    return sum(_kernel(size).grow(root, size, kernel.NOTHING)[0] for root in roots)


def codes_from(roots: Sequence[Code], size: int) -> Iterator[tuple[Code, int]]:
    """Each lattice's code and number of automorphisms."""
    for root in roots:
        for record in _split(_kernel(size).grow(root, size, kernel.CODE)[1], size + 1):
            yield record[:-1], record[-1]


def features_from(roots: Sequence[Code], size: int) -> Iterator[tuple[int, ...]]:
    """Each lattice's cover masks, automorphisms, height, width, distributivity and modularity."""
    for root in roots:
        yield from _split(_kernel(size).grow(root, size, kernel.FEATURES)[1], size + 5)


def codes(size: int) -> Iterator[Code]:
    """Every lattice of a size, in increasing order."""
    for roots in root_groups(size):
        for code, _ in codes_from(roots, size):
            yield code


def generators(code: Code) -> Iterator[tuple[int, ...]]:
    """Permutations that generate the automorphisms of a lattice."""
    return _split(_kernel(len(code)).generators(code), len(code))


def least_code(below: Sequence[int]) -> Code:
    """The code of the lattice with these strict down-sets, in any numbering."""
    twins: dict[int, int] = {}
    for x, mask in enumerate(below):
        twins[mask] = twins.get(mask, 0) | 1 << x

    def image(mask: int, cells: tuple[int, ...]) -> int:
        result = position = 0
        for cell in cells:
            result |= ((1 << (mask & cell).bit_count()) - 1) << position
            position += cell.bit_count()
        return result

    # Each state is an ordered partition of the elements placed so far. All give the same prefix.
    states: set[tuple[int, ...]] = {()}
    code: list[int] = []
    while len(code) < len(below):
        moves = [
            ((image(mask, cells), -members.bit_count()), mask, cells)
            for cells, placed in [(cells, sum(cells)) for cells in states]
            for mask, members in twins.items()
            if not members & placed and not mask & ~placed
        ]
        best = min(moves)[0]
        code += [best[0]] * -best[1]
        states = {
            (*[part for cell in cells for part in (cell & mask, cell & ~mask) if part], twins[mask])
            for key, mask, cells in moves
            if key == best
        }
    return tuple(code)


@cache
def mask_text(mask: int) -> str:
    """The elements of a bit mask, as JSON."""
    return f"[{','.join(map(str, bits(mask)))}]"
