"""Progress on standard error: a bar on a terminal, and plain lines elsewhere."""

import re
import sys
from contextlib import ExitStack
from importlib.util import find_spec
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
_COMPILED_WORK = re.compile("trying|generating|all IBSLs|by excess")


def duration(seconds: float) -> str:
    minutes, rest = divmod(round(seconds), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{rest:02}"


class Meter(ExitStack):
    """Shows nothing until `delay` seconds have passed. Results that stream need `bar=False`."""

    def __init__(self, delay: float = 1.0, bar: bool = True) -> None:
        super().__init__()
        self.due = monotonic() + delay
        self.first = self.last = 0.0, 0, 0
        self.longest = 0.0, 0
        """The seconds and the work of the longest wait, which is often that for the compiler."""
        self.wants_bar = bar and sys.stderr.isatty()
        self.bar: Progress | None = None
        self.advises = True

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
        from rich.progress import BarColumn, Progress, TaskProgressColumn

        columns = "{task.description}", BarColumn(), TaskProgressColumn(), "{task.fields[left]}"
        bar = Progress(
            *columns, console=Console(stderr=True), transient=True, redirect_stdout=False
        )
        bar.add_task("", total=1, left="")
        return self.enter_context(bar)

    def __call__(self, label: str, done: int, total: int) -> None:
        now = monotonic()
        # What comes before the first report, or before a new total, is mostly start-up.
        if total != self.first[2]:
            self.first = self.last = now, done, total
            self.longest = 0.0, 0
        self.longest = max(self.longest, (now - self.last[0], done - self.last[1]))
        self.last = now, done, total
        if now < self.due or not total:
            return
        share, elapsed = min(1.0, done / total), now - self.first[0]
        timed, work = elapsed - self.longest[0], done - self.first[1] - self.longest[1]
        known = work > 0 and timed > 1
        seconds = timed * max(0, total - done) / work if known else 0
        left = f"{duration(seconds)} left" if known else ""
        self._advise(label, seconds)
        if self.wants_bar:
            self.bar = self.bar or self._open_bar()
            self.bar.update(self.bar.task_ids[0], description=label, completed=share, left=left)
            self.due = now + _BAR_SECONDS
        else:
            note(f"{label}: {share:.0%} of the work done" + (f", {left}" if left else ""))
            self.due = now + min(_LONGEST_SILENCE, max(_LINE_SECONDS, elapsed / 10))
