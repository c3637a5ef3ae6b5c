"""One algebra, by any of its names."""

from catalogue.files import PathLike
from catalogue.workbench.algebra import Algebra
from catalogue.workbench.naming import AlgebraLike, as_algebra


def algebra(id: AlgebraLike, *, db: PathLike | None = None) -> Algebra:
    """The algebra with an ID such as "14.11", or a name such as "WK x B2" or "free(2)".

    This also takes a form, a file that holds one algebra, and a mapping with `join` and `neg` or
    with `sizes` and `maps`. A catalogue is read only for IDs beyond the shipped index.
    """
    return as_algebra(id, db)
