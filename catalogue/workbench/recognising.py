"""From operation tables to algebras."""

import warnings
from collections.abc import Mapping
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any, BinaryIO

from catalogue.errors import InputError, quoted
from catalogue.files import PathLike, opened
from catalogue.formats.model import Model
from catalogue.formats.reading import read_models
from catalogue.formats.records import from_object
from catalogue.formats.signature import IncompleteError, Reading, interpret
from catalogue.ibsl.axioms import failures
from catalogue.ibsl.decomposition import decompose
from catalogue.ibsl.labelling import Labelling
from catalogue.ibsl.names import ONES, ZEROS, Roles
from catalogue.workbench.core import Core


def _said(model: Model, names: tuple[str, ...], shared: bool, role: str) -> str | None:
    present = [name for name in names if any(each.name == name for each in model.operations)]
    if names and shared and not present:
        model.notes.append(f"it has no {quoted(names[0])}, so --{role} is not about this file")
    return next(iter(present if shared else present or names), None)


def _interpreted(model: Model, roles: Roles) -> Reading:
    join, neg, meet = (
        _said(model, getattr(roles, role), roles.shared, role) for role in ("join", "neg", "meet")
    )
    return interpret(model, join, neg, meet)


def recognise(model: Model, db: Path | None, roles: Roles) -> Core | dict[str, Any]:
    """The algebra, or the fields that say why there is none. Remarks go to the model's notes."""
    if model.system:
        return Core(Labelling(model.system), db)
    try:
        given, remarks, taken = _interpreted(model, roles)
    except IncompleteError as error:
        return {"note": f"not an IBSL: {error}"}
    model.notes.extend(remarks)
    if found := decompose(given):
        return Core(Labelling(*found, model.names), db)
    failure = next(failures(given, model.names))
    model.notes.extend(taken)
    if failure.axiom in ("I7", "I8") and (found := decompose(replace(given, zero=None, one=None))):
        named = [
            quoted(name)
            for name, arity, _ in model.operations
            if not arity and name.lower() in ZEROS | ONES
        ]
        model.notes.append(
            f"this takes {' and '.join(named)} for the constants of an IBSL, and without "
            f"{'them' if named[1:] else 'it'} the tables are "
            f"{Core(Labelling(*found), db).title}"
        )
    return {"note": f"not an IBSL: {failure}", "axiom": failure.axiom, "elements": failure.elements}


def model_of(tables: Mapping[str, Any]) -> Model:
    # NumPy's arrays and integers become Python's.
    return from_object({k: v.tolist() if hasattr(v, "tolist") else v for k, v in tables.items()})


def only_algebra(
    source: PathLike | BinaryIO | Mapping[str, Any], db: Path | None, roles: Roles
) -> Core:
    """The one algebra in a file or a mapping, on its own elements."""

    def core_of(model: Model, where: str) -> Core:
        if not isinstance(found := recognise(model, db, roles), Core):
            raise InputError(where + "; ".join([found["note"], *model.notes]))
        for note in model.notes:
            warnings.warn(where + note, stacklevel=2)
        return found.representative if model.system else found

    if isinstance(source, Mapping):
        return core_of(model_of(source), "")
    with opened(source) as (stream, name):
        first, *more = islice(read_models(stream, warnings.warn), 2)
        if more:
            raise InputError(
                f"{name} has a second algebra at line {more[0].line}: give a file with one, or run "
                "catalogue identify on it"
            )
        return core_of(first, f"{name}: ")
