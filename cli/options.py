"""The options and arguments that several commands share.

Each is a type with Typer's annotation, so a command takes one by declaring a parameter of that
type, as in `db: options.Db = None`. The options of the filters are made from `sets/filters.py`.
`groups.py` bundles the options that always come together.
"""

import os
import re
import sys
from math import isnan
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal, get_args

from typer import Argument, Context, Option

from catalogue.errors import InputError, quoted
from catalogue.formats import SUFFIXES
from catalogue.sets.filters import FILTERS, FilterSpec

from .output import note

_FORMATS_BY_SUFFIX = {f".{suffix}": format for format, suffix in SUFFIXES.items()}
_RowFormats = Literal["table", "csv", "json", "latex", "tabular"]
_AlgebraFormats = Literal["table", "csv", "json", "mace4", "uacalc", "gap", "latex", "tabular"]
_AnswerFormats = Literal[_RowFormats, "text"]
_AlgebraAnswerFormats = Literal[_AlgebraFormats, "text"]


def _output_suffix(context: Context) -> str:
    """The option -o is eager, so it has been read by now, wherever it stands on the line."""
    return Path(context.params.get("output") or "").suffix.lower()


def _default_format(context: Context, formats: tuple[str, ...], declared: str) -> str:
    """Without --format, a terminal chooses, or the suffix of the output file, or the command."""
    to_standard_output = str(context.params.get("output") or "-") == "-"
    if "text" in formats and to_standard_output and sys.stdout.isatty():
        return "text"
    suffix = _output_suffix(context)
    if _FORMATS_BY_SUFFIX.get(suffix) in formats:
        return _FORMATS_BY_SUFFIX[suffix]
    if suffix not in ("", ".txt"):
        note(f"this command has no format for {suffix}, so the file is plain text: see --format")
    return declared


def _note_misleading_suffix(context: Context, format: str) -> None:
    suffix = _output_suffix(context)
    language = "latex" if format == "tabular" else format
    if _FORMATS_BY_SUFFIX.get(suffix, language) != language:
        note(f"the file is written as {format}, as --format says, although it ends in {suffix}")


def _format_option(choices: object) -> Any:
    """The option --format. If "text" is among the choices, a terminal gets that by default."""
    formats = get_args(choices)

    def chosen(context: Context, value: str) -> str:
        origin = context.get_parameter_source("format")
        if origin and origin.name == "DEFAULT":
            return _default_format(context, formats, declared=value)
        _note_misleading_suffix(context, value)
        return value

    help = "Write the answer in this format. By default, the suffix of the file for -o decides."
    if "text" in formats:
        help += " Otherwise a terminal gets text, and anything else gets a table."
    else:
        help += " Otherwise the answer is a table."
    return Option("--format", callback=chosen, help=help, show_default=False)


Db = Annotated[
    Path | None,
    Option(
        "--db",
        metavar="PATH",
        readable=False,
        help="Use this catalogue file. The default is $CATALOGUE_DB if that is set, and "
        "otherwise catalogue.db.",
    ),
]
Output = Annotated[
    Path | None,
    Option(
        "--output",
        "-o",
        metavar="FILE",
        readable=False,
        is_eager=True,
        help="Write the answer to this file. The file is written whole or not at all.",
    ),
]
Format = Annotated[_RowFormats, _format_option(_RowFormats)]
AlgebraFormat = Annotated[_AlgebraFormats, _format_option(_AlgebraFormats)]
# For a command that can also answer in sentences. It declares the default "table", which a pipe
# or a file gets, and calls `output.emit_text` when it is handed "text".
AnswerFormat = Annotated[_AnswerFormats, _format_option(_AnswerFormats)]
AlgebraAnswerFormat = Annotated[_AlgebraAnswerFormats, _format_option(_AlgebraAnswerFormats)]
NAMES = 'an ID such as 14.11, a name such as WK, B4, "free(2)" or "WK x S2", a form, or a file'
Algebra = Annotated[str, Argument(metavar="A", help=f"Give the algebra as {NAMES}.")]
Sizes = Annotated[
    str | None, Argument(metavar="SIZES", help="Give a size such as 14, or a range such as 1..30.")
]
SizesOrShape = Annotated[
    str | None,
    Argument(
        metavar="SIZES",
        help="Give a size such as 14, or a range such as 1..30. With --shape you may leave "
        "this out.",
    ),
]
Jobs = Annotated[
    int | None,
    Option(
        "--jobs", metavar="J", help="Use this many cores. By default, a large job uses all of them."
    ),
]
Scheduler = Annotated[
    str | None,
    Option("--scheduler", metavar="ADDRESS", help="Work on the Dask cluster at this address."),
]
Axiom = Annotated[
    list[str] | None,
    Option(
        "--axiom",
        metavar="F",
        help="Assume this axiom, which may introduce new constants, operations or "
        "relations. You may repeat this option.",
    ),
]
Count = Annotated[bool, Option("--count", help="Print only how many there are.")]
Tables = Annotated[bool, Option("--tables", help="Print the operation tables too.")]


