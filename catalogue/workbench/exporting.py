"""Algebras as text: rows, or the files of other programs."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from importlib import import_module
from typing import TYPE_CHECKING, Any

from catalogue.errors import InputError, quoted
from catalogue.formats import quoting
from catalogue.linear.shapes import sizes_text
from catalogue.results import rows
from catalogue.workbench.algebra import Algebra, AlgebrasLike, as_algebras
from catalogue.workbench.core import labelling_of, title_of

if TYPE_CHECKING:
    from catalogue.formats.model import Named

# Each is a module of `catalogue.formats` with a function `write`.
PROGRAM_FORMATS = ("mace4", "uacalc", "gap", "latex")

SUMMARY = ("id", "sizes", "maps", "automorphisms", "linear", "injective")
PROPERTIES = (*SUMMARY, "covers", "n", "boolean", "semilattice", "positive")
OPERATIONS = ("join", "meet", "neg", "zero", "one")
EXTERNAL = ("J0", "J1", "J2")
WHOLE = (*PROPERTIES, *OPERATIONS, "form", "bochvar", *EXTERNAL, "elements")


def _by_name(value: Any, names: Sequence[object]) -> object:
    return names[value] if isinstance(value, int) else rows.Names(_by_name(x, names) for x in value)


def _cell(algebra: Algebra, column: str, spell: Callable[[str], str] | None) -> object:
    if column == "sizes":
        return sizes_text(algebra.sizes)
    names = labelling_of(algebra).names
    if names and spell:
        names = tuple([spell(name) if isinstance(name, str) else name for name in names])
    if column == "elements":
        return names
    if column == "operations":
        added = labelling_of(algebra).added
        return {each.symbol.name: each.nested(names or range(algebra.n)) for each in added}
    value = algebra.external.get(column) if column in EXTERNAL else getattr(algebra, column)
    of_elements = names and value is not None and column in (*OPERATIONS, *EXTERNAL, "positive")
    return _by_name(value, names or ()) if of_elements else value


def row_of(
    algebra: Algebra, columns: Iterable[str], spell: Callable[[str], str] | None = None
) -> list[object]:
    """`spell` writes the names of elements."""
    return [_cell(algebra, column, spell) for column in columns]


def _named(algebra: Algebra, external: bool) -> "Named":
    from catalogue.formats.model import Named

    given = labelling_of(algebra)
    further = (
        {k: v for k, v in algebra.external.items() if k not in algebra.operations}
        if external
        else {}
    )
    return Named(title_of(algebra), given.tables(), given.names, further, given.added)


def _in_full(algebras: Iterable[Algebra], chosen: Sequence[str]) -> Iterator[str]:
    from catalogue.formats import plain

    for i, algebra in enumerate(algebras):
        hidden = ("n", "covers") if algebra.linear else ("n",)
        columns = [name for name in (*PROPERTIES, "zero", "one") if name not in hidden]
        columns += [name for name in ("form", "bochvar") if name in chosen]
        yield "\n" if i else ""
        for name, value in zip(columns, row_of(algebra, columns, quoting.as_cell), strict=True):
            yield f"{name:<15}{rows.shown(value)}".rstrip() + "\n"
        yield from plain.write(_named(algebra, "J2" in chosen))


def as_text(
    algebras: Iterable[Algebra], format: str, columns: Sequence[str] = WHOLE, bochvar: bool = False
) -> Iterator[str]:
    """With `bochvar`, the files of other programs have J0, J1 and J2 too."""
    if format in PROGRAM_FORMATS:
        writer = import_module(f"catalogue.formats.{format}")
        text: Iterator[str] = writer.write(_named(each, bochvar) for each in algebras)
        return text
    if format not in rows.WRITERS:
        known = ", ".join(dict.fromkeys([*rows.WRITERS, *PROGRAM_FORMATS]))
        raise InputError(f"there is no format {quoted(format)}: choose from {known}")
    if format == "table" and "join" in columns:
        return _in_full(algebras, columns)
    if (
        columns is WHOLE
        and (algebras := list(algebras))
        and any(each.operations for each in algebras)
    ):
        columns = (*WHOLE, "operations")
    spell = quoting.as_text if format == "csv" else None
    return rows.WRITERS[format](columns, (row_of(each, columns, spell) for each in algebras))


def only_bochvar(algebra: Algebra) -> Algebra:
    if not algebra.bochvar:
        raise InputError(f"{title_of(algebra)} is no Bochvar algebra, so it has no J0, J1 and J2")
    return algebra


def export(algebras: AlgebrasLike, format: str, *, bochvar: bool = False) -> str:
    """The text of whole algebras, as `table`, `csv`, `json`, `mace4`, `uacalc`, `gap` or `latex`.

    With `bochvar`, the last four have J0, J1 and J2 too, as the first three always do.

    >>> export("WK", "csv")[:13]
    'id,sizes,maps'
    """
    found = as_algebras(algebras)
    return "".join(as_text(map(only_bochvar, found) if bochvar else found, format, WHOLE, bochvar))
