"""From a model, which is a file's tables with their names, to the core of an algebra.

`recognise` takes three steps:

1. `formats/signature.py` decides which tables are the join, the negation and so on.
2. `ibsl/decomposition.py` finds the Płonka sum that those operations are, if there is one.
3. If there is, the further symbols are kept or left out. If not, an axiom that fails is found.

A row that has only an ID is first looked up (`_look_up`).
Remarks on what was guessed or ignored are added to the model's notes on the way.
"""

import re
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from catalogue.advice import worded
from catalogue.errors import InputError, ReadError, quoted
from catalogue.files import PathLike, opened
from catalogue.formats.model import Model, Operation
from catalogue.formats.reading import read_models
from catalogue.formats.records import from_object
from catalogue.formats.signature import IncompleteError, interpret
from catalogue.ibsl.added import Added, Symbol
from catalogue.ibsl.axioms import failures
from catalogue.ibsl.decomposition import decompose
from catalogue.ibsl.labelling import Label, Labelling
from catalogue.ibsl.names import ONES, ZEROS, Roles
from catalogue.ibsl.tables import Operations
from catalogue.workbench.core import Core, numbered
from catalogue.workbench.keeping import external_tables, kept

_NAMES_IN_A_NOTE = 8
# Mace4 makes up such constants as witnesses, so leaving them out needs no note.
_WITNESS_OF_MACE4 = re.compile(r"c\d+")

Preference = Callable[[Sequence[Symbol], int], Sequence[Symbol]]
"""Given the further symbols of an algebra and its size, those to keep if the user named none."""


class NotAnIbsl(NamedTuple):
    """Why a model is no IBSL. The first three fields are those of an `Identification`."""

    note: str
    axiom: str | None = None
    elements: tuple[Label, ...] | None = None
    tables: Operations | None = None
    """Those in which the axiom fails. There are none if an operation is missing."""


def name_of_role(model: Model, roles: Roles, role: str) -> str | None:
    """What the user says that this model calls its `join`, `neg` or `meet`, if anything."""
    given: tuple[str, ...] = getattr(roles, role)
    if not given:
        return None
    for name in given:
        if any(operation.name == name for operation in model.operations):
            return name
    if roles.shared:
        model.notes.append(f"it has no {quoted(given[0])}, so --{role} is not about this file")
        return None
    return given[0]  # It is missing, and `interpret` says so.


def _check_kinds_are_known(model: Model, keeping: list[Added]) -> None:
    """A table of 0 and 1 may be an operation or a relation, and one style does not say which."""
    for symbol, values in keeping:
        if model.unmarked and not symbol.relation and set(values) <= {0, 1}:
            raise ReadError(
                model.line,
                f"the style tabular does not say whether {quoted(symbol.name)} is an operation or "
                "a relation: to keep it, give the style standard",
            )


def _note_ignored(model: Model, ignored: list[Added], roles: Roles) -> None:
    names = [symbol.name for symbol, _ in ignored if not _WITNESS_OF_MACE4.fullmatch(symbol.name)]
    if names:
        listed = ", ".join(map(quoted, names[:_NAMES_IN_A_NOTE]))
        cure = "" if roles.keep is None else " (--keep keeps one)"
        model.notes.append(f"ignored, as no part of an IBSL: {listed}{cure}")


def _as_added(table: Operation, relation: bool = False) -> Added:
    return Added(Symbol(table.name, table.arity, relation), tuple(table.values))


def _over_new_bottom(given: Operations) -> Operations:
    """The tables with B2 put under them. Its 0 and 1 are the two new elements, which come last.

    The join with the new 0 changes nothing. The join with the new 1 is the top of a component.
    """
    zero = len(given.neg)
    one = zero + 1
    tops = [row[negation] for row, negation in zip(given.join, given.neg, strict=True)]
    old_rows = [(*row, x, tops[x]) for x, row in enumerate(given.join)]
    join = (*old_rows, (*range(zero), zero, one), (*tops, one, one))
    return Operations(join, (*given.neg, one, zero))


def _title_if_ibsl(operations: Operations, db: Path | None) -> str | None:
    decomposed = decompose(operations)
    return Core(Labelling(*decomposed), db).title if decomposed else None


def _near_miss(model: Model, given: Operations, axiom: str, db: Path | None) -> str | None:
    """What the tables are instead, where the first axiom to fail is one about the constants."""
    if axiom not in ("I7", "I8"):
        return None
    if title := _title_if_ibsl(replace(given, zero=None, one=None), db):
        constants = [
            quoted(operation.name)
            for operation in model.operations
            if operation.arity == 0 and operation.name.lower() in ZEROS | ONES
        ]
        return (
            f"this takes {' and '.join(constants)} for the constants of an IBSL, and without "
            f"{'them' if len(constants) > 1 else 'it'} the tables are {title}"
        )
    if axiom == "I7" and (title := _title_if_ibsl(_over_new_bottom(given), db)):
        return (
            "it is a generalised IBSL, with no least component, and over a new bottom B2 it "
            f"becomes {title}"
        )
    return None


