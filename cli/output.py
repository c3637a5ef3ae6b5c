"""Results go to standard output or to a file, and notes go to standard error."""

import errno
import os
import re
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from time import monotonic

import typer

from catalogue.errors import InputError

_FLUSH_SECONDS = 0.05
# Control characters in a message come from users' text, and must not steer the terminal.
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def note(*lines: str) -> None:
    with suppress(OSError):
        for line in lines:
            print(_CONTROL.sub("?", line), file=sys.stderr, flush=True)


def emit(chunks: Iterable[str], output: Path | None) -> None:
    """Files are UTF-8. What a terminal cannot show is escaped."""
    encoding = sys.stdout.encoding if output is None else "utf-8"
    emit_bytes((chunk.encode(encoding, "backslashreplace") for chunk in chunks), output)


def emit_bytes(chunks: Iterable[bytes], output: Path | None) -> None:
    if output is not None and str(output) != "-":
        from catalogue.files import write_whole

        write_whole(output, chunks)
        return
    try:
        try:
            flushed = 0.0
            for chunk in chunks:
                sys.stdout.buffer.write(chunk)
                if (now := monotonic()) > flushed + _FLUSH_SECONDS:
                    sys.stdout.flush()
                    flushed = now
        finally:
            sys.stdout.flush()
    except OSError as error:
        # Python flushes again on the way out, and would complain a second time.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        # Windows reports a closed pipe as an invalid argument.
        if isinstance(error, BrokenPipeError) or (os.name == "nt" and error.errno == errno.EINVAL):
            raise typer.Exit from None
        raise InputError(f"cannot write the output: {error.strerror}") from None


def emit_rows(
    columns: Sequence[str], rows: Iterable[Sequence[object]], format: str, output: Path | None
) -> None:
    from catalogue.rows import WRITERS

    emit(WRITERS[format](columns, rows), output)


def emit_records(
    columns: Sequence[str], records: Iterable[object], format: str, output: Path | None
) -> None:
    """Rows made of attributes. A name that is a Python keyword has an underscore after it."""
    rows = ([getattr(record, column) for column in columns] for record in records)
    emit_rows([column.rstrip("_") for column in columns], rows, format, output)
