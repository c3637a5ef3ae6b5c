"""Operation tables that are plain tuples in all but this: Jupyter shows them with their names."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from catalogue.limits import DISPLAY_SIZE
from catalogue.results import display
from catalogue.results.cells import TablesBySymbol, by_name

if TYPE_CHECKING:
    from catalogue.workbench.algebra import Algebra


def _cut(n: int) -> str:
    return display.paragraphs(
        f"These are the first {DISPLAY_SIZE} of {n:,} elements." * (n > DISPLAY_SIZE)
    )


def map_html(symbol: str, names: Sequence[object], images: Sequence[object]) -> str:
    rows = [[symbol, *images[:DISPLAY_SIZE]]]
    return display.block(display.grid(["", *names[:DISPLAY_SIZE]], rows, True), _cut(len(names)))


class ShownTable(tuple[Any, ...]):
    """A row or a square of places, or of truth values."""

    _symbol = ""
    _names: Sequence[object] = ()

    @classmethod
    def of(cls, symbol: str, entries: Iterable[Any], names: Sequence[object]) -> "ShownTable":
        found = cls(entries)
        found._symbol, found._names = symbol, names
        return found

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple, (tuple(self),)

    def _repr_html_(self) -> str | None:
        if not (names := self._names):
            return None
        if not isinstance(self[0], tuple):
            return map_html(self._symbol, names, by_name(self, names))
        head = names[:DISPLAY_SIZE]
        rows = [(x, *by_name(y[:DISPLAY_SIZE], names)) for x, y in zip(head, self, strict=False)]
        return display.block(display.grid([self._symbol, *head], rows, True), _cut(len(names)))


class ShownTables(TablesBySymbol):
    """Constants and tables by their symbols."""

    @classmethod
    def of(cls, tables: dict[str, Any], names: Sequence[object]) -> "ShownTables":
        found = cls(
            (symbol, ShownTable.of(symbol, each, names) if isinstance(each, tuple) else each)
            for symbol, each in tables.items()
        )
        found.names = names
        return found

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)

    def _repr_html_(self) -> str | None:
        if not (self and self.names):
            return None
        return display.block(
            *[
                each._repr_html_() or ""
                if isinstance(each, ShownTable)
                else display.paragraphs(f"{symbol} = {self.names[each]}")
                for symbol, each in self.items()
            ]
        )


def algebra_html(algebra: "Algebra", whole: bool = False) -> str:
    """Its picture, and the tables of an expansion. With `whole`, a small one has its own too."""
    own = {"∨": algebra.join, "¬": algebra.neg} if whole and algebra.n <= DISPLAY_SIZE else {}
    tables = ShownTables.of(own | algebra.operations, algebra.names)._repr_html_()
    return display.block(display.image(algebra._repr_svg_(), repr(algebra)), tables or "")


def answer_html(result: object, conclusion: str, algebra: "Algebra | None", proof: str = "") -> str:
    """What was shown, in words, and then the algebra or the proof that shows it."""
    apart = ("conclusion", "operations", "valid", "complete", "impossible")
    return display.block(
        display.table([result], apart),
        display.paragraphs(conclusion),
        display.remarks(result),
        algebra_html(algebra, whole=True) if algebra else display.verbatim(proof) if proof else "",
    )
