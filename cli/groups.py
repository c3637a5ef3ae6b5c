"""Groups of options. A command takes one by the name of a parameter, such as `filters`."""

import inspect
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, BinaryIO, NamedTuple

from typer import Option

from catalogue.arguments.spelling import as_list
from catalogue.errors import InputError
from catalogue.ibsl.names import Roles
from catalogue.sets.filters import FILTERS

from . import options

if TYPE_CHECKING:
    from catalogue import Algebra

Filters = dict[str, Any]
"""The keyword arguments of the library, each with its default where the option is not given."""


class Source(NamedTuple):
    """Where a command's algebras and files come from."""

    db: Path | None
    roles: Roles
    output: Path | None

    def file(self, name: str) -> str | BinaryIO:
        """A file to read, which the output must not replace. A dash is standard input."""
        if name == "-":
            return sys.stdin.buffer
        with suppress(OSError):
            if self.output and Path(name).is_file() and self.output.expanduser().samefile(name):
                raise InputError(f"the output would replace the input {name}: choose another file")
        return name

    def algebra(self, name: str, among: int = 1) -> "Algebra":
        from catalogue.workbench.algebra import named

        return named(self.file(name), self.db, self.roles._replace(shared=among > 1))


def _role(what: str) -> Any:
    return Annotated[list[str] | None, Option(metavar="NAME", help=f"What a file calls {what}.")]


_ROLES = {"join": _role("the join"), "meet": _role("the meet"), "neg": _role("the negation")}
_ALL = Annotated[bool, Option("--all", help="Short for --class all.")]
_KEEP = Annotated[
    list[str] | None,
    Option(metavar="NAME", help="Keep this further symbol of a file, or J2. May be repeated."),
]
_KEEP_ALL = Annotated[bool, Option("--keep-all", help="Keep all the further symbols of a file.")]
_NAMES = Annotated[
    str | None,
    Option(
        "--names",
        metavar="NAMES",
        help="For the elements, such as f,t,u; or for the middle value of WK.",
    ),
]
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


def _filters(given: dict[str, Any], source: Source) -> Filters:
    found = {name: given[name] for name in ("jobs", "scheduler", "db")}
    algebra_names = {
        name: as_list(given[name])
        for name, declared in FILTERS.items()
        if declared.names_algebras and given[name]
    }
    among = sum(map(len, algebra_names.values()))
    for name, declared in FILTERS.items():
        if name in algebra_names:
            algebras = [source.algebra(text, among) for text in algebra_names[name]]
            found[name] = algebras if declared.several else algebras[0]
        else:
            found[name] = declared.default if given[name] is None else given[name]
    return found


def with_groups(command: Callable[..., None]) -> Callable[..., None]:
    """The command as Typer sees it. `filters` takes the default class from `class_`, if any."""
    own = inspect.signature(command).parameters
    defaults = {name: spec.default for name, spec in FILTERS.items() if not spec.takes_formulas}
    defaults |= {"every": False, "keep_all": False} | {
        name: own[name].default for name in own.keys() & {"class_"}
    }
    keyword = inspect.Parameter.KEYWORD_ONLY
    parameters = {}
    for one in own.values():
        if one.name not in _GROUPS:
            parameters[one.name] = one.replace(kind=keyword)
        for name, kind in _GROUPS.get(one.name, {}).items():
            parameters[name] = inspect.Parameter(
                name, keyword, default=defaults.get(name), annotation=kind
            )

    @wraps(command)
    def call(**given: Any) -> None:
        if given.get("every"):
            given["class_"] = "all"
        if "join" in given:
            roles = Roles.of(**{name: given[name] for name in _ROLES}, names=given.get("names"))
            given["reading"] = given["source"] = source = Source(
                given["db"], roles, given.get("output")
            )
            keep = given.get("keep_all") or tuple(given.get("keep") or ())
            given["keeping"] = source._replace(roles=roles._replace(keep=keep))
        if "filters" in own:
            given["filters"] = _filters(given, given["source"])
        command(**{name: given[name] for name in own})

    vars(call)["__signature__"] = inspect.Signature(list(parameters.values()))
    call.__annotations__ = {name: each.annotation for name, each in parameters.items()}
    return call


def prunes(filters: Filters) -> bool:
    """Whether the filters can reach algebras that have no ID."""
    return any(filters[name] for name, each in FILTERS.items() if each.prunes)
