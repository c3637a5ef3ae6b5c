"""The errors that the library raises on purpose. Each message names a cause and a cure."""

from collections.abc import Iterator
from contextlib import contextmanager


class CatalogueError(Exception):
    """The base of every error below."""


class InputError(CatalogueError, ValueError):
    """An argument, formula or file that cannot be understood."""


class LimitError(InputError):
    """A request past one of the stated limits."""


class ReadError(InputError):
    """A fault at a line of a file. Whoever knows the file's name adds it."""

    def __init__(self, line: int | None, cause: str) -> None:
        super().__init__(f"line {line}: {cause}" if line else cause)

    def within(self, name: str) -> InputError:
        return InputError(f"{name}{', ' if str(self).startswith('line ') else ': '}{self}")


class StoreError(CatalogueError):
    """A catalogue file that cannot be opened, read or written."""


class NotBuiltError(StoreError):
    """An answer that needs a part of the catalogue which is not complete."""


class MissingExtraError(CatalogueError):
    """A feature whose optional dependency is not installed."""


@contextmanager
def needs_extra(extra: str, feature: str) -> Iterator[None]:
    """Turn a failed import of an optional dependency into the command that installs it."""
    try:
        yield
    except ModuleNotFoundError as error:
        raise MissingExtraError(
            f"{feature} needs the extra '{extra}' ({error.name} is missing): "
            f'run pip install ".[{extra}]" in the project\'s folder'
        ) from error


def quoted(text: object, width: int = 40) -> str:
    """A user's text as it may stand in a message: on one line, and short."""
    text = str(text)
    return repr(text if len(text) <= width else text[:width] + "...")
