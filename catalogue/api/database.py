"""A catalogue file."""

from pathlib import Path
from typing import TYPE_CHECKING

from catalogue.api.arguments import is_all
from catalogue.errors import InputError
from catalogue.limits import COUNT_SIZE, JOBS, NON_LINEAR_SIZE, check_size
from catalogue.progress import Progress, silent
from catalogue.store.console import Parameters, Rows
from catalogue.store.files import PathLike, resolve_path
from catalogue.store.reader import reading
from catalogue.store.stages import Stage, Status, positions, status

if TYPE_CHECKING:
    from catalogue.store.verify import Finding


def _check_workers(jobs: int | None, scheduler: str | None) -> None:
    if jobs is not None and not 1 <= jobs <= JOBS:
        raise InputError(f"the number of jobs runs from 1 to {JOBS}")
    if scheduler is not None and jobs not in (None, 1):
        raise InputError("give --jobs or --scheduler, not both: a cluster has its own workers")


class Catalogue:
    """The file at `path`, else at $CATALOGUE_DB, else catalogue.db. Only `build` creates it.

    This can be passed as `db` to any function. It keeps nothing open between calls.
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
        jobs: int | None = 1,
        scheduler: str | None = None,
        progress: Progress = silent,
    ) -> list[int]:
        """Add what is missing up to a size, and return the sizes that needed work.

        Without `algebras`, only what the counts need is stored. The class `all` can run on `jobs`
        processes (None for as many as pay off) or on the Dask cluster at `scheduler`.
        """
        up_to = check_size(up_to, COUNT_SIZE, "building")
        _check_workers(jobs, scheduler)
        stages: list[Stage] = ["shapes", "algebras"] if algebras else ["shapes"]
        if is_all(class_):
            check_size(up_to, NON_LINEAR_SIZE, "building all IBSLs")
            stages.append("all_algebras" if algebras else "all_counts")
        elif scheduler is not None:
            raise InputError("only --class all uses a cluster: add it, or leave out --scheduler")
        from catalogue.store.build import build

        return build(self.path, up_to, stages, jobs, scheduler, progress)

    def rebuild(
        self,
        n: int,
        *,
        jobs: int | None = 1,
        scheduler: str | None = None,
        progress: Progress = silent,
    ) -> None:
        """Make one size again, as deep as it was, and leave the others alone."""
        n = check_size(n, COUNT_SIZE, "building")
        _check_workers(jobs, scheduler)
        from catalogue.store.build import rebuild

        rebuild(self.path, n, jobs, scheduler, progress)

    def status(self) -> list[Status]:
        """A row for each class and size that has been begun."""
        with reading(self.path) as connection:
            return status(self.path, positions(connection))

    def sql(self, query: str, parameters: Parameters = ()) -> Rows:
        """Run a read-only query."""
        return Rows(self.path, query, parameters)

    def verify(self, *, progress: Progress = silent) -> "list[Finding]":
        """Check the catalogue against independent methods. An empty list means all is well."""
        from catalogue.store.verify import verify

        return list(verify(self.path, progress))
