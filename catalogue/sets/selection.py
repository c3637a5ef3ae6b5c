"""What is asked, as one value, and how it is run, as another."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from catalogue.arguments.sizes import Formulas
from catalogue.arguments.spelling import as_list
from catalogue.errors import InputError
from catalogue.files import PathLike, resolve_path
from catalogue.ibsl.system import System
from catalogue.linear.shapes import sizes_text
from catalogue.progress import Progress
from catalogue.sets.filters import DEFAULTS, FILTERS, Filter
from catalogue.workbench.algebra import Algebra, algebra, as_generators
from catalogue.workbench.core import labelling_of, title_of
from catalogue.workers.choosing import check_workers

if TYPE_CHECKING:
    from catalogue.semantics.conditions import Conditions


class Resources(NamedTuple):
    db: Path
    progress: Progress
    jobs: int | None
    scheduler: str | None


@dataclass(frozen=True)
class Selection:
    """Each filter is an attribute too, which is None where it is not given."""

    given: Mapping[str, Any]
    conditions: "Conditions | None"
    notes: tuple[str, ...]
    most_trivial: int | None = None
    """What the formulas are known to allow, of trivial components."""
    also: tuple[Callable[[System], bool], ...] = ()
    """Further tests of each algebra."""

    def __getattr__(self, name: str) -> Any:
        if name not in FILTERS:
            raise AttributeError(name)
        return self.given.get(name, FILTERS[name].default)

    @property
    def all(self) -> bool:
        return bool(self.class_ == "all")

    @property
    def prunes(self) -> bool:
        return any(FILTERS[name].prunes for name in self.given) or self.most_trivial is not None

    @property
    def evaluates(self) -> bool:
        """Whether algebras have to be tried one by one."""
        return bool(self.tests or (self.conditions and self.conditions.sentences))

    @cached_property
    def tests(self) -> list[Callable[[System], bool]]:
        own = [test(value) for name, value in self.given.items() if (test := FILTERS[name].test)]
        return [*own, *self.also]

    @property
    def impossible(self) -> bool:
        return bool(self.conditions and self.conditions.impossible)

    @property
    def narrowed_by_default(self) -> bool:
        """Whether --class all would add algebras."""
        return not (self.all or self.shape or (self.lattice and self.lattice.linear))

    @property
    def scope(self) -> str:
        """What an answer has to say where it leaves out the non-linear algebras."""
        remark = f"This covers only {self.describe()}: add --class all for the others too."
        return remark if self.narrowed_by_default else ""

    def describe(self) -> str:
        text = "IBSLs"
        for name, value in self.given.items():
            text = FILTERS[name].phrase(value, text)
        return f"the {text}"

    def check_shape(self, sizes: range) -> None:
        if self.shape and sum(self.shape) not in sizes:
            raise InputError(
                f"the shape {sizes_text(self.shape)} has size {sum(self.shape)}: ask for that size"
            )

    def fits(self, found: Algebra) -> bool:
        """Whether it passes every filter but the formulas."""
        kept = all(FILTERS[name].keeps(value, found) for name, value in self.given.items())
        return kept and all(test(labelling_of(found).system) for test in self.tests)

    def admits(self, found: Algebra) -> bool:
        system = labelling_of(found).system
        return self.fits(found) and (self.conditions is None or self.conditions.match(system))


def _class_notes(given: dict[str, Any]) -> list[str]:
    if (lattice := given.get("lattice")) and not lattice.semilattice:
        raise InputError(
            f"--lattice takes a semilattice, and {title_of(lattice)} is none: its own index "
            f"lattice is {title_of(lattice.lattice)}"
        )
    if given["class_"] == "all" and "shape" in given:
        given["class_"] = "linear"
        return ["only a linear algebra has a shape, so the non-linear ones are left out"]
    if given["class_"] == "linear" and lattice and not lattice.linear:
        return ["this lattice is no chain, so no linear algebra has it: add --class all"]
    return []


def _read_filter(declared: Filter, value: Any, db: PathLike | None) -> Any:
    """The value of a filter in the one form that the rest of the program expects."""
    if declared.several:
        return tuple(generator.representative for generator in as_generators(value, db))
    if declared.names_algebras:
        return algebra(value, db=db).representative
    return declared.read(value)


def as_read(
    keywords: Mapping[str, Any],
    problem: str | None = None,
    axiom: Formulas = (),
    earlier_reading: bool = False,
) -> tuple[Selection, Resources]:
    """`problem` is the text of an input file for Mace4. See `Conditions.parse` for the readings."""
    for name in keywords.keys() - DEFAULTS.keys():
        raise TypeError(f"got an unexpected keyword argument {name!r}")
    values, given = DEFAULTS | dict(keywords), {}
    check_workers(values["jobs"], values["scheduler"])
    for name, each in FILTERS.items():
        value: Any = as_list(values[name]) if each.default == () else values[name]
        if (value is not None) if each.default is None else (value or each.choices):
            given[name] = _read_filter(each, value, values["db"])
    notes, conditions = _class_notes(given), None
    satisfies, fails, define = (given.get(name, []) for name in ("satisfies", "fails", "define"))
    axioms = as_list(axiom)
    if satisfies or fails or define or axioms or problem is not None:
        from catalogue.semantics.conditions import Conditions

        conditions = Conditions.parse(
            satisfies, fails, define, "bochvar" in given, problem, axioms, earlier_reading
        )
        notes += conditions.vocabulary.notes
    asks = satisfies or fails or axioms or problem is not None
    return Selection(given, conditions if asks else None, tuple(notes)), Resources(
        resolve_path(values["db"]), values["progress"], values["jobs"], values["scheduler"]
    )


def request(
    keywords: Mapping[str, Any], problem: str | None = None, axiom: Formulas = ()
) -> tuple[Selection, Resources]:
    """As read, but with the laws among the formulas settled."""
    asked, resources = as_read(keywords, problem, axiom)
    if asked.conditions:
        from catalogue.prover.valid_laws import with_laws  # It loads the solver.

        asked = replace(asked, conditions=with_laws(asked.conditions, asked.bochvar))
    return asked, resources
