"""Give every computed column of a view a type.

Without one, a number never equals a parameter that is bound as text. The ID stays without: with
the type TEXT, `id = 8.10` would find the algebra 8.1.
"""

from alembic import op

revision = "0003"
down_revision = "0002"

VIEWS = {
    "spectrum": """
        SELECT p.n AS n,
               {0}(SELECT count(*) FROM partitions WHERE n = p.n){1} AS partitions,
               {0}count(*){1} AS shapes,
               {0}sum(s.n_product){1} AS n_product,
               {0}sum(s.algebras){1} AS algebras
        FROM progress AS p CROSS JOIN shapes AS s ON s.n = p.n
        WHERE p.stage = 'shapes' AND p.done = p.total
        GROUP BY p.n
    """,
    "spectrum_all": """
        SELECT p.n AS n,
               {0}sum(CASE WHEN u.lattice_size = p.n THEN u.lattices ELSE 0 END){1} AS lattices,
               {0}sum(u.algebras){1} AS algebras,
               {0}sum(u.linear){1} AS linear,
               {0}sum(u.injective){1} AS injective
        FROM progress AS p CROSS JOIN units AS u ON u.n = p.n
        WHERE p.stage = 'all_counts' AND p.done = p.total
        GROUP BY p.n
    """,
    "details": """
        SELECT a.n || '.' || a.number AS id, a.n AS n, a.number AS number,
               {0}coalesce(s.sizes, a.component_sizes){2} AS sizes,
               a.maps AS maps, a.automorphisms AS automorphisms,
               a.linear AS linear, a.injective AS injective,
               {0}coalesce(s.components, a.lattice_size){1} AS components,
               {0}coalesce(s.trivial, a.trivial_components){1} AS trivial,
               {0}coalesce(l.height, s.components - 1){1} AS height,
               {0}coalesce(l.width, 1){1} AS width,
               {0}coalesce(l.distributive, 1){1} AS distributive,
               {0}coalesce(l.modular, 1){1} AS modular
        FROM progress AS p CROSS JOIN algebras AS a ON a.n = p.n
        LEFT JOIN shapes AS s
            ON s.n = a.n AND s.partition = a.partition AND s.permutation = a.permutation
        LEFT JOIN lattices AS l ON l.size = a.lattice_size AND l.number = a.lattice_number
        WHERE p.stage = 'all_algebras' AND p.done = p.total AND NOT EXISTS (
            SELECT * FROM progress WHERE n <= p.n AND stage = 'all_algebras' AND done < total
        )
    """,
}


def _replace(*casts: str) -> None:
    for name, query in VIEWS.items():
        op.execute(f"DROP VIEW {name}")
        op.execute(f"CREATE VIEW {name} AS {query.format(*casts)}")


def upgrade() -> None:
    _replace("CAST(", " AS INTEGER)", " AS TEXT)")


def downgrade() -> None:
    _replace("", "", "")
