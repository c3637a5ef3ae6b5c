"""Advice in the words of the place where it is read: the command line, Python, or a web page."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from enum import Enum, auto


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
