"""Running units in order: on any executor, and the two that stay in this process."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import islice
from typing import Protocol, TypeVar

U = TypeVar("U")
R = TypeVar("R")

# Units differ a lot in length and are taken in order, so each worker needs a few in hand.
UNITS_PER_WORKER = 6


class Executor(Protocol):
    def workers(self) -> int: ...

    def submit(self, job: Callable[[], R]) -> Callable[[], R]:
        """Start a job. The result is a function that waits for it."""

    def close(self) -> None: ...


def run_in_order(executor: Executor, work: Callable[[U], R], units: Iterable[U]) -> Iterator[R]:
    """The results in the order of their units, with a bounded number in flight."""
    waiting = (partial(work, unit) for unit in units)
    flight: deque[Callable[[], R]] = deque()
    while True:
        room = UNITS_PER_WORKER * executor.workers() - len(flight)
        flight.extend([executor.submit(job) for job in islice(waiting, max(room, 0))])
        if not flight:
            return
        yield flight.popleft()()


class Inline:
    def workers(self) -> int:
        return 1

    def submit(self, job: Callable[[], R]) -> Callable[[], R]:
        return job

    def close(self) -> None:
        """There is nothing to release."""


class Threads:
    """For compiled work, which does not hold the interpreter's lock."""

    def __init__(self, jobs: int) -> None:
        from concurrent.futures import ThreadPoolExecutor

        self.jobs, self._pool = jobs, ThreadPoolExecutor(jobs)

    def workers(self) -> int:
        return self.jobs

    def submit(self, job: Callable[[], R]) -> Callable[[], R]:
        return self._pool.submit(job).result

    def close(self) -> None:
        self._pool.shutdown(wait=False, cancel_futures=True)
