"""The commands that look at a catalogue file and leave it as it is: `status`, `verify`, `serve`.

`building.py` has `build`, and `querying.py` has `sql`.
"""

import sys
from typing import Annotated

import typer
from typer import Option

import catalogue
from catalogue.errors import needs_extra

from . import options
from .building import note_unfinished
from .meter import Meter
from .output import emit_records, emit_text, note
from .proving import verify_proof


def status(
    db: options.Db = None, format: options.AnswerFormat = "table", output: options.Output = None
) -> None:
    """Say what a catalogue contains, what is left to build, and how to finish it.

    Example: catalogue status

    At a terminal the answer is a few sentences. A pipe or a file gets a row for each size.
    """
    stored = catalogue.Catalogue(db)
    if format == "text":
        emit_text(stored.summary(), output)
    else:
        emit_records(
            ("n", "class_", "counts", "algebras", "command"), stored.status(), format, output
        )


def verify(
    proof: Annotated[
        str | None,
        Option(
            metavar="FILE",
            help="Check this .json file, which catalogue prove wrote, instead of a catalogue.",
        ),
    ] = None,
    db: options.Db = None,
    format: options.Format = "table",
    output: options.Output = None,
) -> None:
    """Check a catalogue for damage, or check a saved proof.

    Example: catalogue verify

    For each fault in a catalogue, the answer names the command that repairs it. The exit status is
    1 if the catalogue is damaged or the proof is not valid.
    """
    if proof is not None:
        return verify_proof(proof, format, output)
    stored = catalogue.Catalogue(db)
    with Meter() as meter:
        findings = stored.verify(progress=meter)
    # A program expects a header even with no rows under it. A person is told in a sentence.
    if findings or format != "table" or output:
        emit_records(("n", "check", "key", "problem", "repair"), findings, format, output)
    if findings:
        repairs = dict.fromkeys(f"  {finding.repair}" for finding in findings)
        note(f"{stored.path} is damaged. To mend it:", *repairs)
        raise typer.Exit(1)
    _note_what_was_verified(stored)


def _note_what_was_verified(stored: "catalogue.Catalogue") -> None:
    rows = [row for row in stored.status() if (row.counts, row.algebras) != ("missing", "missing")]
    note(f"Nothing is wrong in {stored.path} ({len({row.n for row in rows})} sizes).")
    if partial := sorted({row.n for row in rows if "partial" in (row.counts, row.algebras)}):
        note(f"Unfinished work was not checked, at size {', '.join(map(str, partial))}.")
    note_unfinished(stored)


def _refuse_if_unreadable(stored: "catalogue.Catalogue") -> None:
    """Reading the status raises an error if the file is missing, damaged or no catalogue."""
    stored.status()


def serve(
    port: Annotated[
        int,
        Option(
            metavar="P",
            min=0,
            max=65535,
            help="Listen on this port. The port 0 stands for any free port.",
        ),
    ] = 8001,
    host: Annotated[str, Option(metavar="ADDRESS", help="Listen on this address.")] = "127.0.0.1",
    browser: Annotated[
        bool, Option(help="Open a browser, if the command is run from a terminal.")
    ] = True,
    db: options.Db = None,
) -> None:
    """Open the library in a web browser.

    Example: catalogue serve --port 8001

    If there is a catalogue, you can also browse its tables and query them. This command needs the
    extra "web", and runs until you press Ctrl-C.
    """
    stored = catalogue.Catalogue(db)
    if db or stored.path.exists():
        _refuse_if_unreadable(stored)
    with needs_extra("web", "serve"):
        from catalogue.web.server import serve as run

    def ready(address: str) -> None:
        what = (
            stored.path
            if stored.path.exists()
            else "the library (without SQL, since there is no catalogue)"
        )
        note(f"Serving {what} at {address} (Ctrl-C stops it).")
        if browser and sys.stdout.isatty():
            typer.launch(address)

    run(stored, host, port, ready)
