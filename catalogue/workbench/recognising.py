"""From operation tables to algebras."""

import io
import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path
from typing import Any, BinaryIO

from catalogue.errors import InputError, quoted
from catalogue.files import PathLike, opened
from catalogue.formats.model import Model
from catalogue.formats.reading import read_models
from catalogue.formats.records import from_object
from catalogue.formats.signature import IncompleteError, interpret
from catalogue.ibsl.axioms import failures
from catalogue.ibsl.decomposition import decompose
from catalogue.ibsl.labelling import Label, Labelling
from catalogue.ibsl.names import ONES, ZEROS
from catalogue.ibsl.system import Covers, Maps, System
from catalogue.ibsl.tables import Row
from catalogue.limits import FEW_COMPONENTS_SIZE
from catalogue.workbench.algebra import Algebra, listed, title_of
from catalogue.workbench.numbering import why_no_id

_REMEMBERED = 2**14


@dataclass(frozen=True, kw_only=True)
class Identification:
    """What a set of tables turned out to be. True if it is an IBSL."""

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
        return self.algebra.id if self.algebra else None

    @property
    def form(self) -> str | None:
        return self.algebra.form if self.algebra else None

    @property
    def sizes(self) -> tuple[int, ...] | None:
        return self.algebra.sizes if self.algebra else None

    @property
    def covers(self) -> Covers | None:
        return self.algebra.covers if self.algebra else None

    @property
    def maps(self) -> Maps | None:
        return self.algebra.maps if self.algebra else None

    def __bool__(self) -> bool:
        return self.algebra is not None


def _read(
    model: Model, db: Path | None, join: str | None, neg: str | None
) -> Algebra | dict[str, Any]:
    """The algebra, or the fields that say why there is none. Remarks go to the model's notes."""
    if model.system:
        return Algebra(Labelling(model.system), db)
    try:
        given, remarks, roles = interpret(model, join, neg)
    except IncompleteError as error:
        return {"note": f"not an IBSL: {error}"}
    model.notes.extend(remarks)
    if found := decompose(given):
        return Algebra(Labelling(*found, model.names), db)
    failure = next(failures(given, model.names))
    model.notes.extend(roles)
    if failure.axiom in ("I7", "I8") and (found := decompose(replace(given, zero=None, one=None))):
        named = [
            quoted(name)
            for name, arity, _ in model.operations
            if not arity and name.lower() in ZEROS | ONES
        ]
        model.notes.append(
            f"this takes {' and '.join(named)} for the constants of an IBSL, and without "
            f"{'them' if named[1:] else 'it'} the tables are "
            f"{title_of(Algebra(Labelling(*found), db))}"
        )
    return {"note": f"not an IBSL: {failure}", "axiom": failure.axiom, "elements": failure.elements}


class Identifier:
    """A model finder gives the same few systems over and over, so their places are remembered."""

    def __init__(self, db: Path | None) -> None:
        self.db = db
        self.places: dict[System, tuple[Algebra, Row]] = {}

    def _place(self, original: Algebra) -> tuple[Algebra, Row]:
        if (place := self.places.get(original._system)) is None:
            if normal := original._normal:
                place = self.places.get(normal.system, (listed(normal.system),))[0], normal.image
            else:
                place = Algebra(Labelling(original._system)), tuple(range(original.n))
                place[0]._normal = None
            place[0]._db = self.db
            if original.n <= FEW_COMPONENTS_SIZE and len(self.places) < _REMEMBERED:
                self.places[original._system] = place
                self.places.setdefault(place[0]._system, (place[0], tuple(range(original.n))))
        return place

    def identify(
        self, model: Model, file: str = "", join: str | None = None, neg: str | None = None
    ) -> Identification:
        found = _read(model, self.db, join, neg)
        if isinstance(original := found, Algebra):
            copy, image = self._place(original)
            isomorphism = tuple([copy._places[image[x]] for x in original._labelling.inward])
            found = {"algebra": copy, "isomorphism": isomorphism, "note": why_no_id(copy)}
            found["original"] = copy if model.system else original
        assert isinstance(found, dict)
        found["note"] = "; ".join(filter(None, [found["note"], *model.notes]))
        return Identification(
            file=file, line=model.line, name=model.name, names=model.names, **found
        )


def stream_of(text: str | bytes) -> BinaryIO:
    # The mark overrides any encoding that the text itself declares.
    return io.BytesIO(text.encode("utf-8-sig", "replace") if isinstance(text, str) else text)


def _algebra_of(model: Model, db: Path | None, where: str) -> Algebra:
    if not isinstance(found := _read(model, db, None, None), Algebra):
        raise InputError(where + "; ".join([found["note"], *model.notes]))
    for note in model.notes:
        warnings.warn(where + note, stacklevel=2)
    return found.representative if model.system else found


def only_algebra(file: PathLike | BinaryIO, db: Path | None) -> Algebra:
    """The one algebra in a file, on the file's own elements."""
    with opened(file) as (stream, name):
        first, *more = islice(read_models(stream, warnings.warn), 2)
        if more:
            raise InputError(
                f"{name} has a second algebra at line {more[0].line}: give a file with one, or run "
                "catalogue identify on it"
            )
        return _algebra_of(first, db, f"{name}: ")


def model_of(tables: Mapping[str, Any]) -> Model:
    # NumPy's arrays and integers become Python's.
    return from_object({k: v.tolist() if hasattr(v, "tolist") else v for k, v in tables.items()})


def of_mapping(tables: Mapping[str, Any], db: Path | None) -> Algebra:
    return _algebra_of(model_of(tables), db, "")
