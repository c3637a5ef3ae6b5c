"""Local worker processes, any of which may die at any moment.

Each has a pipe of its own. Those of `ProcessPoolExecutor` share one, and if one of them dies half
way through sending a result, the pool waits for the rest for ever.
"""

import gc
import multiprocessing
import os
import signal
import threading
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection
from queue import SimpleQueue

from catalogue.errors import StoreError
from catalogue.workers.executors import R

ATTEMPTS = 3
# A forked worker would inherit the writer's lock and its connection.
_SPAWN = multiprocessing.get_context("spawn")


def _work(pipe: Connection, stop: Connection) -> None:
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
    with suppress(EOFError, OSError), warnings.catch_warnings(record=True) as warned:
        while True:
            job = pipe.recv()
            try:
                pipe.send((job(), [str(warning.message) for warning in warned]))
            except Exception as error:
                pipe.send((error, []))
            warned.clear()


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A worker that is spawned meanwhile inherits this, and so is deaf to Ctrl-C as it starts."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    resource_tracker.ensure_running()  # Starting it later would lift the mask.
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


class _Worker:
    def __init__(self, stop: Connection) -> None:
        self.pipe, theirs = _SPAWN.Pipe()
        self.process = _SPAWN.Process(target=_work, args=(theirs, stop), daemon=True)
        with theirs, _interrupts_held():
            self.process.start()

    def end(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()


class Processes:
    """A thread waits on each worker. Workers start when they are first needed."""

    def __init__(self, jobs: int) -> None:
        self.jobs = jobs
        self._stop, self._alive = _SPAWN.Pipe(duplex=False)
        self._threads = ThreadPoolExecutor(jobs)
        self._idle: SimpleQueue[_Worker | None] = SimpleQueue()
        for _ in range(jobs):
            self._idle.put(None)

    def workers(self) -> int:
        return self.jobs

    def _run(self, job: Callable[[], R]) -> R:
        worker = self._idle.get()
        try:
            for _ in range(ATTEMPTS):
                if self._alive.closed:
                    break
                worker = worker or _Worker(self._stop)
                try:
                    worker.pipe.send(job)
                    reply: tuple[R | Exception, list[str]] = worker.pipe.recv()
                except (EOFError, OSError):
                    worker.end()
                    worker = None
                    continue
                result, warned = reply
                for text in warned:
                    warnings.warn(text, stacklevel=1)
                if isinstance(result, Exception):
                    raise result
                return result
        finally:
            self._idle.put(worker)
        raise StoreError(
            "worker processes keep dying, perhaps for lack of memory: "
            "repeat the command with fewer --jobs. A build keeps its finished units"
        )

    def submit(self, job: Callable[[], R]) -> Callable[[], R]:
        return self._threads.submit(self._run, job).result

    def close(self) -> None:
        self._alive.close()
        self._threads.shutdown(cancel_futures=True)
        while not self._idle.empty():
            if worker := self._idle.get():
                worker.end()
        self._stop.close()
