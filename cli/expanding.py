"""The command that adds operations."""

from itertools import chain
from typing import Annotated

import typer
from typer import Argument, Option

import catalogue
from catalogue.errors import InputError
from catalogue.results.rows import WRITERS

from . import options
from .groups import Filters, Source
from .meter import Meter
from .output import emit, emit_rows, note
from .structure import Count


def expansions(
    algebra: Annotated[
        str | None,
        Argument(metavar="A", help=f"Unless --size is given, the algebra: {options.NAMES}."),
    ] = None,
    file: Annotated[
        str | None, Argument(metavar="FILE", help="An input file for Mace4, with further axioms.")
    ] = None,
    size: Annotated[
        str | None,
        Option(metavar="RANGE", help="Expand every algebra of these sizes, such as 1..6."),
    ] = None,
    axiom: options.Axiom = None,
    count: Count = False,
    *,
    class_: str = "all",
    filters: Filters,
    source: Source,
    tables: options.Tables = False,
    format: options.AlgebraFormat = "table",
    output: options.Output = None,
) -> None:
    """List the ways to add constants, operations or relations that satisfy axioms.

    Example: catalogue expansions --size 1..4 --axiom "f(x ^ y) = f(x) ^ f(y)" --count
    """
    from catalogue.workbench.core import labelling_of
    from catalogue.workbench.exporting import OPERATIONS, as_text

    if size is not None and file is None and algebra is not None and options.is_file(algebra):
        algebra, file = None, algebra
    if count and format not in WRITERS:
        raise InputError(f"a count is no algebra, so it has no format {format}")
    one = None if algebra is None else source.algebra(algebra)
    with Meter(bar=count or output is not None) as meter:
        problem = None if file is None else source.file(file)
        found = catalogue.expansions(
            one, axiom or (), size=size, file=problem, progress=meter, **filters
        )
        note(*found.notes)
        if count:
            some = sum(found.counts.values())
            rows = [[some]] if one else found.counts.items()
            emit_rows(("n", "count")[bool(one) :], rows, format, output)
        else:
            some = int((first := next(members := iter(found), None)) is not None)
            # A form stands for the tables only on the representative's own elements.
            own = bool(one and (labelling_of(one).order or labelling_of(one).names)) and format in (
                "csv",
                "json",
            )
            columns = ("id", "form", "operations", *(*OPERATIONS, "elements") * (tables or own))
            emit(as_text(chain([first] if first else [], members), format, columns), output)
    note("There are none." * (not some), found.scope)
    raise typer.Exit(not some)
