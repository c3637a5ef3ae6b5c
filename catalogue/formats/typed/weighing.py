"""Choosing among the readings of a file. Where several fit and differ, none is chosen."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from catalogue.errors import ReadError, quoted
from catalogue.formats.model import Model, Unread
from catalogue.formats.roles import WEAK, role_of
from catalogue.formats.signature import IncompleteError, interpret
from catalogue.formats.typed import accounting, positions
from catalogue.formats.typed.accounting import Account
from catalogue.formats.typed.layouts import layouts
from catalogue.formats.typed.positions import Gaps
from catalogue.formats.typed.rows import CellRow, Prose, variations
from catalogue.ibsl.decomposition import decompose

_ELLIPSES = {"...", "…", "⋯", "⋮"}


def _skipped(models: Iterable[Model]) -> int:
    return sum(each.is_table for model in models for each in model.unread)


def _has_unary(model: Model) -> bool:
    return any(each.arity == 1 for each in model.operations)


def is_ibsl(model: Model) -> bool:
    try:
        return decompose(interpret(model).operations) is not None
    except (IncompleteError, ReadError):
        return False


def _best(readings: list[Account]) -> Account:
    if len(readings) == 1:
        return readings[0]
    weights = [
        (is_ibsl(each.model), _has_unary(each.model), -_skipped([each.model]), -each.strain)
        for each in readings
    ]
    first, *rest = (
        r for r, weight in zip(readings, weights, strict=True) if weight == max(weights)
    )
    for other in rest if max(weights)[0] else ():
        if (other.model.names, other.model.operations) != (
            first.model.names,
            first.model.operations,
        ):
            raise ReadError(
                first.model.line,
                f"the tables can be read in two ways, {first.layout} or {other.layout}: give each "
                "the elements along its top and its side, and a name such as join in its corner",
            )
    return first


def _next(rows: Sequence[CellRow], at: int, spent: frozenset[Prose]) -> Account | None:
    readings, faults, damaged = [], [], 0
    # The fault that counts is that of the largest table, corner and all.
    for layout in sorted(
        layouts(rows, at), key=lambda it: -len(it.elements) - 1.5 * (it.headings == "both")
    ):
        try:
            reading = accounting.read(rows, at, layout, spent)
            # A damaged table often has the shape of one that lacks some headings.
            shaky = layout.headings in ("top", "side") or len(layout.elements) <= damaged
            if layout.headings != "both" and shaky and not is_ibsl(reading.model):
                raise ReadError(
                    reading.model.line,
                    f"this table is damaged, or is no IBSL {layout}: put the elements along its "
                    "top and its side",
                )
            readings.append(reading)
        except ReadError as fault:
            faults.append(fault)
            damaged = max(damaged, len(layout.elements) * (layout.headings == "both"))
    # A layout that comes to the end without a negation has only failed more quietly.
    if faults and all(not _has_unary(r.model) and r.end == len(rows) - 1 for r in readings):
        raise faults[0]
    return _best(readings) if readings else None


def _is_foreign(model: Model) -> bool:
    """A matrix, say, or the table of a group."""
    named = any(role_of(each.name) and each.name not in WEAK for each in model.operations)
    return not (named or _has_unary(model))


def _models(rows: Sequence[CellRow]) -> list[Model]:
    models, at, spent = list[Model](), 0, frozenset[Prose]()
    while at < len(rows) - 1:
        if (reading := _next(rows, at, spent)) is None:
            if not models:
                return []
            raise ReadError(
                rows[at].line, "this line fits no table above it, and no table of a join follows"
            )
        models.append(reading.model)
        at, spent = reading.end, reading.used
    if kept := [model for model in models if not _is_foreign(model)]:
        for model in filter(_is_foreign, models):
            kept[0].unread += [Unread(model.line, "", True), *model.unread]
    return kept or models


class _Attempt(NamedTuple):
    """One version of the rows of a file."""

    rows: list[CellRow]
    must_be_ibsl: bool
    """Whether only an IBSL shows that it is right, once another version has found a fault."""
    explains_best: bool = False
    """Whether its fault is truer than that of the versions before it."""


def _attempts(cuts: Iterable[list[CellRow]]) -> Iterator[_Attempt]:
    """Every cut as it stands, and only then the cuts as the positions of cells rewrite them."""
    seen = []
    for cut in cuts:
        seen.append(cut)
        for index, rows in enumerate(variations(cut)):
            yield _Attempt(rows, must_be_ibsl=index > 0)
    for cut in seen:
        yield from _rewritten_attempts(cut)


def _rewritten_attempts(cut: list[CellRow]) -> Iterator[_Attempt]:
    has_columns = any(row.columns for row in cut)
    tried = [[row.cells for row in cut]]
    for gaps in Gaps if has_columns else [Gaps.ROWS_DIVIDE]:
        rewritten = positions.rewritten(cut, gaps)
        if (cells := [row.cells for row in rewritten]) not in tried:
            tried.append(cells)
            for index, rows in enumerate(variations(rewritten)):
                plainest = has_columns and index == 0
                yield _Attempt(
                    rows, not plainest, explains_best=plainest and gaps is Gaps.ROWS_DIVIDE
                )


def _fitting(cuts: Iterable[list[CellRow]]) -> list[Model]:
    """Under the first cut that leaves no doubt, or else under the one that leaves the least."""
    fitting, fault = [], None
    with_columns = []
    for rows, must_be_ibsl, explains_best in _attempts(cuts):
        if not must_be_ibsl and any(row.columns for row in rows):
            with_columns.append(rows)
        try:
            models = _models(rows)
        except ReadError as error:
            if explains_best:
                fault = None
            fault = fault or _abridged(rows) or error
            continue
        weight = (any(map(is_ibsl, models)), all(map(_has_unary, models)), -_skipped(models))
        if weight == (True, True, 0):
            return models
        fault = fault or (None if models else _abridged(rows))
        # What one cut finds damaged, another must not pass over.
        if models and (weight[0 if must_be_ibsl else 1] or not fault):
            fitting.append((weight, models))
    if fitting:
        return max(fitting, key=lambda each: each[0])[1]
    for rows in with_columns:
        if blank := positions.blank_cell(positions.rewritten(rows, Gaps.BOTH_DIVIDE)):
            raise blank
    if fault:
        raise fault
    return []


def _abridged(rows: Sequence[CellRow]) -> ReadError | None:
    for row in rows:
        gaps = _ELLIPSES.intersection(row.cells[1:-1]) or row.cells[-1] == "\\"
        if gaps and sum(len(cell) < 4 for cell in row.cells) > 5:
            return ReadError(
                row.line, "this table was printed in parts, or with gaps: print it in full"
            )
    return None


def read(cuts: Iterable[list[CellRow]]) -> Iterator[Model]:
    """The algebras in a file, given the ways to cut it. There are none if it has no table."""
    for model in _fitting(cuts):
        model.notes += [
            f"the table at line {each.line}{f' ({quoted(each.text, 20)})' * bool(each.text)} is "
            "passed over, as no operation on these elements"
            for each in model.unread
            if each.is_table
        ][:5]
        model.notes += [
            f"the remark {quoted(remark.text, 20)} beside line {remark.line} is passed over"
            for remark in model.remarks[:3]
        ]
        yield model
