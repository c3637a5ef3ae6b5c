"""From operation tables to algebras."""

import re
import warnings
from collections.abc import Mapping
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any, BinaryIO

from catalogue.errors import InputError, ReadError, quoted
from catalogue.files import PathLike, opened
from catalogue.formats.model import Model
from catalogue.formats.reading import read_models
from catalogue.formats.records import from_object
from catalogue.formats.signature import IncompleteError, Interpretation, interpret
from catalogue.ibsl.added import Added, Symbol
from catalogue.ibsl.axioms import failures
from catalogue.ibsl.decomposition import decompose
from catalogue.ibsl.labelling import Labelling
from catalogue.ibsl.names import ONES, ZEROS, Roles
from catalogue.ibsl.tables import Operations
from catalogue.workbench.core import Core
from catalogue.workbench.keeping import kept


def _said(model: Model, names: tuple[str, ...], shared: bool, role: str) -> str | None:
    present = [name for name in names if any(each.name == name for each in model.operations)]
    if names and shared and not present:
        model.notes.append(f"it has no {quoted(names[0])}, so --{role} is not about this file")
    return next(iter(present if shared else present or names), None)


def _interpreted(model: Model, roles: Roles) -> Interpretation:
    join, neg, meet = (
        _said(model, getattr(roles, role), roles.shared, role) for role in ("join", "neg", "meet")
    )
    return interpret(model, join, neg, meet)


def _left_out(model: Model, offered: list[Added], roles: Roles) -> list[str]:
    keeping = [x for x in offered if roles.keep is True or x.symbol.name in (roles.keep or ())]
    for (name, _, relation), values in keeping:
        if model.unmarked and not relation and set(values) <= {0, 1}:
            raise ReadError(
                model.line,
                f"the style tabular does not say whether {quoted(name)} is an operation or a "
                "relation: to keep it, give the style standard",
            )
    # Mace4's own witnesses, c1 and so on, go without saying.
    names = [
        x.symbol.name
        for x in offered
        if x not in keeping and not re.fullmatch(r"c\d+", x.symbol.name)
    ]
    cure = "" if roles.keep is None else " (--keep keeps one)"
    return [f"ignored, as no part of an IBSL: {', '.join(map(quoted, names[:8]))}{cure}"] * bool(
        names
    )


def _over_new_bottom(given: Operations) -> Operations:
    """B2 comes last. Its 1 is carried to the top of each component."""
    n, tops = len(given.neg), [row[x] for row, x in zip(given.join, given.neg, strict=True)]
    rows = [(*row, x, tops[x]) for x, row in enumerate(given.join)]
    return Operations((*rows, (*range(n), n, n + 1), (*tops, n + 1, n + 1)), (*given.neg, n + 1, n))


def recognise(model: Model, db: Path | None, roles: Roles) -> Core | dict[str, Any]:
    """The algebra, or the fields that say why there is none. Remarks go to the model's notes."""
    if model.system:
        return kept(Core(Labelling(model.system), db), roles)
    # What is to be kept cannot be the join or the negation, whatever it is called.
    named = [x for x in model.operations if roles.keep is not True and x.name in (roles.keep or ())]
    try:
        rest = [each for each in model.operations if each not in named]
        given, remarks, taken, further = _interpreted(replace(model, operations=rest), roles)
    except IncompleteError as error:
        return {"note": f"not an IBSL: {error}"}
    offered = [Added(Symbol(*x[:2]), tuple(x.values)) for x in (*named, *further)]
    offered += [Added(Symbol(*x[:2], True), tuple(x.values)) for x in model.relations]
    model.notes.extend(remarks + _left_out(model, offered, roles))
    if found := decompose(given):
        return kept(Core(Labelling(*found, model.names), db), roles, offered)
    failure = next(failures(given, model.names))
    model.notes.extend(taken)
    if failure.axiom in ("I7", "I8") and (found := decompose(replace(given, zero=None, one=None))):
        constants = [
            quoted(name)
            for name, arity, _ in model.operations
            if not arity and name.lower() in ZEROS | ONES
        ]
        model.notes.append(
            f"this takes {' and '.join(constants)} for the constants of an IBSL, and without "
            f"{'them' if constants[1:] else 'it'} the tables are "
            f"{Core(Labelling(*found), db).title}"
        )
    elif failure.axiom == "I7" and (found := decompose(_over_new_bottom(given))):
        model.notes.append(
            "it is a generalised IBSL, with no least component, and over a new bottom B2 it "
            "becomes " + Core(Labelling(*found), db).title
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
