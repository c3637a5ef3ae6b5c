"""What an algebra is apart from its methods: a labelled system, its normal form and its ID.

An ID comes by formula, from the shipped index, or from a catalogue. The last two load when needed.
"""

from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from catalogue.errors import InputError, LimitError, NotBuiltError
from catalogue.files import resolve_path
from catalogue.ibsl.added import Added, Symbol, renumbered, symmetries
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
    f"a non-linear algebra has an ID up to size {INDEXED_SIZE}, and with at most {FEW_COMPONENTS} "
    f"components up to size {FEW_COMPONENTS_SIZE}"
)
_NO_FORM = (
    f"finding its form is past the limit of {FORM_STEPS:,} steps, so its sizes, covers and maps "
    "are those of one numbering among many"
)


def _stored(n: int, db: Path | None) -> "NonLinear":
    from catalogue.store.reading.nonlinear import NonLinear

    return NonLinear(resolve_path(db), n)


class Core:
    """`listed` says that it is known to be the representative of its class."""

    _plain: "Core | None" = None

    def __init__(self, labelling: Labelling, db: Path | None = None, listed: bool = False) -> None:
        self.labelling, self.system, self.db, self.listed = labelling, labelling.system, db, listed

    def state(self) -> State:
        """What a pickle keeps. Of all that was computed, that is the two numbers that are dear."""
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
        if self.listed:
            return Normal(self.system, tuple(range(self.system.size)))
        return self._plain.normal if self._plain else normal_form(self.system)

    @property
    def shown(self) -> System:
        """The system of the representative or, where that is out of reach, its own."""
        return self.system if self.listed or not self.normal else self.normal.system

    @cached_property
    def representative(self) -> "Core":
        added = self.least[0] if self.labelling.added else ()
        found = Core(Labelling(self.shown, added=added), self.db, bool(self.normal))
        if not self.normal:
            found.normal = None
        return found

    @cached_property
    def least(self) -> tuple[tuple[Added, ...], Row]:
        """The least tables that an expansion has on the representative, and the way there."""
        if not self.normal:
            raise LimitError(f"expansions are compared by their form, and {_NO_FORM}")
        images = (tuple([g[x] for x in self.normal.image]) for g in symmetries(self.shown))
        return min((renumbered(self.labelling.inner_added, image), image) for image in images)

    def expanded(self, added: tuple[Added, ...]) -> "Core":
        """The same IBSL with these further tables. Its ID and its form are not sought again."""
        found = Core(replace(self.labelling, added=added), self.db, self.listed)
        found._plain = self._plain or self
        return found

    @cached_property
    def number(self) -> int | None:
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
        return form_of(self.shown) if self.listed or self.normal else None

    @property
    def title(self) -> str:
        return self.id or self.form or f"an IBSL of size {self.system.size}"

    @cached_property
    def automorphisms(self) -> int | None:
        if added := self.labelling.inner_added:
            return sum(renumbered(added, g) == added for g in symmetries(self.system))
        return count_automorphisms(self.system)

    @cached_property
    def invariant(self) -> int:
        if self.labelling.added:
            return hash((self.shown, self.least[0]))
        return hash(self.shown) if always_has_form(self.system) else invariant(self.system)

    def isomorphic(self, other: "Core") -> bool:
        ours, theirs = self.system, other.system
        if sorted(ours.atoms) != sorted(theirs.atoms) or ours.linear != theirs.linear:
            return False
        if self.labelling.added or other.labelling.added:
            return self.shown == other.shown and self.least[0] == other.least[0]
        if always_has_form(ours):
            return self.shown == other.shown
        return ours == theirs or isomorphism(ours, theirs) is not None


class HasCore:
    """The base of `Algebra`. It lets the modules below that class take an algebra.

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
    return Core(Labelling(system), db).representative


def from_forest(number: int | None, forest: Forest) -> Core:
    return listed(System.chain(forest.shape, forest.maps), number, forest.automorphisms)


def numbered(n: int, number: int, db: Path | None) -> Core:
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
        if number <= (last := stored.last):
            found = stored.unrank(number - stored.first)
            return listed(found.system, number, found.automorphisms)
    raise InputError(f"there is no algebra {n}.{number}: size {n} has {n}.1 to {n}.{last}")
