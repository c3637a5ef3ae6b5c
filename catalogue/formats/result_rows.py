"""The rows that commands such as `search` and `list` write, read back as the algebras they name.

Such a row need not have any tables. It names its algebra in the column `form` or `id`. In JSON and
CSV, the column `operations` then has the further tables of an expansion, on the elements of that
algebra. `records.py` reads those. This module says which columns are ours, and reads the two
formats that are set out for people: the aligned table, and LaTeX's `tabular`.

An aligned header or a JSON object counts as ours only if we write every one of its columns, so that
a user's own table is never taken for rows.
A command that gains a column must add it to `COLUMNS`.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from catalogue.errors import InputError, ReadError, quoted
from catalogue.formats.model import Model, read_size
from catalogue.formats.text import Lines
from catalogue.ibsl.forms import system_of_form

_NAMING = ("id", "form")
_TABLES = ("join", "meet", "neg", "zero", "one", "J0", "J1", "J2", "elements", "operations")
_PROPERTIES = ("n", "size", "sizes", "maps", "covers", "automorphisms", "positive")
_CLASSES = ("linear", "injective", "boolean", "semilattice", "bochvar")
_ANSWERS = ("verdict", "goal", "witness", "smallest", "blocks", "projection")
_IDENTIFICATION = ("isomorphism", "file", "line", "name", "note")
COLUMNS = frozenset(_NAMING + _TABLES + _PROPERTIES + _CLASSES + _ANSWERS + _IDENTIFICATION)

_ID = re.compile(r"([0-9]{1,4})\.([0-9]{1,2000})")
_FORM = re.compile(r"ibsl_[-0-9._cm]+")
# What `results/latex_rows.py` puts in a row only for the sake of its layout.
_TEX_LAYOUT = re.compile(r"^\{\}|\\raggedright |\\allowbreak\{\}|\\tabularnewline\s*$|\\(?=_)")
_COLUMN = f"(?:{'|'.join(sorted(COLUMNS))})"
TABLE_START = re.compile(rf"(?=.*\b(?:id|form)\b)\s*{_COLUMN}(?: {{2,}}{_COLUMN})+\s*$")
# Layout may break the name of a column, so this knows the header by the ends of its line.
TABULAR_START = re.compile(
    r"\{\}(?:\\raggedright )?(?:id|verdic\S*|elemen\S*|blocks) & "
    r"(?=.*\b(?:sizes|form)\b).*\\tabularnewline\s*$"
)


def is_ours(row: Mapping[str, Any]) -> bool:
    """Whether a record is one of our rows, and has no tables of the IBSL."""
    names_an_algebra = any(column in row for column in _NAMING)
    return names_an_algebra and row.keys() <= COLUMNS and row.get("join") is None


def named_model(row: Mapping[str, Any], line: int) -> Model:
    """The IBSL that a row names: as a system if the row has a form, and otherwise by its ID."""
    form, id = row.get("form"), row.get("id")
    if form:
        try:
            system = system_of_form(str(form))
        except InputError as error:
            raise ReadError(line, str(error)) from None
        return Model(line, system.size, [], name=str(id or ""), system=system)
    if not id:
        raise ReadError(line, "this row names no algebra: it has neither an ID nor a form")
    if not isinstance(id, str):
        raise ReadError(line, "an ID is text, because 8.10 is not 8.1: write it in quotes")
    parts = _ID.fullmatch(id)
    if not parts:
        raise ReadError(line, f"{quoted(id)} is not an ID, such as 14.11")
    model = Model(line, read_size(parts[1], line), [], name=id, number=int(parts[2]))
    model.stated_sizes = str(row.get("sizes") or "")
    return model


def _shown_model(columns: Sequence[str], cells: Sequence[str], line: int) -> Model:
    """The algebra of a row that was set out for people."""
    if "form" in columns:
        # An empty cell of an aligned table leaves no trace, so the form is known by its look.
        forms = [cell for cell in cells if _FORM.fullmatch(cell)]
        ids = [cell for cell in cells if _ID.fullmatch(cell)]
        row = {"form": forms[-1] if forms else "", "id": ids[0] if ids else ""}
    else:
        # No cell before the ID and the sizes is ever empty.
        row = dict(zip(columns, cells, strict=False))
    model = named_model(row, line)
    if "operations" in columns:
        # They may be on the elements of the user's own file, which the row does not show.
        model.notes.append(
            "only the IBSL is read from this format: write JSON or CSV to keep its operations"
        )
    return model


def read_table(lines: Lines) -> Iterator[Model]:
    """An aligned table, whose cells are at least two spaces apart."""
    _, header = next(lines)
    columns = header.split()
    for number, line in lines:
        if line.strip() and line.split() != columns:
            yield _shown_model(columns, re.split(" {2,}", line.strip()), number)


def read_tabular(lines: Lines) -> Iterator[Model]:
    """A `tabular` or `longtable` of ours, from its header on."""

    def cells(line: str) -> list[str]:
        return [cell.strip() for cell in _TEX_LAYOUT.sub("", line).split(" & ")]

    number, header = next(lines)
    columns, ended = cells(header), False
    for number, line in lines:
        if line.startswith((r"\end{tabular}", r"\end{longtable}")):
            ended = True
        elif not ended and line.rstrip().endswith(r"\tabularnewline"):
            yield _shown_model(columns, cells(line), number)
        elif line.strip() not in ("", r"\hline", r"\hline\endhead", r"\catalogueend"):
            raise ReadError(number, "this line is no row of the table above it")
    if not ended:
        raise ReadError(number, "the file is cut off: its table does not end")
