"""Groups of options, which a command takes as one parameter.

Typer makes an option of each parameter of a function. So that commands need not repeat a dozen of
them, a parameter with one of these names stands for a whole group:

| Parameter | Brings the options | And receives |
|---|---|---|
| `filters` | of every filter, of workers, and for reading files | the library's keywords |
| `source` | for reading an algebra from a file | a `Source` |
| `keeping` | of `source`, with --keep and --keep-all | a `Source` that keeps further symbols |
| `reading` | none: it goes with `filters` | a `Source`, for a file of formulas |
| `class_` | --class and --all | "linear" or "all" |

`with_groups` shows Typer a signature in which the groups are spelled out, and gathers the values
again before it calls the command. A new group is an entry of `_GROUPS` and a case of `_gathered`.
"""

import inspect
import sys
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, BinaryIO, Literal, NamedTuple

from typer import Option

from catalogue.arguments.spelling import as_list
from catalogue.errors import InputError
from catalogue.ibsl.names import Roles
from catalogue.sets.filters import FILTERS

from . import options

if TYPE_CHECKING:
    from catalogue import Algebra, TableAlgebra

Filters = dict[str, Any]
"""The keyword arguments of the library, each with its default where the option is not given."""


def refuse_to_replace(input_file: str, output: Path | None) -> None:
    """Raise an error if writing the output would destroy a file that the command reads."""
    with suppress(OSError):  # An output that does not exist yet replaces nothing.
        if output and Path(input_file).is_file() and output.expanduser().samefile(input_file):
            raise InputError(
                f"the output would replace the input {input_file}: choose another file"
            )


class Source(NamedTuple):
    """Where a command's algebras and files come from."""

    db: Path | None
    """The catalogue, for an ID that is beyond the shipped index."""
    roles: Roles
    """What the user says about the operations and the elements of files."""
    output: Path | None
    """The file that the command will write, and that therefore cannot be an input."""

    def file(self, name: str) -> str | BinaryIO:
        """A file to read, which the output must not replace. A dash is standard input."""
        if name == "-":
            return sys.stdin.buffer
        refuse_to_replace(name, self.output)
        return name

    def algebra(self, name: str, among: int = 1) -> "Algebra":
        """The algebra with this name or in this file.

        `among` is the number of algebras that the command reads. If there are several, an option
        such as --join need not apply to every one of them.
        """
        from catalogue.workbench.algebra import named

        return named(self.file(name), self.db, self.roles._replace(shared=among > 1))

    def any_algebra(self, name: str, among: int = 1) -> "Algebra | TableAlgebra":
        """As `algebra`, but the tables in a file need not be an IBSL."""
        from catalogue.workbench.naming import source_of_tables

        if source_of_tables(file := self.file(name)) is None:
            return self.algebra(name, among)
        from catalogue.workbench.table_algebra import any_named  # It loads every reader.

        return any_named(file, self.db, self.roles._replace(shared=among > 1))


def _role(what: str) -> Any:
    help = f"In a file of tables, take the operation with this name as {what}."
    return Annotated[list[str] | None, Option(metavar="NAME", help=help)]


_ROLES = {"join": _role("the join"), "meet": _role("the meet"), "neg": _role("the negation")}
_ALL = Annotated[bool, Option("--all", help="This is short for --class all.")]
_KEEP = Annotated[
    list[str] | None,
    Option(
        metavar="NAME",
        help="Treat this constant, operation or relation of a file as part of the algebra. "
        "In a Bochvar algebra, NAME may also be J2. You may repeat this option.",
    ),
]
_KEEP_ALL = Annotated[
    bool,
    Option(
        "--keep-all",
        help="Treat all the constants, operations and relations of a file as part of the algebra.",
    ),
]
_NAMES = Annotated[
    str | None,
    Option(
        "--names",
        metavar="NAMES",
        help="Give the elements these names, such as f,t,u. A single name renames the "
        "middle value of WK.",
    ),
]
# For each group, the name and the annotated type of each of its options.
_GROUPS: dict[str, dict[str, Any]] = {
    "filters": {
        "class_": options.Class,
        "every": _ALL,
        **options.OF_FILTERS,
        "jobs": options.Jobs,
        "scheduler": options.Scheduler,
        **_ROLES,
        "db": options.Db,
    },
    "source": {"names": _NAMES, **_ROLES, "db": options.Db},
    "keeping": {"keep": _KEEP, "keep_all": _KEEP_ALL, "names": _NAMES, **_ROLES, "db": options.Db},
    "reading": {},
    "class_": {"class_": options.Class, "every": _ALL},
}


