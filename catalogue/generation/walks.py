"""Running the kernel from Python, compiled or as it stands."""

import sys
import warnings
from collections.abc import Callable, Iterator
from functools import cache, cached_property, lru_cache
from importlib import import_module
from importlib.util import find_spec
from itertools import islice, permutations
from math import factorial
from typing import Any, NamedTuple

from catalogue.errors import summary
from catalogue.generation import batches, state
from catalogue.ibsl.system import Maps, System, lower_covers

Code = tuple[int, ...]
Record = tuple[int, ...]
"""A system as `batches.put_systems` gives it, from its `packed_atoms` on."""

ALL = 2**62
# Below this size of lattice, loading the compiled kernel takes longer than the work.
COMPILED_SIZE = 11
_COMPILED = "catalogue.generation.compiled"
_SHUFFLES = [
    atom
    for order in sorted(permutations(range(state.MOST_ATOMS)), key=lambda p: p[::-1], reverse=True)
    for atom in order
]


_failures: list[str] = []


@cache
def _installed() -> bool:
    return find_spec("numba") is not None


def can_compile() -> bool:
    """As far as is known without loading Numba."""
    return _installed() and not _failures


@cache
def _loads() -> bool:
    try:
        import_module(_COMPILED)
    except Exception as error:  # A Numba that does not fit NumPy or LLVM may raise anything.
        _failures.append(summary(error))
        warnings.warn(
            f"Numba cannot be used ({_failures[0]}), so the algebras are generated in "
            "plain Python. The answers are the same, but it is many times slower",
            stacklevel=1,
        )
    return not _failures


def compiles(worthwhile: bool) -> bool:
    """Whether to use the compiled kernel, which costs nothing more once it is loaded."""
    return can_compile() and (worthwhile or _COMPILED in sys.modules) and _loads()


class Stretch(NamedTuple):
    """Consecutive systems of size n over lattices of one size."""

    n: int
    size: int
    root: Code = (0,)
    """A code less its top, or the start of one. The stretch has the lattices that start so."""
    atoms: int | None = None
    """If given, the stretch starts at these `packed_atoms`, and goes on past its root."""
    length: int = ALL
    trivial: range = range(state.WIDEST)
    chains: bool = False


class Found(NamedTuple):
    lattice: int
    """How many lattices the walk has met, with this one."""
    automorphisms: int
    injective: int
    record: Record


class Walker:
    """A walk, and the form of the kernel that moves it. It can be started again and again."""

    def __init__(self, compiled: bool) -> None:
        self.compiled = compiled
        self.walk: Any
        if compiled:
            from catalogue.generation.compiled import new_walk

            self.walk = new_walk()
        else:
            self.walk = state.Walk(out=[0] * state.BATCH)
        self.walk.shuffles[:] = _SHUFFLES
        self.walk.options[:1] = self.walk.down[:1] = [1]
        self.walk.ends[1] = 1
        self.left = 0

    @cached_property
    def address(self) -> int:
        """That of `Walk.out` in a compiled walk."""
        return int(self.walk.out.ctypes.data)

    def call(self, function: Callable[..., Any], *arguments: int) -> Any:
        if self.compiled:
            from catalogue.generation.compiled import compiled

            function = compiled(function)
        return function(self.walk, *arguments)

    def start(self, stretch: Stretch) -> "Walker":
        w, size = self.walk, stretch.size
        if not self.compiled and len(w.options) < 2 << size:
            symmetries = min(state.MOST_SYMMETRIES, factorial(size // 2))
            w.options += [0] * (2 << size)
            w.symmetry, w.stabiliser = [0] * (symmetries * state.ROW), [0] * symmetries
        w.size, w.excess, w.chains = size, stretch.n - size, stretch.chains
        w.fewest_trivial, w.most_trivial = stretch.trivial[0], stretch.trivial[-1]
        w.floor = len(stretch.root) if stretch.atoms is None else 1
        w.start[: state.ROW] = [*stretch.root, *[0] * (state.ROW - len(stretch.root))]
        w.below[size - 1], w.down[size - 1] = (1 << (size - 1)) - 1, (1 << size) - 1
        w.depth = w.symmetries = 1
        w.cursor[1] = w.twins = w.stage = w.cell_count = 0
        w.atoms[: state.ROW] = [0] * state.ROW
        w.support = w.atoms[0] = w.ancestors[0] = int(stretch.n == size + 1)
        self.left = stretch.length
        if stretch.atoms and stretch.n > size + 1 and not self.call(batches.seek, stretch.atoms):
            raise ValueError(f"no system starts at {stretch}")
        return self

    def skip(self, count: int = ALL) -> int:
        done: int = self.call(batches.skip, min(count, self.left))
        self.left -= done
        return done

    def batches(self, function: Callable[..., int], count: int = ALL) -> Iterator[list[int]]:
        while done := self.call(function, min(count, self.left)):
            self.left -= done
            count -= done
            values = self.walk.out[: self.walk.used]
            yield values.tolist() if self.compiled else values

    def take(self, count: int = ALL) -> Iterator[Found]:
        for values in self.batches(batches.put_systems, count):
            at = 0
            while at < len(values):
                end = at + values[at]
                record = tuple(values[at + 4 : end])
                yield Found(values[at + 1], values[at + 2], values[at + 3], record)
                at = end


@lru_cache(maxsize=4096)
def _digits(packed: int) -> tuple[int, ...]:
    return tuple(map(int, f"{packed:o}"[1:]))


def atoms_of(record: Record, size: int) -> tuple[int, ...]:
    return _digits(record[0] | 1 << 3 * size)


def maps_of(record: Record, size: int) -> Maps:
    return tuple(map(_digits, record[size + 1 :]))


_covers = lru_cache(maxsize=64)(lower_covers)


def system_of(record: Record, size: int) -> System:
    return System(_covers(record[1 : size + 1]), atoms_of(record, size), maps_of(record, size))


def record_of(system: System) -> Record:
    def packed(digits: tuple[int, ...]) -> int:
        return int("".join(map(str, digits)), 8)

    return packed(system.atoms), *system.below, *[packed((1, *parents)) for parents in system.maps]


def codes(size: int) -> Iterator[Code]:
    """Every lattice of a size, in increasing order."""
    walker = Walker(compiles(size >= COMPILED_SIZE)).start(Stretch(size, size, chains=True))
    return (found.record[1:] for found in walker.take())


def root_groups(size: int, depth: int, group: int) -> Iterator[tuple[Code, ...]]:
    """Groups of roots that share out the lattices of a size, in order.

    A root lacks `depth` elements besides the top.
    """
    if size - depth < 3:
        yield ((0,),)
        return
    roots = (code[:-1] for code in codes(size - depth))
    while found := tuple(islice(roots, group)):
        yield found
