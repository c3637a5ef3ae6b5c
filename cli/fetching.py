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
    ids: Annotated[
        list[str], Argument(metavar="A...", help=f"Give each algebra as {options.NAMES}.")
    ],
    bochvar: Annotated[
        bool,
        Option(
            "--bochvar",
            help="Include the operations J0, J1 and J2 of a Bochvar algebra in the formats for "
            "other programs.",
        ),
    ] = False,
    tables: Annotated[
        bool, Option("--tables", help="This changes nothing, because the tables are always shown.")
    ] = False,
    *,
    keeping: Source,
    format: options.AlgebraAnswerFormat = "table",
    output: options.Output = None,
) -> None:
    """Describe algebras, and print their operation tables.

    Example: catalogue show 14.11 "WK x B2"

    The ID 14.11 names the 11th algebra of size 14. To write the algebras for a paper or for another
    program, give --format.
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
    """List the algebras of some sizes, in the order of their IDs.

    Example: catalogue list 14 --shape 4-8-2

    Only the linear algebras are listed, unless you add --all. Each row is printed as soon as it is
    found, so you can read the start of a very long list.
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
    seed: Annotated[
        int | None,
        Option(
            metavar="S", help="Make the choice repeatable: the same seed gives the same algebras."
        ),
    ] = None,
    count: Annotated[
        int,
        Option(metavar="K", min=1, help="Choose this many algebras, independently of one another."),
    ] = 1,
    *,
    filters: Filters,
    tables: options.Tables = False,
    format: options.AlgebraAnswerFormat = "table",
    output: options.Output = None,
) -> None:
    """Choose an algebra at random.

    Example: catalogue random 200 --seed 1

    Every isomorphism class has exactly the same chance. Only linear algebras are chosen, unless you
    add --all. The exit status is 1 if no algebra passes the filters.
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
