"""From operation tables to IDs."""

import io
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache, partial
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from catalogue.api.algebra import Algebra, from_forest
from catalogue.api.files import opened
from catalogue.errors import InputError, LimitError, NotBuiltError
from catalogue.formats.json_models import from_object
from catalogue.formats.model import Model
from catalogue.formats.reading import read_models
from catalogue.formats.signature import IncompleteError, interpret
from catalogue.ibsl.axioms import failures
from catalogue.ibsl.decomposition import decompose
from catalogue.ibsl.isomorphism import invariant, isomorphism
from catalogue.ibsl.system import Covers, Maps, System, down_sets
from catalogue.ibsl.tables import Row
from catalogue.linear.canonical import canonical_form
from catalogue.linear.forests import Forest
from catalogue.linear.ranking import ranking
from catalogue.linear.shapes import levels
from catalogue.store.files import PathLike, resolve_path

# Mace4 gives the same few systems over and over, but only at small sizes.
_CACHED_SIZE = 32


@dataclass(frozen=True, kw_only=True)
class Identification:
    """What a set of tables turned out to be. True if it is an IBSL."""

    algebra: Algebra | None = None
    """None if it is no IBSL, or is non-linear and of a size that is not built."""
    isomorphism: Row | None = None
    """Entry x is the image of element x, in `algebra` or else in the decomposition below."""
    note: str = ""
    """Why there is no ID."""
    axiom: str | None = None
    elements: tuple[int, ...] | None = None
    """The values of x, y and z at which the axiom fails."""
    file: str = ""
    line: int = 0
    name: str = ""
    _system: System | None = field(default=None, repr=False)

    @property
    def id(self) -> str | None:
        return self.algebra.id if self.algebra else None

    @property
    def sizes(self) -> tuple[int, ...] | None:
        return self._system.sizes if self._system else None

    @property
    def covers(self) -> Covers | None:
        return self._system.covers if self._system else None

    @property
    def maps(self) -> Maps | None:
        return self._system.maps if self._system else None

    def __bool__(self) -> bool:
        return self._system is not None


class _Place(NamedTuple):
    """The representative of a system's class, and an isomorphism onto it."""

    algebra: Algebra | None
    system: System
    image: Row
    note: str = ""


def _place_linear(system: System) -> _Place:
    maps, numbers, automorphisms = canonical_form(levels(system.sizes), system.maps)
    number = ranking(system.size).rank(system.sizes, maps) + 1
    algebra = from_forest(number, Forest(system.sizes, maps, automorphisms))
    image = system.element_map(algebra._system, range(len(system.sizes)), numbers)
    return _Place(algebra, algebra._system, image)


class _Identifier:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.unnamed: dict[int, list[System]] = {}
        self.cached_place = lru_cache(maxsize=2**15)(self.place)

    def place(self, system: System) -> _Place:
        if system.linear:
            return _place_linear(system)
        from catalogue.general.lattices import least_code
        from catalogue.store.non_linear import NonLinear

        try:
            stored = NonLinear(self.path, system.size)
        except (LimitError, NotBuiltError) as error:
            return self._place_unnamed(system, f"a non-linear IBSL with no ID yet: {error}")
        for number, candidate, automorphisms in stored.over(least_code(down_sets(system.covers))):
            if image := isomorphism(system, candidate):
                return _Place(
                    Algebra(system.size, number, automorphisms, candidate), candidate, image
                )
        raise stored.damaged()

    def _place_unnamed(self, system: System, note: str) -> _Place:
        """The first system of each class stands for it."""
        alike = self.unnamed.setdefault(invariant(system), [])
        for earlier in alike:
            if image := isomorphism(system, earlier):
                return _Place(None, earlier, image, note)
        alike.append(system)
        return _Place(None, system, tuple(range(system.size)), note)

    def identify(
        self, model: Model, file: str, join: str | None, neg: str | None
    ) -> Identification:
        source: dict[str, Any] = {"file": file, "line": model.line, "name": model.name}
        try:
            given = interpret(model, join, neg)
        except IncompleteError as error:
            return Identification(note=f"not an IBSL: {error}", **source)
        if (found := decompose(given)) is None:
            failure = next(failures(given))
            note = f"not an IBSL: {failure}"
            return Identification(
                note=note, axiom=failure.axiom, elements=failure.elements, **source
            )
        place = (self.cached_place if model.size <= _CACHED_SIZE else self.place)(found[0])
        return Identification(
            algebra=place.algebra,
            isomorphism=tuple([place.image[x] for x in found[1]]),
            note=place.note,
            _system=place.system,
            **source,
        )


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
    # NumPy's arrays and integers become Python's.
    tables = {
        key: each.tolist() if hasattr(each, "tolist") else each for key, each in tables.items()
    }
    return _Identifier(resolve_path(db)).identify(from_object(tables), "", None, None)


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
    """Identify each algebra in Mace4, UACalc or JSON files, as it is read.

    `unique` skips those isomorphic to an earlier one. `join` and `neg` name the operations.
    `warn` is told of a log that Mace4 ended early.
    """
    identifier = _Identifier(resolve_path(db))
    seen: set[object] = set()
    for file in files:
        with opened(file) as (stream, name):
            for model in read_models(stream, partial(_warn_of, name, warn)):
                found = identifier.identify(model, name, join, neg)
                if unique and found:
                    if (key := found.id or found._system) in seen:
                        continue
                    seen.add(key)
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
    # The mark overrides any encoding that the text itself declares.
    stream = io.BytesIO(text.encode("utf-8-sig", "replace") if isinstance(text, str) else text)
    return identify_files(stream, unique=unique, join=join, neg=neg, db=db, warn=warn)
