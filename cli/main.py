"""The program `catalogue`: its commands, and its exit statuses."""

import gc
import sys
import warnings
from collections.abc import Callable, Sequence
from typing import Annotated

import typer

import catalogue

from . import asking, counting, fetching, identifying, storing, structure
from .options import DashedArgument
from .output import emit, note

COMMANDS: dict[str, Callable[..., None]] = {
    "build": storing.build,
    "status": storing.status,
    "count": counting.count,
    "partitions": counting.partitions,
    "shapes": counting.shapes,
    "sql": storing.sql,
    "list": fetching.list_,
    "random": fetching.random,
    "show": fetching.show,
    "identify": identifying.identify,
    "draw": fetching.draw,
    "subalgebras": structure.subalgebras,
    "congruences": structure.congruences,
    "homomorphisms": structure.homomorphisms,
    "automorphisms": structure.automorphisms,
    "filters": structure.filters,
    "factors": structure.factors,
    "check": asking.check,
    "evaluate": asking.evaluate,
    "search": asking.search,
    "entails": asking.entails,
    "growth": counting.growth,
    "plot": counting.plot,
    "verify": storing.verify,
    "serve": storing.serve,
}


def _version(wanted: bool) -> None:
    if wanted:
        emit([f"catalogue {catalogue.__version__}\n"], None)
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """The reference library of finite involutive bisemilattices (IBSLs).

    Exit status: 0 done, 1 a negative answer, 2 bad input or use, 130 interrupted.
    """


def application(names: Sequence[str] = tuple(COMMANDS)) -> typer.Typer:
    app = typer.Typer(
        add_completion=False,
        rich_markup_mode=None,
        callback=_root,
        context_settings={"max_content_width": 100},
    )
    for name in names:
        command = COMMANDS[name]
        app.command(
            name,
            cls=DashedArgument if name in ("sql", "entails", "check", "evaluate") else None,
            short_help=(command.__doc__ or "").partition("\n")[0],
        )(command)
    return app


def run(args: Sequence[str]) -> int:
    """Run a command line, and return its exit status."""
    # Setting up every command would take longer than most of them run.
    chosen = [args[0]] if args and args[0] in COMMANDS else list(COMMANDS)
    try:
        command = typer.main.get_command(application(chosen))
        with warnings.catch_warnings():
            # The library warns of how it read a file where it has no result to put a note in.
            warnings.filterwarnings("always", category=UserWarning, module="catalogue")
            warnings.showwarning = lambda message, *_, **__: note(str(message))
            return int(
                command.main(list(args) or ["--help"], "catalogue", standalone_mode=False) or 0
            )
    except catalogue.CatalogueError as error:
        note(f"Error: {error}")
    except typer.TyperException as error:
        cause = getattr(error, "format_message", error.__str__)()
        note(
            f"Error: {cause}", f"See catalogue {chosen[0] + ' ' if len(chosen) == 1 else ''}--help."
        )
    except MemoryError:
        note("Error: out of memory: ask for less at a time")
    except (KeyboardInterrupt, typer.Abort):
        return 130
    return 2


def main() -> None:
    # Rows are millions of short-lived tuples with no cycles, and collecting often only costs time.
    gc.set_threshold(200_000)
    status = run(sys.argv[1:])
    gc.freeze()  # Spares a last walk over every object, which is a tenth of a short command.
    sys.exit(status)
