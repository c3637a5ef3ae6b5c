"""How Jupyter shows an algebra: its tables with the names of the elements, and its picture.

To a program, the tables here are plain tuples and dictionaries of places. Only the display differs.
"""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from catalogue.ibsl.labelling import Labelling
from catalogue.limits import DISPLAY_SIZE
from catalogue.results import display
from catalogue.results.cells import TablesBySymbol, by_name
from catalogue.workbench.core import Core, core_of, labelling_of

if TYPE_CHECKING:
    from catalogue.workbench.algebra import Algebra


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
    def of(cls, tables: dict[str, Any], labelling: Labelling) -> "ShownTables":
        shown = cls(tables)
        shown.names, shown.shown_names = labelling.labels, labelling.shown
        for symbol, table in tables.items():
            if isinstance(table, tuple):
                shown[symbol] = ShownTable.of(symbol, table, labelling.shown)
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
                parts.append(display.paragraphs(f"{symbol} = {self.shown_names[table]}"))
        return display.block(*parts)


def small_picture(core: Core) -> str:
    """The SVG that Jupyter shows for an algebra."""
    from catalogue.pictures.marks import marks_of
    from catalogue.pictures.rendering import glance

    return glance(core.title, core.labelling, marks_of(core.labelling)).decode()


def picture_html(algebra: "Algebra | None") -> str:
    """The picture of an algebra, if there is one. The elements of a small one have their names."""
    if algebra is None:
        return ""
    core = core_of(algebra)
    if algebra.n <= DISPLAY_SIZE:
        core = core.with_names(core.labelling.shown)
    return display.image(small_picture(core), repr(algebra))


def algebra_html(algebra: "Algebra") -> str:
    """Its picture, and the tables of its added symbols."""
    shown = ShownTables.of(algebra.operations, labelling_of(algebra))._repr_html_()
    return display.block(picture_html(algebra), shown or "")
