"""From operation tables to IDs."""

import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO

from catalogue.errors import InputError
from catalogue.files import PathLike, opened, resolve_path, stream_of
from catalogue.formats.model import Model
from catalogue.formats.reading import read_models
from catalogue.ibsl.labelling import Label
from catalogue.ibsl.names import Roles
from catalogue.ibsl.system import Covers, Maps, System
from catalogue.ibsl.tables import Row
from catalogue.ids.normal_form import Normal
from catalogue.limits import FEW_COMPONENTS_SIZE
from catalogue.pickling import public
from catalogue.results.base import Result
from catalogue.results.frames import row_for_asdict
from catalogue.results.results import Stream
from catalogue.workbench.algebra import Algebra
from catalogue.workbench.core import Core, why_no_id
from catalogue.workbench.recognising import model_of, recognise

_REMEMBERED = 2**14


@public
@row_for_asdict
@dataclass(frozen=True, kw_only=True)
class Identification(
    Result,
    columns=(
        "id",
        "sizes",
        "isomorphism",
        "file",
        "line",
        "name",
        "covers",
        "maps",
        "note",
        "form",
        "names",
        "axiom",
        "elements",
        "operations",
        "familiar",
        "algebra",
        "original",
    ),
):
    """What a set of tables turned out to be. True if it is an IBSL.

    >>> identify([[0, 0], [0, 1]], [1, 0]).isomorphism
    (1, 0)
    """

    algebra: Algebra | None = None
    """The catalogue's copy. None if it is no IBSL."""
    isomorphism: Row | None = None
    """Entry x is the image in `algebra` of element x of the tables."""
    note: str = ""
    """Why there is no ID, and how anything doubtful was read."""
    axiom: str | None = None
    elements: tuple[Label, ...] | None = None
    """The values of x, y and z at which the axiom fails."""
    file: str = ""
    line: int = 0
    name: str = ""
    names: tuple[Label, ...] | None = None
    """The names of the elements, if the tables have any."""
    original: Algebra | None = field(default=None, repr=False, compare=False)
    """The algebra on the elements of the tables, in their order and with their names."""

    @property
    def id(self) -> str | None:
        """The ID of `algebra`, or None.

        >>> identify([[0, 1], [1, 1]], [1, 0]).id
        '2.1'
        """
        return self.algebra.id if self.algebra else None

    @property
    def form(self) -> str | None:
        """The form of `algebra`, or None.

        >>> identify([[0, 1], [1, 1]], [1, 0]).form
        'ibsl_2'
        """
        return self.algebra.form if self.algebra else None

    @property
    def sizes(self) -> tuple[int, ...] | None:
        """The sizes of its components, or None.

        >>> identify([[0, 1], [1, 1]], [0, 1]).sizes
        (1, 1)
        """
        return self.algebra.sizes if self.algebra else None

    @property
    def covers(self) -> Covers | None:
        """The lower covers of each component, or None.

        >>> identify([[0, 1], [1, 1]], [0, 1]).covers
        ((), (0,))
        """
        return self.algebra.covers if self.algebra else None

    @property
    def maps(self) -> Maps | None:
        """The parent maps of `algebra`, or None.

        >>> identify(algebra("14.11")).maps
        ((0, 0, 1), (0,))
        """
        return self.algebra.maps if self.algebra else None

    @property
    def operations(self) -> dict[str, Any] | None:
        """The symbols that were kept, on the catalogue's copy.

        >>> next(identify_text(export("WK", "json"), keep="J2")).operations
        {'J2': (0, 1, 0)}
        """
        return self.algebra.operations if self.algebra else None

    @property
    def familiar(self) -> str | None:
        """The algebra's name in the literature, if it has one.

        >>> identify([[0, 1], [1, 1]], [1, 0]).familiar
        'B2'
        """
        return self.algebra.familiar if self.algebra else None

    def __bool__(self) -> bool:
        return self.algebra is not None


