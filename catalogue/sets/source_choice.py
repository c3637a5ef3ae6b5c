"""Which parts hold the algebras of a size that the filters leave. `sources.py` has the parts.

`Sources.of_size` takes the first of these that applies:

1. Bochvar algebras are few, and are listed from their families of sets.
2. A class with only linear algebras comes from formulas.
3. Otherwise the linear algebras are followed by the non-linear ones. Those are read from the user's
   catalogue if it has them and that is quicker, or if nothing else has them.
4. Otherwise there is one part for each number of components: a block of the shipped index if the
   filters keep all of it, and else a run of the generator that is narrowed to what they keep.

The parts are exact for every filter that has no `test`. They are never incomplete: where no source
has all of a size, an error says so.
"""

from functools import cached_property
from pathlib import Path

from catalogue.errors import LimitError, NotBuiltError
from catalogue.generation import families
from catalogue.ibsl.bochvar import system_of_family
from catalogue.ids import checkpoints, index
from catalogue.limits import (
    COUNT_SIZE,
    FEW_COMPONENTS,
    GENERATED_ALGEBRAS,
    GENERATED_SIZE,
    INDEXED_SIZE,
    NARROWED_SIZE,
    NON_LINEAR_SIZE,
    check_size,
)
from catalogue.linear.narrowed import Narrowed, OfShape
from catalogue.linear.ranking import ranking
from catalogue.sets.selection import Selection
from catalogue.sets.sources import (
    GeneratedPart,
    IndexedPart,
    LinearPart,
    ListedPart,
    Part,
    StoredPart,
)
from catalogue.store.reading.counts import complete_sizes
from catalogue.workbench.algebra import Algebra
from catalogue.workbench.core import labelling_of, represented

_ANY = range(COUNT_SIZE + 2)
# Up to this size, trying the stored rows is as quick as making the algebras again.
_READ_SIZE = 9
_NARROWER = "narrow the class with --components, --trivial, --lattice or --bochvar"


def _capped(numbers: range | None) -> range:
    """The same filter on the algebras that we can count, as a range short enough to go through."""
    if numbers is None:
        return _ANY
    return range(min(numbers[0], _ANY[-1]), min(numbers[-1], _ANY[-1]) + 1)


def _most_trivial(asked: Selection) -> int:
    """A bound on the trivial components of a match, which only saves work.

    Having no trivial component, or one at most, passes to products and subalgebras. So it passes
    from the generators of a quasivariety to all its members. No larger bound does.
    """
    in_generators = [generator.trivial for generator in asked.quasivariety or ()]
    bounds = [asked.most_trivial, max(in_generators, default=None)]
    return min([bound for bound in bounds if bound in (0, 1)], default=COUNT_SIZE)


def _possible_trivial(n: int, k: int, injective: bool) -> list[int]:
    """How many of its k components can be trivial, in an algebra of size n."""
    possible = []
    for trivial in range(min(k, n) + 1):
        # The other elements lie in Boolean algebras of 2, 4, 8, ... elements. These are at most
        # half as many as the elements, and at least as many as the ones in that binary numeral.
        elements, components = n - trivial, k - trivial
        if elements % 2 == 0 and elements.bit_count() <= components <= elements // 2:
            possible.append(trivial)
    if injective:
        # Only a trivial component has a one-to-one map into a trivial one, so all are or none is.
        return [trivial for trivial in possible if trivial in (0, n)]
    return possible


