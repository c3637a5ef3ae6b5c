"""Progress on standard error: a bar on a terminal, and plain lines elsewhere.

A command passes a `Meter` to the library as its `progress`. The library calls it with a label, the
work done and the whole work. `_Pace` estimates the time left from those reports, and the meter
decides when to show them.
"""

import re
import sys
from collections import deque
from contextlib import ExitStack
from importlib.util import find_spec
from itertools import pairwise
from time import monotonic
from types import TracebackType
from typing import TYPE_CHECKING, NamedTuple, Self

from .output import note

if TYPE_CHECKING:
    from rich.progress import Progress

# The time between two updates of the bar, and the least and the most between two plain lines.
_BAR_SECONDS = 0.1
_LINE_SECONDS = 2.0
_LONGEST_SILENCE = 60.0
# With more time left than this, it is worth saying how the job could be quicker.
_LONG_SECONDS = 5.0
# A pace is believed once it has been timed over this share of the work, or for so long.
_TELLING_SHARE = 0.02
_TELLING_SECONDS = 15.0
# About how many reports are kept.
_MARKS = 200
# The labels of the jobs that Numba speeds up.
_COMPILED_WORK = re.compile("trying|generating|all IBSLs|by excess")


def duration(seconds: float) -> str:
    """As hours, minutes and seconds, such as 0:02:15."""
    minutes, rest = divmod(round(seconds), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{rest:02}"


class _Work(NamedTuple):
    """An amount of work and a time: that of a report, or that between two reports."""

    seconds: float
    done: int


class _Pace:
    """The pace of the later half of a job so far, since the earlier is often start-up."""

    def __init__(self, now: float, done: int, total: int) -> None:
        self.began, self.total = now, total
        self._marks = deque([_Work(now, done)])
        """Some of the reports of the later half, the oldest first."""

    def add(self, now: float, done: int) -> None:
        marks, half = self._marks, (now - self.began) / 2
        if now - marks[-1].seconds > half / _MARKS:
            marks.append(_Work(now, done))
            while len(marks) > 3 and marks[1].seconds <= now - half:
                marks.popleft()

    def seconds_left(self, done: int) -> float | None:
        """None while it is too early to tell."""
        steps = sorted(
            _Work(later.seconds - earlier.seconds, later.done - earlier.done)
            for earlier, later in pairwise(self._marks)
        )
        # The longest few waits are left out: they are often those for the compiler.
        del steps[-min(3, 1 + len(steps) // 4) :]
        seconds, work = sum(step.seconds for step in steps), sum(step.done for step in steps)
        seconds_needed = 1 if work / self.total >= _TELLING_SHARE else _TELLING_SECONDS
        if work <= 0 or seconds <= seconds_needed:
            return None
        return seconds * (max(0, self.total - done) / work)


def _figures(share: float, seconds_left: float | None) -> str:
    if seconds_left is None:
        return "under way"
    percent = f"{int(100 * share)}%" if share >= 0.01 else "less than 1%"
    return f"{percent} of the work done, {duration(max(1, seconds_left))} left"


class Meter(ExitStack):
    """Shows nothing until `delay` seconds have passed, and no figure until the pace is known.

    Results that stream need `bar=False`, or the bar would be drawn among them. On leaving its
    `with` block, the meter removes the bar and, after Ctrl-C, prints how far the job had come.
    """

    def __init__(self, delay: float = 1.0, bar: bool = True) -> None:
        super().__init__()
        self._due = monotonic() + delay
        """Nothing is shown before this moment."""
        self._pace = _Pace(0, 0, 0)
        self._wants_bar = bar and sys.stderr.isatty()
        self._bar: Progress | None = None
        """It is opened on first use, because Rich is slow to import."""
        self._last_line = ""
        self._has_advised = False

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        trace: TracebackType | None,
    ) -> bool | None:
        result = super().__exit__(kind, error, trace)
        if isinstance(error, KeyboardInterrupt):
            note(*getattr(error, "__notes__", ()))
        return result

    def _advise_the_compiler(self, label: str, seconds_left: float) -> None:
        if not self._has_advised and seconds_left > _LONG_SECONDS and _COMPILED_WORK.search(label):
            self._has_advised = True
            if find_spec("numba") is None:
                note(
                    "This would be many times quicker with Numba. To install it, run pip install "
                    '".[fast]"'
                )

    def _open_bar(self) -> "Progress":
        from rich.console import Console
        from rich.progress import BarColumn, Progress

        columns = "{task.description}", BarColumn(), "{task.fields[figures]}"
        bar = Progress(
            *columns, console=Console(stderr=True), transient=True, redirect_stdout=False
        )
        bar.add_task("", total=None, figures="")  # It pulses until it has a total.
        return self.enter_context(bar)

    def _update_bar(self, label: str, share: float, seconds_left: float | None) -> None:
        self._bar = self._bar or self._open_bar()
        self._bar.update(
            self._bar.task_ids[0],
            description=label,
            total=None if seconds_left is None else 1,
            completed=share,
            figures=_figures(share, seconds_left),
        )

    def _print_if_new(self, line: str) -> None:
        if line != self._last_line:
            note(line)
        self._last_line = line

    def __call__(self, label: str, done: int, total: int) -> None:
        now = monotonic()
        if total != self._pace.total:  # Another job has begun.
            self._pace = _Pace(now, done, total)
        self._pace.add(now, done)
        ended_unseen = done >= total and not self._bar
        if now < self._due or not total or ended_unseen:
            return
        share, seconds_left = min(1.0, done / total), self._pace.seconds_left(done)
        if seconds_left is not None:
            self._advise_the_compiler(label, seconds_left)
        if self._wants_bar:
            self._update_bar(label, share, seconds_left)
            self._due = now + _BAR_SECONDS
        else:
            self._print_if_new(f"{label}: {_figures(share, seconds_left)}")
            # Lines come more rarely as the job goes on, so that a log stays short.
            pause = max(_LINE_SECONDS, (now - self._pace.began) / 10)
            self._due = now + min(_LONGEST_SILENCE, pause)
