"""How Jupyter shows an algebra: its tables with the names of the elements, and its picture.

To a program, the tables here are plain tuples and dictionaries of places. Only the display differs.
"""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from catalogue.limits import DISPLAY_SIZE
from catalogue.results import display
from catalogue.results.cells import TablesBySymbol, by_name
from catalogue.workbench.core import Core, core_of

if TYPE_CHECKING:
    from catalogue.workbench.algebra import Algebra

# The sentence under the row of an answer says these, and the tables under it show the operations.
_SAID_ELSEWHERE = ("conclusion", "operations", "valid", "complete", "impossible")


def _grid_html(head: Sequence[object], rows: Sequence[Sequence[object]], n: int) -> str:
    """The table of an operation on n elements, which says so if it shows only the first of them."""
    remark = f"These are the first {DISPLAY_SIZE} of {n:,} elements." if n > DISPLAY_SIZE else ""
    return display.block(display.grid(head, rows, headed=True), display.paragraphs(remark))


def map_html(symbol: str, names: Sequence[object], images: Sequence[object]) -> str:
    """A table of one row, with the image under each element."""
    return _grid_html(["", *names[:DISPLAY_SIZE]], [[symbol, *images[:DISPLAY_SIZE]]], len(names))


class ShownTable(tuple[Any, ...]):
    """A row or a square of places, or of truth values.

    A copy, such as pandas makes, has no symbol and no names, and is shown as any tuple is.
    """

    _symbol = ""
    _names: Sequence[object] = ()

    @classmethod
    def of(cls, symbol: str, entries: Iterable[Any], names: Sequence[object]) -> "ShownTable":
        table = cls(entries)
        table._symbol, table._names = symbol, names
        return table

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple, (tuple(self),)

    def _repr_html_(self) -> str | None:
        names = self._names
        if not names:
            return None
        if not isinstance(self[0], tuple):
            return map_html(self._symbol, names, by_name(self, names))
        head = names[:DISPLAY_SIZE]
        rows = [
            (name, *by_name(row[:DISPLAY_SIZE], names))
            for name, row in zip(head, self, strict=False)
        ]
        return _grid_html([self._symbol, *head], rows, len(names))


class ShownTables(TablesBySymbol):
    """Constants and tables by their symbols, which Jupyter shows one under another."""

    @classmethod
    def of(cls, tables: dict[str, Any], names: Sequence[object]) -> "ShownTables":
        shown = cls(tables)
        shown.names = names
        for symbol, table in tables.items():
            if isinstance(table, tuple):
                shown[symbol] = ShownTable.of(symbol, table, names)
        return shown

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)

    def _repr_html_(self) -> str | None:
        if not (self and self.names):
            return None
        parts = []
        for symbol, table in self.items():
            if isinstance(table, ShownTable):
                parts.append(table._repr_html_() or "")
            else:
                parts.append(display.paragraphs(f"{symbol} = {self.names[table]}"))
        return display.block(*parts)


def small_picture(core: Core) -> str:
    """The SVG that Jupyter shows for an algebra."""
    from catalogue.pictures.marks import marks_of
    from catalogue.pictures.rendering import glance

    return glance(core.title, core.labelling, marks_of(core.labelling)).decode()


def algebra_html(algebra: "Algebra", whole: bool = False) -> str:
    """Its picture, and the tables of an expansion. With `whole`, a small one has its own too."""
    tables: dict[str, Any] = {}
    if whole and algebra.n <= DISPLAY_SIZE:
        tables = {"∨": algebra.join, "¬": algebra.neg}
    shown = ShownTables.of(tables | algebra.operations, algebra.names)._repr_html_()
    return display.block(display.image(small_picture(core_of(algebra)), repr(algebra)), shown or "")


def answer_html(result: object, conclusion: str, algebra: "Algebra | None", proof: str = "") -> str:
    """What was shown, in words, and then the algebra that shows it, or the HTML of a proof."""
    parts = [
        display.table([result], without=_SAID_ELSEWHERE),
        display.paragraphs(conclusion),
        display.remarks(result),
    ]
    if algebra:
        parts.append(algebra_html(algebra, whole=True))
    elif proof:
        parts.append(proof)
    return display.block(*parts)
