"""The command `sql`. It is `store/reading/` that keeps a query from changing the file."""

import sys
from itertools import chain, islice
from pathlib import Path
from textwrap import fill
from typing import Annotated

from typer import Argument, Option

import catalogue
from catalogue.errors import InputError, quoted
from catalogue.files import opened
from catalogue.formats.text import read_lines
from catalogue.limits import PROBLEM_CHARACTERS
from catalogue.shipped import example_queries

from . import options
from .output import emit_rows, emit_text, note


def sql(
    query: Annotated[
        str | None,
        Argument(
            metavar="QUERY", help="Give one SELECT statement, or - to read it from standard input."
        ),
    ] = None,
    example: Annotated[
        str | None, Option(metavar="NAME", help="Run the example query that has this name.")
    ] = None,
    examples: Annotated[bool, Option("--examples", help="List the example queries.")] = False,
    schema: Annotated[
        bool, Option("--schema", help="List the views and tables, with their columns.")
    ] = False,
    db: options.Db = None,
    format: options.AnswerFormat = "table",
    output: options.Output = None,
) -> None:
    """Run an SQL query on a catalogue.

    Example: catalogue sql "SELECT id, sizes FROM linear_algebras WHERE n = 6"

    Make the catalogue first, with catalogue build. A query cannot change the file.
    """
    if [query is not None, example is not None, examples, schema].count(True) != 1:
        raise InputError("give one of: a query, --schema, --example NAME, --examples")
    if schema:
        _print_schema(catalogue.Catalogue(db), format, output)
        return
    if format == "text":  # Lists stay tables.
        format = "table"
    if example is not None:
        _print_result(_example_query(example), db, format, output)
    elif query is not None:
        _print_result(_standard_input() if query == "-" else query, db, format, output)
    else:
        titles = [(name, known.title) for name, known in example_queries().items()]
        emit_rows(("name", "title"), titles, format, output)


def _example_query(name: str) -> str:
    known = example_queries()
    if name not in known:
        raise InputError(f"there is no example {quoted(name)}: choose from {', '.join(known)}")
    return known[name].sql


def _standard_input() -> str:
    with opened(sys.stdin.buffer) as (stream, _):
        return "\n".join(line for _, line in read_lines(stream, PROBLEM_CHARACTERS))


def _print_result(query: str, db: Path | None, format: str, output: Path | None) -> None:
    rows = catalogue.Catalogue(db).sql(query)
    # The query starts with its first row. If it fails there, not even a header is printed.
    first = list(islice(rows, 1))
    emit_rows(rows.columns, chain(first, rows), format, output)
    note(*rows.notes)


def _print_schema(stored: "catalogue.Catalogue", format: str, output: Path | None) -> None:
    from catalogue.store.reading.relations import SCHEMA_COLUMNS

    if format != "text":
        emit_rows(SCHEMA_COLUMNS, stored.schema(), format, output)
        return
    paragraphs = [
        f"{name} ({kind}): {holds}\n"
        + fill(", ".join(columns), width=80, initial_indent="    ", subsequent_indent="    ")
        for name, kind, holds, columns in stored.schema()
    ]
    paragraphs.append(
        "Take counts from the views, which show complete sizes only.\n"
        "The tables also hold the rows of a size that is partly built."
    )
    emit_text("\n\n".join(paragraphs), output)
