"""Results go to standard output or to a file, and notes go to standard error.

Once a reader has left, as `head` does, `emit` and its kin stop and return. So the command goes on
to its own exit status. One whose status depends on rows not yet made passes `exhaust=True`.
"""

import codecs
import errno
import os
import re
import sys
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import lru_cache, partial
from pathlib import Path
from time import monotonic
from typing import TYPE_CHECKING, Any, TextIO

from catalogue.errors import InputError, cause_of
from catalogue.limits import TEXT_TABLE_SIZE

from .process import abandon

if TYPE_CHECKING:
    from catalogue import Algebra, Algebras, Listing
    from catalogue.answers.base import Answering
    from catalogue.results.base import Result

_FLUSH_SECONDS = 0.05
# Control characters in a message come from users' text, and must not steer the terminal.
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def note(*lines: str) -> None:
    with suppress(OSError):
        for line in filter(None, lines):
            print(_CONTROL.sub("?", line), file=sys.stderr, flush=True)


def note_familiar(algebras: "Iterable[Algebra]") -> None:
    """Released rows have no column for these names."""
    names = {
        algebra.id: algebra.familiar for algebra in algebras if algebra.familiar and algebra.id
    }
    if names:
        note(f"Familiar: {', '.join(f'{id} is {name}' for id, name in names.items())}.")


@lru_cache(maxsize=1)
def _encoder(stream: TextIO) -> Callable[[str], bytes]:
    """One for the whole stream, since an encoding may have a state, or start with a mark."""
    encode = codecs.getincrementalencoder(stream.encoding)("backslashreplace").encode
    with suppress(OSError):
        if stream.seekable() and os.fstat(stream.fileno()).st_size:
            encode("")  # The file has its mark already.
    return encode


def _utf8(text: str) -> bytes:
    return text.encode("utf-8", "backslashreplace")


def _written(chunk: bytes, flush: bool) -> bool:
    """Whether standard output still has a reader."""
    try:
        while chunk:  # Without a buffer, a write may take only a part.
            chunk = chunk[sys.stdout.buffer.write(chunk) :]
        if flush:
            sys.stdout.flush()
    except OSError as error:
        abandon(sys.stdout)
        # Windows reports a closed pipe as an invalid argument.
        if isinstance(error, ConnectionError) or (os.name == "nt" and error.errno == errno.EINVAL):
            return False
        raise InputError(f"cannot write the output: {cause_of(error)}") from None
    return True


def emit(chunks: Iterable[str], output: Path | None, *, exhaust: bool = False) -> bool:
    """Whether all was read. Files are UTF-8, and what a terminal cannot show is escaped."""
    if output is None and not hasattr(sys.stdout, "buffer"):  # Such as a StringIO.
        sys.stdout.writelines(chunks)
        return True
    encoded = map(_encoder(sys.stdout) if output is None else _utf8, chunks)
    whole = emit_bytes(encoded, output)
    if exhaust:
        deque(encoded, maxlen=0)
    return whole


def emit_bytes(chunks: Iterable[bytes], output: Path | None) -> bool:
    if output is not None and str(output) != "-":
        from catalogue.files import write_whole

        write_whole(output, chunks)
        return True
    flushed = 0.0
    try:
        for chunk in chunks:
            if due := (now := monotonic()) > flushed + _FLUSH_SECONDS:
                flushed = now
            if not _written(chunk, flush=due):
                return False
    finally:
        _written(b"", flush=True)
    return True


def emit_text(text: str, output: Path | None) -> None:
    """Write an answer in sentences, which is the format "text" of `options.AnswerFormat`."""
    emit([_CONTROL.sub("?", text) + "\n"], output)


def printable(write: Callable[[bool], str], output: Path | None = None) -> str:
    """A text with its symbols or, if standard output cannot take those, in ASCII.

    `write` is told whether it has to keep to ASCII.
    """
    text = write(False)
    if output is not None and str(output) != "-":  # Files are UTF-8.
        return text
    try:
        text.encode(sys.stdout.encoding or "utf-8")
    except UnicodeEncodeError:
        return write(True)
    return text


def answers_as_text(
    results: "Iterable[Answering]", output: Path | None, table_size: int = TEXT_TABLE_SIZE
) -> str:
    """Results in sentences, with the tables of algebras that have at most so many elements."""
    from catalogue.answers.base import answer_of
    from catalogue.answers.text import as_text

    answers = [answer_of(result, table_size) for result in results]
    return printable(partial(as_text, answers), output)


def emit_answers(
    results: "Iterable[Answering]", output: Path | None, table_size: int = TEXT_TABLE_SIZE
) -> None:
    emit_text(answers_as_text(results, output, table_size), output)


def emit_rows(
    columns: Sequence[str],
    rows: Iterable[Sequence[object]],
    format: str,
    output: Path | None,
    *,
    exhaust: bool = False,
) -> None:
    """The format "text" is a table in which the elements are called as sentences call them."""
    from catalogue.results.cells import with_shown_names
    from catalogue.results.rows import WRITERS

    if format == "text":
        rows, format = (list(map(with_shown_names, row)) for row in rows), "table"
    emit(WRITERS[format](columns, rows), output, exhaust=exhaust)


def emit_records(
    columns: Sequence[str], results: "Iterable[Result]", format: str, output: Path | None
) -> None:
    """Some columns of results. One whose name is a Python keyword has an underscore after it."""
    from catalogue.results.cells import cells

    rows = (list(cells(result.as_row(columns)).values()) for result in results)
    emit_rows([column.rstrip("_") for column in columns], rows, format, output)


def print_count(
    members: "Algebras | Listing[Any] | list[Any]", format: str, output: Path | None
) -> bool:
    """Print how many there are. Returns whether there are any."""
    from catalogue.results.rows import WRITERS

    if format not in (*WRITERS, "text"):
        raise InputError(
            f"the format {format} is for algebras, and --count prints a number: choose "
            "another format"
        )
    total = len(members) if isinstance(members, list) else members.count()
    emit_rows(["count"], [[total]], format, output)
    return total > 0
