"""The public classes for what an algebra has: homomorphisms, congruences, filters and subuniverses.

Each holds its algebra, and shows in that algebra's elements what `substructures.py` or
`generalised.py` has found on the core. The methods of `Algebra` make them.
"""

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from catalogue.ibsl.tables import Row
from catalogue.pickling import State, current_state, public
from catalogue.results.base import Result
from catalogue.results.frames import row_for_asdict
from catalogue.workbench import substructures
from catalogue.workbench.core import core_of, labelling_of
from catalogue.workbench.elements import (
    Element,
    ElementLike,
    Value,
    alike,
    as_shown,
    blocks_of,
    universe_of,
)
from catalogue.workbench.shown_tables import map_html

if TYPE_CHECKING:
    from catalogue.workbench.algebra import Algebra, Quotient, Subalgebra


@public
@row_for_asdict
@dataclass(frozen=True, eq=False)
class Homomorphism(Result, columns=("map",)):
    """A homomorphism between two algebras. Call it on an element to get the element's image.

    >>> embedding = algebra("B2").embeddings("B4")[0]
    >>> embedding(1)
    3

    You get homomorphisms from `Algebra.homomorphisms` and the methods that follow it.
    """

    source: "Algebra"
    """The domain of the homomorphism."""
    target: "Algebra"
    """The codomain of the homomorphism."""
    _numbers: Row
    """Entry x is the place of the image of the element at place x."""

    @property
    def map(self) -> tuple[Value, ...]:
        """The images of the elements of `source`, in the order of those elements.

        >>> algebra("B2").embeddings("B4")[0].map
        (0, 3)
        """
        return universe_of(self.target).values_at(self._numbers)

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
        """Whether the homomorphism is one-to-one.

        >>> algebra("WK").surjections("S2")[0].injective
        False
        """
        return len(set(self._numbers)) == self.source.n

    @property
    def surjective(self) -> bool:
        """Whether the homomorphism is onto `target`.

        >>> algebra("B2").embeddings("B4")[0].surjective
        False
        """
        return len(set(self._numbers)) == self.target.n

    @property
    def image(self) -> "Subalgebra":
        """The subalgebra of `target` that the values of the homomorphism generate.

        >>> algebra("B2").embeddings("B4")[0].image
        <Subalgebra 2.1: 2>

        This subalgebra consists of just those values if the homomorphism preserves 0 and 1.
        """
        return self.target.subalgebra(set(self.map))

    @property
    def kernel(self) -> "Congruence":
        """The congruence of `source` that relates two elements when they have the same image.

        >>> algebra("WK").surjections("S2")[0].kernel
        <Congruence 0 1 | 2>

        If `source` has added relations, the kernel is a congruence of its reduct.
        """
        preimages = dict(zip(self._numbers, self.source.names, strict=True))
        pairs = [
            (name, preimages[image])
            for name, image in zip(self.source.names, self._numbers, strict=True)
        ]
        # A homomorphism may merge elements that a relation tells apart.
        if any(table.symbol.relation for table in labelling_of(self.source).added):
            return self.source.reduct.congruence(pairs)
        return self.source.congruence(pairs)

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
        return map_html("image", labelling_of(self.source).shown, list(map(as_shown, self.map)))


@public
@row_for_asdict
@dataclass(frozen=True, eq=False)
class Congruence(Result, columns=("blocks", "id", "sizes")):
    """A congruence of an algebra. It prints as its blocks, with a bar between two blocks.

    >>> top, middle, equality = algebra("WK").congruences()
    >>> middle & top, equality <= middle
    (<Congruence 0 1 | 2>, True)

    For two congruences of one algebra, `a <= b` means that b relates every pair that a relates.
    `a & b` is their meet, and `a | b` is their join. You get congruences from `Algebra.congruences`
    and `Algebra.congruence`.
    """

    algebra: "Algebra"
    """The algebra of which this is a congruence."""
    _mask: int
    """As `structure/congruences.py` defines it. A finer congruence has more bits."""

    @cached_property
    def blocks(self) -> tuple[tuple[Value, ...], ...]:
        """The congruence classes, each as a tuple of elements.

        >>> algebra("WK").congruence("0,1").blocks
        ((0, 1), (2,))
        """
        keys = substructures.block_keys(core_of(self.algebra), self._mask)
        return blocks_of(universe_of(self.algebra).values, keys)

    @cached_property
    def quotient(self) -> "Quotient":
        """The quotient of the algebra by this congruence.

        >>> algebra("WK").congruence("0,1").quotient
        <Quotient 2.2: 1-1>
        """
        return self.algebra.quotient(self)

    @property
    def id(self) -> str | None:
        """The ID of the quotient, or None if the quotient has no ID.

        >>> algebra("WK").congruence("0,1").id
        '2.2'
        """
        return self.quotient.id

    @property
    def sizes(self) -> tuple[int, ...]:
        """The sizes of the Boolean components of the quotient.

        >>> algebra("WK").congruence("0,1").sizes
        (1, 1)
        """
        return self.quotient.sizes

    def relates(self, x: ElementLike, y: ElementLike) -> bool:
        """Return whether the elements `x` and `y` lie in the same block.

        >>> algebra("WK").congruence("0,1").relates(0, 2)
        False
        """
        return self.algebra.reduct.congruence([(x, y)]) <= self

    def __getstate__(self) -> State:
        return {"algebra": self.algebra, "mask": self._mask}

    def __setstate__(self, state: State) -> None:
        state = current_state(Congruence, state)
        vars(self).update(algebra=state["algebra"], _mask=state["mask"])

    def _mask_of_operand(self, other: "Congruence") -> int:
        """Raises InputError if the other is a congruence of another algebra."""
        self.algebra.element(other.algebra.elements[0])
        return other._mask

    def __le__(self, other: "Congruence") -> bool:
        return self._mask_of_operand(other) & ~self._mask == 0

    def __lt__(self, other: "Congruence") -> bool:
        return self <= other and self != other

    def __or__(self, other: "Congruence") -> "Congruence":
        return Congruence(self.algebra, self._mask & self._mask_of_operand(other))

    def __and__(self, other: "Congruence") -> "Congruence":
        masks = self._mask, self._mask_of_operand(other)
        return Congruence(
            self.algebra, substructures.meet_of_congruences(core_of(self.algebra), *masks)
        )

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Congruence)
            and self._mask == other._mask
            and alike(self.algebra, other.algebra)
        )

    def __hash__(self) -> int:
        return hash(self._mask)

    def __repr__(self) -> str:
        blocks = [" ".join(map(str, block)) for block in self.blocks]
        return f"<Congruence {' | '.join(blocks)}>"


