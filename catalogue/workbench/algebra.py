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
    """A finite involutive bisemilattice (IBSL). Get one from `algebra` or `algebras`.

    >>> algebra("WK")
    <Algebra 3.1: 2-1>

    The examples use WK, the weak Kleene algebra, whose third truth value is the element 2. S2 is
    the two-element semilattice, and B2, B4 and B8 are the Boolean algebras of those sizes.

    An IBSL is a Płonka sum of Boolean algebras, which are called its components. The components are
    ordered as a lattice, called the index lattice, and there is a homomorphism from each component
    to each component above it. An algebra prints as its ID and the sizes of its components.

    Two algebras are equal when they are isomorphic. `a * b` is the direct product, and `a ** 3` is
    a direct power.

    Each isomorphism class has a fixed representative. `sizes`, `covers` and `maps` always describe
    that representative. Its elements are numbered from 0, one component after another, starting
    with the bottom component. Within a component, an element is a set of atoms, and these sets are
    in the order of their bit masks. An algebra that came from your tables, or from another algebra,
    keeps its own order of elements instead.

    Where a method takes several elements, you can give a list of elements or of their names, or a
    text such as `"0, 2"`. Where it takes an algebra, you can give any name that `algebra` accepts.
    """

    __match_args__ = ("n", "number", "automorphisms")

    def __init__(self, core: Core) -> None:
        HasCore.__init__(self, core)
        self._labelling, self._system = core.labelling, core.system

    @property
    def n(self) -> int:
        """The size of the algebra, which is the number of its elements.

        >>> algebra("WK").n
        3
        """
        return self._system.size

    @property
    def number(self) -> int | None:
        """The part of the ID after the dot, or None if the algebra has no ID.

        >>> algebra("14.11").number
        11
        """
        return self._core.number

    @property
    def id(self) -> str | None:
        """The permanent name of the isomorphism class: the size, a dot, and a serial number.

        >>> algebra("WK").id
        '3.1'

        An ID is text, so 8.10 is not 8.1. It is None for a non-linear algebra that is too large or
        has too many components. Use `form` to name such an algebra.
        """
        return self._core.id

    @property
    def form(self) -> str | None:
        """A permanent text that describes the algebra up to isomorphism, and can serve as its name.

        >>> algebra("WK").form
        'ibsl_2-1'

        The form spells out `sizes`, `covers` and `maps`. Two IBSLs have the same form exactly when
        they are isomorphic. It is None if finding the representative takes more than the limit of
        work, which can happen only for a non-linear algebra with more than 32 elements.
        """
        return self._core.form

    @property
    def automorphisms(self) -> int | None:
        """The number of automorphisms. `automorphism_group` lists them.

        >>> algebra("B8").automorphisms
        6

        It is None if counting the automorphisms takes more than the limit of work.
        """
        return self._core.automorphisms

    @property
    def sizes(self) -> tuple[int, ...]:
        """The sizes of the Boolean components, starting with the bottom component.

        >>> algebra("WK").sizes
        (2, 1)

        For a linear algebra, this tuple is called its shape.
        """
        return self._system.sizes if self.linear else self._core.shown.sizes

    @property
    def covers(self) -> Covers:
        """For each component, the components that lie directly below it in the index lattice.

        >>> algebra("WK").covers
        ((), (0,))

        Components are numbered from 0, in the order of `sizes`.
        """
        return self._core.shown.covers

    @property
    def maps(self) -> Maps:
        """The homomorphisms between neighbouring components, each written as a map of atoms.

        >>> algebra("14.11").maps
        ((0, 0, 1), (0,))

        Each atom of an upper component lies below the image of exactly one atom of the lower
        component, which is called its parent. A map lists the parents of the upper atoms, and atoms
        are numbered from 0. There is one map for each pair in `covers` whose upper component has
        more than one element.
        """
        return self._core.shown.maps

    @property
    def linear(self) -> bool:
        """Whether the algebra is linear, which means that its components form a chain.

        >>> algebra("WK^2").linear
        False
        """
        return self._system.linear

    @property
    def injective(self) -> bool:
        """Whether every homomorphism of the Płonka sum is one-to-one.

        >>> algebra("WK").injective
        False
        """
        return self._system.injective

    @property
    def boolean(self) -> bool:
        """Whether the algebra is a Boolean algebra, which means that it has one component.

        >>> algebra("B4").boolean
        True
        """
        return len(self._system.atoms) == 1

    @property
    def semilattice(self) -> bool:
        """Whether the algebra is a semilattice: negation is the identity, and meet equals join.

        >>> algebra("S2").semilattice
        True
        """
        return self._system.atoms[0] == 0

    @property
    def bochvar(self) -> bool:
        """Whether the algebra can be given the operations J0, J1 and J2 of a Bochvar algebra.

        >>> algebra("WK").bochvar
        True

        It can be given them in at most one way. `external` has their tables.
        """
        return self._core.bochvar

    @cached_property
    def external(self) -> dict[str, Row]:
        """The tables of the external operations J0, J1 and J2 of a Bochvar algebra, by name.

        >>> algebra("WK").external["J2"]
        (0, 1, 0)

        In WK, J2 sends 1 to 1 and the other two elements to 0. The dictionary is empty if the
        algebra is not a Bochvar algebra.
        """
        inner = external_operations(self._system) if self.bochvar else {}
        tables = {symbol: self._labelling.unary(table) for symbol, table in inner.items()}
        return ShownTables.of(tables, self._labelling)

    @property
    def components(self) -> int:
        """The number of Boolean components.

        >>> algebra("WK").components
        2
        """
        return len(self._system.atoms)

    @property
    def trivial(self) -> int:
        """The number of trivial components, which are the components with one element.

        >>> algebra("WK").trivial
        1
        """
        return self._system.atoms.count(0)

    @property
    def lattice(self) -> "Algebra":
        """The index lattice, given as the semilattice that has one element for each component.

        >>> algebra("WK").lattice
        <Algebra 2.2: 1-1>
        """
        return Algebra(represented(System(self._system.covers, (0,) * self.components, ())))

    @property
    def positive(self) -> tuple[Place, ...]:
        """The elements x with x ∨ ¬x = x, which are the top elements of the components.

        >>> algebra("WK").positive
        (1, 2)

        Each is given by its position in `names`.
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
        """The table of the join: `join[x][y]` is x ∨ y.

        >>> algebra("B2").join
        ((0, 1), (1, 1))

        In this table, and in `meet` and `neg`, an element is given by its position in `names`.
        """
        return self._tables.join

    @property
    def meet(self) -> Table:
        """The table of the meet: `meet[x][y]` is x ∧ y.

        >>> algebra("B2").meet
        ((0, 0), (0, 1))
        """
        return self._tables.meet

    @cached_property
    def neg(self) -> Row:
        """The table of the negation: `neg[x]` is ¬x.

        >>> algebra("WK").neg
        (1, 0, 2)
        """
        return ShownTable.of("¬", self._labelling.unary(self._system.neg), self._labelling.shown)

    @property
    def zero(self) -> Place:
        """The constant 0, given by its position in `names`.

        >>> algebra("B4").zero
        0
        """
        return universe_of(self).places[self._labelling.outward[0]]

    @property
    def one(self) -> Place:
        """The constant 1, given by its position in `names`.

        >>> algebra("B4").one
        3
        """
        return ~self.zero

    @property
    def names(self) -> tuple[Label, ...]:
        """The names of the elements, in the order in which the operation tables list them.

        >>> algebra("WK").names
        (0, 1, 2)

        The names are the numbers from 0 to n - 1, unless the algebra has names of its own.
        """
        return self._labelling.labels

    @cached_property
    def elements(self) -> tuple[Element, ...]:
        """The elements, in the order of `names`. Each is an `Element`, with which you can compute.

        >>> [~x for x in algebra("WK").elements]
        [1, 0, 2]
        """
        return universe_of(self).members

    def element(self, name: ElementLike) -> Element:
        """Return the element that has this name.

        >>> ~algebra("B4").element(1)
        2

        An element whose name is a number, such as 2, can also be given as `"e2"`. Raises
        `InputError` if there is no such element.
        """
        return self.elements[universe_of(self).place_of(name)]

    @property
    def representative(self) -> "Algebra":
        """The fixed copy of this algebra that its ID or its form names.

        >>> algebra("B4").subalgebra([]).representative.names
        (0, 1)

        The copy is isomorphic to this algebra, and its elements have the standard numbering.
        """
        if self._core.listed and not self._labelling.added:
            return self
        return algebra_of(self._core.representative)

    @cached_property
    def operations(self) -> dict[str, Any]:
        """The added constants, operations and relations of an expansion, by name.

        >>> algebra("WK", keep="J2").operations
        {'J2': (0, 1, 0)}

        A constant is given by its position in `names`. An operation has a table like `neg` or
        `join`, and a relation has a table of True and False. The dictionary is empty for a plain
        IBSL.
        """
        tables = {}
        for table in self._labelling.added:
            # A constant is an element, as `zero` is. The entries of a table are bare numbers.
            entries = range(self.n) if table.symbol.arity else universe_of(self).places
            tables[table.symbol.name] = table.nested(entries)
        return ShownTables.of(tables, self._labelling)

    @property
    def reduct(self) -> "Algebra":
        """The IBSL without any added constants, operations and relations.

        >>> algebra("WK", keep="J2").reduct
        <Algebra 3.1: 2-1>
        """
        return Algebra(self._core.expanded(())) if self._labelling.added else self

    @cached_property
    def familiar(self) -> str | None:
        """The usual name of the algebra in the literature, or None if it has no such name.

        >>> algebra("3.1").familiar, algebra("9.16").familiar
        ('WK', 'WK^2')

        A product of algebras that have such names is named as that product.
        """
        return familiar_name(core_of(self.reduct))

    @property
    def description(self) -> str:
        """A phrase that says in words what the algebra is.

        >>> algebra("B4").description
        'B4, the Boolean algebra of 4 elements'
        """
        return describe(core_of(self.reduct))

    def subalgebras(self, *, maximal: bool = False) -> "Listing[Subalgebra]":
        """Return the lazy list of the subalgebras, starting with the least one.

        >>> algebra("WK").subalgebras()
        <subalgebras: <Subalgebra 2.1: 2>, <Subalgebra 3.1: 2-1>>

        With `maximal=True`, the list has only the maximal proper subalgebras.
        """
        from catalogue.workbench import substructures

        return substructures.subalgebras(self._core, maximal).map(self._subalgebra)

    def subuniverses(self, *, maximal: bool = False) -> "Listing[Subuniverse]":
        """Return the lazy list of the non-empty sets that are closed under ∨, ∧ and ¬.

        >>> [closed.elements for closed in algebra("WK").subuniverses()]
        [(2,), (0, 1), (0, 1, 2)]

        These are the subalgebras in the language without constants, so they need not contain 0 and
        1. With `maximal=True`, the list has only the maximal proper ones.
        """
        from catalogue.workbench import generalised

        return generalised.subuniverses(self._core, maximal).map(self._subuniverse)

    def subuniverse(self, generated_by: Elements) -> "Subuniverse":
        """Return the least set that contains the given elements and is closed under ∨, ∧ and ¬.

        >>> algebra("WK").subuniverse([2]).elements
        (2,)
        """
        from catalogue.workbench import generalised

        generators = universe_of(self).read_places(generated_by)
        return self._subuniverse(generalised.generated_subuniverse(self._core, generators))

    def subalgebra(self, generated_by: Elements) -> "Subalgebra":
        """Return the subalgebra generated by the given elements. It always contains 0 and 1.

        >>> algebra("WK").subalgebra([1])
        <Subalgebra 2.1: 2>
        """
        from catalogue.workbench import substructures

        generators = universe_of(self).read_places(generated_by)
        return self._subalgebra(substructures.generated_subalgebra(self._core, generators))

    def congruences(self, *, minimal: bool = False) -> "Listing[Congruence]":
        """Return the lazy list of the congruences, starting with the greatest one.

        >>> algebra("B2").congruences()
        <congruences: <Congruence 0 1>, <Congruence 0 | 1>>

        With `minimal=True`, the list has only the atoms of the congruence lattice.
        """
        from catalogue.workbench import substructures
        from catalogue.workbench.relatives import Congruence

        return substructures.congruences(self._core, minimal).map(partial(Congruence, self))

    def congruence(self, generated_by: Pairs) -> "Congruence":
        """Return the congruence generated by the given pairs of elements.

        >>> algebra("WK").congruence([(0, 1)])
        <Congruence 0 1 | 2>

        `generated_by` is a list of pairs, or a text such as `"0,1; 4,5"`.
        """
        from catalogue.workbench import substructures
        from catalogue.workbench.relatives import Congruence

        blocks = universe_of(self).read_blocks(generated_by)
        return Congruence(self, substructures.generated_congruence(self._core, blocks))

    def quotient(self, congruence: "Congruence") -> "Quotient":
        """Return the quotient by a congruence of this algebra. `congruence.quotient` is the same.

        >>> (wk := algebra("WK")).quotient(wk.congruence([(0, 1)]))
        <Quotient 2.2: 1-1>

        Raises `InputError` if the congruence belongs to another algebra.
        """
        from catalogue.workbench import substructures
        from catalogue.workbench.relatives import mask_of

        theirs = labelling_of(congruence.algebra)
        if (theirs, theirs.added) != (self._labelling, self._labelling.added):
            raise InputError(f"{congruence!r} belongs to another algebra, {congruence.algebra!r}")
        return self._quotient(substructures.quotient(self._core, mask_of(congruence)))

    def quotients(self, *, maximal: bool = False) -> "Listing[Quotient]":
        """Return the lazy list of the quotients, with one quotient for each congruence.

        >>> algebra("B2").quotients()
        <congruences: <Quotient 1.1: 1>, <Quotient 2.1: 2>>

        With `maximal=True`, the list has only the quotients by the minimal congruences.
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
        """Return the lazy list of the homomorphisms from this algebra to the algebra `target`.

        >>> algebra("WK").homomorphisms("S2")
        <homomorphisms: <Homomorphism [0, 0, 0]>, <Homomorphism [0, 0, 1]>>

        - `injective=True` keeps only the homomorphisms that are one-to-one.
        - `surjective=True` keeps only the homomorphisms that are onto.
        - `constants=False` also admits the maps that do not preserve 0 and 1.
        """
        from catalogue.workbench import generalised, substructures
        from catalogue.workbench.relatives import Homomorphism

        codomain = algebra(target)
        find = substructures.homomorphisms if constants else generalised.homomorphisms
        maps = find(self._core, core_of(codomain), injective, surjective)
        return maps.map(partial(Homomorphism, self, codomain))

    def embeddings(self, target: "AlgebraLike") -> "Listing[Homomorphism]":
        """Return the lazy list of the embeddings of this algebra into the algebra `target`.

        >>> algebra("B2").embeddings("B4")
        <homomorphisms: <Homomorphism [0, 3]>>
        """
        return self.homomorphisms(target, injective=True)

    def surjections(self, target: "AlgebraLike") -> "Listing[Homomorphism]":
        """Return the lazy list of the homomorphisms from this algebra onto the algebra `target`.

        >>> algebra("WK").surjections("S2")
        <homomorphisms: <Homomorphism [0, 0, 1]>>
        """
        return self.homomorphisms(target, surjective=True)

    def automorphism_group(self) -> "Listing[Homomorphism]":
        """Return the lazy list of the automorphisms, each as a `Homomorphism`.

        >>> algebra("B4").automorphism_group()[1]
        <Homomorphism [0, 2, 1, 3]>
        """
        return self.homomorphisms(self, injective=True, surjective=True)

    def filters(self) -> "Listing[Filter]":
        """Return the lazy list of the filters of paraconsistent weak Kleene logic (PWK).

        >>> algebra("WK").filters()
        <filters: <Filter [1, 2]>, <Filter [0, 1, 2]>>

        A filter is a set of elements that is closed under the rules of PWK. The list starts with
        the least filter. The added symbols of an expansion are ignored.
        """
        from catalogue.workbench import substructures

        return substructures.filters(self._core).map(self.reduct._filter)

    def filter(self, generated_by: Elements) -> "Filter":
        """Return the least filter of PWK that contains the given elements.

        >>> algebra("WK").filter([1])
        <Filter [1, 2]>
        """
        from catalogue.workbench import substructures

        generators = universe_of(self).read_places(generated_by)
        return self.reduct._filter(substructures.generated_filter(self._core, generators))

    def leibniz(self, elements: Elements) -> "Congruence":
        """Return the Leibniz congruence of a set of elements.

        >>> algebra("WK").leibniz([2])
        <Congruence 0 1 | 2>

        This is the largest congruence of which the set is a union of blocks.
        """
        from catalogue.workbench import substructures
        from catalogue.workbench.relatives import Congruence

        members = universe_of(self).read_places(elements)
        return Congruence(self.reduct, substructures.leibniz(self._core, members))

    def factors(self) -> "list[Quotient]":
        """Return the directly indecomposable algebras whose direct product is this algebra.

        >>> algebra("WK x B2").factors()
        [<Quotient 3.1: 2-1>, <Quotient 2.1: 2>]

        Each factor is a `Quotient`, and so has its projection. The added symbols of an expansion
        are ignored.
        """
        return self.reduct._factors(direct=True)

    def subdirect_factors(self) -> "list[Quotient]":
        """Return the factors of an irredundant subdirect representation of this algebra.

        >>> algebra("4.2").subdirect_factors()
        [<Quotient 2.1: 2>, <Quotient 2.2: 1-1>]

        Each factor is a `Quotient` that is isomorphic to one of the subdirectly irreducible IBSLs:
        B2, S2 or WK. The projections together embed this algebra in the product of the factors, and
        no factor can be left out. The added symbols of an expansion are ignored.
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
        """Decide whether a first-order sentence holds in this algebra, and return a `Check`.

        >>> algebra("WK").check("x ^ 0 = 0").witness
        {'x': 2}

        - `sentence` writes the join as `v`, the meet as `^` and the negation as `'`. Its free
          variables are read as universally quantified.
        - `define` is a definition such as `"x * y = x ^ (x v y)"`, or a list of definitions.
        - `seconds` is the longest time that the check may take.
        - `progress` is called during the work with a label, the work done and the total work.

        Raises `InputError` if the sentence cannot be read. Raises `LimitError` if the time runs
        out, or if the sentence has too many variables for an algebra of this size.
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
        """Check each sentence of a file in this algebra, and return a `Check` for each.

        >>> from io import BytesIO
        >>> [check.holds for check in algebra("WK").check_file(BytesIO(b"x = x. x = 0."))]
        [True, False]

        `file` is a list of sentences, or an input file for Mace4. Give its path, or open it in
        binary mode. `define`, `seconds` and `progress` mean what they mean for `check`.
        """
        from catalogue.workbench.sentences import check_file

        return check_file(self, file, define, within(seconds, progress))

    def in_quasivariety(self, target: "AlgebrasLike") -> "Check":
        """Decide whether this algebra is in the quasivariety generated by `target`.

        >>> algebra("B4").in_quasivariety("WK").holds
        True

        `target` is one algebra or a list of algebras, and the result is a `Check`. If the answer is
        no, its `sentence` is a short quasi-identity that holds in every generator and fails in this
        algebra.

        Raises `LimitError` if deciding takes more than the limit of work.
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
        """Return the table of the values of a term, as an `Evaluation`.

        >>> list(algebra("WK").evaluate("x v x'"))
        [(0, 1), (1, 1), (2, 2)]
        >>> algebra("WK").evaluate("x v y", {"x": 1, "y": 2}).value
        2

        A row has the values of the variables, and then the value of the term.

        - `at` gives fixed values to some variables. The other variables take all values.
        - `define` is a definition such as `"x * y = x ^ (x v y)"`, or a list of definitions.

        Raises `InputError` if `at` names a variable that does not occur in the term.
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
        """Decide consequence in a logical matrix on this algebra, and return an `Entailment`.

        >>> algebra("WK").entails(["p", "-p"], "q").countermodel
        {'p': '2', 'q': '0'}

        The premises entail the conclusion if every valuation that gives all the premises designated
        values also gives the conclusion a designated value.

        - `premises` is a propositional formula or a list of them, and `conclusion` is one formula.
        - `designated` lists the designated elements. The default is `positive`.
        - `define`, `seconds` and `progress` mean what they mean for `check`.

        Raises `LimitError` if the time runs out, or if there are too many valuations to try.
        """
        from catalogue.workbench.sentences import entails

        if designated is None:
            designated = self.positive
        return entails(self, premises, conclusion, designated, define, within(seconds, progress))

    def to_networkx(self, order: str = "join") -> Any:
        """Return a Hasse diagram as a `networkx.DiGraph`, whose edges point upwards.

        >>> list(algebra("WK").to_networkx().edges)
        [(0, 1), (1, 2)]

        `order` chooses the diagram:

        - `"join"` is the order of the join. The nodes are the names of the elements.
        - `"index"` is the index lattice. The nodes are the positions in `sizes`.
        - `"subalgebras"`, `"subuniverses"` and `"filters"` are ordered by inclusion. The nodes are
          tuples of names.
        - `"congruences"` is the congruence lattice. The nodes are tuples of blocks.

        Each node has an attribute with the thing that it stands for: `element`, `size`,
        `subalgebra` and so on. You have to install NetworkX yourself. Raises `LimitError` if the
        diagram has too many nodes.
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
    """An IBSL with added constants, operations or relations, which are in `operations`.

    >>> algebra("WK", keep="J2")
    <Expansion 3.1: 2-1, J2 = [0,1,0]>

    Its ID and its form are those of the IBSL alone. Equality, subalgebras, congruences and
    homomorphisms respect the added symbols, and formulas may use them. You get expansions from
    `expansions`, and from the argument `keep` of `algebra`.
    """

    def _repr_html_(self) -> str:
        return algebra_html(self)


@public
@row_for_asdict
class Subalgebra(Algebra, columns=("names", "id", "sizes")):
    """A subalgebra of another algebra, together with its embedding into that algebra.

    >>> algebra("B4").subalgebra([]).embedding
    <Homomorphism [0, 3]>

    Its elements keep their names and their order. Like any two algebras, two subalgebras are equal
    when they are isomorphic. Compare their `names` to see whether they are the same subset.
    """

    embedding: "Homomorphism"
    """The inclusion of this subalgebra into the larger algebra."""


@public
@row_for_asdict
class Quotient(Algebra, columns=("blocks", "id", "sizes")):
    """A quotient of another algebra, together with the projection from that algebra.

    >>> algebra("WK").quotients()[1].projection
    <Homomorphism [0, 0, 2]>

    Each element stands for a block of the congruence, and has the name of the block's first member.
    """

    projection: "Homomorphism"
    """The homomorphism that sends each element of the original algebra to its block."""

    @property
    def blocks(self) -> tuple[tuple[Value, ...], ...]:
        """For each element of the quotient, the elements that the projection sends to it.

        >>> algebra("WK").quotients()[1].blocks
        ((0, 1), (2,))
        """
        images = [image.number for image in self.projection.map]
        return blocks_of(universe_of(self.projection.source).values, images)


@public
class Product(Algebra):
    """A direct product of algebras, together with its projections.

    >>> product("B2", "B2").projections
    (<Homomorphism [0, 1, 0, 1]>, <Homomorphism [0, 0, 1, 1]>)

    Its elements are numbered like those of its representative. If a factor has names of its own,
    the elements of the product have names such as `"(n,0)"`.
    """

    projections: "tuple[Homomorphism, ...]"
    """The projection onto each factor, in the order of the factors."""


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
    """Return the algebra that an ID, a name, a file or some tables describe.

    >>> algebra("WK x B2")
    <Product 6.1: 4-2>

    `id` is one of the following:

    - an ID, such as `"14.11"`, or a form, such as `"ibsl_4-8-2_m001-0"`;
    - a familiar name, or a product of names, such as `"WK"`, `"free(2)"` or `"WK x B2"`;
    - the path of a file that holds one algebra;
    - a dictionary of tables, with the keys `join` and `neg`, and optionally `elements` for names;
    - a dictionary that describes a Płonka sum, with the keys `sizes` and `maps`, and with `covers`
      if the components do not form a chain.

    The other arguments are seldom needed.

    - `db` is a catalogue. It is read only for an ID that the package's own index does not cover.
    - `join`, `neg` and `meet` are the names that a file uses for those operations.
    - `keep` names further symbols of a file that you want to keep, or is `"J2"` for that operation
      of a Bochvar algebra. `keep=True` keeps all the symbols of a file. The result is then an
      `Expansion`.
    - `names` gives new names to the elements, in their order. A single name, such as `"n"`, renames
      the third truth value of WK.

    Raises `InputError` if there is no such algebra, or if the tables are not those of an IBSL.
    Raises `LimitError` if the algebra has more than 2,048 elements.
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
    """Return the direct product of some algebras, each given as an algebra or by a name.

    >>> product("WK", "B2")
    <Product 6.1: 4-2>

    You can also write `a * b` for a product, and `a ** 3` for a power.

    Raises `InputError` if the factors have different added symbols, and `LimitError` if the product
    has more than 2,048 elements.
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
    """Return a free IBSL, or the IBSL that some generators and equations present.

    >>> free(1)
    <Algebra 6.3: 2-4>
    >>> free("x, y", "x v y = y")
    <Algebra 14.54: 2-4-8>

    - `rank` is the number of generators, or a text with their names.
    - `equations` is an equation between terms in the named generators, or a list of equations.

    Raises `LimitError` if the algebra is too large. A free algebra can have at most 3 generators.
    """
    if isinstance(rank, str):
        return algebra(f"free({rank} : {', '.join(as_list(equations))})")
    if equations:
        raise InputError('equations need named generators, as in free("x, y", "x v y = y")')
    return Algebra(products.free(rank))