class _Identifier:
    """A model finder gives the same few systems over and over, so their places are remembered."""

    def __init__(self, db: PathLike | None, roles: Roles) -> None:
        self.db, self.roles = resolve_path(db), roles
        self.places: dict[System, tuple[Algebra, Row]] = {}

    def _place(self, core: Core) -> tuple[Algebra, Row]:
        if core.labelling.added:
            plain, image = self._place(core.expanded(()))
            core.normal = Normal(plain._system, image) if plain._core.listed else None
            return plain._expanded(core.least[0]), core.least[1]
        if (place := self.places.get(core.system)) is None:
            same = tuple(range(core.system.size))
            copy = self.places.get(core.shown, (Algebra(core.representative),))[0]
            place = copy, core.normal.image if core.normal else same
            if copy.n <= FEW_COMPONENTS_SIZE and len(self.places) < _REMEMBERED:
                self.places[core.system] = place
                self.places.setdefault(core.shown, (copy, same))
        return place

    def identify(self, model: Model, file: str = "") -> Identification:
        found = recognise(model, self.db, self.roles)
        if isinstance(core := found, Core):
            copy, image = self._place(core)
            isomorphism = tuple([copy._places[image[x]] for x in core.labelling.inward])
            found = {"algebra": copy, "isomorphism": isomorphism, "note": why_no_id(copy)}
            found["original"] = copy if model.system else Algebra._of(core)
        assert isinstance(found, dict)
        found["note"] = "; ".join(filter(None, [found["note"], *model.notes]))
        return Identification(
            file=file, line=int(model.line), name=model.name, names=model.names, **found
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
    """What tables on the elements 0 to n - 1 are. The meet and the constants are checked if given.

    The first argument may also be a mapping with these keys, or an algebra.

    >>> identify([[0, 1], [1, 1]], [1, 0]).id
    '2.1'
    """
    tables: dict[str, Any] = {"join": join, "neg": neg, "meet": meet, "zero": zero, "one": one}
    if isinstance(join, str | Path):
        raise InputError("identify takes tables: use identify_files or identify_text")
    if isinstance(join, Mapping):
        tables.update(join, join=join.get("join"))
    elif isinstance(join, Algebra):
        tables = {name: getattr(join, name) for name in tables}
    return _Identifier(db, Roles()).identify(model_of(tables))


def _warn_of(file: str, warn: Callable[[str], None], text: str) -> None:
    warn(f"{file}, {text}")


def identify_files(
    *files: PathLike | BinaryIO,
    unique: bool = False,
    join: str | Iterable[str] | None = None,
    neg: str | Iterable[str] | None = None,
    meet: str | Iterable[str] | None = None,
    db: PathLike | None = None,
    keep: str | Iterable[str] | bool = (),
    warn: Callable[[str], None] = warnings.warn,
) -> Iterator[Identification]:
    """An identification of each algebra in files of any format that we read, as it is read.

    `unique` skips those isomorphic to an earlier one. `join`, `neg` and `meet` name the operations.
    With `keep`, as for `algebra`, it is expansions that are compared.
    `warn` is told of a log that Mace4 ended early.

    >>> from io import BytesIO
    >>> [each.id for each in identify_files(BytesIO(export("WK", "gap").encode()))]
    ['3.1']
    """
    roles = Roles.of(join=join, neg=neg, meet=meet, keep=keep)._replace(shared=len(files) > 1)
    return Stream(_identified(files, _Identifier(db, roles), unique, warn))


def _identified(
    files: Iterable[PathLike | BinaryIO],
    identifier: _Identifier,
    unique: bool,
    warn: Callable[[str], None],
) -> Iterator[Identification]:
    seen: set[Algebra | None] = set()
    for file in files:
        with opened(file) as (stream, name):
            for model in read_models(stream, partial(_warn_of, name, warn)):
                found = identifier.identify(model, name)
                if unique and found:
                    if found.algebra in seen:
                        continue
                    seen.add(found.algebra)
                yield found


def identify_text(
    text: str | bytes,
    *,
    unique: bool = False,
    join: str | Iterable[str] | None = None,
    neg: str | Iterable[str] | None = None,
    meet: str | Iterable[str] | None = None,
    db: PathLike | None = None,
    keep: str | Iterable[str] | bool = (),
    warn: Callable[[str], None] = warnings.warn,
) -> Iterator[Identification]:
    """Like `identify_files`, for the content of a file.

    >>> [each.id for each in identify_text(export(["WK", "B4"], "mace4"))]
    ['3.1', '4.1']
    """
    return identify_files(
        stream_of(text), unique=unique, join=join, neg=neg, meet=meet, keep=keep, db=db, warn=warn
    )
