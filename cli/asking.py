"""The commands that answer questions in logic."""

from typing import Annotated, Literal

import typer
from typer import Argument, Option

import catalogue

from . import options
from .meter import Meter
from .output import emit, emit_records, emit_rows, note


def search(
    up_to: Annotated[int, Option(metavar="N", help="The largest size to try.")],
    file: Annotated[
        str | None, Argument(metavar="FILE", help="An input file for Mace4; - is standard input.")
    ] = None,
    satisfies: options.Satisfies = None,
    fails: options.Fails = None,
    class_: options.Class = "linear",
    injective: options.Injective = False,
    shape: options.Shape = None,
    tables: options.Tables = False,
    db: options.Db = None,
    format: options.AlgebraFormat = "table",
    output: options.Output = None,
) -> None:
    """Find the smallest algebra that satisfies some formulas and fails others.

    Example: catalogue search --up-to 12 --fails "x v (x ^ y) = x"
    """
    from catalogue.api.exporting import OPERATIONS, PROGRAM_FORMATS, as_text, row_of

    filters = options.filters(class_, injective, shape, satisfies, fails, db)
    with Meter() as meter:
        source = None if file is None else options.source(file, output)
        result = catalogue.search(up_to, file=source, progress=meter, **filters)
    note(*result.notes)
    found = [result.algebra] if result.algebra else []
    if format in PROGRAM_FORMATS or (tables and format == "table"):
        emit(as_text(found, format), output)
        if result.witness:
            note("Witness: " + ", ".join(f"{name} = {x}" for name, x in result.witness.items()))
    elif found or format != "table" or output:
        columns = ("id", "sizes", *(OPERATIONS if tables else ()))
        rows = [[*row_of(each, columns), result.witness] for each in found]
        emit_rows((*columns, "witness"), rows, format, output)
    note(result.conclusion)
    if not found:
        raise typer.Exit(1)


def entails(
    conclusion: Annotated[str, Argument(metavar="F", help="The conclusion.")],
    premise: Annotated[
        list[str] | None, Option(metavar="F", help="A premise. May be repeated.")
    ] = None,
    logic: Annotated[Literal["pwk", "classical", "bochvar"], Option(help="Which logic.")] = "pwk",
    format: options.Format = "table",
    output: options.Output = None,
) -> None:
    """Decide consequence in paraconsistent weak Kleene logic.

    Example: catalogue entails --premise p --premise "p -> q" q
    """
    result = catalogue.entails(premise or (), conclusion, logic=logic)
    note(*result.notes)
    columns = ("logic", "valid", "countermodel", *(("premises_used",) if logic == "pwk" else ()))
    emit_records(columns, [result], format, output)
    if not result:
        raise typer.Exit(1)