@public
@row_for_asdict
@dataclass(frozen=True)
class Filter(Result, columns=("elements", "leibniz_blocks", "reduced")):
    """A deductive filter of paraconsistent weak Kleene logic (PWK) on an algebra.

    >>> 2 in algebra("WK").filter([1])
    True

    A filter is a set of elements that is closed under the rules of PWK. You get filters from
    `Algebra.filters` and `Algebra.filter`.
    """

    algebra: "Algebra"
    """The algebra on which this is a filter."""
    elements: tuple[Value, ...]
    """The elements that belong to the filter."""

    @cached_property
    def leibniz(self) -> Congruence:
        """The Leibniz congruence: the largest congruence of which the filter is a union of blocks.

        >>> algebra("WK").filter([1]).leibniz
        <Congruence 0 | 1 | 2>
        """
        return self.algebra.leibniz(self.elements)

    @property
    def leibniz_blocks(self) -> tuple[tuple[Value, ...], ...]:
        """The blocks of the Leibniz congruence.

        >>> algebra("WK").filter([1]).leibniz_blocks
        ((0,), (1,), (2,))
        """
        return self.leibniz.blocks

    @property
    def reduced(self) -> bool:
        """Whether the filter is reduced, which means that its Leibniz congruence is equality.

        >>> algebra("WK").filter([1]).reduced
        True
        """
        return len(self.leibniz.blocks) == self.algebra.n

    def __contains__(self, element: ElementLike) -> bool:
        return self.algebra.element(element).name in self.elements

    def __repr__(self) -> str:
        return f"<Filter {list(self.elements)}>"


@public
@row_for_asdict
@dataclass(frozen=True)
class Subuniverse(Result, columns=("elements", "id", "sizes", "completion_id")):
    """A non-empty set of elements that is closed under the join, the meet and the negation.

    >>> algebra("WK").subuniverse([2])
    Subuniverse(elements=(2,), algebra=<Algebra 1.1: 1>)

    It is a subalgebra in the language without constants, so it need not contain 0 and 1. You get
    subuniverses from `Algebra.subuniverses` and `Algebra.subuniverse`.
    """

    elements: tuple[Value, ...]
    """The elements that belong to the set."""
    algebra: "Algebra | None"
    """The set as an IBSL with its own 0 and 1, or None if it has no least component."""
    completion: "Algebra" = field(repr=False)
    """The IBSL that results from putting a two-element Boolean component below the set."""

    @property
    def id(self) -> str | None:
        """The ID of `algebra`, or None if there is no such algebra or it has no ID.

        >>> algebra("WK").subuniverse([2]).id
        '1.1'
        """
        return self.algebra.id if self.algebra else None

    @property
    def sizes(self) -> tuple[int, ...] | None:
        """The sizes of the components of `algebra`, or None if there is no such algebra.

        >>> algebra("WK").subuniverse([2]).sizes
        (1,)
        """
        return self.algebra.sizes if self.algebra else None

    @property
    def completion_id(self) -> str | None:
        """The ID of `completion`. If the completion has no ID, this is its form.

        >>> algebra("WK").subuniverse([2]).completion_id
        '3.1'
        """
        return self.completion.id or self.completion.form


def mask_of(congruence: Congruence) -> int:
    """The bit mask that `substructures.py` has for a congruence."""
    return congruence._mask
