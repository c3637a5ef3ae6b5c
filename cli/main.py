"""The program `catalogue`: its commands, and its exit statuses."""

import gc
import os
import sys
import warnings
from collections.abc import Sequence
from functools import cache
from importlib import import_module
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

import catalogue
from catalogue.errors import summary

from .groups import with_groups
from .options import Command, DashedArgument
from .output import emit, note
from .process import standard_streams, tidy_endings

# Each command, and the module and function that it is. Only the chosen one is loaded.
TASKS = {
    "Settle a question": {
        "prove": "proving.prove",
        "search": "proving.search",
        "entails": "asking.entails",
        "expansions": "expanding.expansions",
    },
    "Look at one algebra": {
        "show": "fetching.show",
        "identify": "identifying.identify",
        "draw": "fetching.draw",
        "check": "asking.check",
        "evaluate": "asking.evaluate",
    },
    "Its structure": {
        "subalgebras": "structure.subalgebras",
        "congruences": "structure.congruences",
        "homomorphisms": "structure.homomorphisms",
        "automorphisms": "structure.automorphisms",
        "filters": "structure.filters",
        "factors": "structure.factors",
    },
    "Count and list": {
        "count": "counting.count",
        "list": "fetching.list_",
        "random": "fetching.random",
        "partitions": "counting.partitions",
        "shapes": "counting.shapes",
        "growth": "counting.growth",
        "plot": "counting.plot",
    },
    "Store and browse": {
        "build": "storing.build",
        "status": "storing.status",
        "verify": "storing.verify",
        "sql": "storing.sql",
        "serve": "storing.serve",
    },
}
COMMANDS = {name: command for task in TASKS.values() for name, command in task.items()}


class _ByTask(TyperGroup):
    def format_commands(self, ctx: Any, formatter: Any) -> None:
        width = max(map(len, COMMANDS))
        for task, names in TASKS.items():
            with formatter.section(task):
                formatter.write_dl([(x.ljust(width), self.commands[x].short_help) for x in names])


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

    Exit status: 0 done, 1 a negative answer, 2 bad input or any other failure, 130 interrupted.
    """


def application(names: Sequence[str] = tuple(COMMANDS)) -> typer.Typer:
    app = typer.Typer(
        cls=_ByTask,
        add_completion=False,
        rich_markup_mode=None,
        callback=_root,
        context_settings={"max_content_width": 100, "help_option_names": ["-h", "--help"]},
    )
    for name in names:
        module, function = COMMANDS[name].split(".")
        command = getattr(import_module(f"catalogue.cli.{module}"), function)
        app.command(
            name,
            cls=DashedArgument
            if name in ("sql", "entails", "check", "evaluate", "prove")
            else Command,
            short_help=(command.__doc__ or "").partition("\n")[0],
        )(with_groups(command))
    return app


class _Context(typer.Context):
    def get_help(self) -> str:
        """Help is written as every result is. Typer would exit with 1 on a closed pipe."""
        emit([super().get_help() + "\n"], None)
        raise typer.Exit


def _invoke(names: Sequence[str], args: Sequence[str]) -> None:
    """Typer's own `main` is left out: it takes any `EOFError` for Ctrl-C."""
    group: Any = typer.main.get_command(application(names))
    for command in (group, *group.commands.values()):
        command.context_class = _Context
    with warnings.catch_warnings():
        # The library warns of what it has no result to put a note in.
        warnings.filterwarnings("always", category=UserWarning, module="catalogue")
        once = cache(note)  # Every worker has the same to say.
        warnings.showwarning = lambda message, *_, **__: once(str(message))
        with group.make_context("catalogue", list(args) or ["--help"]) as context:
            group.invoke(context)


def _unforeseen(error: BaseException) -> None:
    note(f"Error: unexpected {summary(error)}")
    if os.environ.get("CATALOGUE_TRACEBACK"):
        from traceback import format_exception

        note(*format_exception(error))
    else:
        note("This is no answer. With CATALOGUE_TRACEBACK=1, the command shows where it failed.")


def run(args: Sequence[str]) -> int:
    """Run a command line, and return its exit status. Only `typer.Exit(1)` gives 1."""
    # Setting up every command would take longer than most of them run.
    chosen = [args[0]] if args and args[0] in COMMANDS else list(COMMANDS)
    try:
        _invoke(chosen, args)
    except typer.Exit as ending:
        return int(ending.exit_code)
    except KeyboardInterrupt:
        return 130
    except catalogue.CatalogueError as error:
        note(f"Error: {error}")
    except typer.TyperException as error:
        cause = getattr(error, "format_message", error.__str__)()
        note(
            f"Error: {cause}", f"See catalogue {chosen[0] + ' ' if len(chosen) == 1 else ''}--help."
        )
    except MemoryError:
        note("Error: out of memory: ask for less at a time")
    except BaseException as error:  # Also another library's `sys.exit(1)`.
        _unforeseen(error)
    else:
        return 0
    return 2


def main() -> None:
    # NumPy's OpenBLAS, which nothing here uses, exits with 1 if it lacks memory for its threads.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    with standard_streams(), tidy_endings():
        status = run(sys.argv[1:])
    gc.freeze()  # Spares a last walk over every object, which is a tenth of a short command.
    sys.exit(status)
