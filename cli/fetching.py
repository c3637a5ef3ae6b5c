"""The commands that give algebras."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Literal

import typer
from typer import Argument, Option

import catalogue
from catalogue.errors import InputError

from . import options
from .meter import Meter
from .output import emit, emit_bytes, note


def _columns(class_: str, tables: bool) -> tuple[str, ...]:
    from catalogue.api.exporting import OPERATIONS, SUMMARY

    return SUMMARY + (("covers",) if class_ == "all" else ()) + (OPERATIONS if tables else ())


def show(
    ids: Annotated[list[str], Argument(metavar="ID...", help="IDs such as 14.11.")],
    db: options.Db = None,
    format: options.AlgebraFormat = "table",
    output: options.Output = None,
) -> None:
    """Show algebras whole, with their operation tables.

    Example: catalogue show 14.11
    """
    from catalogue.api.exporting import as_text

    emit(as_text([catalogue.algebra(each, db=db) for each in ids], format), output)


def list_(
    sizes: options.SizesOrShape = None,
    class_: options.Class = "linear",
    injective: options.Injective = False,
    shape: options.Shape = None,
    satisfies: options.Satisfies = None,
    fails: options.Fails = None,
    tables: options.Tables = False,
    db: options.Db = None,
    format: options.AlgebraFormat = "table",
    output: options.Output = None,
) -> None:
    """List algebras in the order of their IDs, as they are needed.

    Example: catalogue list 14 --shape 4-8-2
    """
    from catalogue.api.exporting import as_text

    filters = options.filters(class_, injective, shape, satisfies, fails, db)
    with Meter(bar=output is not None) as meter:
        found = catalogue.algebras(options.sizes_or_shape(sizes, shape), progress=meter, **filters)
        note(*found.notes)
        emit(as_text(iter(found), format, _columns(class_, tables)), output)


def random(
    sizes: options.SizesOrShape = None,
    seed: Annotated[int | None, Option(metavar="S", help="Makes the choice repeatable.")] = None,
    count: Annotated[int, Option(metavar="K", min=1, help="How many independent draws.")] = 1,
    class_: options.Class = "linear",
    injective: options.Injective = False,
    shape: options.Shape = None,
    satisfies: options.Satisfies = None,
    fails: options.Fails = None,
    tables: options.Tables = False,
    db: options.Db = None,
    format: options.AlgebraFormat = "table",
    output: options.Output = None,
) -> None:
    """Pick an algebra, exactly uniformly over isomorphism classes.

    Example: catalogue random 200 --seed 1
    """
    from itertools import chain
    from random import Random

    from catalogue.api.exporting import as_text

    filters = options.filters(class_, injective, shape, satisfies, fails, db)
    generator = Random(seed)
    with Meter(bar=False) as meter:
        found = catalogue.algebras(options.sizes_or_shape(sizes, shape), progress=meter, **filters)
        note(*found.notes)
        try:
            first = found.random(generator)
        except IndexError:
            emit(as_text([], format, _columns(class_, tables)), output)
            note("No algebra matches.")
            raise typer.Exit(1) from None
        drawn = chain([first], (found.random(generator) for _ in range(count - 1)))
        emit(as_text(drawn, format, _columns(class_, tables)), output)


def draw(
    ids: Annotated[list[str], Argument(metavar="ID...", help="IDs, or whole sizes such as 6.")],
    output: Annotated[
        Path | None,
        Option("--output", "-o", metavar="FILE", help="An .svg, .png, .pdf, .tex or .dot file."),
    ] = None,
    dual: Annotated[bool, Option("--dual", help="Draw the forest of atoms.")] = False,
    labels: Annotated[bool, Option("--labels", help="Number the elements, or the atoms.")] = False,
    captions: Annotated[bool, Option(help="Put the ID and shape under each picture.")] = True,
    class_: options.Class = "linear",
    db: options.Db = None,
    format: Annotated[
        Literal["svg", "png", "pdf", "tikz", "dot"] | None,
        Option("--format", help="Overrides the suffix; without -o, prints the picture."),
    ] = None,
) -> None:
    """Draw algebras: solid lines within a component, dotted lines for homomorphisms.

    Example: catalogue draw 14.11 14.12 -o pair.svg
    """

    def chosen() -> "Iterator[catalogue.Algebra]":
        for text in ids:
            if text.count(".") == 1:
                yield catalogue.algebra(text, db=db)
            else:
                yield from catalogue.algebras(text, class_=class_, db=db)

    if output is None and (format is None or (format in ("png", "pdf") and sys.stdout.isatty())):
        raise InputError("give a file with -o, such as -o picture.svg")
    picture = catalogue.draw(
        chosen(), output, format=format, dual=dual, labels=labels, captions=captions
    )
    if output is None:
        emit_bytes([picture.data], None)
