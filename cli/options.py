"""The options that several commands share."""

import re
import sys
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any, BinaryIO, Literal

from typer import Argument, CallbackParam, Context, Option
from typer.core import TyperCommand

from catalogue.errors import InputError
from catalogue.formats import SUFFIXES

_FORMATS_BY_SUFFIX = {f".{suffix}": format for format, suffix in SUFFIXES.items()}


def _format(context: Context, parameter: CallbackParam, value: str) -> str:
    """Without --format, the suffix of the output file chooses."""
    given = context.get_parameter_source("format")
    if given and given.name == "DEFAULT" and (output := context.params.get("output")):
        implied = _FORMATS_BY_SUFFIX.get(Path(output).suffix.lower(), value)
        return implied if implied in getattr(parameter.type, "choices", ()) else value
    return value


_FormatOption = Option("--format", callback=_format, help="How to print; else by the suffix of -o.")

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
        "--output", "-o", metavar="FILE", readable=False, help="Write here, whole or not at all."
    ),
]
Format = Annotated[Literal["table", "csv", "json"], _FormatOption]
AlgebraFormat = Annotated[
    Literal["table", "csv", "json", "mace4", "uacalc", "gap", "latex"],
    _FormatOption,
]
Sizes = Annotated[
    str, Argument(metavar="SIZES", help="A size such as 14, or a range such as 1..30.")
]
SizesOrShape = Annotated[
    str | None,
    Argument(
        metavar="SIZES", help="A size such as 14, or a range such as 1..30; --shape implies it."
    ),
]
Class = Annotated[Literal["linear", "all"], Option("--class", help="Linear IBSLs, or all IBSLs.")]
Injective = Annotated[
    bool, Option("--injective", help="Only where every homomorphism is one-to-one.")
]
Shape = Annotated[
    str | None, Option("--shape", metavar="SHAPE", help="Only this shape, such as 4-8-2.")
]
Satisfies = Annotated[
    list[str] | None,
    Option("--satisfies", metavar="F", help="Only where F holds. May be repeated."),
]
Fails = Annotated[
    list[str] | None, Option("--fails", metavar="F", help="Only where F fails. May be repeated.")
]
Tables = Annotated[bool, Option("--tables", help="Add the operations.")]


def filters(
    class_: str,
    injective: bool,
    shape: str | None,
    satisfies: list[str] | None,
    fails: list[str] | None,
    db: Path | None,
) -> dict[str, Any]:
    """The filters as the API's keyword arguments."""
    formulas = {"satisfies": satisfies or (), "fails": fails or ()}
    return {"class_": class_, "injective": injective, "shape": shape, "db": db, **formulas}


def source(name: str, output: Path | None) -> str | BinaryIO:
    """A file to read, which the output must not replace."""
    if name == "-":
        return sys.stdin.buffer
    with suppress(OSError):
        if output and Path(name).is_file() and output.expanduser().samefile(name):
            raise InputError(f"the output would replace the input {name}: choose another file")
    return name


def sizes_or_shape(sizes: str | None, shape: str | None) -> str:
    from catalogue.api.arguments import parse_shape

    if sizes is not None:
        return sizes
    if shape is None:
        raise InputError("give a size such as 14, a range such as 1..30, or --shape")
    return str(sum(parse_shape(shape)))


class DashedArgument(TyperCommand):
    """A command whose argument may start with a dash: a negation, or a comment in SQL."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        with_value = {n for p in self.params for n in p.opts if not getattr(p, "is_flag", True)}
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
            elif re.fullmatch(r"--[a-z][a-z-]+[a-z](=.*)?|--db=.*", arg, re.DOTALL):
                options.append(arg)
            else:
                arguments.append(arg)
        return super().parse_args(ctx, [*options, "--", *arguments])
