"""Operation tables for reading in a terminal."""

from collections.abc import Iterator, Sequence

from catalogue.ibsl.tables import Tables


def _grid(symbol: str, rows: Sequence[Sequence[int]], labelled: bool) -> Iterator[str]:
    size = len(rows[0])
    cells = [f"{x:>{len(str(size - 1))}}" for x in range(size)]
    margin = max(len(symbol), len(cells[0]))
    yield f"\n{symbol:>{margin}} | {' '.join(cells)}\n"
    yield f"{'-' * margin}-+{'-' * (len(cells[0]) + 1) * size}\n"
    for x, row in enumerate(rows):
        yield f"{x if labelled else '':>{margin}} | {' '.join([cells[v] for v in row])}\n"


def write(tables: Tables) -> Iterator[str]:
    yield from _grid("join", tables.join, True)
    yield from _grid("meet", tables.meet, True)
    yield from _grid(" neg", [tables.neg], False)
