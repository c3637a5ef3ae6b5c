"""Progress on standard error: a bar on a terminal, and plain lines elsewhere."""

import re
import sys
from collections import deque
from contextlib import ExitStack
from importlib.util import find_spec
from itertools import pairwise
from time import monotonic
from types import TracebackType
from typing import TYPE_CHECKING, Self

from .output import note

if TYPE_CHECKING:
    from rich.progress import Progress

_BAR_SECONDS = 0.1
_LINE_SECONDS = 2.0
_LONGEST_SILENCE = 60.0
_LONG_SECONDS = 5.0
# A pace is believed once it has been timed over this share of the work, or for so long.
_TELLING_SHARE = 0.02
_TELLING_SECONDS = 15.0
_MARKS = 200
_COMPILED_WORK = re.compile("trying|generating|all IBSLs|by excess")


def duration(seconds: float) -> str:
    minutes, rest = divmod(round(seconds), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{rest:02}"


class _Pace:
    """The pace of the later half of a job so far, since the earlier is often start-up."""

    def __init__(self, now: float, done: int, total: int) -> None:
        self.began, self.total = now, total
        self.marks = deque([(now, done)])

    def add(self, now: float, done: int) -> None:
        half = (now - self.began) / 2
        if now - self.marks[-1][0] > half / _MARKS:
            self.marks.append((now, done))
            while len(self.marks) > 3 and self.marks[1][0] <= now - half:
                self.marks.popleft()

    def seconds_left(self, done: int) -> float | None:
        """None while it is too early to tell."""
        steps = sorted((b[0] - a[0], b[1] - a[1]) for a, b in pairwise(self.marks))
        # The longest few waits are left out: they are often those for the compiler.
        del steps[-min(3, 1 + len(steps) // 4) :]
        timed, work = sum(step[0] for step in steps), sum(step[1] for step in steps)
        needed = 1 if work / self.total >= _TELLING_SHARE else _TELLING_SECONDS
        return timed * (max(0, self.total - done) / work) if work > 0 and timed > needed else None


class Meter(ExitStack):
    """Shows nothing until `delay` seconds have passed, and no figure until the pace is known.

    Results that stream need `bar=False`.
    """

    def __init__(self, delay: float = 1.0, bar: bool = True) -> None:
        super().__init__()
        self.due = monotonic() + delay
        self.pace = _Pace(0, 0, 0)
        self.wants_bar = bar and sys.stderr.isatty()
        self.bar: Progress | None = None
        self.advises, self.said = True, ""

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

    def _advise(self, label: str, seconds: float) -> None:
        if self.advises and seconds > _LONG_SECONDS and _COMPILED_WORK.search(label):
            self.advises = False
            if find_spec("numba") is None:
                note('The extra fast makes this many times quicker: pip install ".[fast]"')

    def _open_bar(self) -> "Progress":
        from rich.console import Console
        from rich.progress import BarColumn, Progress

        columns = "{task.description}", BarColumn(), "{task.fields[figures]}"
        bar = Progress(
            *columns, console=Console(stderr=True), transient=True, redirect_stdout=False
        )
        bar.add_task("", total=None, figures="")  # It pulses until it has a total.
        return self.enter_context(bar)

    def __call__(self, label: str, done: int, total: int) -> None:
        now = monotonic()
        if total != self.pace.total:
            self.pace = _Pace(now, done, total)
        self.pace.add(now, done)
        if now < self.due or not total or (done >= total and not self.bar):
            return
        share, seconds = min(1.0, done / total), self.pace.seconds_left(done)
        figures = "under way"
        if seconds is not None:
            percent = f"{int(100 * share)}%" if share >= 0.01 else "less than 1%"
            figures = f"{percent} of the work done, {duration(max(1, seconds))} left"
            self._advise(label, seconds)
        if self.wants_bar:
            self.bar = self.bar or self._open_bar()
            task, whole = self.bar.task_ids[0], None if seconds is None else 1
            self.bar.update(task, description=label, total=whole, completed=share, figures=figures)
            self.due = now + _BAR_SECONDS
        else:
            if self.said != (line := f"{label}: {figures}"):
                note(line)
            self.said = line
            self.due = now + min(_LONGEST_SILENCE, max(_LINE_SECONDS, (now - self.pace.began) / 10))
