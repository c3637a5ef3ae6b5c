"""A catalogue file."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from catalogue.errors import InputError
from catalogue.files import PathLike, resolve_path
from catalogue.limits import COUNT_SIZE, check_size
from catalogue.pickling import public
from catalogue.progress import Progress, silent
from catalogue.results.frames import JsonCell
from catalogue.results.results import Results
from catalogue.store.reading.console import Parameters, Rows
from catalogue.store.reading.relations import schema_rows
from catalogue.store.reading.snapshots import reading
from catalogue.store.requests import recorded, request_for, steps_asked
from catalogue.store.stages import Status, positions, status
from catalogue.workers.choosing import check_workers

if TYPE_CHECKING:
    from catalogue.store.verifying.verify import Finding


@public
class Catalogue(JsonCell):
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
        up_to: int | None = None,
        *,
        algebras: bool = True,
        class_: str = "linear",
        spectrum_only: bool = False,
        jobs: int | None = 1,
        scheduler: str | None = None,
        progress: Progress = silent,
    ) -> list[int]:
        """Add what is missing up to a size, and return the sizes that needed work.

        The request is recorded in the file first. With no size, every build that the file was
        asked for is finished.

        Without `algebras`, only what the counts need is stored. The class `all` can run on `jobs`
        processes (None for as many as pay off) or on the Dask cluster at `scheduler`.
        With `spectrum_only` it is counted by excess, which reaches further and stores no more.

        >>> Catalogue("mine.db").build(3)
        [1, 2, 3]
        >>> Catalogue("mine.db").build()
        []
        """
        request = request_for(up_to, algebras, class_, spectrum_only)
        check_workers(jobs, scheduler)
        if request and request.class_ == "linear" and scheduler is not None:
            raise InputError(
                "only a build with --class all uses a cluster: add --class all, or leave out "
                "--scheduler"
            )
        from catalogue.store.building.build import build, resume

        if request is None:
            return resume(self.path, jobs, scheduler, progress)
        return build(self.path, request, jobs, scheduler, progress)

    def unfinished(self) -> list[str]:
        """The builds that were asked for and are not finished, each as the command that asks.

        >>> (stored := Catalogue("mine.db")).build(2)
        [1, 2]
        >>> stored.unfinished()
        []
        """
        from catalogue.store.reading.summary import unfinished_requests

        return [request.command(self.path) for request in unfinished_requests(self.path)]

    def withdraw(
        self,
        up_to: int | None = None,
        *,
        algebras: bool = True,
        class_: str = "linear",
        spectrum_only: bool = False,
    ) -> list[str]:
        """Give up the unfinished build that has these arguments, or with none give up all.

        The rows that are stored stay. Returns the builds given up, as `unfinished` names them.

        >>> (stored := Catalogue("mine.db")).build(2)
        [1, 2]
        >>> stored.withdraw()
        []
        """
        chosen = request_for(up_to, algebras, class_, spectrum_only)
        from catalogue.store.building.build import withdraw

        return [request.command(self.path) for request in withdraw(self.path, chosen)]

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
        """A row for each class and size that has been begun or asked for.

        >>> (stored := Catalogue("mine.db")).build(2)
        [1, 2]
        >>> stored.status()[0].algebras
        'complete'
        """
        with reading(self.path) as connection:
            return status(self.path, positions(connection), steps_asked(recorded(connection)))

    def summary(self) -> str:
        """What is done and what is left, in the sentences of `catalogue status`.

        >>> (stored := Catalogue("mine.db")).build(2)
        [1, 2]
        >>> stored.summary().splitlines()[1:]
        ['Linear IBSLs: sizes 1 to 2 are complete.', 'No build is waiting to be finished.']
        """
        from catalogue.store.reading.summary import summary

        return summary(self.path)

    def sql(self, query: str, parameters: Parameters = ()) -> Rows:
        """The rows of a read-only query.

        >>> (stored := Catalogue("mine.db")).build(2)
        [1, 2]
        >>> list(stored.sql("SELECT algebras FROM spectrum WHERE n = ?", [2]))
        [(2,)]
        """
        return Rows(self.path, query, parameters)

    def schema(self) -> list[tuple[Any, ...]]:
        """For each view and table: its name, its kind, what it holds, and its columns.

        >>> (stored := Catalogue("mine.db")).build(2)
        [1, 2]
        >>> stored.schema()[1]
        ('spectrum', 'view', 'The numbers of linear IBSLs of each size.', ('n', 'partitions', ...))
        """
        with reading(self.path, upgrade_in_place=False) as connection:
            return schema_rows(connection)

    def verify(self, *, progress: Progress = silent) -> "list[Finding]":
        """What is wrong in the catalogue and in the shipped index. An empty list means all is well.

        >>> (stored := Catalogue("mine.db")).build(2)
        [1, 2]
        >>> stored.verify()
        []
        """
        from catalogue.store.verifying.verify import verify, verify_index

        return Results([*verify(self.path, progress), *verify_index(progress)])