def _checked_seconds(seconds: float | None) -> float | None:
    if seconds is not None and (isnan(seconds) or seconds < 0):
        raise InputError(f"--seconds takes a number of seconds, such as 5 or 0.5, not {seconds}")
    return seconds


def _seconds_option(help: str) -> Any:
    return Option(metavar="S", callback=_checked_seconds, help=help)


# For a command that can say how far it came, and for the others.
Seconds = Annotated[
    float | None,
    _seconds_option(
        "Stop work on a question after this many seconds, and say what is known by then."
    ),
]
TimeLimit = Annotated[
    float | None, _seconds_option("Give up after this many seconds, with the exit status 2.")
]


def _type_of_filter(declared: FilterSpec) -> Any:
    if declared.choices:
        return Literal[declared.choices]
    if declared.is_flag:
        return bool
    return list[str] | None if declared.repeatable else str | None


def _option_of_filter(name: str, declared: FilterSpec) -> Any:
    help = f"{declared.help} You may repeat this option." if declared.repeatable else declared.help
    option = Option(f"--{name.rstrip('_')}", metavar=declared.metavar or None, help=help)
    return Annotated[_type_of_filter(declared), option]


OF_FILTERS = {name: _option_of_filter(name, declared) for name, declared in FILTERS.items()}
# Some commands take these two without the other filters. A type checker cannot follow `OF_FILTERS`.
if TYPE_CHECKING:
    Class = str
    Define = list[str] | None
else:
    Class, Define = OF_FILTERS["class_"], OF_FILTERS["define"]


def is_file(argument: str) -> bool:
    """Whether an argument that may be a formula is meant as a file. No formula looks like one."""
    return (
        argument == "-"
        or os.path.exists(argument)
        or bool(re.fullmatch(r"[\w./\\:-]+\.\w+", argument))
    )


def formulas_and_file(arguments: list[str]) -> tuple[list[str], str | None]:
    """Divide arguments that may be formulas or one input file. What is in doubt is the file."""
    from catalogue.files import is_a_formula

    files = [argument for argument in arguments if not is_a_formula(argument)]
    if len(files) > 1:
        raise InputError(
            f"{quoted(files[0])} and {quoted(files[1])} are both taken for files: give one file, "
            "and put each formula in quotes"
        )
    return list(filter(is_a_formula, arguments)), files[0] if files else None


def required_sizes(sizes: str | None) -> str:
    """The argument is optional to Typer, because --size may stand in its place."""
    if sizes is None:
        raise InputError("give a size such as 14, or a range such as 1..30")
    return sizes


def sizes_or_shape(sizes: str | None, shape: str | None) -> str:
    """The sizes that were given, or else the size of the shape."""
    from catalogue.arguments.sizes import parse_shape

    if sizes is not None:
        return sizes
    if shape is None:
        raise InputError("give a size such as 14, a range such as 1..30, or --shape")
    return str(sum(parse_shape(shape)))
