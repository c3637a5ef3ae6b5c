"""The surroundings of the process: standard streams that are closed or full, and signals."""

import atexit
import io
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType
from typing import IO, Any

_ENDINGS = ("SIGTERM", "SIGHUP", "SIGXCPU", "SIGUSR1", "SIGUSR2", "SIGALRM")
_TIDYING_SECONDS = 5.0


def abandon(stream: IO[Any]) -> None:
    """Drop all that is written from now on. A flush that fails on the way out gives status 120."""
    null = os.open(os.devnull, os.O_WRONLY)
    os.dup2(null, stream.fileno())
    os.close(null)


@contextmanager
def standard_streams() -> Iterator[None]:
    """A closed stream gets a stand-in, or the next file to be opened would take its number.

    The stand-ins for input and output are open the wrong way round, so using them is an error.
    """
    for name, access in (("stdin", os.O_WRONLY), ("stdout", os.O_RDONLY), ("stderr", os.O_WRONLY)):
        if getattr(sys, name) is None:
            raw = io.FileIO(os.open(os.devnull, access), "r" if name == "stdin" else "w")
            raw.name = f"<{name}>"
            os.set_inheritable(raw.fileno(), True)
            buffer = io.BufferedReader(raw) if name == "stdin" else io.BufferedWriter(raw)
            setattr(sys, name, io.TextIOWrapper(buffer, "utf-8", "backslashreplace"))
    try:
        yield
    finally:
        for stream in (sys.stdout, sys.stderr):
            try:
                stream.flush()
            except OSError:
                abandon(stream)


@contextmanager
def tidy_endings() -> Iterator[None]:
    """A signal to end unwinds the command as Ctrl-C does, and only then takes its course."""
    received: list[int] = []

    def interrupt(number: int, frame: FrameType | None) -> None:
        if received:  # `timeout` and a closing terminal send theirs twice.
            return
        received.append(number)
        from threading import Timer

        # Unwinding may wait for ever, as for a reader that has stopped reading.
        deadline = Timer(_TIDYING_SECONDS, os._exit, [128 + number])
        deadline.daemon = True
        deadline.start()
        ctrl_c = signal.getsignal(signal.SIGINT)  # The web server has a handler of its own.
        (ctrl_c if callable(ctrl_c) else signal.default_int_handler)(signal.SIGINT, frame)

    @atexit.register  # Registered first, it runs last: after temporary files are removed.
    def end() -> None:
        if received:
            signal.signal(received[0], signal.SIG_DFL)
            signal.raise_signal(received[0])

    known = [getattr(signal, name) for name in _ENDINGS if hasattr(signal, name)]
    # One that is ignored, as under `nohup`, stays so.
    taken = [number for number in known if signal.getsignal(number) == signal.SIG_DFL]
    try:
        for number in taken:
            signal.signal(number, interrupt)
        yield
    finally:
        for number in () if received else taken:
            signal.signal(number, signal.SIG_DFL)
