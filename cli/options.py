"""The options that several commands share."""

import os
import re
import sys
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal, get_args

from typer import Argument, Context, Option
from typer.core import TyperCommand

from catalogue.errors import InputError, quoted
from catalogue.formats import SUFFIXES
from catalogue.sets.filters import FILTERS, FilterSpec

from .output import note

_FORMATS_BY_SUFFIX = {f".{suffix}": format for format, suffix in SUFFIXES.items()}
_RowFormats = Literal["table", "csv", "json", "latex", "tabular"]
_AlgebraFormats = Literal["table", "csv", "json", "mace4", "uacalc", "gap", "latex", "tabular"]
_AnswerFormats = Literal[_RowFormats, "text"]
_AlgebraAnswerFormats = Literal[_AlgebraFormats, "text"]


def _format_option(formats: object) -> Any:
    """The option --format. If `formats` has "text", that is what a terminal gets by default."""
    has_text = "text" in get_args(formats)

    def chosen(context: Context, value: str) -> str:
        """Without --format, a terminal or the suffix of the output file chooses."""
        suffix = Path(context.params.get("output") or "").suffix.lower()
        given, implied = context.get_parameter_source("format"), _FORMATS_BY_SUFFIX.get(suffix)
        to_terminal = str(context.params.get("output") or "-") == "-" and sys.stdout.isatty()
        if given and given.name == "DEFAULT" and has_text and to_terminal:
            return "text"
        if given and given.name == "DEFAULT" and implied in get_args(formats):
            return str(implied)
        if given and given.name == "DEFAULT" and suffix not in ("", ".txt"):
            note(f"{suffix} is no format of this command, so the file is plain text: see --format")
        elif implied not in (None, value.replace("tabular", "latex")):
            note(f"the file is written as {value}, as --format says, although it ends in {suffix}")
        return value

    default = "by the suffix of -o, or text at a terminal" if has_text else "by the suffix of -o"
    return Option("--format", callback=chosen, help=f"How to print; else {default}.")


Db = Annotated[
    Path | None,
    Option(
        "--db",
        metavar="PATH",
        readable=False,
        help="The catalogue; else $CATALOGUE_DB, else catalogue.db.",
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
        help="Write here, whole or not at all.",
    ),
]
Format = Annotated[_RowFormats, _format_option(_RowFormats)]
AlgebraFormat = Annotated[_AlgebraFormats, _format_option(_AlgebraFormats)]
# For a command that can also answer in sentences. It declares the default "table", which a pipe
# or a file gets, and calls `output.emit_text` when it is handed "text".
AnswerFormat = Annotated[_AnswerFormats, _format_option(_AnswerFormats)]
AlgebraAnswerFormat = Annotated[_AlgebraAnswerFormats, _format_option(_AlgebraAnswerFormats)]
NAMES = "an ID, a name such as WK, B4, free(2) or WK x S2, a form, or a file"
Algebra = Annotated[str, Argument(metavar="A", help=f"The algebra: {NAMES}.")]
Sizes = Annotated[
    str, Argument(metavar="SIZES", help="A size such as 14, or a range such as 1..30.")
]
SizesOrShape = Annotated[
    str | None,
    Argument(
        metavar="SIZES", help="A size such as 14, or a range such as 1..30; --shape implies it."
    ),
]
Jobs = Annotated[
    int | None,
    Option("--jobs", metavar="J", help="Workers; by default, every core for a large job."),
]
Scheduler = Annotated[
    str | None, Option("--scheduler", metavar="ADDRESS", help="Work on this Dask cluster.")
]
Axiom = Annotated[
    list[str] | None,
    Option("--axiom", metavar="F", help="An axiom, which may bring new symbols. May be repeated."),
]
Tables = Annotated[bool, Option("--tables", help="Add the operations.")]


def _option(name: str, each: FilterSpec) -> Any:
    flag, repeated = each.is_flag, each.repeatable
    kind: Any = bool if flag else list[str] | None if repeated else str | None
    text = each.help + " May be repeated." * repeated
    option = Option(f"--{name.rstrip('_')}", metavar=each.metavar or None, help=text)
    return Annotated[Literal[each.choices] if each.choices else kind, option]


OF_FILTERS = {name: _option(name, each) for name, each in FILTERS.items()}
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


def sizes_or_shape(sizes: str | None, shape: str | None) -> str:
    from catalogue.arguments.sizes import parse_shape

    if sizes is not None:
        return sizes
    if shape is None:
        raise InputError("give a size such as 14, a range such as 1..30, or --shape")
    return str(sum(parse_shape(shape)))


class Command(TyperCommand):
    """A command that says so when an option that takes one value is given several."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        values, _, occurrences = self.make_parser(ctx).parse_args(args=list(args))
        for parameter, times in Counter(occurrences).items():
            is_flag = getattr(parameter, "is_flag", False)
            if times > 1 and not (parameter.multiple or is_flag):
                dropped = "the first was" if times == 2 else f"the first {times - 1} were"
                note(
                    f"{parameter.opts[0]} takes one value and was given {times}: {dropped} "
                    f"dropped, and {quoted(values[str(parameter.name)])} is used"
                )
        return super().parse_args(ctx, args)


class DashedArgument(Command):
    """A command whose argument may start with a dash: a negation, or a comment in SQL."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        with_value = {n for p in self.params for n in p.opts if not getattr(p, "is_flag", True)}
        if args == ["-h"]:  # Beside other arguments, it is the negation of h.
            return super().parse_args(ctx, args)
        options, arguments = [], []
        remaining = iter(args)
        for arg in remaining:
            if arg == "--":
                arguments += list(remaining)
            elif arg in with_value:
                options.append(arg)
                if (value := next(remaining, None)) is None:
                    return super().parse_args(ctx, options)
                options.append(value)
            elif re.fullmatch(r"--[a-z][a-z-]+[a-z](=.*)?|--(db|in|at)=.*", arg, re.DOTALL):
                options.append(arg)
            else:
                arguments.append(arg)
        return super().parse_args(ctx, [*options, "--", *arguments])