def _look_up(model: Model, number: int, db: Path | None) -> None:
    """Give a model that has only an ID its system or, if it has further symbols, its tables."""
    try:
        system = numbered(model.size, number, db).system
    except InputError as error:
        raise ReadError(model.line, str(error)) from None
    sizes = "-".join(map(str, system.sizes))
    if model.stated_sizes not in ("", sizes):
        raise ReadError(
            model.line,
            f"{model.name} has the sizes {sizes}, but this row says {quoted(model.stated_sizes)}: "
            "a spreadsheet may have dropped a final 0 from the ID",
        )
    if model.operations or model.relations:
        join = [value for row in system.join() for value in row]
        model.operations[:0] = Operation("join", 2, join), Operation("neg", 1, list(system.neg))
    else:
        model.system = system
    model.number = None


def recognise(
    model: Model, db: Path | None, roles: Roles, prefer: Preference | None = None
) -> Core | NotAnIbsl:
    """The algebra that a model is, on the model's own elements, or why it is none."""
    if model.number is not None:
        _look_up(model, model.number, db)
    if model.system:
        return kept(Core(Labelling(model.system), db), roles)

    # What is to be kept by name cannot be the join or the negation, whatever it is called.
    kept_names = () if roles.keep is True else roles.keep or ()
    set_aside = [operation for operation in model.operations if operation.name in kept_names]
    candidates = [operation for operation in model.operations if operation.name not in kept_names]
    join, neg, meet = (name_of_role(model, roles, role) for role in ("join", "neg", "meet"))
    try:
        given, guesses, notes_on_failure, further = interpret(
            replace(model, operations=candidates), join, neg, meet
        )
    except IncompleteError as error:
        return NotAnIbsl(f"not an IBSL: {error}")
    model.notes.extend(guesses)

    offered = [_as_added(operation) for operation in (*set_aside, *further)]
    offered += [_as_added(relation, relation=True) for relation in model.relations]
    if prefer and not roles.keep and not model.unmarked:
        preferred = prefer([table.symbol for table in offered], model.size)
        kept_names = tuple([symbol.name for symbol in preferred])
        roles = roles._replace(keep=kept_names or roles.keep)
    keeping = [table for table in offered if roles.keep is True or table.symbol.name in kept_names]
    _check_kinds_are_known(model, keeping)
    decomposed = decompose(given)
    ignored = [table for table in offered if table not in keeping]
    if decomposed and any(table.symbol.name in ("J0", "J1", "J2") for table in ignored):
        # A formula can use these all the same, so leaving them out changes nothing.
        derived = external_tables(Core(Labelling(*decomposed), db)).values()
        ignored = [table for table in ignored if table not in derived]
    _note_ignored(model, ignored, roles)

    if decomposed:
        return kept(Core(Labelling(*decomposed, model.names), db), roles, offered)
    failure = next(failures(given, model.names))
    model.notes.extend(notes_on_failure)
    if near_miss := _near_miss(model, given, failure.axiom, db):
        model.notes.append(near_miss)
    return NotAnIbsl(f"not an IBSL: {failure}", failure.axiom, failure.elements, given)


def model_of(tables: Mapping[str, Any]) -> Model:
    """The model for tables that a program gave. NumPy's arrays and integers become Python's."""
    plain = {
        name: table.tolist() if hasattr(table, "tolist") else table
        for name, table in tables.items()
    }
    return from_object(plain)


class _Recogniser:
    """Turns the models of one source into algebras, and refuses any that is none."""

    def __init__(self, db: Path | None, roles: Roles, prefer: Preference | None = None) -> None:
        self._db, self._roles, self._prefer = db, roles, prefer
        self._said: set[str] = set()  # A note is given once, and not for each algebra of a file.

    def core(self, model: Model, where: str) -> Core:
        """`where` begins each message."""
        found = recognise(model, self._db, self._roles, self._prefer)
        if isinstance(found, NotAnIbsl):
            raise InputError(where + "; ".join([found.note, *model.notes]))
        for note in model.notes:
            if note not in self._said:
                self._said.add(note)
                warnings.warn(where + worded(note), stacklevel=2)
        return found.representative if model.system else found


def every_algebra(
    source: PathLike | BinaryIO, db: Path | None, roles: Roles, prefer: Preference | None
) -> Iterator[Core]:
    """All the algebras in a file, each on its own elements."""
    recogniser = _Recogniser(db, roles, prefer)
    with opened(source) as (stream, name):
        for position, model in enumerate(read_models(stream, warnings.warn)):
            where = f"{name}, line {model.line}: " if position else f"{name}: "
            yield recogniser.core(model, where)


@contextmanager
def only_model(source: PathLike | BinaryIO | Mapping[str, Any]) -> Iterator[tuple[Model, str]]:
    """The one model in a file or a mapping, and the name of the file, which is empty for a mapping.

    Within the block, a `ReadError` is given that name.
    """
    if isinstance(source, Mapping):
        yield model_of(source), ""
        return
    with opened(source) as (stream, name):
        first, *more = islice(read_models(stream, warnings.warn), 2)
        if more:
            raise InputError(
                f"{name} has a second algebra at line {more[0].line}: give a file with one, or run "
                "catalogue identify on it"
            )
        yield first, name


def only_algebra(
    source: PathLike | BinaryIO | Mapping[str, Any], db: Path | None, roles: Roles
) -> Core:
    """The one algebra in a file or a mapping, on its own elements."""
    with only_model(source) as (model, name):
        return _Recogniser(db, roles).core(model, f"{name}: " if name else "")
