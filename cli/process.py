"""The surroundings of the process: standard streams that are closed or full, and signals.

`main` runs every command inside `standard_streams` and `tidy_endings`. Together they see to it that
the exit status is the command's own, and that no half-written file is left behind.
"""

import atexit
import io
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType
from typing import IO, Any

# The signals that would end the process at once. Not every system has them all.
_ENDINGS = ("SIGTERM", "SIGHUP", "SIGXCPU", "SIGUSR1", "SIGUSR2", "SIGALRM")
_TIDYING_SECONDS = 5.0


def abandon(stream: IO[Any]) -> None:
    """Drop all that is written from now on. A flush that fails on the way out gives status 120."""
    null = os.open(os.devnull, os.O_WRONLY)
    os.dup2(null, stream.fileno())
    os.close(null)


def _stand_in(name: str, access: int) -> IO[str]:
    """A stream on the null device, in the place of the standard stream of this name."""
    raw = io.FileIO(os.open(os.devnull, access), "r" if name == "stdin" else "w")
    raw.name = f"<{name}>"
    os.set_inheritable(raw.fileno(), True)
    buffer = io.BufferedReader(raw) if name == "stdin" else io.BufferedWriter(raw)
    return io.TextIOWrapper(buffer, "utf-8", "backslashreplace")


@contextmanager
def standard_streams() -> Iterator[None]:
    """A closed stream gets a stand-in, or the next file to be opened would take its number.

    The stand-ins for input and output are open the wrong way round, so using them is an error.
    """
    for name, access in (("stdin", os.O_WRONLY), ("stdout", os.O_RDONLY), ("stderr", os.O_WRONLY)):
        if getattr(sys, name) is None:
            setattr(sys, name, _stand_in(name, access))
    try:
        yield
    finally:
        for stream in (sys.stdout, sys.stderr):
            try:
                stream.flush()
            except OSError:
                abandon(stream)


def _act_as_ctrl_c(frame: FrameType | None) -> None:
    """From the handler of another signal, do whatever Ctrl-C would do at this moment."""
    handler = signal.getsignal(signal.SIGINT)  # The web server has a handler of its own.
    if not callable(handler):
        handler = signal.default_int_handler
    handler(signal.SIGINT, frame)


def _exit_if_tidying_hangs(signal_number: int) -> None:
    """Unwinding may wait for ever, as for a reader that has stopped reading."""
    from threading import Timer

    timer = Timer(_TIDYING_SECONDS, os._exit, [128 + signal_number])
    timer.daemon = True
    timer.start()


@contextmanager
def tidy_endings() -> Iterator[None]:
    """A signal to end unwinds the command as Ctrl-C does, and only then takes its course."""
    received: int | None = None

    def unwind(signal_number: int, frame: FrameType | None) -> None:
        nonlocal received
        if received:  # `timeout` and a closing terminal send theirs twice.
            return
        received = signal_number
        _exit_if_tidying_hangs(signal_number)
        _act_as_ctrl_c(frame)

    @atexit.register  # Registered first, it runs last: after temporary files are removed.
    def die_of_the_signal() -> None:
        if received:
            signal.signal(received, signal.SIG_DFL)
            signal.raise_signal(received)

    known = [getattr(signal, name) for name in _ENDINGS if hasattr(signal, name)]
    # One that is ignored, as under `nohup`, stays so.
    handled = [number for number in known if signal.getsignal(number) == signal.SIG_DFL]
    try:
        for number in handled:
            signal.signal(number, unwind)
        yield
    finally:
        if not received:  # Otherwise the handlers stay, lest a second signal cut the tidying short.
            for number in handled:
                signal.signal(number, signal.SIG_DFL)
