"""The command that adds operations."""

from itertools import chain, islice
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

import catalogue
from catalogue.arguments.spelling import looks_like_a_formula
from catalogue.errors import InputError
from catalogue.results.rows import WRITERS

from . import options
from .groups import Filters, Source
from .meter import Meter
from .output import emit, emit_rows, note


def _is_file_or_axiom(argument: str) -> bool:
    return options.is_file(argument) or looks_like_a_formula(argument)


def expansions(
    algebra: Annotated[
        str | None,
        Argument(metavar="A", help=f"Give --size, or give one algebra as {options.NAMES}."),
    ] = None,
    file: Annotated[
        list[str] | None,
        Argument(
            metavar="F...", help="Give the axioms, or an input file for Mace4 that contains them."
        ),
    ] = None,
    size: Annotated[
        str | None,
        Option(metavar="RANGE", help="Expand every algebra of these sizes, such as 1..6."),
    ] = None,
    axiom: options.Axiom = None,
    count: options.Count = False,
    seconds: options.Seconds = None,
    *,
    class_: str = "all",
    filters: Filters,
    source: Source,
    tables: options.Tables = False,
    format: options.AlgebraAnswerFormat = "table",
    output: options.Output = None,
) -> None:
    """List the ways to add constants, operations or relations that satisfy axioms.

    Example: catalogue expansions --size 1..4 --axiom "f(x ^ y) = f(x) ^ f(y)" --count

    Isomorphic expansions are listed only once. The exit status is 1 if there are none.
    """
    arguments = file or []
    # With --size there is no algebra to give, so the first argument is one of the others.
    if size is not None and algebra is not None and _is_file_or_axiom(algebra):
        arguments = [algebra, *arguments]
        algebra = None
    axioms, name = options.formulas_and_file(arguments)
    if count and format not in (*WRITERS, "text"):
        raise InputError(f"the format {format} is for algebras, and --count prints a number")
    one = None if algebra is None else source.algebra(algebra)
    with Meter(bar=count or output is not None) as meter:
        problem = None if name is None else source.file(name)
        found = catalogue.expansions(
            one,
            [*axioms, *(axiom or ())],
            size=size,
            file=problem,
            seconds=seconds,
            progress=meter,
            **filters,
        )
        note(*found.notes)
        if count:
            has_any = _print_counts(found, one, format, output)
        else:
            has_any = _print_expansions(found, one, tables, format, output)
    if not has_any:
        note("There are none.")
    note(found.scope)
    raise typer.Exit(0 if has_any else 1)


def _print_counts(
    found: "catalogue.Expansions", one: "catalogue.Algebra | None", format: str, output: Path | None
) -> bool:
    """A row for each size, or the count alone for one algebra. Returns whether there are any."""
    total = sum(found.counts.values())
    if one:
        emit_rows(("count",), [[total]], format, output)
    else:
        emit_rows(("n", "count"), found.counts.items(), format, output)
    return total > 0


def _print_expansions(
    found: "catalogue.Expansions",
    one: "catalogue.Algebra | None",
    tables: bool,
    format: str,
    output: Path | None,
) -> bool:
    """Print them as they are made. Returns whether there are any."""
    from catalogue.workbench.core import labelling_of
    from catalogue.workbench.exporting import OPERATIONS, as_text

    members = iter(found)
    first = list(islice(members, 1))
    columns: tuple[str, ...] = ("id", "form", "operations")
    # A form stands for the tables only on the representative's own elements. So a file of the
    # expansions of an algebra with other elements needs the tables, to be read back.
    has_own_elements = one is not None and bool(labelling_of(one).order or labelling_of(one).names)
    if tables or (has_own_elements and format in ("csv", "json")):
        columns += (*OPERATIONS, "elements")
    emit(as_text(chain(first, members), format, columns), output)
    return bool(first)
