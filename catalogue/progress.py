"""How long jobs report progress, without doing any output themselves, and stop on time."""

from collections.abc import Callable
from math import inf
from time import monotonic

from catalogue.errors import LimitError

Progress = Callable[[str, int, int], None]
"""Called with what is under way, the work done, and the work in all."""


def silent(label: str, done: int, total: int) -> None:
    """Ignore progress."""


def covered(size: float, share: int | None = None) -> str:
    """How far a pass came: to a size and, if that is known, through so many per cent of it."""
    rest = "" if share is None else f", and {share}% of size {size}"
    return f"Every size before {size} was complete{rest}."


def note_interruption(error: KeyboardInterrupt, size: float, share: int | None = None) -> None:
    """The innermost job knows best how far it came, so the first note stands."""
    if not hasattr(error, "__notes__"):
        error.add_note(f"Interrupted. {covered(size, share)}")


class StoppedError(Exception):
    """The time that a job was given has run out."""


class Deadline:
    """The moment, so many seconds from now, at which a job is to stop. With None it never comes.

    Limits count steps, so that they are the same on every machine. A deadline is only for a caller
    who asks for one, such as a web page, and the answer then says that the time ran out.
    """

    def __init__(self, seconds: float | None) -> None:
        self.is_set = seconds is not None
        self._moment = inf if seconds is None else monotonic() + seconds

    @property
    def seconds_left(self) -> float:
        """Negative once the deadline has passed, and infinite if none is set."""
        return self._moment - monotonic()

    def check(self) -> None:
        """Raise StoppedError if the deadline has passed."""
        if self.seconds_left < 0:
            raise StoppedError

    def as_progress(self, label: str, done: int, total: int) -> None:
        """A `Progress` that stops a job at its first report after the deadline."""
        self.check()


def time_ran_out(seconds: float) -> LimitError:
    """The error of a job that has no partial answer to give."""
    unit = "second" if seconds == 1 else "seconds"
    return LimitError(
        f"the time limit of {seconds:g} {unit} ran out before the answer was complete"
    )


def within(seconds: float | None, progress: Progress) -> Progress:
    """`progress`, but the first report after so many seconds from now raises LimitError."""
    if seconds is None:
        return progress
    deadline = Deadline(seconds)

    def report(label: str, done: int, total: int) -> None:
        if deadline.seconds_left < 0:
            raise time_ran_out(seconds)
        progress(label, done, total)

    return report
