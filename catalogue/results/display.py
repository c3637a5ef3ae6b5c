"""Results as HTML, for Jupyter.

The first part of this module makes pieces of HTML, and all text is escaped there. The second part
makes tables of results from those pieces. A list may be endless, so only its start is ever read.
"""

from binascii import b2a_base64
from collections.abc import Iterable, Sequence
from dataclasses import fields, is_dataclass
from itertools import islice
from typing import Any

from catalogue.advice import worded
from catalogue.errors import CatalogueError
from catalogue.limits import DISPLAY_CHARACTERS, DISPLAY_ROWS, Budget
from catalogue.results.cells import TablesBySymbol, cells, with_shown_names
from catalogue.results.rows import shown

_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"})
# Sentences about a result go under its row, and other columns name its algebra.
_HIDDEN_COLUMNS = ("notes", "scope", "algebra", "original")
_EMPTY_CELLS: tuple[object, ...] = (None, "", {})


def _escaped(value: object) -> str:
    """A value as the text of a cell. A long one is cut short, unless it is a number."""
    text = shown(with_shown_names(value))
    if len(text) > DISPLAY_CHARACTERS and not isinstance(value, int):
        text = text[:DISPLAY_CHARACTERS] + "…"
    return text.translate(_ESCAPES)


def _alignment(column: Iterable[object]) -> str:
    return "right" if any(type(value) is int for value in column) else "left"


def _table_row(values: Sequence[object], alignments: Sequence[str], headings: int) -> str:
    """One row, of which the first so many cells are headings."""
    parts = []
    for place, (value, side) in enumerate(zip(values, alignments, strict=False)):
        tag = "th" if place < headings else "td"
        style = f"text-align:{side};overflow-wrap:break-word"
        parts.append(f'<{tag} style="{style}">{_escaped(value)}</{tag}>')
    return f"<tr>{''.join(parts)}</tr>"


def grid(head: Sequence[object], rows: Sequence[Sequence[object]], headed: bool = False) -> str:
    """A table. With `headed` it is an operation's table: each row begins with a heading."""
    if headed:
        alignments = ["center" for _ in head]
    else:
        alignments = [_alignment(row[place] for row in rows) for place in range(len(head))]
    top = _table_row(head, alignments, headings=len(head))
    body = "".join(_table_row(row, alignments, headings=1 if headed else 0) for row in rows)
    return f"<table><thead>{top}</thead><tbody>{body}</tbody></table>"


def paragraphs(*texts: str) -> str:
    """A paragraph for each text. Empty texts and repetitions are left out."""
    return "".join(f"<p>{text.translate(_ESCAPES)}</p>" for text in dict.fromkeys(texts) if text)


def image(svg: str, title: str) -> str:
    """A picture. As an image, it shares no IDs or styles with the page."""
    data = b2a_base64(svg.encode(), newline=False).decode()
    return f'<img alt="{_escaped(title)}" src="data:image/svg+xml;base64,{data}">'


def block(*parts: str) -> str:
    """The frame of a display. Without it, MathJax would typeset names that have dollar signs."""
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def _row_of(member: Any) -> dict[str, Any]:
    """The row of a member of a list, or an empty one. `Listing.map` can make any value a member."""
    if hasattr(member, "as_row"):
        return dict(member.as_row())
    if is_dataclass(member):
        return {field.name: getattr(member, field.name) for field in fields(member)}
    return {}


def _cells_of(member: Any) -> dict[str, object]:
    if hasattr(member, "_fields"):  # A result and its number of times, from `Listing.unique`.
        result, *others = member
        return _cells_of(result) | dict(zip(member._fields[1:], others, strict=True))
    row = {name: value for name, value in _row_of(member).items() if name not in _HIDDEN_COLUMNS}
    if row.get("line") == 0:  # The tables came from no file.
        row["line"] = None
    if "names" in row and hasattr(member, "embedding"):
        # A subalgebra's names may be bare numbers. Only elements know how they are shown.
        row["names"] = member.embedding.map
    for column, value in row.items():
        if isinstance(value, TablesBySymbol):
            row[column] = value.in_terms_of(value.shown_names)
    return cells(row) or {"value": member}


def _is_plain_row(member: Any) -> bool:
    """Whether this is a tuple with named columns that holds values, and no result."""
    if not hasattr(member, "_fields"):
        return False
    return not (hasattr(member[0], "as_row") or is_dataclass(member[0]))


def table(results: Sequence[Any], without: Sequence[str] = ()) -> str:
    """The rows of some results, less the columns that are empty in all of them."""
    if not results:
        return ""
    if _is_plain_row(results[0]):
        return grid(results[0]._fields, results)
    rows = [_cells_of(result) for result in results]
    columns = [
        name
        for name in rows[0]
        if name not in without and any(row.get(name) not in _EMPTY_CELLS for row in rows)
    ]
    if not columns:
        return ""
    # An attribute whose name would be a keyword of Python, such as `class_`, ends in an underscore.
    head = [name.rstrip("_") for name in columns]
    return grid(head, [[row.get(name) for name in columns] for row in rows])


def remarks(*results: object) -> str:
    """The sentences that go with some results: their notes, and then any caveat and scope."""
    notes = [note for result in results for note in getattr(result, "notes", ())]
    limits = [
        worded(getattr(result, name, "")) for result in results for name in ("caveat", "scope")
    ]
    return paragraphs(*notes, *limits)


def brief_budget(steps: int) -> Budget:
    """The little work that a display may do, so that a notebook never waits for long."""
    return Budget(
        steps,
        "finding the members takes a while: to see them, take a slice such as [:10], or use a loop",
    )


def _all_rows_sentence(count: int) -> str:
    if count == 0:
        return "There are none."
    return "1 row." if count == 1 else f"{count} rows."


def first_rows(members: Iterable[Any], whole: object = None, most: int = DISPLAY_ROWS) -> str:
    """The start of a list, and whether that is all. `whole` has the remarks on the list."""
    first: list[Any] = []
    try:
        # One more than is shown tells whether there are more. Rows before an error are kept.
        for member in islice(members, most + 1):
            first.append(member)
        ending = _all_rows_sentence(len(first))
    except CatalogueError as error:
        ending = f"{'Further rows' if first else 'The rows'} are not shown: {error}."
    if len(first) > most:
        del first[most:]
        ending = f"These are the first {most} rows, and there are more."
    results = [member for member in first if not isinstance(member, tuple)]
    return block(table(first), paragraphs(ending), remarks(whole, *results))
