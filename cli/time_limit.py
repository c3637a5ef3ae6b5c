"""The option --seconds, for the commands that have no use for a partial answer.

`prove`, `search` and `expansions` pass their limit to the library, which says how far it came. Any
other command is stopped from outside: when the time is up, a timer interrupts it as Ctrl-C would.
Every command is safe against that, since a file is written whole or not at all and a build keeps
what it has stored. The interruption then becomes an error, so the exit status is 2, and whatever
was printed cannot be taken for the whole answer.
"""

import _thread
import inspect
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Any

import typer

from catalogue.progress import time_ran_out

from . import options
from .groups import set_parameters


@contextmanager
def _interrupts_heeded() -> Iterator[None]:
    """A shell starts a background job with Ctrl-C ignored, and our timer would be ignored too."""
    if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:
        yield
        return
    signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, signal.SIG_IGN)


def _interrupt(thread: int) -> None:
    if hasattr(signal, "pthread_kill"):  # A real signal also ends a wait, as for input.
        signal.pthread_kill(thread, signal.SIGINT)
    else:
        _thread.interrupt_main()


def _run_within(seconds: float, job: Callable[[], None]) -> None:
    from threading import TIMEOUT_MAX, Timer, get_ident

    thread, is_up = get_ident(), False

    def stop() -> None:
        nonlocal is_up
        is_up = True
        _interrupt(thread)

    timer = Timer(min(seconds, TIMEOUT_MAX), stop)
    with _interrupts_heeded():
        try:
            try:
                timer.start()
                job()
            finally:
                timer.cancel()
                timer.join()  # If it is firing just now, the interruption still arrives in here.
        except typer.Exit:
            raise
        except BaseException:
            # A library may turn the interruption into an error of its own, as during its import.
            if is_up:
                raise time_ran_out(seconds) from None
            raise


def with_time_limit(command: Callable[..., None]) -> Callable[..., None]:
    """The command with the option --seconds, unless it has that already."""
    own = inspect.signature(command).parameters
    if "seconds" in own:
        return command

    @wraps(command)
    def call(seconds: float | None, **given: Any) -> None:
        if seconds is None:
            command(**given)
        else:
            _run_within(seconds, lambda: command(**given))

    option = inspect.Parameter(
        "seconds", inspect.Parameter.KEYWORD_ONLY, default=None, annotation=options.TimeLimit
    )
    set_parameters(call, [*own.values(), option])
    return call
