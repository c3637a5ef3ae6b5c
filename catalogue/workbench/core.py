"""What an algebra is apart from its methods: a labelled system, its normal form and its ID.

The other modules of this package work on a `Core`, and `Algebra` is the public class around one.

A *system* is a direct system of Boolean algebras, and the algebra is its Płonka sum. A *labelling*
adds the user's own numbering and names of the elements. An *expansion* also has added tables, for
operations and relations beyond those of an IBSL.

Each isomorphism class has one *representative*, whose system is the *normal form* of every member.
The ID is the representative's place in the catalogue. It comes by formula for a linear algebra,
and otherwise from the shipped index or from the user's catalogue. The modules that read the index
and the catalogue are imported only when they are needed, to keep start-up quick.
"""

from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from catalogue.errors import InputError, LimitError, NotBuiltError
from catalogue.files import resolve_path
from catalogue.ibsl.added import Added, Symbol, renumbered, symmetries
from catalogue.ibsl.bochvar import is_bochvar
from catalogue.ibsl.forms import form_of
from catalogue.ibsl.isomorphism import invariant, isomorphism
from catalogue.ibsl.labelling import Labelling
from catalogue.ibsl.system import System
from catalogue.ibsl.tables import Row
from catalogue.ids.normal_form import Normal, always_has_form, count_automorphisms, normal_form
from catalogue.limits import (
    FEW_COMPONENTS,
    FEW_COMPONENTS_SIZE,
    FORM_STEPS,
    INDEXED_SIZE,
    NON_LINEAR_SIZE,
)
from catalogue.linear.forests import Forest
from catalogue.linear.ranking import ranking
from catalogue.pickling import State

if TYPE_CHECKING:
    from catalogue.store.reading.nonlinear import NonLinear

ID_RULE = (
    f"a non-linear algebra has an ID if its size is at most {INDEXED_SIZE}, or if "
    f"it has at most {FEW_COMPONENTS} components and its size is at most "
    f"{FEW_COMPONENTS_SIZE}"
)
_NO_FORM = (
    f"finding its normal form is past the limit of {FORM_STEPS:,} steps, so an "
    "isomorphic algebra may be shown with other sizes, covers and maps"
)


def _stored(n: int, db: Path | None) -> "NonLinear":
    from catalogue.store.reading.nonlinear import NonLinear

    return NonLinear(resolve_path(db), n)


class LeastTables(NamedTuple):
    """An expansion's added tables on the representative, and the isomorphism that gives them."""

    tables: tuple[Added, ...]
    image: Row


class Core:
    """An algebra as a value. It never changes, and costly results are computed at most once."""

    labelling: Labelling
    """The system, with the order and the names of the elements and any added tables."""
    system: System
    db: Path | None
    """The catalogue for an ID beyond the shipped index, or None for the default one."""
    listed: bool
    """Whether the system is known to be that of the representative."""
    _plain: "Core | None" = None
    """The core that `expanded` made this one from. We ask it for the normal form and the ID."""

    def __init__(self, labelling: Labelling, db: Path | None = None, listed: bool = False) -> None:
        self.labelling = labelling
        self.system = labelling.system
        self.db = db
        self.listed = listed

    def remember_normal(self, normal: Normal | None) -> None:
        """Set the cached property `normal` to a value that the caller has computed already."""
        self.normal = normal

    def state(self) -> State:
        """What a pickle keeps: the algebra itself, and `number` and `automorphisms` if known.

        Those two are cached properties. We read them through `vars`, so as not to compute them.
        """
        system, labelling = self.system, self.labelling
        return {
            "covers": system.covers,
            "atoms": system.atoms,
            "maps": system.maps,
            "order": labelling.order,
            "names": labelling.names,
            "added": tuple([(*table.symbol, table.values) for table in labelling.added]),
            "db": None if self.db is None else str(self.db),
            "listed": self.listed,
            "number": vars(self).get("number") or vars(self._plain or self).get("number"),
            "automorphisms": vars(self).get("automorphisms"),
        }

    @classmethod
    def from_state(cls, state: State) -> "Core":
        """The inverse of `state`."""
        system = System(state["covers"], state["atoms"], state["maps"])
        added = tuple([Added(Symbol(*symbol), values) for *symbol, values in state["added"]])
        labelling = Labelling(system, state["order"], state["names"], added)
        core = cls(labelling, None if state["db"] is None else Path(state["db"]), state["listed"])
        if state["number"] is not None:
            core.number = state["number"]
        if state["automorphisms"] is not None:
            core.automorphisms = state["automorphisms"]
        return core

    @cached_property
    def normal(self) -> Normal | None:
        """The normal form and an isomorphism onto it, or None past the limit of work."""
        if self.listed:
            return Normal(self.system, tuple(range(self.system.size)))
        return self._plain.normal if self._plain else normal_form(self.system)

    @property
    def shown(self) -> System:
        """The system that users see: the normal form or, if that is out of reach, `system`."""
        return self.system if self.listed or not self.normal else self.normal.system

    @cached_property
    def representative(self) -> "Core":
        """The isomorphic copy that the catalogue lists, without the user's numbering and names.

        If the normal form is out of reach, it is the Płonka sum of this algebra's own system.
        Isomorphic algebras may then have different copies.
        """
        added = self.least.tables if self.labelling.added else ()
        copy = Core(Labelling(self.shown, added=added), self.db, listed=bool(self.normal))
        if not self.normal:
            copy.remember_normal(None)
        return copy

    @cached_property
    def least(self) -> LeastTables:
        """What makes expansions comparable: the least added tables over all the isomorphisms."""
        if not self.normal:
            raise LimitError(f"expansions are compared by their form, and {_NO_FORM}")
        # Each isomorphism onto the representative is the known one followed by an automorphism.
        isomorphisms = (
            tuple([symmetry[x] for x in self.normal.image]) for symmetry in symmetries(self.shown)
        )
        # The isomorphisms start from the Płonka sum, so we need the tables in its numbering.
        added = self.labelling.inner_added
        return LeastTables(*min((renumbered(added, image), image) for image in isomorphisms))

    def expanded(self, added: tuple[Added, ...]) -> "Core":
        """The same IBSL with these further tables. Its ID and its form are not sought again."""
        found = Core(replace(self.labelling, added=added), self.db, self.listed)
        found._plain = self._plain or self
        return found

    def with_names(self, names: tuple[str, ...]) -> "Core":
        """The same algebra with these names for its elements."""
        found = Core(replace(self.labelling, names=names), self.db, self.listed)
        found._plain = self._plain or self
        return found

    @cached_property
    def number(self) -> int | None:
        """The second part of the ID, or None if the algebra has none."""
        n = self.system.size
        if self._plain:
            return self._plain.number
        if self.system.linear:
            return ranking(n).rank(self.system.sizes, self.shown.maps) + 1
        from catalogue.ids import checkpoints, index

        if len(self.system.atoms) <= checkpoints.most_components(n):
            return index.number_of(self.shown)
        if n <= NON_LINEAR_SIZE:
            with suppress(NotBuiltError):
                return _stored(n, self.db).number_of(self.shown)
        return None

    @property
    def id(self) -> str | None:
        return None if self.number is None else f"{self.system.size}.{self.number}"

    @property
    def form(self) -> str | None:
        """The normal form as text."""
        return form_of(self.shown) if self.listed or self.normal else None

    @property
    def title(self) -> str:
        """What a message calls the algebra."""
        return self.id or self.form or f"an IBSL of size {self.system.size}"

    @cached_property
    def automorphisms(self) -> int | None:
        """How many there are, or None past the limit of work."""
        if added := self.labelling.inner_added:
            return sum(renumbered(added, image) == added for image in symmetries(self.system))
        return count_automorphisms(self.system)

    @cached_property
    def bochvar(self) -> bool:
        """Whether operations J0, J1 and J2 can be defined on it that make it a Bochvar algebra."""
        return is_bochvar(self.system)

    @cached_property
    def invariant(self) -> int:
        """A hash that isomorphic algebras share."""
        if self.labelling.added:
            return hash((self.shown, self.least.tables))
        return hash(self.shown) if always_has_form(self.system) else invariant(self.system)

    def isomorphic(self, other: "Core") -> bool:
        """Compare normal forms where they are sure to be in reach, and otherwise search."""
        ours, theirs = self.system, other.system
        if sorted(ours.atoms) != sorted(theirs.atoms) or ours.linear != theirs.linear:
            return False
        if self.labelling.added or other.labelling.added:
            return self.shown == other.shown and self.least.tables == other.least.tables
        if always_has_form(ours):
            return self.shown == other.shown
        return ours == theirs or isomorphism(ours, theirs) is not None


