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
    """The result of identifying some operation tables. It is true if they are those of an IBSL.

    >>> identify([[0, 0], [0, 1]], [1, 0]).isomorphism
    (1, 0)

    If the tables are not those of an IBSL, then `algebra` and the properties that describe it are
    None, and `note` gives the reason.
    """

    algebra: Algebra | None = None
    """The representative: the fixed copy of the algebra that its ID or its form names."""
    isomorphism: Row | None = None
    """An isomorphism onto `algebra`. Entry x is the image of element number x of your tables."""
    note: str = ""
    """Why the tables have no ID, if they have none, and how anything ambiguous was read."""
    axiom: str | None = None
    """The label of an axiom of IBSLs that fails in the tables, such as `I2`, or None."""
    elements: tuple[Label, ...] | None = None
    """The values of x, y and z at which that axiom fails, or None."""
    file: str = ""
    """The name of the file that the tables came from, if any."""
    line: int = 0
    """The line of the file on which the tables begin."""
    name: str = ""
    """The name that the file gives to the algebra, if any."""
    names: tuple[Label, ...] | None = None
    """The names of the elements in your tables, or None if the elements are only numbered."""
    original: Algebra | None = field(default=None, repr=False, compare=False)
    """The algebra as you gave it, with the order and the names of your elements."""

    @property
    def id(self) -> str | None:
        """The ID of the algebra, or None if the tables are not an IBSL or the IBSL has no ID.

        >>> identify([[0, 1], [1, 1]], [1, 0]).id
        '2.1'
        """
        return self.algebra.id if self.algebra else None

    @property
    def form(self) -> str | None:
        """The form of the algebra, which names it even if it has no ID. See `Algebra.form`.

        >>> identify([[0, 1], [1, 1]], [1, 0]).form
        'ibsl_2'
        """
        return self.algebra.form if self.algebra else None

    @property
    def sizes(self) -> tuple[int, ...] | None:
        """The sizes of the Boolean components of the algebra. See `Algebra.sizes`.

        >>> identify([[0, 1], [1, 1]], [0, 1]).sizes
        (1, 1)
        """
        return self.algebra.sizes if self.algebra else None

    @property
    def covers(self) -> Covers | None:
        """For each component, the components that lie directly below it. See `Algebra.covers`.

        >>> identify([[0, 1], [1, 1]], [0, 1]).covers
        ((), (0,))
        """
        return self.algebra.covers if self.algebra else None

    @property
    def maps(self) -> Maps | None:
        """The homomorphisms between neighbouring components. See `Algebra.maps`.

        >>> identify(algebra("14.11")).maps
        ((0, 0, 1), (0,))
        """
        return self.algebra.maps if self.algebra else None

    @property
    def operations(self) -> dict[str, Any] | None:
        """The tables of the symbols that you chose with `keep`, on the elements of `algebra`.

        >>> next(identify_text(export("WK", "json"), keep="J2")).operations
        {'J2': (0, 1, 0)}
        """
        return self.algebra.operations if self.algebra else None

    @property
    def familiar(self) -> str | None:
        """The usual name of the algebra in the literature, or None if it has no such name.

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
    """Find out which IBSL some operation tables describe, and return an `Identification`.

    >>> identify([[0, 1], [1, 1]], [1, 0]).id
    '2.1'

    The elements of the tables are the numbers from 0 to n - 1.

    - `join` is the table of the join, as a list of rows. It may instead be a dictionary with the
      keys `join` and `neg`, or an `Algebra`.
    - `neg` lists the negation of each element.
    - `meet`, `zero` and `one` are the table of the meet and the two constants. They are checked if
      you give them, and derived if you do not.
    - `db` is a catalogue. It is read only for an ID that the package's own index does not cover.

    Tables that break an axiom raise no error: the result is false, and names the axiom. Malformed
    tables, such as those with a short row, raise `InputError`.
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
    """Iterate over the algebras in some files, and yield an `Identification` for each.

    >>> from io import BytesIO
    >>> [found.id for found in identify_files(BytesIO(export("WK", "gap").encode()))]
    ['3.1']

    - Each of `files` is a path, or a file that is open in binary mode. The format is recognised
      from the content. The manual's page "File formats" lists the formats.
    - `unique=True` skips each algebra that is isomorphic to an earlier one.
    - `join`, `neg` and `meet` are the names that the files use for those operations.
    - `db` is a catalogue. It is read only for an ID that the package's own index does not cover.
    - `keep` names further symbols to keep, as it does for `algebra`. `unique` then compares the
      expansions, and not only their IBSLs.
    - `warn` is called with each warning about a file, such as that Mace4 ended its search early.

    An algebra that is not an IBSL gives a false result, and the reading goes on. A malformed file
    raises `InputError` when the reading reaches the fault.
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
    """Iterate over the algebras in a text, and yield an `Identification` for each.

    >>> [found.id for found in identify_text(export(["WK", "B4"], "mace4"))]
    ['3.1', '4.1']

    `text` is the content of a file. The other arguments and the errors are those of
    `identify_files`.
    """
    return identify_files(
        stream_of(text), unique=unique, join=join, neg=neg, meet=meet, keep=keep, db=db, warn=warn
    )
