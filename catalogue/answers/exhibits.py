"""The algebra that an answer shows: what it is called, and its tables."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from catalogue.answers.document import Answer, Block, Grid, Line, OperationTables, counted, line
from catalogue.arguments.spelling import listed
from catalogue.ibsl.added import Added, Symbol
from catalogue.ibsl.bochvar import external_operations
from catalogue.ibsl.labelling import Labelling
from catalogue.ibsl.system import System
from catalogue.ibsl.tables import Tables

if TYPE_CHECKING:
    from catalogue.semantics.given_tables import GivenTables

# A longer form is no use to a reader, who would not copy it from a screen.
_LONGEST_FORM = 200


@dataclass(frozen=True)
class Exhibit:
    """An IBSL on its own elements, with the names that it goes by."""

    labelling: Labelling
    id: str | None
    form: str | None
    familiar: str | None
    """Its name in the literature, or as a product of algebras that have one."""
    description: str
    """What it is, such as "the weak Kleene algebra". It is empty where the name says all."""

    @property
    def size(self) -> int:
        return self.labelling.system.size

    @property
    def system(self) -> System:
        """What sentences are evaluated in."""
        return self.labelling.system

    @property
    def added(self) -> Sequence[Added]:
        """The further tables, on the elements of `system`."""
        return self.labelling.inner_added

    @property
    def name(self) -> str:
        """Such as "S2 (ID 2.2)" or "algebra 14.11"."""
        if self.familiar:
            return f"{self.familiar} (ID {self.id})" if self.id else self.familiar
        if self.id:
            return f"algebra {self.id}"
        return f"an algebra of {counted(self.size, 'element')}"

    @property
    def introduction(self) -> str:
        """The name and the description, for the end of a sentence."""
        return f"{self.name}, {self.description}" if self.description else self.name

    def element(self, inner: int) -> str:
        """What a reader is shown for an element of the Płonka sum."""
        return self.labelling.shown[self.labelling.outward[inner]]

    def tables(self, with_external: bool) -> OperationTables:
        """Those of the IBSL, of its added symbols and, if it is asked for, of J2."""
        labelling, added = self.labelling, self.labelling.added
        if with_external and all(table.symbol.name != "J2" for table in added):
            external = labelling.unary(external_operations(self.system)["J2"])
            added = (Added(Symbol("J₂", 1), external), *added)
        return _tables_of(labelling.tables(), added, labelling.shown)


@dataclass(frozen=True)
class TablesExhibit:
    """Tables that are no IBSL. It has as much of an `Exhibit` as `check` and `entails` need."""

    name: str
    system: "GivenTables"
    added: Sequence[Added]
    elements: Sequence[str]

    @property
    def size(self) -> int:
        return self.system.size

    @property
    def introduction(self) -> str:
        return self.name

    def element(self, inner: int) -> str:
        return self.elements[inner]

    def tables(self, with_external: bool) -> OperationTables:
        return _tables_of(self.system, self.added, self.elements)


AnyExhibit = Exhibit | TablesExhibit


class TablesWanted(NamedTuple):
    """Which tables an answer gives."""

    largest_size: int
    """A larger algebra is shown without its tables."""
    with_external: bool = False
    """Whether J2 is among them, because the question is about Bochvar algebras."""


def how_to_name_it(exhibit: Exhibit) -> list[Block]:
    """An algebra with no ID and no familiar name can be asked for again only by its form."""
    if exhibit.id or exhibit.familiar:
        return []
    if exhibit.form and len(exhibit.form) <= _LONGEST_FORM:
        return [line(f"It has no ID. Its form, which serves as its name, is {exhibit.form}.")]
    return [line("It has no ID.")]


def added_symbols(exhibit: AnyExhibit) -> Line:
    """What the name of an expansion leaves out, as a phrase that follows that name."""
    if isinstance(exhibit, TablesExhibit):  # Its name is that of its file, which has them all.
        return ()
    names = [table.symbol.name for table in exhibit.added]
    return line(f", expanded by {listed(names)}") if names else ()


def with_tables(
    label: str, blocks: Sequence[Block], exhibit: AnyExhibit, wanted: TablesWanted, advice: str
) -> Answer:
    """An answer that ends in the tables or, if they are too large, in advice on getting them."""
    if exhibit.size <= wanted.largest_size:
        return Answer(label, tuple(blocks), exhibit.tables(wanted.with_external))
    return Answer(label, (*blocks, line(advice)) if advice else tuple(blocks))


def _tables_of(
    given: "Tables | GivenTables", added: Sequence[Added], names: Sequence[str]
) -> OperationTables:
    """A constant whose value is called just as it is, as in WK, is left out."""
    grids = []
    for symbol, square in (("∨", given.join), ("∧", given.meet)):
        if square:
            grids.append(Grid(symbol, [[names[x] for x in row] for row in square], is_binary=True))
    if given.neg:
        grids.append(Grid("¬", [[names[x]] for x in given.neg], is_binary=False))
    constants = [
        (symbol, names[value])
        for symbol, value in (("0", given.zero), ("1", given.one))
        if value is not None and names[value] != symbol
    ]
    for table in added:
        if table.symbol.arity:
            grids.append(_added_grid(table, names))
        else:
            constants.append((table.symbol.name, _entries(table, names)[0]))
    return OperationTables(names, grids, constants)


def _entries(table: Added, names: Sequence[str]) -> list[str]:
    if table.symbol.relation:
        return ["yes" if holds else "no" for holds in table.values]
    return [names[x] for x in table.values]


def _added_grid(table: Added, names: Sequence[str]) -> Grid:
    is_binary = table.symbol.arity == 2
    entries, length = _entries(table, names), len(names) if is_binary else 1
    rows = [entries[start : start + length] for start in range(0, len(entries), length)]
    return Grid(table.symbol.name, rows, is_binary)
