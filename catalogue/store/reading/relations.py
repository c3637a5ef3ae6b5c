"""The tables and views of a catalogue, described for someone who is about to query them."""

import sqlite3
from typing import Any, NamedTuple

from catalogue.results.results import Results, tuples_with
from catalogue.store.stages import Stage

SCHEMA_COLUMNS = ("name", "kind", "holds", "columns")


class Relation(NamedTuple):
    """A table or a view."""

    holds: str
    stages: tuple[Stage, ...] = ()
    """The stages of a build that give it rows. The first is the one to recommend."""


# A view shows complete sizes only. A table also holds the rows of a size that is partly built.
VIEWS = {
    "linear_algebras": Relation("Each linear algebra, with its ID and its shape.", ("algebras",)),
    "spectrum": Relation("The numbers of linear IBSLs of each size.", ("shapes",)),
    "spectrum_all": Relation("The numbers of all IBSLs of each size.", ("spectrum", "all_counts")),
    "details": Relation("Each IBSL, linear or not, of a size built whole.", ("all_algebras",)),
}
TABLES = {
    "partitions": Relation("Each way to write a size as a sum of powers of two.", ("shapes",)),
    "shapes": Relation("Each shape: the sizes of the components, bottom first.", ("shapes",)),
    "edges": Relation("Each pair of adjacent components of a shape.", ("shapes",)),
    "algebras": Relation(
        "Each stored algebra, with the key of its shape or lattice.", ("algebras",)
    ),
    "lattices": Relation("Each lattice along which components are arranged.", ("all_algebras",)),
    "units": Relation("The counts of all IBSLs over each run of lattices.", ("all_counts",)),
    "excesses": Relation("The partial counts that --spectrum-only makes.", ("spectrum",)),
    "progress": Relation("How far each stage of each size has come."),
    "requests": Relation("Each build that the catalogue was asked for."),
}
RELATIONS = VIEWS | TABLES


def columns_by_relation(connection: sqlite3.Connection) -> dict[str, tuple[str, ...]]:
    return {
        name: tuple(column for _, column, *_ in connection.execute(f"PRAGMA table_info({name})"))
        for name in RELATIONS
    }


def schema_rows(connection: sqlite3.Connection) -> list[tuple[Any, ...]]:
    """A row of `SCHEMA_COLUMNS` for each view, and then for each table."""
    as_row = tuples_with(SCHEMA_COLUMNS)
    return Results(
        as_row((name, "view" if name in VIEWS else "table", RELATIONS[name].holds, columns))
        for name, columns in columns_by_relation(connection).items()
    )
