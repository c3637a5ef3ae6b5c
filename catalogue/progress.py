"""How long jobs report progress without doing any output themselves."""

from collections.abc import Callable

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
