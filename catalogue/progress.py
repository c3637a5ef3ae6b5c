"""How long jobs report progress without doing any output themselves."""

from collections.abc import Callable

Progress = Callable[[str, int, int], None]
"""Called with what is under way, the work done, and the work in all."""


def silent(label: str, done: int, total: int) -> None:
    """Ignore progress."""


class StoppedError(Exception):
    """The time that a job was given has run out."""
