"""Cayley tables as people lay them out, once their lines are cut into cells.

A binary table has the elements along its top and down its side. A unary one is a further column or
row of that, or a table of its own in either direction, or one line of values. Tables may stand side
by side, and captions between them.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple, NoReturn

from catalogue.errors import ReadError, quoted
from catalogue.formats.model import Model, Operation, numbering, read_names
from catalogue.ibsl.names import JOINS, MEETS, NEGATIONS, ONES, ZEROS
from catalogue.limits import ALGEBRA_SIZE

_VARIABLE = r"(?:[abpqxyzABPQ]|[αβφψϕ])"
_APPLIED = re.compile(
    rf"(\W+){_VARIABLE}|{_VARIABLE}(\W+)(?:{_VARIABLE})?"
    rf"|(\w+) ?\({_VARIABLE}(?:, ?{_VARIABLE})?\)"
    rf"|{_VARIABLE} (\w+) {_VARIABLE}|(\w+) {_VARIABLE}"
)
_WORDS = {"negation": "neg", "complement": "neg", "disjunction": "or", "conjunction": "and"}
_KNOWN = JOINS | MEETS | NEGATIONS


class Cells(NamedTuple):
    line: int
    cells: list[str]
    """None of them is empty."""
    opens: bool
    """Whether a blank line, or the start of an environment, comes before it."""


def _operation_name(cell: str) -> str:
    """From `¬x`, `x v y` or `neg(x)`."""
    found = _APPLIED.fullmatch(cell := cell.rstrip(":= ") or cell)
    name = next(filter(None, found.groups())).strip() if found else cell
    return _WORDS.get(name.lower(), name)


def _is_variable(cell: str) -> bool:
    return bool(re.fullmatch(rf"{_VARIABLE}|element|value", cell, re.IGNORECASE))


def _run(cells: Sequence[str], elements: frozenset[str]) -> int | None:
    """Where all the elements stand next to each other."""
    n = len(elements)
    starts = (i for i in range(len(cells) - n + 1) if cells[i] in elements)
    return next((i for i in starts if elements == set(cells[i : i + n])), None)


def _body(rows: Sequence[Cells], at: int, most: int) -> list[Cells]:
    return list(takewhile(lambda row: not row.opens, rows[at + 1 : at + 1 + most]))


def elements_at(rows: Sequence[Cells], at: int) -> list[str] | None:
    """The elements, in the order of the columns, if a binary table starts with this row."""
    header, labels = rows[at].cells, dict[str, None]()
    for i in range(at + 1, min(len(rows), at + ALGEBRA_SIZE + 2)):
        if rows[i].opens or rows[i].cells[0] in labels or rows[i].cells[0] not in header:
            break
        labels[rows[i].cells[0]] = None
    while labels:
        n, first = len(labels), rows[at + 1].cells
        start = _run(header, frozenset(labels))
        if (
            start is not None
            and len(first) > n
            and (n > 1 or (first[1] in labels and set(first) == {first[1]}))
        ):
            return header[start : start + n]
        # A further row may have the name of a further column.
        if not (name := _operation_name(labels.popitem()[0])) or name.lower() not in _KNOWN:
            return None
    return None


def _with_headers(rows: list[Cells]) -> tuple[list[Cells], list[int]]:
    """Give square blocks of numbers their row and column of elements. Says where it did so."""
    found, lines, at = [], [], 0
    while at < len(rows):
        n = len(rows[at].cells)
        square = [rows[at], *_body(rows, at, n - 1)] if rows[at].cells[0].isdigit() else []
        numerals = list(map(str, range(n)))
        follows = (
            at
            and not rows[at].opens
            and len(rows[at - 1].cells) in (n - 1, n)
            and set(numerals[:-1]) <= set(rows[at - 1].cells)
        )
        if (
            n > 1
            and len(square) == n
            and not follows
            and all(len(r.cells) == n and set(r.cells) <= set(numerals) for r in square)
        ):
            found.append(Cells(rows[at].line, numerals, rows[at].opens))
            found += [
                Cells(r.line, [x, *r.cells], False) for x, r in zip(numerals, square, strict=True)
            ]
            lines.append(rows[at].line)
            at += n
        else:
            found.append(rows[at])
            at += 1
    return found, lines


class _Sheet:
    """The tables of one algebra."""

    def __init__(self, rows: list[Cells], at: int, names: list[str], line: int) -> None:
        self.rows, self.at, self.n, self.elements = rows, at, len(names), frozenset(names)
        self.numbers, own = numbering(names, line)
        self.model = Model(line, self.n, [], names=own)
        self.orders: set[tuple[str, ...]] = set()
        self.loose: list[Cells] = []
        self.heading = ""

    def fail(self, row: Cells, cause: str) -> NoReturn:
        raise ReadError(row.line, cause)

    def name(self, cell: str | None) -> str:
        heading, self.heading = self.heading, ""
        name = _operation_name(cell or "")
        if heading and name.lower() not in _KNOWN and (not name or heading.lower() in _KNOWN):
            return heading
        return name or f"table {len(self.model.operations) + 1}"

    def values(
        self, name: str, row: Cells, arguments: Sequence[str], cells: Sequence[str]
    ) -> list[int]:
        """The values in the order of the elements' numbers."""
        if len(cells) != self.n:
            self.fail(
                row,
                f"ragged table: {quoted(name)} has {len(cells)} entries here for {self.n} elements",
            )
        value = dict(zip(arguments, read_names(cells, self.numbers, name, row.line), strict=True))
        return list(map(value.__getitem__, self.numbers))

    def labels(self, body: list[Cells], column: int) -> list[str] | None:
        found = [row.cells[column] for row in body if column < len(row.cells)]
        return found if set(found) == self.elements else None

    def check_further_columns(self, names: list[str], last: Cells) -> None:
        """Beside a binary table, what looks like an element may be one that has lost its row."""
        letters = any(len(each) == 1 and each.isalpha() for each in self.elements)
        for name, following in zip(names, [*names[1:], ""], strict=False):
            argument = name == "x" or (name in following and _APPLIED.fullmatch(following))
            if name.isdigit() or (letters and len(name) == 1 and name.isalpha() and not argument):
                self.fail(
                    last,
                    f"the table is cut off: it has no row for {quoted(name)}. If that column is an "
                    "operation, head it as in f(x)",
                )

    def columns(self, header: list[str], body: list[Cells]) -> list[Operation]:
        """The tables under one header, from left to right."""
        parts: list[tuple[str | None, list[str]]] = []
        while header:
            start = _run(header, self.elements)
            names = header if start is None else header[:start]
            corner = names[-1] if names and start is not None else None
            parts += [(name, []) for name in (names[:-1] if corner else names)]
            parts += [] if start is None else [(corner, header[start : start + self.n])]
            header = [] if start is None else header[start + self.n :]
        if any(top for _, top in parts):
            self.check_further_columns([cell or "" for cell, top in parts if not top], body[-1])
        spare = max(len(row.cells) for row in body) - sum(len(top) + 1 for _, top in parts)
        found, at, side = [], 0, None
        for row in body:
            if len(row.cells) != len(body[0].cells):
                self.fail(
                    row,
                    f"ragged table: {len(row.cells)} cells here, and {len(body[0].cells)} above",
                )
        for cell, top in parts:
            repeats = self.labels(body, at)
            if repeats and not top and cell and _is_variable(cell):
                side, at = repeats, at + 1
                continue
            if top or side is None or (spare > 0 and repeats):
                side, at, spare = repeats, at + 1, spare - (not top)
            name = self.name(cell)
            if side is None or at + (len(top) or 1) > len(body[0].cells):
                self.fail(
                    body[0], f"ragged table: the rows of {quoted(name)} do not fit its header"
                )
            if top:
                self.orders |= {tuple(top), tuple(side)}
                rows = {
                    x: self.values(name, r, top, r.cells[at : at + self.n])
                    for x, r in zip(side, body, strict=True)
                }
                found.append(Operation(name, 2, [value for x in self.numbers for value in rows[x]]))
            else:
                if name not in self.elements and any(name in row.cells for row in body):
                    self.fail(body[-1], f"the table is cut off: it has no row for {quoted(name)}")
                found.append(
                    Operation(
                        name, 1, self.values(name, body[0], side, [r.cells[at] for r in body])
                    )
                )
            at += len(top) or 1
        if at != len(body[0].cells):
            self.fail(body[0], "ragged table: these rows are longer than their header")
        return found

    def further_rows(
        self, at: int, top: list[str], corner: str | None
    ) -> tuple[list[Operation], int]:
        """Unary operations in the rows under a header, and where those end."""
        found: list[Operation] = []
        for row in _body(self.rows, at - 1, len(self.rows)):
            name, cells = row.cells[: -self.n], row.cells[-self.n :]
            if (
                len(name) > 2
                or len(row.cells) < self.n
                or not set(cells) <= self.elements
                or elements_at(self.rows, at)
            ):
                break
            if (name and name[0] in self.elements) or (not name and (found or corner is None)):
                self.fail(row, "this row is one too many, or lacks the name of its operation")
            if name and (_is_variable(name[0]) and not name[1:]):
                break
            title = self.name(" ".join(name) if name else corner)
            found.append(Operation(title, 1, self.values(title, row, top, cells)))
            at += 1
        return found, at

    def table(self) -> tuple[list[Operation], int] | None:
        """The operations in what starts at this row, and where it ends."""
        at, n, row = self.at, self.n, self.rows[self.at]
        body, start = _body(self.rows, at, n), _run(row.cells, self.elements)
        top = [] if start is None else row.cells[start : start + n]
        key = _operation_name(row.cells[0]).lower()
        rest = [cell for cell in row.cells[1:] if cell not in (":", "=")]
        if (
            len(rest) == 1
            and rest[0] in self.elements
            and key in ZEROS | ONES
            and row.cells[0] not in self.elements
        ):
            return [Operation(key, 0, [self.numbers[rest[0]]])], at + 1
        down = self.labels(body, 0) and len(body[0].cells) > (n if top else 1)
        if down and (top or len(body[0].cells) >= len(row.cells) or len(row.cells) <= 3):
            header = (
                row.cells if top or len(row.cells) <= len(body[0].cells) else [" ".join(row.cells)]
            )
            if not top and header[0] in self.elements:
                return None
            found = self.columns(header, body)
            more, end = self.further_rows(at + n + 1, top, None) if top else ([], at + n + 1)
            return found + more, end
        if top and start is not None and start + n == len(row.cells) and body:
            corner = " ".join(row.cells[:start])
            if not corner or _is_variable(corner) or len(body[0].cells) == n:
                found, end = self.further_rows(at + 1, top, corner)
                if found:
                    return found, end
        if len(rest) == n and set(rest) <= self.elements and row.cells[0] not in self.elements:
            return [], at + 1
        if len(row.cells) == n and set(row.cells) <= self.elements and self.heading:
            self.rows[at] = row._replace(cells=[self.heading, *row.cells])
            return [], at + 1
        return None

    def caption(self, row: Cells) -> bool:
        """Take a line that is no table. False if it belongs to the next algebra."""
        cells, model = row.cells, self.model
        if cells[0] == "id" and len(cells) <= 2:
            if model.operations:
                return False
            model.name = " ".join(cells[1:])
        elif cells[0] not in _SHOWN:
            following = _body(self.rows, self.at, 1)
            alike = len(cells) > 1 and following and len(following[0].cells) == len(cells)
            if (
                alike
                or elements_at(self.rows, self.at)
                or sum(c in self.elements for c in cells) > len(cells) / 2
            ):
                if any(each.arity == 2 for each in model.operations):
                    return False
                self.fail(
                    row,
                    "this line fits no table: each needs every element once along its top or its "
                    "side",
                )
            words = [_operation_name(each) for each in cells if each not in (":", "=")]
            known = [
                word
                for word in words
                if word.lower() in _KNOWN - {"and", "or", "not"} or len(words) == 1
            ]
            self.heading = (
                known[0]
                if len(known) == 1 and (known[0].lower() in _KNOWN or cells[-1].endswith(":"))
                else ""
            )
        return True

    def read(self) -> Model:
        model = self.model
        while self.at < len(self.rows):
            row = self.rows[self.at]
            if (
                found := None
                if row.cells[0] in _SHOWN | {"id"} and row.cells[0] not in self.elements
                else self.table()
            ) is None:
                if not self.caption(row):
                    break
                self.at += 1
                continue
            names = [each.name for each in found[0]] or [
                _operation_name(self.rows[self.at].cells[0])
            ]
            taken = {each.name for each in model.operations} | {
                _operation_name(r.cells[0]) for r in self.loose
            }
            if taken.intersection(names):
                self.rows[self.at] = row
                break
            model.operations += found[0]
            self.loose += [] if found[0] else [self.rows[self.at]]
            self.at = found[1]
        for row in self.loose:
            if len(self.orders) > 1:
                self.fail(
                    row,
                    "this line can be read in two ways, since the tables list the elements in two "
                    "orders: put a line of the elements above it",
                )
            name, order = (
                _operation_name(row.cells[0]),
                next(iter(self.orders), tuple(self.numbers)),
            )
            if _is_variable(row.cells[0]):
                self.fail(row, "the table is cut off: this header has no values under it")
            if tuple(cells := row.cells[-self.n :]) == order and self.n > 1:
                model.notes.append(
                    f"line {row.line} is read as the values of {quoted(name)}, and not as a header"
                )
            model.operations.append(Operation(name, 1, self.values(name, row, order, cells)))
        return model


# What `show` prints above the tables. All of it follows from them.
_SHOWN = frozenset(
    [
        "sizes",
        "maps",
        "covers",
        "automorphisms",
        "linear",
        "injective",
        "boolean",
        "semilattice",
        "positive",
        "form",
        "bochvar",
    ]
)


def has_table(rows: list[Cells]) -> bool:
    rows = _with_headers(rows)[0]
    return any(elements_at(rows, at) for at in range(len(rows)))


def read(rows: list[Cells]) -> Iterator[Model]:
    rows, bare = _with_headers(rows)
    at = 0
    while at < len(rows):
        first = next((i for i in range(at, len(rows)) if elements_at(rows, i)), None)
        if first is None:
            raise ReadError(
                rows[at].line,
                "this line fits no table above it, and no table of a join follows",
            )
        sheet = _Sheet(rows, at, elements_at(rows, first) or [], rows[first].line)
        model = sheet.read()
        if sheet.at <= first:
            raise ReadError(rows[sheet.at].line, "this operation is there twice")
        if rows[first].line in bare:
            model.notes.append(
                f"the tables have no headers, so the elements are 0 to {model.size - 1} in order"
            )
        yield model
        at = sheet.at
