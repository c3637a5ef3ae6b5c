"""Every way to name an algebra: an ID, a familiar name, a product, a form, tables or a file."""

import os
import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, BinaryIO, NoReturn

from catalogue.arguments.sizes import what_it_looks_like
from catalogue.arguments.spelling import integer, plain
from catalogue.errors import InputError, quoted
from catalogue.files import PathLike, stream_of
from catalogue.ibsl.forms import system_of_form
from catalogue.ibsl.names import Roles
from catalogue.ibsl.system import System
from catalogue.limits import ALGEBRA_SIZE, FORMULA_DEPTH, check_size
from catalogue.workbench.core import Core, listed, numbered, represented
from catalogue.workbench.products import exponent, free

Name = PathLike | Mapping[str, Any] | BinaryIO

_ID = r"([0-9]+)\.([0-9]+)"
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉", "0123456789" * 2)
_FACTOR = (
    rf"(?:{_ID}|(WK)|(S)_?[2₂]|B_?([0-9₀-₉]+)|free\s*\(\s*([0-9]+)\s*\)|(ibsl_[-0-9._cm]*))"
    r"(?![^\s)×*^x⁰¹²³⁴-⁹])"
)
_POWER = r"(?:\^|\*\*)\s*([0-9]+)|\^\{([0-9]+)\}|([⁰¹²³⁴-⁹]+)"


class _Spelling:
    """Products of powers, with brackets. `other` reads a word that is none of our names."""

    def __init__(self, text: str, db: Path | None, other: Callable[[str], Core | None]) -> None:
        self.text, self.at, self.db, self.other = text, 0, db, other

    def take(self, pattern: str) -> re.Match[str] | None:
        if found := re.compile(rf"\s*(?:{pattern})", re.IGNORECASE).match(self.text, self.at):
            self.at = found.end()
        return found

    def fail(self) -> NoReturn:
        if meant := what_it_looks_like(self.text):
            raise InputError(f"{quoted(self.text)} is not an ID or a name of one algebra: {meant}")
        raise InputError(
            f"{quoted(self.text)} is not an ID or any other name of an algebra: write it as 14.11, "
            "WK, B4, S2, free(2), free(x, y : x v y = y), "
            "WK x B2, WK^3 or a form, or give a file that exists"
        )

    def named(self, found: re.Match[str]) -> Core:
        size, number, kleene, semilattice, boolean, rank, form = found.groups()
        if size:
            n = check_size(integer(size), ALGEBRA_SIZE, "fetching algebras")
            return numbered(n, integer(number), self.db)
        if rank:
            return free(integer(rank))
        if form:
            return represented(system_of_form(form), self.db)
        if kleene or semilattice:
            return listed(System.chain((2 if kleene else 1, 1), ()))
        n = check_size(integer(boolean.translate(_RAISED)), ALGEBRA_SIZE, "an algebra")
        if n.bit_count() != 1:
            raise InputError(f"there is no B{n}: the size of a Boolean algebra is a power of two")
        return listed(System.chain((n,), ()))

    def presented(self) -> Core:
        from catalogue.semantics.presentations import presented  # It loads the grammar.

        start, depth = self.at, 1
        while depth:
            depth += 1 if (self.take(r"[^()]*([()])") or self.fail())[1] == "(" else -1
        return represented(presented(self.text[start : self.at - 1]), self.db)

    def factors(self, depth: int) -> list[Core]:
        if self.take(r"\(") and depth < FORMULA_DEPTH:
            found = self.product(depth + 1)
            self.take(r"\)") or self.fail()
        elif name := self.take(_FACTOR):
            found = [self.named(name)]
        elif self.take(r"free\s*\("):
            found = [self.presented()]
        else:
            word = self.take(r"[^\s×^()]+") or self.fail()
            found = [self.other(word[0].strip()) or self.fail()]
        while power := self.take(_POWER):
            times = integer("".join(filter(None, power.groups())).translate(_RAISED))
            found = [each for each in found if each.system.size > 1]
            exponent(len(found) * times)
            found *= times if found else 0
        return found

    def product(self, depth: int) -> list[Core]:
        found = self.factors(depth)
        while self.take(r"[x×*]|\\times"):
            found += self.factors(depth)
        return found


def factors_named(item: Name, db: Path | None, roles: Roles, files: bool = True) -> list[Core]:
    """One algebra, or the factors of a product. Without `files`, no text opens a file."""

    def read(source: Name) -> Core:
        from catalogue.workbench.recognising import only_algebra  # It loads every reader.

        return only_algebra(source, db, roles)

    def in_file(name: str) -> Core | None:
        return read(name) if files and os.path.exists(name) else None

    if isinstance(item, os.PathLike | Mapping) or hasattr(item, "read"):
        return [read(item)]
    if not isinstance(item, str):
        raise InputError('an ID is text, because 8.10 is not 8.1: write it in quotes, as in "8.10"')
    if not re.fullmatch(_FACTOR, item) and (found := in_file(item)):
        return [found]
    if (text := plain(item).strip()).startswith("{"):
        return [read(stream_of(text))]
    spelling = _Spelling(text, db, in_file)
    factors = spelling.product(0)
    spelling.take("$") or spelling.fail()
    return factors


def _listed_names(names: tuple[str, ...]) -> list[str]:
    return [each.strip() for each in names[0].split(",")] if len(names) == 1 else list(names)


def _named(core: Core, names: list[str]) -> Core:
    if len(set(names)) != core.system.size or not all(names):
        raise InputError(
            f"this algebra needs {core.system.size} different names, with commas between"
        )
    return Core(replace(core.labelling, names=tuple(names)), core.db, core.listed)


def with_middle(core: Core, names: tuple[str, ...]) -> Core:
    """One name alone is for the middle value of each factor that is WK."""
    if len(given := _listed_names(names)) != 1 or core.system.sizes != (2, 1):
        return core
    return _named(core, [("0", "1", given[0])[x] for x in core.labelling.inward])


def renamed(core: Core, roles: Roles) -> Core:
    """Among several algebras, the names are for those of their number."""
    names, n = _listed_names(roles.names), core.system.size
    if len(names) == 1 and (core := with_middle(core, roles.names)).labelling.names:
        return core
    if len(names) != n and (roles.shared or not names):
        return core
    return _named(core, names if len(names) == n else [])
