"""The representative of a system's class: least code, then greatest sizes, then least maps.

Each of the three is found by a breadth-first search that keeps every way to reach the best list so
far, less those that an automorphism carries to another.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cached_property, lru_cache
from typing import Generic, NamedTuple, TypeVar

from catalogue.errors import LimitError
from catalogue.ibsl.graphs import Colouring, Cosets, Graph, Permutation
from catalogue.ibsl.isomorphism import graph_of, lattice_graph
from catalogue.ibsl.system import Covers, System, bits, down_sets
from catalogue.ibsl.tables import Row
from catalogue.limits import FEW_COMPONENTS_SIZE, FORM_STEPS, Budget
from catalogue.linear.canonical import canonical_form
from catalogue.linear.shapes import levels

S = TypeVar("S")
Key = tuple[int, ...]
Cells = tuple[int, ...]
"""An ordered partition, as bit masks. The order within a cell is still open."""

# Below this many ways, following them all costs less than looking for automorphisms.
_FEW_WAYS = 12


class Normal(NamedTuple):
    system: System
    image: Row
    """An isomorphism from the given system onto the representative."""


class _Way(Generic[S]):
    """A state of a search, and the sets of vertices that were chosen on the way to it."""

    def __init__(self, state: S, chosen: tuple[int, ...], known: Colouring | None = None) -> None:
        self.state, self.chosen, self.known = state, chosen, known

    def colouring(self, graph: Graph) -> Colouring:
        self.known = self.known or graph.start
        for mask in self.chosen:
            self.known = graph.marked(self.known, *bits(mask))
        self.chosen = ()
        return self.known


class _Search(Generic[S]):
    def __init__(self, state: S, make_graph: Callable[[], Graph], budget: Budget) -> None:
        self.ways, self.make_graph, self.budget = [_Way(state, ())], make_graph, budget

    @cached_property
    def graph(self) -> Graph:
        return self.make_graph()

    def _distinct(self, way: _Way[S], masks: list[int]) -> Iterator[int]:
        """One of each orbit. The masks are disjoint, and an automorphism permutes them."""
        colouring = way.colouring(self.graph)
        left = sum(masks)
        for mask in masks:
            if mask & left == mask:
                yield mask
                left &= ~mask
                for vertex in self.graph.orbit(colouring, mask.bit_length() - 1, bits(left)):
                    left &= ~(1 << vertex)

    def step(
        self, moves: Callable[[S], list[tuple[Key, int]]], follow: Callable[[S, int], S]
    ) -> Key:
        """Take each move with the least key. A move chooses a set of vertices."""
        options = [moves(way.state) for way in self.ways]
        self.budget.spend(sum(10 + 3 * len(of_way) for of_way in options))
        best = min(key for of_way in options for key, _ in of_way)
        ties = [[mask for key, mask in of_way if key == best] for of_way in options]
        prune = sum(map(len, ties)) > _FEW_WAYS
        ways = []
        for way, masks in zip(self.ways, ties, strict=True):
            for mask in list(self._distinct(way, masks)) if prune and len(masks) > 1 else masks:
                # A move that was the only one adds nothing to what the others fix.
                chosen = (*way.chosen, mask) if len(masks) > 1 else way.chosen
                ways.append(_Way(follow(way.state, mask), chosen, way.known))
        self.ways = ways
        return best


def _split(cells: Cells, mask: int) -> Cells:
    return tuple([part for cell in cells for part in (cell & mask, cell & ~mask) if part])


def _least_code(covers: Covers, budget: Budget) -> list[int]:
    """The indices in an order that gives the code. Those with one down-set are placed together."""
    below = down_sets(covers)
    runs: dict[int, int] = {}
    for x, mask in enumerate(below):
        runs[mask] = runs.get(mask, 0) | 1 << x

    def moves(cells: Cells) -> list[tuple[Key, int]]:
        placed = sum(cells)
        ready = [(m, run) for m, run in runs.items() if not (run & placed or m & ~placed)]
        budget.spend(len(runs) // 4 + len(cells) // 4)
        # Going down the cells, only the runs with the fewest members in each stay in the race.
        key: list[int] = []
        for cell in reversed(cells):
            counts = [(mask & cell).bit_count() for mask, _ in ready]
            key.append(least := min(counts))
            if len(counts) > 1:
                budget.spend(len(counts))
                ready = [move for move, count in zip(ready, counts, strict=True) if count == least]
        return [((*key, -run.bit_count()), run) for _, run in ready]

    def follow(cells: Cells, run: int) -> Cells:
        return *_split(cells, below[run.bit_length() - 1]), run

    search = _Search[Cells]((1,), lambda: lattice_graph(covers, [0] * len(covers), budget), budget)
    for _ in range(len(runs) - 1):
        search.step(moves, follow)
    return [x for cell in search.ways[0].state for x in bits(cell)]


@lru_cache(maxsize=4096)
def _least_small_code(covers: Covers) -> list[int]:
    return _least_code(covers, Budget())


def _greatest_sizes(system: System, budget: Budget) -> Permutation:
    atoms, plain = system.atoms, lattice_graph(system.covers, [0] * len(system.atoms), budget)
    mixed = [cell for cell in plain.start.cells.values() if len({atoms[i] for i in cell}) > 1]
    base = sorted(i for cell in mixed for i in cell)
    chain = plain.chain(base)
    search = _Search[Permutation](
        range(len(atoms)), lambda: lattice_graph(system.covers, atoms, budget), budget
    )

    def place(cosets: Cosets) -> None:
        budget.spend(len(search.ways) * len(atoms))
        search.step(
            lambda g: [((-atoms[g[point]],), 1 << g[point]) for point in cosets.tree],
            lambda g, mask: cosets.then(g.index(mask.bit_length() - 1), g),
        )

    for index in base:
        place(chain.get(index) or Cosets({index: None}))
    return search.ways[0].state


class _Numbering(NamedTuple):
    indices: Permutation
    cells: tuple[Cells, ...]
    """For each of the given indices, its atoms."""


def _least_maps(system: System, budget: Budget) -> tuple[Permutation, list[list[int]]]:
    atoms, descendants = system.atoms, system.descendants
    # A map into one atom is all zeros, in any numbering.
    edges = [edge for edge in system.edges if atoms[edge[0]] > 1]
    base = dict.fromkeys(index for edge in edges for index in edge)
    chain = lattice_graph(system.covers, atoms, budget).chain(base) if edges else {}
    cells = tuple([(system.point_mask(i),) for i in range(len(atoms))])
    search = _Search(_Numbering(range(len(atoms)), cells), lambda: graph_of(system, budget), budget)

    def place(cosets: Cosets) -> None:
        search.step(
            lambda at: [((), 1 << at.indices[point]) for point in cosets.tree],
            lambda at, mask: _Numbering(
                cosets.then(at.indices.index(mask.bit_length() - 1), at.indices), at.cells
            ),
        )

    def take_parent(lower: int, upper: int, done: int) -> int:
        """Give the next atoms of the upper index the least parent, and as many as can have it."""

        def next_cell(at: _Numbering) -> int:
            position = 0
            for cell in at.cells[at.indices[upper]]:
                if position == done:
                    break
                position += cell.bit_count()
            return cell

        def moves(at: _Numbering) -> list[tuple[Key, int]]:
            children, position = next_cell(at), 0
            found: list[tuple[Key, int]] = []
            for cell in at.cells[at.indices[lower]]:
                for parent in bits(cell):
                    if count := (descendants[parent] & children).bit_count():
                        found.append(((position, -count), 1 << parent))
                position += cell.bit_count()
            return found

        def follow(at: _Numbering, parent: int) -> _Numbering:
            budget.spend(len(atoms) // 16)
            cells, low, up = list(at.cells), at.indices[lower], at.indices[upper]
            cells[low] = _split(cells[low], parent)
            cells[up] = _split(cells[up], descendants[parent.bit_length() - 1] & next_cell(at))
            return _Numbering(at.indices, tuple(cells))

        return done - search.step(moves, follow)[1]

    for lower, upper in edges:
        for index in (lower, upper):
            if index in chain:
                place(chain.pop(index))
        done = 0
        while done < atoms[upper]:
            done = take_parent(lower, upper, done)
    order, sorted_atoms = search.ways[0].state
    return order, [[point for cell in sorted_atoms[i] for point in bits(cell)] for i in order]


def _normalise(system: System, budget: Budget) -> Normal:
    small = system.size <= FEW_COMPONENTS_SIZE
    order = _least_small_code(system.covers) if small else _least_code(system.covers, budget)
    system, image = system.renumbered(order)
    later = []
    if len(set(system.atoms[1:-1])) > 1:
        system, moved = system.renumbered(_greatest_sizes(system, budget))
        later.append(moved)
    if any(system.atoms[lower] > 1 for lower, _ in system.edges):
        system, moved = system.renumbered(*_least_maps(system, budget))
        later.append(moved)
    for moved in later:
        image = tuple([moved[x] for x in image])
    return Normal(system, image)


def _normal_form(system: System) -> Normal | None:
    if system.linear:
        maps, numbers, _ = canonical_form(levels(system.sizes), system.maps)
        least = System(system.covers, system.atoms, maps)
        return Normal(least, system.element_map(least, range(len(system.atoms)), numbers))
    try:
        return _normalise(system, _budget(system))
    except LimitError:
        return None


# A model finder gives the same few systems over and over, but only at small sizes.
_small_normal_form = lru_cache(maxsize=2**12)(_normal_form)


_haste: ContextVar[tuple[int, int] | None] = ContextVar("haste", default=None)


@contextmanager
def in_haste(size: int, steps: int) -> Iterator[None]:
    """Past a size, give up a form or a count of automorphisms after fewer steps than the limit."""
    token = _haste.set((size, steps))
    try:
        yield
    finally:
        _haste.reset(token)


def _budget(system: System) -> Budget:
    size, steps = _haste.get() or (0, FORM_STEPS)
    if always_has_form(system):
        return Budget()
    return Budget(steps if system.size > size else FORM_STEPS)


def always_has_form(system: System) -> bool:
    """Whether the search has no limit of work. That covers every algebra with an ID."""
    return system.size <= FEW_COMPONENTS_SIZE or system.linear


def normal_form(system: System) -> Normal | None:
    """None past the limit of work."""
    return (_small_normal_form if system.size <= FEW_COMPONENTS_SIZE else _normal_form)(system)


def count_automorphisms(system: System) -> int | None:
    """None past the limit of work."""
    if system.linear:
        _, _, automorphisms = canonical_form(levels(system.sizes), system.maps)
        return automorphisms
    try:
        return graph_of(system, _budget(system)).group_order()
    except LimitError:
        return None
