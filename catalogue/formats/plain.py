"""The tables that `show` writes for a terminal, which `typed` reads back."""

from collections.abc import Iterator, Sequence

from catalogue.formats.model import Named
from catalogue.formats.quoting import as_cell, truth_marks


def _grid(
    symbol: str,
    rows: Sequence[Sequence[int]],
    names: list[str],
    labelled: bool,
    relation: bool = False,
) -> Iterator[str]:
    """One table with aligned columns. `labelled` puts the elements down its side."""
    entries = list(truth_marks(names)) if relation else names
    width = max(map(len, names + entries))
    top = [name.rjust(width) for name in names]
    entries = [entry.rjust(width) for entry in entries]
    margin = max(len(symbol), width)
    yield f"\n{symbol:>{margin}} | {' '.join(top)}\n"
    yield f"{'-' * margin}-+{'-' * (width + 1) * len(names)}\n"
    for name, row in zip(names, rows, strict=False):
        yield f"{name if labelled else '':>{margin}} | {' '.join([entries[v] for v in row])}\n"


def write(algebra: Named) -> Iterator[str]:
    names, tables = list(map(as_cell, algebra.labels())), algebra.tables
    yield from _grid("join", tables.join, names, labelled=True)
    yield from _grid("meet", tables.meet, names, labelled=True)
    for symbol, row in {"neg": tables.neg, **algebra.further}.items():
        yield from _grid(f"{symbol:>4}", [row], names, labelled=False)
    for table in algebra.added:
        name, arity, relation = table.symbol
        if arity:
            yield from _grid(f"{name:>4}", algebra.rows(table), names, arity == 2, relation)
        else:
            entries = truth_marks(names) if relation else names
            yield f"\n{name} = {entries[table.values[0]]}\n"