def _source(given: Mapping[str, Any]) -> Source:
    """`output` is in no group. If the command has a parameter of that name, it is its file."""
    roles = Roles.of(**{role: given[role] for role in _ROLES}, names=given.get("names"))
    return Source(given["db"], roles, given.get("output"))


def _keeping(given: Mapping[str, Any]) -> Source:
    source = _source(given)
    keep: tuple[str, ...] | Literal[True]
    keep = True if given.get("keep_all") else tuple(given.get("keep") or ())
    return source._replace(roles=source.roles._replace(keep=keep))


def _class(given: Mapping[str, Any]) -> str:
    return "all" if given["every"] else str(given["class_"])


def _filters(given: Mapping[str, Any]) -> Filters:
    """Algebras are read here, and not by the library, so that --join and its kin apply to them."""
    keywords = {name: given[name] for name in ("jobs", "scheduler", "db")}
    algebra_names = {
        name: as_list(given[name])
        for name, declared in FILTERS.items()
        if declared.names_algebras and given[name]
    }
    source, among = _source(given), sum(map(len, algebra_names.values()))
    for name, declared in FILTERS.items():
        if name in algebra_names:
            algebras = [source.algebra(text, among) for text in algebra_names[name]]
            keywords[name] = algebras if declared.several else algebras[0]
        else:
            keywords[name] = declared.default if given[name] is None else given[name]
    keywords["class_"] = _class(given)
    return keywords


def _gathered(parameter: str, given: Mapping[str, Any]) -> Any:
    """The value of one of a command's own parameters, from the values of all the options."""
    match parameter:
        case "filters":
            return _filters(given)
        case "source" | "reading":
            return _source(given)
        case "keeping":
            return _keeping(given)
        case "class_":
            return _class(given)
    return given[parameter]


def _spelled_out(own: Mapping[str, inspect.Parameter]) -> dict[str, inspect.Parameter]:
    """A command's parameters, with the options of each group in the place of the group.

    An option that two groups share comes once. A filter has the default that `FILTERS` declares,
    unless it takes formulas. A flag is False by default, and any other option is None. A command
    chooses its default class by the default of its parameter `class_`.
    """
    defaults = {name: spec.default for name, spec in FILTERS.items() if not spec.takes_formulas}
    defaults |= {"every": False, "keep_all": False}
    if "class_" in own:
        defaults["class_"] = own["class_"].default
    keyword_only = inspect.Parameter.KEYWORD_ONLY
    parameters = {}
    for parameter in own.values():
        if parameter.name not in _GROUPS:
            parameters[parameter.name] = parameter.replace(kind=keyword_only)
            continue
        for name, annotation in _GROUPS[parameter.name].items():
            parameters[name] = inspect.Parameter(
                name, keyword_only, default=defaults.get(name), annotation=annotation
            )
    return parameters


def set_parameters(function: Callable[..., None], parameters: list[inspect.Parameter]) -> None:
    """Make Typer see these parameters. It reads both the signature and the annotations."""
    vars(function)["__signature__"] = inspect.Signature(parameters)
    function.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}


def with_groups(command: Callable[..., None]) -> Callable[..., None]:
    """The command as Typer sees it, with a parameter for each option."""
    own = inspect.signature(command).parameters
    parameters = _spelled_out(own)

    @wraps(command)
    def call(**given: Any) -> None:
        command(**{name: _gathered(name, given) for name in own})

    set_parameters(call, list(parameters.values()))
    return call


def prunes(filters: Filters) -> bool:
    """Whether a filter is set that prunes the generation of algebras.

    Such a filter lets the generation reach larger algebras, which may have no ID.
    """
    return any(filters[name] for name, declared in FILTERS.items() if declared.prunes)
