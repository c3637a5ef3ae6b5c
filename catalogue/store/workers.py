"""Where units of work run: in this process, in local processes, or on a Dask cluster."""

import gc
import logging
import multiprocessing
import os
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager, suppress
from functools import partial
from itertools import islice
from multiprocessing.connection import Connection
from typing import Protocol

from catalogue.errors import StoreError, needs_extra
from catalogue.general.units import Harvest, Unit, harvest
from catalogue.version import VERSION

# Units differ a lot in length and are written in order, so each worker needs a few in hand.
UNITS_PER_WORKER = 6
ATTEMPTS = 3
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


def _start_worker(stop: Connection) -> None:
    """Leave Ctrl-C to the writer, and exit as soon as it closes its end or is killed."""

    def watch() -> None:
        with suppress(EOFError, OSError):
            stop.recv()
        os._exit(0)

    gc.set_threshold(200_000)  # A unit makes many tuples and no cycles.
    if hasattr(os, "nice"):
        os.nice(5)  # When cores are short, the one writer goes first.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A worker that is spawned meanwhile inherits this, and so is deaf to Ctrl-C as it starts."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


class Processes:
    def __init__(self, jobs: int) -> None:
        self.jobs = jobs
        self._start()

    def _start(self) -> None:
        # A forked worker would inherit the writer's lock and its connection.
        context = multiprocessing.get_context("spawn")
        stop, self._alive = context.Pipe(duplex=False)
        self._pool = ProcessPoolExecutor(self.jobs, context, _start_worker, (stop,))

    def workers(self) -> int:
        return self.jobs

    def submit(self, unit: Unit, attempt: int = 1) -> Callable[[], Harvest]:
        pool = self._pool
        try:
            with _interrupts_held():
                future = pool.submit(harvest, unit)
        except BrokenProcessPool as error:
            future = Future()
            future.set_exception(error)

        def wait() -> Harvest:
            try:
                return future.result()
            except BrokenProcessPool:
                if attempt == ATTEMPTS:
                    raise StoreError(
                        "worker processes keep dying, perhaps for lack of memory: "
                        "finished units are kept, so repeat the command with fewer --jobs"
                    ) from None
            if pool is self._pool:
                self.close()
                self._start()
            return self.submit(unit, attempt + 1)()

        return wait

    def close(self) -> None:
        self._pool.shutdown(cancel_futures=True)
        self._alive.close()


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
