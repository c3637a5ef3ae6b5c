"""Workers on a Dask cluster. Using this needs the extra `cluster`."""

import logging
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent import futures
from contextlib import contextmanager, suppress
from functools import partial
from threading import Thread
from typing import TYPE_CHECKING

from catalogue.errors import LimitError, StoreError, needs_extra, summary
from catalogue.version import VERSION
from catalogue.workers.executors import R

if TYPE_CHECKING:
    from distributed import Client

CONNECT_SECONDS = 10
CLOSE_SECONDS = 2
RECOUNT_SECONDS = 5
# How long we wait for a cluster's first worker, and for another once it has lost its last.
FIRST_WORKER_SECONDS = 10
ABSENT_SECONDS = 30
# How long a scheduler may take to say how many workers it has.
ANSWER_SECONDS = 30


def _run_remotely(job: Callable[[], R], version: str) -> R:
    if version != VERSION:
        raise RuntimeError(f"a worker has ibsl-catalogue {VERSION}, not {version}")
    return job()


def _apart(call: Callable[[], R]) -> futures.Future[R]:
    """Make a call on a thread that can be left behind, since one of Dask's may never return."""
    outcome: futures.Future[R] = futures.Future()

    def run() -> None:
        try:
            outcome.set_result(call())
        except BaseException as error:
            outcome.set_exception(error)

    Thread(target=run, daemon=True).start()
    return outcome


def _close(client: "Client") -> None:
    """Close a client in any state, even half made, and leave its finaliser nothing to do.

    The garbage collector closes a client that is still open, and takes a lock of Dask's to do so.
    If it runs while another client starts, its own thread already holds that lock, and every
    later use of Dask in the process hangs.
    """
    with suppress(Exception):
        client.close(timeout=CLOSE_SECONDS)
    # `close` leaves the client's thread running if it fails, or if the connection was refused.
    with suppress(Exception):
        client._loop_runner.stop(CLOSE_SECONDS)
    client.status = "closed"


def _connect(address: str) -> "Client":
    """A client of the scheduler at this address. If the attempt fails, nothing stays open."""
    with needs_extra("cluster", "--scheduler"):
        from distributed import Client
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    # The constructor connects. We make the object first, to have it when the constructor fails.
    client = Client.__new__(Client)
    attempt = _apart(
        partial(Client.__init__, client, address, timeout=CONNECT_SECONDS, set_as_default=False)
    )
    try:
        attempt.result(CONNECT_SECONDS + 1)
    except BaseException as error:
        _close(client)
        # After a timeout or Ctrl-C the attempt is still under way, and may yet open the client.
        attempt.add_done_callback(lambda _: _close(client))
        if not isinstance(error, Exception):
            raise
        # What answers there may be anything, such as a worker, and so may the error.
        raise StoreError(
            f"no Dask scheduler answers at {address} ({summary(error)}): start one and give "
            "the address that it prints, or use --jobs"
        ) from error
    return client


class Cluster:
    """Dask itself runs a lost worker's units again."""

    def __init__(self, address: str) -> None:
        self.address = address
        self._client = _connect(address)
        self._threads, self._counted = 1, float("-inf")
        try:
            if not self._staffed(FIRST_WORKER_SECONDS):
                raise StoreError(f"the scheduler at {address} has no workers: start some")
        except BaseException:
            self.close()
            raise

    @contextmanager
    def _reported(self) -> Iterator[None]:
        try:
            yield
        except LimitError:  # The job is refused, and nothing is wrong with the cluster.
            raise
        except Exception as error:  # Whatever a remote process raised arrives here as it was.
            raise StoreError(
                f"the cluster at {self.address} failed ({summary(error)}): repeat the "
                "command once the scheduler runs and every worker has this release. A build keeps "
                "its finished units"
            ) from error

    def _staffed(self, seconds: float) -> bool:
        """Whether there is a worker within this time."""
        deadline = time.monotonic() + seconds
        while True:
            with self._reported():
                threads = _apart(self._client.nthreads).result(ANSWER_SECONDS)
            self._threads, self._counted = sum(threads.values()), time.monotonic()
            if self._threads or self._counted >= deadline:
                return self._threads > 0
            time.sleep(0.2)

    def workers(self) -> int:
        """Dask would wait for ever, and in silence, for a worker to take the place of the last."""
        if time.monotonic() > self._counted + RECOUNT_SECONDS and not self._staffed(0):
            warnings.warn(
                f"the cluster at {self.address} has lost its last worker: "
                f"waiting {ABSENT_SECONDS} s for another",
                stacklevel=1,
            )
            if not self._staffed(ABSENT_SECONDS):
                raise StoreError(
                    f"the cluster at {self.address} has no workers left: start some, and repeat "
                    "the command. A build keeps its finished units"
                )
        return self._threads

    def submit(self, job: Callable[[], R]) -> Callable[[], R]:
        with self._reported():
            # The partial keeps Dask from taking the job apart in search of tasks.
            future = self._client.submit(partial(_run_remotely, job, VERSION), pure=False)

        def wait() -> R:
            outcome: futures.Future[R] = _apart(future.result)
            while futures.wait([outcome], RECOUNT_SECONDS).not_done:
                self.workers()
            with self._reported():
                return outcome.result()

        return wait

    def close(self) -> None:
        _close(self._client)
