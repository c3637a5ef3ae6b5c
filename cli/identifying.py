"""The command that names users' algebras."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

import catalogue
from catalogue.errors import InputError

from . import options
from .groups import Source
from .output import emit, emit_answers, emit_rows, note, note_familiar

_COLUMNS = (
    "id",
    "sizes",
    "isomorphism",
    "file",
    "line",
    "name",
    "covers",
    "maps",
    "note",
    "form",
    "elements",
)
_TABLE_COLUMNS = ("id", "sizes", "isomorphism", "file", "line", "note", "form")
# More algebras than this are a list, and a list is easier to read as a table.
_MOST_IN_SENTENCES = 5


def _row(found: "catalogue.Identification", columns: Iterable[str]) -> list[object]:
    from catalogue.results.cells import cells
    from catalogue.results.rows import cell_text

    # The column `elements` has their names, whereas that attribute says where an axiom fails.
    row = cells(found.as_row("names" if column == "elements" else column for column in columns))
    if found and not found.form and "covers" not in row:
        row["note"] = (
            f"covers {cell_text(found.covers)}, maps {cell_text(found.maps)}; {found.note}"
        )
    if found.names and found.isomorphism and "names" not in row:
        row["isomorphism"] = dict(zip(found.names, found.isomorphism, strict=True))
    return list(row.values())


def _answer_if_few(
    results: "Iterator[catalogue.Identification]", output: Path | None
) -> "Iterator[catalogue.Identification] | None":
    """Answer in sentences. If there are too many results for that, return them all instead."""
    first: list[catalogue.Identification] = []
    try:
        for found in islice(results, _MOST_IN_SENTENCES + 1):
            first.append(found)
    except InputError:
        # As with rows, what was read before a fault is shown, but no file is left half written.
        if first and output is None:
            emit_answers(first, output)
        raise
    if len(first) > _MOST_IN_SENTENCES:
        return chain(first, results)
    emit_answers(first, output)
    return None


def identify(
    files: Annotated[
        list[str],
        Argument(
            metavar="FILE...",
            help="Give files of operation tables. A file may be plain text, a spreadsheet, CSV, "
            "LaTeX or JSON, or it may come from Mace4, UACalc or GAP. Give - to read standard "
            "input.",
        ),
    ],
    unique: Annotated[
        bool, Option("--unique", help="Keep only one algebra from each isomorphism class.")
    ] = False,
    *,
    keeping: Source,
    format: options.AlgebraAnswerFormat = "table",
    output: options.Output = None,
) -> None:
    """Find the ID of each algebra in some files of operation tables.

    Example: catalogue identify models.log --unique

    In this example, models.log is a file in which you have saved the output of Mace4.

    The answer also gives an isomorphism onto the catalogue's copy of the algebra. If some tables
    are not an IBSL, it names an axiom that fails, and the exit status is 1.
    """
    from catalogue.workbench.exporting import PROGRAM_FORMATS, as_text

    tally: Counter[bool] = Counter()
    familiar: dict[str, catalogue.Algebra] = {}
    sources = [keeping.file(name) for name in files]

    roles = keeping.roles._asdict()
    del roles["shared"], roles["names"]
    if keeping.roles.names:
        raise InputError("identify gives the file's own names: leave out --names")

    def results() -> "Iterator[catalogue.Identification]":
        for found in catalogue.identify_files(
            *sources, unique=unique, db=keeping.db, warn=note, **roles
        ):
            tally[bool(found)] += 1
            if found.familiar and found.algebra:
                familiar[found.familiar] = found.algebra
            yield found

    def copies() -> "Iterator[catalogue.Algebra]":
        told = set()
        for found in results():
            if not found:
                note(f"{found.file}, line {found.line}: {found.note}")
            elif found.note and found.note not in told:
                told.add(found.note)
                note(f"{found.file}, line {found.line} (and any like it): {found.note}")
            if found.algebra:
                yield found.algebra

    listed: Iterator[catalogue.Identification] | None = results()
    if format == "text":
        listed, format = _answer_if_few(results(), output), "table"
    if listed is None:
        raise typer.Exit(1 if tally[False] else 0)
    if format in PROGRAM_FORMATS:
        emit(as_text(copies(), format), output, exhaust=True)
    else:
        columns: tuple[str, ...] = _TABLE_COLUMNS if format in ("table", "tabular") else _COLUMNS
        if keeping.roles.keep:
            columns += ("operations",)
        rows = (_row(found, columns) for found in listed)
        emit_rows(columns, rows, format, output, exhaust=True)
    note_familiar(familiar.values())
    if tally[False]:
        note(f"Not an IBSL: {tally[False]} of {tally.total()}.")
        raise typer.Exit(1)
