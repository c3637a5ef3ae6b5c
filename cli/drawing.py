"""The command `draw`: it finds the algebras that its arguments name, and calls `catalogue.draw`."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Option

import catalogue
from catalogue.arguments.sizes import is_sizes
from catalogue.errors import InputError, quoted
from catalogue.sets.filters import FILTERS

from .groups import Filters, Source
from .output import emit_bytes, note


def _arguments(ids: list[str], size: str | None) -> list[str]:
    """The sizes of --size count as one more argument."""
    if size is None:
        if not ids:
            raise InputError("give an algebra such as 14.11, or a size such as 6")
        return ids
    if not is_sizes(size):
        raise InputError(
            f"--size takes a size such as 6 or a range such as 1..4, not {quoted(size)}"
        )
    return [*ids, size]


def _refuse_idle_filters(arguments: list[str], filters: Filters) -> None:
    """A filter would do nothing to an algebra that is named, and must not seem to."""
    in_force = {name for name, declared in FILTERS.items() if filters[name] != declared.default}
    if in_force - {"class_"} and not all(map(is_sizes, arguments)):
        raise InputError(
            "filters choose among all the algebras of a size: give sizes such as 6 in the "
            "place of single algebras, or leave out the filters"
        )


def _require_a_destination(output: Path | None, format: str | None) -> None:
    """Without a file, a picture is printed only in a given format, and no image to a terminal."""
    if output is None and (format is None or (format in ("png", "pdf") and sys.stdout.isatty())):
        raise InputError("give a file with -o, such as -o picture.svg")


def draw(
    ids: Annotated[
        list[str] | None,
        Argument(
            metavar="A...",
            help="Give algebras as for the command show, or files with several algebras. A "
            "size such as 6 stands for the algebras of that size.",
        ),
    ] = None,
    size: Annotated[
        str | None,
        Option(metavar="RANGE", help="Draw every algebra of these sizes, such as 6 or 1..4."),
    ] = None,
    output: Annotated[
        Path | None,
        Option(
            "--output",
            "-o",
            metavar="FILE",
            help="Write the picture to this .svg, .png, .pdf, .tex or .dot file.",
        ),
    ] = None,
    plonka: Annotated[
        bool, Option("--plonka", help="Draw the Płonka picture, even if many of its lines cross.")
    ] = False,
    dual: Annotated[
        bool, Option("--dual", help="Draw the forest of atoms, which is the dual of the algebra.")
    ] = False,
    order: Annotated[
        bool,
        Option("--order", help="Draw the Hasse diagram of the order that the join defines."),
    ] = False,
    subalgebras: Annotated[
        bool, Option("--subalgebras", help="Draw the lattice of subalgebras.")
    ] = False,
    congruences: Annotated[
        bool, Option("--congruences", help="Draw the lattice of congruences.")
    ] = False,
    labels: Annotated[
        bool, Option("--labels", help="Label the elements, atoms or blocks with their names.")
    ] = False,
    captions: Annotated[bool, Option(help="Put the ID and shape under each picture.")] = True,
    legend: Annotated[
        bool, Option(help="Explain the lines of a Płonka picture, under the captions.")
    ] = True,
    *,
    filters: Filters,
    keeping: Source,
    format: Annotated[
        Literal["svg", "png", "pdf", "tikz", "dot"] | None,
        Option(
            "--format",
            help="Use this format, whatever the name of the file is. Without -o, print the "
            "picture to standard output.",
        ),
    ] = None,
) -> None:
    """Draw algebras, or their lattices of subalgebras or congruences.

    Example: catalogue draw 14.11 14.12 -o pair.svg

    The default is the Płonka picture, which shades the Boolean components and shows the
    homomorphisms between them as dotted arrows.
    """
    from catalogue.workbench.subjects import subjects

    ids = _arguments(ids or [], size)
    _refuse_idle_filters(ids, filters)
    _require_a_destination(output, format)
    notes_on_sizes: list[str] = []
    roles = keeping.roles._replace(shared=len(ids) > 1)
    shows_symbols = not (dual or subalgebras or congruences)

    def chosen() -> "Iterator[catalogue.Algebra]":
        """They are made one by one, so that too many are refused before all are made."""
        for text in ids:
            if is_sizes(text):
                found = catalogue.algebras(text, **filters)
                yield from found
                notes_on_sizes.extend([*found.notes, found.scope])
            else:
                yield from subjects(keeping.file(text), keeping.db, roles, shows_symbols)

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
    note(*dict.fromkeys(notes_on_sizes))
