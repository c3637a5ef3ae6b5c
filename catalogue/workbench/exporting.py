"""Algebras as text: as rows, in full for a person, or as the files of other programs.

An algebra has more columns here than in its usual row: its tables, J0, J1 and J2, and its elements.
In those columns, an algebra that came with names has the names in the stead of places.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from importlib import import_module
from typing import TYPE_CHECKING

from catalogue.errors import InputError, quoted
from catalogue.formats import quoting
from catalogue.ibsl.labelling import Label
from catalogue.results import rows
from catalogue.results.cells import by_name, cell
from catalogue.workbench.algebra import Algebra, AlgebrasLike, algebra_of, as_algebras
from catalogue.workbench.core import core_of, labelling_of, title_of

if TYPE_CHECKING:
    from catalogue.formats.model import Named

# Each is a module of `catalogue.formats` with a function `write`.
PROGRAM_FORMATS = ("mace4", "uacalc", "gap", "latex")

SUMMARY = ("id", "sizes", "maps", "automorphisms", "linear", "injective")
PROPERTIES = (*SUMMARY, "covers", "n", "boolean", "semilattice", "positive")
OPERATIONS = ("join", "meet", "neg", "zero", "one")
EXTERNAL = ("J0", "J1", "J2")
WHOLE = (*PROPERTIES, *OPERATIONS, "form", "bochvar", *EXTERNAL, "elements")
_COLUMNS_OF_ELEMENTS = {*OPERATIONS, *EXTERNAL, "positive"}
_LABEL_WIDTH = 15

Spelling = Callable[[str], str]
"""How a format writes the name of an element, so that it is read back as that name."""


def _spelled_names(algebra: Algebra, spell: Spelling | None) -> tuple[Label, ...] | None:
    names = labelling_of(algebra).names
    if not (names and spell):
        return names
    return tuple([spell(name) if isinstance(name, str) else name for name in names])


def _algebra_cell(algebra: Algebra, column: str, names: tuple[Label, ...] | None) -> object:
    if column == "elements":
        return names
    if column == "operations":
        added = labelling_of(algebra).added
        return {table.symbol.name: table.nested(names or range(algebra.n)) for table in added}
    value = algebra.external.get(column) if column in EXTERNAL else getattr(algebra, column)
    if names and value is not None and column in _COLUMNS_OF_ELEMENTS:
        return by_name(value, names)
    return cell(column, value)


def row_of(algebra: Algebra, columns: Iterable[str], spell: Spelling | None = None) -> list[object]:
    """The cells of an algebra in any of the columns of `WHOLE`, and in `operations`."""
    names = _spelled_names(algebra, spell)
    return [_algebra_cell(algebra, column, names) for column in columns]


def _for_writer(algebra: Algebra, with_external: bool) -> "Named":
    """An algebra as the writers in `formats` take it."""
    from catalogue.formats.model import Named

    labelling = labelling_of(algebra)
    external = {}
    if with_external:
        # A J that was kept is among the added tables already.
        kept = algebra.operations
        external = {name: row for name, row in algebra.external.items() if name not in kept}
    return Named(title_of(algebra), labelling.tables(), labelling.names, external, labelling.added)


def _in_full(algebras: Iterable[Algebra], chosen: Sequence[str]) -> Iterator[str]:
    """Each algebra as a line for each property, and then its tables."""
    from catalogue.formats import plain

    for position, algebra in enumerate(algebras):
        if position > 0:
            yield "\n"
        hidden = ("n", "covers") if algebra.linear else ("n",)
        columns = [name for name in (*PROPERTIES, "zero", "one") if name not in hidden]
        columns += [name for name in ("form", "bochvar") if name in chosen]
        for name, value in zip(columns, row_of(algebra, columns, quoting.as_cell), strict=True):
            yield f"{name:<{_LABEL_WIDTH}}{rows.shown(value)}".rstrip() + "\n"
        yield from plain.write(_for_writer(algebra, with_external="J2" in chosen))


def _in_shown_names(algebra: Algebra) -> Algebra:
    """The same algebra, with its elements called as sentences and pictures call them."""
    return algebra_of(core_of(algebra).with_names(labelling_of(algebra).shown))


def as_text(
    algebras: Iterable[Algebra], format: str, columns: Sequence[str] = WHOLE, bochvar: bool = False
) -> Iterator[str]:
    """Algebras in a format, piece by piece. `columns` is for the formats that have rows.

    With `bochvar`, the files of other programs have J0, J1 and J2 too. The format "text" is
    "table" for a terminal, in which no element is a bare numeral.
    """
    if format == "text":
        format = "table"
        if "join" in columns or "operations" in columns:
            algebras = map(_in_shown_names, algebras)
    if format in PROGRAM_FORMATS:
        writer = import_module(f"catalogue.formats.{format}")
        text: Iterator[str] = writer.write(_for_writer(algebra, bochvar) for algebra in algebras)
        return text
    if format not in rows.WRITERS:
        known = ", ".join(dict.fromkeys([*rows.WRITERS, *PROGRAM_FORMATS]))
        raise InputError(f"there is no format {quoted(format)}: choose from {known}")
    if format == "table" and "join" in columns:  # A table does not fit in a cell.
        return _in_full(algebras, columns)
    if columns is WHOLE:
        # Only expansions need a column for added symbols, so the heading waits for all the rows.
        algebras = list(algebras)
        if any(algebra.operations for algebra in algebras):
            columns = (*WHOLE, "operations")
    spell = quoting.as_text if format == "csv" else None
    return rows.WRITERS[format](columns, (row_of(algebra, columns, spell) for algebra in algebras))


def only_bochvar(algebra: Algebra) -> Algebra:
    """The algebra itself, or an error if it is no Bochvar algebra."""
    if not algebra.bochvar:
        raise InputError(
            f"{title_of(algebra)} is no Bochvar algebra, so it does not have the "
            "operations J0, J1 and J2"
        )
    return algebra


def export(algebras: AlgebrasLike, format: str, *, bochvar: bool = False) -> str:
    """Return the text of a file that holds some algebras with their operation tables.

    >>> export("WK", "csv")[:13]
    'id,sizes,maps'

    - `algebras` is an algebra, a name of one, or a list of these.
    - `format` is `table`, `csv`, `json`, `mace4`, `uacalc`, `gap` or `latex`.
    - `bochvar=True` adds the operations J0, J1 and J2 of a Bochvar algebra to the last four
      formats. The first three formats include them anyway.

    With `bochvar=True`, an algebra that is not a Bochvar algebra raises `InputError`.
    """
    found = as_algebras(algebras)
    return "".join(as_text(map(only_bochvar, found) if bochvar else found, format, WHOLE, bochvar))
