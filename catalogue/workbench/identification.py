"""From operation tables to IDs.

The package `formats` reads a file into models, which are tables with names. `recognising.py` makes
a core of each model that is an IBSL. This module then finds the catalogue's copy of that core, and
an isomorphism onto the copy.
"""

import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO, NamedTuple

from catalogue.advice import worded
from catalogue.answers.base import Answering, with_background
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
from catalogue.results.frames import row_for_asdict
from catalogue.results.results import Stream
from catalogue.workbench.algebra import Algebra, algebra_of, expanded
from catalogue.workbench.core import Core, core_of, system_of, title_of, why_no_id
from catalogue.workbench.elements import universe_of
from catalogue.workbench.recognising import NotAnIbsl, model_of, recognise

if TYPE_CHECKING:
    from catalogue.answers.document import Answer

# The most systems whose places are remembered.
_REMEMBERED = 2**14


class _Recognised(NamedTuple):
    """The background of an `Identification`."""

    remarks: Sequence[str]
    """The notes on reading the tables, one by one."""
    refusal: NotAnIbsl | None = None


@public
@row_for_asdict
@dataclass(frozen=True, kw_only=True)
class Identification(
    Answering,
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

    def _answer(self, background: _Recognised, table_size: int) -> "Answer":
        from catalogue.answers import identifications
        from catalogue.workbench.exhibiting import exhibit_of

        origin = identifications.PlaceInFile(
            self.file, self.line, self.name, self.names, background.remarks
        )
        if refusal := background.refusal:
            if refusal.tables:
                return identifications.refuted(origin, refusal.tables)
            return identifications.incomplete(origin, refusal.note.removeprefix("not an IBSL: "))
        assert self.algebra
        assert self.isomorphism
        return identifications.identified(origin, exhibit_of(self.algebra), self.isomorphism)

    def _brief_answer(self) -> tuple[str, str]:
        if self.algebra:
            return "", f"The algebra is {title_of(self.algebra)}."
        return "", f"The algebra is {self.note}."


class _Placed(NamedTuple):
    """The catalogue's copy of an algebra, and where each element of its Płonka sum goes there."""

    copy: Algebra
    image: Row


class _Identifier:
    """Identifies one model after another.

    A model finder gives the same few systems over and over. So the outcome for each system is
    remembered, and all the models of one class share one copy, whose ID is then found only once.
    """

    def __init__(self, db: PathLike | None, roles: Roles) -> None:
        self._db, self._roles = resolve_path(db), roles
        self._placed: dict[System, _Placed] = {}

    def _place_ibsl(self, core: Core) -> _Placed:
        if placed := self._placed.get(core.system):
            return placed
        identity = tuple(range(core.system.size))
        known = self._placed.get(core.shown)
        copy = known.copy if known else Algebra(core.representative)
        placed = _Placed(copy, core.normal.image if core.normal else identity)
        if copy.n <= FEW_COMPONENTS_SIZE and len(self._placed) < _REMEMBERED:
            self._placed[core.system] = placed
            self._placed.setdefault(core.shown, _Placed(copy, identity))
        return placed

    def _place_expansion(self, core: Core) -> _Placed:
        """Place the IBSL, and then choose the isomorphism that makes the added tables least."""
        plain, image = self._place_ibsl(core.expanded(()))
        core.remember_normal(Normal(system_of(plain), image) if core_of(plain).listed else None)
        return _Placed(expanded(plain, core.least.tables), core.least.image)

    def identify(self, model: Model, file: str = "") -> Identification:
        found = recognise(model, self._db, self._roles)
        about_model = partial(
            Identification, file=file, line=int(model.line), name=model.name, names=model.names
        )
        if isinstance(found, NotAnIbsl):
            note = _one_note(found.note, *model.notes)
            result = about_model(note=note, axiom=found.axiom, elements=found.elements)
            return with_background(result, _Recognised(model.notes, found))
        place = self._place_expansion if found.labelling.added else self._place_ibsl
        copy, image = place(found)
        places = universe_of(copy).places
        result = about_model(
            algebra=copy,
            isomorphism=tuple([places[image[x]] for x in found.labelling.inward]),
            note=_one_note(why_no_id(copy), *model.notes),
            # A model that was given by its system has no elements of its own.
            original=copy if model.system else algebra_of(found),
        )
        return with_background(result, _Recognised(model.notes))


def _one_note(*notes: str) -> str:
    return "; ".join(worded(note) for note in notes if note)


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
    >>> [found.id for found in identify_files(BytesIO(export("WK", "gap").encode()))]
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

    >>> [found.id for found in identify_text(export(["WK", "B4"], "mace4"))]
    ['3.1', '4.1']
    """
    return identify_files(
        stream_of(text), unique=unique, join=join, neg=neg, meet=meet, keep=keep, db=db, warn=warn
    )
