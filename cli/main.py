"""The program `catalogue`: its commands, and its exit statuses.

`main` prepares the process and calls `run`, which takes one command line through three steps:

1. It loads the command that the first word names, and no other, to keep start-up short.
2. Typer reads the options and calls the command's function.
3. However that ends, `run` turns it into an exit status, and an error into a message.

Scripts take the status 1 for a negative answer, such as a counterexample. So it comes only from a
command's own `typer.Exit(1)`, and every failure gives 2, even one that nobody foresaw.

A new command is a function in a module of this folder, and an entry of `TASKS`.
"""

import gc
import os
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from importlib import import_module
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

import catalogue
from catalogue.advice import Audience, speaking_to
from catalogue.arguments.spelling import listed
from catalogue.errors import summary

from .groups import with_groups
from .output import emit, note
from .parsing import Command, DashedArgument, DashedSentence
from .process import standard_streams, tidy_endings
from .synonyms import with_synonyms
from .time_limit import with_time_limit

# The headings of the help. Under each are its commands, as "module.function".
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
        "draw": "drawing.draw",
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
        "build": "building.build",
        "status": "storing.status",
        "verify": "storing.verify",
        "sql": "querying.sql",
        "serve": "storing.serve",
    },
}
COMMANDS = {name: command for task in TASKS.values() for name, command in task.items()}

# A formula may start with the negation -, and a query with the comment --.
_PARSING: dict[str, type[Command]] = {
    **dict.fromkeys(("sql", "entails", "check", "evaluate", "prove"), DashedArgument),
    **dict.fromkeys(("search", "expansions"), DashedSentence),
}

_FAILED = 2
_INTERRUPTED = 130


class _ByTask(TyperGroup):
    """The program as a whole, whose help lists the commands under the headings of `TASKS`."""

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        width = max(map(len, COMMANDS))
        for task, names in TASKS.items():
            rows = [(name.ljust(width), self.commands[name].short_help) for name in names]
            with formatter.section(task):
                formatter.write_dl(rows)


def _print_version(wanted: bool) -> None:
    if wanted:
        emit([f"catalogue {catalogue.__version__}\n"], None)
        raise typer.Exit


def _root(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version and exit."
        ),
    ] = False,
) -> None:
    """Count, list and study finite involutive bisemilattices (IBSLs), and settle conjectures.

    Example: catalogue show WK

    To read about one command, run catalogue help COMMAND.

    The exit status is 0 for success, 1 for a negative answer, 2 for bad input or any other failure,
    and 130 after Ctrl-C.
    """


def application(names: Sequence[str] = tuple(COMMANDS)) -> typer.Typer:
    """The program with these commands. The first line of a docstring is a command's summary."""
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
        command = with_synonyms(name, with_groups(command))
        if name != "serve":  # That runs until it is stopped, and has no answer to wait for.
            command = with_time_limit(command)
        app.command(
            name,
            cls=_PARSING.get(name, Command),
            short_help=(command.__doc__ or "").partition("\n")[0],
        )(command)
    return app


class _Context(typer.Context):
    def get_help(self) -> str:
        """Help is written as every result is. Typer would exit with 1 on a closed pipe."""
        emit([super().get_help() + "\n"], None)
        raise typer.Exit


@contextmanager
def _warnings_as_notes() -> Iterator[None]:
    """The library warns where it has no result to put a note in. Print each such warning once."""
    note_once = cache(note)  # Every worker has the same to say.
    with warnings.catch_warnings():
        warnings.filterwarnings("always", category=UserWarning, module="catalogue")
        warnings.showwarning = lambda message, *_, **__: note_once(str(message))
        yield


def _invoke(names: Sequence[str], args: Sequence[str]) -> None:
    """Typer's own `main` is left out: it takes any `EOFError` for Ctrl-C."""
    group: Any = typer.main.get_command(application(names))
    for command in (group, *group.commands.values()):
        command.context_class = _Context
    with _warnings_as_notes(), group.make_context("catalogue", list(args)) as context:
        group.invoke(context)


def _report_unforeseen(error: BaseException) -> None:
    note(f"Error: unexpected {summary(error)}")
    if os.environ.get("CATALOGUE_TRACEBACK"):
        from traceback import format_exception

        note(*format_exception(error))
    else:
        note(
            "The command failed, so this is not an answer to your question. To see where "
            "it failed, run it again with CATALOGUE_TRACEBACK=1."
        )


def _with_help_as_option(args: Sequence[str]) -> Sequence[str]:
    """`catalogue help prove` is `catalogue prove --help`, and an empty line asks for help too."""
    if not args or args[0] == "help":
        return [*[word for word in args[1:2] if word != "help"], "--help"]
    return args


def _where_it_belongs(option: str) -> str:
    """A sentence that names the commands with this option, or nothing if there is none."""
    group: Any = typer.main.get_command(application())
    names = [
        name
        for name, command in group.commands.items()
        if any(option in parameter.opts + parameter.secondary_opts for parameter in command.params)
    ]
    return f"{option} is an option of {listed(names)}." if names else ""


def _report_misuse(error: Exception, command: str | None) -> None:
    """Typer has refused the command line, as for an option that does not exist."""
    cause = getattr(error, "format_message", error.__str__)()
    program = f"catalogue {command}" if command else "catalogue"
    is_unknown_option = type(error).__name__ == "NoSuchOption"  # Typer does not export the class.
    hint = _where_it_belongs(vars(error)["option_name"]) if is_unknown_option else ""
    note(f"Error: {cause}", f"{hint} See {program} --help.".lstrip())


@speaking_to(Audience.COMMAND_LINE)
def run(args: Sequence[str]) -> int:
    """Run a command line, and return its exit status. Only `typer.Exit(1)` gives 1."""
    args = _with_help_as_option(args)
    # Setting up every command would take longer than most of them run.
    command = args[0] if args and args[0] in COMMANDS else None
    try:
        _invoke([command] if command else list(COMMANDS), args)
    except typer.Exit as ending:
        return int(ending.exit_code)
    except KeyboardInterrupt:
        return _INTERRUPTED
    except catalogue.CatalogueError as error:
        note(f"Error: {error}")
    except typer.TyperException as error:
        _report_misuse(error, command)
    except MemoryError:
        note("Error: out of memory: ask for less at a time")
    except BaseException as error:  # Also another library's `sys.exit(1)`.
        _report_unforeseen(error)
    else:
        return 0
    return _FAILED


def main() -> None:
    # NumPy's OpenBLAS, which nothing here uses, exits with 1 if it lacks memory for its threads.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    with standard_streams(), tidy_endings():
        status = run(sys.argv[1:])
    gc.freeze()  # Spares a last walk over every object, which is a tenth of a short command.
    sys.exit(status)
