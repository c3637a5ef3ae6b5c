"""How the automorphisms of an algebra act on its expansions, and which expansions are least.

An expansion is here the row of all the entries of its added tables. An automorphism g takes it to
an isomorphic one: an operation f becomes x -> g⁻¹(f(g(x))), and a relation R becomes x -> R(g(x)).
All isomorphic expansions of the algebra arise so. We keep the lexicographically least row of each
orbit, in two stages:

1. `break_in` gives the solver lex-leader clauses (Crawford, Ginsberg, Luks and Roy, "Symmetry-
   breaking predicates for search problems", 1996) for a few automorphisms. They exclude only rows
   that are not least, though not all such rows. They are there for speed alone.
2. `least_in_their_orbits` compares each remaining row with its image under every automorphism.
"""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from catalogue.expanding.grounding import Grounding
from catalogue.ibsl.added import Symbol, symmetries
from catalogue.ibsl.system import System
from catalogue.limits import Budget
from catalogue.semantics.solver import TRUE

Rows = NDArray[Any]
"""A matrix, with a row for each expansion or for each automorphism."""

# So many automorphisms get clauses, and each is compared on so many literals.
_BROKEN_SYMMETRIES = 15
_COMPARED_LITERALS = 24
# NumPy compares about so many entries at once, which bounds the memory.
_COMPARED_ENTRIES = 2**20
_STEPS_PER_COMPARED_ENTRY = 10


class Symmetries:
    """The automorphisms of one algebra, acting on the tables of some symbols."""

    def __init__(self, system: System, symbols: Sequence[Symbol]) -> None:
        self._size = system.size
        self._symbols = symbols
        self._group = np.array(symmetries(system), np.int16)[1:]
        """Each automorphism but the identity, as the row of its images."""
        self._is_truth_value = np.array(
            [symbol.relation for symbol in symbols for _ in range(self._size**symbol.arity)], bool
        )
        """For each entry of an expansion, whether it belongs to a relation."""

    def break_in(self, solver: Grounding) -> None:
        """Add the clauses for the automorphisms that move fewest elements, which exclude most."""
        moved = (self._group != np.arange(self._size)).sum(axis=1)
        chosen = self._group[np.argsort(moved, kind="stable")[:_BROKEN_SYMMETRIES]]
        if len(chosen) == 0:
            return
        cells = solver.cells
        for images, sources in zip(chosen.tolist(), self._sources(chosen).tolist(), strict=True):
            # Each literal of the row, beside the literal that says the same of the row's image.
            pairs = (
                (literal, cells[source][value if is_truth_value else images[value]])
                for cell, source, is_truth_value in zip(
                    cells, sources, self._is_truth_value, strict=True
                )
                for value, literal in enumerate(cell)
            )
            differing = ((ours, theirs) for ours, theirs in pairs if ours != theirs)
            _require_no_greater(solver, islice(differing, _COMPARED_LITERALS))

    def least_in_their_orbits(self, found: Iterable[tuple[int, ...]], budget: Budget) -> Rows:
        """The expansions among these that no automorphism makes less, in increasing order."""
        rows = np.array(sorted(found), np.int16).reshape(-1, len(self._is_truth_value))
        tried = 0
        while tried < len(self._group) and len(rows):
            automorphisms = self._group[tried : tried + max(1, _COMPARED_ENTRIES // rows.size)]
            tried += len(automorphisms)
            budget.spend(_STEPS_PER_COMPARED_ENTRY * len(automorphisms) * rows.size)
            change = self._images(rows, automorphisms) - rows[:, None, :]
            first_changed = (change != 0).argmax(axis=2)
            first_change = np.take_along_axis(change, first_changed[:, :, None], 2)
            rows = rows[(first_change >= 0).all(axis=(1, 2))]
        return rows

    def _images(self, rows: Rows, automorphisms: Rows) -> Rows:
        """The image of each row under each automorphism. The axes are row, automorphism, entry."""
        # One look-up serves both kinds of entry: an element x is found at place x, where the
        # inverse has its image, and a truth value t at place size + t, where t stands itself.
        inverses = automorphisms.argsort(axis=1)
        look_up = np.concatenate([inverses, np.tile([0, 1], (len(automorphisms), 1))], axis=1)
        places = rows[:, self._sources(automorphisms)] + self._size * self._is_truth_value
        images: Rows = look_up[np.arange(len(automorphisms))[:, None], places]
        return images

    def _sources(self, automorphisms: Rows) -> Rows:
        """For each automorphism and each entry, the entry at the images of its arguments."""
        count = len(automorphisms)
        tables = []
        start_of_table = 0
        for symbol in self._symbols:
            places = np.zeros((count, 1), np.int32)
            for _ in range(symbol.arity):
                places = places[:, :, None] * self._size + automorphisms[:, None, :]
                places = places.reshape(count, -1)
            tables.append(start_of_table + places)
            start_of_table += self._size**symbol.arity
        return np.concatenate(tables, axis=1)


def _require_no_greater(solver: Grounding, pairs: Iterable[tuple[int, int]]) -> None:
    """At the first pair of literals that differ, ours must be the true one.

    The literals of an entry come in order of value, so ours is then the lesser row.
    """
    equal_so_far = TRUE
    for ours, theirs in pairs:
        still_equal = solver.new()
        solver.add([-equal_so_far, ours, -theirs])
        solver.add([-equal_so_far, ours, still_equal])
        solver.add([-equal_so_far, -theirs, still_equal])
        equal_so_far = still_equal
