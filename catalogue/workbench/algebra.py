"""Any finite IBSL, as a value."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from catalogue.ibsl.labelling import Label, Labelling
from catalogue.ibsl.system import Covers, Maps, System
from catalogue.ibsl.tables import Row, Table, Tables
from catalogue.linear.shapes import sizes_text
from catalogue.workbench.elements import (
    Element,
    ElementLike,
    Elements,
    Member,
    Pairs,
    Place,
    Value,
    element_of,
    values_of,
)

if TYPE_CHECKING:
    from catalogue.ids.normal_form import Normal
    from catalogue.logic.consequence import Entailment
    from catalogue.workbench.listing import Listing
    from catalogue.workbench.naming import AlgebraLike
    from catalogue.workbench.products import Product
    from catalogue.workbench.relatives import Congruence, Filter, Homomorphism, Quotient, Subalgebra
    from catalogue.workbench.sentences import Check, Evaluation

    Formulas = str | Sequence[str]


class Algebra:
    """A finite IBSL on the elements 0 to n - 1. Get one from `algebra` or `algebras`.

    Two are equal when they are isomorphic. `sizes`, `covers` and `maps` are those of the
    representative of the class. So is the numbering of the elements, unless they came from tables
    or from another algebra: components come bottom first, and an element is the offset of its
    component plus the bit mask of its atoms.
    """

    __match_args__ = ("n", "number", "automorphisms")

    # The methods import what they need, which keeps `show` quick to start.

    def __init__(self, labelling: Labelling, db: Path | None = None) -> None:
        self._labelling, self._system, self._db = labelling, labelling.system, db
        self._is_representative = False

    @cached_property
    def _normal(self) -> "Normal | None":
        from catalogue.ids.normal_form import Normal, normal_form

        if self._is_representative:
            return Normal(self._system, tuple(range(self.n)))
        return normal_form(self._system)

    @property
    def _shown(self) -> System:
        return self._system if self._is_representative or not self._normal else self._normal.system

    @property
    def n(self) -> int:
        return self._system.size

    @cached_property
    def number(self) -> int | None:
        """The second part of the ID."""
        from catalogue.workbench.numbering import number_of

        return number_of(self._system, lambda: self._shown, self._db)

    @property
    def id(self) -> str | None:
        """None for a non-linear algebra that is too large, or has too many components."""
        return None if self.number is None else f"{self.n}.{self.number}"

    @property
    def form(self) -> str | None:
        """The representative on one line. None where finding it is past the limit of work."""
        from catalogue.ids.forms import form_of

        return form_of(self._shown) if self._is_representative or self._normal else None

    @cached_property
    def automorphisms(self) -> int | None:
        """How many there are. None where counting them is past the limit of work."""
        from catalogue.ids.normal_form import count_automorphisms

        return count_automorphisms(self._system)

    @property
    def sizes(self) -> tuple[int, ...]:
        """The sizes of the components. For a linear algebra, this is its shape."""
        return self._system.sizes if self.linear else self._shown.sizes

    @property
    def covers(self) -> Covers:
        """For each component, those directly below it in the index lattice."""
        return self._shown.covers

    @property
    def maps(self) -> Maps:
        """The parent map of each cover whose upper component is not trivial."""
        return self._shown.maps

    @property
    def linear(self) -> bool:
        return self._system.linear

    @property
    def injective(self) -> bool:
        return self._system.injective

    @property
    def boolean(self) -> bool:
        return len(self._system.atoms) == 1

    @property
    def semilattice(self) -> bool:
        """Whether the negation is the identity, so that join and meet agree."""
        return self._system.atoms[0] == 0

    @cached_property
    def bochvar(self) -> bool:
        """Whether it carries the operations J0, J1 and J2 of a Bochvar algebra."""
        from catalogue.ibsl.bochvar import is_bochvar

        return is_bochvar(self._system)

    @cached_property
    def external(self) -> dict[str, Row]:
        """J0, J1 and J2 by name. It is empty unless this is a Bochvar algebra."""
        from catalogue.ibsl.bochvar import external_operations

        found = external_operations(self._system) if self.bochvar else {}
        return {name: self._labelling.unary(row) for name, row in found.items()}

    @property
    def components(self) -> int:
        return len(self._system.atoms)

    @property
    def trivial(self) -> int:
        """How many components have one element."""
        return self._system.atoms.count(0)

    @property
    def lattice(self) -> "Algebra":
        """The index lattice, as the semilattice of its joins."""
        return represented(System(self._system.covers, (0,) * self.components, ()))

    @property
    def positive(self) -> tuple[Place, ...]:
        """The elements with x ∨ ¬x = x: the top of each component."""
        tops = sorted([self._labelling.outward[x - 1] for x in self._system.offsets[1:]])
        return tuple([self._places[x] for x in tops])

    @cached_property
    def _tables(self) -> Tables:
        return self._labelling.tables()

    @property
    def join(self) -> Table:
        return self._tables.join

    @property
    def meet(self) -> Table:
        return self._tables.meet

    @cached_property
    def neg(self) -> Row:
        return self._labelling.unary(self._system.neg)

    @property
    def zero(self) -> Place:
        return self._places[self._labelling.outward[0]]

    @property
    def one(self) -> Place:
        return ~self.zero

    @property
    def names(self) -> tuple[Label, ...]:
        """What the elements are called, in the order of the tables."""
        return self._labelling.labels

    @cached_property
    def elements(self) -> tuple[Element, ...]:
        return tuple([Member(self, x, name) for x, name in enumerate(self.names)])

    @cached_property
    def _values(self) -> tuple[Value, ...]:
        return values_of(self)

    @cached_property
    def _places(self) -> tuple[Place, ...]:
        return tuple([Place.of(self, x, x) for x in range(self.n)])

    def _assignment(self, inner: Mapping[str, int]) -> dict[str, Value]:
        """From elements of the Płonka sum."""
        return {name: self._values[self._labelling.outward[x]] for name, x in inner.items()}

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return {str(name): x for x, name in enumerate(self.names)}

    def element(self, name: "ElementLike") -> "Element":
        """The element that is called so."""
        return element_of(self, name)

    @property
    def representative(self) -> "Algebra":
        """The catalogue's copy."""
        return self if self._is_representative else represented(self._system, self._db)

    @property
    def description(self) -> str:
        """What it is, in words."""
        from catalogue.workbench.familiar import describe

        return describe(self)

    def subalgebras(self, *, maximal: bool = False) -> "Listing[Subalgebra]":
        """From the least one up, or only the maximal proper ones."""
        from catalogue.workbench.relatives import subalgebras

        return subalgebras(self, maximal)

    def subalgebra(self, generated_by: "Elements") -> "Subalgebra":
        """The least subalgebra that holds these elements."""
        from catalogue.workbench.relatives import subalgebra

        return subalgebra(self, generated_by)

    def congruences(self, *, minimal: bool = False) -> "Listing[Congruence]":
        """From the greatest one down, or only those just above equality."""
        from catalogue.workbench.relatives import congruences

        return congruences(self, minimal)

    def congruence(self, generated_by: "Pairs") -> "Congruence":
        """The least congruence that relates these pairs."""
        from catalogue.workbench.relatives import congruence

        return congruence(self, generated_by)

    def quotients(self, *, maximal: bool = False) -> "Listing[Quotient]":
        """One for each congruence, or for each minimal one."""
        return self.congruences(minimal=maximal).map(lambda each: each.quotient)

    def homomorphisms(
        self, target: "AlgebraLike", *, injective: bool = False, surjective: bool = False
    ) -> "Listing[Homomorphism]":
        from catalogue.workbench.naming import as_algebra
        from catalogue.workbench.relatives import homomorphisms

        return homomorphisms(self, as_algebra(target), injective, surjective)

    def embeddings(self, target: "AlgebraLike") -> "Listing[Homomorphism]":
        return self.homomorphisms(target, injective=True)

    def surjections(self, target: "AlgebraLike") -> "Listing[Homomorphism]":
        return self.homomorphisms(target, surjective=True)

    def automorphism_group(self) -> "Listing[Homomorphism]":
        """The automorphisms themselves."""
        return self.homomorphisms(self, injective=True, surjective=True)

    def filters(self) -> "Listing[Filter]":
        """The filters of PWK, from the least one up."""
        from catalogue.workbench.relatives import filters

        return filters(self)

    def filter(self, generated_by: "Elements") -> "Filter":
        """The least filter of PWK that holds these elements."""
        from catalogue.workbench.relatives import generated_filter

        return generated_filter(self, generated_by)

    def leibniz(self, elements: "Elements") -> "Congruence":
        """The largest congruence of which these elements are a union of blocks."""
        from catalogue.workbench.relatives import leibniz

        return leibniz(self, elements)

    def factors(self) -> "list[Quotient]":
        """The directly indecomposable algebras of which this is the product."""
        from catalogue.workbench.relatives import factors

        return factors(self, direct=True)

    def subdirect_factors(self) -> "list[Quotient]":
        """Copies of B2, S2 and WK whose projections embed this in their product. None is spare."""
        from catalogue.workbench.relatives import factors

        return factors(self, direct=False)

    def check(self, sentence: str, *, define: "Formulas" = ()) -> "Check":
        """Whether a sentence holds here, with values that show it."""
        from catalogue.workbench.sentences import check

        return check(self, sentence, define)

    def evaluate(
        self,
        term: str,
        at: "Mapping[str, ElementLike] | None" = None,
        *,
        define: "Formulas" = (),
    ) -> "Evaluation":
        """The value of a term for each assignment that agrees with `at`."""
        from catalogue.workbench.sentences import Evaluation

        return Evaluation(self, term, at or {}, define)

    def entails(
        self,
        premises: "Formulas",
        conclusion: str,
        *,
        designated: "Elements | None" = None,
        define: "Formulas" = (),
    ) -> "Entailment":
        """Consequence in this algebra. By default, the positive elements are designated."""
        from catalogue.workbench.sentences import entails

        if designated is None:
            designated = self.positive
        return entails(self, premises, conclusion, designated, define)

    def __mul__(self, other: "AlgebraLike") -> "Product":
        from catalogue.workbench.products import product

        return product(self, other)

    def __pow__(self, exponent: int) -> "Product":
        from catalogue.workbench.products import power

        return power(self, exponent)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Algebra):
            return NotImplemented
        from catalogue.ibsl.isomorphism import isomorphism
        from catalogue.ids.normal_form import always_has_form

        ours, theirs = self._system, other._system
        if sorted(ours.atoms) != sorted(theirs.atoms) or ours.linear != theirs.linear:
            return False
        if always_has_form(ours):
            return self._shown == other._shown
        return ours == theirs or isomorphism(ours, theirs) is not None

    @cached_property
    def _hash(self) -> int:
        from catalogue.ibsl.isomorphism import invariant
        from catalogue.ids.normal_form import always_has_form

        return hash(self._shown) if always_has_form(self._system) else invariant(self._system)

    def __hash__(self) -> int:
        return self._hash

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.id or f'of size {self.n}'}: {sizes_text(self.sizes)}>"

    def _repr_svg_(self) -> str:
        from catalogue.pictures.rendering import glance

        return glance(title_of(self), self._labelling).decode()


def listed(system: System, number: int | None = None, automorphisms: int | None = None) -> Algebra:
    """The algebra of a representative, with what is known of it already."""
    found = Algebra(Labelling(system))
    found._is_representative = True
    if number is not None:
        found.number = number
    if automorphisms is not None:
        found.automorphisms = automorphisms
    return found


def represented(system: System, db: Path | None = None) -> Algebra:
    """The catalogue's copy of a system or, where that is out of reach, the system as it is."""
    found = Algebra(Labelling(system), db)
    if found._normal:
        found = listed(found._normal.system)
        found._db = db
    return found


def labelling_of(algebra: Algebra) -> Labelling:
    """What the modules outside this folder may know of an algebra's insides."""
    return algebra._labelling


def title_of(algebra: Algebra) -> str:
    """The ID or, failing that, the form."""
    return algebra.id or algebra.form or f"an IBSL of size {algebra.n}"
