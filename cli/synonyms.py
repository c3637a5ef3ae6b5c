"""Options that are other words for what a command takes already.

Someone who has learnt `prove --assume` will type `count --assume`, where the option is called
--satisfies. So each entry of `_SYNONYMS` gives some commands a further option, and says into which
of their own parameters its value goes. The commands themselves never see the synonym.

`tests/cli/test_synonyms.py` has the table of all commands against all the options that they share.
"""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any, NamedTuple

from typer import Option

from catalogue.arguments.sizes import parse_sizes
from catalogue.errors import InputError
from catalogue.limits import COUNT_SIZE, check_size

from .groups import set_parameters


class _Synonym(NamedTuple):
    name: str
    """As a parameter, so "up_to" for --up-to."""
    declaration: Any
    """Its type, annotated with Typer's option."""
    target: str
    """The parameter that receives its value. A list is added to what that has already."""
    commands: tuple[str, ...]
    translate: Callable[[Any], Any] = lambda value: value
    """From its value to that of the target."""


def _formulas(help: str) -> Any:
    return Annotated[list[str] | None, Option(metavar="F", help=help)]


def _size(help: str) -> Any:
    return Annotated[str | None, Option("--size", metavar="RANGE", help=help)]


def _sizes_up_to(largest: int) -> str:
    return f"1..{check_size(largest, COUNT_SIZE, 'this command')}"


def _largest_of(text: str) -> int:
    """For a command that always begins at size 1."""
    sizes = parse_sizes(text, COUNT_SIZE, "this command")
    if len(sizes) > 1 and sizes[0] > 1:
        raise InputError(f"this command always begins at size 1: give --size 1..{sizes[-1]}")
    return sizes[-1]


_UP_TO = Annotated[int | None, Option(metavar="N", help="This is the same as --size 1..N.")]
_BOCHVAR = Annotated[bool, Option("--bochvar", help="This is the same as --keep J2.")]
_WITH_SIZES = ("count", "list", "random", "partitions", "shapes")

_SYNONYMS = (
    _Synonym(
        "assume",
        _formulas("This is the same as --satisfies."),
        target="satisfies",
        commands=("search", "expansions", "count", "list", "random", "draw"),
    ),
    _Synonym("assume", _formulas("This is the same as --premise."), "premise", ("entails",)),
    _Synonym("premise", _formulas("This is the same as --assume."), "assume", ("prove",)),
    _Synonym("size", _size("This is the same as the argument SIZES."), "sizes", _WITH_SIZES),
    _Synonym(
        "size",
        _size("Both --size N and --size 1..N mean the same as --up-to N."),
        "up_to",
        ("build", "plot"),
        _largest_of,
    ),
    _Synonym("up_to", _UP_TO, "sizes", _WITH_SIZES, _sizes_up_to),
    _Synonym("up_to", _UP_TO, "size", ("expansions", "draw"), _sizes_up_to),
    _Synonym(
        "bochvar",
        _BOCHVAR,
        target="keep",
        commands=(
            "check",
            "evaluate",
            "subalgebras",
            "congruences",
            "homomorphisms",
            "automorphisms",
        ),
        translate=lambda _: ["J2"],
    ),
)


def _as_parameter(synonym: _Synonym) -> inspect.Parameter:
    is_flag = synonym.declaration.__origin__ is bool
    return inspect.Parameter(
        synonym.name,
        inspect.Parameter.KEYWORD_ONLY,
        default=False if is_flag else None,
        annotation=synonym.declaration,
    )


def _pass_on(synonym: _Synonym, given: dict[str, Any], default_of_target: object) -> None:
    """Take the synonym out of the values that were given, and put its value into the target."""
    value = given.pop(synonym.name)
    if value is None or value is False:
        return
    value = synonym.translate(value)
    if isinstance(value, list):
        value = [*(given[synonym.target] or ()), *value]
    elif given[synonym.target] != default_of_target:
        raise InputError("the sizes are given twice: give them in one way only")
    given[synonym.target] = value


def with_synonyms(name: str, command: Callable[..., None]) -> Callable[..., None]:
    """The command of this name, with its synonyms. In the help, each follows its target."""
    synonyms = [synonym for synonym in _SYNONYMS if name in synonym.commands]
    own = inspect.signature(command).parameters
    parameters = []
    for parameter in own.values():
        parameters.append(parameter)
        parameters += [_as_parameter(word) for word in synonyms if word.target == parameter.name]

    @wraps(command)
    def call(**given: Any) -> None:
        for synonym in synonyms:
            _pass_on(synonym, given, own[synonym.target].default)
        command(**given)

    set_parameters(call, parameters)
    return call
