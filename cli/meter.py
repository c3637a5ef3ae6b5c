"""Progress on standard error: a bar on a terminal, and plain lines elsewhere."""

import sys
from contextlib import ExitStack
from time import monotonic
from typing import TYPE_CHECKING, Self

from .output import note

if TYPE_CHECKING:
    from rich.progress import Progress

_BAR_SECONDS = 0.1
_LINE_SECONDS = 2.0
_LONGEST_SILENCE = 60.0


def duration(seconds: float) -> str:
    minutes, rest = divmod(round(seconds), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{rest:02}"


class Meter(ExitStack):
    """Shows nothing until `delay` seconds have passed. Results that stream need `bar=False`."""

    def __init__(self, delay: float = 1.0, bar: bool = True) -> None:
        super().__init__()
        self.started = monotonic()
        self.due = self.started + delay
        self.wants_bar = bar and sys.stderr.isatty()
        self.bar: Progress | None = None

    def __enter__(self) -> Self:
        return self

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
        if (now := monotonic()) < self.due or not total:
            return
        share, elapsed = min(1.0, done / total), now - self.started
        # The first moments are mostly start-up, and say little about the rate.
        known = share > 0 and elapsed > 1
        left = f"{duration(elapsed * (1 - share) / share)} left" if known else ""
        if self.wants_bar:
            self.bar = self.bar or self._open_bar()
            self.bar.update(self.bar.task_ids[0], description=label, completed=share, left=left)
            self.due = now + _BAR_SECONDS
        else:
            note(f"{label}: {share:.0%} of the work done" + (f", {left}" if left else ""))
            self.due = now + min(_LONGEST_SILENCE, max(_LINE_SECONDS, elapsed / 10))
