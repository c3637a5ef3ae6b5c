"""The commands that give algebras."""

import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Annotated, Literal

import typer
from typer import Argument, Option

import catalogue
from catalogue.errors import InputError
from catalogue.sets.filters import FILTERS

from . import options
from .groups import Filters, Source, prunes
from .meter import Meter
from .output import emit, emit_bytes, note, note_familiar


def columns(filters: Filters, first: tuple[str, ...], tables: bool, *last: str) -> tuple[str, ...]:
    """What the filters add comes after the rest."""
    from catalogue.workbench.exporting import EXTERNAL, OPERATIONS

    added = ("form",) * prunes(filters) + EXTERNAL * (tables and filters["bochvar"])
    return first + OPERATIONS * tables + last + added


def _text(
    found: "Iterable[catalogue.Algebra]", filters: Filters, tables: bool, format: str
) -> Iterator[str]:
    from catalogue.workbench.exporting import SUMMARY, as_text

    first = SUMMARY + ("covers",) * (filters["class_"] == "all")
    return as_text(found, format, columns(filters, first, tables), filters["bochvar"])


def show(
    ids: Annotated[list[str], Argument(metavar="A...", help=f"Algebras, each {options.NAMES}.")],
    bochvar: Annotated[
        bool, Option("--bochvar", help="Give other programs J0, J1 and J2 too.")
    ] = False,
    *,
    keeping: Source,
    format: options.AlgebraFormat = "table",
    output: options.Output = None,
) -> None:
    """Show algebras whole, with their operation tables.

    Example: catalogue show 14.11 "WK x B2"
    """
    from catalogue.workbench.core import why_no_id
    from catalogue.workbench.exporting import as_text, only_bochvar

    found = [keeping.algebra(each, len(ids)) for each in ids]
    emit(
        as_text(list(map(only_bochvar, found)) if bochvar else found, format, bochvar=bochvar),
        output,
    )
    note(*dict.fromkeys(map(why_no_id, found)))
    note_familiar(a for a, text in zip(found, ids, strict=True) if text != a.familiar)


def list_(
    sizes: options.SizesOrShape = None,
    *,
    filters: Filters,
    tables: options.Tables = False,
    format: options.AlgebraFormat = "table",
    output: options.Output = None,
) -> None:
    """List algebras in the order of their IDs, as they are needed.

    Example: catalogue list 14 --shape 4-8-2
    """
    with Meter(bar=output is not None) as meter:
        found = catalogue.algebras(
            options.sizes_or_shape(sizes, filters["shape"]), progress=meter, **filters
        )
        note(*found.notes)
        whole = emit(_text(iter(found), filters, tables, format), output)
    note(found.scope * whole)


def random(
    sizes: options.SizesOrShape = None,
    seed: Annotated[int | None, Option(metavar="S", help="Makes the choice repeatable.")] = None,
    count: Annotated[int, Option(metavar="K", min=1, help="How many independent draws.")] = 1,
    *,
    filters: Filters,
    tables: options.Tables = False,
    format: options.AlgebraFormat = "table",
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
        whole = emit(_text(drawn, filters, tables, format), output)
    note(found.scope * whole)


def draw(
    ids: Annotated[
        list[str],
        Argument(
            metavar="A...", help="Algebras as for show, files with several, or sizes such as 6."
        ),
    ],
    output: Annotated[
        Path | None,
        Option("--output", "-o", metavar="FILE", help="An .svg, .png, .pdf, .tex or .dot file."),
    ] = None,
    plonka: Annotated[
        bool, Option("--plonka", help="Draw the Płonka picture, even if it is a tangle.")
    ] = False,
    dual: Annotated[bool, Option("--dual", help="Draw the forest of atoms.")] = False,
    order: Annotated[bool, Option("--order", help="Draw the Hasse diagram of the join.")] = False,
    subalgebras: Annotated[bool, Option("--subalgebras", help="Draw their lattice.")] = False,
    congruences: Annotated[bool, Option("--congruences", help="Draw their lattice.")] = False,
    labels: Annotated[bool, Option("--labels", help="Name the elements, atoms or blocks.")] = False,
    captions: Annotated[bool, Option(help="Put the ID and shape under each picture.")] = True,
    legend: Annotated[
        bool, Option(help="Explain the lines of a Płonka picture, under the captions.")
    ] = True,
    *,
    filters: Filters,
    keeping: Source,
    format: Annotated[
        Literal["svg", "png", "pdf", "tikz", "dot"] | None,
        Option("--format", help="Overrides the suffix; without -o, prints the picture."),
    ] = None,
) -> None:
    """Draw algebras: by default, with shaded components and dotted homomorphisms.

    Example: catalogue draw 14.11 14.12 -o pair.svg
    """
    from catalogue.arguments.sizes import is_sizes
    from catalogue.workbench.subjects import subjects

    narrowing = [name for name, each in FILTERS.items() if filters[name] != each.default]
    if set(narrowing) - {"class_"} and not all(map(is_sizes, ids)):
        raise InputError("filters choose among the algebras of sizes: give only sizes with them")
    notes: dict[str, None] = {}
    roles = keeping.roles._replace(shared=len(ids) > 1)
    shows_symbols = not (dual or subalgebras or congruences)

    def chosen() -> "Iterator[catalogue.Algebra]":
        for text in ids:
            if is_sizes(text):
                yield from (found := catalogue.algebras(text, **filters))
                notes.update(dict.fromkeys([*found.notes, found.scope]))
            else:
                yield from subjects(keeping.file(text), keeping.db, roles, shows_symbols)

    if output is None and (format is None or (format in ("png", "pdf") and sys.stdout.isatty())):
        raise InputError("give a file with -o, such as -o picture.svg")
    picture = catalogue.draw(
        chosen(),
        output,
        format=format,
        dual=dual,
        labels=labels,
        captions=captions,
        legend=legend,
        order=order,
        subalgebras=subalgebras,
        congruences=congruences,
        plonka=plonka,
    )
    note(*picture.notes)
    if output is None:
        emit_bytes([picture.data], None)
    note(*notes)
