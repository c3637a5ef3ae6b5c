"""The commands on a catalogue file."""

import sys
from itertools import chain, islice
from time import monotonic
from typing import Annotated

import typer
from typer import Argument, Option

import catalogue
from catalogue.errors import InputError, needs_extra, quoted

from . import options
from .counting import print_counts
from .meter import Meter, duration
from .output import emit_records, emit_rows, note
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
    db: options.Db = None,
    format: options.Format = "table",
    output: options.Output = None,
) -> None:
    """Add what is missing to the catalogue, and print its spectrum.

    Example: catalogue build --up-to 30
    """
    if up_to is None and rebuild is None:
        raise InputError("give --up-to N, or --rebuild N")
    stored, started = catalogue.Catalogue(db), monotonic()
    sizes = []
    try:
        with Meter() as meter:
            if rebuild is not None:
                stored.rebuild(rebuild, jobs=jobs, scheduler=scheduler, progress=meter)
                sizes.append(rebuild)
            if up_to is not None:
                sizes += stored.build(
                    up_to,
                    algebras=algebras,
                    class_=class_,
                    spectrum_only=spectrum_only,
                    jobs=jobs,
                    scheduler=scheduler,
                    progress=meter,
                )
    except KeyboardInterrupt:
        note("Interrupted. What was committed is kept: the same command goes on from there.")
        raise
    if sizes:
        span = f"sizes {min(sizes)} to {max(sizes)}" if len(set(sizes)) > 1 else f"size {sizes[0]}"
        note(f"Built {span} in {stored.path} ({duration(monotonic() - started)}).")
    else:
        note(f"Nothing to do: {stored.path} is complete up to size {up_to}.")
    shown = str(rebuild) if up_to is None else f"1..{up_to}"
    print_counts(catalogue.counts(shown, class_=class_, db=db), format, output)


def status(
    db: options.Db = None, format: options.Format = "table", output: options.Output = None
) -> None:
    """Show what is complete and what is partial, with the command that finishes it.

    Example: catalogue status
    """
    rows = catalogue.Catalogue(db).status()
    emit_records(("n", "class_", "counts", "algebras", "command"), rows, format, output)


def sql(
    query: Annotated[
        str | None, Argument(metavar="QUERY", help="One SELECT, or - for standard input.")
    ] = None,
    example: Annotated[str | None, Option(metavar="NAME", help="Run an example query.")] = None,
    examples: Annotated[bool, Option("--examples", help="List the example queries.")] = False,
    db: options.Db = None,
    format: options.Format = "table",
    output: options.Output = None,
) -> None:
    """Run a read-only query.

    Example: catalogue sql "SELECT * FROM spectrum WHERE n = 14"
    """
    from catalogue.files import opened
    from catalogue.formats.text import read_lines
    from catalogue.limits import PROBLEM_CHARACTERS
    from catalogue.text.shipped import example_queries

    if (query is not None) + (example is not None) + examples != 1:
        raise InputError("give one of: a query, --example NAME, --examples")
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
    if example and not first:
        note("No rows: this example needs sizes that are not built. See catalogue status.")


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
    rows = stored.status()
    note(f"Nothing is wrong in {stored.path} ({len({row.n for row in rows})} sizes).")
    if partial := sorted({row.n for row in rows if "partial" in (row.counts, row.algebras)}):
        note(f"Unfinished work was not checked, at size {', '.join(map(str, partial))}.")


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
