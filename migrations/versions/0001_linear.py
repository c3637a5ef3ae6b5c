"""Partitions, shapes, edges and linear algebras."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

SHAPE_KEY = ["n", "partition", "permutation"]
SHAPE = ["shapes.n", "shapes.partition", "shapes.permutation"]


def _integers(*names: str) -> list[sa.Column[int]]:
    return [sa.Column(name, sa.Integer, nullable=False) for name in names]


def upgrade() -> None:
    op.execute("PRAGMA application_id = 1229083468")  # "IBSL" in ASCII
    op.create_table(
        "partitions",
        *_integers("n", "partition"),
        sa.Column("parts", sa.Text, nullable=False),
        *_integers("shapes"),
        sa.PrimaryKeyConstraint("n", "partition", name="pk_partitions"),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "shapes",
        *_integers(*SHAPE_KEY),
        sa.Column("sizes", sa.Text, nullable=False),
        *_integers("components", "trivial", "n_product", "algebras"),
        sa.PrimaryKeyConstraint(*SHAPE_KEY, name="pk_shapes"),
        sa.ForeignKeyConstraint(
            ["n", "partition"],
            ["partitions.n", "partitions.partition"],
            name="fk_shapes_partitions",
        ),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "edges",
        *_integers(*SHAPE_KEY, "position", "lower_size", "upper_size", "factor", "n_product"),
        sa.PrimaryKeyConstraint(*SHAPE_KEY, "position", name="pk_edges"),
        sa.ForeignKeyConstraint(SHAPE_KEY, SHAPE, name="fk_edges_shapes"),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "algebras",
        *_integers("n", "number"),
        sa.Column("partition", sa.Integer),
        sa.Column("permutation", sa.Integer),
        sa.Column("maps", sa.Text, nullable=False),
        *_integers("automorphisms"),
        sa.Column("linear", sa.Boolean, nullable=False),
        sa.Column("injective", sa.Boolean, nullable=False),
        sa.PrimaryKeyConstraint("n", "number", name="pk_algebras"),
        sa.ForeignKeyConstraint(SHAPE_KEY, SHAPE, name="fk_algebras_shapes"),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "progress",
        *_integers("n"),
        sa.Column("stage", sa.Text, nullable=False),
        *_integers("done", "total"),
        sa.PrimaryKeyConstraint("n", "stage", name="pk_progress"),
        sqlite_with_rowid=False,
    )
    op.execute("""
        CREATE VIEW spectrum AS
        SELECT p.n AS n,
               (SELECT count(*) FROM partitions WHERE n = p.n) AS partitions,
               count(*) AS shapes,
               sum(s.n_product) AS n_product,
               sum(s.algebras) AS algebras
        FROM progress AS p CROSS JOIN shapes AS s ON s.n = p.n
        WHERE p.stage = 'shapes' AND p.done = p.total
        GROUP BY p.n
    """)


def downgrade() -> None:
    op.execute("DROP VIEW spectrum")
    for table in ("progress", "algebras", "edges", "shapes", "partitions"):
        op.drop_table(table)
    op.execute("PRAGMA application_id = 0")
