"""Subalgebras, congruences, quotients, homomorphisms and filters, in an algebra's own elements."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from typing import TYPE_CHECKING, TypeVar

from catalogue.errors import InputError
from catalogue.ibsl.added import Added, preserves, projected, reached, restricted
from catalogue.ibsl.labelling import Label, Labelling
from catalogue.ibsl.system import System
from catalogue.ibsl.tables import Row
from catalogue.limits import STRUCTURE_STEPS, Budget
from catalogue.pickling import State, current_state, public
from catalogue.results.base import Result
from catalogue.results.frames import row_for_asdict
from catalogue.results.results import Results
from catalogue.structure import congruences as dual_congruences
from catalogue.structure import homomorphisms as dual_homomorphisms
from catalogue.structure import pwk_filters as dual_filters
from catalogue.structure import subalgebras as dual_subalgebras
from catalogue.structure.factors import direct_factors, minimal_congruences, subdirect_factors
from catalogue.structure.restriction import elements, part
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
from catalogue.workbench.shown_tables import map_html

if TYPE_CHECKING:
    from catalogue.workbench.algebra import Algebra, Quotient, Subalgebra


T = TypeVar("T")
# Making a member, and comparing it with the extremal ones.
_EXTREMAL_STEPS = 50


def _inner(algebra: Algebra, elements: Iterable[Element]) -> list[int]:
    return [algebra._labelling.inward[each.number] for each in elements]


@public
@row_for_asdict
@dataclass(frozen=True, eq=False)
class Homomorphism(Result, columns=("map",)):
    """Call it on an element to get the image.

    >>> algebra("B2").embeddings("B4")[0](1)
    3
    """

    source: Algebra
    target: Algebra
    _numbers: Row

    @property
    def map(self) -> tuple[Value, ...]:
        """Entry x is the image of element x.

        >>> algebra("B2").embeddings("B4")[0].map
        (0, 3)
        """
        names = self.target._values
        return tuple([names[x] for x in self._numbers])

    def __getstate__(self) -> State:
        return {"source": self.source, "target": self.target, "images": self._numbers}

    def __setstate__(self, state: State) -> None:
        # A subalgebra and its embedding refer to each other, so an algebra may still be blank here.
        state = current_state(Homomorphism, state)
        vars(self).update(source=state["source"], target=state["target"], _numbers=state["images"])

    def __call__(self, element: ElementLike) -> Element:
        return self.target.elements[self._numbers[self.source.element(element).number]]

    @property
    def injective(self) -> bool:
        """Whether it is one-to-one.

        >>> algebra("WK").surjections("S2")[0].injective
        False
        """
        return len(set(self._numbers)) == self.source.n

    @property
    def surjective(self) -> bool:
        """Whether it is onto.

        >>> algebra("B2").embeddings("B4")[0].surjective
        False
        """
        return len(set(self._numbers)) == self.target.n

    @property
    def image(self) -> Subalgebra:
        """The subalgebra of its values.

        >>> algebra("B2").embeddings("B4")[0].image
        <Subalgebra 2.1: 2>
        """
        return subalgebra(self.target, set(self.map))

    @property
    def kernel(self) -> Congruence:
        """The congruence that relates elements with the same image.

        >>> algebra("WK").surjections("S2")[0].kernel
        <Congruence 0 1 | 2>
        """
        first = dict(zip(self._numbers, self.source.names, strict=True))
        # A homomorphism may merge elements that a relation tells apart.
        relations = any(each.symbol.relation for each in self.source._labelling.added)
        return congruence(
            self.source.reduct if relations else self.source,
            zip(self.source.names, map(first.__getitem__, self._numbers), strict=True),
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

    def _repr_html_(self) -> str:
        return map_html("image", self.source.names, self.map)


@public
@row_for_asdict
@dataclass(frozen=True, eq=False)
class Congruence(Result, columns=("blocks", "id", "sizes")):
    """`a <= b` says that b relates all that a does. `a & b` and `a | b` are meet and join.

    >>> top, middle, equality = algebra("WK").congruences()
    >>> middle & top, equality <= middle
    (<Congruence 0 1 | 2>, True)
    """

    algebra: Algebra
    _mask: int

    @cached_property
    def blocks(self) -> tuple[tuple[Value, ...], ...]:
        """The classes of related elements.

        >>> algebra("WK").congruence("0,1").blocks
        ((0, 1), (2,))
        """
        given, mask = self.algebra._labelling, self._mask
        codes = given.system.codes
        found: dict[int, list[Value]] = {}
        for name, x in zip(self.algebra._values, given.inward, strict=True):
            found.setdefault(codes[x] & mask, []).append(name)
        return tuple(map(tuple, found.values()))

    @cached_property
    def quotient(self) -> Quotient:
        """The algebra of the blocks.

        >>> algebra("WK").congruence("0,1").quotient
        <Quotient 2.2: 1-1>
        """
        given = self.algebra._labelling
        system, image = dual_congruences.quotient(given.system, self._mask)
        number: dict[int, int] = {}
        numbers = tuple([number.setdefault(image[x], len(number)) for x in given.inward])
        names = tuple([block[0].name for block in self.blocks])
        added = projected(given.added, numbers)
        assert added is not None
        return self.algebra._quotient(_labelled(system, tuple(number), names, added), numbers)

    @property
    def id(self) -> str | None:
        """The ID of the quotient.

        >>> algebra("WK").congruence("0,1").id
        '2.2'
        """
        return self.quotient.id

    @property
    def sizes(self) -> tuple[int, ...]:
        """The sizes of the quotient's components.

        >>> algebra("WK").congruence("0,1").sizes
        (1, 1)
        """
        return self.quotient.sizes

    @property
    def _respects(self) -> bool:
        """Whether it respects the added symbols."""
        given, number = self.algebra._labelling, dict[int, int]()
        codes = [given.system.codes[x] & self._mask for x in given.inward]
        return (
            projected(given.added, tuple([number.setdefault(x, len(number)) for x in codes]))
            is not None
        )

    def relates(self, x: ElementLike, y: ElementLike) -> bool:
        """Whether two elements lie in one block.

        >>> algebra("WK").congruence("0,1").relates(0, 2)
        False
        """
        return congruence(self.algebra.reduct, [(x, y)]) <= self

    def __getstate__(self) -> State:
        return {"algebra": self.algebra, "mask": self._mask}

    def __setstate__(self, state: State) -> None:
        state = current_state(Congruence, state)
        vars(self).update(algebra=state["algebra"], _mask=state["mask"])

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


@public
@row_for_asdict
@dataclass(frozen=True)
class Filter(Result, columns=("elements", "leibniz_blocks", "reduced")):
    """A filter of PWK: a set of elements that is closed under the rules of that logic.

    >>> 2 in algebra("WK").filter([1])
    True
    """

    algebra: Algebra
    elements: tuple[Value, ...]

    @cached_property
    def leibniz(self) -> Congruence:
        """The largest congruence of which the filter is a union of blocks.

        >>> algebra("WK").filter([1]).leibniz
        <Congruence 0 | 1 | 2>
        """
        return leibniz(self.algebra, self.elements)

    @property
    def leibniz_blocks(self) -> tuple[tuple[Value, ...], ...]:
        """The blocks of `leibniz`.

        >>> algebra("WK").filter([1]).leibniz_blocks
        ((0,), (1,), (2,))
        """
        return self.leibniz.blocks

    @property
    def reduced(self) -> bool:
        """Whether the Leibniz congruence is equality.

        >>> algebra("WK").filter([1]).reduced
        True
        """
        return len(self.leibniz.blocks) == self.algebra.n

    def __contains__(self, element: ElementLike) -> bool:
        return self.algebra.element(element).name in self.elements

    def __repr__(self) -> str:
        return f"<Filter {list(self.elements)}>"


def _labelled(
    system: System, order: Row, names: tuple[Label, ...], added: tuple[Added, ...]
) -> Labelling:
    return Labelling(system, order, None if names == tuple(range(len(names))) else names, added)


def _respecting(algebra: Algebra, members: Listing[T], keeps: Callable[[T], bool]) -> Listing[T]:
    """What an expansion has is what its IBSL has and respects the added symbols."""
    entries = sum(len(each.values) for each in algebra._labelling.added)
    return members._where(keeps, entries + algebra.n) if entries else members


def extremal(what: str, members: Listing[T], parts: Callable[[T], int]) -> Listing[T]:
    """Those just before the last, by inclusion of some bit masks."""

    def chosen(budget: Budget) -> Iterator[T]:
        budget.spend(members.count(int(min(budget.left, STRUCTURE_STEPS))) * _EXTREMAL_STEPS)
        *masks, _ = map(parts, listed := list(iter(members)))
        kept: list[int] = []
        for mask in sorted(masks, key=int.bit_count, reverse=True):
            kept += [mask] * all(mask & ~other for other in kept)
        return (each for each, mask in zip(listed, masks, strict=False) if mask in kept)

    return Listing(what, chosen, lambda _: sum(1 for _ in chosen(Budget())))


def _members(algebra: Algebra, blocks: dual_subalgebras.Blocks) -> list[int]:
    return [algebra._labelling.outward[x] for x in elements(algebra._system, blocks)]


def _subalgebra(algebra: Algebra, blocks: dual_subalgebras.Blocks) -> Subalgebra:
    given = algebra._labelling
    system, members = part(given.system, blocks)
    numbers, order = zip(
        *sorted([(given.outward[x], i) for i, x in enumerate(members)]), strict=True
    )
    names = tuple([given.labels[x] for x in numbers])
    added = restricted(given.added, algebra.n, numbers)
    assert added is not None
    return algebra._subalgebra(_labelled(system, order, names, added), numbers)


def subalgebras(algebra: Algebra, maximal: bool) -> Listing[Subalgebra]:
    system, added = algebra._system, algebra._labelling.added
    chosen = _respecting(
        algebra,
        Listing(
            "subalgebras",
            lambda _: dual_subalgebras.subalgebras(system),
            partial(dual_subalgebras.count_subalgebras, system),
        ),
        lambda blocks: restricted(added, algebra.n, _members(algebra, blocks)) is not None,
    )
    if maximal and added:
        chosen = extremal(
            "maximal subalgebras",
            chosen,
            lambda blocks: sum(1 << x for x in _members(algebra, blocks)),
        )
    elif maximal:
        chosen = Listing.of("maximal subalgebras", partial(dual_subalgebras.maximal, system))
    return chosen.map(partial(_subalgebra, algebra))


def subalgebra(algebra: Algebra, generators: Elements) -> Subalgebra:
    inner = set(_inner(algebra, read_elements(algebra, generators)))
    while True:
        blocks = dual_subalgebras.generated(algebra._system, inner)
        inner = set(elements(algebra._system, blocks))
        if (values := reached(algebra._labelling.inner_added, algebra.n, inner)) <= inner:
            return _subalgebra(algebra, blocks)
        inner |= values


def congruences(algebra: Algebra, minimal: bool) -> Listing[Congruence]:
    system = algebra._system
    masks = Listing(
        "congruences",
        lambda _: dual_congruences.congruences(system),
        partial(dual_congruences.count_congruences, system),
    )
    masks = _respecting(algebra, masks, lambda mask: Congruence(algebra, mask)._respects)
    if minimal and algebra._labelling.added:
        masks = extremal("minimal congruences", masks, int)
    elif minimal:
        masks = Listing.of("minimal congruences", lambda: iter(minimal_congruences(system)))
    return masks.map(partial(Congruence, algebra))


def congruence(algebra: Algebra, pairs: Pairs) -> Congruence:
    blocks = [_inner(algebra, block) for block in read_blocks(algebra, pairs)]
    related, system = [(block[0], x) for block in blocks for x in block], algebra._system
    mask, before = dual_congruences.generated(system, related), None
    while mask != before:
        for table in algebra._labelling.inner_added:
            first: dict[Row, int] = {}
            for at, value in table.entries(algebra.n):
                other = first.setdefault(tuple([system.codes[x] & mask for x in at]), value)
                if other != value and table.symbol.relation:
                    raise InputError(f"no congruence that respects {table.symbol} relates those")
                related.append((other, value))
        mask, before = dual_congruences.generated(system, related), mask
    return Congruence(algebra, mask)


def respecting_maps(source: Algebra, target: Algebra, maps: Listing[Row]) -> Listing[Homomorphism]:
    ours, theirs = source._labelling.added, target._labelling.added
    if [each.symbol for each in ours] != [each.symbol for each in theirs]:
        raise InputError("homomorphisms need two algebras with the same added symbols")
    kept = _respecting(source, maps, partial(preserves, ours, theirs, target.n))
    return kept.map(partial(Homomorphism, source, target))


def homomorphisms(
    source: Algebra, target: Algebra, injective: bool, surjective: bool
) -> Listing[Homomorphism]:
    question = source._system, target._system, injective, surjective
    inward, outward = source._labelling.inward, target._labelling.outward
    maps = Listing(
        "homomorphisms",
        partial(dual_homomorphisms.homomorphisms, *question),
        partial(dual_homomorphisms.count_homomorphisms, *question),
    )
    return respecting_maps(
        source, target, maps.map(lambda image: tuple([outward[image[x]] for x in inward]))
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
        lambda _: (_filter(algebra, members) for members in dual_filters.filters(system)),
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
    return Results(sorted(found, key=lambda each: (-each.n, each.components)))
