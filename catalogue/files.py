"""Opening users' files, and writing files whole or not at all."""

import io
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path
from typing import BinaryIO

from catalogue.arguments.spelling import looks_like_a_formula
from catalogue.errors import InputError, ReadError, cause_of, quoted

PathLike = str | os.PathLike[str]

_MOST_LINKS = 40


def resolve_path(db: PathLike | None) -> Path:
    """Where the catalogue is."""
    return Path(os.path.expanduser(db or os.environ.get("CATALOGUE_DB") or "catalogue.db"))


def stream_of(text: str | bytes) -> BinaryIO:
    # The mark overrides any encoding that the text itself declares.
    return io.BytesIO(text.encode("utf-8-sig", "replace") if isinstance(text, str) else text)


def is_a_formula(file: object) -> bool:
    """Whether what stands in the place of a file is a formula. A file that exists is a file."""
    return isinstance(file, str) and looks_like_a_formula(file) and not os.path.exists(file)


@contextmanager
def opened(file: PathLike | BinaryIO) -> Iterator[tuple[BinaryIO, str]]:
    """A stream and its name. Faults in reading it come out with that name."""
    name = (
        os.fspath(file) if isinstance(file, str | os.PathLike) else getattr(file, "name", "input")
    )
    try:
        with (
            open(file, "rb") if isinstance(file, str | os.PathLike) else nullcontext(file) as stream
        ):
            yield stream, str(name)
    except ReadError as error:
        raise error.within(str(name)) from None
    except OSError as error:
        if is_a_formula(file):
            raise InputError(
                f"{quoted(name)} is a formula, where a file is needed. To ask about a formula, use "
                "catalogue prove, search or check"
            ) from None
        raise InputError(f"cannot read {name}: {cause_of(error)}") from None


def _check_target(path: Path) -> None:
    if not path.stat().st_mode & 0o222:
        raise InputError(f"{path} is read-only: choose another file")
    with open(path, "rb") as existing:
        if existing.read(16) == b"SQLite format 3\0":
            raise InputError(
                f"{path} is a database, which output would destroy: choose another file"
            )


def _descriptor(path: Path) -> int | None:
    """The open file of this process that a name such as /dev/stdout stands for."""
    folders = {os.path.realpath(folder) for folder in ("/dev/fd", "/proc/self/fd")}
    for _ in range(_MOST_LINKS):
        if path.name.isdecimal() and os.path.realpath(path.parent) in folders:
            return int(path.name)
        if not path.is_symlink():
            break
        path = path.parent / path.readlink()
    return None


def _write_through(file: Path | int, chunks: Iterable[bytes]) -> None:
    """A reader may have had enough, as `head` has. That hides no error in making the chunks."""
    stream = open(file, "wb")  # noqa: SIM115
    try:
        with suppress(BrokenPipeError):
            stream.writelines(chunks)
    finally:
        with suppress(BrokenPipeError):
            stream.close()


def write_whole(file: PathLike, chunks: Iterable[bytes]) -> None:
    """A failure or an interruption leaves an earlier file of this name as it was."""
    path = Path(file).expanduser()
    try:
        descriptor = _descriptor(path)
        # A device or a pipe cannot be replaced, and an open file keeps its position and its mode.
        if descriptor is not None or (path.exists() and not path.is_file()):
            _write_through(path if descriptor is None else os.dup(descriptor), chunks)
            return
        target = path.resolve()
        if target.exists():
            _check_target(path)
        partial = target.with_name(f".{target.name[:100]}.{os.getpid()}.partial")
        try:
            with open(partial, "wb") as stream:
                stream.writelines(chunks)
            if target.exists():
                partial.chmod(target.stat().st_mode)
            partial.replace(target)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        cause = "its folder does not exist" if not path.parent.exists() else cause_of(error)
        raise InputError(f"cannot write {path}: {cause}") from None
