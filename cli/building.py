"""The command `build`, which does one of three things to a catalogue file.

| With | It |
|---|---|
| --up-to or --rebuild | stores those sizes |
| neither | finishes the builds that the file was asked for earlier |
| --withdraw | gives up such builds |

`store/` does the work, and keeps the file whole at every moment. This module says what was done,
and what the user can run to go on.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from time import monotonic
from typing import Annotated, Any

from typer import Option

import catalogue
from catalogue.errors import InputError

from . import options
from .counting import print_counts
from .meter import Meter, duration
from .output import note


def build(
    up_to: Annotated[int | None, Option(metavar="N", help="Store the sizes from 1 to N.")] = None,
    algebras: Annotated[
        bool, Option(help="Store the algebras themselves, or store only their shapes and counts.")
    ] = True,
    class_: options.Class = "linear",
    spectrum_only: Annotated[
        bool,
        Option(
            "--spectrum-only",
            help="With --class all, store only the counts, and find them by a much quicker method.",
        ),
    ] = False,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    rebuild: Annotated[
        int | None, Option(metavar="N", help="Build size N again, for example to repair it.")
    ] = None,
    withdraw: Annotated[
        bool,
        Option(
            "--withdraw",
            help="Give up an unfinished build. Repeat its options to say which one, as in "
            "--up-to 40 --withdraw. With no other options, give up all unfinished builds. What "
            "is stored is kept.",
        ),
    ] = False,
    db: options.Db = None,
    format: options.Format = "table",
    output: options.Output = None,
) -> None:
    """Store algebras in a catalogue file, and print how many there are of each size.

    Example: catalogue build --up-to 30

    A build adds only what the file lacks, and you can stop it at any time. To finish the builds
    that were stopped, run catalogue build with no options.
    """
    stored = catalogue.Catalogue(db)
    kind: dict[str, Any] = {"algebras": algebras, "class_": class_, "spectrum_only": spectrum_only}
    if withdraw:
        if rebuild is not None:
            raise InputError("give --withdraw or --rebuild, not both")
        _note_withdrawn(stored.withdraw(up_to, **kind))
        note_unfinished(stored)
        return
    if up_to is None and rebuild is None:
        _resume(stored, kind, jobs, scheduler, format, output)
        return
    sizes, started = [], monotonic()
    if rebuild is not None:
        with _meter_with_advice(up_to_follow=up_to) as meter:
            stored.rebuild(rebuild, jobs=jobs, scheduler=scheduler, progress=meter)
        sizes.append(rebuild)
    if up_to is not None:
        with _meter_with_advice() as meter:
            sizes += stored.build(up_to, **kind, jobs=jobs, scheduler=scheduler, progress=meter)
    if sizes:
        _note_built(stored, sizes, started)
    else:
        note(f"Nothing to do: {stored.path} is complete up to size {up_to}.")
    shown = str(rebuild) if up_to is None else f"1..{up_to}"
    print_counts(catalogue.counts(shown, class_=class_, db=db), format, output)
    note_unfinished(stored)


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
    with _meter_with_advice() as meter:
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
def _meter_with_advice(up_to_follow: int | None = None) -> Iterator[Meter]:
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
            note(
                f"The build with --up-to {up_to_follow} had not begun, and is not recorded: "
                "ask for it again."
            )
        raise


def _note_built(stored: "catalogue.Catalogue", sizes: list[int], started: float) -> None:
    from catalogue.store.reading.summary import sizes_in_words

    note(f"Built {sizes_in_words(sizes)} in {stored.path} ({duration(monotonic() - started)}).")


def _note_withdrawn(commands: list[str]) -> None:
    if commands:
        note(*[f"Withdrew `{command}`." for command in commands], "What was stored is kept.")
    else:
        note("Nothing to withdraw: no build is waiting to be finished.")


def note_unfinished(stored: "catalogue.Catalogue") -> None:
    """Name any builds that are waiting, so that the file is not taken for complete."""
    from catalogue.store.connection import build_command

    if commands := stored.unfinished():
        note(
            *[f"Still unfinished: `{command}`." for command in commands],
            f"Run `{build_command(stored.path)}` to continue, or add --withdraw to give up.",
        )