class Sources:
    """The choice of parts for one selection. `path` is the catalogue, which need not exist."""

    def __init__(self, asked: Selection, path: Path) -> None:
        self.asked, self.path = asked, path
        self._trivial, self._components = _capped(asked.trivial), _capped(asked.components)
        self._most_trivial = _most_trivial(asked)
        if asked.lattice:
            # There is one component for each element of the index lattice.
            k = asked.lattice.n
            self._components = range(k, k + 1) if k in self._components else range(0)

    def _linear(self, n: int) -> list[Part]:
        if self.asked.lattice and not self.asked.lattice.linear:
            return []
        if shape := self.asked.shape:
            fits = (
                sum(shape) == n
                and len(shape) in self._components
                and shape.count(1) in self._trivial
            )
            return [LinearPart(n, OfShape(shape, self.asked.injective))] if fits else []
        if not self.asked.prunes:
            return [LinearPart(n, ranking(n, self.asked.injective))]
        check_size(n, NARROWED_SIZE, "narrowing the linear algebras")
        return [LinearPart(n, Narrowed(n, self.asked.injective, self._components, self._trivial))]

    def _bochvar(self, n: int) -> Part:
        if self.asked.all:
            check_size(n, GENERATED_SIZE, "listing all Bochvar algebras")
        of_size = families.families(n) if self.asked.all else [families.chain(n)]
        algebras = [Algebra(represented(system_of_family(family))) for family in of_size]
        systems = [labelling_of(algebra).system for algebra in algebras if self.asked.fits(algebra)]
        systems.sort(key=lambda system: (not system.linear, system.precedence))  # As IDs go.
        return ListedPart(systems)

    def _block(self, n: int, k: int) -> Part | None:
        """The non-linear algebras with k components, or None if the filters leave none."""
        possible = _possible_trivial(n, k, self.asked.injective)
        trivial = [t for t in possible if t in self._trivial and t <= self._most_trivial]
        if not trivial:
            return None
        keeps_whole_block = trivial == possible and not self.asked.lattice
        if keeps_whole_block and k <= checkpoints.most_components(n):
            return IndexedPart(index.blocks(n)[k], self.asked.injective)
        check_size(n, GENERATED_SIZE, "generating non-linear algebras")
        code = labelling_of(self.asked.lattice).system.below if self.asked.lattice else None
        part = GeneratedPart(n, k, range(trivial[0], trivial[-1] + 1), code, self.asked.injective)
        if k > NON_LINEAR_SIZE or (n > INDEXED_SIZE and part.weight > GENERATED_ALGEBRAS):
            raise LimitError(
                f"there are too many algebras of size {n} with {k} components: the limit is "
                f"{GENERATED_ALGEBRAS:,} for generating them without a catalogue. Take a "
                "smaller size, fewer components, or fewer trivial components"
            )
        return part

    @cached_property
    def stored_sizes(self) -> set[int]:
        """The sizes up to which the user's catalogue has every algebra."""
        if not self.asked.all or self.asked.prunes:
            return set()  # These requests never read it.
        stored = complete_sizes(self.path, "all_algebras")
        return {n for n in stored if stored.issuperset(range(1, n))}

    def _stored(self, n: int) -> Part:
        try:
            return StoredPart(self.path, n, self.asked.injective)
        except (LimitError, NotBuiltError) as error:
            raise type(error)(
                f"{error}. Without a catalogue, all IBSLs are available up to size "
                f"{INDEXED_SIZE}. Those with up to {FEW_COMPONENTS} components are available "
                f"at larger sizes too, so you could {_NARROWER}"
            ) from None

    def of_size(self, n: int) -> list[Part]:
        """The algebras of a size that pass every filter but the formulas."""
        if self.asked.bochvar:
            return [self._bochvar(n)]
        over_a_chain = self.asked.lattice and self.asked.lattice.linear
        if not self.asked.all or over_a_chain or n < checkpoints.SMALLEST:
            return self._linear(n)
        non_linear = self._non_linear(n)
        return [*self._linear(n), *non_linear]

    def _non_linear(self, n: int) -> list[Part]:
        reading_is_quick = n in self.stored_sizes and (n <= _READ_SIZE or not self.asked.evaluates)
        only_a_catalogue_can = n > INDEXED_SIZE and not self.asked.prunes
        if reading_is_quick or only_a_catalogue_can:
            return [self._stored(n)]
        blocks = [
            self._block(n, k) for k in range(checkpoints.SMALLEST, n + 1) if k in self._components
        ]
        return [block for block in blocks if block is not None]
