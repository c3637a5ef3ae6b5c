"""The tables of a catalogue. The views are defined by the migrations."""

from typing import Any

from sqlalchemy import (
    Boolean,
    CheckConstraint,
    Column,
    ForeignKeyConstraint,
    Integer,
    MetaData,
    Table,
    Text,
)

# Alembic's batch mode drops constraints that have no name.
metadata = MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(referred_table_name)s",
    }
)

SHAPE_KEY = ["n", "partition", "permutation"]


def _key(*names: str) -> list[Column[Any]]:
    return [Column(name, Integer, primary_key=True, autoincrement=False) for name in names]


def _required(kind: Any, *names: str) -> list[Column[Any]]:
    return [Column(name, kind, nullable=False) for name in names]


def _table(name: str, *items: Any) -> Table:
    return Table(name, metadata, *items, sqlite_with_rowid=False)


def _to_shape() -> ForeignKeyConstraint:
    return ForeignKeyConstraint(SHAPE_KEY, [f"shapes.{name}" for name in SHAPE_KEY])


partitions = _table(
    "partitions",
    *_key("n", "partition"),
    *_required(Text, "parts"),
    *_required(Integer, "shapes"),
)

shapes = _table(
    "shapes",
    *_key(*SHAPE_KEY),
    *_required(Text, "sizes"),
    *_required(Integer, "components", "trivial", "n_product", "algebras"),
    ForeignKeyConstraint(["n", "partition"], ["partitions.n", "partitions.partition"]),
)

edges = _table(
    "edges",
    *_key(*SHAPE_KEY, "position"),
    *_required(Integer, "lower_size", "upper_size", "factor", "n_product"),
    _to_shape(),
)

lattices = _table(
    "lattices",
    *_key("size", "number"),
    *_required(Text, "covers"),
    *_required(Integer, "automorphisms", "height", "width"),
    *_required(Boolean, "distributive", "modular"),
)

# The last four columns are for non-linear algebras. Their names differ from those in `shapes`,
# so that a join of the two tables needs no prefixes.
algebras = _table(
    "algebras",
    *_key("n", "number"),
    Column("partition", Integer),
    Column("permutation", Integer),
    *_required(Text, "maps"),
    *_required(Integer, "automorphisms"),
    *_required(Boolean, "linear", "injective"),
    Column("lattice_size", Integer),
    Column("lattice_number", Integer),
    Column("component_sizes", Text),
    Column("trivial_components", Integer),
    _to_shape(),
    ForeignKeyConstraint(["lattice_size", "lattice_number"], ["lattices.size", "lattices.number"]),
)

units = _table(
    "units",
    *_key("n", "unit"),
    *_required(Integer, "lattice_size", "lattices", "algebras", "linear", "injective"),
)

excesses = _table(
    "excesses",
    *_key("n", "unit", "excess"),
    *_required(Integer, "lattices", "algebras", "linear", "injective"),
)

progress = _table(
    "progress",
    *_key("n"),
    Column("stage", Text, primary_key=True),
    *_required(Integer, "done", "total"),
)

requests = _table(
    "requests",
    Column("kind", Text, primary_key=True),
    *_key("up_to"),
    *_required(Boolean, "inferred"),
    CheckConstraint(
        "kind IN ('shapes', 'algebras', 'all_counts', 'all_algebras', 'spectrum') "
        "AND up_to BETWEEN 1 AND 10000",
        name="ck_requests",
    ),
)
