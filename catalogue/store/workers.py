"""Where units of work run: in this process, or on a Dask cluster. See also `processes`."""

import logging
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from itertools import islice
from typing import Protocol

from catalogue.errors import StoreError, needs_extra
from catalogue.general.units import Harvest, Unit, harvest
from catalogue.version import VERSION

# Units differ a lot in length and are written in order, so each worker needs a few in hand.
UNITS_PER_WORKER = 6
CONNECT_SECONDS = 10
RECOUNT_SECONDS = 5


class Executor(Protocol):
    def workers(self) -> int: ...

    def submit(self, unit: Unit) -> Callable[[], Harvest]:
        """Start a unit. The result is a function that waits for its harvest."""

    def close(self) -> None: ...


def run_in_order(executor: Executor, units: Iterable[Unit]) -> Iterator[Harvest]:
    """The harvests in the order of their units, with a bounded number in flight."""
    waiting = iter(units)
    flight: deque[Callable[[], Harvest]] = deque()
    while True:
        room = UNITS_PER_WORKER * executor.workers() - len(flight)
        flight.extend(map(executor.submit, islice(waiting, max(room, 0))))
        if not flight:
            return
        yield flight.popleft()()


class Inline:
    def workers(self) -> int:
        return 1

    def submit(self, unit: Unit) -> Callable[[], Harvest]:
        return partial(harvest, unit)

    def close(self) -> None:
        """There is nothing to release."""


def _harvest_remotely(unit: Unit, version: str) -> Harvest:
    if version != VERSION:
        raise RuntimeError(f"a worker has ibsl-catalogue {VERSION}, not {version}")
    return harvest(unit)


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
                f"{str(error).partition(chr(10))[0]}): finished units are kept, so repeat the "
                "command once the scheduler runs and every worker has this release"
            ) from error

    def workers(self) -> int:
        if time.monotonic() > self._counted + RECOUNT_SECONDS:
            with self._reported():
                self._threads = max(1, sum(self._client.nthreads().values()))
            self._counted = time.monotonic()
        return self._threads

    def submit(self, unit: Unit) -> Callable[[], Harvest]:
        with self._reported():
            # The partial keeps Dask from taking the unit apart in search of tasks.
            future = self._client.submit(partial(_harvest_remotely, unit, VERSION), pure=False)

        def wait() -> Harvest:
            with self._reported():
                result: Harvest = future.result()
            return result

        return wait

    def close(self) -> None:
        with suppress(Exception):
            self._client.close(timeout=2)
