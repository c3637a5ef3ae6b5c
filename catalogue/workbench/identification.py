"""From operation tables to IDs."""

import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO

from catalogue.errors import InputError
from catalogue.files import PathLike, opened
from catalogue.formats.reading import read_models
from catalogue.store.connection import resolve_path
from catalogue.workbench.algebra import Algebra
from catalogue.workbench.recognising import Identification, Identifier, model_of, stream_of


def identify(
    join: Sequence[Sequence[int]] | Mapping[str, Any] | Algebra,
    neg: Sequence[int] | None = None,
    *,
    meet: Sequence[Sequence[int]] | None = None,
    zero: int | None = None,
    one: int | None = None,
    db: PathLike | None = None,
) -> Identification:
    """Identify tables on the elements 0 to n - 1. The meet and the constants are checked if given.

    The first argument may also be a mapping with these keys, or an algebra.
    """
    tables: dict[str, Any] = {"join": join, "neg": neg, "meet": meet, "zero": zero, "one": one}
    if isinstance(join, str | Path):
        raise InputError("identify takes tables: use identify_files or identify_text")
    if isinstance(join, Mapping):
        tables.update(join, join=join.get("join"))
    elif isinstance(join, Algebra):
        tables = {name: getattr(join, name) for name in tables}
    return Identifier(resolve_path(db)).identify(model_of(tables))


def _warn_of(file: str, warn: Callable[[str], None], text: str) -> None:
    warn(f"{file}, {text}")


def identify_files(
    *files: PathLike | BinaryIO,
    unique: bool = False,
    join: str | None = None,
    neg: str | None = None,
    db: PathLike | None = None,
    warn: Callable[[str], None] = warnings.warn,
) -> Iterator[Identification]:
    """Identify each algebra in files of any format that we read, as it is read.

    `unique` skips those isomorphic to an earlier one. `join` and `neg` name the operations.
    `warn` is told of a log that Mace4 ended early.
    """
    identifier = Identifier(resolve_path(db))
    seen: set[Algebra | None] = set()
    for file in files:
        with opened(file) as (stream, name):
            for model in read_models(stream, partial(_warn_of, name, warn)):
                found = identifier.identify(model, name, join, neg)
                if unique and found:
                    if found.algebra in seen:
                        continue
                    seen.add(found.algebra)
                yield found


def identify_text(
    text: str | bytes,
    *,
    unique: bool = False,
    join: str | None = None,
    neg: str | None = None,
    db: PathLike | None = None,
    warn: Callable[[str], None] = warnings.warn,
) -> Iterator[Identification]:
    """Like `identify_files`, for the content of a file."""
    return identify_files(stream_of(text), unique=unique, join=join, neg=neg, db=db, warn=warn)
