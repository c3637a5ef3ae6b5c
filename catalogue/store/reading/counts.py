"""Reading counts and rows from a catalogue. Only complete sizes answer."""

import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from catalogue.errors import LimitError, NotBuiltError, StoreError
from catalogue.limits import NON_LINEAR_SIZE
from catalogue.store.connection import build_command
from catalogue.store.plan import cost_in_words
from catalogue.store.reading.snapshots import exists, reading
from catalogue.store.stages import Stage, complete, counted, finishing_command, positions


def complete_sizes(path: Path, stage: Stage) -> set[int]:
    """The sizes at which a stage is complete. There are none where there is no catalogue."""
    if not exists(path):
        return set()
    with reading(path) as connection:
        known = positions(connection)
    return {n for n, _ in known if complete(known, n, stage)}


def linear_counts(
    path: Path, sizes: Sequence[int], shape: str | None = None, injective: bool = False
) -> dict[int, tuple[int, int, int]]:
    """Shapes, N-products and algebras, for those of the sizes that the catalogue can answer."""
    if not exists(path):
        return {}
    if injective:
        query = """SELECT 0, 0, count(*) FROM algebras JOIN shapes USING (n, partition, permutation)
                   WHERE n = :n AND injective AND (:shape IS NULL OR sizes = :shape)"""
    elif shape:
        query = """SELECT count(*), ifnull(sum(n_product), 0), ifnull(sum(algebras), 0)
                   FROM shapes WHERE n = :n AND sizes = :shape"""
    else:
        query = "SELECT shapes, n_product, algebras FROM spectrum WHERE n = :n"
    with reading(path) as connection:
        known = positions(connection)
        rows = {
            n: connection.execute(query, {"n": n, "shape": shape}).fetchone()
            for n in sizes
            if complete(known, n, "shapes") and (complete(known, n, "algebras") or not injective)
        }
    return {n: row for n, row in rows.items() if row}


def rows_of(path: Path, table: str, n: int) -> Iterator[tuple[Any, ...]]:
    """The rows of `partitions` or `shapes` at a complete size, in the order of their keys."""
    with reading(path) as connection:
        if not complete(positions(connection), n, "shapes"):
            raise damaged_size(path, n)
        order = "partition, permutation" if table == "shapes" else "partition"
        yield from connection.execute(f"SELECT * FROM {table} WHERE n = ? ORDER BY {order}", (n,))


@contextmanager
def reading_complete(
    path: Path, sizes: Sequence[int], stage: Stage
) -> Iterator[sqlite3.Connection]:
    """A view of the catalogue in which a stage of all these sizes is complete."""
    largest = max(sizes)
    if largest > NON_LINEAR_SIZE:
        raise LimitError(f"non-linear algebras are catalogued up to size {NON_LINEAR_SIZE} only")
    if exists(path):
        with reading(path) as connection:
            known = positions(connection)
            if all(complete(known, n, stage) for n in sizes):
                yield connection
                return
    raise not_built(path, largest, stage)


def not_built(path: Path, n: int, stage: Stage) -> NotBuiltError:
    return NotBuiltError(
        f"this needs all IBSLs up to size {n}, which {path} does not hold: run "
        f"{finishing_command(path, n, stage)} ({cost_in_words(n, stage)})"
    )


def all_counts(path: Path, sizes: Sequence[int]) -> dict[int, tuple[int, ...]]:
    """Lattices, algebras, linear algebras and injective algebras, at the counted sizes."""
    if not exists(path):
        return {}
    with reading(path) as connection:
        known = positions(connection)
        query = "SELECT lattices, algebras, linear, injective FROM spectrum_all WHERE n = ?"
        rows = {n: connection.execute(query, (n,)).fetchone() for n in sizes if counted(known, n)}
    for n, row in rows.items():
        if row is None:
            raise damaged_size(path, n)
    return rows


def damaged_size(path: Path, n: int) -> StoreError:
    return StoreError(
        f"rows of size {n} in {path} are missing or damaged: run catalogue verify, or "
        + build_command(path, f"--rebuild {n}")
    )
