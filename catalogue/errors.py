"""The errors that the library raises on purpose. Each message names a cause and a cure."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from catalogue.advice import worded
from catalogue.pickling import public


@public
class CatalogueError(Exception):
    """The base class of the library's own errors. Catch it to catch any of them.

    >>> issubclass(InputError, CatalogueError)
    True
    """

    def __str__(self) -> str:
        """The message, with its advice in the words of Python, the command line or a page."""
        return worded(super().__str__())

    def __repr__(self) -> str:
        """A prompt, a log or a test report may show this in the place of the message."""
        if len(self.args) == 1 and isinstance(self.args[0], str):
            return f"{type(self).__name__}({str(self)!r})"
        return super().__repr__()

    def __reduce__(self) -> tuple[Any, ...]:
        """An error of a private class is pickled as the public class that users catch."""
        kind = next(c for c in type(self).__mro__ if not c.__module__.startswith("catalogue."))
        return kind, self.args, vars(self)


@public
class InputError(CatalogueError, ValueError):
    """An argument, a formula or a file cannot be understood. This is also a `ValueError`.

    >>> algebra("2.3")
    Traceback (most recent call last):
    catalogue.InputError: there is no algebra 2.3: size 2 has 2.1 to 2.2
    """


@public
class LimitError(InputError):
    """A request is past one of the limits on size, work or time.

    >>> count(10**6)
    Traceback (most recent call last):
    catalogue.LimitError: counting stops at size 10,000: ask for a smaller size

    The message says which limit was reached. The manual's page "Limits" lists them all.
    """


class ReadError(InputError):
    """A fault at a line of a file. Whoever knows the file's name adds it."""

    def __init__(self, line: int | str | None, cause: str | None = None) -> None:
        if cause is None:  # The pickles of 1.1.0 and 1.2.0 pass the finished message alone.
            super().__init__(line)
        else:
            super().__init__(f"line {line}: {cause}" if line else cause)

    def within(self, name: str) -> InputError:
        return InputError(f"{name}{', ' if str(self).startswith('line ') else ': '}{self}")


@public
class StoreError(CatalogueError):
    """A catalogue file cannot be opened, read or written.

    >>> issubclass(NotBuiltError, StoreError)
    True
    """


@public
class NotBuiltError(StoreError):
    """An answer needs a part of the catalogue that has not been built, or is not finished.

    >>> Catalogue("absent.db").status()
    Traceback (most recent call last):
    catalogue.NotBuiltError: there is no catalogue at absent.db: make one with ...

    The message gives the command that builds the missing part.
    """


@public
class MissingExtraError(CatalogueError):
    """A feature needs an optional library that is not installed, or that does not load.

    >>> issubclass(MissingExtraError, CatalogueError)
    True

    The optional libraries come in groups, called extras, such as `pictures` and `web`. The message
    gives the command that installs the missing extra.
    """


@contextmanager
def needs_extra(extra: str, feature: str) -> Iterator[None]:
    """Turn a failed import of an optional dependency into the command that installs it."""
    try:
        yield
    except (CatalogueError, MemoryError):
        raise
    except Exception as error:  # A library that does not fit the others may raise anything.
        missing = error.name if isinstance(error, ModuleNotFoundError) else None
        cause = f"{missing} is missing" if missing else f"it does not load: {summary(error)}"
        raise MissingExtraError(
            f"{feature} needs the extra '{extra}' ({cause}): "
            f'run pip install ".[{extra}]" in the project\'s folder'
        ) from error


def summary(error: BaseException, width: int = 200) -> str:
    """Another program's error as it may stand in a message: its kind, and its first line."""
    line = str(error).strip().partition("\n")[0]
    line = line if len(line) <= width else line[:width] + "..."
    return f"{type(error).__name__}: {line}" if line else type(error).__name__


def cause_of(error: OSError) -> str:
    """Why a file or a stream cannot be used."""
    return "it is closed" if error.errno == errno.EBADF else error.strerror or str(error)


def quoted(text: object, width: int = 40) -> str:
    """A user's text as it may stand in a message: on one line, and short."""
    text = str(text)
    return repr(text if len(text) <= width else text[:width] + "...")
