"""A catalogue file."""

from pathlib import Path
from typing import TYPE_CHECKING

from catalogue.errors import InputError
from catalogue.files import PathLike, resolve_path
from catalogue.limits import COUNT_SIZE, NON_LINEAR_SIZE, SPECTRUM_SIZE, check_size
from catalogue.progress import Progress, silent
from catalogue.store.reading.console import Parameters, Rows
from catalogue.store.reading.snapshots import reading
from catalogue.store.stages import Stage, Status, positions, status
from catalogue.text.arguments import is_all
from catalogue.text.results import Results
from catalogue.workers.choosing import check_workers

if TYPE_CHECKING:
    from catalogue.store.verifying.verify import Finding


class Catalogue:
    """The file at `path`, else at $CATALOGUE_DB, else catalogue.db. Only `build` creates it.

    This can be passed as `db` to any function. It keeps nothing open between calls.

    >>> Catalogue("mine.db")
    Catalogue('mine.db')
    """

    def __init__(self, path: PathLike | None = None) -> None:
        self.path: Path = resolve_path(path)

    def __fspath__(self) -> str:
        return str(self.path)

    def __repr__(self) -> str:
        return f"Catalogue({str(self.path)!r})"

    def build(
        self,
        up_to: int,
        *,
        algebras: bool = True,
        class_: str = "linear",
        spectrum_only: bool = False,
        jobs: int | None = 1,
        scheduler: str | None = None,
        progress: Progress = silent,
    ) -> list[int]:
        """Add what is missing up to a size, and return the sizes that needed work.

        Without `algebras`, only what the counts need is stored. The class `all` can run on `jobs`
        processes (None for as many as pay off) or on the Dask cluster at `scheduler`.
        With `spectrum_only` it is counted by excess, which reaches further and stores no more.

        >>> Catalogue("mine.db").build(3)
        [1, 2, 3]
        """
        up_to = check_size(up_to, COUNT_SIZE, "building")
        check_workers(jobs, scheduler)
        stages: list[Stage] = ["shapes", "algebras"] if algebras else ["shapes"]
        if spectrum_only:
            if not is_all(class_):
                raise InputError("--spectrum-only counts all IBSLs: add --class all")
            check_size(up_to, SPECTRUM_SIZE, "counting all IBSLs")
            stages = ["spectrum"]
        elif is_all(class_):
            check_size(up_to, NON_LINEAR_SIZE, "building all IBSLs")
            stages.append("all_algebras" if algebras else "all_counts")
        elif scheduler is not None:
            raise InputError("only --class all uses a cluster: add it, or leave out --scheduler")
        from catalogue.store.building.build import build

        return build(self.path, up_to, stages, jobs, scheduler, progress)

    def rebuild(
        self,
        n: int,
        *,
        jobs: int | None = 1,
        scheduler: str | None = None,
        progress: Progress = silent,
    ) -> None:
        """Make one size again, as deep as it was, and leave the others alone. Returns None.

        >>> (stored := Catalogue("mine.db")).build(2)
        [1, 2]
        >>> stored.rebuild(2)
        """
        n = check_size(n, COUNT_SIZE, "building")
        check_workers(jobs, scheduler)
        from catalogue.store.building.build import rebuild

        rebuild(self.path, n, jobs, scheduler, progress)

    def status(self) -> list[Status]:
        """A row for each class and size that has been begun.

        >>> (stored := Catalogue("mine.db")).build(2)
        [1, 2]
        >>> stored.status()[0].algebras
        'complete'
        """
        with reading(self.path) as connection:
            return status(self.path, positions(connection))

    def sql(self, query: str, parameters: Parameters = ()) -> Rows:
        """The rows of a read-only query.

        >>> (stored := Catalogue("mine.db")).build(2)
        [1, 2]
        >>> list(stored.sql("SELECT algebras FROM spectrum WHERE n = ?", [2]))
        [(2,)]
        """
        return Rows(self.path, query, parameters)

    def verify(self, *, progress: Progress = silent) -> "list[Finding]":
        """What is wrong in the catalogue and in the shipped index. An empty list means all is well.

        >>> (stored := Catalogue("mine.db")).build(2)
        [1, 2]
        >>> stored.verify()
        []
        """
        from catalogue.store.verifying.verify import verify, verify_index

        return Results([*verify(self.path, progress), *verify_index(progress)])
