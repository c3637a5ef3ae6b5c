"""The commands that print algebras: `show`, `list` and `random`.

`workbench/exporting.py` writes the algebras in each format. This module chooses the columns.
"""

from collections.abc import Iterable, Iterator
from typing import Annotated

import typer
from typer import Argument, Option

import catalogue

from . import options
from .groups import Filters, Source, prunes
from .meter import Meter
from .output import emit, note, note_familiar, print_count


def columns(filters: Filters, first: tuple[str, ...], tables: bool, *last: str) -> tuple[str, ...]:
    """The columns of a list: `first`, the operations if `tables` are wanted, and `last`.

    Those that the filters call for come at the end, so that they move no other column.
    """
    from catalogue.workbench.exporting import EXTERNAL, OPERATIONS

    names = list(first)
    if tables:
        names += OPERATIONS
    names += last
    if prunes(filters):  # An algebra that has no ID is known by its form.
        names.append("form")
    if tables and filters["bochvar"]:
        names += EXTERNAL
    return tuple(names)


def _text(
    found: "Iterable[catalogue.Algebra]", filters: Filters, tables: bool, format: str
) -> Iterator[str]:
    from catalogue.workbench.exporting import SUMMARY, as_text

    # The index lattice of a linear algebra is a chain, so its covers say nothing.
    first = (*SUMMARY, "covers") if filters["class_"] == "all" else SUMMARY
    return as_text(found, format, columns(filters, first, tables), filters["bochvar"])


def show(
    ids: Annotated[list[str], Argument(metavar="A...", help=f"Algebras, each {options.NAMES}.")],
    bochvar: Annotated[
        bool, Option("--bochvar", help="Give other programs J0, J1 and J2 too.")
    ] = False,
    tables: Annotated[bool, Option("--tables", help="The tables are shown in any case.")] = False,
    *,
    keeping: Source,
    format: options.AlgebraAnswerFormat = "table",
    output: options.Output = None,
) -> None:
    """Show algebras whole, with their operation tables.

    Example: catalogue show 14.11 "WK x B2"
    """
    from catalogue.workbench.core import why_no_id
    from catalogue.workbench.exporting import as_text, only_bochvar

    found = [keeping.algebra(name, among=len(ids)) for name in ids]
    shown = list(map(only_bochvar, found)) if bochvar else found
    emit(as_text(shown, format, bochvar=bochvar), output)
    note(*dict.fromkeys(map(why_no_id, found)))
    note_familiar(
        algebra for algebra, name in zip(found, ids, strict=True) if name != algebra.familiar
    )


def list_(
    sizes: options.SizesOrShape = None,
    *,
    filters: Filters,
    count: options.Count = False,
    tables: options.Tables = False,
    format: options.AlgebraAnswerFormat = "table",
    output: options.Output = None,
) -> None:
    """List algebras in the order of their IDs, as they are needed.

    Example: catalogue list 14 --shape 4-8-2
    """
    with Meter(bar=count or output is not None) as meter:
        found = catalogue.algebras(
            options.sizes_or_shape(sizes, filters["shape"]), progress=meter, **filters
        )
        note(*found.notes)
        if count:
            print_count(found, format, output)
            was_read_to_the_end = True
        else:
            was_read_to_the_end = emit(_text(iter(found), filters, tables, format), output)
    if was_read_to_the_end:
        note(found.scope)


def random(
    sizes: options.SizesOrShape = None,
    seed: Annotated[int | None, Option(metavar="S", help="Makes the choice repeatable.")] = None,
    count: Annotated[int, Option(metavar="K", min=1, help="How many independent draws.")] = 1,
    *,
    filters: Filters,
    tables: options.Tables = False,
    format: options.AlgebraAnswerFormat = "table",
    output: options.Output = None,
) -> None:
    """Pick an algebra, exactly uniformly over isomorphism classes.

    Example: catalogue random 200 --seed 1
    """
    from itertools import chain
    from random import Random

    generator = Random(seed)
    with Meter(bar=False) as meter:
        found = catalogue.algebras(
            options.sizes_or_shape(sizes, filters["shape"]), progress=meter, **filters
        )
        note(*found.notes)
        try:
            first = found.random(generator)
        except IndexError:
            emit(_text([], filters, tables, format), output)
            note("No algebra matches.", found.scope)
            raise typer.Exit(1) from None
        drawn = chain([first], (found.random(generator) for _ in range(count - 1)))
        was_read_to_the_end = emit(_text(drawn, filters, tables, format), output)
    if was_read_to_the_end:
        note(found.scope)
