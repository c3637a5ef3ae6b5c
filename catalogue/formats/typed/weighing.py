"""Choosing among the ways to read a file of typed tables.

There are two choices, one inside the other:

1. For the whole file, an *attempt*: a cut into cells, perhaps with its numbers shortened or its
   rows rewritten. The first attempt that is flawless is taken, and otherwise the best.
2. For each algebra within an attempt, a layout. If two layouts give different IBSLs and are equally
   good, the file is refused.

Both go by `_Merit`. One rule keeps a damaged file from being read as another algebra: once a
likelier way has found a fault, a less likely way counts only if it gives a complete algebra, and
the least likely ways only if they give an IBSL.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from catalogue.errors import ReadError, quoted
from catalogue.formats.model import Model, Unread
from catalogue.formats.roles import WEAK, role_of
from catalogue.formats.signature import IncompleteError, interpret
from catalogue.formats.typed import accounting, added_symbols, positions
from catalogue.formats.typed.accounting import Account
from catalogue.formats.typed.layouts import Layout, layouts
from catalogue.formats.typed.positions import Gaps
from catalogue.formats.typed.rows import CellRow, Prose, variations
from catalogue.ibsl.decomposition import decompose

_ELLIPSES = {"...", "…", "⋯", "⋮"}
_MOST_NOTES_ON_TABLES = 5
_MOST_NOTES_ON_REMARKS = 3


class _Merit(NamedTuple):
    """How well some models explain a file. The greater is better, and earlier fields count more."""

    has_ibsl: bool
    all_have_unary: bool
    minus_foreign_tables: int


_FLAWLESS = _Merit(has_ibsl=True, all_have_unary=True, minus_foreign_tables=0)


def is_ibsl(model: Model) -> bool:
    """Whether it is one, with its operations taken by their names alone."""
    try:
        return decompose(interpret(model).operations) is not None
    except (IncompleteError, ReadError):
        return False


def _has_unary(model: Model) -> bool:
    return any(operation.arity == 1 for operation in model.operations)


def _merit(models: Sequence[Model]) -> _Merit:
    foreign_tables = sum(part.is_table for model in models for part in model.unread)
    return _Merit(any(map(is_ibsl, models)), all(map(_has_unary, models)), -foreign_tables)


# The choice of a layout for each algebra.


def _best_account(accounts: list[Account]) -> Account:
    if len(accounts) == 1:
        return accounts[0]
    ranks = [(_merit([account.model]), -account.suspect_headings) for account in accounts]
    top_rank = max(ranks)
    best, *tied = (
        account for account, rank in zip(accounts, ranks, strict=True) if rank == top_rank
    )
    top_merit, _ = top_rank
    if not top_merit.has_ibsl:
        return best
    for other in tied:
        if other.model.names != best.model.names or other.model.operations != best.model.operations:
            raise ReadError(
                best.model.line,
                f"the tables can be read in two ways, {best.layout} or {other.layout}: give each "
                "the elements along its top and its side, and a name such as join in its corner",
            )
    return best


def _extent(layout: Layout) -> float:
    """The width of the table with its headings. Of two that are as wide, the headed is greater."""
    return len(layout.elements) + (1.5 if layout.headings == "both" else 0)


def _check_not_a_remnant(account: Account, damaged_size: int) -> None:
    """What is left of a damaged table often has the shape of a table that lacks some headings.

    `damaged_size` is the size of the largest table with both headings that was found damaged here.
    """
    layout = account.layout
    if layout.headings == "both":
        return
    is_suspect = layout.headings != "none" or len(layout.elements) <= damaged_size
    if is_suspect and not is_ibsl(account.model):
        raise ReadError(
            account.model.line,
            f"this table is damaged, or is no IBSL {layout}: put the elements along its top and "
            "its side",
        )


def _next_algebra(rows: Sequence[CellRow], at: int, spent: frozenset[Prose]) -> Account | None:
    """The best account from this row on. If all fail, the fault of the widest table is raised."""
    accounts, faults = [], []
    damaged_size = 0
    for layout in sorted(layouts(rows, at), key=_extent, reverse=True):
        try:
            account = accounting.read(rows, at, layout, spent)
            _check_not_a_remnant(account, damaged_size)
            accounts.append(account)
        except ReadError as fault:
            faults.append(fault)
            if layout.headings == "both":
                damaged_size = max(damaged_size, len(layout.elements))
    # A layout that comes to the end of the file without a negation has failed too.
    has_hope = any(_has_unary(account.model) or account.end < len(rows) - 1 for account in accounts)
    if faults and not has_hope:
        raise faults[0]
    return _best_account(accounts) if accounts else None


def _is_foreign(model: Model) -> bool:
    """Whether it is only a binary table with no clear name: a matrix, say, or a group."""
    names = (operation.name for operation in model.operations)
    return not (_has_unary(model) or any(role_of(name) and name not in WEAK for name in names))


def _without_foreign(models: list[Model]) -> list[Model]:
    """Beside real algebras, foreign ones become unread tables of the first."""
    kept = [model for model in models if not _is_foreign(model)]
    if not kept:
        return models
    for model in filter(_is_foreign, models):
        kept[0].unread += [Unread(model.line, "", is_table=True), *model.unread]
    return kept


def _models(rows: Sequence[CellRow]) -> list[Model]:
    """All the algebras in these rows, one after another."""
    rows, symbols = added_symbols.split(rows)
    models: list[Model] = []
    at, spent = 0, frozenset[Prose]()
    while at < len(rows) - 1:
        account = _next_algebra(rows, at, spent)
        if account is None and not models:
            return []
        if account is None:
            raise ReadError(
                rows[at].line, "this line fits no table above it, and no table of a join follows"
            )
        models.append(account.model)
        at, spent = account.end, account.equation_lines
    models = _without_foreign(models)
    if models:
        added_symbols.attach(symbols, models)
    return models


# The choice of an attempt for the file.


class _RowsAttempt(NamedTuple):
    """One version of the rows of a file."""

    rows: list[CellRow]
    must_be_ibsl: bool
    """Whether only an IBSL shows that it is right, once another attempt has found a fault."""
    explains_best: bool = False
    """Whether its fault is truer than that of the attempts before it."""


def _has_columns(rows: Sequence[CellRow]) -> bool:
    return any(row.columns for row in rows)


def _attempts(cuts: Iterable[list[CellRow]]) -> Iterator[_RowsAttempt]:
    """Every cut as it stands, and only then the cuts as the positions of cells rewrite them."""
    seen = []
    for cut in cuts:
        seen.append(cut)
        for index, rows in enumerate(variations(cut)):
            yield _RowsAttempt(rows, must_be_ibsl=index > 0)
    for cut in seen:
        yield from _rewritten_attempts(cut)


def _rewritten_attempts(cut: list[CellRow]) -> Iterator[_RowsAttempt]:
    has_columns = _has_columns(cut)
    tried = [[row.cells for row in cut]]
    for gaps in Gaps if has_columns else [Gaps.ROWS_DIVIDE]:
        rewritten = positions.rewritten(cut, gaps)
        cells = [row.cells for row in rewritten]
        if cells in tried:
            continue
        tried.append(cells)
        for index, rows in enumerate(variations(rewritten)):
            is_trusted = has_columns and index == 0
            explains_best = is_trusted and gaps is Gaps.ROWS_DIVIDE
            yield _RowsAttempt(rows, not is_trusted, explains_best)


def _abridgement(rows: Sequence[CellRow]) -> ReadError | None:
    """The fault of a table that NumPy or pandas printed with an ellipsis, or wrapped with `\\`."""
    for row in rows:
        has_gap = _ELLIPSES.intersection(row.cells[1:-1]) or row.cells[-1] == "\\"
        if has_gap and sum(len(cell) < 4 for cell in row.cells) > 5:  # Many short cells: no prose.
            return ReadError(
                row.line, "this table was printed in parts, or with gaps: print it in full"
            )
    return None


def _blank_cell(attempts: Iterable[_RowsAttempt]) -> ReadError | None:
    """A blank entry explains a failure better than the ragged row that it leaves."""
    for attempt in attempts:
        if not attempt.must_be_ibsl and _has_columns(attempt.rows):
            tables_apart = positions.rewritten(attempt.rows, Gaps.BOTH_DIVIDE)
            if blank := positions.blank_cell(tables_apart):
                return blank
    return None


def _best_models(cuts: Iterable[list[CellRow]]) -> list[Model]:
    attempts = []
    candidates: list[tuple[_Merit, list[Model]]] = []
    fault: ReadError | None = None
    for attempt in _attempts(cuts):
        attempts.append(attempt)
        try:
            models = _models(attempt.rows)
        except ReadError as error:
            if fault is None or attempt.explains_best:
                fault = _abridgement(attempt.rows) or error
            continue
        if not models:
            fault = fault or _abridgement(attempt.rows)
            continue
        merit = _merit(models)
        if merit == _FLAWLESS:
            return models
        outweighs_fault = merit.has_ibsl if attempt.must_be_ibsl else merit.all_have_unary
        if fault is None or outweighs_fault:
            candidates.append((merit, models))
    if candidates:
        _, models = max(candidates, key=lambda candidate: candidate[0])
        return models
    if fault := _blank_cell(attempts) or fault:
        raise fault
    return []


def _notes_on_unread(model: Model) -> Iterator[str]:
    foreign_tables = [part for part in model.unread if part.is_table]
    for table in foreign_tables[:_MOST_NOTES_ON_TABLES]:
        start = f" ({quoted(table.text, 20)})" if table.text else ""
        yield (
            f"the table at line {table.line}{start} is passed over, because it is not an "
            "operation on these elements"
        )
    for remark in model.remarks[:_MOST_NOTES_ON_REMARKS]:
        yield f"the remark {quoted(remark.text, 20)} beside line {remark.line} is passed over"


def read(cuts: Iterable[list[CellRow]]) -> list[Model]:
    """The algebras in a file, given the ways to cut it. There are none if it has no table."""
    models = _best_models(cuts)
    for model in models:
        model.notes += _notes_on_unread(model)
    return models
