"""The commands on a catalogue file."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain, islice
from pathlib import Path
from textwrap import fill
from time import monotonic
from typing import Annotated, Any

import typer
from typer import Argument, Option

import catalogue
from catalogue.errors import InputError, needs_extra, quoted

from . import options
from .counting import print_counts
from .meter import Meter, duration
from .output import emit_records, emit_rows, emit_text, note
from .proving import verify_proof


def build(
    up_to: Annotated[int | None, Option(metavar="N", help="The largest size to store.")] = None,
    algebras: Annotated[bool, Option(help="Store the algebras, or only what counts need.")] = True,
    class_: options.Class = "linear",
    spectrum_only: Annotated[
        bool, Option("--spectrum-only", help="With --class all: only the counts, by excess.")
    ] = False,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    rebuild: Annotated[int | None, Option(metavar="N", help="Make this one size again.")] = None,
    withdraw: Annotated[
        bool,
        Option("--withdraw", help="Give up the unfinished build with these options, or else all."),
    ] = False,
    db: options.Db = None,
    format: options.Format = "table",
    output: options.Output = None,
) -> None:
    """Add what is missing to the catalogue, and print its spectrum.

    With no options, finish every build that the catalogue was asked for.

    Example: catalogue build --up-to 30
    """
    stored = catalogue.Catalogue(db)
    kind: dict[str, Any] = {"algebras": algebras, "class_": class_, "spectrum_only": spectrum_only}
    if withdraw:
        if rebuild is not None:
            raise InputError("give --withdraw or --rebuild, not both")
        _note_withdrawn(stored.withdraw(up_to, **kind))
        _note_unfinished(stored)
        return
    if up_to is None and rebuild is None:
        _resume(stored, kind, jobs, scheduler, format, output)
        return
    sizes, started = [], monotonic()
    if rebuild is not None:
        with _building(up_to_follow=up_to) as meter:
            stored.rebuild(rebuild, jobs=jobs, scheduler=scheduler, progress=meter)
        sizes.append(rebuild)
    if up_to is not None:
        with _building() as meter:
            sizes += stored.build(up_to, **kind, jobs=jobs, scheduler=scheduler, progress=meter)
    if sizes:
        _note_built(stored, sizes, started)
    else:
        note(f"Nothing to do: {stored.path} is complete up to size {up_to}.")
    shown = str(rebuild) if up_to is None else f"1..{up_to}"
    print_counts(catalogue.counts(shown, class_=class_, db=db), format, output)
    _note_unfinished(stored)


def _resume(
    stored: "catalogue.Catalogue",
    kind: dict[str, Any],
    jobs: int | None,
    scheduler: str | None,
    format: str,
    output: Path | None,
) -> None:
    """Finish every build that was asked for, and print the spectrum of the last."""
    from catalogue.store.connection import build_command
    from catalogue.store.reading.summary import unfinished_requests

    requests, started = unfinished_requests(stored.path), monotonic()
    with _building() as meter:
        sizes = stored.build(**kind, jobs=jobs, scheduler=scheduler, progress=meter)
    if not (requests and sizes):
        example = build_command(stored.path, "--up-to 32")
        note(stored.summary(), f"Nothing to do. To ask for more, give a size, as in `{example}`.")
        return
    _note_built(stored, sizes, started)
    last = requests[-1]
    print_counts(
        catalogue.counts(f"1..{last.up_to}", class_=last.class_, db=stored), format, output
    )
    if any(request.inferred for request in requests):
        note(
            "This finished the sizes that an earlier release had begun. That release did not "
            "record how far it was asked to go: if you wanted larger sizes, give --up-to N."
        )


@contextmanager
def _building(up_to_follow: int | None = None) -> Iterator[Meter]:
    """A progress meter, and after Ctrl-C the way to go on.

    The meter prints the library's own note, which exists once the request is recorded.
    """
    try:
        with Meter() as meter:
            yield meter
    except KeyboardInterrupt as interruption:
        if not hasattr(interruption, "__notes__"):
            note("Stopped. Nothing is lost: repeat the command to continue.")
        elif up_to_follow is not None:
            note(f"The build with --up-to {up_to_follow} was still to follow: ask for it again.")
        raise


def _note_built(stored: "catalogue.Catalogue", sizes: list[int], started: float) -> None:
    from catalogue.store.reading.summary import sizes_in_words

    note(f"Built {sizes_in_words(sizes)} in {stored.path} ({duration(monotonic() - started)}).")


def _note_withdrawn(commands: list[str]) -> None:
    if commands:
        note(*[f"Withdrew `{command}`." for command in commands], "What was stored is kept.")
    else:
        note("Nothing to withdraw: no build is waiting to be finished.")


def _note_unfinished(stored: "catalogue.Catalogue") -> None:
    from catalogue.store.connection import build_command

    if commands := stored.unfinished():
        note(
            *[f"Still unfinished: `{command}`." for command in commands],
            f"Run `{build_command(stored.path)}` to continue, or add --withdraw to give up.",
        )


def status(
    db: options.Db = None, format: options.AnswerFormat = "table", output: options.Output = None
) -> None:
    """Say what is built, what is left, and how to finish it.

    A terminal gets a few sentences. A pipe or a file gets a row for each size.

    Example: catalogue status
    """
    stored = catalogue.Catalogue(db)
    if format == "text":
        emit_text(stored.summary(), output)
    else:
        emit_records(
            ("n", "class_", "counts", "algebras", "command"), stored.status(), format, output
        )


def sql(
    query: Annotated[
        str | None, Argument(metavar="QUERY", help="One SELECT, or - for standard input.")
    ] = None,
    example: Annotated[str | None, Option(metavar="NAME", help="Run an example query.")] = None,
    examples: Annotated[bool, Option("--examples", help="List the example queries.")] = False,
    schema: Annotated[
        bool, Option("--schema", help="List the views and tables, with their columns.")
    ] = False,
    db: options.Db = None,
    format: options.AnswerFormat = "table",
    output: options.Output = None,
) -> None:
    """Run a read-only query.

    Example: catalogue sql "SELECT id, sizes FROM linear_algebras WHERE n = 6"
    """
    from catalogue.files import opened
    from catalogue.formats.text import read_lines
    from catalogue.limits import PROBLEM_CHARACTERS
    from catalogue.shipped import example_queries

    if [query is not None, example is not None, examples, schema].count(True) != 1:
        raise InputError("give one of: a query, --schema, --example NAME, --examples")
    if schema:
        _print_schema(catalogue.Catalogue(db), format, output)
        return
    if format == "text":  # Lists stay tables.
        format = "table"
    if query == "-":
        with opened(sys.stdin.buffer) as (stream, _):
            query = "\n".join(line for _, line in read_lines(stream, PROBLEM_CHARACTERS))
    elif query is None:
        known = example_queries()
        if example is None:
            emit_rows(("name", "title"), [(n, e.title) for n, e in known.items()], format, output)
            return
        if example not in known:
            raise InputError(
                f"there is no example {quoted(example)}: choose from {', '.join(known)}"
            )
        query = known[example].sql
    rows = catalogue.Catalogue(db).sql(query)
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


def verify(
    proof: Annotated[
        str | None, Option(metavar="FILE", help="Check this proof of prove's, and no catalogue.")
    ] = None,
    db: options.Db = None,
    format: options.Format = "table",
    output: options.Output = None,
) -> None:
    """Check the catalogue against independent methods, or a proof.

    Example: catalogue verify
    """
    if proof is not None:
        return verify_proof(proof, format, output)
    stored = catalogue.Catalogue(db)
    with Meter() as meter:
        findings = stored.verify(progress=meter)
    if findings or format != "table" or output:
        emit_records(("n", "check", "key", "problem", "repair"), findings, format, output)
    if findings:
        note(
            f"{stored.path} is damaged. To mend it:",
            *dict.fromkeys(f"  {f.repair}" for f in findings),
        )
        raise typer.Exit(1)
    rows = [row for row in stored.status() if (row.counts, row.algebras) != ("missing", "missing")]
    note(f"Nothing is wrong in {stored.path} ({len({row.n for row in rows})} sizes).")
    if partial := sorted({row.n for row in rows if "partial" in (row.counts, row.algebras)}):
        note(f"Unfinished work was not checked, at size {', '.join(map(str, partial))}.")
    _note_unfinished(stored)


def serve(
    port: Annotated[int, Option(metavar="P", min=0, max=65535, help="0 takes a free one.")] = 8001,
    host: Annotated[str, Option(metavar="ADDRESS", help="The address to listen on.")] = "127.0.0.1",
    browser: Annotated[bool, Option(help="Open a browser, when run from a terminal.")] = True,
    db: options.Db = None,
) -> None:
    """Open the library in a browser, with tables and SQL where there is a catalogue.

    Example: catalogue serve --port 8001
    """
    stored = catalogue.Catalogue(db)
    if db or stored.path.exists():
        stored.status()
    with needs_extra("web", "serve"):
        from catalogue.web.server import serve as run

    def ready(address: str) -> None:
        what = (
            stored.path if stored.path.exists() else "every page but the tables, with no catalogue,"
        )
        note(f"Serving {what} at {address} (Ctrl-C stops it).")
        if browser and sys.stdout.isatty():
            typer.launch(address)

    run(stored, host, port, ready)
