"""`Algebra`, the class of a finite IBSL, with its subclasses and the functions that make one.

This module is the interface and its documentation, and holds no algorithm. An `Algebra` wraps a
`Core`. A method reads its arguments, passes the core to the module that does the work, and wraps
the answer in public classes:

| The work on | Is in |
|---|---|
| IDs, forms and isomorphism | `core.py` |
| elements and their names | `elements.py` |
| subalgebras, congruences, homomorphisms and filters | `substructures.py`, `generalised.py` |
| sentences, terms and consequence | `sentences.py` |
| the names of algebras | `naming.py`, `familiar.py` |
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property, partial
from io import IOBase
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

from catalogue.arguments.sizes import Formulas
from catalogue.arguments.spelling import as_list
from catalogue.errors import InputError
from catalogue.files import PathLike
from catalogue.ibsl.added import Added
from catalogue.ibsl.bochvar import external_operations
from catalogue.ibsl.labelling import Label
from catalogue.ibsl.names import Roles
from catalogue.ibsl.system import Covers, Maps, System
from catalogue.ibsl.tables import Row, Table, Tables
from catalogue.linear.shapes import sizes_text
from catalogue.pickling import State, attached_to, current_state, public
from catalogue.progress import Progress, silent, within
from catalogue.results.base import Result
from catalogue.results.frames import row_for_asdict
from catalogue.results.results import Results
from catalogue.results.rows import shown
from catalogue.workbench import products
from catalogue.workbench.core import Core, HasCore, core_of, labelling_of, represented
from catalogue.workbench.elements import (
    Element,
    ElementLike,
    Elements,
    HasUniverse,
    Pairs,
    Place,
    Value,
    blocks_of,
    universe_of,
)
from catalogue.workbench.familiar import describe, familiar_name
from catalogue.workbench.keeping import kept
from catalogue.workbench.listing import Listing
from catalogue.workbench.naming import Name, factors_named, renamed, with_middle
from catalogue.workbench.shown_tables import ShownTable, ShownTables, algebra_html, small_picture

# Logic and structure take longer to load than `show` takes to run, so their methods import them.
if TYPE_CHECKING:
    from catalogue.workbench.entailment import Entailment
    from catalogue.workbench.generalised import ClosedSet
    from catalogue.workbench.relatives import Congruence, Filter, Homomorphism, Subuniverse
    from catalogue.workbench.sentences import Check, Evaluation
    from catalogue.workbench.substructures import Embedded, Projected


@public
@row_for_asdict
class Algebra(
    HasUniverse,
    Result,
    columns=("id", "sizes", "maps", "automorphisms", "linear", "injective", "covers", "n"),
):
    """A finite IBSL on the elements 0 to n - 1. Get one from `algebra` or `algebras`.

    Two are equal when they are isomorphic. `sizes`, `covers` and `maps` are those of the
    representative of the class. So is the numbering of the elements, unless they came from tables
    or from another algebra: components come bottom first, and an element is the offset of its
    component plus the bit mask of its atoms.

    >>> algebra("WK")
    <Algebra 3.1: 2-1>
    """

    __match_args__ = ("n", "number", "automorphisms")

    def __init__(self, core: Core) -> None:
        HasCore.__init__(self, core)
        self._labelling, self._system = core.labelling, core.system

    @property
    def n(self) -> int:
        """The number of elements.

        >>> algebra("WK").n
        3
        """
        return self._system.size

    @property
    def number(self) -> int | None:
        """The second part of the ID, or None.

        >>> algebra("14.11").number
        11
        """
        return self._core.number

    @property
    def id(self) -> str | None:
        """The ID. None for a non-linear algebra that is too large, or has too many components.

        >>> algebra("WK").id
        '3.1'
        """
        return self._core.id

    @property
    def form(self) -> str | None:
        """The representative on one line. None where finding it is past the limit of work.

        >>> algebra("WK").form
        'ibsl_2-1'
        """
        return self._core.form

    @property
    def automorphisms(self) -> int | None:
        """How many there are. None where counting them is past the limit of work.

        >>> algebra("B8").automorphisms
        6
        """
        return self._core.automorphisms

    @property
    def sizes(self) -> tuple[int, ...]:
        """The sizes of the components. For a linear algebra, this is its shape.

        >>> algebra("WK").sizes
        (2, 1)
        """
        return self._system.sizes if self.linear else self._core.shown.sizes

    @property
    def covers(self) -> Covers:
        """For each component, those directly below it in the index lattice.

        >>> algebra("WK").covers
        ((), (0,))
        """
        return self._core.shown.covers

    @property
    def maps(self) -> Maps:
        """The parent map of each cover whose upper component is not trivial.

        >>> algebra("14.11").maps
        ((0, 0, 1), (0,))
        """
        return self._core.shown.maps

    @property
    def linear(self) -> bool:
        """Whether the index lattice is a chain.

        >>> algebra("WK^2").linear
        False
        """
        return self._system.linear

    @property
    def injective(self) -> bool:
        """Whether every homomorphism between components is one-to-one.

        >>> algebra("WK").injective
        False
        """
        return self._system.injective

    @property
    def boolean(self) -> bool:
        """Whether it is a Boolean algebra.

        >>> algebra("B4").boolean
        True
        """
        return len(self._system.atoms) == 1

    @property
    def semilattice(self) -> bool:
        """Whether the negation is the identity, so that join and meet agree.

        >>> algebra("S2").semilattice
        True
        """
        return self._system.atoms[0] == 0

    @property
    def bochvar(self) -> bool:
        """Whether it carries the operations J0, J1 and J2 of a Bochvar algebra.

        >>> algebra("WK").bochvar
        True
        """
        return self._core.bochvar

    @cached_property
    def external(self) -> dict[str, Row]:
        """J0, J1 and J2 by name. It is empty unless this is a Bochvar algebra.

        >>> algebra("WK").external["J2"]
        (0, 1, 0)
        """
        inner = external_operations(self._system) if self.bochvar else {}
        tables = {symbol: self._labelling.unary(table) for symbol, table in inner.items()}
        return ShownTables.of(tables, self._labelling)

    @property
    def components(self) -> int:
        """How many components there are.

        >>> algebra("WK").components
        2
        """
        return len(self._system.atoms)

    @property
    def trivial(self) -> int:
        """How many components have one element.

        >>> algebra("WK").trivial
        1
        """
        return self._system.atoms.count(0)

    @property
    def lattice(self) -> "Algebra":
        """The index lattice, as the semilattice of its joins.

        >>> algebra("WK").lattice
        <Algebra 2.2: 1-1>
        """
        return Algebra(represented(System(self._system.covers, (0,) * self.components, ())))

    @property
    def positive(self) -> tuple[Place, ...]:
        """The elements with x ∨ ¬x = x: the top of each component.

        >>> algebra("WK").positive
        (1, 2)
        """
        # A component ends where the next begins, and its last element is its top.
        tops = sorted([self._labelling.outward[end - 1] for end in self._system.offsets[1:]])
        places = universe_of(self).places
        return tuple([places[top] for top in tops])

    @cached_property
    def _tables(self) -> Tables:
        plain = self._labelling.tables()
        join = ShownTable.of("∨", plain.join, self._labelling.shown)
        meet = ShownTable.of("∧", plain.meet, self._labelling.shown)
        return replace(plain, join=join, meet=meet)

    @property
    def join(self) -> Table:
        """The table of ∨, in places of `names`.

        >>> algebra("B2").join
        ((0, 1), (1, 1))
        """
        return self._tables.join

    @property
    def meet(self) -> Table:
        """The table of ∧, in places of `names`.

        >>> algebra("B2").meet
        ((0, 0), (0, 1))
        """
        return self._tables.meet

    @cached_property
    def neg(self) -> Row:
        """The place of each element's negation.

        >>> algebra("WK").neg
        (1, 0, 2)
        """
        return ShownTable.of("¬", self._labelling.unary(self._system.neg), self._labelling.shown)

    @property
    def zero(self) -> Place:
        """The place of the constant 0.

        >>> algebra("B4").zero
        0
        """
        return universe_of(self).places[self._labelling.outward[0]]

    @property
    def one(self) -> Place:
        """The place of the constant 1.

        >>> algebra("B4").one
        3
        """
        return ~self.zero

    @property
    def names(self) -> tuple[Label, ...]:
        """What the elements are called, in the order of the tables.

        >>> algebra("WK").names
        (0, 1, 2)
        """
        return self._labelling.labels

    @cached_property
    def elements(self) -> tuple[Element, ...]:
        """The elements, which compute: see `Element`.

        >>> [~x for x in algebra("WK").elements]
        [1, 0, 2]
        """
        return universe_of(self).members

    def element(self, name: ElementLike) -> Element:
        """The element that is called so.

        >>> ~algebra("B4").element(1)
        2
        """
        return self.elements[universe_of(self).place_of(name)]

    @property
    def representative(self) -> "Algebra":
        """The catalogue's copy.

        >>> algebra("B4").subalgebra([]).representative.names
        (0, 1)
        """
        if self._core.listed and not self._labelling.added:
            return self
        return algebra_of(self._core.representative)

    @cached_property
    def operations(self) -> dict[str, Any]:
        """The added symbols by name: a constant's place, or a table as `neg` and `join` are.

        That of a relation holds True and False. Only an expansion has any.

        >>> algebra("WK", keep="J2").operations
        {'J2': (0, 1, 0)}
        """
        tables = {}
        for table in self._labelling.added:
            # A constant is an element, as `zero` is. The entries of a table are bare numbers.
            entries = range(self.n) if table.symbol.arity else universe_of(self).places
            tables[table.symbol.name] = table.nested(entries)
        return ShownTables.of(tables, self._labelling)

    @property
    def reduct(self) -> "Algebra":
        """The IBSL alone, without the added symbols.

        >>> algebra("WK", keep="J2").reduct
        <Algebra 3.1: 2-1>
        """
        return Algebra(self._core.expanded(())) if self._labelling.added else self

    @cached_property
    def familiar(self) -> str | None:
        """Its name in the literature, or as a product of algebras that have one. Else None.

        >>> algebra("3.1").familiar, algebra("9.16").familiar
        ('WK', 'WK^2')
        """
        return familiar_name(core_of(self.reduct))

    @property
    def description(self) -> str:
        """What it is, in words.

        >>> algebra("B4").description
        'B4, the Boolean algebra of 4 elements'
        """
        return describe(core_of(self.reduct))

    def subalgebras(self, *, maximal: bool = False) -> "Listing[Subalgebra]":
        """The subalgebras from the least one up, or only the maximal proper ones.

        >>> algebra("WK").subalgebras()
        <subalgebras: <Subalgebra 2.1: 2>, <Subalgebra 3.1: 2-1>>
        """
        from catalogue.workbench import substructures

        return substructures.subalgebras(self._core, maximal).map(self._subalgebra)

    def subuniverses(self, *, maximal: bool = False) -> "Listing[Subuniverse]":
        """The subalgebras without constants: they need not hold 0 and 1, and are not empty.

        >>> [closed.elements for closed in algebra("WK").subuniverses()]
        [(2,), (0, 1), (0, 1, 2)]
        """
        from catalogue.workbench import generalised

        return generalised.subuniverses(self._core, maximal).map(self._subuniverse)

    def subuniverse(self, generated_by: Elements) -> "Subuniverse":
        """The least subalgebra without constants that holds these elements.

        >>> algebra("WK").subuniverse([2]).elements
        (2,)
        """
        from catalogue.workbench import generalised

        generators = universe_of(self).read_places(generated_by)
        return self._subuniverse(generalised.generated_subuniverse(self._core, generators))

    def subalgebra(self, generated_by: Elements) -> "Subalgebra":
        """The least subalgebra that holds these elements.

        >>> algebra("WK").subalgebra([1])
        <Subalgebra 2.1: 2>
        """
        from catalogue.workbench import substructures

        generators = universe_of(self).read_places(generated_by)
        return self._subalgebra(substructures.generated_subalgebra(self._core, generators))

    def congruences(self, *, minimal: bool = False) -> "Listing[Congruence]":
        """The congruences from the greatest one down, or only those just above equality.

        >>> algebra("B2").congruences()
        <congruences: <Congruence 0 1>, <Congruence 0 | 1>>
        """
        from catalogue.workbench import substructures
        from catalogue.workbench.relatives import Congruence

        return substructures.congruences(self._core, minimal).map(partial(Congruence, self))

    def congruence(self, generated_by: Pairs) -> "Congruence":
        """The least congruence that relates these pairs.

        >>> algebra("WK").congruence([(0, 1)])
        <Congruence 0 1 | 2>
        """
        from catalogue.workbench import substructures
        from catalogue.workbench.relatives import Congruence

        blocks = universe_of(self).read_blocks(generated_by)
        return Congruence(self, substructures.generated_congruence(self._core, blocks))

    def quotient(self, congruence: "Congruence") -> "Quotient":
        """The quotient by one of this algebra's congruences. `congruence.quotient` gives it too.

        >>> (wk := algebra("WK")).quotient(wk.congruence([(0, 1)]))
        <Quotient 2.2: 1-1>
        """
        from catalogue.workbench import substructures
        from catalogue.workbench.relatives import mask_of

        theirs = labelling_of(congruence.algebra)
        if (theirs, theirs.added) != (self._labelling, self._labelling.added):
            raise InputError(f"{congruence!r} belongs to another algebra, {congruence.algebra!r}")
        return self._quotient(substructures.quotient(self._core, mask_of(congruence)))

    def quotients(self, *, maximal: bool = False) -> "Listing[Quotient]":
        """The quotient by each congruence, or by each minimal one.

        >>> algebra("B2").quotients()
        <congruences: <Quotient 1.1: 1>, <Quotient 2.1: 2>>
        """
        return self.congruences(minimal=maximal).map(lambda congruence: congruence.quotient)

    def homomorphisms(
        self,
        target: "AlgebraLike",
        *,
        injective: bool = False,
        surjective: bool = False,
        constants: bool = True,
    ) -> "Listing[Homomorphism]":
        """The homomorphisms into the target. Without `constants`, they need not keep 0 and 1.

        >>> algebra("WK").homomorphisms("S2")
        <homomorphisms: <Homomorphism [0, 0, 0]>, <Homomorphism [0, 0, 1]>>
        """
        from catalogue.workbench import generalised, substructures
        from catalogue.workbench.relatives import Homomorphism

        codomain = algebra(target)
        find = substructures.homomorphisms if constants else generalised.homomorphisms
        maps = find(self._core, core_of(codomain), injective, surjective)
        return maps.map(partial(Homomorphism, self, codomain))

    def embeddings(self, target: "AlgebraLike") -> "Listing[Homomorphism]":
        """The one-to-one homomorphisms into the target.

        >>> algebra("B2").embeddings("B4")
        <homomorphisms: <Homomorphism [0, 3]>>
        """
        return self.homomorphisms(target, injective=True)

    def surjections(self, target: "AlgebraLike") -> "Listing[Homomorphism]":
        """The homomorphisms onto the target.

        >>> algebra("WK").surjections("S2")
        <homomorphisms: <Homomorphism [0, 0, 1]>>
        """
        return self.homomorphisms(target, surjective=True)

    def automorphism_group(self) -> "Listing[Homomorphism]":
        """The automorphisms themselves.

        >>> algebra("B4").automorphism_group()[1]
        <Homomorphism [0, 2, 1, 3]>
        """
        return self.homomorphisms(self, injective=True, surjective=True)

    def filters(self) -> "Listing[Filter]":
        """The filters of PWK, from the least one up.

        >>> algebra("WK").filters()
        <filters: <Filter [1, 2]>, <Filter [0, 1, 2]>>
        """
        from catalogue.workbench import substructures

        return substructures.filters(self._core).map(self.reduct._filter)

    def filter(self, generated_by: Elements) -> "Filter":
        """The least filter of PWK that holds these elements.

        >>> algebra("WK").filter([1])
        <Filter [1, 2]>
        """
        from catalogue.workbench import substructures

        generators = universe_of(self).read_places(generated_by)
        return self.reduct._filter(substructures.generated_filter(self._core, generators))

    def leibniz(self, elements: Elements) -> "Congruence":
        """The largest congruence of which these elements are a union of blocks.

        >>> algebra("WK").leibniz([2])
        <Congruence 0 1 | 2>
        """
        from catalogue.workbench import substructures
        from catalogue.workbench.relatives import Congruence

        members = universe_of(self).read_places(elements)
        return Congruence(self.reduct, substructures.leibniz(self._core, members))

    def factors(self) -> "list[Quotient]":
        """The directly indecomposable algebras of which this is the product.

        >>> algebra("WK x B2").factors()
        [<Quotient 3.1: 2-1>, <Quotient 2.1: 2>]
        """
        return self.reduct._factors(direct=True)

    def subdirect_factors(self) -> "list[Quotient]":
        """Copies of B2, S2 and WK whose projections embed this in their product. None is spare.

        >>> algebra("4.2").subdirect_factors()
        [<Quotient 2.1: 2>, <Quotient 2.2: 1-1>]
        """
        return self.reduct._factors(direct=False)

    def check(
        self,
        sentence: str,
        *,
        define: Formulas = (),
        seconds: float | None = None,
        progress: Progress = silent,
    ) -> "Check":
        """Whether a sentence holds here, with values that show it.

        >>> algebra("WK").check("x ^ 0 = 0").witness
        {'x': 2}
        """
        from catalogue.workbench.sentences import check

        return check(self, sentence, define, within(seconds, progress))

    def check_file(
        self,
        file: PathLike | BinaryIO,
        *,
        define: Formulas = (),
        seconds: float | None = None,
        progress: Progress = silent,
    ) -> "list[Check]":
        """A `Check` for each sentence of a file, or of an input file for Mace4.

        >>> from io import BytesIO
        >>> [check.holds for check in algebra("WK").check_file(BytesIO(b"x = x. x = 0."))]
        [True, False]
        """
        from catalogue.workbench.sentences import check_file

        return check_file(self, file, define, within(seconds, progress))

    def in_quasivariety(self, target: "AlgebrasLike") -> "Check":
        """Whether this lies in the quasivariety generated by one algebra, or by a list of them.

        If not, `sentence` is a short quasi-identity that holds in all of them and fails here.

        >>> algebra("B4").in_quasivariety("WK").holds
        True
        """
        from catalogue.workbench.sentences import in_quasivariety

        return in_quasivariety(self.reduct, as_generators(target))

    def evaluate(
        self,
        term: str,
        at: Mapping[str, ElementLike] | None = None,
        *,
        define: Formulas = (),
    ) -> "Evaluation":
        """The value of a term for each assignment that agrees with `at`.

        >>> list(algebra("WK").evaluate("x v x'"))
        [(0, 1), (1, 1), (2, 2)]
        """
        from catalogue.workbench.sentences import Evaluation

        return Evaluation(self, term, at or {}, define)

    def entails(
        self,
        premises: Formulas,
        conclusion: str,
        *,
        designated: Elements | None = None,
        define: Formulas = (),
        seconds: float | None = None,
        progress: Progress = silent,
    ) -> "Entailment":
        """Whether the premises entail the conclusion. The default designates `positive`.

        >>> algebra("WK").entails(["p", "-p"], "q").countermodel
        {'p': '2', 'q': '0'}
        """
        from catalogue.workbench.sentences import entails

        if designated is None:
            designated = self.positive
        return entails(self, premises, conclusion, designated, define, within(seconds, progress))

    def to_networkx(self, order: str = "join") -> Any:
        """A Hasse diagram as a `networkx.DiGraph`, whose edges go up.

        The order is `join`, on the elements' names; `index`, on the places in `sizes`; or
        `subalgebras`, `subuniverses`, `filters` or `congruences`, on tuples of names or of blocks.
        A node has an attribute `element`, `size`, `subalgebra` and so on.

        >>> list(algebra("WK").to_networkx().edges)
        [(0, 1), (1, 2)]
        """
        from catalogue.workbench.networks import hasse_graph

        return hasse_graph(self, order)

    def _subalgebra(self, found: "Embedded") -> "Subalgebra":
        from catalogue.workbench.relatives import Homomorphism

        subalgebra = Subalgebra(found.core)
        subalgebra.embedding = Homomorphism(subalgebra, self, found.places)
        return subalgebra

    def _subuniverse(self, found: "ClosedSet") -> "Subuniverse":
        from catalogue.workbench.relatives import Subuniverse

        own = Algebra(found.own) if found.own else None
        return Subuniverse(
            universe_of(self).values_at(found.places), own, Algebra(found.completion)
        )

    def _quotient(self, found: "Projected") -> "Quotient":
        from catalogue.workbench.relatives import Homomorphism

        quotient = Quotient(found.core)
        quotient.projection = Homomorphism(self, quotient, found.images)
        return quotient

    def _factors(self, direct: bool) -> "list[Quotient]":
        from catalogue.workbench import substructures

        return Results(map(self._quotient, substructures.factors(self._core, direct)))

    def _filter(self, places: list[int]) -> "Filter":
        from catalogue.workbench.relatives import Filter

        return Filter(self, universe_of(self).values_at(places))

    def __getstate__(self) -> State:
        return {"algebra": self._core.state(), "attached": attached_to(self)}

    def __setstate__(self, state: State) -> None:
        state = current_state(Algebra, state)
        Algebra.__init__(self, Core.from_state(state["algebra"]))
        vars(self).update(state["attached"])

    def __mul__(self, other: "AlgebraLike") -> "Product":
        return product(self, other)

    def __pow__(self, exponent: int) -> "Product":
        return product(*[self] * products.checked_exponent(exponent))

    def __eq__(self, other: object) -> bool:
        return self._core.isomorphic(other._core) if isinstance(other, Algebra) else NotImplemented

    def __hash__(self) -> int:
        return self._core.invariant

    def __repr__(self) -> str:
        added = f", {shown(self.operations)}" if self._labelling.added else ""
        name = self.id or f"of size {self.n}"
        return f"<{type(self).__name__} {name}: {sizes_text(self.sizes)}{added}>"

    def _repr_html_(self) -> str | None:
        """Jupyter shows the picture, and not the row."""
        return None

    def _repr_svg_(self) -> str:
        return small_picture(self._core)


@public
@row_for_asdict
class Expansion(Algebra, columns=("id", "form", "operations")):
    """An IBSL with further `operations`. Its ID is that of the IBSL, and all else respects them.

    >>> algebra("WK", keep="J2")
    <Expansion 3.1: 2-1, J2 = [0,1,0]>
    """

    def _repr_html_(self) -> str:
        return algebra_html(self)


@public
@row_for_asdict
class Subalgebra(Algebra, columns=("names", "id", "sizes")):
    """Its elements keep their names and their order. As ever, isomorphic ones are equal.

    >>> algebra("B4").subalgebra([]).embedding
    <Homomorphism [0, 3]>
    """

    embedding: "Homomorphism"


@public
@row_for_asdict
class Quotient(Algebra, columns=("blocks", "id", "sizes")):
    """Each element is a block, and has the name of the block's first element.

    >>> algebra("WK").quotients()[1].projection
    <Homomorphism [0, 0, 2]>
    """

    projection: "Homomorphism"

    @property
    def blocks(self) -> tuple[tuple[Value, ...], ...]:
        """For each element, those that the projection sends to it.

        >>> algebra("WK").quotients()[1].blocks
        ((0, 1), (2,))
        """
        images = [image.number for image in self.projection.map]
        return blocks_of(universe_of(self.projection.source).values, images)


@public
class Product(Algebra):
    """It is numbered as the catalogue's copy. If a factor has names, its own are tuples.

    >>> product("B2", "B2").projections
    (<Homomorphism [0, 1, 0, 1]>, <Homomorphism [0, 0, 1, 1]>)
    """

    projections: "tuple[Homomorphism, ...]"


AlgebraLike = Algebra | Name
AlgebrasLike = AlgebraLike | Iterable[AlgebraLike]


def expanded(algebra: Algebra, added: tuple[Added, ...]) -> Expansion:
    """An algebra with these further tables, which are in its own numbering."""
    return Expansion(core_of(algebra).expanded(added))


def algebra_of(core: Core) -> Algebra:
    """An `Expansion` if the core has added tables, and otherwise an `Algebra`."""
    return Expansion(core) if core.labelling.added else Algebra(core)


def named(item: AlgebraLike, db: PathLike | None, roles: Roles, files: bool = True) -> Algebra:
    """`algebra`, with its options as one value. Without `files`, no text opens a file."""
    if isinstance(item, Algebra):
        found = item
    else:
        factors = factors_named(item, None if db is None else Path(db), roles, files)
        factors = [with_middle(factor, roles.names) for factor in factors]
        found = algebra_of(factors[0]) if len(factors) == 1 else product(*map(Algebra, factors))
    core = kept(renamed(core_of(found), roles), roles)
    # If the options change nothing, a product keeps its projections and a subalgebra its embedding.
    return found if core is core_of(found) else algebra_of(core)


def algebra(
    id: AlgebraLike,
    *,
    db: PathLike | None = None,
    join: str | None = None,
    neg: str | None = None,
    meet: str | None = None,
    keep: str | Iterable[str] | bool = (),
    names: str | Iterable[str] = (),
) -> Algebra:
    """The algebra with an ID such as "14.11", or a name such as "WK x B2" or "free(2)".

    This also takes a form, a file that holds one algebra, and a mapping with `join` and `neg` or
    with `sizes` and `maps`. A catalogue is read only for IDs beyond the shipped index.
    `join`, `neg` and `meet` say what a file calls those operations. `keep` names further symbols
    of a file, or J2, and with True keeps all that a file has: the result is then an expansion.
    `names` are for the elements in their order, or one such as "n" is for the middle value of WK.

    >>> algebra("WK x B2")
    <Product 6.1: 4-2>
    """
    return named(id, db, Roles.of(join=join, neg=neg, meet=meet, keep=keep, names=names))


def as_algebras(items: AlgebrasLike) -> Iterator[Algebra]:
    """One algebra or several, each as itself or by any name."""
    one = isinstance(items, str | Mapping) or not isinstance(items, Iterable)
    return map(algebra, [items] if one else items)  # type: ignore[arg-type]


def as_generators(items: AlgebrasLike, db: PathLike | None = None) -> tuple[Algebra, ...]:
    """The generators of a quasivariety, given as one algebra or as several."""
    is_one = isinstance(items, str | Mapping | IOBase) or not isinstance(items, Iterable)
    names: Any = [items] if is_one else items
    generators = tuple(algebra(name, db=db) for name in names)
    if not generators:
        raise InputError("a quasivariety needs at least one algebra to generate it")
    return generators


def product(*factors: AlgebraLike) -> Product:
    """The direct product. `a * b` and `a ** 3` give it too.

    >>> product("WK", "B2")
    <Product 6.1: 4-2>
    """
    from catalogue.workbench.relatives import Homomorphism

    given = [algebra(factor) for factor in factors]
    core, projections = products.product([labelling_of(factor) for factor in given])
    whole = Product(core)
    whole.projections = tuple(
        Homomorphism(whole, factor, images)
        for factor, images in zip(given, projections, strict=True)
    )
    return whole


def free(rank: int | str, equations: Formulas = ()) -> Algebra:
    """The free algebra on so many generators, or on named ones such as "x, y" with equations.

    >>> free(1)
    <Algebra 6.3: 2-4>
    """
    if isinstance(rank, str):
        return algebra(f"free({rank} : {', '.join(as_list(equations))})")
    if equations:
        raise InputError('equations need named generators, as in free("x, y", "x v y = y")')
    return Algebra(products.free(rank))
