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
    """A catalogue, which is a SQLite file of counts and algebras.

    >>> Catalogue("mine.db")
    Catalogue('mine.db')

    `path` names the file. The default is the value of the environment variable `CATALOGUE_DB`, or
    else `catalogue.db`. Only the method `build` creates the file, and the file is not kept open
    between calls. You can pass a `Catalogue` to any function that takes `db`.

    A method that reads the file raises `NotBuiltError` if the file does not exist, and `StoreError`
    if it cannot be read.
    """

    def __init__(self, path: PathLike | None = None) -> None:
        self.path: Path = resolve_path(path)
        """The path of the file."""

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
        """Store the IBSLs up to a size, and return the sizes to which something was added.

        >>> Catalogue("mine.db").build(3)
        [1, 2, 3]
        >>> Catalogue("mine.db").build()
        []

        A build adds only what is missing. It first records your request in the file, so a build
        that was interrupted can be finished later.

        - `up_to` is the largest size. Without it, all the recorded builds are finished.
        - `algebras=False` stores only what the counts need, and not the algebras themselves.
        - `class_` is `"linear"` for the linear IBSLs, or `"all"` for all IBSLs.
        - `spectrum_only=True` stores only the numbers of all IBSLs. It needs `class_="all"`, and
          counts by a method that reaches larger sizes.
        - `jobs` is the number of processes for the class `"all"`. None uses as many as help.
        - `scheduler` is the address of a Dask cluster on which to build the class `"all"`.
        - `progress` is called during the work with a label, the work done and the total work.

        Raises `LimitError` if the size is too large to store, and `StoreError` if the file cannot
        be written or another build is using it.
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
        """Return the recorded builds that are not finished, each as the command that starts it.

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
        """Give up an unfinished build, and return the builds given up, as `unfinished` names them.

        >>> (stored := Catalogue("mine.db")).build(2)
        [1, 2]
        >>> stored.withdraw()
        []

        The arguments are those that you gave to `build`. With no arguments, all unfinished builds
        are given up. The rows that are already stored stay in the file.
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
        """Delete what is stored for the size `n`, and build the same parts of that size again.

        >>> (stored := Catalogue("mine.db")).build(2)
        [1, 2]
        >>> stored.rebuild(2)

        Use this to repair a fault that `verify` has found. The other sizes are not touched. `jobs`,
        `scheduler` and `progress` mean what they mean for `build`.
        """
        n = check_size(n, COUNT_SIZE, "building")
        check_workers(jobs, scheduler)
        from catalogue.store.building.build import rebuild

        rebuild(self.path, n, jobs, scheduler, progress)

    def status(self) -> list[Status]:
        """Return a `Status` for each class and size that a build has begun or was asked for.

        >>> (stored := Catalogue("mine.db")).build(2)
        [1, 2]
        >>> stored.status()[0].algebras
        'complete'
        """
        with reading(self.path) as connection:
            return status(self.path, positions(connection), steps_asked(recorded(connection)))

    def summary(self) -> str:
        """Return sentences on what is built and what is left, as `catalogue status` prints them.

        >>> (stored := Catalogue("mine.db")).build(2)
        [1, 2]
        >>> stored.summary().splitlines()[1:]
        ['Linear IBSLs: sizes 1 to 2 are complete.', 'No build is waiting to be finished.']
        """
        from catalogue.store.reading.summary import summary

        return summary(self.path)

    def sql(self, query: str, parameters: Parameters = ()) -> Rows:
        """Run an SQL query, which cannot change the file, and return an iterator over its rows.

        >>> (stored := Catalogue("mine.db")).build(2)
        [1, 2]
        >>> list(stored.sql("SELECT algebras FROM spectrum WHERE n = ?", [2]))
        [(2,)]

        `parameters` has the values for the placeholders in `query`. The iterator yields tuples, and
        its attribute `columns` has the names of the columns. Once you have read all rows, its
        attribute `notes` warns of any table that is empty or partly built.

        Raises `InputError` if the query is not valid, or if it tries to write.
        """
        return Rows(self.path, query, parameters)

    def schema(self) -> list[tuple[Any, ...]]:
        """Return a tuple for each view and table: its name, kind, description and columns.

        >>> (stored := Catalogue("mine.db")).build(2)
        [1, 2]
        >>> stored.schema()[1]
        ('spectrum', 'view', 'The numbers of linear IBSLs of each size.', ('n', 'partitions', ...))
        """
        with reading(self.path, upgrade_in_place=False) as connection:
            return schema_rows(connection)

    def verify(self, *, progress: Progress = silent) -> "list[Finding]":
        """Check the catalogue and the package's index of IDs, and return a `Finding` per fault.

        >>> (stored := Catalogue("mine.db")).build(2)
        [1, 2]
        >>> stored.verify()
        []

        An empty list means that no fault was found. `progress` is called during the work with a
        label, the work done and the total work.
        """
        from catalogue.store.verifying.verify import verify, verify_index

        return Results([*verify(self.path, progress), *verify_index(progress)])
