"""Every way to name an algebra: an ID, a familiar name, a product, a form, tables or a file.

A name that is text is read by recursive descent, with this grammar. Case does not matter.

    product := power (("x" | "×" | "*" | "\\times") power)*
    power   := factor ("^3" | "**3" | "^{3}" | "³")*
    factor  := "(" product ")" | ID | "WK" | "S2" | "B4" | form | "free(2)"
             | "free(x, y : equations)" | the name of a file

A product is returned as the list of its factors, so that its projections can be made too.
The end of the module gives new names to an algebra's elements.
"""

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
from catalogue.workbench.products import checked_exponent, free

Name = PathLike | Mapping[str, Any] | BinaryIO

_PLAIN_DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉", "0123456789" * 2)
_SIMPLE_NAME = (
    r"(?:(?P<size>[0-9]+)\.(?P<number>[0-9]+)"
    r"|(?P<kleene>WK)"
    r"|(?P<semilattice>S_?[2₂])"
    r"|B_?(?P<boolean>[0-9₀-₉]+)"
    r"|free\s*\(\s*(?P<rank>[0-9]+)\s*\)"
    r"|(?P<form>ibsl_[-0-9._cm]*))"
    # Only what can follow a factor may follow, so that the file "WK.json" is not taken for WK.
    r"(?![^\s)×*^x⁰¹²³⁴-⁹])"
)
_EXPONENT = r"(?:\^|\*\*)\s*([0-9]+)|\^\{([0-9]+)\}|([⁰¹²³⁴-⁹]+)"
_TIMES = r"[x×*]|\\times"
_OTHER_WORD = r"[^\s×^()]+"
_UP_TO_A_BRACKET = r"[^()]*([()])"


def _simply_named(name: re.Match[str], db: Path | None) -> Core:
    """The algebra for a match of `_SIMPLE_NAME`."""
    if name["size"]:
        n = check_size(integer(name["size"]), ALGEBRA_SIZE, "fetching algebras")
        return numbered(n, integer(name["number"]), db)
    if name["rank"]:
        return free(integer(name["rank"]))
    if name["form"]:
        return represented(system_of_form(name["form"]), db)
    if name["kleene"]:
        return listed(System.chain((2, 1), ()))
    if name["semilattice"]:
        return listed(System.chain((1, 1), ()))
    n = check_size(integer(name["boolean"].translate(_PLAIN_DIGITS)), ALGEBRA_SIZE, "an algebra")
    if n.bit_count() != 1:
        raise InputError(f"there is no B{n}: the size of a Boolean algebra is a power of two")
    return listed(System.chain((n,), ()))


class _NameParser:
    """Reads a text from left to right. There is a method for each rule of the grammar.

    `in_file` gives the algebra in a file of some name, or None if there is no such file.
    """

    def __init__(self, text: str, db: Path | None, in_file: Callable[[str], Core | None]) -> None:
        self._text, self._db, self._in_file = text, db, in_file
        self._position = 0

    def factors(self) -> list[Core]:
        """The factors of the product that the whole text names."""
        factors = self._product(depth=0)
        self._expect("$")
        return factors

    def _take(self, pattern: str) -> re.Match[str] | None:
        """Pass over any spaces and the pattern, if that is what comes next."""
        found = re.compile(rf"\s*(?:{pattern})", re.IGNORECASE).match(self._text, self._position)
        if found:
            self._position = found.end()
        return found

    def _expect(self, pattern: str) -> re.Match[str]:
        return self._take(pattern) or self._fail()

    def _fail(self) -> NoReturn:
        text = quoted(self._text)
        if meant := what_it_looks_like(self._text):
            raise InputError(f"{text} is not an ID or a name of one algebra: {meant}")
        raise InputError(
            f"{text} is not an ID or any other name of an algebra: write it as 14.11, "
            "WK, B4, S2, free(2), free(x, y : x v y = y), "
            "WK x B2, WK^3 or a form, or give a file that exists"
        )

    def _product(self, depth: int) -> list[Core]:
        factors = self._power(depth)
        while self._take(_TIMES):
            factors += self._power(depth)
        return factors

    def _power(self, depth: int) -> list[Core]:
        factors = self._factor(depth)
        while power := self._take(_EXPONENT):
            digits = next(group for group in power.groups() if group)
            times = integer(digits.translate(_PLAIN_DIGITS))
            # Any power of the trivial algebra is trivial, so it counts towards no limit.
            factors = [factor for factor in factors if factor.system.size > 1]
            if factors:
                checked_exponent(len(factors) * times)
                factors *= times
        return factors

    def _factor(self, depth: int) -> list[Core]:
        if self._take(r"\(") and depth < FORMULA_DEPTH:
            factors = self._product(depth + 1)
            self._expect(r"\)")
            return factors
        if name := self._take(_SIMPLE_NAME):
            return [_simply_named(name, self._db)]
        if self._take(r"free\s*\("):
            return [self._presentation()]
        word = self._expect(_OTHER_WORD)[0].strip()
        return [self._in_file(word) or self._fail()]

    def _presentation(self) -> Core:
        """Generators and equations, up to the bracket that closes "free("."""
        from catalogue.semantics.presentations import presented  # It loads the grammar.

        start, open_brackets = self._position, 1
        while open_brackets:
            bracket = self._expect(_UP_TO_A_BRACKET)[1]
            open_brackets += 1 if bracket == "(" else -1
        return represented(presented(self._text[start : self._position - 1]), self._db)


