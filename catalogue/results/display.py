"""Results as HTML, for Jupyter. All text is escaped here, and no list is read past its start."""

from binascii import b2a_base64
from collections.abc import Iterable, Sequence
from dataclasses import fields, is_dataclass
from itertools import islice
from typing import Any

from catalogue.errors import CatalogueError
from catalogue.limits import DISPLAY_CHARACTERS, DISPLAY_ROWS, Budget
from catalogue.results.rows import Names, shown

_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"})
# Sentences about a result go under its row, and other columns name its algebra.
_NO_CELLS = ("notes", "scope", "algebra", "original")


def _text(value: object) -> str:
    text = shown(value)
    if len(text) > DISPLAY_CHARACTERS and not isinstance(value, int):
        text = text[:DISPLAY_CHARACTERS] + "…"
    return text.translate(_ESCAPES)


def grid(head: Sequence[object], rows: Sequence[Sequence[object]], headed: bool = False) -> str:
    """With `headed`, the first cell of a row is its heading."""
    numeric = [any(type(row[i]) is int for row in rows) for i in range(len(head))]
    sides = ["center" if headed else "right" if each else "left" for each in numeric]

    def line(cells: Sequence[object], headings: int) -> str:
        tags = ["th"] * headings + ["td"] * len(cells)
        return "".join(
            f'<{tag} style="text-align:{side};overflow-wrap:break-word">{_text(cell)}</{tag}>'
            for cell, tag, side in zip(cells, tags, sides, strict=False)
        )

    body = "".join(f"<tr>{line(row, headed)}</tr>" for row in rows)
    return f"<table><thead><tr>{line(head, len(head))}</tr></thead><tbody>{body}</tbody></table>"


def paragraphs(*texts: str) -> str:
    return "".join(f"<p>{x.translate(_ESCAPES)}</p>" for x in dict.fromkeys(texts) if x)


def verbatim(text: str) -> str:
    return f"<pre>{text.translate(_ESCAPES)}</pre>"


def image(svg: str, title: str) -> str:
    """As an image, a picture shares no IDs or styles with the page."""
    data = b2a_base64(svg.encode(), newline=False).decode()
    return f'<img alt="{_text(title)}" src="data:image/svg+xml;base64,{data}">'


def block(*parts: str) -> str:
    """MathJax would otherwise typeset what lies between two dollar signs in names."""
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def _cell(column: str, value: Any) -> object:
    if column == "sizes" and isinstance(value, tuple):
        return "-".join(map(str, value))
    if column == "line":
        return value or None
    if hasattr(value, "_by_name"):
        return value._by_name()
    formulas = column == "premises_used"
    return Names(value) if isinstance(value, tuple) and not formulas else value


def _cells(result: Any) -> dict[str, object]:
    if hasattr(result, "_fields"):  # A member with its number, from `unique`.
        return _cells(result[0]) | dict(zip(result._fields[1:], result[1:], strict=True))
    names = [each.name for each in fields(result)] if is_dataclass(result) else []
    cells = {name: _cell(name, getattr(result, name)) for name in names if name not in _NO_CELLS}
    return cells or {"value": result}


def table(results: Sequence[Any], without: Sequence[str] = ()) -> str:
    """The rows that pandas gets, less the columns that are empty."""
    if not results:
        return ""
    if hasattr(results[0], "_fields") and not is_dataclass(results[0][0]):
        return grid(results[0]._fields, results)
    rows = list(map(_cells, results))
    used = (k for k in rows[0] if any(row.get(k) not in (None, "", {}) for row in rows))
    columns = [name for name in used if name not in without]
    return (
        grid([x.rstrip("_") for x in columns], [list(map(row.get, columns)) for row in rows])
        if columns
        else ""
    )


def remarks(*results: object) -> str:
    return paragraphs(
        *[text for each in results for text in getattr(each, "notes", ())],
        *[getattr(each, name, "") for each in results for name in ("_caveat", "scope")],
    )


def brief_budget(steps: int) -> Budget:
    return Budget(steps, "finding them takes a while, so ask with a slice or a loop")


def first_rows(members: Iterable[Any], whole: object = None, most: int = DISPLAY_ROWS) -> str:
    """The start of a list, and whether that is all. `whole` has the remarks on the list."""
    first: list[Any] = []
    try:
        for member in islice(members, most + 1):
            first.append(member)
        ending = f"{len(first)} row{'s' * (len(first) > 1)}." if first else "There are none."
    except CatalogueError as error:
        ending = f"{'Further rows' if first else 'The rows'} are not shown: {error}."
    if len(first) > most:
        ending = f"These are the first {most} rows, and there are more."
    first = first[:most]
    described = [each for each in first if not isinstance(each, tuple)]
    return block(table(first), paragraphs(ending), remarks(whole, *described))
