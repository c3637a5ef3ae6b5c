"""An answer as HTML, with its formulas in MathML. It needs no script, and escapes all text.

The site's policy forbids styles within a page, and a notebook has no style sheet of ours. So each
element has a class for the site, and carries its own style only in a notebook.
"""

from collections.abc import Sequence
from html import escape

from catalogue.answers.document import Answer, Grid, Items, Line, OperationTables
from catalogue.syntax.printing import MATHML

_NOTEBOOK_STYLES = {
    "answer-lead": "margin:0.3em 0;font-size:1.1em",
    "answer-line": "margin:0.3em 0",
    "answer-items": "margin:0.3em 0",
    "answer-formula": "font-size:1.15em",
    "answer-tables": "display:flex;flex-wrap:wrap;gap:0.5em 2em;align-items:start;margin:0.8em 0",
    "scroll": "max-width:100%;overflow-x:auto",
    "operation": "margin:0",
}


def as_html(answer: Answer, inline_styles: bool = True) -> str:
    return _Writer(inline_styles).answer(answer)


class _Writer:
    def __init__(self, inline_styles: bool) -> None:
        self._inline_styles = inline_styles

    def _element(self, tag: str, name: str, content: str, attributes: str = "") -> str:
        if self._inline_styles:
            attributes += f' style="{_NOTEBOOK_STYLES[name]}"'
        return f'<{tag} class="{name}"{attributes}>{content}</{tag}>'

    def answer(self, answer: Answer) -> str:
        parts: list[str] = []
        for block in answer.blocks:
            if isinstance(block, Items):
                items = "".join(f"<li>{self._line(item)}</li>" for item in block.lines)
                parts.append(self._element("ul", "answer-items", items))
            elif parts:
                parts.append(self._element("p", "answer-line", self._line(block)))
            else:
                label = f"<strong>{escape(answer.label)}.</strong> " if answer.label else ""
                parts.append(self._element("p", "answer-lead", label + self._line(block)))
        if answer.tables:
            parts.append(self._tables(answer.tables))
        return "\n".join(parts)

    def _line(self, line: Line) -> str:
        parts = []
        for part in line:
            if isinstance(part, str):
                parts.append(escape(part, quote=False))
            else:
                parts.append(self._element("span", "answer-formula", part.printed(MATHML)))
        return "".join(parts)

    def _tables(self, tables: OperationTables) -> str:
        parts = [self._grid(grid, tables.elements) for grid in tables.grids]
        if tables.constants:
            values = [escape(f"{symbol} = {value}") for symbol, value in tables.constants]
            parts.append(self._element("p", "answer-line", "<br/>".join(values)))
        return self._element("div", "answer-tables", "".join(parts))

    def _grid(self, grid: Grid, elements: Sequence[str]) -> str:
        headings = [grid.symbol, *(elements if grid.is_binary else [""])]
        head = "".join(f'<th scope="col">{escape(heading)}</th>' for heading in headings)
        body = ""
        for element, row in zip(elements, grid.rows, strict=True):
            cells = "".join(f"<td>{escape(cell)}</td>" for cell in row)
            body += f'<tr><th scope="row">{escape(element)}</th>{cells}</tr>'
        content = f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody>"
        # A wide table scrolls, and a keyboard has to be able to reach it.
        region = f' tabindex="0" role="region" aria-label="The table of {escape(grid.symbol)}"'
        return self._element("div", "scroll", self._element("table", "operation", content), region)
