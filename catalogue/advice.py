"""Advice in the words of the place where it is read: the command line, Python, or a web page.

The library writes each message once, and names options as the command line does: "add --bochvar".
`worded` then puts a keyword in the place of each option for Python, and a field for a page. Every
error passes through it when it is printed, and every note when it is made. A message that differs
in more than that has three texts, and `by_audience` chooses one.

The audience is Python, unless the command line or a page says otherwise with `speaking_to`. A new
option that a message names needs a row in `SPELLINGS`, and a test says so.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from enum import Enum, auto
from typing import NamedTuple


class Audience(Enum):
    """Where a message is shown."""

    PYTHON = auto()
    COMMAND_LINE = auto()
    PAGE = auto()


_AUDIENCE = ContextVar("audience", default=Audience.PYTHON)


@contextmanager
def speaking_to(audience: Audience) -> Iterator[None]:
    """Word all advice for this audience, within a block and in this thread."""
    token = _AUDIENCE.set(audience)
    try:
        yield
    finally:
        _AUDIENCE.reset(token)


def by_audience(*, command_line: str, python: str, page: str) -> str:
    """The one of three texts that is meant for the present reader."""
    texts = {Audience.COMMAND_LINE: command_line, Audience.PYTHON: python, Audience.PAGE: page}
    return texts[_AUDIENCE.get()]


class OptionSpelling(NamedTuple):
    """What an option of the command line is called elsewhere."""

    python: str
    page: str = ""
    """It is empty if the pages have no such field."""


def _value(keyword: str, label: str = "") -> OptionSpelling:
    return OptionSpelling(f"{keyword}=...", f"the field “{label}”" if label else "")


def _flag(keyword: str, label: str = "") -> OptionSpelling:
    return OptionSpelling(f"{keyword}=True", f"the box “{label}”" if label else "")


_ALL_CLASSES = OptionSpelling('class_="all"', "the class “all”")
SPELLINGS = {
    "--all": _ALL_CLASSES,
    "--at": _value("at"),
    "--axiom": _value("axiom", "Axioms for new operations or relations"),
    "--bochvar": _flag("bochvar", "Bochvar"),
    "--class all": _ALL_CLASSES,
    "--components": _value("components", "Components"),
    "--congruences": _flag("congruences"),
    "--db": _value("db"),
    "--define": _value("define", "Definitions"),
    "--designated": _value("designated"),
    "--dual": _flag("dual"),
    "--fails": _value("fails", "These fail"),
    "--in": OptionSpelling("any_algebra(...).entails"),
    "--jobs": _value("jobs"),
    "--join": _value("join", "Name of the join"),
    "--keep": _value("keep"),
    "--lattice": _value("lattice", "Index lattice"),
    "--logic": _value("logic"),
    "--meet": _value("meet"),
    "--neg": _value("neg", "Name of the negation"),
    "--order": _flag("order"),
    "--plonka": _flag("plonka"),
    "--satisfies": _value("satisfies", "These hold"),
    "--scheduler": _value("scheduler"),
    "--shape": _value("shape", "Shape"),
    "--size": _value("size"),
    "--spectrum-only": _flag("spectrum_only"),
    "--subalgebras": _flag("subalgebras"),
    "--trivial": _value("trivial", "Trivial components"),
    "--up-to": _value("up_to", "Up to size"),
}

# These may have the user's own text, in which --x is a double negation or part of a file's name.
_QUOTATION = r"""(?<![\w)'])'[^'\n]*'|"[^"\n]*\""""
_INDENTED_LINE = r"\n .*"
# A whole command can be typed into a shell by anybody.
_COMMAND = r"catalogue [a-z]+(?: --[a-z-]+(?: (?!--)\S+)?)+"
_OPTION = r"(?<![^\s(])--(?:class all|[a-z][a-z-]*)(?![\w(-]|\.\w)"
_VALUE = r"'[^'\n]*'"
_TOKEN = f"{_QUOTATION}|{_INDENTED_LINE}|{_COMMAND}|(?P<option>{_OPTION})(?P<value> {_VALUE})?"


def worded(message: str) -> str:
    """A message with its options spelled for the present reader. A second pass changes nothing."""
    if "--" not in message or _AUDIENCE.get() is Audience.COMMAND_LINE:
        return message
    return re.sub(_TOKEN, _spelled, message)


def _spelled(token: re.Match[str]) -> str:
    option = token["option"]
    if option not in SPELLINGS:
        return token[0]
    python, page = SPELLINGS[option]
    page = page or f"the command line's option “{option}”"
    if value := token["value"]:
        python, page = python.removesuffix("...") + value.lstrip(), page + value
    return by_audience(command_line=token[0], python=python, page=page)
