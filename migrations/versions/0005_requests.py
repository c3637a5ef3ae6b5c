"""The builds that a catalogue was asked for, and the view `linear_algebras`.

Earlier formats did not record requests. What they had begun shows the least that was asked, so
that much is entered, and marked as inferred.
"""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"

KINDS = "('shapes', 'algebras', 'all_counts', 'all_algebras', 'spectrum')"

# The linear algebras have the first numbers of their size, so the bound on `number` spares a
# walk through all the others. The ID has no type, for the reason given in revision 0003.
LINEAR_ALGEBRAS = """
    CREATE VIEW linear_algebras AS
    SELECT a.n || '.' || a.number AS id, a.n AS n, a.number AS number,
           a.partition AS partition, a.permutation AS permutation,
           s.sizes AS sizes, s.components AS components, s.trivial AS trivial,
           a.maps AS maps, a.automorphisms AS automorphisms, a.injective AS injective
    FROM progress AS p
    CROSS JOIN algebras AS a ON a.n = p.n AND a.number <= p.total
    CROSS JOIN shapes AS s
        ON s.n = a.n AND s.partition = a.partition AND s.permutation = a.permutation
    WHERE p.stage = 'algebras' AND p.done = p.total
"""
LARGEST_SIZES_BEGUN = f"""
    INSERT INTO requests
    SELECT stage, max(n), 1 FROM progress
    WHERE stage IN {KINDS} AND n BETWEEN 1 AND 10000
    GROUP BY stage
"""
# A build that stopped among the shapes of a size, just after the algebras of the size before,
# was most likely going to store that size's algebras too.
STOPPED_BEFORE_THE_ALGEBRAS = """
    UPDATE requests SET up_to = up_to + 1
    WHERE kind = 'algebras' AND EXISTS (
        SELECT * FROM progress WHERE n = up_to + 1 AND stage = 'shapes' AND done < total
    )
"""
PARTS_OF_OTHER_REQUESTS = """
    DELETE FROM requests WHERE EXISTS (
        SELECT * FROM requests AS wider
        WHERE wider.up_to >= requests.up_to AND (requests.kind, wider.kind) IN (
            VALUES ('shapes', 'algebras'), ('shapes', 'all_counts'), ('shapes', 'all_algebras'),
                   ('algebras', 'all_algebras'), ('all_counts', 'all_algebras')
        )
    )
"""


def upgrade() -> None:
    op.create_table(
        "requests",
        sa.Column("kind", sa.Text, nullable=False),
        sa.Column("up_to", sa.Integer, nullable=False),
        sa.Column("inferred", sa.Boolean, nullable=False),
        sa.PrimaryKeyConstraint("kind", "up_to", name="pk_requests"),
        sa.CheckConstraint(f"kind IN {KINDS} AND up_to BETWEEN 1 AND 10000", name="ck_requests"),
        sqlite_with_rowid=False,
    )
    op.execute(LARGEST_SIZES_BEGUN)
    op.execute(STOPPED_BEFORE_THE_ALGEBRAS)
    op.execute(PARTS_OF_OTHER_REQUESTS)
    op.execute(LINEAR_ALGEBRAS)


def downgrade() -> None:
    op.execute("DROP VIEW linear_algebras")
    op.drop_table("requests")
