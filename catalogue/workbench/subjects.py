"""The algebras that a name stands for in a picture.

Elsewhere a file must hold one algebra, and stands for its IBSL. A picture has room for all the
algebras of a file. It also shows their further symbols unasked, since several expansions of one
IBSL would otherwise look the same.
"""

import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import BinaryIO, TypeGuard

from catalogue.files import PathLike
from catalogue.ibsl.added import Symbol
from catalogue.ibsl.names import Roles
from catalogue.limits import HASSE_COMPONENT, PICTURE_SYMBOLS
from catalogue.workbench.algebra import Algebra, AlgebraLike, algebra_of, named
from catalogue.workbench.naming import is_simple_name

# The operations of a Bochvar algebra follow from the IBSL, and c1, c2, ... are Mace4's witnesses.
_GOES_WITHOUT_SAYING = re.compile(r"J[012]|c\d+")


def _drawable(symbols: Sequence[Symbol], size: int) -> list[Symbol]:
    """Those to draw unasked. They must never put the picture past one of its limits."""
    drawable = [
        symbol
        for symbol in symbols
        if symbol.arity == 1 or (symbol.arity == 0 and not symbol.relation)
        if not _GOES_WITHOUT_SAYING.fullmatch(symbol.name)
    ]
    return drawable if size <= HASSE_COMPONENT and len(drawable) <= PICTURE_SYMBOLS else []


def _is_file(item: AlgebraLike) -> TypeGuard[PathLike | BinaryIO]:
    """As everywhere, a name such as WK wins over a file of that name."""
    if isinstance(item, str):
        return os.path.exists(item) and not is_simple_name(item)
    return isinstance(item, os.PathLike) or hasattr(item, "read")


def subjects(
    item: AlgebraLike, db: PathLike | None, roles: Roles, shows_symbols: bool
) -> Iterator[Algebra]:
    """Each algebra of a file, or the one algebra that any other name gives.

    `shows_symbols` says whether this kind of picture can show further symbols.
    """
    if not _is_file(item):
        yield named(item, db, roles)
        return
    from catalogue.workbench.recognising import every_algebra  # It loads every reader.

    path = None if db is None else Path(db)
    for core in every_algebra(item, path, roles, _drawable if shows_symbols else None):
        yield named(algebra_of(core), db, roles)