def is_simple_name(text: str) -> bool:
    """Whether a text is one ID, form or familiar name. Such a text never opens a file."""
    return re.fullmatch(_SIMPLE_NAME, text) is not None


def source_of_tables(item: Name, files: bool = True) -> Name | None:
    """The file, stream or mapping that the whole of a name stands for. None for any other name."""
    if isinstance(item, os.PathLike | Mapping) or hasattr(item, "read"):
        return item
    if not isinstance(item, str):
        raise InputError('an ID is text, because 8.10 is not 8.1: write it in quotes, as in "8.10"')
    # A simple name means the same in every folder, even where a file is called so.
    if files and not is_simple_name(item) and os.path.exists(item):
        return item
    text = plain(item).strip()
    return stream_of(text) if text.startswith("{") else None  # The JSON of an algebra.


def factors_named(item: Name, db: Path | None, roles: Roles, files: bool = True) -> list[Core]:
    """One algebra, or the factors of a product. Without `files`, no text opens a file."""

    def read(source: Name) -> Core:
        from catalogue.workbench.recognising import only_algebra  # It loads every reader.

        return only_algebra(source, db, roles)

    def in_file(name: str) -> Core | None:
        return read(name) if files and os.path.exists(name) else None

    if (source := source_of_tables(item, files)) is not None:
        return [read(source)]
    return _NameParser(plain(str(item)).strip(), db, in_file).factors()


def split_names(names: tuple[str, ...]) -> list[str]:
    """Names of elements come as a list, or as one text with commas."""
    if len(names) == 1:
        return [name.strip() for name in names[0].split(",")]
    return list(names)


def checked_names(names: list[str], n: int) -> tuple[str, ...]:
    """The names, if they can be those of n elements."""
    if len(names) != n or len(set(names)) != n or not all(names):
        raise InputError(f"this algebra needs {n} different names, with commas between")
    return tuple(names)


def _with_names(core: Core, given: list[str]) -> Core:
    names = checked_names(given, core.system.size)
    return Core(replace(core.labelling, names=names), core.db, core.listed)


def with_middle(core: Core, names: tuple[str, ...]) -> Core:
    """If there is one name alone and the algebra is WK, call its middle value so."""
    given = split_names(names)
    if len(given) != 1 or core.system.sizes != (2, 1):
        return core
    inner_names = ("0", "1", given[0])
    return _with_names(core, [inner_names[x] for x in core.labelling.inward])


def renamed(core: Core, roles: Roles) -> Core:
    """The algebra with the names that the user gave for its elements, if any."""
    names = split_names(roles.names)
    if not names:
        return core
    if len(names) == 1:
        # The name is for WK. A product has names by now if one of its factors took it.
        core = with_middle(core, roles.names)
        if core.labelling.names:
            return core
    if roles.shared and len(names) != core.system.size:  # They are for another of the algebras.
        return core
    return _with_names(core, names)
