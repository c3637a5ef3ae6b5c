"""Counts of all IBSLs by excess, as a second source of the view `spectrum_all`."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"

FROM_UNITS = """
    SELECT p.n AS n,
           CAST(sum(CASE WHEN u.lattice_size = p.n THEN u.lattices ELSE 0 END) AS INTEGER)
               AS lattices,
           CAST(sum(u.algebras) AS INTEGER) AS algebras,
           CAST(sum(u.linear) AS INTEGER) AS linear,
           CAST(sum(u.injective) AS INTEGER) AS injective
    FROM progress AS p CROSS JOIN units AS u ON u.n = p.n
    WHERE p.stage = 'all_counts' AND p.done = p.total
    GROUP BY p.n
"""
FROM_EXCESSES = """
    SELECT p.n,
           CAST(sum(CASE WHEN e.excess = 0 THEN e.lattices ELSE 0 END) AS INTEGER),
           CAST(sum(e.algebras) AS INTEGER),
           CAST(sum(e.linear) AS INTEGER),
           CAST(sum(e.injective) AS INTEGER)
    FROM progress AS p CROSS JOIN excesses AS e ON e.n = p.n
    WHERE p.stage = 'spectrum' AND p.done = p.total AND NOT EXISTS (
        SELECT * FROM progress WHERE n = p.n AND stage = 'all_counts' AND done = total
    )
    GROUP BY p.n
"""


def upgrade() -> None:
    columns = ("n", "unit", "excess", "lattices", "algebras", "linear", "injective")
    op.create_table(
        "excesses",
        *[sa.Column(name, sa.Integer, nullable=False) for name in columns],
        sa.PrimaryKeyConstraint("n", "unit", "excess", name="pk_excesses"),
        sqlite_with_rowid=False,
    )
    op.execute("DROP VIEW spectrum_all")
    op.execute(f"CREATE VIEW spectrum_all AS {FROM_UNITS} UNION ALL {FROM_EXCESSES} ORDER BY 1")


def downgrade() -> None:
    op.execute("DROP VIEW spectrum_all")
    op.execute(f"CREATE VIEW spectrum_all AS {FROM_UNITS}")
    op.execute("DELETE FROM progress WHERE stage = 'spectrum'")
    op.drop_table("excesses")
