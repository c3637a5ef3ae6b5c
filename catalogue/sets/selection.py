"""Reading the keywords of a request: what is asked, as one value, and how it is run, as another.

Every function that takes filters begins with `request`. It checks the keywords against
`filters.py`, parses the formulas, and returns a `Selection` and `Resources`. No algebra has been
listed by then. `Selection.admits` is the definition of what a selection holds: a scan finds the
same algebras by quicker means, and the tests hold the two together.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from catalogue.advice import worded
from catalogue.arguments.sizes import Formulas
from catalogue.arguments.spelling import as_list
from catalogue.errors import InputError
from catalogue.files import PathLike, resolve_path
from catalogue.ibsl.system import System
from catalogue.linear.shapes import sizes_text
from catalogue.progress import Progress
from catalogue.sets.filters import DEFAULTS, FILTERS, FilterSpec
from catalogue.workbench.algebra import Algebra, algebra, as_generators
from catalogue.workbench.core import labelling_of, title_of
from catalogue.workers.choosing import check_workers

if TYPE_CHECKING:
    from catalogue.semantics.conditions import Conditions


class Resources(NamedTuple):
    """How a request is run. None of this changes which algebras it holds."""

    db: Path
    progress: Progress
    jobs: int | None
    scheduler: str | None


@dataclass(frozen=True)
class Selection:
    """What is asked. Each filter is an attribute too, with its default if it was not given."""

    given: Mapping[str, Any]
    """The filters that were given, by keyword, as they were read. The class is always there."""
    conditions: "Conditions | None"
    """The parsed formulas, or None if no formula has to hold or fail."""
    notes: tuple[str, ...]
    """How anything doubtful was read."""
    most_trivial: int | None = None
    """If it is proved, the most trivial components that an algebra which matches can have."""
    also: tuple[Callable[[System], bool], ...] = ()
    """Further tests of each algebra, which the caller adds to those of the filters."""
    least_size: int = 1
    """No smaller algebra is wanted. Only a search has this, since it chooses its own sizes."""

    def __getattr__(self, name: str) -> Any:
        if name not in FILTERS:
            raise AttributeError(name)
        return self.given.get(name, FILTERS[name].default)

    @property
    def all(self) -> bool:
        """Whether non-linear algebras are included."""
        return bool(self.class_ == "all")

    @property
    def prunes(self) -> bool:
        """Whether the generation itself is narrowed."""
        return any(FILTERS[name].prunes for name in self.given) or self.most_trivial is not None

    @property
    def evaluates(self) -> bool:
        """Whether algebras have to be tried one by one."""
        return bool(self.tests or (self.conditions and self.conditions.sentences))

    @cached_property
    def tests(self) -> list[Callable[[System], bool]]:
        """What is asked of each algebra besides the formulas."""
        own = [test(value) for name, value in self.given.items() if (test := FILTERS[name].test)]
        return [*own, *self.also]

    @property
    def impossible(self) -> bool:
        """Whether the formulas are known to match nothing, so that no algebra need be tried."""
        return bool(self.conditions and self.conditions.impossible)

    @property
    def narrowed_by_default(self) -> bool:
        """Whether --class all would add algebras."""
        return not (self.all or self.shape or (self.lattice and self.lattice.linear))

    @property
    def scope(self) -> str:
        """What an answer has to say where it leaves out the non-linear algebras.

        It is not worded for the audience, because a set that 1.2.0 pickled keeps its `scope`.
        """
        remark = f"This covers only {self.describe()}: add --class all for the others too."
        return remark if self.narrowed_by_default else ""

    def describe(self) -> str:
        """The class in words, such as "the injective linear algebras". Formulas are left out."""
        text = "IBSLs"
        for name, value in self.given.items():
            text = FILTERS[name].phrase(value, text)
        if self.least_size > 1:
            link = "and" if " with " in text else "with"
            text = f"{text} {link} at least {self.least_size} elements"
        return f"the {text}"

    def check_shape(self, sizes: range) -> None:
        """Refuse a shape that has none of these sizes."""
        if self.shape and sum(self.shape) not in sizes:
            raise InputError(
                f"the shape {sizes_text(self.shape)} has size {sum(self.shape)}: ask for that size"
            )

    def fits(self, found: Algebra) -> bool:
        """Whether it passes every filter but the formulas."""
        if found.n < self.least_size:
            return False
        kept = all(FILTERS[name].keeps(value, found) for name, value in self.given.items())
        return kept and all(test(labelling_of(found).system) for test in self.tests)

    def admits(self, found: Algebra) -> bool:
        """Whether it passes every filter, and the formulas too."""
        system = labelling_of(found).system
        return self.fits(found) and (self.conditions is None or self.conditions.match(system))


def _reconcile_class(given: dict[str, Any]) -> list[str]:
    """Check the class against the lattice and the shape, narrow it in place, and return notes."""
    if (lattice := given.get("lattice")) and not lattice.semilattice:
        raise InputError(
            f"--lattice takes a semilattice, and {title_of(lattice)} is not one. Its own "
            f"index lattice is {title_of(lattice.lattice)}"
        )
    if given["class_"] == "all" and "shape" in given:
        given["class_"] = "linear"
        return ["only a linear algebra has a shape, so the non-linear ones are left out"]
    if given["class_"] == "linear" and lattice and not lattice.linear:
        return [
            (
                "this lattice is not a chain, so it is the index lattice of no linear "
                "algebra: add --class all"
            )
        ]
    return []


def _read_filter(declared: FilterSpec, value: Any, db: PathLike | None) -> Any:
    """The value of a filter in the one form that the rest of the program expects."""
    if declared.several:
        return tuple(generator.representative for generator in as_generators(value, db))
    if declared.names_algebras:
        return algebra(value, db=db).representative
    return declared.read(value)


def _read_filters(values: Mapping[str, Any]) -> dict[str, Any]:
    """From a value for every keyword, the filters that are in force."""
    given = {}
    for name, declared in FILTERS.items():
        value = as_list(values[name]) if declared.takes_formulas else values[name]
        if declared.is_flag or declared.takes_formulas:
            in_force = bool(value)
        else:
            # A value of 0 counts, as in trivial=0, and one of the choices is always in force.
            in_force = value is not None or bool(declared.choices)
        if in_force:
            given[name] = _read_filter(declared, value, values["db"])
    return given


def as_read(
    keywords: Mapping[str, Any],
    problem: str | None = None,
    axiom: Formulas = (),
    earlier_reading: bool = False,
) -> tuple[Selection, Resources]:
    """A request just as it was given, before anything is proved about its formulas.

    `problem` is the text of an input file for Mace4. See `Conditions.parse` for the readings.
    """
    unknown = keywords.keys() - DEFAULTS.keys()
    if unknown:
        raise TypeError(f"got an unexpected keyword argument {min(unknown)!r}")
    values = DEFAULTS | dict(keywords)
    check_workers(values["jobs"], values["scheduler"])
    given = _read_filters(values)
    notes = [worded(note) for note in _reconcile_class(given)]

    satisfies, fails, define = (given.get(name, []) for name in ("satisfies", "fails", "define"))
    axioms = as_list(axiom)
    has_conditions = bool(satisfies or fails or axioms or problem is not None)
    conditions = None
    # Definitions alone ask nothing of an algebra, but they are parsed for their errors and notes.
    if has_conditions or define:
        from catalogue.semantics.conditions import Conditions  # It loads the grammar.

        conditions = Conditions.parse(
            satisfies, fails, define, "bochvar" in given, problem, axioms, earlier_reading
        )
        notes += conditions.vocabulary.notes

    selection = Selection(given, conditions if has_conditions else None, tuple(notes))
    db = resolve_path(values["db"])
    return selection, Resources(db, values["progress"], values["jobs"], values["scheduler"])


def request(
    keywords: Mapping[str, Any], problem: str | None = None, axiom: Formulas = ()
) -> tuple[Selection, Resources]:
    """A request in which the formulas that are laws of the class are marked as needing no trial."""
    asked, resources = as_read(keywords, problem, axiom)
    if asked.conditions:
        from catalogue.prover.valid_laws import with_laws  # It loads the solver.

        asked = replace(asked, conditions=with_laws(asked.conditions, asked.bochvar))
    return asked, resources
