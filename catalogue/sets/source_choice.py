"""Which sources hold the algebras that the filters leave."""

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


class Sources:
    def __init__(self, asked: Selection, path: Path) -> None:
        self.asked, self.path = asked, path
        self._trivial, self._components = _capped(asked.trivial), _capped(asked.components)
        # Having no trivial component, or one at most, passes to products and subalgebras.
        in_generators = [generator.trivial for generator in asked.quasivariety or ()]
        bounds = [asked.most_trivial, max(in_generators, default=None)]
        self._most_trivial = min([x for x in bounds if x in (0, 1)], default=COUNT_SIZE)
        if asked.lattice:
            n = asked.lattice.n
            self._components = range(n, n + (n in self._components))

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
        sets = families.families(n) if self.asked.all else [families.chain(n)]
        found = [Algebra(represented(system_of_family(each))) for each in sets]
        systems = [labelling_of(each).system for each in found if self.asked.fits(each)]
        return ListedPart(sorted(systems, key=lambda each: (not each.linear, each.precedence)))

    def _block(self, n: int, k: int) -> Part | None:
        """The non-linear algebras with k components."""
        possible = [
            t
            for t in range(min(k, n) + 1)
            if (n - t) % 2 == 0 and (n - t).bit_count() <= k - t <= (n - t) // 2
        ]
        possible = [t for t in possible if t in (0, n) or not self.asked.injective]
        if not (trivial := [t for t in possible if t in self._trivial and t <= self._most_trivial]):
            return None
        if trivial == possible and not self.asked.lattice and k <= checkpoints.most_components(n):
            return IndexedPart(index.blocks(n)[k], self.asked.injective)
        check_size(n, GENERATED_SIZE, "generating non-linear algebras")
        code = labelling_of(self.asked.lattice).system.below if self.asked.lattice else None
        part = GeneratedPart(n, k, range(trivial[0], trivial[-1] + 1), code, self.asked.injective)
        if k > NON_LINEAR_SIZE or (n > INDEXED_SIZE and part.weight > GENERATED_ALGEBRAS):
            raise LimitError(
                f"the algebras of size {n} with {k} components are past the limit of "
                f"{GENERATED_ALGEBRAS:,} that are generated on the spot: take a smaller size, or "
                "fewer components or trivial ones"
            )
        return part

    @cached_property
    def stored_sizes(self) -> set[int]:
        """The sizes up to which the user's catalogue has every algebra."""
        stored = (
            complete_sizes(self.path, "all_algebras")
            if self.asked.all and not self.asked.prunes
            else set()
        )
        return {n for n in stored if stored.issuperset(range(1, n))}

    def _stored(self, n: int) -> Part:
        try:
            return StoredPart(self.path, n, self.asked.injective)
        except (LimitError, NotBuiltError) as error:
            raise type(error)(
                f"{error}. With no build, all IBSLs are there up to size {INDEXED_SIZE}, and those "
                f"with up to {FEW_COMPONENTS} components further: {_NARROWER}"
            ) from None

    def of_size(self, n: int) -> list[Part]:
        """The algebras of a size that pass every filter but the formulas."""
        if self.asked.bochvar:
            return [self._bochvar(n)]
        if (
            not self.asked.all
            or n < checkpoints.SMALLEST
            or (self.asked.lattice and self.asked.lattice.linear)
        ):
            return self._linear(n)
        read = n in self.stored_sizes and (n <= _READ_SIZE or not self.asked.evaluates)
        if read or (n > INDEXED_SIZE and not self.asked.prunes):
            blocks: list[Part | None] = [self._stored(n)]
        else:
            blocks = [
                self._block(n, k)
                for k in range(checkpoints.SMALLEST, n + 1)
                if k in self._components
            ]
        return [*self._linear(n), *filter(None, blocks)]