class HasCore:
    """The base class of `Algebra`, for use in the modules that `algebra.py` itself imports.

    Those modules cannot import `Algebra` in turn, so their functions take a `HasCore`.

    The core is no part of the public interface, so it is reached by the functions that follow.
    """

    def __init__(self, core: Core) -> None:
        self._core = core


def core_of(algebra: HasCore) -> Core:
    return algebra._core


def labelling_of(algebra: HasCore) -> Labelling:
    return algebra._core.labelling


def system_of(algebra: HasCore) -> System:
    return algebra._core.system


def title_of(algebra: HasCore) -> str:
    """What a message calls an algebra: its ID or, failing that, its form."""
    return algebra._core.title


def why_no_id(algebra: HasCore) -> str:
    """Why an algebra has no ID, and perhaps no form. It is empty if there is an ID."""
    core = algebra._core
    if core.id:
        return ""
    if core.form is None:
        return f"no ID: {ID_RULE}; {_NO_FORM}"
    return f"no ID: {ID_RULE}"


def listed(system: System, number: int | None = None, automorphisms: int | None = None) -> Core:
    """A representative, with what is known of it already."""
    found = Core(Labelling(system), listed=True)
    if number is not None:
        found.number = number
    if automorphisms is not None:
        found.automorphisms = automorphisms
    return found


def represented(system: System, db: Path | None = None) -> Core:
    """The representative of a system's class."""
    return Core(Labelling(system), db).representative


def from_forest(number: int | None, forest: Forest) -> Core:
    """The linear representative that a forest of atoms describes."""
    return listed(System.chain(forest.shape, forest.maps), number, forest.automorphisms)


def numbered(n: int, number: int, db: Path | None) -> Core:
    """The algebra whose ID is `n.number`.

    The linear algebras have the lowest numbers. Those in the shipped index follow, and then those
    that only the user's catalogue has.
    """
    if 1 <= number <= ranking(n).count:
        return from_forest(number, ranking(n).unrank(number - 1))
    from catalogue.ids import index

    last = index.last_number(n)
    if 1 <= number <= last:
        return listed(*index.numbered(n, number))
    if n > INDEXED_SIZE and number > last:
        try:
            stored = _stored(n, db)
        except (LimitError, NotBuiltError) as error:
            raise type(error)(
                f"{n}.{number} is out of range: the IDs of size {n} are {n}.1 to {n}.{last}, since "
                f"{ID_RULE}. Name a later algebra by its form"
            ) from None
        last = stored.last
        if number <= last:
            found = stored.unrank(number - stored.first)
            return listed(found.system, number, found.automorphisms)
    raise InputError(f"there is no algebra {n}.{number}: size {n} has {n}.1 to {n}.{last}")
