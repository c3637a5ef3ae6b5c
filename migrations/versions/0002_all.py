"""Lattices, non-linear algebras, and the units of work that count them."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"

NON_LINEAR = {
    "lattice_size": sa.Integer,
    "lattice_number": sa.Integer,
    "component_sizes": sa.Text,
    "trivial_components": sa.Integer,
}
# Reflection does not report this, so a copied table would lose it.
WITHOUT_ROWID = {"sqlite_with_rowid": False}


def _integers(*names: str) -> list[sa.Column[int]]:
    return [sa.Column(name, sa.Integer, nullable=False) for name in names]


def upgrade() -> None:
    op.create_table(
        "lattices",
        *_integers("size", "number"),
        sa.Column("covers", sa.Text, nullable=False),
        *_integers("automorphisms", "height", "width"),
        sa.Column("distributive", sa.Boolean, nullable=False),
        sa.Column("modular", sa.Boolean, nullable=False),
        sa.PrimaryKeyConstraint("size", "number", name="pk_lattices"),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "units",
        *_integers("n", "unit", "lattice_size", "lattices", "algebras", "linear", "injective"),
        sa.PrimaryKeyConstraint("n", "unit", name="pk_units"),
        sqlite_with_rowid=False,
    )
    with op.batch_alter_table("algebras", table_kwargs=WITHOUT_ROWID) as batch:
        for name, kind in NON_LINEAR.items():
            batch.add_column(sa.Column(name, kind))
        batch.create_foreign_key(
            "fk_algebras_lattices",
            "lattices",
            ["lattice_size", "lattice_number"],
            ["size", "number"],
        )
    op.execute("""
        CREATE VIEW spectrum_all AS
        SELECT p.n AS n,
               sum(CASE WHEN u.lattice_size = p.n THEN u.lattices ELSE 0 END) AS lattices,
               sum(u.algebras) AS algebras,
               sum(u.linear) AS linear,
               sum(u.injective) AS injective
        FROM progress AS p CROSS JOIN units AS u ON u.n = p.n
        WHERE p.stage = 'all_counts' AND p.done = p.total
        GROUP BY p.n
    """)
    op.execute("""
        CREATE VIEW details AS
        SELECT a.n || '.' || a.number AS id, a.n AS n, a.number AS number,
               coalesce(s.sizes, a.component_sizes) AS sizes,
               a.maps AS maps, a.automorphisms AS automorphisms,
               a.linear AS linear, a.injective AS injective,
               coalesce(s.components, a.lattice_size) AS components,
               coalesce(s.trivial, a.trivial_components) AS trivial,
               coalesce(l.height, s.components - 1) AS height,
               coalesce(l.width, 1) AS width,
               coalesce(l.distributive, 1) AS distributive,
               coalesce(l.modular, 1) AS modular
        FROM progress AS p CROSS JOIN algebras AS a ON a.n = p.n
        LEFT JOIN shapes AS s
            ON s.n = a.n AND s.partition = a.partition AND s.permutation = a.permutation
        LEFT JOIN lattices AS l ON l.size = a.lattice_size AND l.number = a.lattice_number
        WHERE p.stage = 'all_algebras' AND p.done = p.total AND NOT EXISTS (
            SELECT * FROM progress WHERE n <= p.n AND stage = 'all_algebras' AND done < total
        )
    """)


def downgrade() -> None:
    op.execute("DROP VIEW details")
    op.execute("DROP VIEW spectrum_all")
    op.execute("DELETE FROM algebras WHERE NOT linear")
    op.execute("DELETE FROM progress WHERE stage IN ('all_counts', 'all_algebras')")
    with op.batch_alter_table("algebras", table_kwargs=WITHOUT_ROWID) as batch:
        batch.drop_constraint("fk_algebras_lattices", type_="foreignkey")
        for name in NON_LINEAR:
            batch.drop_column(name)
    op.drop_table("units")
    op.drop_table("lattices")
