"""Workers on a Dask cluster. Using this needs the extra `cluster`."""

import logging
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial

from catalogue.errors import StoreError, needs_extra
from catalogue.version import VERSION
from catalogue.workers.executors import R

CONNECT_SECONDS = 10
RECOUNT_SECONDS = 5


def _run_remotely(job: Callable[[], R], version: str) -> R:
    if version != VERSION:
        raise RuntimeError(f"a worker has ibsl-catalogue {VERSION}, not {version}")
    return job()


class Cluster:
    """Dask itself runs a lost worker's units again."""

    def __init__(self, address: str) -> None:
        with needs_extra("cluster", "--scheduler"):
            from distributed import Client
        logging.getLogger("distributed").setLevel(logging.CRITICAL)
        self.address = address
        try:
            self._client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise StoreError(
                f"no Dask scheduler answers at {address} ({error}): start one, or use --jobs"
            ) from error
        try:
            self._client.wait_for_workers(1, timeout=CONNECT_SECONDS)
        except TimeoutError:
            self.close()
            raise StoreError(f"the scheduler at {address} has no workers: start some") from None
        self._threads, self._counted = 1, float("-inf")

    @contextmanager
    def _reported(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:  # Whatever a remote process raised arrives here as it was.
            raise StoreError(
                f"the cluster at {self.address} failed ({type(error).__name__}: "
                f"{str(error).partition(chr(10))[0]}): repeat the "
                "command once the scheduler runs and every worker has this release. A build keeps "
                "its finished units"
            ) from error

    def workers(self) -> int:
        if time.monotonic() > self._counted + RECOUNT_SECONDS:
            with self._reported():
                self._threads = max(1, sum(self._client.nthreads().values()))
            self._counted = time.monotonic()
        return self._threads

    def submit(self, job: Callable[[], R]) -> Callable[[], R]:
        with self._reported():
            # The partial keeps Dask from taking the job apart in search of tasks.
            future = self._client.submit(partial(_run_remotely, job, VERSION), pure=False)

        def wait() -> R:
            with self._reported():
                result: R = future.result()
            return result

        return wait

    def close(self) -> None:
        with suppress(Exception):
            self._client.close(timeout=2)
