"""Every way to name an algebra: an ID, a familiar name, a product, a form, tables or a file."""

import os
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, NoReturn

from catalogue.errors import InputError, LimitError, quoted
from catalogue.files import PathLike
from catalogue.ibsl.system import System
from catalogue.limits import ALGEBRA_SIZE, FORMULA_DEPTH, check_size
from catalogue.text.spelling import integer, plain
from catalogue.workbench.algebra import Algebra, listed, represented
from catalogue.workbench.numbering import numbered

AlgebraLike = Algebra | PathLike | Mapping[str, Any]
AlgebrasLike = AlgebraLike | Iterable[AlgebraLike]

_ID = r"([0-9]+)\.([0-9]+)"
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉", "0123456789" * 2)
_FACTOR = (
    rf"(?:{_ID}|(WK)|(S)_?[2₂]|B_?([0-9₀-₉]+)|free\s*\(\s*([0-9]+)\s*\)|(ibsl_[-0-9._cm]*))"
    r"(?![^\s)×*^x⁰¹²³⁴-⁹])"
)
_POWER = r"(?:\^|\*\*)\s*([0-9]+)|\^\{([0-9]+)\}|([⁰¹²³⁴-⁹]+)"


def _with_id(size: str, number: str, db: Path | None) -> Algebra:
    n = check_size(integer(size), ALGEBRA_SIZE, "fetching algebras")
    return numbered(n, integer(number), db)


class _Spelling:
    """Products of powers, with brackets. `other` reads a word that is none of our names."""

    def __init__(self, text: str, db: Path | None, other: Callable[[str], Algebra | None]) -> None:
        self.text, self.at, self.db, self.other = text, 0, db, other

    def take(self, pattern: str) -> re.Match[str] | None:
        if found := re.compile(rf"\s*(?:{pattern})", re.IGNORECASE).match(self.text, self.at):
            self.at = found.end()
        return found

    def fail(self) -> NoReturn:
        raise InputError(
            f"{quoted(self.text)} is not an ID or any other name of an algebra: write it as 14.11, "
            "WK, B4, S2, free(2), WK x B2, WK^3 or a form, or give a file that exists"
        )

    def named(self, found: re.Match[str]) -> Algebra:
        size, number, kleene, semilattice, boolean, rank, form = found.groups()
        if size:
            return _with_id(size, number, self.db)
        if rank:
            from catalogue.workbench.products import free

            return free(integer(rank))
        if form:
            from catalogue.ids.forms import system_of_form

            return represented(system_of_form(form), self.db)
        if kleene or semilattice:
            return listed(System.chain((2 if kleene else 1, 1), ()))
        n = check_size(integer(boolean.translate(_RAISED)), ALGEBRA_SIZE, "an algebra")
        if n.bit_count() != 1:
            raise InputError(f"there is no B{n}: the size of a Boolean algebra is a power of two")
        return listed(System.chain((n,), ()))

    def factors(self, depth: int) -> list[Algebra]:
        if self.take(r"\(") and depth < FORMULA_DEPTH:
            found = self.product(depth + 1)
            self.take(r"\)") or self.fail()
        elif name := self.take(_FACTOR):
            found = [self.named(name)]
        else:
            word = self.take(r"[^\s×^()]+") or self.fail()
            found = [self.other(word[0].strip()) or self.fail()]
        while power := self.take(_POWER):
            exponent = integer("".join(filter(None, power.groups())).translate(_RAISED))
            found = [each for each in found if each.n > 1]
            if len(found) * exponent > ALGEBRA_SIZE:
                raise LimitError(f"a power stops at size {ALGEBRA_SIZE:,}: take a smaller exponent")
            found *= exponent if found else 0
        return found

    def product(self, depth: int) -> list[Algebra]:
        found = self.factors(depth)
        while self.take(r"[x×*]|\\times"):
            found += self.factors(depth)
        return found


def spelled(
    text: str, db: Path | None = None, other: Callable[[str], Algebra | None] = lambda _: None
) -> Algebra:
    """An algebra from a line of text alone. This opens no file that the text names."""
    text = plain(text).strip()
    if found := re.fullmatch(_ID, text):
        return _with_id(found[1], found[2], db)
    if text.startswith("{"):
        from catalogue.workbench.recognising import only_algebra, stream_of

        return only_algebra(stream_of(text), db)
    spelling = _Spelling(text, db, other)
    factors = spelling.product(0)
    spelling.take("$") or spelling.fail()
    if len(factors) == 1:
        return factors[0]
    from catalogue.workbench.products import product

    return product(*factors)


def as_algebra(item: AlgebraLike, db: PathLike | None = None) -> Algebra:
    path = None if db is None else Path(db)
    if isinstance(item, Algebra):
        return item
    if not isinstance(item, str | os.PathLike | Mapping):
        raise InputError('an ID is text, because 8.10 is not 8.1: write it in quotes, as in "8.10"')
    if isinstance(item, str) and re.fullmatch(_ID, item):
        return spelled(item, path)
    from catalogue.workbench import recognising

    def in_file(name: str) -> Algebra | None:
        return recognising.only_algebra(name, path) if os.path.exists(name) else None

    if isinstance(item, Mapping):
        return recognising.of_mapping(item, path)
    if isinstance(item, os.PathLike) or (os.path.exists(item) and not re.fullmatch(_FACTOR, item)):
        return recognising.only_algebra(item, path)
    return spelled(item, path, in_file)


def as_algebras(items: AlgebrasLike) -> Iterator[Algebra]:
    """One algebra or several, each as itself or by any name."""
    if isinstance(items, str | Mapping) or not isinstance(items, Iterable):
        return iter([as_algebra(items)])
    return map(as_algebra, items)
