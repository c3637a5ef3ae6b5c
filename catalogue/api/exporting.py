"""Algebras as text: rows, or the files of other programs."""

from collections.abc import Iterable, Iterator
from importlib import import_module

from catalogue.api.algebra import Algebra, AlgebrasLike, as_algebras
from catalogue.errors import InputError, quoted
from catalogue.formats import plain, rows
from catalogue.formats.model import Named
from catalogue.linear.shapes import sizes_text

# Each is a module of `catalogue.formats` with a function `write`.
PROGRAM_FORMATS = ("mace4", "uacalc", "gap", "latex")

SUMMARY = ("id", "sizes", "maps", "automorphisms", "linear", "injective")
PROPERTIES = (*SUMMARY, "covers", "n", "boolean", "semilattice", "positive")
OPERATIONS = ("join", "meet", "neg", "zero", "one")


def row_of(algebra: Algebra, columns: Iterable[str]) -> list[object]:
    return [sizes_text(algebra.sizes) if c == "sizes" else getattr(algebra, c) for c in columns]


def for_program(named: Iterable[Named], format: str) -> Iterator[str]:
    text: Iterator[str] = import_module(f"catalogue.formats.{format}").write(named)
    return text


def _in_full(algebras: Iterable[Algebra]) -> Iterator[str]:
    for i, algebra in enumerate(algebras):
        hidden = ("n", "covers") if algebra.linear else ("n",)
        columns = [name for name in (*PROPERTIES, "zero", "one") if name not in hidden]
        yield "\n" if i else ""
        for name, value in zip(columns, row_of(algebra, columns), strict=True):
            yield f"{name:<15}{rows.shown(value)}\n"
        yield from plain.write(algebra._tables)


def as_text(
    algebras: Iterable[Algebra], format: str, columns: tuple[str, ...] = PROPERTIES + OPERATIONS
) -> Iterator[str]:
    if format in PROGRAM_FORMATS:
        return for_program((Named(each.id, each._tables) for each in algebras), format)
    if format not in rows.WRITERS:
        known = ", ".join([*rows.WRITERS, *PROGRAM_FORMATS])
        raise InputError(f"there is no format {quoted(format)}: choose from {known}")
    if format == "table" and "join" in columns:
        return _in_full(algebras)
    return rows.WRITERS[format](columns, (row_of(each, columns) for each in algebras))


def export(algebras: AlgebrasLike, format: str) -> str:
    """Algebras whole, as `table`, `csv`, `json`, `mace4`, `uacalc`, `gap` or `latex`."""
    return "".join(as_text(as_algebras(algebras), format))
