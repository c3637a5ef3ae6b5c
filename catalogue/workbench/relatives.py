"""Subalgebras, congruences, quotients, homomorphisms and filters, in an algebra's own elements."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import TYPE_CHECKING

from catalogue.ibsl.labelling import Label, Labelling
from catalogue.ibsl.system import System
from catalogue.ibsl.tables import Row
from catalogue.limits import Budget
from catalogue.structure import congruences as dual_congruences
from catalogue.structure import homomorphisms as dual_homomorphisms
from catalogue.structure import pwk_filters as dual_filters
from catalogue.structure import subalgebras as dual_subalgebras
from catalogue.structure.factors import direct_factors, minimal_congruences, subdirect_factors
from catalogue.structure.restriction import part
from catalogue.workbench.elements import (
    Element,
    ElementLike,
    Elements,
    Pairs,
    Value,
    alike,
    read_blocks,
    read_elements,
)
from catalogue.workbench.listing import Listing

if TYPE_CHECKING:
    from catalogue.workbench.algebra import Algebra, Quotient, Subalgebra


def _inner(algebra: Algebra, elements: Iterable[Element]) -> list[int]:
    return [algebra._labelling.inward[each.number] for each in elements]


@dataclass(frozen=True, eq=False)
class Homomorphism:
    """Call it on an element to get the image."""

    source: Algebra
    target: Algebra
    _numbers: Row

    @property
    def map(self) -> tuple[Value, ...]:
        """Entry x is the image of element x."""
        names = self.target._values
        return tuple([names[x] for x in self._numbers])

    def __call__(self, element: ElementLike) -> Element:
        return self.target.elements[self._numbers[self.source.element(element).number]]

    @property
    def injective(self) -> bool:
        return len(set(self._numbers)) == self.source.n

    @property
    def surjective(self) -> bool:
        return len(set(self._numbers)) == self.target.n

    @property
    def image(self) -> Subalgebra:
        return subalgebra(self.target, set(self.map))

    @property
    def kernel(self) -> Congruence:
        first = dict(zip(self._numbers, self.source.names, strict=True))
        return congruence(
            self.source, zip(self.source.names, map(first.__getitem__, self._numbers), strict=True)
        )

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Homomorphism)
            and self._numbers == other._numbers
            and alike(self.source, other.source)
            and alike(self.target, other.target)
        )

    def __hash__(self) -> int:
        return hash(self._numbers)

    def __repr__(self) -> str:
        return f"<Homomorphism {list(self.map)}>"


@dataclass(frozen=True, eq=False)
class Congruence:
    """`a <= b` says that b relates all that a does. `a & b` and `a | b` are meet and join."""

    algebra: Algebra
    _mask: int

    @cached_property
    def blocks(self) -> tuple[tuple[Value, ...], ...]:
        given, mask = self.algebra._labelling, self._mask
        codes = given.system.codes
        found: dict[int, list[Value]] = {}
        for name, x in zip(self.algebra._values, given.inward, strict=True):
            found.setdefault(codes[x] & mask, []).append(name)
        return tuple(map(tuple, found.values()))

    @cached_property
    def quotient(self) -> Quotient:
        given = self.algebra._labelling
        system, image = dual_congruences.quotient(given.system, self._mask)
        number: dict[int, int] = {}
        numbers = tuple([number.setdefault(image[x], len(number)) for x in given.inward])
        names = tuple([block[0].name for block in self.blocks])
        return self.algebra._quotient(_labelled(system, tuple(number), names), numbers)

    def relates(self, x: ElementLike, y: ElementLike) -> bool:
        return congruence(self.algebra, [(x, y)]) <= self

    def _same_algebra(self, other: Congruence) -> Congruence:
        self.algebra.element(other.algebra.elements[0])
        return other

    def __le__(self, other: Congruence) -> bool:
        return not self._same_algebra(other)._mask & ~self._mask

    def __lt__(self, other: Congruence) -> bool:
        return self <= other and self != other

    def __or__(self, other: Congruence) -> Congruence:
        return Congruence(self.algebra, self._mask & self._same_algebra(other)._mask)

    def __and__(self, other: Congruence) -> Congruence:
        system, mask = self.algebra._system, self._mask | self._same_algebra(other)._mask
        last = {code & mask: x for x, code in enumerate(system.codes)}
        pairs = [(x, last[code & mask]) for x, code in enumerate(system.codes)]
        return Congruence(self.algebra, dual_congruences.generated(system, pairs))

    def __eq__(self, other: object) -> bool:
        same = isinstance(other, Congruence) and alike(self.algebra, other.algebra)
        return same and self._mask == getattr(other, "_mask", None)

    def __hash__(self) -> int:
        return hash(self._mask)

    def __repr__(self) -> str:
        return f"<Congruence {' | '.join(' '.join(map(str, each)) for each in self.blocks)}>"


@dataclass(frozen=True)
class Filter:
    """A filter of PWK: a set of elements that is closed under the rules of that logic."""

    algebra: Algebra
    elements: tuple[Value, ...]

    @cached_property
    def leibniz(self) -> Congruence:
        """The largest congruence of which the filter is a union of blocks."""
        return leibniz(self.algebra, self.elements)

    @property
    def reduced(self) -> bool:
        """Whether the Leibniz congruence is equality."""
        return len(self.leibniz.blocks) == self.algebra.n

    def __contains__(self, element: ElementLike) -> bool:
        return self.algebra.element(element).name in self.elements

    def __repr__(self) -> str:
        return f"<Filter {list(self.elements)}>"


def _labelled(system: System, order: Row, names: tuple[Label, ...]) -> Labelling:
    return Labelling(system, order, None if names == tuple(range(len(names))) else names)


def _subalgebra(algebra: Algebra, blocks: dual_subalgebras.Blocks) -> Subalgebra:
    given = algebra._labelling
    system, members = part(given.system, blocks)
    numbers, order = zip(
        *sorted([(given.outward[x], i) for i, x in enumerate(members)]), strict=True
    )
    names = tuple([given.labels[x] for x in numbers])
    return algebra._subalgebra(_labelled(system, order, names), numbers)


def subalgebras(algebra: Algebra, maximal: bool) -> Listing[Subalgebra]:
    system = algebra._system
    if maximal:
        chosen = Listing.of("maximal subalgebras", partial(dual_subalgebras.maximal, system))
    else:
        every = partial(dual_subalgebras.subalgebras, system)
        chosen = Listing("subalgebras", every, partial(dual_subalgebras.count_subalgebras, system))
    return chosen.map(partial(_subalgebra, algebra))


def subalgebra(algebra: Algebra, generators: Elements) -> Subalgebra:
    inner = _inner(algebra, read_elements(algebra, generators))
    return _subalgebra(algebra, dual_subalgebras.generated(algebra._system, inner))


def congruences(algebra: Algebra, minimal: bool) -> Listing[Congruence]:
    system = algebra._system
    if minimal:
        masks = Listing.of("minimal congruences", lambda: iter(minimal_congruences(system)))
    else:
        every = partial(dual_congruences.congruences, system)
        masks = Listing("congruences", every, partial(dual_congruences.count_congruences, system))
    return masks.map(partial(Congruence, algebra))


def congruence(algebra: Algebra, pairs: Pairs) -> Congruence:
    blocks = [_inner(algebra, block) for block in read_blocks(algebra, pairs)]
    related = [(block[0], x) for block in blocks for x in block]
    return Congruence(algebra, dual_congruences.generated(algebra._system, related))


def homomorphisms(
    source: Algebra, target: Algebra, injective: bool, surjective: bool
) -> Listing[Homomorphism]:
    question = source._system, target._system, injective, surjective
    inward, outward = source._labelling.inward, target._labelling.outward
    return Listing(
        "homomorphisms",
        lambda: (
            Homomorphism(source, target, tuple([outward[image[x]] for x in inward]))
            for image in dual_homomorphisms.homomorphisms(*question, Budget())
        ),
        partial(dual_homomorphisms.count_homomorphisms, *question),
    )


def _filter(algebra: Algebra, members: list[int]) -> Filter:
    given = algebra._labelling
    return Filter(
        algebra, tuple([algebra._values[x] for x in sorted(given.outward[x] for x in members)])
    )


def filters(algebra: Algebra) -> Listing[Filter]:
    system = algebra._system
    return Listing(
        "filters",
        lambda: (_filter(algebra, members) for members in dual_filters.filters(system)),
        partial(dual_filters.count_filters, system),
    )


def generated_filter(algebra: Algebra, generators: Elements) -> Filter:
    inner = _inner(algebra, read_elements(algebra, generators))
    return _filter(algebra, dual_filters.generated(algebra._system, inner))


def leibniz(algebra: Algebra, elements: Elements) -> Congruence:
    inner = _inner(algebra, read_elements(algebra, elements))
    return Congruence(algebra, dual_filters.leibniz(algebra._system, inner))


def factors(algebra: Algebra, direct: bool) -> list[Quotient]:
    masks = (direct_factors if direct else subdirect_factors)(algebra._system)
    found = [Congruence(algebra, mask).quotient for mask in masks]
    return sorted(found, key=lambda each: (-each.n, each.components))
